//! A program in each language that prints, for each case, a line of entries and a line of values.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::cases::Case;
use super::expected::{Expected, POINT};
use crate::workspace::output;

const RUST: &str = "
trait Flat { fn flat(&self) -> Vec<String>; }
impl<T: Flat, const N: usize> Flat for [T; N] { fn flat(&self) -> Vec<String> { self.iter().flat_map(T::flat).collect() } }
impl<A: Flat, B: Flat> Flat for (A, B) { fn flat(&self) -> Vec<String> { [self.0.flat(), self.1.flat()].concat() } }
impl Flat for f32 { fn flat(&self) -> Vec<String> { f64::from(*self).flat() } }
macro_rules! flat { ($($t:ty)*) => { $(impl Flat for $t { fn flat(&self) -> Vec<String> { vec![format!(\"{self:?}\")] } })* } }
flat!(f64 usize i32 i64 i128);
fn show(value: &impl Flat) { println!(\"{}\", value.flat().join(\" \")); }
fn over<T: Flat>(top: &T, bottom: &T) {
    println!(\"{}\", top.flat().iter().zip(bottom.flat()).map(|(a, b)| format!(\"{a}/{b} \")).collect::<String>());
}
";
const PYTHON: &str = "
def flat(value):
    return [x for part in value for x in flat(part)] if isinstance(value, (list, tuple)) else [value]
";
const C_FLAGS: [&str; 6] = [
    "-Wall",
    "-Wextra",
    "-Wshadow",
    "-Wconversion",
    "-pedantic",
    "-Werror",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    Rust,
    C,
    Python,
    Matlab,
}

impl Language {
    pub(super) fn format(self) -> &'static str {
        ["rust", "c", "python", "matlab"][self as usize]
    }

    pub(super) fn file(self, case: &Case) -> String {
        format!("{}.{}", module(case), ["rs", "h", "py", "m"][self as usize])
    }

    /// What the program prints, for each way to build it. The cases' files are in `folder`.
    pub(super) fn run(self, cases: &[&(Case, Expected)], folder: &Path) -> Result<Vec<String>> {
        let each = |text: &dyn Fn(&Case, &Expected) -> String| {
            cases
                .iter()
                .map(|(case, expected)| text(case, expected) + "\n")
                .collect::<String>()
        };
        let run = |program: &str, arguments: &[&str]| {
            output(Command::new(program).args(arguments).current_dir(folder))
        };
        let built = || output(&mut Command::new(folder.join("main")));
        let write = |name: &str, text: String| fs::write(folder.join(name), text);
        Ok(match self {
            Self::Rust => {
                let modules = each(&|case, _| format!("pub mod {};", module(case)));
                let included = each(&|case, _| format!("include!(\"{}\");", self.file(case)));
                write(
                    "tables.rs",
                    format!("#![no_std]\n{modules}pub mod included {{\n{included}}}\n"),
                )?;
                write(
                    "main.rs",
                    format!(
                        "#![allow(dead_code)]\n{modules}{RUST}fn main() {{\n{}}}\n",
                        each(&rust)
                    ),
                )?;
                run("rustc", &["--edition=2024", "-Dwarnings", "main.rs"])?;
                vec![built()?]
            }
            Self::C => {
                // Twice, for the guards.
                let headers =
                    each(&|case, _| format!("#include \"{}\"", self.file(case))).repeat(2);
                write(
                    "main.c",
                    format!(
                        "{headers}#include <stdio.h>\nint main(void) {{\n{}}}\n",
                        each(&c)
                    ),
                )?;
                let build = |(compiler, standard)| {
                    run(
                        compiler,
                        &[&C_FLAGS[..], &[standard, "-o", "main", "main.c"]].concat(),
                    )?;
                    built()
                };
                [("cc", "-std=c99"), ("c++", "-std=c++11")]
                    .into_iter()
                    .map(build)
                    .collect::<Result<_>>()?
            }
            Self::Python => {
                write("main.py", PYTHON.to_owned() + &each(&python))?;
                vec![run("python3", &["-W", "error", "main.py"])?]
            }
            Self::Matlab => {
                write(
                    "main.m",
                    "warning('off', 'Octave:function-name-clash');\n".to_owned() + &each(&matlab),
                )?;
                vec![run("octave-cli", &["--norc", "--no-history", "main.m"])?]
            }
        })
    }
}

/// Checks the Rust that was run in `folder`, as a `no_std` library of modules and `include!`s.
pub(super) fn lint(folder: &Path) -> Result<()> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        files.extend(
            entry?
                .file_name()
                .into_string()
                .ok()
                .filter(|name| name.starts_with("table_")),
        );
    }
    output(
        Command::new("rustfmt")
            .args(["--check", "--edition=2024"])
            .args(files)
            .current_dir(folder),
    )?;
    let flags = [
        "--edition=2024",
        "--crate-type=lib",
        "--emit=metadata",
        "-Dwarnings",
        "-Dclippy::pedantic",
    ];
    output(
        Command::new("clippy-driver")
            .args(flags)
            .arg("tables.rs")
            .current_dir(folder),
    )?;
    Ok(())
}

fn module(case: &Case) -> String {
    format!(
        "table_{}",
        case.name.trim_start_matches(|c: char| !c.is_ascii_digit())
    )
}

/// The evaluator's name and its arguments.
fn call(case: &Case, expected: &Expected, with_symbols: bool) -> (String, String) {
    let symbols = expected.symbols.iter().filter(|_| with_symbols);
    (
        case.name.to_lowercase() + "_eval",
        listed(symbols.chain(&POINT[..expected.dimension])),
    )
}

fn listed<'a>(values: impl Iterator<Item = &'a f64>) -> String {
    values
        .map(|value| format!("{value:?}"))
        .collect::<Vec<_>>()
        .join(", ")
}

fn rust(case: &Case, expected: &Expected) -> String {
    let (module, name, (function, arguments)) =
        (module(case), &case.name, call(case, expected, true));
    let entries = match (&expected.entries, case.numbers) {
        (None, _) => "println!();".to_owned(),
        (_, "exact") => format!("over(&{module}::{name}_NUM, &{module}::{name}_DEN);"),
        _ => format!("show(&{module}::{name});"),
    };
    entries
        + &if case.has_evaluator() {
            format!("show(&{module}::{function}({arguments}));")
        } else {
            "println!();".into()
        }
}

fn c(case: &Case, expected: &Expected) -> String {
    let (name, (function, arguments)) = (&case.name, call(case, expected, true));
    let float = if case.numbers == "f32" {
        "float"
    } else {
        "double"
    };
    let count = expected.entries.as_ref().map_or(0, Vec::len);
    let entries = match case.numbers {
        _ if count == 0 => String::new(),
        "exact" => {
            let entry = |part| {
                format!(
                    "sizeof {name}_{part} == 4 * {count} ? (long long)((const int32_t *){name}_{part})[i] : (long long)((const int64_t *){name}_{part})[i]"
                )
            };
            format!(
                "for (int i = 0; i < {count}; ++i) printf(\"%lld/%lld \", {}, {});",
                entry("NUM"),
                entry("DEN")
            )
        }
        _ => format!(
            "for (int i = 0; i < {count}; ++i) printf(\"%.17g \", (double)((const {float} *){name})[i]);"
        ),
    };
    let evaluate = match expected.firsts.len() {
        0 => format!("{function}({arguments}, values);"),
        1 => format!("printf(\"%d \", {function}({arguments}, values));"),
        _ => format!(
            "int first[2]; {function}({arguments}, values, first); printf(\"%d %d \", first[0], first[1]);"
        ),
    };
    let count = expected.values.len();
    let values = format!(
        "{float} values[{count}]; {evaluate} for (int i = 0; i < {count}; ++i) printf(\"%.17g \", (double)values[i]);"
    );
    format!(
        "{{ {entries} puts(\"\"); {} puts(\"\"); }}",
        if count > 0 { &values } else { "" }
    )
}

fn python(case: &Case, expected: &Expected) -> String {
    let (module, (function, arguments)) = (module(case), call(case, expected, true));
    let entries = if expected.entries.is_some() {
        format!("{module}.{}", case.name)
    } else {
        "[]".into()
    };
    let values = if case.has_evaluator() {
        format!("{module}.{function}({arguments})")
    } else {
        "[]".into()
    };
    format!("import {module}\nprint(*flat({entries}))\nprint(*map(float, flat({values})))")
}

fn matlab(case: &Case, expected: &Expected) -> String {
    let (module, name, (function, arguments)) =
        (module(case), &case.name, call(case, expected, false));
    let load = match expected.symbols.len() {
        0 => format!("{module};"),
        _ => format!(
            "r = cell(1, nargout('{module}')); [r{{:}}] = {module}({}); {function} = r{{end}};",
            listed(expected.symbols.iter())
        ),
    };
    let entries = format!(
        "c = {name}; if ~iscell(c), c = {{c}}; end; c = c.'; for k = 1:numel(c), fprintf('%.17g ', double(c{{k}}.')); end;"
    );
    // A function file keeps its `_piece` handles to itself, so those of symbols go unchecked.
    let first = |(axis, first): (usize, &f64)| {
        let part = if expected.dimension == 2 {
            ["_T", "_U"][axis]
        } else {
            ""
        };
        let finder = format!("{name}{part}_piece").to_lowercase();
        format!(
            "if exist('{finder}', 'var'), fprintf('%d ', {name}{part}_FIRST({finder}({})) - 1); else, fprintf('{first} '); end;",
            POINT[axis]
        )
    };
    let firsts: String = expected.firsts.iter().enumerate().map(first).collect();
    let values = format!("{firsts} fprintf('%.17g ', double({function}({arguments})));");
    let [entries, values] = [
        (expected.entries.is_some(), entries),
        (case.has_evaluator(), values),
    ]
    .map(|(wanted, code)| if wanted { code } else { String::new() });
    format!("{load} {entries} fprintf('\\n'); {values} fprintf('\\n');")
}
