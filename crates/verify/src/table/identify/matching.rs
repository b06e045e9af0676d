//! Sets one printed list against every rule of a length that could give it.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use super::derive::{self, Samples};
use super::evidence::{Fit, Sample, Scale, discount_repeats, weigh};
use super::forms::{Form, forms, gapped};
use super::reading::{Part, Reading, Role, product};
use super::rule_book::{MAX_LENGTH, Rule, rules};
use super::views::Strip;

type Page = Rc<[(Rc<Rule>, Arc<Samples>)]>;

/// The rules that are tried, with their values, derived when a length is first asked for.
#[derive(Default)]
pub(super) struct Book {
    pages: HashMap<(usize, bool, bool), Page>,
    /// Rules that the text or the user names. With `only`, no others are tried.
    pub(super) named: Vec<(Rc<Rule>, Arc<Samples>)>,
    pub(super) only: bool,
    /// The order of the nodes that were read last, which their weights must keep.
    pub(super) node_orders: Vec<NodeOrder>,
}

#[derive(Clone)]
pub(super) struct NodeOrder {
    nodes: String,
    indices: Vec<usize>,
}

impl NodeOrder {
    pub(super) fn all_of(reading: &Reading) -> Vec<Self> {
        let order = |part: &Part| {
            let nodes = part
                .source
                .arguments
                .strip_prefix("nodes --nodes ")?
                .split(' ')
                .next()?
                .to_owned();
            Some(Self {
                nodes,
                indices: part.places.iter().filter_map(|place| place.1).collect(),
            })
        };
        reading
            .parts
            .iter()
            .filter(|part| part.fit.wrong == 0)
            .filter_map(order)
            .collect()
    }
}

impl Book {
    pub(super) fn of_only(named: Vec<(Rc<Rule>, Arc<Samples>)>) -> Self {
        Self {
            named,
            only: true,
            ..Self::default()
        }
    }

    fn page(&mut self, n: usize, whole: bool, irrational: bool) -> Page {
        let derived = || {
            let rules = if self.only {
                Vec::new()
            } else {
                rules(n, whole, irrational)
            };
            let values = derive::remembered(rules.iter().map(|rule| &rule.source));
            rules
                .into_iter()
                .zip(values)
                .filter_map(|(rule, values)| Some((Rc::new(rule), values?)))
                .collect()
        };
        self.pages
            .entry((n, whole, irrational))
            .or_insert_with(derived)
            .clone()
    }
}

/// A rule that a strip may be.
#[derive(Clone)]
pub(super) struct Match {
    pub(super) rule: Rc<Rule>,
    pub(super) form: Form,
    /// The slots that hold the rule; the others are padding.
    pub(super) window: Range<usize>,
    pub(super) fit: Fit,
    /// The evidence, less every cost but that of naming the rule.
    pub(super) bits: f64,
}

impl Match {
    pub(super) fn alone(&self) -> f64 {
        self.bits - self.rule.source.cost
    }

    /// Whether it is beyond chance with nothing beside it.
    pub(super) fn convinces(&self) -> bool {
        let (fit, bits) = (&self.fit, self.alone());
        let count = self.window.len();
        match fit.wrong + self.form.missing.len() {
            _ if count < 2 => false,
            0 if fit.scale == Scale::Stated
                && count == self.form.indices.len()
                && self.form.cost <= 1.0 =>
            {
                bits >= if count > 2 { 1.0 } else { 2.0 }
            }
            0 => {
                bits >= if count > 2 && self.form.cost <= 1.0 {
                    3.0
                } else {
                    5.0
                } || count > 2 && self.form.cost == 0.0 && bits >= 2.0
            }
            _ => {
                bits >= 6.0 && fit.share_right() > 0.65
                    || bits >= 14.0
                        && fit.discord <= 1.0
                        && fit.right + fit.close > 1
                        && fit.right > 0
                    || bits >= 25.0 && fit.discord <= 0.5
            }
        }
    }

    /// Whether it will do among other rules of its series.
    pub(super) fn is_plausible(&self) -> bool {
        self.fit.wrong == 0
            || self.bits >= -1.0 && self.fit.right > 0 && self.fit.discord <= 1.0
            || self.convinces()
    }
}

