//! Calls the family that a plan names, and makes a table of what it gives.

use exact_poly::{Number, Scope};

use super::labels::{name_the_parameters, node_names, piecewise, plain, powers, segment, weights};
use super::plan::{Plan, Subject};
use crate::basis::localised;
use crate::condition::{WrittenCondition, derivative_label};
use crate::error::{brief, counted};
use crate::family::{self, Interpolation};
use crate::limits::{admit_output, symbols};
use crate::nodes::extent;
use crate::table::{Columns, Rows, Span};
use crate::{Basis, Block, Condition, Error, Grouping, Nodes, Piece, Table, Written};

impl Plan {
    pub(super) fn tabulate(&self, scope: &mut Scope) -> Result<Table, Error> {
        let mut table = self.subject(scope)?;
        if matches!(table.columns, Columns::Powers | Columns::LocalPowers) {
            name_the_parameters(&mut table);
        }
        if let Some(order) = self.differentiate {
            table.differentiate(order)?;
        }
        if self.to_bernstein {
            let interval = self
                .interval
                .as_ref()
                .map(|interval| interval.ends(scope))
                .transpose()?
                .flatten();
            table.convert_to_bernstein(interval.as_ref())?;
        }
        if self.tensor {
            table.square(self.max_output)?;
        }
        let exact = table
            .blocks
            .iter()
            .flat_map(Block::held)
            .filter(|entry| entry.is_exact());
        admit_output(
            exact
                .map(Number::size)
                .map(|size| size.terms * (2.0 + 0.3 * size.bits))
                .sum(),
            self.max_output,
        )?;
        Ok(table)
    }

    fn subject(&self, scope: &mut Scope) -> Result<Table, Error> {
        Ok(match &self.subject {
            Subject::Lagrange(spec) => {
                self.interpolation("Lagrange basis", &spec.nodes(scope)?, &[0], Grouping::Node)?
            }
            Subject::Hermite(spec, orders, grouping) => {
                self.interpolation("Hermite basis", &spec.nodes(scope)?, orders, *grouping)?
            }
            Subject::Conditions(written) => dual(written, scope)?,
            Subject::Bernstein(degree) => segment(
                format!("Bernstein basis of degree {degree}"),
                &family::bernstein(*degree)?,
            ),
            Subject::UniformBspline(degree) => segment(
                format!("Uniform B-spline basis of degree {degree}"),
                &family::uniform_bspline(*degree)?,
            ),
            Subject::Bspline {
                degree,
                knots,
                span,
                local,
            } => bspline(*degree, &knots.knots(scope)?, *span, *local)?,
            Subject::Cardinal(slope) => segment(
                format!("Cardinal basis with slope {}", brief(slope.expr())),
                &family::cardinal(&slope.evaluate(scope)?)?,
            ),
            Subject::BarryGoldman(spec) => {
                let nodes = spec.nodes(scope)?;
                piecewise("Catmull-Rom basis", &family::barry_goldman(&nodes)?).on(&nodes)
            }
            Subject::Mixed(spec) => {
                let nodes = spec.nodes(scope)?;
                Table {
                    piecewise: true,
                    ..piecewise("Mixed basis", &family::mixed(&nodes)?).on(&nodes)
                }
            }
            Subject::Stencil(spec, order, at) => {
                stencil(&spec.nodes(scope)?, *order, at.as_ref(), scope)?
            }
            Subject::Quadrature(spec, limits) => {
                let (nodes, from, to) = (
                    spec.nodes(scope)?,
                    limits[0].evaluate(scope)?,
                    limits[1].evaluate(scope)?,
                );
                let label = format!("int({},{})", limits[0].expr(), limits[1].expr());
                let table = weights(
                    "Quadrature weights",
                    &nodes,
                    vec![label],
                    vec![family::quadrature(&nodes, &from, &to)?],
                );
                Table {
                    conditions: vec![Condition::Integral { from, to }],
                    ..table
                }
            }
            Subject::Barycentric(spec) => {
                let nodes = spec.nodes(scope)?;
                weights(
                    "Barycentric weights",
                    &nodes,
                    vec!["w".into()],
                    vec![family::barycentric(&nodes)?],
                )
            }
            Subject::Nodes(spec) => {
                let nodes = spec.nodes(scope)?;
                let labels = (0..nodes.values().len())
                    .map(|index| format!("t_{index}"))
                    .collect();
                Table::new(
                    "Nodes",
                    Columns::Nodes,
                    vec![plain(
                        vec!["node".into()],
                        labels,
                        vec![nodes.values().to_vec()],
                    )],
                )
                .on(&nodes)
            }
            Subject::Scattered(points, degree) => scattered(points, *degree, scope)?,
        })
    }

