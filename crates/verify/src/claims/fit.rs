//! Claims about the polynomial z(x, y) through scattered points: the polynomial, its
//! derivatives at the first point, and the linear system that gives those.

use basis_gen::Error;
use exact_poly::{Bivariate, Field, Number, One};

use super::claim::Claim;
use super::matrix::{Cells, marked, misfit};
use super::{Outcome, functions};
use crate::judge::{Judgement, Terms, Verdict};
use crate::report::{Block, MatrixView, Text, count};

const VARIABLES: [&str; 2] = ["x", "y"];

pub(super) fn judge_polynomial(claim: &mut Claim) -> Result<Outcome, Error> {
    let fit = Fit::of(claim)?;
    let formula = claim
        .keys
        .polynomial
        .as_ref()
        .expect("the key that chose this kind");
    let exact = Terms::of_bivariate(&fit.surface, VARIABLES);
    let whole = || fit.surface.evaluate(&symbol("x"), &symbol("y"));
    let judgement = functions::compare(claim, formula, &exact, whole)?;
    let opening = fit.opening("");
    let mut outcome = Outcome::judged(
        claim.record.id(),
        opening,
        judgement,
        ["coefficient", "coefficients"],
    );
    outcome
        .blocks
        .push(Block::Formulas(vec![formula.text().into()]));
    if let Ok(printed) = claim
        .scope
        .bivariate(&formula.expr(claim.source)?, VARIABLES)
    {
        fit.apply_points(&printed, &mut outcome)?;
    }
    Ok(outcome)
}

pub(super) fn judge_solution(claim: &mut Claim) -> Result<Outcome, Error> {
    let (fit, unknowns) = (Fit::of(claim)?, unknowns(claim)?);
    let printed = vec![claim.cells(claim.keys.solution.as_deref().unwrap_or_default())?];
    let opening = fit.opening("the derivatives, at the first point, of ");
    if let Some(reason) = misfit(&printed, 1, unknowns.len()) {
        return Ok(Outcome::unreadable(claim.record.id(), opening, reason));
    }
    let [x, y, z] = &fit.points[0];
    let derivative = |&(_, [i, j]): &Unknown| {
        let along_x = (0..i).fold(fit.surface.clone(), |f, _| f.derivative());
        along_x.at(x).nth_derivative(j).evaluate(y)
    };
    let exact = [unknowns.iter().map(derivative).collect()];
    let mut outcome = tabulated(claim, opening, &printed, &exact, names(&unknowns));

    let values: Option<Vec<_>> = printed[0].iter().map(Option::as_ref).collect();
    if let Some(values) = values.filter(|_| unknowns.len() + 1 == fit.points.len()) {
        let terms = values.iter().zip(&unknowns);
        let terms =
            terms.map(|(value, &(_, orders))| fit.taylor_term(orders).scaled(value.value()));
        fit.apply_points(
            &terms.fold(Bivariate::constant(z.clone()), |sum, term| sum + term),
            &mut outcome,
        )?;
    }
    Ok(outcome)
}

/// A row for each point but the first: its Taylor terms, and its rise over the first point.
pub(super) fn judge_system(claim: &mut Claim) -> Result<Outcome, Error> {
    let (fit, unknowns, keys) = (Fit::of(claim)?, unknowns(claim)?, claim.keys);
    let rows = keys.system.iter().flatten().map(|row| claim.cells(row));
    let mut printed: Cells = rows.collect::<Result<_, _>>()?;
    let rhs = claim.cells(
        keys.rhs
            .as_deref()
            .ok_or_else(|| claim.needs("rhs = [2, -1]"))?,
    )?;
    let opening = fit.opening("the system for the derivatives, at the first point, of ");
    let (height, sides) = (fit.points.len() - 1, rhs.len());
    let short_side =
        (sides != height).then(|| format!("The right side needs {height} entries, not {sides}."));
    if let Some(reason) = misfit(&printed, height, unknowns.len()).or(short_side) {
        return Ok(Outcome::unreadable(claim.record.id(), opening, reason));
    }
    printed
        .iter_mut()
        .zip(rhs)
        .for_each(|(row, side)| row.push(side));
    let equation = |[x, y, z]: &[Number; 3]| {
        let terms = unknowns
            .iter()
            .map(|&(_, orders)| fit.taylor_term(orders).evaluate(x, y));
        terms.chain([z - &fit.points[0][2]]).collect()
    };
    let exact: Vec<_> = fit.points[1..].iter().map(equation).collect();
    let labels = [names(&unknowns), vec!["rhs".to_owned()]].concat();
    Ok(tabulated(claim, opening, &printed, &exact, labels))
}

