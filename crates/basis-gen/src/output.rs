//! Writing files.

use std::io::Write;
use std::path::Path;

use crate::Error;

/// Writes a file once its whole content is known.
pub fn write_file(
    path: &Path,
    write: impl FnOnce(&mut (dyn Write + Send)) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    Ok(std::fs::write(path, bytes)?)
}
