//! The options that decide a scheme, as `surface` and `continuity` take them.

use std::fmt;
use std::path::Path;

use exact_poly::{Number, Rational, RationalFunction, Scope};

use super::patch::free_of_variables;
use super::scheme::Axis;
use super::{Direction, Method, Net, Scheme, Surface, Twists, chord};
use crate::error::counted;
use crate::limits::{MAX_NODES, at_most};
use crate::nodes::Spacing;
use crate::request::shell_line;
use crate::{Error, Knots, NodeSpec, Nodes, Source};

/// The highest power of t or u in a patch. The work grows as about its fourth power.
const MAX_DEGREE: usize = 200;
const USUAL_DEGREE: usize = 3;

/// A method with its nodes, degrees and knots. Each field is the text of the flag of its name.
///
/// ```
/// let mut options = basis_gen::surface::Options::new("bspline,lagrange");
/// options.t_degree = Some(2);
/// assert_eq!(options.to_string(), "--method bspline,lagrange --t-degree 2");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(about = None, long_about = None), group(skip))]
#[non_exhaustive]
pub struct Options {
    /// lagrange, hermite, mixed, bezier, bspline or coons; or one for t and one for u, as in
    /// hermite,lagrange
    #[cfg_attr(feature = "cli", arg(long, value_name = "METHOD"))]
    pub method: Option<String>,
    /// The nodes along t: any node set, or chord or centripetal to take them from the net
    /// (default: uniform on 0 to 1)
    #[cfg_attr(
        feature = "cli",
        arg(long, value_name = "NODES", allow_hyphen_values = true)
    )]
    pub t_nodes: Option<String>,
    /// The nodes along u
    #[cfg_attr(
        feature = "cli",
        arg(long, value_name = "NODES", allow_hyphen_values = true)
    )]
    pub u_nodes: Option<String>,
    /// The degree of a B-spline along t (default: 3)
    #[cfg_attr(feature = "cli", arg(long, value_name = "D"))]
    pub t_degree: Option<usize>,
    /// The degree of a B-spline along u
    #[cfg_attr(feature = "cli", arg(long, value_name = "D"))]
    pub u_degree: Option<usize>,
    /// The knots of a B-spline along t (default: clamped and uniform on 0 to 1)
    #[cfg_attr(
        feature = "cli",
        arg(long, value_name = "KNOTS", allow_hyphen_values = true)
    )]
    pub t_knots: Option<String>,
    /// The knots of a B-spline along u
    #[cfg_attr(
        feature = "cli",
        arg(long, value_name = "KNOTS", allow_hyphen_values = true)
    )]
    pub u_knots: Option<String>,
    /// The twist vectors of Hermite patches, and of mixed patches that are bridges both ways
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t))]
    pub twists: Twists,
}

/// [`Options`] that are checked against each other, with their files read.
pub(super) struct Plan {
    axes: [AxisPlan; 2],
    twists: Twists,
}

struct AxisPlan {
    direction: Direction,
    method: Method,
    degree: usize,
    /// The nodes or the knots, if they are not the usual ones.
    given: Option<(Source, Parameters)>,
}

enum Parameters {
    Written(NodeSpec),
    FromNet(Spacing),
}

impl Options {
    /// A method, or one for each direction, with the usual nodes or knots.
    pub fn new(method: &str) -> Self {
        Self {
            method: Some(method.into()),
            ..Self::default()
        }
    }

    /// The weights for every net with this many points along t and u.
    pub fn scheme(&self, size: [usize; 2], scope: &mut Scope) -> Result<Scheme, Error> {
        self.plan()?.scheme(size, None, scope)
    }

    /// The surface of a net. Irrational nodes and coordinates must come from the one scope.
    pub fn surface(&self, net: &Net, scope: &mut Scope) -> Result<Surface, Error> {
        self.plan()?.surface(net, scope)
    }

    pub(super) fn plan(&self) -> Result<Plan, Error> {
        let text = self.method.as_deref().ok_or_else(|| {
            Error::new("give a method: --method lagrange, hermite, mixed, bezier, bspline or coons")
        })?;
        let methods = Method::pair(text).map_err(|e| e.within(&Source::new("--method", text)))?;
        let has_tangents = |method: &Method| matches!(method, Method::Hermite | Method::Mixed);
        if self.twists == Twists::Zero && !methods.iter().all(has_tangents) {
            return Err(Error::new(
                "--twists zero needs hermite or mixed in both directions; other patches have no twists",
            ));
        }
        let [t, u] = Direction::BOTH.map(|direction| self.axis(direction, methods[direction]));
        Ok(Plan {
            axes: [t?, u?],
            twists: self.twists,
        })
    }

