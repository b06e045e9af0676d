//! Numerators straight in decimal, for rows that are one quotient of the master polynomial.
//!
//! Converting `cₖ` to decimal and multiplying it by `N` take time quadratic in their length. But
//! where the nodes share a denominator, most of `N` is a factor `Uₖ` that is the same in every row.
//! Folded into the master once, `cₖUₖ` obeys a recurrence like `cₖ`'s, with the steps
//! `sₖ Uₖ₋₁ / Uₖ`. It multiplies and divides by words only, so it runs in decimal in linear time.

use num_bigint::Sign;
use num_traits::ToPrimitive;

use super::conversion::PowerTable;
use super::decimal::{Decimal, WORD_LIMIT};
use super::derive::{Scale, ScaledRow};
use super::master::{Master, Run, each_column};
use super::primes::Powers;
use super::radix::{Natural, Radix, Words};

/// `U` is what this many rows have in common. A row that has less goes the general way.
const SAMPLED_ROWS: usize = 8;

/// The master polynomial with `Uₖ` multiplied into its columns.
pub(super) struct Folded {
    /// The least exponents in the sampled scales, where they are high: `U₀`.
    floor: Powers,
    pub(super) runs: Vec<Run>,
    coefficients: Vec<(Sign, Decimal)>,
}

impl Folded {
    pub(super) fn new(master: &Master, radix: &PowerTable) -> Self {
        let mut least = vec![i64::MAX; master.primes.len()];
        let stride = master.nodes.len().div_ceil(SAMPLED_ROWS).max(1);
        for index in (0..master.nodes.len()).step_by(stride) {
            let scale = Scale::of_highest_derivative(master, index);
            least
                .iter_mut()
                .zip(scale.exponents)
                .for_each(|(least, e)| *least = e.min(*least));
        }
        // A low power would save little, and keep out the rows that happen to have less.
        let is_high = |&(_, exponent): &(usize, i64)| exponent > master.width() as i64 / 4;
        let floor: Powers = least.into_iter().enumerate().filter(is_high).collect();

        // U follows the steps, as every row's N does, but has no denominator.
        let mut level = floor.clone();
        let mut steps = Vec::with_capacity(master.width());
        let mut coefficients = Vec::with_capacity(master.width());
        let mut plain_steps = each_column(&master.runs, &master.runs);
        for coefficient in &master.coefficients {
            let [factor, _] = master.primes.fraction(level.iter().copied());
            coefficients.push((
                coefficient.sign(),
                radix.convert(factor * coefficient.magnitude()),
            ));
            let Some(run) = plain_steps.next() else { break };
            let mut step = run.step.clone();
            for (place, change) in &mut step {
                if let Some((_, exponent)) = level.iter_mut().find(|(p, _)| p == place) {
                    let before = (*exponent).max(0);
                    *exponent += *change;
                    *change -= (*exponent).max(0) - before;
                }
            }
            step.retain(|&(_, change)| change != 0);
            steps.push(step);
        }
        Self {
            floor,
            runs: Run::group(&steps),
            coefficients,
        }
    }

    /// Takes `U₀` out of the row's scale and starts its recurrence, if the row has one.
    pub(super) fn start(&self, master: &Master, row: &mut ScaledRow) -> Option<Recurrence<'_>> {
        let node = &master.nodes[row.quotient_of?];
        let whole = node
            .whole
            .magnitude()
            .to_u64()
            .filter(|&whole| whole < WORD_LIMIT)?;
        let exponents = &mut row.scale.exponents;
        if self
            .floor
            .iter()
            .any(|&(place, least)| exponents[place] < least)
        {
            return None;
        }
        self.floor
            .iter()
            .for_each(|&(place, least)| exponents[place] -= least);
        let ratio = |run: &Run| {
            let [mut up, mut down] = [Words::default(), Words::default()];
            up.push(whole, i64::from(whole > 1));
            for (place, exponent) in node.unit_over(&run.step) {
                let side = if exponent > 0 { &mut up } else { &mut down };
                side.push(master.primes.value(place), exponent.abs());
            }
            [up, down]
        };
        Some(Recurrence {
            coefficients: &self.coefficients,
            ratios: self.runs.iter().map(ratio).collect(),
            run_of_column: each_column(&self.runs, 0..).collect(),
            node_sign: node.whole.sign(),
            column: 0,
            sign: Sign::NoSign,
            value: Decimal::default(),
        })
    }
}

/// The integers `cₖUₖ` of one row, in turn.
pub(super) struct Recurrence<'a> {
    coefficients: &'a [(Sign, Decimal)],
    /// For each run, the numerator and denominator of the node's magnitude over the step.
    ratios: Vec<[Words; 2]>,
    run_of_column: Vec<usize>,
    node_sign: Sign,
    column: usize,
    sign: Sign,
    value: Decimal,
}

impl Recurrence<'_> {
    /// The magnitude in the next column.
    pub(super) fn advance(&mut self) -> &Decimal {
        self.sign = self.sign * self.node_sign;
        let (sign, coefficient) = &self.coefficients[self.column];
        if self.sign == Sign::NoSign {
            self.sign = *sign;
            self.value.clone_from(coefficient);
        } else {
            let [up, down] = &self.ratios[self.run_of_column[self.column - 1]];
            down.iter().for_each(|word| self.value.divide_exactly(word));
            up.iter().for_each(|word| self.value.multiply(word));
            if *sign == self.sign {
                self.value.add(coefficient);
            } else {
                self.sign = self.sign * self.value.subtract(coefficient);
            }
        }
        self.column += 1;
        &self.value
    }
}