fn tabulated(
    claim: &Claim,
    opening: Text,
    printed: &Cells,
    exact: &[Vec<Number>],
    labels: Vec<String>,
) -> Outcome {
    let mut judgement = Judgement::of_matrix(printed, exact, None);
    if printed.len() == 1 {
        for wrong in &mut judgement.wrong {
            wrong.name = wrong.col.map(|column| labels[column].clone());
        }
    }
    let view = MatrixView {
        column_labels: labels,
        rows: marked(printed, &judgement),
        ..MatrixView::default()
    };
    let mut outcome = Outcome::judged(claim.record.id(), opening, judgement, ["entry", "entries"]);
    outcome.blocks.push(Block::Matrix(view));
    outcome
}

/// A name such as `fxxy`, and how often it differentiates in x and in y.
type Unknown = (String, [usize; 2]);

fn unknowns(claim: &Claim) -> Result<Vec<Unknown>, Error> {
    /// No fit within the limits has a higher derivative that is not zero.
    const LONGEST: usize = 64;
    let listed = claim
        .keys
        .unknowns
        .as_ref()
        .ok_or_else(|| claim.needs("unknowns = [\"fx\", \"fy\"]"))?;
    let unknown = |formula: &super::formula::Formula| {
        let name = formula.text();
        let letters = name.trim_start_matches(['f', 'z', '_']);
        let orders = VARIABLES.map(|variable| letters.matches(variable).count());
        if orders[0] + orders[1] != letters.len() || !(1..=LONGEST).contains(&letters.len()) {
            return Err(formula.blame(
                claim.source,
                Error::new("expected a derivative, such as fx or fxxy"),
            ));
        }
        Ok((name.to_owned(), orders))
    };
    listed.iter().map(unknown).collect()
}

fn names(unknowns: &[Unknown]) -> Vec<String> {
    unknowns.iter().map(|(name, _)| name.clone()).collect()
}

fn symbol(name: &str) -> Number {
    exact_poly::RationalFunction::symbol(name).into()
}

struct Fit {
    points: Vec<[Number; 3]>,
    degree: usize,
    surface: Bivariate<Number>,
}

impl Fit {
    /// The number of points gives the degree.
    fn of(claim: &mut Claim) -> Result<Self, Error> {
        let (source, keys) = (claim.source, claim.keys);
        let listed = keys
            .points
            .as_ref()
            .ok_or_else(|| claim.needs("points = [[0, 0, 3], [1, 0, 4], [0, 1, 1]]"))?;
        let mut points = Vec::new();
        for point in listed.get_ref() {
            let [x, y, z] = &point.get_ref()[..] else {
                return Err(claim.record.error(point.span(), "a point is [x, y, z]"));
            };
            let [x, y, z] = [x, y, z].map(|formula| formula.value(source, &mut claim.scope));
            points.push([x?, y?, z?]);
        }
        let degree = (0..)
            .find(|d| (d + 1) * (d + 2) / 2 >= points.len())
            .unwrap_or(0);
        let surface =
            basis_gen::scattered(&points, degree).map_err(|e| e.at(source, listed.span()))?;
        Ok(Self {
            points,
            degree,
            surface,
        })
    }

    fn opening(&self, what: &str) -> Text {
        let points = count(self.points.len(), "point", "points");
        format!(
            "Claims to be {what}the polynomial of degree {} through {points}.",
            self.degree
        )
        .into()
    }

    /// (x − x₀)ⁱ (y − y₀)ʲ / (i! j!).
    fn taylor_term(&self, orders: [usize; 2]) -> Bivariate<Number> {
        let [in_x, in_y] = [0, 1].map(|axis| {
            let factorial =
                (1..=orders[axis] as i64).fold(Number::one(), |f, k| f * Number::from(k));
            let offset = exact_poly::Polynomial::vanishing_at(&self.points[0][axis]);
            offset
                .pow(orders[axis])
                .scaled(&(Number::one() / factorial))
        });
        Bivariate::outer(&in_x, &in_y)
    }

    /// The second route: which points the printed polynomial misses. A miss under a thousandth
    /// of the heights is put down to rounded coefficients, and not listed.
    fn apply_points(
        &self,
        printed: &Bivariate<Number>,
        outcome: &mut Outcome,
    ) -> Result<(), Error> {
        let size = |value: &Number| value.to_f64().map_or(f64::INFINITY, f64::abs);
        let tolerance = self
            .points
            .iter()
            .map(|[.., z]| size(z))
            .fold(0.0, f64::max)
            / 1e3;
        let mut misses = Vec::new();
        for [x, y, z] in &self.points {
            let height = printed.evaluate(x, y);
            if outcome.verdict == Verdict::Confirmed && height.is_exact() && height != *z {
                return Err(Error::new(
                    "a fault in basis-gen: the derived polynomial misses a point",
                ));
            } else if size(&height.minus(z)) > tolerance
                && let Some(digits) = height.to_digits(5)
            {
                misses.push(format!("z({x}, {y}) is {digits} to five digits, not {z}"));
            }
        }
        if let Some(first) = misses
            .first()
            .filter(|_| outcome.verdict == Verdict::Refuted)
        {
            let missed = misses.len();
            outcome
                .blocks
                .push(format!("As printed, it misses {missed} of the points: {first}.").into());
        }
        Ok(())
    }
}
