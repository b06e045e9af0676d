//! A report as a document, apart from any format, and its renderers.
//!
//! An audit or a proof builds a [`Report`] out of sections, blocks and text. It never writes
//! markup, so whatever it quotes from the user is escaped in one place for each format.

mod block;
mod excerpt;
mod html;
mod latex;
mod map;
mod markdown;
mod math;
mod mathml;
mod matrix;
mod plain;
mod prose;
mod tex;

use std::path::Path;

pub(crate) use block::{Block, Section};
pub(crate) use excerpt::Excerpt;
pub(crate) use map::{BorderMap, MapBorder, MapPatch, Smoothness};
pub(crate) use math::Math;
pub(crate) use matrix::{Cell, MatrixView};
pub(crate) use prose::{Text, count};

/// The form in which a [`Report`] is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Format {
    /// Plain text, for a terminal
    #[default]
    Text,
    /// The findings as data
    Json,
    /// Markdown, with tables and `$…$` formulas
    Markdown,
    /// A whole document for pdflatex
    Latex,
    /// One page that needs no network
    Html,
}

impl Format {
    /// The format that a file's extension stands for, if any.
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "txt" => Some(Self::Text),
            "json" => Some(Self::Json),
            "md" | "markdown" => Some(Self::Markdown),
            "tex" => Some(Self::Latex),
            "html" | "htm" => Some(Self::Html),
            _ => None,
        }
    }
}

/// The result of an audit or a proof, ready to be written in any [`Format`].
#[derive(Clone, Debug)]
pub struct Report {
    title: String,
    summary: Vec<Block>,
    sections: Vec<Section>,
    data: serde_json::Value,
}

impl Report {
    /// A report with nothing under its title yet. `data` is the object that JSON shows, without
    /// its `version`.
    pub(crate) fn new(title: impl Into<String>, data: serde_json::Value) -> Self {
        Self {
            title: title.into(),
            summary: Vec::new(),
            sections: Vec::new(),
            data,
        }
    }

    /// Adds a block to the opening, which no filter hides.
    pub(crate) fn summarize(&mut self, block: impl Into<Block>) {
        self.summary.push(block.into());
    }

    pub(crate) fn push(&mut self, section: Section) {
        self.sections.push(section);
    }

    /// The whole report as one file's text.
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Text => plain::render(self),
            Format::Json => self.json(),
            Format::Markdown => markdown::render(self),
            Format::Latex => latex::render(self),
            Format::Html => html::render(self),
        }
    }

    fn json(&self) -> String {
        let mut object = serde_json::Map::new();
        object.insert("version".into(), 1.into());
        object.extend(self.data.as_object().cloned().unwrap_or_default());
        format!("{:#}\n", serde_json::Value::Object(object))
    }
}
