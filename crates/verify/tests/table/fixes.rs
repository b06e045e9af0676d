//! `--fix` changes only what is wrong, and keeps its spelling.

use pretty_assertions::assert_eq;

use crate::audit_of;

/// Each text has `«wrong→right»` where a slip is.
const CASES: &[(&str, &str)] = &[
    (
        "a.c",
        "double k[] = {55.0 / 24.0, -«58→59».0 / 24.0, 37.0 / 24.0, -9.0 / 24.0}; /* 58 */",
    ),
    (
        "a.c",
        "float k[] = {(55.0f/24.0f), («→-»59.0f/24.0f), (37.0f/24.0f), (-9.0f/24.0f)};",
    ),
    (
        "a.c",
        "float k[] = {55.f/24, -59.f/24, 37«→.0f»/24«→.0f», -9.f/24};",
    ),
    (
        "a.rs",
        "const K: [f64; 4] = [55./24., -59./24., 37./24., -3«→.0»/8«→.0»];",
    ),
    (
        "a.f90",
        "k = [55d0/24d0, -59d0/«42→24»d0, 37d0/24d0, -9d0/24d0]",
    ),
    (
        "a.f90",
        "w = [0.3478548451374539D+00, 0.6521451548625461D+00, «0.6521451584625461→0.6521451548625461»D+00, 0.3478548451374539D+00]",
    ),
    ("a.py", "k = [0.0833, -0.6667, 0, «0.6767→0.6667», -0.0833]"),
    ("a.py", "k = [1/12, -2/3, 0, «1→2/3», -1/12]"),
    (
        "a.py",
        "k = np.array([-1, 16, -30, 16, -1]) / («6→12»*h**2)",
    ),
    (
        "a.py",
        "k = [Fraction(55, 24), Fraction(«→-»59, 24), Fraction(37, 24), Fraction(-3, 8)]",
    ),
    (
        "a.c",
        "w = {-1., 16., -30., 16., -1.} / («6*h*h→12.0*(h*h)»);",
    ),
    (
        "a.cpp",
        "k = {T(0.0833), T(-0.6667), T(0), T(«-0.6767→0.6667»), T(-0.0833)};",
    ),
    ("a.m", "w = [7 32 12 32 7] / «22→(45/2)»"),
    (
        "a.tex",
        r"M = «\frac{1}{6}→» \begin{pmatrix} -1&3&-3&1\\ 3&-6&3&0\\ -3&3&0&0\\ 1&0&0&0 \end{pmatrix}",
    ),
    (
        "a.tex",
        r"\begin{pmatrix} -\frac1«2→{12}» & \frac43 & -\frac52 & \frac43 & -\frac1{12} \end{pmatrix}",
    ),
    ("a.jl", "k = [55//24, -59//24, «2→37//24», -3//8]"),
    ("a.wl", "x = {-1, -Sqrt[3/7], 0, «Sqrt[3/5]→Sqrt[21]/7», 1}"),
    ("a.txt", "1/12  «→−»2/3  0  2/3  −1/12"),
    (
        "a.txt",
        "989, 5888, -928, 10496, «→-4540, »10496, -928, 5888, 989",
    ),
    (
        "a.txt",
        "16067 106300 -48525 272400 -260550 «→427368 -260550 »272400 -48525 106300 16067",
    ),
    (
        "a.csv",
        "-0,5;1,5;-1,5;0,5\r\n1;-«3→2»,5;2;-0,5\r\n-0,5;0;0,5;0\r\n0;1;0;0\r\n",
    ),
    (
        "a.tex",
        r"\begin{bmatrix} \tfrac{1}{12} & «\phantom{-}→-»\tfrac{2}{3} & 0 & \phantom{-}\tfrac23 & -\tfrac{1}{12} \end{bmatrix}",
    ),
    (
        "a.tex",
        r"\begin{bmatrix} \dfrac{55}{24} & -\dfrac{59}{24} & «2→\dfrac{37}{24}» & -\dfrac{9}{24} \end{bmatrix}",
    ),
    (
        "a.tex",
        r"\frac{1}{«2→6»} \begin{pmatrix} -1&3&-3&1\\ 3&-6&3&0\\ -3&0&3&0\\ 1&4&1&0 \end{pmatrix}",
    ),
    (
        "a.m",
        "M = [0 1 0 0; -s 0 s 0; 2*s «s-2→s-3» 3-2*s -s; -s 2-s s-2 s];",
    ),
    (
        "a.jl",
        "M = [0 1 0 0; -τ 0 τ 0; «τ→2*τ» τ-3 3-2τ -τ; -τ 2-τ τ-2 τ]",
    ),
    (
        "a.cpp",
        "m << -1, 3, -3, 1, 3, -6, 3, 0, -3, 0, 3, 0, 1, 4, 1, 0;\nm /= «3→6».0;",
    ),
    (
        "a.f90",
        "q = «80→90».0d0\nw(1) = 7.0d0 / q\nw(2) = 32.0d0 / q\nw(3) = 12.0d0 / q\nw(4) = 32.0d0 / q\nw(5) = 7.0d0 / q\n",
    ),
    (
        "a.rs",
        "const W_NUM: [i64; 4] = [55, -59, «3→37», -3];\nconst W_DEN: [i64; 4] = [24, 24, «2→24», 8];",
    ),
];

/// The text with the wrong side of each slip, or with the right one.
fn side(marked: &str, right: bool) -> String {
    let choose = |piece: &str| match piece.split_once('»') {
        Some((slip, rest)) => slip.split('→').nth(right.into()).unwrap().to_owned() + rest,
        None => piece.to_owned(),
    };
    marked.split('«').map(choose).collect()
}

#[test]
fn a_fix_is_spelled_like_its_neighbours() {
    let fixed: Vec<_> = CASES
        .iter()
        .map(|(name, marked)| audit_of(name, &side(marked, false)).fixed())
        .collect();
    assert_eq!(
        fixed,
        CASES
            .iter()
            .map(|(_, marked)| side(marked, true))
            .collect::<Vec<_>>()
    );
}
