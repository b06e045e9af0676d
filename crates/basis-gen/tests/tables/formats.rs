//! What the formats print.

use basis_gen::Request;
use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::{csv, printed};

fn snapshot(name: &str, commands: &[&str]) {
    let pages: Vec<String> = commands
        .iter()
        .map(|command| format!("$ basis-gen {command}\n{}", printed(command)))
        .collect();
    insta::with_settings!({ snapshot_path => "../../../../snapshots/tables", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, pages.join("\n"));
    });
}

fn parsed(command: &str) -> Value {
    serde_json::from_str(&printed(&format!("{command} --format json"))).unwrap()
}

#[test]
fn general_matrices_stay_factored() {
    snapshot(
        "general",
        &[
            "lagrange --nodes symbolic:3",
            "lagrange --nodes symbolic:4",
            "lagrange --nodes gaps:3 --format latex",
            "lagrange --nodes gaps:4",
            "hermite --nodes symbolic:2",
            "hermite --nodes 0,h,2*h",
            "bspline --degree 3 --knots symbolic:8 --span 3 --to bernstein",
        ],
    );
}

#[test]
fn chord_length_matrices_are_exact() {
    snapshot(
        "chord-lengths",
        &[
            "lagrange --nodes chord:examples/points.csv --interval lengths",
            "lagrange --nodes chord:examples/points.csv",
            "hermite --nodes chord:examples/points.csv --interval lengths",
            "cardinal --nodes centripetal:examples/points.csv --numbers digits:8",
        ],
    );
}

#[test]
fn every_kind_of_table_states_its_convention() {
    snapshot(
        "layouts",
        &[
            "cardinal --rows powers --powers ascending --name CATMULL_ROM",
            "hermite --nodes 0,1 --tensor",
            "mixed --nodes uniform:6 --to bernstein",
            "bspline --degree 1 --knots 0,0,1,3,3 --local --format json",
            "weights --nodes lobatto:4 --derivative 1 --at nodes --format latex",
            "scattered examples/scattered.csv --degree 2 --format latex --numbers digits:4",
        ],
    );
}

#[test]
fn json_has_the_promised_fields() {
    let line = parsed("lagrange --nodes uniform:2");
    assert_eq!(
        [&line["version"], &line["nodes"], &line["matrix"]],
        [
            &json!(1),
            &json!(["0", "1"]),
            &json!([["-1", "1"], ["1", "0"]])
        ]
    );
    let piece = &parsed("mixed --nodes uniform:6")["pieces"][2];
    assert_eq!(
        [&piece["interval"], &piece["first"]],
        [&json!(["3/5", "1"]), &json!(3)]
    );
    assert_eq!(
        parsed("mixed --nodes uniform:3")["pieces"]
            .as_array()
            .unwrap()
            .len(),
        1
    );
    assert_eq!(
        parsed("mixed --nodes uniform:6 --tensor")["pieces"][5]["u_first"],
        json!(3)
    );
    assert!(
        parsed("scattered examples/scattered.csv --degree 2")["polynomial"]
            .as_str()
            .unwrap()
            .starts_with("3 + ")
    );
}

#[test]
fn a_streamed_table_is_the_collected_one() {
    let command = "hermite --nodes 0,1/3,-2,0.7,5,6,7,8,9,10,11";
    let transposed = csv(&format!("{command} --rows powers"));
    let columns: Vec<Vec<&str>> = transposed
        .split("; ")
        .map(|row| row.split(',').collect())
        .collect();
    let rows: Vec<Vec<&str>> = (0..22)
        .map(|i| columns.iter().map(|column| column[i]).collect())
        .collect();
    assert_eq!(parsed(command)["matrix"], json!(rows));
    assert_eq!(
        csv(command),
        rows.iter()
            .map(|row| row.join(","))
            .collect::<Vec<_>>()
            .join("; ")
    );
}

#[test]
fn latex_leaves_bmatrix_past_ten_columns() {
    assert!(printed("lagrange --nodes uniform:10 --format latex").contains(r"\begin{bmatrix}"));
    assert!(
        printed("lagrange --nodes uniform:11 --format latex").contains(r"\begin{array}{*{11}{c}}")
    );
}

#[test]
fn a_symbol_named_t_does_not_become_the_parameter() {
    assert_eq!(
        parsed("lagrange --nodes 0,t")["column_labels"],
        json!(["u", "1"])
    );
}

#[test]
fn a_plot_has_a_curve_and_a_legend_entry_for_each_function() {
    let plot = printed("bspline --degree 2 --knots 0,0,0,1,2,2,2 --format svg");
    assert_eq!(
        (
            plot.matches("<title>P").count(),
            plot.matches(">P3</text>").count()
        ),
        (4, 1)
    );
    // The line 1 − t runs from the top left to the axis on the right, whatever the nodes' offset.
    for nodes in ["0,1", "1e6,1e6+1e-3"] {
        let plot = printed(&format!("lagrange --nodes {nodes} --format svg"));
        assert!(
            plot.contains("M70.0,63.5 ")
                && plot.contains(" 340.0,218.0 ")
                && plot.contains(" 610.0,372.5\""),
            "{plot}"
        );
    }
}

#[test]
fn the_users_text_stays_text() {
    let name = "a<b>&^^M\\def.txt";
    std::fs::write(
        std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name),
        "0\n1\n",
    )
    .unwrap();
    let request = Request::new("lagrange")
        .unwrap()
        .with("nodes", &format!("@{name}"))
        .unwrap()
        .relative_to(env!("CARGO_TARGET_TMPDIR"));
    let rendered = |format| {
        request
            .clone()
            .with("format", format)
            .unwrap()
            .render()
            .unwrap()
    };
    assert!(rendered("svg").contains("a&lt;b&gt;&amp;"));
    assert!(!rendered("latex").contains("^^"));
}

#[test]
fn a_request_parses_from_what_it_prints() {
    let request: Request = r#"basis-gen conditions "f'(0)" 'f(1 + 1)' --tensor --name=K"#
        .parse()
        .unwrap();
    assert_eq!(
        request.to_string(),
        r#"conditions "f'(0) f(1 + 1)" --tensor --name K"#
    );
    assert_eq!(request.to_string().parse::<Request>().unwrap(), request);
}
