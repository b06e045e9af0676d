//! Running text: words, code and formulas.

use super::Math;

/// A line of prose, built from left to right. No character in it is markup.
#[derive(Clone, Debug, Default)]
pub(crate) struct Text(pub(super) Vec<Inline>);

#[derive(Clone, Debug)]
pub(super) enum Inline {
    Words(String),
    Strong(String),
    Code(String),
    Math(Math),
}

impl Inline {
    fn to_plain(&self) -> String {
        match self {
            Self::Words(text) | Self::Strong(text) | Self::Code(text) => one_line(text),
            Self::Math(formula) => one_line(&formula.to_plain()),
        }
    }
}

impl Text {
    pub(crate) fn new() -> Self {
        Self::default()
    }

    /// Appends words, or more text.
    pub(crate) fn then(mut self, more: impl Into<Text>) -> Self {
        self.0.extend(more.into().0);
        self
    }

    pub(crate) fn strong(self, words: impl Into<String>) -> Self {
        self.with(Inline::Strong(words.into()))
    }

    pub(crate) fn code(self, code: impl Into<String>) -> Self {
        self.with(Inline::Code(code.into()))
    }

    /// Appends a formula: a [`Math`], a number, or a string in the expression syntax.
    pub(crate) fn math(self, formula: impl Into<Math>) -> Self {
        self.with(Inline::Math(formula.into()))
    }

    fn with(mut self, inline: Inline) -> Self {
        self.0.push(inline);
        self
    }

    /// The text without any styling, on one line.
    pub(crate) fn to_plain(&self) -> String {
        self.0.iter().map(Inline::to_plain).collect()
    }

    /// The plain text, cut where a line may break: never inside code or a formula.
    pub(super) fn words(&self) -> Vec<String> {
        let mut words = vec![String::new()];
        for inline in &self.0 {
            let breaks = matches!(inline, Inline::Words(_) | Inline::Strong(_));
            let text = match inline {
                Inline::Code(_) => format!("`{}`", inline.to_plain()),
                _ => inline.to_plain(),
            };
            for (i, word) in text.split(|c| breaks && c == ' ').enumerate() {
                match words.last_mut() {
                    Some(last) if i == 0 => last.push_str(word),
                    _ => words.push(word.to_owned()),
                }
            }
        }
        words.retain(|word| !word.is_empty());
        words
    }
}

impl From<&str> for Text {
    fn from(words: &str) -> Self {
        words.to_owned().into()
    }
}

impl From<String> for Text {
    fn from(words: String) -> Self {
        Self(vec![Inline::Words(words)])
    }
}

/// `1 entry`, `2 entries`.
pub(crate) fn count(n: usize, one: &str, many: &str) -> String {
    format!("{n} {}", if n == 1 { one } else { many })
}

/// Without line breaks, and without the control characters that a terminal would obey.
pub(super) fn one_line(text: &str) -> String {
    let visible = |c: char| match c {
        '\n' | '\r' | '\t' => ' ',
        c if c.is_control() => char::REPLACEMENT_CHARACTER,
        c => c,
    };
    text.chars().map(visible).collect()
}
