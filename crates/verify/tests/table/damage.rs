//! Whatever `basis-gen` emits reads back, and an entry that is damaged is found, and no other.

use basis_gen::Request;
use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};
use proptest::test_runner::{Config, RngSeed};
use verify::table::{Audit, Options, audit};

use crate::{claims, digests};

/// Each format, with the extension of its files.
const FORMATS: [(&str, &str); 9] = [
    ("text", "txt"),
    ("latex", "tex"),
    ("json", "json"),
    ("csv", "csv"),
    ("rust", "rs"),
    ("c", "c"),
    ("python", "py"),
    ("matlab", "m"),
    ("mathematica", "wl"),
];

/// Distinct nodes in ascending order.
fn nodes(count: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = String> {
    let pool = vec![
        "-2", "-1", "-1/2", "0", "1/4", "1/3", "3/5", "1", "3/2", "2", "3", "5",
    ];
    subsequence(pool, count).prop_map(|nodes| nodes.join(","))
}

/// Lagrange, Hermite and spline matrices of 4×4 or more.
fn basis() -> impl Strategy<Value = String> {
    prop_oneof![
        (4..=9).prop_map(|n| format!("lagrange --nodes uniform:{n}")),
        nodes(4..=6).prop_map(|nodes| format!("lagrange --nodes {nodes}")),
        (nodes(2..=3), select(vec!["derivative", "node"]))
            .prop_map(|(nodes, group)| format!("hermite --nodes {nodes} --group {group}")),
        (nodes(2..=2), select(vec!["2", "3", "1,2", "2,0"]))
            .prop_map(|(nodes, orders)| format!("hermite --nodes {nodes} --derivatives {orders}")),
        (select(vec!["bernstein", "bspline"]), 3..=6)
            .prop_map(|(family, degree)| format!("{family} --degree {degree}")),
        (0..4).prop_map(|span| format!(
            "bspline --degree 3 --knots 0,0,0,0,1,2,3,4,4,4,4 --span {span} --local"
        )),
        nodes(8..=8).prop_map(|knots| format!("bspline --degree 3 --knots {knots} --span 3")),
        select(vec!["1/2", "1", "1/4", "0.7"])
            .prop_map(|slope| format!("cardinal --slope {slope}")),
        nodes(4..=4).prop_map(|nodes| format!("cardinal --nodes {nodes}")),
    ]
}

fn any_family() -> impl Strategy<Value = String> {
    let others = vec![
        "lagrange --nodes uniform:3",
        "bernstein --degree 2 --tensor",
        "hermite --nodes 0,1 --tensor",
        "hermite --nodes 0,2 --to bernstein",
        "bspline --degree 4 --differentiate 1",
        r#"conditions "f(0)" "f''(1/2)" "f(1)" "int(0,2)""#,
        "weights --nodes 0,1,3,4 --derivative 1 --at nodes",
    ];
    let rules = select(vec![
        "--derivative 2 --at 1/7",
        "--integral 0,1",
        "--barycentric",
    ]);
    prop_oneof![
        basis(),
        select(others).prop_map(String::from),
        (nodes(4..=7), rules).prop_map(|(nodes, what)| format!("weights --nodes {nodes} {what}"))
    ]
}

/// A table as a file, without the heading that names its command.
#[derive(Clone, Debug)]
struct Emitted {
    arguments: String,
    file_name: String,
    text: String,
    shape: (usize, usize),
}

fn emitted(family: impl Strategy<Value = String>) -> impl Strategy<Value = Emitted> {
    let numbers = select(vec!["exact", "exact", "f64"]);
    (family, select(&FORMATS[..]), numbers, any::<[bool; 2]>()).prop_map(
        |(arguments, (format, extension), numbers, [transposed, ascending])| {
            let has_powers = !arguments.starts_with("weights") && !arguments.contains("--to");
            let layout = [
                (transposed, " --rows powers"),
                (ascending && has_powers, " --powers ascending"),
            ];
            let layout: String = layout
                .iter()
                .filter(|option| option.0)
                .map(|option| option.1)
                .collect();

            let render = |format| {
                format!("{arguments}{layout} --numbers {numbers} --format {format}")
                    .parse::<Request>()?
                    .render()
            };
            let csv = render("csv").unwrap();
            let shape = (
                csv.lines().count(),
                csv.lines().next().unwrap().split(',').count(),
            );
            let text = render(format).unwrap().replace("basis-gen ", "");
            Emitted {
                arguments,
                file_name: format!("m.{extension}"),
                text,
                shape,
            }
        },
    )
}

impl Emitted {
    /// Where each entry's first digits are, row by row; found without the reader under test.
    fn entries(&self) -> Vec<usize> {
        let marks = ["\"matrix\"", "\\begin{", " = [", " = {", " [ "];
        let start = marks
            .iter()
            .find_map(|mark| self.text.find(mark))
            .unwrap_or(0);
        let start = match self.text[start..].find(['\n']) {
            Some(end) if self.text[start..].starts_with("\\begin") => start + end,
            _ => start,
        };
        let mut entries = Vec::new();
        let (mut in_entry, mut in_label, mut in_comment) = (false, false, false);
        for (at, c) in self.text[start..].char_indices() {
            let (before, rest) = self.text.split_at(start + at);
            in_comment = in_comment && c != '\n'
                || ["//", "/*", "#", "%", "(*"]
                    .iter()
                    .any(|mark| rest.starts_with(mark));
            in_label = self.file_name.ends_with("txt") && (c == '\n' || in_label && c != '[');
            let is_inner_comma = c == ','
                && before.rfind('(') > before.rfind(')')
                && before.rfind('(') > before.rfind('[');
            in_entry &= !(",&\n".contains(c) && !is_inner_comma
                || c == ' ' && !before.ends_with(['/', ',']) && !rest.starts_with(" /"));
            if c.is_ascii_digit() && !in_entry && !in_label && !in_comment {
                entries.push(start + at);
                in_entry = true;
            }
        }
        entries.truncate(self.shape.0 * self.shape.1);
        entries
    }

    /// The text with `by` added to one entry's first number, and that entry's row and column.
    fn damaged(&self, which: Index, by: u128) -> (String, (usize, usize)) {
        let entries = self.entries();
        assert_eq!(entries.len(), self.shape.0 * self.shape.1, "{}", self.text);
        let index = which.index(entries.len());
        let (before, rest) = self.text.split_at(entries[index]);
        let (digits, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap());
        let text = format!("{before}{}{after}", digits.parse::<u128>().unwrap() + by);
        // A list is a row, however it is set out.
        let columns = if self.shape.1 == 1 {
            self.shape.0
        } else {
            self.shape.1
        };
        (text, (index / columns, index % columns))
    }

    fn check(&self, options: Options, which: Index, by: u128) -> Result<(), TestCaseError> {
        let options = options.file_name(&self.file_name);
        let audit = |text: &str| {
            audit(text, &options).map_err(|error| TestCaseError::fail(format!("{error}\n{text}")))
        };
        let whole = audit(&self.text)?;
        prop_assert!(
            whole.verdict().holds() && !digests(&whole)[0].contains("times"),
            "{:?}\n{}",
            digests(&whole),
            self.text
        );
        let (text, place) = self.damaged(which, by);
        let damaged = audit(&text)?;
        prop_assert_eq!(
            wrong_places(&damaged),
            [place],
            "{:?}\n{}",
            digests(&damaged),
            text
        );
        prop_assert!(
            audit(&damaged.fixed())?.verdict().holds(),
            "{}",
            damaged.fixed()
        );
        Ok(())
    }
}

fn wrong_places(audit: &Audit) -> Vec<(usize, usize)> {
    let wrong = claims(audit)
        .into_iter()
        .flat_map(|claim| claim["wrong"].as_array().unwrap().clone());
    wrong
        .map(|entry| {
            (
                entry["row"].as_u64().unwrap() as usize,
                entry["col"].as_u64().unwrap() as usize,
            )
        })
        .collect()
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(7), failure_persistence: None, max_shrink_iters: 0, ..Config::with_cases(cases()) })]

    #[test]
    fn damage_is_found_when_the_family_is_stated(table in emitted(any_family()), which: Index, by in 1..6_u128) {
        table.check(Options::default().stated(&table.arguments), which, by)?;
    }

    #[test]
    fn damage_to_a_basis_is_found_with_no_hint(table in emitted(basis()), which: Index, by in 1..6_u128) {
        table.check(Options::default(), which, by)?;
    }
}

