//! The matrices that are tried against a table of a given size, before any is recovered from it.

use super::list;

use super::reading::{Role, Source};

/// Past this many rows only the families with a single member of each size are tried.
const MAX_VARIED: usize = 20;

/// Past this many rows a table is identified only with `--as`.
const MAX_ROWS: usize = 128;

/// How the rows and columns of an exact matrix may be reordered in print.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Freedom {
    /// The functions may be reversed, and so may the powers.
    Basis,
    /// As a basis, and the sixteen functions may be grouped in other ways.
    Bicubic,
    /// Rows and columns belong to the same nodes or points, and are reversed together.
    Together,
}

#[derive(Clone, Debug)]
pub(super) struct Candidate {
    pub(super) source: Source,
    pub(super) freedom: Freedom,
}

impl Candidate {
    pub(super) fn basis(arguments: impl Into<String>, title: impl Into<String>, cost: f64) -> Self {
        Self {
            source: Source::new(arguments, title, Role::Basis, cost),
            freedom: Freedom::Basis,
        }
    }

    /// The same family under one more option.
    fn with(&self, option: &str, title: String, cost: f64) -> Self {
        let arguments = format!("{} {option}", self.source.arguments);
        Self {
            source: Source::new(arguments, title, Role::Other, self.source.cost + cost),
            ..*self
        }
    }
}

/// What can be seen of a matrix at a glance, which spares deriving the costly candidates.
#[derive(Clone, Copy)]
pub(super) struct Looks {
    pub(super) irrational: bool,
    /// Whether most rows or most columns sum to zero, as in any Lagrange or differentiation matrix.
    pub(super) balanced: bool,
    /// Whether most entries are as large as their opposites, as in a differentiation matrix.
    pub(super) centrosymmetric: bool,
}

/// The matrices that may be printed with `rows` rows and `columns` columns, or the other way.
pub(super) fn candidates(
    rows: usize,
    columns: usize,
    symbols: &[String],
    looks: Looks,
) -> Vec<Candidate> {
    let irrational = looks.irrational && looks.balanced;
    let n = rows.max(columns);
    if rows.min(columns) < 2 || n > MAX_ROWS {
        return Vec::new();
    }
    let mut found = Vec::new();
    if rows == columns {
        found.extend(plain(n));
    }
    if rows == columns && n <= MAX_VARIED {
        found.extend(lagrange_variants(n, irrational && !looks.centrosymmetric));
        found.extend(clamped(n - 1));
        found.extend(symbolic(n, symbols));
        found.extend(tensors(n));
        found.extend(conversions(n));
    }
    if rows == columns && n <= 2 * MAX_VARIED && (looks.centrosymmetric || n <= 4) {
        found.extend(differentiation(n, irrational));
    }
    // A matrix of derivatives is narrower, or is padded to the square with zeros.
    for order in (1..=2)
        .filter(|&order| (3..=8).contains(&n) && [0, order].contains(&rows.abs_diff(columns)))
    {
        let name = ["first", "second"][order - 1];
        found.extend(plain(n).iter().filter(|_| n >= order + 2).map(|basis| {
            let title = format!("the {name} derivatives of {}", basis.source.title);
            let mut derivative = basis.with(&format!("--differentiate {order}"), title, 4.0);
            derivative.source.role = Role::Basis;
            derivative
        }));
    }
    found
}

pub(crate) fn degree_name(degree: usize) -> String {
    let names = [
        "constant",
        "linear",
        "quadratic",
        "cubic",
        "quartic",
        "quintic",
    ];
    names
        .get(degree)
        .map_or_else(|| format!("degree-{degree}"), |&name| name.to_owned())
}

