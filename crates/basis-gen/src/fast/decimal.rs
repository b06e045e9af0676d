//! Natural numbers in base `B = 10¹⁶`, which print in linear time.
//!
//! The base leaves room: hundreds of products of a limb and a word fit in 126 bits, so
//! multiplying and converting are plain dot products with one carry for each limb of the result.

use std::hint::select_unpredictable;

use num_bigint::Sign;

use super::digits::{BASE, DIGITS, POWERS_OF_TEN, RECIPROCAL, spell};
use super::limbs::{LANES, dots, wide};
use super::radix::Natural;

/// Words to multiply or divide by are below this.
pub(super) const WORD_LIMIT: u64 = 1 << 62;

/// Limbs below `B`, least first; the last is not zero.
#[derive(Debug, Default)]
pub(super) struct Decimal {
    limbs: Vec<u64>,
    /// Room that `set_product` reuses.
    scratch: Vec<u64>,
}

impl Clone for Decimal {
    fn clone(&self) -> Self {
        Self {
            limbs: self.limbs.clone(),
            scratch: Vec::new(),
        }
    }

    // The derived one would allocate anew.
    fn clone_from(&mut self, source: &Self) {
        self.limbs.clone_from(&source.limbs);
    }
}

impl Decimal {
    pub(super) fn one() -> Self {
        Self {
            limbs: vec![1],
            scratch: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, other: &Self) {
        self.combine(other, |limb, term, carry| {
            let (rest, borrowed) = subtract_limbs(limb + u64::from(carry), BASE - term);
            (rest, !borrowed)
        });
    }

    /// Leaves the magnitude of the difference, and returns its sign.
    pub(super) fn subtract(&mut self, other: &Self) -> Sign {
        let by_limbs = || self.limbs.iter().rev().cmp(other.limbs.iter().rev());
        if self
            .limbs
            .len()
            .cmp(&other.limbs.len())
            .then_with(by_limbs)
            .is_lt()
        {
            self.combine(other, |limb, term, borrow| {
                subtract_limbs(term, limb + u64::from(borrow))
            });
            return Sign::Minus;
        }
        self.combine(other, |limb, term, borrow| {
            subtract_limbs(limb, term + u64::from(borrow))
        });
        if self.limbs.is_empty() {
            Sign::NoSign
        } else {
            Sign::Plus
        }
    }

    /// Applies `step` to each limb, that of `other`, and the carry of the step before.
    #[inline]
    fn combine(&mut self, other: &Self, step: impl Fn(u64, u64, bool) -> (u64, bool)) {
        let (zeros, mut carry) = (self.low_zeros().min(other.low_zeros()), false);
        self.limbs
            .resize(self.limbs.len().max(other.limbs.len()), 0);
        let (low, high) = self.limbs.split_at_mut(other.limbs.len());
        for (limb, &term) in low[zeros..].iter_mut().zip(&other.limbs[zeros..]) {
            (*limb, carry) = step(*limb, term, carry);
        }
        for limb in high {
            (*limb, carry) = step(*limb, 0, carry);
        }
        self.finish(carry.into());
    }

    pub(super) fn push_digits(&self, text: &mut Vec<u8>) {
        let Some((&top, rest)) = self.limbs.split_last() else {
            return text.push(b'0');
        };
        // The top limb is moved left until it has no leading zero, and the rest overwrite its tail.
        let (start, leading) = (text.len(), top.ilog10() as usize + 1);
        text.resize(start + self.limbs.len() * DIGITS, b'0');
        let first = &mut text[start..].as_chunks_mut().0[0];
        spell(top * POWERS_OF_TEN[DIGITS - leading], first);
        text.truncate(start + leading + rest.len() * DIGITS);
        let places = text[start + leading..].as_chunks_mut().0;
        for (place, &limb) in places.iter_mut().zip(rest[self.low_zeros()..].iter().rev()) {
            spell(limb, place);
        }
    }

    /// The number of groups of [`LANES`] limbs.
    pub(super) fn groups(&self) -> usize {
        self.limbs.len().div_ceil(LANES)
    }

    pub(super) fn group(&self, index: usize) -> [u64; LANES] {
        std::array::from_fn(|lane| self.limbs.get(index * LANES + lane).copied().unwrap_or(0))
    }

    /// Decimal nodes give entries that end in hundreds of zeros, which need no arithmetic.
    fn low_zeros(&self) -> usize {
        self.limbs.iter().take_while(|&&limb| limb == 0).count()
    }

    /// Sets this to `Σ sⱼ · B^(shift + j)`, where `sums(i)` gives the `i`-th group of the `sⱼ`.
    #[inline]
    pub(super) fn set_sums(
        &mut self,
        shift: usize,
        groups: usize,
        sums: impl Fn(usize) -> [u128; LANES],
    ) {
        self.limbs.resize(shift + groups * LANES, 0);
        let (zeros, rest) = self.limbs.split_at_mut(shift);
        zeros.fill(0);
        let mut carry = 0;
        for (index, limbs) in rest.as_chunks_mut::<LANES>().0.iter_mut().enumerate() {
            for (limb, sum) in limbs.iter_mut().zip(sums(index)) {
                *limb = take_limb(&mut carry, sum);
            }
        }
        self.finish(carry);
    }

    fn finish(&mut self, mut carry: u128) {
        while carry != 0 {
            self.limbs.push(take_limb(&mut carry, 0));
        }
        while self.limbs.pop_if(|limb| *limb == 0).is_some() {}
    }
}

impl Natural for Decimal {
    fn as_word(&self) -> Option<u64> {
        match self.limbs[..] {
            [word] => Some(word),
            _ => None,
        }
    }

