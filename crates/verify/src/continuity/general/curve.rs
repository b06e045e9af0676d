//! The half of the proof that concerns one direction: a curve through arbitrary points.

use std::collections::BTreeMap;

use basis_gen::surface::Weight;
use exact_poly::{Fault, Number, Rational, Zero};

use super::stand_in::StandIns;
use crate::continuity::border::below;
use crate::report::Smoothness;

/// A point of a curve, or the tangent that a Hermite curve is given there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Control {
    pub(super) is_tangent: bool,
    pub(super) point: usize,
}

/// Σ wᵢ·Pᵢ, as the weights that are not zero.
pub(super) type Combination = BTreeMap<Control, Number>;

/// A control, and a weight of it that is proved not to be zero.
#[derive(Clone, Debug)]
pub(super) struct Lever {
    pub(super) control: Control,
    pub(super) weight: Number,
}

/// Where two pieces of a curve meet.
#[derive(Clone, Debug)]
pub(super) struct Joint {
    /// The derivatives that are the same from both sides, from the 0th.
    pub(super) shared: Vec<Combination>,
    /// The next derivative. There is none where the pieces are one polynomial.
    pub(super) parting: Option<Parting>,
}

#[derive(Clone, Debug)]
pub(super) struct Parting {
    /// The derivative before the joint, and after it.
    pub(super) sides: [Combination; 2],
    /// A point whose weight jumps, and by how much.
    pub(super) lever: Lever,
}

impl Joint {
    pub(super) fn between(
        pieces: [&[Weight]; 2],
        at: &Number,
        stand_ins: &StandIns,
    ) -> Result<Self, Fault> {
        let weights = pieces.iter().copied().flatten();
        let degree = weights
            .filter_map(|weight| weight.function().degree())
            .max();
        let mut shared = Vec::new();
        for order in 0..=degree.unwrap_or(0) {
            let [before, after] = pieces.map(|piece| derivative(piece, order, at));
            let (before, after) = (before?, after?);
            let mut jump = after.clone();
            for (&control, weight) in &before {
                let entry = jump.entry(control).or_insert_with(Number::zero);
                *entry = (&*entry - weight).defined()?;
            }
            if jump.values().any(|weight| !weight.is_zero()) {
                let lever = simplest(jump, stand_ins).ok_or(Fault::Undecided)?;
                let parting = Some(Parting {
                    sides: [before, after],
                    lever,
                });
                return Ok(Self { shared, parting });
            }
            shared.push(before);
        }
        Ok(Self {
            shared: Vec::new(),
            parting: None,
        })
    }

    pub(super) fn order(&self) -> Smoothness {
        below(self.parting.as_ref().map(|_| self.shared.len()))
    }
}

/// A place on a piece at which some point has weight.
#[derive(Clone, Debug)]
pub(super) struct Probe {
    pub(super) at: Number,
    pub(super) lever: Lever,
}

impl Probe {
    /// The first place at which `weights` do not all vanish and `silent` do, trying the start, the
    /// middle, a third of the way and so on. That is more places than a weight has zeros.
    pub(super) fn find(
        weights: &[Weight],
        silent: &[Weight],
        [start, end]: &[Number; 2],
        stand_ins: &StandIns,
    ) -> Result<Self, Fault> {
        let degree = weights
            .iter()
            .filter_map(|weight| weight.function().degree())
            .max();
        let fractions = (2..=degree.unwrap_or(0) + 1).map(|n| Rational::new(1, n));
        for fraction in std::iter::once(Rational::zero()).chain(fractions) {
            let at = start + (end - start) * Number::from(fraction);
            if derivative(silent, 0, &at)?.is_empty()
                && let Some(lever) = simplest(derivative(weights, 0, &at)?, stand_ins)
            {
                return Ok(Self { at, lever });
            }
        }
        Err(Fault::Undecided)
    }
}

/// The weights of the points in a derivative of a piece.
fn derivative(piece: &[Weight], order: usize, at: &Number) -> Result<Combination, Fault> {
    let mut combination = Combination::new();
    for weight in piece {
        let value = weight
            .function()
            .nth_derivative(order)
            .evaluate(at)
            .defined()?;
        if !value.is_zero() {
            let control = Control {
                is_tangent: weight.order() > 0,
                point: weight.index(),
            };
            combination.insert(control, value);
        }
    }
    Ok(combination)
}

/// The weight that is shortest to write, among those that are not zero.
fn simplest(combination: Combination, stand_ins: &StandIns) -> Option<Lever> {
    let weights = combination.into_iter();
    let (control, weight) = weights
        .filter(|(_, weight)| stand_ins.is_nonzero(weight))
        .min_by_key(|(_, weight)| weight.to_string().trim_start_matches('-').len())?;
    Some(Lever { control, weight })
}
