//! A scheme applied to a net.

use std::array::from_fn;

use exact_poly::{Bivariate, Number, Polynomial, Zero};
use rayon::prelude::*;

use super::fixed::FixedPatch;
use super::{Area, Direction, Net, Scheme, Weight, cost};
use crate::Error;
use crate::limits::{defined, symbols};

/// Polynomial patches that tile a rectangle of t and u. [`Options`](super::Options) make one.
#[derive(Clone, Debug)]
pub struct Surface {
    scheme: Scheme,
    patches: Vec<Patch>,
}

/// x, y and z on one rectangle, in the parameters of the whole surface.
#[derive(Clone, Debug, PartialEq)]
pub struct Patch {
    intervals: [[Number; 2]; 2],
    coordinates: [Bivariate<Number>; 3],
}

impl Surface {
    pub(super) fn new(net: &Net, scheme: Scheme) -> Result<Self, Error> {
        free_of_variables(net.numbers())?;
        cost::admit(net, &scheme)?;
        let [t_spans, u_spans] = scheme.span_counts();
        let patch = |k| Patch::new(net, &scheme, [k / u_spans, k % u_spans]);
        let patches: Vec<Patch> = (0..t_spans * u_spans).into_par_iter().map(patch).collect();
        defined(patches.iter().flat_map(Patch::numbers))?;
        Ok(Self { scheme, patches })
    }

    /// The patches, row by row: the one on the next span of u follows directly.
    pub fn patches(&self) -> &[Patch] {
        &self.patches
    }

    /// The weights that made the patches of the net.
    pub fn scheme(&self) -> &Scheme {
        &self.scheme
    }

    /// The area.
    ///
    /// # Errors
    ///
    /// If the surface holds symbols, or enclosures that are too wide.
    pub fn area(&self) -> Result<Area, Error> {
        Ok(Area::of(&self.fixed()?))
    }

    /// The patch on the a-th span of t and the b-th of u.
    pub(super) fn patch(&self, [a, b]: [usize; 2]) -> &Patch {
        &self.patches[a * self.scheme.span_counts()[1] + b]
    }

    pub(super) fn fixed(&self) -> Result<Vec<FixedPatch>, Error> {
        if let Some(name) = symbols(self.patches.iter().flat_map(Patch::numbers)).first() {
            return Err(Error::new(format!(
                "an area, a picture or a mesh needs numbers, but the surface holds the symbol \
                 `{name}`; put a number for it, or use --format text without --measure"
            )));
        }
        let fixed: Vec<_> = self.patches.par_iter().map(FixedPatch::new).collect();
        Ok(fixed.into_iter().collect::<Result<_, _>>()?)
    }
}

impl Patch {
    fn new(net: &Net, scheme: &Scheme, spans: [usize; 2]) -> Self {
        let products = scheme.products(spans);
        Self {
            intervals: Direction::BOTH.map(|d| scheme.spans(d)[spans[d]].interval().clone()),
            coordinates: from_fn(|k| products.iter().map(|&product| blend(net, product, k)).sum()),
        }
    }

    /// The interval of t or of u.
    pub fn interval(&self, direction: Direction) -> &[Number; 2] {
        &self.intervals[direction]
    }

    /// x, y and z.
    pub fn coordinates(&self) -> &[Bivariate<Number>; 3] {
        &self.coordinates
    }

    fn numbers(&self) -> impl Iterator<Item = &Number> {
        let coefficients = self
            .coordinates
            .iter()
            .flat_map(Bivariate::terms)
            .map(|(_, c)| c);
        self.intervals.iter().flatten().chain(coefficients)
    }
}

/// Refuses symbols that a formula could not tell from its own variables.
pub(super) fn free_of_variables<'a>(
    numbers: impl IntoIterator<Item = &'a Number>,
) -> Result<(), Error> {
    let names = symbols(numbers);
    match ["t", "u", "x", "y", "z"]
        .into_iter()
        .find(|&name| names.contains(name))
    {
        Some(name) => Err(Error::new(format!(
            "the symbol `{name}` is a variable of the surface; give it another name"
        ))),
        None => Ok(()),
    }
}

/// Σ f(t) · Σ g(u) · datum, for one coordinate. Only a twist can be absent, and is then zero.
fn blend(net: &Net, [along_t, along_u]: [&[Weight]; 2], coordinate: usize) -> Bivariate<Number> {
    let curve = |f: &Weight| -> Polynomial<Number> {
        let term = |g: &Weight| {
            let datum = &net.get([f.index(), g.index()], [f.order(), g.order()])?[coordinate];
            (!datum.is_zero()).then(|| g.function().scaled(datum))
        };
        along_u.iter().filter_map(term).sum()
    };
    along_t
        .iter()
        .map(|f| Bivariate::outer(f.function(), &curve(f)))
        .sum()
}
