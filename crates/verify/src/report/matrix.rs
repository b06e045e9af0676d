//! A printed matrix with its wrong cells marked.

/// Past this many characters across, no page holds a matrix, and only its marks are drawn.
const MAX_WIDTH: usize = 190;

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
        let stacked = |text: &str| match text.split_once('/') {
            Some((top, bottom)) if !top.contains(' ') => top.len().max(bottom.len()),
            _ => text.len(),
        };
        match self {
            Self::Right(printed) => stacked(printed),
            Self::Wrong { printed, exact } => stacked(printed).max(stacked(exact) + 2),
            Self::Unread => 1,
        }
    }
}

impl MatrixView {
    pub(super) const MARKS_LEGEND: &str = "Too wide to show: × is a wrong entry, · a right one.";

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
