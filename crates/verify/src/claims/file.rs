//! A claims file: its head, and its records, not yet understood.

use std::ops::Range;

use basis_gen::cli::unknown;
use basis_gen::{Error, Source};
use serde::Deserialize;
use serde::de::IntoDeserializer;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::definitions::Definitions;
use crate::worked;

/// The newest version of the format.
const VERSION: u64 = 1;

const HEAD: [&str; 4] = ["version", "paper", "source", "let"];

/// The keys that a record of any kind may have.
const SHARED: [&str; 3] = ["id", "at", "note"];

/// The kind of record that holds a formula.
pub(super) const CLAIM: &str = "claim";

pub(super) struct ClaimsFile<'a> {
    pub(super) source: &'a Source,
    pub(super) paper: Option<String>,
    /// The work that `paper` is short for.
    pub(super) citation: Option<String>,
    pub(super) definitions: Definitions,
    /// In the order of the file.
    pub(super) records: Vec<Record<'a>>,
}

/// One `[[claim]]`, or one table of another kind.
pub(crate) struct Record<'a> {
    source: &'a Source,
    pub(super) kind: String,
    id: String,
    pub(super) at: Option<String>,
    pub(super) note: Option<String>,
    /// All keys but the [`SHARED`] ones.
    fields: Spanned<DeTable<'a>>,
}

impl<'a> ClaimsFile<'a> {
    pub(super) fn read(source: &'a Source) -> Result<Self, Error> {
        let mut table = DeTable::parse(source.text())
            .map_err(|e| placed(source, &e))?
            .into_inner();
        // A later version may have keys that this one would only call unknown.
        let version: Option<Spanned<u64>> = take(source, &mut table, "version")?;
        if let Some(version) = version.filter(|version| *version.get_ref() > VERSION) {
            let message = format!("this basis-verify reads version {VERSION}; install a newer one");
            return Err(Error::new(message).at(source, version.span()));
        }
        table
            .iter_mut()
            .for_each(|(_, value)| keep_digits(value.get_mut()));
        let mut file = Self {
            source,
            paper: take(source, &mut table, "paper")?,
            citation: take(source, &mut table, "source")?,
            definitions: take(source, &mut table, "let")?.unwrap_or_default(),
            records: Vec::new(),
        };
        let kinds = [&[CLAIM], worked::KINDS].concat();
        for (key, value) in table {
            let kind: &str = key.get_ref();
            if !kinds.contains(&kind) {
                return Err(
                    unknown("key", kind, kinds.into_iter().chain(HEAD)).at(source, key.span())
                );
            }
            let not_tables = || {
                Error::new(format!("each {kind} starts with a line [[{kind}]]"))
                    .at(source, key.span())
            };
            let DeValue::Array(items) = value.into_inner() else {
                return Err(not_tables());
            };
            for item in items {
                let span = item.span();
                let DeValue::Table(fields) = item.into_inner() else {
                    return Err(not_tables());
                };
                file.records.push(Record::new(source, kind, fields, span)?);
            }
        }
        file.records
            .sort_by_key(|record| record.fields.span().start);
        for (index, record) in file.records.iter_mut().enumerate() {
            if record.id.is_empty() {
                record.id = format!("{}-{}", record.kind, index + 1);
            }
        }
        Ok(file)
    }
}

impl<'a> Record<'a> {
    fn new(
        source: &'a Source,
        kind: &str,
        mut fields: DeTable<'a>,
        span: Range<usize>,
    ) -> Result<Self, Error> {
        let [id, at, note] = SHARED.map(|key| take::<String>(source, &mut fields, key));
        Ok(Self {
            source,
            kind: kind.to_owned(),
            id: id?.unwrap_or_default(),
            at: at?,
            note: note?,
            fields: Spanned::new(span, fields),
        })
    }

    pub(crate) fn id(&self) -> &str {
        &self.id
    }

    pub(super) fn source(&self) -> &'a Source {
        self.source
    }

    /// The record's own keys, read as a `T`.
    pub(crate) fn parse<T: Deserialize<'a>>(&self) -> Result<T, Error> {
        T::deserialize(self.fields.clone().into_deserializer()).map_err(|e| placed(self.source, &e))
    }

    pub(crate) fn error(&self, span: Range<usize>, message: impl Into<String>) -> Error {
        Error::new(message).at(self.source, span)
    }

    /// Where the record starts.
    pub(super) fn span(&self) -> Range<usize> {
        self.fields.span()
    }

    /// Its own keys, and where each stands.
    pub(super) fn keys(&self) -> impl Iterator<Item = (&str, Range<usize>)> {
        self.fields
            .get_ref()
            .keys()
            .map(|key| (&**key.get_ref(), key.span()))
    }
}

fn take<'a, T: Deserialize<'a>>(
    source: &Source,
    table: &mut DeTable<'a>,
    key: &str,
) -> Result<Option<T>, Error> {
    let value = table
        .remove(key)
        .map(|value| T::deserialize(value.into_deserializer()));
    value.transpose().map_err(|error| placed(source, &error))
}

/// Turns each number that no machine type holds exactly into the string of its digits.
fn keep_digits(value: &mut DeValue) {
    match value {
        DeValue::Float(float) => *value = DeValue::String(float.as_str().to_owned().into()),
        DeValue::Integer(integer) if integer.radix() == 10 && integer.as_str().len() > 18 => {
            *value = DeValue::String(integer.as_str().to_owned().into());
        }
        DeValue::Array(items) => items
            .iter_mut()
            .for_each(|item| keep_digits(item.get_mut())),
        DeValue::Table(table) => table
            .iter_mut()
            .for_each(|(_, item)| keep_digits(item.get_mut())),
        _ => {}
    }
}

fn placed(source: &Source, error: &toml::de::Error) -> Error {
    let (message, span) = (error.message(), error.span().unwrap_or(0..0));
    // serde quotes the unknown key first, and then the known ones.
    let mut quoted = message.split('`').skip(1).step_by(2);
    let rest_of_line = || {
        source
            .text()
            .get(span.start..)
            .unwrap_or_default()
            .lines()
            .next()
    };
    let is_bare_fraction = || {
        let value = rest_of_line()
            .unwrap_or_default()
            .split([',', ']', '#'])
            .next();
        value.is_some_and(|value| value.contains('/') && !value.contains(['"', '\'', '=']))
    };
    let error = match quoted.next() {
        Some(key) if message.starts_with("unknown field") => {
            unknown("key", key, quoted.chain(SHARED))
        }
        _ if is_bare_fraction() => Error::new("a fraction needs quotes in TOML, as in \"1/2\""),
        _ => Error::new(
            message
                .replace("missing field", "missing key")
                .replace("a sequence", "a list in [brackets]")
                .replace("usize", "a whole number"),
        ),
    };
    error.at(source, span)
}
