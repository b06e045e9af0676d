//! From binary to decimal: `Σ aᵢ 2⁶⁴ⁱ` is one dot product for each decimal limb, given a table of
//! the powers of 2⁶⁴ in decimal.

use super::decimal::Decimal;
use super::limbs::{LANES, dots};
use super::radix::Natural;

/// The most binary limbs converted in one piece. The table for them takes 300 kB.
const PIECE_LIMBS: usize = 256;

pub(super) struct PowerTable {
    /// The `j`-th holds the `j`-th few limbs of each power from the first that is so long, and
    /// that one's index.
    columns: Vec<(usize, Vec<[u64; LANES]>)>,
    /// The number of powers held, and the next power.
    piece_limbs: usize,
    piece_power: Decimal,
}

impl PowerTable {
    /// A table for any number, and fastest for those of up to `bits` bits.
    pub(super) fn new(bits: usize) -> Self {
        let piece_limbs = (bits / 64 + 2).min(PIECE_LIMBS);
        let mut columns = Vec::new();
        let mut power = Decimal::one();
        for index in 0..piece_limbs {
            columns.resize(power.groups(), (index, Vec::new()));
            for (group, (_, column)) in columns.iter_mut().enumerate() {
                column.push(power.group(group));
            }
            power.multiply(1 << 32);
            power.multiply(1 << 32);
        }
        Self {
            columns,
            piece_limbs,
            piece_power: power,
        }
    }

    /// Sets `target` to the number with these binary limbs; by Horner's rule if it is in pieces.
    pub(super) fn to_decimal(&self, binary: &[u64], target: &mut Decimal) {
        let mut pieces = binary.chunks(self.piece_limbs).rev();
        let top = pieces.next().unwrap_or_default();
        let reached = self
            .columns
            .iter()
            .take_while(|(first, _)| *first < top.len())
            .count();
        target.set_sums(0, reached, |group| self.sums(top, group));
        for piece in pieces {
            let mut shifted = Decimal::default();
            shifted.set_product(target, &self.piece_power);
            target.set_sums(0, shifted.groups(), |group| {
                let (sums, limbs) = (self.sums(piece, group), shifted.group(group));
                std::array::from_fn(|lane| sums[lane] + u128::from(limbs[lane]))
            });
        }
    }

    #[inline]
    fn sums(&self, piece: &[u64], group: usize) -> [u128; LANES] {
        let column = self.columns.get(group);
        column.map_or([0; LANES], |(first, column)| dots(&piece[*first..], column))
    }
}
