//! Values that are known from elsewhere, many from faults reported against other libraries.

use basis_gen::exact_poly::{Field, Number};
use pretty_assertions::assert_eq;

use crate::{csv, entries, file, number, printed, table};

#[test]
fn classical_matrices_are_reproduced() {
    for (command, rows) in [
        (
            "lagrange --nodes uniform:4",
            "-9/2,9,-11/2,1; 27/2,-45/2,9,0; -27/2,18,-9/2,0; 9/2,-9/2,1,0",
        ),
        ("lagrange --nodes 5", "1"),
        (
            "lagrange --nodes uniform:2 --interval 3,1",
            "1/2,-1/2; -1/2,3/2",
        ),
        (
            "lagrange --nodes uniform:2 --tensor",
            "1,-1,-1,1; -1,0,1,0; -1,1,0,0; 1,0,0,0",
        ),
        (
            "lagrange --nodes -1,0,1 --differentiate 1",
            "1,-1/2; -2,0; 1,1/2",
        ),
        ("lagrange --nodes 0,1 --differentiate 5", "0; 0"),
        ("lagrange --nodes 1,0 --to bernstein", "0,1; 1,0"),
        (
            "hermite --nodes 0,1 --group node --rows powers --powers ascending",
            "1,0,0,0; 0,1,0,0; -3,-2,3,-1; 2,1,-2,1",
        ),
        (
            "hermite --nodes 0,1 --to bernstein",
            "1,1,0,0; 0,0,1,1; 0,1/3,0,0; 0,0,-1/3,0",
        ),
        ("hermite --nodes 0 --derivatives 2", "0,0,1; 0,1,0; 1/2,0,0"),
        (
            "bernstein --degree 3",
            "-1,3,-3,1; 3,-6,3,0; -3,3,0,0; 1,0,0,0",
        ),
        (
            "bernstein --degree 2 --to bernstein --interval 0,1/2",
            "1,1/2,1/4; 0,1/2,1/2; 0,0,1/4",
        ),
        ("bspline --degree 0", "1"),
        (
            "bspline --degree 2 --rows powers",
            "1/2,-1,1/2; -1,1,0; 1/2,1/2,0",
        ),
        (
            "cardinal --rows powers",
            "-1/2,3/2,-3/2,1/2; 1,-5/2,2,-1/2; -1/2,0,1/2,0; 0,1,0,0",
        ),
        ("conditions int(-1,0) int(0,1)", "-1,1/2; 1,1/2"),
    ] {
        assert_eq!(csv(command), rows, "{command}");
    }
}

#[test]
fn hermite_scales_with_its_interval_and_order() {
    assert!(csv("hermite --nodes 0,1 --derivatives 2").ends_with("; 1/2,-1,1/2,0,0,0"));
    let cubic = table("hermite --nodes 0,2");
    assert_eq!(
        cubic.functions(&cubic.blocks()[0]).unwrap()[2].evaluate(&number("1")),
        number("1/4")
    );
}

#[test]
fn weights_are_the_known_ones() {
    for (arguments, row) in [
        (
            "-3,-2,-1,0,1 --derivative 2 --at 0",
            "-1/12,1/3,1/2,-5/3,11/12",
        ),
        ("-h,0,h --derivative 2 --at 0", "1/h^2,-2/h^2,1/h^2"),
        ("0,1 --derivative 0 --at x", "1 - x,x"),
        ("uniform:5 --integral 0,1", "7/90,16/45,2/15,16/45,7/90"),
        ("0,-1,-2,-3 --integral 0,1", "55/24,-59/24,37/24,-3/8"),
        ("gauss:3 --integral -1,1", "5/9,8/9,5/9"),
        ("lobatto:5 --integral -1,1", "1/10,49/90,32/45,49/90,1/10"),
        (
            "chebyshev2:3 --derivative 1 --at nodes",
            "-3/2,2,-1/2; -1/2,0,1/2; 1/2,-2,3/2",
        ),
        (
            "uniform:4 --interval -1,1 --barycentric",
            "-9/16,27/16,-27/16,9/16",
        ),
    ] {
        assert_eq!(
            csv(&format!("weights --nodes {arguments}")),
            row,
            "{arguments}"
        );
    }
    assert!(
        csv("weights --nodes uniform:17 --interval 0,16 --derivative 1 --at 0")
            .starts_with("-2436559/720720,16,-60,")
    );
    let gauss = csv("weights --nodes gauss:7 --integral -1,1 --numbers digits:22");
    assert_eq!(gauss.split(',').nth(4), Some("0.3818300505051189449504"));
    assert_eq!(
        csv("nodes --nodes gauss:7").split(',').nth(4),
        Some("0.4058451513773972")
    );
}

