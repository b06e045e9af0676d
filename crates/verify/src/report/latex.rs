//! The report as a LaTeX article, on packages that every TeX installation has.

use std::fmt::Write;
use std::ops::Range;

use super::prose::Inline;
use super::tex::{self, escape};
use super::{Block, BorderMap, Cell, Math, MatrixView, Report, Text};

const PREAMBLE: &str = r"\documentclass[a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern, amsmath, amssymb, amsthm, array, color, graphicx, longtable}
\usepackage[margin=25mm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6\baselineskip plus 2pt}
\setlength{\emergencystretch}{4em}
\definecolor{order0}{rgb}{0.75,0.1,0.1}
\definecolor{order1}{rgb}{0.7,0.4,0}
\definecolor{order2}{rgb}{0,0.4,0.75}
\definecolor{order3}{rgb}{0,0.5,0.3}
\definecolor{order4}{rgb}{0.4,0.4,0.4}
% Its argument, centred, and made smaller if it is wider than the line.
\newsavebox{\fitbox}
\newcommand{\fit}[1]{\begin{center}\sbox{\fitbox}{#1}%
  \ifdim\wd\fitbox>\linewidth\resizebox{\linewidth}{!}{\usebox{\fitbox}}\else\usebox{\fitbox}\fi
  \end{center}}
% A wrong entry in a box, with the exact value under it.
\newcommand{\wrong}[2]{\begin{array}{@{}c@{}}\textcolor{order0}{\boxed{\textstyle#1}}\\
  \to#2\end{array}}
";

/// About how many characters of a formula fit on a line.
const LINE: usize = 90;

pub(super) fn render(report: &Report) -> String {
    let mut parts = vec![format!(
        "{PREAMBLE}\\begin{{document}}\n\\begin{{center}}\\Large {}\\end{{center}}",
        escape(&report.title)
    )];
    parts.push(blocks(&report.summary));
    for section in &report.sections {
        let verdict = section.verdict.map(|verdict| format!(": {verdict}"));
        let title = text(&section.title, LINE) + &verdict.unwrap_or_default();
        parts.push(format!(
            "\\subsection*{{{title}}}\n{}",
            blocks(&section.blocks)
        ));
    }
    parts.join("\n\n") + "\n\n\\end{document}\n"
}

fn blocks(blocks: &[Block]) -> String {
    let mut out = String::new();
    for next in blocks {
        if !out.is_empty() {
            // A displayed formula belongs to the sentence before it.
            out.push_str(if matches!(next, Block::Formulas(_)) {
                "\n"
            } else {
                "\n\n"
            });
        }
        out.push_str(&block(next));
    }
    out
}

fn block(block: &Block) -> String {
    match block {
        Block::Paragraph(prose) => text(prose, LINE),
        Block::Formulas(lines) => display(lines),
        Block::Statement { name, body } => {
            format!(
                "\\textbf{{{}.}} {{\\itshape {}}}",
                escape(name),
                text(body, LINE)
            )
        }
        Block::Proof(steps) => environment("proof", &blocks(steps)),
        Block::List(items) if items.is_empty() => String::new(),
        Block::List(items) => {
            let items = items
                .iter()
                .map(|item| format!("\\item {}", text(item, LINE)));
            environment("itemize", &items.collect::<Vec<_>>().join("\n"))
        }
        Block::Table { header, rows } => table(header, rows),
        Block::Code(code) => {
            let lines: Vec<_> = code
                .lines()
                .map(|line| typewriter(line) + "\\par")
                .collect();
            environment("flushleft", &lines.join("\n"))
        }
        Block::Matrix(view) => matrix(view),
        Block::Excerpt(excerpt) => listing(&excerpt.to_plain()),
        Block::Map(map) if map.fits_a_page() => picture(map) + &escape(&map.caption()),
        Block::Map(map) => escape(&map.caption()),
    }
}

fn environment(name: &str, body: &str) -> String {
    format!("\\begin{{{name}}}\n{body}\n\\end{{{name}}}")
}

/// Prose for a column that is `room` characters wide.
fn text(prose: &Text, room: usize) -> String {
    let parts = prose.0.iter().map(|inline| match inline {
        Inline::Words(words) => escape(words),
        Inline::Strong(words) => format!("\\textbf{{{}}}", escape(words)),
        Inline::Code(code) => typewriter(code),
        Inline::Math(formula) => breakable(formula, room, ""),
    });
    parts.collect()
}

/// TeX breaks a formula only between its terms. One with a term longer than the line is set
/// as code, which breaks anywhere, rather than run off the page.
fn breakable(formula: &Math, room: usize, style: &str) -> String {
    if formula.longest_term() <= room * 3 / 2 {
        format!("${style}{}$", tex::formula(formula))
    } else {
        typewriter(&formula.to_plain())
    }
}

fn typewriter(code: &str) -> String {
    let mut out = String::new();
    for (i, c) in code.chars().enumerate() {
        out.push_str(&escape(c.encode_utf8(&mut [0; 4])));
        if matches!(c, '*' | '/' | ',' | '-') && code.len() > 30 || i % 24 == 23 {
            out.push_str("\\allowbreak{}");
        }
        // TeX reads a line at a time, into a buffer of limited size.
        if i % 200 == 199 {
            out.push_str("%\n{}");
        }
    }
    format!("\\texttt{{{out}}}")
}

fn display(lines: &[Math]) -> String {
    if lines.is_empty() {
        return String::new();
    }
    if lines
        .iter()
        .all(|line| line.to_plain().chars().count() <= LINE)
    {
        let lines: Vec<_> = lines
            .iter()
            .map(|line| format!("{{}}{}", tex::formula(line)))
            .collect();
        return environment("gather*", &lines.join(" \\\\\n"));
    }
    let lines = lines
        .iter()
        .map(|line| breakable(line, LINE, "\\displaystyle ") + "\\par");
    let lines = lines.collect::<Vec<_>>().join("\n");
    environment(
        "center",
        &format!("\\setlength{{\\lineskip}}{{4pt}}\n{lines}"),
    )
}

fn table(header: &[Text], rows: &[Vec<Text>]) -> String {
    let all = || std::iter::once(header).chain(rows.iter().map(Vec::as_slice));
    let natural = |j: usize| {
        let cells = all().filter_map(|row| row.get(j));
        cells
            .map(|cell| cell.to_plain().chars().count())
            .max()
            .unwrap_or(0)
            + 3
    };
    let mut widths: Vec<_> = (0..header.len()).map(natural).collect();
    // The widest columns give way, until all fit.
    let total = |cap: usize| widths.iter().map(|&width| width.min(cap)).sum::<usize>();
    let cap = (4..=LINE)
        .rev()
        .find(|&cap| total(cap) <= LINE)
        .unwrap_or(4);
    let columns = widths.iter().map(|&width| match width <= cap {
        true => "l".to_owned(),
        false => {
            let share = (cap - 3) as f64 / LINE as f64;
            format!(">{{\\raggedright\\arraybackslash}}p{{{share:.2}\\linewidth}}")
        }
    });
    let columns: String = columns.collect();
    widths.iter_mut().for_each(|width| *width = cap.min(*width));
    let line = |row: &[Text]| {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, &width)| text(cell, width));
        cells.collect::<Vec<_>>().join(" & ") + " \\\\\n"
    };
    // A head that repeats on each page lines up with the body only in a second run.
    let head = if rows.len() > 60 { "\\endhead" } else { "" };
    let body: String = rows.iter().map(|row| line(row)).collect();
    format!(
        "{{\\small\\renewcommand{{\\arraystretch}}{{1.35}}\n\\begin{{longtable}}{{{columns}}}\n\
         \\hline\n{}\\hline{head}\n{body}\\hline\n\\end{{longtable}}}}",
        line(header)
    )
}

fn matrix(view: &MatrixView) -> String {
    let value = |text: &String| tex::formula(&text.as_str().into());
    let marks = view.is_too_wide();
    let cell = |cell: &Cell| match cell {
        _ if marks => format!("\\text{{{}}}", escape(cell.mark())),
        Cell::Right(printed) => value(printed),
        Cell::Wrong { printed, exact } => {
            format!("\\wrong{{{}}}{{{}}}", value(printed), value(exact))
        }
        Cell::Unread => "?".to_owned(),
    };
    let line = |row: &Vec<Cell>| row.iter().map(cell).collect::<Vec<_>>().join(" & ");
    let rows: Vec<_> = view.rows.iter().map(line).collect();
    let scale = view
        .scale
        .as_ref()
        .map(|scale| format!("{} \\cdot ", value(scale)));
    let mut out = format!(
        "\\fit{{\\renewcommand{{\\arraystretch}}{{1.4}}${}\\left(\\begin{{array}}{{*{{{}}}{{c}}}}\n\
         {}\n\\end{{array}}\\right)$}}",
        scale.unwrap_or_default(),
        view.columns().max(1),
        rows.join(" \\\\\n"),
    );
    for (name, labels) in [("Rows", &view.row_labels), ("Columns", &view.column_labels)] {
        if !labels.is_empty() {
            let labels: Vec<_> = labels
                .iter()
                .map(|label| format!("${}$", value(label)))
                .collect();
            let _ = write!(out, "\n{name}: {}.", labels.join(", "));
        }
    }
    if marks {
        let _ = write!(out, "\n{}", escape(MatrixView::MARKS_LEGEND));
    }
    out
}

/// Lines whose columns must stay aligned, in pieces short enough for a page.
fn listing(code: &str) -> String {
    let line = |line: &str| {
        let fixed = line.split(' ').map(escape).collect::<Vec<_>>().join("~");
        format!("{{}}{fixed}")
    };
    let lines: Vec<_> = code.lines().map(line).collect();
    let piece = |lines: &[String]| {
        let body = lines.join("\\\\\n");
        format!(
            "\\fit{{\\small\\ttfamily\\begin{{tabular}}{{@{{}}l@{{}}}}\n{body}\n\\end{{tabular}}}}"
        )
    };
    lines.chunks(45).map(piece).collect::<Vec<_>>().join("\n")
}

fn picture(map: &BorderMap) -> String {
    /// A grid cell's size, in points.
    const CELL: (usize, usize) = (56, 34);
    let corner = |t: &Range<usize>, u: &Range<usize>| {
        format!("\\put({},{})", t.start * CELL.0, u.start * CELL.1)
    };
    let label = |t: &Range<usize>, u: &Range<usize>, label: &str| {
        let (x, y) = (
            (t.start + t.end) * CELL.0 / 2,
            (u.start + u.end) * CELL.1 / 2,
        );
        format!("\\put({x},{y}){{\\makebox(0,0){{\\scriptsize {label}}}}}")
    };
    let mut items = Vec::new();
    for patch in &map.patches {
        let (width, height) = (patch.t.len() * CELL.0, patch.u.len() * CELL.1);
        items.push(format!(
            "{}{{\\framebox({width},{height}){{}}}}",
            corner(&patch.t, &patch.u)
        ));
        items.push(label(&patch.t, &patch.u, &escape(&patch.label)));
    }
    items.push("\\linethickness{1.6pt}\\setlength{\\fboxsep}{1pt}".to_owned());
    for border in &map.borders {
        let colour = format!("\\color{{order{}}}", border.smoothness.style());
        let line = match border.t.is_empty() {
            true => format!("\\line(0,1){{{}}}", border.u.len() * CELL.1),
            false => format!("\\line(1,0){{{}}}", border.t.len() * CELL.0),
        };
        items.push(format!(
            "{}{{{colour}{line}}}",
            corner(&border.t, &border.u)
        ));
        let order = escape(&border.smoothness.to_string());
        items.push(label(
            &border.t,
            &border.u,
            &format!("\\colorbox{{white}}{{{colour}{order}}}"),
        ));
    }
    let value = |text: &String| tex::formula(&text.as_str().into());
    for (i, t) in map.t.iter().enumerate() {
        items.push(format!(
            "\\put({},-5){{\\makebox(0,0)[t]{{${}$}}}}",
            i * CELL.0,
            value(t)
        ));
    }
    for (j, u) in map.u.iter().enumerate() {
        items.push(format!(
            "\\put(-5,{}){{\\makebox(0,0)[r]{{${}$}}}}",
            j * CELL.1,
            value(u)
        ));
    }
    let width = map.t.len().saturating_sub(1) * CELL.0;
    let height = map.u.len().saturating_sub(1) * CELL.1;
    items.push(format!(
        "\\put({},0){{$t$}}\\put(0,{}){{$u$}}",
        width + 8,
        height + 8
    ));
    format!(
        "\\fit{{\\setlength{{\\unitlength}}{{1pt}}\\begin{{picture}}({},{})(-40,-22)\n{}\n\\end{{picture}}}}\n",
        width + 80,
        height + 40,
        items.join("\n")
    )
}
