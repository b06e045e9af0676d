//! Sets a printed matrix against an exact one, in every layout.

use super::bases::{Candidate, Freedom, Looks};
use super::derive::Samples;
use super::evidence::{Fit, Leeway, Sample, Scale, discount_repeats, weigh};
use super::reading::{Multiplier, Part, Reading, Role, Slot, product};
use crate::table::sheet::{Entry, Sheet};

/// The printed entries as a rectangle.
pub(super) struct Grid<'a> {
    pub(super) rows: usize,
    pub(super) columns: usize,
    /// Row by row.
    pub(super) slots: Vec<Slot<'a>>,
    pub(super) factors: Vec<Multiplier<'a>>,
    samples: Vec<Sample>,
    /// How the rectangle was made, if it is not just as printed.
    note: Option<String>,
}

impl<'a> Grid<'a> {
    /// The rectangles that a sheet may be: as it stands, folded, or without a column of labels.
    pub(super) fn all(sheet: &'a Sheet, stated_shape: Option<(usize, usize)>) -> Vec<Self> {
        let Some(factors) = sheet.common_factors() else {
            return Vec::new();
        };
        let grid = |slots: Vec<Slot<'a>>, columns: usize, note: Option<String>| {
            let mut samples: Vec<_> = slots.iter().map(Slot::sample).collect();
            discount_repeats(&mut samples);
            Self {
                rows: slots.len() / columns,
                columns,
                slots,
                factors: factors.clone(),
                samples,
                note,
            }
        };
        let (height, width) = (sheet.rows.len(), sheet.width());
        let filled: Vec<_> = sheet.entries().collect();
        let mut grids = Vec::new();
        for labels in (0..=sheet.label_columns().min(1)).filter(|_| height > 1 && width > 1) {
            let slot = |row: usize, col| Slot {
                row,
                col,
                entry: sheet.entry(row, col + labels),
            };
            let slots =
                (0..height).flat_map(|row| (0..width - labels).map(move |col| slot(row, col)));
            let note = (labels > 0).then(|| "the first column numbers the rows".to_owned());
            grids.push(grid(slots.collect(), width - labels, note));
        }
        // The smaller pieces of an array of matrices are filled up with zeros.
        let is_zero = |entry: Option<&Entry>| entry.is_none_or(|entry| entry.sample.value == 0.0);
        let used_rows = (0..height)
            .rfind(|&row| !(0..width).all(|col| is_zero(sheet.entry(row, col))))
            .map_or(0, |last| last + 1);
        let used_columns = (0..width)
            .rfind(|&col| !(0..height).all(|row| is_zero(sheet.entry(row, col))))
            .map_or(0, |last| last + 1);
        for (rows, columns) in [
            (used_rows, width),
            (height, used_columns),
            (used_rows, used_columns),
        ] {
            if rows.min(columns) > 1
                && grids
                    .iter()
                    .all(|grid| (grid.rows, grid.columns) != (rows, columns))
            {
                let slot = |at: usize| Slot {
                    row: at / columns,
                    col: at % columns,
                    entry: sheet.entry(at / columns, at % columns),
                };
                grids.push(grid(
                    (0..rows * columns).map(slot).collect(),
                    columns,
                    Some("padded with zeros".into()),
                ));
            }
        }
        let side = filled.len().isqrt();
        let mut widths = vec![side; usize::from(side * side == filled.len())];
        if let Some((rows, columns)) = stated_shape.filter(|(r, c)| r * c == filled.len() && r != c)
        {
            widths.extend([rows, columns]);
        }
        // Line breaks in a flat list need not fall at the ends of rows.
        let is_flat =
            height == 1 || width == 1 || sheet.in_columns() || height * width != filled.len();
        for columns in widths.into_iter().filter(|&columns| {
            columns > 1 && is_flat && (columns != width || height * width != filled.len())
        }) {
            let slot = |(at, &entry)| Slot {
                row: at / columns,
                col: at % columns,
                entry: Some(entry),
            };
            let note = format!("the list is folded into rows of {columns}");
            grids.push(grid(
                filled.iter().enumerate().map(slot).collect(),
                columns,
                Some(note),
            ));
        }
        grids
    }

    pub(super) fn looks(&self) -> Looks {
        let doubt = |sample: &Sample| sample.slack + 1e-6 * sample.value.abs();
        let is_balanced = |transposed| {
            let sums_to_zero = |line: &&Vec<Slot>| {
                let samples = || line.iter().map(Slot::sample);
                samples().map(|sample| sample.value).sum::<f64>().abs()
                    <= samples().map(|sample| doubt(&sample)).sum()
            };
            let lines = self.oriented(transposed, false);
            3 * lines.iter().filter(sums_to_zero).count() >= lines.len()
        };
        let opposites = self.samples.iter().zip(self.samples.iter().rev());
        let alike =
            opposites.filter(|(a, b)| (a.value.abs() - b.value.abs()).abs() <= doubt(a) + doubt(b));
        Looks {
            irrational: self
                .slots
                .iter()
                .filter_map(|slot| slot.entry)
                .any(Entry::may_be_irrational),
            balanced: is_balanced(false) || is_balanced(true),
            centrosymmetric: 5 * alike.count() >= 3 * self.samples.len(),
        }
    }

    /// The slots with a row for each function and the powers descending, in the given layout.
    pub(super) fn oriented(&self, transposed: bool, ascending: bool) -> Vec<Vec<Slot<'a>>> {
        let (functions, powers) = if transposed {
            (self.columns, self.rows)
        } else {
            (self.rows, self.columns)
        };
        let slot = |function: usize, power: usize| {
            let power = if ascending { powers - 1 - power } else { power };
            let (row, col) = if transposed {
                (power, function)
            } else {
                (function, power)
            };
            self.slots[row * self.columns + col]
        };
        (0..functions)
            .map(|function| (0..powers).map(|power| slot(function, power)).collect())
            .collect()
    }
}

