//! A Python module that needs only the standard library: `Fraction`s, floats or `Decimal`s in lists.

use exact_poly::Rounding;

use super::Language::Python;
use super::array::Array;
use super::brackets::nested;
use super::comment::wrapped;
use super::evaluator::{Axis, Evaluator, Rule};
use super::listing::Listing;
use super::{Item, indented};

pub(super) fn items(listing: &Listing) -> Vec<Item> {
    let rounding = listing.table.rounding();
    let decimal = matches!(rounding, Some(Rounding::Digits(_)));
    let mut axes = listing
        .evaluator
        .iter()
        .flat_map(|evaluator| &evaluator.axes);
    let imports = [
        (
            axes.any(|axis| axis.choice().is_some()),
            "from bisect import bisect_right",
        ),
        (decimal, "from decimal import Decimal"),
        (rounding.is_none(), "from fractions import Fraction"),
    ];
    let imports = imports
        .iter()
        .filter(|(needed, _)| *needed)
        .map(|(_, line)| (*line).to_owned());
    let arrays = listing
        .arrays
        .iter()
        .map(|array| declaration(array, rounding.is_none()));
    let evaluator = listing
        .evaluator
        .iter()
        .map(|evaluator| function(evaluator, decimal));
    [imports.collect()]
        .into_iter()
        .chain(arrays)
        .chain(evaluator)
        .collect()
}

fn declaration(array: &Array, exact: bool) -> Item {
    let Some(formula) = &array.formula else {
        return [
            Python.paragraph(&array.doc),
            nested(Python, array, &format!("{} = ", array.name), ""),
        ]
        .concat();
    };
    let mut body = Vec::new();
    if exact {
        body.push(
            "# An int becomes a Fraction, so that dividing is exact. A float stays a float."
                .to_owned(),
        );
        body.extend(
            formula
                .parameters
                .iter()
                .map(|name| format!("{name} = Fraction(1) * {name}")),
        );
    }
    body.extend(
        formula
            .steps
            .iter()
            .map(|(name, code)| format!("{name} = {code}")),
    );
    body.extend(nested(Python, array, "return ", ""));
    definition(&array.name, &formula.parameters, &array.doc, body)
}

fn definition(name: &str, parameters: &[String], doc: &str, body: Vec<String>) -> Item {
    let docstring = format!("\"\"\"{}\"\"\"", wrapped(doc).join("\n"));
    let inside = indented(docstring.lines().map(String::from).chain(body));
    [
        String::new(),
        format!("def {name}({}):", parameters.join(", ")),
    ]
    .into_iter()
    .chain(inside)
    .collect()
}

fn function(evaluator: &Evaluator, decimal: bool) -> Item {
    let calls = evaluator.calls().into_iter();
    let mut body: Vec<String> = calls
        .map(|(local, function, arguments, _)| format!("{local} = {function}({arguments})"))
        .collect();
    for axis in &evaluator.axes {
        body.extend(decimal.then(|| format!("{0} = Decimal({0})", axis.variable)));
        body.extend(preparation(axis, &evaluator.rule));
    }
    let mut reduction = evaluator
        .loops(Python)
        .iter()
        .rev()
        .fold(Vec::new(), |inner, each| {
            let range = format!("range({})", each.count);
            let range = if each.backwards {
                format!("reversed({range})")
            } else {
                range
            };
            let inside = indented(
                inner
                    .into_iter()
                    .chain([format!("{} = {}", each.sum, each.step)]),
            );
            [
                format!("{} = 0", each.sum),
                format!("for {} in {range}:", each.index),
            ]
            .into_iter()
            .chain(inside)
            .collect()
        });
    if reduction.is_empty() {
        let steps = ["0".to_owned()]
            .into_iter()
            .chain(evaluator.unrolled(Python));
        reduction.extend(steps.map(|step| format!("total = {step}")));
    }
    body.extend([
        "values = []".to_owned(),
        format!("for index in range({}):", evaluator.functions),
    ]);
    body.extend(indented(reduction).chain(["    values.append(total)".to_owned()]));
    body.push(match &evaluator.firsts()[..] {
        [] => "return values".to_owned(),
        [first] => format!("return {first}, values"),
        firsts => format!("return ({}), values", firsts.join(", ")),
    });
    let parameters: Vec<String> = evaluator.parameters().cloned().collect();
    definition(
        &evaluator.name,
        &parameters,
        &evaluator.doc("Before the values comes"),
        body,
    )
}

/// Finds the piece, the local parameter and the Bernstein polynomials, as far as they are needed.
fn preparation(axis: &Axis, rule: &Rule) -> Vec<String> {
    let (t, mut lines) = (&axis.variable, Vec::new());
    if let (Some(count), Some(breaks)) = (axis.choice(), &axis.breaks) {
        lines.push(format!(
            "{} = bisect_right({}, {t}, 1, {count}) - 1",
            axis.piece(),
            breaks.name(&axis.own("breaks"))
        ));
    }
    if axis.local {
        let (ends, place) = axis.localised(Python);
        lines.extend(ends.map(|(name, value)| format!("{name} = {value}")));
        lines.push(format!("{t} = {place}"));
    }
    if matches!(rule, Rule::Bernstein) {
        let basis = axis.own("basis");
        lines.extend([
            format!("{basis} = [1] + [0] * {}", axis.width - 1),
            format!("for n in range(1, {}):", axis.order()),
            "    for j in range(n, 0, -1):".to_owned(),
            format!("        {basis}[j] = (1 - {t}) * {basis}[j] + {t} * {basis}[j - 1]"),
            format!("    {basis}[0] *= 1 - {t}"),
        ]);
    }
    lines
}
