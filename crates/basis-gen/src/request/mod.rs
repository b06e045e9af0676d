//! What the user asks for: a family, and the options of its command.

mod labels;
mod options;
mod plan;
mod tabulate;

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use crate::emit::Format;
use crate::error::{listed, unknown};
use crate::{Error, NodeSpec, Source, Table};
pub(crate) use options::{Family, Key, choice, whole_number};

/// One table, as the command line, a manifest or a `build.rs` asks for it.
///
/// It parses from the arguments of a `basis-gen` command, and prints as them.
///
/// ```
/// use basis_gen::Request;
///
/// let request = Request::new("bernstein")?.with("degree", "1")?.with("format", "csv")?;
/// assert_eq!(request.to_string(), "bernstein --degree 1 --format csv");
/// assert_eq!(request.render()?, "-1,1\n1,0\n");
/// # Ok::<(), basis_gen::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    family: Family,
    /// Each value is named by its flag, which is how errors point at it.
    settings: BTreeMap<Key, Source>,
    folder: PathBuf,
}

impl Request {
    /// A request for the table of a command, such as `hermite`, with no options yet.
    pub fn new(family: &str) -> Result<Self, Error> {
        let family = choice("family", family, &Family::ALL)?;
        Ok(Self {
            family,
            settings: BTreeMap::new(),
            folder: PathBuf::new(),
        })
    }

    /// Sets an option, by the name of its flag. A flag without a value takes `true` or `false`.
    /// The arguments of `conditions` and `scattered` are named `conditions` and `points`.
    pub fn with(mut self, option: &str, value: &str) -> Result<Self, Error> {
        let key = self.key(option)?;
        let source = Source::new(format!("--{option}"), value);
        let set = !key.is_switch()
            || choice("value", value, &[(true, "true"), (false, "false")])
                .map_err(|error| error.within(&source))?;
        if set {
            self.settings.insert(key, source);
        } else {
            self.settings.remove(&key);
        }
        Ok(self)
    }

    /// Makes the files that the options name relative to a folder.
    pub fn relative_to(self, folder: impl Into<PathBuf>) -> Self {
        Self {
            folder: folder.into(),
            ..self
        }
    }

    /// Derives the table.
    pub fn table(&self) -> Result<Table, Error> {
        plan::Plan::read(self)?.table()
    }

    /// The table as the text that the command prints.
    pub fn render(&self) -> Result<String, Error> {
        let mut bytes = Vec::new();
        self.table()?.write(&mut bytes)?;
        Ok(String::from_utf8(bytes).expect("every format is text"))
    }

    /// Lets the extension of the output file decide the format, unless one was given.
    pub fn written_to(self, path: &Path) -> Result<Self, Error> {
        match Format::of_path(path) {
            Some(format) if !self.settings.contains_key(&Key::Format) => {
                self.with("format", format.name())
            }
            _ => Ok(self),
        }
    }

    pub(crate) fn key(&self, option: &str) -> Result<Key, Error> {
        let keys = self.family.keys();
        if let Some(&key) = keys.iter().find(|key| key.name() == option) {
            return Ok(key);
        }
        let takers = Family::ALL
            .iter()
            .filter(|(family, _)| family.keys().iter().any(|key| key.name() == option));
        Err(match listed(takers.map(|(_, name)| name), "and").as_str() {
            "" => unknown("option", option, keys.iter().map(|key| key.name())),
            takers => Error::new(format!(
                "{} takes no `{option}`; that is an option of {takers}",
                self.family.name()
            )),
        })
    }

    /// The words of the command. `shown` spells the path of a file.
    fn words(&self, shown: fn(&Path) -> String) -> Vec<String> {
        let mut words = vec![self.family.name().to_owned()];
        for (key, source) in &self.settings {
            let text = source.text();
            words.extend((!key.is_positional()).then(|| source.name().to_owned()));
            words.extend(
                (!key.is_switch()).then(|| match (key, NodeSpec::file_in(text)) {
                    (Key::Points, _) => shown(Path::new(text)),
                    (Key::Nodes | Key::Knots, Some((prefix, path))) => {
                        format!("{prefix}{}", shown(&path))
                    }
                    _ => text.to_owned(),
                }),
            );
        }
        words
    }

    /// The command for the head of a generated file, on one line.
    fn command(&self) -> String {
        format!("basis-gen {}", shell_line(&self.words(portable)))
    }
}

/// A path that is the same on every machine: of an absolute one, only the file's name is kept.
pub(crate) fn portable(path: &Path) -> String {
    let name = path.file_name().filter(|_| path.is_absolute());
    name.map_or(path, Path::new).display().to_string()
}

/// Words joined so that a shell splits them again, with a space for any control character.
pub(crate) fn shell_line(words: &[String]) -> String {
    let quoted = |word: &String| {
        let word = word.replace(
            |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'),
            " ",
        );
        if !word.is_empty()
            && word
                .chars()
                .all(|c| c.is_alphanumeric() || "+-/,.:@_=".contains(c))
        {
            word
        } else if word.contains(['"', '$', '`', '\\', '!']) {
            format!("'{}'", word.replace('\'', r"'\''"))
        } else {
            format!("\"{word}\"")
        }
    };
    words.iter().map(quoted).collect::<Vec<_>>().join(" ")
}

impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&shell_line(&self.words(|path| path.display().to_string())))
    }
}

impl FromStr for Request {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let words = shlex::split(text).ok_or_else(|| {
            Error::new("a quote is never closed; write a derivative as \"f'(0)\"")
        })?;
        let mut words = words.into_iter().skip_while(|word| word == "basis-gen");
        let mut request = Self::new(&words.next().unwrap_or_default())?;
        let mut arguments = Vec::new();
        while let Some(word) = words.next() {
            let Some(flag) = word.strip_prefix("--") else {
                arguments.push(word);
                continue;
            };
            let (option, value) = match flag.split_once('=') {
                Some((option, value)) => (option, value.to_owned()),
                None if request.key(flag)?.is_switch() => (flag, "true".to_owned()),
                None => (
                    flag,
                    words
                        .next()
                        .ok_or_else(|| Error::new(format!("{word} needs a value")))?,
                ),
            };
            request = request.with(option, &value)?;
        }
        match (request.family, &arguments[..]) {
            (_, []) => Ok(request),
            (Family::Conditions, _) => request.with("conditions", &arguments.join(" ")),
            (Family::Scattered, [path]) => request.with("points", path),
            (_, [.., last]) => Err(Error::new(format!(
                "unexpected argument `{last}`; an option starts with --"
            ))),
        }
    }
}
