//! Holds what is printed against what is exact: whether they agree, and if not, the likely cause.

mod agreement;
mod cause;
mod judgement;
mod pattern;
mod printed;
mod repair;
mod terms;
mod verdict;

pub(crate) use agreement::{Agreement, Rounded, compare};
pub(crate) use cause::{Cause, cause};
pub(crate) use judgement::{Judgement, Wrong};
pub(crate) use printed::Printed;
pub(crate) use repair::sample;
pub(crate) use terms::Terms;
pub use verdict::Verdict;

/// The precision of the enclosures that [`compare`] needs: 100 digits, and room to lose as many.
pub(crate) const BITS: u64 = 700;
