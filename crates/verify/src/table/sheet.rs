//! A pasted table with its entries evaluated.

use std::collections::BTreeSet;

use exact_poly::{ExprError, Number, One, Scope, Zero};

use super::identify::{Multiplier, Sample};
use super::read::{Cell, Factor, Literal, Pasted, Row, Span};
use super::{Language, value};
use crate::judge::Printed;

/// What a symbolic entry is worth as evidence, in bits.
const SYMBOLIC_BITS: f64 = 8.0;

pub(super) struct Entry {
    pub(super) cell: Cell,
    /// The value, or why it has none.
    pub(super) value: Result<Number, Option<ExprError>>,
    pub(super) sample: Sample,
}

impl Entry {
    fn new(cell: Cell) -> Self {
        let value = cell
            .formula
            .as_deref()
            .ok_or(None)
            .and_then(|formula| value::evaluate(formula).map_err(Some));
        Self::with_value(cell, value)
    }

    fn with_value(cell: Cell, value: Result<Number, Option<ExprError>>) -> Self {
        let sample = value.as_ref().map_or(Sample::UNREAD, |value| {
            let float = value::approximate(value);
            match value.as_symbolic() {
                Some(_) => Sample {
                    value: float,
                    slack: 0.0,
                    bits: SYMBOLIC_BITS,
                },
                None => Sample::new(float, slack(&cell, float)),
            }
        });
        Self {
            cell,
            value,
            sample,
        }
    }

    /// The entry with its digits, for the judge.
    pub(super) fn printed(&self) -> Option<Printed> {
        Printed::new(self.cell.formula.as_ref()?, &mut Scope::exact()).ok()
    }

    /// The value with any spacing still in it.
    pub(super) fn written(&self) -> Option<Number> {
        value::evaluate(self.cell.formula.as_ref()?).ok()
    }

    /// What a compiler makes of the entry, if that is not its value.
    pub(super) fn truncated(&self) -> Option<Number> {
        let truncated = value::evaluate(self.cell.truncated.as_ref()?).ok()?;
        Some(truncated).filter(|truncated| self.written().as_ref() != Some(truncated))
    }

    /// Whether the entry may stand for a number that is no fraction.
    pub(super) fn may_be_irrational(&self) -> bool {
        let is_real =
            |value: &Number| value.as_rational().is_none() && value.as_symbolic().is_none();
        self.sample.doubt() > 0.0 || self.value.as_ref().is_ok_and(is_real)
    }

    /// The decimal in the entry that may have been rounded, and its digits.
    pub(super) fn rounded_literal(&self) -> Option<(&Literal, exact_poly::Literal)> {
        rounded_literal(&self.cell)
    }
}

/// A lone decimal, or the longest one of a formula. The `6.0` of `1.0/6.0` is just 6.
fn rounded_literal(cell: &Cell) -> Option<(&Literal, exact_poly::Literal)> {
    let alone = cell.literals.len() + cell.inherited.len() == 1 && cell.is_product;
    let decimals = cell
        .literals
        .iter()
        .chain(&cell.inherited)
        .filter(|literal| literal.is_decimal());
    let parsed = decimals.filter_map(|literal| Some((literal, value::digits(literal)?)));
    let may_be_rounded = |digits: &exact_poly::Literal| {
        alone || digits.significant_digits() > 2 && !digits.value().is_integer()
    };
    parsed
        .filter(|(_, digits)| may_be_rounded(digits))
        .max_by_key(|(_, digits)| digits.significant_digits())
}

/// How far rounding may have moved an entry: a unit in its last place, or in that of an `f32`.
fn slack(cell: &Cell, value: f64) -> f64 {
    let Some((_, digits)) = rounded_literal(cell) else {
        return 0.0;
    };
    let unit = 10f64.powi(digits.last_place().clamp(-400, 400) as i32);
    let literal = digits.value().to_f64();
    let spells_single = digits.significant_digits() > 6
        && (digits.significant_digits() < 11 || (f64::from(literal as f32) - literal).abs() < unit);
    let unit = if spells_single {
        unit.max(literal * f64::from(f32::EPSILON))
    } else {
        unit
    };
    if cell.is_product && literal != 0.0 {
        unit * (value / literal).abs()
    } else {
        unit
    }
}

pub(super) struct Sheet {
    pub(super) name: Option<String>,
    pub(super) language: Language,
    pub(super) span: Span,
    pub(super) rows: Vec<Vec<Option<Entry>>>,
    /// Whether the powers ascend, if the text says.
    pub(super) ascending: Option<bool>,
    /// The power of a spacing, such as `1/h^2`, that has been taken out of every entry.
    pub(super) unit: Option<Number>,
    /// The symbols that are taken to be 1.
    pub(super) spacings: BTreeSet<String>,
    factors: Vec<(Entry, bool)>,
    row_factors: Vec<Vec<(Entry, bool)>>,
    in_columns: bool,
}

impl Sheet {
    pub(super) fn new(pasted: Pasted) -> Self {
        let span = pasted.span();
        let Pasted {
            name,
            language,
            rows,
            factors,
            in_columns,
            ascending,
            ..
        } = pasted;
        let (rows, row_factors): (Vec<_>, Vec<_>) = rows
            .into_iter()
            .map(|Row { cells, factors }| {
                (
                    cells.into_iter().map(|cell| cell.map(Entry::new)).collect(),
                    factors,
                )
            })
            .unzip();
        let mut sheet = Self {
            name,
            language,
            span,
            rows,
            ascending,
            unit: None,
            spacings: BTreeSet::new(),
            factors: Vec::new(),
            row_factors: Vec::new(),
            in_columns,
        };
        sheet.take_out_unit();
        let symbols = sheet.symbols();
        sheet.factors = sheet.evaluated(factors, &symbols);
        sheet.row_factors = row_factors
            .into_iter()
            .map(|factors| sheet.evaluated(factors, &symbols))
            .collect();
        sheet
    }

