//! `basis-gen generate`, run in a project's folder.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

use crate::{printed, snapshot};

struct Project(TempDir);

impl Project {
    fn new(manifest: &str) -> Self {
        let project = Self(tempfile::tempdir().unwrap());
        project.write("basis-gen.toml", manifest);
        project
    }

    fn write(&self, path: &str, text: &str) {
        fs::write(self.0.path().join(path), text).unwrap();
    }

    fn read(&self, path: &str) -> String {
        fs::read_to_string(self.0.path().join(path)).unwrap()
    }

    fn files(&self) -> usize {
        fs::read_dir(self.0.path()).unwrap().count()
    }

    /// Everything that it prints, provided that it exits as expected.
    #[track_caller]
    fn generate(&self, arguments: &[&str], status: i32) -> String {
        let mut command = Command::new(env!("CARGO_BIN_EXE_basis-gen"));
        let ran = command
            .arg("generate")
            .args(arguments)
            .current_dir(self.0.path())
            .output()
            .unwrap();
        let text = String::from_utf8([ran.stdout, ran.stderr].concat()).unwrap();
        assert_eq!(ran.status.code(), Some(status), "{text}");
        text
    }
}

fn table(keys: &str, output: &str) -> String {
    format!(
        "[[table]]\n{}\noutput = \"{output}\"\n",
        keys.replace("; ", "\n")
    )
}

fn bezier(degree: usize, output: &str) -> String {
    table(
        &format!("family = \"bernstein\"; degree = {degree}"),
        output,
    )
}

#[test]
fn a_manifest_gives_the_bytes_of_the_command_line() {
    let tables = [
        table(
            "family = 'lagrange'; nodes = [0x0, 0.1, '1/3', +1_0.000_000_000_000_000_000_1]; name = 'A'; evaluator = true",
            "src/t.rs",
        ),
        table(
            "family = 'conditions'; conditions = ['f(0)', 'int(0,1)']; tensor = false",
            "src/../src/t.rs",
        ),
    ];
    let project = Project::new(&tables.concat());
    project.generate(&[], 0);
    let commands = [
        "lagrange --nodes 0,0.1,1/3,10.0000000000000000001 --name A --evaluator --format rust",
        "conditions f(0) int(0,1) --format rust",
    ];
    assert_eq!(project.read("src/t.rs"), commands.map(printed).join("\n"));
}

#[test]
fn paths_are_relative_to_the_manifest() {
    let project = Project::new("");
    fs::create_dir(project.0.path().join("sub")).unwrap();
    project.write("sub/nodes.txt", "0\n2\n");
    project.write(
        "sub/tables.toml",
        &table("family = 'lagrange'; nodes = '@nodes.txt'", "m.csv"),
    );
    project.generate(&["sub/tables.toml"], 0);
    assert_eq!(project.read("sub/m.csv"), "-1/2,1\n1/2,0\n");
}

#[test]
fn a_check_shows_drift_and_writes_nothing() {
    let project = Project::new(&bezier(1, "m.py"));
    assert!(
        project
            .generate(&["--check"], 1)
            .contains("m.py is missing")
    );
    assert_eq!(project.files(), 1);
    project.generate(&[], 0);
    let right = project.read("m.py");
    assert_eq!(project.generate(&["--check"], 0), "");
    project.write("m.py", &right.replace('\n', "\r\n"));
    project.generate(&["--check"], 0);
    let wrong = right.replace("Fraction(-1)", "Fraction(-7)");
    project.write("m.py", &wrong);
    snapshot("drift", &project.generate(&["--check"], 1));
    assert_eq!(project.read("m.py"), wrong);
    project.generate(&[], 0);
    assert_eq!(project.read("m.py"), right);
}

#[test]
fn an_unchanged_file_is_untouched() {
    let project = Project::new(&bezier(1, "m.rs"));
    project.generate(&[], 0);
    let (path, long_ago) = (project.0.path().join("m.rs"), std::time::UNIX_EPOCH);
    fs::File::options()
        .write(true)
        .open(&path)
        .unwrap()
        .set_modified(long_ago)
        .unwrap();
    project.generate(&[], 0);
    assert_eq!(fs::metadata(path).unwrap().modified().unwrap(), long_ago);
}

