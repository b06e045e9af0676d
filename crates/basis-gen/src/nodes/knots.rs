//! Knot sequences.

use std::cmp::Ordering;
use std::str::FromStr;

use exact_poly::{Number, Scope};

use super::{NodeSpec, admit, is_less};
use crate::Error;
use crate::error::brief;

/// Knots that do not decrease. Symbols are taken to be in the order given.
///
/// ```
/// assert!("0,0,1,2,2".parse::<basis_gen::Knots>().is_ok());
/// assert!("0,2*h,h".parse::<basis_gen::Knots>().is_err());
/// ```
#[derive(Clone, Debug)]
pub struct Knots {
    /// A repeated knot is a copy of the one before, so `==` finds it even among enclosures.
    values: Vec<Number>,
}

impl Knots {
    /// The knots, if there are any and none is less than the one before.
    pub fn new(values: Vec<Number>) -> Result<Self, Error> {
        Self::checked(values, &Scope::exact(), |_, error| error)
    }

    /// `blame` places the error for a knot that is out of order.
    pub(super) fn checked(
        mut values: Vec<Number>,
        scope: &Scope,
        blame: impl Fn(usize, Error) -> Error,
    ) -> Result<Self, Error> {
        admit(&values, "knots")?;
        let mut symbolic_gaps: Vec<Number> = Vec::new();
        for index in 1..values.len() {
            let (earlier, knot) = (&values[..index], &values[index]);
            let gap = knot - &earlier[index - 1];
            let sign = if *knot == earlier[index - 1] {
                Some(Ordering::Equal)
            } else {
                scope.sign(&gap)?
            };
            let decreasing = match sign {
                Some(Ordering::Equal) => {
                    values[index] = values[index - 1].clone();
                    continue;
                }
                Some(sign) => sign.is_lt(),
                // No values of the symbols put such knots in order.
                None => {
                    earlier
                        .iter()
                        .any(|other| other == knot || is_less(knot, other))
                        || symbolic_gaps
                            .iter()
                            .any(|other| (&gap / other).sign() == Some(Ordering::Less))
                }
            };
            if decreasing {
                let (number, knot, before) = (index + 1, brief(knot), brief(&earlier[index - 1]));
                let message =
                    format!("knots must not decrease, but knot {number} is {knot}, after {before}");
                return Err(blame(index, Error::new(message)));
            }
            if sign.is_none() && !symbolic_gaps.contains(&gap) {
                symbolic_gaps.push(gap);
            }
        }
        Ok(Self { values })
    }

    /// The knots, with their repeats.
    pub fn values(&self) -> &[Number] {
        &self.values
    }
}

impl FromStr for Knots {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        NodeSpec::parse("--knots", text)?.knots(&mut Scope::exact())
    }
}
