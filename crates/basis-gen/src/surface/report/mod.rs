//! The formulas and measures of a surface, spelled for text, JSON and LaTeX.

mod json;
mod latex;
mod text;

use exact_poly::{Number, Rounding, Zero, linear_combination};
use rayon::prelude::*;

use super::frame::Frame;
use super::{Area, Direction, Method, Patch, Surface};
use crate::certify::Figures;
use crate::emit::spell;
use crate::error::counted;
use crate::table::{Columns, Rows, Span};
use crate::{Block, Error, Table};

const AXES: [&str; 3] = ["x", "y", "z"];

pub(super) struct Report {
    /// A block for each patch, with the rows x, y and z. All have the same columns.
    pub(super) table: Table,
    pub(super) frame: Option<Frame>,
    pub(super) area: Option<Area>,
    methods: [Method; 2],
    size: [usize; 2],
    /// The nodes or the knots along t and u.
    parameters: [Vec<Number>; 2],
    /// The powers of t and u in each column of the table.
    powers: Vec<[usize; 2]>,
}

/// A patch in the expression syntax.
struct Formulas {
    intervals: [[String; 2]; 2],
    /// The terms of x, y and z: a coefficient and a monomial each.
    terms: [Vec<(String, String)>; 3],
}

/// A [`Frame`] in the expression syntax.
struct SpelledFrame {
    at: [String; 2],
    /// The point, the two tangents and the normal.
    vectors: [Vec<String>; 4],
    /// The two sides of the plane's equation.
    plane: Option<[String; 2]>,
    remarks: Vec<String>,
}

impl Report {
    pub(super) fn new(surface: &Surface, frame: Option<Frame>) -> Self {
        let scheme = surface.scheme();
        let [p, q] = scheme.degrees();
        let powers: Vec<[usize; 2]> = (0..=p)
            .flat_map(|i| (0..=q).map(move |j| [i, j]))
            .rev()
            .collect();
        let labels: Vec<String> = powers
            .iter()
            .map(|&[i, j]| Block::monomial_label([("t", i), ("u", j)]))
            .collect();
        let block = |patch: &Patch| {
            let span = |direction| Span {
                interval: patch.interval(direction).clone(),
                first: None,
            };
            let rows = patch
                .coordinates()
                .iter()
                .map(|c| powers.iter().map(|&k| c.coefficient(k)).collect());
            Block {
                spans: Direction::BOTH.map(span).into(),
                row_labels: AXES.map(String::from).into(),
                column_labels: labels.clone(),
                rows: Rows::Held(rows.collect()),
            }
        };
        let (methods, size) = (scheme.methods(), scheme.size());
        let blocks: Vec<Block> = surface.patches().iter().map(block).collect();
        Self {
            table: Table::new(
                title(methods, size, blocks.len()),
                Columns::Monomials,
                blocks,
            ),
            frame,
            area: None,
            methods,
            size,
            parameters: scheme.axes.each_ref().map(|axis| axis.parameters.clone()),
            powers,
        }
    }

    /// The word for the parameters along a direction and their values, unless it has none.
    fn parameters(&self, direction: Direction) -> Option<(&'static str, Vec<String>)> {
        let word = if self.methods[direction].interpolates() {
            "nodes"
        } else {
            "knots"
        };
        let values = self.parameters[direction]
            .iter()
            .map(|value| self.table.spell_point(value));
        (values.len() > 0).then(|| (word, values.collect()))
    }

    /// What the surface is and how exact its numbers are: a sentence each.
    fn heading(&self) -> [String; 2] {
        let [title, _, exactness] = self.table.heading();
        [title, exactness.replace("Entries", "Coefficients")]
    }

    fn formulas(&self) -> Result<Vec<Formulas>, Error> {
        let formulas = |block: &Block| {
            let terms = block.map_rows(|row| {
                let terms = row
                    .iter()
                    .zip(&block.column_labels)
                    .filter(|(c, _)| !c.is_zero());
                terms
                    .map(|(c, monomial)| Ok((self.spell(c)?, monomial.clone())))
                    .collect()
            });
            let terms: Vec<Vec<_>> = terms.into_iter().collect::<Result<_, Error>>()?;
            let interval = |d: Direction| {
                block.spans[d.index()]
                    .interval
                    .each_ref()
                    .map(|end| self.table.spell_point(end))
            };
            Ok(Formulas {
                intervals: Direction::BOTH.map(interval),
                terms: terms.try_into().expect("a row for each axis"),
            })
        };
        let all: Vec<_> = self.table.blocks.par_iter().map(formulas).collect();
        all.into_iter().collect()
    }

