//! The keys of a `[[claim]]`, and which of them go together.

use std::collections::BTreeSet;
use std::path::Path;

use basis_gen::{Error, Source};
use exact_poly::{Scope, Zero};
use serde::Deserialize;
use toml::Spanned;

use super::definitions::Definitions;
use super::derived::Derived;
use super::formula::Formula;
use super::{Outcome, Record, fit, functions, matrix, quantity};
use crate::judge::Printed;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Keys {
    pub(super) basis: Option<Formula>,
    pub(super) piece: Option<Spanned<usize>>,
    pub(super) variable: Option<Formula>,
    pub(super) argument: Option<Formula>,
    pub(super) blossom: Option<Spanned<Vec<Formula>>>,
    #[serde(default)]
    pub(super) inverse: bool,
    #[serde(default, rename = "let")]
    definitions: Definitions,
    scale: Option<Formula>,

    pub(super) matrix: Option<Vec<Vec<Formula>>>,
    pub(super) row: Option<Vec<Formula>>,
    pub(super) terms: Option<Vec<Vec<Formula>>>,
    pub(super) functions: Option<Vec<Formula>>,
    #[serde(default)]
    pub(super) first: usize,

    pub(super) exact: Option<Formula>,
    pub(super) printed: Option<Formula>,

    pub(super) points: Option<Spanned<Vec<Spanned<Vec<Formula>>>>>,
    pub(super) polynomial: Option<Formula>,
    pub(super) unknowns: Option<Vec<Formula>>,
    pub(super) solution: Option<Vec<Formula>>,
    pub(super) system: Option<Vec<Vec<Formula>>>,
    pub(super) rhs: Option<Vec<Formula>>,
}

/// A kind of claim: the key that holds what is printed, the keys that may go with it, and its judge.
struct Kind(
    &'static str,
    &'static [&'static str],
    fn(&mut Claim) -> Result<Outcome, Error>,
);

const KINDS: [Kind; 8] = [
    Kind(
        "matrix",
        &["basis", "piece", "variable", "argument", "scale", "inverse"],
        matrix::judge,
    ),
    Kind("row", &["basis", "scale"], matrix::judge),
    Kind(
        "terms",
        &["basis", "piece", "variable", "argument", "scale", "blossom"],
        matrix::judge,
    ),
    Kind(
        "functions",
        &[
            "basis", "piece", "variable", "argument", "scale", "blossom", "first",
        ],
        functions::judge,
    ),
    Kind(
        "printed",
        &["exact", "basis", "piece", "variable", "argument", "blossom"],
        quantity::judge,
    ),
    Kind("polynomial", &["points"], fit::judge_polynomial),
    Kind("solution", &["points", "unknowns"], fit::judge_solution),
    Kind("system", &["points", "unknowns", "rhs"], fit::judge_system),
];

/// A claim while it is judged.
pub(super) struct Claim<'a> {
    pub(super) record: &'a Record<'a>,
    pub(super) source: &'a Source,
    pub(super) keys: &'a Keys,
    /// With the file's definitions, and the claim's own.
    pub(super) scope: Scope,
    derived: Option<Derived>,
}

/// Judges a `[[claim]]`. `scope` holds the file's definitions, and files that the basis names
/// are looked for in `folder`.
pub(super) fn audit(record: &Record, mut scope: Scope, folder: &Path) -> Result<Outcome, Error> {
    let (keys, source) = (record.parse::<Keys>()?, record.source());
    let Kind(_, _, judge) = kind(record)?;
    let derive = |basis| Derived::new(basis, &keys, source, folder, &mut scope);
    let derived = keys.basis.as_ref().map(derive).transpose()?;
    if let Some(derived) = &derived {
        for formula in keys.definitions.formulas().chain(&keys.exact) {
            let words = formula
                .text()
                .split(|c: char| !c.is_alphanumeric() && c != '_');
            for name in words.filter(|name| !keys.definitions.has(name)) {
                let value = derived
                    .quantity(name)
                    .map_err(|error| formula.blame(source, error))?;
                value
                    .into_iter()
                    .for_each(|value| scope.define(name, value));
            }
        }
    }
    keys.definitions.define(source, &mut scope)?;
    let derived = derived
        .map(|derived| derived.resolved(&mut scope))
        .transpose();
    let derived = derived.map_err(|error| error.at(source, record.span()))?;
    let command = derived.as_ref().map(|derived| derived.command.clone());
    let mut outcome = judge(&mut Claim {
        record,
        source,
        keys: &keys,
        scope,
        derived,
    })?;
    outcome
        .details
        .extend(command.map(|command| ("basis".into(), command.into())));
    Ok(outcome)
}

fn kind(record: &Record) -> Result<&'static Kind, Error> {
    let stated = |kind: &&Kind| record.keys().any(|(key, _)| key == kind.0);
    let Some(kind @ Kind(name, companions, _)) = KINDS.iter().find(stated) else {
        let names = KINDS.map(|kind| kind.0).join(", ");
        return Err(record.error(
            record.span(),
            format!("a claim needs one of the keys {names}"),
        ));
    };
    let fits = |key: &str| key == *name || key == "let" || companions.contains(&key);
    match record.keys().find(|(key, _)| !fits(key)) {
        Some((key, span)) => Err(record.error(span, format!("`{key}` does not go with `{name}`"))),
        None => Ok(kind),
    }
}

impl Claim<'_> {
    /// The error for a key that is missing.
    pub(super) fn needs(&self, example: &str) -> Error {
        self.record.error(
            self.record.span(),
            format!("this claim needs a key such as {example}"),
        )
    }

    /// What the `basis` gives.
    pub(super) fn take_derived(&mut self) -> Result<Derived, Error> {
        self.derived
            .take()
            .ok_or_else(|| self.needs("basis = \"lagrange --nodes uniform:4\""))
    }

    /// The factor that is printed in front.
    pub(super) fn scale(&mut self) -> Result<Option<Printed>, Error> {
        let Some(formula) = &self.keys.scale else {
            return Ok(None);
        };
        let scale = formula.printed(self.source, &mut self.scope)?;
        if scale.value().is_zero() {
            return Err(formula.blame(self.source, Error::new("a scale cannot be zero")));
        }
        Ok(Some(scale))
    }

    pub(super) fn cells(&mut self, row: &[Formula]) -> Result<Vec<Option<Printed>>, Error> {
        row.iter()
            .map(|cell| cell.cell(self.source, &mut self.scope))
            .collect()
    }

    /// The arguments of the blossom, for a polynomial of at most `degree`; none if there is none.
    pub(super) fn blossom(&self, degree: usize) -> Result<Vec<String>, Error> {
        /// A blossom has a term for each subset of its arguments.
        const MOST: usize = 10;
        let Some(arguments) = &self.keys.blossom else {
            return Ok(Vec::new());
        };
        let names = arguments
            .get_ref()
            .iter()
            .map(|argument| argument.name(self.source));
        let names: Vec<_> = names.collect::<Result<_, _>>()?;
        let distinct = names.iter().collect::<BTreeSet<_>>().len();
        let message = if names.len().max(degree) > MOST {
            format!("a blossom is past the limit of {MOST} arguments; claim the matrix instead")
        } else if distinct < names.len().max(degree).max(1) {
            format!(
                "this blossom needs {} different names",
                names.len().max(degree).max(1)
            )
        } else {
            return Ok(names);
        };
        Err(self.record.error(arguments.span(), message))
    }
}
