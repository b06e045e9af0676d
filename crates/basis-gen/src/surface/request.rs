//! The arguments of `basis-gen surface`, parsed and checked against each other.

use std::path::PathBuf;

use super::output::{Job, is_drawn};
use super::sheet::Resolution;
use super::{Options, Output};
use crate::emit::{Format, Presentation, identifier};
use crate::input::read_net;
use crate::nodes::pair;
use crate::request::{choice, portable, shell_line};
use crate::table::Layout;
use crate::{Error, NodeSpec, Source};

const MESH_RESOLUTION: usize = 64;
const PICTURE_RESOLUTION: usize = 48;

/// The arguments of `basis-gen surface`. Each field is the text of the flag of its name.
///
/// ```
/// use basis_gen::surface::{Options, Request};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("net.csv");
/// std::fs::write(&path, "i,j,x,y,z\n0,0,0,0,0\n0,1,0,1,0\n1,0,1,0,0\n1,1,1,1,1\n")?;
/// let mut request = Request::new(path, Options::new("lagrange"));
/// request.format = Some("csv".into());
/// let mut csv = Vec::new();
/// request.output()?.write(&mut csv)?;
/// assert_eq!(csv, b"0,1,0,0\n0,0,1,0\n1,0,0,0\n");
/// # Ok::<(), basis_gen::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(about = None, long_about = None), group(skip))]
#[non_exhaustive]
pub struct Request {
    /// The net: CSV with the header i,j,x,y,z, JSON or a workbook; - is standard input
    pub net: PathBuf,
    /// The method, with its nodes or knots
    #[cfg_attr(feature = "cli", command(flatten))]
    pub options: Options,
    /// Also give the point, the tangents, the normal and the tangent plane here
    #[cfg_attr(
        feature = "cli",
        arg(long, value_name = "T,U", allow_hyphen_values = true)
    )]
    pub at: Option<String>,
    /// Also give the area
    #[cfg_attr(feature = "cli", arg(long))]
    pub measure: bool,
    /// text (the default), latex, json, svg, obj or stl; or, for a matrix of coefficients, csv,
    /// rust, c, python, matlab or mathematica
    #[cfg_attr(feature = "cli", arg(long, help_heading = "Output"))]
    pub format: Option<String>,
    /// exact, f64, f32 or digits:N (default: f64 for rust and c, else exact)
    #[cfg_attr(feature = "cli", arg(long, help_heading = "Output"))]
    pub numbers: Option<String>,
    /// The cells along each side of a mesh or a picture (default: 64, and 48 for svg)
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", help_heading = "Output"))]
    pub resolution: Option<usize>,
    /// The azimuth and the elevation of the eye in a picture, in degrees (default: -55,25)
    #[cfg_attr(
        feature = "cli",
        arg(
            long,
            value_name = "A,E",
            allow_hyphen_values = true,
            help_heading = "Output"
        )
    )]
    pub view: Option<String>,
    /// What a row of a matrix is: functions (x, y and z, the default) or powers
    #[cfg_attr(feature = "cli", arg(long, help_heading = "Output"))]
    pub rows: Option<String>,
    /// The order of the terms in a matrix: descending (the default) or ascending
    #[cfg_attr(
        feature = "cli",
        arg(long, value_name = "ORDER", help_heading = "Output")
    )]
    pub powers: Option<String>,
    /// The name of the matrix in code (default: M)
    #[cfg_attr(feature = "cli", arg(long, help_heading = "Output"))]
    pub name: Option<String>,
    /// In code, also write a function that evaluates the surface
    #[cfg_attr(feature = "cli", arg(long, help_heading = "Output"))]
    pub evaluator: bool,
}

impl Request {
    /// A request for the formulas of a net's surface, as text.
    pub fn new(net: impl Into<PathBuf>, options: Options) -> Self {
        Self {
            net: net.into(),
            options,
            ..Self::default()
        }
    }

