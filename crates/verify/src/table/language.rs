//! The languages that a table may be written in, and the little that differs between them.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use basis_gen::Error;

/// The language of a pasted table.
///
/// One tokenizer reads them all. The language settles what starts a comment, whether `1/2` is 0,
/// and how a corrected entry is spelled.
///
/// ```
/// use verify::table::Language;
///
/// assert_eq!("c++".parse::<Language>()?, Language::Cpp);
/// assert_eq!(Language::of_path("rules.f90".as_ref()), Some(Language::Fortran));
/// # Ok::<(), basis_gen::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// C.
    C,
    /// C++, with Eigen, CUDA and Objective-C++.
    Cpp,
    /// Java, and C#, Kotlin, Scala and Go, which divide integers as it does.
    Java,
    /// GLSL, and the other shading languages.
    Glsl,
    /// Rust.
    Rust,
    /// Fortran, in free or fixed form.
    Fortran,
    /// Python and NumPy, and R.
    Python,
    /// Julia.
    Julia,
    /// MATLAB and Octave.
    Matlab,
    /// Mathematica.
    Mathematica,
    /// JavaScript and TypeScript, and Swift and Dart, where `1/2` is also a half.
    JavaScript,
    /// JSON.
    Json,
    /// LaTeX.
    Latex,
    /// Markdown, with its formulas and fenced code.
    Markdown,
    /// Plain columns, CSV, or code in a language that is not stated.
    Text,
}

impl Language {
    /// Every language.
    pub const ALL: &[Self] = &[
        Self::C,
        Self::Cpp,
        Self::Java,
        Self::Glsl,
        Self::Rust,
        Self::Fortran,
        Self::Python,
        Self::Julia,
        Self::Matlab,
        Self::Mathematica,
        Self::JavaScript,
        Self::Json,
        Self::Latex,
        Self::Markdown,
        Self::Text,
    ];

    /// The language that a file's extension names.
    pub fn of_path(path: &Path) -> Option<Self> {
        Self::named(path.extension()?.to_str()?)
    }

    pub(super) fn named(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        let is_named = |language: &Self| language.names().1.split(' ').any(|known| known == name);
        Self::ALL.iter().copied().find(is_named)
    }

    /// The name in prose, then the names for `--language` (the usual one first) and the extensions.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::C => ("C", "c h"),
            Self::Cpp => (
                "C++",
                "cpp c++ eigen cc cxx hpp hh hxx inl ipp tcc cu cuh cuda mm ino",
            ),
            Self::Java => ("Java", "java cs c# csharp kt kotlin scala go"),
            Self::Glsl => (
                "GLSL",
                "glsl vert frag geom comp tesc tese vs fs hlsl fx shader metal osl cl slang",
            ),
            Self::Rust => ("Rust", "rust rs"),
            Self::Fortran => ("Fortran", "fortran f for ftn f77 f90 f95 f03 f08"),
            Self::Python => ("Python", "python py numpy pyx sage r"),
            Self::Julia => ("Julia", "julia jl"),
            Self::Matlab => ("MATLAB", "matlab m octave"),
            Self::Mathematica => ("Mathematica", "mathematica wl wls wolfram nb"),
            Self::JavaScript => ("JavaScript", "javascript js mjs typescript ts swift dart"),
            Self::Json => ("JSON", "json"),
            Self::Latex => ("LaTeX", "latex tex ltx math"),
            Self::Markdown => ("Markdown", "markdown md mdx rmd qmd"),
            Self::Text => ("plain text", "text txt csv tsv dat"),
        }
    }

    /// The dialect to read `text` in. A guess never makes `1/2` wrong.
    pub(super) fn settle(stated: Option<Self>, text: &str) -> Self {
        let has = |marks: &[&str]| marks.iter().any(|mark| text.contains(mark));
        match stated {
            // MATLAB and Mathematica share the extension `.m`.
            Some(Self::Matlab) if has(&["(*", "Sqrt[", ":="]) && !has(&["%"]) => Self::Mathematica,
            Some(Self::Text) | None if has(&["```", "|--", "| --", "|:-", "| :-"]) => {
                Self::Markdown
            }
            Some(Self::Text) | None if has(&["\\begin{", "frac{", "\\\\\n", "\\cr"]) => Self::Latex,
            Some(language) => language,
            None => Self::Text,
        }
    }

    /// Whether `1/2` is 0.
    pub(super) fn divides_integers(self) -> bool {
        matches!(
            self,
            Self::C | Self::Cpp | Self::Java | Self::Glsl | Self::Rust | Self::Fortran
        )
    }

    /// Whether tables may stand among sentences, as columns.
    pub(super) fn is_prose(self) -> bool {
        matches!(self, Self::Latex | Self::Markdown | Self::Text)
    }

    /// Whether `//` and `/*` start comments.
    pub(super) fn has_c_comments(self) -> bool {
        use Language::*;
        matches!(
            self,
            C | Cpp | Java | Glsl | Rust | JavaScript | Json | Text
        )
    }

    /// Whether a space parts the entries between square brackets, and a line break the rows.
    pub(super) fn parts_by_space(self) -> bool {
        matches!(self, Self::Matlab | Self::Julia)
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.names().0)
    }
}

impl FromStr for Language {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::named(name).ok_or_else(|| {
            let usual = Self::ALL
                .iter()
                .filter_map(|language| language.names().1.split(' ').next());
            let usual = usual.collect::<Vec<_>>().join(", ");
            Error::new(format!(
                "unknown language `{name}`; use one of {usual}, csv"
            ))
        })
    }
}