/// The stretches of a list that may be a rule between zeros. The rule may itself start or end
/// with a wrong zero, and one entry of the padding may be wrong.
fn windows(samples: &[Sample]) -> Vec<Range<usize>> {
    let nonzero: Vec<_> = (0..samples.len())
        .filter(|&at| samples[at].value != 0.0)
        .collect();
    let (Some(&first), Some(&last)) = (nonzero.first(), nonzero.last()) else {
        return Vec::new();
    };
    let mut windows = vec![
        first..last + 1,
        first.saturating_sub(1)..last + 1,
        first..samples.len().min(last + 2),
    ];
    if let [.., before, _] = nonzero[..]
        && before + 1 < last
    {
        windows.push(first..before + 1);
    }
    // The centre of a half stencil, or of a stencil of three, may be zero too.
    windows.push(first.saturating_sub(1)..samples.len().min(last + 2));
    windows.push(0..samples.len());
    windows.sort_by_key(|window| (window.start, window.end));
    windows.dedup();
    windows
}

/// The best match of each series to a strip.
pub(super) fn matches(strip: &Strip, book: &mut Book) -> Vec<Match> {
    let mut samples: Vec<_> = strip.slots.iter().map(|slot| slot.sample()).collect();
    discount_repeats(&mut samples);
    let stated = product(&strip.factors);
    let mut best: BTreeMap<String, Match> = BTreeMap::new();
    let offer = |best: &mut BTreeMap<String, Match>,
                 rule: &Rc<Rule>,
                 exact: &Samples,
                 window: &Range<usize>,
                 form: Form| {
        let mut due = vec![0.0; samples.len()];
        due[window.clone()]
            .iter_mut()
            .zip(&form.indices)
            .for_each(|(due, &at)| *due = exact.values[at]);
        let fit = weigh(&samples, &due, stated, rule.leeway);
        // Padding agrees with every rule, and is no evidence for this one.
        let padding = samples.len() - window.len();
        let bits = fit.bits - form.cost - 1.01 * padding as f64;
        let fit = Fit {
            right: fit.right.saturating_sub(padding),
            ..fit
        };
        let found = Match {
            rule: rule.clone(),
            form,
            window: window.clone(),
            fit,
            bits,
        };
        if best
            .get(&rule.series)
            .is_none_or(|best| found.alone() > best.alone())
        {
            best.insert(rule.series.clone(), found);
        }
    };
    let irrational = strip
        .slots
        .iter()
        .filter_map(|slot| slot.entry)
        .any(|entry| entry.may_be_irrational());
    let named = book.named.clone();
    let mut windows = windows(&samples);
    windows.extend((windows.is_empty() && book.only).then_some(0..samples.len()));
    for window in &windows {
        let count = window.len();
        let printed: Vec<_> = samples[window.clone()]
            .iter()
            .map(|sample| sample.value)
            .collect();
        let lengths = [count, count + 1, 2 * count - 1, 2 * count, 2 * count + 1];
        let lengths: BTreeSet<_> = lengths
            .into_iter()
            .filter(|_| count <= MAX_LENGTH)
            .collect();
        let pages: Vec<_> = lengths
            .into_iter()
            .map(|n| book.page(n, n == count, irrational))
            .collect();
        for (rule, exact) in pages.iter().flat_map(|page| page.iter()).chain(&named) {
            let follows = |order: &&NodeOrder| {
                rule.source.role == Role::Weights
                    && rule.nodes.as_ref() == Some(&order.nodes)
                    && order.indices.len() == count
            };
            let forms = match book.node_orders.iter().find(follows) {
                Some(order) => vec![Form::new(
                    order.indices.clone(),
                    "in the order of the nodes",
                    0.0,
                )],
                None => forms(rule, &exact.values, &printed),
            };
            forms
                .into_iter()
                .for_each(|form| offer(&mut best, rule, exact, window, form));
        }
    }
    let count = samples.len();
    if (4..=MAX_LENGTH).contains(&count) && !best.values().any(|found| found.fit.wrong == 0) {
        for n in count + 1..=count + 2 {
            let page = book.page(n, true, irrational);
            for (rule, exact) in page
                .iter()
                .chain(&named)
                .filter(|(_, exact)| exact.values.len() == n)
            {
                let starts_right = |at: usize| {
                    (samples[at].value * exact.values[0] - samples[0].value * exact.values[at])
                        .abs()
                        <= 1e-3 * (samples[0].value * exact.values[at]).abs()
                };
                for form in gapped(n, count)
                    .into_iter()
                    .filter(|form| form.missing[0] < 2 || starts_right(1))
                {
                    offer(&mut best, rule, exact, &(0..count), form);
                }
            }
        }
    }
    best.into_values().collect()
}
