//! Bare rows, with an empty line between pieces.

use super::{Out, Progress};
use crate::fast::Spelling;
use crate::{Error, Table};

const SPELLING: Spelling = Spelling {
    row_open: "",
    separator: ",",
    row_close: "\n",
    between_rows: "",
    quote: "",
    fraction: ["", "/", ""],
};

pub(super) fn write(table: &Table, out: Out, progress: Progress) -> Result<(), Error> {
    for (index, cells) in table.cells(progress)?.iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        cells.write(&SPELLING, out, progress)?;
    }
    Ok(())
}
