//! Claims that a border is smooth for every net.

use std::collections::BTreeMap;

use basis_gen::Error;
use basis_gen::surface::{Direction, Options};
use exact_poly::Number;
use serde::Deserialize;
use toml::Spanned;

use super::record::{Reader, Written, at};
use crate::claims::{Outcome, Record};
use crate::continuity::{Border, Layout, NetSize, Proof, class, exactly};
use crate::judge::Verdict;
use crate::report::{Smoothness, Text};

/// A `[[borders]]`: claims about one kind of surface, which one proof settles.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct Fields {
    method: Written,
    size: Written,
    /// The order that is claimed for each border.
    order: usize,
    /// Whether the claims are for any nodes. They still name their patches as if the nodes were
    /// equally spaced.
    #[serde(default)]
    any_spacing: bool,
    #[serde(default, rename = "let")]
    definitions: BTreeMap<String, Written>,
    claim: Vec<Spanned<Claim>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Claim {
    name: String,
    t: Option<Written>,
    u: Option<Written>,
    patches: [Domain; 2],
    /// Whether the source only implies the claim, and gives no argument for it.
    #[serde(default)]
    omitted: bool,
    note: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Domain {
    t: [Written; 2],
    u: [Written; 2],
}

/// A border as a claim names it.
struct Named {
    across: Direction,
    at: Number,
    domains: [[[Number; 2]; 2]; 2],
}

/// An outcome for each claim.
pub(super) fn audit(record: &Record) -> Result<Vec<Outcome>, Error> {
    let fields: Fields = record.parse()?;
    let NetSize(size) = fields
        .size
        .get_ref()
        .parse()
        .map_err(at(record, &fields.size))?;
    let mut options = Options::new(fields.method.get_ref());
    let uniform = Proof::new(&options, size).map_err(at(record, &fields.method))?;
    let (orders, nets): (Vec<_>, _) = if fields.any_spacing {
        [options.t_nodes, options.u_nodes] = size.map(|count| Some(format!("symbolic:{count}")));
        let general = Proof::new(&options, size).map_err(at(record, &fields.method))?;
        (general.orders().collect(), "net, on any nodes")
    } else {
        (uniform.orders().collect(), "net")
    };
    let nets = format!("every {}×{} {nets}", size[0], size[1]);

    let mut reader = Reader::new(record, &fields.definitions)?;
    let layout = &uniform.layout;
    let judge = |written: &Spanned<Claim>| {
        let (claim, named) = (
            written.get_ref(),
            Named::read(written, record, &mut reader)?,
        );
        let mut outcome = Outcome::new(format!("{}-{}", record.id(), claim.name), Verdict::Refuted);
        let mut borders = layout.borders.iter().zip(&orders);
        let finding = match borders.find(|(border, _)| named.is(border, layout)) {
            None => "The surface has no such border between these two patches.".into(),
            Some((border, &order)) => {
                if order >= Smoothness::Order(fields.order) {
                    outcome.verdict = Verdict::Confirmed;
                }
                outcome
                    .details
                    .insert("border".into(), layout.json(border, order).into());
                let [line, stretch] = layout.place(border);
                let text = Text::from("Said to be ")
                    .math(class(fields.order))
                    .then(format!(". For {nets}, the border "));
                text.then(line)
                    .then(", ")
                    .then(stretch)
                    .then(" is ")
                    .then(exactly(order))
                    .then(".")
            }
        };
        outcome.blocks.push(finding.into());
        if claim.omitted {
            outcome.details.insert("omitted".into(), true.into());
            outcome
                .blocks
                .push("The source implies this claim, but does not argue it.".into());
        }
        outcome.blocks.extend(claim.note.clone().map(Into::into));
        Ok(outcome)
    };
    fields.claim.iter().map(judge).collect()
}

impl Named {
    fn read(written: &Spanned<Claim>, record: &Record, reader: &mut Reader) -> Result<Self, Error> {
        let claim = written.get_ref();
        let (across, line) = match (&claim.t, &claim.u) {
            (Some(t), None) => (Direction::T, t),
            (None, Some(u)) => (Direction::U, u),
            _ => {
                return Err(at(record, written)(
                    "a claim needs either `t` or `u`: the line that its border lies on",
                ));
            }
        };

        let [first, second] = claim
            .patches
            .each_ref()
            .map(|Domain { t, u }| -> Result<_, Error> {
                Ok([reader.interval(t)?, reader.interval(u)?])
            });
        Ok(Self {
            across,
            at: reader.number(line)?,
            domains: [first?, second?],
        })
    }

    fn is(&self, border: &Border, layout: &Layout) -> bool {
        let is_named = |patch| {
            let mut named = self
                .domains
                .iter()
                .map(|domain| domain.each_ref().map(<[_; 2]>::each_ref));
            named.any(|domain| domain == layout.domain(patch))
        };
        border.across == self.across
            && *layout.at(border) == self.at
            && border.patches.into_iter().all(is_named)
    }
}
