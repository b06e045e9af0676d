//! What an audit says of a claim.

use std::fmt;

use serde::Serialize;

/// The judgement on a printed table or formula. Later verdicts are the worse ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// Every entry equals the exact value.
    Confirmed,
    /// Every entry is exact, or is the exact value rounded at its printed digits.
    Rounded,
    /// At least one entry is neither.
    Refuted,
    /// Too little could be read to say.
    Unreadable,
    /// No family fits.
    Unknown,
}

impl Verdict {
    /// Whether the claim stands: it is confirmed or rounded.
    pub fn holds(self) -> bool {
        matches!(self, Self::Confirmed | Self::Rounded)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Confirmed => "confirmed",
            Self::Rounded => "rounded",
            Self::Refuted => "refuted",
            Self::Unreadable => "unreadable",
            Self::Unknown => "unknown",
        })
    }
}
