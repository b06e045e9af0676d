//! The point, tangents, normal and tangent plane at one pair of parameters.

use std::cmp::Ordering;

use exact_poly::{Number, Scope, Zero};

use super::vector::{cross, difference, dot};
use super::{Direction, Span, Surface};
use crate::certify::Figures;
use crate::error::brief;
use crate::limits::symbols;
use crate::{Error, Written};

pub(super) struct Frame {
    pub(super) at: [Number; 2],
    pub(super) point: [Number; 3],
    pub(super) tangents: [[Number; 3]; 2],
    /// Sₜ × Sᵤ, not scaled.
    pub(super) normal: [Number; 3],
    /// The tangent plane is normal · (x, y, z) = offset.
    pub(super) offset: Number,
    /// On a border, how the point and the tangents differ from those of the patch before it.
    jumps: [Vec<Number>; 2],
}

impl Frame {
    /// On a border, the frame is that of the patch which starts there.
    pub(super) fn new(
        surface: &Surface,
        written: &[Written; 2],
        scope: &mut Scope,
    ) -> Result<Self, Error> {
        let at = [written[0].evaluate(scope)?, written[1].evaluate(scope)?];
        if let Some(name) = symbols(&at)
            .iter()
            .find(|name| matches!(name.as_str(), "x" | "y" | "z"))
        {
            return Err(Error::new(format!(
                "the symbol `{name}` in --at is a variable of the tangent plane; give it another name"
            )));
        }
        let [t, u] = Direction::BOTH.map(|d| {
            locate(surface.scheme().spans(d), d, &at[d], scope).map_err(|e| written[d].blame(e))
        });
        let places = [t?, u?];
        let spans = places.map(|(span, _)| span);
        let derivatives = |spans| {
            let coordinates = surface.patch(spans).coordinates().each_ref();
            [
                coordinates.map(|p| p.evaluate(&at[0], &at[1])),
                coordinates.map(|p| p.derivative().evaluate(&at[0], &at[1])),
                coordinates.map(|p| p.at(&at[0]).derivative().evaluate(&at[1])),
            ]
        };
        let own = derivatives(spans);
        let jumps = Direction::BOTH.map(|d| match places[d] {
            (span @ 1.., true) => {
                let before = derivatives(d.pair(span - 1, spans[d.other()]));
                own.iter()
                    .zip(&before)
                    .flat_map(|(a, b)| difference(a, b))
                    .collect()
            }
            _ => Vec::new(),
        });
        let [point, along_t, along_u] = own;
        let normal = cross(&along_t, &along_u);
        let offset = dot(&normal, &point);
        Ok(Self {
            at,
            point,
            tangents: [along_t, along_u],
            normal,
            offset,
            jumps,
        })
    }

    pub(super) fn has_plane(&self) -> bool {
        !self.normal.iter().all(Zero::is_zero)
    }

    /// What a reader could not tell from the numbers alone, or might miss: a sentence each.
    pub(super) fn remarks(&self) -> Vec<String> {
        let creases = Direction::BOTH
            .into_iter()
            .filter(|&d| !self.jumps[d].iter().all(Zero::is_zero));
        let mut remarks: Vec<String> = creases
            .map(|d| format!("The patches that meet here differ; these values are those of the side of greater {d}."))
            .collect();
        if !self.has_plane() {
            let cause = match self
                .tangents
                .each_ref()
                .map(|tangent| tangent.iter().all(Zero::is_zero))
            {
                [true, true] => "both tangents are zero",
                [true, false] => "the t tangent is zero",
                [false, true] => "the u tangent is zero",
                [false, false] => "the tangents are parallel",
            };
            remarks.push(format!(
                "The normal vanishes here, since {cause}, so it gives no tangent plane."
            ));
        }
        remarks
    }
}

impl Figures for Frame {
    fn figures(&mut self) -> Vec<&mut Number> {
        let vectors = self
            .tangents
            .iter_mut()
            .chain([&mut self.point, &mut self.normal])
            .flatten();
        let jumps = self.jumps.iter_mut().flatten();
        vectors
            .chain(&mut self.at)
            .chain(jumps)
            .chain([&mut self.offset])
            .collect()
    }
}

/// The span that holds a value, and whether the value is its start.
fn locate(
    spans: &[Span],
    direction: Direction,
    value: &Number,
    scope: &Scope,
) -> Result<(usize, bool), Error> {
    let side = |end: &Number| scope.sign(&(value - end));
    let [first, last] = [
        &spans[0].interval()[0],
        &spans[spans.len() - 1].interval()[1],
    ];
    if side(first)? == Some(Ordering::Less) || side(last)? == Some(Ordering::Greater) {
        let [value, first, last] = [value, first, last].map(brief);
        return Err(Error::new(format!(
            "{direction} = {value} is outside the surface, on which {direction} runs from {first} to {last}"
        )));
    }
    for (index, span) in spans.iter().enumerate().rev() {
        let [start, end] = span.interval();
        // Between symbols nothing is in order, but a fixed share of the way along a span is in it.
        let share = ((value - start) / (end - start)).as_rational().cloned();
        match (side(start)?, side(end)?) {
            (Some(Ordering::Equal), _) => return Ok((index, true)),
            (Some(Ordering::Greater), Some(Ordering::Less | Ordering::Equal)) => {
                return Ok((index, false));
            }
            _ if spans.len() == 1 || share.is_some_and(|s| !s.is_negative() && s <= 1.into()) => {
                return Ok((index, false));
            }
            _ => {}
        }
    }
    Err(Error::new(format!(
        "with symbols it cannot be told which patch holds this {direction}; give a number, \
         a node, or a fixed share of the way between the two ends of a patch"
    )))
}
