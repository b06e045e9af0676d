//! Lagrange and Hermite matrices on rational nodes: beside the peers, on two cores, and as they grow.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::Result;

use super::job::{Job, interleave};
use super::markdown::{NOT_FOUND, megabytes, memory, ratio, row, short, table, time};
use super::setup::Setup;

const LARGEST: &str = "lagrange --nodes uniform:500 --format csv";
/// A reader that rests this long after each 64 kB takes about 100 MB a second.
const SLOW_READER: Duration = Duration::from_micros(600);

/// A node file named `FAMILY-KIND-COUNT.txt`.
struct Workload {
    name: String,
    nodes: PathBuf,
}

impl Workload {
    fn new(nodes: PathBuf) -> Self {
        let name = nodes
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .replace('-', " ");
        Self { name, nodes }
    }

    fn all(setup: &Setup) -> Result<Vec<Self>> {
        let Some(script) = setup.workloads.clone() else {
            return Ok(Vec::new());
        };
        let listing =
            setup.capture(&script.arg(setup.path("nodes")).arg(setup.seed.to_string()))?;
        Ok(fs::read_to_string(listing.path)?
            .lines()
            .map(|path| Self::new(path.into()))
            .collect())
    }

    fn is_hermite(&self) -> bool {
        self.name.starts_with("hermite")
    }

    fn ours(&self, setup: &Setup) -> Job {
        let family = if self.is_hermite() {
            "hermite"
        } else {
            "lagrange"
        };
        setup
            .generator(family)
            .args("--format csv --nodes")
            .arg(from_file(&self.nodes))
    }

    /// Each way to run FLINT, then each to run PARI/GP.
    fn peers(&self, setup: &Setup) -> [Vec<Job>; 2] {
        let family = if self.is_hermite() { "--hermite" } else { "" };
        let plain = setup
            .flint
            .clone()
            .map(|flint| flint.arg(&self.nodes).args(family));
        // Unrelated fractions have a huge common denominator, which is not worth clearing.
        let cleared = plain.clone().filter(|_| !self.name.contains("rational"));
        let cleared = cleared.map(|flint| flint.arg("--integer-nodes"));
        let hermite = if self.is_hermite() { "1" } else { "0" };
        let gp = setup
            .gp_basis
            .clone()
            .map(|gp| gp.env("NODES", &self.nodes).env("HERMITE", hermite));
        [
            plain.into_iter().chain(cleared).collect(),
            gp.into_iter().collect(),
        ]
    }

    /// Prints the workload's row, and returns how many times faster we are than the best peer.
    fn compare(&self, setup: &Setup) -> Result<Option<f64>> {
        let ours = self.ours(setup).threads(1);
        let output = setup.capture(&ours)?;
        let [flint, gp] = self.peers(setup);
        let mut peaks = Vec::new();
        for peer in flint.iter().take(1).chain(&gp) {
            peaks.extend(setup.check(&output, peer, &self.name)?);
        }
        let times = interleave(&[&[ours], &flint[..], &gp[..]].concat())?;
        let (flint_times, gp_times) = times[1..].split_at(flint.len());
        let best = |times: &[Duration]| times.iter().min().map_or(NOT_FOUND.into(), |&t| time(t));
        let gain = times[1..]
            .iter()
            .min()
            .map(|peer| peer.div_duration_f64(times[0]));
        let figures = [
            megabytes(output.bytes()?),
            time(times[0]),
            best(flint_times),
            best(gp_times),
            gain.map_or(String::new(), ratio),
            memory(output.peak),
            peaks
                .into_iter()
                .min()
                .map_or(String::new(), |peak| memory(Some(peak))),
        ];
        row(&self.name, &figures);
        Ok(gain)
    }
}

fn from_file(path: &Path) -> String {
    format!("@{}", path.display())
}