    fn axis(&self, direction: Direction, method: Method) -> Result<AxisPlan, Error> {
        let source = |what: &str, text: &str| Source::new(format!("--{direction}-{what}"), text);
        let nodes = [&self.t_nodes, &self.u_nodes][direction]
            .as_ref()
            .map(|text| source("nodes", text));
        let knots = [&self.t_knots, &self.u_knots][direction]
            .as_ref()
            .map(|text| source("knots", text));
        let degree = [self.t_degree, self.u_degree][direction];
        let spline_only = knots
            .clone()
            .or(degree.map(|degree| source("degree", &degree.to_string())));
        let ignored = match method {
            Method::Bspline => nodes
                .as_ref()
                .map(|given| (given, format!("; give --{direction}-knots"))),
            Method::Bezier => nodes
                .iter()
                .chain(&spline_only)
                .next()
                .map(|given| (given, String::new())),
            _ => spline_only
                .as_ref()
                .map(|given| (given, "; that is for bspline".into())),
        };
        if let Some((given, advice)) = ignored {
            return Err(
                Error::new(format!("{method} takes no {}{advice}", given.name())).within(given),
            );
        }
        let parameters = |source: Source| {
            let parameters = match source.text().trim() {
                "chord" if method.interpolates() => Parameters::FromNet(Spacing::Chord),
                "centripetal" if method.interpolates() => Parameters::FromNet(Spacing::Centripetal),
                _ => Parameters::Written(NodeSpec::read(&source, Path::new(""))?),
            };
            Ok::<_, Error>((source, parameters))
        };
        let given = nodes
            .or(knots)
            .filter(|source| source.text().trim() != "uniform");
        let given = given.map(parameters).transpose()?;
        Ok(AxisPlan {
            direction,
            method,
            degree: degree.unwrap_or(USUAL_DEGREE),
            given,
        })
    }

    /// Each flag that is set, with its value.
    pub(super) fn flags(&self) -> Vec<(&'static str, Option<String>)> {
        vec![
            ("--method", self.method.clone()),
            ("--t-nodes", self.t_nodes.clone()),
            ("--u-nodes", self.u_nodes.clone()),
            ("--t-degree", self.t_degree.map(|degree| degree.to_string())),
            ("--u-degree", self.u_degree.map(|degree| degree.to_string())),
            ("--t-knots", self.t_knots.clone()),
            ("--u-knots", self.u_knots.clone()),
            (
                "--twists",
                (self.twists == Twists::Zero).then(|| "zero".into()),
            ),
        ]
    }
}

impl fmt::Display for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let set = self
            .flags()
            .into_iter()
            .filter_map(|(flag, value)| Some([flag.into(), value?]));
        f.write_str(&shell_line(&set.flatten().collect::<Vec<_>>()))
    }
}

impl Plan {
    pub(super) fn surface(&self, net: &Net, scope: &mut Scope) -> Result<Surface, Error> {
        net.admit(self.axes.each_ref().map(|axis| axis.method))?;
        Surface::new(net, self.scheme(net.size(), Some(net), scope)?)
    }

    fn scheme(
        &self,
        size: [usize; 2],
        net: Option<&Net>,
        scope: &mut Scope,
    ) -> Result<Scheme, Error> {
        self.axes
            .iter()
            .zip(size)
            .try_for_each(|(axis, count)| axis.admit(count))?;
        let [t, u] = &self.axes;
        let mut scheme = Scheme {
            axes: [t.axis(size[0], net, scope)?, u.axis(size[1], net, scope)?],
        };
        if self.twists == Twists::Zero {
            scheme.zero_twists()?;
        }
        Ok(scheme)
    }
}

impl AxisPlan {
    /// Refuses a number of points that the method cannot take.
    fn admit(&self, count: usize) -> Result<(), Error> {
        let Self {
            direction,
            method,
            degree,
            ..
        } = *self;
        at_most(
            count,
            MAX_NODES - MAX_DEGREE - 1,
            &format!("the number of points along {direction}"),
        )?;
        let highest = match method {
            Method::Mixed => 3,
            Method::Bspline => degree,
            Method::Hermite => (2 * count).saturating_sub(1),
            _ => count.saturating_sub(1),
        };
        let has = format!("the net has {} along {direction}", counted(count, "point"));
        let cause = match method {
            _ if count < 2 => format!("{has}, and a surface needs at least 2"),
            _ if highest > MAX_DEGREE => format!(
                "the degree along {direction} would be {highest}, past the limit of {MAX_DEGREE} \
                 for a patch; use mixed, or bspline of a lower degree"
            ),
            Method::Mixed if !count.is_multiple_of(3) => {
                format!(
                    "mixed takes points in groups of three, but {has}, which is no multiple of 3"
                )
            }
            Method::Bspline if degree == 0 => format!("--{direction}-degree must be at least 1"),
            Method::Bspline if degree >= count => format!(
                "a B-spline of degree {degree} needs {} points, but {has}; give --{direction}-degree {}",
                degree + 1,
                count - 1
            ),
            _ => return Ok(()),
        };
        Err(Error::new(cause))
    }

