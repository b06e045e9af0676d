//! Rows that stand in brackets of their own: assigned one by one, or one below the other.

use std::collections::HashMap;

use super::Pasted;
use super::bindings::Target;
use super::token::Span;

/// A list in brackets, and what it is assigned to.
pub(super) struct Found {
    pub(super) table: Pasted,
    pub(super) target: Option<Target>,
    pub(super) brackets: Span,
}

/// The table that the last row of some kind of bracket went to.
struct Growing {
    table: usize,
    brackets: Span,
    has_target: bool,
}

pub(super) fn join(text: &str, found: Vec<Found>) -> Vec<Pasted> {
    let mut tables: Vec<Pasted> = Vec::new();
    // For each array, its table and the last row assigned: `a(2, :) = …`.
    let mut filling: HashMap<String, (usize, i64)> = HashMap::new();
    let mut growing: HashMap<Option<char>, Growing> = HashMap::new();
    let mut on_page = Vec::new();
    let column = |at: usize| {
        text[..at]
            .chars()
            .rev()
            .take(400)
            .take_while(|&c| c != '\n')
            .count()
    };
    for Found {
        table,
        target,
        brackets,
    } in found
    {
        let bracket = text[brackets.clone()].chars().next();
        let above = growing.remove(&bracket).filter(|_| table.rows.len() == 1);
        let mut has_target = target.is_some();
        let earlier = match target {
            _ if table.rows.len() > 1 => {
                tables.push(table);
                continue;
            }
            Some(Target {
                name,
                indices,
                declared: false,
            }) if indices.len() == 1 => {
                let earlier = filling
                    .get(&name)
                    .filter(|(_, index)| *index < indices[0])
                    .map(|e| e.0);
                filling.insert(name, (earlier.unwrap_or(tables.len()), indices[0]));
                earlier
            }
            _ => above.and_then(|above| {
                let between = &text[above.brackets.end..brackets.start];
                let is_loose = !has_target && !above.has_target && !between.contains(['=', '"']);
                // On a page the name and the factor stand beside any one row.
                let is_aligned = table.language.is_prose()
                    && column(above.brackets.start) == column(brackets.start)
                    && !(has_target && above.has_target);
                let joins = between.matches('\n').count() == 1 && (is_loose || is_aligned);
                has_target |= joins && above.has_target;
                on_page.extend((joins && is_aligned).then_some(above.table));
                joins.then_some(above.table)
            }),
        };
        growing.insert(
            bracket,
            Growing {
                table: earlier.unwrap_or(tables.len()),
                brackets,
                has_target,
            },
        );
        match earlier {
            Some(earlier) => tables[earlier].append(table),
            None => tables.push(table),
        }
    }
    on_page.dedup();
    for at in on_page {
        let table = &mut tables[at];
        if let [only] = &mut table
            .rows
            .iter_mut()
            .filter(|row| !row.factors.is_empty())
            .collect::<Vec<_>>()[..]
        {
            table.factors = std::mem::take(&mut only.factors);
        }
    }
    tables
}