    fn interpolation(
        &self,
        title: &str,
        nodes: &Nodes,
        orders: &[usize],
        grouping: Grouping,
    ) -> Result<Table, Error> {
        let problem = Interpolation::new(nodes, orders, grouping, self.max_output)?;
        let rows = match problem.rational() {
            Some(lazy) => Rows::Lazy(lazy),
            None => Rows::Held(problem.basis()?.matrix()),
        };
        let names = node_names(nodes);
        let labels = problem
            .rows
            .iter()
            .map(|&(node, order)| derivative_label(order, &names[node]))
            .collect();
        let block = powers(
            Span {
                interval: nodes.interval(),
                first: None,
            },
            labels,
            problem.rows.len(),
            rows,
        );
        let condition = |&(node, order): &(usize, usize)| Condition::Derivative {
            order,
            at: nodes.values()[node].clone(),
        };
        let conditions = problem.rows.iter().map(condition).collect();
        Ok(Table {
            conditions,
            ..Table::new(title, Columns::Powers, vec![block]).on(nodes)
        })
    }
}

fn dual(written: &[WrittenCondition], scope: &mut Scope) -> Result<Table, Error> {
    let conditions: Vec<Condition> = written
        .iter()
        .map(|c| c.evaluate(scope))
        .collect::<Result<_, _>>()?;
    let basis = family::dual_basis_named(&conditions, |index| written[index].label())?;
    let points: Vec<Number> = conditions
        .iter()
        .flat_map(Condition::points)
        .cloned()
        .collect();
    let mut distinct: Vec<Number> = Vec::new();
    for point in points {
        if !distinct.contains(&point) {
            distinct.push(point);
        }
    }
    let (span, labels) = (
        Span {
            interval: extent(&distinct),
            first: None,
        },
        written.iter().map(WrittenCondition::label),
    );
    let block = powers(
        span,
        labels.collect(),
        conditions.len(),
        Rows::Held(basis.matrix()),
    );
    Ok(Table {
        conditions,
        ..Table::new("Dual basis of the conditions", Columns::Powers, vec![block])
    })
}

fn bspline(
    degree: usize,
    knots: &crate::Knots,
    span: Option<usize>,
    local: bool,
) -> Result<Table, Error> {
    let spans = family::spans(degree, knots)?;
    let mut pieces = match span.map(|index| spans.get(index).ok_or(index)) {
        None => family::bspline(degree, knots)?,
        Some(Ok(&start)) => vec![family::bspline_piece(degree, knots, start)?],
        Some(Err(index)) => {
            let (count, last) = (counted(spans.len(), "non-empty interval"), spans.len() - 1);
            return Err(Error::new(format!(
                "there is no span {index}: these knots have {count}, so --span is 0 to {last}"
            )));
        }
    };
    for piece in pieces.iter_mut().filter(|_| local) {
        let functions = piece
            .basis()
            .functions()
            .iter()
            .map(|function| localised(function, piece.interval()));
        *piece = Piece::new(
            piece.interval().each_ref(),
            piece.first(),
            Basis::new(functions.collect())?,
        );
    }
    Ok(Table {
        columns: if local {
            Columns::LocalPowers
        } else {
            Columns::Powers
        },
        nodes: Some(("knots", knots.values().to_vec())),
        piecewise: span.is_none(),
        ..piecewise(format!("B-spline basis of degree {degree}"), &pieces)
    })
}

fn stencil(
    nodes: &Nodes,
    order: usize,
    at: Option<&Written>,
    scope: &mut Scope,
) -> Result<Table, Error> {
    let (title, names, points, rows) = match at {
        Some(at) => {
            let point = at.evaluate(scope)?;
            let row = family::stencil(nodes, order, &point)?;
            (
                "Finite-difference weights",
                vec![at.expr().to_string()],
                vec![point],
                vec![row],
            )
        }
        None => (
            "Differentiation matrix",
            node_names(nodes),
            nodes.values().to_vec(),
            family::differentiation_matrix(nodes, order)?,
        ),
    };
    let labels = names
        .iter()
        .map(|name| derivative_label(order, name))
        .collect();
    let conditions = points
        .into_iter()
        .map(|at| Condition::Derivative { order, at })
        .collect();
    Ok(Table {
        conditions,
        ..weights(title, nodes, labels, rows)
    })
}

fn scattered(written: &[[Written; 3]], degree: usize, scope: &mut Scope) -> Result<Table, Error> {
    let point =
        |[x, y, z]: &[Written; 3]| Ok([x.evaluate(scope)?, y.evaluate(scope)?, z.evaluate(scope)?]);
    let points: Vec<[Number; 3]> = written.iter().map(point).collect::<Result<_, Error>>()?;
    if let Some(name) = symbols(points.iter().flatten())
        .iter()
        .find(|name| matches!(name.as_str(), "x" | "y"))
    {
        return Err(Error::new(format!(
            "the points hold the symbol `{name}`, which is a variable of the result; rename it"
        )));
    }
    let surface = family::scattered(&points, degree)?;
    let monomials = family::monomials(degree).into_iter().rev();
    let label = |[i, j]: [usize; 2]| Block::monomial_label([("x", i), ("y", j)]);
    let row = monomials
        .clone()
        .map(|powers| surface.coefficient(powers))
        .collect();
    let block = plain(vec!["z".into()], monomials.map(label).collect(), vec![row]);
    let title = format!(
        "Polynomial of degree {degree} through {}",
        counted(points.len(), "point")
    );
    Ok(Table {
        variables: ["x".into(), "y".into()],
        samples: points.into_iter().map(|[x, y, _]| [x, y]).collect(),
        ..Table::new(title, Columns::Monomials, vec![block])
    })
}
