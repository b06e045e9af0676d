//! An aligned matrix with labelled rows and columns.

use super::{Out, Progress};
use crate::{Block, Error, Table};

/// A matrix of formulas that is wider than this is listed an entry to a line instead.
const WIDEST: usize = 160;

pub(super) fn write(table: &Table, out: Out, progress: Progress) -> Result<(), Error> {
    let factored = |block| {
        let factor = table.common_factor(block);
        Ok((table.spelled(block, factor.as_ref(), progress)?, factor))
    };
    let matrices: Vec<_> = table
        .blocks
        .iter()
        .map(factored)
        .collect::<Result<_, Error>>()?;
    let [title, convention, exactness] = table.heading();
    if let Some(polynomial) = table.polynomial()? {
        return Ok(writeln!(
            out,
            "{title} {exactness}\n\n{} = {polynomial}",
            table.blocks[0].row_labels[0]
        )?);
    }
    writeln!(out, "{title}\n{convention} {exactness}")?;
    for (block, (cells, factor)) in table.blocks.iter().zip(&matrices) {
        writeln!(out)?;
        if let Some(domain) = table.domain(block) {
            writeln!(out, "On {domain}:")?;
        }
        if let Some(factor) = factor {
            writeln!(out, "{} = {factor} *", table.presentation.name)?;
        }
        write_matrix(table, block, cells, out)?;
    }
    Ok(())
}

fn write_matrix(
    table: &Table,
    block: &Block,
    cells: &[Vec<String>],
    out: Out,
) -> Result<(), Error> {
    let [rows, columns] = table.presentation.layout.labels(block);
    let widest = |texts: &mut dyn Iterator<Item = &String>| {
        texts.map(|text| text.chars().count()).max().unwrap_or(0)
    };
    let width =
        |(j, label)| widest(&mut cells.iter().map(|row: &Vec<String>| &row[j]).chain([label]));
    let widths: Vec<usize> = columns.iter().enumerate().map(width).collect();
    let formulas =
        table.rounding().is_none() && block.held().any(|entry| entry.as_rational().is_none());
    if formulas && widths.iter().map(|width| width + 2).sum::<usize>() > WIDEST {
        let margin = widest(&mut columns.iter());
        for (label, row) in rows.iter().zip(cells) {
            writeln!(out, "{label}:")?;
            columns.iter().zip(row).try_for_each(|(label, cell)| {
                writeln!(out, "  {}:  {cell}", padded(label, margin))
            })?;
        }
        return Ok(());
    }
    let line = |texts: &[String]| {
        texts
            .iter()
            .zip(&widths)
            .map(|(text, &width)| padded(text, width))
            .collect::<Vec<_>>()
            .join("  ")
    };
    let margin = widest(&mut rows.iter());
    writeln!(out, "{}    {}", " ".repeat(margin), line(&columns))?;
    for (label, row) in rows.iter().zip(cells) {
        writeln!(
            out,
            "{label}{}  [ {} ]",
            " ".repeat(margin - label.chars().count()),
            line(row)
        )?;
    }
    Ok(())
}

/// Aligned to the right. A format string cannot do it, since its widths end at 65,535.
fn padded(text: &str, width: usize) -> String {
    " ".repeat(width - text.chars().count()) + text
}
