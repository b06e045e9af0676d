//! The one tokenizer. It never fails: what it does not know is [`Kind::Other`].

use super::literal::{self, starts_with_digit};
use super::token::{Bracket, Kind, Literal, Span, Token};
use crate::table::Language;

pub(super) fn tokens(text: &str, region: Span, language: Language) -> Vec<Token> {
    let mut lexer = Lexer {
        text: &text[..region.end],
        at: region.start,
        language,
        tokens: Vec::new(),
        spaced: false,
        decimal_comma: language.is_prose() && literal::has_decimal_commas(&text[region]),
        quoted_until: 0,
        matrix_until: usize::MAX,
        data: Data::Outside,
    };
    while let Some(next) = lexer.rest().chars().next() {
        if !lexer.skip_comment() && !lexer.skip_continuation() {
            lexer.token(next);
        }
    }
    lexer.tokens
}

/// Where the lexer is in Fortran's `data k / 1, 4, 1 /`, whose slashes are brackets.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Data {
    Outside,
    Names,
    Values,
}

pub(super) struct Lexer<'a> {
    pub(super) text: &'a str,
    pub(super) at: usize,
    pub(super) language: Language,
    tokens: Vec<Token>,
    spaced: bool,
    decimal_comma: bool,
    /// The end of the quoted number that is being read.
    quoted_until: usize,
    /// The closing quote of the matrix that is being read.
    matrix_until: usize,
    pub(super) data: Data,
}

const OPERATORS: &[(&str, Kind)] = &[
    ("<<", Kind::Open(Bracket::Stream)),
    ("==", Kind::Other),
    ("<=", Kind::Other),
    (">=", Kind::Other),
    ("!=", Kind::Other),
    ("+=", Kind::Other),
    ("-=", Kind::Other),
    ("...", Kind::Other),
    ("::", Kind::Other),
    ("=>", Kind::Colon),
    ("->", Kind::Colon),
    (":=", Kind::Assign),
    ("<- ", Kind::Assign),
    (".*=", Kind::TimesAssign),
    ("./=", Kind::DivideAssign),
    ("*=", Kind::TimesAssign),
    ("/=", Kind::DivideAssign),
    (".=", Kind::Assign),
    (".*", Kind::Times),
    (".//", Kind::Divide),
    ("./", Kind::Divide),
    (".^", Kind::Power),
    ("**", Kind::Power),
    ("+/-", Kind::PlusMinus),
];

impl<'a> Lexer<'a> {
    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(super) fn push(&mut self, kind: Kind, length: usize) {
        let span = self.at..self.at + length;
        self.at = span.end;
        self.tokens.push(Token {
            kind,
            span,
            spaced: std::mem::take(&mut self.spaced),
        });
    }

    /// Pushes a whole number that is not written in plain digits, or not alone: `²`, `\frac12`.
    pub(super) fn push_integer(&mut self, text: String, length: usize) {
        let span = self.at..self.at + length;
        self.push(
            Kind::Number(Literal {
                text,
                span,
                integer: true,
                single: false,
            }),
            length,
        );
    }

    pub(super) fn skip(&mut self, length: usize) {
        self.at += length;
        self.spaced = true;
    }

