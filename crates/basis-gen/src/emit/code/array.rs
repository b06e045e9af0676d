//! Named arrays, with their entries spelled.

use exact_poly::{Number, Rational};
use num_bigint::BigInt;
use num_traits::Signed;
use rayon::prelude::*;

use super::formula::{self, Formula};
use super::literal::short_fraction;
use super::names::Names;
use super::{Language, subscripts};
use crate::{Error, Table};

/// Fewer entries than this are spelled before threads would have started.
const PARALLEL_ENTRIES: usize = 1000;

/// A constant, or a function that gives the array for values of the symbols.
pub(super) struct Array {
    pub(super) name: String,
    /// Sentences of ours, with nothing of the user's in them.
    pub(super) doc: String,
    pub(super) shape: Vec<usize>,
    pub(super) element: Element,
    /// With the last index the fastest.
    pub(super) cells: Vec<Cell>,
    /// A comment for each matrix, or none.
    pub(super) captions: Vec<String>,
    pub(super) formula: Option<Formula>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Element {
    Real,
    /// A signed integer of so many bits.
    Integer(u64),
    Index,
}

pub(super) struct Cell {
    pub(super) text: String,
    /// The exact value of a rounded entry, if it is short.
    pub(super) exact: Option<String>,
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self { text, exact: None }
    }
}

impl Array {
    fn new(name: String, shape: &[usize], element: Element, cells: Vec<Cell>) -> Self {
        let (doc, captions) = Default::default();
        Self {
            name,
            doc,
            shape: shape.to_vec(),
            element,
            cells,
            captions,
            formula: None,
        }
    }

    pub(super) fn indices(name: String, doc: String, values: &[usize]) -> Self {
        let cells = values
            .iter()
            .map(|value| value.to_string().into())
            .collect();
        Self {
            doc,
            ..Self::new(name, &[values.len()], Element::Index, cells)
        }
    }
}

/// How code gets at the entries of an array of reals.
#[derive(Clone)]
pub(super) enum Access {
    Constant(String),
    /// Numerators and denominators, and the bits of their type.
    Fraction([String; 2], u64),
    /// A function, its arguments and the shape of its result.
    Call(String, Vec<String>, Vec<usize>),
}

impl Access {
    /// The name of the constant, of its numerators or of the function.
    pub(super) fn declared(&self) -> &str {
        match self {
            Self::Constant(name) | Self::Fraction([name, _], _) | Self::Call(name, ..) => name,
        }
    }

    /// The array's name, which is `local` where it is the result of a call.
    pub(super) fn name<'a>(&'a self, local: &'a str) -> &'a str {
        match self {
            Self::Call(..) => local,
            _ => self.declared(),
        }
    }

    /// One entry, in a language that has C's subscripts.
    pub(super) fn at(&self, language: Language, local: &str, indices: &[String]) -> String {
        let indices = subscripts(indices);
        let Self::Fraction(names, bits) = self else {
            return format!("{}{indices}", self.name(local));
        };
        let float = |name: &String| match (language, bits) {
            (Language::Rust, 32) => format!("f64::from({name}{indices})"),
            (Language::Rust, _) => format!("{name}{indices} as f64"),
            _ => format!("(double){name}{indices}"),
        };
        names.each_ref().map(float).join(" / ")
    }
}

/// The arrays that hold some numbers: one, or numerators and denominators.
pub(super) fn reals(
    table: &Table,
    names: &Names,
    part: &str,
    shape: &[usize],
    values: &[Number],
) -> Result<(Vec<Array>, Access), Error> {
    let (language, rounding) = (Language::of(table), table.rounding());
    if values.iter().any(|value| value.as_symbolic().is_some()) {
        let (formula, texts) = formula::compile(values, names, language, rounding)?;
        // A MATLAB file has one function, whose results are the arrays.
        let name = if language == Language::Matlab {
            names.constant(part)?
        } else {
            names.function(part)?
        };
        let access = Access::Call(name.clone(), formula.parameters.clone(), shape.to_vec());
        let array = Array::new(
            name,
            shape,
            Element::Real,
            texts.into_iter().map(Cell::from).collect(),
        );
        return Ok((
            vec![Array {
                formula: Some(formula),
                ..array
            }],
            access,
        ));
    }
    if rounding.is_none() && matches!(language, Language::Rust | Language::C) {
        return fractions(language, names, part, shape, values);
    }
    let cell = |value: &Number| {
        let exact = rounding.and_then(|_| short_fraction(value));
        Ok(Cell {
            text: language.real(value, rounding)?,
            exact,
        })
    };
    // In order, so that the same entry is refused on any number of threads.
    let cells: Vec<Result<Cell, Error>> = if values.len() < PARALLEL_ENTRIES {
        values.iter().map(cell).collect()
    } else {
        values.par_iter().map(cell).collect()
    };
    let (name, cells) = (
        names.constant(part)?,
        cells.into_iter().collect::<Result<_, _>>()?,
    );
    Ok((
        vec![Array::new(name.clone(), shape, Element::Real, cells)],
        Access::Constant(name),
    ))
}

fn fractions(
    language: Language,
    names: &Names,
    part: &str,
    shape: &[usize],
    values: &[Number],
) -> Result<(Vec<Array>, Access), Error> {
    let values: Vec<&Rational> = values
        .iter()
        .map(|value| language.rational(value))
        .collect::<Result<_, _>>()?;
    let signed_bits = |n: &BigInt| {
        1 + if n.is_negative() {
            (n + 1u8).bits()
        } else {
            n.bits()
        }
    };
    let needed = values
        .iter()
        .flat_map(|x| [x.numer(), x.denom()])
        .map(signed_bits)
        .max()
        .unwrap_or(0);
    let (sizes, widest): (&[u64], _) = match language {
        Language::Rust => (&[32, 64, 128], "i128"),
        _ => (&[32, 64], "int64_t"),
    };
    let bits = *sizes.iter().find(|&&bits| bits >= needed).ok_or_else(|| {
        Error::new(format!(
            "an exact entry needs an integer of {needed} bits, which {widest} cannot hold; use --numbers f64, or --format python"
        ))
    })?;
    let array = |suffix: &str, side: fn(&Rational) -> &BigInt| {
        let cell = |value: &&Rational| match side(value) {
            // C reads the minus apart from the digits, which are then too large.
            least if language == Language::C && *least == BigInt::from(i64::MIN) => {
                "INT64_MIN".to_owned().into()
            }
            integer => integer.to_string().into(),
        };
        let name = names.constant(&format!("{part} {suffix}"))?;
        Ok::<_, Error>(Array::new(
            name,
            shape,
            Element::Integer(bits),
            values.iter().map(cell).collect(),
        ))
    };
    let arrays = [
        array("num", Rational::numer)?,
        array("den", Rational::denom)?,
    ];
    let access = Access::Fraction(arrays.each_ref().map(|array| array.name.clone()), bits);
    Ok((arrays.into(), access))
}
