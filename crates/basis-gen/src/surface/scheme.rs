//! The weight of each point of a net on each patch, whatever the points are.

use exact_poly::{Number, Polynomial};

use super::{Direction, Method};
use crate::family::{self, Grouping};
use crate::nodes::extent;
use crate::{Basis, Error, Knots, Nodes, Piece};

/// What [`Options`](super::Options) make of every net of one size.
///
/// ```
/// use basis_gen::exact_poly::Scope;
/// use basis_gen::surface::{Direction, Options};
///
/// let scheme = Options::new("mixed,bezier").scheme([6, 2], &mut Scope::exact())?;
/// assert!(scheme.spans(Direction::T)[1].is_bridge());
/// let [_, along_u] = scheme.products([1, 0])[0];
/// assert_eq!(along_u[0].function().to_text("u"), "1 - u");
/// # Ok::<(), basis_gen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scheme {
    pub(super) axes: [Axis; 2],
}

/// One direction of a [`Scheme`].
#[derive(Clone, Debug)]
pub(super) struct Axis {
    pub(super) method: Method,
    count: usize,
    /// The nodes of a method that interpolates, the knots of a B-spline, and otherwise empty.
    pub(super) parameters: Vec<Number>,
    pub(super) spans: Vec<Span>,
}

/// An interval of t or of u on which the weights are polynomials.
#[derive(Clone, Debug)]
pub struct Span {
    interval: [Number; 2],
    weights: Vec<Weight>,
    /// This direction's factor in a second product.
    second: Option<Vec<Weight>>,
    is_bridge: bool,
}

/// The function that multiplies one point of a row, or its tangent.
#[derive(Clone, Debug)]
pub struct Weight {
    index: usize,
    order: usize,
    function: Polynomial<Number>,
}

impl Scheme {
    /// The methods along t and u.
    pub fn methods(&self) -> [Method; 2] {
        self.axes.each_ref().map(|axis| axis.method)
    }

    /// The number of points along t and u.
    pub fn size(&self) -> [usize; 2] {
        self.axes.each_ref().map(|axis| axis.count)
    }

    /// The parameter of each point along a direction, if its method interpolates.
    pub fn nodes(&self, direction: Direction) -> Option<&[Number]> {
        let axis = &self.axes[direction];
        axis.method.interpolates().then_some(&axis.parameters)
    }

    /// The spans along a direction, in order. Each ends where the next starts.
    pub fn spans(&self, direction: Direction) -> &[Span] {
        &self.axes[direction].spans
    }

    /// The patch on the a-th span of t and the b-th of u, as a sum of tensor products.
    ///
    /// The first product is that of the two spans' [weights](Span::weights). Where twists are set
    /// to zero, a second takes the twist term away again. A Coons patch also has a second.
    ///
    /// # Panics
    ///
    /// If there are no such spans.
    pub fn products(&self, [a, b]: [usize; 2]) -> Vec<[&[Weight]; 2]> {
        let (t, u) = (&self.axes[0].spans[a], &self.axes[1].spans[b]);
        let second = t
            .second
            .as_deref()
            .zip(u.second.as_deref())
            .map(<[_; 2]>::from);
        [[t.weights(), u.weights()]]
            .into_iter()
            .chain(second)
            .collect()
    }

    /// The number of spans along t and u.
    pub(super) fn span_counts(&self) -> [usize; 2] {
        self.axes.each_ref().map(|axis| axis.spans.len())
    }

    /// The highest powers of t and u in any weight.
    pub(super) fn degrees(&self) -> [usize; 2] {
        self.axes.each_ref().map(|axis| {
            let weights = (axis.spans.iter())
                .flat_map(|span| span.weights.iter().chain(span.second.iter().flatten()));
            weights
                .filter_map(|weight| weight.function.degree())
                .max()
                .unwrap_or(0)
        })
    }

    /// The twist term of a patch is the product of the parts of its weights that tangents bring.
    pub(super) fn zero_twists(&mut self) -> Result<(), Error> {
        for (axis, sign) in self.axes.iter_mut().zip([-1, 1].map(Number::from)) {
            for span in &mut axis.spans {
                let mut part = span.weights.clone();
                if span.is_bridge {
                    let ends = Nodes::new(span.interval.to_vec())?;
                    let cubics = family::hermite(&ends, &[1], Grouping::Derivative)?;
                    // Of the six points, the bridge runs from the third to the fourth.
                    (part[2..4].iter_mut().zip(cubics.functions()))
                        .for_each(|(weight, of_value)| weight.function -= of_value);
                } else {
                    part.retain(|weight| weight.order == 1);
                }
                part.iter_mut()
                    .for_each(|weight| weight.function = weight.function.scaled(&sign));
                span.second = (!part.is_empty()).then_some(part);
            }
        }
        Ok(())
    }
}

