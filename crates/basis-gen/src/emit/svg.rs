//! A plot of the blending functions, or of weights over their nodes.

use super::Out;
use crate::{Error, Table};

pub(super) fn admit(_: &Table) -> Result<(), Error> {
    Err(Error::new("svg is not available yet"))
}

pub(super) fn write(table: &Table, _: Out) -> Result<(), Error> {
    admit(table)
}
