//! Tables of each language and family, with the slips that were put in them.

use pretty_assertions::assert_eq;
use verify::Verdict;

use crate::{audit_of, claims, digests, pasted};

/// Each file, and what is true of each table in it.
const CASES: &[(&str, &[&str])] = &[
    (
        "Adams.java",
        &["refuted weights --nodes 1,0,-1,-2 --integral 0,1; (3, 2) is -5/24"],
    ),
    (
        "bezier-to-hermite.cpp",
        &["confirmed hermite --nodes 0,1 --to bernstein --rows powers"],
    ),
    (
        "bspline-flat.frag",
        &["refuted bspline --degree 3; (3, 2) is 0"],
    ),
    (
        "bspline-integer-factor.glsl",
        &["refuted bspline --degree 3 --rows powers; the factor is 1/6"],
    ),
    (
        "cardinal-greek.tex",
        &["refuted cardinal --slope tau --rows powers --powers ascending; (2, 2) is 3 - 2*tau"],
    ),
    (
        "cardinal.jl",
        &["confirmed cardinal --slope tau --rows powers --powers ascending"],
    ),
    (
        "cardinal.wl",
        &["confirmed cardinal --slope alpha --rows powers --powers ascending"],
    ),
    (
        "catmull-rom.glsl",
        &["confirmed cardinal --rows powers --powers ascending"],
    ),
    (
        "chebyshev.m",
        &["rounded weights --nodes chebyshev2:4 --derivative 1 --at nodes"],
    ),
    (
        "differences.md",
        &["refuted weights --nodes -3,-2,-1,0,1,2,3 --derivative 2 --at 0; (5, 3) is -49/18"],
    ),
    (
        "elements.cs",
        &["refuted bernstein --degree 3; (2, 1) is 3"],
    ),
    (
        "fenced.md",
        &[
            "confirmed weights --nodes uniform:5 --integral 0,1",
            "refuted weights --nodes uniform:5 --integral 0,1; (0, 2) is 2/15",
        ],
    ),
    (
        "floor-division.py",
        &["refuted weights --nodes -2,-1,0,1,2 --derivative 1 --at 0; (0, 0) is 1/12"],
    ),
    (
        "forward.tex",
        &["refuted weights --nodes 0,1,2,3,4 --derivative 1 --at 0; (3, 3) is 4/3"],
    ),
    (
        "fractions.py",
        &["refuted weights --nodes 1,0,-1,-2,-3 --integral 0,1; (0, 2) is -11/30"],
    ),
    (
        "gauss-data.f",
        &[
            "rounded nodes --nodes gauss:5",
            "refuted weights --nodes gauss:5 --integral -1,1; (0, 2) is 0.23692688505618908751",
        ],
    ),
    (
        "gauss-exact.md",
        &["rounded weights --nodes gauss:4 --integral -1,1"],
    ),
    (
        "gauss-handbook.txt",
        &["rounded weights --nodes gauss:4 --integral -1,1"],
    ),
    (
        "gauss-mispaired.c",
        &[
            "rounded nodes --nodes gauss:4",
            "refuted weights --nodes gauss:4 --integral -1,1; (0, 0) is 0.65214515486254614263; (0, 2) is 0.34785484513745385737",
        ],
    ),
    ("gauss-pairs.rs", &["rounded nodes --nodes gauss:4"]),
    (
        "gauss-side-by-side.txt",
        &["refuted weights --nodes gauss:6 --integral -1,1; (4, 1) is 0.36076157304813860757"],
    ),
    (
        "half-stencil.cu",
        &["rounded weights --nodes -4,-3,-2,-1,0,1,2,3,4 --derivative 2 --at 0"],
    ),
    ("hermite-reshape.f90", &["confirmed hermite --nodes 0,1"]),
    (
        "hermite-to-bezier.tex",
        &["refuted hermite --nodes 0,1 --to bernstein --rows powers; (2, 3) is -1"],
    ),
    (
        "lobatto.wl",
        &[
            "confirmed nodes --nodes lobatto:5",
            "confirmed weights --nodes lobatto:5 --integral -1,1",
        ],
    ),
    (
        "nalgebra.rs",
        &[
            "confirmed hermite --nodes 0,1 --rows powers",
            "confirmed nodes --nodes gauss:3",
        ],
    ),
    ("named-sixth.hpp", &["confirmed bspline --degree 3"]),
    ("numpy-print.txt", &["rounded bspline --degree 3"]),
    (
        "open-newton-cotes.m",
        &[
            "confirmed weights --nodes uniform:3 --interval 1,3 --integral 0,4",
            "confirmed weights --nodes uniform:4 --interval 1,4 --integral 0,5",
            "refuted weights --nodes uniform:5 --interval 1,5 --integral 0,6; (0, 2) is 26",
        ],
    ),
    (
        "pdf-columns.txt",
        &["refuted bspline --degree 3 --rows powers; (3, 3) is 0"],
    ),
    (
        "quintic.jl",
        &[
            r#"refuted conditions "f(0)" "f'(0)" "f''(0)" "f''(1)" "f'(1)" "f(1)" --powers ascending; (4, 5) is -3"#,
        ],
    ),
    ("repeat-counts.f", &["confirmed hermite --nodes 0,1"]),
    (
        "rows-assigned.m",
        &["refuted weights --nodes 0,-1,-2,-3 --integral 0,1; the factor is 1/24"],
    ),
    (
        "rules-by-order.f90",
        &[
            "confirmed nodes --nodes gauss:3",
            "confirmed weights --nodes gauss:3 --integral -1,1",
            "rounded nodes --nodes gauss:4",
            "refuted weights --nodes gauss:4 --integral -1,1; (0, 2) is 0.65214515486254614263",
        ],
    ),
    ("semicolons.csv", &["confirmed cardinal --rows powers"]),
    (
        "sentence.txt",
        &["confirmed weights --nodes 1,0,-1,-2 --integral 0,1"],
    ),
    (
        "spacing-in-entries.tex",
        &["refuted weights --nodes -2,-1,0,1,2 --derivative 2 --at 0; (0, 2) is -5/(2*h^2)"],
    ),
    (
        "splines.py",
        &[
            "confirmed bernstein --degree 3 --rows powers --powers ascending",
            "refuted bspline --degree 3 --rows powers; the factor is 1/6",
        ],
    ),
    (
        "staggered.c",
        &[
            "refuted weights --nodes -7/2,-5/2,-3/2,-1/2,1/2,3/2,5/2,7/2 --derivative 1 --at 0; (0, 3) is -5/7168",
        ],
    ),
    (
        "stencil-spacing.py",
        &["confirmed weights --nodes -2,-1,0,1,2 --derivative 2 --at 0"],
    ),
    (
        "grouped-labels.txt",
        &["refuted weights --nodes 0,1,2,3,4 --derivative 2 --at 0; (6, 4) is 11/12"],
    ),
    (
        "error-constants.md",
        &["confirmed weights --nodes 0,-1,-2,-3,-4 --integral 0,1"],
    ),
    ("bars.txt", &["confirmed bspline --degree 3 --rows powers"]),
    (
        "factor-beside-a-row.txt",
        &["confirmed cardinal --rows powers --powers ascending"],
    ),
    (
        "scaled-later.cpp",
        &["confirmed bspline --degree 5 --rows powers --powers ascending"],
    ),
    (
        "tension.java",
        &["confirmed cardinal --slope \"(1-tension)/2\" --rows powers"],
    ),
];

