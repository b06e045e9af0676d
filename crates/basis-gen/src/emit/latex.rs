//! Displayed formulas for `\input`, which need only amsmath.

use exact_poly::{Expr, Number};

use super::cells::Cells;
use super::{Out, Progress};
use crate::fast::Spelling;
use crate::{Block, Error, Table};

/// amsmath's `bmatrix` stops here.
const BMATRIX_COLUMNS: usize = 10;
/// Labels are listed in the comment up to this many.
const LISTED_LABELS: usize = 32;

const SPELLING: Spelling = Spelling {
    row_open: "  ",
    separator: " & ",
    row_close: "",
    between_rows: " \\\\\n",
    quote: "",
    fraction: [r"\frac{", "}{", "}"],
};

pub(super) fn write(table: &Table, out: Out, progress: Progress) -> Result<(), Error> {
    let matrices: Vec<_> = table
        .blocks
        .iter()
        .map(|block| typeset(table, block, progress))
        .collect::<Result<_, _>>()?;
    let [title, convention, exactness] = table.heading();
    comment(&table.presentation.command, out)?;
    comment(&title, out)?;
    let relation = if table.rounding().is_some() {
        r"\approx"
    } else {
        "="
    };
    if let Some(polynomial) = table.polynomial()? {
        comment(&exactness, out)?;
        return Ok(writeln!(
            out,
            "\\[\n{} {relation} {}\n\\]",
            table.blocks[0].row_labels[0],
            formula(&polynomial)?
        )?);
    }
    comment(&format!("{convention} {exactness}"), out)?;
    let name = formula(&table.presentation.name)?;
    for (index, (block, (factor, cells))) in table.blocks.iter().zip(&matrices).enumerate() {
        if let Some(domain) = table.domain(block) {
            comment(&format!("On {domain}."), out)?;
        }
        let labels = table.presentation.layout.labels(block);
        for (side, labels) in ["Rows", "Columns"]
            .iter()
            .zip(&labels)
            .filter(|(_, labels)| labels.len() <= LISTED_LABELS)
        {
            comment(&format!("{side}: {}", labels.join("  ")), out)?;
        }
        let piece = if table.piecewise {
            format!("^{{({index})}}")
        } else {
            String::new()
        };
        let (open, close) = match labels[1].len() {
            ..=BMATRIX_COLUMNS => (r"\begin{bmatrix}".to_owned(), r"\end{bmatrix}"),
            count => (
                format!(r"\left[\begin{{array}}{{*{{{count}}}{{c}}}}"),
                r"\end{array}\right]",
            ),
        };
        // Fractions need more room between rows; the display keeps the setting to itself.
        writeln!(
            out,
            "\\[\n\\def\\arraystretch{{1.3}}\n{name}{piece} {relation} {factor}{open}"
        )?;
        cells.write(&SPELLING, out, progress)?;
        writeln!(out, "\n{close}\n\\]")?;
    }
    Ok(())
}

/// The factor in front, and the cells.
fn typeset<'a>(
    table: &Table,
    block: &'a Block,
    progress: Progress,
) -> Result<(String, Cells<'a>), Error> {
    let factor = table.common_factor(block);
    if let Some(cells) = table.streamed(block).filter(|_| factor.is_none()) {
        return Ok((String::new(), cells));
    }
    let rows = match table.rounding() {
        Some(_) => {
            let rows = table.spelled(block, None, progress)?;
            rows.iter()
                .map(|row| row.iter().map(|cell| formula(cell)).collect())
                .collect::<Result<_, _>>()?
        }
        None => {
            let divisor = factor.clone().map_or(Number::from(1), Number::from);
            let cell = |entry: &Number| wrapped((entry / &divisor).to_latex());
            table
                .presentation
                .layout
                .arrange(block.map_rows(|row| row.iter().map(cell).collect()))
        }
    };
    Ok((
        factor.map_or(String::new(), |factor| {
            Number::from(factor).to_latex() + " "
        }),
        Cells::Spelled(rows),
    ))
}

pub(crate) fn formula(text: &str) -> Result<String, Error> {
    Ok(wrapped(text.parse::<Expr>()?.to_latex()))
}

/// Breaks a long formula before its terms, since TeX refuses lines past its buffer.
fn wrapped(formula: String) -> String {
    if formula.len() < 1000 {
        formula
    } else {
        formula
            .replace(" + ", "\n    + ")
            .replace(" - ", "\n    - ")
    }
}

/// `^^M` would end the comment in TeX, and so would a line break.
pub(crate) fn comment(text: &str, out: Out) -> Result<(), Error> {
    Ok(writeln!(
        out,
        "% {}",
        text.replace(char::is_control, " ").replace("^^", "^ ^ ")
    )?)
}
