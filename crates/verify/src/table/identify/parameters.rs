//! Recovers a spline's slope or knots, or a Lagrange matrix's nodes, by exact formulas.
//!
//! These families sum to one. So a single wrong entry shows in the sum of its column, and putting
//! the column right at each row in turn gives one matrix from which the formulas work.

use exact_poly::{Matrix, Number, One, Rational, Zero};

use super::bases::{Candidate, degree_name};
use super::evidence::{length, simplest};
use super::list;
use super::reading::Slot;
use crate::table::value::approximate;

/// The largest B-spline matrix whose knots are solved for.
const MAX_BSPLINE: usize = 12;

/// The largest Lagrange matrix whose nodes are recovered.
const MAX_LAGRANGE: usize = 200;

/// Entries longer than this, in bits and terms together, are not worth the arithmetic.
const MAX_SIZE: f64 = 20_000.0;

type Rows = Vec<Vec<Number>>;

/// The bases that `slots` may be, each row a function with its powers descending, under
/// the printed `factor`.
pub(super) fn bases(slots: &[Vec<Slot>], factor: &Number) -> Vec<Candidate> {
    let n = slots.len();
    let rows: Option<Rows> = slots
        .iter()
        .map(|row| row.iter().map(|slot| Some(meant(slot)? * factor)).collect())
        .collect();
    let Some(rows) = rows.filter(|_| (3..=MAX_LAGRANGE).contains(&n)) else {
        return Vec::new();
    };
    let mut found = Vec::new();
    if n == 4 {
        found.extend(cardinals(&rows));
    }
    for repaired in repairs(&rows) {
        found.extend(lagrange(&repaired));
        found.extend(bspline(&repaired));
        found.extend(barry_goldman(&repaired));
    }
    found
}

/// The value that an entry stands for: a long decimal is taken for the fraction that it rounds.
fn meant(slot: &Slot) -> Option<Number> {
    let Some(entry) = slot.entry else {
        return Some(Number::zero());
    };
    let value = entry.value.as_ref().ok().filter(|value| value.is_exact())?;
    let size = value.size();
    if size.terms * size.bits.max(1.0) > MAX_SIZE || size.terms > 64.0 {
        return None;
    }
    let slack = entry
        .sample
        .slack
        .max(4.0 * f64::EPSILON * entry.sample.value.abs());
    let fraction = simplest(entry.sample.value, slack)
        .filter(|&(_, q)| entry.sample.doubt() > 0.0 && (q as f64).powi(2) * slack < 0.1);
    Some(fraction.map_or_else(|| value.clone(), |(p, q)| Rational::new(p, q).into()))
}

/// The matrix scaled to sum to one; or, if a column's sum is wrong, each way to put it right.
fn repairs(rows: &Rows) -> Vec<Rows> {
    let n = rows.len();
    let sum = |col: usize| rows.iter().map(|row| row[col].clone()).sum::<Number>();
    let is_off = |&col: &usize| {
        let entries = || rows.iter().map(|row| approximate(&row[col]));
        // Floats settle most columns at no cost.
        entries().sum::<f64>().abs() > 1e-9 * entries().map(f64::abs).sum::<f64>()
            || !sum(col).is_zero()
    };
    let scaled = |rows: Rows| {
        let total: Number = rows.iter().map(|row| row[n - 1].clone()).sum();
        rows.into_iter()
            .map(|row| {
                row.into_iter()
                    .map(|entry| (entry / &total).defined().ok())
                    .collect()
            })
            .collect()
    };
    let changed = |row: usize, col: usize, by: &Number| {
        let mut rows = rows.clone();
        rows[row][col] -= by;
        rows
    };
    let repaired = match (0..n - 1).filter(is_off).take(2).collect::<Vec<_>>()[..] {
        [] if sum(n - 1).is_one() || n > MAX_BSPLINE => vec![rows.clone()],
        // A wrong constant term cannot be told from a factor.
        [] => (0..n)
            .map(|row| changed(row, n - 1, &(sum(n - 1) - Number::one())))
            .chain([rows.clone()])
            .collect(),
        // The nodes of a large Lagrange matrix come from its first three columns.
        [col] if n > MAX_BSPLINE && col > 2 => vec![rows.clone()],
        [col] if n <= 3 * MAX_BSPLINE => (0..n).map(|row| changed(row, col, &sum(col))).collect(),
        _ => Vec::new(),
    };
    repaired.into_iter().filter_map(scaled).collect()
}

/// The bits that it takes to state `values`.
fn cost(values: &[Number]) -> f64 {
    let bits = |value: &Number| {
        if value.as_rational().is_some() {
            length(approximate(value))
        } else {
            6.0
        }
    };
    values.iter().map(bits).sum()
}

/// `values` as one word of a command line.
fn word(values: &[Number]) -> Option<String> {
    let spelled = list(values).replace(' ', "");
    let quote = if spelled.contains(['(', '*', '^']) {
        "\""
    } else {
        ""
    };
    (values.iter().all(Number::is_exact) && spelled.len() < 20_000)
        .then(|| format!("{quote}{spelled}{quote}"))
}

