//! A script for MATLAB or Octave. Pieces are cells, and the evaluator is a function handle.
//!
//! A script's own functions are hidden from its caller, so a symbolic table is a function file
//! instead, whose results are what the script would have defined.

use super::Language::Matlab;
use super::array::{Array, Element};
use super::brackets::matrix;
use super::evaluator::{Axis, Evaluator, Rule};
use super::listing::Listing;
use super::{Item, indented};

pub(super) fn items(listing: &Listing) -> Vec<Item> {
    let single = listing.is_single_precision();
    let mut items: Vec<Item> = listing
        .arrays
        .iter()
        .map(|array| assignment(array, single))
        .collect();
    items.extend(listing.evaluator.iter().map(handle));
    if !listing.is_symbolic() {
        return items;
    }
    let results = listing
        .arrays
        .iter()
        .map(|array| &array.name)
        .chain(listing.evaluator.iter().map(|e| &e.name));
    let results: Vec<&str> = results.map(String::as_str).collect();
    let used = |name: &&String| {
        listing
            .arrays
            .iter()
            .flat_map(|array| &array.formula)
            .any(|f| f.parameters.contains(name))
    };
    let parameters: Vec<&str> = listing
        .names
        .symbols
        .iter()
        .map(|(_, name)| name)
        .filter(used)
        .map(String::as_str)
        .collect();
    let name = listing.table.presentation.name.to_ascii_lowercase() + "_of";
    let head = format!(
        "function [{}] = {name}({})",
        results.join(", "),
        parameters.join(", ")
    );
    let body = items.into_iter().map(|item| indented(item).collect());
    [vec![
        Matlab.comment("Call this function by the name of its file."),
        head,
    ]]
    .into_iter()
    .chain(body)
    .chain([vec!["end".into()]])
    .collect()
}

fn assignment(array: &Array, single: bool) -> Item {
    let (name, mut lines) = (&array.name, Matlab.paragraph(&array.doc));
    let steps = array.formula.iter().flat_map(|formula| &formula.steps);
    lines.extend(steps.map(|(name, code)| format!("{name} = {code};")));
    let (pieces, size) = array.shape.split_at(array.shape.len().saturating_sub(2));
    let across = pieces.last().copied().unwrap_or(1);
    if !pieces.is_empty() {
        lines.push(format!(
            "{name} = cell({}, {across});",
            pieces.iter().product::<usize>() / across
        ));
    }
    let [open, close] = if single && array.element == Element::Real {
        ["single([", "]);"]
    } else {
        ["[", "];"]
    };
    for (index, cells) in array.cells.chunks(size.iter().product()).enumerate() {
        lines.extend(
            array
                .captions
                .get(index)
                .into_iter()
                .flat_map(|caption| Matlab.paragraph(caption)),
        );
        let target = match pieces {
            [] => name.clone(),
            [_] => format!("{name}{{{}}}", index + 1),
            _ => format!("{name}{{{}, {}}}", index / across + 1, index % across + 1),
        };
        match &matrix(Matlab, cells, size[size.len() - 1])[..] {
            [row] if row.ends_with(';') => lines.push(format!(
                "{target} = {open}{}{close}",
                row.trim_end_matches(';')
            )),
            rows => {
                lines.push(format!("{target} = {open}"));
                lines.extend(indented(rows.to_vec()).chain([close.to_owned()]));
            }
        }
    }
    lines
}

fn handle(evaluator: &Evaluator) -> Item {
    let stem = evaluator.name.trim_end_matches("eval");
    let finder = |axis: &Axis| format!("{stem}{}", axis.own("piece"));
    let piece = |axis: &Axis| {
        axis.choice().map_or("1".into(), |_| {
            format!("{}({})", finder(axis), axis.variable)
        })
    };
    let mut lines = Vec::new();
    let mut places = Vec::new();
    for axis in &evaluator.axes {
        let (t, breaks) = (
            &axis.variable,
            axis.breaks.as_ref().map_or("", |breaks| breaks.declared()),
        );
        if axis.choice().is_some() {
            lines.push(Matlab.comment(&format!("The piece that holds {t}, or else the nearest.")));
            lines.push(format!(
                "{} = @({t}) 1 + sum({breaks}(2:end - 1) <= {t});",
                finder(axis)
            ));
        }
        let start = format!("{breaks}({})", piece(axis));
        let local = format!(
            "(({t} - {start}) / ({breaks}({} + 1) - {start}))",
            piece(axis)
        );
        places.push(if axis.local { local } else { t.clone() });
    }
    let pieces: Vec<String> = evaluator
        .axes
        .iter()
        .filter(|axis| axis.pieces.is_some())
        .map(piece)
        .collect();
    let mut matrix = evaluator.matrix.declared().to_owned();
    if !pieces.is_empty() {
        matrix += &format!("{{{}}}", pieces.join(", "));
    }
    let along = evaluator.axes.iter().zip(&places);
    let terms: Vec<String> = match &evaluator.rule {
        Rule::Horner { ascending: true } => along
            .map(|(axis, t)| format!("{t} .^ (0:{})", axis.width - 1))
            .collect(),
        Rule::Horner { .. } => along
            .map(|(axis, t)| format!("{t} .^ ({}:-1:0)", axis.width - 1))
            .collect(),
        Rule::Bernstein => {
            let term = "nchoosek(n, j) * t^j * (1 - t)^(n - j)";
            lines.push(format!(
                "{stem}basis = @(t, n, k) [arrayfun(@(j) {term}, 0:n), zeros(1, k - n - 1)];"
            ));
            let degree = |axis: &Axis| {
                axis.degrees
                    .as_ref()
                    .map_or((axis.width - 1).to_string(), |name| {
                        format!("{name}({})", piece(axis))
                    })
            };
            along
                .map(|(axis, t)| format!("{stem}basis({t}, {}, {})", degree(axis), axis.width))
                .collect()
        }
        Rule::Monomials(terms) => {
            let powers = |axis: usize| {
                terms
                    .iter()
                    .map(|term| term[axis].to_string())
                    .collect::<Vec<_>>()
                    .join(", ")
            };
            vec![format!(
                "{} .^ [{}] .* {} .^ [{}]",
                places[0],
                powers(0),
                places[1],
                powers(1)
            )]
        }
    };
    let value = match (&evaluator.rule, &terms[..]) {
        (Rule::Horner { ascending }, [_]) => {
            let row = if evaluator.transposed {
                format!("{matrix}(:, index).'")
            } else {
                format!("{matrix}(index, :)")
            };
            let row = if *ascending {
                format!("fliplr({row})")
            } else {
                row
            };
            format!(
                "arrayfun(@(index) polyval({row}, {}), 1:{})",
                places[0], evaluator.functions
            )
        }
        (_, terms) => {
            let product = if terms.len() == 2 { "kron" } else { "" };
            format!(
                "{product}({}) * {matrix}{}",
                terms.join(", "),
                if evaluator.transposed { "" } else { ".'" }
            )
        }
    };
    let variables: Vec<&str> = evaluator
        .axes
        .iter()
        .map(|axis| axis.variable.as_str())
        .collect();
    lines.push(Matlab.comment(&format!(
        "The value of each function at {}, as a row.",
        variables.join(" and ")
    )));
    lines.push(format!(
        "{} = @({}) {value};",
        evaluator.name,
        variables.join(", ")
    ));
    lines
}
