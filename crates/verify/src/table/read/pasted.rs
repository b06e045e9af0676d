//! A table as it is printed, before anything is known of its meaning.

use super::token::{Literal, Span};
use crate::table::Language;

/// One entry.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub(crate) span: Span,
    /// The entry in the expression syntax, unless it could not be read.
    pub(crate) formula: Option<String>,
    /// What it comes to where integers divide, if that is something else.
    pub(crate) truncated: Option<String>,
    /// Whether a compiler takes it for an integer.
    pub(crate) integer: bool,
    /// The numbers written in it.
    pub(crate) literals: Vec<Literal>,
    /// The numbers that its names stand for.
    pub(crate) inherited: Vec<Literal>,
    /// The names without a value, and where each is written.
    pub(crate) symbols: Vec<(String, Span)>,
    /// The sign that it starts with.
    pub(crate) sign: Option<Span>,
    /// Whether that sign is `±`.
    pub(crate) both_signs: bool,
    /// Whether it is free of sums and roots.
    pub(crate) is_product: bool,
    /// Whether it uses a name that has a value.
    pub(crate) is_derived: bool,
    /// Whether its text stands for several entries, as Fortran's `3*0.0` does.
    pub(crate) is_repeated: bool,
    /// Its denominator, where that is in an array of its own.
    pub(crate) denominator: Option<Span>,
    /// The number and the named factor of an entry such as `-3.0 / q`.
    pub(super) unscaled: Option<Box<(Cell, Factor)>>,
}

impl Cell {
    pub(super) fn unreadable(span: Span) -> Self {
        Self {
            span,
            formula: None,
            truncated: None,
            integer: false,
            literals: Vec::new(),
            inherited: Vec::new(),
            symbols: Vec::new(),
            sign: None,
            both_signs: false,
            is_product: true,
            is_derived: false,
            is_repeated: false,
            denominator: None,
            unscaled: None,
        }
    }

    pub(crate) fn is_numeric(&self) -> bool {
        self.formula.is_some() && self.symbols.is_empty()
    }
}

/// A number that a table or a row is multiplied or divided by.
#[derive(Clone, Debug)]
pub(crate) struct Factor {
    pub(crate) cell: Cell,
    pub(crate) divides: bool,
}

