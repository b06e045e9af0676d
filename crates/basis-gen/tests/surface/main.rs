//! `basis-gen surface`, and the library under it.

#![cfg(feature = "cli")]

mod areas;
mod bad_input;
mod formats;
mod meshes;
mod methods;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use basis_gen::exact_poly::{Number, Scope};
use basis_gen::surface::{Net, Options, Surface};
use serde_json::Value;

struct Ran {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

/// Runs the command among the example nets. The net `-` is `input`.
fn run(arguments: &str, input: &str) -> Ran {
    let mut child = Command::new(env!("CARGO_BIN_EXE_basis-gen"))
        .current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples/nets"))
        .arg("surface")
        .args(arguments.split(' '))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command that is refused may end before it reads.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran {
        status: output.status.code(),
        stdout,
        stderr,
    }
}

fn printed(arguments: &str, input: &str) -> String {
    let ran = run(arguments, input);
    assert_eq!(ran.status, Some(0), "{arguments}: {}", ran.stderr);
    ran.stdout
}

fn json(arguments: &str, input: &str) -> Value {
    serde_json::from_str(&printed(&format!("{arguments} --format json"), input)).unwrap()
}

/// The CSV of a net, from the text of each point.
fn csv([m, n]: [i64; 2], point: impl Fn(i64, i64) -> String) -> String {
    let indices = (0..m).flat_map(|i| (0..n).map(move |j| (i, j)));
    indices.fold("i,j,x,y,z\n".into(), |text, (i, j)| {
        text + &format!("{i},{j},{}\n", point(i, j))
    })
}

/// Three expressions in t and u, at equal steps over [0, 1]².
fn sampled([m, n]: [i64; 2], coordinates: [&str; 3]) -> Vec<Vec<[Number; 3]>> {
    let point = |i, j| {
        let mut scope = Scope::exact();
        scope.define("t", Number::from(i) / Number::from(m - 1));
        scope.define("u", Number::from(j) / Number::from(n - 1));
        coordinates.map(|text| scope.evaluate(&text.parse().unwrap()).unwrap())
    };
    (0..m)
        .map(|i| (0..n).map(|j| point(i, j)).collect())
        .collect()
}

fn surface(method: &str, net: &Net) -> Surface {
    Options::new(method)
        .surface(net, &mut Scope::exact())
        .unwrap()
}
