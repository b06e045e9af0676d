//! Judges a reading exactly: each entry against the value that belongs in its place.

use basis_gen::Error;
use exact_poly::{Number, One, Rational, Zero};

use super::identify::{self, Multiplier, Part, Reading, Scale, Slot};
use super::sheet::{Entry, Sheet};
use super::{effect, value};
use crate::judge::{Agreement, Cause, Judgement, Printed, Rounded, Verdict, Wrong, compare};

/// An entry that is wrong or is not there.
pub(super) struct Fault<'a> {
    pub(super) slot: Slot<'a>,
    /// What belongs there, under the printed factor.
    pub(super) due: Number,
    /// `None` if nothing is printed.
    pub(super) wrong: Option<Wrong>,
    /// The entry that a missing one should follow.
    pub(super) after: Option<&'a Entry>,
}

/// A printed factor that is wrong.
pub(super) struct WrongScale<'a> {
    /// The product of the printed factors.
    pub(super) printed: Number,
    /// The factor to blame, and what it should be.
    pub(super) entry: &'a Entry,
    pub(super) divides: bool,
    pub(super) due: Number,
    pub(super) cause: Cause,
}

/// An entry that is right without being exact.
pub(super) struct Approximation<'a> {
    pub(super) slot: Slot<'a>,
    pub(super) due: Number,
}

/// The findings on one matrix or rule.
pub(super) struct Judged<'a> {
    pub(super) part: Part<'a>,
    /// What the entries must be multiplied by.
    pub(super) scale: Number,
    pub(super) wrong_scale: Option<WrongScale<'a>>,
    pub(super) faults: Vec<Fault<'a>>,
    pub(super) approximations: Vec<Approximation<'a>>,
    pub(super) senses: Vec<Rounded>,
    /// How many entries could not be read, or decided.
    pub(super) unread: usize,
    /// What goes wrong because of the faults.
    pub(super) effect: Option<String>,
}

/// The findings on a table, under one reading.
pub(super) struct Finding<'a> {
    pub(super) title: String,
    pub(super) parts: Vec<Judged<'a>>,
    pub(super) unexplained: Vec<Vec<Slot<'a>>>,
}

impl<'a> Finding<'a> {
    pub(super) fn new(reading: Reading<'a>, sheet: &Sheet) -> Result<Self, Error> {
        let parts = reading
            .parts
            .into_iter()
            .map(|part| Judged::new(part, sheet))
            .collect::<Result<_, _>>()?;
        Ok(Self {
            title: reading.title,
            parts,
            unexplained: reading.unexplained,
        })
    }

    /// A wrong entry refutes a table whatever else is in it; nothing confirms one in part.
    pub(super) fn verdict(&self) -> Verdict {
        let verdicts = || self.parts.iter().map(Judged::verdict);
        match verdicts().max() {
            _ if verdicts().any(|verdict| verdict == Verdict::Refuted) => Verdict::Refuted,
            Some(worst) if self.unexplained.is_empty() => worst,
            _ => Verdict::Unknown,
        }
    }

    /// The part that speaks for the table: the first that is wrong, or else the longest.
    pub(super) fn main_part(&self) -> Option<&Judged<'a>> {
        let refuted = self
            .parts
            .iter()
            .find(|part| part.verdict() == Verdict::Refuted);
        refuted.or_else(|| self.parts.iter().max_by_key(|part| part.part.fit.right))
    }

    pub(super) fn faults(&self) -> impl Iterator<Item = &Fault<'a>> {
        self.parts.iter().flat_map(|part| &part.faults)
    }
}

impl<'a> Judged<'a> {
    fn new(part: Part<'a>, sheet: &Sheet) -> Result<Self, Error> {
        let exact = identify::exact(&part.source)?;
        let width = exact.first().map_or(1, Vec::len);
        let exact_at = |index: Option<usize>| {
            index.map_or_else(Number::zero, |at| exact[at / width][at % width].clone())
        };
        let scale = scale(&part, exact_at);
        let to_printed = sheet.unit.clone().unwrap_or_else(Number::one) / &scale;
        let dues: Vec<_> = part
            .places
            .iter()
            .map(|(_, index)| exact_at(*index) * &to_printed)
            .collect();
        let mut judged = Self {
            scale,
            wrong_scale: None,
            faults: Vec::new(),
            approximations: Vec::new(),
            senses: Vec::new(),
            unread: 0,
            effect: None,
            part,
        };
        judged.judge_factor();
        judged.judge_entries(dues);
        judged.effect = effect::of(&judged, &exact, sheet);
        Ok(judged)
    }

    pub(super) fn verdict(&self) -> Verdict {
        if self.wrong_scale.is_some() || !self.faults.is_empty() {
            Verdict::Refuted
        } else if self.unread > 0 {
            Verdict::Unreadable
        } else if self.senses.is_empty() {
            Verdict::Confirmed
        } else {
            Verdict::Rounded
        }
    }

    /// Whether the entries need a factor that is printed nowhere.
    pub(super) fn lacks_factor(&self) -> bool {
        self.part.factors.is_empty() && !self.scale.is_one()
    }

