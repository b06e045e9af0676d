//! Exact coefficient tables.
