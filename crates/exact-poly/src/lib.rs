//! Exact numbers, polynomials and matrices, with correct rounding.
//!
//! [`Polynomial`], [`Bivariate`] and [`Matrix`] work over any [`Field`]:
//!
//! | Field | Holds |
//! |---|---|
//! | [`Rational`] | Fractions and decimals |
//! | [`Surd`] | Sums of rational multiples of square roots |
//! | [`RationalFunction`] | Quotients of polynomials in named symbols |
//! | [`Number`] | Any of these, or a certified enclosure of a real number |
//!
//! All of them read and write one syntax, [`Expr`], which a [`Scope`] evaluates.
//!
//! ```
//! use exact_poly::{Polynomial, Rational, Surd};
//!
//! let p: Polynomial = "(1 - t)^2 * (1 + 2*t)".parse()?;
//! assert_eq!(p.to_string(), "2*t^3 - 3*t^2 + 1");
//! assert_eq!(p.evaluate(&"0.1".parse::<Rational>()?).to_string(), "243/250");
//!
//! let x: Surd = "1/(sqrt(8) - 1)".parse()?;
//! assert_eq!(x.to_string(), "(1 + 2*sqrt(2))/7");
//! # Ok::<(), exact_poly::ExprError>(())
//! ```

mod ball;
mod bivariate;
mod error;
mod expr;
mod field;
mod gcd;
mod matrix;
mod number;
mod polynomial;
mod rational;
mod round;
mod scope;
mod surd;
mod symbolic;

pub use bivariate::Bivariate;
pub use error::{ExprError, Fault};
pub use expr::{Expr, ExprKind, Factor, Literal, linear_combination};
pub use field::Field;
pub use gcd::gcd;
pub use matrix::{Matrix, Singular};
pub use num_traits::{One, Zero};
pub use number::{Number, Size};
pub use polynomial::Polynomial;
pub use rational::Rational;
pub use round::{Decimal, Rounding};
pub use scope::Scope;
pub use surd::Surd;
pub use symbolic::RationalFunction;