    fn judge_factor(&mut self) {
        let factors = &self.part.factors;
        let truncating = factors
            .iter()
            .find(|factor| factor.entry.truncated().is_some());
        let rounded = factors
            .iter()
            .find(|factor| factor.entry.sample.doubt() > 0.0);
        let numeric = factors
            .iter()
            .rfind(|factor| factor.entry.cell.is_numeric());
        let Some(&Multiplier { entry, divides }) =
            truncating.or(rounded).or(numeric).or(factors.last())
        else {
            return;
        };
        let (Some(printed), stated) = (entry.printed(), Multiplier::product(factors)) else {
            return;
        };
        let change = if divides {
            &stated / &self.scale
        } else {
            &self.scale / &stated
        };
        let due = printed.value() * change;
        let cause = match compare(&printed, &due) {
            _ if truncating.is_some() => Cause::IntegerDivision,
            Agreement::Wrong => crate::judge::cause(&printed, &due),
            Agreement::Rounded(sense) => return self.senses.push(sense),
            Agreement::Exact | Agreement::Undecided => return,
        };
        self.wrong_scale = Some(WrongScale {
            printed: stated,
            entry,
            divides,
            due,
            cause,
        });
    }

    fn judge_entries(&mut self, dues: Vec<Number>) {
        let slots: Vec<_> = self.part.places.iter().map(|place| place.0).collect();
        // The judge looks for shifts and runs in rows and columns; a rule is one row.
        let width = if self.part.is_matrix() {
            slots.iter().take_while(|slot| slot.row == 0).count()
        } else {
            slots.len()
        };
        let printed: Vec<Option<Printed>> =
            slots.iter().map(|slot| slot.entry?.printed()).collect();
        let rows = |at: usize| at * width..(at + 1) * width;
        let grid: Vec<_> = (0..slots.len() / width)
            .map(|at| printed[rows(at)].to_vec())
            .collect();
        let exact: Vec<_> = (0..slots.len() / width)
            .map(|at| dues[rows(at)].to_vec())
            .collect();
        let judgement = Judgement::of_matrix(&grid, &exact, None);
        let mut wrong = judgement.wrong.into_iter().peekable();
        self.senses.extend(judgement.rounded);
        self.unread = judgement.unread - slots.iter().filter(|slot| slot.entry.is_none()).count();
        for (at, ((slot, due), printed)) in slots.iter().copied().zip(dues).zip(printed).enumerate()
        {
            let mut found = wrong
                .next_if(|wrong| (wrong.row, wrong.col) == (Some(at / width), Some(at % width)));
            let Some((entry, printed)) = slot.entry.zip(printed) else {
                if slot.entry.is_none() && value::is_nonzero(&due) {
                    let before = self
                        .part
                        .places
                        .iter()
                        .filter(|other| other.1 < self.part.places[at].1);
                    let after = before
                        .filter_map(|other| other.0.entry)
                        .next_back()
                        .filter(|_| !self.part.is_matrix());
                    self.faults.push(Fault {
                        slot,
                        due,
                        wrong: None,
                        after,
                    });
                }
                continue;
            };
            if let Some(truncated) = entry.truncated() {
                let remark = Some(format!("it is {truncated}"));
                found = Some(Wrong {
                    cause: Cause::IntegerDivision,
                    remark,
                    ..Wrong::new(&printed, &due)
                });
            }
            match found {
                Some(wrong) => {
                    let wrong = Wrong {
                        row: Some(slot.row),
                        col: Some(slot.col),
                        ..in_closed_form(wrong, entry)
                    };
                    self.faults.push(Fault {
                        slot,
                        due,
                        wrong: Some(wrong),
                        after: None,
                    });
                }
                None if printed.value().is_exact()
                    && *printed.value() != due
                    && entry.sample.slack > 0.0 =>
                {
                    self.approximations.push(Approximation { slot, due });
                }
                None => {}
            }
        }
    }
}

/// A nested root with the wrong sign is its own best spelling of the right value.
fn in_closed_form(wrong: Wrong, entry: &Entry) -> Wrong {
    if !(wrong.approximate && wrong.cause == Cause::Sign && entry.sample.slack == 0.0) {
        return wrong;
    }
    let exact = match wrong
        .printed
        .strip_prefix('-')
        .filter(|_| !wrong.printed.contains(' '))
    {
        Some(positive) => positive.to_owned(),
        None => format!("-({})", wrong.printed),
    };
    Wrong {
        exact,
        approximate: false,
        ..wrong
    }
}

/// The exact factor between the printed entries and the exact ones.
fn scale(part: &Part, exact_at: impl Fn(Option<usize>) -> Number) -> Number {
    let stated = Multiplier::product(&part.factors);
    let found = match part.fit.scale {
        _ if part.factors.is_empty() && has_common_denominator(part) => None,
        Scale::Stated => part
            .unrounded_factor()
            .map(|(p, q)| Rational::new(p, q).into()),
        Scale::Fraction(p, q) => Some(Rational::new(p, q).into()),
        Scale::Entry(at) => {
            let (slot, index) = part.places[at];
            slot.entry.and_then(|entry| {
                (exact_at(index) / entry.value.as_ref().ok()?)
                    .defined()
                    .ok()
            })
        }
    };
    found.unwrap_or(stated)
}

/// Whether every entry is written over one denominator, which is then a printed factor.
fn has_common_denominator(part: &Part) -> bool {
    let entries = part
        .places
        .iter()
        .filter_map(|(slot, _)| slot.entry)
        .filter(|entry| entry.sample.value != 0.0);
    let mut denominators = entries.map(|entry| match &entry.cell.literals[..] {
        [_, below] if entry.cell.formula.as_ref()?.contains('/') => Some(&below.text),
        _ => None,
    });
    let first = denominators.next().flatten();
    first.is_some()
        && denominators.all(|other| other == first)
        && !part.source.arguments.contains("--barycentric")
}
