//! The program itself: streams, exit statuses and help.

use std::io::Read;
use std::process::{Command, Output, Stdio};

use pretty_assertions::assert_eq;

use crate::root;

fn program(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_basis-gen"));
    command
        .current_dir(root())
        .args(shlex::split(arguments).unwrap());
    command
}

fn run(arguments: &str) -> (Option<i32>, String, String) {
    let Output {
        status,
        stdout,
        stderr,
    } = program(arguments).output().unwrap();
    (
        status.code(),
        String::from_utf8(stdout).unwrap(),
        String::from_utf8(stderr).unwrap(),
    )
}

#[test]
fn a_value_may_start_with_a_minus() {
    assert_eq!(
        run("weights --nodes -1,0,1 --integral -1,1 --format csv"),
        (Some(0), "1/3,4/3,1/3\n".into(), String::new())
    );
}

#[test]
fn bad_input_exits_with_2_and_a_caret() {
    let (status, stdout, stderr) = run("lagrange --nodes 0,1/2,0.5");
    assert_eq!((status, stdout.as_str()), (Some(2), ""));
    assert!(
        stderr.ends_with("1 | --nodes 0,1/2,0.5\n  |               ^^^\n"),
        "{stderr}"
    );
    assert!(
        run(&format!("lagrange --nodes {}", "(".repeat(100_000)))
            .2
            .len()
            < 500
    );
    assert!(run("lagrang").2.contains("'lagrange'"));
}

#[test]
fn a_rounded_default_is_announced_on_standard_error() {
    let (status, stdout, stderr) = run("nodes --nodes gauss:4 --format csv");
    assert_eq!(
        (status, stdout.split(',').next()),
        (Some(0), Some("-0.8611363115940526"))
    );
    assert!(
        stderr.contains("f64") && stderr.lines().count() == 1,
        "{stderr}"
    );
}

#[test]
fn the_extension_decides_the_format_unless_one_is_given() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("line.csv");
    for (format, start) in [("", "-1,1\n"), ("--format json", "{")] {
        assert_eq!(
            run(&format!(
                "lagrange --nodes 0,1 {format} -o '{}'",
                path.display()
            ))
            .0,
            Some(0)
        );
        assert!(std::fs::read_to_string(&path).unwrap().starts_with(start));
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = program("lagrange --nodes uniform:100 --format csv")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 10])
        .unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}

#[test]
fn the_bytes_do_not_depend_on_the_number_of_threads() {
    for arguments in [
        "hermite --nodes uniform:30 --format json",
        "lagrange --nodes chebyshev:40",
        "lagrange --nodes gaps:7",
    ] {
        let [one, five] = ["1", "5"].map(|threads| {
            program(arguments)
                .env("RAYON_NUM_THREADS", threads)
                .output()
                .unwrap()
                .stdout
        });
        assert!(one.len() > 1000 && one == five, "{arguments}");
    }
}

#[test]
fn every_help_has_an_example_and_those_of_tables_run() {
    for command in basis_gen::cli::command()
        .get_subcommands()
        .map(|command| command.get_name().to_owned())
    {
        let help = run(&format!("{command} --help")).1;
        let examples: Vec<&str> = help
            .lines()
            .filter_map(|line| line.strip_prefix("  basis-gen "))
            .collect();
        assert!(!examples.is_empty(), "{command} has no example");
        for example in examples
            .iter()
            .filter(|_| basis_gen::Request::new(&command).is_ok())
        {
            assert_eq!(run(example).0, Some(0), "{example}");
        }
    }
}
