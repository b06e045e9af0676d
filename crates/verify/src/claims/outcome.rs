//! What came of one claim.

use exact_poly::Number;
use serde_json::{Map, Value};

use crate::judge::{Judgement, Verdict, Wrong};
use crate::report::{Block, Math, Section, Text, count};

/// The verdict on one claim, with what the report says of it.
#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    /// The record's id, or that and a suffix.
    pub(crate) id: String,
    pub(crate) verdict: Verdict,
    pub(crate) wrong: Vec<Wrong>,
    /// Shown before the table of wrong entries.
    pub(crate) blocks: Vec<Block>,
    /// More fields for JSON.
    pub(crate) details: Map<String, Value>,
    pub(super) paper: Option<String>,
    pub(super) at: Option<String>,
    pub(super) note: Option<String>,
}

impl Outcome {
    pub(crate) fn new(id: impl Into<String>, verdict: Verdict) -> Self {
        Self {
            id: id.into(),
            verdict,
            wrong: Vec::new(),
            blocks: Vec::new(),
            details: Map::new(),
            paper: None,
            at: None,
            note: None,
        }
    }

    /// An outcome that says what the print claims to be, and then how much of it is right.
    /// `entries` is the word for what was compared, for one and for many.
    pub(super) fn judged(id: &str, claim: Text, judgement: Judgement, entries: [&str; 2]) -> Self {
        let mut outcome = Self::new(id, judgement.verdict());
        let sentence = format!(" {}", tally(&judgement, entries));
        outcome.blocks.push(claim.then(sentence).into());
        outcome
            .details
            .insert("compared".into(), judgement.compared.into());
        if judgement.unread > 0 {
            outcome
                .details
                .insert("unread".into(), judgement.unread.into());
        }
        if let Some(sense) = judgement.rounded.iter().max() {
            outcome
                .details
                .insert("rounding".into(), sense.describe().into());
        }
        outcome.wrong = judgement.wrong;
        outcome
    }

    /// A claim that cannot be lined up with what it claims to be.
    pub(super) fn unreadable(id: &str, claim: Text, reason: String) -> Self {
        let mut outcome = Self::new(id, Verdict::Unreadable);
        outcome.blocks.push(claim.then(format!(" {reason}")).into());
        outcome.details.insert("reason".into(), reason.into());
        outcome
    }

    pub(super) fn to_json(&self) -> Value {
        let mut fields = Map::new();
        fields.insert("id".into(), self.id.as_str().into());
        fields.insert("verdict".into(), self.verdict.to_string().into());
        fields.insert("wrong".into(), serde_json::json!(self.wrong));
        for (name, value) in [
            ("paper", &self.paper),
            ("at", &self.at),
            ("note", &self.note),
        ] {
            fields.extend(value.as_deref().map(|value| (name.into(), value.into())));
        }
        fields.extend(self.details.clone());
        fields.into()
    }

    pub(super) fn to_section(&self) -> Section {
        let mut section = Section::new(self.id.as_str())
            .anchor(&self.id)
            .verdict(self.verdict);
        if let Some(paper) = &self.paper {
            section = section.paper(paper);
        }
        let at = self
            .at
            .as_ref()
            .map(|at| format!("{}.", at.trim_end_matches('.')));
        if let Some(line) = at
            .into_iter()
            .chain(self.note.clone())
            .reduce(|a, b| a + " " + &b)
        {
            section.push(line);
        }
        section.extend(self.blocks.iter().cloned());
        section.extend(wrong_entries(&self.wrong));
        section
    }
}

fn tally(judgement: &Judgement, [one, many]: [&str; 2]) -> String {
    let all = count(judgement.compared, one, many);
    let are = |n: usize| if n == 1 { "is" } else { "are" };
    let mut senses = judgement.rounded.clone();
    senses.sort();
    senses.dedup();
    let senses: Vec<_> = senses.iter().map(|sense| sense.describe()).collect();
    let (wrong, rounded, senses) = (
        judgement.wrong.len(),
        judgement.rounded.len(),
        senses.join(", or "),
    );
    let found = match (judgement.compared, wrong, rounded) {
        (0, ..) => return "Nothing of it could be read.".to_owned(),
        (1, 0, 0) => format!("The {one} is exact."),
        (1, 0, _) => format!("The {one} is {senses}."),
        (1, ..) => format!("The {one} is wrong."),
        (_, 0, 0) => format!("All {all} are exact."),
        (_, 0, _) => format!(
            "Of {all}, none is wrong, and {rounded} {} {senses}.",
            are(rounded)
        ),
        _ => format!("Of {all}, {wrong} {} wrong.", are(wrong)),
    };
    match judgement.unread {
        0 => found,
        unread => format!("{found} Another {unread} could not be read."),
    }
}

/// A table with the columns that any entry fills.
fn wrong_entries(wrong: &[Wrong]) -> Option<Block> {
    type Column = (&'static str, fn(&Wrong) -> Option<Text>);
    fn formula(text: &str) -> Text {
        Text::new().math(text)
    }
    // A function's name and term say more than its row and column.
    let columns: [Column; 7] = [
        ("Row", |w| {
            w.row
                .filter(|_| w.name.is_none())
                .map(|row| row.to_string().into())
        }),
        ("Column", |w| {
            w.col
                .filter(|_| w.name.is_none() && w.term.is_none())
                .map(|col| col.to_string().into())
        }),
        ("Of", |w| w.name.as_deref().map(Text::from)),
        ("Term", |w| w.term.as_deref().map(formula)),
        ("Printed", |w| Some(formula(&w.printed))),
        ("Exact", |w| Some(exact_value(w))),
        ("Likely cause", |w| {
            Some(w.explanation())
                .filter(|c| !c.is_empty())
                .map(Text::from)
        }),
    ];
    let is_filled = |(_, cell): &Column| wrong.iter().any(|entry| cell(entry).is_some());
    let (header, cells): (Vec<_>, Vec<_>) = columns.into_iter().filter(is_filled).unzip();
    let row = |entry| {
        cells
            .iter()
            .map(|cell| cell(entry).unwrap_or_default())
            .collect()
    };
    (!wrong.is_empty()).then(|| Block::table(&header, wrong.iter().map(row).collect()))
}

/// The exact value, and its digits too where the print has a decimal to hold them against.
fn exact_value(wrong: &Wrong) -> Text {
    if wrong.approximate {
        return Text::from("≈ ").math(&*wrong.exact);
    }
    let digits = wrong
        .printed
        .bytes()
        .filter(u8::is_ascii_digit)
        .count()
        .clamp(4, 40);
    let is_wanted = wrong.printed.contains('.') && wrong.exact.contains(['/', '(']);
    let decimal = is_wanted.then(|| wrong.exact.parse::<Number>().ok()?.to_digits(digits));
    match decimal.flatten() {
        Some(decimal) => {
            Text::new().math(Math::from(&*wrong.exact).infix("≈", decimal.to_string()))
        }
        None => Text::new().math(&*wrong.exact),
    }
}
