//! Sparse polynomials with integer coefficients in named symbols.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::gcd::signed_gcd;

/// A name, ordered as people sort them: `t2` before `t10`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Symbol(pub(super) Arc<str>);

impl Ord for Symbol {
    fn cmp(&self, other: &Self) -> Ordering {
        fn key(name: &str) -> (&str, usize, &str) {
            (
                name.trim_end_matches(|c: char| c.is_ascii_digit()),
                name.len(),
                name,
            )
        }
        key(&self.0).cmp(&key(&other.0))
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Terms descend lexicographically, and none is zero. Equality is structural, so it is equality
/// of values only after [`primitive`](Self::primitive), which drops the symbols that are not used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Sparse {
    /// Ascending.
    symbols: Arc<[Symbol]>,
    /// For each term in turn, the power of each symbol.
    powers: Vec<u32>,
    coefficients: Vec<BigInt>,
}

impl Sparse {
    pub(super) fn constant(value: BigInt) -> Self {
        Self::from_terms(&Arc::default(), [(Vec::new(), value)])
    }

    pub(super) fn symbol(symbol: Symbol) -> Self {
        Self::from_terms(&Arc::from([symbol]), [(vec![1], BigInt::one())])
    }

    /// The sum of terms in any order.
    pub(super) fn from_terms(
        symbols: &Arc<[Symbol]>,
        terms: impl IntoIterator<Item = (Vec<u32>, BigInt)>,
    ) -> Self {
        let mut sums = BTreeMap::<Vec<u32>, BigInt>::new();
        terms
            .into_iter()
            .for_each(|(powers, c)| *sums.entry(powers).or_default() += c);
        let mut sum = Self::empty(symbols);
        sums.into_iter()
            .rev()
            .for_each(|(powers, c)| sum.push(&powers, c));
        sum
    }

    fn empty(symbols: &Arc<[Symbol]>) -> Self {
        Self {
            symbols: Arc::clone(symbols),
            powers: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    fn push(&mut self, powers: &[u32], coefficient: BigInt) {
        if !coefficient.is_zero() {
            self.powers.extend_from_slice(powers);
            self.coefficients.push(coefficient);
        }
    }

    pub(super) fn symbols(&self) -> &Arc<[Symbol]> {
        &self.symbols
    }

    pub(super) fn len(&self) -> usize {
        self.coefficients.len()
    }

    fn powers_of(&self, term: usize) -> &[u32] {
        &self.powers[term * self.symbols.len()..][..self.symbols.len()]
    }

    pub(super) fn terms(&self) -> impl Iterator<Item = (&[u32], &BigInt)> {
        self.coefficients
            .iter()
            .enumerate()
            .map(|(term, c)| (self.powers_of(term), c))
    }

    /// The total degree.
    pub(super) fn degree(&self) -> u32 {
        self.terms()
            .map(|(powers, _)| powers.iter().sum())
            .max()
            .unwrap_or(0)
    }

    pub(super) fn degree_in(&self, symbol: usize) -> u32 {
        self.terms()
            .map(|(powers, _)| powers[symbol])
            .max()
            .unwrap_or(0)
    }

    /// Whether the total degree is 1, which leaves no room for a factor.
    pub(super) fn is_linear(&self) -> bool {
        self.len() <= self.symbols.len() + 1 && self.degree() == 1
    }

    pub(super) fn is_constant(&self) -> bool {
        self.powers.iter().all(|&power| power == 0)
    }

    /// The length of the largest coefficient.
    pub(super) fn bits(&self) -> u64 {
        self.coefficients
            .iter()
            .map(BigInt::bits)
            .max()
            .unwrap_or(0)
    }

    /// The same terms over other symbols; those that are left out must not be used.
    pub(super) fn over(&self, symbols: &Arc<[Symbol]>) -> Cow<'_, Self> {
        if self.symbols == *symbols {
            return Cow::Borrowed(self);
        }
        let places: Vec<_> = symbols
            .iter()
            .map(|s| self.symbols.binary_search(s).ok())
            .collect();
        let moved = self
            .terms()
            .flat_map(|(powers, _)| places.iter().map(|p| p.map_or(0, |p| powers[p])));
        let (powers, coefficients) = (moved.collect(), self.coefficients.clone());
        Cow::Owned(Self {
            symbols: Arc::clone(symbols),
            powers,
            coefficients,
        })
    }

    /// The symbols of all the given polynomials.
    pub(super) fn union<'a>(polynomials: impl IntoIterator<Item = &'a Self>) -> Arc<[Symbol]> {
        let mut all: Vec<Symbol> = polynomials
            .into_iter()
            .flat_map(|p| p.symbols.to_vec())
            .collect();
        all.sort();
        all.dedup();
        all.into()
    }

    /// The content, with the sign of the first term, and the polynomial divided by it.
    pub(super) fn primitive(mut self) -> (BigInt, Self) {
        let mut content = BigInt::zero();
        for coefficient in &self.coefficients {
            content = signed_gcd(&content, coefficient);
            if content.is_one() {
                break;
            }
        }
        if self.coefficients.first().is_some_and(Signed::is_negative) {
            content = -content;
        }
        if !content.is_one() {
            self.coefficients.iter_mut().for_each(|c| *c /= &content);
        }
        let used = |index: &usize| self.terms().any(|(powers, _)| powers[*index] > 0);
        let used: Arc<[Symbol]> = (0..self.symbols.len())
            .filter(used)
            .map(|index| self.symbols[index].clone())
            .collect();
        if used.len() < self.symbols.len() {
            self = self.over(&used).into_owned();
        }
        (content, self)
    }

