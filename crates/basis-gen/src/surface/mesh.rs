//! Triangle meshes, as OBJ and STL.

use std::collections::HashMap;
use std::io::{self, Write};

use super::sheet::Sheet;
use super::vector::{cross, difference, length, unit};

/// A triangle whose angles all have a smaller sine is flat, but for the rounding of its corners.
const FLAT: f64 = 1e-11;

/// Triangles that turn anticlockwise about Sₜ × Sᵤ. No two vertices are equal.
pub(super) struct Mesh {
    vertices: Vec<[f64; 3]>,
    faces: Vec<[usize; 3]>,
}

impl Mesh {
    /// Equal points of the surface round to equal floats, so welding those closes every border,
    /// seam and collapsed edge, and needs no tolerance. `None` if no triangle has an area.
    pub(super) fn new(sheets: &[Sheet]) -> Option<Self> {
        let mut mesh = Self {
            vertices: Vec::new(),
            faces: Vec::new(),
        };
        let mut numbers = HashMap::new();
        for triangle in sheets.iter().flat_map(Sheet::cells).flat_map(triangles) {
            let face = triangle.map(|point| {
                // Adding zero turns -0 into 0.
                *numbers
                    .entry(point.map(|x| (x + 0.0).to_bits()))
                    .or_insert_with(|| {
                        mesh.vertices.push(point);
                        mesh.vertices.len() - 1
                    })
            });
            mesh.faces.push(face);
        }
        (!mesh.faces.is_empty()).then_some(mesh)
    }

    pub(super) fn write_obj(&self, command: &str, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "# {}", command.replace(char::is_control, " "))?;
        for [x, y, z] in &self.vertices {
            writeln!(out, "v {x:?} {y:?} {z:?}")?;
        }
        for [a, b, c] in &self.faces {
            writeln!(out, "f {} {} {}", a + 1, b + 1, c + 1)?;
        }
        Ok(())
    }

    /// The text form, which keeps all digits. The binary form's `f32`s would merge the vertices of
    /// a small surface far from the origin.
    pub(super) fn write_stl(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "solid surface")?;
        for face in &self.faces {
            let corners = face.map(|vertex| self.vertices[vertex]);
            let [x, y, z] = unit(&normal(&corners)).map(|x| x as f32 + 0.0);
            writeln!(out, "facet normal {x:?} {y:?} {z:?}\n outer loop")?;
            for [x, y, z] in corners {
                writeln!(out, "  vertex {x:?} {y:?} {z:?}")?;
            }
            writeln!(out, " endloop\nendfacet")?;
        }
        writeln!(out, "endsolid surface")
    }
}

/// A normal whose length is the greatest sine of an angle.
fn normal([a, b, c]: &[[f64; 3]; 3]) -> [f64; 3] {
    let [ab, bc, ca] = [(b, a), (c, b), (a, c)].map(|(to, from)| unit(&difference(to, from)));
    let turns = [cross(&ab, &bc), cross(&bc, &ca), cross(&ca, &ab)];
    (turns
        .into_iter()
        .max_by(|p, q| length(p).total_cmp(&length(q))))
    .expect("three turns")
}

/// The halves of a cell that have an area. It is cut along its shorter diagonal, unless that
/// leaves a flat half and the other does not.
fn triangles([a, b, c, d]: [[f64; 3]; 4]) -> Vec<[[f64; 3]; 3]> {
    let [mut chosen, mut other] = [vec![[a, b, c], [a, c, d]], vec![[a, b, d], [b, c, d]]];
    if length(&difference(&b, &d)) < (1.0 - FLAT) * length(&difference(&a, &c)) {
        std::mem::swap(&mut chosen, &mut other);
    }
    let has_area = |triangle: &[[f64; 3]; 3]| length(&normal(triangle)) > FLAT;
    chosen.retain(has_area);
    if chosen.len() < 2 && other.iter().all(has_area) {
        other
    } else {
        chosen
    }
}
