//! Sums of rational multiples of square roots.

mod product;
mod real;
mod root;
mod tower;

use std::fmt;
use std::ops::Neg;
use std::sync::{Arc, LazyLock};

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::field::field_operators;
use crate::gcd::signed_gcd;
use crate::polynomial::sum_led_by_a_plus;
use crate::{Field, Rational};
use tower::Subset;
pub(crate) use tower::Tower;

/// An integer times the root of the product of some generators.
type Term = (Subset, BigInt);

/// A sum of rational multiples of square roots of integers.
///
/// Equality and order are decided, not estimated. With k independent roots a value has up to 2ᵏ
/// terms. Division by zero panics, and so does arithmetic on more than 64 independent roots.
///
/// ```
/// use exact_poly::Surd;
///
/// let (a, b): (Surd, Surd) = ("sqrt(2)".parse()?, "sqrt(3)".parse()?);
/// assert_eq!((&a * &b).to_string(), "sqrt(6)");
/// assert_eq!((Surd::from(1) / (&a + &b)).to_string(), "sqrt(3) - sqrt(2)");
/// assert!(a < b);
/// # Ok::<(), exact_poly::ExprError>(())
/// ```
#[derive(Clone)]
pub struct Surd {
    tower: Arc<Tower>,
    /// Ascending by subset, and none is zero.
    terms: Vec<Term>,
    /// Positive, and shares no factor with all the terms.
    denominator: BigInt,
}

impl Surd {
    /// The value, if it is rational.
    pub fn to_rational(&self) -> Option<Rational> {
        match &self.terms[..] {
            [] => Some(Rational::zero()),
            [(0, top)] => Some(Rational::from_reduced(
                top.clone(),
                self.denominator.clone(),
            )),
            _ => None,
        }
    }

    pub(crate) fn terms_and_bits(&self) -> (usize, u64) {
        let bits = |(subset, c): &Term| c.bits() + self.tower.product(*subset).whole.bits() / 2;
        (
            self.terms.len(),
            self.terms.iter().map(bits).max().unwrap_or(0) + self.denominator.bits(),
        )
    }

    fn reduced(tower: &Arc<Tower>, mut terms: Vec<Term>, mut denominator: BigInt) -> Self {
        terms.retain(|(_, c)| !c.is_zero());
        let common = common_factor(&denominator, terms.iter().map(|(_, c)| c));
        if !common.is_one() {
            terms.iter_mut().for_each(|(_, c)| *c /= &common);
            denominator /= common;
        }
        Self {
            tower: Arc::clone(tower),
            terms,
            denominator,
        }
    }

    /// `factor · √(product of subset)`.
    fn single(tower: &Arc<Tower>, factor: &Rational, subset: Subset) -> Self {
        Self::reduced(
            tower,
            vec![(subset, factor.numer().clone())],
            factor.denom().clone(),
        )
    }

    /// Applies `operation` to both values, written over one tower.
    fn aligned<T>(&self, other: &Self, operation: fn(&Arc<Tower>, &Self, &Self) -> T) -> T {
        let (ours, theirs) = (self.tower.generators(), other.tower.generators());
        if Arc::ptr_eq(&self.tower, &other.tower) || ours.starts_with(theirs) {
            operation(&self.tower, self, other)
        } else if theirs.starts_with(ours) {
            operation(&other.tower, self, other)
        } else {
            let mut tower = Arc::clone(&self.tower);
            let other = other.moved_to(&mut tower);
            operation(&tower, self, &other)
        }
    }

    /// The same value over `tower`, which gains the roots that it lacks.
    pub(crate) fn moved_to(&self, tower: &mut Arc<Tower>) -> Self {
        if tower.generators().starts_with(self.tower.generators()) {
            return self.clone();
        }
        let used = self.terms.iter().fold(0, |used, (subset, _)| used | subset);
        let generators = self.tower.generators().iter().enumerate();
        let roots: Vec<(usize, Self)> = generators
            .filter(|(index, _)| used >> index & 1 == 1)
            .map(|(index, g)| (index, Self::root_of_rational(tower, &g.clone().into())))
            .collect();
        let term = |(subset, c): &Term| {
            let factor = Self::from(Rational::new(c.clone(), self.denominator.clone()));
            let members = roots.iter().filter(|(index, _)| subset >> index & 1 == 1);
            members.fold(factor, |term, (_, root)| term * root)
        };
        self.terms.iter().map(term).sum()
    }

