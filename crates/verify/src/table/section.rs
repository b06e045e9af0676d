//! What the audit says of one table, for a reader.

use basis_gen::Source;

use super::finding::{Fault, Finding, Judged};
use super::read::Span;
use super::record::{Account, Record, Survey};
use super::sheet::{Entry, Sheet};
use super::value;
use crate::judge::{Cause, Verdict};
use crate::report::{Block, Cell, Excerpt, MatrixView, Section, Text, count};

/// A longer list of literals or sums is cut short in prose; JSON has it whole.
const MAX_LISTED: usize = 16;

pub(super) fn section(
    record: &Record,
    finding: Option<&Finding>,
    sheet: &Sheet,
    file: &Source,
) -> Section {
    let place = format!("{}:{}", file.name(), record.line);
    let title = match &record.name {
        Some(name) => Text::new().code(name).then(format!(" at {place}")),
        None => format!("The table at {place}").into(),
    };
    let account = &record.reading;
    let mut section = Section::new(title)
        .anchor(&record.id)
        .verdict(account.verdict);
    section.extend(identity(
        account,
        if record.alternatives.is_empty() {
            "This is"
        } else {
            "This reads as"
        },
    ));
    section.extend(record.survey.iter().map(survey));
    let marks = marks(finding, sheet);
    if !marks.is_empty() {
        section.push(Block::Excerpt(Excerpt::new(
            file.name(),
            file.text(),
            sheet.span.clone(),
            marks,
        )));
    }
    if let Some(finding) = finding {
        section.extend(faults(account));
        section.extend(finding.parts.iter().filter_map(matrix));
        section.extend(rounding(account, finding));
    }
    for other in &record.alternatives {
        section.extend(identity(other, "It also reads as"));
        let places: Vec<_> = other
            .wrong
            .iter()
            .take(MAX_LISTED)
            .map(|wrong| {
                format!(
                    "{} for {} at ({}, {})",
                    wrong.printed,
                    wrong.exact,
                    wrong.row.unwrap_or(0),
                    wrong.col.unwrap_or(0)
                )
            })
            .collect();
        let detail = if places.is_empty() {
            String::new()
        } else {
            format!(": it has {}", places.join(", "))
        };
        section.push(format!("Read so, it is {}{detail}.", other.verdict));
    }
    if record
        .alternatives
        .iter()
        .any(|other| other.verdict != account.verdict)
    {
        section.push(
            Text::from("The numbers cannot tell which is meant; say which with ")
                .code("--as")
                .then("."),
        );
    }
    section.extend(record.notes.iter().map(|note| Block::from(note.as_str())));
    section
}

/// What the table is, and the command that gives it.
fn identity(account: &Account, opening: &str) -> Vec<Block> {
    let Some(description) = &account.description else {
        return Vec::new();
    };
    let layout = if account.layout.is_empty() {
        String::new()
    } else {
        format!(" ({})", account.layout.join("; "))
    };
    let mut sentence = Text::from(format!("{opening} {description}{layout}"));
    sentence = match (&account.scale, account.up_to_factor) {
        (Some(scale), true) => sentence
            .then(", up to a factor that is not printed: multiply the entries by ")
            .math(scale.as_str())
            .then("."),
        (None, true) => sentence.then(", up to factors that are not printed."),
        (Some(scale), false) if account.wrong_scale.is_none() => sentence
            .then(", with the factor ")
            .math(scale.as_str())
            .then("."),
        _ => sentence.then("."),
    };
    if let Some(identified) = account
        .identified
        .as_ref()
        .filter(|_| account.rules.is_empty())
    {
        return vec![
            sentence.into(),
            Block::Code(format!("basis-gen {identified}")),
        ];
    }
    let has_scales = account.rules.iter().any(|rule| rule.scale.is_some());
    let has_rows = account.rules.iter().any(|rule| rule.row.is_some());
    let rows = account.rules.iter().enumerate().map(|(at, rule)| {
        let command = rule
            .identified
            .as_ref()
            .map(|arguments| Text::new().code(format!("basis-gen {arguments}")));
        let scale = has_scales.then(|| Text::new().math(rule.scale.as_deref().unwrap_or("1")));
        let row = [
            rule.row.unwrap_or(at).to_string().into(),
            rule.verdict.to_string().into(),
        ];
        row.into_iter()
            .chain(scale)
            .chain([command.unwrap_or_default()])
            .collect()
    });
    let header = [
        if has_rows { "Row" } else { "List" },
        "Verdict",
        "Factor",
        "Command",
    ];
    let header: Vec<_> = header
        .into_iter()
        .filter(|&name| has_scales || name != "Factor")
        .collect();
    vec![sentence.into(), Block::table(&header, rows.collect())]
}

