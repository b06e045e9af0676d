//! Proofs of how smoothly patches join: for every net of a size, or for given patches.

mod border;
mod general;
mod given;
mod json;
mod layout;
mod peak;
mod size;
mod wording;

use std::path::Path;

use basis_gen::Error;
use basis_gen::surface::Options;

use crate::report::{Format, Smoothness};

pub(crate) use border::{Border, Layout};
pub(crate) use general::Proof;
pub(crate) use given::{Join, Joins, Patch};
pub(crate) use peak::DIGITS;
pub use size::NetSize;
pub(crate) use wording::{census, class, exactly, indices, label, prose};

/// The order of continuity of every border of a surface, with its proof.
///
/// Nothing is sampled: the derivatives on the two sides of a border are compared as polynomials.
///
/// ```
/// use basis_gen::surface::Options;
/// use verify::Format;
/// use verify::continuity::Continuity;
///
/// let proof = Continuity::of_every_net(&Options::new("mixed"), [6, 6])?;
/// assert!(proof.holds(1) && !proof.holds(2));
/// assert!(proof.render(1, Format::Text).contains("All 12 borders are C¹ and not C²."));
/// # Ok::<(), basis_gen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Continuity(Subject);

#[derive(Clone, Debug)]
enum Subject {
    EveryNet(Box<Proof>),
    Patches(Joins),
}

impl Continuity {
    /// Settles every net with `size` points along t and along u.
    ///
    /// # Errors
    ///
    /// If the options fit no net of that size, or the net has more than 100,000 points.
    pub fn of_every_net(options: &Options, size: [usize; 2]) -> Result<Self, Error> {
        let proof = Proof::new(options, size)?;
        Ok(Self(Subject::EveryNet(Box::new(proof))))
    }

    /// Settles the patches of a file, in the JSON that `basis-gen surface` writes.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("roof.json");
    /// std::fs::write(&path, r#"{"patches": [
    ///     {"t": [-1, 0], "u": [0, 1], "x": "t", "y": "u", "z": "1 + t"},
    ///     {"t": [0, 1], "u": [0, 1], "x": "t", "y": "u", "z": "1 - t"}]}"#)?;
    /// let ridge = verify::continuity::Continuity::of_patches(&path)?;
    /// assert!(ridge.holds(0) && !ridge.holds(1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the file cannot be read, a coordinate is no polynomial, or two patches overlap.
    pub fn of_patches(path: &Path) -> Result<Self, Error> {
        Ok(Self(Subject::Patches(given::read(path)?)))
    }

    /// Whether every border is Cᵏ for k = `order`.
    pub fn holds(&self, order: usize) -> bool {
        let lowest = match &self.0 {
            Subject::EveryNet(proof) => proof.orders().min(),
            Subject::Patches(joins) => joins.orders().min(),
        };
        lowest.is_none_or(|lowest| lowest >= Smoothness::Order(order))
    }

    /// The proof as one file's text. It says which borders are below `order`.
    pub fn render(&self, order: usize, format: Format) -> String {
        match (&self.0, format) {
            (_, Format::Json) => json::render(self, order),
            (Subject::EveryNet(proof), _) => proof.document(order).render(format),
            (Subject::Patches(joins), _) => joins.document(order).render(format),
        }
    }
}
