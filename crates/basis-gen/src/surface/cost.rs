//! A forecast of the work for a surface, so that too much is refused before it starts.

use exact_poly::{Number, Zero};

use super::{Direction, Net, Scheme};
use crate::Error;

/// Coefficients in all patches: enough for 200×200 points of a bicubic B-spline.
const MAX_COEFFICIENTS: f64 = 2e6;
/// Terms in all coefficients, if they hold symbols or roots.
const MAX_TERMS: f64 = 1e7;
/// Estimated nanoseconds.
const MAX_WORK: f64 = 120e9;
/// A probe with more terms than this is long enough to be refused, so it is not made longer.
const LONGEST_PROBE: f64 = 2e4;

pub(super) fn admit(net: &Net, scheme: &Scheme) -> Result<(), Error> {
    let ([a, b], [p, q]) = (scheme.span_counts(), scheme.degrees());
    let coefficients = 3.0 * (a * b) as f64 * ((p + 1) * (q + 1)) as f64;
    if coefficients > MAX_COEFFICIENTS {
        return Err(Error::new(format!(
            "the patches would have {coefficients} coefficients, past the limit of \
             {MAX_COEFFICIENTS}; cut the net into parts, or lower the degree"
        )));
    }
    // A coefficient is a sum of data times a coefficient in t times one in u. Sums of each of the
    // three kinds show how long common denominators get.
    let [t, u] = Direction::BOTH.map(|direction| {
        // Two neighbours, since the mixed scheme has two kinds of span.
        let spans = scheme.spans(direction);
        let middle = spans[(spans.len() - 1) / 2..].iter().take(2);
        middle
            .map(|span| {
                probe(
                    span.weights()
                        .iter()
                        .map(|weight| weight.function().coefficient(1)),
                )
            })
            .collect()
    });
    let stride = net.numbers().count() / (3 * (p + 1) * (q + 1));
    let data = probe(net.numbers().step_by(3 * stride.max(1) + 1).cloned());
    let kinds: [Vec<Number>; 3] = [t, u, vec![data]];
    let means = |measure: fn(&Number) -> f64| {
        kinds
            .iter()
            .map(move |probes| probes.iter().map(measure).sum::<f64>() / probes.len() as f64)
    };
    let bits: f64 = means(length).sum();
    let mut terms: f64 = means(|probe| probe.size().terms.max(1.0)).product();
    let symbolic = kinds
        .iter()
        .flatten()
        .any(|probe| probe.as_symbolic().is_some());
    if !symbolic {
        terms = terms.min(f64::from(1 << exact_poly::Scope::MAX_ROOTS));
    }
    let words = bits / 64.0;
    let step = if symbolic {
        300.0 * terms
    } else if kinds.iter().flatten().all(Number::is_exact) {
        terms * (300.0 + words * (100.0 + 4.0 * words + terms))
    } else {
        200.0 + words * words.min(100.0) / 4.0
    };
    let limit = if terms * coefficients > MAX_TERMS {
        format!("the limit of {MAX_TERMS} terms")
    } else if coefficients * (p + q + 2) as f64 * step > MAX_WORK {
        "the work limit of about two minutes".into()
    } else {
        return Ok(());
    };
    let advice = match (symbolic, terms > 1.0) {
        (true, _) => "put numbers for some symbols, or use fewer points",
        (false, true) => "use --numbers f64 or digits:N",
        (false, false) => "use fewer points, or mixed or bspline for a lower degree",
    };
    Err(Error::new(format!("the surface is past {limit}; {advice}")))
}

/// A combination of numbers in which nothing cancels by design.
fn probe(numbers: impl Iterator<Item = Number>) -> Number {
    let mut sum = Number::zero();
    for (number, k) in numbers.zip(1_i64..) {
        let size = sum.size();
        if size.terms > LONGEST_PROBE || size.bits > 1e6 {
            break;
        }
        sum += number * Number::from(1 + k * k * k % 101);
    }
    sum
}

/// The bits that arithmetic has to carry, which for an enclosure is its precision.
fn length(number: &Number) -> f64 {
    match number.bounds(0).filter(|_| !number.is_exact()) {
        Some([low, _]) => low.numer().bits() as f64,
        None => number.size().bits,
    }
}
