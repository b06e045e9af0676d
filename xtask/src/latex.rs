//! Compiles the generated LaTeX with a real engine.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::workspace::{Profile, binaries, output, require, root, target};

/// A 10×10 and a 12×12 matrix lie on either side of the limit of `bmatrix`.
const TABLES: [&str; 18] = [
    "lagrange --nodes uniform:4",
    "lagrange --nodes uniform:10",
    "lagrange --nodes uniform:12",
    "hermite --nodes uniform:6 --rows powers --powers ascending",
    "lagrange --nodes uniform:24",
    "lagrange --nodes symbolic:4 --name general_L4",
    "hermite --nodes gaps:3",
    "hermite --nodes 0,τ,2*τ+alpha_1",
    "lagrange --nodes chord:examples/points.csv",
    "lagrange --nodes gauss:5",
    "lagrange --nodes 0,1e-7,1 --numbers digits:3",
    "hermite --nodes 0,1 --tensor",
    "bspline --degree 3 --knots 0,0,0,0,1,3,3,3,3 --to bernstein",
    "conditions \"f(0)\" \"f'(0)\" \"f^(2)(1/2)\" \"int(0,1)\"",
    "weights --nodes lobatto:4 --derivative 1 --at nodes",
    "scattered examples/scattered.csv --degree 2",
    "surface examples/nets/half-cylinder-lagrange.csv --method lagrange --at 1/2,1/2 --measure",
    "mixed --nodes uniform:6",
];

/// Reports, which are whole documents.
const REPORTS: [&str; 3] = [
    "published",
    "continuity --method mixed --size 6x6 --twists zero",
    "continuity --method mixed --size 6x6 --t-nodes symbolic:6",
];

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_: &Args) -> Result<()> {
    require(
        "pdflatex",
        &["pdflatex", "--version"],
        "apt-get install texlive-latex-base",
    )?;
    let (programs, folder) = (binaries(Profile::Debug)?, target().join("latex"));
    fs::create_dir_all(&folder)?;
    let too_wide = format!(
        "\\[\\begin{{bmatrix}}{}\\end{{bmatrix}}\\]",
        ["1"; 12].join("&")
    );
    ensure!(
        compile(&folder, "wrong", &document(&too_wide)).is_err(),
        "a bmatrix of 12 columns was accepted"
    );
    let tables: Vec<String> = TABLES
        .iter()
        .map(|arguments| latex(&programs.basis_gen, arguments))
        .collect::<Result<_>>()?;
    compile(&folder, "tables", &document(&tables.concat()))?;
    for (index, arguments) in REPORTS.iter().enumerate() {
        compile(
            &folder,
            &format!("report-{index}"),
            &latex(&programs.basis_verify, arguments)?,
        )?;
    }
    println!(
        "{} tables and {} reports compile; the PDFs are in {}",
        TABLES.len(),
        REPORTS.len(),
        folder.display()
    );
    Ok(())
}

fn latex(program: &Path, arguments: &str) -> Result<String> {
    let words = shlex::split(arguments).unwrap_or_default();
    let ran = Command::new(program)
        .current_dir(root())
        .args(words)
        .args(["--format", "latex"])
        .output()?;
    // Status 1 is a refuted claim, whose report is as good as any.
    ensure!(
        matches!(ran.status.code(), Some(0 | 1)),
        "{arguments}: {}",
        String::from_utf8_lossy(&ran.stderr)
    );
    Ok(String::from_utf8(ran.stdout)?)
}

fn document(body: &str) -> String {
    format!(
        "\\documentclass{{article}}\n\\usepackage{{amsmath}}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"
    )
}

fn compile(folder: &Path, name: &str, text: &str) -> Result<()> {
    let file = format!("{name}.tex");
    fs::write(folder.join(&file), text)?;
    let flags = [
        "-interaction=nonstopmode",
        "-halt-on-error",
        "-no-shell-escape",
    ];
    output(
        Command::new("pdflatex")
            .current_dir(folder)
            .args(flags)
            .arg(file),
    )
    .map(drop)
}
