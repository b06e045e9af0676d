//! How a table writes its numbers, and a new number written the same way.

use exact_poly::{Expr, Number, Rational, Zero};

use super::read::{Cell, Literal};
use super::sheet::{Entry, Sheet};
use super::{Language, value};

pub(super) struct Style<'a> {
    pub(super) text: &'a str,
    pub(super) sheet: &'a Sheet,
    pub(super) minus: &'a str,
    /// `\frac` or one of its kin, where fractions are typeset.
    fraction: Option<&'a str>,
    /// The entry with the most digits, in a table of decimals.
    finest: Option<(&'a Literal, exact_poly::Literal)>,
}

impl<'a> Style<'a> {
    pub(super) fn of(text: &'a str, sheet: &'a Sheet) -> Self {
        let written = &text[sheet.span.clone()];
        let typeset = sheet.language == Language::Latex
            || sheet.language == Language::Markdown && written.contains(['\\', '$']);
        let command = ["\\dfrac", "\\tfrac", "\\frac"]
            .into_iter()
            .find(|command| written.contains(command));
        let has_slashes = written.contains('/');
        let decimals = sheet
            .entries()
            .filter_map(Entry::rounded_literal)
            .filter(|(_, digits)| !digits.value().is_integer());
        Self {
            text,
            sheet,
            minus: ["−", "–"]
                .into_iter()
                .find(|minus| written.contains(minus))
                .unwrap_or("-"),
            fraction: command.or((typeset && !has_slashes).then_some("\\frac")),
            finest: decimals.max_by_key(|(_, digits)| digits.significant_digits()),
        }
    }

