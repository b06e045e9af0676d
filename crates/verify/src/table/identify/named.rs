//! A table that is named outright: by `--as`, or by the command in a generated file's heading.

use std::rc::Rc;
use std::sync::Arc;

use basis_gen::Error;

use super::bases::{Candidate, Freedom};
use super::derive::{self, Samples};
use super::matrices::{Grid, best_layout};
use super::reading::{Reading, Role, Source};
use super::rule_book::Rule;

/// The options that only say how a table is printed, each with one value.
const PRESENTATION: [&str; 8] = [
    "--max-output",
    "--format",
    "--numbers",
    "--rows",
    "--powers",
    "--name",
    "-o",
    "--output",
];

/// The exact tables that one request gives: one, or a piece for each span.
pub(crate) struct Named {
    arguments: String,
    tables: Vec<(Candidate, Arc<Samples>)>,
}

impl Named {
    pub(crate) fn new(arguments: &str) -> Result<Self, Error> {
        let arguments = without_presentation(arguments);
        let has = |word: &str| arguments.split([' ', '=']).any(|own| own == word);
        let (role, freedom) = match () {
            () if has("nodes") && !has("--at") => (Role::Nodes, Freedom::Together),
            () if has("--barycentric") || has("--to") => (Role::Other, Freedom::Together),
            () if has("weights") => (Role::Weights, Freedom::Together),
            () if has("--tensor") && has("hermite") && !has("--group") => {
                (Role::Other, Freedom::Bicubic)
            }
            () if has("--tensor") => (Role::Other, Freedom::Basis),
            () => (Role::Basis, Freedom::Basis),
        };
        let mut variants = vec![arguments.clone()];
        if has("hermite") && !has("--group") {
            variants.push(format!("{arguments} --group node"));
        }
        let mut tables = Vec::new();
        for (variant, arguments) in variants.into_iter().enumerate() {
            let pieces = derive::pieces(&arguments)?;
            let several = pieces.len() > 1;
            for (piece, values) in pieces.into_iter().enumerate() {
                let title = if several {
                    format!("piece {piece} of the stated table")
                } else {
                    "the stated table".into()
                };
                let source = Source {
                    piece,
                    ..Source::new(&arguments, title, role.clone(), 0.1 * variant as f64)
                };
                let freedom = if freedom == Freedom::Bicubic && values.width != 16 {
                    Freedom::Basis
                } else {
                    freedom
                };
                tables.push((Candidate { source, freedom }, Arc::new(values)));
            }
        }
        Ok(Self { arguments, tables })
    }

    /// The table of the last `basis-gen` command in `text`, if it could have `entries` entries.
    /// The text is not trusted to name files, or to ask for more than it holds.
    pub(crate) fn mentioned(text: &str, entries: usize) -> Option<Self> {
        let is_command = |&(at, word): &(usize, &str)| {
            let command = text[at + word.len()..]
                .split(' ')
                .next()
                .unwrap_or_default();
            "lagrange hermite conditions bernstein bspline cardinal mixed weights nodes"
                .split(' ')
                .any(|known| known == command)
        };
        let (at, word) = text.rmatch_indices("basis-gen ").find(is_command)?;
        let line = text[at + word.len()..].split(['\n', '\r', '`']).next()?;
        let line = line
            .trim_end()
            .trim_end_matches("*/")
            .trim_end_matches("*)")
            .trim_end_matches("\",")
            .replace("\\\"", "\"");
        let counts = [":", "--degree", "--derivatives", "--differentiate"]
            .into_iter()
            .flat_map(|mark| line.split(mark).skip(1));
        let count = |after: &str| {
            after
                .trim_start_matches([' ', '='])
                .split(|c: char| !c.is_ascii_digit())
                .next()?
                .parse::<f64>()
                .ok()
        };
        let is_modest = counts
            .filter_map(count)
            .map(|count| count.max(1.0))
            .product::<f64>()
            <= (4 * entries).min(400) as f64
            && line.len() <= 40 * entries + 200;
        let names_file = ["@", "chord:", "centripetal:"]
            .iter()
            .any(|mark| line.contains(mark));
        let mut named = (is_modest && !names_file).then(|| Self::new(&line).ok())??;
        for (candidate, _) in &mut named.tables {
            candidate.source.title = candidate
                .source
                .title
                .replace("stated table", "table that its heading names");
        }
        Some(named)
    }

    pub(crate) fn arguments(&self) -> &str {
        &self.arguments
    }

    /// Rows and columns.
    pub(crate) fn shape(&self) -> (usize, usize) {
        self.tables
            .first()
            .map_or((0, 0), |(_, values)| (values.rows(), values.width))
    }

    /// Whether its functions may stand in any order, each being known by its condition.
    pub(super) fn is_dual_basis(&self) -> bool {
        ["lagrange", "hermite", "conditions"]
            .iter()
            .any(|family| self.arguments.starts_with(family))
    }

    /// Whether `values` are its rows, in whatever order.
    pub(super) fn has_rows_of(&self, values: &Samples) -> bool {
        self.tables.first().is_some_and(|(_, own)| {
            let is_own = |row: &[f64]| own.values.chunks(own.width).any(|own| own == row);
            own.values.len() == values.values.len()
                && values.values.chunks(values.width).all(is_own)
        })
    }

    pub(super) fn matrix_readings<'a>(&self, grids: &[Grid<'a>]) -> Vec<Reading<'a>> {
        let matrices = self.tables.iter().filter(|(_, values)| values.rows() > 1);
        matrices
            .flat_map(|(candidate, values)| {
                grids
                    .iter()
                    .filter_map(|grid| best_layout(grid, candidate, values))
            })
            .collect()
    }

    pub(super) fn rules(&self) -> Vec<(Rc<Rule>, Arc<Samples>)> {
        let rule = |(candidate, samples): &(Candidate, Arc<Samples>)| {
            let mut rule = Rule::new(candidate.source.clone(), "rules");
            let mirrored = samples.values.iter().zip(samples.values.iter().rev());
            rule.symmetric = mirrored
                .into_iter()
                .all(|(a, b)| (a.abs() - b.abs()).abs() <= 1e-12 * a.abs());
            rule.nodes = ["gauss:", "lobatto:"]
                .iter()
                .any(|set| self.arguments.contains(set))
                .then(String::new);
            rule.leeway.any_scale = self.arguments.contains("--barycentric");
            (Rc::new(rule), samples.clone())
        };
        self.tables
            .iter()
            .filter(|(_, values)| values.rows() == 1)
            .map(rule)
            .collect()
    }
}

/// The arguments without the program's name and the options that the audit finds for itself.
fn without_presentation(arguments: &str) -> String {
    let Some(words) = shlex::split(arguments) else {
        return arguments.to_owned();
    };
    let mut kept = Vec::new();
    let mut words = words.into_iter().skip_while(|word| word == "basis-gen");
    while let Some(word) = words.next() {
        if PRESENTATION.contains(&word.as_str()) {
            words.next();
        } else if word != "--evaluator"
            && !word
                .split_once('=')
                .is_some_and(|(option, _)| PRESENTATION.contains(&option))
        {
            let is_plain = word
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "-+,./:=@_".contains(c));
            let needs_escape = word.contains(['"', '$', '`', '\\', '!']);
            kept.push(match shlex::try_quote(&word) {
                _ if is_plain && !word.is_empty() => word.clone(),
                Ok(quoted) if needs_escape => quoted.into_owned(),
                _ => format!("\"{word}\""),
            });
        }
    }
    kept.join(" ")
}
