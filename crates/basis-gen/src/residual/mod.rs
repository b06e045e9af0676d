//! How far a rounded table misses its own conditions.
//!
//! The exact table meets them, and each is linear, so the miss is the condition applied to the
//! rounding errors. It is exact for exact entries and nodes, and a rigorous bound for enclosures.
//!
//! A table can meet its conditions and still be useless: on 1000, 1000.00001, 1000.00002 every
//! entry is a float, but terms of 10¹⁶ must cancel to 1. So the size of the terms is judged too.

mod axis;
mod largest;
mod probe;

use exact_poly::{Number, Rational, Rounding, Zero};

use crate::Table;
use crate::emit::Format;
use crate::table::Columns;
use largest::{Miss, largest, log2};
use probe::{Kind, Probe};

/// A table is useless when rounding costs half its bits, but never for a miss below 2⁻²⁷ ≈ 10⁻⁸.
const HARMLESS_BITS: u64 = 27;

/// The largest miss of a table.
pub(crate) struct Residual<'a> {
    table: &'a Table,
    kind: Kind,
    miss: Miss,
    large: bool,
    /// About what one rounding of the terms of a condition comes to, if that is large.
    cancellation: Option<Rational>,
}

/// What to tell the user, if the rounded table is far from the exact one.
pub(crate) fn warning(table: &Table) -> Option<String> {
    let residual = Residual::of(table).filter(|residual| residual.large)?;
    Some(format!(
        "the rounded table {}; {}",
        residual.finding(),
        residual.advice()
    ))
}

impl<'a> Residual<'a> {
    /// `None` if nothing is rounded, or if the table has no conditions.
    pub(crate) fn of(table: &'a Table) -> Option<Self> {
        let format = table.presentation.format;
        let rounding = table
            .rounding()
            .filter(|_| format != Format::Svg && !table.is_symbolic())?;
        let floats = matches!(format, Format::Rust | Format::C | Format::Matlab);
        let again = floats && matches!(rounding, Rounding::Digits(_));
        let stored = |entry: &Number| {
            let rounded = match rounding {
                Rounding::F64 => Rational::from_f64(entry.to_f64()?)?,
                Rounding::F32 => Rational::from_f64(entry.to_f32()?.into())?,
                Rounding::Digits(count) => entry.to_digits(count)?.value(),
                _ => return None,
            };
            if again {
                rounded.rounded(Rounding::F64)
            } else {
                Some(rounded)
            }
        };
        let tolerance = Rational::new(1, 1u64 << (rounding.bits() / 2).min(HARMLESS_BITS));

        let sample = probe::Sample::of(table);
        let arithmetic = if again { Rounding::F64 } else { rounding };
        let precision =
            (!matches!(arithmetic, Rounding::Digits(_))).then(|| arithmetic.bits() as f64);
        let mut lost = None;
        let (mut miss, mut large, mut kind) = (Miss::default(), false, None);
        for block in sample.blocks.iter().map(|&index| &table.blocks[index]) {
            let probe = Probe::new(table, block, &sample)?;
            let found = largest(&probe, &stored, [&miss.size, &tolerance])?;
            let [plain, relative] = found.miss;
            if probe.kind != Kind::Barycentric {
                large |= relative.size > tolerance;
                let cancels = |bits: &f64| found.terms[1] - bits > log2(&tolerance);
                lost = lost.max(
                    precision
                        .filter(cancels)
                        .map(|bits| (found.terms[0] - bits).round() as i64),
                );
            }
            miss = Miss {
                size: plain.size.max(miss.size),
                partial: miss.partial || plain.partial,
            };
            kind = Some(probe.kind);
        }
        miss.partial |= sample.is_partial;
        let cancellation = lost
            .filter(|_| !large)
            .map(|power| power_of_two(power).to_digits(1).value());
        Some(Self {
            table,
            kind: kind?,
            miss,
            large: large || lost.is_some(),
            cancellation,
        })
    }

    /// For the head of a file.
    pub(crate) fn sentences(&self) -> String {
        let finding = format!("As rounded, the table {}.", self.finding());
        if self.large {
            format!("{finding} That is large: {}.", self.advice())
        } else {
            finding
        }
    }

    fn finding(&self) -> String {
        let Miss { size, partial } = &self.miss;
        let target = match self.kind {
            Kind::Dual => "its conditions",
            Kind::Points => "its points",
            Kind::Values => "the exact values at equally spaced points",
            Kind::Rule | Kind::Barycentric => {
                "its conditions (on the powers of t, with the nodes scaled to [-1, 1])"
            }
        };
        let sampled = if *partial { " in a sample" } else { "" };
        let finding = if size.is_zero() {
            format!("meets {target} exactly{sampled}")
        } else {
            format!("misses {target} by up to {}{sampled}", scientific(size))
        };
        match &self.cancellation {
            Some(error) => format!(
                "{finding}, but its terms cancel: evaluated in floats, it can miss by about {}",
                scientific(error)
            ),
            None => finding,
        }
    }

    fn advice(&self) -> String {
        let table = self.table;
        let mut helps = Vec::new();
        if table.columns == Columns::Weights {
            helps.extend(["fewer nodes", "nodes that crowd at the ends (chebyshev2:N)"]);
        } else {
            if table.columns != Columns::Bernstein && table.columns != Columns::Monomials {
                helps.push("--to bernstein");
            }
            if table.columns == Columns::Powers && matches!(table.nodes, Some(("knots", _))) {
                helps.push("--local");
            }
            if self.kind == Kind::Dual {
                helps.push("weights --barycentric");
            }
            if matches!(table.columns, Columns::Powers | Columns::Monomials) {
                helps.push("an interval shifted to lie around 0");
            } else {
                helps.push("a lower degree");
            }
        }
        if table.rounding() == Some(Rounding::F32) {
            helps.push("--numbers f64");
        }
        format!("try {}", crate::error::listed(helps, "or"))
    }
}

/// Two digits with an exponent, such as `2.5e-16`.
fn scientific(size: &Rational) -> String {
    let text = size.to_digits(2).to_string();
    match text.parse::<f64>() {
        Ok(value) if !text.contains('e') && value < 0.01 => format!("{value:.1e}"),
        _ => text,
    }
}

fn power_of_two(exponent: i64) -> Rational {
    let power = |exponent: i64| num_bigint::BigInt::from(1) << exponent.max(0);
    Rational::new(power(exponent), power(-exponent))
}
