//! Rust, for `include!` or as a module: it has no inner attributes, imports nothing and needs only `core`.
//!
//! Every item is `#[rustfmt::skip]`, which keeps a matrix aligned under any `rustfmt.toml`. A lint
//! is allowed only on an item that could set it off.

use exact_poly::Rounding;

use super::Language::Rust;
use super::array::{Access, Array, Element};
use super::brackets::nested;
use super::clippy::{
    MAX_ARRAY_BYTES, has_a_long_run_of_digits, lints_of_a_function, resembles_a_constant,
};
use super::comment::wrapped;
use super::evaluator::{Axis, Evaluator, Rule};
use super::listing::Listing;
use super::{Item, WIDTH, indented};

pub(super) fn items(listing: &Listing) -> Vec<Item> {
    let arrays = listing
        .arrays
        .iter()
        .map(|array| declaration(listing, array));
    arrays
        .chain(
            listing
                .evaluator
                .iter()
                .map(|evaluator| function(listing, evaluator)),
        )
        .collect()
}

fn float(listing: &Listing) -> &'static str {
    if listing.is_single_precision() {
        "f32"
    } else {
        "f64"
    }
}

fn declaration(listing: &Listing, array: &Array) -> Item {
    let (element, bytes) = match array.element {
        Element::Real => (
            float(listing).to_owned(),
            if listing.is_single_precision() { 4 } else { 8 },
        ),
        Element::Integer(bits) => (format!("i{bits}"), bits as usize / 8),
        Element::Index => ("usize".to_owned(), 8),
    };
    let kind = array
        .shape
        .iter()
        .rev()
        .fold(element, |inner, count| format!("[{inner}; {count}]"));
    let large = array.cells.len() * bytes > MAX_ARRAY_BYTES;
    let steps = array.formula.iter().flat_map(|formula| &formula.steps);
    let code = || {
        array
            .cells
            .iter()
            .map(|cell| &cell.text)
            .chain(steps.clone().map(|(_, code)| code))
    };
    let literals = || {
        code()
            .flat_map(|code| code.split([' ', '(', ')']))
            .map(|word| word.trim_start_matches('-'))
    };
    let decimal = array.element == Element::Real
        && matches!(listing.table.rounding(), Some(Rounding::Digits(_)));
    let mut lints = vec![
        // A user of the matrices need not want what indexes them.
        (array.shape.len() == 1, "dead_code"),
        (
            literals().any(resembles_a_constant),
            "clippy::approx_constant",
        ),
        (decimal, "clippy::excessive_precision"),
        (
            literals().any(has_a_long_run_of_digits),
            "clippy::unreadable_literal",
        ),
    ];
    let Some(formula) = &array.formula else {
        lints.push((
            array.name.contains(|c: char| c.is_ascii_lowercase()),
            "non_upper_case_globals",
        ));
        lints.push((large, "clippy::large_const_arrays"));
        let before = format!("pub const {}: {kind} = ", array.name);
        return [
            attributes(&array.doc, &lints),
            nested(Rust, array, &before, ";"),
        ]
        .concat();
    };
    let steps = formula
        .steps
        .iter()
        .map(|(name, code)| format!("let {name} = {code};"));
    let body: Vec<String> = steps.chain(nested(Rust, array, "", "")).collect();
    lints.push((large, "clippy::large_stack_arrays"));
    lints.push((
        code().any(|code| code.contains(") / 2.0")),
        "clippy::manual_midpoint",
    ));
    let parameters: Vec<&String> = formula.parameters.iter().collect();
    lints.extend(lints_of_a_function(&parameters, 0, &body));
    [
        attributes(&array.doc, &lints),
        definition(listing, &array.name, &parameters, &kind, body),
    ]
    .concat()
}

fn attributes(doc: &str, lints: &[(bool, &str)]) -> Vec<String> {
    let mut lines: Vec<String> = wrapped(doc)
        .iter()
        .map(|line| format!("/// {line}"))
        .collect();
    let allowed: Vec<String> = lints
        .iter()
        .filter(|(applies, _)| *applies)
        .map(|(_, lint)| (*lint).to_owned())
        .collect();
    lines.push("#[rustfmt::skip]".into());
    if !allowed.is_empty() {
        lines.extend(listed("#[allow(", &allowed, ")]"));
    }
    lines
}

/// A list on one line if it fits.
fn listed(before: &str, items: &[String], after: &str) -> Vec<String> {
    let line = format!("{before}{}{after}", items.join(", "));
    if line.len() <= WIDTH {
        return vec![line];
    }
    let items = indented(items.iter().map(|item| format!("{item},")));
    [before.to_owned()]
        .into_iter()
        .chain(items)
        .chain([after.to_owned()])
        .collect()
}

