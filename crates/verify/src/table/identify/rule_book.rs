//! The rules that are tried against a list of a given length: stencils, quadratures and nodes.

use super::evidence::Leeway;
use super::list;
use super::reading::{Role, Source};

/// Past this many entries a rule is identified only with `--as`.
pub(super) const MAX_LENGTH: usize = 130;

/// Past this many entries only the central stencils and the Gauss rules are tried.
const MAX_VARIED: usize = 24;

/// A list of weights or of nodes.
#[derive(Clone, Debug)]
pub(super) struct Rule {
    pub(super) source: Source,
    /// The kind of table that it is a row of. The rows of one table share it.
    pub(super) series: String,
    /// The arguments for the same rule on its nodes in reverse.
    pub(super) reversed: Option<String>,
    /// Whether one half of it fixes the other.
    pub(super) symmetric: bool,
    /// For an irrational rule, its node set, such as `gauss:4`.
    pub(super) nodes: Option<String>,
    pub(super) leeway: Leeway,
}

impl Rule {
    pub(super) fn new(source: Source, series: impl Into<String>) -> Self {
        let series = series.into();
        Self {
            source,
            series,
            reversed: None,
            symmetric: false,
            nodes: None,
            leeway: Leeway::USUAL,
        }
    }

    /// The weights for `what` on the integer or half-integer nodes `halves / 2`.
    fn on(
        halves: impl Iterator<Item = i64>,
        what: &str,
        title: String,
        series: &str,
        cost: f64,
    ) -> Self {
        let spell = |half: i64| {
            if half % 2 == 0 {
                (half / 2).to_string()
            } else {
                format!("{half}/2")
            }
        };
        let halves: Vec<_> = halves.collect();
        let arguments = |nodes: String| format!("weights --nodes {nodes} {what}");
        let forward = arguments(list(halves.iter().copied().map(spell)));
        let mut rule = Self::new(Source::new(forward, title, Role::Weights, cost), series);
        rule.reversed = Some(arguments(list(halves.iter().rev().copied().map(spell))));
        rule
    }

    fn symmetric(self) -> Self {
        Self {
            symmetric: true,
            ..self
        }
    }

    /// Weights with many digits are not within a hundredth of these by chance.
    fn isolated(self) -> Self {
        Self {
            leeway: Leeway {
                near: 0.01,
                ..self.leeway
            },
            ..self
        }
    }
}

/// The rules of `n` entries. With `whole` false, only those that may be printed by half.
pub(super) fn rules(n: usize, whole: bool, irrational: bool) -> Vec<Rule> {
    let mut rules = Vec::new();
    if n == 0 || n > MAX_LENGTH {
        return rules;
    }
    rules.extend(central(n as i64));
    if n <= MAX_VARIED {
        rules.extend(newton_cotes(n as i64));
    }
    if irrational || n <= 5 {
        rules.extend(gaussian(n));
    }
    if whole && n <= MAX_VARIED {
        rules.extend(adams(n as i64));
        rules.extend(one_sided(n as i64));
        rules.extend(barycentric(n as i64, irrational));
    }
    rules
}

fn derivative_name(order: i64) -> String {
    let names = [
        "value",
        "first derivative",
        "second derivative",
        "third derivative",
        "fourth derivative",
    ];
    names.get(order as usize).map_or_else(
        || format!("derivative of order {order}"),
        |&name| name.to_owned(),
    )
}

fn stencil(
    halves: impl Iterator<Item = i64>,
    order: i64,
    title: String,
    series: &str,
    cost: f64,
) -> Rule {
    let title = format!("{title} for the {}", derivative_name(order));
    let rarity = 0.5 * (order - 2).max(0) as f64 + f64::from(order == 0);
    Rule::on(
        halves,
        &format!("--derivative {order} --at 0"),
        title,
        series,
        cost + rarity,
    )
}

/// The orders of derivative that tables list for `n` nodes.
fn derivative_orders(n: i64) -> impl Iterator<Item = i64> {
    let highest = if n <= 13 {
        6
    } else if n <= MAX_VARIED as i64 {
        4
    } else {
        2
    };
    (0..n).filter(move |&order| order <= highest || order == n - 1 && n <= 13)
}

fn central(n: i64) -> Vec<Rule> {
    let (kind, cost) = if n % 2 == 1 {
        ("central", 2.0)
    } else {
        ("staggered", 3.0)
    };
    let rule = |order| {
        let halves = (0..n).map(|at| 2 * at + 1 - n);
        stencil(
            halves,
            order,
            format!("the {kind} {n}-point stencil"),
            &format!("{kind} stencils"),
            cost,
        )
        .symmetric()
    };
    derivative_orders(n)
        .filter(|&order| order > 0 || n % 2 == 0)
        .map(rule)
        .collect()
}

fn one_sided(n: i64) -> Vec<Rule> {
    let mut rules = Vec::new();
    // The point of evaluation, in half steps from the first node; -2 and 2n extrapolate.
    for point in (-2..=2 * n).filter(|&point| point != n - 1 || n == 2) {
        let from_end = point.min(2 * (n - 1) - point);
        let (kind, series, cost) = match (from_end, point) {
            (0, 0) => ("forward", "forward stencils", 3.0),
            (0, _) => ("backward", "backward stencils", 3.2),
            (-2, _) if n <= 10 => ("extrapolating", "extrapolations", 5.0),
            _ if point % 2 == 0 && from_end > 0 && (n <= 9 || from_end == 2) => {
                ("off-centre", "off-centre stencils", 5.0)
            }
            _ if point % 2 != 0 && n <= 6 => ("off-centre staggered", "staggered stencils", 7.0),
            _ => continue,
        };
        let has_rule = |&order: &i64| match kind {
            "extrapolating" => order == 0,
            "off-centre staggered" => order <= 1 && order < n - 1,
            "forward" => order > 0,
            // The highest derivative has the same weights at every point.
            _ => order > 0 && (order < n - 1 || kind == "backward"),
        };
        rules.extend(derivative_orders(n).filter(has_rule).map(|order| {
            stencil(
                (0..n).map(|at| 2 * at - point),
                order,
                format!("the {kind} {n}-point stencil"),
                series,
                cost,
            )
        }));
    }
    rules
}

