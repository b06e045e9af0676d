//! Lagrange and Hermite bases on rational nodes, in a few machine words' work for each digit.
//!
//! The entry in row `i` and column `k` is held as `cᵢₖ · Wᵢ · Hₖ`: an integer, the row's scale
//! and the column's content. The last two are known in factors, so reducing an entry needs no gcd
//! of large numbers, and its denominator follows from its neighbour's by dividing by words.
//!
//! | File | Job |
//! |---|---|
//! | `master` | The master polynomial, and the content `Hₖ` |
//! | `derive` | The integers `cᵢₖ` and the scale `Wᵢ`, by synthetic division |
//! | `screen` | Which large primes can cancel anywhere in a row |
//! | `reduce`, `candidates` | Each entry in lowest terms, in either `radix` |
//! | `folded` | Numerators by a recurrence in decimal, where a row allows it |
//! | `spelling`, `stream` | Rows as text, made in parallel and written in order |
//! | `limbs`, `modulus`, `primes`, `factor` | Arithmetic in binary |
//! | `decimal`, `conversion`, `digits` | Arithmetic in decimal |
//!
//! All of it must equal the plain solver, as `tests` checks.

mod candidates;
mod conversion;
mod decimal;
mod derive;
mod digits;
mod factor;
mod folded;
mod limbs;
mod master;
mod modulus;
mod primes;
mod radix;
mod reduce;
mod screen;
mod spelling;
mod stream;
#[cfg(test)]
mod tests;

use std::io::{self, Write};

use exact_poly::Rational;
use num_bigint::{BigInt, BigUint, Sign};

use self::conversion::PowerTable;
use self::decimal::Decimal;
use self::derive::ScaledRow;
use self::folded::Folded;
use self::master::Master;
use self::radix::{Binary, Natural, Radix, Words};
use self::reduce::reduce;
use self::screen::Screen;
pub(crate) use self::spelling::Spelling;

/// A Lagrange or Hermite basis whose rows are derived on demand.
#[derive(Debug, Clone)]
pub(crate) struct RationalBasis {
    master: Master,
    screen: Screen,
    rows: Vec<(usize, usize)>,
}

impl RationalBasis {
    /// The basis dual to the derivatives `0..=orders[i]` at each of the distinct `nodes`.
    /// `rows` holds a node's index and a derivative for each row, in output order.
    pub(crate) fn new(nodes: &[Rational], orders: &[usize], rows: Vec<(usize, usize)>) -> Self {
        Self {
            master: Master::new(nodes, orders),
            screen: Screen::new(nodes.len()),
            rows,
        }
    }

    /// One row in lowest terms, powers descending.
    pub(crate) fn row(&self, index: usize) -> Vec<Rational> {
        let mut entries = Vec::with_capacity(self.master.width());
        let push = |sign, numer: &BigUint, denom: &BigUint| {
            let numer = BigInt::from_biguint(sign, numer.clone());
            entries.push(Rational::from_reduced(numer, denom.clone().into()));
        };
        let (master, (row, shared)) = (&self.master, self.derive(index));
        reduce(
            master,
            &master.runs,
            row,
            shared,
            &Binary,
            Binary.quotients(),
            push,
        );
        entries
    }

    /// Writes every row in order, and calls `on_row` after each. Memory stays bounded however
    /// slowly `out` takes them.
    pub(crate) fn write(
        &self,
        spelling: &Spelling,
        out: &mut (dyn Write + Send),
        on_row: &(dyn Fn() + Sync),
    ) -> io::Result<()> {
        let bits = self.master.bits();
        let radix = PowerTable::new(2 * bits);
        let folded = Folded::new(&self.master, &radix);
        let spell = |index: usize, text: &mut Vec<u8>| {
            if index > 0 {
                text.extend_from_slice(spelling.between_rows.as_bytes());
            }
            text.extend_from_slice(spelling.row_open.as_bytes());
            let mut separator = "";
            self.decimal_row(index, &radix, &folded, |sign, numer, denom| {
                text.extend_from_slice(separator.as_bytes());
                separator = spelling.separator;
                spelling.push_cell(sign, numer, denom, text);
            });
            text.extend_from_slice(spelling.row_close.as_bytes());
        };
        // An entry has two to four times the digits of the master's longest coefficient, which
        // makes about a byte for each of its bits.
        let row_bytes = self.master.width() * bits;
        stream::write_rows(self.rows.len(), row_bytes, &spell, out, on_row)
    }

    fn decimal_row(
        &self,
        index: usize,
        radix: &PowerTable,
        folded: &Folded,
        emit: impl FnMut(Sign, &Decimal, &Decimal),
    ) {
        let (master, (mut row, shared)) = (&self.master, self.derive(index));
        match shared.as_ref().and_then(|_| folded.start(master, &mut row)) {
            Some(mut recurrence) => {
                let quotient = |_: &[u64], common: &Words, target: &mut Decimal| {
                    target.clone_from(recurrence.advance());
                    common.iter().for_each(|word| target.divide_exactly(word));
                };
                reduce(master, &folded.runs, row, shared, radix, quotient, emit);
            }
            None => reduce(
                master,
                &master.runs,
                row,
                shared,
                radix,
                radix.quotients(),
                emit,
            ),
        }
    }

    /// A row before it is reduced, and the large primes that cancel in it.
    fn derive(&self, index: usize) -> (ScaledRow, Option<Vec<u64>>) {
        let (node, derivative) = self.rows[index];
        let row = ScaledRow::new(&self.master, node, derivative);
        let shared = self.screen.shared_primes(&row);
        (row, shared)
    }
}
