use std::io::Write;
use std::os::unix::fs::MetadataExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Output, Stdio};
use std::time::Duration;

use basis_gen::Error;
use basis_gen::output::write_file;
use tempfile::TempDir;

use super::{folder, names, read, run, shell};

#[track_caller]
fn assert_untouched(folder: &TempDir) {
    assert_eq!(read(folder, "old.csv"), "old");
    assert_eq!(names(folder), ["old.csv"]);
}

#[track_caller]
fn assert_fails(output: &Output, cause: &str) {
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(message.contains(cause), "{message}");
    assert_eq!(output.status.code(), Some(2));
}

#[test]
fn an_error_halfway_leaves_the_old_file() {
    let folder = folder();
    let outcome = write_file(&folder.path().join("old.csv"), |out| {
        out.write_all(&[b'0'; 1 << 20])?;
        Err(Error::new("halfway"))
    });
    assert_eq!(outcome.unwrap_err().to_string(), "halfway");
    assert_untouched(&folder);
}

#[test]
fn running_out_of_room_leaves_the_old_file() {
    let folder = folder();
    let output = run(
        &folder,
        r#"ulimit -f 1; "$BIN" lagrange --nodes uniform:30 -o old.csv"#,
    );
    assert_fails(&output, "cannot write old.csv");
    assert_untouched(&folder);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_device_is_reported() {
    let output = run(&folder(), r#""$BIN" $LINEAR -o /dev/full"#);
    assert_fails(&output, "cannot write /dev/full: No space left");
}

#[test]
fn what_is_read_only_stays_as_it_is() {
    for modes in [
        "chmod 555 .; chmod 666 old.csv",
        "chmod 777 .; chmod 444 old.csv",
    ] {
        let (folder, tools) = (folder(), folder());
        run(&tools, r#"cp "$BIN" basis-gen; chmod 755 . basis-gen"#);
        run(&folder, modes);
        let mut command = shell(&folder, r#""$BIN" $LINEAR -o old.csv"#);
        // Nothing is read-only to root, so root runs a copy as nobody.
        if folder.path().metadata().unwrap().uid() == 0 {
            command
                .uid(65534)
                .env("BIN", tools.path().join("basis-gen"));
        }
        assert_fails(
            &command.output().unwrap(),
            "cannot write old.csv: Permission denied",
        );
        assert_untouched(&folder);
        run(&folder, "chmod 700 .");
    }
}

#[test]
fn a_path_that_cannot_be_a_file_is_named() {
    let folder = folder();
    assert_fails(
        &run(&folder, r#""$BIN" $LINEAR -o no/new.csv"#),
        "the folder no does not exist",
    );
    assert_fails(&run(&folder, r#""$BIN" $LINEAR -o ."#), "cannot write .");
    assert_untouched(&folder);
    assert_fails(
        &run(&folder, r#"ln -s a b; ln -s b a; "$BIN" $LINEAR -o a"#),
        "symbolic links",
    );
}

/// Sends `signals` to a process that is halfway through replacing `old.csv`, and gives the one that
/// ended it. That process is this program, running the calling `test` again after `setup`.
fn interrupt(test: &str, setup: &str, signals: &str) -> Option<i32> {
    if std::env::var_os("STOP_HALFWAY").is_some() {
        let wait = |_: &mut (dyn Write + Send)| {
            Ok(std::io::stdin().read_line(&mut String::new()).map(drop)?)
        };
        write_file("old.csv".as_ref(), wait).unwrap();
        std::process::exit(0);
    }
    let folder = folder();
    let mut child = shell(
        &folder,
        &format!(r#"{setup} exec "$STOP_HALFWAY" --exact faults::{test}"#),
    )
    .env("STOP_HALFWAY", std::env::current_exe().unwrap())
    .stdin(Stdio::piped())
    .stdout(Stdio::null())
    .spawn()
    .unwrap();
    let _open = child.stdin.take();
    while names(&folder).len() == 1 {
        assert_eq!(child.try_wait().unwrap(), None, "it never began to write");
        std::thread::sleep(Duration::from_millis(1));
    }
    run(
        &folder,
        &format!("for s in {signals}; do kill -$s {}; done", child.id()),
    );
    let status = child.wait().unwrap();
    assert_untouched(&folder);
    status.signal()
}

const SIGINT: i32 = 2;
const SIGTERM: i32 = 15;

#[test]
fn an_interrupt_leaves_the_old_file() {
    // A test that runs in the background inherits SIGINT as ignored, and then SIGTERM ends it.
    let signal = interrupt("an_interrupt_leaves_the_old_file", "", "INT TERM");
    assert!(matches!(signal, Some(SIGINT | SIGTERM)));
}

#[test]
fn an_ignored_hangup_stays_ignored() {
    let signal = interrupt(
        "an_ignored_hangup_stays_ignored",
        "trap '' HUP;",
        "HUP TERM",
    );
    assert_eq!(signal, Some(SIGTERM));
}
