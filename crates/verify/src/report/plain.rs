//! The report as text for a terminal.

use super::prose::one_line;
use super::{Block, Cell, MatrixView, Report, Text};

/// Prose is wrapped here. Formulas never are, so that they can be copied.
const LINE: usize = 100;

/// A table that would be wider is written as a list of records.
const WIDEST_TABLE: usize = 140;

pub(super) fn render(report: &Report) -> String {
    let mut parts = vec![underlined(&one_line(&report.title), '=')];
    parts.extend(report.summary.iter().map(block));
    for section in &report.sections {
        let mut title = section.title.to_plain();
        if let Some(verdict) = section.verdict {
            title = format!("{title}: {verdict}");
        }
        parts.push(underlined(&title, '-'));
        parts.extend(section.blocks.iter().map(block));
    }
    let lines = parts.join("\n\n");
    lines
        .lines()
        .flat_map(|line| [line.trim_end(), "\n"])
        .collect()
}

fn width(text: &str) -> usize {
    text.chars().count()
}

fn underlined(title: &str, rule: char) -> String {
    format!(
        "{title}\n{}",
        rule.to_string().repeat(width(title).min(LINE))
    )
}

fn indented(text: &str) -> String {
    let lines: Vec<_> = text
        .lines()
        .map(|line| format!("  {}", one_line(line)))
        .collect();
    lines.join("\n")
}

fn block(block: &Block) -> String {
    match block {
        Block::Paragraph(text) => wrapped(text, ""),
        Block::Formulas(lines) => {
            let lines: Vec<_> = lines
                .iter()
                .map(|line| one_line(&line.to_plain()))
                .collect();
            indented(&lines.join("\n"))
        }
        Block::Statement { name, body } => {
            wrapped(&Text::from(format!("{name}. ")).then(body.clone()), "")
        }
        Block::Proof(steps) => {
            let steps: Vec<_> = steps.iter().map(self::block).collect();
            format!("Proof.\n{} ∎", steps.join("\n\n"))
        }
        Block::List(items) => {
            let items = items
                .iter()
                .map(|item| format!("- {}", wrapped(item, "  ")));
            items.collect::<Vec<_>>().join("\n")
        }
        Block::Table { header, rows } => indented(&table(header, rows)),
        Block::Code(code) => indented(code),
        Block::Matrix(view) => indented(&matrix(view)),
        Block::Excerpt(excerpt) => excerpt.to_plain(),
        Block::Map(map) if map.fits_a_page() => {
            format!("{}\n\n{}", indented(&map.to_plain()), map.caption())
        }
        Block::Map(map) => map.caption(),
    }
}

fn wrapped(text: &Text, hanging: &str) -> String {
    let mut out = String::new();
    let mut column = hanging.len();
    for word in text.words() {
        if column > hanging.len() && column + 1 + width(&word) > LINE {
            out.push('\n');
            out.push_str(hanging);
            column = hanging.len();
        } else if !out.is_empty() {
            out.push(' ');
            column += 1;
        }
        column += width(&word);
        out.push_str(&word);
    }
    out
}

fn table(header: &[Text], rows: &[Vec<Text>]) -> String {
    let plain = |row: &[Text]| row.iter().map(Text::to_plain).collect::<Vec<_>>();
    let mut grid = vec![plain(header)];
    grid.extend(rows.iter().map(|row| plain(row)));
    let columns = aligned(&grid, |cell, width| format!("{cell:<width$}"));
    if columns
        .lines()
        .all(|line| width(line.trim_end()) <= WIDEST_TABLE)
    {
        return columns;
    }
    let record = |row: &Vec<String>| {
        let filled = grid[0].iter().zip(row).filter(|(_, cell)| !cell.is_empty());
        let fields: Vec<_> = filled
            .map(|(name, cell)| vec![name.clone(), cell.clone()])
            .collect();
        aligned(&fields, |cell, width| format!("{cell:<width$}"))
    };
    grid[1..]
        .iter()
        .map(record)
        .collect::<Vec<_>>()
        .join("\n\n")
}

/// Rows of cells in columns, each cell padded by `pad` to its column's width.
fn aligned(grid: &[Vec<String>], pad: impl Fn(&str, usize) -> String) -> String {
    // Wider cells stick out rather than push a whole column off the screen.
    const WIDEST_COLUMN: usize = 400;
    let columns = grid.iter().map(Vec::len).max().unwrap_or(0);
    let widest = |j: usize| {
        grid.iter()
            .filter_map(|row| row.get(j))
            .map(|cell| width(cell))
            .max()
    };
    let widths: Vec<_> = (0..columns)
        .map(|j| widest(j).unwrap_or(0).min(WIDEST_COLUMN))
        .collect();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, &width)| pad(cell, width));
        cells.collect::<Vec<_>>().join("  ")
    };
    grid.iter().map(line).collect::<Vec<_>>().join("\n")
}

pub(super) fn matrix(view: &MatrixView) -> String {
    let draw = |show: &dyn Fn(&Cell) -> String| {
        let labelled = !view.row_labels.is_empty();
        let mut grid = Vec::new();
        if !view.column_labels.is_empty() {
            let corner = labelled.then(String::new);
            grid.push(
                corner
                    .into_iter()
                    .chain(view.column_labels.clone())
                    .collect(),
            );
        }
        for (i, row) in view.rows.iter().enumerate() {
            let label = labelled.then(|| view.row_labels.get(i).cloned().unwrap_or_default());
            grid.push(label.into_iter().chain(row.iter().map(show)).collect());
        }
        aligned(&grid, |cell, width| format!("{:>width$}", one_line(cell)))
    };
    let fits = |drawn: &String| drawn.lines().all(|line| width(line) <= WIDEST_TABLE + 20);
    let bracketed = |cell: &Cell| match cell {
        Cell::Wrong { printed, .. } => format!("[{printed}]"),
        _ => cell.to_plain(),
    };
    let drawn = Some(draw(&Cell::to_plain)).filter(fits);
    let drawn = drawn.or_else(|| Some(draw(&bracketed)).filter(fits));
    let drawn = drawn.unwrap_or_else(|| {
        let marks = draw(&|cell| cell.mark().to_owned());
        format!("{marks}\n{}", MatrixView::MARKS_LEGEND)
    });
    match &view.scale {
        Some(scale) => format!("{} times\n{drawn}", one_line(scale)),
        None => drawn,
    }
}