/// The families on their usual interval.
fn plain(n: usize) -> Vec<Candidate> {
    let (degree, name) = (n - 1, degree_name(n - 1));
    let title = format!("the Lagrange matrix on {n} equally spaced nodes of [0, 1]");
    let mut found = vec![Candidate::basis(
        format!("lagrange --nodes uniform:{n}"),
        title,
        2.0,
    )];
    if n > 2 {
        let title = format!("the {name} Bézier matrix");
        found.push(Candidate::basis(
            format!("bernstein --degree {degree}"),
            title,
            1.0,
        ));
        let title = format!("the uniform {name} B-spline matrix");
        found.push(Candidate::basis(
            format!("bspline --degree {degree}"),
            title,
            1.0,
        ));
    }
    if n == 4 {
        found.push(Candidate::basis("cardinal", "the Catmull-Rom matrix", 1.0));
        let title = "the cubic Hermite matrix, with the tangents between the points";
        found.push(Candidate::basis(
            r#"conditions "f(0)" "f'(0)" "f'(1)" "f(1)""#,
            title,
            3.0,
        ));
    }
    if n == 6 {
        let title = "the quintic Hermite matrix, with the derivatives between the points";
        let conditions = r#"conditions "f(0)" "f'(0)" "f''(0)" "f''(1)" "f'(1)" "f(1)""#;
        found.push(Candidate::basis(conditions, title, 3.0));
    }
    found.extend(hermite(n, "", 1.0));
    found
}

/// Every Hermite matrix of `n` rows with as many derivatives at each of its uniform nodes.
fn hermite(n: usize, interval: &str, cost: f64) -> Vec<Candidate> {
    let mut found = Vec::new();
    for count in (2..=n / 2).filter(|&count| n.is_multiple_of(count)) {
        let order = n / count - 1;
        if n > MAX_VARIED && order > 1 && count > 2 {
            continue;
        }
        let nodes = match (count, interval) {
            (2, "") => "0,1".to_owned(),
            (2, ends) => ends.to_owned(),
            (_, "") => format!("uniform:{count}"),
            (_, ends) => format!("uniform:{count} --interval {ends}"),
        };
        let derivatives = if order == 1 {
            String::new()
        } else {
            format!(" --derivatives {order}")
        };
        let arguments = format!("hermite --nodes {nodes}{derivatives}");
        let title = format!("the {} Hermite matrix on {count} nodes", degree_name(n - 1));
        let by_node = format!("{title}, grouped by node");
        found.push(Candidate::basis(&arguments, title, cost));
        found.push(Candidate::basis(
            format!("{arguments} --group node"),
            by_node,
            cost + 0.5,
        ));
    }
    found
}

fn lagrange_variants(n: usize, irrational: bool) -> Vec<Candidate> {
    let lagrange = |nodes: String, cost| {
        let title = format!(
            "the Lagrange matrix on the nodes {}",
            nodes.replace(" --interval ", " of ")
        );
        Candidate::basis(format!("lagrange --nodes {nodes}"), title, cost)
    };
    let n = n as i64;
    let mut firsts = vec![0, 1, -((n - 1) / 2), -(n / 2), 1 - n];
    firsts.sort_unstable();
    firsts.dedup();
    let mut found: Vec<_> = firsts
        .into_iter()
        .map(|first| lagrange(list(first..first + n), 4.0))
        .collect();
    found.push(lagrange(format!("uniform:{n} --interval -1,1"), 4.5));
    found.extend(hermite(n as usize, "-1,1", 5.0));
    for set in ["gauss", "lobatto", "chebyshev", "chebyshev2"]
        .iter()
        .filter(|_| irrational)
    {
        found.push(lagrange(format!("{set}:{n}"), 6.0));
        found.push(lagrange(format!("{set}:{n} --interval 0,1"), 7.0));
    }
    found
}

/// The spans near the ends of a B-spline with clamped, uniform knots.
fn clamped(degree: usize) -> Vec<Candidate> {
    let mut found = Vec::new();
    // From `degree - 1` spans away, an end no longer changes the matrix.
    let far = if degree <= 5 { degree } else { 0 };
    for (before, after) in (0..far).flat_map(|before| (0..far).map(move |after| (before, after))) {
        if before + after == 0 || before + after == 2 * (degree - 1) {
            continue;
        }
        let spans = before + after + 1;
        let knots = list((0..=spans + 2 * degree).map(|at| at.saturating_sub(degree).min(spans)));
        let arguments =
            format!("bspline --degree {degree} --knots {knots} --span {before} --local");
        let place = match (before, after) {
            (_, after) if after == degree - 1 => format!("span {before} from the start"),
            (before, _) if before == degree - 1 => format!("span {after} from the end"),
            _ => format!("span {before} of {spans}"),
        };
        let title = format!(
            "the clamped {} B-spline matrix, {place}",
            degree_name(degree)
        );
        found.push(Candidate::basis(arguments, title, 5.0));
    }
    found
}

