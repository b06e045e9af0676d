//! Each method gives the surface that defines it.

use basis_gen::exact_poly::{Number, Scope};
use basis_gen::surface::{Direction, Net, Options, Surface, Twists};
use pretty_assertions::assert_eq;
use serde_json::json;

use crate::{csv, json, run, sampled, surface};

fn heights(surface: &Surface) -> Vec<String> {
    surface
        .patches()
        .iter()
        .map(|patch| patch.coordinates()[2].to_string())
        .collect()
}

fn graph(size: [i64; 2], z: &str) -> Net {
    Net::new(sampled(size, ["t", "u", z])).unwrap()
}

/// The values are SymPy's, from the formulas of the notes.
#[test]
fn the_course_notes_nets_have_their_points_and_normals() {
    let spline =
        "bspline.csv --method bspline --t-knots 0,0,0,0,1,2,2,2,2 --u-knots 0,0,1,2,3,4,5,5";
    for (net, at, point, normal) in [
        (
            "bilinear.csv --method lagrange",
            "1/3,1/4",
            "5/12 1/4 2/3",
            "1 -1/3 1/2",
        ),
        (
            "ruled.csv --method hermite,lagrange",
            "1/3,1/4",
            "1007/108 667/54 1225/108",
            "54379/324 52759/162 -26057/36",
        ),
        (
            "coons-bicubic.csv --method hermite",
            "1/3,1/4",
            "-61691/1728 -170437/8640 195031/2880",
            "1754282423/82944 24964691179/414720 -257783107/12960",
        ),
        (
            "bezier.csv --method bezier",
            "1/3,1/4",
            "2803/10368 77707/51840 -10067/5184",
            "3144097/466560 -14983963/186624 -36549349/1866240",
        ),
        (
            spline,
            "1/3,9/4",
            "106639/82944 250457/207360 1885/2592",
            "28796087/39813120 -255508433/15925248 -386149487/159252480",
        ),
        (
            spline,
            "4/3,9/4",
            "26621/20736 94247/34560 -61117/10368",
            "31189457/4976640 24480457/1990656 -59595361/19906560",
        ),
    ] {
        let frame = &json(&format!("notes-{net} --at {at}"), "")["at"];
        let [point, normal] =
            [point, normal].map(|text| json!(text.split(' ').collect::<Vec<_>>()));
        assert_eq!(
            [&frame["point"], &frame["normal"]],
            [&point, &normal],
            "{net}"
        );
    }
}

#[test]
fn the_thesis_examples_have_their_printed_formulas() {
    let cylinder = json("half-cylinder-hermite.csv --method hermite", "");
    assert_eq!(cylinder["patches"][0]["z"], "12*u^4 - 24*u^3 + 11*u^2 + u");
    assert_eq!(
        json("p-32-ramp.csv --method lagrange", "")["patches"][0]["x"],
        "9*u"
    );
    let last = &json("m-4-spillway.csv --method mixed", "")["patches"][24];
    assert_eq!([&last["x"], &last["y"]], ["8*u^2 - 11*u + 15", "40*t - 5"]);
    assert_eq!(last["t"], json!(["3/4", "1"]));
}

#[test]
fn lagrange_and_mixed_reproduce_polynomials_of_their_degree() {
    assert_eq!(
        heights(&surface("lagrange", &graph([4, 3], "t^3*u^2 - u"))),
        ["t^3*u^2 - u"]
    );
    assert_eq!(
        heights(&surface("mixed", &graph([9, 6], "t^2*u^2 + t"))),
        ["t^2*u^2 + t"; 15]
    );
    assert_eq!(
        heights(&surface("mixed,lagrange", &graph([6, 5], "t^2*u^4"))),
        ["t^2*u^4"; 3]
    );
}

#[test]
fn hermite_takes_tangents_and_twists() {
    let size = [2, 3];
    let net = graph(size, "t^3*u^5")
        .with_tangents(Direction::T, sampled(size, ["1", "0", "3*t^2*u^5"]))
        .and_then(|net| net.with_tangents(Direction::U, sampled(size, ["0", "1", "5*t^3*u^4"])))
        .unwrap();
    let twisted = net
        .clone()
        .with_twists(sampled(size, ["0", "0", "15*t^2*u^4"]))
        .unwrap();
    assert_eq!(heights(&surface("hermite", &twisted)), ["t^3*u^5"]);

    let mut options = Options::new("hermite");
    options.twists = Twists::Zero;
    let flattened = options.surface(&twisted, &mut Scope::exact()).unwrap();
    assert_eq!(heights(&flattened), heights(&surface("hermite", &net)));
    assert_ne!(heights(&flattened), ["t^3*u^5"]);
}

