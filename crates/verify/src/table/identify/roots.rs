//! Recovers the conditions that a basis is dual to, from the zeros of its functions.
//!
//! Every function of a Lagrange or Hermite basis but one vanishes under each condition. So the
//! nodes are among the roots of the rows and of their derivatives, and a few wrong rows leave the
//! others to say where they are.

use std::collections::BTreeSet;

use exact_poly::Rational;

use super::bases::{Candidate, degree_name};
use super::evidence::{Sample, length, simplest};
use super::list;

/// Past this size floats no longer tell a root from its neighbours.
const MAX_SIZE: usize = 20;

/// How many rows may be wrong.
const MAX_DAMAGED: usize = 3;

/// A polynomial with powers descending, and how far off each coefficient may be.
#[derive(Clone)]
struct Row(Vec<(f64, f64)>);

impl Row {
    fn derivative(&self) -> Self {
        let powers = (1..self.0.len()).rev().map(|power| power as f64);
        Self(
            self.0
                .iter()
                .zip(powers)
                .map(|((value, doubt), power)| (value * power, doubt * power))
                .collect(),
        )
    }

    /// The value at `x`, and a bound on its error.
    fn at(&self, x: f64) -> (f64, f64) {
        self.0
            .iter()
            .fold((0.0, 0.0), |(value, error), (next, doubt)| {
                (value * x + next, error * x.abs() + doubt)
            })
    }

    /// The roots where the sign changes, given those of the derivative, which lie between them.
    fn roots(&self, turns: &[f64]) -> Vec<f64> {
        let Some(lead) = self.0.iter().map(|term| term.0).find(|&value| value != 0.0) else {
            return Vec::new();
        };
        let bound = self
            .0
            .iter()
            .fold(0.0, |bound: f64, term| bound.max((term.0 / lead).abs()))
            + 1.0;
        let edges: Vec<_> = [-bound]
            .into_iter()
            .chain(turns.iter().copied())
            .chain([bound])
            .collect();
        let is_positive = |x: f64| self.at(x).0 > 0.0;
        let bisect = |(mut low, mut high): (f64, f64)| {
            let rises = is_positive(high);
            for _ in 0..100 {
                let middle = low.midpoint(high);
                if middle == low || middle == high {
                    break;
                }
                *(if is_positive(middle) == rises {
                    &mut high
                } else {
                    &mut low
                }) = middle;
            }
            low
        };
        let brackets = edges.windows(2).map(|pair| (pair[0], pair[1]));
        brackets
            .filter(|&(low, high)| is_positive(low) != is_positive(high))
            .map(bisect)
            .collect()
    }
}

/// The derivative of some `order` at the node `p/q`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Condition {
    order: usize,
    node: (i64, i64),
}

/// A condition, and the rows that it does not take to zero, with their values.
type Trial = (Condition, Vec<(usize, f64)>);

/// The bases that `rows` may be, each row a function with its powers descending.
pub(super) fn dual_bases(rows: &[Vec<Sample>]) -> Vec<Candidate> {
    let n = rows.len();
    if !(3..=MAX_SIZE).contains(&n)
        || rows
            .iter()
            .flatten()
            .any(|sample| !sample.value.is_finite())
    {
        return Vec::new();
    }
    // A table is rounded to one precision throughout, so its finest entries say which.
    let rounded = || rows.iter().flatten().filter(|sample| sample.doubt() > 0.0);
    let absolute = rounded()
        .map(|sample| sample.slack)
        .reduce(f64::min)
        .unwrap_or(0.0);
    let relative = rounded()
        .map(|sample| sample.doubt() * 10.0)
        .reduce(f64::min)
        .unwrap_or(0.0);
    let mut found = BTreeSet::new();
    for is_rounded in [false, true]
        .into_iter()
        .take(1 + usize::from(absolute > 0.0))
    {
        let term = |sample: &Sample| {
            let slack = sample
                .slack
                .min(absolute.max(relative * sample.value.abs()));
            (
                sample.value,
                4e-15 * sample.value.abs() + if is_rounded { slack } else { 0.0 },
            )
        };
        let chain = |row: &Vec<Sample>| {
            let first = Row(row.iter().map(term).collect());
            std::iter::successors(Some(first), |row| Some(row.derivative()))
                .take(n)
                .collect::<Vec<_>>()
        };
        let chains: Vec<_> = rows.iter().map(chain).collect();
        let trials = trials(&chains);
        found.extend(
            suspects(&trials, n)
                .iter()
                .filter_map(|damaged| assign(&trials, damaged, n)),
        );
    }
    found
        .iter()
        .filter_map(|conditions| candidate(conditions))
        .collect()
}

/// The simple fractions that are roots of some row or derivative.
fn nodes(chains: &[Vec<Row>]) -> BTreeSet<(i64, i64)> {
    let mut nodes = BTreeSet::from([(0, 1), (1, 1)]);
    for chain in chains {
        let mut turns = Vec::new();
        for pair in chain.windows(2).rev() {
            turns = pair[0].roots(&turns);
            for &root in &turns {
                let error = 2.0 * pair[0].at(root).1 / pair[1].at(root).0.abs() + 1e-15;
                // Some fraction lies near every number; only a simple one is no accident.
                nodes.extend(
                    simplest(root, error)
                        .filter(|&(_, q)| (q as f64).powi(2) * error < 0.2 && q < 100_000),
                );
            }
        }
    }
    nodes
}

