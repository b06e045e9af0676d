//! The ways to cut a printed table into lists, each of which may be a rule.

use super::reading::{Multiplier, Slot};
use crate::table::sheet::Sheet;

/// A table of more lists than this is not read as rules.
const MAX_STRIPS: usize = 300;

/// An off-centre stencil turns three times, and each wrong entry may add two turns.
const MAX_TURNS: usize = 6;

/// Entries that may be one rule.
#[derive(Clone)]
pub(super) struct Strip<'a> {
    pub(super) slots: Vec<Slot<'a>>,
    pub(super) factors: Vec<Multiplier<'a>>,
    /// The printed row that it is, if the table has several.
    pub(super) row: Option<usize>,
}

pub(super) struct View<'a> {
    pub(super) strips: Vec<Strip<'a>>,
    pub(super) words: Option<String>,
    pub(super) cost: f64,
    /// Whether it makes sense only as nodes and their weights.
    pub(super) is_gaussian: bool,
}

impl<'a> View<'a> {
    fn new(strips: Vec<Strip<'a>>, words: Option<String>, cost: f64) -> Self {
        Self {
            strips,
            words,
            cost,
            is_gaussian: false,
        }
    }

    /// Whether at least half of its lists could be rules, whose sizes are symmetric or else rise
    /// and fall only a few times. This spares deriving long rules for a matrix of noise.
    pub(super) fn is_orderly(&self) -> bool {
        let is_orderly = |strip: &&Strip| {
            let mut sizes: Vec<_> = strip
                .slots
                .iter()
                .map(|slot| slot.sample().value.abs())
                .collect();
            let mirrored = sizes
                .iter()
                .zip(sizes.iter().rev())
                .filter(|(a, b)| a == b)
                .count();
            let is_symmetric = 2 * mirrored > sizes.len();
            sizes.dedup();
            let turns = sizes
                .windows(3)
                .filter(|three| (three[0] < three[1]) != (three[1] < three[2]));
            is_symmetric || turns.count() <= MAX_TURNS
        };
        self.strips.len() < 3
            || 2 * self.strips.iter().filter(is_orderly).count() >= self.strips.len()
    }
}

/// A column that holds the factor of each row.
#[derive(Clone, Copy)]
struct FactorColumn {
    last: bool,
    divides: bool,
}

/// Every view of the sheet, the plainest first.
pub(super) fn views(sheet: &Sheet) -> Vec<View<'_>> {
    let mut views = Vec::new();
    let (height, width) = (sheet.rows.len(), sheet.width());
    if height > 1 && width > 1 {
        for labels in (0..=sheet.label_columns()).rev() {
            views.extend(by_rows(sheet, &vec![labels; height], None));
            views.extend(
                by_rows(sheet, &vec![labels; height], None)
                    .filter(|_| sheet.in_columns() && height > 2)
                    .map(without_last_column),
            );
            for (last, divides) in [(false, false), (false, true), (true, true), (true, false)] {
                views.extend(by_rows(
                    sheet,
                    &vec![labels; height],
                    Some(FactorColumn { last, divides }),
                ));
            }
            views.extend(by_columns(sheet, labels));
        }
        views.extend(by_blocks(sheet));
        views.extend(nested_labels(sheet).and_then(|labels| by_rows(sheet, &labels, None)));
    }
    if (height, width) == (1, 2) {
        views.extend(by_columns(sheet, 0).map(|view| View {
            is_gaussian: true,
            ..view
        }));
    }
    // One list, perhaps broken over lines.
    if let Some(factors) = sheet
        .common_factors()
        .filter(|_| height == 1 || width == 1 || sheet.in_columns())
    {
        let slot = |(col, entry)| Slot {
            row: 0,
            col,
            entry: Some(entry),
        };
        let slots: Vec<_> = sheet.entries().enumerate().map(slot).collect();
        let cost = if height == 1 || width == 1 { 0.0 } else { 3.0 };
        let strip = |slots| Strip {
            slots,
            factors: factors.clone(),
            row: None,
        };
        views.push(View::new(vec![strip(slots.clone())], None, cost));
        if slots.len() % 2 == 0 && slots.len() >= 4 && height == 1 {
            let strips =
                [0, 1].map(|first| strip(slots.iter().skip(first).step_by(2).copied().collect()));
            let view = View::new(strips.into(), Some("nodes and weights in turn".into()), 6.0);
            views.push(View {
                is_gaussian: true,
                ..view
            });
        }
        // A flat list of padded rules, as a Fortran `reshape` or an Eigen initialiser has them.
        let zeros = slots
            .iter()
            .filter(|slot| slot.sample().value == 0.0)
            .count();
        for width in (3..=slots.len() / 2)
            .filter(|&width| zeros > 1 && slots.len() % width == 0 && height == 1)
        {
            let fold = |slot: &Slot<'_>| (slot.col / width, slot.col % width);
            let strips = slots.chunks(width).enumerate().map(|(row, chunk)| {
                let slots = chunk.iter().map(|slot| Slot {
                    row,
                    col: fold(slot).1,
                    ..*slot
                });
                Strip {
                    row: Some(row),
                    ..strip(slots.collect())
                }
            });
            let words = Some(format!("the list is folded into rows of {width}"));
            views.push(View::new(strips.collect(), words, 4.0));
        }
    }
    views.retain(|view| view.strips.len() <= MAX_STRIPS);
    views
}