#[test]
fn zero_twists_change_only_the_patch_that_is_a_bridge_both_ways() {
    let mut options = Options::new("mixed");
    options.twists = Twists::Zero;
    let surface = options
        .surface(&graph([6, 6], "t*u"), &mut Scope::exact())
        .unwrap();
    let changed: Vec<bool> = heights(&surface).iter().map(|z| z != "t*u").collect();
    assert_eq!(changed, (0..9).map(|k| k == 4).collect::<Vec<_>>());

    let bridge = &surface.patches()[4];
    let twist = bridge.coordinates()[2]
        .derivative()
        .transposed()
        .derivative();
    for (t, u) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        let corner = [
            &bridge.interval(Direction::U)[u],
            &bridge.interval(Direction::T)[t],
        ];
        assert_eq!(twist.evaluate(corner[0], corner[1]), Number::from(0));
    }
}

/// The Boolean sum keeps whatever is linear in one parameter, and loses t(1 − t)u(1 − u).
#[test]
fn coons_blends_the_edges_and_ignores_the_inside() {
    let net = graph([4, 3], "t^3*u + t*u^2 + 7*t*(1 - t)*u*(1 - u)");
    assert_eq!(heights(&surface("coons", &net)), ["t^3*u + t*u^2"]);
    assert_eq!(
        json("saddle-edges.csv --method coons --at 1/2,1/2", "")["at"]["point"],
        json!(["4", "4", "1"])
    );
}

#[test]
fn a_clamped_bspline_of_one_span_is_a_bezier_patch() {
    let spline = json("notes-bezier.csv --method bspline --t-degree 4", "");
    assert_eq!(
        spline["patches"],
        json("notes-bezier.csv --method bezier", "")["patches"]
    );
}

#[test]
fn chord_nodes_are_averaged_over_the_rows_that_have_a_length() {
    // The rows have the nodes 1/5 and 1/2 or, by roots of lengths, 1/3 and 1/2. One is collapsed.
    let net = csv([3, 3], |i, j| {
        format!(
            "{},{j},0",
            [[0, 1, 5], [0, 1, 2], [0; 3]][j as usize][i as usize]
        )
    });
    for (spacing, middle) in [("chord", "7/20"), ("centripetal", "5/12")] {
        let nodes = &json(&format!("- --method lagrange --t-nodes {spacing}"), &net)["t_nodes"];
        assert_eq!(nodes, &json!(["0", middle, "1"]));
    }
}

#[test]
fn chord_nodes_stay_exact_while_they_have_few_roots() {
    let net = csv([3, 2], |i, j| format!("{i},{j},{}", i / 2));
    let surface = json("- --method lagrange --t-nodes chord --at sqrt(2)-1,1", &net);
    assert_eq!(surface["at"]["point"], json!(["1", "1", "0"]));

    let many = run(
        "notes-bezier.csv --method lagrange --u-nodes chord --at 1/2,1",
        "",
    );
    assert!(
        many.stderr.contains("rounded to the nearest f64"),
        "{}",
        many.stderr
    );
    assert!(many.stdout.contains("(3.0, 2.5, 2.0)"), "{}", many.stdout);
}

#[test]
fn symbolic_nodes_of_the_two_directions_are_independent() {
    let surface = json(
        "half-cylinder-lagrange.csv --method lagrange --t-nodes gaps:3 --u-nodes gaps:3 --at d0,e0+e1",
        "",
    );
    assert_eq!(surface["at"]["point"], json!(["0", "-1", "1"]));
}

#[test]
fn a_crease_is_remarked_and_a_smooth_border_is_not() {
    let roof = csv([3, 2], |i, j| format!("{i},{j},{}", i % 2));
    let frame = &json("- --method bspline,lagrange --t-degree 1 --at 1/2,0", &roof)["at"];
    assert_eq!(frame["t_tangent"], json!(["2", "0", "-2"]));
    assert!(frame["remarks"][0].as_str().unwrap().contains("greater t"));
    assert_eq!(
        json("m-4-spillway.csv --method mixed --at 1/4,3/8", "")["at"]["remarks"],
        json!([])
    );
}

#[test]
fn a_normal_that_vanishes_gives_no_plane() {
    for numbers in ["exact", "f64"] {
        let arguments = format!(
            "p-20-cone.csv --method lagrange --u-nodes 0,sqrt(2),2 --at 1,1 --numbers {numbers}"
        );
        let frame = &json(&arguments, "")["at"];
        assert!(frame["plane"].is_null());
        assert!(
            frame["remarks"][0]
                .as_str()
                .unwrap()
                .contains("the u tangent is zero")
        );
    }
}
