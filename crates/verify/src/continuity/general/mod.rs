//! The proof for every net of one size.
//!
//! A surface is S = Σ Aᵢ(t)·Bⱼ(u)·Pᵢⱼ. Across a border t = a only the Aᵢ change, so the weight of
//! Pᵢⱼ in the jump of a derivative is the jump of Aᵢ's times Bⱼ(u). The work is therefore done once
//! for each joint of a curve, and each border costs one product.
//!
//! Zero twists add Σ Gᵢ(t)·Hⱼ(u)·Pᵢⱼ, where −G and H are the parts of the weights that
//! come through tangents. That is a second surface of the same form, with joints of its own.

mod argument;
mod curve;
mod data;
mod setting;
mod stand_in;

use basis_gen::Error;
use basis_gen::surface::{Direction, Options, Scheme, Weight};
use exact_poly::{Fault, Number, Scope};
use rayon::prelude::*;

use self::curve::{Joint, Probe};
use self::stand_in::StandIns;
use super::border::{Border, Layout};
use crate::report::Smoothness;

/// The most points in a net. A B-spline net has nearly two borders for each.
const MAX_POINTS: usize = 100_000;

/// The most products at the joints of one direction. A joint of degree d has d + 1 derivatives of
/// d + 1 weights, each with d + 1 terms.
const MAX_JOINT_WORK: usize = 5_000_000;

/// The order of each border, for every net that a scheme takes.
#[derive(Clone, Debug)]
pub(crate) struct Proof {
    options: Options,
    scheme: Scheme,
    stand_ins: StandIns,
    pub(crate) layout: Layout,
    curves: [Curve; 2],
    /// In the order of the layout's borders; `None` where no derivative jumps.
    witnesses: Vec<Option<Witness>>,
}

/// What is known of the weights in one direction.
#[derive(Clone, Debug)]
struct Curve {
    /// The joint between each piece and the next.
    joints: Vec<Joint>,
    /// For each piece, a place at which the twist term is zero.
    probes: Vec<Probe>,
    /// The joints of the twist term; none unless some patch has lost its twists.
    twist_joints: Vec<Joint>,
    /// For each piece, a place at which the twist term is not zero, if it has such a term.
    twist_probes: Vec<Option<Probe>>,
}

/// One of the two products whose sum is the weight of a point.
#[derive(Clone, Copy, Debug)]
enum Term {
    Plain,
    Twist,
}

/// A net on which a derivative jumps: z is 1 at one point, and 0 at all others.
#[derive(Clone, Debug)]
struct Witness {
    /// The lowest derivative across the border that jumps for any net.
    derivative: usize,
    point: [usize; 2],
    /// The direction of the given tangent at that point whose z is 1, if it is not the point's own.
    tangent: Option<Direction>,
    /// The place along the border.
    at: Number,
    /// The term that jumps, and its weight along the border at that place.
    term: Term,
    weight: Number,
    /// The derivative of z after the border, less the one before it.
    jump: Number,
}

impl Proof {
    pub(crate) fn new(options: &Options, size: [usize; 2]) -> Result<Self, Error> {
        admit(options, size)?;
        let exact = options.scheme(size, &mut Scope::exact());
        match exact.and_then(|scheme| Self::of(options, scheme, StandIns::default())) {
            Err(error)
                if matches!(
                    error.fault(),
                    Some(Fault::NotSurd | Fault::TooManyRoots | Fault::SymbolsWithRoots)
                ) =>
            {
                let (scheme, stand_ins) = StandIns::scheme(options, size)?;
                Self::of(options, scheme, stand_ins)
            }
            outcome => outcome,
        }
    }

    fn of(options: &Options, scheme: Scheme, stand_ins: StandIns) -> Result<Self, Error> {
        let layout = Layout::grid(Direction::BOTH.map(|direction| {
            let intervals = || scheme.spans(direction).iter().map(|span| span.interval());
            let starts = intervals().take(1).map(|[start, _]| start.clone());
            starts
                .chain(intervals().map(|[_, end]| end.clone()))
                .collect()
        }));
        let [t, u] = Direction::BOTH.map(|direction| Curve::of(&scheme, direction, &stand_ins));
        let curves = [t?, u?];
        let witnesses = layout
            .borders
            .iter()
            .map(|border| Witness::against(border, &curves));
        let witnesses = witnesses.collect::<Result<_, _>>()?;
        Ok(Self {
            options: options.clone(),
            scheme,
            stand_ins,
            layout,
            curves,
            witnesses,
        })
    }

    pub(crate) fn orders(&self) -> impl Iterator<Item = Smoothness> {
        self.iter().map(|(_, order, _)| order)
    }

