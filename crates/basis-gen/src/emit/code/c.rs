//! A header that is valid C99 and C++. Everything is `static`, so any number of files may include it.

use super::Language::C;
use super::array::{Array, Element};
use super::brackets::nested;
use super::evaluator::{Axis, Evaluator, Rule};
use super::listing::Listing;
use super::{Item, indented, subscripts};

pub(super) fn items(listing: &Listing) -> Vec<Item> {
    // Were the guard the name alone, the second of two tables of one name would vanish silently.
    let presentation = &listing.table.presentation;
    let hash = presentation
        .command
        .bytes()
        .fold(0x811c_9dc5_u32, |hash, byte| {
            (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)
        });
    let guard = format!(
        "BASIS_GEN_{}_{hash:08X}",
        presentation.name.trim_end_matches('_').to_ascii_uppercase()
    );
    let mut items = vec![vec![format!("#ifndef {guard}"), format!("#define {guard}")]];
    if listing
        .arrays
        .iter()
        .any(|array| matches!(array.element, Element::Integer(_)))
    {
        items.push(vec!["#include <stdint.h>".into()]);
    }
    let float = if listing.is_single_precision() {
        "float"
    } else {
        "double"
    };
    items.extend(listing.arrays.iter().map(|array| declaration(array, float)));
    items.extend(
        listing
            .evaluator
            .iter()
            .map(|evaluator| function(evaluator, float)),
    );
    items.push(vec!["#endif".into()]);
    items
}

fn declaration(array: &Array, float: &str) -> Item {
    let (name, size) = (&array.name, subscripts(&array.shape));
    let element = match array.element {
        Element::Real => float.to_owned(),
        Element::Integer(bits) => format!("int{bits}_t"),
        Element::Index => "int".to_owned(),
    };
    let Some(formula) = &array.formula else {
        let before = format!("static const {element} {name}{size} = ");
        return [C.paragraph(&array.doc), nested(C, array, &before, ";")].concat();
    };
    let steps = formula
        .steps
        .iter()
        .map(|(name, code)| format!("const {float} {name} = {code};"));
    let assignments = array.cells.iter().enumerate().map(|(index, cell)| {
        let strides =
            (0..array.shape.len()).map(|axis| array.shape[axis + 1..].iter().product::<usize>());
        let place = strides
            .zip(&array.shape)
            .map(|(stride, count)| index / stride % count);
        format!("values{} = {};", subscripts(place), cell.text)
    });
    let parameters = formula
        .parameters
        .iter()
        .map(|name| format!("{float} {name}"));
    let parameters = parameters
        .chain([format!("{float} values{size}")])
        .collect();
    definition(
        &array.doc,
        &format!("void {name}"),
        parameters,
        steps.chain(assignments).collect(),
    )
}

fn definition(doc: &str, head: &str, parameters: Vec<String>, body: Vec<String>) -> Item {
    let mut lines = C.paragraph(doc);
    lines.push(format!(
        "static inline {head}({}) {{",
        parameters.join(", ")
    ));
    lines.extend(indented(body).chain(["}".to_owned()]));
    lines
}

fn function(evaluator: &Evaluator, float: &str) -> Item {
    let mut body: Vec<String> = evaluator
        .unread()
        .map(|name| format!("(void){name};"))
        .into_iter()
        .collect();
    for (local, function, arguments, shape) in evaluator.calls() {
        body.extend([
            format!("{float} {local}{};", subscripts(shape)),
            format!("{function}({arguments}, {local});"),
        ]);
    }
    for axis in &evaluator.axes {
        body.extend(preparation(axis, &evaluator.rule, float));
    }
    let mut reduction = evaluator
        .loops(C)
        .iter()
        .rev()
        .fold(Vec::new(), |inner, each| {
            let (sum, index, count) = (each.sum, each.index, each.count);
            let range = match each.backwards {
                true => format!("int {index} = {}; {index} >= 0; --{index}", count - 1),
                false => format!("int {index} = 0; {index} < {count}; ++{index}"),
            };
            let inside = indented(inner.into_iter().chain([format!("{sum} = {};", each.step)]));
            [format!("{float} {sum} = 0;"), format!("for ({range}) {{")]
                .into_iter()
                .chain(inside)
                .chain(["}".into()])
                .collect()
        });
    if reduction.is_empty() {
        reduction.push(format!("{float} total = 0;"));
        reduction.extend(
            evaluator
                .unrolled(C)
                .iter()
                .map(|step| format!("total = {step};")),
        );
    }
    body.push(format!(
        "for (int index = 0; index < {}; ++index) {{",
        evaluator.functions
    ));
    body.extend(indented(reduction).chain(["    values[index] = total;".into(), "}".into()]));

    let mut parameters: Vec<String> = evaluator
        .parameters()
        .map(|name| format!("{float} {name}"))
        .collect();
    parameters.push(format!("{float} values[{}]", evaluator.functions));
    let (result, doc) = match &evaluator.firsts()[..] {
        [first] => {
            body.push(format!("return {first};"));
            ("int", evaluator.doc("It returns"))
        }
        firsts => {
            parameters.extend((!firsts.is_empty()).then(|| "int first[2]".to_owned()));
            body.extend(
                firsts
                    .iter()
                    .enumerate()
                    .map(|(axis, first)| format!("first[{axis}] = {first};")),
            );
            (
                "void",
                evaluator.doc("`first` receives, in each direction,"),
            )
        }
    };
    definition(
        &doc,
        &format!("{result} {}", evaluator.name),
        parameters,
        body,
    )
}

/// Finds the piece, the local parameter and the Bernstein polynomials, as far as they are needed.
fn preparation(axis: &Axis, rule: &Rule, float: &str) -> Vec<String> {
    let (t, piece, mut lines) = (&axis.variable, axis.piece(), Vec::new());
    if let Some(count) = axis.choice() {
        let end = axis.break_at(C, &format!("{piece} + 1"));
        lines.extend([
            format!("int {piece} = 0;"),
            format!("while ({piece} < {} && {end} <= {t}) {{", count - 1),
            format!("    ++{piece};"),
            "}".to_owned(),
        ]);
    }
    if axis.local {
        let (ends, place) = axis.localised(C);
        lines.extend(ends.map(|(name, value)| format!("const {float} {name} = {value};")));
        lines.push(format!("{t} = {place};"));
    }
    if matches!(rule, Rule::Bernstein) {
        let basis = axis.own("basis");
        lines.extend([
            format!("{float} {basis}[{}] = {{1}};", axis.width),
            format!("for (int n = 1; n < {}; ++n) {{", axis.order()),
            "    for (int j = n; j > 0; --j) {".to_owned(),
            format!("        {basis}[j] = (1 - {t}) * {basis}[j] + {t} * {basis}[j - 1];"),
            "    }".to_owned(),
            format!("    {basis}[0] *= 1 - {t};"),
            "}".to_owned(),
        ]);
    }
    lines
}
