//! Delgado Olmos's mixed scheme: quadratics through groups of three, joined by cubic bridges.

use exact_poly::{Number, One, Polynomial};

use super::barycentric::weight;
use crate::limits::Cost;
use crate::nodes::restored;
use crate::{Basis, Error, Nodes, Piece};

/// The C¹ pieces on 3k ascending nodes.
///
/// Each group of three points carries its quadratic. Between two groups, a cubic Hermite bridge
/// takes the quadratics' own end slopes as its tangents, so it weights all six points.
///
/// ```
/// let pieces = basis_gen::mixed(&"uniform:6".parse()?)?;
/// let sizes: Vec<usize> = pieces.iter().map(|piece| piece.basis().functions().len()).collect();
/// assert_eq!(sizes, [3, 6, 3]);
/// # Ok::<(), basis_gen::Error>(())
/// ```
pub fn mixed(nodes: &Nodes) -> Result<Vec<Piece>, Error> {
    let count = nodes.values().len();
    if !count.is_multiple_of(3) {
        return Err(Error::new(format!(
            "the mixed scheme takes points in groups of three, and {count} is no multiple of 3; use {}",
            count.next_multiple_of(3)
        )));
    }
    nodes.ascending("the mixed scheme")?;
    let stretched = nodes.stretched();
    let (values, powers) = (&stretched.values, stretched.powers(4));
    let cost = Cost::of(&values[..count.min(6)], 6, [3 * count, 4], 10.0).admit()?;
    let piece = |index: usize| {
        let first = index / 2 * 3;
        if index.is_multiple_of(2) {
            return restored_piece(
                nodes,
                [first, first + 2],
                first,
                &quadratics(&values[first..][..3]),
                &powers,
            );
        }
        let (left, right) = values[first..][..6].split_at(3);
        let functions = [
            half_bridge(left, 2, &right[0]),
            half_bridge(right, 0, &left[2]),
        ]
        .concat();
        restored_piece(nodes, [first + 2, first + 3], first, &functions, &powers)
    };
    cost.map(count / 3 * 2 - 1, piece).into_iter().collect()
}

/// The cubics that match a group's quadratics in value and slope at its node `near`, and vanish
/// with their slopes at `far`.
fn half_bridge(group: &[Number], near: usize, far: &Number) -> Vec<Polynomial<Number>> {
    let inverse = Number::one() / (&group[near] - far);
    let fade = Polynomial::vanishing_at(far).scaled(&inverse).pow(2);
    let cubic = |(point, quadratic): (usize, Polynomial<Number>)| {
        let value = Number::from(i64::from(point == near));
        // The fade is 1 at the near node, and has the slope 2 · inverse there.
        let slope =
            quadratic.derivative().evaluate(&group[near]) - Number::from(2) * &inverse * &value;
        (Polynomial::vanishing_at(&group[near]).scaled(&slope) + Polynomial::constant(value))
            * &fade
    };
    quadratics(group)
        .into_iter()
        .enumerate()
        .map(cubic)
        .collect()
}

/// The Lagrange functions of three nodes.
pub(super) fn quadratics(group: &[Number]) -> Vec<Polynomial<Number>> {
    let function = |node: usize| {
        let [a, b] = [1, 2].map(|step| Polynomial::vanishing_at(&group[(node + step) % 3]));
        (a * b).scaled(&weight(group, node, |_| 1))
    };
    (0..3).map(function).collect()
}

/// The piece between two of the nodes, from functions of the stretched parameter.
pub(super) fn restored_piece(
    nodes: &Nodes,
    ends: [usize; 2],
    first: usize,
    functions: &[Polynomial<Number>],
    powers: &[Number],
) -> Result<Piece, Error> {
    let basis = Basis::new(
        functions
            .iter()
            .map(|function| restored(function, powers))
            .collect(),
    )?;
    Ok(Piece::new(
        ends.map(|end| &nodes.values()[end]),
        first,
        basis,
    ))
}
