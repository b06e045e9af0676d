//! The syntax of `--nodes`, `--knots` and `--interval`.

use std::cmp::Ordering;
use std::path::{Path, PathBuf};

use exact_poly::{Number, One, Rational, RationalFunction, Scope, Zero};

use super::chord::{Spacing, lengths};
use super::orthogonal::Orthogonal;
use super::{Knots, Nodes, Stretched};
use crate::error::{counted, unknown};
use crate::limits::{MAX_NODES, MAX_SYMBOLS, at_most};
use crate::request::whole_number;
use crate::source::evaluate_all;
use crate::{Error, Source, Written, input};

const SETS: [&str; 9] = [
    "uniform",
    "symbolic",
    "gaps",
    "chord",
    "centripetal",
    "chebyshev",
    "chebyshev2",
    "gauss",
    "lobatto",
];

/// A node set as it was written, before a [`Scope`] gives it values.
///
/// ```
/// use basis_gen::{NodeSpec, exact_poly::Scope};
///
/// let nodes = NodeSpec::parse("--nodes", "gauss:7")?.nodes(&mut Scope::enclosing(128))?;
/// assert_eq!(nodes.values()[4].to_f64(), Some(0.4058451513773972));
/// # Ok::<(), basis_gen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct NodeSpec {
    source: Source,
    kind: Kind,
    interval: Option<Interval>,
}

#[derive(Clone, Debug)]
enum Kind {
    List(Vec<Written>),
    Uniform(usize),
    Symbolic(usize),
    Gaps(usize),
    Orthogonal(Orthogonal, usize),
    Points(Spacing, Vec<Vec<Written>>),
}

/// The value of `--interval`.
#[derive(Clone, Debug)]
pub(crate) enum Interval {
    Lengths,
    Between([Written; 2]),
}

impl Interval {
    pub(crate) fn parse(source: &Source) -> Result<Self, Error> {
        if source.text() == "lengths" {
            Ok(Self::Lengths)
        } else {
            pair(source).map(Self::Between)
        }
    }

    /// The two ends, which differ; `None` for `lengths`.
    pub(crate) fn ends(&self, scope: &mut Scope) -> Result<Option<[Number; 2]>, Error> {
        let Self::Between([start, end]) = self else {
            return Ok(None);
        };
        let ends = [start.evaluate(scope)?, end.evaluate(scope)?];
        if scope
            .sign(&(&ends[1] - &ends[0]))
            .map_err(|fault| end.blame(fault.into()))?
            == Some(Ordering::Equal)
        {
            return Err(end.blame(Error::new("the interval is empty; give two different ends")));
        }
        Ok(Some(ends))
    }
}

/// `A,B`.
pub(crate) fn pair(source: &Source) -> Result<[Written; 2], Error> {
    let ends = Written::list(source, 0..source.text().len())?.try_into();
    ends.map_err(|_| Error::new("give two ends, as in 0,1").within(source))
}

impl NodeSpec {
    /// Reads the value of an option, such as `--nodes`, and any file that it names.
    pub fn parse(option: &str, text: &str) -> Result<Self, Error> {
        Self::read(&Source::new(option, text), Path::new(""))
    }

    /// [`parse`](Self::parse), with paths relative to a folder.
    pub(crate) fn read(source: &Source, folder: &Path) -> Result<Self, Error> {
        let kind = Self::kind(source, folder).map_err(|error| error.within(source))?;
        Ok(Self {
            source: source.clone(),
            kind,
            interval: None,
        })
    }

    /// What comes before the path, and the path, if the text names a file.
    pub(crate) fn file_in(text: &str) -> Option<(&'static str, PathBuf)> {
        let split = |prefix| Some((prefix, text.trim().strip_prefix(prefix)?.into()));
        ["@", "chord:", "centripetal:"].into_iter().find_map(split)
    }

    fn kind(source: &Source, folder: &Path) -> Result<Kind, Error> {
        let text = source.text().trim();
        if let Some((prefix, path)) = Self::file_in(text) {
            if path.as_os_str().is_empty() {
                return Err(Error::new(format!("name a file, as in {prefix}points.csv")));
            }
            let path = if path == Path::new("-") {
                path
            } else {
                folder.join(path)
            };
            return Ok(match prefix {
                "@" => Kind::List(input::read_nodes(&path)?),
                "chord:" => Kind::Points(Spacing::Chord, input::read_points(&path)?),
                _ => Kind::Points(Spacing::Centripetal, input::read_points(&path)?),
            });
        }
        let Some((name, count)) = text.split_once(':') else {
            return Self::list(source);
        };
        let count = |least: usize, most: usize| match whole_number(count) {
            Ok(count) if count >= least => at_most(count, most, "the number of nodes"),
            _ => Err(Error::new(format!(
                "{name} needs a count of at least {}, as in {name}:4",
                counted(least, "node")
            ))),
        };
        let orthogonal = |set: Orthogonal| {
            Ok(Kind::Orthogonal(
                set,
                count(1 + usize::from(set.has_ends()), MAX_NODES)?,
            ))
        };
        match name {
            "uniform" => count(1, MAX_NODES).map(Kind::Uniform),
            "symbolic" => count(1, MAX_SYMBOLS).map(Kind::Symbolic),
            "gaps" => count(1, MAX_SYMBOLS).map(Kind::Gaps),
            "chebyshev" => orthogonal(Orthogonal::Chebyshev),
            "chebyshev2" => orthogonal(Orthogonal::Chebyshev2),
            "gauss" => orthogonal(Orthogonal::Gauss),
            "lobatto" => orthogonal(Orthogonal::Lobatto),
            _ => Err(unknown("node set", name, SETS)),
        }
    }

