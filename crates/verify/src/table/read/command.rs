//! What follows a backslash: TeX's commands, and Mathematica's named letters.

use super::lexer::Lexer;
use super::literal::starts_with_digit;
use super::token::{Bracket, Kind, is_greek};

/// Commands that change only the look of what follows.
const STYLES: &str = "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr \
    displaystyle textstyle scriptstyle small footnotesize quad qquad enspace thinspace hfill \
    hline toprule midrule bottomrule strut mathstrut nonumber notag centering mathbf mathrm mathit \
    mathsf mathtt boldsymbol bm bf rm text textbf textrm mbox num ensuremath llap mathllap boxed \
    matrix pmatrix";

/// How many braced arguments of a command hold no part of a number.
fn ignored_arguments(command: &str) -> Option<usize> {
    match command {
        "phantom" | "hphantom" | "vphantom" | "hspace" | "vspace" | "color" | "textcolor"
        | "cline" | "cmidrule" | "label" | "tag" | "noalign" | "caption" | "rowcolor" => Some(1),
        "multicolumn" | "multirow" | "rule" | "setcounter" | "setlength" | "renewcommand" => {
            Some(2)
        }
        _ => STYLES
            .split_whitespace()
            .any(|style| style == command)
            .then_some(0),
    }
}

/// The length of the argument between `open` and `close` at the start of `text`.
fn argument(text: &str, open: char, close: char) -> Option<usize> {
    let start = text.len() - text.trim_start_matches(' ').strip_prefix(open)?.len();
    let mut depth = 1;
    // The bound keeps a run of unclosed arguments from being scanned over and over.
    let (end, _) = text[start..].char_indices().take(2000).find(|&(_, c)| {
        depth += i32::from(c == open) - i32::from(c == close);
        depth == 0
    })?;
    Some(start + end + 1)
}

impl Lexer<'_> {
    pub(super) fn command(&mut self) {
        let rest = &self.rest()[1..];
        let word = &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()];
        let (length, after) = (1 + word.len(), &rest[word.len()..]);
        let kind = match word {
            "" => return self.symbol_command(),
            "begin" | "end" => return self.environment(word),
            "left" if after.starts_with(['.', '|']) => {
                return self.push(Kind::Open(Bracket::Invisible), length + 1);
            }
            "right" if after.starts_with(['.', '|']) => {
                return self.push(Kind::Close(Bracket::Invisible), length + 1);
            }
            "frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac" | "sfrac" => {
                self.push(Kind::Fraction, length);
                return self.bare_digits(2);
            }
            "sqrt" => {
                self.push(Kind::Root, length);
                return self.bare_digits(1);
            }
            "over" => Kind::Over,
            "cdot" | "times" | "ast" => Kind::Times,
            "pm" | "mp" => Kind::PlusMinus,
            "approx" | "coloneqq" => Kind::Assign,
            "cr" | "tabularnewline" => Kind::Row,
            "lbrack" => Kind::Open(Bracket::Square),
            "rbrack" => Kind::Close(Bracket::Square),
            _ if is_greek(word) => return self.name_from(word.to_owned(), length),
            _ => {
                let Some(count) = ignored_arguments(word) else {
                    return self.push(Kind::Other, length);
                };
                self.at += length;
                for _ in 0..count {
                    let bare =
                        usize::from(word.ends_with("phantom") && after.starts_with(['-', '+']));
                    self.at += argument(self.rest(), '{', '}').unwrap_or(bare);
                }
                return;
            }
        };
        self.push(kind, length);
    }

    /// The one-digit arguments of `\frac12`.
    fn bare_digits(&mut self, count: usize) {
        for _ in 0..count {
            let digits = self.rest().trim_start_matches(' ');
            if starts_with_digit(digits) {
                self.at += self.rest().len() - digits.len();
                self.push_integer(digits[..1].to_owned(), 1);
            }
        }
    }

    fn symbol_command(&mut self) {
        let rest = &self.rest()[1..];
        let bracketed = argument(rest, '[', ']').map(|length| &rest[1..length - 1]);
        match (rest.chars().next(), bracketed) {
            (Some('['), Some(letter)) if is_greek(letter) => {
                self.push(Kind::Name(letter.to_ascii_lowercase()), letter.len() + 3);
            }
            (Some('\\'), _) => {
                let gap = argument(&rest[1..], '[', ']')
                    .filter(|&length| rest[..length].ends_with(|c: char| c.is_ascii_alphabetic()));
                self.push(Kind::Row, 2 + gap.unwrap_or(0));
            }
            (Some('[' | ']' | '(' | ')'), _) => self.push(Kind::Edge, 2),
            (Some('{'), _) => self.push(Kind::Open(Bracket::Curly), 2),
            (Some('}'), _) => self.push(Kind::Close(Bracket::Curly), 2),
            (Some(',' | ';' | ':' | '!' | ' '), _) => self.skip(2),
            (Some('%' | '&' | '$' | '|' | '_' | '#'), _) => self.push(Kind::Other, 2),
            _ => self.push(Kind::Other, 1),
        }
    }

    /// `\begin{…}` with its options and column layout, or `\end{…}`.
    fn environment(&mut self, word: &str) {
        let rest = self.rest();
        let mut length = 1 + word.len();
        let Some(braced) = argument(&rest[length..], '{', '}') else {
            return self.push(Kind::Other, length);
        };
        let name = rest[length..length + braced].trim_matches([' ', '{', '}']);
        let bracket = Bracket::Environment(name.to_owned());
        length += braced;
        if word == "end" {
            return self.push(Kind::Close(bracket), length);
        }
        let layouts = match name {
            "array" | "tabular" | "longtable" | "tblr" | "NiceArray" => 1,
            "tabularx" | "tabular*" => 2,
            _ => 0,
        };
        length += argument(&rest[length..], '[', ']').unwrap_or(0);
        for _ in 0..layouts {
            length += argument(&rest[length..], '{', '}').unwrap_or(0);
        }
        self.push(Kind::Open(bracket), length);
    }
}