    /// What makes an integer a real number, in a language that tells them apart.
    pub(super) fn real_ending(&self) -> &'static str {
        let declaration = self.sheet.declaration(self.text);
        match self.sheet.language {
            Language::Fortran => ".0d0",
            Language::C | Language::Cpp | Language::Java if declaration.contains("float") => ".0f",
            language if language.divides_integers() => ".0",
            _ => "",
        }
    }

    /// The magnitude `exact` as a decimal like `old`, with as many digits as the table has.
    pub(super) fn decimal(&self, old: &Literal, exact: &Number) -> Option<String> {
        let terminating = exact.as_rational().and_then(|value| {
            (1..=17)
                .map(|count| value.to_digits(count))
                .find(|digits| digits.value() == *value)
        });
        let has_fractions = self
            .sheet
            .entries()
            .any(|entry| entry.cell.literals.len() > 1);
        let (model, places) = match &self.finest {
            Some((model, digits)) => (*model, digits),
            None if old.is_decimal() && !has_fractions && terminating.is_some() => {
                (old, &value::digits(old)?)
            }
            None => return None,
        };
        let model = if old.is_decimal() { old } else { model };
        let written = &self.text[model.span.clone()];
        let magnitude = value::approximate(exact);
        let same_places = |entry: &Entry| {
            entry.rounded_literal().is_none_or(|(_, own)| {
                own.last_place() == places.last_place() || own.value().is_zero()
            })
        };
        let is_fixed = self.finest.is_some()
            && self
                .sheet
                .entries()
                .filter(|entry| !same_places(entry))
                .count()
                <= 1;
        let is_short = places.significant_digits() < 3
            || self.sheet.entries().all(|entry| entry.sample.bits < 14.0);
        let count = match (is_fixed && magnitude > 0.0, is_short) {
            _ if terminating.is_none() && is_short => 17,
            (true, _) => {
                (magnitude.log10().floor() as i64 + 1 - places.last_place()).max(1) as usize
            }
            _ => places.significant_digits(),
        };
        let digits = match terminating.filter(|_| !is_fixed || is_short) {
            Some(digits) => digits,
            None => exact
                .to_digits(count)
                .or_else(|| (magnitude == 0.0).then(|| Rational::zero().to_digits(1)))?,
        };
        let mark = written
            .find(['e', 'E', 'd', 'D', 'f', '*'])
            .map(|at| &written[at..]);
        let spelled = digits.to_string();
        let (mantissa, exponent) = spelled.split_once('e').unwrap_or((&spelled, ""));
        let mantissa = if mantissa.contains('.') {
            mantissa.to_owned()
        } else {
            format!("{mantissa}.0")
        };
        let letter = mark
            .map(|mark| mark.trim_end_matches(|c: char| c.is_ascii_digit() || "+-".contains(c)));
        let ending = match (exponent, mark) {
            ("", None) => String::new(),
            ("", Some(mark)) => mark
                .replace(|c: char| c.is_ascii_digit(), "0")
                .replace('-', "+"),
            _ if self.sheet.language == Language::Mathematica => format!("*^{exponent}"),
            _ => format!("{}{exponent}", letter.unwrap_or("e")),
        };
        let point = ["{,}", ","]
            .into_iter()
            .find(|point| written.contains(point))
            .unwrap_or(".");
        Some(mantissa.replace('.', point) + &ending)
    }

    /// `exact` in the table's language, with its symbols spelled as the table spells them.
    pub(super) fn anew(&self, exact: &Number, old: &Cell) -> String {
        let formula = value::spelled(exact);
        let typeset = formula
            .parse::<Expr>()
            .ok()
            .filter(|_| self.fraction.is_some());
        if let (Some(expr), Some(fraction)) = (typeset, self.fraction) {
            return expr.to_latex().replace("\\frac", fraction);
        }
        let language = self.sheet.language;
        let has_reals = self
            .sheet
            .entries()
            .flat_map(|entry| &entry.cell.literals)
            .any(|literal| !literal.integer);
        let real = if formula.contains(['/', '(']) || has_reals {
            self.real_ending()
        } else {
            ""
        };
        let cells = || std::iter::once(old).chain(self.sheet.entries().map(|entry| &entry.cell));
        let exact_slash =
            self.text[self.sheet.span.clone()].contains("//") && language != Language::Python;
        let mut spelled = String::new();
        let is_word = |c: char| c.is_alphanumeric() || "._".contains(c);
        let mut roots = Vec::new();
        let has_powers = !language.has_c_comments()
            || language.is_prose()
            || matches!(language, Language::JavaScript | Language::Json);
        let formula = if has_powers {
            formula
        } else {
            multiplied_out(&formula)
        };
        let mut rest = formula.as_str();
        while let Some(next) = rest.chars().next() {
            let length = if is_word(next) {
                rest.find(|c| !is_word(c)).unwrap_or(rest.len())
            } else {
                next.len_utf8()
            };
            let (word, after) = rest.split_at(length);
            let symbol = cells()
                .flat_map(|cell| &cell.symbols)
                .find(|(name, _)| name == word);
            let is_exponent = spelled.ends_with('^') || spelled.ends_with("**");
            match (word, language) {
                ("sqrt", Language::Mathematica) => spelled.push_str("Sqrt"),
                ("sqrt", Language::Java | Language::JavaScript) => spelled.push_str("Math.sqrt"),
                ("sqrt", Language::Rust) => spelled.push_str("f64::sqrt"),
                ("(", _) => {
                    roots.push(spelled.ends_with("Sqrt"));
                    spelled.push(if spelled.ends_with("Sqrt") { '[' } else { '(' });
                }
                (")", _) => spelled.push(if roots.pop() == Some(true) { ']' } else { ')' }),
                ("^", Language::Python | Language::Fortran | Language::JavaScript) => {
                    spelled.push_str("**")
                }
                ("/", _) if exact_slash => spelled.push_str("//"),
                ("-", _) => spelled.push_str(self.minus),
                // A space would part the entry in two.
                (" ", _) if language.parts_by_space() || self.sheet.in_columns() => {}
                _ if word.bytes().all(|c| c.is_ascii_digit()) && !is_exponent => {
                    spelled.extend([word, real])
                }
                _ => spelled.push_str(symbol.map_or(word, |(_, span)| &self.text[span.clone()])),
            }
            rest = after;
        }
        spelled
    }
}

/// `h^2` as `(h*h)`, for a language with no operator for powers.
fn multiplied_out(formula: &str) -> String {
    let mut pieces = formula.split('^');
    let mut spelled = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit());
        let exponent = piece[..piece.len() - rest.len()].parse().unwrap_or(1);
        let mut depth = 0;
        let before_base = spelled.rfind(|c: char| {
            depth += i32::from(c == ')') - i32::from(c == '(');
            depth < 0 || depth == 0 && "+-*/ ".contains(c)
        });
        let base = spelled.split_off(before_base.map_or(0, |at| at + 1));
        spelled.extend(["(", &vec![base; exponent].join("*"), ")", rest]);
    }
    spelled
}
