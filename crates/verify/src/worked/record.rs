//! A net and the patches printed for it, as a claims file holds them.

use std::collections::BTreeMap;
use std::fmt::Display;

use basis_gen::Error;
use basis_gen::surface::{Direction, Net, Options, Surface};
use exact_poly::{Number, Rational, Scope, Zero};
use serde::Deserialize;
use toml::Spanned;

use super::control::Datum;
use super::printed::PrintedPolynomial;
use crate::claims::Record;

pub(super) type Written = Spanned<String>;

/// A row for each value of t, and in it `"x, y, z"` for each value of u.
type Grid = Spanned<Vec<Vec<Written>>>;

/// An `[[example]]` or an `[[area]]`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Fields {
    pub(super) title: Option<String>,
    pub(super) method: Written,
    t_nodes: Option<String>,
    u_nodes: Option<String>,
    t_degree: Option<usize>,
    u_degree: Option<usize>,
    t_knots: Option<String>,
    u_knots: Option<String>,
    points: Grid,
    t_tangents: Option<Grid>,
    u_tangents: Option<Grid>,
    twists: Option<Grid>,
    #[serde(default)]
    patch: Vec<Spanned<PatchFields>>,
    /// The order to which the printed patches are said to join.
    pub(super) order: Option<usize>,
    #[serde(default, rename = "let")]
    definitions: BTreeMap<String, Written>,
    #[serde(default)]
    pub(super) results: Vec<super::area::Quantity>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct PatchFields {
    name: Option<String>,
    note: Option<String>,
    t: Option<[Written; 2]>,
    u: Option<[Written; 2]>,
    x: Written,
    y: Written,
    z: Written,
}

/// The exact surface of a record's net, beside what is printed for it.
pub(super) struct Worked {
    pub(super) surface: Surface,
    /// `None` for a value that could not be read, which `surface` takes as 0.
    pub(super) controls: BTreeMap<Datum, [Option<Number>; 3]>,
    pub(super) patches: Vec<PrintedPatch>,
    pub(super) scope: Scope,
}

pub(super) struct PrintedPatch {
    /// Only the one patch of a surface may have no name.
    pub(super) name: Option<String>,
    pub(super) note: Option<String>,
    /// Which span it covers in t and in u.
    pub(super) spans: [usize; 2],
    pub(super) coordinates: [PrintedPolynomial; 3],
}

impl Worked {
    pub(super) fn read(fields: &Fields, record: &Record) -> Result<Self, Error> {
        let mut reader = Reader::new(record, &fields.definitions)?;
        let net = reader.net(fields)?;
        let mut options = Options::new(fields.method.get_ref());
        (options.t_nodes, options.u_nodes) = (fields.t_nodes.clone(), fields.u_nodes.clone());
        (options.t_knots, options.u_knots) = (fields.t_knots.clone(), fields.u_knots.clone());
        (options.t_degree, options.u_degree) = (fields.t_degree, fields.u_degree);
        let surface = options
            .surface(&net, &mut reader.scope)
            .map_err(at(record, &fields.method))?;

        let mut patches = Vec::<PrintedPatch>::new();
        let largest = reader.largest();
        for written in &fields.patch {
            let patch = reader.patch(written, &surface, &largest)?;
            if patches
                .iter()
                .any(|other| other.spans == patch.spans || other.name == patch.name)
            {
                return Err(at(record, written)(
                    "an earlier patch has the same name or the same intervals",
                ));
            }
            patches.push(patch);
        }
        Ok(Self {
            surface,
            controls: reader.controls,
            patches,
            scope: reader.scope,
        })
    }

    /// The patch of the net that a printed one stands for.
    pub(super) fn exact(&self, printed: &PrintedPatch) -> &basis_gen::surface::Patch {
        let [a, b] = printed.spans;
        &self.surface.patches()[a * self.surface.scheme().spans(Direction::U).len() + b]
    }
}

/// Turns a cause into an error at a value of the record.
pub(super) fn at<T, E: Display>(record: &Record, place: &Spanned<T>) -> impl Fn(E) -> Error {
    move |cause| record.error(place.span(), cause.to_string())
}

/// Evaluates the values of one record, and keeps those of its net.
pub(super) struct Reader<'a> {
    record: &'a Record<'a>,
    scope: Scope,
    controls: BTreeMap<Datum, [Option<Number>; 3]>,
}

impl<'a> Reader<'a> {
    /// A reader that knows the names of the record's `let`, each of which may use those before it.
    pub(super) fn new(
        record: &'a Record,
        definitions: &BTreeMap<String, Written>,
    ) -> Result<Self, Error> {
        let mut reader = Self {
            record,
            scope: Scope::exact(),
            controls: BTreeMap::new(),
        };
        let mut ordered: Vec<_> = definitions.iter().collect();
        ordered.sort_by_key(|(_, text)| text.span().start);
        for (name, text) in ordered {
            let value = reader.number(text)?;
            reader.scope.define(name, value);
        }
        Ok(reader)
    }

