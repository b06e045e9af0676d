//! Opens the meshes of `basis-gen surface` with trimesh, and looks for cracks.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use serde_json::{Value, json};

use crate::workspace::{Profile, binaries, output, require, root};

const INSPECT: &str = include_str!("mesh/inspect.py");
/// Cells along each side. Every count of spans below divides it.
const SIDE: u64 = 60;
/// The flat triangles' area may fall short of the surface's by this share.
const AREA_TOLERANCE: f64 = 0.02;

/// A net of `examples/nets` with its flags, how many of its four sides stay open, and its Euler
/// number: 1 for a disc, 2 for a sphere.
const CASES: [(&str, u64, i64); 9] = [
    ("m-4-spillway.csv --method mixed", 4, 1),
    (
        "m-4-spillway.csv --method mixed --twists zero --t-nodes chord --u-nodes centripetal",
        4,
        1,
    ),
    ("p-27-column.csv --method lagrange", 4, 1),
    ("p-27-column.csv --method bspline", 4, 1),
    ("half-cylinder-hermite.csv --method hermite", 4, 1),
    ("notes-ruled.csv --method hermite,lagrange", 4, 1),
    ("saddle-edges.csv --method coons", 4, 1),
    ("p-20-cone.csv --method lagrange --u-nodes chord", 3, 1),
    (
        "closed-pear.csv --method bspline --u-degree 2 --u-knots uniform:9",
        0,
        2,
    ),
];

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_: &Args) -> Result<()> {
    require(
        "trimesh",
        &["python3", "-c", "import trimesh"],
        "pip install trimesh",
    )?;
    let (binary, folder) = (binaries(Profile::Debug)?.basis_gen, tempfile::tempdir()?);
    for (index, (arguments, open_sides, euler_number)) in CASES.into_iter().enumerate() {
        for extension in ["obj", "stl"] {
            let path = folder.path().join(format!("{index}.{extension}"));
            let printed = output(
                Command::new(&binary)
                    .current_dir(root().join("examples/nets"))
                    .arg("surface")
                    .args(arguments.split(' '))
                    .args(["--measure", "--resolution", &SIDE.to_string(), "-o"])
                    .arg(&path),
            )?;
            let area = printed.split([' ', ',']).find_map(|word| word.parse().ok());
            let shape = Shape {
                open_edges: open_sides * SIDE,
                euler_number,
                area: area.context("no area was printed")?,
            };
            shape
                .check(&path)
                .with_context(|| format!("{arguments}, as {extension}"))?;
            if index == 0 {
                fs::write(&path, cracked(&fs::read_to_string(&path)?)?)?;
                let complaint = shape.check(&path).err().map(|error| error.to_string());
                ensure!(
                    complaint.is_some_and(|text| text.starts_with("open_edges")),
                    "a cracked {extension} mesh passed the check"
                );
            }
        }
        println!("no cracks: {arguments}");
    }
    println!("a mesh with one corner moved by a hair is rejected, as obj and as stl");
    Ok(())
}

/// What a mesh of a surface must have. Any crack adds open edges.
struct Shape {
    open_edges: u64,
    euler_number: i64,
    area: f64,
}

impl Shape {
    fn check(&self, mesh: &Path) -> Result<()> {
        let printed = output(Command::new("python3").args(["-c", INSPECT]).arg(mesh))?;
        let found: Value = serde_json::from_str(&printed)?;
        for (key, expected) in [
            ("open_edges", json!(self.open_edges)),
            ("crowded_edges", json!(0)),
            ("degenerate_faces", json!(0)),
            ("euler_number", json!(self.euler_number)),
            ("consistent_winding", json!(true)),
        ] {
            ensure!(
                found[key] == expected,
                "{key} is {}, not {expected}",
                found[key]
            );
        }
        let area = found["area"].as_f64().context("trimesh gave no area")?;
        ensure!(
            (area / self.area - 1.0).abs() < AREA_TOLERANCE,
            "the area is {area}, not about {}",
            self.area
        );
        Ok(())
    }
}

/// The mesh with one corner of one face parted from its neighbours: in STL by a change in its last
/// digits, and in OBJ by a vertex of its own at the very same place.
fn cracked(mesh: &str) -> Result<String> {
    let mut lines: Vec<String> = mesh.lines().map(String::from).collect();
    let vertices: Vec<&str> = mesh.lines().filter(|line| line.starts_with("v ")).collect();
    let is_corner = |line: &&mut String| line.starts_with("f ") || line.contains("vertex");
    let line = lines
        .iter_mut()
        .filter(is_corner)
        .nth(500)
        .context("the mesh is too small")?;
    *line = match line.split_whitespace().collect::<Vec<_>>()[..] {
        ["f", a, b, c] => format!(
            "{}\nf {} {b} {c}",
            vertices[a.parse::<usize>()? - 1],
            vertices.len() + 1
        ),
        ["vertex", x, y, z] => format!("vertex {} {y} {z}", x.parse::<f64>()? + 1e-12),
        _ => bail!("`{line}` is no triangle"),
    };
    Ok(lines.join("\n") + "\n")
}
