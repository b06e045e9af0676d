//! Nodes from the distances between the points of a net.

use exact_poly::{Number, One, Scope, Zero};

use super::{Direction, Method, Net};
use crate::nodes::{Spacing, distance};
use crate::{Error, Nodes};

/// The nodes on [0, 1] of each row of points along a direction, averaged over the rows.
///
/// A row that is collapsed to one point has no nodes of its own, and is left out.
pub(super) fn averaged(
    net: &Net,
    method: Method,
    along: Direction,
    spacing: Spacing,
    scope: &mut Scope,
) -> Result<Nodes, Error> {
    let [count, rows] = [along, along.other()].map(|direction| net.size()[direction]);
    let (mut shares, mut counted) = (vec![Number::zero(); count - 1], 0);
    for row in 0..rows {
        let indices = (0..count).map(|k| along.pair(k, row));
        let points =
            indices.map(|index| net.get(index, [0, 0]).filter(|_| net.uses(method, index)));
        let Some(points) = points.collect::<Option<Vec<_>>>() else {
            continue;
        };
        let gaps = points
            .windows(2)
            .map(|pair| distance(pair[0], pair[1], spacing, scope));
        let gaps = gaps.collect::<Result<Vec<_>, _>>()?;
        let length: Number = gaps.iter().cloned().sum();
        if !length.is_zero() {
            let inverse = Number::one() / length;
            shares
                .iter_mut()
                .zip(gaps)
                .for_each(|(share, gap)| *share += gap * &inverse);
            counted += 1;
        }
    }
    if let Some(k) = shares.iter().position(Zero::is_zero) {
        let index = ["i", "j"][along];
        return Err(Error::new(format!(
            "the points at {index} = {k} all equal those at {index} = {}, so their nodes would be \
             equal too; remove one of the two rows, or give other nodes",
            k + 1
        )));
    }
    let mut nodes = vec![Number::zero()];
    for (k, share) in shares[..count - 2].iter().enumerate() {
        nodes.push(&nodes[k] + share / Number::from(counted));
    }
    // The shares add up to this, but enclosures of them would not do so exactly.
    nodes.push(Number::one());
    Nodes::new(nodes)
}
