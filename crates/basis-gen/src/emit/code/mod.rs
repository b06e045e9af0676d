//! Tables as source code.

use super::Out;
use crate::{Error, Table};

pub(super) fn admit(_: &Table) -> Result<(), Error> {
    Err(Error::new("code formats are not available yet"))
}

pub(super) fn write(table: &Table, _: Out) -> Result<(), Error> {
    admit(table)
}
