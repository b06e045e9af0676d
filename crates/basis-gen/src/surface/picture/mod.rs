//! A shaded view of a surface with its net and its patch borders, as SVG.
//!
//! Cells are painted from the back to the front. Lines are drawn over them: in full where they
//! are seen, and faintly where the surface hides them. Positions are whole numbers, each counted
//! from the one before, which keeps the file small.

mod camera;
mod depth;

use std::array::from_fn;
use std::io::{self, Write};

use super::sheet::Sheet;
use super::vector::{cross, difference, dot, unit};
use crate::emit::escaped;
use camera::Camera;
pub(super) use camera::View;
use depth::Depths;

type Point = [f64; 3];

/// Towards the lamp, as right, down and nearness.
const LAMP: Point = [-0.42, -0.66, 0.62];
/// The darkest and the lightest colour of the side that the normal leaves, and of the other.
const FRONT: [Point; 2] = [[40.0, 84.0, 140.0], [176.0, 214.0, 246.0]];
const BACK: [Point; 2] = [[46.0, 108.0, 104.0], [186.0, 230.0, 214.0]];
/// A line is tested for being hidden at steps of this length.
const STEP: f64 = 6.0;

const STYLE: &str = "\
.cells path{fill:currentColor;stroke:currentColor;stroke-width:1.6}\
.border{stroke:#10243e;stroke-width:3.5}\
.net{stroke:#c8500a;stroke-width:2}\
.points{stroke:#c8500a}\
.hidden{opacity:.28}\
.axes{stroke:#555;stroke-width:3}\
text{font:italic 30px serif;fill:#333;text-anchor:middle}";

pub(super) struct Picture {
    pub(super) sheets: Vec<Sheet>,
    /// Indexed `[i][j]`, with `None` for a point that the surface does not use.
    pub(super) net: Vec<Vec<Option<Point>>>,
    pub(super) view: View,
}

impl Picture {
    pub(super) fn write_svg(&self, title: &str, out: &mut dyn Write) -> io::Result<()> {
        let Self { sheets, net, view } = self;
        let net_points = || net.iter().flatten().flatten();
        let camera = Camera::fitting(
            *view,
            sheets.iter().flat_map(Sheet::points).chain(net_points()),
        );
        let mut cells: Vec<[Point; 4]> = (sheets.iter().flat_map(Sheet::cells))
            .map(|cell| cell.each_ref().map(|corner| camera.project(corner)))
            .collect();
        let nearness = |cell: &[Point; 4]| cell.iter().map(|corner| corner[2]).sum::<f64>();
        cells.sort_by(|a, b| nearness(a).total_cmp(&nearness(b)));
        let depths = Depths::new(camera.size, &cells);

        let [width, height] = camera.size;
        writeln!(
            out,
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}" viewBox="0 0 {width} {height}" role="img" fill="none" stroke-linejoin="round" stroke-linecap="round">
<title>{}</title>
<style>{STYLE}</style>
<rect width="{width}" height="{height}" fill="#fff"/>
<g class="cells">"##,
            width / 2.0,
            height / 2.0,
            escaped(title),
        )?;
        for cell in &cells {
            writeln!(
                out,
                r#"<path d="{}z" color="{}"/>"#,
                path(cell),
                colour(cell)
            )?;
        }
        writeln!(out, "</g>")?;

        let projected = |line: Vec<Point>| line.iter().map(|point| camera.project(point)).collect();
        let borders = sheets.iter().flat_map(Sheet::borders).map(projected);
        let dots = net_points().map(|&point| projected(vec![point; 2]));
        // The points of a dense net would cover the surface.
        let dot_size = (120.0 / net.len().max(net[0].len()) as f64).clamp(2.5, 13.0);
        let layers = [
            (
                "net",
                split(net_lines(net).map(projected), &depths),
                String::new(),
            ),
            ("border", split(borders, &depths), String::new()),
            (
                "points",
                split(dots, &depths),
                format!(r#" stroke-width="{dot_size:.1}""#),
            ),
        ];
        for (side, visibility) in [" hidden", ""].iter().enumerate() {
            for (class, paths, size) in layers.iter().filter(|layer| !layer.1[side].is_empty()) {
                writeln!(
                    out,
                    r#"<path class="{class}{visibility}"{size} d="{}"/>"#,
                    paths[side]
                )?;
            }
        }
        write_axes(&camera, out)?;
        writeln!(out, "</svg>")
    }
}