    fn iter(&self) -> impl Iterator<Item = (&Border, Smoothness, Option<&Witness>)> {
        let borders = self.layout.borders.iter().zip(&self.witnesses);
        borders.map(|(border, witness)| {
            let order = super::border::below(witness.as_ref().map(|w| w.derivative));
            (border, order, witness.as_ref())
        })
    }

    fn has_twist_term(&self) -> bool {
        self.curves
            .iter()
            .any(|curve| !curve.twist_joints.is_empty())
    }
}

/// Refuses a proof that is past a limit, before any work is done.
fn admit(options: &Options, [m, n]: [usize; 2]) -> Result<(), Error> {
    if m.saturating_mul(n) > MAX_POINTS {
        return Err(Error::new(format!(
            "a {m}x{n} net is past the limit of {MAX_POINTS} points for a proof; a border \
                 depends only on the nodes near it, so prove a smaller net with symbolic nodes"
        )));
    }
    for (count, degree) in [(m, options.t_degree), (n, options.u_degree)] {
        let Some(degree) = degree.filter(|&degree| degree < count) else {
            continue;
        };
        let most = MAX_JOINT_WORK / (degree + 1).saturating_pow(3);
        if count - degree - 1 > most {
            return Err(Error::new(format!(
                "at degree {degree}, {count} points are past the limit of {} for a proof; \
                 take fewer points or a lower degree",
                most + degree + 1
            )));
        }
    }
    Ok(())
}

impl Curve {
    fn of(scheme: &Scheme, direction: Direction, stand_ins: &StandIns) -> Result<Self, Fault> {
        let spans = scheme.spans(direction);
        let plain: Vec<_> = spans.iter().map(|span| span.weights()).collect();
        let twist = twist_term(scheme, direction);
        let joints = |pieces: &[&[Weight]]| -> Result<Vec<_>, _> {
            let joint = |k: usize| {
                Joint::between(
                    [pieces[k - 1], pieces[k]],
                    &spans[k].interval()[0],
                    stand_ins,
                )
            };
            // Collected first, so that the error is the same on any number of threads.
            let joints: Vec<_> = (1..pieces.len()).into_par_iter().map(joint).collect();
            joints.into_iter().collect()
        };
        let has_twist_term = twist.iter().any(|piece| !piece.is_empty());
        let mut curve = Self {
            joints: joints(&plain)?,
            twist_joints: if has_twist_term {
                joints(&twist)?
            } else {
                Vec::new()
            },
            probes: Vec::new(),
            twist_probes: Vec::new(),
        };
        // Probes serve the borders that run in this direction, and there may be none.
        if scheme.spans(direction.other()).len() > 1 {
            for ((span, plain), twist) in spans.iter().zip(plain).zip(twist) {
                let probe =
                    |weights, silent| Probe::find(weights, silent, span.interval(), stand_ins);
                curve.probes.push(probe(plain, twist)?);
                curve
                    .twist_probes
                    .push((!twist.is_empty()).then(|| probe(twist, &[])).transpose()?);
            }
        }
        Ok(curve)
    }
}

/// This direction's factor of the term that zero twists add, on each piece: G for t, H for u.
fn twist_term(scheme: &Scheme, direction: Direction) -> Vec<&[Weight]> {
    // The other direction has tangents on a bridge, or on the one piece of a Hermite curve.
    let bridge = scheme
        .spans(direction.other())
        .iter()
        .position(|span| span.is_bridge());
    let on_piece = |own| {
        Some(
            scheme
                .products(direction.pair(own, bridge.unwrap_or(0)))
                .get(1)?[direction],
        )
    };
    let pieces = 0..scheme.spans(direction).len();
    pieces
        .map(|own| on_piece(own).unwrap_or_default())
        .collect()
}

impl Witness {
    /// Takes the term whose joint is the rougher, at a place where the other term adds nothing
    /// to the jump.
    fn against(border: &Border, curves: &[Curve; 2]) -> Result<Option<Self>, Fault> {
        let (across, along) = (&curves[border.across], &curves[border.across.other()]);
        let (joint, piece) = (border.at - 1, border.along.start);
        let plain = (&across.joints[joint], &along.probes[piece]);
        let twist = across
            .twist_joints
            .get(joint)
            .zip(along.twist_probes[piece].as_ref());
        let (term, (joint, probe)) = match twist {
            Some(twist) if twist.0.order() < plain.0.order() => (Term::Twist, twist),
            _ => (Term::Plain, plain),
        };
        let Some(parting) = &joint.parting else {
            return Ok(None);
        };
        Ok(Some(Self {
            derivative: joint.shared.len(),
            point: border
                .across
                .pair(parting.lever.control.point, probe.lever.control.point),
            tangent: probe
                .lever
                .control
                .is_tangent
                .then_some(border.across.other()),
            at: probe.at.clone(),
            term,
            weight: probe.lever.weight.clone(),
            jump: (&parting.lever.weight * &probe.lever.weight).defined()?,
        }))
    }
}