impl Axis {
    pub(super) fn lagrange(nodes: &Nodes) -> Result<Self, Error> {
        let span = Span::new(extent(nodes.values()), 0, &family::lagrange(nodes)?);
        Ok(Self::through(Method::Lagrange, nodes, vec![span]))
    }

    pub(super) fn hermite(nodes: &Nodes) -> Result<Self, Error> {
        let basis = family::hermite(nodes, &[1], Grouping::Derivative)?;
        let (mut span, count) = (
            Span::new(extent(nodes.values()), 0, &basis),
            nodes.values().len(),
        );
        for weight in &mut span.weights[count..] {
            (weight.index, weight.order) = (weight.index - count, 1);
        }
        Ok(Self::through(Method::Hermite, nodes, vec![span]))
    }

    pub(super) fn mixed(nodes: &Nodes) -> Result<Self, Error> {
        let span = |(k, piece)| Span {
            is_bridge: k % 2 == 1,
            ..Span::of(piece)
        };
        let spans = family::mixed(nodes)?.iter().enumerate().map(span).collect();
        Ok(Self::through(Method::Mixed, nodes, spans))
    }

    /// With C the Lagrange weights and L the linear ones of the two ends, a Coons patch is
    /// C ⊗ L + L ⊗ (C − L), in which no inner point has a weight.
    pub(super) fn coons(nodes: &Nodes, direction: Direction) -> Result<Self, Error> {
        nodes.ascending("coons")?;
        let mut span = Self::lagrange(nodes)?.spans.remove(0);
        let ends = family::lagrange(&Nodes::new(span.interval.to_vec())?)?;
        let mut linear = Span::new(span.interval.clone(), 0, &ends).weights;
        linear[1].index = nodes.values().len() - 1;
        if direction == Direction::U {
            for weight in &linear {
                span.weights[weight.index].function -= &weight.function;
            }
            std::mem::swap(&mut span.weights, &mut linear);
        }
        span.second = Some(linear);
        Ok(Self::through(Method::Coons, nodes, vec![span]))
    }

    pub(super) fn bezier(count: usize) -> Result<Self, Error> {
        let span = Span::new([0, 1].map(Number::from), 0, &family::bernstein(count - 1)?);
        Ok(Self {
            method: Method::Bezier,
            count,
            parameters: Vec::new(),
            spans: vec![span],
        })
    }

    /// Only the spans on which the B-splines sum to one. Elsewhere a curve sinks to the origin.
    pub(super) fn bspline(degree: usize, knots: &Knots) -> Result<Self, Error> {
        let count = knots.values().len() - degree - 1;
        let pieces = family::bspline(degree, knots)?;
        let whole = pieces
            .iter()
            .filter(|piece| piece.basis().functions().len() == degree + 1);
        let spans: Vec<Span> = whole.map(Span::of).collect();
        if spans.is_empty() {
            return Err(Error::new(format!(
                "the surface runs from knot {} to knot {}, and these are equal",
                degree + 1,
                count + 1
            )));
        }
        Ok(Self {
            method: Method::Bspline,
            count,
            parameters: knots.values().to_vec(),
            spans,
        })
    }

    fn through(method: Method, nodes: &Nodes, spans: Vec<Span>) -> Self {
        Self {
            method,
            count: nodes.values().len(),
            parameters: nodes.values().to_vec(),
            spans,
        }
    }
}

impl Span {
    fn new(interval: [Number; 2], first: usize, basis: &Basis) -> Self {
        let weight = |(function, index): (&Polynomial<Number>, _)| Weight {
            index,
            order: 0,
            function: function.clone(),
        };
        let weights = basis.functions().iter().zip(first..).map(weight).collect();
        Self {
            interval,
            weights,
            second: None,
            is_bridge: false,
        }
    }

    fn of(piece: &Piece) -> Self {
        Self::new(piece.interval().clone(), piece.first(), piece.basis())
    }

    /// Where the span starts and ends.
    pub fn interval(&self) -> &[Number; 2] {
        &self.interval
    }

    /// This direction's factor in the first of a patch's [products](Scheme::products).
    pub fn weights(&self) -> &[Weight] {
        &self.weights
    }

    /// Whether it is a cubic between two quadratics of the mixed scheme.
    pub fn is_bridge(&self) -> bool {
        self.is_bridge
    }
}

impl Weight {
    /// The place of the point along its direction: `i` or `j`.
    pub fn index(&self) -> usize {
        self.index
    }

    /// 0 for the point itself, and 1 for its tangent.
    pub fn order(&self) -> usize {
        self.order
    }

    /// The polynomial, in the parameter of the whole surface.
    pub fn function(&self) -> &Polynomial<Number> {
        &self.function
    }
}
