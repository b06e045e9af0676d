use exact_poly::Scope;

use super::assert_refused;
use crate::input::parse_patches;
use crate::{Error, Source};

fn first(file: &str) -> Result<String, Error> {
    let (patch, mut scope) = (
        parse_patches(&Source::new("patches.json", file))?.remove(0),
        Scope::exact(),
    );
    let [[a, b], [c, d]] = patch.intervals(&mut scope)?;
    let expected = |text: &str| {
        Scope::exact()
            .bivariate(&text.parse().unwrap(), ["t", "u"])
            .unwrap()
    };
    assert_eq!(
        patch.coordinates(&mut scope)?,
        ["t/2 - 1", "u", "3"].map(expected)
    );
    Ok(format!("{a} {b} {c} {d}"))
}

#[test]
fn every_ordinary_spelling_gives_the_same_patch() {
    for file in [
        r#"{"version": 1, "patches": [{"t": ["0", "2/5"], "u": ["-1", "1"], "x": "t/2 - 1", "y": "u", "z": "3"}], "area": "1"}"#,
        r#"[{"Z": 3, "Y": "u", "X": "0.5*t − 1", "U": [-1, 1], "T": [0, 4e-1],}, /* no more */]"#,
        r#"[{"t": ["0", "0,4"], "u": [-1, 1], "x": "0,5*t - 1", "y": "u", "z": 3}]"#,
    ] {
        assert_eq!(first(file).unwrap(), "0 2/5 -1 1");
    }
}

#[test]
fn faulty_patches_are_refused_with_the_cause() {
    for (file, cause) in [
        ("", "holds no patches"),
        (r#"{"patches": []}"#, "is empty"),
        (r#"{"version": 2, "patches": []}"#, "version `2`"),
        (r#"{"pieces": []}"#, "\"patches\""),
        (
            r#"[{"t": [0, 1], "u": [0, 1], "x": 0, "y": 0}]"#,
            "no \"z\"",
        ),
        (
            r#"[{"t": [0], "u": [0, 1], "x": 0, "y": 0, "z": 0}]"#,
            "two ends",
        ),
        (
            r#"[{"t": [0, 1], "u": [0, 1], "x": "1/t", "y": 0, "z": 0}]"#,
            "not a polynomial",
        ),
    ] {
        assert_refused(first(file), file, cause);
    }
}
