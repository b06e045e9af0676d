//! The words of every language that a table is read from.

use std::ops::Range;

/// A range of bytes in the user's text.
pub(crate) type Span = Range<usize>;

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Span,
    /// Whether white space comes before it: `1 -2` is two entries, `1-2` one.
    pub(super) spaced: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Number(Literal),
    /// A name or a path, with Greek letters spelled out and subscripts joined on.
    Name(String),
    Plus,
    Minus,
    PlusMinus,
    Times,
    Divide,
    /// Python's `//`.
    FloorDivide,
    Power,
    /// `\frac` and its kin.
    Fraction,
    /// TeX's infix `\over`.
    Over,
    /// `\sqrt` or `√`.
    Root,
    Open(Bracket),
    Close(Bracket),
    Comma,
    Semicolon,
    Colon,
    Dot,
    /// `&` or `|`.
    Column,
    /// `\\` or `\cr`.
    Row,
    Newline,
    /// `$`, `\[` and the like: the edge of a formula.
    Edge,
    Assign,
    /// `*=`.
    TimesAssign,
    /// `/=`.
    DivideAssign,
    Other,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
    /// `\begin{…}` and `\end{…}`.
    Environment(String),
    /// `\left.` and `\right.`, which pair with anything.
    Invisible,
    /// Eigen's `<<`, which the end of the statement closes.
    Stream,
}

/// A number as it is written.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Literal {
    /// The same digits in the expression syntax: `1.5D+00` is `1.5e+00`.
    pub(crate) text: String,
    /// The digits and the exponent, without a suffix.
    pub(crate) span: Span,
    /// Whether a compiler takes it for an integer.
    pub(crate) integer: bool,
    /// Whether a suffix makes it an `f32`.
    pub(crate) single: bool,
}

impl Literal {
    /// Whether it has digits after a point or an exponent, and so may have been rounded.
    pub(crate) fn is_decimal(&self) -> bool {
        self.text.contains(['.', 'e'])
    }
}

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
    omicron pi rho varsigma sigma tau upsilon phi chi psi omega";

/// The name of a Greek letter, plain or mathematical italic.
pub(super) fn greek_name(letter: char) -> Option<&'static str> {
    let first = match letter {
        'α'..='ω' => 'α',
        '𝛼'..='𝜔' => '𝛼',
        _ => return None,
    };
    GREEK.split(' ').nth(letter as usize - first as usize)
}

pub(super) fn is_greek(name: &str) -> bool {
    let name = name.trim_start_matches("var");
    GREEK
        .split(' ')
        .any(|letter| letter.eq_ignore_ascii_case(name))
}
