//! The joins of patches that are given as polynomials.

mod file;
mod report;

use basis_gen::surface::Direction;
use exact_poly::{Bivariate, Decimal, Fault, Number, Polynomial, Zero};
use rayon::prelude::*;

use super::border::{Border, Layout, below};
use super::layout::Flaw;
use super::peak::peak;
use crate::report::Smoothness;

pub(super) use file::read;

/// x, y and z on a rectangle of the parameter plane.
#[derive(Clone, Debug)]
pub(crate) struct Patch {
    /// The intervals in t and in u.
    pub(crate) domain: [[Number; 2]; 2],
    pub(crate) coordinates: [Bivariate<Number>; 3],
}

/// x, y and z along a border.
type Curve = [Polynomial<Number>; 3];

/// What two patches have in common on their border, and where they part.
#[derive(Clone, Debug)]
pub(crate) struct Join {
    /// The derivatives across the border that are the same on both sides, from the 0th.
    shared: Vec<Curve>,
    /// The next derivative. There is none where the patches are one polynomial.
    pub(crate) jump: Option<Jump>,
}

#[derive(Clone, Debug)]
pub(crate) struct Jump {
    /// The derivative after the border, less the one before it.
    pub(crate) difference: Curve,
    /// The greatest length of the difference on the border, unless it depends on a symbol.
    pub(crate) size: Option<Decimal>,
}

impl Join {
    /// Compares the derivatives across the border. An identity along the border may be
    /// differentiated along it, so the mixed derivatives need no check of their own.
    fn across(border: &Border, layout: &Layout, patches: &[Patch]) -> Result<Self, Fault> {
        let facing = |p: &Bivariate<Number>| match border.across {
            Direction::T => p.clone(),
            Direction::U => p.transposed(),
        };
        let mut sides = border
            .patches
            .map(|k| patches[k].coordinates.each_ref().map(facing));
        let mut join = Self {
            shared: Vec::new(),
            jump: None,
        };
        while sides[0] != sides[1] {
            let on_border =
                |side: &[Bivariate<Number>; 3]| side.each_ref().map(|p| p.at(layout.at(border)));
            let [before, after] = sides.each_ref().map(on_border);
            let difference: Curve = std::array::from_fn(|c| &after[c] - &before[c]);
            let mut coefficients = difference.iter().flat_map(Polynomial::coefficients);
            if let Some(fault) = coefficients.find_map(Number::fault) {
                return Err(fault);
            }
            if !difference.iter().all(Zero::is_zero) {
                let size = peak(&difference, layout.along(border));
                join.jump = Some(Jump { difference, size });
                break;
            }
            join.shared.push(before);
            sides = sides.map(|side| side.map(|p| p.derivative()));
        }
        Ok(join)
    }

    pub(crate) fn order(&self) -> Smoothness {
        below(self.jump.as_ref().map(|_| self.shared.len()))
    }
}

/// Some patches, and the join at each of their borders.
#[derive(Clone, Debug)]
pub(crate) struct Joins {
    pub(crate) layout: Layout,
    /// In the order of the layout's borders.
    joins: Vec<Join>,
}

/// Why the joins of some patches cannot be found.
#[derive(Clone, Debug)]
pub(crate) enum Obstacle {
    Layout(Flaw),
    /// These two patches cannot be compared.
    Arithmetic([usize; 2], Fault),
}

impl Joins {
    pub(crate) fn of(patches: &[Patch]) -> Result<Self, Obstacle> {
        let domains: Vec<_> = patches.iter().map(|patch| &patch.domain).collect();
        let layout = Layout::of_domains(&domains).map_err(Obstacle::Layout)?;
        let join = |border: &Border| {
            Join::across(border, &layout, patches)
                .map_err(|fault| Obstacle::Arithmetic(border.patches, fault))
        };
        // Collected first, so that the error is the same on any number of threads.
        let joins: Vec<_> = layout.borders.par_iter().map(join).collect();
        let joins = joins.into_iter().collect::<Result<_, _>>()?;
        Ok(Self { layout, joins })
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&Border, &Join)> {
        self.layout.borders.iter().zip(&self.joins)
    }

    pub(crate) fn orders(&self) -> impl Iterator<Item = Smoothness> {
        self.joins.iter().map(Join::order)
    }

    /// The patches that share no border with any other.
    fn isolated(&self) -> Vec<usize> {
        let mut alone = vec![self.layout.patches.len() > 1; self.layout.patches.len()];
        let neighbours = self.layout.borders.iter().flat_map(|border| border.patches);
        neighbours.for_each(|patch| alone[patch] = false);
        (0..alone.len()).filter(|&patch| alone[patch]).collect()
    }
}
