//! Manifests: every table of a project, in `basis-gen.toml`.
//!
//! This is `basis-gen generate`, for a project's own xtask:
//!
//! ```
//! use basis_gen::manifest::Manifest;
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("basis-gen.toml");
//! # std::fs::write(&path, "[[table]]\nfamily = 'bernstein'\ndegree = 3\noutput = 'tables.rs'")?;
//! let files = Manifest::read(&path)?.generate()?;
//! assert_eq!(files.drift()?.len(), 1);
//! files.write()?;
//! assert!(files.drift()?.is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod entry;
mod files;
mod join;
mod origin;

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::{Error, Source};
use entry::Entry;
pub use files::{Drift, Files};

/// The tables of a project, each with the file that it goes to.
#[derive(Debug)]
pub struct Manifest {
    path: PathBuf,
    source: Source,
    entries: Vec<Entry>,
}

impl Manifest {
    /// Reads a manifest. The paths in it are relative to its folder.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, is not TOML, is of a later version, or has an unknown key.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let source = crate::input::read_text(path)?;
        let entries = entry::read(&source, path.parent().unwrap_or(Path::new("")))?;
        Ok(Self {
            path: path.to_owned(),
            source,
            entries,
        })
    }

    /// Derives every table, and writes nothing yet.
    ///
    /// # Errors
    ///
    /// That of the first table that is refused, or that cannot share its file, shown in place.
    pub fn generate(&self) -> Result<Files, Error> {
        let parts: Vec<_> = self
            .entries
            .par_iter()
            .map(|entry| join::Part::new(entry, &self.source))
            .collect();
        let parts = parts.into_iter().collect::<Result<Vec<_>, _>>()?;
        let warnings = parts
            .iter()
            .flat_map(|part| part.warnings.clone())
            .collect();
        Ok(Files::new(
            &self.path,
            join::files(parts, &self.path, &self.source)?,
            warnings,
        ))
    }
}
