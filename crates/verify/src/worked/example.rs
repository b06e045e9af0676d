//! A worked example: a net, and the patches that are printed for it.

use basis_gen::Error;
use rayon::prelude::*;

use super::coordinate::{Coordinate, NAMES};
use super::joins;
use super::record::{Fields, PrintedPatch, Worked, at};
use crate::claims::{Outcome, Record};

/// An outcome for each printed coordinate, and one for the joins if an order is claimed.
pub(super) fn audit(record: &Record) -> Result<Vec<Outcome>, Error> {
    let fields: Fields = record.parse()?;
    if let Some(result) = fields.results.first() {
        return Err(at(record, &result.printed)(
            "`results` belong to an [[area]], not to an [[example]]",
        ));
    }
    let worked = Worked::read(&fields, record)?;
    if worked.patches.is_empty() {
        return Err(at(record, &fields.method)(
            "this example prints no surface; add an [[example.patch]] with x, y and z",
        ));
    }
    let mut outcomes = coordinates(record.id(), &worked);
    if let Some(title) = &fields.title {
        for outcome in &mut outcomes {
            outcome
                .details
                .insert("title".into(), title.as_str().into());
        }
    }
    if let Some(order) = fields.order {
        let verdicts: Vec<_> = outcomes.iter().map(|outcome| outcome.verdict).collect();
        let joins = joins::judge(record.id(), &worked, verdicts.as_chunks().0, order);
        outcomes.push(joins.map_err(at(record, &fields.method))?);
    }
    Ok(outcomes)
}

/// The outcomes of x, y and z of each printed patch in turn.
pub(super) fn coordinates(id: &str, worked: &Worked) -> Vec<Outcome> {
    let judge = |patch: &PrintedPatch, axis: usize| {
        let parts = [Some(id), patch.name.as_deref(), Some(NAMES[axis])];
        let id = parts.into_iter().flatten().collect::<Vec<_>>().join(":");
        let mut outcome = Coordinate::new(worked, patch, axis).judge(id);
        outcome.blocks.extend(patch.note.clone().map(Into::into));
        outcome
    };
    let all = (0..NAMES.len() * worked.patches.len()).into_par_iter();
    all.map(|k| judge(&worked.patches[k / NAMES.len()], k % NAMES.len()))
        .collect()
}
