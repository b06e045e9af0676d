//! The report as one page that needs no network.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::ops::Range;

use super::mathml::{self, escape};
use super::prose::Inline;
use super::{Block, BorderMap, Cell, Excerpt, Math, MatrixView, Report, Section, Text};
use crate::judge::Verdict;

pub(super) fn render(report: &Report) -> String {
    let title = escape(&report.title);
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<header>
<h1>{title}</h1>
{summary}</header>
{filter}<main>
{sections}</main>
<script>
{script}</script>
</body>
</html>
"#,
        style = include_str!("page.css"),
        script = include_str!("page.js"),
        summary = summary(report),
        filter = filter(&report.sections),
        sections = report.sections.iter().map(section).collect::<String>(),
    )
}

/// A page opens with a summary even where text needs none: then it is each section's verdict.
fn summary(report: &Report) -> String {
    if !report.summary.is_empty() {
        return blocks(&report.summary);
    }
    let line = |section: &Section| {
        let (title, verdict) = (text(&section.title), section.verdict?);
        Some(format!("<p>{title}: <strong>{verdict}</strong>.</p>\n"))
    };
    report.sections.iter().filter_map(line).collect()
}

/// Hidden until the script runs, since it does nothing without it.
fn filter(sections: &[Section]) -> String {
    let papers: BTreeSet<_> = sections.iter().filter_map(|s| s.paper.clone()).collect();
    let verdicts: BTreeSet<_> = sections.iter().filter_map(|s| s.verdict).collect();
    if verdicts.is_empty() {
        return String::new();
    }
    let select = |label: &str, name: &str, values: Vec<String>| {
        if values.is_empty() {
            return String::new();
        }
        let option = |value: &String| format!("<option value=\"{0}\">{0}</option>", escape(value));
        format!(
            "<label>{label} <select name=\"{name}\"><option value=\"\">all</option>{}</select></label>\n",
            values.iter().map(option).collect::<String>()
        )
    };
    format!(
        "<form id=\"filter\" role=\"search\" hidden>\n{}{}\
         <label>Find <input name=\"find\" type=\"search\" size=\"12\"></label>\n\
         <output name=\"shown\" aria-live=\"polite\"></output>\n</form>\n",
        select("Paper", "paper", papers.into_iter().collect()),
        select(
            "Verdict",
            "verdict",
            verdicts.iter().map(Verdict::to_string).collect()
        ),
    )
}

fn section(section: &Section) -> String {
    let verdict = section.verdict.map(|verdict| verdict.to_string());
    let mut out = "<section".to_owned();
    for (name, value) in [
        ("id", &section.anchor),
        ("data-paper", &section.paper),
        ("data-verdict", &verdict),
    ] {
        if let Some(value) = value {
            let _ = write!(out, " {name}=\"{}\"", escape(value));
        }
    }
    let badge = verdict.map(|verdict| format!(" <span class=\"verdict\">{verdict}</span>"));
    format!(
        "{out}>\n<h2>{}{}</h2>\n{}</section>\n",
        text(&section.title),
        badge.unwrap_or_default(),
        blocks(&section.blocks)
    )
}

fn blocks(blocks: &[Block]) -> String {
    blocks.iter().map(|next| block(next) + "\n").collect()
}

fn block(block: &Block) -> String {
    match block {
        Block::Paragraph(prose) => format!("<p>{}</p>", text(prose)),
        Block::Formulas(lines) => {
            let line = |line| format!("<p class=\"formula\">{}</p>", mathml::formula(line));
            scrolling(&lines.iter().map(line).collect::<String>())
        }
        Block::Statement { name, body } => {
            format!(
                "<p><strong>{}.</strong> <em>{}</em></p>",
                escape(name),
                text(body)
            )
        }
        Block::Proof(steps) => format!("<div class=\"proof\">\n{}</div>", blocks(steps)),
        Block::List(items) => format!("<ul>{}</ul>", each("li", items)),
        Block::Table { header, rows } => table(header, rows),
        Block::Code(code) => format!("<pre>\n{}</pre>", escape(code)),
        Block::Matrix(view) => matrix(view),
        Block::Excerpt(excerpt) => listing(excerpt),
        Block::Map(map) => drawing(map),
    }
}

/// What is wider than a phone scrolls by itself, so that the page does not.
fn scrolling(content: &str) -> String {
    format!("<div class=\"scroll\">{content}</div>")
}

fn each(tag: &str, items: &[Text]) -> String {
    items
        .iter()
        .map(|item| format!("<{tag}>{}</{tag}>", text(item)))
        .collect()
}

fn text(prose: &Text) -> String {
    let parts = prose.0.iter().map(|inline| match inline {
        Inline::Words(words) => escape(words),
        Inline::Strong(words) => format!("<strong>{}</strong>", escape(words)),
        Inline::Code(code) => format!("<code>{}</code>", escape(code)),
        Inline::Math(formula) => mathml::formula(formula),
    });
    parts.collect()
}

fn table(header: &[Text], rows: &[Vec<Text>]) -> String {
    let long = rows.iter().flatten().any(|cell| cell.to_plain().len() > 60);
    let cell = |(name, cell): (&Text, &Text)| match long {
        true => format!(
            "<td data-name=\"{}\">{}</td>",
            escape(&name.to_plain()),
            text(cell)
        ),
        false => format!("<td>{}</td>", text(cell)),
    };
    let line = |row: &Vec<Text>| {
        format!(
            "<tr>{}</tr>\n",
            header.iter().zip(row).map(cell).collect::<String>()
        )
    };
    scrolling(&format!(
        "<table class=\"list{}\"><thead><tr>{}</tr></thead><tbody>\n{}</tbody></table>",
        if long { " long" } else { "" },
        each("th", header),
        rows.iter().map(line).collect::<String>()
    ))
}

