//! The slip that most likely made one entry wrong.

use std::fmt;

use exact_poly::{Factor, Field, Literal, Number, One, Rational, Zero};
use num_bigint::BigInt;

use super::agreement::ten_to;
use super::{Printed, compare};

/// A likely cause. Unlike a verdict it is a guess, from how the wrong entry resembles the right one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Cause {
    Sign,
    SwappedDigits,
    OneDigit,
    DroppedDigit,
    ExtraDigit,
    /// A decimal is one unit off in its last place.
    LastDigit,
    /// A long decimal starts right and ends wrong.
    LostDigits,
    DecimalPoint,
    /// A digit stands where the slash belongs.
    FractionBar,
    Denominator,
    Reciprocal,
    Factor,
    MissingTerm,
    ExtraTerm,
    Symbol,
    Exponent,
    Operator,
    Brackets,
    /// The value belongs in a neighbouring cell.
    Shifted,
    Transposed,
    /// The rows or the columns run the other way.
    Reversed,
    IntegerDivision,
    Unknown,
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Sign => "sign",
            Self::SwappedDigits => "swapped digits",
            Self::OneDigit => "one digit",
            Self::DroppedDigit => "dropped digit",
            Self::ExtraDigit => "extra digit",
            Self::LastDigit => "last digit",
            Self::LostDigits => "lost digits",
            Self::DecimalPoint => "decimal point",
            Self::FractionBar => "fraction bar",
            Self::Denominator => "denominator",
            Self::Reciprocal => "reciprocal",
            Self::Factor => "factor",
            Self::MissingTerm => "missing term",
            Self::ExtraTerm => "extra term",
            Self::Symbol => "symbol",
            Self::Exponent => "exponent",
            Self::Operator => "operator",
            Self::Brackets => "brackets",
            Self::Shifted => "shifted entry",
            Self::Transposed => "transposed",
            Self::Reversed => "reversed order",
            Self::IntegerDivision => "integer division",
            Self::Unknown => "unknown",
        })
    }
}

