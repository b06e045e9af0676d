//! What the command prints.

use crate::{printed, run};

/// Commands with all that they print, as in a terminal.
pub(crate) fn assert_page(name: &str, page: &str) {
    insta::with_settings!({
        snapshot_path => "../../../../snapshots/surfaces",
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, { insta::assert_snapshot!(name, page) });
}

fn transcript(commands: &[&str]) -> String {
    let shown = |arguments: &&str| {
        let ran = run(arguments, "");
        assert_eq!(ran.status, Some(0), "{}", ran.stderr);
        format!(
            "$ basis-gen surface {arguments}\n{}{}",
            ran.stdout, ran.stderr
        )
    };
    commands.iter().map(shown).collect::<Vec<_>>().join("\n")
}

#[test]
fn formulas_and_measures() {
    let page = transcript(&[
        "half-cylinder-lagrange.csv --method lagrange --at 1/4,1/2 --measure",
        "half-cylinder-lagrange.csv --method bspline,lagrange --t-degree 1 --at 1/2,0",
        "half-cylinder-lagrange.csv --method lagrange --t-nodes 0,h,1",
        "p-20-cone.csv --method lagrange --at 1,1/2 --numbers digits:4",
        "notes-bilinear.csv --method lagrange --at 1/3,1/4 --measure --format json",
        "notes-ruled.csv --method hermite,lagrange --at 0,1/2 --format latex",
    ]);
    assert_page("formulas", &page);
}

#[test]
fn matrices_meshes_and_pictures() {
    let page = transcript(&[
        "half-cylinder-lagrange.csv --method bspline,lagrange --t-degree 1 --format csv",
        "notes-bilinear.csv --method lagrange --format csv --rows powers --powers ascending",
        "p-20-cone.csv --method lagrange --resolution 2 --format obj --measure",
        "notes-bilinear.csv --method lagrange --resolution 1 --format stl",
        "half-cylinder-lagrange.csv --method lagrange --resolution 2 --format svg",
    ]);
    assert_page("files", &page);
}

#[test]
fn the_extension_decides_the_format_and_measures_go_to_the_terminal() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("cone.obj");
    let stdout = printed(
        &format!(
            "p-20-cone.csv --method lagrange --measure -o {}",
            path.display()
        ),
        "",
    );
    assert!(stdout.starts_with("Area: 1.99175996353,"), "{stdout}");
    assert!(
        std::fs::read_to_string(path)
            .unwrap()
            .contains("\nf 1 2 3\n")
    );
}

#[test]
fn rounded_coefficients_that_cancel_bring_a_warning() {
    let warning =
        |net: &str| run(&format!("{net} --method lagrange --numbers digits:6"), "").stderr;
    assert!(warning("p-27-column.csv").contains("can lose 6 of their 6 digits"));
    assert_eq!(warning("half-cylinder-lagrange.csv"), "");
}
