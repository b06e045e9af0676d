//! Audits and proofs.
