//! Takes each table of a text from reading to verdict.

use basis_gen::{Error, Source};
use exact_poly::Fault;

use super::edits::Edit;
use super::finding::Finding;
use super::identify::{self, Identifier, Named, Outcome, Reading, Role};
use super::read::{self, Pasted, Standing};
use super::record::{Account, Record, Survey};
use super::section::section;
use super::sheet::Sheet;
use super::style::Style;
use super::{Language, Options};
use crate::judge::Verdict;
use crate::report::{Section, count};

const MAX_TABLES: usize = 2_000;
const MAX_ENTRIES: usize = 250_000;

/// How far above a table the command that generated it may stand, in bytes.
const HEADING_REACH: usize = 4_000;

/// All that is said of one table.
#[derive(Clone, Debug)]
pub(super) struct Audited {
    pub(super) record: Record,
    pub(super) section: Section,
    pub(super) edits: Vec<Edit>,
}

pub(super) fn of(file: &Source, options: &Options) -> Result<Vec<Audited>, Error> {
    let stated = options.stated.as_deref().map(Named::new).transpose()?;
    let sheets = sheets(file, options.known_language())?;
    let mut outcomes = match &stated {
        Some(named) => as_stated(&sheets, named),
        None => identified(&sheets, file.text()),
    };
    // What may be no table is reported if it is identified, or if there is nothing better.
    let is_identified = |outcome: &Outcome| matches!(outcome, Outcome::Identified(..));
    let least = match outcomes
        .iter()
        .any(|(_, standing, outcome)| is_identified(outcome) || *standing == Standing::Certain)
    {
        true => Standing::Certain,
        false => Standing::Doubtful,
    };
    outcomes.retain(|(_, standing, outcome)| is_identified(outcome) || *standing >= least);
    if outcomes.is_empty() {
        return Err(no_table(file));
    }
    let judge =
        |(number, (sheet, _, outcome))| audited(number + 1, sheet, outcome, stated.as_ref(), file);
    outcomes.into_iter().enumerate().map(judge).collect()
}

fn no_table(file: &Source) -> Error {
    let start = file.text().len() - file.text().trim_start().len();
    let line = file.text()[start..].lines().next().unwrap_or_default();
    Error::new("no table found: expected a list or a matrix in brackets, assigned entries, or columns of numbers")
        .at(file, start..start + line.len())
}

fn sheets(file: &Source, language: Option<Language>) -> Result<Vec<(Sheet, Standing)>, Error> {
    let tables = read::tables(file, language)?;

    let fault = |message: String, span| Error::new(message).at(file, span);
    let mut entries = 0;
    for (number, table) in tables.iter().enumerate() {
        entries += table.rows.len()
            * table
                .rows
                .iter()
                .map(|row| row.cells.len())
                .max()
                .unwrap_or(0);
        if number == MAX_TABLES || entries > MAX_ENTRIES {
            let message = format!(
                "the text is past the limit of {MAX_TABLES} lists or {MAX_ENTRIES} entries; audit it in parts"
            );
            return Err(fault(message, table.span().start..table.span().start));
        }
    }
    let sheet = |table: Pasted| {
        let standing = table.standing();
        let sheet = Sheet::new(table);
        // A formula is spelled in the right syntax, so only a limit can keep it from parsing.
        for entry in sheet.entries().filter(|_| standing > Standing::Slight) {
            if let Err(Some(error)) = &entry.value
                && matches!(
                    error.fault(),
                    None | Some(Fault::TooManyDigits | Fault::DegreeTooHigh | Fault::TooManyTerms)
                )
            {
                return Err(fault(error.to_string(), entry.cell.span.clone()));
            }
        }
        Ok((sheet, standing))
    };
    tables.into_iter().map(sheet).collect()
}

type Outcomes<'a> = Vec<(&'a Sheet, Standing, Outcome<'a>)>;

fn identified<'a>(sheets: &'a [(Sheet, Standing)], text: &str) -> Outcomes<'a> {
    let mut identifier = Identifier::default();
    let identify = |(sheet, standing): &'a (Sheet, Standing)| {
        let above = &text[text.floor_char_boundary(sheet.span.start.saturating_sub(HEADING_REACH))
            ..sheet.span.start];
        let mentioned = Named::mentioned(above, sheet.entries().count());
        let outcome = identifier.identify(sheet, mentioned.as_ref());
        // Among other tables, a call's arguments must be more than a likeness to be reported.
        let is_aside = *standing != Standing::Certain && sheets.len() > 1;
        match outcome {
            Outcome::Identified(reading, _) if is_aside && !reading.is_striking() => {
                (sheet, *standing, Outcome::Unknown(None))
            }
            outcome => (sheet, *standing, outcome),
        }
    };
    sheets.iter().map(identify).collect()
}

