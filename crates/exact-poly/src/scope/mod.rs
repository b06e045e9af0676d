//! Where expressions get their values.

mod evaluate;
mod from_str;
mod zero;

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::Arc;

use num_traits::Zero;

use crate::number::Value;
use crate::surd::Tower;
use crate::{Fault, Number, Surd};

pub(crate) const MAX_BITS: u64 = 1 << 19;
pub(crate) const MAX_DEGREE: usize = 2_000;
pub(crate) const MAX_TERMS: usize = 500_000;

/// Evaluates expressions to [`Number`]s of one field, within limits of size.
///
/// A name that is not [defined](Self::define) is a symbol. Surds from one scope share their
/// roots, which keeps arithmetic on them quick.
///
/// ```
/// use exact_poly::{Fault, Scope};
///
/// let nested = "sqrt(1 + sqrt(2))".parse()?;
/// assert_eq!(Scope::exact().evaluate(&nested).unwrap_err().fault(), Some(Fault::NotSurd));
///
/// let enclosure = Scope::enclosing(128).evaluate(&nested)?;
/// assert_eq!(enclosure.to_digits(20).unwrap().to_string(), "1.5537739740300373073");
/// # Ok::<(), exact_poly::ExprError>(())
/// ```
#[derive(Clone, Default)]
pub struct Scope {
    definitions: BTreeMap<String, Number>,
    tower: Arc<Tower>,
    precision: Option<u64>,
    conclusive: bool,
    /// How far the limit on roots lies below `MAX_ROOTS`.
    roots_withheld: usize,
    has_enclosures: bool,
    longest_input: u64,
}

impl Scope {
    /// The most independent square roots in an exact scope. A surd in k has up to 2ᵏ terms.
    pub const MAX_ROOTS: usize = 10;

    /// A scope whose values are rationals, surds and rational functions.
    pub fn exact() -> Self {
        Self::default()
    }

    /// A scope that holds any irrational value as an enclosure, with a midpoint of `bits` bits.
    ///
    /// An enclosure that holds zero has no sign, no inverse and no root: try more bits.
    pub fn enclosing(bits: u64) -> Self {
        Self {
            precision: Some(bits.max(32)),
            ..Self::default()
        }
    }

    /// Makes [`sign`](Self::sign) and roots take an enclosure that holds zero for zero. No
    /// precision proves an equality, so a search by rising precision ends with such a scope.
    pub fn conclusive(self) -> Self {
        Self {
            conclusive: true,
            ..self
        }
    }

    /// Lowers the limit on independent roots.
    pub fn with_max_roots(self, count: usize) -> Self {
        Self {
            roots_withheld: Self::MAX_ROOTS.saturating_sub(count),
            ..self
        }
    }

    /// Gives a name a value.
    pub fn define(&mut self, name: &str, value: Number) {
        self.definitions.insert(name.to_owned(), value);
    }

    /// Whether irrational values are held exactly.
    pub fn is_exact(&self) -> bool {
        self.precision.is_none()
    }

    /// The bits of an enclosure's midpoint; `None` for an exact scope.
    pub fn precision(&self) -> Option<u64> {
        self.precision
    }

    /// Whether any value so far was an enclosure, so that more precision could change a result.
    pub fn has_enclosures(&self) -> bool {
        self.has_enclosures
    }

    /// How many independent square roots the exact values so far hold.
    pub fn roots(&self) -> usize {
        self.tower.generators().len()
    }

    /// The length in bits of the longest number met so far. It bounds how close to each other
    /// two different inputs can plausibly be.
    pub fn longest_input(&self) -> u64 {
        self.longest_input
    }

    /// How a number compares with zero; `None` if it has symbols.
    pub fn sign(&self, value: &Number) -> Result<Option<Ordering>, Fault> {
        match (&value.0, value.sign()) {
            (Value::Undefined(fault), _) => Err(*fault),
            (Value::Enclosure(_), None) if self.conclusive => Ok(Some(Ordering::Equal)),
            (Value::Enclosure(_), None) => Err(Fault::Undecided),
            (_, sign) => Ok(sign),
        }
    }

    /// The square root.
    pub fn sqrt(&mut self, value: &Number) -> Result<Number, Fault> {
        match self.sign(value)?.ok_or(Fault::SymbolsWithRoots)? {
            Ordering::Less => return Err(Fault::NegativeRoot),
            Ordering::Equal => return Ok(Number::zero()),
            Ordering::Greater => {}
        }
        if let Some(root) = value.as_rational().and_then(rational_root) {
            return Ok(root.into());
        }
        if let Some(precision) = self.precision {
            self.has_enclosures = true;
            let root = value.to_ball(precision).and_then(|ball| ball.sqrt());
            return root.map(Number::enclosure).ok_or(Fault::Undecided);
        }
        let mut tower = Arc::clone(&self.tower);
        let square = match &value.0 {
            Value::Rational(value) => Surd::from(value.clone()),
            Value::Surd(value) => value.moved_to(&mut tower),
            _ => return Err(Fault::NotSurd),
        };
        // Denesting squares its way down through the roots, doubling the digits each time.
        let (terms, bits) = square.terms_and_bits();
        if bits.saturating_mul((terms as u64).pow(2)) > MAX_DENESTED_BITS {
            return Err(Fault::NotSurd);
        }
        let root = square.sqrt_over(&mut tower).ok_or(Fault::NotSurd)?;
        if tower.generators().len() + self.roots_withheld > Self::MAX_ROOTS {
            return Err(Fault::TooManyRoots);
        }
        self.tower = tower;
        Ok(root.into())
    }
}

/// A longer radicand is left to enclosures.
const MAX_DENESTED_BITS: u64 = 1 << 15;

fn rational_root(value: &crate::Rational) -> Option<crate::Rational> {
    let root =
        |square: &num_bigint::BigInt| Some(square.sqrt()).filter(|root| root * root == *square);
    Some(crate::Rational::from_reduced(
        root(value.numer())?,
        root(value.denom())?,
    ))
}
