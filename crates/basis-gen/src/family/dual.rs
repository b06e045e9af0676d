//! The dual basis of any conditions, by the plain solver. The closed forms are tested against it.

use exact_poly::{Fault, Matrix, Number, Polynomial};

use crate::error::listed;
use crate::limits::{Cost, MAX_DEGREE, at_most, defined, symbols};
use crate::{Basis, Condition, Error};

/// The polynomials of lowest degree for which one condition is 1 and the others are 0.
///
/// ```
/// use basis_gen::Condition::{Derivative, Integral};
///
/// let conditions = [Derivative { order: 0, at: 0.into() }, Integral { from: 0.into(), to: 1.into() }];
/// assert_eq!(basis_gen::dual_basis(&conditions)?.to_string(), "1 - 2*t\n2*t");
/// # Ok::<(), basis_gen::Error>(())
/// ```
pub fn dual_basis(conditions: &[Condition]) -> Result<Basis, Error> {
    dual_basis_named(conditions, |index| conditions[index].to_string())
}

/// `name` spells a condition for the error.
pub(crate) fn dual_basis_named(
    conditions: &[Condition],
    name: impl Fn(usize) -> String,
) -> Result<Basis, Error> {
    let size = at_most(conditions.len(), MAX_DEGREE, "the number of conditions")?;
    if size == 0 {
        return Err(Error::new(
            "there are no conditions; give some, as in \"f(0)\" \"f'(0)\" \"int(0,1)\"",
        ));
    }
    let points: Vec<Number> = conditions
        .iter()
        .flat_map(Condition::points)
        .cloned()
        .collect();
    // A symbolic determinant is multiplied out, and has a factor for each pair of conditions.
    let factors = if symbols(&points).is_empty() {
        2 * size
    } else {
        size * (size - 1) / 2
    };
    Cost::of(&points, factors, [size; 2], 3.0 * size as f64).admit()?;
    let system = Matrix::from_fn(size, size, |row, power| {
        conditions[row].apply(&Polynomial::monomial(power))
    });
    defined(system.rows().iter().flatten())?;
    let inverse = system.inverse().map_err(|singular| {
        let names = listed(singular.rows().iter().map(|&row| name(row)), "and");
        let cause = if singular.rows().len() == 1 { "is always zero" } else { "depend on each other" };
        let degree = size - 1;
        Error::from(Fault::DivisionByZero).saying(format!(
            "these conditions fix no unique polynomial of degree {degree}: at that degree, {names} {cause}; change one, or add a condition"
        ))
    })?;
    Basis::new(
        inverse
            .transposed()
            .into_rows()
            .into_iter()
            .map(Polynomial::new)
            .collect(),
    )
}