    /// Takes `1/h^2` out of `1/h^2, -2/h^2, 1/h^2`. An entry with another power keeps its symbol.
    fn take_out_unit(&mut self) {
        let [spacing] = &self.symbols()[..] else {
            return;
        };
        let values = self
            .entries()
            .filter_map(|entry| entry.value.as_ref().ok())
            .filter(|value| !value.is_zero());
        let unit_of = |value: &Number| Some(value / value::at_unit_spacing(value, |_| true)?);
        let units: Vec<_> = values.map(unit_of).collect();
        let is_common = |unit: &&Number| {
            3 * units.iter().flatten().filter(|other| other == unit).count() >= 2 * units.len()
        };
        let Some(unit) = units
            .iter()
            .flatten()
            .take(3)
            .find(is_common)
            .filter(|unit| !unit.is_one())
        else {
            return;
        };
        for entry in self.rows.iter_mut().flatten().flatten() {
            *entry = Entry::with_value(
                entry.cell.clone(),
                entry.value.clone().map(|value| value / unit),
            );
        }
        self.spacings.insert(spacing.clone());
        self.unit = Some(unit.clone());
    }

    /// The numbers among the factors. A symbol that the entries do not have is a spacing or a
    /// vector, which does not change what the table is.
    fn evaluated(&mut self, factors: Vec<Factor>, symbols: &[String]) -> Vec<(Entry, bool)> {
        let mut entries = Vec::new();
        for Factor { cell, divides } in factors {
            let Some(Ok(value)) = cell.formula.as_deref().map(value::evaluate) else {
                return Vec::new();
            };
            let is_spacing = |name: &str| !symbols.iter().any(|symbol| symbol == name);
            let number =
                value::at_unit_spacing(&value, is_spacing).filter(|number| !number.is_zero());
            // `(b - a)/6` is 1/6 on an interval of length 1.
            let number = number.or_else(|| {
                let last = value.as_symbolic()?.symbols().pop()?;
                let at_ends = value
                    .as_symbolic()?
                    .substitute(|name| Number::from(i64::from(name == last)));
                at_ends.filter(|number| !number.is_zero())
            });
            let Some(number) = number else {
                return Vec::new();
            };
            if value.as_symbolic().is_none() || !number.is_one() {
                let names = cell.symbols.iter().map(|(name, _)| name);
                self.spacings
                    .extend(names.filter(|name| is_spacing(name)).cloned());
                entries.push((Entry::with_value(cell, Ok(number)), divides));
            }
        }
        entries
    }

    /// The symbols in the entries, in their natural order.
    pub(super) fn symbols(&self) -> Vec<String> {
        let functions = self
            .entries()
            .filter_map(|entry| entry.value.as_ref().ok()?.as_symbolic());
        let symbols: BTreeSet<_> = functions.flat_map(|function| function.symbols()).collect();
        let mut symbols = Vec::from_iter(symbols);
        symbols.sort_by_key(String::len);
        symbols
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.rows.iter().flatten().flatten()
    }

    pub(super) fn entry(&self, row: usize, col: usize) -> Option<&Entry> {
        self.rows.get(row)?.get(col)?.as_ref()
    }

    pub(super) fn width(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// The end of the statement before the first entry, where its type is named.
    pub(super) fn declaration<'t>(&self, text: &'t str) -> &'t str {
        let before =
            &text[text.floor_char_boundary(self.span.start.saturating_sub(200))..self.span.start];
        let start = [";\n", "}\n", "\n\n", "*/"]
            .iter()
            .filter_map(|end| before.rfind(end))
            .max();
        &before[start.unwrap_or(0)..]
    }

    pub(super) fn in_columns(&self) -> bool {
        self.in_columns
    }

    /// The factors that apply to a row: the table's, then its own.
    pub(super) fn factors_of(&self, row: usize) -> Vec<Multiplier<'_>> {
        let factors = self.factors.iter().chain(&self.row_factors[row]);
        factors
            .map(|(entry, divides)| Multiplier {
                entry,
                divides: *divides,
            })
            .collect()
    }

    /// The factors of the whole table, unless its rows have different ones.
    pub(super) fn common_factors(&self) -> Option<Vec<Multiplier<'_>>> {
        let values = |row: &'_ Vec<(Entry, bool)>| -> Vec<_> {
            row.iter()
                .map(|(entry, divides)| (entry.value.clone(), *divides))
                .collect()
        };
        let same = self
            .row_factors
            .iter()
            .all(|row| values(row) == values(&self.row_factors[0]));
        same.then(|| self.factors_of(0))
    }

    /// How many of the first columns may number the rows: by points, by order, by derivative.
    pub(super) fn label_columns(&self) -> usize {
        let is_label = |&col: &usize| {
            let labels: Vec<_> = (0..self.rows.len())
                .filter_map(|row| self.entry(row, col))
                .map(|entry| entry.sample.value)
                .collect();
            let are_counts = labels
                .iter()
                .all(|label| label.fract() == 0.0 && (0.0..=200.0).contains(label));
            let rises = labels.is_sorted()
                && (labels.first() < labels.last()
                    || labels.len() < self.rows.len()
                    || self.in_columns && self.width() > 4);
            are_counts
                && (rises || col > 0 && !labels.contains(&0.0))
                && self.rows.iter().all(|row| row.len() > col + 1)
        };
        let most = if self.in_columns { 3 } else { 1 };
        (0..most).take_while(is_label).count()
    }
}
