//! `basis-verify table`.

use std::path::PathBuf;
use std::process::ExitCode;

use basis_gen::Error;

use basis_gen::input::read_saved;

use crate::Verdict;
use crate::report::count;
use crate::table::{Audit, Language, Options, audit};

const EXAMPLES: &str = "\
Examples:
  basis-verify table spline.glsl
  echo '[23, 16, 5] / 12' | basis-verify table - --fix
  basis-verify table paper.tex --as \"hermite --nodes 0,1\"";

/// Say what a pasted table is, and which entries are wrong
///
/// Reads code, LaTeX, Markdown, CSV or plain columns, and never runs it. Each table in the text
/// gets a verdict.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A snippet or a whole source file; - is standard input
    file: PathBuf,
    /// What the table should be, as arguments of basis-gen; its layout is still found
    #[arg(long = "as", value_name = "ARGUMENTS")]
    stated: Option<String>,
    /// c, cpp, java, glsl, rust or fortran, where 1/2 is 0; python, julia, matlab, mathematica,
    /// javascript, json, latex, markdown or text [default: by the extension]
    #[arg(long, value_name = "NAME")]
    language: Option<String>,
    /// Print the text with only the wrong entries changed, instead of a report
    #[arg(long, conflicts_with = "format")]
    fix: bool,
    #[command(flatten)]
    output: super::Output,
}

pub(super) fn run(arguments: Arguments) -> Result<ExitCode, Error> {
    let language = arguments
        .language
        .as_deref()
        .map(str::parse::<Language>)
        .transpose()?;
    let (source, saved) = read_saved(&arguments.file)?;
    let options = Options::default().file_name(source.name());
    let options = language.into_iter().fold(options, Options::language);
    let options = arguments.stated.into_iter().fold(options, Options::stated);
    let found = audit(source.text(), &options)?;
    if arguments.fix {
        let fixed = found.fixed();
        arguments.output.text(&saved.encode(&fixed))?;
        eprintln!("{}", outcome(&found, &audit(&fixed, &options)?));
    } else {
        arguments.output.report(&found.report())?;
    }
    Ok(ExitCode::from(u8::from(!found.verdict().holds())))
}

/// What `--fix` did, by an audit of what it printed.
fn outcome(before: &Audit, after: &Audit) -> String {
    let refuted = |audit: &Audit| {
        audit
            .verdicts()
            .filter(|&verdict| verdict == Verdict::Refuted)
            .count()
    };
    let undecided = after
        .verdicts()
        .filter(|&verdict| verdict > Verdict::Refuted)
        .count();
    let counts = [
        (refuted(before).saturating_sub(refuted(after)), "corrected"),
        (
            refuted(after),
            "still wrong, where an edit in place cannot mend it",
        ),
        (undecided, "without a verdict"),
    ];
    let clause = |&(tables, state): &(usize, &str)| {
        (tables > 0).then(|| format!("{} {state}", count(tables, "table", "tables")))
    };
    match counts.iter().filter_map(clause).collect::<Vec<_>>()[..] {
        [] => "nothing to correct".to_owned(),
        ref clauses => clauses.join("; ") + "; run without --fix for the findings",
    }
}