/// Judges the tables that are like the stated one; if none is, the one that is least unlike it.
fn as_stated<'a>(sheets: &'a [(Sheet, Standing)], named: &Named) -> Outcomes<'a> {
    let readings: Vec<_> = sheets
        .iter()
        .map(|(sheet, _)| identify::lay_out(sheet, named))
        .collect();
    let likeness = |reading: &Reading| {
        reading.right() as f64 / (reading.right() + reading.wrong()).max(1) as f64
    };
    let best = readings.iter().flatten().map(likeness).fold(0.0, f64::max);
    let is_meant = |reading: &Reading| likeness(reading) >= best.min(0.7);
    let any = readings.iter().any(Option::is_some);
    let outcome =
        |((sheet, standing), reading): (&'a (Sheet, Standing), Option<Reading<'a>>)| match reading
            .filter(is_meant)
        {
            Some(reading) => Some((sheet, *standing, Outcome::Identified(reading, Vec::new()))),
            None => (!any).then_some((
                sheet,
                (*standing).max(Standing::Doubtful),
                Outcome::Unknown(None),
            )),
        };
    sheets.iter().zip(readings).filter_map(outcome).collect()
}

fn audited(
    number: usize,
    sheet: &Sheet,
    outcome: Outcome,
    stated: Option<&Named>,
    file: &Source,
) -> Result<Audited, Error> {
    let mut record = Record {
        id: format!("table-{number}"),
        name: sheet.name.clone(),
        line: file.line_of(sheet.span.start),
        reading: Account::bare(Verdict::Unknown),
        alternatives: Vec::new(),
        survey: None,
        notes: Vec::new(),
    };
    let finding = match outcome {
        Outcome::Identified(reading, rivals) => {
            let mut finding = Finding::new(reading, sheet)?;
            if stated.is_some() && !std::mem::take(&mut finding.unexplained).is_empty() {
                record
                    .notes
                    .push("Only the part that is like the stated table is judged.".into());
            }
            record.reading = Account::of(&finding, sheet, file.text());
            for rival in rivals {
                record.alternatives.push(Account::of(
                    &Finding::new(rival, sheet)?,
                    sheet,
                    file.text(),
                ));
            }
            record.notes.extend(assumptions(sheet, file.text()));
            record.notes.extend(clash_of_powers(sheet, &finding));
            Some(finding)
        }
        Outcome::Unknown(nearest) => {
            leave_unidentified(&mut record, sheet, nearest, stated);
            None
        }
    };
    let edits = finding
        .iter()
        .flat_map(|finding| Style::of(file.text(), sheet).edits(finding))
        .collect();
    let section = section(&record, finding.as_ref(), sheet, file);
    Ok(Audited {
        record,
        section,
        edits,
    })
}

fn leave_unidentified(
    record: &mut Record,
    sheet: &Sheet,
    nearest: Option<Reading>,
    stated: Option<&Named>,
) {
    record.survey = Some(Survey::of(sheet));
    if sheet.entries().any(|entry| entry.value.is_err()) {
        record.reading.verdict = Verdict::Unreadable;
    } else if let Some(named) = stated {
        let (rows, columns) = named.shape();
        record.reading.verdict = Verdict::Refuted;
        record.reading.identified = Some(named.arguments().to_owned());
        let (rows, columns) = (
            count(rows, "row", "rows"),
            count(columns, "entry", "entries"),
        );
        record.notes.push(format!(
            "It cannot be the stated table, which has {rows} of {columns}."
        ));
    } else {
        record
            .notes
            .push("No family fits it well enough for a verdict.".into());
    }
    record.notes.extend(nearest.and_then(|nearest| {
        let (right, all) = (nearest.right(), nearest.right() + nearest.wrong());
        let arguments = &nearest.parts.first().filter(|_| nearest.parts.len() == 1)?.source.arguments;
        let arguments = shlex::try_quote(arguments).ok()?;
        Some(format!(
            "{right} of its {all} entries agree with {}, which may be chance. To judge it as that, pass --as {arguments}.",
            nearest.title
        ))
    }));
}

/// The entries may be right, and yet not for the vector of powers that is printed with them.
fn clash_of_powers(sheet: &Sheet, finding: &Finding) -> Option<String> {
    let (printed, part) = (sheet.ascending?, &finding.main_part()?.part);
    let [beside, within] = if printed {
        ["ascend", "descend"]
    } else {
        ["descend", "ascend"]
    };
    let clashes = part.source.role == Role::Basis
        && part.is_matrix()
        && part.options.contains("ascending") != printed;
    clashes.then(|| format!("Warning: the powers printed beside the matrix {beside}, but its entries are for powers that {within}."))
}

/// What the verdict takes for granted.
fn assumptions(sheet: &Sheet, text: &str) -> Vec<String> {
    let mut notes = Vec::new();
    if !sheet.spacings.is_empty() {
        let names = sheet
            .spacings
            .iter()
            .map(String::as_str)
            .collect::<Vec<_>>()
            .join(", ");
        notes.push(format!(
            "The factor in {names} is taken to be a spacing of 1; its power is not checked."
        ));
    }
    let declaration = sheet.declaration(text);
    let is_typed = ["float ", "double", "mat4", "f64", "f32", "real"]
        .iter()
        .any(|word| declaration.contains(word));
    let divides = sheet.entries().any(|entry| {
        entry.cell.literals.len() > 1 && entry.cell.literals.iter().all(|l| l.integer)
    });
    if sheet.language == Language::Text && is_typed && divides {
        notes.push("In C, Java, GLSL, Rust or Fortran its quotients would be integer divisions; pass --language to check.".into());
    }
    notes
}
