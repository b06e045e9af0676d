//! A printed matrix with its wrong cells marked.

use exact_poly::{Expr, ExprKind, Factor};

/// Past this many characters across, no page holds a matrix, and only its marks are drawn.
const MAX_WIDTH: usize = 150;

/// A matrix as printed. All values are in the expression syntax.
#[derive(Clone, Debug, Default)]
pub(crate) struct MatrixView {
    /// The factor printed in front.
    pub(crate) scale: Option<String>,
    /// What each row is; empty for no labels.
    pub(crate) row_labels: Vec<String>,
    /// What each column is; empty for no labels.
    pub(crate) column_labels: Vec<String>,
    /// Rows may differ in length.
    pub(crate) rows: Vec<Vec<Cell>>,
}

#[derive(Clone, Debug)]
pub(crate) enum Cell {
    Right(String),
    Wrong { printed: String, exact: String },
    Unread,
}

impl Cell {
    /// `37500/60`, `[37500/60 → -625]` or `?`.
    pub(super) fn to_plain(&self) -> String {
        match self {
            Self::Right(printed) => printed.clone(),
            Self::Wrong { printed, exact } => format!("[{printed} → {exact}]"),
            Self::Unread => "?".to_owned(),
        }
    }

    /// The cell in a matrix too wide for its values.
    pub(super) fn mark(&self) -> &'static str {
        match self {
            Self::Right(_) => "·",
            Self::Wrong { .. } => "×",
            Self::Unread => "?",
        }
    }

    /// About how many characters wide the cell is when typeset, with fractions stacked.
    fn typeset_width(&self) -> usize {
        let stacked = |text: &str| text.parse().map_or(text.len(), |expr| typeset_width(&expr));
        match self {
            Self::Right(printed) => stacked(printed),
            Self::Wrong { printed, exact } => stacked(printed).max(stacked(exact) + 2),
            Self::Unread => 1,
        }
    }
}

fn typeset_width(expr: &Expr) -> usize {
    let operand =
        |expr: &Expr| typeset_width(expr) + usize::from(matches!(expr.kind(), ExprKind::Sum(_)));
    match expr.kind() {
        ExprKind::Literal(_) | ExprKind::Name(_) => expr.to_string().len(),
        ExprKind::Product(factors) => {
            let side = |side| {
                factors
                    .iter()
                    .filter(move |(role, _)| *role == side)
                    .map(|(_, factor)| operand(factor))
            };
            side(Factor::Times)
                .sum::<usize>()
                .max(side(Factor::Over).sum())
        }
        ExprKind::Power(base, _) => operand(base) + 1,
        _ => expr
            .operands()
            .into_iter()
            .map(|part| typeset_width(part) + 1)
            .sum(),
    }
}

impl MatrixView {
    pub(super) const MARKS_LEGEND: &str = "In outline: × is a wrong entry, · a right one.";

    pub(super) fn columns(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// About how many characters wide the typeset matrix is.
    pub(super) fn typeset_width(&self) -> usize {
        let column = |j: usize| {
            let cells = self.rows.iter().filter_map(|row| row.get(j));
            cells.map(Cell::typeset_width).max().unwrap_or(0) + 2
        };
        let labels = self.row_labels.iter().map(String::len).max().unwrap_or(0);
        labels + (0..self.columns()).map(column).sum::<usize>()
    }

    pub(super) fn is_too_wide(&self) -> bool {
        self.typeset_width() > MAX_WIDTH
    }
}
