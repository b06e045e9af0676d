//! Meshes share their vertices, and each vertex is the nearest float to a point of the surface.

use std::collections::BTreeMap;

use basis_gen::exact_poly::{Number, Rational};
use basis_gen::surface::Net;

use crate::{csv, printed, surface};

struct Mesh {
    vertices: Vec<Vec<f64>>,
    faces: Vec<Vec<usize>>,
}

impl Mesh {
    fn of(arguments: &str, input: &str) -> Self {
        let obj = printed(&format!("{arguments} --format obj"), input);
        Self {
            vertices: records(&obj, "v "),
            faces: records(&obj, "f "),
        }
    }

    /// The edges that no other face runs back along.
    fn open_edges(&self) -> usize {
        let mut uses = BTreeMap::new();
        for face in &self.faces {
            for k in 0..3 {
                assert_ne!(face[k], face[(k + 1) % 3]);
                assert!(
                    uses.insert([face[k], face[(k + 1) % 3]], ()).is_none(),
                    "{face:?} is turned over"
                );
            }
        }
        uses.keys()
            .filter(|&&[a, b]| !uses.contains_key(&[b, a]))
            .count()
    }
}

fn records<T: std::str::FromStr<Err: std::fmt::Debug>>(text: &str, lead: &str) -> Vec<Vec<T>> {
    let lines = text
        .lines()
        .filter_map(|line| line.trim_start().strip_prefix(lead));
    lines
        .map(|line| line.split(' ').map(|word| word.parse().unwrap()).collect())
        .collect()
}

#[test]
fn patches_share_the_vertices_of_their_borders() {
    for nodes in ["uniform", "chord"] {
        let mesh = Mesh::of(
            &format!("m-4-spillway.csv --method mixed --t-nodes {nodes} --resolution 10"),
            "",
        );
        assert_eq!(
            (mesh.vertices.len(), mesh.faces.len(), mesh.open_edges()),
            (121, 200, 40)
        );
    }
}

#[test]
fn collapsed_edges_and_seams_are_welded() {
    let cone = Mesh::of("p-20-cone.csv --method lagrange --resolution 6", "");
    assert_eq!(
        (cone.vertices.len(), cone.faces.len(), cone.open_edges()),
        (43, 66, 18)
    );
    let pear = Mesh::of(
        "closed-pear.csv --method bspline --u-degree 2 --u-knots uniform:9 --resolution 12",
        "",
    );
    assert_eq!((pear.vertices.len(), pear.open_edges()), (11 * 12 + 2, 0));
}

#[test]
fn a_true_gap_stays_open() {
    let net = csv([4, 2], |i, j| format!("{i},{j},0"));
    let mesh = Mesh::of(
        "- --method bspline,lagrange --t-degree 1 --t-knots 0,0,1,1,2,2 --resolution 1",
        &net,
    );
    assert_eq!(mesh.open_edges(), 8);
}

#[test]
fn a_cell_with_three_corners_in_line_is_cut_through_the_middle_one() {
    let net = "i,j,x,y,z\n0,0,0,0,0\n0,1,1,0,0\n1,0,-1,0,0\n1,1,0,9,0\n";
    let mesh = Mesh::of("- --method lagrange --resolution 1", net);
    assert_eq!((mesh.faces.len(), mesh.open_edges()), (2, 4));
}

/// On the nodes 1000 to 1011, the monomial terms are about 10³⁰ times as large as their sum.
#[test]
fn vertices_lose_no_digits_to_cancellation() {
    let height = |i: i64, j: i64| (i * i * 7 + j * 3 + i * j) % 5;
    let nodes: Vec<String> = (1000..1012).map(|node| node.to_string()).collect();
    let arguments = format!(
        "- --method lagrange --t-nodes {} --resolution 7",
        nodes.join(",")
    );
    let mesh = Mesh::of(
        &arguments,
        &csv([12, 3], |i, j| format!("{i},{j},{}", height(i, j))),
    );

    let row = |i| {
        (0..3)
            .map(|j| [i, j, height(i, j)].map(Number::from))
            .collect()
    };
    let exact = surface("lagrange", &Net::new((0..12).map(row).collect()).unwrap());
    for step in 0..64 {
        let [t, u] = [step / 8, step % 8].map(|k| Number::from(Rational::new(k, 7)));
        let point = exact.patches()[0]
            .coordinates()
            .each_ref()
            .map(|p| p.evaluate(&t, &u).to_f64().unwrap());
        assert!(mesh.vertices.contains(&point.to_vec()), "{point:?}");
    }
}

#[test]
fn stl_has_the_faces_of_obj_with_their_normals() {
    let arguments = "- --method lagrange --resolution 2";
    let net = csv([2, 2], |i, j| format!("{},{j},{}", 4 * i, -3 * i));
    let (stl, mesh) = (
        printed(&format!("{arguments} --format stl"), &net),
        Mesh::of(arguments, &net),
    );
    let corners: Vec<_> = mesh
        .faces
        .iter()
        .flatten()
        .map(|k| mesh.vertices[k - 1].clone())
        .collect();
    assert_eq!(records::<f64>(&stl, "vertex "), corners);
    assert_eq!(records::<f64>(&stl, "facet normal "), [[0.6, 0.0, 0.8]; 8]);
}
