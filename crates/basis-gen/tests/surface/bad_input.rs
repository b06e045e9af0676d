//! Each fault gets exit status 2, no output, and a message with its cause.

use basis_gen::exact_poly::Scope;
use basis_gen::surface::{Direction, Net, Options};

use crate::formats::assert_page;
use crate::{csv, run, sampled};

fn refusals(cases: &[(&str, &str)]) -> String {
    let shown = |&(arguments, input): &(&str, &str)| {
        let ran = run(arguments, input);
        assert_eq!(
            (ran.status, ran.stdout.as_str()),
            (Some(2), ""),
            "{arguments}"
        );
        format!("$ basis-gen surface {arguments}\n{}", ran.stderr)
    };
    cases.iter().map(shown).collect::<Vec<_>>().join("\n")
}

fn flat(size: [i64; 2]) -> String {
    csv(size, |i, j| format!("{i},{j},0"))
}

#[test]
fn a_net_that_does_not_suit_its_method_is_refused() {
    let tangents =
        "i,j,x,y,z,xt,yt,zt\n0,0,0,0,0,1,0,0\n0,1,0,1,0,1,0,0\n1,0,1,0,0,,,\n1,1,1,1,0,1,0,0\n";
    let page = refusals(&[
        ("saddle-edges.csv --method lagrange", ""),
        ("- --method coons", &flat([3, 3]).replace("2,1,2,1,0\n", "")),
        ("- --method lagrange", &(flat([2, 2]) + "1,0,5,5,5\n")),
        ("- --method lagrange", &flat([1, 4])),
        ("p-27-column.csv --method mixed", ""),
        ("p-27-column.csv --method hermite", ""),
        ("notes-ruled.csv --method hermite", ""),
        ("- --method hermite,lagrange", tangents),
        ("p-20-cone.csv --method bspline", ""),
        (
            "- --method lagrange --t-nodes chord",
            &csv([3, 2], |i, j| format!("{},{j},0", i.min(1))),
        ),
        (
            "- --method lagrange --format stl",
            &csv([2, 2], |i, j| format!("{},0,0", i + j)),
        ),
        (
            "- --method lagrange",
            &csv([2, 2], |i, j| format!("{i},{j},2*t")),
        ),
    ]);
    assert_page("bad_nets", &page);
}

#[test]
fn options_that_do_not_fit_are_refused() {
    let cases = [
        "--method hermit",
        "--method ruled",
        "--method coons,lagrange",
        "--method bezier --t-nodes chord",
        "--method lagrange --u-degree 2",
        "--method lagrange --twists zero",
        "--method lagrange --u-nodes 0,1",
        "--method lagrange --u-nodes 0,1,2,t",
        "--method coons --u-nodes 0,2,1,3",
        "--method bspline --t-knots 0,0,0,1,2,3,3,3",
        "--method bspline --u-knots 0,1,2,3,3,4,5,6",
        "--method bezier --at 1/2",
        "--method bezier --at 1/2,1.01",
        "--method bspline --at a,0",
        "--method bezier --at x,y",
        "--method lagrange --u-nodes 0,h,2,3 --measure",
        "--method lagrange --u-nodes 0,h,2,3 --numbers f64",
        "--method lagrange --u-nodes chord --numbers exact",
        "--method bezier --resolution 8",
        "--method bezier --format svg --view 30",
    ]
    .map(|options| format!("notes-bezier.csv {options}"));
    assert_page(
        "bad_options",
        &refusals(&cases.each_ref().map(|case| (case.as_str(), ""))),
    );
}

#[test]
fn limits_are_named_with_the_way_round_them() {
    let page = refusals(&[
        (
            "p-20-cone.csv --method lagrange --format obj --resolution 4000000000",
            "",
        ),
        ("p-27-column.csv --method bspline --t-degree 1000000", ""),
        (
            "p-27-column.csv --method lagrange --t-nodes symbolic:8 --u-nodes symbolic:8",
            "",
        ),
        ("- --method lagrange", &flat([300, 2])),
        (
            "- --method bspline --t-degree 20 --u-degree 20",
            &flat([70, 70]),
        ),
        (
            "- --method lagrange --format svg",
            &csv([2, 2], |i, j| format!("{i},{j},1e400")),
        ),
    ]);
    assert_page("limits", &page);
}

#[test]
fn the_library_refuses_ragged_nets_and_impossible_sizes() {
    let mut points = sampled([2, 3], ["t", "u", "0"]);
    let net = Net::new(points.clone()).unwrap();
    points[1].pop();
    let message = |error: basis_gen::Error| error.to_string();
    assert_eq!(
        message(Net::new(points.clone()).unwrap_err()),
        "the net needs 2 rows of 3 points each"
    );
    assert!(message(net.with_tangents(Direction::U, points).unwrap_err()).contains("3 u tangents"));
    assert!(Net::new(Vec::new()).is_err());
    for size in [[0, 3], [usize::MAX, 3]] {
        assert!(
            Options::new("hermite")
                .scheme(size, &mut Scope::exact())
                .is_err()
        );
    }
}
