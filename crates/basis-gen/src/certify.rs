//! Runs a derivation exactly, or at rising precision until every rounding is decided.

use std::str::FromStr;

use exact_poly::{Fault, Number, Rational, Rounding, Scope, Zero};

use crate::Error;
use crate::error::unknown;
use crate::limits::{MAX_DIGITS, at_most, defined};

/// An enclosure that still holds zero or a tie when it is this many bits narrow is taken to be
/// that value. It is over 1,200 digits, and more is added for long inputs.
const SETTLED_BITS: u64 = 4096;
const MAX_PRECISION: u64 = 1 << 18;
/// With no more roots than this, it is cheap to decide zeros and ties by exact arithmetic.
const CHEAP_ROOTS: usize = 6;
/// A result this small in this few roots is kept exact until it is written, so that labels and
/// comments can show its values.
const SMALL_RESULT: usize = 64;
const FEW_ROOTS: usize = 1;

/// The value of `--numbers`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Numbers {
    Exact,
    Rounded(Rounding),
}

impl Numbers {
    /// The value of `--numbers` that asks for a rounding.
    pub(crate) fn name(rounding: Option<Rounding>) -> String {
        match rounding {
            None => "exact".into(),
            Some(Rounding::Digits(count)) => format!("digits:{count}"),
            Some(Rounding::F32) => "f32".into(),
            Some(_) => "f64".into(),
        }
    }
}

impl FromStr for Numbers {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(match text.split_once(':').unwrap_or((text, "")) {
            ("exact", "") => Self::Exact,
            ("f64", "") => Self::Rounded(Rounding::F64),
            ("f32", "") => Self::Rounded(Rounding::F32),
            ("digits", count) => match crate::request::whole_number(count) {
                Ok(count @ 1..) => Self::Rounded(Rounding::Digits(at_most(
                    count,
                    MAX_DIGITS,
                    "the number of digits",
                )?)),
                _ => {
                    return Err(Error::new(
                        "give the number of significant digits, as in digits:20",
                    ));
                }
            },
            _ => {
                return Err(unknown(
                    "kind of numbers",
                    text,
                    ["exact", "f64", "f32", "digits:N"],
                ));
            }
        })
    }
}

/// A result whose numbers will be printed.
pub(crate) trait Figures {
    /// Every number of it that may be an enclosure.
    fn figures(&mut self) -> Vec<&mut Number>;
}

/// A result in which each number is exact, or an enclosure that `rounding` decides.
pub(crate) struct Certified<T> {
    pub(crate) value: T,
    pub(crate) rounding: Option<Rounding>,
    /// For standard error, when the result is rounded though the user did not ask for that.
    pub(crate) note: Option<String>,
}

/// Derives with the given numbers. With none given, the result is exact where it can be.
pub(crate) fn certify<T: Figures>(
    numbers: Option<Numbers>,
    derive: impl Fn(&mut Scope) -> Result<T, Error>,
) -> Result<Certified<T>, Error> {
    let run = |scope: &mut Scope| {
        let mut value = derive(scope)?;
        defined(value.figures().into_iter().map(|figure| &*figure))?;
        Ok(value)
    };
    let rounded = |rounding, note| {
        Ok(Certified {
            value: refine(rounding, &run)?,
            rounding: Some(rounding),
            note,
        })
    };
    if let Some(Numbers::Rounded(rounding)) = numbers {
        return rounded(rounding, None);
    }
    run(&mut Scope::exact()).map(|value| Certified { value, rounding: None, note: None }).or_else(|error| {
        let cause = match error.fault() {
            Some(Fault::NotSurd) if numbers.is_none() => {
                let note = "these values are not sums of square roots, so the result is rounded to the nearest f64; \
                    for more digits, use --numbers digits:N";
                return rounded(Rounding::F64, Some(note.into()));
            }
            Some(Fault::NotSurd) => "these values have no exact form as sums of square roots".into(),
            Some(fault @ Fault::TooManyRoots) => format!("an exact result would hold {fault}"),
            _ => return Err(error),
        };
        Err(error.saying(format!("{cause}; use --numbers f64 or digits:N")))
    })
}

