//! Finds the tables in a text, without running it and without a grammar of its language.
//!
//! One tokenizer feeds three searches: for lists between brackets, for entries assigned one by
//! one, and for columns. Each entry is respelled in the project's expression syntax, and keeps
//! its place and its literals, so that it can be pointed at and corrected.

mod bindings;
mod cell;
mod columns;
mod command;
mod comments;
mod companions;
mod factor;
mod labels;
mod lexer;
mod lists;
mod literal;
mod names;
mod page;
mod pasted;
mod piece;
mod rows;
mod statements;
mod token;
mod tree;

use basis_gen::{Error, Source};

use self::pasted::Setting;
pub(super) use self::pasted::{Cell, Factor, Pasted, Row, Standing};
use self::statements::{Scaling, Statements};
pub(super) use self::token::{Literal, Span};
use super::Language;

/// Every table in the text, in order.
pub(super) fn tables(source: &Source, stated: Option<Language>) -> Result<Vec<Pasted>, Error> {
    let text = source.text();
    let mut tables = Vec::new();
    for (region, language) in regions(text, Language::settle(stated, text)) {
        tables.extend(tables_in(source, region, language)?);
    }
    Ok(tables)
}

/// The stretches of one language: in Markdown, each fenced block has its own.
fn regions(text: &str, language: Language) -> Vec<(Span, Language)> {
    let mut regions = Vec::new();
    let (mut start, mut at, mut current) = (0, 0, language);
    let mut fenced = false;
    for line in text
        .split_inclusive('\n')
        .filter(|_| language == Language::Markdown)
    {
        if let Some(info) = line.trim().strip_prefix("```") {
            regions.push((start..at, current));
            let named = Language::named(info.split([' ', ',']).next().unwrap_or_default());
            fenced = !fenced;
            current = if fenced {
                named.unwrap_or(Language::Text)
            } else {
                language
            };
            start = at + line.len();
        }
        at += line.len();
    }
    regions.push((start..text.len(), current));
    regions
}

fn tables_in(source: &Source, region: Span, language: Language) -> Result<Vec<Pasted>, Error> {
    let text = source.text();
    let nodes = tree::nest(source, lexer::tokens(text, region, language), language)?;
    let statements = Statements::read(&nodes, language);
    let mut tables = lists::tables(text, &nodes, statements.context());
    tables.extend(statements.tables());
    if language.is_prose() || tables.is_empty() {
        let certain = tables.iter().filter(|table| table.is_certain());
        let mut taken: Vec<_> = certain
            .flat_map(Pasted::cells)
            .map(|cell| cell.span.clone())
            .collect();
        taken.sort_by_key(|span| span.start);
        let columns = columns::tables(text, &nodes, &taken, statements.context());
        // Such as the `(0, 1)` of a row's label.
        let is_inside = |inner: &Span, outer: Span| outer.contains(&inner.start);
        tables.retain(|table| {
            table.is_certain()
                || !columns
                    .iter()
                    .any(|outer| is_inside(&table.span(), outer.span()))
        });
        tables.extend(columns);
    }
    tables.retain(|table| table.cells().nth(1).is_some());
    tables.sort_by_cached_key(|table| table.span().start);
    if language.is_prose() {
        page::tidy(text, &nodes, statements.context(), &mut tables);
    }
    for scaling in statements.scalings {
        apply(scaling, &mut tables);
    }
    companions::join_fractions(&mut tables);
    companions::drop_annotations(text, &mut tables);
    tables.iter_mut().for_each(Pasted::take_out_named_factor);
    Ok(tables)
}

/// Gives a later `k /= 24` to the last table called `k`, or to the row that it names.
fn apply(
    Scaling {
        target,
        at,
        factors,
    }: Scaling,
    tables: &mut [Pasted],
) {
    let mut named = tables
        .iter_mut()
        .rev()
        .filter(|table| table.name.as_ref() == Some(&target.name));
    let Some(table) = named.find(|table| table.span().start < at) else {
        return;
    };
    let from_one = matches!(
        table.language,
        Language::Fortran | Language::Matlab | Language::Julia
    );
    match target.indices[..] {
        [] => table.factors.extend(factors),
        [row] if table.rows.len() > 1 => {
            let row = usize::try_from(row - i64::from(from_one)).ok();
            if let Some(row) = row.and_then(|row| table.rows.get_mut(row)) {
                row.factors.extend(factors);
            }
        }
        _ => {}
    }
}