/// An order of the functions.
struct Order {
    /// The exact row that each printed function is.
    rows: Vec<usize>,
    words: Option<String>,
    cost: f64,
}

fn orders(count: usize, freedom: Freedom) -> Vec<Order> {
    let mut orders = vec![Order {
        rows: (0..count).collect(),
        words: None,
        cost: 0.0,
    }];
    let words = match freedom {
        Freedom::Together => "rows and columns are both in reverse order",
        _ => "the functions are in reverse order",
    };
    let cost = if freedom == Freedom::Together {
        1.0
    } else {
        4.0
    };
    orders.push(Order {
        rows: (0..count).rev().collect(),
        words: Some(words.into()),
        cost,
    });
    if freedom == Freedom::Bicubic {
        orders.extend(bicubic_orders());
    }
    orders
}

/// The ways in which programs list f, f_t, f_u and f_tu at the four corners of a patch: each
/// nesting of the four two-way choices, and the corners taken round the square.
fn bicubic_orders() -> Vec<Order> {
    // In the Kronecker product these bits of a row's index say: d/dt, t = 1, d/du, u = 1.
    const BITS: [usize; 4] = [8, 4, 2, 1];
    let mut lists: Vec<Vec<usize>> = Vec::new();
    for code in 0..256 {
        let nesting = [0, 2, 4, 6].map(|shift| BITS[code >> shift & 3]);
        if nesting.iter().fold(0, |all, bit| all | bit) == 15 {
            let row = |at: usize| {
                (0..4)
                    .filter(|bit| at >> bit & 1 == 1)
                    .map(|bit| nesting[bit])
                    .sum()
            };
            lists.push((0..16).map(row).collect());
        }
    }
    for corners in [[0, 4, 5, 1], [0, 1, 5, 4]] {
        for derivatives in [[0, 8, 2, 10], [0, 2, 8, 10]] {
            lists.push(
                (0..16)
                    .map(|at| derivatives[at / 4] + corners[at % 4])
                    .collect(),
            );
            lists.push(
                (0..16)
                    .map(|at| derivatives[at % 4] + corners[at / 4])
                    .collect(),
            );
        }
    }
    let name = |&row: &usize| {
        let derivative = ["f", "f_u", "f_t", "f_tu"][row >> 2 & 2 | row >> 1 & 1];
        format!("{derivative}({},{})", row >> 2 & 1, row & 1)
    };
    let order = |rows: Vec<usize>| {
        let names: Vec<_> = rows.iter().map(name).collect();
        Order {
            words: Some(format!(
                "the functions are in the order {}",
                names.join(" ")
            )),
            rows,
            cost: 5.0,
        }
    };
    lists.into_iter().map(order).collect()
}

