//! Barycentric weights, which are the leading coefficients of the Lagrange functions.

use exact_poly::{Field, Number, One};

use crate::limits::{Cost, defined};
use crate::{Error, Nodes};

/// `wᵢ = 1 / ∏(tᵢ − tⱼ)` over the other nodes, without any rescaling.
///
/// ```
/// let weights = basis_gen::barycentric(&"uniform:3".parse()?)?;
/// assert_eq!(weights, [2, -4, 2].map(Into::into));
/// # Ok::<(), basis_gen::Error>(())
/// ```
pub fn barycentric(nodes: &Nodes) -> Result<Vec<Number>, Error> {
    let stretched = nodes.stretched();
    let count = stretched.values.len();
    // Symbolic weights stay factored, so nothing is multiplied out.
    let symbolic = stretched.values.iter().any(|x| x.as_symbolic().is_some());
    let cost = Cost::of(
        &stretched.values,
        if symbolic { 1 } else { count },
        [1, count],
        steps(count),
    )
    .admit()?;
    let scale = stretched.factor.pow(count - 1);
    let weights = cost.map(count, |node| {
        weight(&stretched.values, node, |_| 1) * &scale
    });
    defined(&weights)?;
    Ok(weights)
}

/// The cost of one weight, in full operations: most of its factors are short.
pub(super) fn steps(count: usize) -> f64 {
    1.0 + count as f64 / 8.0
}

/// `1 / ∏(tᵢ − tⱼ)^mⱼ` over the other nodes.
pub(super) fn weight(values: &[Number], node: usize, count: impl Fn(usize) -> usize) -> Number {
    // Rationals and enclosures are cheapest inverted once. A difference of surds or of symbols is
    // inverted alone, while it has few roots and needs no factoring.
    let (mut inverses, mut product) = (Number::one(), Number::one());
    for other in (0..values.len()).filter(|&other| other != node) {
        let difference = &values[node] - &values[other];
        if difference.is_exact() && difference.as_rational().is_none() {
            inverses *= (Number::one() / difference).pow(count(other));
        } else {
            product *= difference.pow(count(other));
        }
    }
    inverses / product
}