/// How many labels each row has, where a page prints the derivative only on the first row of
/// each group, and then the order of accuracy.
fn nested_labels(sheet: &Sheet) -> Option<Vec<usize>> {
    let label = |row, col| {
        Some(sheet.entry(row, col)?.sample)
            .filter(|sample| sample.is_integer() && sample.value > 0.0)
    };
    let (mut group, mut order) = (None, f64::INFINITY);
    let count = |row| {
        let first = label(row, 0)?.value;
        if first > order {
            order = first;
            return Some(1);
        }
        group
            .replace(first)
            .is_none_or(|last| last + 1.0 == first)
            .then_some(())?;
        order = label(row, 1)?.value;
        Some(2)
    };
    (0..sheet.rows.len())
        .map(count)
        .collect::<Option<Vec<_>>>()
        .filter(|counts| sheet.in_columns() && counts.contains(&1))
}

/// Textbooks put each rule's error constant after its weights.
fn without_last_column(mut view: View) -> View {
    for strip in &mut view.strips {
        strip.slots.pop();
    }
    View {
        words: view
            .words
            .map(|words| words + ", and a last column that is not judged"),
        cost: 6.0,
        ..view
    }
}

fn by_rows<'a>(
    sheet: &'a Sheet,
    labels: &[usize],
    column: Option<FactorColumn>,
) -> Option<View<'a>> {
    let mut strips = Vec::new();
    for (row, &labels) in labels.iter().enumerate() {
        let slot = |col| Slot {
            row,
            col: col - labels,
            entry: sheet.entry(row, col),
        };
        let mut slots: Vec<_> = (labels..sheet.rows[row].len())
            .map(slot)
            .filter(|slot| slot.entry.is_some())
            .collect();
        let mut factors = sheet.factors_of(row);
        if let Some(FactorColumn { last, divides }) = column {
            let entry = if last {
                slots.pop()?
            } else {
                slots.drain(..1.min(slots.len())).next()?
            }
            .entry?;
            // A factor is set apart so that the weights can be whole numbers.
            let (value, whole) = (entry.sample.value, entry.sample.is_integer());
            let weights_are_whole = slots.iter().all(|slot| slot.sample().is_integer());
            if !(value > 0.0
                && weights_are_whole
                && (whole || !divides)
                && (divides || value <= 2.0))
            {
                return None;
            }
            slots
                .iter_mut()
                .for_each(|slot| slot.col -= usize::from(!last));
            factors.push(Multiplier { entry, divides });
        }
        strips.push(Strip {
            slots,
            factors,
            row: Some(row),
        });
    }
    let mut words = vec!["a rule in each row".to_owned()];
    words.extend(label_words(labels[0]));
    words.extend(column.map(|FactorColumn { last, divides }| {
        format!(
            "its {} {} its weights",
            if divides { "divisor" } else { "factor" },
            if last { "after" } else { "before" }
        )
    }));
    Some(View::new(
        strips,
        Some(words.join(", ")),
        if column.is_some() { 2.0 } else { 0.0 },
    ))
}

fn label_words(labels: usize) -> Option<String> {
    (labels > 0).then(|| {
        format!(
            "after {}",
            crate::report::count(labels, "column of labels", "columns of labels")
        )
    })
}

fn by_columns(sheet: &Sheet, labels: usize) -> Option<View<'_>> {
    let factors = sheet.common_factors()?;
    let strip = |col: usize| {
        let slots = (0..sheet.rows.len()).map(|row| Slot {
            row,
            col: col - labels,
            entry: sheet.entry(row, col),
        });
        Strip {
            slots: slots.filter(|slot| slot.entry.is_some()).collect(),
            factors: factors.clone(),
            row: None,
        }
    };
    let words: Vec<_> = std::iter::once("a list in each column".to_owned())
        .chain(label_words(labels))
        .collect();
    Some(View::new(
        (labels..sheet.width()).map(strip).collect(),
        Some(words.join(", ")),
        1.0,
    ))
}

/// A handbook's table of Gauss rules: nodes and weights side by side, and a number in the first
/// column where the next rule starts.
fn by_blocks(sheet: &Sheet) -> Option<View<'_>> {
    let factors = sheet.common_factors()?;
    let width = sheet
        .width()
        .checked_sub(1)
        .filter(|width| (2..=4).contains(width))?;
    let mut strips: Vec<Strip> = Vec::new();
    let mut label = None;
    for (row, entries) in sheet.rows.iter().enumerate() {
        let first = entries.len().checked_sub(width)?;
        if let Some(entry) = sheet.entry(row, 0).filter(|_| first == 1)
            && label != Some(entry.sample.value)
        {
            label = Some(entry.sample.value).filter(|_| entry.sample.is_integer());
            strips.extend((0..width).map(|_| Strip {
                slots: Vec::new(),
                factors: factors.clone(),
                row: None,
            }));
        }
        label?;
        let block = strips.len() - width;
        for (col, strip) in strips[block..].iter_mut().enumerate() {
            strip
                .slots
                .extend(sheet.entry(row, first + col).map(|entry| Slot {
                    row,
                    col,
                    entry: Some(entry),
                }));
        }
    }
    let words = Some("a rule in each block of rows, after a column of labels".into());
    (strips.len() < width * sheet.rows.len()).then_some(View {
        strips,
        words,
        cost: 1.0,
        is_gaussian: true,
    })
}
