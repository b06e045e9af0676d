//! What the audit says of one table, as data: the form of the JSON, and the source of the prose.

use exact_poly::{Number, One, Zero};
use serde::Serialize;

use super::finding::{Approximation, Fault, Finding, Judged};
use super::sheet::{Entry, Sheet};
use super::{Language, value};
use crate::judge::{Cause, Verdict, Wrong};

#[derive(Clone, Debug, Serialize)]
pub(super) struct Record {
    pub(super) id: String,
    /// The variable that holds the table.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) name: Option<String>,
    /// The line of its first entry, from 1.
    pub(super) line: usize,
    #[serde(flatten)]
    pub(super) reading: Account,
    /// Other readings that fit nearly as well.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) alternatives: Vec<Account>,
    /// What is known of a table that is not identified.
    #[serde(flatten)]
    pub(super) survey: Option<Survey>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) notes: Vec<String>,
}

/// The findings under one reading.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Account {
    pub(super) verdict: Verdict,
    /// The arguments of `basis-gen` that give the right table.
    pub(super) identified: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) description: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) layout: Vec<String>,
    /// The printed factor; if there is none, the one that the entries need. Left out if it is 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) scale: Option<String>,
    /// Whether that factor is printed nowhere.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(super) up_to_factor: bool,
    pub(super) wrong: Vec<Wrong>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) wrong_scale: Option<ScaleRecord>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) missing: Vec<Missing>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) effects: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) max_abs_error: Option<f64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) not_nearest_float: Vec<NotNearest>,
    /// Each rule of a table of several.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) rules: Vec<RuleRecord>,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct ScaleRecord {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) row: Option<usize>,
    pub(super) printed: String,
    pub(super) exact: String,
    pub(super) cause: Cause,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Missing {
    pub(super) row: usize,
    pub(super) col: usize,
    pub(super) exact: String,
}

/// A literal that a compiler turns into another float than the one nearest the exact value.
#[derive(Clone, Debug, Serialize)]
pub(super) struct NotNearest {
    pub(super) row: usize,
    pub(super) col: usize,
    pub(super) printed: String,
    pub(super) float: &'static str,
    pub(super) nearest: String,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct RuleRecord {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) row: Option<usize>,
    pub(super) verdict: Verdict,
    pub(super) identified: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) description: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) scale: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) wrong_scale: Option<ScaleRecord>,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Survey {
    /// Rows, and the columns of the longest.
    pub(super) shape: [usize; 2],
    pub(super) row_sums: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) column_sums: Vec<String>,
}

impl Survey {
    pub(super) fn of(sheet: &Sheet) -> Self {
        let (height, width) = (sheet.rows.len(), sheet.width());
        let sum = |entries: &mut dyn Iterator<Item = &Entry>| {
            // Sums of many unrelated roots or symbols grow without telling anything.
            let add = |sum: Number, entry: &Entry| {
                Some(sum + entry.value.as_ref().ok()?)
                    .filter(|sum| sum.size().terms <= 16.0 && sum.size().bits <= 4096.0)
            };
            let mut entries = entries;
            let sum = Iterator::try_fold(&mut entries, Number::zero(), add)
                .and_then(|sum| sum.defined().ok());
            sum.map_or_else(|| "?".to_owned(), |sum| value::brief(&sum, 8))
        };
        let row_sums = sheet
            .rows
            .iter()
            .map(|row| sum(&mut row.iter().flatten()))
            .collect();
        let columns = (0..width).filter(|_| height > 1);
        let column_sums = columns
            .map(|col| sum(&mut (0..height).filter_map(|row| sheet.entry(row, col))))
            .collect();
        Self {
            shape: [height, width],
            row_sums,
            column_sums,
        }
    }
}

impl Account {
    pub(super) fn bare(verdict: Verdict) -> Self {
        Self {
            verdict,
            identified: None,
            description: None,
            layout: Vec::new(),
            scale: None,
            up_to_factor: false,
            wrong: Vec::new(),
            wrong_scale: None,
            missing: Vec::new(),
            effects: Vec::new(),
            max_abs_error: None,
            not_nearest_float: Vec::new(),
            rules: Vec::new(),
        }
    }