#[test]
fn bsplines_are_right_at_ends_and_repeated_knots() {
    let clamped = table("bspline --degree 2 --knots 0,0,0,1,2,3,4,5,5,5");
    let last = clamped
        .functions(clamped.blocks().last().unwrap())
        .unwrap()
        .pop()
        .unwrap();
    assert_eq!(last.evaluate(&number("5")), number("1"));
    for (arguments, rows) in [
        ("3 --knots 0,0,1,2,2", "-1,3/2,0,0 | 1,-9/2,6,-2"),
        ("1 --knots 0,h,2*h,3*h", "1/h,0 | -1/h,2; 1/h,-1 | -1/h,3"),
        (
            "3 --knots 0,0,0,0,1,2,3,4 --span 0 --to bernstein",
            "1,0,0,0; 0,1,1/2,1/4; 0,0,1/2,7/12; 0,0,0,1/6",
        ),
        (
            "2 --knots 0,2,4,6,8,10 --span 2 --local",
            "1/2,-1,1/2; -1,1,1/2; 1/2,0,0",
        ),
    ] {
        assert_eq!(
            csv(&format!("bspline --degree {arguments}")),
            rows,
            "{arguments}"
        );
    }
}

#[test]
fn the_blossom_of_a_bspline_picks_out_its_control_point() {
    let general = table("bspline --degree 3 --knots symbolic:8 --span 3");
    for (row, function) in general
        .functions(&general.blocks()[0])
        .unwrap()
        .iter()
        .enumerate()
    {
        for point in 0..4 {
            let blossom = function
                .blossom(&general.nodes()[point + 1..point + 4])
                .unwrap();
            assert_eq!(blossom, Number::from(i64::from(row == point)));
        }
    }
}

#[test]
fn chord_lengths_are_exact() {
    let nodes = csv("nodes --nodes chord:examples/points.csv --interval lengths");
    assert_eq!(nodes, "0,sqrt(2),sqrt(2) + sqrt(5),3 + sqrt(2) + sqrt(5)");
    let in_space = file("space.csv", "0,0,0\n1,2,2\n1,2,11\n");
    assert_eq!(csv(&format!("nodes --nodes chord:{in_space}")), "0,1/4,1");
    assert_eq!(
        csv(&format!(
            "nodes --nodes centripetal:{in_space} --interval lengths"
        )),
        "0,sqrt(3),3 + sqrt(3)"
    );
}

#[test]
fn chebyshev_nodes_are_exact_where_they_are_surds() {
    for (set, count) in [
        ("chebyshev", [1, 2, 3, 6].as_slice()),
        ("chebyshev2", &[2, 3, 4, 5, 6, 7, 13]),
    ] {
        for &count in count {
            // Tₙ(x) = 2x·Tₙ₋₁(x) − Tₙ₋₂(x) is 0 at the zeros and ±1 at the extrema.
            let (degree, square) = if set == "chebyshev" {
                (count, 0)
            } else {
                (count - 1, 1)
            };
            for x in entries(&format!("nodes --nodes {set}:{count} --numbers exact")) {
                let step = |[before, last]: [Number; 2], _| {
                    [last.clone(), Number::from(2) * &x * last - before]
                };
                let [value, _] = (0..degree).fold([number("1"), x.clone()], step);
                assert_eq!(value.pow(2), Number::from(square), "{set}:{count}");
            }
        }
    }
}

#[test]
fn amers_quadratic_has_two_ninths() {
    let text = printed("scattered examples/scattered.csv --degree 2");
    assert!(
        text.ends_with("z = 3 + 209*x/144 + 197*y/144 - 37*x^2/144 - 2*x*y/9 - 25*y^2/144\n"),
        "{text}"
    );
}
