//! The one error type: a cause, and where in the user's input it lies.

use std::ops::Range;
use std::{fmt, io};

use exact_poly::{ExprError, Fault};

use crate::Source;

/// Bad input, a limit that was passed, or a file that could not be read or written.
///
/// ```
/// let error = "0,1/2,0.5".parse::<basis_gen::Nodes>().unwrap_err();
/// assert!(error.message().starts_with("nodes 2 and 3 are both 1/2"));
/// assert_eq!(error.place().map(|(source, span)| &source.text()[span]), Some("0.5"));
/// ```
#[derive(Clone)]
pub struct Error(Box<Details>);

#[derive(Clone)]
struct Details {
    message: String,
    place: Option<(Source, Range<usize>)>,
    fault: Option<Fault>,
    io: Option<io::ErrorKind>,
}

impl Error {
    /// An error with a message, which starts in lower case and has no full stop.
    pub fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            message: message.into(),
            place: None,
            fault: None,
            io: None,
        }))
    }

    /// The error, pointing at some bytes of a text.
    pub fn at(mut self, source: &Source, span: Range<usize>) -> Self {
        let text = source.text();
        let start = text.floor_char_boundary(span.start);
        self.0.place = Some((
            source.clone(),
            start..text.ceil_char_boundary(span.end).max(start),
        ));
        self
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The text and the bytes of it that are at fault.
    pub fn place(&self) -> Option<(&Source, Range<usize>)> {
        self.0
            .place
            .as_ref()
            .map(|(source, span)| (source, span.clone()))
    }

    /// What the system reported, if reading or writing failed.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.0.io
    }

    /// Why a calculation had no value, if that is the cause.
    pub fn fault(&self) -> Option<Fault> {
        self.0.fault
    }

    /// The same error in other words.
    pub(crate) fn saying(mut self, message: impl Into<String>) -> Self {
        self.0.message = message.into();
        self
    }

    /// The error, pointing at the whole of a text unless it has a place already.
    pub(crate) fn within(self, source: &Source) -> Self {
        if self.0.place.is_some() {
            self
        } else {
            self.at(source, 0..source.text().len())
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place() {
            Some((source, _)) if source.is_argument() => write!(f, "{}: ", source.name())?,
            Some((source, span)) => {
                write!(f, "{}:{}: ", source.name(), source.line_of(span.start))?
            }
            None => {}
        }
        f.write_str(self.message())
    }
}

/// The same as `Display`, since that is what `?` in a `build.rs` shows.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        let mut error = Self::new(fault.to_string());
        error.0.fault = Some(fault);
        error
    }
}

impl From<ExprError> for Error {
    fn from(error: ExprError) -> Self {
        error
            .fault()
            .map_or_else(|| Self::new(error.to_string()), Self::from)
    }
}

impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        let mut error = Self::new(cause.to_string());
        error.0.io = Some(cause.kind());
        error
    }
}

/// `1 node`, `2 nodes`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `a`, `a and b`, `a, b and c`, with `and` or `or`.
pub(crate) fn listed<T: ToString>(items: impl IntoIterator<Item = T>, conjunction: &str) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} {conjunction} {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// A value for a message, cut short if it is long.
pub(crate) fn brief(value: &impl ToString) -> String {
    let text = value.to_string();
    text.char_indices()
        .nth(60)
        .map_or(text.clone(), |(end, _)| format!("{}…", &text[..end]))
}

/// The error for a word that is none of the known ones, with the nearest if one is near.
#[cfg_attr(not(feature = "cli"), allow(unreachable_pub))]
pub fn unknown<'a>(what: &str, word: &str, known: impl IntoIterator<Item = &'a str>) -> Error {
    let (known, word): (Vec<&str>, _) = (known.into_iter().collect(), brief(&word));
    let likeness = |name: &&str| strsim::jaro_winkler(&word.to_lowercase(), name);
    let nearest = known
        .iter()
        .copied()
        .max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    Error::new(match nearest.filter(|name| likeness(name) > 0.8) {
        Some(name) => format!("unknown {what} `{word}`; did you mean `{name}`?"),
        None => format!("unknown {what} `{word}`; use {}", listed(known, "or")),
    })
}