fn refine<T: Figures>(
    rounding: Rounding,
    run: &impl Fn(&mut Scope) -> Result<T, Error>,
) -> Result<T, Error> {
    let (mut bits, mut settled) = (rounding.bits() + 128, u64::MAX);
    while bits <= MAX_PRECISION {
        let conclusive = bits > settled;
        let mut scope = if conclusive {
            Scope::enclosing(bits).conclusive()
        } else {
            Scope::enclosing(bits)
        };
        let outcome = run(&mut scope);
        if !scope.has_enclosures() {
            return outcome;
        }
        settled = SETTLED_BITS + rounding.bits() + 4 * scope.longest_input();
        match outcome {
            Ok(mut value) => {
                let small = value.figures().len() <= SMALL_RESULT;
                let exactly = |roots| run(&mut Scope::exact().with_max_roots(roots));
                match settle(value.figures(), rounding, settled) {
                    Settled::Proved if small => return Ok(exactly(FEW_ROOTS).unwrap_or(value)),
                    Settled::Proved => return Ok(value),
                    Settled::Assumed => return Ok(exactly(CHEAP_ROOTS).unwrap_or(value)),
                    Settled::Not => {}
                }
            }
            // A divisor or a difference may only seem to be zero, until its enclosure is narrow.
            Err(error)
                if matches!(
                    error.fault(),
                    Some(Fault::Undecided | Fault::DivisionByZero)
                ) =>
            {
                if conclusive && bits > 2 * settled {
                    return Err(error);
                }
            }
            Err(error) => return Err(error),
        }
        bits *= 2;
    }
    Err(Error::new(format!(
        "the result is undecided at the precision limit of {MAX_PRECISION} bits; use fewer or simpler nodes"
    )))
}

enum Settled {
    Proved,
    Assumed,
    Not,
}

/// Replaces each enclosure that rounds two ways by the zero or the tie that it holds, provided
/// that all of them are `bits` narrower than the values that they must be told from.
fn settle(figures: Vec<&mut Number>, rounding: Rounding, bits: u64) -> Settled {
    let decided = |figure: &Number| {
        figure.is_exact()
            || match rounding {
                Rounding::F64 => figure.to_f64().is_some(),
                Rounding::F32 => figure.to_f32().is_some(),
                Rounding::Digits(count) => figure.to_digits(count).is_some(),
                _ => false,
            }
    };
    let (decided, open): (Vec<_>, Vec<_>) = figures.into_iter().partition(|figure| decided(figure));
    if open.is_empty() {
        return Settled::Proved;
    }
    let magnitude = |x: &Rational| x.numer().bits() as i64 - x.denom().bits() as i64;
    let nonzero = decided
        .iter()
        .filter(|x| !x.is_zero())
        .filter_map(|x| x.bounds(1));
    let smallest = nonzero.map(|[low, _]| magnitude(&low)).fold(0, i64::min);
    for figure in open {
        let Some([low, high]) = figure.bounds(0) else {
            return Settled::Not;
        };
        let (value, scale) = match (figure.sign(), low.rounded(rounding), high.rounded(rounding)) {
            (None, ..) => (Rational::zero(), smallest),
            (_, Some(down), Some(up)) => ((down + up) / Rational::from(2), magnitude(&low)),
            // On the brink of overflow, where the table is refused either way.
            (_, down, _) => (
                if down.is_none() {
                    low.clone()
                } else {
                    high.clone()
                },
                magnitude(&low),
            ),
        };
        if magnitude(&(high - low)) > scale - bits as i64 {
            return Settled::Not;
        }
        *figure = value.into();
    }
    Settled::Assumed
}
