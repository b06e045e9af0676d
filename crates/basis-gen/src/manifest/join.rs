//! Tables that share a file.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};

use super::entry::Entry;
use super::files::File;
use crate::emit::Format;
use crate::{Error, Source, Table};

/// One table, written.
pub(super) struct Part<'a> {
    entry: &'a Entry,
    table: Table,
    text: String,
    pub(super) warnings: Vec<String>,
}

impl<'a> Part<'a> {
    pub(super) fn new(entry: &'a Entry, source: &Source) -> Result<Self, Error> {
        let blame = |error| entry.blame(error, source);
        let (table, mut bytes) = (entry.request.table().map_err(blame)?, Vec::new());
        table.write(&mut bytes).map_err(blame)?;
        let placed = |warning| {
            format!(
                "{}:{}: {warning}",
                source.name(),
                source.line_of(entry.span.start)
            )
        };
        let warnings = table.warnings().into_iter().map(placed).collect();
        Ok(Self {
            entry,
            table,
            text: String::from_utf8(bytes).expect("every format is text"),
            warnings,
        })
    }

    fn format(&self) -> Format {
        self.table.presentation.format
    }

    /// The names that no other table of its file may have; `None` if it cannot share a file.
    fn names(&self) -> Result<Option<Vec<String>>, Error> {
        let own = self.table.presentation.name.clone();
        Ok(match self.format() {
            Format::Svg => None,
            Format::Csv | Format::Text if self.entry.place_of("name").is_none() => Some(Vec::new()),
            format if format.is_code() => self.table.declared_names()?.map(|mut names| {
                names.retain(|name| *name != own);
                [vec![own], names].concat()
            }),
            _ => Some(vec![own]),
        })
    }

    fn refuse(&self, key: &str, message: String, source: &Source) -> Error {
        Error::new(message).at(
            source,
            self.entry.place_of(key).unwrap_or(self.entry.span.clone()),
        )
    }
}

/// The files, in the order of their first tables.
pub(super) fn files(
    parts: Vec<Part>,
    manifest: &Path,
    source: &Source,
) -> Result<Vec<File>, Error> {
    let (mut groups, mut group_of) = (Vec::<Vec<Part>>::new(), HashMap::new());
    let ours = [manifest, &super::origin::record_of(manifest)].map(identity);
    for part in parts {
        let file = identity(&part.entry.output);
        if ours.contains(&file) {
            return Err(part.refuse(
                "output",
                "this is the manifest or its record; choose another output".into(),
                source,
            ));
        }
        let index = *group_of.entry(file).or_insert(groups.len());
        groups.resize_with(groups.len().max(index + 1), Vec::new);
        groups[index].push(part);
    }
    groups.iter().map(|group| joined(group, source)).collect()
}

fn joined(parts: &[Part], source: &Source) -> Result<File, Error> {
    let (first, mut taken) = (&parts[0], HashMap::new());
    let line = |part: &Part| source.line_of(part.entry.span.start);
    for part in parts.iter().filter(|_| parts.len() > 1) {
        if part.format() != first.format() {
            let [format, other] = [part, first].map(|part| part.format().name());
            let message = format!(
                "this table is {format}, but that of line {} in the same file is {other}",
                line(first)
            );
            return Err(part.refuse("output", message, source));
        }
        let Some(names) = part.names()? else {
            let what = if part.format() == Format::Svg {
                "a picture"
            } else {
                "a MATLAB function of symbols"
            };
            return Err(part.refuse("output", format!("{what} needs a file of its own"), source));
        };
        for name in names {
            if let Some(earlier) = taken.insert(name.clone(), part) {
                let message = format!(
                    "the table of line {} puts `{name}` in this file too; give one of them another name",
                    line(earlier)
                );
                return Err(part.refuse("name", message, source));
            }
        }
    }
    let texts = parts.iter().map(|part| part.text.as_str());
    let text = if first.format() == Format::Json && parts.len() > 1 {
        format!(
            "[\n{}\n]\n",
            texts.map(str::trim_end).collect::<Vec<_>>().join(",\n")
        )
    } else {
        texts.collect::<Vec<_>>().join("\n")
    };
    Ok(File {
        path: first.entry.output.clone(),
        text,
    })
}

/// One path for all the ways to spell a file, whether or not it exists yet.
fn identity(path: &Path) -> PathBuf {
    let mut resolved = PathBuf::new();
    for component in std::path::absolute(path)
        .unwrap_or(path.into())
        .components()
    {
        if component == Component::ParentDir {
            resolved.pop();
        } else {
            resolved.push(component);
            resolved = resolved.canonicalize().unwrap_or(resolved);
        }
    }
    resolved
}
