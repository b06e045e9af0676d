//! Surds as real numbers: enclosures and order.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::Surd;
use crate::ball::Ball;
use crate::{Field, Rational};

impl Surd {
    /// How the value compares with zero.
    pub(crate) fn sign(&self) -> Ordering {
        self.bounds(1)[0].numer().cmp(&BigInt::zero())
    }

    /// Bounds that agree to `bits` bits. A surd with a term is not zero, so the search ends.
    pub(crate) fn bounds(&self, bits: u64) -> [Rational; 2] {
        if let Some(value) = self.to_rational() {
            return [value.clone(), value];
        }
        let mut precision = bits + 32;
        loop {
            let ball = self.to_ball(precision);
            if ball.accuracy() > bits {
                return ball.bounds();
            }
            precision *= 2;
        }
    }

    pub(crate) fn to_ball(&self, precision: u64) -> Ball {
        let whole = |n: &BigInt| Ball::quotient(n, &BigInt::one(), precision);
        let root = |g| whole(g).sqrt().expect("a generator is positive");
        let roots: Vec<Ball> = self.tower.generators().iter().map(root).collect();
        let terms = self.terms.iter().map(|(subset, c)| {
            let members = roots
                .iter()
                .enumerate()
                .filter(|(index, _)| subset >> index & 1 == 1);
            members.fold(whole(c), |term, (_, root)| term.times(root))
        });
        let sum = terms
            .reduce(|a, b| a.plus(&b))
            .unwrap_or_else(|| whole(&BigInt::zero()));
        sum.times(&Ball::quotient(
            &BigInt::one(),
            &self.denominator,
            precision,
        ))
    }
}

impl Ord for Surd {
    fn cmp(&self, other: &Self) -> Ordering {
        self.minus(other).sign()
    }
}

impl PartialOrd for Surd {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
