//! The commands that give a table.

use std::io::IsTerminal;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use super::progress::showing;
use super::{deliver, help, warn};
use crate::request::{Family, Key};
use crate::{Error, Request, emit};

pub(super) fn command(family: Family) -> Command {
    let (about, example) = help::family(family);
    let output = Arg::new("output")
        .short('o')
        .long("output")
        .value_name("FILE")
        .value_parser(value_parser!(PathBuf))
        .help("Write to this file; its extension decides the format")
        .help_heading("Output");
    Command::new(family.name())
        .about(about)
        .after_help(example)
        .args(family.keys().into_iter().map(argument))
        .arg(output)
}

fn argument(key: Key) -> Arg {
    let (value, text) = help::option(key);
    let argument = Arg::new(key.name())
        .help(text)
        .help_heading((key >= Key::Format).then_some("Output"));
    match key {
        Key::Conditions => argument.value_name(value).num_args(1..).required(true),
        Key::Points => argument.value_name(value).required(true),
        _ if key.is_switch() => argument.long(key.name()).action(ArgAction::SetTrue),
        _ => argument
            .long(key.name())
            .value_name(value)
            .allow_hyphen_values(true),
    }
}

pub(super) fn run(family: &str, arguments: &ArgMatches) -> Result<ExitCode, Error> {
    let mut request = Request::new(family)?;
    for (key, name) in Key::ALL
        .into_iter()
        .filter(|(_, name)| arguments.try_contains_id(name).unwrap_or(false))
    {
        let value = if key.is_switch() {
            arguments.get_flag(name).to_string()
        } else {
            arguments
                .get_many::<String>(name)
                .into_iter()
                .flatten()
                .cloned()
                .collect::<Vec<_>>()
                .join(" ")
        };
        request = request.with(name, &value)?;
    }
    let path = arguments.get_one::<PathBuf>("output").map(PathBuf::as_path);
    if let Some(path) = path {
        request = request.written_to(path)?;
    }
    let table = showing(None, |_| request.table())?;
    deliver(path, |out| {
        // A table on the terminal shows its own progress, and a bar would tear it.
        if path.is_none() && std::io::stdout().is_terminal() {
            return table.write(out);
        }
        let rows = table
            .blocks()
            .iter()
            .map(|block| block.row_labels().len())
            .sum();
        showing(Some(rows), |progress| emit::write(&table, out, progress))
    })?;
    table.warnings().iter().for_each(|warning| warn(warning));
    // Freeing millions of terms one by one takes longer than printing them did.
    std::mem::forget(table);
    Ok(ExitCode::SUCCESS)
}
