//! What a case's code must print. Entries come from CSV. Values come from the JSON of the plain
//! table in powers, evaluated exactly, so no evaluator and no layout has a part in them.

use anyhow::{Context, Result, ensure};
use exact_poly::{Expr, Number, Rational, Scope};
use serde_json::Value;

use super::Generate;
use super::cases::Case;
use super::drivers::Language;

/// Where the evaluators are called: floats that lie on no break point.
pub(super) const POINT: [f64; 2] = [0.468_75, 0.843_75];

pub(super) struct Expected {
    /// `None` where code differs from CSV by design: for symbols, and where zeros fill pieces.
    pub(super) entries: Option<Vec<Number>>,
    /// The symbols' values, in the order of the parameters.
    pub(super) symbols: Vec<f64>,
    pub(super) dimension: usize,
    /// The index of the first point in each direction, for pieces.
    pub(super) firsts: Vec<f64>,
    pub(super) values: Vec<f64>,
}

fn exactly(value: f64) -> Number {
    Rational::from_f64(value).expect("it is finite").into()
}

fn strings(list: &Value) -> Vec<&str> {
    list.as_array()
        .into_iter()
        .flatten()
        .filter_map(Value::as_str)
        .collect()
}

fn float(scope: &mut Scope, text: &str) -> Result<f64> {
    scope
        .evaluate(&text.parse()?)?
        .to_f64()
        .context("a symbol has no value")
}

impl Expected {
    pub(super) fn new(case: &Case, generate: Generate) -> Result<Self> {
        let mut expected = Self {
            entries: None,
            symbols: Vec::new(),
            dimension: 1,
            firsts: Vec::new(),
            values: Vec::new(),
        };
        if case.has_evaluator() {
            let numbers = if case.subject.contains("chebyshev") {
                "digits:60"
            } else {
                "exact"
            };
            expected.evaluate(
                case,
                &serde_json::from_str(&generate(&format!(
                    "{} --numbers {numbers} --format json",
                    case.subject
                ))?)?,
            )?;
        }
        if expected.symbols.is_empty()
            && !case.subject.starts_with("mixed")
            && !case.subject.starts_with("surface")
        {
            let (csv, mut scope) = (
                generate(&format!("{} --format csv", case.table()))?,
                Scope::exact(),
            );
            let cells = csv.split([',', '\n']).filter(|cell| !cell.is_empty());
            expected.entries = Some(
                cells
                    .map(|cell| Ok(scope.evaluate(&cell.parse()?)?))
                    .collect::<Result<_>>()?,
            );
        }
        Ok(expected)
    }

    fn evaluate(&mut self, case: &Case, json: &Value) -> Result<()> {
        let pieces = json["pieces"].as_array().or(json["patches"].as_array());
        let blocks = pieces.map_or(std::slice::from_ref(json), Vec::as_slice);
        let mut scope = self.scope(blocks)?;
        let two = ["--tensor", "scattered", "surface"]
            .iter()
            .any(|word| case.subject.contains(word));
        self.dimension = 1 + usize::from(two);

        let mut started = |block: &&Value| {
            let axes = [["interval", "t"], ["u_interval", "u"]]
                .into_iter()
                .zip(POINT);
            axes.into_iter().all(|(keys, point)| {
                let start = |block: &Value| {
                    keys.iter()
                        .find_map(|key| block[key][0].as_str())
                        .map(str::to_owned)
                };
                start(block) == start(&blocks[0])
                    || start(block).is_some_and(|start| {
                        float(&mut scope, &start).is_ok_and(|start| start <= point)
                    })
            })
        };
        let block = blocks
            .iter()
            .rfind(&mut started)
            .context("there is no piece")?;
        if json["patches"].is_array() {
            self.values = ["x", "y", "z"]
                .iter()
                .map(|axis| float(&mut scope, block[axis].as_str().unwrap_or_default()))
                .collect::<Result<_>>()?;
            return Ok(());
        }
        if pieces.is_some() {
            self.firsts = ["first", "u_first"]
                .iter()
                .filter_map(|key| block[key].as_f64())
                .collect();
        }
        let functions = blocks
            .iter()
            .map(|block| strings(&block["row_labels"]).len())
            .max()
            .unwrap_or(0);
        self.values = vec![0.0; functions];
        for (index, label) in strings(&block["row_labels"]).into_iter().enumerate() {
            let terms = strings(&block["matrix"][index])
                .into_iter()
                .zip(strings(&block["column_labels"]));
            let sum: Vec<String> = terms
                .map(|(entry, monomial)| format!("({entry})*{monomial}"))
                .collect();
            // The label of a patch's function is that of its point, such as P2,P4.
            let point: Vec<f64> = label
                .split(',')
                .filter_map(|part| part[1..].parse().ok())
                .collect();
            let place = match (&point[..], &self.firsts[..]) {
                ([i, j], [t, u]) => (i - t) as usize * functions.isqrt() + (j - u) as usize,
                _ => index,
            };
            self.values[place] = float(&mut scope, &sum.join(" + "))?;
        }
        Ok(())
    }

