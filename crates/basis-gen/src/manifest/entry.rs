//! The `[[table]]`s of a manifest as requests, each remembering where its values stand.

use std::ops::Range;
use std::path::{Path, PathBuf};

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::error::unknown;
use crate::request::{Family, Key, choice};
use crate::{Error, Request, Source};

/// The latest version of the format.
const VERSION: u64 = 1;
/// The keys of a table that are no options of its command.
const OWN_KEYS: [&str; 2] = ["family", "output"];

type Value<'a> = Spanned<DeValue<'a>>;

#[derive(Debug)]
pub(super) struct Entry {
    pub(super) request: Request,
    pub(super) output: PathBuf,
    /// The `[[table]]` line.
    pub(super) span: Range<usize>,
    settings: Vec<Setting>,
}

/// A key, with its value as the command line would have it.
#[derive(Debug)]
struct Setting {
    key: String,
    key_span: Range<usize>,
    text: String,
    span: Range<usize>,
    /// For each item of the value, its bytes in `text` and in the manifest.
    items: Vec<[Range<usize>; 2]>,
}

pub(super) fn read(source: &Source, folder: &Path) -> Result<Vec<Entry>, Error> {
    let document = DeTable::parse(source.text()).map_err(|error| {
        let message = format!("this is not valid TOML: {}", error.message());
        Error::new(message).at(source, error.span().unwrap_or(0..0))
    })?;
    let document = document.get_ref();
    // First, since a later version may have keys that are unknown here.
    if let Some(version) = document.get("version") {
        check_version(version).map_err(|error| error.at(source, version.span()))?;
    }
    let known = ["table", "version"];
    if let Some(key) = document
        .keys()
        .find(|key| !known.contains(&key.get_ref().as_ref()))
    {
        let name = key.get_ref().as_ref();
        let error = if is_key_of_a_table(name) {
            Error::new(format!(
                "`{name}` belongs to a table; put a line [[table]] before it"
            ))
        } else {
            unknown("key", name, known)
        };
        return Err(error.at(source, key.span()));
    }
    let Some(tables) = document.get("table") else {
        return Ok(Vec::new());
    };
    let misshapen =
        |span| Error::new("each table starts with [[table]], in double brackets").at(source, span);
    let DeValue::Array(list) = tables.get_ref() else {
        return Err(misshapen(tables.span()));
    };
    let entry = |table: &Value| match table.get_ref() {
        DeValue::Table(keys) => Entry::new(keys, table.span(), source, folder),
        _ => Err(misshapen(table.span())),
    };
    list.iter().map(entry).collect()
}

fn check_version(version: &Value) -> Result<(), Error> {
    let number = version
        .get_ref()
        .as_integer()
        .and_then(|n| u64::from_str_radix(n.as_str(), n.radix()).ok());
    match number {
        Some(1..=VERSION) => Ok(()),
        Some(later @ 1..) => Err(Error::new(format!(
            "this manifest is of version {later}, and this basis-gen reads up to version {VERSION}; update basis-gen"
        ))),
        _ => Err(Error::new(format!(
            "expected a version number, as in version = {VERSION}"
        ))),
    }
}

fn is_key_of_a_table(name: &str) -> bool {
    OWN_KEYS.contains(&name) || Key::ALL.iter().any(|(_, known)| *known == name)
}

