//! Audits of printed coefficient tables, and proofs of continuity at patch borders.

mod claims;
#[doc(hidden)]
pub mod cli;
pub mod continuity;
mod judge;
mod report;
pub mod table;
mod worked;

pub use claims::Audit;
pub use judge::Verdict;
pub use report::{Format, Report};
