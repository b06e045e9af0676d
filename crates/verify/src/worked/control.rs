//! Looks for one control value whose change would make a wrong print right.
//!
//! A surface is linear in its net, so such a change adds a multiple of that value's weight. Floats
//! pick the candidates, by how many errors are in proportion to the weight; the verdict on each
//! is exact.

use std::collections::BTreeMap;

use basis_gen::surface::Scheme;
use exact_poly::{Bivariate, Number, Polynomial, Zero};

use super::printed::{Powers, PrintedPolynomial};

/// Errors within this relative distance are in proportion: prints have about six digits, and an
/// error may be far smaller than its coefficient.
const TOLERANCE: f64 = 1e-3;

/// A control value that is inferred from a rounded print is tried at up to this many digits.
const MAX_DIGITS: usize = 6;

/// A point of a net, or a tangent or a twist there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Datum {
    /// How often it is differentiated by t and by u.
    pub(super) orders: [usize; 2],
    pub(super) point: [usize; 2],
}

/// The weight of a datum on one patch: a sum of products of a polynomial in t and one in u.
#[derive(Default)]
pub(super) struct Influence<'a>(Vec<[&'a Polynomial<Number>; 2]>);

/// The weight of each datum that bears on the patch of these two spans.
pub(super) fn influences(scheme: &Scheme, spans: [usize; 2]) -> BTreeMap<Datum, Influence<'_>> {
    let mut all = BTreeMap::<_, Influence>::new();
    for [in_t, in_u] in scheme.products(spans) {
        for (f, g) in in_t.iter().flat_map(|f| in_u.iter().map(move |g| (f, g))) {
            let datum = Datum {
                orders: [f.order(), g.order()],
                point: [f.index(), g.index()],
            };
            all.entry(datum)
                .or_default()
                .0
                .push([f.function(), g.function()]);
        }
    }
    all
}

/// Another value for a datum, and what follows from it.
pub(super) struct Change {
    pub(super) value: Number,
    pub(super) surface: Bivariate<Number>,
    /// How many printed terms are still wrong.
    pub(super) left: usize,
}

impl Influence<'_> {
    pub(super) fn polynomial(&self) -> Bivariate<Number> {
        self.0.iter().map(|[f, g]| Bivariate::outer(f, g)).sum()
    }

    fn coefficient(&self, [a, b]: Powers) -> Number {
        self.0
            .iter()
            .map(|[f, g]| f.coefficient(a) * g.coefficient(b))
            .sum()
    }

    /// The number of terms of the weight, or of its longest product.
    fn terms(&self) -> usize {
        let terms =
            |p: &Polynomial<Number>| p.coefficients().iter().filter(|c| !c.is_zero()).count();
        let products = self.0.iter().map(|[f, g]| terms(f) * terms(g));
        products.max().unwrap_or(0)
    }

    /// The shift of the datum that would account for at least half of `errors`.
    pub(super) fn shift(&self, errors: &[(Powers, Number)]) -> Option<Number> {
        // A shift moves every term of the weight, so most of those must be wrong.
        if self.terms() > 2 * errors.len() {
            return None;
        }
        let ratio = |(powers, error): &(Powers, Number)| error / self.coefficient(*powers);
        let rough = errors
            .iter()
            .map(ratio)
            .filter_map(|exact| Some((exact.to_f64()?, exact)));
        let mut ratios: Vec<_> = rough.collect();
        ratios.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (median, shift) = ratios.get(ratios.len() / 2)?;
        let near = ratios
            .iter()
            .filter(|(ratio, _)| (ratio - median).abs() <= TOLERANCE * median.abs());
        (2 * near.count() >= errors.len()).then(|| shift.clone())
    }

    /// The best value near `estimate` for a datum that is `old` in the surface `exact`. Of those
    /// that leave equally few terms wrong, it has the fewest digits.
    pub(super) fn change(
        &self,
        old: &Number,
        estimate: &Number,
        exact: &Bivariate<Number>,
        printed: &PrintedPolynomial,
    ) -> Option<Change> {
        let short = (1..=MAX_DIGITS).filter_map(|digits| estimate.to_digits(digits));
        let mut values = vec![Number::zero()];
        values.extend(short.map(|decimal| Number::from(decimal.value())));
        values.push(estimate.clone());
        values.dedup();
        let reach = (estimate - old)
            .to_f64()
            .map(|shift| TOLERANCE * shift.abs());
        values
            .retain(|value| reach.is_none() || (value - estimate).to_f64().map(f64::abs) <= reach);
        let weight = self.polynomial();
        let mut best: Option<Change> = None;
        for value in values {
            let surface = exact + weight.scaled(&(&value - old));
            let to_beat = best.as_ref().map_or(usize::MAX, |best| best.left);
            let left = printed.errors(&surface).take(to_beat).count();
            if left < to_beat {
                best = Some(Change {
                    value,
                    surface,
                    left,
                });
            }
            if left == 0 {
                break;
            }
        }
        best
    }
}