impl Factor {
    /// A minus before a whole table.
    pub(super) fn negation(sign: Span) -> Self {
        let cell = Cell {
            formula: Some("-1".into()),
            ..Cell::unreadable(sign)
        };
        Self {
            cell,
            divides: false,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// `None` is a place left blank.
    pub(crate) cells: Vec<Option<Cell>>,
    pub(crate) factors: Vec<Factor>,
}

impl Row {
    pub(crate) fn filled(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().flatten()
    }
}

impl From<Vec<Option<Cell>>> for Row {
    fn from(cells: Vec<Option<Cell>>) -> Self {
        Self {
            cells,
            factors: Vec::new(),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Pasted {
    /// The variable that holds it.
    pub(crate) name: Option<String>,
    pub(crate) language: Language,
    pub(crate) rows: Vec<Row>,
    pub(crate) factors: Vec<Factor>,
    /// Whether it is set out in columns, the first of which may number the rows.
    pub(crate) in_columns: bool,
    /// Whether the powers ascend, by a vector of them that is printed beside it.
    pub(crate) ascending: Option<bool>,
    pub(super) setting: Setting,
}

/// Where a table's numbers stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Setting {
    /// In brackets, columns or assignments of their own.
    Apart,
    /// As the arguments of a call, or in variables that are merely numbered.
    Code,
    Sentence,
}

/// How sure the reader is that some numbers are meant as a table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    /// Reported only if it is identified.
    Slight,
    /// Reported if it is identified, or if the text has nothing better.
    Doubtful,
    Certain,
}

impl Pasted {
    /// The table of these rows, unless they are mostly words or names.
    pub(super) fn new(rows: Vec<Row>, language: Language) -> Option<Self> {
        let table = Self {
            name: None,
            language,
            rows,
            factors: Vec::new(),
            in_columns: false,
            ascending: None,
            setting: Setting::Apart,
        };
        let all = table.cells().count();
        let formulas = table
            .count(|cell| cell.is_numeric() || cell.formula.is_some() && !cell.literals.is_empty());
        let is_formal =
            !table.is_vector() && formulas > 0 && table.count(|cell| cell.formula.is_none()) == 0;
        (all > 0 && (2 * formulas >= all || is_formal) && !table.is_powers()).then_some(table)
    }

    fn count(&self, test: fn(&Cell) -> bool) -> usize {
        self.cells().filter(|cell| test(cell)).count()
    }

    fn is_vector(&self) -> bool {
        self.rows.len() == 1 || self.rows.iter().all(|row| row.cells.len() == 1)
    }

    /// Whether it is a vector such as `[1, t, t^2]`.
    fn is_powers(&self) -> bool {
        let is_power = |formula: &String| {
            formula == "1"
                || formula.starts_with(char::is_alphabetic) && !formula.contains(['/', ' '])
        };
        self.is_vector()
            && self.count(|cell| !cell.symbols.is_empty()) > 0
            && self
                .cells()
                .all(|cell| cell.formula.as_ref().is_some_and(is_power))
    }

    pub(crate) fn standing(&self) -> Standing {
        let all = self.cells().count();
        match self.setting {
            Setting::Sentence => Standing::Slight,
            Setting::Code if all < 4 => Standing::Slight,
            Setting::Apart if all < 3 && self.name.is_none() => Standing::Slight,
            Setting::Apart
                if all >= 3 && (!self.is_vector() || 2 * self.count(Cell::is_numeric) >= all) =>
            {
                Standing::Certain
            }
            Setting::Apart | Setting::Code => Standing::Doubtful,
        }
    }

    pub(super) fn is_certain(&self) -> bool {
        self.standing() == Standing::Certain
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.rows.iter().flat_map(Row::filled)
    }

    /// From the first entry to the last.
    pub(crate) fn span(&self) -> Span {
        let start = self.cells().map(|cell| cell.span.start).min().unwrap_or(0);
        start
            ..self
                .cells()
                .map(|cell| cell.span.end)
                .max()
                .unwrap_or(start)
    }

    /// Adds the rows of `other`. Each row keeps the factors that were written with it.
    pub(super) fn append(&mut self, mut other: Self) {
        for table in [&mut *self, &mut other] {
            let factors = std::mem::take(&mut table.factors);
            if !factors.is_empty() {
                table
                    .rows
                    .iter_mut()
                    .for_each(|row| row.factors.extend(factors.clone()));
            }
        }
        self.rows.append(&mut other.rows);
        self.name = self.name.take().or(other.name);
    }

    /// Makes each entry the numerator over the same entry of `denominators`.
    pub(super) fn divide_by(&mut self, denominators: &Self) {
        let numerators = self
            .rows
            .iter_mut()
            .flat_map(|row| row.cells.iter_mut().flatten());
        for (above, below) in numerators.zip(denominators.cells()) {
            let parts = above.formula.as_ref().zip(below.formula.as_ref());
            above.formula = parts.map(|(above, below)| match below.parse::<u128>() {
                Ok(1) => above.clone(),
                Ok(_) if !above.contains(' ') => format!("{above}/{below}"),
                _ => format!("({above})/({below})"),
            });
            above.denominator = Some(below.span.clone());
        }
    }

    /// Where every entry is a number over the same name, that name is the table's factor.
    pub(super) fn take_out_named_factor(&mut self) {
        let factor_of = |cell: &Cell| cell.unscaled.as_ref().map(|parts| parts.1.clone());
        let Some(factor) = self.cells().find_map(factor_of) else {
            return;
        };
        let shares = |cell: &Cell| match factor_of(cell) {
            Some(own) => own.cell.span == factor.cell.span && own.divides == factor.divides,
            None => cell
                .formula
                .as_ref()
                .is_some_and(|f| f.trim_matches(['0', '.']).is_empty()),
        };
        if !self.cells().all(shares)
            || factor
                .cell
                .formula
                .as_ref()
                .is_none_or(|f| f.contains("sqrt"))
        {
            return;
        }
        for cell in self
            .rows
            .iter_mut()
            .flat_map(|row| row.cells.iter_mut().flatten())
        {
            if let Some(parts) = cell.unscaled.take() {
                *cell = parts.0;
            }
        }
        self.factors.push(factor);
    }
}
