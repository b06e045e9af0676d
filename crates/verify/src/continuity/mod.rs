//! Proofs of continuity.
