//! The size of a net, as a user writes it.

use std::str::FromStr;

use basis_gen::Error;

/// The number of points along t and along u, written `9x6`.
///
/// ```
/// let verify::continuity::NetSize([m, n]) = "9x6".parse()?;
/// assert_eq!((m, n), (9, 6));
/// # Ok::<(), basis_gen::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NetSize(pub [usize; 2]);

impl FromStr for NetSize {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let side = |digits: &str| digits.trim().parse().ok();
        let sides = text.split_once(['x', 'X', '×']);
        sides
            .and_then(|(m, n)| Some(Self([side(m)?, side(n)?])))
            .ok_or_else(|| {
                Error::new("expected the number of points along t and along u, such as 9x6")
            })
    }
}