    /// Reads the net and derives all that is asked for.
    pub fn output(&self) -> Result<Output, Error> {
        let presentation = self.presentation()?;
        let format = presentation.format;
        let usual = if format == Format::Svg {
            PICTURE_RESOLUTION
        } else {
            MESH_RESOLUTION
        };
        let resolution = self
            .resolution
            .map_or(Resolution::Usual(usual), Resolution::Asked);
        resolution.cells([1, 1])?;
        let at =
            self.at
                .as_ref()
                .map(|text| Source::new("--at", text))
                .map(|source| {
                    if source.text().split(',').count() != 2 {
                        return Err(Error::new("give a value of t and one of u, as in 1/2,1/3")
                            .within(&source));
                    }
                    pair(&source)
                });
        let job = Job {
            numbers: parsed("--numbers", &self.numbers, str::parse)?.or(format.default_numbers()),
            view: parsed("--view", &self.view, str::parse)?.unwrap_or_default(),
            at: at.transpose()?,
            plan: self.options.plan()?,
            cells: read_net(&self.net)?,
            measure: self.measure,
            presentation,
            resolution,
        };
        job.run()
    }

    fn presentation(&self) -> Result<Presentation, Error> {
        let format: Format = parsed("--format", &self.format, str::parse)?.unwrap_or_default();
        let is_matrix = format.is_code() || format == Format::Csv;
        let has_figures = !is_drawn(format) || self.at.is_some() || self.measure;
        let idle = [
            (
                self.resolution.is_some() && !is_drawn(format),
                "--resolution is for --format svg, obj and stl",
            ),
            (
                self.view.is_some() && format != Format::Svg,
                "--view is for --format svg",
            ),
            (
                (self.rows.is_some() || self.powers.is_some()) && !is_matrix,
                "--rows and --powers turn a matrix; use --format csv, or a language such as rust",
            ),
            (
                self.evaluator && !format.is_code(),
                "--evaluator adds a function to code; use --format rust, c, python, matlab or mathematica",
            ),
            (
                self.numbers
                    .as_deref()
                    .is_some_and(|numbers| numbers != "f64")
                    && !has_figures,
                "a mesh or a picture is always in f64; leave --numbers out, or use --format text",
            ),
        ];
        if let Some((_, message)) = idle.into_iter().find(|(applies, _)| *applies) {
            return Err(Error::new(message));
        }
        let either = |flag, text, what, [no, yes]: [&str; 2]| {
            let chosen = parsed(flag, text, |word| {
                choice(what, word, &[(false, no), (true, yes)])
            });
            chosen.map(Option::unwrap_or_default)
        };
        Ok(Presentation {
            format,
            rounding: None,
            layout: Layout {
                transposed: either(
                    "--rows",
                    &self.rows,
                    "kind of rows",
                    ["functions", "powers"],
                )?,
                ascending: either(
                    "--powers",
                    &self.powers,
                    "order of powers",
                    ["descending", "ascending"],
                )?,
            },
            name: parsed("--name", &self.name, identifier)?.unwrap_or_else(|| "M".into()),
            evaluator: self.evaluator,
            command: self.command(),
        })
    }

    /// The command for the head of a file. It is the same on every machine.
    fn command(&self) -> String {
        let own = [
            ("--at", self.at.clone()),
            ("--format", self.format.clone()),
            ("--numbers", self.numbers.clone()),
            ("--resolution", self.resolution.map(|side| side.to_string())),
            ("--view", self.view.clone()),
            ("--rows", self.rows.clone()),
            ("--powers", self.powers.clone()),
            ("--name", self.name.clone()),
        ];
        let mut words = vec!["basis-gen".into(), "surface".into(), portable(&self.net)];
        for (flag, value) in self.options.flags().into_iter().chain(own) {
            let Some(value) = value else { continue };
            let file = NodeSpec::file_in(&value)
                .map(|(prefix, path)| format!("{prefix}{}", portable(&path)));
            words.extend([flag.into(), file.unwrap_or(value)]);
        }
        words.extend(self.measure.then(|| "--measure".into()));
        words.extend(self.evaluator.then(|| "--evaluator".into()));
        shell_line(&words)
    }
}

fn parsed<T>(
    flag: &str,
    text: &Option<String>,
    parse: impl Fn(&str) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    let value = |text: &String| parse(text).map_err(|error| error.within(&Source::new(flag, text)));
    text.as_ref().map(value).transpose()
}
