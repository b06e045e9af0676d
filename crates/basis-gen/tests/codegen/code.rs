//! The text of generated code, and what is refused.

use std::fs;

use basis_gen::Request;

use crate::{printed, refusal, snapshot};

const FORMATS: [&str; 5] = ["rust", "c", "python", "matlab", "mathematica"];

#[test]
fn each_language_has_its_page() {
    let commands = [
        "lagrange --nodes uniform:4 --evaluator",
        "bspline --degree 2 --knots 0,0,0,1/3,1,1,1 --local --numbers exact --name SPLINE --evaluator",
        "lagrange --nodes gaps:3 --evaluator",
        "weights --nodes gauss:3 --integral -1,1 --numbers digits:20",
    ];
    for format in FORMATS {
        let parts = commands.map(|command| printed(&format!("{command} --format {format}")));
        snapshot(format, &parts.join("\n\n"));
    }
}

#[test]
fn what_has_no_meaning_is_refused() {
    let commands = [
        "lagrange --nodes 0,sqrt(2) --format rust --numbers exact",
        "lagrange --nodes 0,sqrt(2) --format python",
        "nodes --nodes 2^127 --format rust --numbers exact",
        "nodes --nodes 2^63 --format c --numbers exact",
        "nodes --nodes 1e309 --format rust",
        "nodes --nodes 1e-46 --format c --numbers f32",
        "nodes --nodes 1e-400 --format rust --numbers digits:5",
        "nodes --nodes 1e-400 --format matlab",
        "nodes --nodes 0,1e400*h --format rust",
        "nodes --nodes 0,1 --format rust --evaluator",
        "mixed --nodes uniform:6 --to bernstein --interval 0,1 --format c",
        "bernstein --degree 1 --format rust --name fn",
        "lagrange --nodes 0,h --format rust --name TYPE",
        "bernstein --degree 1 --format c --name class",
        "bernstein --degree 1 --format python --name t --evaluator",
        "bernstein --degree 1 --format mathematica --name D",
        "bernstein --degree 1 --format mathematica --name MY_TABLE",
    ];
    let page = commands.map(|command| format!("$ basis-gen {command}\n{}\n", refusal(command)));
    snapshot("refusals", &page.join("\n"));
}

#[test]
fn exact_tables_take_the_smallest_integer_type() {
    let cases = [
        ("2^31-1", "i32"),
        ("-2^31", "i32"),
        ("2^31", "i64"),
        ("1/2^31", "i64"),
        ("-2^31-1", "i64"),
        ("-2^63", "i64"),
        ("2^63", "i128"),
        ("-2^127", "i128"),
    ];
    for (value, kind) in cases {
        let code = printed(&format!(
            "nodes --nodes {value} --format rust --numbers exact"
        ));
        assert_eq!(
            code.matches(&format!(": [[{kind}; 1]; 1] =")).count(),
            2,
            "{code}"
        );
    }
}

#[test]
fn an_f32_is_rounded_once() {
    let code = |format| {
        printed(&format!(
            "nodes --nodes 1+2^-24+2^-60 --numbers f32 --format {format}"
        ))
    };
    assert!(code("rust").contains("[1.0000001]"));
    assert!(code("c").contains("{1.0000001f}"));
    assert!(code("python").contains("[1.0000001192092896]"));
}

#[test]
fn mathematica_spells_roots_and_exponents_its_own_way() {
    let code = |numbers| {
        printed(&format!(
            "nodes --nodes sqrt(2)/2+sqrt(3),1e-9 --format mathematica --numbers {numbers}"
        ))
    };
    assert!(code("exact").contains("Sqrt[2]") && code("exact").contains("Sqrt[3]"));
    assert!(code("f64").contains("1`*^-9"));
    assert!(code("digits:3").contains("2.44`3,") && code("digits:3").contains("1.00`3*^-9"));
}

#[test]
fn no_step_of_a_symbolic_table_is_computed_twice() {
    let code = printed("lagrange --nodes symbolic:10 --format rust");
    let mut steps: Vec<&str> = code
        .lines()
        .filter_map(|line| Some(line.split_once(" = ")?.1))
        .collect();
    let count = steps.len();
    steps.sort_unstable();
    steps.dedup();
    assert_eq!(steps.len(), count);
    assert_eq!(
        code.matches("t3 - t7").count() + code.matches("t7 - t3").count(),
        1
    );
    // Written out, the numerators alone have 10 · 2⁹ terms.
    assert!(code.matches(" * ").count() < 600);
}

#[test]
fn a_file_name_cannot_leave_its_comment() {
    let folder = tempfile::tempdir().unwrap();
    let name = "a*) EVIL (*\\.2a\\.29\nEVIL\rEVIL\u{202e} coding:utf-7 \\";
    if fs::write(folder.path().join(name), "0\n1\n").is_err() {
        // Windows has no such file names.
        return;
    }
    for (format, mark) in FORMATS.into_iter().zip(["// ", "// ", "# ", "% ", "(* "]) {
        let request = Request::new("lagrange")
            .unwrap()
            .with("nodes", &format!("@{name}"))
            .unwrap();
        let code = request
            .with("format", format)
            .unwrap()
            .relative_to(folder.path())
            .render()
            .unwrap();
        let (first, rest) = code.split_once('\n').unwrap();
        assert!(
            first.starts_with(mark) && first.contains("EVIL") && !rest.contains("EVIL"),
            "{code}"
        );
        assert!(!first.contains(['\r', '\u{202e}']) && !first.ends_with('\\'));
        match format {
            "python" => assert!(!first.contains("coding:")),
            "mathematica" => assert!(
                first.matches("(*").count() == 1
                    && first.matches("*)").count() == 1
                    && !first.contains('\\')
            ),
            _ => {}
        }
    }
}