    fn multiply(&mut self, word: u64) {
        let zeros = self.low_zeros();
        let limbs = self.limbs[zeros..].iter_mut();
        let carry = if word <= u64::MAX / BASE {
            u128::from(limbs.fold(0, |carry, limb| {
                let total = *limb * word + carry;
                *limb = total % BASE;
                total / BASE
            }))
        } else {
            limbs.fold(0, |mut carry, limb| {
                *limb = take_limb(&mut carry, wide(*limb, word));
                carry
            })
        };
        self.finish(carry);
    }

    /// Long division by fixed-point reciprocals. The estimate of `(rest·B + limb) / word` is short
    /// by less than `1 + (rest + limb)/2⁶⁴ < 2`, so one correction makes it right.
    fn divide_exactly(&mut self, word: u64) {
        let (whole, part) = (BASE / word, BASE % word);
        let part_ratio = ((u128::from(part) << 64) / u128::from(word)) as u64;
        let reciprocal = u64::MAX / word;
        // A word has fewer twos and fives than B⁴.
        let untouched = self.low_zeros().saturating_sub(4);
        let mut rest = 0;
        for limb in self.limbs[untouched..].iter_mut().rev() {
            let estimate = ((wide(rest, part_ratio) + wide(*limb, reciprocal)) >> 64) as u64;
            let quotient = rest * whole + estimate;
            let dividend = rest.wrapping_mul(part).wrapping_add(*limb);
            rest = dividend.wrapping_sub(estimate.wrapping_mul(word));
            let (less, borrowed) = rest.overflowing_sub(word);
            *limb = quotient + u64::from(!borrowed);
            rest = select_unpredictable(borrowed, rest, less);
        }
        debug_assert_eq!(rest, 0, "the division is not exact");
        self.finish(0);
    }

    fn set_product(&mut self, a: &Self, b: &Self) {
        let (a_zeros, b_zeros) = (a.low_zeros(), b.low_zeros());
        let (a, b) = (&a.limbs[a_zeros..], &b.limbs[b_zeros..]);
        // Limb j is Σ aᵢ bⱼ₋ᵢ. With zeros around b, neighbouring limbs run over the same i.
        let mut padded = std::mem::take(&mut self.scratch);
        padded.clear();
        padded.extend([0; LANES - 1]);
        padded.extend(b.iter().rev());
        padded.extend([0; LANES - 1]);
        let reach = b.len() + LANES - 1;
        let groups = (a.len() + b.len()).saturating_sub(1).div_ceil(LANES);
        self.set_sums(a_zeros + b_zeros, groups, |group| {
            let end = (group + 1) * LANES;
            let a = &a[end.saturating_sub(reach)..];
            let mut sums = dots::<LANES>(a, padded[reach.saturating_sub(end)..].array_windows());
            sums.reverse();
            sums
        });
        self.scratch = padded;
    }
}

/// `a − b` modulo `B`, and whether that borrowed.
#[inline]
fn subtract_limbs(a: u64, b: u64) -> (u64, bool) {
    let (rest, borrowed) = a.overflowing_sub(b);
    (
        select_unpredictable(borrowed, rest.wrapping_add(BASE), rest),
        borrowed,
    )
}

/// Adds `sum` to `carry`, and takes the lowest limb off it.
///
/// Dividing 128 bits would call a slow routine. The total is below 2¹²⁶, so its top 64 bits give a
/// quotient short by less than `2⁶²/B + 2⁹ + 1`, and what that leaves fits in a word.
#[inline]
fn take_limb(carry: &mut u128, sum: u128) -> u64 {
    let total = *carry + sum;
    let estimate = wide((total >> 62) as u64, RECIPROCAL) >> 55;
    let rest = (total as u64).wrapping_sub((estimate as u64).wrapping_mul(BASE));
    *carry = estimate + u128::from(rest / BASE);
    rest % BASE
}
