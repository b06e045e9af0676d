//! Whether the printed patches of an example join, taken exactly as printed.

use basis_gen::Error;
use basis_gen::surface::Direction;
use exact_poly::Zero;
use serde_json::Value;

use super::coordinate::NAMES;
use super::record::{PrintedPatch, Worked};
use crate::claims::Outcome;
use crate::continuity::{Border, DIGITS, Join, Joins, Patch, census, class, label};
use crate::judge::Verdict;
use crate::report::{Block, Smoothness, Text};

/// Judges the claim that the patches join to `order`. `verdicts` are those of each patch's x, y, z.
pub(super) fn judge(
    id: &str,
    worked: &Worked,
    verdicts: &[[Verdict; 3]],
    order: usize,
) -> Result<Outcome, Error> {
    let as_printed = |patch: &PrintedPatch| Patch {
        domain: Direction::BOTH.map(|direction| worked.exact(patch).interval(direction).clone()),
        coordinates: patch
            .coordinates
            .each_ref()
            .map(|printed| printed.value.clone()),
    };
    let patches: Vec<_> = worked.patches.iter().map(as_printed).collect();
    let joins = Joins::of(&patches).map_err(|obstacle| Error::new(obstacle.to_string()))?;
    let name = |patch: usize| worked.patches[patch].name.as_deref().unwrap_or_default();

    let mut outcome = Outcome::new(format!("{id}-joins"), Verdict::Confirmed);
    let (mut borders, mut rows) = (Vec::new(), Vec::new());
    for (border, join) in joins.iter() {
        let mut object = joins.json(border, join);
        object.insert("patches".into(), border.patches.map(name).as_slice().into());
        if let Some(jump) = &join.jump
            && join.order() < Smoothness::Order(order)
        {
            let (verdict, cause) = cause(border, join, verdicts, name);
            outcome.verdict = outcome.verdict.max(verdict);
            object.insert("cause".into(), cause.as_str().into());
            let [line, stretch] = joins.layout.place(border);
            rows.push(vec![
                line,
                stretch,
                label(join.order()),
                jump.size_text(),
                cause.into(),
            ]);
        }
        borders.push(Value::Object(object));
    }
    let joined = borders.len() - rows.len();
    let finding = format!(" on {joined} of {} borders. ", borders.len());
    let finding = Text::from("Taken exactly as printed, the patches are ")
        .math(class(order))
        .then(finding);
    outcome
        .blocks
        .push(finding.then(census(joins.orders())).into());
    if !rows.is_empty() {
        outcome.blocks.extend([
            Block::Map(joins.layout.map(joins.orders(), |_| String::new())),
            format!(
                "A size is the greatest length of the gap, or of the first derivative that jumps, \
                 rounded to {DIGITS} digits."
            )
            .into(),
            Block::table(&["Border", "Along", "Order", "Size", "Likely cause"], rows),
        ]);
    }
    outcome.details.insert("joined".into(), joined.into());
    outcome.details.insert("borders".into(), borders.into());
    Ok(outcome)
}

/// Why a border falls short: the refuted coordinates that jump there, or else only rounding.
fn cause<'a>(
    border: &Border,
    join: &Join,
    verdicts: &[[Verdict; 3]],
    name: impl Fn(usize) -> &'a str,
) -> (Verdict, String) {
    let jumps = |&axis: &usize| {
        join.jump
            .as_ref()
            .is_some_and(|jump| !jump.difference[axis].is_zero())
    };
    let involved = || {
        let axes = move || (0..NAMES.len()).filter(jumps);
        border
            .patches
            .into_iter()
            .flat_map(move |patch| axes().map(move |axis| (patch, axis)))
    };
    let refuted = involved().filter(|&(patch, axis)| !verdicts[patch][axis].holds());
    let refuted: Vec<_> = refuted
        .map(|(patch, axis)| format!("{}:{}", name(patch), NAMES[axis]))
        .collect();
    if !refuted.is_empty() {
        (Verdict::Refuted, refuted.join(" and "))
    } else if involved().any(|(patch, axis)| verdicts[patch][axis] == Verdict::Rounded) {
        (Verdict::Rounded, "rounding".into())
    } else {
        (Verdict::Refuted, "the exact surface".into())
    }
}
