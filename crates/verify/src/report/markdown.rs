//! The report as Markdown, with GitHub's tables and formulas.

use super::prose::{Inline, one_line};
use super::{Block, Math, Report, Text, plain, tex};

pub(super) fn render(report: &Report) -> String {
    let mut parts = vec![format!("# {}", escape(&report.title))];
    parts.extend(report.summary.iter().map(block));
    for section in &report.sections {
        let verdict = section.verdict.map(|verdict| format!(": {verdict}"));
        parts.push(format!(
            "## {}{}",
            text(&section.title),
            verdict.unwrap_or_default()
        ));
        parts.extend(section.blocks.iter().map(block));
    }
    parts.join("\n\n") + "\n"
}

fn block(block: &Block) -> String {
    match block {
        Block::Paragraph(prose) => paragraph(prose),
        Block::Formulas(lines) => {
            let display = |line| format!("```math\n{}\n```", tex::formula(line));
            lines.iter().map(display).collect::<Vec<_>>().join("\n\n")
        }
        Block::Statement { name, body } => format!("**{}.** {}", escape(name), text(body)),
        Block::Proof(steps) => {
            let steps: Vec<_> = steps.iter().map(self::block).collect();
            format!("*Proof.*\n\n{}\n\n∎", steps.join("\n\n"))
        }
        Block::List(items) => {
            let items = items.iter().map(|item| format!("- {}", paragraph(item)));
            items.collect::<Vec<_>>().join("\n")
        }
        Block::Table { header, rows } => {
            let line = |row: &[Text]| {
                let cells: Vec<_> = row
                    .iter()
                    .map(|cell| text(cell).replace('|', "\\|"))
                    .collect();
                format!("| {} |", cells.join(" | "))
            };
            let mut lines = vec![line(header), format!("|{}", "---|".repeat(header.len()))];
            lines.extend(rows.iter().map(|row| line(row)));
            lines.join("\n")
        }
        Block::Code(code) => fenced(code),
        Block::Matrix(view) => fenced(&plain::matrix(view)),
        Block::Excerpt(excerpt) => fenced(&excerpt.to_plain()),
        Block::Map(map) if map.fits_a_page() => {
            format!("{}\n\n{}", fenced(&map.to_plain()), map.caption())
        }
        Block::Map(map) => map.caption(),
    }
}

/// Text that opens a line, where a few more characters are markup.
fn paragraph(prose: &Text) -> String {
    let line = text(prose);
    let line = line.trim_start();
    let (number, rest) = line.split_at(line.find(|c: char| !c.is_ascii_digit()).unwrap_or(0));
    let opens_a_list = match number {
        "" => rest.starts_with(['-', '+', '=']),
        _ => rest.starts_with(". ") || rest.starts_with(") "),
    };
    format!("{number}{}{rest}", if opens_a_list { "\\" } else { "" })
}

fn text(prose: &Text) -> String {
    let parts = prose.0.iter().map(|inline| match inline {
        Inline::Words(words) => escape(words),
        Inline::Strong(words) => format!("**{}**", escape(words)),
        // A bare expression is there to be copied, and reads well in any viewer as code.
        Inline::Code(code) | Inline::Math(Math::Expr(code)) => code_span(code),
        Inline::Math(formula) => format!("${}$", code_span(&tex::formula(formula))),
    });
    parts.collect()
}

fn escape(words: &str) -> String {
    let mut out = String::new();
    for c in one_line(words).chars() {
        if "\\`*_[]<>#$&~".contains(c) {
            out.push('\\');
        }
        out.push(c);
    }
    out
}

/// A run of backticks longer than any in `code`.
fn fence(code: &str, at_least: usize) -> String {
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(at_least.max(longest + 1))
}

fn code_span(code: &str) -> String {
    let (fence, code) = (fence(code, 1), one_line(code));
    let pad = if code.contains('`') || code.is_empty() {
        " "
    } else {
        ""
    };
    format!("{fence}{pad}{code}{pad}{fence}")
}

fn fenced(code: &str) -> String {
    let lines: Vec<_> = code.lines().map(|line| one_line(line.trim_end())).collect();
    format!("{0}text\n{1}\n{0}", fence(code, 3), lines.join("\n"))
}
