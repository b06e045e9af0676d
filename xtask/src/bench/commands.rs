//! The commands that have no peer, and what the library adds to a build.

use std::fs;

use anyhow::Result;

use super::job::{Job, interleave};
use super::markdown::{memory, row, table, time};
use super::setup::Setup;
use crate::workspace::{cargo, root};

pub(super) fn run(setup: &Setup) -> Result<()> {
    table("Other commands, whole process", &["Case", "Time", "Memory"]);
    let proof = |size| setup.verifier("continuity --method mixed --size").arg(size);
    let cases = [
        (
            "Lagrange in `f64`, 100 measured chord-length nodes",
            measured_points(setup)?,
        ),
        ("Continuity proof, 9×9 mixed net (40 borders)", proof("9x9")),
        (
            "Continuity proof, 30×30 mixed net (684 borders)",
            proof("30x30"),
        ),
        (
            "Continuity proof, 90×90 mixed net (6844 borders)",
            proof("90x90"),
        ),
        (
            "`generate --check`, 100 tables of 2 to 10 nodes",
            manifest(setup)?,
        ),
        (
            "Identifying a 16×16 table with one wrong entry",
            damaged_table(setup)?,
        ),
        (
            "Identifying a 16×16 Lobatto differentiation matrix",
            spectral_table(setup)?,
        ),
        ("The whole published audit", setup.verifier("published")),
    ];
    measure(setup, cases)?;
    table("Ten times the usual size", &["Case", "Time", "Memory"]);
    measure(setup, large(setup)?)
}

fn large(setup: &Setup) -> Result<Vec<(&'static str, Job)>> {
    let points: String = (0..10).map(|k| format!("{k},{}\n", k * k)).collect();
    let chords = format!("chord:{}", setup.write("parabola.csv", &points)?.display());
    let heights = setup.random(100).zip(0..90 * 90);
    let net: String = heights
        .map(|(z, k)| format!("{i},{j},{i},{j},{z}\n", i = k / 90, j = k % 90))
        .collect();
    let net = setup.write("net.csv", &format!("i,j,x,y,z\n{net}"))?;
    let csv = |arguments| setup.generator(arguments).args("--format csv");
    Ok(vec![
        (
            "Exact Lagrange, 10 chord-length nodes",
            csv("lagrange").arg("--nodes").arg(chords),
        ),
        (
            "`lagrange --nodes symbolic:12`",
            csv("lagrange --nodes symbolic:12"),
        ),
        (
            "`lagrange --nodes gaps:12`",
            csv("lagrange --nodes gaps:12"),
        ),
        (
            "`hermite --nodes symbolic:6`",
            csv("hermite --nodes symbolic:6"),
        ),
        (
            "Gauss weights on 100 nodes, 50 digits",
            csv("weights --nodes gauss:100 --integral -1,1 --numbers digits:50"),
        ),
        ("`bspline --degree 100`", csv("bspline --degree 100")),
        (
            "Cubic B-spline on 1,000 knots",
            csv("bspline --degree 3 --knots uniform:1000"),
        ),
        (
            "Mixed surface of a 90×90 net",
            setup
                .generator("surface --method mixed --format json")
                .arg(net),
        ),
    ])
}

fn measure<'a>(setup: &Setup, cases: impl IntoIterator<Item = (&'a str, Job)>) -> Result<()> {
    for (case, job) in cases {
        let peak = setup.capture(&job)?.peak;
        row(case, &[time(interleave(&[job])?[0]), memory(peak)]);
    }
    Ok(())
}

fn measured_points(setup: &Setup) -> Result<Job> {
    let noise: Vec<_> = setup.random(1000).take(300).collect();
    let point =
        |(k, n): (usize, &[u64])| format!("{k}.{:03} {}.{:03} 0.{:03}\n", n[0], k % 7, n[1], n[2]);
    let points = setup.write(
        "measured.txt",
        &noise.chunks(3).enumerate().map(point).collect::<String>(),
    )?;
    let job = setup.generator("lagrange --numbers f64 --format csv --nodes");
    Ok(job.arg(format!("chord:{}", points.display())))
}

fn manifest(setup: &Setup) -> Result<Job> {
    let entry = |k: usize| {
        let (family, count, file) = (["lagrange", "hermite"][k % 2], 2 + k % 9, k / 10);
        format!(
            "[[table]]\nfamily = '{family}'\nnodes = 'uniform:{count}'\nname = 'T{k}'\noutput = 'tables{file}.rs'\n"
        )
    };
    let manifest = setup.write("basis-gen.toml", &(0..100).map(entry).collect::<String>())?;
    let generate = setup.generator("generate").arg(manifest);
    generate.time()?;
    Ok(generate.arg("--check"))
}

fn damaged_table(setup: &Setup) -> Result<Job> {
    let right = setup.capture(&setup.generator("lagrange --nodes uniform:16 --format csv"))?;
    let damaged = fs::read_to_string(right.path)?.replacen('-', "", 1);
    Ok(setup
        .verifier("table")
        .arg(setup.write("damaged.csv", &damaged)?)
        .exiting_with(1))
}

fn spectral_table(setup: &Setup) -> Result<Job> {
    let weights = setup.generator("weights --nodes lobatto:16 --derivative 1 --at nodes");
    let table = weights
        .args("--format csv")
        .capture(setup.path("spectral.csv"))?;
    Ok(setup.verifier("table").arg(table.path))
}

/// Builds a crate with an empty `build.rs` from nothing, without and with the light library.
pub(super) fn cold_build(setup: &Setup) -> Result<()> {
    table(
        "A cold debug build of a crate with a `build.rs`",
        &["Build dependency", "Time", "Crates"],
    );
    let library = root().join("crates/basis-gen");
    let light = format!(
        "basis-gen = {{ path = '{}', default-features = false }}",
        library.display()
    );
    for (folder, name, dependency) in [
        ("bare", "None", ""),
        ("light", "`basis-gen`, no default features", &light),
    ] {
        fs::create_dir_all(setup.path(folder).join("src"))?;
        setup.write(&format!("{folder}/src/lib.rs"), "")?;
        setup.write(&format!("{folder}/build.rs"), "fn main() {}")?;
        // Our lock file keeps the versions, so that nothing is fetched.
        fs::copy(
            root().join("Cargo.lock"),
            setup.path(folder).join("Cargo.lock"),
        )?;
        let package = "[package]\nname = 'consumer'\nedition = '2024'\n[build-dependencies]";
        let manifest = setup.write(
            &format!("{folder}/Cargo.toml"),
            &format!("{package}\n{dependency}\n"),
        )?;
        let target = setup.path(folder).join("target");
        let build = Job::new(cargo().get_program())
            .args("build --offline --manifest-path")
            .arg(manifest);
        let taken = build.arg("--target-dir").arg(&target).time()?;
        let files = fs::read_dir(target.join("debug/deps"))?.flatten();
        let crates = files
            .filter(|file| file.path().extension().is_some_and(|e| e == "d"))
            .count();
        row(name, &[time(taken), crates.to_string()]);
    }
    Ok(())
}