    /// Divides out the powers of single symbols that all terms share, and returns them.
    pub(super) fn take_monomial(&mut self) -> Vec<(Symbol, u32)> {
        let (width, mut taken) = (self.symbols.len(), Vec::new());
        for index in 0..width {
            if self.terms().all(|(powers, _)| powers[index] > 0) {
                let least = self
                    .terms()
                    .map(|(powers, _)| powers[index])
                    .min()
                    .unwrap_or(0);
                self.powers
                    .iter_mut()
                    .skip(index)
                    .step_by(width)
                    .for_each(|power| *power -= least);
                taken.push((self.symbols[index].clone(), least));
            }
        }
        taken
    }

    /// The sum with a polynomial over the same symbols.
    pub(super) fn plus(mut self, mut other: Self) -> Self {
        let mut sum = Self::empty(&self.symbols);
        sum.powers.reserve(self.powers.len() + other.powers.len());
        sum.coefficients.reserve(self.len() + other.len());
        let (mut i, mut j) = (0, 0);
        while i < self.len() || j < other.len() {
            let first = (i < self.len()).then(|| self.powers_of(i));
            match first.cmp(&(j < other.len()).then(|| other.powers_of(j))) {
                Ordering::Less => {
                    let coefficient = std::mem::take(&mut other.coefficients[j]);
                    sum.push(other.powers_of(j), coefficient);
                    j += 1;
                }
                order => {
                    let mut coefficient = std::mem::take(&mut self.coefficients[i]);
                    if order.is_eq() {
                        coefficient += &other.coefficients[j];
                        j += 1;
                    }
                    sum.push(self.powers_of(i), coefficient);
                    i += 1;
                }
            }
        }
        sum
    }

    /// The product with a polynomial over the same symbols.
    pub(super) fn times(&self, other: &Self) -> Self {
        let (long, short) = if self.len() < other.len() {
            (other, self)
        } else {
            (self, other)
        };
        long.times_terms(short, 0..short.len())
    }

    /// One term keeps the order of `self`, so halving the terms makes the product a merge sort.
    fn times_terms(&self, other: &Self, terms: std::ops::Range<usize>) -> Self {
        match terms.len() {
            0 => Self::empty(&self.symbols),
            1 => {
                let (shift, factor) = (
                    other.powers_of(terms.start),
                    &other.coefficients[terms.start],
                );
                Self {
                    symbols: Arc::clone(&self.symbols),
                    powers: self
                        .powers
                        .iter()
                        .zip(shift.iter().cycle())
                        .map(|(a, b)| a + b)
                        .collect(),
                    coefficients: self.coefficients.iter().map(|c| c * factor).collect(),
                }
            }
            count => {
                let middle = terms.start + count / 2;
                self.times_terms(other, terms.start..middle)
                    .plus(self.times_terms(other, middle..terms.end))
            }
        }
    }

    /// The quotient over the integers, if there is no remainder.
    pub(super) fn divided_by(&self, divisor: &Self) -> Option<Self> {
        let symbols = Self::union([self, divisor]);
        let (dividend, divisor) = (self.over(&symbols), divisor.over(&symbols));
        let room =
            (0..symbols.len()).map(|s| dividend.degree_in(s).checked_sub(divisor.degree_in(s)));
        let room: Vec<u32> = room.collect::<Option<_>>()?;
        let (lead_powers, lead) = divisor.terms().next()?;
        let mut rest: BTreeMap<Vec<u32>, BigInt> = dividend
            .terms()
            .map(|(powers, c)| (powers.to_vec(), c.clone()))
            .collect();
        let mut quotient = Self::empty(&symbols);
        while let Some((mut powers, coefficient)) = rest.pop_last() {
            if coefficient.is_zero() {
                continue;
            }
            for ((power, lead), room) in powers.iter_mut().zip(lead_powers).zip(&room) {
                *power = power.checked_sub(*lead).filter(|left| left <= room)?;
            }
            let (factor, _) = Some(coefficient.div_rem(lead)).filter(|(_, left)| left.is_zero())?;
            for (other, c) in divisor.terms().skip(1) {
                let key = powers.iter().zip(other).map(|(a, b)| a + b).collect();
                *rest.entry(key).or_default() -= &factor * c;
            }
            quotient.push(&powers, factor);
        }
        Some(quotient)
    }

    pub(super) fn derivative(&self, symbol: usize) -> Self {
        let mut derivative = Self::empty(&self.symbols);
        for (powers, c) in self.terms().filter(|(powers, _)| powers[symbol] > 0) {
            let mut lowered = powers.to_vec();
            lowered[symbol] -= 1;
            derivative.push(&lowered, c * powers[symbol]);
        }
        derivative
    }

    /// An order for printing factors: single symbols first, then by their symbols and terms.
    pub(super) fn order(&self, other: &Self) -> Ordering {
        (self.len().cmp(&other.len()))
            .then_with(|| self.symbols.cmp(&other.symbols))
            .then_with(|| self.powers.cmp(&other.powers))
            .then_with(|| self.coefficients.cmp(&other.coefficients))
    }
}
