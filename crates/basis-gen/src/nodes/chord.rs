//! Nodes from the distances between points.

use std::cmp::Ordering;

use exact_poly::{Field, Number, Scope, Zero};

use crate::limits::{MAX_NODES, at_most};
use crate::source::evaluate_all;
use crate::{Error, Written};

/// How the gap between two nodes follows from the chord between their points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spacing {
    /// Its length.
    Chord,
    /// The square root of its length.
    Centripetal,
}

/// The gap between the nodes of two points. It is exactly zero if they are equal.
pub(crate) fn distance(
    a: &[Number],
    b: &[Number],
    spacing: Spacing,
    scope: &mut Scope,
) -> Result<Number, Error> {
    let square = squared_distance(a, b);
    if square.as_symbolic().is_some() {
        return Err(Error::new(
            "chord lengths need numeric points; for lengths in symbols, use gaps:N",
        ));
    }
    let length = scope.sqrt(&square)?;
    Ok(if spacing == Spacing::Centripetal {
        scope.sqrt(&length)?
    } else {
        length
    })
}

fn squared_distance(a: &[Number], b: &[Number]) -> Number {
    a.iter().zip(b).map(|(a, b)| (a - b).pow(2)).sum()
}

/// 0, and then the running sums of the gaps.
pub(super) fn lengths(
    points: &[Vec<Written>],
    spacing: Spacing,
    scope: &mut Scope,
) -> Result<Vec<Number>, Error> {
    if at_most(points.len(), MAX_NODES, "the number of points")? < 2 {
        return Err(Error::new(
            "chord lengths need at least 2 points, one on each line",
        ));
    }
    let values: Vec<_> = points
        .iter()
        .map(|point| evaluate_all(point, scope))
        .collect::<Result<_, _>>()?;
    // Equal points come first: a limit on roots must not hide them.
    for (pair, written) in values.windows(2).zip(points.windows(2)) {
        let square = squared_distance(&pair[0], &pair[1]);
        if scope.sign(&square)? == Some(Ordering::Equal) {
            let [first, second] = [0, 1].map(|k| written[k][0].line().unwrap_or_default());
            return Err(written[1][0].blame(Error::new(format!(
                "the points on lines {first} and {second} are equal, so their nodes would be too; remove one"
            ))));
        }
    }
    let mut sums = vec![Number::zero()];
    for (index, pair) in values.windows(2).enumerate() {
        let gap = distance(&pair[0], &pair[1], spacing, scope)
            .map_err(|e| points[index + 1][0].blame(e))?;
        sums.push(&sums[index] + gap);
    }
    Ok(sums)
}
