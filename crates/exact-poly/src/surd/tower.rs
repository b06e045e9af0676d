//! The independent square roots that a set of surds is written in.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::Rational;
use crate::gcd::{gcd, remainder, signed_gcd};

/// A set of generators, a bit for each.
pub(super) type Subset = u64;

/// Up to this many generators, the products of all subsets are kept.
pub(super) const TABULATED: usize = 12;

/// Trial division stops here, so a radicand under the cube of this is fully reduced.
const TRIAL_LIMIT: u64 = 1 << 15;

/// Integers g₀, g₁, … above 1, of which no product is a perfect square.
///
/// The roots of the products of their subsets are then linearly independent over the rationals
/// (Besicovitch, 1940), so a surd is zero only if all its coefficients are.
#[derive(Default)]
pub(crate) struct Tower {
    generators: Vec<BigInt>,
    products: OnceLock<Vec<Product>>,
}

/// The product of a subset of the generators: `whole = outside² · inside`.
#[derive(Clone)]
pub(super) struct Product {
    pub(super) whole: BigInt,
    pub(super) outside: BigInt,
    pub(super) inside: BigInt,
}

impl Product {
    fn empty() -> Self {
        Self {
            whole: BigInt::one(),
            outside: BigInt::one(),
            inside: BigInt::one(),
        }
    }

    fn with(&self, generator: &BigInt) -> Self {
        let shared = signed_gcd(&self.inside, generator);
        Self {
            whole: &self.whole * generator,
            inside: (&self.inside / &shared) * (generator / &shared),
            outside: &self.outside * shared,
        }
    }
}

impl Tower {
    pub(crate) fn generators(&self) -> &[BigInt] {
        &self.generators
    }

    pub(super) fn product(&self, subset: Subset) -> Cow<'_, Product> {
        if self.generators.len() > TABULATED {
            let members = self
                .generators
                .iter()
                .enumerate()
                .filter(|(i, _)| subset >> i & 1 == 1);
            return Cow::Owned(members.fold(Product::empty(), |product, (_, g)| product.with(g)));
        }
        let products = self.products.get_or_init(|| {
            self.generators
                .iter()
                .fold(vec![Product::empty()], |mut products, generator| {
                    let with: Vec<_> = products
                        .iter()
                        .map(|product| product.with(generator))
                        .collect();
                    products.extend(with);
                    products
                })
        });
        Cow::Borrowed(&products[subset as usize])
    }

    /// Writes the root of a positive integer as a rational times the root of a subset's product,
    /// and adds a generator to the tower if that needs one.
    pub(super) fn adjoin(tower: &mut Arc<Self>, radicand: &BigUint) -> (Rational, Subset) {
        let (outside, inside) = without_small_squares(radicand);
        if let Some(subset) = tower.completing_a_square(&inside) {
            let whole = &tower.product(subset).whole;
            let root = (BigInt::from(inside) * whole).sqrt();
            return (
                Rational::new(root * BigInt::from(outside), whole.clone()),
                subset,
            );
        }
        let count = tower.generators.len();
        assert!(
            count < Subset::BITS as usize,
            "a surd holds at most 64 independent roots"
        );
        let generators = [&tower.generators[..], &[inside.into()]].concat();
        *tower = Arc::new(Self {
            generators,
            products: OnceLock::new(),
        });
        (Rational::new(outside, 1), 1 << count)
    }

    /// The subset whose product times `number` is a perfect square, if there is one.
    ///
    /// Over a coprime base, a product is a square when each member of the base that is no square
    /// itself occurs an even number of times. That is a linear system modulo 2, and needs no
    /// factoring.
    fn completing_a_square(&self, number: &BigUint) -> Option<Subset> {
        let numbers = || {
            self.generators
                .iter()
                .map(BigInt::magnitude)
                .chain([number])
        };
        let mut base = coprime_base(numbers().cloned().collect());
        base.retain(|member| !is_square(member));
        let mut reduced: Vec<(BigUint, Subset)> = Vec::new();
        for (index, number) in numbers().enumerate() {
            let mut odd = BigUint::zero();
            for (bit, member) in (0..).zip(&base) {
                odd.set_bit(bit, multiplicity(number, member) % 2 == 1);
            }
            let mut subset = if index < self.generators.len() {
                1 << index
            } else {
                0
            };
            for (row, used) in &reduced {
                if row.trailing_zeros().is_some_and(|pivot| odd.bit(pivot)) {
                    odd ^= row;
                    subset ^= used;
                }
            }
            reduced.push((odd, subset));
        }
        reduced
            .pop()
            .filter(|(odd, _)| odd.is_zero())
            .map(|(_, subset)| subset)
    }
}

/// Pairwise coprime integers above 1, of whose powers each given number is a product.
fn coprime_base(mut pending: Vec<BigUint>) -> Vec<BigUint> {
    let mut base: Vec<BigUint> = Vec::new();
    while let Some(number) = pending.pop() {
        let mut gcds = base.iter().map(|member| gcd(member, &number)).enumerate();
        match gcds.find(|(_, shared)| !shared.is_one()) {
            Some((index, shared)) => {
                let member = base.swap_remove(index);
                pending.extend([member / &shared, number / &shared, shared]);
            }
            None if number.is_one() => {}
            None => base.push(number),
        }
    }
    base
}

fn multiplicity(number: &BigUint, divisor: &BigUint) -> usize {
    let divide = |n: &BigUint| {
        Some(n.div_rem(divisor))
            .filter(|(_, r)| r.is_zero())
            .map(|(q, _)| q)
    };
    std::iter::successors(divide(number), divide).count()
}

fn is_square(number: &BigUint) -> bool {
    number.sqrt().pow(2) == *number
}

/// `(outside, inside)` with `number = outside² · inside`.
fn without_small_squares(number: &BigUint) -> (BigUint, BigUint) {
    let (mut outside, mut inside, mut rest) = (BigUint::one(), BigUint::one(), number.clone());
    for divisor in std::iter::once(2).chain((3..TRIAL_LIMIT).step_by(2)) {
        // What is left then has at most two prime factors, so it is a square or square-free.
        if rest.bits() < u64::from(divisor.pow(3).ilog2()) {
            break;
        }
        let mut odd = false;
        while remainder(&rest, divisor) == 0 {
            rest /= divisor;
            outside *= if odd { divisor } else { 1 };
            odd = !odd;
        }
        inside *= if odd { divisor } else { 1 };
    }
    if is_square(&rest) {
        (outside * rest.sqrt(), inside)
    } else {
        (outside, inside * rest)
    }
}
