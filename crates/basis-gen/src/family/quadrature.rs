//! Quadrature weights: the integrals of the Lagrange functions.

use exact_poly::{Number, Polynomial};

use super::barycentric::weight;
use crate::limits::{Cost, defined};
use crate::{Error, Nodes};

/// The weights with `∫f = Σ wᵢ f(tᵢ)` for every polynomial that the nodes determine.
///
/// ```
/// let simpson = basis_gen::quadrature(&"0,3,6".parse()?, &0.into(), &6.into())?;
/// assert_eq!(simpson, [1, 4, 1].map(Into::into));
/// # Ok::<(), basis_gen::Error>(())
/// ```
pub fn quadrature(nodes: &Nodes, from: &Number, to: &Number) -> Result<Vec<Number>, Error> {
    let stretched = nodes.stretched();
    let (values, count) = (&stretched.values, stretched.values.len());
    let ends = [from, to].map(|end| end * &stretched.factor);
    let cost = Cost::of(
        &[values, &ends[..]].concat(),
        count + 1,
        [1, count],
        count as f64,
    )
    .admit()?;
    let mut powers = ends.clone();
    let moment = |k: i64| {
        let moment = (&powers[1] - &powers[0]) / Number::from(k);
        powers = [&powers[0] * &ends[0], &powers[1] * &ends[1]];
        moment
    };
    let moments: Vec<Number> = (1..=count as i64).map(moment).collect();
    // With M the master polynomial, ∫ (M(t) − M(x)) / (t − x) dt is one polynomial in x. At a
    // node, it is the integral of that node's function over its barycentric weight.
    let master: Polynomial<Number> = values.iter().map(Polynomial::vanishing_at).product();
    let associated = Polynomial::new(cost.map(count, |k| {
        master.coefficients()[k + 1..]
            .iter()
            .zip(&moments)
            .map(|(c, moment)| c * moment)
            .sum::<Number>()
    }));
    let weights = cost.map(count, |node| {
        associated.evaluate(&values[node]) * weight(values, node, |_| 1) / &stretched.factor
    });
    defined(&weights)?;
    Ok(weights)
}