/// Lagrange and Hermite matrices on nodes made of the table's own symbols.
fn symbolic(n: usize, symbols: &[String]) -> Vec<Candidate> {
    let mut found = Vec::new();
    for (family, count) in [("Lagrange", n), ("Hermite", n / 2)] {
        if n > 6 || family == "Hermite" && (n % 2 == 1 || n < 4) {
            continue;
        }
        let nodes = match symbols {
            [] => continue,
            _ if symbols.len() == count => symbols.join(","),
            _ if symbols.len() + 1 == count => list(
                std::iter::once("0".to_owned())
                    .chain((1..count).map(|end| symbols[..end].join("+"))),
            ),
            [step] => list((0..count).map(|at| format!("{at}*{step}"))).replacen(
                &format!("0*{step},1*"),
                "0,",
                1,
            ),
            _ => continue,
        };
        let title = format!("the {family} matrix on the nodes {nodes}");
        let nodes = if nodes.contains('*') {
            format!("\"{nodes}\"")
        } else {
            nodes
        };
        let basis = Candidate::basis(
            format!("{} --nodes {nodes}", family.to_lowercase()),
            &title,
            6.0,
        );
        if family == "Hermite" {
            let mut by_node = basis.with("--group node", format!("{title}, grouped by node"), 0.5);
            by_node.source.role = Role::Basis;
            found.push(by_node);
        }
        found.push(basis);
    }
    found
}

fn tensors(n: usize) -> Vec<Candidate> {
    let side = n.isqrt();
    let mut factors = if side * side == n {
        plain(side)
    } else {
        Vec::new()
    };
    if side == 3 || side == 4 {
        factors.extend(
            lagrange_variants(side, false)
                .into_iter()
                .filter(|_| side * side == n),
        );
    }
    let tensor = |basis: Candidate| {
        let title = format!("the tensor product of {} with itself", basis.source.title);
        let mut tensor = basis.with("--tensor", title, 2.0);
        if basis.source.arguments == "hermite --nodes 0,1" {
            tensor.freedom = Freedom::Bicubic;
            tensor.source.title = "the bicubic Hermite matrix".into();
            tensor.source.cost -= 2.0;
        }
        tensor
    };
    factors.into_iter().map(tensor).collect()
}

/// The matrices that change a basis to Bézier form and back, and those that state its conditions.
fn conversions(n: usize) -> Vec<Candidate> {
    let mut found = Vec::new();
    let inverse = |forward: &Candidate, title| {
        let mut back = forward.clone();
        back.source = Source {
            inverted: true,
            title,
            role: Role::Other,
            ..back.source
        };
        back.source.cost += 3.0;
        back
    };
    for basis in plain(n).into_iter().filter(|_| (3..=8).contains(&n)) {
        let title = &basis.source.title;
        found.push(inverse(&basis, format!("the inverse of {title}")));
        if !basis.source.arguments.starts_with("bernstein") {
            let mut forward = basis.with("--to bernstein", format!("{title}, in Bézier form"), 3.0);
            forward.freedom = Freedom::Together;
            found.push(inverse(
                &forward,
                format!("the conversion from Bézier form to {title}"),
            ));
            found.push(forward);
        }
    }
    found
}

fn differentiation(n: usize, irrational: bool) -> Vec<Candidate> {
    let mut sets = vec![
        (list(0..n), 3.0),
        (format!("uniform:{n} --interval -1,1"), 4.0),
        (format!("uniform:{n}"), 4.0),
    ];
    for set in ["chebyshev2", "lobatto", "gauss", "chebyshev"]
        .iter()
        .filter(|_| irrational || n <= 4)
    {
        sets.push((format!("{set}:{n}"), 3.5));
        sets.push((format!("{set}:{n} --interval 0,1"), 5.0));
    }
    let mut found = Vec::new();
    for ((nodes, cost), order) in sets
        .iter()
        .flat_map(|set| [(set, 1), (set, 2)])
        .filter(|(_, order)| order + 1 < n)
    {
        let arguments = format!("weights --nodes {nodes} --derivative {order} --at nodes");
        let which = if order == 1 {
            "differentiation"
        } else {
            "second-derivative"
        };
        let title = format!(
            "the {which} matrix on the nodes {}",
            nodes.replace(" --interval ", " of ")
        );
        let source = Source::new(arguments, title, Role::Weights, cost + order as f64);
        found.push(Candidate {
            source,
            freedom: Freedom::Together,
        });
    }
    found
}
