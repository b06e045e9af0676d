//! Claims about surfaces: worked examples, areas, and borders that are said to be smooth.

mod area;
mod borders;
mod control;
mod coordinate;
mod example;
mod joins;
mod printed;
mod record;

use basis_gen::Error;

use crate::claims::{Outcome, Record};

/// The arrays of a claims file that this module judges.
pub(crate) const KINDS: &[&str] = &["example", "area", "borders"];

/// The outcomes of one record of one of the [`KINDS`].
pub(crate) fn audit(kind: &str, record: &Record) -> Result<Vec<Outcome>, Error> {
    match kind {
        "area" => area::audit(record).map(|outcome| vec![outcome]),
        "borders" => borders::audit(record),
        _ => example::audit(record),
    }
}
