//! The choices that make a surface of a net.

use std::fmt;
use std::ops::Index;
use std::str::FromStr;

use crate::Error;
use crate::request::choice;

/// One of the two parameters of a surface. The index `i` of a net runs along t, and `j` along u.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Direction {
    /// The first parameter.
    T,
    /// The second parameter.
    U,
}

impl Direction {
    /// t and u, in the order of every pair in this module.
    pub const BOTH: [Self; 2] = [Self::T, Self::U];

    /// The place of the direction in a pair.
    pub fn index(self) -> usize {
        self as usize
    }

    /// `t` or `u`.
    pub fn name(self) -> &'static str {
        ["t", "u"][self]
    }

    /// The direction across this one.
    pub fn other(self) -> Self {
        [Self::U, Self::T][self]
    }

    /// The pair that has `own` at this direction's place.
    pub fn pair<T>(self, own: T, other: T) -> [T; 2] {
        match self {
            Self::T => [own, other],
            Self::U => [other, own],
        }
    }
}

impl<T> Index<Direction> for [T; 2] {
    type Output = T;

    fn index(&self, direction: Direction) -> &T {
        &self[direction.index()]
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The kind of curve that the rows of a net become along one direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// One polynomial through all points.
    Lagrange,
    /// One polynomial through all points, with the net's tangents.
    Hermite,
    /// A quadratic through each three points, and C¹ cubic bridges between them.
    Mixed,
    /// The Bézier curve with the points as controls.
    Bezier,
    /// The B-spline curve with the points as controls.
    Bspline,
    /// The bilinear blend of the Lagrange curves through the four edges. It takes both directions.
    Coons,
}

impl Method {
    const ALL: [(Self, &str); 6] = [
        (Self::Lagrange, "lagrange"),
        (Self::Hermite, "hermite"),
        (Self::Mixed, "mixed"),
        (Self::Bezier, "bezier"),
        (Self::Bspline, "bspline"),
        (Self::Coons, "coons"),
    ];

    /// One method for both directions, or two with a comma between them.
    pub(super) fn pair(text: &str) -> Result<[Self; 2], Error> {
        let methods: Vec<Self> = text.split(',').map(str::parse).collect::<Result<_, _>>()?;
        match methods[..] {
            [both] => Ok([both; 2]),
            [t, u] if (t == Self::Coons) != (u == Self::Coons) => Err(Error::new(
                "coons blends all four edges, so it cannot be paired; give `--method coons` alone",
            )),
            [t, u] => Ok([t, u]),
            _ => Err(Error::new("give one method, or one for t and one for u")),
        }
    }

    /// Whether the curve passes through its points, each at its node.
    pub(super) fn interpolates(self) -> bool {
        !matches!(self, Self::Bezier | Self::Bspline)
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text
            .trim()
            .to_lowercase()
            .replace('é', "e")
            .replace('-', "")
            .as_str()
        {
            "ruled" => Err(Error::new(
                "for a ruled surface, pair the method of its two curves with lagrange, \
                 as in hermite,lagrange",
            )),
            word => choice("method", word, &Self::ALL),
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Self::ALL[*self as usize].1)
    }
}

/// The mixed derivatives Sₜᵤ at the corners of patches that have tangents in both directions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Twists {
    /// Those of a Hermite net (zero if it has none), or those that the mixed scheme derives.
    #[default]
    Given,
    /// Zero vectors.
    Zero,
}
