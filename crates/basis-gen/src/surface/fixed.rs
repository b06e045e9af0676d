//! A patch in fixed point, where its terms can cancel without harm.
//!
//! Monomial coefficients can be far larger than the surface they add up to (10⁸ times for the
//! thesis's 8×8 column), so rounding them to floats would lose that many digits. Here a patch is
//! moved exactly to the square [-1, 1]², and keeps enough bits to spare for any cancellation.

use std::array::from_fn;

use exact_poly::{Bivariate, Fault, Number, Polynomial, Rational};
use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{Direction, Patch};

/// A value is right to this many bits of the size of its patch.
const KEPT_BITS: i64 = 128;
/// Bits below those, which take the errors of the arithmetic and are then rounded away. That
/// makes zero, and any other short binary fraction, come out exactly.
const NOISE_BITS: i64 = 48;

/// Integer coefficients of tⁱuʲ, as a full rectangle indexed `[i][j]`.
pub(super) type Coefficients = Vec<Vec<BigInt>>;

/// x, y and z on [-1, 1]², each coefficient within two units of the truth.
pub(super) struct FixedPatch {
    pub(super) coordinates: [Coefficients; 3],
    /// The unit is 2 to this power.
    pub(super) exponent: i64,
}

impl FixedPatch {
    /// [`Fault::Undecided`] if an enclosure is too wide. The patch must have no symbols.
    pub(super) fn new(patch: &Patch) -> Result<Self, Fault> {
        let [t, u] = Direction::BOTH.map(|direction| patch.interval(direction));
        let centred = (patch.coordinates().each_ref()).map(|p| centred(&centred(p, t), u));
        let [rows, columns] =
            from_fn(|k| 1 + centred.iter().fold(0, |most, p| p.degrees()[k].max(most)));
        let terms = centred.iter().flat_map(Bivariate::terms);
        let largest = terms.filter_map(|(_, c)| magnitude(c)).max().unwrap_or(0);
        // Coefficients exceed the values on [-1, 1] by at most (1 + √2)^degree, as Chebyshev's do.
        let exponent = largest - 2 * (rows + columns) as i64 - KEPT_BITS - NOISE_BITS;
        let [x, y, z] = centred.map(|p| {
            let row = |i| {
                (0..columns)
                    .map(|j| in_units(&p.coefficient([i, j]), exponent))
                    .collect()
            };
            (0..rows).map(row).collect::<Result<Coefficients, Fault>>()
        });
        Ok(Self {
            coordinates: [x?, y?, z?],
            exponent,
        })
    }

    /// The points at the corners of a grid of equal cells, indexed `[i][j]`.
    pub(super) fn grid(&self, cells: [usize; 2]) -> Vec<Vec<[f64; 3]>> {
        let row = |i| {
            let curves = self.coordinates.each_ref().map(|rows| {
                let column = |j| horner(rows.iter().map(|row: &Vec<BigInt>| &row[j]), i, cells[0]);
                (0..rows[0].len()).map(column).collect::<Vec<_>>()
            });
            let point = |j| from_fn(|k| self.to_f64(horner(curves[k].iter(), j, cells[1])));
            (0..=cells[1]).map(point).collect()
        };
        (0..=cells[0]).map(row).collect()
    }

    fn to_f64(&self, units: BigInt) -> f64 {
        let kept = ((units >> (NOISE_BITS - 1)) + 1u8) >> 1u8;
        times_power_of_two(kept, self.exponent + NOISE_BITS).to_f64()
    }
}

/// `value · 2^exponent`.
pub(super) fn times_power_of_two(value: BigInt, exponent: i64) -> Rational {
    let Some(twos) = value.trailing_zeros() else {
        return Rational::zero();
    };
    let exponent = exponent + twos as i64;
    Rational::from_reduced(
        value >> twos << exponent.max(0),
        BigInt::one() << (-exponent).max(0),
    )
}

/// The polynomial with its first variable moved from an interval to [-1, 1], and made the second.
fn centred(polynomial: &Bivariate<Number>, [from, to]: &[Number; 2]) -> Bivariate<Number> {
    let map = Polynomial::new(vec![from + to, to - from]).scaled(&Rational::new(1, 2).into());
    let [degree, others] = polynomial.degrees();
    let column = |j| {
        Polynomial::new(
            (0..=degree)
                .map(|i| polynomial.coefficient([i, j]))
                .collect(),
        )
    };
    Bivariate::new((0..=others).map(|j| column(j).compose(&map)).collect())
}

/// About log₂ of the size of a number that is not zero.
fn magnitude(number: &Number) -> Option<i64> {
    let ends = number.bounds(8)?.into_iter().filter(|end| !end.is_zero());
    ends.map(|end| end.numer().bits() as i64 - end.denom().bits() as i64)
        .max()
}

fn in_units(number: &Number, exponent: i64) -> Result<BigInt, Fault> {
    let bits = magnitude(number).map_or(0, |size| size - exponent).max(0) + 8;
    let [low, high] = (number.bounds(bits as u64).ok_or(Fault::Undecided)?)
        .map(|end| (end.numer() << (-exponent).max(0)) / (end.denom() << exponent.max(0)));
    if high - &low > BigInt::one() {
        return Err(Fault::Undecided);
    }
    Ok(low)
}

/// The value at the end of `step` of the `steps` equal steps from -1 to 1.
fn horner<'a>(
    ascending: impl DoubleEndedIterator<Item = &'a BigInt>,
    step: usize,
    steps: usize,
) -> BigInt {
    let numerator = 2 * step as i64 - steps as i64;
    ascending.rfold(BigInt::zero(), |value, c| {
        value * numerator / steps as u64 + c
    })
}
