//! The formats. They know nothing of families.

mod cells;
mod code;
mod csv;
mod json;
pub(crate) mod latex;
mod svg;
mod text;

use std::io::Write;
use std::path::Path;
use std::str::FromStr;

use exact_poly::Rounding;

use crate::certify::Numbers;
use crate::error::brief;
use crate::request::choice;
use crate::table::Layout;
use crate::{Error, Table};
pub(crate) use cells::spell;
pub(crate) use svg::escaped;

/// Where a format writes.
pub(crate) type Out<'a> = &'a mut (dyn Write + Send);

/// Called after each row that is derived while it is written.
pub(crate) type Progress<'a> = &'a (dyn Fn() + Sync);

/// The value of `--format`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Format {
    #[default]
    Text,
    Latex,
    Rust,
    Json,
    Csv,
    C,
    Python,
    Matlab,
    Mathematica,
    Svg,
    Obj,
    Stl,
}

impl Format {
    /// Each format with its name and its extensions.
    const ALL: [(Self, &str, &[&str]); 12] = [
        (Self::Text, "text", &["txt"]),
        (Self::Latex, "latex", &["tex"]),
        (Self::Rust, "rust", &["rs"]),
        (Self::Json, "json", &["json"]),
        (Self::Csv, "csv", &["csv"]),
        (Self::C, "c", &["h", "c", "hpp", "hh", "cpp", "cc"]),
        (Self::Python, "python", &["py"]),
        (Self::Matlab, "matlab", &["m"]),
        (Self::Mathematica, "mathematica", &["wl", "wls"]),
        (Self::Svg, "svg", &["svg"]),
        (Self::Obj, "obj", &["obj"]),
        (Self::Stl, "stl", &["stl"]),
    ];

    pub(crate) fn name(self) -> &'static str {
        Self::ALL
            .iter()
            .find(|(format, ..)| *format == self)
            .map_or("", |(_, name, _)| name)
    }

    /// The format that a file's extension stands for.
    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?.to_ascii_lowercase();
        Self::ALL
            .iter()
            .find(|(.., extensions)| extensions.contains(&extension.as_str()))
            .map(|(format, ..)| *format)
    }

    /// `None` is exact where the values allow it.
    pub(crate) fn default_numbers(self) -> Option<Numbers> {
        matches!(self, Self::Rust | Self::C).then_some(Numbers::Rounded(Rounding::F64))
    }

    pub(crate) fn is_code(self) -> bool {
        matches!(
            self,
            Self::Rust | Self::C | Self::Python | Self::Matlab | Self::Mathematica
        )
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        choice(
            "format",
            text,
            &Self::ALL.map(|(format, name, _)| (format, name)),
        )
    }
}

/// How a table is to be written.
#[derive(Clone, Debug)]
pub(crate) struct Presentation {
    pub(crate) format: Format,
    pub(crate) rounding: Option<Rounding>,
    pub(crate) layout: Layout,
    /// An [`identifier`].
    pub(crate) name: String,
    pub(crate) evaluator: bool,
    /// The command that makes the table, on one line. It holds the user's text.
    pub(crate) command: String,
}

impl Default for Presentation {
    fn default() -> Self {
        Self {
            format: Format::Text,
            rounding: None,
            layout: Layout::default(),
            name: "M".into(),
            evaluator: false,
            command: String::new(),
        }
    }
}

/// The value of `--name`, which has the form of a name in every language.
pub(crate) fn identifier(text: &str) -> Result<String, Error> {
    let valid = text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if !valid {
        let shown = brief(&text.escape_debug());
        return Err(Error::new(format!(
            "`{shown}` is no identifier; use a letter, then letters, digits and _"
        )));
    }
    Ok(text.to_owned())
}

/// Refuses a pairing of table, format and numbers that has no meaning.
pub(crate) fn admit(table: &Table) -> Result<(), Error> {
    let Presentation {
        format,
        rounding,
        evaluator,
        ..
    } = table.presentation;
    let refuse = |message: &str| Err(Error::new(message));
    match (format, rounding) {
        (Format::Obj | Format::Stl, _) => refuse(
            "obj and stl are meshes, which only `surface` gives; for a picture, use --format svg",
        ),
        _ if evaluator && !format.is_code() => refuse(
            "--evaluator adds a function to code; use --format rust, c, python, matlab or mathematica",
        ),
        (Format::Svg, _) => svg::admit(table),
        (_, Some(Rounding::Digits(_))) if table.is_symbolic() => {
            refuse("symbols have no digits; use --numbers exact, or put numbers for the symbols")
        }
        _ if format.is_code() => code::admit(table),
        (_, Some(_)) if table.is_symbolic() => refuse(
            "symbols cannot be rounded; use --numbers exact, or --format rust for a function of them",
        ),
        _ => Ok(()),
    }
}

/// Writes a table that was [admitted](admit).
pub(crate) fn write(table: &Table, out: Out, progress: Progress) -> Result<(), Error> {
    match table.presentation.format {
        Format::Text => text::write(table, out, progress),
        Format::Latex => latex::write(table, out, progress),
        Format::Json => json::write(table, out, progress),
        Format::Csv => csv::write(table, out, progress),
        Format::Svg => svg::write(table, out),
        Format::Obj | Format::Stl => admit(table),
        Format::Rust | Format::C | Format::Python | Format::Matlab | Format::Mathematica => {
            code::write(table, out)
        }
    }
}
