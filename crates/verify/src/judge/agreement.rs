//! Whether a printed value is the exact one, a fair rounding of it, or neither.

use exact_poly::{Field, Literal, Number, One, Rational, Rounding, Zero};

use super::{BITS, Printed};

/// How a printed entry stands to the exact value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Agreement {
    Exact,
    Rounded(Rounded),
    Wrong,
    /// An enclosure is too wide to tell, which none of [`BITS`] bits should be.
    Undecided,
}

/// The sense in which an entry is right without being exact.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rounded {
    AtItsDigits,
    Cut,
    NearestF32,
    NearestF64,
    WithinFourUlps,
    /// One side has no exact form here.
    HundredDigits,
}

impl Rounded {
    /// Completes "The entry is …".
    pub(crate) fn describe(self) -> &'static str {
        match self {
            Self::AtItsDigits => "rounded at the printed digits",
            Self::Cut => "cut at the printed digits",
            Self::NearestF32 => "the nearest f32",
            Self::NearestF64 => "the nearest f64",
            Self::WithinFourUlps => "within 4 ulps of an f64",
            Self::HundredDigits => "right to 100 digits, with no exact form to compare",
        }
    }
}

impl Agreement {
    pub(crate) fn holds(self) -> bool {
        matches!(self, Self::Exact | Self::Rounded(_))
    }
}

/// Compares a printed entry with the value that belongs there.
///
/// A decimal may be rounded where it is the whole entry, or the only long one of a formula:
/// `0.33`, `0.333*h`, `0.5*(1 - 0.7746)`. The `190.0` of `190.0/720.0` is exact.
pub(crate) fn compare(printed: &Printed, exact: &Number) -> Agreement {
    let value = printed.value();
    if exact.is_exact() && value == exact {
        return Agreement::Exact;
    }
    if !(exact.is_exact() && value.is_exact())
        && let Some(agreement) = overlap(value, exact)
    {
        return agreement;
    }
    let decimal = printed.rounded_decimal(exact);
    let sense = decimal.and_then(|(literal, needed)| rounding(literal, &needed));
    sense.map_or(Agreement::Wrong, Agreement::Rounded)
}

/// The agreement of two values whose enclosures overlap.
fn overlap(value: &Number, exact: &Number) -> Option<Agreement> {
    let difference = value.minus(exact);
    let [low, high] = difference
        .bounds(BITS)
        .filter(|_| difference.sign().is_none())?;
    // Beside zero, no digit is significant, and the 100 are counted from the point.
    let size = match exact.sign() {
        Some(sign) if sign.is_ne() => exact.bounds(64)?[0].abs(),
        _ => Rational::one(),
    };
    Some(if (high - low) * ten_to(100) <= size {
        Agreement::Rounded(Rounded::HundredDigits)
    } else {
        Agreement::Undecided
    })
}

fn rounding(literal: &Literal, exact: &Number) -> Option<Rounded> {
    let (spelled, unit) = (literal.value(), ten_to(literal.last_place()));
    if exact
        .as_rational()
        .is_some_and(|exact| (exact / &unit).is_integer())
    {
        return None;
    }
    let digits = literal.significant_digits();
    let ends = exact.bounds(4 * digits as u64 + 256)?;
    let error = |to: &Rational| (to - &spelled).abs();
    // A float is spelled by its own digits. Merely reading back as it would let any long decimal
    // with seven right digits pass for an f32.
    let spells = |float: Rounding, exact: &Rational| {
        let nearest = exact.rounded(float).filter(|nearest| !nearest.is_zero());
        nearest.is_some_and(|f| error(&f) < unit && spelled.rounded(float) == Some(f))
    };
    let holds = |sense: Rounded, exact: &Rational| match sense {
        Rounded::AtItsDigits => error(exact) * Rational::from(2) <= unit,
        Rounded::Cut => *exact >= spelled && error(exact) < unit,
        Rounded::NearestF32 => spells(Rounding::F32, exact),
        Rounded::NearestF64 => spells(Rounding::F64, exact),
        Rounded::WithinFourUlps => {
            let size = exact.to_f64().abs();
            let reach = Rational::from_f64(4.0 * (size.next_up() - size));
            (15..=17).contains(&digits) && reach.is_some_and(|reach| error(exact) <= reach)
        }
        Rounded::HundredDigits => false,
    };
    use Rounded::{AtItsDigits, Cut, NearestF32, NearestF64, WithinFourUlps};
    [AtItsDigits, Cut, NearestF64, NearestF32, WithinFourUlps]
        .into_iter()
        .find(|&sense| ends.iter().all(|end| holds(sense, end)))
}

