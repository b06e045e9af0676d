//! The families. They know nothing of tables or formats.

mod barycentric;
mod bernstein;
mod bspline;
mod cardinal;
mod dual;
mod interpolation;
mod mixed;
mod quadrature;
mod scattered;
mod stencil;

pub use barycentric::barycentric;
pub use bernstein::bernstein;
pub(crate) use bernstein::bernstein_coefficients;
pub use bspline::{bspline, uniform_bspline};
pub(crate) use bspline::{bspline_piece, spans};
pub use cardinal::{barry_goldman, cardinal};
pub use dual::dual_basis;
pub(crate) use dual::dual_basis_named;
pub(crate) use interpolation::Interpolation;
pub use interpolation::{Grouping, hermite, lagrange};
pub use mixed::mixed;
pub use quadrature::quadrature;
pub(crate) use scattered::monomials;
pub use scattered::scattered;
pub use stencil::{differentiation_matrix, stencil};
