//! Small tables and other families, each beside the tool that one would otherwise use.

use std::time::Duration;

use anyhow::{Context, Result};

use super::job::{Job, interleave};
use super::markdown::{NOT_FOUND, memory, ratio, row, table, time};
use super::setup::Setup;

/// Chords whose lengths are independent roots.
const CHORDS: [[i32; 2]; 7] = [[1, 1], [2, 1], [3, -2], [1, 4], [5, -2], [6, 1], [4, 5]];
/// How `chord.gp` exits when the matrices agree. It cannot be 0, which `gp` gives after an error.
const AGREES: i32 = 42;
/// SymPy is stopped after this long.
const PATIENCE: Duration = Duration::from_secs(10);

pub(super) fn run(setup: &Setup) -> Result<()> {
    table(
        "Other tables, whole process",
        &[
            "Case",
            "Peer",
            "basis-gen",
            "Peer's time",
            "Gain",
            "Our memory",
        ],
    );
    ten_nodes(setup)?;
    chords(setup)?;
    stencil(setup)?;
    bspline(setup)
}

fn ten_nodes(setup: &Setup) -> Result<()> {
    let nodes: String = (0..10).map(|k| format!("{k}/9\n")).collect();
    let nodes = setup.write("ten.txt", &nodes)?;
    let ours = setup.generator("lagrange --nodes uniform:10 --format csv");
    let gp = setup.gp_basis.clone().map(|gp| gp.env("NODES", nodes));
    same_bytes(setup, "Lagrange, 10 uniform nodes", ours, ("PARI/GP", gp))
}

fn chords(setup: &Setup) -> Result<()> {
    let points = CHORDS.iter().scan([0, 0], |[x, y], [dx, dy]| {
        (*x, *y) = (*x + dx, *y + dy);
        Some(format!("{x} {y}\n"))
    });
    let points = setup.write(
        "chords.txt",
        &format!("0 0\n{}", points.collect::<String>()),
    )?;
    let squares = format!("{:?}", CHORDS.map(|[dx, dy]| dx * dx + dy * dy));
    for (interval, words) in [("lengths", "unscaled"), ("0,1", "on [0, 1]")] {
        let case = format!("Exact Lagrange, 8 chord-length nodes, {words}");
        let ours = setup
            .generator("lagrange --format csv --interval")
            .arg(interval);
        let ours = ours
            .arg("--nodes")
            .arg(format!("chord:{}", points.display()));
        let output = setup.capture(&ours)?;
        let gp = setup.gp.clone().map(|gp| {
            gp.arg(setup.script("chord.gp"))
                .env("SQUARES", &squares)
                .env("INTERVAL", interval)
        });
        if let Some(gp) = gp.clone() {
            let check = gp.env("CHECK", &output.path).exiting_with(AGREES).time();
            check.with_context(|| format!("{case}: the matrices differ"))?;
        }
        race(&case, ours, output.peak, ("PARI/GP", gp))?;
    }
    Ok(())
}

fn stencil(setup: &Setup) -> Result<()> {
    let ours = setup.generator(
        "weights --nodes uniform:101 --interval -50,50 --derivative 2 --at 0 --format csv",
    );
    let sympy = setup
        .sympy
        .clone()
        .map(|python| python.arg(setup.script("stencil.py")).arg("50"));
    same_bytes(setup, "Stencil, 101 points", ours, ("SymPy", sympy))
}

/// SymPy does not reach degree 20, so the outputs are compared at degree 4.
fn bspline(setup: &Setup) -> Result<()> {
    let jobs = |degree: &str| {
        let sympy = setup
            .sympy
            .clone()
            .map(|python| python.arg(setup.script("bspline.py")).arg(degree));
        (
            setup.generator("bspline --format csv --degree").arg(degree),
            sympy,
        )
    };
    let (ours, sympy) = jobs("4");
    same_bytes(setup, "B-spline, degree 4", ours, ("SymPy", sympy))?;

    let (ours, sympy) = jobs("20");
    let (peak, taken) = (setup.capture(&ours)?.peak, interleave(&[ours])?[0]);
    let [theirs, gain] = match sympy.map(|sympy| sympy.time_within(PATIENCE)).transpose()? {
        None => [NOT_FOUND.into(), String::new()],
        Some(Some(theirs)) => [time(theirs), ratio(theirs.div_duration_f64(taken))],
        Some(None) => [
            format!("stopped at {}", time(PATIENCE)),
            format!("over {}", ratio(PATIENCE.div_duration_f64(taken))),
        ],
    };
    row(
        "B-spline, degree 20",
        &["SymPy".into(), time(taken), theirs, gain, memory(peak)],
    );
    Ok(())
}

fn same_bytes(setup: &Setup, case: &str, ours: Job, peer: (&str, Option<Job>)) -> Result<()> {
    let output = setup.capture(&ours)?;
    if let Some(peer) = &peer.1 {
        setup.check(&output, peer, case)?;
    }
    race(case, ours, output.peak, peer)
}

fn race(case: &str, ours: Job, peak: Option<u64>, (name, peer): (&str, Option<Job>)) -> Result<()> {
    let times = interleave(&[ours].into_iter().chain(peer).collect::<Vec<_>>())?;
    let theirs = times
        .get(1)
        .map_or(NOT_FOUND.into(), |&theirs| time(theirs));
    let gain = times.get(1).map_or(String::new(), |theirs| {
        ratio(theirs.div_duration_f64(times[0]))
    });
    row(
        case,
        &[name.into(), time(times[0]), theirs, gain, memory(peak)],
    );
    Ok(())
}
