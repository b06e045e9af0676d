//! What the tokenizer passes over: comments, and the marks that join lines.

use super::lexer::{Data, Lexer};
use super::literal::starts_with_digit;
use super::token::Kind;
use crate::table::Language;

impl Lexer<'_> {
    pub(super) fn skip_comment(&mut self) -> bool {
        use Language::*;
        let (rest, language) = (self.rest(), self.language);
        let block = match language {
            Mathematica if rest.starts_with("(*") => Some("*)"),
            Text if rest.starts_with("(*") && self.line().contains("*)")
                || rest.starts_with("(* ") =>
            {
                Some("*)")
            }
            Julia if rest.starts_with("#=") => Some("=#"),
            Matlab if rest.starts_with("%{") => Some("%}"),
            Markdown if rest.starts_with("<!--") => Some("-->"),
            Python | Julia | Text if rest.starts_with("\"\"\"") => Some("\"\"\""),
            Python if rest.starts_with("'''") => Some("'''"),
            _ if language.has_c_comments() && rest.starts_with("/*") => Some("*/"),
            _ => None,
        };
        if let Some(close) = block {
            match rest[2..].find(close) {
                Some(length) => self.skip(2 + length + close.len()),

                None => self.skip(rest.len()),
            }
            return true;
        }
        let first_column = self.at == 0 || self.text[..self.at].ends_with('\n');
        let to_line_end = match rest.as_bytes()[0] {
            b'/' if rest.starts_with("//") => {
                let julia = language == Text && self.follows_operand();
                language.has_c_comments() && !julia
            }
            b'#' => language != Latex && language != Mathematica && !rest.starts_with("#define"),
            b'%' => {
                matches!(language, Matlab | Latex) || language == Text && !self.follows_operand()
            }
            b'!' => language == Fortran || language == Text && !self.follows_operand(),
            b'c' | b'C' | b'*' if language == Fortran && first_column => {
                !rest[1..].starts_with(|c: char| c.is_alphanumeric() || "(_".contains(c))
                    && !self.line()[1..].trim_start().starts_with('=')
            }
            _ => false,
        };
        if to_line_end {
            self.skip(self.line().len());
        }
        to_line_end
    }

    /// Joins a line to the next after `\`, `...` or `&`, or before a mark in Fortran's sixth column.
    pub(super) fn skip_continuation(&mut self) -> bool {
        let rest = self.rest();
        let unstated = self.language == Language::Text;
        let fortran = self.language == Language::Fortran;
        let continues = match rest.as_bytes()[0] {
            b'\\' => rest[1..].starts_with(['\n', '\r']),
            b'.' if rest.starts_with("...") => {
                self.language == Language::Matlab || unstated && rest[3..].starts_with(['\n', '\r'])
            }
            b'&' if fortran || unstated => {
                let after = rest[1..].trim_start_matches([' ', '\t']);
                let ends_line = after.starts_with(['\n', '\r', '!']);
                if !ends_line && (fortran || self.text[..self.at].trim_end().ends_with('&')) {
                    self.skip(1);
                    return true;
                }
                ends_line
            }
            b'\n' if fortran || self.data == Data::Values => {
                let Some(marked) = rest.strip_prefix("\n     ") else {
                    return false;
                };
                let numbered = starts_with_digit(marked)
                    && (self.data != Data::Outside || self.last() == Some(&Kind::Comma))
                    && marked[1..].starts_with([' ', '-']);
                if !numbered && !marked.starts_with(['&', '*', '+', '$', '>', '#', '.']) {
                    return false;
                }
                self.skip(7);
                return true;
            }
            _ => false,
        };
        if continues {
            let after = rest[self.line().len()..].trim_start();
            self.skip(rest.len() - after.len());
        }
        continues
    }
}
