//! Reads the lists of a view as rules: one alone, or several as the rows of one table.

use std::collections::{BTreeSet, HashSet};

use super::evidence::{Fit, Scale};
use super::matching::{Book, Match, NodeOrder, matches};
use super::reading::{Part, Reading, Role};
use super::views::{Strip, View};

fn part<'a>(strip: &Strip<'a>, found: &Match, view: &View) -> Part<'a> {
    let Match {
        rule,
        form,
        window,
        fit,
        ..
    } = found;
    let mut source = rule.source.clone();
    let mut indices = form.indices.clone();
    if let Some(reversed) = rule.reversed.as_ref().filter(|_| form.reversed) {
        source.arguments = reversed.clone();
        indices.reverse();
    }
    let index = |at: usize| window.contains(&at).then(|| indices[at - window.start]);
    let mut places: Vec<_> = strip
        .slots
        .iter()
        .enumerate()
        .map(|(at, &slot)| (slot, index(at)))
        .collect();
    // Missing entries go last, so that the place of a pivot stays what it was.
    for &lost in &form.missing {
        let last_right = strip.slots[form.missing[0] - 1];
        let steps = lost + 1 - form.missing[0];
        let in_column = strip.slots[0].row != strip.slots[1].row;
        let (row, col) = if in_column {
            (last_right.row + steps, last_right.col)
        } else {
            (last_right.row, last_right.col + steps)
        };
        places.push((
            super::Slot {
                row,
                col,
                entry: None,
            },
            Some(lost),
        ));
    }
    let layout = view
        .words
        .iter()
        .cloned()
        .chain(form.words.map(str::to_owned))
        .collect();
    let fit = Fit {
        wrong: fit.wrong + form.missing.len(),
        ..*fit
    };
    Part {
        source,
        options: String::new(),
        layout,
        row: strip.row,
        places,
        factors: strip.factors.clone(),
        fit,
    }
}

/// The readings of a view as rules.
pub(super) fn readings<'a>(view: &View<'a>, book: &mut Book) -> Vec<Reading<'a>> {
    let readings = search(view, book);
    // Weights beside their nodes are read again, in the order of those nodes.
    let best = readings.iter().max_by(|a, b| a.bits.total_cmp(&b.bits));
    let orders = best.map(NodeOrder::all_of).unwrap_or_default();
    if view.strips.len() == 1 || orders.is_empty() {
        return readings;
    }
    let outer = std::mem::replace(&mut book.node_orders, orders);
    let readings = search(view, book);
    book.node_orders = outer;
    readings
}

fn search<'a>(view: &View<'a>, book: &mut Book) -> Vec<Reading<'a>> {
    let is_empty = |strip: &&Strip| strip.slots.iter().all(|slot| slot.sample().value == 0.0);
    let strips: Vec<_> = view
        .strips
        .iter()
        .filter(|strip| view.strips.len() == 1 || !is_empty(strip))
        .collect();
    let all: Vec<_> = strips.iter().map(|strip| matches(strip, book)).collect();
    if let ([strip], [matches]) = (&strips[..], &all[..]) {
        let reading = |found: &Match| {
            Reading::of(
                part(strip, found, view),
                found.alone() - view.cost,
                found.convinces(),
            )
        };
        return matches
            .iter()
            .filter(|_| !view.is_gaussian)
            .map(reading)
            .collect();
    }
    let series: BTreeSet<_> = all
        .iter()
        .flatten()
        .map(|found| &found.rule.series)
        .collect();
    series
        .into_iter()
        .filter_map(|series| table_of(series, view, &strips, &all, book.only))
        .collect()
}

/// The strips as rules of one series. A strip of another series must convince by itself.
fn table_of<'a>(
    series: &str,
    view: &View<'a>,
    strips: &[&Strip<'a>],
    all: &[Vec<Match>],
    stated: bool,
) -> Option<Reading<'a>> {
    let (mut parts, mut unexplained) = (Vec::new(), Vec::new());
    let mut bits = -view.cost - 3.0;
    let mut seen = HashSet::new();
    let (mut members, mut mixed) = (0, false);
    for (strip, matches) in strips.iter().zip(all) {
        let worth = |found: &Match| match found.rule.series == series {
            true => found
                .is_plausible()
                .then_some(found.bits - 0.25 * found.rule.source.cost),
            false => found.convinces().then_some(found.alone() - 2.0),
        };
        let weighed = matches
            .iter()
            .filter_map(|found| Some((worth(found)?, found)));
        let Some((worth, found)) = weighed.max_by(|a, b| a.0.total_cmp(&b.0)) else {
            bits -= if stated { 0.0 } else { 4.0 };
            unexplained.push(strip.slots.clone());
            continue;
        };
        members += usize::from(found.rule.series == series);
        mixed |= found.rule.series != series;
        // The same rule again, as in the rows of a banded matrix, is no new evidence.
        bits += if seen.insert(&found.rule.source.arguments) {
            worth
        } else {
            worth.min(0.0)
        };
        parts.push(part(strip, found, view));
    }
    let explained: usize = parts.iter().map(|part| part.places.len()).sum();
    let left: usize = unexplained.iter().map(Vec::len).sum();
    let flawless = parts
        .iter()
        .all(|part| part.fit.wrong == 0 && part.fit.scale == Scale::Stated);
    let convincing = match unexplained.len() {
        0 => bits >= if flawless { 6.0 } else { 12.0 },
        // A contrived view must account for everything.
        _ => bits >= 20.0 && explained >= left && view.cost < 4.0,
    };
    let title = if mixed {
        "a table of several kinds of rule".to_owned()
    } else {
        format!("a table of {series}")
    };
    let has = |role: Role| parts.iter().any(|part| part.source.role == role);
    let makes_sense = !view.is_gaussian || has(Role::Nodes) && has(Role::Weights);
    (members > 0 && makes_sense).then_some(Reading {
        title,
        parts,
        unexplained,
        bits,
        convincing,
    })
}