    pub(super) fn of(finding: &Finding, sheet: &Sheet, text: &str) -> Self {
        let mut account = Self::bare(finding.verdict());
        let Some(main) = finding.main_part() else {
            return account;
        };
        let several = finding.parts.len() + finding.unexplained.len() > 1;
        account.identified =
            Some(main.part.identified()).filter(|_| account.verdict != Verdict::Unknown);
        account.description = Some(finding.title.clone());
        account.layout = main.part.layout.clone();
        account.scale = scale_of(main).filter(|_| {
            finding
                .parts
                .iter()
                .all(|part| scale_of(part) == scale_of(main))
        });
        account.up_to_factor = finding.parts.iter().any(Judged::lacks_factor);
        account.wrong_scale = finding.parts.iter().find_map(wrong_scale_of);
        for Fault {
            slot, due, wrong, ..
        } in finding.faults()
        {
            match wrong.clone().zip(slot.entry) {
                Some((wrong, entry)) => account.wrong.push(Wrong {
                    printed: spelling(entry, text),
                    ..wrong
                }),
                None => account.missing.push(Missing {
                    row: slot.row,
                    col: slot.col,
                    exact: value::spelled(due),
                }),
            }
        }
        account.wrong.sort_by_key(|wrong| (wrong.row, wrong.col));
        for part in &finding.parts {
            let place = part
                .part
                .row
                .filter(|_| several)
                .map(|row| format!("in row {row}, "))
                .unwrap_or_default();
            account
                .effects
                .extend(part.effect.iter().map(|effect| format!("{place}{effect}")));
        }
        let approximations = || finding.parts.iter().flat_map(|part| &part.approximations);
        let error = |Approximation { slot, due }: &Approximation| {
            let error = value::at_unit_spacing(&(slot.entry?.written()? - due), |_| true)?;
            Some(value::approximate(&error).abs())
        };
        account.max_abs_error = approximations().filter_map(error).reduce(f64::max);
        let single = is_single(sheet, text);
        account.not_nearest_float = approximations()
            .filter_map(|entry| not_nearest(entry, single, text))
            .collect();
        if several {
            account.rules = finding.parts.iter().map(RuleRecord::of).collect();
            account
                .rules
                .extend(finding.unexplained.iter().map(|slots| {
                    RuleRecord {
                        row: slots
                            .first()
                            .map(|slot| slot.row)
                            .filter(|&row| slots.iter().all(|slot| slot.row == row)),
                        verdict: Verdict::Unknown,
                        identified: None,
                        description: None,
                        scale: None,
                        wrong_scale: None,
                    }
                }));
            account.rules.sort_by_key(|rule| rule.row);
        }
        account
    }
}

impl RuleRecord {
    fn of(judged: &Judged) -> Self {
        Self {
            row: judged.part.row,
            verdict: judged.verdict(),
            identified: Some(judged.part.identified()),
            description: Some(judged.part.source.title.clone()),
            scale: scale_of(judged),
            wrong_scale: wrong_scale_of(judged),
        }
    }
}

fn scale_of(judged: &Judged) -> Option<String> {
    let scale = judged
        .wrong_scale
        .as_ref()
        .map_or(&judged.scale, |wrong| &wrong.printed);
    (!scale.is_one()).then(|| value::spelled(scale))
}

fn wrong_scale_of(judged: &Judged) -> Option<ScaleRecord> {
    let wrong = judged.wrong_scale.as_ref()?;
    // A lone factor keeps its spelling: 14/14175, not 2/2025.
    let own = wrong
        .entry
        .cell
        .formula
        .clone()
        .filter(|_| wrong.entry.written().as_ref() == Some(&wrong.printed));
    let (printed, exact) = (
        own.unwrap_or_else(|| value::spelled(&wrong.printed)),
        value::spelled(&judged.scale),
    );
    Some(ScaleRecord {
        row: judged.part.row,
        printed,
        exact,
        cause: wrong.cause,
    })
}

/// The entry as the user wrote it.
pub(super) fn spelling(entry: &Entry, text: &str) -> String {
    let own = text[entry.cell.span.clone()]
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    let below = entry
        .cell
        .denominator
        .iter()
        .map(|span| format!("/{}", &text[span.clone()]));
    own + &below.collect::<String>()
}

/// Whether the table's numbers are `f32`s, by a suffix, the declaration or the language.
fn is_single(sheet: &Sheet, text: &str) -> bool {
    let declaration = sheet.declaration(text);
    let declared = match sheet.language {
        Language::C | Language::Cpp | Language::Java => declaration.contains("float"),
        Language::Glsl => !declaration.contains("double") && !declaration.contains("dmat"),
        _ => declaration.contains("f32"),
    };
    declared
        || sheet
            .entries()
            .flat_map(|entry| &entry.cell.literals)
            .any(|literal| literal.single)
}

fn not_nearest(
    Approximation { slot, due }: &Approximation,
    single: bool,
    text: &str,
) -> Option<NotNearest> {
    let (entry, row, col) = (slot.entry?, slot.row, slot.col);
    let written = entry.written()?;
    let (float, own, nearest) = match single {
        true => (
            "f32",
            format!("{:?}", written.to_f32()?),
            format!("{:?}", due.to_f32()?),
        ),
        false => (
            "f64",
            format!("{:?}", written.to_f64()?),
            format!("{:?}", due.to_f64()?),
        ),
    };
    (own != nearest).then(|| NotNearest {
        row,
        col,
        printed: spelling(entry, text),
        float,
        nearest,
    })
}
