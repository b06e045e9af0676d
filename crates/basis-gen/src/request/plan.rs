//! A request's options, parsed and checked against each other. Files are read once, here.

use std::path::Path;

use exact_poly::Rounding;

use super::options::byte_count;
use super::{Family, Key, Request, choice, whole_number};
use crate::certify::{Numbers, certify};
use crate::condition::WrittenCondition;
use crate::emit::{Format, Presentation, identifier};
use crate::limits::{MAX_DEGREE, MAX_NODES, MAX_OUTPUT, admit_output, at_most};
use crate::nodes::{Interval, pair};
use crate::table::Layout;
use crate::{Error, Grouping, NodeSpec, Source, Table, Written, input};

/// What is to be derived.
pub(super) enum Subject {
    Lagrange(NodeSpec),
    Hermite(NodeSpec, Vec<usize>, Grouping),
    Conditions(Vec<WrittenCondition>),
    Bernstein(usize),
    UniformBspline(usize),
    Bspline {
        degree: usize,
        knots: NodeSpec,
        span: Option<usize>,
        local: bool,
    },
    Cardinal(Written),
    BarryGoldman(NodeSpec),
    Mixed(NodeSpec),
    /// At a point, or else at each node.
    Stencil(NodeSpec, usize, Option<Written>),
    Quadrature(NodeSpec, [Written; 2]),
    Barycentric(NodeSpec),
    Nodes(NodeSpec),
    Scattered(Vec<[Written; 3]>, usize),
}

pub(super) struct Plan {
    pub(super) subject: Subject,
    pub(super) interval: Option<Interval>,
    pub(super) differentiate: Option<usize>,
    pub(super) to_bernstein: bool,
    pub(super) tensor: bool,
    pub(super) max_output: f64,
    numbers: Option<Numbers>,
    presentation: Presentation,
}

impl Plan {
    pub(super) fn read(request: &Request) -> Result<Self, Error> {
        let either = |key, what, [no, yes]: [&str; 2]| {
            Ok::<_, Error>(
                request.word(key, |word| choice(what, word, &[(false, no), (true, yes)]))?
                    == Some(true),
            )
        };
        let format = request.word(Key::Format, str::parse)?.unwrap_or_default();
        let presentation = Presentation {
            format,
            rounding: None,
            layout: Layout {
                transposed: either(Key::Rows, "kind of rows", ["functions", "powers"])?,
                ascending: either(Key::Powers, "order of powers", ["descending", "ascending"])?,
            },
            name: request
                .word(Key::Name, identifier)?
                .unwrap_or_else(|| "M".into()),
            evaluator: request.has(Key::Evaluator),
            command: request.command(),
        };
        let to_bernstein = either(Key::To, "basis", ["monomial", "bernstein"])?;
        let interval = request.value(Key::Interval, Interval::parse)?;
        Ok(Self {
            numbers: request
                .word(Key::Numbers, str::parse)?
                .or(format.default_numbers()),
            differentiate: request.word(Key::Differentiate, order)?,
            max_output: request
                .word(Key::MaxOutput, byte_count)?
                .unwrap_or(MAX_OUTPUT),
            subject: request.subject(interval.as_ref(), to_bernstein)?,
            tensor: request.has(Key::Tensor),
            to_bernstein,
            interval,
            presentation,
        })
    }

    pub(super) fn table(self) -> Result<Table, Error> {
        let plotted = self.presentation.format == Format::Svg;
        // A plot evaluates the coefficients, which cancels many of their digits.
        let numbers = if plotted {
            Some(Numbers::Rounded(Rounding::Digits(200)))
        } else {
            self.numbers
        };
        let certified = certify(numbers, |scope| self.tabulate(scope))?;
        let mut table = certified.value;
        if let Some(rounding) = certified.rounding.filter(|_| !plotted) {
            admit_output(
                table.entries() * rounding.bits() as f64 * std::f64::consts::LOG10_2,
                self.max_output,
            )?;
        }
        table.notes.extend(certified.note);
        table.presentation = Presentation {
            rounding: certified.rounding,
            ..self.presentation
        };
        table.presentation.layout.ascending &= table.columns.are_powers();
        crate::emit::admit(&table)?;
        Ok(table)
    }
}

fn order(text: &str) -> Result<usize, Error> {
    at_most(whole_number(text)?, MAX_DEGREE, "the order")
}

fn span(text: &str) -> Result<usize, Error> {
    at_most(whole_number(text)?, MAX_NODES, "the span")
}

fn single(source: &Source) -> Result<Written, Error> {
    Written::parse(source, 0..source.text().len())
}

impl Request {
    fn has(&self, key: Key) -> bool {
        self.settings.contains_key(&key)
    }

    fn value<T>(
        &self,
        key: Key,
        parse: impl Fn(&Source) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        self.settings
            .get(&key)
            .map(|source| parse(source).map_err(|error| error.within(source)))
            .transpose()
    }

    fn word<T>(
        &self,
        key: Key,
        parse: impl Fn(&str) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        self.value(key, |source| parse(source.text()))
    }

