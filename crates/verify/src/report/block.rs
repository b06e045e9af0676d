//! The parts of a document that stand on lines of their own.

use super::{BorderMap, Excerpt, Math, MatrixView, Text};
use crate::judge::Verdict;

/// One claim, table or theorem: the unit that the page's filter shows or hides.
#[derive(Clone, Debug)]
pub(crate) struct Section {
    pub(super) title: Text,
    pub(super) anchor: Option<String>,
    pub(super) paper: Option<String>,
    pub(super) verdict: Option<Verdict>,
    pub(super) blocks: Vec<Block>,
}

impl Section {
    pub(crate) fn new(title: impl Into<Text>) -> Self {
        Self {
            title: title.into(),
            anchor: None,
            paper: None,
            verdict: None,
            blocks: Vec::new(),
        }
    }

    /// The name by which a link reaches this section on the page.
    pub(crate) fn anchor(mut self, name: impl Into<String>) -> Self {
        self.anchor = Some(name.into());
        self
    }

    pub(crate) fn paper(mut self, paper: impl Into<String>) -> Self {
        self.paper = Some(paper.into());
        self
    }

    /// Shown beside the title.
    pub(crate) fn verdict(mut self, verdict: Verdict) -> Self {
        self.verdict = Some(verdict);
        self
    }

    pub(crate) fn push(&mut self, block: impl Into<Block>) {
        self.blocks.push(block.into());
    }
}

impl Extend<Block> for Section {
    fn extend<I: IntoIterator<Item = Block>>(&mut self, blocks: I) {
        self.blocks.extend(blocks);
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Block {
    Paragraph(Text),
    /// Displayed formulas, one below the other.
    Formulas(Vec<Math>),
    /// A statement under a name such as "Theorem" or "Lemma 2".
    Statement {
        name: String,
        body: Text,
    },
    /// Opens with "Proof." and closes with a box.
    Proof(Vec<Block>),
    List(Vec<Text>),
    /// Every row is as long as the header.
    Table {
        header: Vec<Text>,
        rows: Vec<Vec<Text>>,
    },
    /// Lines kept as they are, such as a command.
    Code(String),
    Matrix(MatrixView),
    Excerpt(Excerpt),
    Map(BorderMap),
}

impl Block {
    pub(crate) fn table(header: &[&str], rows: Vec<Vec<Text>>) -> Self {
        let header = header.iter().map(|&name| name.into()).collect();
        Self::Table { header, rows }
    }
}

impl<T: Into<Text>> From<T> for Block {
    fn from(text: T) -> Self {
        Self::Paragraph(text.into())
    }
}
