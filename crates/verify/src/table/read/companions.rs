//! Arrays that belong to another: its denominators, its break points, its nodes.

use std::collections::{HashMap, HashSet, VecDeque};

use super::Pasted;

/// The table's name without one of `endings`, in lower case.
fn stem(table: &Pasted, endings: &[&str]) -> Option<String> {
    let name = table.name.as_ref()?.to_ascii_lowercase();
    endings
        .iter()
        .find_map(|ending| name.strip_suffix(ending))
        .map(|stem| stem.trim_end_matches('_').to_owned())
}

/// Makes one table of `M_NUM` and `M_DEN`, piece by piece if they have several.
pub(super) fn join_fractions(tables: &mut Vec<Pasted>) {
    let shape = |table: &Pasted| {
        table
            .rows
            .iter()
            .map(|row| row.cells.len())
            .collect::<Vec<_>>()
    };
    let mut waiting: HashMap<String, VecDeque<usize>> = HashMap::new();
    for table in std::mem::take(tables) {
        let numerators = stem(&table, &["den", "denom", "denominator", "denominators"])
            .and_then(|stem| waiting.get_mut(&stem)?.pop_front())
            .filter(|&at| shape(&tables[at]) == shape(&table));
        if let Some(at) = numerators {
            tables[at].divide_by(&table);
            continue;
        }
        if let Some(stem) = stem(&table, &["num", "numer", "numerator", "numerators"]) {
            waiting.entry(stem).or_default().push_back(tables.len());
        }
        tables.push(table);
    }
}

/// Drops what `basis-gen` writes beside a matrix to say where it holds.
pub(super) fn drop_annotations(text: &str, tables: &mut Vec<Pasted>) {
    let is_matrix = |table: &Pasted| table.name.as_deref() == Some("matrix");
    if text.trim_start().starts_with('{') && tables.iter().any(is_matrix) {
        tables.retain(is_matrix);
    }
    let names: HashSet<_> = tables
        .iter()
        .filter_map(|table| stem(table, &["_num", ""]))
        .collect();
    let annotated = |table: &Pasted| stem(table, &["breaks", "breaks_num", "first", "count"]);
    tables.retain(|table| !annotated(table).is_some_and(|name| names.contains(&name)));
}