    fn axis(&self, count: usize, net: Option<&Net>, scope: &mut Scope) -> Result<Axis, Error> {
        let mut axis = || match self.method {
            Method::Lagrange => Axis::lagrange(&self.nodes(count, net, scope)?),
            Method::Hermite => Axis::hermite(&self.nodes(count, net, scope)?),
            Method::Mixed => Axis::mixed(&self.nodes(count, net, scope)?),
            Method::Coons => Axis::coons(&self.nodes(count, net, scope)?, self.direction),
            Method::Bezier => Axis::bezier(count),
            Method::Bspline => Axis::bspline(self.degree, &self.knots(count, scope)?),
        };
        let checked = axis().and_then(|axis| free_of_variables(&axis.parameters).map(|()| axis));
        checked.map_err(|error| match &self.given {
            Some((source, _)) => error.within(source),
            None => error,
        })
    }

    fn nodes(&self, count: usize, net: Option<&Net>, scope: &mut Scope) -> Result<Nodes, Error> {
        let nodes = match (self.given.as_ref().map(|(_, parameters)| parameters), net) {
            (None, _) => Nodes::new(
                (0..count)
                    .map(|k| Rational::new(k, count - 1).into())
                    .collect(),
            )?,
            (Some(Parameters::Written(spec)), _) => spec.nodes(scope)?,
            (Some(&Parameters::FromNet(spacing)), Some(net)) => {
                chord::averaged(net, self.method, self.direction, spacing, scope)?
            }
            (Some(Parameters::FromNet(_)), None) => {
                return Err(Error::new(format!(
                    "these nodes come from a net, and there is none; symbolic:{count} stands for \
                     every spacing, and chord:FILE takes the nodes from a file of points"
                )));
            }
        };
        if nodes.values().len() != count {
            let (given, along) = (counted(nodes.values().len(), "node"), self.direction);
            return Err(Error::new(format!(
                "{given} for {count} points along {along}; give one for each"
            )));
        }
        self.renamed(nodes.values()).map_or(Ok(nodes), Nodes::new)
    }

    fn knots(&self, count: usize, scope: &mut Scope) -> Result<Knots, Error> {
        let (degree, needed) = (self.degree, count + self.degree + 1);
        let Some((_, Parameters::Written(spec))) = &self.given else {
            let clamped = |k: usize| Rational::new(k.clamp(degree, count) - degree, count - degree);
            return Knots::new((0..needed).map(|k| clamped(k).into()).collect());
        };
        let knots = spec.knots(scope)?;
        let given = knots.values().len();
        if given != needed {
            let advice = match given
                .checked_sub(count + 1)
                .filter(|fits| (1..count).contains(fits))
            {
                Some(fits) => format!("; they would fit --{}-degree {fits}", self.direction),
                None => String::new(),
            };
            return Err(Error::new(format!(
                "{count} points at degree {degree} need {needed} knots, not {given}{advice}"
            )));
        }
        self.renamed(knots.values()).map_or(Ok(knots), Knots::new)
    }

    /// Along u, `symbolic:N` is u0, u1, … and `gaps:N` has e0, e1, …, so as to be free of those of t.
    fn renamed(&self, values: &[Number]) -> Option<Vec<Number>> {
        let (source, _) = self
            .given
            .as_ref()
            .filter(|_| self.direction == Direction::U)?;
        let letter = match source.text().trim().split_once(':')?.0 {
            "symbolic" => 'u',
            "gaps" => 'e',
            _ => return None,
        };
        let symbol =
            |name: &str| Number::from(RationalFunction::symbol(&format!("{letter}{}", &name[1..])));
        let rename = |value: &Number| {
            value
                .as_symbolic()
                .map_or(Some(value.clone()), |v| v.substitute(symbol))
        };
        values.iter().map(rename).collect()
    }
}
