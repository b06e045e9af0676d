//! Names: where one ends, and whether it is a symbol, a word, a root or a cast.

use super::lexer::{Data, Lexer};
use super::literal::starts_with_digit;
use super::token::{Kind, greek_name, is_greek};
use crate::table::Language;

impl Lexer<'_> {
    pub(super) fn name(&mut self) {
        self.name_from(String::new(), 0);
    }

    /// Reads on from the first `length` bytes of a name, which spell `name`.
    pub(super) fn name_from(&mut self, mut name: String, mut length: usize) {
        let typeset = matches!(self.language, Language::Latex | Language::Markdown);
        while let Some(next) = self.rest()[length..].chars().next() {
            let after = &self.rest()[length + next.len_utf8()..];
            let braced = after.strip_prefix('{').and_then(|inside| {
                let end = inside.find(|c: char| !c.is_alphanumeric() && !"+-, ".contains(c))?;
                inside[end..].starts_with('}').then(|| &inside[..end])
            });
            match (next, braced) {
                ('_', Some(subscript)) => {
                    name.push_str(&subscript.replace(' ', "").replace([',', '+', '-'], "_"));
                    length += subscript.len() + 3;
                    break;
                }
                ('_', None) if typeset && starts_with_digit(after) => {
                    name.push_str(&after[..1]);
                    length += 2;
                    if !starts_with_digit(&after[1..]) {
                        break;
                    }
                    continue;
                }
                ('₀'..='₉', _) => name.push_str(&(next as u32 - '₀' as u32).to_string()),
                ('.' | '%', _) if !self.language.is_prose() || self.language == Language::Text => {
                    let method = after
                        .trim_start_matches(char::is_alphabetic)
                        .starts_with("()");
                    if method || !after.starts_with(char::is_alphabetic) {
                        break;
                    }
                    name.push('.');
                }
                (':', _)
                    if after
                        .strip_prefix(':')
                        .is_some_and(|s| s.starts_with(char::is_alphabetic)) =>
                {
                    name.push('.');
                    length += 1;
                }
                _ if next.is_alphabetic() || next.is_ascii_digit() || next == '_' => {
                    match greek_name(next) {
                        Some(letter) => name.push_str(letter),
                        None => name.push(next),
                    }
                }
                _ => break,
            }
            length += next.len_utf8();
        }
        if self.language == Language::Fortran {
            name.make_ascii_lowercase();
        }
        let starts_line = matches!(self.last(), None | Some(Kind::Newline | Kind::Semicolon));
        if starts_line && name.eq_ignore_ascii_case("data") {
            let names = self.line().split('/').next().unwrap_or_default();
            let assigns = names.contains('=') && !names.contains('(');
            if !assigns && (self.language == Language::Fortran || names != self.line()) {
                self.data = Data::Names;
            }
        }
        self.push(Kind::Name(name), length);
    }
}

/// Whether a name in a sentence is a word, and so no symbol.
pub(super) fn is_word(name: &str) -> bool {
    let letters = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    let is_spacing = matches!(letters, "dx" | "dy" | "dz" | "dt");
    letters.chars().count() > 1 && !is_greek(letters) && !is_spacing && !is_root(name)
}

pub(super) fn last_segment(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

pub(super) fn is_root(name: &str) -> bool {
    let name = last_segment(name).to_ascii_lowercase();
    matches!(
        name.as_str(),
        "sqrt" | "sqrtf" | "sqrtl" | "sqrtq" | "dsqrt"
    )
}

/// Whether `name(x)` or `(name) x` only changes the type of `x`.
pub(super) fn is_cast(name: &str) -> bool {
    let name = last_segment(name);
    let lower = name.to_ascii_lowercase();
    let exact = "t s n rt ft f32 f64 sym vpa dble mpf big half from fraction rational decimal qq";
    let parts = [
        "real",
        "float",
        "double",
        "scalar",
        "const",
        "cast",
        "value_type",
        "number",
    ];
    exact.split(' ').any(|cast| cast == lower) && !matches!(name, "t" | "s" | "n")
        || parts.iter().any(|part| lower.contains(part))
}
