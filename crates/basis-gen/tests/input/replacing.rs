use std::fs;
use std::os::unix::fs::{FileTypeExt, PermissionsExt};

use super::{LINEAR, folder, names, read, run};

#[test]
fn a_file_keeps_its_permissions_and_a_new_one_follows_the_umask() {
    let folder = folder();
    run(
        &folder,
        r#"chmod 604 old.csv; umask 027; "$BIN" $LINEAR -o old.csv; "$BIN" $LINEAR -o new.csv"#,
    );
    for (name, mode) in [("old.csv", 0o604), ("new.csv", 0o640)] {
        assert_eq!(read(&folder, name), LINEAR);
        assert_eq!(
            fs::metadata(folder.path().join(name))
                .unwrap()
                .permissions()
                .mode()
                & 0o777,
            mode
        );
    }
    assert_eq!(names(&folder), ["new.csv", "old.csv"]);
}

#[test]
fn links_stay_links() {
    let folder = folder();
    run(
        &folder,
        r#"mkdir in; ln -s ../old.csv in/a; ln -s in/a b; ln -s new.csv dangling
        "$BIN" $LINEAR -o b; "$BIN" $LINEAR -o dangling"#,
    );
    assert_eq!(
        [read(&folder, "old.csv"), read(&folder, "new.csv")],
        [LINEAR; 2]
    );
    assert!(
        ["b", "in/a", "dangling"]
            .iter()
            .all(|name| folder.path().join(name).is_symlink())
    );
}

#[test]
fn standard_output_is_written_in_place() {
    let folder = folder();
    assert_eq!(
        run(&folder, r#""$BIN" $LINEAR -o /dev/stdout"#).stdout,
        LINEAR.as_bytes()
    );
    run(
        &folder,
        r#"{ echo before; "$BIN" $LINEAR -o /dev/stdout; echo after; } > log"#,
    );
    assert_eq!(read(&folder, "log"), format!("before\n{LINEAR}after\n"));
    run(&folder, r#""$BIN" $LINEAR -o /dev/fd/3 3>> old.csv"#);
    assert_eq!(read(&folder, "old.csv"), format!("old{LINEAR}"));
}

#[test]
fn a_named_pipe_stays_a_pipe() {
    let folder = folder();
    let output = run(
        &folder,
        r#"mkfifo pipe; "$BIN" $LINEAR -o pipe & cat pipe; wait"#,
    );
    assert_eq!(output.stdout, LINEAR.as_bytes());
    assert!(
        fs::metadata(folder.path().join("pipe"))
            .unwrap()
            .file_type()
            .is_fifo()
    );
}

#[test]
fn nodes_may_come_from_standard_input() {
    let output = run(
        &folder(),
        r#"printf '0\r\n1\r\n' | "$BIN" lagrange --nodes @- --format csv"#,
    );
    assert_eq!(output.stdout, LINEAR.as_bytes());
}
