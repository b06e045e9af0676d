//! The polynomial surface through scattered points, after Amer and Abd El-Mageed.

use exact_poly::{Bivariate, Fault, Field, Matrix, Number, Polynomial};

use crate::Error;
use crate::error::{counted, listed};
use crate::limits::{Cost, MAX_DEGREE, at_most, defined, symbols};

/// The z(x, y) of total degree d through (d + 1)(d + 2)/2 points `[x, y, z]`.
///
/// ```
/// let points = [[0, 0, 3], [1, 0, 4], [0, 1, 1]].map(|point| point.map(Into::into));
/// assert_eq!(basis_gen::scattered(&points, 1)?.to_text(["x", "y"]), "x - 2*y + 3");
/// # Ok::<(), basis_gen::Error>(())
/// ```
pub fn scattered(points: &[[Number; 3]], degree: usize) -> Result<Bivariate<Number>, Error> {
    let needed_for = |degree: usize| (degree + 1) * (degree + 2) / 2;
    let (size, needed) = (
        points.len(),
        needed_for(at_most(degree, MAX_DEGREE, "the degree")?),
    );
    if size != needed {
        let fitting = (0..MAX_DEGREE).find(|&other| needed_for(other) == size);
        let hint = fitting.map_or(String::new(), |other| format!("; these fit degree {other}"));
        return Err(Error::new(format!(
            "degree {degree} needs exactly {}, not {size}{hint}",
            counted(needed, "point")
        )));
    }
    // The determinant has the degrees of all the monomials together.
    let coordinates: Vec<Number> = points
        .iter()
        .flat_map(|[x, y, _]| [x.clone(), y.clone()])
        .collect();
    let factors = size * degree * 2
        / if symbols(&coordinates).is_empty() {
            4
        } else {
            3
        };
    Cost::of(&coordinates, factors, [size; 2], size as f64 / 2.0).admit()?;
    let monomials = monomials(degree);
    let system = Matrix::from_fn(size, size, |row, column| {
        let ([x, y, _], [i, j]) = (&points[row], monomials[column]);
        x.pow(i) * y.pow(j)
    });
    defined(system.rows().iter().flatten())?;
    let heights = Matrix::from_fn(size, 1, |row, _| points[row][2].clone());
    let solution = system.solve(&heights).map_err(|singular| {
        Error::from(Fault::DivisionByZero).saying(degenerate(singular.rows(), degree))
    })?;
    defined(solution.rows().iter().flatten())?;
    let term = |([i, j], row): ([usize; 2], &Vec<Number>)| {
        Bivariate::outer(&Polynomial::monomial(i), &Polynomial::monomial(j)).scaled(&row[0])
    };
    Ok(monomials.into_iter().zip(solution.rows()).map(term).sum())
}

/// The powers of x and y in 1, x, y, x², xy, y², …
pub(crate) fn monomials(degree: usize) -> Vec<[usize; 2]> {
    (0..=degree)
        .flat_map(|total| (0..=total).map(move |j| [total - j, j]))
        .collect()
}

fn degenerate(dependent: &[usize], degree: usize) -> String {
    let numbers = listed(dependent.iter().map(|index| index + 1), "and");
    let (curve, surface) = match degree {
        1 => ("a line".into(), "plane".into()),
        2 => ("a conic".into(), "quadratic".into()),
        3 => ("a cubic curve".into(), "cubic".into()),
        _ => (
            format!("a curve of degree {degree}"),
            format!("polynomial of degree {degree}"),
        ),
    };
    if dependent.len() == 2 {
        return format!(
            "points {numbers} have the same x and y, so they fix no unique {surface}; move one"
        );
    }
    format!(
        "the points lie on {curve}, so they fix no unique {surface}; move one of points {numbers}"
    )
}