    fn spelled_frame(&self) -> Result<Option<SpelledFrame>, Error> {
        let Some(frame) = &self.frame else {
            return Ok(None);
        };
        let [point, along_t, along_u, normal] = [
            &frame.point,
            &frame.tangents[0],
            &frame.tangents[1],
            &frame.normal,
        ]
        .map(|vector| {
            vector
                .iter()
                .map(|c| self.spell(c))
                .collect::<Result<Vec<_>, _>>()
        });
        let normal = normal?;
        let terms = normal
            .iter()
            .zip(AXES)
            .zip(&frame.normal)
            .filter(|(_, c)| !c.is_zero());
        let plane = [
            linear_combination(terms.map(|(term, _)| term)),
            self.spell(&frame.offset)?,
        ];
        Ok(Some(SpelledFrame {
            at: frame
                .at
                .each_ref()
                .map(|value| self.table.spell_point(value)),
            vectors: [point?, along_t?, along_u?, normal],
            plane: frame.has_plane().then_some(plane),
            remarks: frame.remarks(),
        }))
    }

    /// The area, and a bound on how far those digits are from the truth.
    fn spelled_area(&self) -> Option<[String; 2]> {
        let area = self.area.as_ref()?;
        let digits = area.to_digits(match self.table.rounding() {
            Some(Rounding::Digits(count)) => count,
            _ => Area::MAX_DIGITS,
        });
        Some([digits.to_string(), area.error_of(&digits).to_string()])
    }

    /// A warning if the terms of a patch cancel so far that half of their rounded digits are lost.
    /// `size` is that of the net's largest coordinate.
    pub(super) fn cancellation(&self, size: f64) -> Option<String> {
        let digits = (self.table.rounding()?.bits() as f64 * std::f64::consts::LOG10_2).round();
        let mut largest = 0.0_f64;
        for block in &self.table.blocks {
            let reach = |span: &Span| span.interval.iter().map(magnitude).fold(0.0, f64::max);
            let [t, u] = [&block.spans[0], &block.spans[1]].map(reach);
            let term = |(c, &[i, j]): (&Number, &[usize; 2])| {
                magnitude(c) * t.powi(i as i32) * u.powi(j as i32)
            };
            let sums = block.map_rows(|row| row.iter().zip(&self.powers).map(term).sum());
            largest = sums.into_iter().fold(largest, f64::max);
        }
        let lost = (largest / size).log10().round().min(digits);
        (largest > size && lost >= (digits / 2.0).max(4.0).min(digits)).then(|| {
            format!(
                "the terms of a patch cancel, so evaluating these rounded coefficients can lose \
                 {lost} of their {digits} digits; use --numbers digits:N with more, or --at for a point"
            )
        })
    }

    fn spell(&self, number: &Number) -> Result<String, Error> {
        spell(number, self.table.rounding())
    }
}

impl Figures for Report {
    fn figures(&mut self) -> Vec<&mut Number> {
        let mut figures = self.table.figures();
        figures.extend(self.parameters.iter_mut().flatten());
        figures.extend(self.frame.iter_mut().flat_map(Frame::figures));
        figures
    }
}

/// About the absolute value; zero for symbols.
pub(super) fn magnitude(number: &Number) -> f64 {
    number.bounds(8).map_or(0.0, |[low, _]| low.to_f64().abs())
}

/// The sum of some terms, led by a plus if there are two and one has it, as in `1 - 2*u`.
fn sum(terms: &[(String, String)]) -> String {
    let mut terms: Vec<_> = terms.iter().map(|(c, monomial)| (c, monomial)).collect();
    if matches!(terms[..], [(a, _), (b, _)] if a.starts_with('-') && !b.starts_with('-')) {
        terms.reverse();
    }
    linear_combination(terms)
}

fn title(methods: [Method; 2], [m, n]: [usize; 2], patches: usize) -> String {
    let [t, u] = methods.map(|method| match method {
        Method::Lagrange => "Lagrange",
        Method::Hermite => "Hermite",
        Method::Mixed => "Mixed",
        Method::Bezier => "Bezier",
        Method::Bspline => "B-spline",
        Method::Coons => "Coons",
    });
    let kind = if t == u {
        t.to_owned()
    } else {
        format!("{t} by {u}")
    };
    let patches = counted(patches, "patch").replace("chs", "ches");
    format!("{kind} surface of a {m}x{n} net, in {patches}")
}
