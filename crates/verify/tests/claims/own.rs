//! A user's own claims: each kind holds as it should, and fails with one change.

use basis_gen::Request;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;

use crate::{audit, claims, corrections};

fn judged(keys: &str) -> Value {
    let audit = audit(&format!("[[claim]]\n{}", keys.replace("; ", "\n")));
    claims(&audit.unwrap_or_else(|error| panic!("{keys}: {error}"))).remove(0)
}

/// `keys` has `{{right|wrong}}` in one place, and `; ` between its lines.
#[track_caller]
fn holds_until_changed(verdict: &str, keys: &str) {
    let (before, rest) = keys.split_once("{{").unwrap();
    let (choices, after) = rest.split_once("}}").unwrap();
    let (right, wrong) = choices.split_once('|').unwrap();
    assert_eq!(
        judged(&format!("{before}{right}{after}"))["verdict"],
        verdict,
        "{keys}"
    );
    assert_eq!(
        judged(&format!("{before}{wrong}{after}"))["verdict"],
        "refuted",
        "{keys}"
    );
}

#[test]
fn exact_claims_of_every_kind() {
    for keys in [
        "basis = 'bernstein --degree 1 --powers ascending'; matrix = [[1, -1], [0, {{1|2}}]]",
        "basis = 'hermite --nodes 0,1 --to bernstein'; scale = '1/3'; \
         matrix = [[3, 3, 0, 0], [0, 0, 3, 3], [0, 1, 0, 0], [0, 0, {{-1|1}}, 0]]",
        "basis = 'lagrange --nodes 0,h --rows powers'; inverse = true; matrix = [[0, 1], ['{{h|1}}', 1]]",
        "basis = 'lagrange --nodes 0,h'; argument = 'h*t'; matrix = [[-1, 1], ['{{1|h}}', 0]]",
        "basis = 'lagrange --nodes 0,h'; let = { h = '1/4' }; matrix = [[-4, 1], [{{4|1}}, 0]]",
        "basis = 'bspline --degree 1 --knots 0,0,1,3,3'; piece = {{1|0}}; functions = ['(3 - t)/2', '(t - 1)/2']",
        "basis = 'bernstein --degree 1'; terms = [['-t', 1], ['{{t|1}}', 0]]",
        "basis = 'weights --nodes -1,0,1 --derivative 2 --at 0'; row = [1, {{-2|2}}, '?']",
        "basis = 'nodes --nodes lobatto:4'; row = [-1, '-sqrt(1/5)', 'sqrt({{5|6}})/5', 1]",
        "basis = 'lagrange --nodes 0,sqrt(2)'; functions = ['1 - t/sqrt(2)', 't*sqrt(2)/{{2|4}}']",
        "basis = 'lagrange --nodes 0,1 --tensor'; first = 2; functions = ['t*(1 - u)', 't*{{u|t}}']",
        "basis = 'bernstein --degree 2'; blossom = ['a', 'b']; first = 1; functions = ['a + b - {{2*|}}a*b']",
        "basis = 'bernstein --degree 1'; functions = ['1 - t', '(t^2 + t)/(t + {{1|2}})']",
        "basis = 'bernstein --degree 2'; exact = 'f0 + f1'; variable = 't'; printed = '1 - t^{{2|3}}'",
        "basis = 'lagrange --nodes a,b'; exact = 'm1_0'; printed = '1/({{b - a|a - b}})'",
        "let = { r = '(1 - r)*a + r*b = t', s = '1 - r' }; exact = 's'; printed = '(b - t)/(b - {{a|t}})'",
        "exact = 't^2'; blossom = ['a', 'b', 'c']; printed = '(a*b + a*c + b*c)/{{3|2}}'",
        "exact = '10^30 + 1'; printed = 100000000000000000000000000000{{1|0}}",
        "points = [[1, 1, 0], [3, 1, 1], [1, 2, 5]]; polynomial = '(x - 1)/2 + {{5|4}}*(y - 1)'",
        "points = [[1, 1, 0], [3, 1, 1], [1, 2, 5]]; unknowns = ['fy', 'fx']; solution = [5, {{0.5|0.2}}]",
        "points = [[1, 1, 0], [3, 1, 1], [1, 2, 5]]; unknowns = ['fx', 'fy']; \
         system = [[2, 0], [0, 1]]; rhs = [1, {{5|4}}]",
    ] {
        holds_until_changed("confirmed", keys);
    }
}