    fn needs(&self, what: &str) -> Error {
        Error::new(format!("{} needs {what}", self.family.name()))
    }

    fn degree(&self) -> Result<usize, Error> {
        let degree = self.word(Key::Degree, |text| {
            at_most(whole_number(text)?, MAX_DEGREE, "the degree")
        })?;
        degree.ok_or_else(|| self.needs("a degree, as in --degree 3"))
    }

    /// Refuses an option that would otherwise be ignored.
    fn refuse(&self, key: Key, why: &str) -> Result<(), Error> {
        self.settings.get(&key).map_or(Ok(()), |source| {
            Err(Error::new(format!("--{} {why}", key.name())).within(source))
        })
    }

    fn subject(&self, interval: Option<&Interval>, to_bernstein: bool) -> Result<Subject, Error> {
        let key = if self.family == Family::Bspline {
            Key::Knots
        } else {
            Key::Nodes
        };
        let spec = self.value(key, |source| NodeSpec::read(source, &self.folder))?;
        match interval {
            Some(Interval::Lengths) if !spec.as_ref().is_some_and(NodeSpec::is_from_points) => {
                self.refuse(
                    Key::Interval,
                    "lengths is for chord:FILE and centripetal:FILE",
                )?;
            }
            Some(_) if !to_bernstein && !spec.as_ref().is_some_and(NodeSpec::is_movable) => {
                let why = "moves only a generated node set such as uniform:4, or names the interval of --to bernstein";
                self.refuse(Key::Interval, why)?;
            }
            _ => {}
        }
        let spec = spec.map(|spec| spec.moved(interval.cloned()));
        let given = spec.is_some();
        let nodes =
            spec.ok_or_else(|| self.needs("nodes, as in --nodes uniform:4 or --nodes 0,1/2,1"));
        Ok(match self.family {
            Family::Lagrange => Subject::Lagrange(nodes?),
            Family::Hermite => {
                let orders = self.word(Key::Derivatives, |text| {
                    text.split(',').map(order).collect()
                })?;
                let groupings = [
                    (Grouping::Derivative, "derivative"),
                    (Grouping::Node, "node"),
                ];
                let grouping =
                    self.word(Key::Group, |word| choice("grouping", word, &groupings))?;
                Subject::Hermite(
                    nodes?,
                    orders.unwrap_or(vec![1]),
                    grouping.unwrap_or_default(),
                )
            }
            Family::Conditions => Subject::Conditions(
                self.value(Key::Conditions, WrittenCondition::list)?
                    .unwrap_or_default(),
            ),
            Family::Bernstein => Subject::Bernstein(self.degree()?),
            Family::Bspline if given => Subject::Bspline {
                degree: self.degree()?,
                knots: nodes?,
                span: self.word(Key::Span, span)?,
                local: self.has(Key::Local),
            },
            Family::Bspline => {
                self.refuse(
                    Key::Span,
                    "needs --knots; the uniform B-spline has one segment",
                )?;
                Subject::UniformBspline(self.degree()?)
            }
            Family::Cardinal if given => {
                self.refuse(
                    Key::Slope,
                    "cannot go with --nodes, which decide the slopes",
                )?;
                Subject::BarryGoldman(nodes?)
            }
            Family::Cardinal => Subject::Cardinal(single(
                self.settings
                    .get(&Key::Slope)
                    .unwrap_or(&Source::new("--slope", "1/2")),
            )?),
            Family::Mixed => Subject::Mixed(nodes?),
            Family::Weights => self.weights(nodes?)?,
            Family::Nodes => Subject::Nodes(nodes?),
            Family::Scattered => {
                let path = self
                    .settings
                    .get(&Key::Points)
                    .ok_or_else(|| self.needs("a file of points x, y, z"))?
                    .text();
                let path = if path == "-" {
                    Path::new(path).into()
                } else {
                    self.folder.join(path)
                };
                let degree = self.degree()?;
                Subject::Scattered(input::read_samples(&path)?, degree)
            }
        })
    }

    fn weights(&self, nodes: NodeSpec) -> Result<Subject, Error> {
        let kinds = (
            self.word(Key::Derivative, order)?,
            self.value(Key::Integral, pair)?,
            self.has(Key::Barycentric),
        );
        if kinds.0.is_none() {
            self.refuse(
                Key::At,
                "needs --derivative K; the value itself is --derivative 0",
            )?;
        }
        match kinds {
            (Some(order), None, false) => {
                let at = self.value(Key::At, |at| {
                    (at.text() != "nodes").then(|| single(at)).transpose()
                })?;
                let at = at.ok_or_else(|| {
                    self.needs("a point for the derivative: --at X, or --at nodes for each node")
                })?;
                Ok(Subject::Stencil(nodes, order, at))
            }
            (None, Some(limits), false) => Ok(Subject::Quadrature(nodes, limits)),
            (None, None, true) => Ok(Subject::Barycentric(nodes)),
            _ => Err(self.needs("exactly one of --derivative K, --integral A,B and --barycentric")),
        }
    }
}