impl serde::Serialize for Cause {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// The likely cause of a wrong entry, from that entry alone.
pub(crate) fn cause(printed: &Printed, exact: &Number) -> Cause {
    if compare(printed, &-exact.clone()).holds() {
        return Cause::Sign;
    }
    let literals = printed.literals();
    let slip = literals.iter().filter_map(|&(role, literal)| {
        let needed = printed.needed(role, literal, exact);
        if role == Factor::Over && needed.is_one() {
            return Some((true, Cause::Denominator));
        }
        let cause = misspelling(literal, &needed, printed.is_bare())?;
        // A numerator is likelier than a denominator that happens to fit too.
        Some((role == Factor::Over, cause))
    });
    let slip = slip.min().map(|(_, cause)| cause);
    let (value, fraction) = (
        printed.value(),
        printed.value().as_rational().zip(exact.as_rational()),
    );
    if value.is_zero() {
        return Cause::MissingTerm;
    } else if exact.is_zero() {
        return Cause::ExtraTerm;
    } else if let Some(slip) = slip {
        return slip;
    }
    let Some((value, exact)) = fraction else {
        let is_multiple =
            |k: i64| value * &Number::from(k) == *exact || exact * &Number::from(k) == *value;
        return if (2..=4).any(is_multiple) {
            Cause::Factor
        } else {
            Cause::Unknown
        };
    };
    let numerator = match literals[..] {
        [(Factor::Times, top)] | [(Factor::Times, top), (Factor::Over, _)] => top.value(),
        _ => Rational::from(value.numer().clone()).abs(),
    };
    let ratio = value / exact;
    if value * exact == Rational::one() {
        Cause::Reciprocal
    } else if ratio.is_negative() {
        Cause::Unknown
    } else if has_digit_for_slash(value, exact) {
        Cause::FractionBar
    } else if !exact.is_integer() && (numerator / exact).is_integer()
        || literals.len() == 2 && ratio.numer().is_one()
    {
        Cause::Denominator
    } else if (ratio.numer() * ratio.denom()) <= BigInt::from(4) {
        Cause::Factor
    } else {
        Cause::Unknown
    }
}

fn has_digit_for_slash(value: &Rational, exact: &Rational) -> bool {
    let (value, exact) = (value.to_string(), exact.to_string());
    let same = |(a, b): (char, char)| a == b || b == '/';
    exact.contains('/') && value.len() == exact.len() && value.chars().zip(exact.chars()).all(same)
}

/// How `literal` differs in its digits from the number that is `needed` there.
fn misspelling(literal: &Literal, needed: &Number, bare: bool) -> Option<Cause> {
    let value = literal.value();
    let [needed, _] = needed.bounds(4 * literal.significant_digits() as u64 + 64)?;
    if needed.is_negative() {
        return None;
    }
    let digits = |value: &Rational| value.numer().to_string();
    if value.is_integer() && needed.is_integer() {
        return one_edit(&digits(&value), &digits(&needed));
    } else if !literal.is_decimal() || value.is_integer() && !bare {
        return None;
    }
    // A decimal: compare the digits as whole numbers of its last place, or of a place beside it.
    let place = literal.last_place();
    let units = |value: &Rational, place: i64| {
        let twice = value / ten_to(place) * Rational::from(2) + Rational::one();
        twice.numer() / (twice.denom() * 2u8)
    };
    let (own, wanted) = (units(&value, place), units(&needed, place));
    let edit_at = |place| one_edit(&own.to_string(), &units(&needed, place).to_string());
    let long = literal.significant_digits() > 3;
    if (-3..=3).any(|shift| shift != 0 && units(&needed, place + shift) == own) {
        Some(Cause::DecimalPoint)
    } else if long && (&own - &wanted).magnitude().is_one() {
        Some(Cause::LastDigit)
    } else if let Some(cause) = edit_at(place) {
        Some(cause)
    } else if long && edit_at(place - 1) == Some(Cause::DroppedDigit) {
        Some(Cause::DroppedDigit)
    } else if long && edit_at(place + 1) == Some(Cause::ExtraDigit) {
        Some(Cause::ExtraDigit)
    } else {
        ((value.minus(&needed)).abs() * ten_to(4) < needed).then_some(Cause::LostDigits)
    }
}

/// The one keystroke that turns the digits `right` into `printed`.
fn one_edit(printed: &str, right: &str) -> Option<Cause> {
    let start = printed
        .bytes()
        .zip(right.bytes())
        .take_while(|(a, b)| a == b)
        .count();
    let (printed, right) = (&printed.as_bytes()[start..], &right.as_bytes()[start..]);
    match (printed, right) {
        ([_, p @ ..], [_, r @ ..]) if p == r => Some(Cause::OneDigit),
        ([a, b, p @ ..], [c, d, r @ ..]) if (a, b, p) == (d, c, r) => Some(Cause::SwappedDigits),
        (p, [_, r @ ..]) if p == r => Some(Cause::DroppedDigit),
        ([_, p @ ..], r) if p == r => Some(Cause::ExtraDigit),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use exact_poly::Scope;

    use super::*;

    #[test]
    fn slips_are_named() {
        for (printed, exact, expected) in [
            ("37500/60", "-625", Cause::Sign),
            ("0.333", "-1/3", Cause::Sign),
            ("1/h", "-1/h", Cause::Sign),
            ("-5/9", "-2/9", Cause::OneDigit),
            ("7/21", "7/24", Cause::OneDigit),
            ("0.3433", "1/3", Cause::OneDigit),
            ("8690/384", "70/3", Cause::SwappedDigits),
            ("0.148257", "1/7", Cause::SwappedDigits),
            ("190.0/720.0", "1901/720", Cause::DroppedDigit),
            ("0.14857", "1/7", Cause::DroppedDigit),
            ("532248/15", "53248/15", Cause::ExtraDigit),
            ("0.2569445", "37/144", Cause::LastDigit),
            ("0.142857149999", "1/7", Cause::LostDigits),
            ("1.42857", "1/7", Cause::DecimalPoint),
            ("2371120", "23/1120", Cause::FractionBar),
            ("51221727", "51221727/640", Cause::Denominator),
            ("109417/20", "109417/45", Cause::Denominator),
            ("7/3", "3/7", Cause::Reciprocal),
            ("14", "28", Cause::Factor),
            ("-3*m", "-3*m/2", Cause::Factor),
            ("-25/2", "-25", Cause::Denominator),
            ("0", "3", Cause::MissingTerm),
            ("3", "0", Cause::ExtraTerm),
            ("355/113", "-22/19", Cause::Unknown),
        ] {
            let entry = Printed::new(printed, &mut Scope::exact()).unwrap();
            assert_eq!(
                cause(&entry, &exact.parse().unwrap()),
                expected,
                "{printed}"
            );
        }
    }
}