    fn list(source: &Source) -> Result<Kind, Error> {
        let text = source.text().trim();
        if text.is_empty() {
            return Ok(Kind::List(Vec::new()));
        }
        // A word alone would be one symbolic node, which is never what was meant.
        let word = text.trim_end_matches(|c: char| c.is_ascii_digit());
        if SETS.contains(&word) {
            let rest = if matches!(word, "chord" | "centripetal") {
                "points.csv"
            } else {
                "4"
            };
            return Err(Error::new(format!(
                "{word} needs a colon and a value, as in {word}:{rest}"
            )));
        } else if word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_alphabetic()) {
            let error = unknown("node set", text, SETS);
            return Err(Error::new(format!(
                "{} (with a count, as in uniform:4)",
                error.message()
            )));
        } else if Path::new(text)
            .extension()
            .is_some_and(|e| ["txt", "csv", "xlsx"].iter().any(|x| e == *x))
        {
            return Err(Error::new(format!(
                "to read nodes from a file, write @{text}; for points, chord:{text}"
            )));
        }
        Written::list(source, 0..source.text().len()).map(Kind::List)
    }

    /// Whether `--interval A,B` moves this set.
    pub(crate) fn is_movable(&self) -> bool {
        matches!(
            self.kind,
            Kind::Uniform(_) | Kind::Orthogonal(..) | Kind::Points(..)
        )
    }

    pub(crate) fn is_from_points(&self) -> bool {
        matches!(self.kind, Kind::Points(..))
    }

    /// The set on another interval, if it [is movable](Self::is_movable).
    pub(crate) fn moved(self, interval: Option<Interval>) -> Self {
        Self { interval, ..self }
    }

    /// The values as distinct nodes.
    pub fn nodes(&self, scope: &mut Scope) -> Result<Nodes, Error> {
        let made = self
            .generate(scope)
            .map_err(|error| error.within(&self.source))?;
        let nodes = Nodes::checked(made.values, scope, |[first, second], error| {
            match self
                .written(first)
                .and_then(Written::line)
                .zip(self.written(second).and_then(Written::line))
            {
                Some((a, b)) if a != b => self.blame(
                    second,
                    Error::new(format!("on lines {a} and {b}, {}", error.message())),
                ),
                _ => self.blame(second, error),
            }
        });
        Ok(Nodes {
            values: nodes.map_err(|error| error.within(&self.source))?.values,
            ..made
        })
    }

    /// The values as knots, which may repeat.
    pub fn knots(&self, scope: &mut Scope) -> Result<Knots, Error> {
        let made = self.generate(scope);
        made.and_then(|made| {
            Knots::checked(made.values, scope, |index, error| self.blame(index, error))
        })
        .map_err(|error| error.within(&self.source))
    }

    fn written(&self, index: usize) -> Option<&Written> {
        match &self.kind {
            Kind::List(written) => written.get(index),
            _ => None,
        }
    }

    fn blame(&self, index: usize, error: Error) -> Error {
        match self.written(index) {
            Some(written) => written.blame(error),
            None => error,
        }
    }

    /// The values, not yet checked.
    fn generate(&self, scope: &mut Scope) -> Result<Nodes, Error> {
        let symbol = |letter: char, index: usize| {
            Number::from(RationalFunction::symbol(&format!("{letter}{index}")))
        };
        let fixed = |values| {
            Ok(Nodes {
                values,
                interval: None,
                stretched: None,
            })
        };
        let unit = || [Number::zero(), Number::one()];
        let (values, own, default) = match &self.kind {
            Kind::List(written) => {
                at_most(written.len(), MAX_NODES, "the number of nodes")?;
                return fixed(evaluate_all(written, scope)?);
            }
            Kind::Symbolic(count) => return fixed((0..*count).map(|i| symbol('t', i)).collect()),
            Kind::Gaps(count) => {
                let mut sums = vec![Number::zero()];
                (1..*count).for_each(|i| sums.push(&sums[i - 1] + symbol('d', i - 1)));
                return fixed(sums);
            }
            Kind::Uniform(count) => {
                let node = |i| Rational::new(i, (count - 1).max(1)).into();
                ((0..*count).map(node).collect(), unit(), unit())
            }
            Kind::Orthogonal(set, count) => {
                let own = [-1, 1].map(Number::from);
                (set.nodes(*count, scope)?, own.clone(), own)
            }
            Kind::Points(spacing, points) => {
                let sums = lengths(points, *spacing, scope)?;
                let own = [Number::zero(), sums[sums.len() - 1].clone()];
                (sums, own, unit())
            }
        };
        let target = match &self.interval {
            Some(interval) => interval.ends(scope)?.unwrap_or_else(|| own.clone()),
            None => default,
        };
        Ok(moved(values, &own, target))
    }
}

/// The affine image of values on one interval, on another.
fn moved(values: Vec<Number>, from: &[Number; 2], to: [Number; 2]) -> Nodes {
    if *from == to {
        return Nodes {
            values,
            interval: Some(to),
            stretched: None,
        };
    }
    let (old, new) = (&from[1] - &from[0], &to[1] - &to[0]);
    let ratio = &new / &old;
    // The ends stay exact, also where the ratio is an enclosure.
    let image = |value: &Number| match from.iter().position(|end| end == value) {
        Some(end) => to[end].clone(),
        None => &to[0] + (value - &from[0]) * &ratio,
    };
    let stretched = (old.is_exact() && old.as_rational().is_none()).then(|| {
        let factor = old / new;
        let shift = &to[0] * &factor - &from[0];
        Stretched {
            values: values.iter().map(|value| value + &shift).collect(),
            factor,
        }
    });
    Nodes {
        values: values.iter().map(image).collect(),
        interval: Some(to),
        stretched,
    }
}