/// One way to lay an exact matrix over a grid.
struct Layout<'a> {
    bits: f64,
    fit: Fit,
    transposed: bool,
    ascending: bool,
    order: &'a Order,
    /// For each slot, its index in the exact matrix.
    indices: Vec<Option<usize>>,
}

/// The layout in which `exact` fits the grid best.
pub(super) fn best_layout<'a>(
    grid: &Grid<'a>,
    candidate: &Candidate,
    exact: &Samples,
) -> Option<Reading<'a>> {
    let stated = product(&grid.factors);
    let together = candidate.freedom == Freedom::Together;
    let orders = orders(exact.rows(), candidate.freedom);
    let mut best: Option<Layout> = None;
    for (transposed, order) in [false, true]
        .into_iter()
        .flat_map(|t| orders.iter().map(move |order| (t, order)))
    {
        let (functions, powers) = if transposed {
            (grid.columns, grid.rows)
        } else {
            (grid.rows, grid.columns)
        };
        let padded =
            candidate.source.role == Role::Basis && powers <= functions + 1 && exact.width < powers;
        if functions != exact.rows() || powers != exact.width && !padded {
            continue;
        }
        let directions = if together {
            vec![order.words.is_some()]
        } else {
            vec![false, true]
        };
        for ascending in directions {
            let index = |slot: &Slot| {
                let (function, power) = if transposed {
                    (slot.col, slot.row)
                } else {
                    (slot.row, slot.col)
                };
                let exponent = if ascending { power } else { powers - 1 - power };
                Some(order.rows[function] * exact.width + (exact.width - 1).checked_sub(exponent)?)
            };
            let indices: Vec<_> = grid.slots.iter().map(index).collect();
            let values: Vec<_> = indices
                .iter()
                .map(|at| at.map_or(0.0, |at| exact.values[at]))
                .collect();
            let fit = weigh(&grid.samples, &values, stated, Leeway::USUAL);
            // The tenths only break ties, in favour of the layout that needs no option.
            let cost = 1.0 + order.cost + 0.1 * f64::from(transposed) + 0.2 * f64::from(ascending);
            if best.as_ref().is_none_or(|best| fit.bits - cost > best.bits) {
                best = Some(Layout {
                    bits: fit.bits - cost,
                    fit,
                    transposed,
                    ascending,
                    order,
                    indices,
                });
            }
        }
    }
    let Layout {
        bits,
        fit,
        transposed,
        ascending,
        order,
        indices,
    } = best?;
    let source = candidate.source.clone();
    let mut options = String::new();
    let mut layout = Vec::from_iter(grid.note.clone());
    let is_weights = source.role == Role::Weights;
    match (together || source.inverted, transposed) {
        (true, false) if is_weights => layout.push("a row for each point of evaluation".into()),
        (true, true) if is_weights => {
            layout.push("transposed, with a column for each point of evaluation".into())
        }
        (true, true) if source.inverted => layout.push("transposed".into()),
        (true, false) if source.inverted => {}
        (_, false) => layout.push("a row for each function".into()),
        (_, true) => layout.push("a column for each function".into()),
    }
    if transposed {
        options.push_str(" --rows powers");
    }
    if !together && !source.inverted {
        layout.push(format!(
            "powers {}",
            if ascending { "ascending" } else { "descending" }
        ));
        options.push_str(if ascending { " --powers ascending" } else { "" });
    }
    layout.extend(order.words.clone());
    if source.inverted {
        layout.push("the inverse of what the command prints".into());
    }
    let bits = bits - source.cost - if grid.note.is_some() { 0.5 } else { 0.0 };
    let places = grid.slots.iter().copied().zip(indices).collect();
    let part = Part {
        source,
        options,
        layout,
        row: None,
        places,
        factors: grid.factors.clone(),
        fit,
    };
    Some(Reading::of(part, bits, convinces(bits, &fit)))
}

/// Whether a fit is beyond chance, and beyond the likeness of one spline matrix to another.
fn convinces(bits: f64, fit: &Fit) -> bool {
    match fit.wrong {
        0 if fit.scale == Scale::Stated => bits >= 2.0,
        0 => bits >= 5.0,
        // Of four entries, three can be made to agree with almost anything.
        _ if fit.right < 4 => false,
        _ => bits >= 6.0 && fit.discord <= 0.45 || bits >= 40.0 && fit.discord <= 0.8,
    }
}