    pub(super) fn number(&mut self, text: &Written) -> Result<Number, Error> {
        self.part(text.get_ref(), text)
    }

    pub(super) fn interval(&mut self, [from, to]: &[Written; 2]) -> Result<[Number; 2], Error> {
        Ok([self.number(from)?, self.number(to)?])
    }

    /// The value of some of the text that is written at `place`.
    fn part(&mut self, text: &str, place: &Written) -> Result<Number, Error> {
        let value = text.parse().and_then(|expr| self.scope.evaluate(&expr));
        value.map_err(at(self.record, place))
    }

    fn net(&mut self, fields: &Fields) -> Result<Net, Error> {
        let points = self.grid(&fields.points, [0, 0])?;
        let mut net = Net::new(points).map_err(at(self.record, &fields.points))?;
        for direction in Direction::BOTH {
            if let Some(grid) = [&fields.t_tangents, &fields.u_tangents][direction] {
                let tangents = self.grid(grid, direction.pair(1, 0))?;
                net = net
                    .with_tangents(direction, tangents)
                    .map_err(at(self.record, grid))?;
            }
        }
        match &fields.twists {
            Some(grid) => net
                .with_twists(self.grid(grid, [1, 1])?)
                .map_err(at(self.record, grid)),
            None => Ok(net),
        }
    }

    fn grid(&mut self, grid: &Grid, orders: [usize; 2]) -> Result<Vec<Vec<[Number; 3]>>, Error> {
        let mut rows = Vec::new();
        for (i, row) in grid.get_ref().iter().enumerate() {
            let cells = row.iter().enumerate();
            let vectors = cells.map(|(j, cell)| {
                self.vector(
                    cell,
                    Datum {
                        orders,
                        point: [i, j],
                    },
                )
            });
            rows.push(vectors.collect::<Result<_, _>>()?);
        }
        Ok(rows)
    }

    fn vector(&mut self, cell: &Written, datum: Datum) -> Result<[Number; 3], Error> {
        let parts = cell.get_ref().split(',').map(str::trim);
        let values = parts.map(|part| (part != "?").then(|| self.part(part, cell)).transpose());
        let values: Vec<_> = values.collect::<Result<_, _>>()?;
        let vector: [_; 3] = values
            .try_into()
            .map_err(|_| at(self.record, cell)("expected three values, as in \"1, 0.5, -2\""))?;
        self.controls.insert(datum, vector.clone());
        Ok(vector.map(|value| value.unwrap_or_else(Number::zero)))
    }

    fn largest(&self) -> Rational {
        let values = self.controls.values().flatten().flatten();
        let sizes = values
            .filter_map(|value| value.bounds(8))
            .map(|[low, _]| low.abs());
        sizes.max().unwrap_or_else(Rational::zero)
    }

    fn patch(
        &mut self,
        written: &Spanned<PatchFields>,
        surface: &Surface,
        largest: &Rational,
    ) -> Result<PrintedPatch, Error> {
        let fields = written.get_ref();
        let [t, u] = Direction::BOTH.map(|direction| self.span(written, surface, direction));
        let spans = [t?, u?];
        if fields.name.is_none() && surface.patches().len() > 1 {
            return Err(at(self.record, written)(
                "this surface has several patches, so each needs a `name`",
            ));
        }
        let [x, y, z] = [&fields.x, &fields.y, &fields.z].map(|text| {
            PrintedPolynomial::read(text.get_ref(), largest, &mut self.scope)
                .map_err(at(self.record, text))
        });
        Ok(PrintedPatch {
            name: fields.name.clone(),
            note: fields.note.clone(),
            spans,
            coordinates: [x?, y?, z?],
        })
    }

    fn span(
        &mut self,
        patch: &Spanned<PatchFields>,
        surface: &Surface,
        direction: Direction,
    ) -> Result<usize, Error> {
        let spans = surface.scheme().spans(direction);
        let expected = || {
            let intervals = spans.iter().map(|span| span.interval());
            let listed: Vec<_> = intervals
                .map(|[from, to]| format!("[{from}, {to}]"))
                .collect();
            format!(
                "`{direction}` must be the interval of a patch: {}",
                listed.join(", ")
            )
        };
        match [&patch.get_ref().t, &patch.get_ref().u][direction] {
            None if spans.len() == 1 => Ok(0),
            None => Err(at(self.record, patch)(expected())),
            Some(ends) => {
                let interval = self.interval(ends)?;
                let found = spans.iter().position(|span| *span.interval() == interval);
                found.ok_or_else(|| at(self.record, &ends[0])(expected()))
            }
        }
    }
}
