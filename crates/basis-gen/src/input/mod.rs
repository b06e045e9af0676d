//! Files as people save them.
//!
//! Every reader takes the same steps: `decode` turns bytes into text (a workbook becomes
//! tab-separated text), `split` or `json` cuts the text into cells, `heading` sets titles and
//! the header apart, and `numerals` reads the cells. A step that finds two readings refuses.

mod cell;
mod columns;
mod decode;
mod heading;
mod json;
mod lines;
mod net;
mod nodes;
mod numerals;
mod patches;
mod points;
mod split;
#[cfg(test)]
mod tests;
#[cfg(feature = "spreadsheets")]
mod workbook;

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::{Error, Source, Written};

pub use decode::Saved;
pub(crate) use net::NetCells;
pub use patches::{PatchCells, parse_patches};

/// The largest file that is read.
const MAX_BYTES: usize = 32 << 20;
/// The most cells, or JSON values, in a file.
const MAX_CELLS: usize = 1_000_000;

/// The text of a file, whatever its encoding, with `\n` for every line end. `-` is standard input.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("nodes.txt");
/// std::fs::write(&path, b"\xFF\xFE0\0\r\0\n\01\0")?; // UTF-16, from Windows
/// assert_eq!(basis_gen::input::read_text(&path)?.text(), "0\n1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the file cannot be read, is not text, or is larger than 32 MiB.
pub fn read_text(path: &Path) -> Result<Source, Error> {
    read_saved(path).map(|(source, _)| source)
}

/// Like [`read_text`], for a text that is to be edited and saved as it was.
pub fn read_saved(path: &Path) -> Result<(Source, Saved), Error> {
    let name = name_of(path);
    decoded(&name, read_bytes(path, &name)?)
}

/// The nodes of a file that has one on each line, or all in one row.
pub(crate) fn read_nodes(path: &Path) -> Result<Vec<Written>, Error> {
    nodes::parse(&read_cells(path)?)
}

/// The points of a file: at least one, and all of one dimension.
pub(crate) fn read_points(path: &Path) -> Result<Vec<Vec<Written>>, Error> {
    points::parse(&read_cells(path)?)
}

/// The points (x, y, z) of a file that samples a function z(x, y).
pub(crate) fn read_samples(path: &Path) -> Result<Vec<[Written; 3]>, Error> {
    points::parse_samples(&read_cells(path)?)
}

/// The points, tangents and twists that a file gives of a net.
pub(crate) fn read_net(path: &Path) -> Result<NetCells, Error> {
    net::parse(&read_cells(path)?)
}

/// Like [`read_text`], but also for a workbook, whose sheet may be named as in `nets.xlsx#Roof`.
fn read_cells(path: &Path) -> Result<Source, Error> {
    let (file, sheet) = sheet_of(path).map_or((path.into(), None), |(f, s)| (f, Some(s)));
    let name = name_of(&file);
    let bytes = read_bytes(&file, &name)?;
    if decode::is_workbook(&bytes) {
        #[cfg(feature = "spreadsheets")]
        return workbook::read(&name, &bytes, sheet);
        #[cfg(not(feature = "spreadsheets"))]
        return Err(Error::new(format!(
            "{name} is a workbook; save it as CSV, or turn on basis-gen's `spreadsheets` feature"
        )));
    }
    match sheet {
        Some(sheet) => Err(Error::new(format!(
            "{name} is not a workbook, so it has no sheet `{sheet}`"
        ))),
        None => decoded(&name, bytes).map(|(source, _)| source),
    }
}

fn decoded(name: &str, bytes: Vec<u8>) -> Result<(Source, Saved), Error> {
    match decode::text(bytes) {
        Ok((text, saved)) => Ok((Source::new(name, text), saved)),
        Err(cause) => Err(Error::new(format!("{name} {cause}"))),
    }
}

/// The two parts of `FILE#SHEET`, unless a file has that whole name.
fn sheet_of(path: &Path) -> Option<(PathBuf, &str)> {
    let name = path.file_name()?.to_str()?;
    let mut splits = name
        .match_indices('#')
        .map(|(at, _)| (path.with_file_name(&name[..at]), &name[at + 1..]));
    splits.find(|(file, _)| file.is_file() && !path.exists())
}

fn name_of(path: &Path) -> String {
    if path == Path::new("-") {
        "standard input".to_owned()
    } else {
        path.display().to_string()
    }
}

fn read_bytes(path: &Path, name: &str) -> Result<Vec<u8>, Error> {
    // A pipe or a device has no size to ask for, so the limit is on what is read.
    let limit = MAX_BYTES as u64 + 1;
    let mut bytes = Vec::new();
    let outcome = if path == Path::new("-") {
        io::stdin().lock().take(limit).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| file.take(limit).read_to_end(&mut bytes))
    };
    outcome.map_err(|cause| Error::new(format!("cannot read {name}: {cause}")))?;
    if bytes.len() > MAX_BYTES {
        return Err(too_large(name));
    }
    Ok(bytes)
}

fn too_large(name: &str) -> Error {
    Error::new(format!(
        "{name} is larger than the limit of {} MiB for a file; keep only the part that you need",
        MAX_BYTES >> 20
    ))
}

fn too_many_cells(name: &str) -> Error {
    Error::new(format!(
        "{name} has more than the limit of {MAX_CELLS} cells; keep only the part that you need"
    ))
}
