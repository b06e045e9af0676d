//! Finite-difference weights: the derivatives of the Lagrange functions at a point.

use exact_poly::{Field, Number, One, Zero};

use super::barycentric::{steps, weight};
use crate::error::counted;
use crate::limits::{Cost, defined};
use crate::{Error, Nodes};

/// The weights with `f⁽ᵏ⁾(at) = Σ wᵢ f(tᵢ)` for every polynomial that the nodes determine.
///
/// ```
/// let weights = basis_gen::stencil(&"-1,0,1".parse()?, 2, &0.into())?;
/// assert_eq!(weights, [1, -2, 1].map(Into::into));
/// # Ok::<(), basis_gen::Error>(())
/// ```
pub fn stencil(nodes: &Nodes, order: usize, at: &Number) -> Result<Vec<Number>, Error> {
    Ok(stencils(nodes, order, Some(at))?.remove(0))
}

/// The [`stencil`] at each node in turn.
///
/// ```
/// let matrix = basis_gen::differentiation_matrix(&"uniform:3".parse()?, 1)?;
/// assert_eq!(matrix[0], [-3, 4, -1].map(Into::into));
/// # Ok::<(), basis_gen::Error>(())
/// ```
pub fn differentiation_matrix(nodes: &Nodes, order: usize) -> Result<Vec<Vec<Number>>, Error> {
    stencils(nodes, order, None)
}

fn stencils(nodes: &Nodes, order: usize, at: Option<&Number>) -> Result<Vec<Vec<Number>>, Error> {
    let count = nodes.values().len();
    if order >= count {
        let (nodes, most) = (counted(count, "node"), count - 1);
        return Err(Error::new(format!(
            "{nodes} cannot give derivative {order}: the highest is {most}; add nodes, or lower --derivative"
        )));
    }
    let stretched = nodes.stretched();
    let values = &stretched.values;
    let points = at.map_or_else(|| values.clone(), |at| vec![at * &stretched.factor]);
    let work = 3.0 * (order + 1) as f64 + steps(count) / points.len() as f64;
    let cost = Cost::of(
        &[values, &points[..1]].concat(),
        count,
        [points.len(), count],
        work,
    )
    .admit()?;
    let factorial: Number = (1..=order as i64).map(Number::from).product();
    let scale = factorial * stretched.factor.pow(order);
    let weights = cost.map(count, |node| weight(values, node, |_| 1) * &scale);
    let row = |point: &Number| -> Vec<Number> {
        let offset = |value: &Number| {
            if value == point {
                Number::zero()
            } else {
                point - value
            }
        };
        let offsets: Vec<Number> = values.iter().map(offset).collect();
        coefficients_without_each(&offsets, order)
            .iter()
            .zip(&weights)
            .map(|(c, w)| c * w)
            .collect()
    };
    let rows = match &points[..] {
        [only] => vec![row(only)],
        _ => cost.map(count, |node| row(&points[node])),
    };
    defined(rows.iter().flatten())?;
    Ok(rows)
}

/// For each i, the coefficient of s^order in ∏(s + offsetⱼ) over j ≠ i.
///
/// The products before and after i are kept only up to that power, so the work is n · order,
/// and nothing is divided.
fn coefficients_without_each(offsets: &[Number], order: usize) -> Vec<Number> {
    let extended = |product: &[Number], offset: &Number| -> Vec<Number> {
        let lower = std::iter::once(Number::zero()).chain(product.iter().cloned());
        product
            .iter()
            .zip(lower)
            .map(|(c, lower)| c * offset + lower)
            .collect()
    };
    let mut before = vec![Number::zero(); order + 1];
    before[0] = Number::one();
    let mut after = vec![before.clone()];
    offsets[1..]
        .iter()
        .rev()
        .enumerate()
        .for_each(|(k, offset)| after.push(extended(&after[k], offset)));
    let coefficient = |(after, offset): (&Vec<Number>, &Number)| {
        let coefficient = before
            .iter()
            .zip(after.iter().rev())
            .map(|(a, b)| a * b)
            .sum();
        before = extended(&before, offset);
        coefficient
    };
    after.iter().rev().zip(offsets).map(coefficient).collect()
}