fn survey(
    Survey {
        shape: [rows, columns],
        row_sums,
        column_sums,
    }: &Survey,
) -> Block {
    let listed = |sums: &[String]| {
        let more = if sums.len() > MAX_LISTED { ", …" } else { "" };
        sums[..sums.len().min(MAX_LISTED)].join(", ") + more
    };
    match rows {
        1 => format!(
            "It is a list of {}, with the sum {}.",
            count(*columns, "entry", "entries"),
            listed(row_sums)
        ),
        _ => format!(
            "It has {rows} rows and {}. The rows sum to {}, and the columns to {}.",
            count(*columns, "column", "columns"),
            listed(row_sums),
            listed(column_sums)
        ),
    }
    .into()
}

/// The notes under the user's text.
fn marks(finding: Option<&Finding>, sheet: &Sheet) -> Vec<(Span, String)> {
    let unread = |entry: &Entry| {
        let why = entry
            .value
            .as_ref()
            .err()?
            .as_ref()
            .map_or_else(|| "not a number".to_owned(), ToString::to_string);
        Some((entry.cell.span.clone(), format!("unreadable: {why}")))
    };
    let mut marks: Vec<_> = sheet.entries().filter_map(unread).collect();
    for judged in finding.iter().flat_map(|finding| &finding.parts) {
        marks.extend(judged.faults.iter().filter_map(
            |Fault {
                 slot,
                 due,
                 wrong,
                 after,
             }| match wrong {
                Some(wrong) => Some((
                    slot.entry?.cell.span.clone(),
                    should_be(&wrong.exact, &wrong.explanation()),
                )),
                None => Some((
                    after.as_ref()?.cell.span.clone(),
                    format!("{} is missing after this", value::spelled(due)),
                )),
            },
        ));
        marks.extend(judged.wrong_scale.iter().map(|wrong| {
            let cause = if wrong.cause == Cause::Unknown {
                String::new()
            } else {
                wrong.cause.to_string()
            };
            (
                wrong.entry.cell.span.clone(),
                format!(
                    "the factor {}",
                    should_be(&value::spelled(&wrong.due), &cause)
                ),
            )
        }));
    }
    marks.dedup();
    marks
}

fn should_be(exact: &str, cause: &str) -> String {
    if cause.is_empty() {
        format!("should be {exact}")
    } else {
        format!("should be {exact} ({cause})")
    }
}

/// The count of what is wrong, and what comes of it.
fn faults(account: &Account) -> Option<Block> {
    let mut clauses = Vec::new();
    if !account.wrong.is_empty() {
        clauses.push(count(
            account.wrong.len(),
            "entry is wrong",
            "entries are wrong",
        ));
    }
    if !account.missing.is_empty() {
        let places = account
            .missing
            .iter()
            .take(MAX_LISTED)
            .map(|lost| format!("{} at ({}, {})", lost.exact, lost.row, lost.col));
        let places = places.collect::<Vec<_>>().join(", ");
        clauses.push(format!(
            "{} ({places})",
            count(
                account.missing.len(),
                "entry is missing",
                "entries are missing"
            )
        ));
    }
    clauses.extend(account.wrong_scale.iter().map(|scale| match scale.cause {
        Cause::IntegerDivision => format!("the factor {} is an integer division", scale.printed),
        _ => format!(
            "the factor is {} where {} belongs",
            scale.printed, scale.exact
        ),
    }));
    let mut sentence = clauses.join(", and ");
    let first = sentence.get(..1)?.to_uppercase();
    sentence.replace_range(..1, &first);
    Some(
        match &account.effects[..] {
            [] => format!("{sentence}."),
            effects => format!("{sentence}. As a result, {}.", effects.join("; ")),
        }
        .into(),
    )
}