pub(super) fn peers(setup: &Setup) -> Result<()> {
    let columns = [
        "Workload",
        "Output",
        "basis-gen",
        "FLINT",
        "PARI/GP",
        "Gain",
        "Our memory",
        "Leaner peer's",
    ];
    table("One thread, beside the peers", &columns);
    let mut gains = Vec::new();
    for workload in Workload::all(setup)? {
        gains.extend(workload.compare(setup)?);
    }
    if let Some(least) = gains.iter().copied().reduce(f64::min) {
        let mean = gains.iter().product::<f64>().powf(1.0 / gains.len() as f64);
        let (mean, least) = (ratio(mean), ratio(least));
        println!(
            "\nThe outputs are identical. Over the faster peer, the gain has a geometric mean of {mean}, and is at least {least}."
        );
    }
    Ok(())
}

pub(super) fn cores(setup: &Setup) -> Result<()> {
    table(
        "Two cores",
        &["Workload", "One thread", "Two threads", "Gain", "Memory"],
    );
    for workload in Workload::all(setup)? {
        let jobs = [1, 2].map(|count| workload.ours(setup).threads(count));
        let peak = setup.check(&setup.capture(&jobs[0])?, &jobs[1], &workload.name)?;
        let times = interleave(&jobs)?;
        let gain = ratio(times[0].div_duration_f64(times[1]));
        row(
            &workload.name,
            &[time(times[0]), time(times[1]), gain, memory(peak)],
        );
    }
    Ok(())
}

pub(super) fn stream(setup: &Setup) -> Result<()> {
    table(
        &format!("`{LARGEST}` into a pipe"),
        &["Writer", "Time", "Over the floor"],
    );
    let ours = setup.generator(LARGEST);
    let floor = Job::new("cat").arg(setup.capture(&ours)?.path);
    let one = ours.clone().threads(1);
    let as_format = |format| setup.generator(&LARGEST.replace("csv", format)).threads(1);
    let writers = [
        ("The floor: `cat` of the same bytes", floor),
        ("One thread", one),
        ("Two threads", ours.clone().threads(2)),
        ("One thread, as JSON", as_format("json")),
        ("One thread, as LaTeX", as_format("latex")),
    ];
    let times = interleave(&writers.clone().map(|(_, job)| job.piped()))?;
    for ((name, _), &taken) in writers.iter().zip(&times) {
        row(
            name,
            &[time(taken), ratio(taken.div_duration_f64(times[0]))],
        );
    }
    let peak = memory(ours.peak_into_slow_pipe(SLOW_READER)?);
    println!("\nPeak memory with a slow reader (about 100 MB/s), on all cores: {peak}.");
    Ok(())
}

pub(super) fn growth(setup: &Setup) -> Result<()> {
    const COUNTS: [usize; 4] = [100, 200, 300, 500];
    let columns = ["Nodes", "100", "200", "300", "500", "500 over 100"];
    table(
        "Nanoseconds for each byte of a Lagrange matrix, on one thread",
        &columns,
    );
    let uniform = COUNTS.map(|count| format!("uniform:{count}"));
    let mut decimal = Vec::new();
    for count in COUNTS {
        let mut seen = BTreeSet::new();
        let distinct = setup.random(10_000).filter(|&k| seen.insert(k)).take(count);
        let nodes: String = distinct.map(|k| format!("0.{k:04}\n")).collect();
        decimal.push(from_file(
            &setup.write(&format!("decimal-{count}.txt"), &nodes)?,
        ));
    }
    for (kind, sets) in [
        ("Uniform", &uniform[..]),
        ("Random, four decimals", &decimal),
    ] {
        let job = |set| {
            setup
                .generator("lagrange --format csv --nodes")
                .arg(set)
                .threads(1)
        };
        let jobs: Vec<_> = sets.iter().map(job).collect();
        let mut rates = Vec::new();
        for (job, taken) in jobs.iter().zip(interleave(&jobs)?) {
            rates.push(taken.as_nanos() as f64 / setup.capture(job)?.bytes()? as f64);
        }
        let growth = ratio(rates[rates.len() - 1] / rates[0]);
        row(
            kind,
            &rates
                .into_iter()
                .map(short)
                .chain([growth])
                .collect::<Vec<_>>(),
        );
    }
    Ok(())
}
