//! The verdict on one printed coordinate of one patch, and what explains it.

use std::collections::BTreeMap;

use basis_gen::surface::Direction;
use exact_poly::{Bivariate, Decimal, Number, Zero};
use serde_json::json;

use super::control::{Change, Datum, Influence, influences};
use super::printed::{Comparison, PrintedPolynomial};
use super::record::{PrintedPatch, Worked};
use crate::claims::Outcome;
use crate::continuity::{DIGITS, indices, prose};
use crate::judge::Verdict;
use crate::report::{Math, Text, count};

pub(super) const NAMES: [&str; 3] = ["x", "y", "z"];

/// More control values than this that each explain a print are not all named in prose.
const MAX_NAMED: usize = 3;

/// x, y or z of a printed patch.
pub(super) struct Coordinate<'a> {
    worked: &'a Worked,
    patch: &'a PrintedPatch,
    axis: usize,
    printed: &'a PrintedPolynomial,
    influences: BTreeMap<Datum, Influence<'a>>,
}

impl<'a> Coordinate<'a> {
    pub(super) fn new(worked: &'a Worked, patch: &'a PrintedPatch, axis: usize) -> Self {
        let influences = influences(worked.surface.scheme(), patch.spans);
        Self {
            worked,
            patch,
            axis,
            printed: &patch.coordinates[axis],
            influences,
        }
    }

    pub(super) fn judge(&self, id: String) -> Outcome {
        let mut outcome = Outcome::new(id, Verdict::Unreadable);
        let mut exact = self.worked.exact(self.patch).coordinates()[self.axis].clone();
        let unread: Vec<_> = self
            .influences
            .keys()
            .filter(|datum| self.value(datum).is_none())
            .collect();
        match unread[..] {
            [] => {}
            [datum] if let Some(change) = self.infer(datum, &exact) => {
                let taken = prose(
                    " could not be read. It is taken as {}, which fits the print best.",
                    [spelled(&change.value).into()],
                );
                outcome.blocks.push(self.name(datum).then(taken).into());
                outcome
                    .details
                    .insert("inferred".into(), self.control_json(datum, &change));
                exact = change.surface;
            }
            _ => {
                let values = count(unread.len(), "control value", "control values");
                outcome
                    .blocks
                    .push(format!("{values} of this patch could not be read.").into());
                return outcome;
            }
        }

        let Comparison { judgement, noise } = self.printed.compare(&exact);
        outcome.verdict = judgement.verdict();
        if noise > 0 {
            outcome.verdict = outcome.verdict.max(Verdict::Rounded);
            outcome.details.insert("noise".into(), noise.into());
            let terms = count(noise, "term is", "terms are");
            outcome.blocks.push(
                format!("{terms} floating-point noise, where the exact coefficient is 0.").into(),
            );
        }
        let is_rounded = noise > 0 || !judgement.rounded.is_empty();
        outcome.wrong = judgement.wrong;
        if !outcome.wrong.is_empty() {
            self.explain(&exact, &mut outcome);
        }
        if is_rounded && let Some((point, size)) = self.miss(&exact) {
            let name = Math::from("P").sub(indices(point));
            let text = Text::from(match outcome.verdict {
                Verdict::Rounded => "The rounding alone makes it miss its own points by up to ",
                _ => "With its wrong terms and its rounding, it misses its own points by up to ",
            });
            outcome.blocks.push(
                text.math(size.to_string())
                    .then(", at ")
                    .math(name)
                    .then(".")
                    .into(),
            );
            outcome.details.insert(
                "miss".into(),
                json!({ "size": size.to_string(), "point": point }),
            );
        }
        outcome
    }

    /// This coordinate of a datum, unless it could not be read. Twists that are not given are 0.
    fn value(&self, datum: &Datum) -> Option<Number> {
        let vector = self.worked.controls.get(datum);
        vector.map_or(Some(Number::zero()), |vector| vector[self.axis].clone())
    }

    /// The value of an unread datum that leaves the fewest terms wrong: the one that the errors
    /// point to, or else the one that the print takes there.
    fn infer(&self, datum: &Datum, exact: &Bivariate<Number>) -> Option<Change> {
        let influence = &self.influences[datum];
        let at_node = self.node(datum.point).filter(|_| datum.orders == [0, 0]);
        let estimates = [
            influence.shift(&Vec::from_iter(self.printed.errors(exact))),
            at_node.map(|[t, u]| self.printed.value.evaluate(t, u)),
        ];
        let change = |estimate| influence.change(&Number::zero(), &estimate, exact, self.printed);
        estimates
            .into_iter()
            .flatten()
            .filter_map(change)
            .min_by_key(|change| change.left)
    }