/// Few enough to be quick; `PROPTEST_CASES` asks for more.
fn cases() -> u32 {
    std::env::var("PROPTEST_CASES")
        .ok()
        .and_then(|cases| cases.parse().ok())
        .unwrap_or(40)
}

#[test]
fn irrational_and_piecewise_tables_read_back_in_every_format() {
    let families = [
        "lagrange --nodes lobatto:4",
        "lagrange --nodes 0,sqrt(2),sqrt(2)+sqrt(5),3+sqrt(2)+sqrt(5)",
        "weights --nodes gauss:5 --integral -1,1 --numbers digits:30",
        "weights --nodes chebyshev2:5 --derivative 1 --at nodes --numbers f32",
        "nodes --nodes gauss:4",
        "mixed --nodes uniform:6",
        "bspline --degree 2 --knots 0,0,0,1,3,3,3",
    ];
    for (arguments, (format, extension)) in families
        .iter()
        .flat_map(|family| FORMATS.map(|format| (family, format)))
    {
        let request: Request = format!("{arguments} --format {format}").parse().unwrap();
        // Not every format takes every table.
        let Ok(text) = request.render() else { continue };
        let options = Options::default()
            .file_name(format!("m.{extension}"))
            .stated(*arguments);
        let audit = audit(&text, &options).unwrap_or_else(|error| panic!("{error}\n{text}"));
        let blocks = request.table().unwrap().blocks().len();
        assert_eq!(
            audit
                .verdicts()
                .map(|verdict| verdict.holds())
                .collect::<Vec<_>>(),
            vec![true; blocks],
            "{text}"
        );
    }
}