impl Entry {
    fn new(
        keys: &DeTable,
        span: Range<usize>,
        source: &Source,
        folder: &Path,
    ) -> Result<Self, Error> {
        let setting = |(key, value): (&Spanned<_>, &Value)| Setting::new(key, value, source);
        let mut settings: Vec<Setting> = keys.iter().map(setting).collect::<Result<_, _>>()?;
        settings.sort_by_key(|setting| setting.key_span.start);
        let find = |key: &str| settings.iter().find(|setting| setting.key == key);

        let family = find("family").map(|setting| {
            choice("family", &setting.text, &Family::ALL)
                .map_err(|error| error.at(source, setting.span.clone()))
        });
        let family = family.transpose()?;
        if let Some(stray) = settings
            .iter()
            .find(|setting| !is_key_of_a_table(&setting.key))
        {
            let options = family.map_or(Key::ALL.map(|(key, _)| key).into(), Family::keys);
            let known = OWN_KEYS
                .into_iter()
                .chain(options.into_iter().map(Key::name));
            let error = match stray.key.as_str() {
                "version" => Error::new("`version` goes before the first [[table]]"),
                key => unknown("key", key, known),
            };
            return Err(error.at(source, stray.key_span.clone()));
        }
        let needs =
            |what: &str| Error::new(format!("this table needs {what}")).at(source, span.clone());
        let family = family.ok_or_else(|| needs("a family, as in family = \"hermite\""))?;
        let output = find("output").filter(|output| !output.text.is_empty());
        let output = folder.join(
            &output
                .ok_or_else(|| needs("a file, as in output = \"src/tables.rs\""))?
                .text,
        );

        let mut request = Request::new(family.name())?.relative_to(folder);
        for setting in settings
            .iter()
            .filter(|setting| !OWN_KEYS.contains(&setting.key.as_str()))
        {
            request = request.with(&setting.key, &setting.text).map_err(|error| {
                let at_fault = if error.place().is_some() {
                    &setting.span
                } else {
                    &setting.key_span
                };
                error.at(source, at_fault.clone())
            })?;
        }
        Ok(Self {
            request: request.written_to(&output)?,
            output,
            span,
            settings,
        })
    }

    /// Where the value of a key stands, if it has one.
    pub(super) fn place_of(&self, key: &str) -> Option<Range<usize>> {
        self.settings
            .iter()
            .find(|setting| setting.key == key)
            .map(|setting| setting.span.clone())
    }

    /// An error of the request, pointing into the manifest unless it points into another file.
    pub(super) fn blame(&self, error: Error, source: &Source) -> Error {
        let span = match error.place() {
            Some((file, _)) if !file.is_argument() => return error,
            Some((option, span)) => {
                let setting = self
                    .settings
                    .iter()
                    .find(|setting| option.name()[2..] == setting.key);
                setting.map(|setting| setting.locate(&span, source))
            }
            None => None,
        };
        error.at(source, span.unwrap_or(self.span.clone()))
    }
}

impl Setting {
    fn new(
        key: &Spanned<std::borrow::Cow<str>>,
        value: &Value,
        source: &Source,
    ) -> Result<Self, Error> {
        let values: Vec<&Value> = match value.get_ref() {
            DeValue::Array(items) => items.iter().collect(),
            _ => vec![value],
        };
        let (mut text, mut items) = (String::new(), Vec::new());
        for item in values {
            if !items.is_empty() {
                text.push(if key.get_ref() == "conditions" {
                    ' '
                } else {
                    ','
                });
            }
            let start = text.len();
            text += &spelling(item).map_err(|error| error.at(source, item.span()))?;
            items.push([start..text.len(), item.span()]);
        }
        Ok(Self {
            key: key.get_ref().to_string(),
            key_span: key.span(),
            text,
            span: value.span(),
            items,
        })
    }

    /// The bytes of the manifest that spell some bytes of the text, as nearly as escapes allow.
    fn locate(&self, part: &Range<usize>, source: &Source) -> Range<usize> {
        let holds = |[own, _]: &&[Range<usize>; 2]| own.start <= part.start && part.end <= own.end;
        let Some([own, written]) = self.items.iter().find(holds) else {
            return self.span.clone();
        };
        match source.text()[written.clone()].find(&self.text[own.clone()]) {
            Some(offset) => {
                let start = written.start + offset + part.start - own.start;
                start..start + part.len()
            }
            None => written.clone(),
        }
    }
}

/// A float is the decimal that it spells, and never passes through an `f64`.
fn spelling(value: &Value) -> Result<String, Error> {
    let unsigned = |digits: &str| digits.trim_start_matches('+').replace('_', "");
    match value.get_ref() {
        DeValue::String(text) => Ok(text.to_string()),
        DeValue::Boolean(switch) => Ok(switch.to_string()),
        DeValue::Integer(integer) => {
            num_bigint::BigInt::parse_bytes(unsigned(integer.as_str()).as_bytes(), integer.radix())
                .map(|integer| integer.to_string())
                .ok_or_else(|| Error::new("expected an integer"))
        }
        DeValue::Float(float) if float.as_str().ends_with(|c: char| c.is_ascii_digit()) => {
            Ok(unsigned(float.as_str()))
        }
        DeValue::Float(_) => Err(Error::new("expected a finite number")),
        _ => Err(Error::new(
            "expected a string, a number, true, false, or a list of strings and numbers",
        )),
    }
}
