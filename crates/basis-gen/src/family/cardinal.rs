//! Catmull-Rom splines and their kin.

use exact_poly::{Number, One, Polynomial, Zero};

use super::mixed::{quadratics, restored_piece};
use super::{Grouping, hermite};
use crate::error::counted;
use crate::limits::Cost;
use crate::{Basis, Error, Nodes, Piece};

/// The weights of P₋₁, P₀, P₁, P₂ in the cubic on [0, 1] from P₀ to P₁ whose tangent at Pᵢ is
/// `slope · (Pᵢ₊₁ − Pᵢ₋₁)`. Catmull-Rom has the slope 1/2.
///
/// ```
/// let basis = basis_gen::cardinal(&"s".parse()?)?;
/// assert_eq!(basis.functions()[3].to_string(), "s*t^3 - s*t^2");
/// # Ok::<(), basis_gen::Error>(())
/// ```
pub fn cardinal(slope: &Number) -> Result<Basis, Error> {
    let cubic = hermite(
        &Nodes::new(vec![Number::zero(), Number::one()])?,
        &[1],
        Grouping::Derivative,
    )?;
    let [start, end] = [0, 1].map(|row| &cubic.functions()[row]);
    let [leaving, arriving] = [2, 3].map(|row| cubic.functions()[row].scaled(slope));
    Basis::new(vec![-&leaving, start - &arriving, end + leaving, arriving])
}

/// The Catmull-Rom spline on any ascending nodes, in the form of Barry and Goldman.
///
/// For each four nodes A, B, C, D in a row, the piece on [B, C] blends linearly from the quadratic
/// through the first three points to that through the last three.
///
/// ```
/// let pieces = basis_gen::barry_goldman(&"-1,0,1,2".parse()?)?;
/// assert_eq!(pieces[0].basis(), &basis_gen::cardinal(&"1/2".parse()?)?);
/// # Ok::<(), basis_gen::Error>(())
/// ```
pub fn barry_goldman(nodes: &Nodes) -> Result<Vec<Piece>, Error> {
    let count = nodes.values().len();
    if count < 4 {
        return Err(Error::new(format!(
            "a cardinal spline needs at least 4 nodes, not {}",
            counted(count, "node")
        )));
    }
    nodes.ascending("a cardinal spline")?;
    let stretched = nodes.stretched();
    let (values, powers) = (&stretched.values, stretched.powers(4));
    let cost = Cost::of(values, 5, [4 * (count - 3), 4], 10.0).admit()?;
    let piece = |first: usize| {
        let [start, end] = [&values[first + 1], &values[first + 2]];
        let rising = Polynomial::vanishing_at(start).scaled(&(Number::one() / (end - start)));
        let mut functions = vec![Polynomial::zero(); 4];
        for (shift, blend) in [Polynomial::one() - &rising, rising].iter().enumerate() {
            let quadratics = quadratics(&values[first + shift..][..3]);
            functions[shift..]
                .iter_mut()
                .zip(quadratics)
                .for_each(|(sum, quadratic)| *sum += quadratic * blend);
        }
        restored_piece(nodes, [first + 1, first + 2], first, &functions, &powers)
    };
    cost.map(count - 3, piece).into_iter().collect()
}