#[test]
fn each_table_is_identified_and_its_slips_are_found() {
    let found = CASES.iter().map(|(name, _)| {
        format!(
            "{name}: {}",
            digests(&audit_of(name, &pasted(name))).join(" | ")
        )
    });
    let expected = CASES
        .iter()
        .map(|(name, digests)| format!("{name}: {}", digests.join(" | ")));
    assert_eq!(found.collect::<Vec<_>>(), expected.collect::<Vec<_>>());
}

#[test]
fn each_fixed_text_holds() {
    for (name, _) in CASES {
        let (text, audit) = (pasted(name), audit_of(name, &pasted(name)));
        let fixed = audit.fixed();
        assert_eq!(fixed == text, audit.verdict().holds(), "{name}");
        assert!(audit_of(name, &fixed).verdict().holds(), "{name}:\n{fixed}");
    }
}

#[test]
fn each_command_that_is_named_runs() {
    for claim in CASES
        .iter()
        .flat_map(|(name, _)| claims(&audit_of(name, &pasted(name))))
    {
        let arguments = claim["identified"].as_str().unwrap();
        let table = arguments
            .parse::<basis_gen::Request>()
            .and_then(|request| request.table());
        assert!(table.is_ok(), "{arguments}");
    }
}

#[test]
fn standard_input_reads_as_the_file_does_but_for_integer_division() {
    let needs_language = [
        "bspline-integer-factor.glsl",
        "floor-division.py",
        "gauss-data.f",
    ];
    for (name, expected) in CASES
        .iter()
        .filter(|(name, _)| !needs_language.contains(name))
    {
        let digests = digests(&audit_of("-", &pasted(name)));
        assert_eq!(digests.len(), expected.len(), "{name}: {digests:?}");
        assert_eq!(
            digests,
            crate::digests(&audit_of(name, &pasted(name))),
            "{name}"
        );
    }
}

#[test]
fn one_half_is_zero_only_where_integers_divide() {
    let text = "w = {-1/12, 4/3, -5/2, 4/3, -1/12};";
    for name in ["w.c", "w.cpp", "w.java", "w.glsl", "w.rs", "w.f90"] {
        let claim = &claims(&audit_of(name, text))[0];
        let causes: Vec<_> = claim["wrong"]
            .as_array()
            .unwrap()
            .iter()
            .map(|wrong| &wrong["cause"])
            .collect();
        assert_eq!(causes, ["integer division"; 5], "{name}");
    }
    for name in ["w.py", "w.m", "w.jl", "w.wl", "w.js", "w.txt"] {
        assert_eq!(audit_of(name, text).verdict(), Verdict::Confirmed, "{name}");
    }
    let promoted = "w = {-1./12, 4/3.0, -5*1.0/2, (double)4/3, -1/12.0f}; v = {6/6, -4/2, 1};";
    assert_eq!(audit_of("w.c", promoted).verdict(), Verdict::Confirmed);
}
