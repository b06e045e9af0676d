//! Bases and weights as labelled blocks.

use exact_poly::Number;

use crate::condition::derivative_label;
use crate::limits::symbols;
use crate::table::{Columns, Rows, Span};
use crate::{Basis, Block, Nodes, Piece, Table};

/// A node that is longer than this is labelled by its index.
const LABEL_WIDTH: usize = 12;

impl Table {
    pub(super) fn on(self, nodes: &Nodes) -> Self {
        Self {
            nodes: Some(("nodes", nodes.values().to_vec())),
            ..self
        }
    }
}

/// A basis on [0, 1] that weights control points.
pub(super) fn segment(title: String, basis: &Basis) -> Table {
    let span = Span {
        interval: [0, 1].map(Number::from),
        first: None,
    };
    Table::new(title, Columns::Powers, vec![of_points(span, basis)])
}

pub(super) fn piecewise(title: impl Into<String>, pieces: &[Piece]) -> Table {
    let block = |piece: &Piece| {
        of_points(
            Span {
                interval: piece.interval().clone(),
                first: Some(piece.first()),
            },
            piece.basis(),
        )
    };
    Table::new(title, Columns::Powers, pieces.iter().map(block).collect())
}

fn of_points(span: Span, basis: &Basis) -> Block {
    let matrix = basis.matrix();
    let labels = (span.first.unwrap_or(0)..)
        .take(matrix.len())
        .map(|index| format!("P{index}"))
        .collect();
    powers(span, labels, matrix[0].len(), Rows::Held(matrix))
}

pub(super) fn powers(span: Span, row_labels: Vec<String>, width: usize, rows: Rows) -> Block {
    Block {
        spans: vec![span],
        row_labels,
        column_labels: Block::power_labels("t", width),
        rows,
    }
}

pub(super) fn weights(
    title: &str,
    nodes: &Nodes,
    labels: Vec<String>,
    rows: Vec<Vec<Number>>,
) -> Table {
    let columns = node_names(nodes)
        .iter()
        .map(|name| derivative_label(0, name))
        .collect();
    Table::new(title, Columns::Weights, vec![plain(labels, columns, rows)]).on(nodes)
}

pub(super) fn plain(
    row_labels: Vec<String>,
    column_labels: Vec<String>,
    rows: Vec<Vec<Number>>,
) -> Block {
    Block {
        spans: Vec::new(),
        row_labels,
        column_labels,
        rows: Rows::Held(rows),
    }
}

/// The nodes themselves if all are short and exact, else `t_0`, `t_1`, …
pub(super) fn node_names(nodes: &Nodes) -> Vec<String> {
    let short = |node: &Number| {
        node.is_exact()
            .then(|| node.to_string())
            .filter(|text| text.len() <= LABEL_WIDTH)
    };
    let names: Option<Vec<String>> = nodes.values().iter().map(short).collect();
    names.unwrap_or_else(|| {
        (0..nodes.values().len())
            .map(|index| format!("t_{index}"))
            .collect()
    })
}

/// Takes other names for the parameters where the user's symbols are called t or u.
pub(super) fn name_the_parameters(table: &mut Table) {
    let taken = symbols(
        table
            .nodes()
            .iter()
            .chain(table.blocks.iter().flat_map(Block::held)),
    );
    let names = ["t", "u", "x", "y"]
        .map(String::from)
        .into_iter()
        .chain((0..).map(|k| format!("x{k}")));
    let mut free = names.filter(|name| !taken.contains(name));
    table.variables = [(); 2].map(|()| free.next().expect("there are endless names"));
    for block in table.blocks.iter_mut().filter(|_| !taken.is_empty()) {
        block.column_labels = Block::power_labels(&table.variables[0], block.column_labels.len());
    }
}
