//! Errors and warnings on standard error, with the user's text under a caret.

use std::io::{ErrorKind, IsTerminal, Write};
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::Error;

/// How many bytes of a long line are shown on each side of the place, and of the place itself.
const CONTEXT: usize = 50;

/// The exit status for an outcome: 2 for an error, which is shown. A closed pipe ends quietly.
pub fn conclude(outcome: Result<ExitCode, Error>) -> ExitCode {
    match outcome {
        Ok(status) => status,
        Err(error) if error.io_kind() == Some(ErrorKind::BrokenPipe) => ExitCode::SUCCESS,
        Err(error) => {
            show(&error);
            ExitCode::from(2)
        }
    }
}

/// Shows a warning.
pub fn warn(message: &str) {
    print(Group::with_title(Level::WARNING.primary_title(message)));
}

fn show(error: &Error) {
    let title = Level::ERROR.primary_title(error.message());
    let Some((source, span)) = error.place() else {
        return print(Group::with_title(title));
    };
    let text = source.text();
    let line_start = text[..span.start].rfind('\n').map_or(0, |at| at + 1);
    let line_end = text[span.start..]
        .find('\n')
        .map_or(text.len(), |at| span.start + at);
    let marked_end = text
        .floor_char_boundary(span.end.min(span.start + CONTEXT))
        .min(line_end);
    let start = text
        .floor_char_boundary(span.start.saturating_sub(CONTEXT))
        .max(line_start);
    let end = text.floor_char_boundary(marked_end + CONTEXT).min(line_end);
    let cut = |is_cut: bool| if is_cut { "..." } else { "" };
    let flag = if source.is_argument() {
        format!("{} ", source.name())
    } else {
        String::new()
    };
    let before = format!(
        "{flag}{}{}",
        cut(start > line_start),
        &text[start..span.start]
    );
    let excerpt = format!("{before}{}{}", &text[span.start..end], cut(end < line_end));
    let marked = before.len()..before.len() + marked_end - span.start;
    let snippet = Snippet::source(&excerpt).annotation(AnnotationKind::Primary.span(marked));
    let snippet = if source.is_argument() {
        snippet
    } else {
        snippet
            .path(source.name())
            .line_start(source.line_of(span.start))
    };
    print(title.element(snippet));
}

fn print(group: Group) {
    let mut stderr = std::io::stderr();
    let coloured = stderr.is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let renderer = if coloured {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    // If standard error is closed too, there is nobody left to tell.
    let _ = writeln!(stderr, "{}", renderer.term_width(200).render(&[group]));
}
