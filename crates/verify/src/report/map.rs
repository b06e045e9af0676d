//! A map of patches and of the borders between them, in the parameter plane.

use std::fmt;
use std::ops::Range;

use super::prose::one_line;

/// Patches on a grid of break points. Positions are indices into `t` and `u`, so the map is
/// not to scale, and symbolic break points are drawn like any others.
#[derive(Clone, Debug, Default)]
pub(crate) struct BorderMap {
    /// The break points along t, ascending, in the expression syntax. t runs to the right.
    pub(crate) t: Vec<String>,
    /// The same along u, which runs upward.
    pub(crate) u: Vec<String>,
    pub(crate) patches: Vec<MapPatch>,
    pub(crate) borders: Vec<MapBorder>,
}

/// The patch from break point `t.start` to break point `t.end`, and likewise in u.
#[derive(Clone, Debug)]
pub(crate) struct MapPatch {
    pub(crate) t: Range<usize>,
    pub(crate) u: Range<usize>,
    /// A few characters, or none.
    pub(crate) label: String,
}

/// A border: one of its ranges is empty (`3..3`), and says where it lies.
#[derive(Clone, Debug)]
pub(crate) struct MapBorder {
    pub(crate) t: Range<usize>,
    pub(crate) u: Range<usize>,
    pub(crate) smoothness: Smoothness,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Smoothness {
    Gap,
    /// Cᵏ, and no more.
    Order(usize),
    Infinite,
}

impl fmt::Display for Smoothness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Gap => f.write_str("gap"),
            Self::Order(k) => write!(f, "C{k}"),
            Self::Infinite => f.write_str("C∞"),
        }
    }
}

impl Smoothness {
    /// Which of the five line styles draws it: a gap, C⁰, C¹, higher, infinite.
    pub(super) fn style(self) -> usize {
        match self {
            Self::Gap => 0,
            Self::Order(k) => 1 + k.min(2),
            Self::Infinite => 4,
        }
    }
}

impl BorderMap {
    /// Whether a terminal or a sheet of paper holds the map.
    pub(super) fn fits_a_page(&self) -> bool {
        self.t.len() <= 14 && self.u.len() <= 20
    }

    /// How many borders have each smoothness, from the roughest.
    pub(super) fn tally(&self) -> Vec<(Smoothness, usize)> {
        let mut tally = std::collections::BTreeMap::new();
        for border in &self.borders {
            *tally.entry(border.smoothness).or_default() += 1;
        }
        tally.into_iter().collect()
    }

    pub(super) fn caption(&self) -> String {
        let parts = self
            .tally()
            .into_iter()
            .map(|(order, n)| format!("{order}: {n}"));
        let parts: Vec<_> = parts.collect();
        if parts.is_empty() {
            return "The patches share no border.".to_owned();
        }
        format!("Borders by order. {}.", parts.join(", "))
    }

    /// The map drawn in characters, with the order written on each border.
    pub(super) fn to_plain(&self) -> String {
        const HEIGHT: usize = 2;
        let widest = |labels: &[String]| labels.iter().map(|l| l.chars().count()).max();
        let width = (widest(&self.t).unwrap_or(0) + 2).clamp(8, 16);
        let margin = widest(&self.u).unwrap_or(0) + 3;
        let top = self.u.len().saturating_sub(1) * HEIGHT;
        // Both take twice an index, so that a midpoint is a sum.
        let x = |twice: usize| margin + twice * width / 2;
        let y = |twice: usize| 1 + top.saturating_sub(twice * HEIGHT / 2);

        let mut canvas = Canvas::default();
        for patch in &self.patches {
            let (left, right) = (x(2 * patch.t.start), x(2 * patch.t.end));
            let (high, low) = (y(2 * patch.u.end), y(2 * patch.u.start));
            for column in left..=right {
                canvas.stroke(column, high, '-');
                canvas.stroke(column, low, '-');
            }
            for line in high..=low {
                canvas.stroke(left, line, '|');
                canvas.stroke(right, line, '|');
            }
        }
        let mut label = |t: &Range<usize>, u: &Range<usize>, text: &str| {
            canvas.centre(x(t.start + t.end), y(u.start + u.end), text);
        };
        for patch in &self.patches {
            let short = patch.label.chars().count() + 4 <= width;
            label(&patch.t, &patch.u, if short { &patch.label } else { "" });
        }
        for border in &self.borders {
            label(&border.t, &border.u, &border.smoothness.to_string());
        }
        canvas.write(margin - 3, 0, "u");
        for (j, value) in self.u.iter().enumerate() {
            canvas.write(margin - 2 - value.chars().count(), y(2 * j), value);
        }
        for (i, value) in self.t.iter().enumerate() {
            canvas.centre(x(2 * i), top + 2, value);
        }
        canvas.write(x(2 * self.t.len().max(1) - 1) + 1, top + 2, "t");
        let lines = canvas.0.iter().map(|line| line.iter().collect::<String>());
        lines.collect::<Vec<_>>().join("\n")
    }
}

/// Lines of characters that grow as they are written on.
#[derive(Default)]
struct Canvas(Vec<Vec<char>>);

impl Canvas {
    fn at(&mut self, x: usize, y: usize) -> &mut char {
        if self.0.len() <= y {
            self.0.resize(y + 1, Vec::new());
        }
        if self.0[y].len() <= x {
            self.0[y].resize(x + 1, ' ');
        }
        &mut self.0[y][x]
    }

    fn stroke(&mut self, x: usize, y: usize, line: char) {
        let cell = self.at(x, y);
        *cell = if *cell == ' ' || *cell == line {
            line
        } else {
            '+'
        };
    }

    fn write(&mut self, x: usize, y: usize, text: &str) {
        for (i, c) in one_line(text).chars().enumerate() {
            *self.at(x + i, y) = c;
        }
    }

    fn centre(&mut self, x: usize, y: usize, text: &str) {
        self.write(x.saturating_sub(text.chars().count() / 2), y, text);
    }
}
