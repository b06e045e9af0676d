//! Surfaces from nets of points: exact polynomials in t and u, their area, meshes and pictures.
//!
//! [`Options`] name a method and its nodes. For a size of net they give a [`Scheme`], the weight
//! of each point on each patch; for a [`Net`] they give a [`Surface`]. A [`Request`] is the whole
//! of `basis-gen surface`, from a file to any format.
//!
//! ```
//! use basis_gen::exact_poly::{Number, Scope};
//! use basis_gen::surface::{Net, Options};
//!
//! let point = |x, y, z| [x, y, z].map(Number::from);
//! let net = Net::new(vec![
//!     vec![point(0, 0, 0), point(0, 1, 0)],
//!     vec![point(1, 0, 0), point(1, 1, 1)],
//! ])?;
//! let saddle = Options::new("lagrange").surface(&net, &mut Scope::exact())?;
//! assert_eq!(saddle.patches()[0].coordinates()[2].to_string(), "t*u");
//! assert_eq!(saddle.area()?.to_string(), "1.28078927527");
//! # Ok::<(), basis_gen::Error>(())
//! ```

mod area;
mod chord;
mod cost;
mod fixed;
mod frame;
mod mesh;
mod method;
mod net;
mod options;
mod output;
mod patch;
mod picture;
mod report;
mod request;
mod scheme;
mod sheet;
mod vector;

pub use area::Area;
pub use method::{Direction, Method, Twists};
pub use net::Net;
pub use options::Options;
pub use output::Output;
pub use patch::{Patch, Surface};
pub use request::Request;
pub use scheme::{Scheme, Span, Weight};