/// A matrix with its wrong cells marked.
fn matrix(judged: &Judged) -> Option<Block> {
    let part = &judged.part;
    if !part.is_matrix() || judged.faults.is_empty() {
        return None;
    }
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    let mut faults = judged.faults.iter().peekable();
    for (slot, _) in &part.places {
        let printed = slot.entry.map_or(Some("0".to_owned()), |entry| {
            entry
                .truncated()
                .map(|value| value.to_string())
                .or_else(|| entry.cell.formula.clone())
        });
        let fault =
            faults.next_if(|fault| (fault.slot.row, fault.slot.col) == (slot.row, slot.col));
        rows.resize_with(slot.row + 1, Vec::new);
        rows[slot.row].push(match (printed, fault) {
            (Some(printed), Some(fault)) => Cell::Wrong {
                printed,
                exact: value::spelled(&fault.due),
            },
            (Some(printed), None) => Cell::Right(printed),
            (None, _) => Cell::Unread,
        });
    }
    let scale = Some(value::spelled(&judged.scale)).filter(|scale| scale != "1");
    Some(Block::Matrix(MatrixView {
        scale,
        rows,
        ..MatrixView::default()
    }))
}

/// In what sense a table is rounded, how far off it is, and which literals could be better.
fn rounding(account: &Account, finding: &Finding) -> Vec<Block> {
    let mut senses: Vec<_> = finding
        .parts
        .iter()
        .flat_map(|part| part.senses.iter().copied())
        .collect();
    let total = senses.len();
    senses.sort_unstable();
    senses.dedup();
    if senses.is_empty() {
        return Vec::new();
    }
    let senses = senses
        .iter()
        .map(|sense| sense.describe())
        .collect::<Vec<_>>()
        .join(", or ");
    let other = if account.verdict == Verdict::Refuted {
        "other "
    } else {
        ""
    };
    let mut text = format!(
        "{} {senses}.",
        count(
            total,
            &format!("{other}value is"),
            &format!("{other}values are")
        )
    );
    text.extend(
        account
            .max_abs_error
            .map(|error| format!(" The largest error is {error:.1e}.")),
    );
    let listed = &account.not_nearest_float;
    let Some(first) = listed
        .first()
        .filter(|_| account.verdict == Verdict::Rounded)
    else {
        let all_nearest = listed.is_empty() && account.max_abs_error.is_some();
        return vec![
            (text
                + if all_nearest {
                    " Each is the nearest float."
                } else {
                    ""
                })
            .into(),
        ];
    };
    text += &format!(
        " {} not the nearest {}",
        count(listed.len(), "literal is", "literals are"),
        first.float
    );
    text += &if listed.len() > MAX_LISTED {
        format!("; the first {MAX_LISTED}:")
    } else {
        ":".to_owned()
    };
    let rows = listed.iter().take(MAX_LISTED).map(|literal| {
        let values = [&literal.printed, &literal.nearest].map(|value| Text::new().code(value));
        [literal.row, literal.col]
            .map(|at| Text::from(at.to_string()))
            .into_iter()
            .chain(values)
            .collect()
    });
    vec![
        text.into(),
        Block::table(&["Row", "Column", "Printed", "Nearest"], rows.collect()),
    ]
}