    pub(super) fn line(&self) -> &'a str {
        self.rest().split(['\n', '\r']).next().unwrap_or_default()
    }

    pub(super) fn last(&self) -> Option<&Kind> {
        self.tokens.last().map(|token| &token.kind)
    }

    pub(super) fn follows_operand(&self) -> bool {
        !self.spaced
            && matches!(
                self.last(),
                Some(Kind::Number(_) | Kind::Name(_) | Kind::Close(_))
            )
    }

    fn token(&mut self, next: char) {
        let rest = self.rest();
        let width = next.len_utf8();
        if starts_with_digit(rest.strip_prefix('.').unwrap_or(rest)) {
            let comma = self.decimal_comma || self.at < self.quoted_until;
            let (literal, end) = literal::scan(self.text, self.at, self.language, comma);
            return self.push(Kind::Number(literal), end - self.at);
        }
        if self.fortran_bracket() || self.language == Language::Markdown && self.markup() {
            return;
        }
        if let Some((spelling, kind)) = OPERATORS.iter().find(|(op, _)| rest.starts_with(op)) {
            return self.push(kind.clone(), spelling.len());
        }
        let kind = match next {
            '\r' if rest.starts_with("\r\n") => return self.skip(1),
            '\n' | '\r' => {
                if self.data == Data::Names {
                    self.data = Data::Outside;
                }
                Kind::Newline
            }
            '\\' => return self.command(),
            '"' | '\'' => return self.quote(next),
            '#' if rest.starts_with("#define") => return self.define(),
            '/' if rest.starts_with("//") => {
                let floor = self.language == Language::Python;
                return self.push(
                    if floor {
                        Kind::FloorDivide
                    } else {
                        Kind::Divide
                    },
                    2,
                );
            }
            '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' => return self.superscript(),
            '+' => Kind::Plus,
            '-' | '−' | '–' | '—' | '‐' | '‑' | '‒' | '﹣' | '－' => Kind::Minus,
            '±' | '∓' => Kind::PlusMinus,
            '*' | '×' | '·' | '⋅' | '∗' | '@' => Kind::Times,
            '/' | '⁄' | '∕' | '÷' => Kind::Divide,
            '^' => Kind::Power,
            '√' => Kind::Root,
            '(' => Kind::Open(Bracket::Round),
            '[' => Kind::Open(Bracket::Square),
            '{' => Kind::Open(Bracket::Curly),
            ')' => Kind::Close(Bracket::Round),
            ']' => Kind::Close(Bracket::Square),
            '}' => Kind::Close(Bracket::Curly),
            ',' => Kind::Comma,
            ';' => Kind::Semicolon,
            ':' => Kind::Colon,
            '.' => Kind::Dot,
            '&' | '|' => Kind::Column,
            '$' => Kind::Edge,
            '=' | '≈' => Kind::Assign,
            // The rules and tall brackets that a PDF or a terminal draws around a matrix.
            '~' | '\u{200b}' | '\u{feff}' | '─'..='╿' | '⎛'..='⎭' | '\u{f8e5}'..='\u{f8fe}' =>
            {
                return self.skip(width);
            }
            _ if next.is_whitespace() => return self.skip(width),
            _ if next.is_alphabetic() || next == '_' => return self.name(),
            _ => match vulgar_fraction(next) {
                Some((numerator, denominator)) => {
                    self.push(Kind::Fraction, 0);
                    self.push_integer(numerator.to_string(), 0);
                    return self.push_integer(denominator.to_string(), width);
                }
                None => Kind::Other,
            },
        };
        self.push(kind, width);
    }

    /// Fortran's `(/ … /)`, and the slashes of a `data` statement.
    fn fortran_bracket(&mut self) -> bool {
        let rest = self.rest();
        if !matches!(self.language, Language::Fortran | Language::Text) {
            return false;
        }
        if rest.starts_with("(/)") {
            self.push(Kind::Other, 3);
        } else if rest.starts_with("(/") && !rest[2..].starts_with(['*', '/', '=']) {
            self.push(Kind::Open(Bracket::Square), 2);
        } else if rest.starts_with("/)") && !self.text[..self.at].ends_with('/') {
            self.push(Kind::Close(Bracket::Square), 2);
        } else if rest.starts_with('/') && self.data == Data::Names {
            self.data = Data::Values;
            self.push(Kind::Assign, 0);
            self.push(Kind::Open(Bracket::Environment("data".into())), 1);
        } else if rest.starts_with('/') && self.data == Data::Values {
            self.data = Data::Names;
            self.push(Kind::Close(Bracket::Environment("data".into())), 1);
        } else {
            return false;
        }
        true
    }

    /// Skips Markdown's bold and code marks, and its HTML minus.
    fn markup(&mut self) -> bool {
        let rest = self.rest();
        if rest.starts_with("&minus;") {
            self.push(Kind::Minus, 7);
        } else if let Some(mark) = ["**", "`", "&nbsp;"]
            .iter()
            .find(|mark| rest.starts_with(**mark))
        {
            self.at += mark.len();
        } else {
            return false;
        }
        true
    }

    fn define(&mut self) {
        self.skip("#define".len());
        self.skip(self.rest().len() - self.rest().trim_start_matches([' ', '\t']).len());
        if self.rest().starts_with(|c: char| c.is_alphabetic()) {
            self.name();
            self.push(Kind::Assign, 0);
        }
    }

    fn superscript(&mut self) {
        let digit = |c: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c);
        let raised = self
            .rest()
            .split(|c| digit(c).is_none())
            .next()
            .unwrap_or_default();
        self.push(Kind::Power, 0);
        let digits = raised
            .chars()
            .filter_map(digit)
            .map(|digit| digit.to_string())
            .collect();
        self.push_integer(digits, raised.len());
    }

    /// A quoted number is read as a number, a key as a name, and any other string is one word.
    fn quote(&mut self, mark: char) {
        if self.at == self.matrix_until {
            return self.push(Kind::Close(Bracket::Square), 1);
        }
        let transposes = mark == '\'' && self.follows_operand();
        let inside = &self.rest()[1..];
        let mut escaped = false;
        let close = inside.find(|c| {
            let ends = c == mark && !escaped || c == '\n';
            escaped = c == '\\' && !escaped && self.language != Language::Matlab;
            ends
        });
        let close = close.filter(|&close| inside[close..].starts_with(mark));
        let lifetime = mark == '\''
            && close > Some(2)
            && (self.language == Language::Rust || self.text[..self.at].ends_with(['&', '<']));
        let apostrophe =
            mark == '\'' && matches!(self.language, Language::Latex | Language::Markdown);
        let Some(close) = close
            .filter(|_| !transposes && !lifetime && !apostrophe && self.at >= self.quoted_until)
        else {
            self.at += 1;
            return;
        };
        let content = &inside[..close];
        let is_data = self.language.is_prose() || self.language == Language::Json;
        let is_formula = content.matches('(').count() == content.matches(')').count()
            && content.matches(',').count() <= 1
            && !content.contains("  ")
            && content.contains(|c: char| is_data || c.is_ascii_digit())
            && content.chars().all(|c| {
                c.is_ascii_digit() || "+-−*/^()., e".contains(c) || is_data && c.is_alphabetic()
            });
        if inside[close + 1..].trim_start().starts_with(':') {
            self.push(Kind::Name(content.to_owned()), close + 2);
        } else if content.contains(';')
            && content
                .chars()
                .all(|c| c.is_ascii_digit() || "+-., ;".contains(c))
            && !is_data
        {
            // `np.matrix('1 2; 3 4')`
            self.matrix_until = self.at + close + 1;
            self.push(Kind::Open(Bracket::Square), 1);
        } else if is_formula {
            self.quoted_until = self.at + close + 2;
            self.skip(1);
        } else {
            self.push(Kind::Other, close + 2);
        }
    }
}

fn vulgar_fraction(glyph: char) -> Option<(u32, u32)> {
    let at = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞".chars().position(|known| known == glyph)?;
    let digit = |digits: &str| digits.chars().nth(at)?.to_digit(10);
    Some((digit("112131234151357")?, digit("233445555668888")?))
}
