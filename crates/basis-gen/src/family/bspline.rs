//! B-splines, by the recurrence of Cox and de Boor.

use exact_poly::{Number, One, Polynomial, Zero};

use crate::error::counted;
use crate::limits::{Cost, MAX_DEGREE, at_most, symbols};
use crate::{Basis, Error, Knots, Piece};

/// The functions of one segment of a uniform B-spline, on [0, 1].
///
/// ```
/// assert_eq!(basis_gen::uniform_bspline(2)?.functions()[1].to_string(), "-t^2 + t + 1/2");
/// # Ok::<(), basis_gen::Error>(())
/// ```
pub fn uniform_bspline(degree: usize) -> Result<Basis, Error> {
    let size = at_most(degree, MAX_DEGREE, "the degree")? + 1;
    Cost::of(
        &[Number::from(size as i64)],
        degree,
        [size; 2],
        degree as f64 / 4.0,
    )
    .admit()?;
    // Every divisor of one level is the level itself, so the recurrence can stay in integers.
    let (mut functions, mut factorial) = (vec![Polynomial::one()], Number::one());
    for level in 1..=degree as i64 {
        let supports = (1..=level).map(|end| [end - level, end].map(Number::from));
        functions = next_level(functions.into_iter().zip(supports));
        factorial *= Number::from(level);
    }
    let scale = Number::one() / factorial;
    Basis::new(
        functions
            .iter()
            .map(|function| function.scaled(&scale))
            .collect(),
    )
}

/// A piece for each interval between knots that is not empty, with the B-splines alive on it.
///
/// On n knots there are n − degree − 1 B-splines. Towards an end that is not clamped, a piece has
/// fewer than degree + 1 of them, and they do not sum to one.
///
/// ```
/// let pieces = basis_gen::bspline(1, &"0,h,2*h".parse()?)?;
/// assert_eq!(pieces[0].basis().to_string(), "t/h");
/// assert_eq!(pieces[1].basis().to_string(), "2 - t/h");
/// # Ok::<(), basis_gen::Error>(())
/// ```
pub fn bspline(degree: usize, knots: &Knots) -> Result<Vec<Piece>, Error> {
    let spans = spans(degree, knots)?;
    let cost = admit(degree, knots, spans.len())?;
    cost.map(spans.len(), |index| {
        piece(degree, knots.values(), spans[index])
    })
    .into_iter()
    .collect()
}

/// The piece that starts at one of the [`spans`].
pub(crate) fn bspline_piece(degree: usize, knots: &Knots, span: usize) -> Result<Piece, Error> {
    admit(degree, knots, 1)?;
    piece(degree, knots.values(), span)
}

/// The indices of the knots at which an interval starts that is not empty.
pub(crate) fn spans(degree: usize, knots: &Knots) -> Result<Vec<usize>, Error> {
    let (knots, needed) = (
        knots.values(),
        at_most(degree, MAX_DEGREE, "the degree")? + 2,
    );
    if knots.len() < needed {
        let given = counted(knots.len(), "knot");
        return Err(Error::new(format!(
            "too few knots: degree {degree} needs at least {needed}, not {given}"
        )));
    }
    let spans: Vec<usize> = (0..knots.len() - 1)
        .filter(|&i| knots[i] != knots[i + 1])
        .collect();
    if spans.is_empty() {
        return Err(Error::new(
            "all the knots are equal; a B-spline needs at least two different ones",
        ));
    }
    Ok(spans)
}

fn admit(degree: usize, knots: &Knots, pieces: usize) -> Result<Cost, Error> {
    let knots = knots.values();
    let around = &knots
        [(knots.len() / 2).saturating_sub(degree)..knots.len().min(knots.len() / 2 + degree + 1)];
    // The common denominator of a middle function has a factor for most pairs of knots.
    let factors = if symbols(knots).is_empty() {
        2 * degree
    } else {
        degree * (degree + 1) / 2
    };
    let sample = if symbols(around).is_empty() {
        knots
    } else {
        around
    };
    Cost::of(
        sample,
        factors,
        [pieces * (degree + 1), degree + 1],
        2.0 * degree as f64,
    )
    .admit()
}

fn piece(degree: usize, knots: &[Number], span: usize) -> Result<Piece, Error> {
    let (mut first, mut functions) = (span, vec![Polynomial::one()]);
    for level in 1..=degree {
        let mut next = next_level(functions.iter().zip(first..).map(|(function, index)| {
            let (start, end) = (&knots[index], &knots[index + level]);
            (
                function.scaled(&(Number::one() / (end - start))),
                [start.clone(), end.clone()],
            )
        }));
        // Functions that would need a knot beyond either end do not exist.
        next.truncate(knots.len() - level - first);
        match first.checked_sub(1) {
            Some(before) => first = before,
            None => drop(next.remove(0)),
        }
        functions = next;
    }
    Ok(Piece::new(
        [&knots[span], &knots[span + 1]],
        first,
        Basis::new(functions)?,
    ))
}

/// One step of the recurrence, from each function over the length of its support. It rises into
/// its own successor, and falls into the one before.
fn next_level(
    shares: impl Iterator<Item = (Polynomial<Number>, [Number; 2])>,
) -> Vec<Polynomial<Number>> {
    let mut next = vec![Polynomial::zero()];
    for (index, (share, [start, end])) in shares.enumerate() {
        next[index] -= &share * Polynomial::vanishing_at(&end);
        next.push(share * Polynomial::vanishing_at(&start));
    }
    next
}
