//! A plot of the blending functions, or of weights over their nodes.

mod axis;
mod series;

use std::fmt::Write;

use super::Out;
use crate::limits::at_most;
use crate::table::Columns;
use crate::{Error, Table};
use axis::Axis;
use series::{Plot, Series};

const MAX_DEGREE: usize = 100;
const MAX_ROWS: usize = 10_000;

/// Okabe and Ito's palette, which stays distinct for colour-blind readers, without its yellow.
const COLOURS: [&str; 7] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333",
];
/// Each further round through the colours takes the next dash pattern.
const DASHES: [&str; 3] = ["none", "7 4", "2 3"];

/// The frame of the plot, in pixels.
const LEFT: f64 = 70.0;
const RIGHT: f64 = 610.0;
const TOP: f64 = 48.0;
const BOTTOM: f64 = 388.0;
const LEGEND_STEP: f64 = 16.0;
/// About the width of a character of the labels.
const CHARACTER: f64 = 7.5;

pub(super) fn admit(table: &Table) -> Result<(), Error> {
    let symbolic = table
        .nodes()
        .iter()
        .any(|node| node.as_symbolic().is_some());
    if symbolic || table.is_symbolic() {
        return Err(Error::new(
            "symbols cannot be plotted; put numbers for them, or use --format latex",
        ));
    }
    if table.tensor || table.columns == Columns::Monomials {
        return Err(Error::new(
            "svg plots functions of one parameter; use --format text, or `surface` to draw a patch",
        ));
    }
    at_most(
        table
            .blocks
            .iter()
            .map(|block| block.row_labels.len())
            .sum(),
        MAX_ROWS,
        "the number of curves in a plot",
    )?;
    if !matches!(table.columns, Columns::Weights | Columns::Nodes) {
        let width = table
            .blocks
            .iter()
            .map(|block| block.column_labels.len())
            .max()
            .unwrap_or(1);
        at_most(width - 1, MAX_DEGREE, "the degree in a plot")?;
    }
    Ok(())
}

pub(super) fn write(table: &Table, out: Out) -> Result<(), Error> {
    let plot = Plot::of(table)?;
    let points = || {
        plot.series
            .iter()
            .flat_map(|series| series.strokes.iter().flatten())
    };
    let x = Axis::covering(
        points()
            .map(|point| point[0])
            .chain(plot.nodes.iter().copied()),
        [LEFT, RIGHT],
        0.0,
    )?;
    let y = Axis::covering(
        points().map(|point| point[1]).chain([0.0]),
        [BOTTOM, TOP],
        0.05,
    )?;
    let mut svg = String::new();
    draw(table, &plot, [&x, &y], &mut svg).expect("a string takes any text");
    Ok(out.write_all(svg.as_bytes())?)
}

