//! Exact spline, interpolation, stencil and quadrature tables.
//!
//! A [`Request`] is what the command line asks for, and gives a [`Table`] in any format. That is
//! all that an xtask or a `build.rs` needs:
//!
//! ```
//! let request: basis_gen::Request = "hermite --nodes 0,1 --format csv".parse()?;
//! assert_eq!(request.render()?, "2,-3,0,1\n-2,3,0,0\n1,-2,1,0\n1,-1,0,0\n");
//! # Ok::<(), basis_gen::Error>(())
//! ```
//!
//! The families are also functions, which give polynomials and numbers of [`exact_poly`]:
//! [`lagrange`], [`hermite`], [`dual_basis`], [`bernstein`], [`uniform_bspline`], [`bspline`],
//! [`cardinal`], [`barry_goldman`], [`mixed`], [`stencil`], [`differentiation_matrix`],
//! [`quadrature`], [`barycentric`] and [`scattered`].

mod basis;
mod certify;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod condition;
mod emit;
mod error;
mod family;
mod fast;
#[doc(hidden)]
pub mod input;
mod limits;
#[cfg(feature = "manifest")]
pub mod manifest;
mod nodes;
#[doc(hidden)]
pub mod output;
mod request;
mod residual;
mod source;
pub mod surface;
mod table;

pub use basis::{Basis, Piece};
pub use condition::Condition;
pub use error::Error;
pub use exact_poly;
pub use family::{
    Grouping, barry_goldman, barycentric, bernstein, bspline, cardinal, differentiation_matrix,
    dual_basis, hermite, lagrange, mixed, quadrature, scattered, stencil, uniform_bspline,
};
pub use nodes::{Knots, NodeSpec, Nodes};
pub use request::Request;
pub use source::Source;
pub(crate) use source::Written;
pub use table::{Block, Table};