/// The segments between neighbours in the net.
fn net_lines(net: &[Vec<Option<Point>>]) -> impl Iterator<Item = Vec<Point>> {
    let along_u = net.iter().flat_map(|row| row.iter().zip(&row[1..]));
    let along_t = net.windows(2).flat_map(|rows| rows[0].iter().zip(&rows[1]));
    along_u
        .chain(along_t)
        .filter_map(|(&from, &to)| Some(vec![from?, to?]))
}

/// The path data of the hidden parts of some lines, and of the parts that are seen.
fn split(lines: impl Iterator<Item = Vec<Point>>, depths: &Depths) -> [String; 2] {
    let mut paths = [String::new(), String::new()];
    for line in lines {
        let mut run = vec![line[0]];
        let mut seen = !depths.hides(&line[0]);
        for (from, to) in line.iter().zip(&line[1..]) {
            let steps = ((to[0] - from[0]).hypot(to[1] - from[1]) / STEP).ceil() as usize;
            for share in (1..=steps).map(|step| step as f64 / steps as f64) {
                let point = from_fn(|k| from[k] + share * (to[k] - from[k]));
                if depths.hides(&point) == seen {
                    run.push(point);
                    paths[usize::from(seen)] += &path(&run);
                    (run, seen) = (vec![point], !seen);
                }
            }
            run.push(*to);
        }
        paths[usize::from(seen)] += &path(&run);
    }
    paths
}

fn path(points: &[Point]) -> String {
    let whole = |point: &Point| [point[0].round() as i64, point[1].round() as i64];
    let [x, y] = whole(&points[0]);
    let steps = points.windows(2).map(|pair| {
        let [from, to] = [whole(&pair[0]), whole(&pair[1])];
        format!("{} {}", to[0] - from[0], to[1] - from[1])
    });
    format!("M{x} {y}l{}", steps.collect::<Vec<_>>().join(" ")).replace(" -", "-")
}

fn colour([a, b, c, d]: &[Point; 4]) -> String {
    // Right, down and nearness are left-handed, which turns the cross product round.
    let normal = unit(&cross(&difference(d, b), &difference(c, a)));
    let [dark, light] = if normal[2] >= 0.0 { FRONT } else { BACK };
    let facing_lamp = dot(&normal, &LAMP) * normal[2].signum();
    let brightness = ((facing_lamp + 0.45) / 1.45).clamp(0.0, 1.0).powf(1.4);
    let [red, green, blue] = from_fn(|k| (dark[k] + brightness * (light[k] - dark[k])) as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn write_axes(camera: &Camera, out: &mut dyn Write) -> io::Result<()> {
    let origin = [115.0, camera.size[1] - 120.0, 0.0];
    for (axis, name) in ["x", "y", "z"].iter().enumerate() {
        let direction = camera.turned(&from_fn(|k| f64::from(k == axis)));
        let out_by = |distance: f64| from_fn(|k| origin[k] + distance * direction[k]);
        let [x, y, _] = out_by(70.0 + 20.0 / direction[0].hypot(direction[1]).max(0.2));
        let line = path(&[origin, out_by(70.0)]);
        let baseline = y + 8.0;
        writeln!(
            out,
            r#"<path class="axes" d="{line}"/><text x="{x:.0}" y="{baseline:.0}">{name}</text>"#
        )?;
    }
    Ok(())
}
