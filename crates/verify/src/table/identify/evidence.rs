//! How strongly printed numbers speak for an exact table, in bits.
//!
//! An entry that agrees is worth the bits that it takes to write down: `0` says little and
//! `-2774/720` much. Each liberty that a reading takes (a rare family, a layout, a factor, an
//! entry called wrong) costs the bits that it takes to state. What is left is about the logarithm
//! of the odds against chance. All of this only chooses a reading, in floats; the verdict is
//! then reached exactly.

use std::collections::HashSet;

/// Two floats this close, relatively, are one number.
pub(super) const EPSILON: f64 = 1e-13;

/// A printed number, as a float.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    /// NaN for an entry that could not be read.
    pub(crate) value: f64,
    /// How far rounding may have moved it.
    pub(crate) slack: f64,
    /// What it is worth if it agrees.
    pub(crate) bits: f64,
}

impl Sample {
    pub(crate) const ZERO: Self = Self {
        value: 0.0,
        slack: 0.0,
        bits: 1.0,
    };
    pub(crate) const UNREAD: Self = Self {
        value: f64::NAN,
        slack: 0.0,
        bits: 0.0,
    };

    pub(crate) fn new(value: f64, slack: f64) -> Self {
        Self {
            value,
            slack,
            bits: length(value),
        }
    }

    /// The product of the factors that are printed with a table; `true` marks a divisor.
    pub(super) fn product(factors: impl IntoIterator<Item = (Self, bool)>) -> Option<Self> {
        let mut product = None;
        for (factor, divides) in factors {
            let (value, doubt) = product.unwrap_or((1.0, 0.0));
            let value = if divides {
                value / factor.value
            } else {
                value * factor.value
            };
            product = Some((value, doubt + factor.doubt()));
        }
        product.map(|(value, doubt): (f64, f64)| Self::new(value, doubt * value.abs()))
    }

    /// The slack, relative to the value. A short decimal such as 0.5 is taken at its word.
    pub(crate) fn doubt(self) -> f64 {
        let doubt = self.slack / self.value.abs();
        if doubt < 0.011 { doubt } else { 0.0 }
    }

    pub(super) fn is_integer(self) -> bool {
        self.value.fract() == 0.0
    }
}

/// The fraction of least denominator within `tolerance` of `x`, by continued fractions.
pub(crate) fn simplest(x: f64, tolerance: f64) -> Option<(i64, i64)> {
    let (mut last, mut current, mut rest) = ((0.0, 1.0), (1.0, 0.0), x);
    loop {
        let whole = rest.round();
        (last, current) = (
            current,
            (whole * current.0 + last.0, whole * current.1 + last.1),
        );
        let (p, q): (f64, f64) = current;
        if !(p.abs() < 1e15 && q.abs() < 1e15) {
            return None;
        }
        if (p / q - x).abs() <= tolerance {
            return Some(((p * q.signum()) as i64, q.abs() as i64));
        }
        rest = 1.0 / (rest - whole);
    }
}

/// The bits that it takes to write `x` as a fraction.
pub(super) fn length(x: f64) -> f64 {
    match simplest(x, x.abs() * EPSILON) {
        Some((0, _)) => 1.0,
        Some((p, q)) => (2.0 + (p.abs() as f64).log2() + (q as f64).log2()).min(45.0),
        None => 45.0,
    }
}

/// Lowers the worth of each magnitude that has come before: half of a symmetric rule says as much
/// as the whole.
pub(super) fn discount_repeats(samples: &mut [Sample]) {
    let mut seen = HashSet::new();
    for sample in samples {
        if !seen.insert(sample.value.abs().to_bits()) {
            sample.bits = sample.bits.min(2.0);
        }
    }
}

/// What the printed entries are multiplied by to give the exact ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scale {
    /// The printed factor, or 1 if there is none.
    Stated,
    /// Whatever makes the entry at this place right.
    Entry(usize),
    Fraction(i64, i64),
}

/// What a family allows.
#[derive(Clone, Copy, Debug)]
pub(super) struct Leeway {
    /// An entry that is off by less than this share still speaks for the table. It is small where
    /// unrelated tables lie close together, as the nodes of Gauss and Kronrod do.
    pub(super) near: f64,
    /// Whether every multiple of the table serves as well.
    pub(super) any_scale: bool,
}

impl Leeway {
    pub(super) const USUAL: Self = Self {
        near: 1e-4,
        any_scale: false,
    };
}

/// How printed entries agree with exact ones.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fit {
    pub(crate) bits: f64,
    pub(crate) scale: Scale,
    pub(crate) right: usize,
    pub(crate) wrong: usize,
    /// Wrong entries that are nearly right, or are fractions with the wrong sign.
    pub(super) close: usize,
    /// How many entries are wrong, less the close ones, for each nonzero one that is right.
    pub(super) discord: f64,
}

impl Fit {
    pub(super) fn share_right(&self) -> f64 {
        self.right as f64 / (self.right + self.wrong) as f64
    }
}