fn draw(table: &Table, plot: &Plot, [x, y]: [&Axis; 2], svg: &mut String) -> std::fmt::Result {
    let listed = &plot.series[..plot.series.len().min(COLOURS.len() * DASHES.len())];
    let longest = listed
        .iter()
        .map(|series| series.label.chars().count())
        .max()
        .unwrap_or(0);
    let (width, height) = (
        RIGHT + 66.0 + CHARACTER * longest.max(8) as f64,
        BOTTOM + 52.0,
    );
    let [heading, ..] = table.heading();
    let title = match table.differentiated {
        0 if heading.len() < 80 => heading.trim_end_matches('.').to_owned(),
        0 => table.title.clone(),
        order => format!("{}, derivative {order}", table.title),
    };
    writeln!(
        svg,
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" height="{height}" role="img" font-family="sans-serif" font-size="12" fill="#222">
<title>{title}</title>
<desc>{command}</desc>
<rect width="100%" height="100%" fill="#fff"/>
<text x="{LEFT}" y="28" font-size="15">{title}</text>"##,
        title = escaped(&title),
        command = escaped(&table.presentation.command),
    )?;
    draw_axes(&table.variables[0], [x, y], svg)?;
    for (index, series) in plot.series.iter().enumerate() {
        draw_series(series, index, plot.marked, [x, y], svg)?;
    }
    for &node in &plot.nodes {
        writeln!(
            svg,
            r##"<circle cx="{:.1}" cy="{:.1}" r="3.5" fill="#fff" stroke="#222" stroke-width="1.5"/>"##,
            x.pixel(node),
            y.pixel(0.0)
        )?;
    }
    let (left, mut line) = (RIGHT + 18.0, TOP + 4.0);
    let mut caption = |svg: &mut String, key: &dyn Fn(f64) -> String, text: &str| {
        line += LEGEND_STEP;
        let at = line - LEGEND_STEP;
        writeln!(
            svg,
            r#"{}<text x="{}" y="{}">{}</text>"#,
            key(at),
            left + 32.0,
            at + 4.0,
            escaped(text)
        )
    };
    for (index, series) in listed.iter().enumerate() {
        caption(
            svg,
            &|at| format!(r#"<path d="M{left} {at}h26" {}/>"#, stroke(index)),
            &series.label,
        )?;
    }
    if listed.len() < plot.series.len() {
        caption(
            svg,
            &|_| String::new(),
            &format!("{} more", plot.series.len() - listed.len()),
        )?;
    }
    if !plot.nodes.is_empty() {
        let key = |at| {
            format!(
                r##"<circle cx="{}" cy="{at}" r="3.5" fill="#fff" stroke="#222" stroke-width="1.5"/>"##,
                left + 13.0
            )
        };
        caption(
            svg,
            &key,
            table.nodes.as_ref().map_or("points", |(word, _)| word),
        )?;
    }
    writeln!(svg, "</svg>")
}

fn draw_axes(variable: &str, [x, y]: [&Axis; 2], svg: &mut String) -> std::fmt::Result {
    for (value, label) in x.ticks() {
        let (at, below) = (x.pixel(value), BOTTOM + 18.0);
        writeln!(
            svg,
            r##"<path d="M{at:.1} {TOP}V{BOTTOM}" stroke="#e6e6e6"/><text x="{at:.1}" y="{below}" text-anchor="middle">{label}</text>"##
        )?;
    }
    for (value, label) in y.ticks() {
        let (at, beside) = (y.pixel(value), LEFT - 8.0);
        writeln!(
            svg,
            r##"<path d="M{LEFT} {at:.1}H{RIGHT}" stroke="#e6e6e6"/><text x="{beside}" y="{:.1}" text-anchor="end">{label}</text>"##,
            at + 4.0
        )?;
    }
    writeln!(
        svg,
        r##"<path d="M{LEFT} {TOP}V{BOTTOM}M{LEFT} {:.1}H{RIGHT}" fill="none" stroke="#666"/>"##,
        y.pixel(0.0)
    )?;
    let [middle, below] = [(LEFT + RIGHT) / 2.0, BOTTOM + 38.0];
    writeln!(
        svg,
        r#"<text x="{middle}" y="{below}" text-anchor="middle" font-style="italic" font-size="14">{}</text>"#,
        escaped(variable)
    )
}

fn draw_series(
    series: &Series,
    index: usize,
    marked: bool,
    [x, y]: [&Axis; 2],
    svg: &mut String,
) -> std::fmt::Result {
    let pixel = |&[t, value]: &[f64; 2]| format!("{:.1},{:.1}", x.pixel(t), y.pixel(value));
    let line = |points: &Vec<[f64; 2]>| {
        format!(
            "M{}",
            points.iter().map(pixel).collect::<Vec<_>>().join(" ")
        )
    };
    let path: String = series.strokes.iter().map(line).collect();
    writeln!(
        svg,
        r#"<path d="{path}" {}><title>{}</title></path>"#,
        stroke(index),
        escaped(&series.label)
    )?;
    for &[t, value] in series
        .strokes
        .iter()
        .filter(|_| marked)
        .filter_map(|points| points.last())
    {
        let colour = COLOURS[index % COLOURS.len()];
        writeln!(
            svg,
            r#"<circle cx="{:.1}" cy="{:.1}" r="4" fill="{colour}"/>"#,
            x.pixel(t),
            y.pixel(value)
        )?;
    }
    Ok(())
}

fn stroke(index: usize) -> String {
    let (colour, dashes) = (
        COLOURS[index % COLOURS.len()],
        DASHES[index / COLOURS.len() % DASHES.len()],
    );
    format!(
        r#"fill="none" stroke="{colour}" stroke-width="2" stroke-linejoin="round" stroke-dasharray="{dashes}""#
    )
}

/// Text that stays text in XML.
pub(crate) fn escaped(text: &str) -> String {
    let allowed = text.replace(
        |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'),
        " ",
    );
    allowed
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
