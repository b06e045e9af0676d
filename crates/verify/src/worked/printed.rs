//! A coordinate of a surface as a program printed it, term by term.

use std::collections::BTreeMap;

use exact_poly::{Bivariate, ExprError, Number, Rational, Scope, Zero};

use crate::judge::{Judgement, Printed, Terms, compare};

/// The powers of t and of u.
pub(super) type Powers = [usize; 2];

/// A decimal where no term belongs is floating-point noise if it is smaller than the net's largest
/// value by this factor. In the thesis the noise reaches 1.4·10⁻¹⁰ of it, and the least misprint is
/// 4·10⁻⁶ of it.
const NOISE_RATIO: i64 = 1_000_000_000;

/// Among decimals, a whole number with this many digits is a decimal that ends at its point.
const ROUNDED_WHOLE_DIGITS: usize = 4;

pub(super) struct PrintedPolynomial {
    /// The polynomial exactly as printed.
    pub(super) value: Bivariate<Number>,
    coefficients: BTreeMap<Powers, Printed>,
    /// The terms that are small enough to be noise.
    faint: Vec<Powers>,
}

/// How a print stands to a polynomial.
pub(super) struct Comparison {
    pub(super) judgement: Judgement,
    /// How many terms were taken for noise, and left out of the judgement.
    pub(super) noise: usize,
}

impl PrintedPolynomial {
    /// Reads `text`, which was worked out from values no larger than `largest`.
    pub(super) fn read(
        text: &str,
        largest: &Rational,
        scope: &mut Scope,
    ) -> Result<Self, ExprError> {
        let spelled = no_terms().read_alike(text, scope)?;
        let is_decimal = |printed: &Printed| {
            printed.text().contains(['.', 'e']) && printed.value().as_rational().is_some()
        };
        let has_decimals = spelled.values().any(is_decimal);
        let floor = largest / Rational::from(NOISE_RATIO);
        let (mut coefficients, mut faint) = (BTreeMap::new(), Vec::new());
        for (powers, mut printed) in spelled {
            let powers = [powers[0], powers[1]];
            let digits = printed.text().trim_start_matches('-');
            if has_decimals
                && digits.len() >= ROUNDED_WHOLE_DIGITS
                && digits.bytes().all(|b| b.is_ascii_digit())
            {
                printed = Printed::new(&format!("{}.", printed.text()), scope)?;
            }
            if is_decimal(&printed)
                && printed
                    .value()
                    .as_rational()
                    .is_some_and(|c| c.abs() < floor)
            {
                faint.push(powers);
            }
            coefficients.insert(powers, printed);
        }
        let value = scope.bivariate(&text.parse()?, ["t", "u"])?;
        Ok(Self {
            value,
            coefficients,
            faint,
        })
    }

    /// Judges each coefficient, from the highest term down.
    pub(super) fn compare(&self, exact: &Bivariate<Number>) -> Comparison {
        let (mut judgement, names) = (Judgement::default(), no_terms());
        for (powers, printed, exact) in self.pairs(exact).rev() {
            if let Some(wrong) = judgement.add(&printed, &exact) {
                wrong.term = Some(names.monomial(&powers));
                wrong.printed = printed.text().trim_end_matches('.').to_owned();
            }
        }
        // Zero, rightly printed as zero, has no coefficient to count.
        judgement.compared = judgement.compared.max(1);
        let noise = self
            .faint
            .iter()
            .filter(|&&powers| exact.coefficient(powers).is_zero());
        Comparison {
            judgement,
            noise: noise.count(),
        }
    }

    /// The terms that are wrong, each with the printed coefficient less the exact one.
    pub(super) fn errors(
        &self,
        exact: &Bivariate<Number>,
    ) -> impl Iterator<Item = (Powers, Number)> {
        let wrong = self
            .pairs(exact)
            .filter(|(_, printed, exact)| !compare(printed, exact).holds());
        wrong.map(|(powers, printed, exact)| (powers, printed.value() - exact))
    }

    /// The printed and the exact coefficient of each term that either has, except for noise.
    fn pairs(
        &self,
        exact: &Bivariate<Number>,
    ) -> impl DoubleEndedIterator<Item = (Powers, Printed, Number)> {
        let mut printed = self.coefficients.clone();
        printed.retain(|powers, _| {
            !self.faint.contains(powers) || !exact.coefficient(*powers).is_zero()
        });
        for (powers, _) in exact.terms() {
            printed
                .entry(powers)
                .or_insert_with(|| Printed::worked_out(Number::zero()));
        }
        printed
            .into_iter()
            .map(|(powers, printed)| (powers, printed, exact.coefficient(powers)))
    }
}

fn no_terms() -> Terms {
    Terms::new(&["t", "u"], [])
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The wrong terms, and the count of noise.
    fn compared(printed: &str, exact: &str) -> (Vec<String>, usize) {
        let scope = &mut Scope::exact();
        let exact = scope
            .bivariate(&exact.parse().unwrap(), ["t", "u"])
            .unwrap();
        let printed = PrintedPolynomial::read(printed, &Rational::from(5), scope).unwrap();
        let Comparison { judgement, noise } = printed.compare(&exact);
        (
            judgement
                .wrong
                .into_iter()
                .filter_map(|wrong| wrong.term)
                .collect(),
            noise,
        )
    }

    #[test]
    fn only_a_tiny_decimal_where_no_term_belongs_is_noise() {
        assert_eq!(compared("t + 1.4e-17*t*u", "t"), (vec![], 1));
        assert_eq!(compared("t + 1.4e-7*t*u", "t"), (vec!["t*u".into()], 0));
        assert_eq!(compared("t + u/10^17", "t"), (vec!["u".into()], 0));
        assert_eq!(compared("t + 1.4e-17*u", "t + u"), (vec!["u".into()], 0));
    }

    #[test]
    fn only_a_long_whole_number_among_decimals_may_be_rounded() {
        assert_eq!(compared("0.5*t - 1195*u", "t/2 - 1195.2*u").0, [""; 0]);
        assert_eq!(compared("0.5*t - 1196*u", "t/2 - 1195.2*u").0, ["u"]);
        assert_eq!(compared("t/2 - 1195*u", "t/2 - 1195.2*u").0, ["u"]);
        assert_eq!(compared("0.5*t - 3*u", "t/2 - 3.2*u").0, ["u"]);
    }
}