    /// Gives each symbol a value, and the variables theirs.
    fn scope(&mut self, blocks: &[Value]) -> Result<Scope> {
        let mut names = std::collections::BTreeSet::new();
        for block in blocks {
            let lists = block["matrix"]
                .as_array()
                .into_iter()
                .flatten()
                .chain([&block["interval"]]);
            for text in lists.flat_map(strings) {
                names.extend(text.parse::<Expr>()?.names().into_iter().map(str::to_owned));
            }
        }
        let mut scope = Scope::exact();
        for (name, step) in names.iter().zip(1..) {
            self.symbols.push(f64::from(step * (step + 7)) / 32.0);
            scope.define(name, exactly(self.symbols[self.symbols.len() - 1]));
        }
        let variables = ["t", "u", "x", "y"]
            .into_iter()
            .filter(|name| !names.contains(*name));
        variables
            .zip(POINT.into_iter().cycle())
            .for_each(|(name, value)| scope.define(name, exactly(value)));
        Ok(scope)
    }

    /// Compares the two lines that a driver printed.
    pub(super) fn check(
        &self,
        case: &Case,
        language: Language,
        entries: &str,
        values: &str,
    ) -> Result<()> {
        let (entries, wanted): (Vec<&str>, _) = (
            entries.split_whitespace().collect(),
            self.entries.as_deref().unwrap_or_default(),
        );
        ensure!(
            entries.len() == wanted.len(),
            "there are {} entries, not {}",
            entries.len(),
            wanted.len()
        );
        for (index, (entry, wanted)) in entries.into_iter().zip(wanted).enumerate() {
            let same = match (case.numbers, language) {
                ("exact", Language::Matlab) => {
                    (entry.parse::<f64>()? / wanted.to_f64().unwrap_or(0.0) - 1.0).abs() < 1e-15
                        || entry == wanted.to_string()
                }
                ("exact", _) => entry.parse::<Number>()? == *wanted,
                ("f32", _) => entry.parse().ok() == wanted.to_f32().map(f64::from),
                ("f64", _) | (_, Language::Rust | Language::C | Language::Matlab) => {
                    entry.parse().ok() == wanted.to_f64()
                }
                _ => entry.parse::<Number>()? == *wanted,
            };
            ensure!(same, "entry {index} is {entry}, not {wanted}");
        }
        let values: Vec<f64> = values
            .split_whitespace()
            .map(str::parse)
            .collect::<Result<_, _>>()?;
        let wanted = [&self.firsts[..], &self.values].concat();
        ensure!(
            values.len() == wanted.len(),
            "the evaluator gives {values:?}, not {wanted:?}"
        );
        let tolerance = match case.numbers {
            "digits:1" => 0.5,
            "f32" => 1e-3,
            _ if wanted.len() == 50 => 1e-2,
            _ => 1e-8,
        };
        for (index, (value, wanted)) in values.into_iter().zip(wanted).enumerate() {
            ensure!(
                (value - wanted).abs() <= tolerance * wanted.abs().max(1.0),
                "value {index} is {value}, not {wanted}"
            );
        }
        Ok(())
    }
}
