//! Formulas that can be pasted into any algebra system.

use super::{AXES, Report, sum};
use crate::Error;
use crate::emit::Out;
use crate::surface::Direction;

/// Nodes are listed only up to this length; the patches' intervals tell the rest.
const LISTED_WIDTH: usize = 600;

impl Report {
    pub(in crate::surface) fn write_text(&self, out: Out) -> Result<(), Error> {
        let (patches, measures) = (self.formulas()?, self.measures()?);
        writeln!(out, "{}", self.heading().join(" "))?;
        for direction in Direction::BOTH {
            let listed = self
                .parameters(direction)
                .map(|(word, values)| (word, values.join(", ")));
            if let Some((word, values)) = listed.filter(|(_, values)| values.len() <= LISTED_WIDTH)
            {
                writeln!(out, "The {direction} {word} are {values}.")?;
            }
        }
        for patch in &patches {
            let [t, u] = patch.intervals.each_ref().map(|ends| ends.join(", "));
            writeln!(out, "\nOn t in [{t}] and u in [{u}]:")?;
            for (axis, terms) in AXES.iter().zip(&patch.terms) {
                writeln!(out, "  {axis} = {}", sum(terms))?;
            }
        }
        measures
            .iter()
            .try_for_each(|paragraph| Ok(writeln!(out, "\n{paragraph}")?))
    }

    /// What `--at` and `--measure` ask for, a paragraph each.
    pub(in crate::surface) fn measures(&self) -> Result<Vec<String>, Error> {
        let frame = self.spelled_frame()?.map(|frame| {
            let mut lines = vec![format!("At t = {}, u = {}:", frame.at[0], frame.at[1])];
            for (name, vector) in ["point", "t tangent", "u tangent", "normal"]
                .iter()
                .zip(&frame.vectors)
            {
                lines.push(format!("  {name:13}  ({})", vector.join(", ")));
            }
            lines.extend(
                frame
                    .plane
                    .map(|sides| format!("  tangent plane  {}", sides.join(" = "))),
            );
            lines.extend(frame.remarks.iter().map(|remark| format!("  {remark}")));
            lines.join("\n")
        });
        let area = self.spelled_area().map(|[area, error]| {
            format!("Area: {area}, with an estimated error of at most {error}.")
        });
        Ok(frame.into_iter().chain(area).collect())
    }
}