    /// Names the one term or the one control value that accounts for the mismatch, if any does.
    fn explain(&self, exact: &Bivariate<Number>, outcome: &mut Outcome) {
        let errors: Vec<_> = self.printed.errors(exact).collect();
        let mut explanation = serde_json::Map::new();
        if let [only] = &outcome.wrong[..]
            && let Some(term) = &only.term
        {
            let text = match term.as_str() {
                "1" => "One term explains it: the constant".into(),
                term => Text::from("One term explains it: that in ").math(term),
            };
            outcome.blocks.push(text.then(".").into());
            explanation.insert("term".into(), term.as_str().into());
        }
        let change = |(datum, influence): (&'_ Datum, &Influence)| {
            let old = self.value(datum)?;
            let change = influence.change(
                &old,
                &(&old + influence.shift(&errors)?),
                exact,
                self.printed,
            )?;
            // Any one wrong term can be put right by some change; only a change that puts most of
            // them right is evidence.
            (4 * change.left < errors.len()).then_some((*datum, change))
        };
        let mut changes: Vec<_> = self.influences.iter().filter_map(change).collect();
        if let Some(left) = changes.iter().map(|(_, change)| change.left).min() {
            changes.retain(|(_, change)| change.left == left);
            // On a bridge several points act through one tangent; other patches tell them apart.
            if changes.len() > 1 {
                let harm =
                    |(datum, change): &(Datum, Change)| self.harm_elsewhere(datum, &change.value);
                let harms: Vec<_> = changes.iter().map(harm).collect();
                let least = harms.iter().min();
                let ranked = changes.into_iter().zip(&harms);
                changes = ranked
                    .filter_map(|(change, harm)| (Some(harm) == least).then_some(change))
                    .collect();
            }
            outcome
                .blocks
                .push(self.changes_text(&changes, left, errors.len()).into());
            let controls = changes
                .iter()
                .map(|(datum, change)| self.control_json(datum, change));
            explanation.insert("controls".into(), controls.collect());
            explanation.insert("unexplained".into(), left.into());
        }
        if !explanation.is_empty() {
            outcome
                .details
                .insert("explanation".into(), explanation.into());
        }
    }

    /// How many more terms of the other printed patches are wrong if a datum has this value.
    fn harm_elsewhere(&self, datum: &Datum, value: &Number) -> isize {
        let shift = value - self.value(datum).unwrap_or_else(Number::zero);
        let harm = |patch: &PrintedPatch| {
            let weight = influences(self.worked.surface.scheme(), patch.spans)
                .get(datum)?
                .polynomial();
            let exact = &self.worked.exact(patch).coordinates()[self.axis];
            let wrong = |surface| patch.coordinates[self.axis].errors(surface).count() as isize;
            Some(wrong(&(exact + weight.scaled(&shift))) - wrong(exact))
        };
        let others = self
            .worked
            .patches
            .iter()
            .filter(|other| other.spans != self.patch.spans);
        others.filter_map(harm).sum()
    }

    fn changes_text(&self, changes: &[(Datum, Change)], left: usize, wrong: usize) -> Text {
        let mut text = Text::from(match left {
            0 => "One control value explains it: the print is right with ".to_owned(),
            _ => format!(
                "One control value explains all but {left} of the {wrong} wrong terms: they are \
                 right with "
            ),
        });
        for (k, (datum, change)) in changes.iter().take(MAX_NAMED).enumerate() {
            let old = self.value(datum).as_ref().map(spelled).unwrap_or_default();
            text = text
                .then(if k == 0 { "" } else { ", or with " })
                .math(spelled(&change.value));
            text = text
                .then(" for the ")
                .math(old)
                .then(" that is ")
                .then(self.name(datum));
        }
        text.then(if changes.len() > MAX_NAMED {
            ", among others."
        } else {
            "."
        })
    }

    fn control_json(&self, datum: &Datum, change: &Change) -> serde_json::Value {
        json!({
            "of": (["point", "t-tangent", "u-tangent", "twist"][kind(datum)]),
            "point": datum.point,
            "printed": self.value(datum).as_ref().map(spelled),
            "fits": spelled(&change.value),
        })
    }

    /// `z of P₂,₃`, with the thesis's T, U and E for tangents and twists.
    fn name(&self, datum: &Datum) -> Text {
        let vector = Math::from(["P", "T", "U", "E"][kind(datum)]).sub(indices(datum.point));
        Text::new().math(NAMES[self.axis]).then(" of ").math(vector)
    }

    /// The parameters of a point, if it lies on this patch.
    fn node(&self, point: [usize; 2]) -> Option<[&Number; 2]> {
        let scheme = self.worked.surface.scheme();
        let [t, u] = Direction::BOTH.map(|direction| {
            let node = scheme.nodes(direction)?.get(point[direction])?;
            let span = &scheme.spans(direction)[self.patch.spans[direction]];
            // A bridge is shaped by its neighbours' points, but passes only through its own two.
            (!span.is_bridge() || span.interval().contains(node)).then_some(node)
        });
        Some([t?, u?])
    }

    /// The point of the net that the print misses most, and by how much.
    fn miss(&self, exact: &Bivariate<Number>) -> Option<([usize; 2], Decimal)> {
        let error = &self.printed.value - exact;
        let mut rows = BTreeMap::new();
        let misses = self.influences.keys().filter_map(|datum| {
            let [t, u] = self.node(datum.point)?;
            let row = rows.entry(datum.point[0]).or_insert_with(|| error.at(t));
            let [miss, _] = row.evaluate(u).bounds(128)?;
            Some((datum.point, miss.abs()))
        });
        let (point, size) = misses.max_by(|a, b| a.1.cmp(&b.1))?;
        Some((point, size.to_digits(DIGITS)))
    }
}

fn kind(datum: &Datum) -> usize {
    datum.orders[0] + 2 * datum.orders[1]
}

/// A control value as a net has it: a short decimal where it is one.
fn spelled(value: &Number) -> String {
    let fraction = value.as_rational().filter(|value| !value.is_integer());
    let decimal = fraction.and_then(|value| {
        (1..=8)
            .map(|digits| value.to_digits(digits))
            .find(|decimal| decimal.value() == *value)
    });
    decimal.map_or_else(|| value.to_string(), |decimal| decimal.to_string())
}
