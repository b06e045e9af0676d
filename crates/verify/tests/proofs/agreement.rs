//! The general proof works on one direction's weights, and `--patches` on whole polynomials. They
//! share no arithmetic, so each checks the other.

use basis_gen::surface::{Direction, Net, Options, Surface, Twists};
use exact_poly::{Number, Scope};
use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::{Value, json};
use verify::Format;
use verify::continuity::Continuity;

use crate::list;

fn random_nodes(count: usize, rng: &mut TestRng) -> Option<String> {
    let nodes = (0..count).map(|k| format!("{}/7", 9 * k + rng.random_range(0..9)));
    Some(nodes.collect::<Vec<_>>().join(","))
}

fn cases(rng: &mut TestRng) -> Vec<(Options, [usize; 2])> {
    let mut cases = Vec::new();
    for (method, size) in [
        ("mixed", [9, 6]),
        ("hermite,mixed", [2, 6]),
        ("mixed,hermite", [6, 3]),
    ] {
        for twists in [Twists::Given, Twists::Zero] {
            let mut options = Options::new(method);
            [options.t_nodes, options.u_nodes] = size.map(|count| random_nodes(count, rng));
            options.twists = twists;
            cases.push((options, size));
        }
    }
    let mut knotted = Options::new("bspline");
    knotted.t_knots = Some("0,0,0,1,2,2,3,3,3,4,5,5".into());
    (knotted.t_degree, knotted.u_degree) = (Some(2), Some(4));
    cases.push((knotted, [9, 7]));
    cases.push((Options::new("bezier,mixed"), [4, 9]));
    cases.push((Options::new("bspline,lagrange"), [6, 3]));
    cases
}

/// The surface of the net whose points and tangents are `vector(kind, [i, j])`.
fn surface(
    options: &Options,
    [m, n]: [usize; 2],
    mut vector: impl FnMut(&str, [usize; 2]) -> [i64; 3],
) -> Surface {
    let mut grid = |kind: &str| -> Vec<Vec<_>> {
        (0..m)
            .map(|i| {
                (0..n)
                    .map(|j| vector(kind, [i, j]).map(Number::from))
                    .collect()
            })
            .collect()
    };
    let mut net = Net::new(grid("point")).unwrap();
    for direction in Direction::BOTH {
        net = net
            .with_tangents(direction, grid(&format!("{direction}-tangent")))
            .unwrap();
    }
    options.surface(&net, &mut Scope::exact()).unwrap()
}

fn borders(proof: &Continuity) -> Vec<Value> {
    let report: Value = serde_json::from_str(&proof.render(1, Format::Json)).unwrap();
    list(&report["borders"]).to_vec()
}

fn borders_of(surface: &Surface) -> Vec<Value> {
    let patches = surface.patches().iter().map(|patch| {
        let [t, u] = Direction::BOTH.map(|d| patch.interval(d).each_ref().map(Number::to_string));
        let [x, y, z] = patch.coordinates().each_ref().map(ToString::to_string);
        json!({ "t": t, "u": u, "x": x, "y": y, "z": z })
    });
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(
        &file,
        json!({ "patches": patches.collect::<Value>() }).to_string(),
    )
    .unwrap();
    borders(&Continuity::of_patches(file.path()).unwrap())
}

#[test]
fn random_nets_have_the_orders_that_are_proved_for_every_net() {
    let rng = &mut TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let outline = |borders: Vec<Value>| -> Vec<_> {
        let members = ["direction", "at", "along", "order", "patches"];
        borders
            .iter()
            .map(|border| members.map(|name| border[name].clone()))
            .collect()
    };
    for _ in 0..3 {
        for (options, size) in cases(rng) {
            let general = borders(&Continuity::of_every_net(&options, size).unwrap());
            let net = surface(&options, size, |_, _| {
                [(); 3].map(|()| rng.random_range(-999..999))
            });
            assert!(!general.is_empty());
            assert_eq!(outline(general), outline(borders_of(&net)), "{options}");
        }
    }
}

#[test]
fn each_witness_jumps_by_what_the_proof_says() {
    for (options, size) in cases(&mut TestRng::deterministic_rng(RngAlgorithm::ChaCha)) {
        let general = borders(&Continuity::of_every_net(&options, size).unwrap());
        for (index, border) in general.iter().enumerate() {
            let witness = &border["witness"];
            let is_raised =
                |kind: &str, point| witness["of"] == kind && witness["point"] == json!(point);
            let net = surface(&options, size, |kind, point| {
                [0, 0, is_raised(kind, point).into()]
            });
            let jump = &borders_of(&net)[index]["jump"];

            let text = |value: &Value| value.as_str().unwrap().to_owned();
            let mut scope = Scope::exact();
            let along = if border["direction"] == "t" { "u" } else { "t" };
            scope.define(along, text(&witness["at"]).parse().unwrap());
            let found = scope
                .evaluate(&text(&jump["difference"][2]).parse().unwrap())
                .unwrap();
            assert_eq!(
                jump["derivative"], witness["derivative"],
                "{options}: {border}"
            );
            assert_eq!(found.to_string(), witness["jump"], "{options}: {border}");
            assert_ne!(witness["jump"], "0");
        }
    }
}
