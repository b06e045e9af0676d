//! The thesis's worked examples, areas and borders.

use std::sync::LazyLock;

use serde_json::{Value, json};

use crate::{list, orders, run, snapshot};

static CLAIMS: LazyLock<Vec<Value>> = LazyLock::new(|| {
    let ids = "P PT M thesis-3.1.16.3-area thesis-3.2.6.3-area \
        thesis-3.3.1.3 thesis-3.3.2.3 thesis-3.3.4.3";
    list(&run(&format!("published {ids} --format json")).json()["claims"]).to_vec()
});

fn claim(id: &str) -> &'static Value {
    CLAIMS.iter().find(|claim| claim["id"] == id).unwrap()
}

fn coordinates() -> impl Iterator<Item = &'static Value> {
    CLAIMS
        .iter()
        .filter(|claim| claim["id"].as_str().unwrap().contains(':'))
}

#[test]
fn of_303_coordinates_69_are_refuted() {
    let count = |verdict: &str| {
        coordinates()
            .filter(|claim| claim["verdict"] == verdict)
            .count()
    };
    assert_eq!(coordinates().count(), 303);
    assert_eq!(
        (count("confirmed") + count("rounded"), count("refuted")),
        (234, 69)
    );
}

#[test]
fn all_60_borders_are_c1_the_omitted_too() {
    let borders: Vec<_> = CLAIMS
        .iter()
        .filter(|claim| claim.get("border").is_some())
        .collect();
    assert_eq!(borders.len(), 60);
    assert!(
        borders
            .iter()
            .all(|claim| claim["verdict"] == "confirmed" && claim["border"]["order"] == 1)
    );
    assert_eq!(
        borders
            .iter()
            .filter(|claim| claim["omitted"] == true)
            .count(),
        5
    );
}

#[test]
fn each_border_is_listed_under_its_id() {
    let line = |claim: &Value| {
        let border = claim.get("border")?;
        let text = |value: &Value| value.as_str().unwrap().to_owned();
        let [id, verdict] = ["id", "verdict"].map(|name| text(&claim[name]));
        let (direction, at) = (text(&border["direction"]), text(&border["at"]));
        let omitted = if claim["omitted"] == true {
            ", omitted"
        } else {
            ""
        };
        Some(format!(
            "{id:<28}{direction} = {at}  C{}  {verdict}{omitted}\n",
            border["order"]
        ))
    };
    snapshot(
        "worked",
        "borders",
        &CLAIMS.iter().filter_map(line).collect::<String>(),
    );
}

#[test]
fn a_rounded_print_misses_its_own_points() {
    let x = claim("P-27:x");
    let miss: f64 = x["miss"]["size"].as_str().unwrap().parse().unwrap();
    assert_eq!(x["verdict"], "rounded");
    assert!((225.0..235.0).contains(&miss), "{miss}");
}

#[test]
fn printed_patches_join_on_only_some_borders() {
    for (id, joined) in [("M-3-joins", 26), ("M-4-joins", 14)] {
        assert_eq!(
            (orders(claim(id)).len(), &claim(id)["joined"]),
            (40, &json!(joined))
        );
    }
    let mut borders = list(&claim("M-4-joins")["borders"]).iter();
    assert!(borders.any(|border| border["cause"] == "rounding"));
}

#[test]
fn the_half_cylinder_has_its_two_areas() {
    let [lagrange, hermite] = ["thesis-3.1.16.3-area", "thesis-3.2.6.3-area"].map(claim);
    assert_eq!(
        [&lagrange["area"], &hermite["area"]],
        ["5.91577143018", "5.70068320269"]
    );
    assert_eq!(
        [&lagrange["verdict"], &hermite["verdict"]],
        ["refuted", "rounded"]
    );
}

#[test]
fn every_refuted_coordinate_is_listed_with_what_explains_it() {
    let line = |claim: &Value| {
        let explanation = &claim["explanation"];
        let mut causes: Vec<_> = explanation["term"]
            .as_str()
            .map(|term| format!("the term in {term}"))
            .into_iter()
            .collect();
        for control in explanation["controls"].as_array().into_iter().flatten() {
            let [of, fits, printed] =
                ["of", "fits", "printed"].map(|name| control[name].as_str().unwrap());
            causes.push(format!("{fits} for {printed} in {of} {}", control["point"]));
        }
        let left = explanation["unexplained"].as_u64().filter(|&left| left > 0);
        let left = left.map_or(String::new(), |left| format!(", but for {left} terms"));
        let (id, wrong) = (claim["id"].as_str().unwrap(), list(&claim["wrong"]).len());
        format!("{id:<22}{wrong:>3} wrong  {}{left}", causes.join(", or "))
            .trim_end()
            .to_owned()
            + "\n"
    };
    let refuted = coordinates().filter(|claim| claim["verdict"] == "refuted");
    snapshot(
        "worked",
        "refuted-coordinates",
        &refuted.map(line).collect::<String>(),
    );
}

#[test]
fn findings_read_well() {
    for (name, ids) in [
        ("examples", "P-2:z P-16:x P-22.1:y P-26:z P-27 PT-1:y"),
        ("joins", "M-3-joins M-4-joins"),
        ("areas", "thesis-3.1.16.3-area thesis-3.2.6.3-area"),
        (
            "general-border",
            "thesis-3.3.1.3-a1 thesis-3.3.2.3-23x02-23x23",
        ),
    ] {
        snapshot("worked", name, &run(&format!("published {ids}")).page());
    }
}
