//! The readers of files.

use std::path::Path;

use crate::{Error, Source, Written};

/// The text of a file.
pub fn read_text(path: &Path) -> Result<Source, Error> {
    Ok(Source::new(
        path.display().to_string(),
        std::fs::read_to_string(path)?,
    ))
}

pub(crate) fn read_points(path: &Path) -> Result<Vec<Vec<Written>>, Error> {
    let (source, mut at) = (read_text(path)?, 0);
    let line = |line: &str| {
        at += line.len();
        Written::list(&source, at - line.len()..at)
    };
    source.text().split_inclusive('\n').map(line).collect()
}

pub(crate) fn read_nodes(path: &Path) -> Result<Vec<Written>, Error> {
    Ok(read_points(path)?.concat())
}

pub(crate) fn read_samples(path: &Path) -> Result<Vec<[Written; 3]>, Error> {
    read_points(path)?
        .into_iter()
        .map(|point| {
            point
                .try_into()
                .map_err(|_| Error::new("a point needs x, y and z"))
        })
        .collect()
}
