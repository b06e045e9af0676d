//! Opens the pages of `basis-verify` in headless Chromium, works their filters, and keeps
//! screenshots and a printed copy under `target/browser/`.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::workspace::{Profile, binaries, output, require, root, target};

/// A page with the report in a frame, and the script that examines it. A frame can be as
/// narrow as a phone, which Chromium's own window cannot.
const HARNESS: &str = include_str!("browser.html");

const SCREENS: [(&str, u32); 2] = [("desktop", 1200), ("phone", 375)];

/// Text that would do harm, or at least add an element, if a page took it for markup.
const MARKUP: &str = "<img id=injected src=x></pre></math>\"'&lt;";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The browser's program
    #[arg(long, default_value = "chromium")]
    chromium: String,
    /// Only the pages with these names
    pages: Vec<String>,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    require(
        "Chromium",
        &[&args.chromium, "--version"],
        "apt-get install chromium",
    )?;
    let browser = Browser {
        program: &args.chromium,
    };
    let verify = binaries(Profile::Debug)?.basis_verify;
    let folder = target().join("browser");
    fs::create_dir_all(&folder)?;
    write_inputs(&folder)?;

    let pages: [(&str, &[&str]); 5] = [
        ("published", &["published"]),
        (
            "matrices",
            &[
                "published",
                "thesis-3.1.11",
                "thesis-3.2.3.1-eq7",
                "amer-eq14",
                "skala",
            ],
        ),
        ("audit", &["audit", "claims.toml"]),
        ("table", &["table", "table.py"]),
        (
            "continuity",
            &[
                "continuity",
                "--method",
                "mixed",
                "--size",
                "9x6",
                "--twists",
                "zero",
            ],
        ),
    ];
    let names = pages.map(|(name, _)| name);
    ensure!(
        args.pages.iter().all(|page| names.contains(&&**page)),
        "the pages are {}",
        names.join(", ")
    );
    for (name, arguments) in pages {
        if !args.pages.is_empty() && !args.pages.iter().any(|page| page == name) {
            continue;
        }
        let page = page(&verify, &folder, arguments)?;
        let must_show = if matches!(name, "audit" | "table") {
            MARKUP
        } else {
            ""
        };
        for (screen, width) in SCREENS {
            let harness = folder.join(format!("{name}-{screen}.html"));
            let faults = browser.examine(&harness, &page, width, must_show)?;
            ensure!(
                faults.is_empty(),
                "{name}, on a {screen}: {}",
                faults.join("; ")
            );

            fs::remove_file(&harness)?;
        }
        let file = folder.join(format!("{name}.html"));
        fs::write(&file, page)?;
        // The whole audit would take minutes to print, and `matrices` is a sample of it.
        if name != "published" {
            browser.open(
                &file,
                &[
                    "--no-pdf-header-footer",
                    &saving("--print-to-pdf", &file, "pdf"),
                ],
            )?;
        }
        println!("{name}: passed");
    }

    let broken = "<section data-verdict=refuted style='width: 900px'><img id=injected></section>";
    let faults = browser.examine(&folder.join("broken.html"), broken, 375, MARKUP)?;
    ensure!(
        faults.len() >= 4,
        "a broken page showed only these faults: {faults:?}"
    );
    println!("screenshots and PDFs are in {}", folder.display());
    Ok(())
}

fn write_inputs(folder: &Path) -> Result<()> {
    let claims = fs::read_to_string(root().join("examples/claims.toml"))?;
    let hostile = format!(
        "\n[[claim]]\nid = {MARKUP:?}\nat = {MARKUP:?}\nnote = {MARKUP:?}\nexact = 1\nprinted = 2\n"
    );
    fs::write(folder.join("claims.toml"), claims + &hostile)?;
    let table = format!(
        "M = [[ 2, -3, 0, 1],  # {MARKUP}\n     [-2,  3, 0, 0],\n     [ 1,  2, 1, 0],\n     [ 1, -1, 0, 0]]\n"
    );
    Ok(fs::write(folder.join("table.py"), table)?)
}

fn page(verify: &Path, folder: &Path, arguments: &[&str]) -> Result<String> {
    let output = Command::new(verify)
        .args(arguments)
        .args(["--format", "html"])
        .current_dir(folder)
        .output()?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(
        matches!(output.status.code(), Some(0 | 1)),
        "basis-verify {arguments:?}: {errors}"
    );
    Ok(String::from_utf8(output.stdout)?)
}

fn saving(flag: &str, page: &Path, extension: &str) -> String {
    format!("{flag}={}", page.with_extension(extension).display())
}

struct Browser<'a> {
    program: &'a str,
}

impl Browser<'_> {
    /// What the harness finds wrong with `page` on a screen `width` pixels wide. A screenshot
    /// is left beside the harness.
    fn examine(
        &self,
        harness: &Path,
        page: &str,
        width: u32,
        must_show: &str,
    ) -> Result<Vec<String>> {
        let case = serde_json::json!({ "page": page, "width": width, "mustShow": must_show });
        fs::write(
            harness,
            HARNESS.replace("CASE", &case.to_string().replace('<', "\\u003c")),
        )?;
        let size = format!("--window-size={width},2400");
        let dom = self.open(
            harness,
            &["--dump-dom", &size, &saving("--screenshot", harness, "png")],
        )?;
        let title = dom
            .split_once("<title>")
            .and_then(|(_, rest)| rest.split_once("</title>"));
        let (faults, _) = title.context("Chromium showed no page")?;
        serde_json::from_str(faults).with_context(|| format!("the examination stopped: {faults}"))
    }

    fn open(&self, page: &Path, flags: &[&str]) -> Result<String> {
        let profile = tempfile::tempdir()?;
        output(
            Command::new(self.program)
                .args([
                    "--headless",
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                ])
                .args([
                    "--disable-background-networking",
                    "--disable-component-update",
                ])
                .args(["--disable-sync", "--hide-scrollbars"])
                .arg(format!("--user-data-dir={}", profile.path().display()))
                // Chromium will not start as root with its sandbox on.
                .args(is_owned_by_root(profile.path()).then_some("--no-sandbox"))
                .args(flags)
                .arg(page),
        )
    }
}

#[cfg(unix)]
fn is_owned_by_root(path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    path.metadata().is_ok_and(|metadata| metadata.uid() == 0)
}

#[cfg(not(unix))]
fn is_owned_by_root(_: &Path) -> bool {
    false
}
