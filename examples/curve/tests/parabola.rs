//! Catmull-Rom reproduces a parabola, whose length is known.

use curve::{BUILT, COMMITTED, Spline};

fn points() -> Vec<[f64; 2]> {
    (-1..=5)
        .map(|k| f64::from(k) / 4.0)
        .map(|x| [x, x * x])
        .collect()
}

#[test]
fn the_spline_lies_on_the_parabola() {
    let points = points();
    for tables in [&COMMITTED, &BUILT] {
        let [x, y] = Spline::new(&points, tables).unwrap().at(2.8);
        assert!((x - 0.7).abs() < 1e-15 && (y - 0.49).abs() < 1e-15);
    }
}

#[test]
fn its_length_is_the_parabolas() {
    let (points, exact) = (points(), 5f64.sqrt() / 2.0 + 2f64.asinh() / 4.0);
    for tables in [&COMMITTED, &BUILT] {
        assert!((Spline::new(&points, tables).unwrap().length() - exact).abs() < 1e-13);
    }
}

#[test]
fn both_ways_give_the_same_file() {
    assert_eq!(
        include_str!("../src/tables.rs"),
        include_str!(concat!(env!("OUT_DIR"), "/tables.rs"))
    );
}
