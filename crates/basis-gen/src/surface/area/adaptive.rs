//! Adaptive Clenshaw-Curtis quadrature of the length of a normal.
//!
//! The length is smooth except where the normal vanishes: at a collapsed edge, or along a fold.
//! The rule samples the ends of a panel, so any one kink shows in its highest Chebyshev terms. Two
//! kinks could hide between neighbouring samples, so a panel in which the normal turns or shrinks
//! much is split whatever those terms say: where the normal turns over, or else in the middle.

use std::array::from_fn;
use std::collections::VecDeque;
use std::f64::consts::PI;
use std::sync::LazyLock;

use crate::surface::vector::{dot, length};

/// The degree of the polynomial through a panel's samples.
const DEGREE: usize = 32;
/// How many of its highest terms estimate the error. Several, since any one may vanish by chance.
const TAIL: usize = 4;
/// What hides between the samples of a narrower panel is of the order of the cube of their spacing.
const NARROW: f64 = 1.0 / 16384.0;
/// After this many panels, the rest are taken as they are, with their errors.
const MAX_PANELS: usize = 1_500;

/// The abscissae of one panel.
pub(super) type Abscissae = [f64; DEGREE + 1];

/// The area element at a point, or its integral along a line.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub(super) value: f64,
    /// How far the value may be from the truth.
    pub(super) error: f64,
    /// The normal at the point, or at a fixed place on the line.
    pub(super) normal: [f64; 3],
    /// For a line, the least area element that was met on it.
    pub(super) least: Option<f64>,
}

/// The sum of the panels so far.
pub(super) struct Integral {
    pub(super) value: f64,
    pub(super) error: f64,
    pub(super) least: f64,
}

/// The rule on [-1, 1].
struct Rule {
    nodes: Abscissae,
    weights: Abscissae,
    /// The weights that give the highest Chebyshev coefficients.
    tail: [Abscissae; TAIL],
}

static RULE: LazyLock<Rule> = LazyLock::new(|| {
    let cosine = |multiple: usize| (PI * (multiple % (2 * DEGREE)) as f64 / DEGREE as f64).cos();
    let halved_at_ends = |k: usize| if k.is_multiple_of(DEGREE) { 0.5 } else { 1.0 };
    let coefficient = |k: usize, node: usize| {
        halved_at_ends(k) * halved_at_ends(node) * cosine(k * node) * 2.0 / DEGREE as f64
    };
    let integral = |k: usize| 2.0 / (1.0 - (k * k) as f64);
    Rule {
        nodes: from_fn(cosine),
        weights: from_fn(|node| {
            (0..=DEGREE)
                .step_by(2)
                .map(|k| coefficient(k, node) * integral(k))
                .sum()
        }),
        tail: from_fn(|k| from_fn(|node| coefficient(DEGREE - k, node))),
    }
});

/// The integral over [-1, 1], refined until only the errors of the samples are left.
///
/// `normal` gives that part of a sample alone, and more cheaply.
pub(super) fn integrate(
    sample: impl Fn(&Abscissae) -> Vec<Sample>,
    normal: impl Fn(f64) -> [f64; 3],
) -> Integral {
    let mut total = Integral {
        value: 0.0,
        error: 0.0,
        least: f64::INFINITY,
    };
    let mut panels = VecDeque::from([(-1.0, 1.0)]);
    let (mut count, mut scale, mut lost) = (0, 0.0_f64, 0.0);
    while let Some((from, to)) = panels.pop_front() {
        count += 1;
        let (middle, radius) = (f64::midpoint(from, to), (to - from) / 2.0);
        let abscissae = RULE.nodes.map(|node| middle + radius * node);
        let samples = sample(&abscissae);
        let weighted = |weights: &Abscissae, part: fn(&Sample) -> f64| {
            radius
                * weights
                    .iter()
                    .zip(&samples)
                    .map(|(w, s)| w * part(s))
                    .sum::<f64>()
        };
        let value = weighted(&RULE.weights, |s| s.value);
        let noise = weighted(&RULE.weights, |s| s.error) + 4.0 * f64::EPSILON * value;
        let tail: f64 = RULE
            .tail
            .iter()
            .map(|row| weighted(row, |s| s.value).abs())
            .sum();
        scale = scale.max(value);
        let settled =
            tail <= noise + f64::EPSILON * scale && (radius < NARROW || is_steady(&samples, scale));
        if settled || count >= MAX_PANELS {
            // Kahan's sum: hundreds of panels would otherwise cost a digit.
            let (before, added) = (total.value, value + lost);
            total.value += added;
            lost = added - (total.value - before);
            total.error += noise + if settled { tail } else { 10.0 * tail };
            total.least = samples
                .iter()
                .fold(total.least, |least, s| least.min(s.value));
        } else {
            let cut = fold(&abscissae, &samples, &normal).unwrap_or(middle);
            panels.extend([(from, cut), (cut, to)]);
        }
    }
    total
}

/// A place, not close to either end, at which the normal turns over.
fn fold(
    abscissae: &Abscissae,
    samples: &[Sample],
    normal: impl Fn(f64) -> [f64; 3],
) -> Option<f64> {
    let k = (1..DEGREE - 1).find(|&k| dot(&samples[k].normal, &samples[k + 1].normal) < 0.0)?;
    let (mut before, mut after) = (abscissae[k], abscissae[k + 1]);
    while (after - before).abs() > f64::EPSILON {
        let middle = f64::midpoint(before, after);
        if dot(&normal(middle), &samples[k].normal) > 0.0 {
            before = middle;
        } else {
            after = middle;
        }
    }
    Some(after)
}

/// Whether the normal keeps its direction and size so well that it has no zero between samples.
fn is_steady(samples: &[Sample], scale: f64) -> bool {
    let is_noise = |sample: &Sample| length(&sample.normal) <= 4.0 * sample.error;
    let middle = samples[DEGREE / 2].normal;
    // A simple zero at an end is no kink, so it is divided out.
    let ends = [0, DEGREE].map(|end| {
        (length(&samples[end].normal) < 1e-9 * length(&middle)).then(|| RULE.nodes[end])
    });
    let along = samples.iter().zip(RULE.nodes).filter_map(|(sample, node)| {
        let distance: f64 = ends
            .iter()
            .flatten()
            .map(|end| (node - end).abs())
            .product();
        (distance > 0.0).then(|| dot(&sample.normal, &middle) / distance)
    });
    // Lines that all cross a fold have least elements that differ only by chance.
    let least = samples
        .iter()
        .filter_map(|sample| Some(sample.least?.max(1e-5 * scale)));
    samples.iter().all(is_noise)
        || length(&middle) > 0.0 && within(8.0, along) && within(64.0, least)
}

/// Whether no value is less than the greatest divided by `ratio`.
fn within(ratio: f64, mut values: impl Iterator<Item = f64> + Clone) -> bool {
    let greatest = values.clone().fold(0.0, f64::max);
    values.all(|value| value * ratio >= greatest)
}
