//! One number in each language.

use exact_poly::{Number, Rational, Rounding};
use num_bigint::BigInt;
use num_traits::Signed;

use super::Language;
use crate::Error;
use crate::emit::spell;

/// A fraction is shown beside its float up to this length.
const SHORT_FRACTION: usize = 21;
/// Python refuses a decimal integer of over 4,300 digits, but none in hexadecimal.
const PYTHON_DECIMAL_BITS: u64 = 14_000;

impl Language {
    /// Whether a decimal becomes a binary float, however many digits it has.
    pub(super) fn has_only_floats(self) -> bool {
        matches!(self, Self::Rust | Self::C | Self::Matlab)
    }

    /// A number without symbols. Rust and C, which have no fractions, take exact to mean f64.
    pub(super) fn real(self, value: &Number, rounding: Option<Rounding>) -> Result<String, Error> {
        match (self, rounding) {
            (_, Some(rounding)) => self.rounded(value, rounding),
            (Self::Rust | Self::C, None) => self.rounded(value, Rounding::F64),
            (Self::Python, None) => Ok(fraction(self.rational(value)?)),
            (Self::Matlab, None) => {
                let text = value.to_string();
                let mut integers = text.split(|c: char| !c.is_ascii_digit());
                if integers.any(|digits| digits.parse().is_ok_and(f64::is_infinite)) {
                    return Err(Error::new(
                        "an exact entry has an integer outside the range of MATLAB's doubles; use --numbers f64, or --format mathematica",
                    ));
                }
                Ok(text)
            }
            (Self::Mathematica, None) => {
                let text = value.to_string();
                let mut parts = text.split("sqrt(");
                let start = parts.next().unwrap_or_default().to_owned();
                Ok(parts.fold(start, |all, part| {
                    all + "Sqrt[" + &part.replacen(')', "]", 1)
                }))
            }
        }
    }

    /// An integer as an operand of a formula.
    pub(super) fn operand(
        self,
        value: &BigInt,
        rounding: Option<Rounding>,
    ) -> Result<String, Error> {
        match (self, rounding) {
            (Self::Python, None) => Ok(python_integer(value)),
            _ => self.real(&Rational::from(value.clone()).into(), rounding),
        }
    }

    pub(super) fn rational(self, value: &Number) -> Result<&Rational, Error> {
        value.as_rational().ok_or_else(|| {
            Error::new(format!(
                "the table holds square roots, which have no exact form in {}; use --numbers f64, or --format mathematica",
                self.name()
            ))
        })
    }

    fn rounded(self, value: &Number, rounding: Rounding) -> Result<String, Error> {
        let text = spell(value, Some(rounding)).map_err(|error| match rounding {
            Rounding::Digits(_) => error,
            _ if self.has_only_floats() => out_of_range(value, rounding),
            _ => error,
        })?;
        Ok(match (self, rounding) {
            (Self::Python, Rounding::Digits(_)) => format!("Decimal(\"{text}\")"),
            (Self::Mathematica, Rounding::Digits(_)) if text == "0" => text,
            (Self::Mathematica, Rounding::Digits(count)) => marked(&text, &count.to_string()),
            (_, Rounding::Digits(_)) => {
                let float: f64 = text.parse().unwrap_or(f64::INFINITY);
                if float.is_infinite() || float == 0.0 && text != "0" {
                    return Err(out_of_range(value, Rounding::F64));
                }
                if text.contains(['.', 'e']) {
                    text
                } else {
                    text + ".0"
                }
            }
            (Self::Rust, _) => text,
            (Self::C, Rounding::F32) => text + "f",
            // The others read a double, and only this spelling gives the f32's own value.
            (_, Rounding::F32) => {
                let widened = Rational::from_f64(value.to_f32().unwrap_or_default().into());
                self.rounded(&widened.expect("it is finite").into(), Rounding::F64)?
            }
            (Self::Mathematica, _) => marked(&text, ""),
            _ => text,
        })
    }
}

fn out_of_range(value: &Number, rounding: Rounding) -> Error {
    let about = value.bounds(8).map(|[low, _]| low.to_digits(2).to_string());
    let (kind, wider) = match rounding {
        Rounding::F32 => ("f32", "--numbers f64"),
        _ => ("f64", "--format python --numbers digits:17"),
    };
    Error::new(format!(
        "an entry of about {} is outside the range of {kind}; rescale the nodes, or use {wider}",
        about.unwrap_or_default()
    ))
}

/// A Mathematica real with its precision mark; an empty one means a machine number.
fn marked(decimal: &str, precision: &str) -> String {
    match decimal.split_once('e') {
        Some((digits, exponent)) => format!("{digits}`{precision}*^{exponent}"),
        None => format!("{decimal}`{precision}"),
    }
}

fn fraction(value: &Rational) -> String {
    let [top, bottom] = [value.numer(), value.denom()].map(python_integer);
    if value.is_integer() {
        format!("Fraction({top})")
    } else {
        format!("Fraction({top}, {bottom})")
    }
}

fn python_integer(value: &BigInt) -> String {
    if value.bits() <= PYTHON_DECIMAL_BITS {
        return value.to_string();
    }
    format!(
        "{}{:#x}",
        if value.is_negative() { "-" } else { "" },
        value.magnitude()
    )
}

/// The exact value, if it is short enough for a comment.
pub(super) fn short_fraction(value: &Number) -> Option<String> {
    let value = value
        .as_rational()
        .filter(|x| x.numer().bits() + x.denom().bits() < 80)?;
    Some(value.to_string()).filter(|text| text.len() <= SHORT_FRACTION)
}
