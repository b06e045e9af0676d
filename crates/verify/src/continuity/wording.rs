//! The notation and the sentences that both kinds of proof use.

use std::collections::BTreeMap;

use basis_gen::surface::Direction;

use crate::report::{Math, Smoothness, Text, count};

/// `C¹`.
pub(crate) fn class(order: usize) -> Math {
    Math::from("C").sup(order)
}

/// `C¹`, `gap` or `C∞`, for a table.
pub(crate) fn label(order: Smoothness) -> Text {
    match order {
        Smoothness::Gap => "gap".into(),
        Smoothness::Order(order) => Text::new().math(class(order)),
        Smoothness::Infinite => Text::new().math(Math::from("C").sup(Math::Symbol("∞"))),
    }
}

/// `C¹ and not C²`: what follows "is" or "are".
pub(crate) fn exactly(order: Smoothness) -> Text {
    match order {
        Smoothness::Gap => Text::from("not even ").math(class(0)),
        Smoothness::Order(k) => label(order).then(" and not ").math(class(k + 1)),
        Smoothness::Infinite => label(order).then(", with one polynomial on both sides"),
    }
}

/// `Of the 40 borders, 16 are C⁰ and not C¹; 24 are C¹ and not C².`
pub(crate) fn census(orders: impl Iterator<Item = Smoothness>) -> Text {
    let mut tally = BTreeMap::<_, usize>::new();
    orders.for_each(|order| *tally.entry(order).or_default() += 1);
    let total: usize = tally.values().sum();
    let sentence = match tally.first_key_value() {
        None => "There is no border".into(),
        Some((&order, 1)) if total == 1 => Text::from("The one border is ").then(exactly(order)),
        Some((&order, &all)) if all == total => {
            let all = if total == 2 {
                "Both".to_owned()
            } else {
                format!("All {total}")
            };
            Text::from(format!("{all} borders are ")).then(exactly(order))
        }
        Some(_) => {
            let separators = std::iter::once(", ").chain(std::iter::repeat("; "));
            let opening = Text::from(format!("Of the {total} borders"));
            let parts = tally.iter().zip(separators);
            parts.fold(opening, |text, ((&order, &n), separator)| {
                let subject = format!("{separator}{} ", count(n, "is", "are"));
                text.then(subject).then(exactly(order))
            })
        }
    };
    sentence.then(".")
}

/// `Required: C¹. 16 borders are below it.`
pub(super) fn outcome(orders: impl Iterator<Item = Smoothness>, required: usize) -> Text {
    let short = orders.filter(|&order| order < Smoothness::Order(required));
    let finding = match short.count() {
        0 => "No border is below it.".to_owned(),
        n => format!("{} below it.", count(n, "border is", "borders are")),
    };
    let requirement = Text::from("The required order is ").math(class(required));
    requirement.then(". ").strong(finding)
}

/// A one-sided argument: `2/5⁻` for side 0, and `2/5⁺` for side 1.
pub(super) fn limit(at: impl Into<Math>, side: usize) -> Math {
    let at = at.into();
    let is_compound = at.to_plain().contains([' ', '^']);
    let base = if is_compound { Math::tuple([at]) } else { at };
    base.sup(Math::Symbol(["−", "+"][side]))
}

/// `S`, `S_t`, `S_tt`, `S_ttt`, and from there on `∂_t⁴S`.
pub(super) fn partial(function: &str, by: Direction, order: usize) -> Math {
    match order {
        0 => function.into(),
        1..=3 => Math::from(function).sub(Math::Symbol(&["ttt", "uuu"][by][..order])),
        _ => Math::Symbol("∂").sub(by.name()).sup(order).then(function),
    }
}

/// The subscript `2,3`.
pub(crate) fn indices(pair: [impl Into<Math>; 2]) -> Math {
    let [i, j] = pair;
    i.into().then(Math::Symbol(",")).then(j)
}

/// Prose with one of `formulas` in the place of each `{}`.
pub(crate) fn prose<const N: usize>(template: &str, formulas: [Math; N]) -> Text {
    debug_assert_eq!(template.matches("{}").count(), N, "{template}");
    let mut parts = template.split("{}");
    let opening = Text::from(parts.next().unwrap_or_default());
    let pairs = formulas.into_iter().zip(parts);
    pairs.fold(opening, |text, (formula, words)| {
        text.math(formula).then(words)
    })
}