fn newton_cotes(n: i64) -> Vec<Rule> {
    let mut rules = Vec::new();
    // The steps across the interval, and the half steps from its ends to the outer nodes.
    for (kind, steps, margin, cost) in [
        ("closed", n - 1, 0, 2.0),
        ("open", n + 1, 2, 3.5),
        ("midpoint", n, 1, 5.0),
    ] {
        let spans = [
            (0, steps, "with a step of 1", 0.0),
            (0, 1, "on [0, 1]", 0.2),
            (-1, 1, "on [-1, 1]", 0.4),
        ];
        for (from, to, place, extra) in spans.into_iter().filter(|_| steps > 0) {
            let node = |halves: i64| {
                exact_poly::Rational::new(2 * steps * from + halves * (to - from), 2 * steps)
            };
            let (first, last) = (node(margin), node(2 * steps - margin));
            let nodes = if n == 1 {
                first.to_string()
            } else {
                format!("uniform:{n} --interval {first},{last}")
            };
            let nodes = nodes.trim_end_matches(" --interval 0,1");
            let arguments = format!("weights --nodes {nodes} --integral {from},{to}");
            let title = match (kind, n) {
                ("closed", 2) => format!("the trapezoidal rule, {place}"),
                ("closed", 3) => format!("Simpson's rule, {place}"),
                _ => format!("the {kind} {n}-point Newton-Cotes rule, {place}"),
            };
            let source = Source::new(arguments, title, Role::Weights, cost + extra);
            rules.push(
                Rule::new(source, format!("{kind} Newton-Cotes rules, {place}"))
                    .symmetric()
                    .isolated(),
            );
        }
    }
    rules
}

fn adams(n: i64) -> [Rule; 2] {
    [("Bashforth", 0), ("Moulton", 1)].map(|(name, newest)| {
        let title = format!("the Adams-{name} weights of order {n}");
        let halves = (0..n).map(|at| 2 * (newest - at));
        Rule::on(
            halves,
            "--integral 0,1",
            title,
            &format!("Adams-{name} weights"),
            2.5,
        )
        .isolated()
    })
}

/// The node sets of orthogonal polynomials: the name in `--nodes`, the name in words, the cost.
const NODE_SETS: [(&str, &str, f64); 4] = [
    ("gauss", "Gauss-Legendre", 2.5),
    ("lobatto", "Gauss-Lobatto", 3.5),
    ("chebyshev2", "Chebyshev-Lobatto (Clenshaw-Curtis)", 5.0),
    ("chebyshev", "Chebyshev (Fejér)", 5.0),
];

fn gaussian(n: usize) -> Vec<Rule> {
    let mut rules = Vec::new();
    for (set, name, cost) in NODE_SETS {
        if n < 2 && set != "gauss" || n > 33 && set.starts_with("chebyshev") {
            continue;
        }
        let intervals = [("-1,1", 0.0), ("0,1", 1.5), ("-1/2,1/2", 4.0)];
        for (interval, extra) in &intervals[..if n <= 10 && set == "gauss" { 3 } else { 2 }] {
            let nodes = format!("--nodes {set}:{n} --interval {interval}");
            let nodes = nodes.trim_end_matches(" --interval -1,1");
            let place = format!("on [{}]", interval.replace(',', ", "));
            let lists = [
                (format!("nodes {nodes}"), "nodes", Role::Nodes),
                (
                    format!("weights {nodes} --integral {interval}"),
                    "weights",
                    Role::Weights,
                ),
            ];
            for (arguments, what, role) in lists {
                let source = Source::new(
                    arguments,
                    format!("the {n}-point {name} {what} {place}"),
                    role,
                    cost + extra,
                );
                let rule = Rule::new(source, format!("{name} rules {place}")).symmetric();
                rules.push(Rule {
                    nodes: Some(format!("{set}:{n}")),
                    ..rule
                });
            }
        }
    }
    rules
}

fn barycentric(n: i64, irrational: bool) -> Vec<Rule> {
    let mut sets = vec![
        (
            format!("uniform:{n} --interval -1,1"),
            "equally spaced nodes of [-1, 1]".to_owned(),
            5.0,
        ),
        (
            format!("uniform:{n}"),
            "equally spaced nodes of [0, 1]".to_owned(),
            5.2,
        ),
        (list(0..n), "nodes a step of 1 apart".to_owned(), 5.1),
    ];
    let named = NODE_SETS
        .iter()
        .filter(|(set, ..)| irrational || *set == "chebyshev2");
    sets.extend(
        named.map(|(set, name, cost)| (format!("{set}:{n}"), format!("{name} nodes"), cost + 2.0)),
    );
    let rule = |(nodes, name, cost): (String, String, f64)| {
        let title = format!("the barycentric weights on {n} {name}");
        let source = Source::new(
            format!("weights --nodes {nodes} --barycentric"),
            title,
            Role::Other,
            cost,
        );
        let rule = Rule::new(source, format!("barycentric weights on {name}"));
        Rule {
            leeway: Leeway {
                any_scale: true,
                ..rule.leeway
            },
            ..rule
        }
    };
    sets.into_iter().filter(|_| n > 1).map(rule).collect()
}
