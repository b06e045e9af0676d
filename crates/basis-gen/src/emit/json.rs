//! JSON, version 1. Numbers are strings in the expression syntax.
//!
//! The matrix is written by hand so that it can stream; its cells need no escaping.

use serde_json::{Value, json};

use super::cells::Cells;
use super::{Out, Progress};
use crate::certify::Numbers;
use crate::fast::Spelling;
use crate::{Block, Error, Table};

const TOP: Spelling = Spelling {
    row_open: "    [",
    separator: ", ",
    row_close: "]",
    between_rows: ",\n",
    quote: "\"",
    fraction: ["", "/", ""],
};
const IN_A_PIECE: Spelling = Spelling {
    row_open: "        [",
    ..TOP
};

pub(super) fn write(table: &Table, out: Out, progress: Progress) -> Result<(), Error> {
    let (cells, layout) = (table.cells(progress)?, table.presentation.layout);
    let mut fields = vec![
        ("version", json!(1)),
        ("command", json!(table.presentation.command)),
        ("name", json!(table.presentation.name)),
        ("description", json!(table.heading().join(" "))),
        ("numbers", json!(Numbers::name(table.rounding()))),
        (
            "rows",
            json!(if layout.transposed {
                "powers"
            } else {
                "functions"
            }),
        ),
    ];
    if table.columns.are_powers() {
        fields.push((
            "powers",
            json!(if layout.ascending {
                "ascending"
            } else {
                "descending"
            }),
        ));
    }
    if let Some((word, values)) = &table.nodes {
        fields.push((
            word,
            values
                .iter()
                .map(|value| table.spell_point(value))
                .collect(),
        ));
    }
    fields.extend(table.polynomial()?.map(|text| ("polynomial", json!(text))));
    writeln!(out, "{{")?;
    write_fields(&fields, "  ", out)?;
    if table.piecewise {
        write!(out, "  \"pieces\": [")?;
        for (index, (block, cells)) in table.blocks.iter().zip(&cells).enumerate() {
            writeln!(out, "{}\n    {{", if index == 0 { "" } else { "," })?;
            write_block(table, block, cells, out, progress)?;
            write!(out, "    }}")?;
        }
        writeln!(out, "\n  ]")?;
    } else {
        write_block(table, &table.blocks[0], &cells[0], out, progress)?;
    }
    Ok(writeln!(out, "}}")?)
}

fn write_block(
    table: &Table,
    block: &Block,
    cells: &Cells,
    out: Out,
    progress: Progress,
) -> Result<(), Error> {
    let (indent, spelling) = if table.piecewise {
        ("      ", &IN_A_PIECE)
    } else {
        ("  ", &TOP)
    };
    let mut fields = Vec::new();
    for (span, [interval, first]) in block
        .spans
        .iter()
        .zip([["interval", "first"], ["u_interval", "u_first"]])
    {
        fields.push((
            interval,
            span.interval
                .iter()
                .map(|end| table.spell_point(end))
                .collect(),
        ));
        fields.extend(span.first.map(|index| (first, json!(index))));
    }
    let [rows, columns] = table.presentation.layout.labels(block);
    fields.extend([
        ("row_labels", json!(rows)),
        ("column_labels", json!(columns)),
    ]);
    write_fields(&fields, indent, out)?;
    writeln!(out, "{indent}\"matrix\": [")?;
    cells.write(spelling, out, progress)?;
    Ok(writeln!(out, "\n{indent}]")?)
}

fn write_fields(fields: &[(&str, Value)], indent: &str, out: Out) -> Result<(), Error> {
    for (key, value) in fields {
        let text = match value {
            Value::Array(items) => format!(
                "[{}]",
                items
                    .iter()
                    .map(Value::to_string)
                    .collect::<Vec<_>>()
                    .join(", ")
            ),
            other => other.to_string(),
        };
        writeln!(out, "{indent}\"{key}\": {text},")?;
    }
    Ok(())
}
