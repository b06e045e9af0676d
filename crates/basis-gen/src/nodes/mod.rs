//! Node sets and knot sequences.

mod chord;
mod knots;
mod orthogonal;
mod spec;

use std::cmp::Ordering;
use std::str::FromStr;

use exact_poly::{Field, Number, One, Polynomial, Rational, Scope};
use num_bigint::BigInt;
use num_integer::Integer;

use crate::Error;
use crate::error::brief;
use crate::limits::{MAX_NODES, MAX_SYMBOLS, at_most, defined, symbols};
pub(crate) use chord::{Spacing, distance};
pub use knots::Knots;
pub use spec::NodeSpec;
pub(crate) use spec::{Interval, pair};

/// At least one node, all distinct, in any order.
///
/// It parses from any form of `--nodes` that has exact values; see [`NodeSpec`] for the others.
///
/// ```
/// let nodes: basis_gen::Nodes = "lobatto:4".parse()?;
/// assert_eq!(nodes.values()[2].to_string(), "sqrt(5)/5");
/// # Ok::<(), basis_gen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Nodes {
    values: Vec<Number>,
    /// The interval that a generated set was made on.
    interval: Option<[Number; 2]>,
    stretched: Option<Stretched>,
}

/// Nodes times a factor that makes them simpler: integers for fractions, and plain sums of roots
/// for chord lengths. Families derive on these and scale back, which is many times faster.
#[derive(Clone, Debug)]
pub(crate) struct Stretched {
    pub(crate) values: Vec<Number>,
    pub(crate) factor: Number,
}

impl Stretched {
    /// 1, the factor, its square and so on, for [`restored`].
    pub(crate) fn powers(&self, count: usize) -> Vec<Number> {
        std::iter::successors(Some(Number::one()), |power| Some(power * &self.factor))
            .take(count)
            .collect()
    }
}

/// A function of the stretched parameter, as one of the true parameter.
pub(crate) fn restored(function: &Polynomial<Number>, powers: &[Number]) -> Polynomial<Number> {
    Polynomial::new(
        function
            .coefficients()
            .iter()
            .zip(powers)
            .map(|(c, power)| c * power)
            .collect(),
    )
}

impl Nodes {
    /// The nodes, if there are any and no two are equal.
    pub fn new(values: Vec<Number>) -> Result<Self, Error> {
        Self::checked(values, &Scope::exact(), |_, error| error)
    }

    /// `blame` places the error for two equal nodes.
    fn checked(
        values: Vec<Number>,
        scope: &Scope,
        blame: impl Fn([usize; 2], Error) -> Error,
    ) -> Result<Self, Error> {
        admit(&values, "nodes")?;
        if let Some([first, second]) = equal_pair(&values, scope)? {
            let message = format!(
                "nodes {} and {} are both {}; remove one, or for a derivative there, use hermite",
                first + 1,
                second + 1,
                brief(&values[first])
            );
            return Err(blame([first, second], Error::new(message)));
        }
        Ok(Self {
            values,
            interval: None,
            stretched: None,
        })
    }

    /// The nodes, in their order.
    pub fn values(&self) -> &[Number] {
        &self.values
    }

    /// The set's own interval, or else its [`extent`].
    pub(crate) fn interval(&self) -> [Number; 2] {
        self.interval
            .clone()
            .unwrap_or_else(|| extent(&self.values))
    }

    pub(crate) fn rationals(&self) -> Option<Vec<Rational>> {
        self.values
            .iter()
            .map(|value| value.as_rational().cloned())
            .collect()
    }

    pub(crate) fn stretched(&self) -> Stretched {
        self.stretched.clone().unwrap_or_else(|| {
            let short_multiple = self
                .values
                .iter()
                .try_fold(BigInt::one(), |multiple, value| {
                    Some(multiple.lcm(value.as_rational()?.denom()))
                        .filter(|multiple| multiple.bits() <= 64)
                });
            let factor =
                short_multiple.map_or_else(Number::one, |multiple| Rational::from(multiple).into());
            Stretched {
                values: self.values.iter().map(|value| value * &factor).collect(),
                factor,
            }
        })
    }

    /// Refuses nodes that are known not to ascend. Symbols are taken to be in order.
    pub(crate) fn ascending(&self, scheme: &str) -> Result<(), Error> {
        let descent = self
            .values
            .windows(2)
            .position(|pair| is_less(&pair[1], &pair[0]));
        descent.map_or(Ok(()), |index| {
            let [before, after] = [index, index + 1].map(|i| brief(&self.values[i]));
            let number = index + 2;
            Err(Error::new(format!(
                "{scheme} needs ascending nodes, but node {number} is {after}, after {before}"
            )))
        })
    }
}

impl FromStr for Nodes {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        NodeSpec::parse("--nodes", text)?.nodes(&mut Scope::exact())
    }
}

/// From the least value to the greatest, or for symbols from the first to the last.
pub(crate) fn extent(values: &[Number]) -> [Number; 2] {
    let (mut least, mut greatest) = (&values[0], &values[values.len() - 1]);
    if symbols(values).is_empty() {
        for value in values {
            least = if is_less(value, least) { value } else { least };
            greatest = if is_less(greatest, value) {
                value
            } else {
                greatest
            };
        }
    }
    [least.clone(), greatest.clone()]
}

fn is_less(a: &Number, b: &Number) -> bool {
    a.minus(b).sign() == Some(Ordering::Less)
}

/// Refuses a list that is empty, too long, or not of one field.
fn admit(values: &[Number], what: &str) -> Result<(), Error> {
    if values.is_empty() {
        return Err(Error::new(format!(
            "there are no {what}; give a list such as 0,1/2,1, or a set such as uniform:4"
        )));
    }
    at_most(values.len(), MAX_NODES, &format!("the number of {what}"))?;
    at_most(symbols(values).len(), MAX_SYMBOLS, "the number of symbols")?;
    defined(values)?;
    if let Some(symbolic) = values.iter().find(|value| value.as_symbolic().is_some()) {
        let mut irrational = values
            .iter()
            .filter(|x| x.as_rational().is_none() && x.as_symbolic().is_none());
        defined(&irrational.next().map(|value| value + symbolic))?;
    }
    Ok(())
}

/// Two indices, ascending, whose values are equal.
fn equal_pair(values: &[Number], scope: &Scope) -> Result<Option<[usize; 2]>, Error> {
    if values.iter().all(Number::is_exact)
        && values.iter().any(|value| value.as_rational().is_none())
    {
        let earlier = |j: usize| {
            values[..j]
                .iter()
                .position(|value| *value == values[j])
                .map(|i| [i, j])
        };
        return Ok((0..values.len()).find_map(earlier));
    }
    // Sorted by their lower ends, all enclosures are disjoint if neighbours are.
    let mut order: Vec<_> = values
        .iter()
        .map(|value| value.bounds(64))
        .zip(0..)
        .collect();
    order.sort();
    for pair in order.windows(2) {
        let (i, j): (usize, usize) = (pair[0].1, pair[1].1);
        let apart =
            matches!((&pair[0].0, &pair[1].0), (Some([_, high]), Some([low, _])) if high < low);
        if !apart && scope.sign(&(&values[i] - &values[j]))? == Some(Ordering::Equal) {
            return Ok(Some([i.min(j), i.max(j)]));
        }
    }
    Ok(None)
}
