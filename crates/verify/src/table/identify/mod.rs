//! Finds what a table is: which family, with which parameters, in which layout.
//!
//! Every exact table comes from a `basis-gen` request, so the command that is reported is the
//! one that was checked. Candidates are the famous tables of the right size ([`bases`],
//! [`rule_book`]) and those whose parameters the entries give away ([`roots`], [`parameters`]).
//! [`evidence`] weighs each against chance.

mod bases;
mod derive;
mod evidence;
mod forms;
mod matching;
mod matrices;
mod named;
mod parameters;
mod reading;
mod roots;
mod rule_book;
mod rules;
mod views;

use std::collections::HashSet;
use std::fmt::Display;

use rayon::prelude::*;

use self::bases::Candidate;
pub(super) use self::derive::{exact, nodes_of};
pub(super) use self::evidence::{Sample, Scale};
use self::matching::{Book, NodeOrder};
use self::matrices::{Grid, best_layout};
pub(super) use self::named::Named;
pub(super) use self::reading::{Multiplier, Part, Reading, Role, Slot};
use self::views::View;
use super::sheet::Sheet;

/// A flawless reading with this many bits to spare ends the search.
const CONCLUSIVE: f64 = 20.0;

/// The matrices that cost fewer bits than this are tried first.
const FAMOUS: f64 = 4.6;

/// A second reading is shown if it is within this many bits of the first.
const RIVAL: f64 = 8.0;

/// The most readings that are shown beside the chosen one.
const MAX_RIVALS: usize = 2;

/// What the search came to.
pub(super) enum Outcome<'a> {
    /// The reading to judge by, then any others that fit nearly as well.
    Identified(Reading<'a>, Vec<Reading<'a>>),
    /// Nothing fits well enough; perhaps something comes near.
    Unknown(Option<Reading<'a>>),
}

/// Identifies the tables of one text, in order.
#[derive(Default)]
pub(super) struct Identifier {
    book: Book,
}

impl Identifier {
    /// Searches every family, and the one that the text itself `mentions`.
    pub(super) fn identify<'a>(
        &mut self,
        sheet: &'a Sheet,
        mentions: Option<&Named>,
    ) -> Outcome<'a> {
        let grids = Grid::all(sheet, mentions.map(Named::shape));

        let symbols = sheet.symbols();
        let mut readings = mentions
            .map(|named| named.matrix_readings(&grids))
            .unwrap_or_default();
        let is_settled = |readings: &[Reading], bits| {
            readings
                .iter()
                .any(|reading| reading.wrong() == 0 && reading.convincing && reading.bits >= bits)
        };
        for grid in &grids {
            if is_settled(&readings, CONCLUSIVE) {
                break;
            }
            let candidates = bases::candidates(grid.rows, grid.columns, &symbols, grid.looks());
            let (famous, rare): (Vec<_>, Vec<_>) = candidates
                .into_iter()
                .partition(|candidate| candidate.source.cost < FAMOUS);
            readings.extend(catalogued(grid, &famous));
            if !is_settled(&readings, CONCLUSIVE) && !readings.iter().any(is_overwhelming) {
                readings.extend(catalogued(grid, &rare));
            }
            if !is_settled(&readings, 0.0) && !readings.iter().any(is_overwhelming) {
                let recovered = recovered(grid);
                let values: Vec<_> = recovered
                    .par_iter()
                    .map(|candidate| derive::samples(&candidate.source))
                    .collect();
                let pairs = recovered.iter().zip(values);
                readings.extend(
                    pairs.filter_map(|(candidate, values)| best_layout(grid, candidate, &values?)),
                );
            }
        }
        if !is_settled(&readings, RIVAL)
            && !readings
                .iter()
                .any(|reading| reading.convincing && reading.bits >= CONCLUSIVE)
        {
            self.book.named = mentions.map(Named::rules).unwrap_or_default();
            for view in views::views(sheet).into_iter().filter(View::is_orderly) {
                readings.extend(rules::readings(&view, &mut self.book));
                if is_settled(&readings, CONCLUSIVE)
                    && readings
                        .iter()
                        .any(|r| r.convincing && r.unexplained.is_empty())
                {
                    break;
                }
            }
        }
        let outcome = choose(readings);
        self.book.node_orders = match &outcome {
            Outcome::Identified(reading, _) => NodeOrder::all_of(reading),
            Outcome::Unknown(_) => Vec::new(),
        };
        outcome
    }
}

