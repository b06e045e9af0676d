//! Wolfram Language definitions, for `Get`.

use super::Language::Mathematica;
use super::array::{Access, Array};
use super::brackets::nested;
use super::evaluator::{Axis, Evaluator, Rule};
use super::listing::Listing;
use super::{Item, indented};

pub(super) fn items(listing: &Listing) -> Vec<Item> {
    listing
        .arrays
        .iter()
        .map(declaration)
        .chain(listing.evaluator.iter().map(function))
        .collect()
}

fn declaration(array: &Array) -> Item {
    let Some(formula) = &array.formula else {
        let value = nested(Mathematica, array, &format!("{} = ", array.name), ";");
        return [Mathematica.paragraph(&array.doc), value].concat();
    };
    definition(
        &array.doc,
        &array.name,
        &formula.parameters,
        &formula.steps,
        nested(Mathematica, array, "", ""),
    )
}

fn definition(
    doc: &str,
    name: &str,
    parameters: &[String],
    steps: &[(String, String)],
    result: Vec<String>,
) -> Item {
    let patterns: Vec<String> = parameters.iter().map(|name| format!("{name}_")).collect();
    let locals: Vec<&str> = steps.iter().map(|(name, _)| name.as_str()).collect();
    let mut lines = Mathematica.paragraph(doc);
    lines.push(format!(
        "{name}[{}] := Module[{{{}}},",
        patterns.join(", "),
        locals.join(", ")
    ));
    let steps = steps.iter().map(|(name, code)| format!("{name} = {code};"));
    lines.extend(indented(steps.chain(result)).chain(["];".to_owned()]));
    lines
}

fn value(access: &Access) -> String {
    match access {
        Access::Call(name, arguments, _) => format!("{name}[{}]", arguments.join(", ")),
        _ => access.declared().to_owned(),
    }
}

fn function(evaluator: &Evaluator) -> Item {
    // A `$` is in no symbol of the user's, and an underscore would make a pattern.
    let own = |axis: &Axis, word: &str| format!("{word}${}", axis.variable);
    let piece = |axis: &Axis| axis.choice().map_or("1".into(), |_| own(axis, "piece"));
    let (mut steps, mut places) = (Vec::new(), Vec::new());
    for axis in &evaluator.axes {
        let (t, breaks, piece) = (&axis.variable, own(axis, "breaks"), piece(axis));
        steps.extend(
            axis.breaks
                .as_ref()
                .map(|access| (breaks.clone(), value(access))),
        );
        if axis.choice().is_some() {
            steps.push((
                piece.clone(),
                format!("1 + Count[{breaks}[[2 ;; -2]], end_ /; end <= {t}]"),
            ));
        }
        if axis.local {
            let start = format!("{breaks}[[{piece}]]");
            steps.push((
                own(axis, "local"),
                format!("({t} - {start})/({breaks}[[{piece} + 1]] - {start})"),
            ));
        }
        places.push(if axis.local {
            own(axis, "local")
        } else {
            t.clone()
        });
    }
    let pieces: Vec<String> = evaluator
        .axes
        .iter()
        .filter(|axis| axis.pieces.is_some())
        .map(piece)
        .collect();
    let mut matrix = value(&evaluator.matrix);
    if !pieces.is_empty() {
        matrix += &format!("[[{}]]", pieces.join(", "));
    }
    steps.push((
        "matrix".into(),
        if evaluator.transposed {
            format!("Transpose[{matrix}]")
        } else {
            matrix
        },
    ));

    // Powers come from products, since 0^0 is indeterminate.
    let values = match (&evaluator.rule, &evaluator.axes[..]) {
        (Rule::Horner { ascending }, axes) => {
            let row = if *ascending { "Reverse[row$]" } else { "row$" };
            let horner = |t: &str, list: &str| format!("Fold[#1 {t} + #2 &, 0, {list}]");
            let coefficients = match axes {
                [_, fast] => format!(
                    "Table[{}, {{part$, Partition[{row}, {}]}}]",
                    horner(&places[1], "part$"),
                    fast.width
                ),
                _ => row.to_owned(),
            };
            format!(
                "Table[{}, {{row$, matrix}}]",
                horner(&places[0], &coefficients)
            )
        }
        (Rule::Bernstein, axes) => {
            let basis = |(axis, t): (&Axis, &String)| {
                let degree = axis
                    .degrees
                    .as_ref()
                    .map_or((axis.width - 1).to_string(), |name| {
                        format!("{name}[[{}]]", piece(axis))
                    });
                format!(
                    "PadRight[Nest[(1 - {t}) Append[#, 0] + {t} Prepend[#, 0] &, {{1}}, {degree}], {}]",
                    axis.width
                )
            };
            let bases: Vec<String> = axes.iter().zip(&places).map(basis).collect();
            format!("matrix . Flatten[Outer[Times, {}]]", bases.join(", "))
        }
        (Rule::Monomials(terms), _) => {
            let monomial = |&[i, j]: &[usize; 2]| {
                crate::Block::monomial_label([(&places[0], i), (&places[1], j)])
            };
            format!(
                "matrix . {{{}}}",
                terms.iter().map(monomial).collect::<Vec<_>>().join(", ")
            )
        }
    };
    let first = |axis: &Axis| Some(format!("{}[[{}]]", axis.first.as_ref()?, piece(axis)));
    let result = match &evaluator.axes.iter().filter_map(first).collect::<Vec<_>>()[..] {
        [] => values,
        [first] => format!("{{{first}, {values}}}"),
        firsts => format!("{{{{{}}}, {values}}}", firsts.join(", ")),
    };
    let parameters: Vec<String> = evaluator.parameters().cloned().collect();
    definition(
        &evaluator.doc("Before the values comes"),
        &evaluator.name,
        &parameters,
        &steps,
        vec![result],
    )
}
