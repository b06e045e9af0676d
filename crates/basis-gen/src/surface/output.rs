//! Derives a surface at the precision that its format needs, and writes it.

use std::io::Write;

use exact_poly::{Fault, Number, Rounding, Scope};

use super::fixed::FixedPatch;
use super::frame::Frame;
use super::mesh::Mesh;
use super::options::Plan;
use super::picture::{Picture, View};
use super::report::{Report, magnitude};
use super::sheet::{Resolution, Sheet, within_range};
use super::{Area, Method, Net};
use crate::certify::{Certified, Figures, Numbers, certify};
use crate::emit::{self, Format, Presentation};
use crate::input::NetCells;
use crate::limits::{MAX_OUTPUT, admit_output, defined};
use crate::{Error, Written};

/// Unless exact numbers are asked for, more roots than this give floats. With k roots, each exact
/// coefficient has up to 2ᵏ terms.
const READABLE_ROOTS: usize = 6;

/// What a [`Request`](super::Request) gives, ready to be written.
pub struct Output {
    report: Report,
    drawing: Option<Drawing>,
    warnings: Vec<String>,
}

enum Drawing {
    Mesh(Mesh),
    Picture(Picture),
}

/// A request whose files are read, once for all the precisions at which it may be derived.
pub(super) struct Job {
    pub(super) cells: NetCells,
    pub(super) plan: Plan,
    pub(super) at: Option<[Written; 2]>,
    pub(super) measure: bool,
    pub(super) numbers: Option<Numbers>,
    pub(super) presentation: Presentation,
    pub(super) resolution: Resolution,
    pub(super) view: View,
}

/// All that depends on the precision.
struct Derived {
    net: Net,
    method: Method,
    spans: [usize; 2],
    report: Report,
    /// Empty unless there is something to measure or draw.
    fixed: Vec<FixedPatch>,
    shows_formulas: bool,
}

impl Figures for Derived {
    fn figures(&mut self) -> Vec<&mut Number> {
        if self.shows_formulas {
            return self.report.figures();
        }
        self.report
            .frame
            .iter_mut()
            .flat_map(Frame::figures)
            .collect()
    }
}

pub(super) fn is_drawn(format: Format) -> bool {
    matches!(format, Format::Svg | Format::Obj | Format::Stl)
}

impl Job {
    pub(super) fn run(self) -> Result<Output, Error> {
        let Certified {
            value: derived,
            rounding,
            note,
        } = self.certified()?;
        let drawing = is_drawn(self.presentation.format)
            .then(|| self.draw(&derived))
            .transpose()?;
        let Derived {
            net,
            mut report,
            fixed,
            ..
        } = derived;
        report.table.presentation = Presentation {
            rounding,
            ..self.presentation
        };
        let mut warnings: Vec<String> = note.into_iter().collect();
        if drawing.is_none() {
            emit::admit(&report.table)?;
            let digits = rounding.map_or(0.0, |to| to.bits() as f64 * std::f64::consts::LOG10_2);
            admit_output(report.table.entries() * digits, MAX_OUTPUT).map_err(|error| {
                error.saying(
                    "the patches would be past the output limit of 1 GiB; ask for fewer digits",
                )
            })?;
            warnings.extend(report.cancellation(net.numbers().map(magnitude).fold(0.0, f64::max)));
        }
        report.area = self.measure.then(|| Area::of(&fixed));
        Ok(Output {
            report,
            drawing,
            warnings,
        })
    }

    fn certified(&self) -> Result<Certified<Derived>, Error> {
        let derive = |scope: &mut Scope| self.derive(scope);
        let floats = Some(Numbers::Rounded(Rounding::F64));
        if self.numbers.is_some() {
            return certify(self.numbers, derive);
        } else if is_drawn(self.presentation.format) && self.at.is_none() {
            return certify(floats, derive);
        }
        // Chord lengths bring a root for each edge of the net, so most nets have too many.
        let mut scope = Scope::exact().with_max_roots(READABLE_ROOTS);
        match derive(&mut scope) {
            Ok(value) => Ok(Certified {
                value,
                rounding: None,
                note: None,
            }),
            Err(error) if scope.roots() > 0 || error.fault() == Some(Fault::NotSurd) => {
                let note = "this surface has no short exact form, so it is rounded to the nearest \
                    f64; for more digits, use --numbers digits:N";
                Ok(Certified {
                    note: Some(note.into()),
                    ..certify(floats, derive)?
                })
            }
            Err(error) => Err(error),
        }
    }

    fn derive(&self, scope: &mut Scope) -> Result<Derived, Error> {
        let drawn = is_drawn(self.presentation.format);
        let net = Net::evaluate(&self.cells, scope)?;
        let surface = self.plan.surface(&net, scope)?;
        let mut frame = self
            .at
            .as_ref()
            .map(|at| Frame::new(&surface, at, scope))
            .transpose()?;
        defined(
            frame
                .iter_mut()
                .flat_map(Frame::figures)
                .map(|figure| &*figure),
        )?;
        Ok(Derived {
            net,
            method: surface.scheme().methods()[0],
            spans: surface.scheme().span_counts(),
            fixed: if drawn || self.measure {
                surface.fixed()?
            } else {
                Vec::new()
            },
            report: Report::new(&surface, frame),
            shows_formulas: !drawn,
        })
    }

    fn draw(&self, derived: &Derived) -> Result<Drawing, Error> {
        let sheets = Sheet::all(&derived.fixed, self.resolution.cells(derived.spans)?)?;
        if self.presentation.format != Format::Svg {
            return Mesh::new(&sheets).map(Drawing::Mesh).ok_or_else(|| {
                Error::new("no cell of the mesh has an area: the surface is a curve or a point, or --resolution is too low")
            });
        }
        let Derived { net, method, .. } = derived;
        let point = |index| {
            let [x, y, z] = net
                .get(index, [0, 0])
                .filter(|_| net.uses(*method, index))?;
            let [x, y, z] = [x, y, z].map(|c| Some(c.bounds(64)?[0].to_f64()));
            Some([x?, y?, z?])
        };
        let [m, n] = net.size();
        let net: Vec<Vec<_>> = (0..m)
            .map(|i| (0..n).map(|j| point([i, j])).collect())
            .collect();
        net.iter().flatten().flatten().try_for_each(within_range)?;
        Ok(Drawing::Picture(Picture {
            sheets,
            net,
            view: self.view,
        }))
    }
}

impl Output {
    /// Writes the surface in the format that was asked for.
    pub fn write(&self, out: &mut (dyn Write + Send)) -> Result<(), Error> {
        let Presentation {
            format, command, ..
        } = &self.report.table.presentation;
        match (&self.drawing, format) {
            (Some(Drawing::Picture(picture)), _) => Ok(picture.write_svg(command, out)?),
            (Some(Drawing::Mesh(mesh)), Format::Stl) => Ok(mesh.write_stl(out)?),
            (Some(Drawing::Mesh(mesh)), _) => Ok(mesh.write_obj(command, out)?),
            (None, Format::Text) => self.report.write_text(out),
            (None, Format::Json) => self.report.write_json(out),
            (None, Format::Latex) => self.report.write_latex(out),
            (None, _) => self.report.table.write(out),
        }
    }

    /// The answers to `--at` and `--measure` as text, if the format has no place for them.
    pub fn measures(&self) -> Result<Vec<String>, Error> {
        match self.report.table.presentation.format {
            Format::Text | Format::Json | Format::Latex => Ok(Vec::new()),
            _ => self.report.measures(),
        }
    }

    /// What the user should be told beside the result, such as that it is rounded.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