/// The slope stands alone in several entries, and the constant term of the second function is 1.
fn cardinals(rows: &Rows) -> Vec<Candidate> {
    // The second way to the scale: that function's t³ coefficient is 2 - s.
    let units = [
        rows[1][3].clone(),
        (&rows[1][0] + &rows[2][2]) / Number::from(2),
    ];
    let slopes = [&rows[2][2], &rows[3][0]]
        .into_iter()
        .flat_map(|entry| units.iter().map(move |unit| entry / unit));
    let candidate = |slope: Number| {
        let slope = [slope];
        let title = format!("the cardinal spline matrix with slope {}", slope[0]);
        Some(Candidate::basis(
            format!("cardinal --slope {}", word(&slope)?),
            title,
            2.0 + cost(&slope),
        ))
    };
    slopes.filter_map(candidate).collect()
}

/// Row i is cᵢ∏ⱼ(t - tⱼ) over j ≠ i, so its first two coefficients give tᵢ - Σtⱼ.
fn lagrange(rows: &Rows) -> Option<Candidate> {
    let n = rows.len();
    let offsets: Vec<_> = rows
        .iter()
        .map(|row| (&row[1] / &row[0]).defined().ok())
        .collect::<Option<_>>()?;
    let total = offsets.iter().cloned().sum::<Number>() / Number::from(1 - n as i64);
    let nodes: Vec<_> = offsets.iter().map(|offset| offset + &total).collect();
    // The third coefficient of the first row is the second symmetric function of the other nodes.
    let others = &total - &nodes[0];
    let squares: Number = nodes[1..].iter().map(|node| node * node).sum();
    if (&others * &others - squares) * &rows[0][0] != &rows[0][2] * Number::from(2) {
        return None;
    }
    let title = format!("the Lagrange matrix on the nodes {}", list(&nodes));
    Some(Candidate::basis(
        format!("lagrange --nodes {}", word(&nodes)?),
        title,
        3.0 + cost(&nodes),
    ))
}

/// By Marsden's identity the control values of t and t² give the sum of each function's inner
/// knots and of their squares. From one function to the next, one knot leaves and one enters.
fn bspline(rows: &Rows) -> Option<Candidate> {
    let (n, degree) = (rows.len(), rows.len() - 1);
    let is_plain = |entry: &Number| entry.size().terms <= 8.0;
    if !(3..=MAX_BSPLINE).contains(&n)
        || !rows.iter().flatten().all(is_plain)
        || !is_pure_power(&rows[0])
    {
        return None;
    }
    let monomials = Matrix::from_fn(n, 2, |power, k| {
        Number::from(i64::from(degree - power == k + 1))
    });
    let controls = Matrix::from_rows(rows.clone())?
        .transposed()
        .solve(&monomials)
        .ok()?;
    let d = degree as i64;
    let sum = |row: usize| &controls[(row, 0)] * Number::from(d);
    let squares =
        |row: usize| sum(row) * sum(row) - &controls[(row, 1)] * Number::from(d * (d - 1));
    let (mut knots, mut later) = (Vec::new(), Vec::new());
    for row in 0..degree {
        let gap = sum(row + 1) - sum(row);
        let both = (squares(row + 1) - squares(row)) / &gap;
        knots.push((&both - &gap) / Number::from(2));
        later.push((both + gap) / Number::from(2));
    }
    let span = knots.windows(2).filter(|pair| pair[0] != pair[1]).count();
    knots.append(&mut later);
    let cost = 4.0 + cost(&knots);
    // The outermost knots do not change this span.
    knots.insert(0, knots[0].clone());
    knots.push(knots[knots.len() - 1].clone());
    let arguments = format!(
        "bspline --degree {degree} --knots {} --span {span}",
        word(&knots)?
    );
    let (from, to) = (&knots[degree], &knots[degree + 1]);
    let title = format!(
        "a non-uniform {} B-spline matrix on [{from}, {to}]",
        degree_name(degree)
    );
    Some(Candidate::basis(arguments, title, cost))
}

/// Whether the row starts like c(t - b)ᵈ, as the first B-spline on a span does.
fn is_pure_power(row: &[Number]) -> bool {
    let degree = row.len() as i64 - 1;
    &row[1] * &row[1] * Number::from(degree - 1) == &row[0] * &row[2] * Number::from(2 * degree)
}

/// On the nodes A, B, C, D the outer functions are multiples of (t - B)(t - C)² and (t - B)²(t - C),
/// and their slopes at B and at C are those of the parabolas through three nodes.
fn barry_goldman(rows: &Rows) -> Option<Candidate> {
    let [first, _, _, last] = &rows[..] else {
        return None;
    };
    let (left, right) = (&first[1] / &first[0], &last[1] / &last[0]);
    let third = |a: &Number, b: &Number| (a - b * Number::from(2)) / Number::from(3);
    let (b, c) = (third(&left, &right), third(&right, &left));
    if first[2] != &first[0] * &c * (&c + &b + &b) {
        return None;
    }
    // The slope of an inner function at the other inner node is g/(w(g + w)), for the outer gap g.
    let width = &c - &b;
    let slope = |row: &[Number], t: &Number| {
        (&row[0] * t * Number::from(3) + &row[1] * Number::from(2)) * t + &row[2]
    };
    let (at_b, at_c) = (slope(&rows[2], &b) * &width, -slope(&rows[1], &c) * &width);
    let gap = |share: Number| &share * &width / (Number::one() - &share);
    let nodes = [&b - gap(at_b), b.clone(), c.clone(), &c + gap(at_c)];
    let title = format!("the Catmull-Rom matrix on the nodes {}", list(&nodes));
    Some(Candidate::basis(
        format!("cardinal --nodes {}", word(&nodes)?),
        title,
        4.0 + cost(&nodes),
    ))
}
