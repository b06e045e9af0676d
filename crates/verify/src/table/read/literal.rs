//! Numbers as each language spells them.

use super::token::Literal;
use crate::table::Language;

/// Reads the number at `start`, and gives the offset after its suffix.
pub(super) fn scan(
    text: &str,
    start: usize,
    language: Language,
    decimal_comma: bool,
) -> (Literal, usize) {
    let mut number = Scanner {
        text,
        at: start,
        spelled: String::new(),
    };
    number.digits(language);
    let mut integer = true;
    if let Some(length) = number.point(decimal_comma) {
        integer = false;
        number.at += length;
        if number.spelled.is_empty() {
            number.spelled.push('0');
        }
        if starts_with_digit(number.rest()) {
            number.spelled.push('.');
            number.places(language);
        }
    }
    let mut single = false;
    let mut end = number.at;
    if let Some(precision) = number.rest().strip_prefix('`')
        && language != Language::Markdown
    {
        let after = precision.trim_start_matches(|c: char| c.is_ascii_digit() || "`.".contains(c));
        number.at = text.len() - after.len();
    }
    if let Some(mark) = number.exponent(language) {
        (integer, single, end) = (false, mark == "f", number.at);
    }
    let suffix = suffix(number.rest(), language);
    let kind = suffix.trim_start_matches('_').to_ascii_lowercase();
    integer &= !matches!(kind.as_str(), "f" | "d" | "m" | "f32" | "f64");
    single |= matches!(kind.as_str(), "f" | "f32" | "sp" | "real32");
    (
        Literal {
            text: number.spelled,
            span: start..end,
            integer,
            single,
        },
        number.at + suffix.len(),
    )
}

pub(super) fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

fn leading_digits(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_digit).count()]
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    spelled: String,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Digits, with the separators of `1_000`, `1'000` and `1\,000`.
    fn digits(&mut self, language: Language) {
        loop {
            let digits = leading_digits(self.rest());
            self.spelled.push_str(digits);
            self.at += digits.len();
            let joins = |separator: &&str| {
                let next = self
                    .rest()
                    .strip_prefix(separator)
                    .map_or("", leading_digits)
                    .len();
                match *separator {
                    // In Fortran `1.0_8` names a kind.
                    "_" => next >= 3 || next > 0 && language == Language::Rust,
                    "{,}" => next == 3 && !self.spelled.starts_with('0'),
                    _ => next > 0,
                }
            };
            match ["_", "'", "\\,", "{,}", "\u{2009}", "\u{202f}"]
                .into_iter()
                .find(joins)
            {
                Some(separator) if !digits.is_empty() => self.at += separator.len(),
                _ => return,
            }
        }
    }

    /// The length of the decimal point that comes next.
    fn point(&self, decimal_comma: bool) -> Option<usize> {
        let rest = self.rest();
        if let Some(after) = rest.strip_prefix('.') {
            let is_range = after.starts_with('.');
            let is_method = after.starts_with("sqrt") || after.starts_with("pow");
            return (!is_range && !is_method).then_some(1);
        }
        let comma = if decimal_comma { "," } else { "{,}" };
        rest.strip_prefix(comma)
            .is_some_and(starts_with_digit)
            .then_some(comma.len())
    }

    /// The digits after the point. Handbooks print them in fives: `0.57735 02691 89626`.
    fn places(&mut self, language: Language) {
        let first = self.spelled.len();
        self.digits(language);
        while language.is_prose() && (self.spelled.len() - first).is_multiple_of(5) {
            let Some(after) = self.rest().strip_prefix([' ', '~']) else {
                return;
            };
            let group = leading_digits(after);
            let grouped = self.text[..self.at].ends_with(|c: char| c.is_ascii_digit())
                && self
                    .text
                    .as_bytes()
                    .get(self.at - 6)
                    .is_some_and(|c| b". ~".contains(c));
            if !grouped || group.len() != 5 || after[5..].starts_with(['.', '/']) {
                return;
            }
            self.spelled.push_str(group);
            self.at += 6;
        }
    }

    fn exponent(&mut self, language: Language) -> Option<&'static str> {
        let julia = matches!(language, Language::Julia);
        let marks = ["e", "E", "d", "D", "q", "Q", "*^", "f"];
        let mark = marks
            .into_iter()
            .find(|mark| self.rest().starts_with(mark))?;
        let after = &self.rest()[mark.len()..];
        let unsigned = after.strip_prefix(['+', '-', '−']).unwrap_or(after);
        let digits = leading_digits(unsigned);
        if digits.is_empty() || mark == "f" && !julia && digits != "0" {
            return None;
        }
        // A zero exponent only says that the number is real: `2d0` is exactly 2.
        if digits.bytes().any(|digit| digit != b'0') {
            self.spelled.push_str(if after.starts_with(['-', '−']) {
                "e-"
            } else {
                "e"
            });
            self.spelled.push_str(digits);
        }
        self.at = self.text.len() - unsigned.len() + digits.len();
        Some(mark)
    }
}

/// The type suffix at the start of `text`. Any other word is a factor, as in `2s`.
fn suffix(text: &str, language: Language) -> &str {
    const SUFFIXES: &str = "f d l m u lf ll ul ull f32 f64 i8 i16 i32 i64 i128 u8 u16 u32 u64 u128";
    let word = text
        .bytes()
        .take_while(|c| c.is_ascii_alphanumeric() || *c == b'_')
        .count();
    let word = &text[..word];
    let typed = !matches!(
        language,
        Language::Latex | Language::Markdown | Language::Julia | Language::Mathematica
    );
    let known = SUFFIXES
        .split(' ')
        .any(|suffix| suffix.eq_ignore_ascii_case(word));
    if typed && (known || word.starts_with('_')) {
        word
    } else {
        ""
    }
}

/// Whether `text` is columns of numbers such as `0,5;-1,25`, in which a comma can only be a point.
pub(super) fn has_decimal_commas(text: &str) -> bool {
    let mut found = false;
    for line in text
        .lines()
        .filter(|line| !line.contains(|c: char| c.is_alphabetic() && !"eE".contains(c)))
    {
        let fields = line
            .split([';', '\t', ' ', '|', '&'])
            .filter(|field| !field.is_empty());
        let fields: Vec<_> = fields.collect();
        for field in fields.iter().filter(|field| field.contains([',', '.'])) {
            let Some((whole, places)) = field.split_once(',') else {
                return false;
            };
            if !whole.ends_with(|c: char| c.is_ascii_digit())
                || !starts_with_digit(places)
                || places.contains(',')
                || field.contains(['.', '/', '[', '{', '('])
            {
                return false;
            }
            found |= fields.len() > 1 || whole.trim_start_matches(['-', '−']) == "0";
        }
    }
    found
}
