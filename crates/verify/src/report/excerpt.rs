//! The user's own text, with notes on parts of it.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

/// Lines of a file, with a caret and a note under each marked part.
#[derive(Clone, Debug)]
pub(crate) struct Excerpt {
    pub(super) name: String,
    pub(super) text: String,
    pub(super) first_line: usize,
    /// In order, and on character boundaries of `text`.
    pub(super) marks: Vec<(Range<usize>, String)>,
}

impl Excerpt {
    /// The lines of `file` that hold `shown`, with a note for each mark. Ranges count bytes of
    /// `file`.
    pub(crate) fn new(
        name: &str,
        file: &str,
        shown: Range<usize>,
        mut marks: Vec<(Range<usize>, String)>,
    ) -> Self {
        marks.retain(|(span, _)| file.get(span.clone()).is_some());
        marks.sort_by_key(|(span, _)| (span.start, span.end));
        let spans = || marks.iter().map(|(span, _)| span);
        let from = spans().fold(shown.start, |from, span| from.min(span.start));
        let to = spans().fold(shown.end, |to, span| to.max(span.end));
        let from = file.floor_char_boundary(from);
        let to = file.ceil_char_boundary(to).max(from);
        let start = file[..from].rfind('\n').map_or(0, |at| at + 1);
        let end = file[to..].find('\n').map_or(file.len(), |at| to + at);
        for (span, _) in &mut marks {
            *span = span.start - start..span.end - start;
        }
        Self {
            name: name.to_owned(),
            text: file[start..end].to_owned(),
            first_line: file[..start].matches('\n').count() + 1,
            marks,
        }
    }

    /// Numbered lines with carets under them, as a compiler shows them.
    pub(super) fn to_plain(&self) -> String {
        let notes = self.marks.iter().map(|(span, note)| {
            AnnotationKind::Primary
                .span(span.clone())
                .label(note.as_str())
        });
        let snippet = Snippet::source(self.text.as_str())
            .path(self.name.as_str())
            .line_start(self.first_line)
            .fold(self.text.lines().count() > Self::MAX_LINES && !self.marks.is_empty())
            .annotations(notes);
        let group = Group::with_level(Level::ERROR).element(snippet);
        Renderer::plain().term_width(160).render(&[group])
    }

    /// In a longer excerpt, plain text shows only the marked lines.
    const MAX_LINES: usize = 24;
}
