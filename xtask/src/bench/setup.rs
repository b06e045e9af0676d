//! Builds our binaries, and finds the peers.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use tempfile::TempDir;

use super::job::{Capture, Job};
use crate::workspace::{Profile, binaries, root};

pub(super) struct Setup {
    pub(super) seed: u64,
    scratch: TempDir,
    basis_gen: Job,
    basis_verify: Job,
    /// `workloads.py`, which writes the node files.
    pub(super) workloads: Option<Job>,
    pub(super) flint: Option<Job>,
    /// PARI/GP, alone and with the peer program `basis.gp`.
    pub(super) gp: Option<Job>,
    pub(super) gp_basis: Option<Job>,
    /// A Python that has SymPy.
    pub(super) sympy: Option<Job>,
}

impl Setup {
    pub(super) fn new(peers: &Path, seed: u64) -> Result<Self> {
        let binaries = binaries(Profile::Release)?;
        let scratch = tempfile::tempdir()?;
        let compiled = scratch.path().join("flint_basis");
        let compile = Job::new("cc").arg("-O2").arg(peers.join("flint_basis.c"));
        let compile = compile.arg("-o").arg(&compiled).args("-lflint -lgmp");
        let has_gp = Job::new("gp").arg("--version").succeeds();
        let gp = has_gp.then(|| Job::new("gp").args("-q -f -s 1G"));
        let python = Job::new("python3");
        let has_sympy = python.clone().arg("-c").arg("import sympy").succeeds();
        let with_script = |program: Option<Job>, name| {
            let script = peers.join(name);
            program
                .filter(|_| script.is_file())
                .map(|program| program.arg(script))
        };
        let has_python = python.clone().arg("--version").succeeds();
        Ok(Self {
            basis_gen: Job::new(binaries.basis_gen),
            basis_verify: Job::new(binaries.basis_verify),
            workloads: with_script(has_python.then(|| python.clone()), "workloads.py"),
            flint: compile.succeeds().then(|| Job::new(compiled)),
            gp_basis: with_script(gp.clone(), "basis.gp"),
            gp,
            sympy: has_sympy.then_some(python),
            seed,
            scratch,
        })
    }

    /// A line for each peer that is missing, with what it needs.
    pub(super) fn missing(&self) -> impl Iterator<Item = &'static str> {
        [
            (
                &self.workloads,
                "the workloads (need `python3`, and `workloads.py` in the folder)",
            ),
            (
                &self.flint,
                "FLINT (needs `cc`, `libflint-dev`, and `flint_basis.c` in the folder)",
            ),
            (
                &self.gp_basis,
                "PARI/GP (needs `gp`, and `basis.gp` in the folder)",
            ),
            (&self.sympy, "SymPy (needs `python3` with `sympy`)"),
        ]
        .into_iter()
        .filter_map(|(peer, needs)| peer.is_none().then_some(needs))
    }

    pub(super) fn generator(&self, arguments: &str) -> Job {
        self.basis_gen.clone().args(arguments)
    }

    pub(super) fn verifier(&self, arguments: &str) -> Job {
        self.basis_verify.clone().args(arguments)
    }

    /// One of the benchmark's own peer programs.
    pub(super) fn script(&self, name: &str) -> PathBuf {
        root().join("xtask/src/bench/scripts").join(name)
    }

    pub(super) fn path(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    pub(super) fn write(&self, name: &str, text: &str) -> Result<PathBuf> {
        fs::write(self.path(name), text)?;
        Ok(self.path(name))
    }

    /// Runs one of our binaries, and keeps its output until the next such run.
    pub(super) fn capture(&self, job: &Job) -> Result<Capture> {
        job.capture(self.path("ours.out"))
    }

    /// Fails unless `peer` prints the same as `ours`, and gives its peak memory.
    pub(super) fn check(&self, ours: &Capture, peer: &Job, case: &str) -> Result<Option<u64>> {
        let theirs = peer.capture(self.path("theirs.out"))?;
        ours.ensure_same_as(&theirs, case)?;
        Ok(theirs.peak)
    }

    /// Numbers below `bound` that depend on the seed alone (Knuth's MMIX generator).
    pub(super) fn random(&self, bound: u64) -> impl Iterator<Item = u64> {
        let next = |state: &u64| {
            Some(
                state
                    .wrapping_mul(6_364_136_223_846_793_005)
                    .wrapping_add(1_442_695_040_888_963_407),
            )
        };
        std::iter::successors(Some(self.seed), next)
            .skip(1)
            .map(move |state| (state >> 32) % bound)
    }
}
