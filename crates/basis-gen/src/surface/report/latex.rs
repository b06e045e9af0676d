//! Aligned formulas for `\input`, which need only amsmath.

use exact_poly::linear_combination;

use super::{AXES, Report, SpelledFrame, sum};
use crate::Error;
use crate::emit::Out;
use crate::emit::latex::{comment, formula};

/// About as many characters of the expression syntax as fit on a typeset line.
const LINE: usize = 66;
const COMMA: &str = r",\ ";

impl Report {
    pub(in crate::surface) fn write_latex(&self, out: Out) -> Result<(), Error> {
        let relation = if self.table.rounding().is_some() {
            r"\approx"
        } else {
            "="
        };
        let mut displays = Vec::new();
        for patch in self.formulas()? {
            let [t, u] = patch.intervals.each_ref().map(|ends| list(ends, COMMA));
            let mut rows = Vec::new();
            for (axis, terms) in AXES.iter().zip(&patch.terms) {
                rows.push(format!("{axis} &{relation} {}", broken(terms)?));
            }
            displays.push(display(
                &format!(
                    r"On $t \in \left[{}\right]$ and $u \in \left[{}\right]$:",
                    t?, u?
                ),
                &rows,
            ));
        }
        displays.extend(
            self.spelled_frame()?
                .map(|spelled| frame(&spelled, relation))
                .transpose()?,
        );
        if let Some([area, error]) = self.spelled_area() {
            let [area, error] = [formula(&area)?, formula(&error)?];
            displays.push(format!(
                "The area is ${area}$, with an estimated error of at most ${error}$."
            ));
        }
        comment(&self.table.presentation.command, out)?;
        comment(&self.heading().join(" "), out)?;
        Ok(writeln!(
            out,
            "\\begingroup\\allowdisplaybreaks\n{}\n\\endgroup",
            displays.join("\n")
        )?)
    }
}

fn frame(frame: &SpelledFrame, relation: &str) -> Result<String, Error> {
    let names = [
        r"\mathbf{S}",
        r"\mathbf{S}_t",
        r"\mathbf{S}_u",
        r"\mathbf{S}_t \times \mathbf{S}_u",
    ];
    let mut rows = Vec::new();
    for (name, vector) in names.iter().zip(&frame.vectors) {
        let typeset = if vector.iter().map(String::len).sum::<usize>() > LINE {
            let column = list(vector, r" \\[1ex] ")?;
            format!(r"\begin{{pmatrix}} {column} \end{{pmatrix}}")
        } else {
            format!(r"\left({}\right)", list(vector, COMMA)?)
        };
        rows.push(format!("{name} &{relation} {typeset}"));
    }
    let [t, u] = [formula(&frame.at[0])?, formula(&frame.at[1])?];
    let mut lines = vec![display(&format!("At $t = {t}$ and $u = {u}$:"), &rows)];
    if let Some([left, right]) = &frame.plane {
        let equation = format!("{} {relation} {}", formula(left)?, formula(right)?);
        lines.push(format!("The tangent plane is\n\\[\n  {equation}.\n\\]"));
    }
    lines.extend(frame.remarks.iter().cloned());
    Ok(lines.join("\n"))
}

fn display(lead: &str, rows: &[String]) -> String {
    format!(
        "{lead}\n\\begin{{align*}}\n  {}\n\\end{{align*}}",
        rows.join(" \\\\\n  ")
    )
}

/// A sum, continued on further lines where it is long.
fn broken(terms: &[(String, String)]) -> Result<String, Error> {
    let (mut lines, mut start, mut width) = (Vec::new(), 0, 0);
    for (index, (coefficient, monomial)) in terms.iter().enumerate() {
        // A fraction is as wide as its longer half.
        let digits = coefficient.split('/').map(str::len).max().unwrap_or(0);
        let added = digits + monomial.replace(['^', '*'], "").len() + 3;
        if width + added > LINE && index > start {
            lines.push(&terms[start..index]);
            (start, width) = (index, 0);
        }
        width += added;
    }
    if lines.is_empty() {
        return formula(&sum(terms));
    }
    lines.push(&terms[start..]);
    let mut text = String::new();
    for line in lines {
        let part = formula(&linear_combination(line.iter().cloned()))?;
        if !text.is_empty() {
            text += if part.starts_with('-') {
                " \\\\\n    &\\quad{} "
            } else {
                " \\\\\n    &\\quad{} + "
            };
        }
        text += &part;
    }
    Ok(text)
}

fn list(items: &[String], separator: &str) -> Result<String, Error> {
    Ok(items
        .iter()
        .map(|item| formula(item))
        .collect::<Result<Vec<_>, _>>()?
        .join(separator))
}
