//! The ways in which a rule is printed: whole, reversed, by half, or with entries left out.

use super::reading::Role;
use super::rule_book::Rule;

/// Which entries of a rule are printed, and in what order.
#[derive(Clone)]
pub(super) struct Form {
    /// The index in the rule of each printed entry.
    pub(super) indices: Vec<usize>,
    /// Indices that should have been printed, and are not. They follow one another.
    pub(super) missing: Vec<usize>,
    pub(super) reversed: bool,
    pub(super) words: Option<&'static str>,
    pub(super) cost: f64,
}

impl Form {
    pub(super) fn new(
        indices: impl IntoIterator<Item = usize>,
        words: &'static str,
        cost: f64,
    ) -> Self {
        let words = Some(words).filter(|words| !words.is_empty());
        Self {
            indices: indices.into_iter().collect(),
            missing: Vec::new(),
            reversed: false,
            words,
            cost,
        }
    }
}

/// The forms in which `rule`, of the values `exact`, gives as many entries as `printed` has.
pub(super) fn forms(rule: &Rule, exact: &[f64], printed: &[f64]) -> Vec<Form> {
    let (n, count) = (exact.len(), printed.len());
    let mut forms = Vec::new();
    if count == n {
        forms.push(Form::new(0..n, "", 0.0));
        let words = if rule.reversed.is_some() {
            ""
        } else {
            "in reverse order"
        };
        forms.push(Form {
            reversed: true,
            ..Form::new((0..n).rev(), words, 1.0)
        });
        if rule.nodes.is_some() && n > 2 {
            forms.extend(pairs(n));
        }
        if rule.source.role == Role::Nodes && n > 2 {
            let cost = (2..=n).map(|k| (k as f64).log2()).sum();
            forms.push(Form::new(
                nearest(exact, printed),
                "in an order of their own",
                cost,
            ));
        }
    }
    if rule.symmetric && count < n {
        forms.extend(halves(exact, count));
    }
    forms
}

/// Mirror images side by side, from the centre outwards or from the ends inwards.
fn pairs(n: usize) -> Vec<Form> {
    let mut forms = Vec::new();
    for negative_first in [true, false] {
        let pair = |at: usize| {
            if negative_first {
                [at, n - 1 - at]
            } else {
                [n - 1 - at, at]
            }
        };
        let centre = (n % 2 == 1).then_some(n / 2);
        let outwards = centre.into_iter().chain((0..n / 2).rev().flat_map(pair));
        forms.push(Form::new(
            outwards,
            "in pairs, from the centre outwards",
            3.0,
        ));
        forms.push(Form::new(
            (0..n / 2).flat_map(pair).chain(centre),
            "in pairs, from the ends inwards",
            3.0,
        ));
    }
    forms
}

/// For each printed value, the nearest exact one that is still free; the closest choose first.
fn nearest(exact: &[f64], printed: &[f64]) -> Vec<usize> {
    let distance = |at: usize, index: usize| (printed[at] - exact[index]).abs();
    let closest = |at: usize, among: &[usize]| {
        (0..among.len()).min_by(|&a, &b| distance(at, among[a]).total_cmp(&distance(at, among[b])))
    };
    let mut free: Vec<_> = (0..exact.len()).collect();
    let mut turns: Vec<_> = (0..printed.len())
        .map(|at| (closest(at, &free).map_or(0.0, |i| distance(at, i)), at))
        .collect();
    turns.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut indices = vec![0; printed.len()];
    for (_, at) in turns {
        if let Some(choice) = closest(at, &free) {
            indices[at] = free.remove(choice);
        }
    }
    indices
}

fn halves(exact: &[f64], count: usize) -> Vec<Form> {
    let n = exact.len();
    let zero_centre = n % 2 == 1 && exact[n / 2] == 0.0;
    let mut forms = Vec::new();
    if count == n.div_ceil(2) || zero_centre && count == n / 2 {
        forms.extend([
            Form::new(
                n - count..n,
                "the right half, from the centre outwards",
                1.5,
            ),
            Form::new(0..count, "the left half, from the end inwards", 2.0),
            Form::new(
                (n - count..n).rev(),
                "the right half, from the end inwards",
                2.5,
            ),
            Form::new(
                (0..count).rev(),
                "the left half, from the centre outwards",
                3.0,
            ),
        ]);
    }
    if zero_centre && count == n - 1 {
        forms.push(Form::new(
            (0..n).filter(|&at| at != n / 2),
            "without the zero at the centre",
            2.0,
        ));
    }
    forms
}

/// The forms of a rule of `n` entries that has lost a run of inner ones, leaving `count`.
pub(super) fn gapped(n: usize, count: usize) -> Vec<Form> {
    let lost = n - count;
    let cost = 4.0 + 2.0 * lost as f64 + (n as f64).log2();
    // Where equal entries leave the place in doubt, the printed ones are right as far as can be.
    let form = |start: usize| Form {
        missing: (start..start + lost).collect(),
        ..Form::new((0..start).chain(start + lost..n), "", cost)
    };
    (1..count).rev().map(form).collect()
}