    /// The bit of the last generator that occurs; `None` for a rational.
    fn top(&self) -> Option<Subset> {
        self.terms.last()?.0.checked_ilog2().map(|index| 1 << index)
    }

    /// The value with the sign of one generator's root reversed.
    fn conjugate(&self, generator: Subset) -> Self {
        let mut conjugate = self.clone();
        let flipped = conjugate
            .terms
            .iter_mut()
            .filter(|(subset, _)| subset & generator != 0);
        flipped.for_each(|(_, c)| *c = -std::mem::take(c));
        conjugate
    }

    fn over(&self, other: &Self) -> Self {
        self.times(&other.inverse().expect("division by zero"))
    }
}

fn common_factor<'a>(first: &BigInt, mut rest: impl Iterator<Item = &'a BigInt>) -> BigInt {
    let mut common = first.clone();
    while let Some(next) = rest.next().filter(|_| !common.is_one()) {
        common = signed_gcd(&common, next);
    }
    common
}

impl Field for Surd {
    fn plus(&self, other: &Self) -> Self {
        self.aligned(other, |tower, a, b| {
            let shared = signed_gcd(&a.denominator, &b.denominator);
            let (for_a, for_b) = (&b.denominator / &shared, &a.denominator / &shared);
            let mut terms: Vec<Term> = a.terms.iter().map(|(s, c)| (*s, c * &for_a)).collect();
            terms.extend(b.terms.iter().map(|(s, c)| (*s, c * &for_b)));
            terms.sort_by_key(|(subset, _)| *subset);
            terms.dedup_by(|(s, c), (kept, sum)| {
                let same = s == kept;
                if same {
                    *sum += &*c;
                }
                same
            });
            Self::reduced(tower, terms, &a.denominator * for_a)
        })
    }

    fn times(&self, other: &Self) -> Self {
        self.aligned(other, |tower, a, b| {
            let terms = product::product(tower, &a.terms, &b.terms);
            Self::reduced(tower, terms, &a.denominator * &b.denominator)
        })
    }

    /// 1/x = x̄ / (x·x̄), where x·x̄ has one root fewer.
    fn inverse(&self) -> Option<Self> {
        let Some(top) = self.top() else {
            return self.to_rational()?.inverse().map(Self::from);
        };
        let conjugate = self.conjugate(top);
        Some(self.times(&conjugate).inverse()? * conjugate)
    }
}

field_operators!(Surd);

impl Zero for Surd {
    fn zero() -> Self {
        Rational::zero().into()
    }

    fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }
}

impl Neg for Surd {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.terms
            .iter_mut()
            .for_each(|(_, c)| *c = -std::mem::take(c));
        self
    }
}

impl PartialEq for Surd {
    fn eq(&self, other: &Self) -> bool {
        self.aligned(other, |_, a, b| {
            a.terms == b.terms && a.denominator == b.denominator
        })
    }
}

impl Eq for Surd {}

impl From<Rational> for Surd {
    fn from(value: Rational) -> Self {
        static NO_ROOTS: LazyLock<Arc<Tower>> = LazyLock::new(Arc::default);
        Self::single(&NO_ROOTS, &value, 0)
    }
}

/// Terms ascend by radicand, over one denominator.
impl fmt::Display for Surd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let simplified = |(subset, c): &Term| {
            let product = self.tower.product(*subset);
            (product.inside.clone(), c * &product.outside)
        };
        let mut terms: Vec<(BigInt, BigInt)> = self.terms.iter().map(simplified).collect();
        terms.sort();
        let mut common = common_factor(&self.denominator, terms.iter().map(|(_, c)| c));
        let denominator = &self.denominator / &common;
        let bracketed = terms.len() > 1 && !denominator.is_one();
        let negated = bracketed && terms.iter().all(|(_, c)| c.is_negative());
        if negated {
            common = -common;
        }
        if !common.is_one() {
            terms.iter_mut().for_each(|(_, c)| *c /= &common);
        }
        let spelled = |(radicand, c): &(BigInt, BigInt)| {
            let root = if radicand.is_one() {
                "1".into()
            } else {
                format!("sqrt({radicand})")
            };
            (c.to_string(), root)
        };
        let sum = sum_led_by_a_plus(terms.iter().map(spelled).collect());
        f.pad(&match (bracketed, negated) {
            (true, true) => format!("-({sum})/{denominator}"),
            (true, false) => format!("({sum})/{denominator}"),
            (false, _) if denominator.is_one() => sum,
            (false, _) => format!("{sum}/{denominator}"),
        })
    }
}