pub(super) fn ten_to(power: i64) -> Rational {
    let base = if power < 0 {
        Rational::new(1, 10)
    } else {
        Rational::from(10)
    };
    base.pow(power.unsigned_abs() as usize)
}

#[cfg(test)]
mod tests {
    use exact_poly::Scope;

    use super::Rounded::*;
    use super::*;

    fn agreement(printed: &str, exact: &str) -> Agreement {
        let read = |text| Printed::new(text, &mut Scope::exact()).unwrap();
        compare(&read(printed), read(exact).value())
    }

    #[test]
    fn equal_values_agree_whatever_their_spelling() {
        for (printed, exact) in [
            ("256/24", "32/3"),
            ("0.50", "1/2"),
            ("sqrt(8)", "2*sqrt(2)"),
        ] {
            assert_eq!(agreement(printed, exact), Agreement::Exact, "{printed}");
        }
    }

    #[test]
    fn fair_roundings_are_named() {
        for (printed, exact, sense) in [
            ("0.667", "2/3", AtItsDigits),
            ("-0.666", "-2/3", Cut),
            ("0.13", "1/8", AtItsDigits),
            ("6.67e-5", "2/30000", AtItsDigits),
            ("-0.00", "-1/1000", AtItsDigits),
            ("1.414/2", "sqrt(2)/2", AtItsDigits),
            ("1/1.414", "sqrt(2)/2", AtItsDigits),
            ("0.333*h", "h/3", AtItsDigits),
            ("(-0.6667)", "-2/3", AtItsDigits),
            ("0.5*(1 - 0.7746)", "(1 - sqrt(3/5))/2", AtItsDigits),
            ("0.33333334", "1/3", NearestF32),
            ("0.3333333432674408", "1/3", NearestF32),
            ("0.333333333333333314829616256247", "1/3", NearestF64),
            ("0.3333333333333335", "1/3", WithinFourUlps),
            ("sqrt(1 + sqrt(2))", "1/sqrt(sqrt(2) - 1)", HundredDigits),
        ] {
            assert_eq!(
                agreement(printed, exact),
                Agreement::Rounded(sense),
                "{printed}"
            );
        }
    }

    #[test]
    fn near_misses_are_wrong() {
        for (printed, exact) in [
            ("0.330", "1/3"),
            ("0.334", "1/3"),
            ("-0.333", "1/3"),
            ("2", "7/3"),
            ("190.0/720.0", "1901/7200"),
            // The exact value fits in the printed digits.
            ("0.30000000000000004", "3/10"),
            ("0.100000001", "1/10"),
            // Right as an f32, but it has more digits than that, and the 14th is wrong.
            ("0.33333333333334333", "1/3"),
            ("0.3333333333333336", "1/3"),
            ("0.333", "h/3"),
            ("0.5*(1 - 0.78)", "(1 - sqrt(3/5))/2"),
            ("0.5*(1 - 0.7756)", "(1 - sqrt(3/5))/2"),
            ("0.5*sqrt(2)", "3/4"),
            ("sqrt(1 + sqrt(2)) + 1e-120", "sqrt(1 + sqrt(2))"),
        ] {
            assert_eq!(agreement(printed, exact), Agreement::Wrong, "{printed}");
        }
    }

    #[test]
    fn a_wide_enclosure_decides_nothing() {
        let rough = Scope::enclosing(64)
            .evaluate(&"sqrt(2)".parse().unwrap())
            .unwrap();
        let printed = Printed::new("sqrt(2)", &mut Scope::exact()).unwrap();
        assert_eq!(compare(&printed, &rough), Agreement::Undecided);
    }
}