fn matrix(view: &MatrixView) -> String {
    if !view.is_too_wide() {
        return grid(view, false);
    }
    format!(
        "{}<p class=\"caption\">{}</p><details><summary>Show the entries</summary>{}</details>",
        grid(view, true),
        MatrixView::MARKS_LEGEND,
        grid(view, false)
    )
}

/// The cells, or only their `marks`.
fn grid(view: &MatrixView, marks: bool) -> String {
    let value = |text: &String| mathml::unbroken(&Math::from(text.as_str()));

    let cell = |cell: &Cell| match cell {
        Cell::Wrong { .. } if marks => format!("<td class=\"wrong\">{}</td>", cell.mark()),
        Cell::Wrong { printed, exact } => format!(
            "<td class=\"wrong\"><del>{}</del><ins>{}</ins></td>",
            value(printed),
            value(exact)
        ),
        Cell::Right(printed) if !marks => format!("<td>{}</td>", value(printed)),
        _ => format!("<td>{}</td>", cell.mark()),
    };
    let mut table = String::new();
    if !view.column_labels.is_empty() {
        let label = |label| format!("<th scope=\"col\">{}</th>", value(label));
        let labels: String = view.column_labels.iter().map(label).collect();
        let _ = write!(table, "<thead><tr><th></th>{labels}</tr></thead>");
    }
    table.push_str("<tbody>\n");
    for (i, row) in view.rows.iter().enumerate() {
        let label = view.row_labels.get(i).map(value).unwrap_or_default();
        let cells: String = row.iter().map(cell).collect();
        let blanks = "<td></td>".repeat(view.columns() - row.len());
        let _ = writeln!(
            table,
            "<tr><th scope=\"row\">{label}</th>{cells}{blanks}</tr>"
        );
    }
    let scale = view
        .scale
        .as_ref()
        .map(|scale| format!("<span>{} ×</span>", value(scale)));
    let width = if marks { 1 } else { view.typeset_width() };
    scrolling(&format!(
        "<div class=\"matrix\" style=\"--width: {width}\">{}<table>{table}</tbody></table></div>",
        scale.unwrap_or_default()
    ))
}

/// The user's text with numbered marks, and the notes in a list under it.
fn listing(excerpt: &Excerpt) -> String {
    let (mut code, mut notes, mut done) = (String::new(), String::new(), 0);
    for (i, (span, note)) in excerpt.marks.iter().enumerate() {
        let (start, end) = (span.start.max(done), span.end.max(done));
        let _ = write!(
            code,
            "{}<mark data-note=\"{}\">{}</mark>",
            escape(&excerpt.text[done..start]),
            i + 1,
            escape(&excerpt.text[start..end])
        );
        let _ = write!(notes, "<li>{}</li>", escape(note));
        done = end;
    }
    format!(
        "<figure><figcaption class=\"caption\">{}, from line {}</figcaption>\
         <pre>\n{code}{}</pre><ol>{notes}</ol></figure>",
        escape(&excerpt.name),
        excerpt.first_line,
        escape(&excerpt.text[done..])
    )
}

fn drawing(map: &BorderMap) -> String {
    /// A grid cell's size, in pixels.
    const CELL: (usize, usize) = (72, 52);
    let left = 16 + 8 * map.u.iter().map(String::len).max().unwrap_or(0);
    let bottom = 24 + map.u.len().saturating_sub(1) * CELL.1;
    let x = |i: usize| left + i * CELL.0;
    let y = |j: usize| bottom.saturating_sub(j * CELL.1);
    let label = |t: &Range<usize>, u: &Range<usize>, label: &str| {
        let (x, y) = ((x(t.start) + x(t.end)) / 2, (y(u.start) + y(u.end)) / 2);
        format!("<text x=\"{x}\" y=\"{y}\">{}</text>", escape(label))
    };
    let mut items = Vec::new();
    for patch in &map.patches {
        let (width, height) = (patch.t.len() * CELL.0, patch.u.len() * CELL.1);
        let (x, y) = (x(patch.t.start), y(patch.u.end));
        items.push(format!(
            "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\"/>"
        ));
        items.push(label(&patch.t, &patch.u, &patch.label));
    }
    for border in &map.borders {
        let (t, u) = (&border.t, &border.u);
        items.push(format!(
            "<g class=\"order{}\"><path d=\"M{} {}L{} {}\"/>{}</g>",
            border.smoothness.style(),
            x(t.start),
            y(u.start),
            x(t.end),
            y(u.end),
            label(t, u, &border.smoothness.to_string())
        ));
    }
    let mut tick = |x: usize, y: usize, anchor: &str, value: &str| {
        items.push(format!(
            "<text class=\"{anchor}\" x=\"{x}\" y=\"{y}\">{}</text>",
            escape(value)
        ));
    };
    map.t
        .iter()
        .enumerate()
        .for_each(|(i, t)| tick(x(i), bottom + 16, "t", t));
    map.u
        .iter()
        .enumerate()
        .for_each(|(j, u)| tick(left - 8, y(j), "u", u));
    let right = x(map.t.len().saturating_sub(1));
    tick(right + 14, bottom, "axis", "t");
    tick(left, 10, "axis", "u");
    let (width, height, caption) = (right + 36, bottom + 30, escape(&map.caption()));
    let svg = format!(
        "<svg class=\"map\" role=\"img\" aria-label=\"{caption}\" viewBox=\"0 0 {width} {height}\" \
         style=\"--width: {width}px\">\n{}\n</svg>",
        items.join("\n")
    );
    format!(
        "<figure>{}<figcaption class=\"caption\">{caption}</figcaption></figure>",
        scrolling(&svg)
    )
}
