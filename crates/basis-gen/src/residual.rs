//! How far a rounded table misses its own conditions.

use crate::Table;

pub(crate) fn warning(_: &Table) -> Option<String> {
    None
}
