//! Areas against closed forms and against mpmath, where quadrature is easy and where it is not.

use basis_gen::exact_poly::Rational;
use basis_gen::surface::Net;

use crate::{json, sampled, surface};

/// The true area must lie within the estimate, which must be small enough for eleven digits.
#[track_caller]
fn assert_area(size: [i64; 2], coordinates: [&str; 3], truth: &str) {
    let area = surface("lagrange", &Net::new(sampled(size, coordinates)).unwrap())
        .area()
        .unwrap();
    let truth: Rational = truth.parse().unwrap();
    let miss = (area.value() - &truth).abs();
    assert!(
        &miss <= area.error(),
        "{area} misses by {}",
        miss.to_digits(2)
    );
    let printed = area.to_string();
    assert!(
        [12, 11]
            .iter()
            .any(|&count| truth.to_digits(count).to_string() == printed),
        "{printed}"
    );
}

#[test]
fn the_half_cylinders_have_their_areas() {
    for (method, area) in [("lagrange", "5.91577143018"), ("hermite", "5.70068320269")] {
        let arguments = format!("half-cylinder-{method}.csv --method {method} --measure");
        assert_eq!(json(&arguments, "")["area"], area);
    }
}

#[test]
fn fewer_digits_are_given_on_request_and_their_error_is_bounded() {
    let measured = json(
        "half-cylinder-lagrange.csv --method lagrange --measure --numbers digits:3",
        "",
    );
    assert_eq!(
        [&measured["area"], &measured["area_error"]],
        ["5.92", "0.005"]
    );
}

#[test]
fn a_collapsed_edge_costs_no_digits() {
    assert_area([2, 2], ["3*t", "4*t*u", "0"], "6");
    assert_area(
        [2, 3],
        ["4*(t - 1)*(1 - u)*u", "(1 - t)*(2*u - 1)", "t"],
        "1.9917599635290044205634",
    );
}

#[test]
fn each_layer_of_a_fold_counts() {
    // The area elements are |t − 1/3|, |t − u|, and |t² + u² − 1/4|, whose integral is 5/12 + π/64.
    assert_area([3, 2], ["(t - 1/3)^2/2", "u", "0"], "5/18");
    assert_area([3, 2], ["t^2/2 - t*u", "u", "0"], "1/3");
    assert_area(
        [4, 3],
        ["t^3/3 + t*u^2 - t/4", "u", "0"],
        "5/12 + 3.14159265358979323846/64",
    );
}

#[test]
fn folds_that_lie_between_the_samples_are_found() {
    // A pleat of width 1/500 either way, and a round one of radius 1/200, which adds π·r⁴.
    let pleat = "7/75 - 1/10^6 + 8/(3*10^9)";
    assert_area([4, 2], ["(t - 2/5)^3/3 - t/10^6", "u", "0"], pleat);
    assert_area([2, 4], ["t", "(u - 2/5)^3/3 - u/10^6", "0"], pleat);
    assert_area(
        [4, 3],
        ["(t - 2/5)^3/3 + t*(u - 3/5)^2 - t/200^2", "u", "0"],
        "14/75 - 1/200^2 + 3.14159265358979323846/200^4",
    );
}

#[test]
fn size_and_place_cost_no_digits() {
    let saddle = "1.280789275273403945900157";
    assert_area([2, 2], ["t + 10^15", "u - 10^15", "t*u"], saddle);
    assert_area(
        [2, 2],
        ["t*10^400", "u*10^400", "t*u*10^400"],
        &format!("{saddle}e800"),
    );
    assert_area(
        [2, 2],
        ["t/10^400", "u/10^400", "t*u/10^400"],
        &format!("{saddle}e-800"),
    );
}

#[test]
fn a_curve_has_no_area() {
    let net = Net::new(sampled([3, 3], ["t + u", "(t + u)^2", "0"])).unwrap();
    assert_eq!(surface("lagrange", &net).area().unwrap().to_string(), "0");
}
