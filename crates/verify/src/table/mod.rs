//! Audits of pasted tables.
