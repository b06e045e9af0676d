//! What goes wrong because of a wrong entry: the first property of the exact table that is lost.

use exact_poly::{Field, Number, One, Rational, Zero};

use super::finding::Judged;
use super::identify::{self, Role};
use super::sheet::Sheet;
use super::value::{self, is_nonzero};

pub(super) fn of(judged: &Judged, exact: &[Vec<Number>], sheet: &Sheet) -> Option<String> {
    if judged.faults.is_empty() && judged.wrong_scale.is_none() {
        return None;
    }
    let actual = in_effect(judged, exact, sheet)?;
    let changed = (0..exact.len()).find(|&row| {
        actual[row]
            .iter()
            .zip(&exact[row])
            .any(|(a, e)| is_nonzero(&(a - e)))
    })?;
    let sum = |row: &[Number]| row.iter().cloned().sum::<Number>();
    let sums = contrast(&sum(&actual[changed]), &sum(&exact[changed]));
    match judged.part.source.role {
        Role::Basis => of_basis(&actual, exact, changed),
        Role::Weights => {
            let whose = if exact.len() > 1 {
                format!(" at node {changed}")
            } else {
                String::new()
            };
            let by_sum = sums.map(|(is, due)| format!("the weights{whose} sum to {is}, not {due}"));
            by_sum.or_else(|| {
                let nodes = identify::nodes_of(&judged.part.source)?;
                (1..nodes.len()).find_map(|power| {
                    let moment = |row: &[Number]| {
                        row.iter().zip(&nodes).map(|(w, x)| w * x.pow(power)).sum()
                    };
                    let (is, due) = contrast(&moment(&actual[changed]), &moment(&exact[changed]))?;
                    let monomial = if power == 1 {
                        "x".to_owned()
                    } else {
                        format!("x^{power}")
                    };
                    Some(format!(
                        "for {monomial} the weights{whose} give {is}, not {due}"
                    ))
                })
            })
        }
        Role::Nodes => {
            let lopsided = sums.map(|(is, due)| format!("the nodes sum to {is}, not {due}"));
            lopsided
                .or_else(|| Some("a rule on these nodes has a lower degree than it should".into()))
        }
        Role::Other if exact.len() == 1 => {
            sums.map(|(is, due)| format!("the weights sum to {is}, not {due}"))
        }
        Role::Other => sums.map(|(is, due)| {
            format!("the coefficients of function {changed} sum to {is}, not {due}")
        }),
    }
}

/// The table that a program would compute with: the exact one, with the faults put in.
fn in_effect(judged: &Judged, exact: &[Vec<Number>], sheet: &Sheet) -> Option<Vec<Vec<Number>>> {
    let width = exact.first()?.len();
    let mut actual = exact.to_vec();
    let index_of = |row, col| {
        judged
            .part
            .places
            .iter()
            .filter(move |(slot, _)| (slot.row, slot.col) == (row, col))
    };
    let is_placed = |index: usize| {
        judged
            .part
            .places
            .iter()
            .any(|place| place.1 == Some(index))
    };
    for fault in &judged.faults {
        let is_same =
            |place: &&(identify::Slot, _)| place.0.entry.is_some() == fault.slot.entry.is_some();
        let index = index_of(fault.slot.row, fault.slot.col).find(is_same)?.1?;
        let printed = match fault.slot.entry {
            Some(entry) => entry.truncated().or_else(|| entry.written())?,
            None => Number::zero(),
        };
        let printed = sheet
            .unit
            .iter()
            .fold(printed, |printed, unit| printed / unit)
            * &judged.scale;
        // The other half of a half table repeats the fault.
        let mirror = width - 1 - index % width;
        if exact.len() == 1 && !is_placed(mirror) {
            actual[0][mirror] = &printed * &exact[0][mirror] / &exact[0][index];
        }
        actual[index / width][index % width] = printed;
    }
    if let Some(wrong) = &judged.wrong_scale {
        let truncation = wrong
            .entry
            .truncated()
            .zip(wrong.entry.written())
            .map_or_else(Number::one, |(is, meant)| is / meant);
        let ratio = &wrong.printed / &judged.scale * truncation;
        actual
            .iter_mut()
            .flatten()
            .for_each(|entry| *entry *= &ratio);
    }
    actual
        .iter()
        .flatten()
        .all(|entry| entry.fault().is_none())
        .then_some(actual)
}

fn of_basis(actual: &[Vec<Number>], exact: &[Vec<Number>], changed: usize) -> Option<String> {
    let at = |row: &[Number], t: &Number| {
        row.iter()
            .fold(Number::zero(), |value, next| value * t + next)
    };
    let total =
        |rows: &[Vec<Number>], t: &Number| rows.iter().map(|row| at(row, t)).sum::<Number>();
    let points: [Number; 3] = [Number::one(), Number::zero(), Rational::new(1, 2).into()];
    let column = |col: usize| exact.iter().map(|row| row[col].clone()).sum::<Number>();
    let sums_to_constant = (0..exact[0].len() - 1).all(|col| !is_nonzero(&column(col)));
    let by_sum = points.iter().filter(|_| sums_to_constant).find_map(|t| {
        let (is, due) = contrast(&total(actual, t), &total(exact, t))?;
        Some(format!("the weights sum to {is} at t = {t}, not {due}"))
    });
    by_sum.or_else(|| {
        points.iter().find_map(|t| {
            let (is, due) = contrast(&at(&actual[changed], t), &at(&exact[changed], t))?;
            Some(format!("function {changed} is {is} at t = {t}, not {due}"))
        })
    })
}

/// Two values that differ, each with enough digits to show it.
fn contrast(is: &Number, due: &Number) -> Option<(String, String)> {
    let spelled = (6..=40)
        .step_by(2)
        .map(|digits| (value::brief(is, digits), value::brief(due, digits)));
    let differ = |(a, b): &(String, String)| a.parse::<Number>().ok() != b.parse::<Number>().ok();
    spelled.filter(|_| is_nonzero(&(is - due))).find(differ)
}