fn catalogued<'a>(grid: &Grid<'a>, candidates: &[Candidate]) -> Vec<Reading<'a>> {
    let values = derive::remembered(candidates.iter().map(|candidate| &candidate.source));
    let pairs = candidates.iter().zip(values);
    pairs
        .filter_map(|(candidate, values)| best_layout(grid, candidate, values.as_deref()?))
        .collect()
}

/// Whether so few entries of so many are wrong that no other parameters could do better.
fn is_overwhelming(reading: &Reading) -> bool {
    reading.bits > 500.0 && reading.wrong() * 20 < reading.right()
}

/// The layout in which the sheet is most like the table that the user has named, if it has the
/// shape for any.
pub(super) fn lay_out<'a>(sheet: &'a Sheet, named: &Named) -> Option<Reading<'a>> {
    let grids = Grid::all(sheet, Some(named.shape()));
    let mut readings = named.matrix_readings(&grids);
    if readings.iter().all(|reading| reading.wrong() > 0) {
        for grid in grids.iter().filter(|_| named.is_dual_basis()) {
            for candidate in recovered(grid) {
                let values =
                    derive::samples(&candidate.source).filter(|values| named.has_rows_of(values));
                readings.extend(values.and_then(|values| best_layout(grid, &candidate, &values)));
            }
        }
    }
    let mut book = Book::of_only(named.rules());
    for view in views::views(sheet).iter().filter(|_| named.shape().0 == 1) {
        readings.extend(rules::readings(view, &mut book));
    }
    readings
        .into_iter()
        .reduce(|best, next| if next.bits > best.bits { next } else { best })
}

/// The bases whose parameters a square grid gives away, in any layout.
fn recovered(grid: &Grid) -> Vec<Candidate> {
    let layouts = [(false, false), (true, false), (false, true), (true, true)];
    let factor = Multiplier::product(&grid.factors);
    let recover = |&(transposed, ascending): &(bool, bool)| {
        let mut slots = grid.oriented(transposed, ascending);
        let samples: Vec<Vec<_>> = slots
            .iter()
            .map(|row| row.iter().map(Slot::sample).collect())
            .collect();
        let mut found = roots::dual_bases(&samples);
        found.extend(parameters::bases(&slots, &factor));
        slots.reverse();
        found.extend(parameters::bases(&slots, &factor));
        found
    };
    let layouts = layouts.par_iter().filter(|_| grid.rows == grid.columns);
    let mut found: Vec<_> = layouts.flat_map_iter(recover).collect();
    let mut seen = HashSet::new();
    found.retain(|candidate| seen.insert(candidate.source.arguments.clone()));
    found
}

fn choose(mut readings: Vec<Reading>) -> Outcome {
    readings.retain(|reading| reading.bits.is_finite());
    readings.sort_by(|a, b| b.bits.total_cmp(&a.bits));
    let (mut convincing, rest): (Vec<_>, Vec<_>) =
        readings.into_iter().partition(|reading| reading.convincing);
    let Some(best) = convincing.first().map(|best| best.bits) else {
        let is_near = |reading: &Reading| {
            reading.bits > -1.0 && reading.right() >= 2 * reading.wrong().max(1)
        };
        return Outcome::Unknown(rest.into_iter().find(is_near));
    };
    convincing.retain(|reading| reading.bits >= best - RIVAL);
    // A matrix that needs a factor which is nowhere printed is not taken to be right while it may
    // as well be another one with a slip in it.
    let is_slipped =
        |reading: &Reading| reading.is_as_printed() && reading.wrong() > 0 && reading.is_matrix();
    let first = convincing
        .iter()
        .position(is_slipped)
        .filter(|_| !convincing[0].is_as_printed() && convincing[0].wrong() == 0);
    let chosen = convincing.remove(first.unwrap_or(0));
    let mut rivals: Vec<Reading> = Vec::new();
    for reading in convincing {
        let is_plainer = chosen.wrong() == 0
            && chosen.is_as_printed()
            && (reading.wrong() > 0 || !reading.is_as_printed() || chosen.is_matrix());
        let is_new = std::iter::once(&chosen)
            .chain(&rivals)
            .all(|shown| !reading.repeats(shown));
        if is_new
            && !is_plainer
            && reading.unexplained.len() <= chosen.unexplained.len()
            && rivals.len() < MAX_RIVALS
        {
            rivals.push(reading);
        }
    }
    Outcome::Identified(chosen, rivals)
}

/// Values with commas between, as `--nodes` takes them.
fn list<T: Display>(values: impl IntoIterator<Item = T>) -> String {
    values
        .into_iter()
        .map(|value| value.to_string())
        .collect::<Vec<_>>()
        .join(",")
}