/// The conditions under which at most half of the rows are not zero, the simplest first.
fn trials(chains: &[Vec<Row>]) -> Vec<Trial> {
    let n = chains.len();
    let mut trials = Vec::new();
    for (node, order) in nodes(chains)
        .into_iter()
        .flat_map(|node| (0..n - 1).map(move |order| (node, order)))
    {
        let values = chains
            .iter()
            .map(|chain| chain[order].at(node.0 as f64 / node.1 as f64))
            .enumerate();
        let nonzero = values
            .filter(|(_, (value, error))| value.abs() > *error)
            .map(|(row, (value, _))| (row, value));
        let nonzero: Vec<_> = nonzero.take(MAX_DAMAGED + 2).collect();
        if nonzero.len() <= (n / 2).clamp(2, MAX_DAMAGED + 1) {
            trials.push((Condition { order, node }, nonzero));
        }
    }
    trials.sort_by_key(|(Condition { order, node }, _)| (*order, node.1, node.0.abs()));
    trials
}

/// The sets of rows that may be the wrong ones: none, any one, or those that vanish least often.
fn suspects(trials: &[Trial], n: usize) -> Vec<Vec<usize>> {
    let mut ranked: Vec<_> = (0..n).collect();
    let stubborn = |row: &usize| {
        trials
            .iter()
            .filter(|(_, rows)| rows.iter().any(|(own, _)| own == row))
            .count()
    };
    ranked.sort_by_cached_key(|row| std::cmp::Reverse(stubborn(row)));
    let several = (0..=MAX_DAMAGED.min(n / 2)).map(|count| ranked[..count].to_vec());
    several.chain((0..n).map(|row| vec![row])).collect()
}

/// A condition for each row, if the `damaged` rows are left out of the count.
fn assign(trials: &[Trial], damaged: &[usize], n: usize) -> Option<Vec<Condition>> {
    let mut conditions = vec![None; n];
    let mut unowned = Vec::new();
    let mut unit = 1.0;
    for (condition, rows) in trials {
        match rows
            .iter()
            .filter(|(row, _)| !damaged.contains(row))
            .collect::<Vec<_>>()[..]
        {
            [] => unowned.push((*condition, rows)),
            [&(row, value)] if conditions[row].is_none() => {
                (conditions[row], unit) = (Some(*condition), value)
            }
            _ => {}
        }
    }
    unowned.truncate(damaged.len());
    for &row in damaged {
        let miss = |rows: &[(usize, f64)]| {
            (rows
                .iter()
                .find(|own| own.0 == row)
                .map_or(0.0, |own| own.1)
                - unit)
                .abs()
        };
        let nearest = (0..unowned.len())
            .min_by(|&a, &b| miss(unowned[a].1).total_cmp(&miss(unowned[b].1)))?;
        conditions[row] = Some(unowned.remove(nearest).0);
    }
    conditions.into_iter().collect()
}

/// The plainest command for the basis that is dual to `conditions`.
fn candidate(conditions: &[Condition]) -> Option<Candidate> {
    let mut nodes = Vec::new();
    for condition in conditions {
        if !nodes.contains(&condition.node) {
            nodes.push(condition.node);
        }
    }
    // On one node the basis is the powers themselves, and any diagonal matrix would pass for it.
    if nodes.len() < 2 {
        return None;
    }
    let spell = |&(p, q): &(i64, i64)| Rational::new(p, q);
    let spelled = list(nodes.iter().map(spell));
    let cost = 3.0
        + nodes
            .iter()
            .map(|&(p, q)| length(p as f64 / q as f64))
            .sum::<f64>();
    if conditions.iter().all(|condition| condition.order == 0) {
        let title = format!("the Lagrange matrix on the nodes {spelled}");
        return Some(Candidate::basis(
            format!("lagrange --nodes {spelled}"),
            title,
            cost,
        ));
    }
    let highest = |node| {
        conditions
            .iter()
            .filter(|condition| condition.node == node)
            .count()
            - 1
    };
    let by_node: Vec<_> = nodes
        .iter()
        .flat_map(|&node| (0..=highest(node)).map(move |order| Condition { order, node }))
        .collect();
    let mut by_derivative = by_node.clone();
    by_derivative.sort_by_key(|condition| condition.order);
    let mut orders: Vec<_> = nodes.iter().map(|&node| highest(node)).collect();
    if orders.iter().all(|&order| order == orders[0]) {
        orders.truncate(1);
    }
    let derivatives = if orders == [1] {
        String::new()
    } else {
        format!(" --derivatives {}", list(orders))
    };
    let hermite = format!("hermite --nodes {spelled}{derivatives}");
    let title = format!(
        "the {} Hermite matrix on the nodes {spelled}",
        degree_name(conditions.len() - 1)
    );
    Some(if conditions == by_derivative {
        Candidate::basis(hermite, title, cost + 1.0)
    } else if conditions == by_node {
        Candidate::basis(
            format!("{hermite} --group node"),
            format!("{title}, grouped by node"),
            cost + 1.5,
        )
    } else {
        let spell = |Condition { order, node }: &Condition| {
            format!("f{}({})", "'".repeat(*order), spell(node))
        };
        let spelled: Vec<_> = conditions.iter().map(spell).collect();
        let title = format!("the basis for the conditions {}", spelled.join(", "));
        let cost = cost + 1.5 * conditions.len() as f64;
        Candidate::basis(
            format!("conditions \"{}\"", spelled.join("\" \"")),
            title,
            cost,
        )
    })
}