/// The best fit of `printed` to `exact`, under the `stated` factor or any other.
pub(super) fn weigh(
    printed: &[Sample],
    exact: &[f64],
    stated: Option<Sample>,
    leeway: Leeway,
) -> Fit {
    let given = stated.unwrap_or(Sample {
        value: 1.0,
        slack: 0.0,
        bits: 0.0,
    });
    let mut best = tally(printed, exact, given.value, Scale::Stated, leeway);
    // A printed factor that fits is evidence too.
    let reward = if given.value == 1.0 {
        0.0
    } else {
        given.bits.min(6.0)
    };
    best.bits += reward;
    if best.wrong == 0 || printed.len() < 2 {
        return best;
    }
    let mut tried = vec![given.value];
    for at in pivots(printed, exact) {
        let pivot = printed[at];
        let ratio = exact[at] / pivot.value;
        let (factor, scale) = match pivot.doubt() {
            0.0 => (ratio, Scale::Entry(at)),
            doubt => match simplest(ratio, ratio.abs() * doubt.max(EPSILON)) {
                Some((p, q)) if p != 0 => (p as f64 / q as f64, Scale::Fraction(p, q)),
                _ => continue,
            },
        };
        if tried.iter().any(|other| agree(*other, factor, 0.0)) {
            continue;
        }
        tried.push(factor);
        let mut fit = tally(printed, exact, factor, scale, leeway);
        if fit.right < 2 {
            continue;
        }
        fit.bits -= match stated {
            Some(stated) if agree(stated.value, factor, stated.doubt() * factor.abs()) => -reward,
            // Of two factors that are both wrong, the nearer is the one that was meant.
            Some(stated) => {
                let distance = (stated.value / factor).abs().log2().abs();
                3.0 + cost_of(factor, pivot, exact, leeway) + 0.3 * distance.min(5.0)
            }
            None => cost_of(factor, pivot, exact, leeway),
        };
        if fit.bits > best.bits {
            best = fit;
        }
    }
    best
}

/// Places to take a factor from: several, since one may be wrong, and those without rounding first.
fn pivots(printed: &[Sample], exact: &[f64]) -> Vec<usize> {
    let usable = |&at: &usize| printed[at].value.is_normal() && exact[at].is_normal();
    let mut places: Vec<_> = (0..printed.len()).filter(usable).collect();
    places.sort_by(|&a, &b| printed[a].doubt().total_cmp(&printed[b].doubt()));
    let count = places.len();
    let mut chosen: Vec<_> = [0, 1, count / 2, count.saturating_sub(1)].into();
    chosen.dedup();
    chosen
        .into_iter()
        .filter_map(|at| places.get(at).copied())
        .collect()
}

/// The cost of a factor that is not printed. Clearing the denominators is next to free.
fn cost_of(factor: f64, pivot: Sample, exact: &[f64], leeway: Leeway) -> f64 {
    let sign = if factor < 0.0 && !leeway.any_scale {
        3.0
    } else {
        0.0
    };
    let cleared = exact.iter().try_fold(0, |divisor, exact| {
        let entry = (exact / factor).abs();
        let whole = entry < 1e12 && agree(entry, entry.round(), 0.0);
        whole.then(|| num_integer::gcd(divisor, entry.round() as u64))
    });
    sign + match cleared {
        _ if factor == 1.0 => 1.0,
        Some(divisor) => 1.0 + 2.0 * (divisor.max(1) as f64).log2(),
        None if leeway.any_scale => 1.0 + pivot.bits,
        None if pivot.doubt() > 0.0 => 3.0 + length(factor),
        None => 3.0 + length(factor).max(pivot.bits),
    }
}

fn agree(a: f64, b: f64, slack: f64) -> bool {
    a == b || (a - b).abs() <= (slack * 0.999).max(EPSILON * a.abs().min(b.abs()))
}

fn tally(printed: &[Sample], exact: &[f64], factor: f64, scale: Scale, leeway: Leeway) -> Fit {
    let mut fit = Fit {
        bits: 0.0,
        scale,
        right: 0,
        wrong: 0,
        close: 0,
        discord: 0.0,
    };
    let mut telling = 0;
    for (sample, &exact) in printed
        .iter()
        .zip(exact)
        .filter(|(sample, _)| !sample.value.is_nan())
    {
        let due = exact / factor;
        // The bits of a guessed factor are in every entry, and count only once.
        let worth = || match scale {
            Scale::Stated => sample.bits,
            _ => sample.bits.min(length(exact) + 1.0),
        };
        let digits = |error: f64| (due.abs() / error).log2().max(0.0).min(worth());
        let error = (sample.value - due).abs();
        if agree(sample.value, due, sample.slack) {
            fit.right += 1;
            telling += usize::from(sample.value != 0.0);
            fit.bits += if agree(sample.value, due, 0.0) {
                worth()
            } else {
                digits(sample.slack)
            };
            continue;
        }
        fit.wrong += 1;
        if agree(-sample.value, due, sample.slack) {
            fit.close += usize::from(!sample.is_integer());
            fit.bits += digits(sample.slack.max(EPSILON * due.abs())) - 1.0;
        } else if error < leeway.near * due.abs() || due == 0.0 && error < 1e-9 {
            fit.close += 1;
            fit.bits += digits(error);
        }
    }
    // Which entries are wrong: log₂ of a binomial coefficient, and half a bit for each.
    let places = |k: usize| ((fit.right + k) as f64 / k as f64).log2() + 0.5;
    fit.bits -= (1..=fit.wrong).map(places).sum::<f64>();
    fit.discord = (fit.wrong - fit.close) as f64 / (telling + fit.close) as f64;
    fit
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rounded_decimal_gives_back_its_fraction() {
        assert_eq!(simplest(-0.9167, 1e-4), Some((-11, 12)));
        assert_eq!(simplest(0.0, 0.0), Some((0, 1)));
        assert_eq!(simplest(f64::NAN, 1.0), None);
    }
}