fn definition(
    listing: &Listing,
    name: &str,
    parameters: &[&String],
    result: &str,
    body: Vec<String>,
) -> Vec<String> {
    let parameters: Vec<String> = parameters
        .iter()
        .map(|name| format!("{name}: {}", float(listing)))
        .collect();
    let mut lines = vec!["#[must_use]".to_owned()];
    lines.extend(listed(
        &format!("pub fn {name}("),
        &parameters,
        &format!(") -> {result} {{"),
    ));
    lines.extend(indented(body).chain(["}".to_owned()]));
    lines
}

fn function(listing: &Listing, evaluator: &Evaluator) -> Item {
    let calls = evaluator.calls().into_iter();
    let mut body: Vec<String> = calls
        .map(|(local, function, arguments, _)| format!("let {local} = {function}({arguments});"))
        .collect();
    for axis in &evaluator.axes {
        body.extend(preparation(axis, &evaluator.rule));
    }
    let values = format!("[{}; {}]", float(listing), evaluator.functions);
    let firsts = evaluator.firsts();
    let (result, start, end) = match &firsts[..] {
        [] => (values, "", "})".to_owned()),
        [first] => (
            format!("(usize, {values})"),
            "let values = ",
            format!("}});\n({first}, values)"),
        ),
        _ => (
            format!("([usize; 2], {values})"),
            "let values = ",
            format!("}});\n([{}], values)", firsts.join(", ")),
        ),
    };
    body.push(format!("{start}core::array::from_fn(|index| {{"));
    body.extend(indented(reduction(evaluator)).chain(end.lines().map(String::from)));

    let parameters: Vec<&String> = evaluator.parameters().collect();
    let mut arrays = evaluator
        .axes
        .iter()
        .flat_map(|axis| &axis.breaks)
        .chain([&evaluator.matrix]);
    let mut lints = vec![
        (evaluator.unread().is_some(), "unused_variables"),
        (
            arrays.any(|array| matches!(array, Access::Fraction(_, 64..))),
            "clippy::cast_precision_loss",
        ),
    ];
    lints.extend(lints_of_a_function(
        &parameters,
        evaluator
            .axes
            .len()
            .max(1 + usize::from(matches!(evaluator.rule, Rule::Bernstein))),
        &body,
    ));
    let doc = evaluator.doc("Before the values comes");
    [
        attributes(&doc, &lints),
        definition(listing, &evaluator.name, &parameters, &result, body),
    ]
    .concat()
}

/// Finds the piece, the local parameter and the Bernstein polynomials, as far as they are needed.
fn preparation(axis: &Axis, rule: &Rule) -> Vec<String> {
    let (t, piece, mut lines) = (&axis.variable, axis.piece(), Vec::new());
    if let (Some(count), Some(breaks)) = (axis.choice(), &axis.breaks) {
        lines.push(match breaks {
            Access::Fraction(..) => format!(
                "let {piece} = (1..{count}).take_while(|&k| {} <= {t}).count();",
                axis.break_at(Rust, "k")
            ),
            _ => format!(
                "let {piece} = {}[1..{count}].partition_point(|&end| end <= {t});",
                breaks.name(&axis.own("breaks"))
            ),
        });
    }
    if axis.local {
        let (ends, place) = axis.localised(Rust);
        lines.extend(ends.map(|(name, value)| format!("let {name} = {value};")));
        lines.push(format!("let {t} = {place};"));
    }
    if matches!(rule, Rule::Bernstein) {
        let (basis, order) = (axis.own("basis"), axis.order());
        let range = order
            .strip_suffix(" + 1")
            .map_or(format!("1..{order}"), |degree| format!("1..={degree}"));
        lines.extend([
            format!("let mut {basis} = [0.0; {}];", axis.width),
            format!("{basis}[0] = 1.0;"),
            format!("for n in {range} {{"),
            "    for j in (1..=n).rev() {".to_owned(),
            format!("        {basis}[j] = (1.0 - {t}) * {basis}[j] + {t} * {basis}[j - 1];"),
            "    }".to_owned(),
            format!("    {basis}[0] *= 1.0 - {t};"),
            "}".to_owned(),
        ]);
    }
    lines
}

/// The value of the function `index`.
fn reduction(evaluator: &Evaluator) -> Vec<String> {
    let mut steps = evaluator.unrolled(Rust);
    if let Some(last) = steps.pop() {
        let steps = ["0.0".to_owned()].into_iter().chain(steps);
        return steps
            .map(|step| format!("let total = {step};"))
            .chain([last])
            .collect();
    }
    evaluator
        .loops(Rust)
        .iter()
        .rev()
        .fold(Vec::new(), |inner: Vec<String>, each| {
            let order = if each.backwards { ".rev()" } else { "" };
            let fold = format!(
                "(0..{}){order}.fold(0.0, |{}, {}|",
                each.count, each.sum, each.index
            );
            match &inner[..] {
                [inner] => vec![
                    format!("{fold} {{"),
                    format!("    let inner = {inner};"),
                    format!("    {}", each.step),
                    "})".into(),
                ],
                _ => vec![format!("{fold} {})", each.step)],
            }
        })
}