#[test]
fn rounded_claims_of_every_kind() {
    for keys in [
        // TOML would read both as one float.
        "exact = '1/3'; printed = 0.33333333333333333333333{{3|4}}",
        "exact = '1/3'; printed = 0.33{{|0}}",
        "basis = 'weights --nodes gauss:7 --integral -1,1'; \
         row = [0.1295, 0.2797, 0.3818300505051{{1|2}}89449504, 0.418, 0.3818, 0.2797, 0.1295]",
        "basis = 'nodes --nodes gauss:4'; \
         row = ['-sqrt(3/7 + 2/7*sqrt(6/5))', -0.34, 'sqrt(3/7 {{-|+}} 2/7*sqrt(6/5))', 0.861]",
        "basis = 'weights --nodes 0,1,2 --integral 0,2'; scale = {{0.3333|0.3343}}; row = [1, 4, 1]",
        "basis = 'bspline --degree 3'; functions = ['{{0.1667|0.1677}}*(1 - t)^3']",
    ] {
        holds_until_changed("rounded", keys);
    }
}

#[test]
fn the_exact_value_is_the_one_under_the_printed_scale() {
    let claim =
        judged("basis = 'weights --nodes 0,1,2 --integral 0,2'; scale = '1/3'; row = [1, 3, 1]");
    assert_eq!(corrections(&claim), ["0,1: 3 → 4 (one digit)"]);
}

#[test]
fn a_term_under_the_wrong_power_is_named() {
    let claim = judged("basis = 'bernstein --degree 2'; functions = ['t^3 - 2*t + 1']");
    assert_eq!(
        corrections(&claim),
        ["0,null: 1 → 0 (exponent)", "0,0: 0 → 1 (exponent)"]
    );
    assert_eq!(claim["wrong"][0]["remark"], "t^3 for t^2");
}

#[test]
fn what_cannot_be_lined_up_is_never_confirmed() {
    for keys in [
        "matrix = []",
        "matrix = [[-1, 1]]",
        "matrix = [[-1, 1], [1]]",
        "matrix = [[-1, 1, 0], [1, 0, 0]]",
        "matrix = [[-1, '?'], ['?', '?']]",
        "functions = []",
        "functions = ['1 - t', 't', '0']",
        "first = 4000000000; functions = ['t']",
    ] {
        let claim = judged(&format!("basis = 'bernstein --degree 1'; {keys}"));
        assert_eq!(claim["verdict"], "unreadable", "{keys}");
    }
}

const FAMILIES: [&str; 8] = [
    "lagrange --nodes 0,1/3,-2,5",
    "lagrange --nodes gaps:3",
    "hermite --nodes 0,sqrt(2) --derivatives 2,1",
    "conditions \"f(0)\" \"f'(1)\" \"int(0,2)\"",
    "bspline --degree 3 --knots 0,0,0,0,1,3,4,4,4,4 --span 1",
    "cardinal --slope s",
    "bernstein --degree 1 --tensor",
    "hermite --nodes 0,1 --differentiate 1",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn one_damaged_entry_is_found_and_no_other(
        family in prop::sample::select(&FAMILIES[..]),
        rows in prop::sample::select(&["functions", "powers"][..]),
        powers in prop::sample::select(&["descending", "ascending"][..]),
        place: [prop::sample::Index; 2],
    ) {
        let basis = format!("{family} --rows {rows} --powers {powers}");
        let json = format!("{basis} --format json").parse::<Request>().unwrap().render().unwrap();
        let mut matrix = serde_json::from_str::<Value>(&json).unwrap()["matrix"].take();
        let claim = |matrix: &Value| judged(&format!("basis = {basis:?}; matrix = {matrix}"));
        prop_assert_eq!(&claim(&matrix)["verdict"], "confirmed");

        let i = place[0].index(matrix.as_array().unwrap().len());
        let j = place[1].index(matrix[i].as_array().unwrap().len());
        let right = matrix[i][j].take();
        matrix[i][j] = format!("{} + 1/7", right.as_str().unwrap()).into();
        let wrong = claim(&matrix)["wrong"].take();
        prop_assert_eq!(wrong.as_array().unwrap().len(), 1);
        prop_assert_eq!([&wrong[0]["row"], &wrong[0]["col"], &wrong[0]["exact"]], [&i.into(), &j.into(), &right]);
    }
}
