//! Derives the tables of `basis-gen.toml` at build time. A real crate would choose one of the two.

use std::{env, error::Error, fs, path::Path};

const TABLES: [&str; 4] = [
    "cardinal --name SPLINE --evaluator",
    "cardinal --differentiate 1 --name SLOPE --evaluator",
    "nodes --nodes gauss:8 --interval 0,1 --name GAUSS_NODES",
    "weights --nodes gauss:8 --interval 0,1 --integral 0,1 --name GAUSS_WEIGHTS",
];

fn main() -> Result<(), Box<dyn Error>> {
    let mut code = Vec::new();
    for table in TABLES {
        let request: basis_gen::Request = table.parse()?;
        code.push(request.with("format", "rust")?.render()?);
    }
    fs::write(
        Path::new(&env::var("OUT_DIR")?).join("tables.rs"),
        code.join("\n"),
    )?;
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
