//! A command that can be run again and again, and the ways to measure it.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

/// Rounds go on for this long, but there are at least and at most [`ROUNDS`].
const BUDGET: Duration = Duration::from_secs(5);
const ROUNDS: [usize; 2] = [2, 31];
const PIPE_CHUNK: u64 = 1 << 16;

#[derive(Clone)]
pub(super) struct Job {
    words: Vec<OsString>,
    environment: Vec<(&'static str, OsString)>,
    status: i32,
    piped: bool,
}

/// What one run printed, and its peak resident memory in kB if GNU `time` is installed.
pub(super) struct Capture {
    pub(super) path: PathBuf,
    pub(super) peak: Option<u64>,
}

impl Job {
    pub(super) fn new(program: impl Into<OsString>) -> Self {
        Self {
            words: vec![program.into()],
            environment: Vec::new(),
            status: 0,
            piped: false,
        }
    }

    pub(super) fn arg(mut self, word: impl Into<OsString>) -> Self {
        self.words.push(word.into());
        self
    }

    /// Adds arguments that are separated by spaces.
    pub(super) fn args(self, line: &str) -> Self {
        line.split_whitespace().fold(self, Self::arg)
    }

    pub(super) fn env(mut self, name: &'static str, value: impl Into<OsString>) -> Self {
        self.environment.push((name, value.into()));
        self
    }

    pub(super) fn threads(self, count: usize) -> Self {
        self.env("RAYON_NUM_THREADS", count.to_string())
    }

    pub(super) fn exiting_with(self, status: i32) -> Self {
        Self { status, ..self }
    }

    /// Timed runs write into a pipe that is read, and not to the null device.
    pub(super) fn piped(self) -> Self {
        Self {
            piped: true,
            ..self
        }
    }

    pub(super) fn succeeds(&self) -> bool {
        self.time().is_ok()
    }

    /// The wall time from start to exit.
    pub(super) fn time(&self) -> Result<Duration> {
        let start = Instant::now();
        let mut child = self.spawn(if self.piped {
            Stdio::piped()
        } else {
            Stdio::null()
        })?;
        drain(&mut child, Duration::ZERO)?;
        self.finish(child)?;
        Ok(start.elapsed())
    }

    /// The wall time, or `None` if the run had to be stopped at `limit`.
    pub(super) fn time_within(&self, limit: Duration) -> Result<Option<Duration>> {
        let start = Instant::now();
        let mut child = self.spawn(Stdio::null())?;
        while child.try_wait()?.is_none() {
            if start.elapsed() > limit {
                child.kill()?;
                child.wait()?;
                return Ok(None);
            }
            std::thread::sleep(Duration::from_millis(5));
        }
        self.finish(child)?;
        Ok(Some(start.elapsed()))
    }

    pub(super) fn capture(&self, path: PathBuf) -> Result<Capture> {
        let peak = self.peak(File::create(&path)?.into(), Duration::ZERO)?;
        Ok(Capture { path, peak })
    }

    /// The peak memory in kB when the reader rests for `pause` after each 64 kB.
    pub(super) fn peak_into_slow_pipe(&self, pause: Duration) -> Result<Option<u64>> {
        self.peak(Stdio::piped(), pause)
    }

    fn peak(&self, out: Stdio, pause: Duration) -> Result<Option<u64>> {
        let log = tempfile::NamedTempFile::new()?;
        let meter = Self::new("time").args("-f %M -o").arg(log.path());
        let mut job = self.clone();
        if meter.clone().arg("true").succeeds() {
            job.words.splice(..0, meter.words);
        }
        let mut child = job.spawn(out)?;
        drain(&mut child, pause)?;
        self.finish(child)?;
        Ok(fs::read_to_string(log.path())?
            .lines()
            .last()
            .and_then(|line| line.parse().ok()))
    }

    fn spawn(&self, out: Stdio) -> Result<Child> {
        let mut command = Command::new(&self.words[0]);
        command
            .args(&self.words[1..])
            .envs(self.environment.iter().cloned());
        let child = command
            .stdin(Stdio::null())
            .stdout(out)
            .stderr(Stdio::null())
            .spawn();
        child.with_context(|| format!("cannot start {}", self.words[0].display()))
    }

    fn finish(&self, mut child: Child) -> Result<()> {
        let status = child.wait()?;
        let line = || self.words.join(" ".as_ref());
        ensure!(
            status.code() == Some(self.status),
            "`{}` ended with {status}",
            line().display()
        );
        Ok(())
    }
}

fn drain(child: &mut Child, pause: Duration) -> Result<()> {
    if let Some(out) = child.stdout.take() {
        let mut out = BufReader::with_capacity(PIPE_CHUNK as usize, out);
        while io::copy(&mut out.by_ref().take(PIPE_CHUNK), &mut io::sink())? > 0 {
            std::thread::sleep(pause);
        }
    }
    Ok(())
}

/// The median time of each job. They take turns, so that a change in the machine's load falls on
/// all alike.
pub(super) fn interleave(jobs: &[Job]) -> Result<Vec<Duration>> {
    let mut times = vec![Vec::new(); jobs.len()];
    let start = Instant::now();
    for round in 0..ROUNDS[1] {
        if round >= ROUNDS[0] && start.elapsed() > BUDGET {
            break;
        }
        for (job, times) in jobs.iter().zip(&mut times) {
            times.push(job.time()?);
        }
    }
    Ok(times.into_iter().map(median).collect())
}

/// Of two middle values this takes the lower, as noise only adds time.
fn median(mut times: Vec<Duration>) -> Duration {
    times.sort_unstable();
    times[(times.len() - 1) / 2]
}

impl Capture {
    pub(super) fn bytes(&self) -> Result<u64> {
        Ok(fs::metadata(&self.path)?.len())
    }

    pub(super) fn ensure_same_as(&self, other: &Self, case: &str) -> Result<()> {
        let line = first_different_line(&self.path, &other.path)?;
        line.map_or(Ok(()), |line| {
            anyhow::bail!("{case}: the outputs differ in line {line}")
        })
    }
}

fn first_different_line(a: &Path, b: &Path) -> io::Result<Option<usize>> {
    let mut readers = [
        BufReader::new(File::open(a)?),
        BufReader::new(File::open(b)?),
    ];
    let (mut lines, mut number) = ([Vec::new(), Vec::new()], 0);
    loop {
        number += 1;
        for (reader, line) in readers.iter_mut().zip(&mut lines) {
            line.clear();
            reader.read_until(b'\n', line)?;
        }
        if lines[0] != lines[1] || lines[0].is_empty() {
            return Ok((lines[0] != lines[1]).then_some(number));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_changed_or_missing_line_is_found() {
        let folder = tempfile::tempdir().unwrap();
        let [a, b] = ["a", "b"].map(|name| folder.path().join(name));
        fs::write(&a, "1,2\n3,4\n").unwrap();
        for (text, line) in [
            ("1,2\n3,4\n", None),
            ("1,2\n3,5\n", Some(2)),
            ("1,2\n", Some(2)),
        ] {
            fs::write(&b, text).unwrap();
            assert_eq!(first_different_line(&a, &b).unwrap(), line);
        }
    }
}