#[test]
fn in_every_format_only_our_own_files_are_replaced() {
    for extension in [
        "txt", "tex", "rs", "json", "csv", "h", "py", "m", "wl", "svg",
    ] {
        let file = format!("m.{extension}");
        let project = Project::new(&(bezier(1, "other.rs") + &bezier(1, &file)));
        project.write(&file, "1,2\n3,4\n");
        assert!(project.generate(&[], 2).contains("--force"));
        assert_eq!(
            (project.read(&file).as_str(), project.files()),
            ("1,2\n3,4\n", 2)
        );
        project.generate(&["--force"], 0);
        let before = project.read(&file);
        project.write("basis-gen.toml", &bezier(2, &file));
        project.generate(&[], 0);
        assert_ne!(project.read(&file), before);
        project.write(&file, "1,2\n3,4\n");
        project.generate(&[], 2);
    }
}

#[test]
fn one_bad_table_leaves_every_file_as_it_was() {
    let project = Project::new(
        &(bezier(1, "new/a.rs") + &table("family = 'lagrange'; nodes = '0,0'", "b.rs")),
    );
    project.generate(&[], 2);
    project.write(
        "basis-gen.toml",
        &(bezier(1, "new/a.rs") + &bezier(1, "basis-gen.toml/b.rs")),
    );
    project.generate(&[], 2);
    assert_eq!(project.files(), 1);
}

#[test]
fn joined_json_is_an_array_that_can_be_regenerated() {
    let named = |degree| {
        table(
            &format!("family = 'bernstein'; degree = {degree}; name = 'B{degree}'"),
            "m.json",
        )
    };
    let project = Project::new(&(named(1) + &named(2)));
    project.generate(&[], 0);
    project.write("basis-gen.toml", &(named(1) + &named(0)));
    project.generate(&[], 0);
    let json: serde_json::Value = serde_json::from_str(&project.read("m.json")).unwrap();
    assert_eq!(json[1]["matrix"], serde_json::json!([["1"]]));
}

#[test]
fn errors_are_shown_in_place() {
    let manifests = [
        table("family = 'hermite'; node = '0,1'", "m.rs"),
        table("famly = 'hermite'", "m.rs"),
        table("family = 'hermit'", "m.rs"),
        table("family = 'lagrange'; degree = 3", "m.rs"),
        table("family = 'lagrange'", "m.rs"),
        table("family = 'lagrange'; nodes = '0, 1/2, 0.5'", "m.rs"),
        table("family = 'lagrange'; nodes = [0, '1/0', 1]", "m.rs"),
        table("family = 'lagrange'; nodes = [0, inf]", "m.rs"),
        table("family = 'cardinal'; name = 'A; fn x() {}'", "m.rs").replace("A\nfn", "A; fn"),
        table("family = 'cardinal'; evaluator = 'yes'", "m.rs"),
        "[[table]]\nfamily = 'cardinal'\n".into(),
        "[table]\nfamily = 'cardinal'\n".into(),
        "family = 'cardinal'\n".into(),
        "[[table]]\nnodes = 0,1\n".into(),
        "version = 2\nnovelty = true\n".into(),
        bezier(1, "m.rs") + &bezier(2, "./m.rs"),
        table("family = 'mixed'; nodes = 'uniform:6'", "m.h")
            + &table("family = 'cardinal'; name = 'M_BREAKS'", "m.h"),
        bezier(1, "m.rs") + &table("family = 'cardinal'; format = 'c'", "m.rs"),
        bezier(1, "m.svg") + &bezier(2, "m.svg"),
        bezier(1, "basis-gen.toml"),
    ];
    snapshot(
        "manifest-errors",
        &manifests
            .map(|manifest| Project::new(&manifest).generate(&[], 2))
            .join("\n"),
    );
}

#[test]
fn a_warning_names_its_table() {
    let project = Project::new(
        &(bezier(1, "a.rs") + &table("family = 'lagrange'; nodes = 'uniform:30'", "b.rs")),
    );
    assert!(
        project
            .generate(&[], 0)
            .starts_with("warning: basis-gen.toml:5: the rounded table misses")
    );
}
