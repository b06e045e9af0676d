//! Finds the borders among rectangles, by sorting: never by trying every pair.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use basis_gen::surface::Direction;
use exact_poly::Number;

use super::border::{Border, Layout, Rectangle};

/// Symbols have no order to sort by, so such break points are compared in pairs.
pub(super) const MAX_SYMBOLIC_BREAKS: usize = 300;

/// Why some domains make no layout.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Flaw {
    /// The interval of this patch does not ascend.
    Backward(usize, Direction),
    /// Two patches share interior points; the earlier is first.
    Overlap(usize, usize),
    /// Nothing says which of two symbolic break points comes first.
    Unordered(Direction, Box<[Number; 2]>),
    /// The intervals put a symbolic break point before itself.
    Circular(Direction),
    TooManySymbols(Direction),
}

impl Layout {
    /// Every product of an interval in t and one in u, with t the slower.
    pub(super) fn grid(breaks: [Vec<Number>; 2]) -> Self {
        let [m, n] = Direction::BOTH.map(|direction| breaks[direction].len().saturating_sub(1));
        let patches = (0..m).flat_map(|i| (0..n).map(move |j| [i..i + 1, j..j + 1]));
        Self::of_rectangles(breaks, patches.collect())
    }

    /// The layout of patches with these intervals in t and in u.
    pub(super) fn of_domains(domains: &[&[[Number; 2]; 2]]) -> Result<Self, Flaw> {
        let [t, u] = Direction::BOTH.map(|direction| {
            let ends: Vec<_> = domains
                .iter()
                .flat_map(|domain| &domain[direction])
                .collect();
            ranked(direction, &ends)
        });
        let ((t_breaks, t), (u_breaks, u)) = (t?, u?);
        let patches: Vec<Rectangle> = (0..domains.len())
            .map(|k| [&t, &u].map(|ranks| ranks[2 * k]..ranks[2 * k + 1]))
            .collect();
        for (index, patch) in patches.iter().enumerate() {
            if let Some(direction) = Direction::BOTH
                .into_iter()
                .find(|&direction| patch[direction].is_empty())
            {
                return Err(Flaw::Backward(index, direction));
            }
        }
        match overlap(&patches) {
            Some([a, b]) => Err(Flaw::Overlap(a.min(b), a.max(b))),
            None => Ok(Self::of_rectangles([t_breaks, u_breaks], patches)),
        }
    }

    fn of_rectangles(breaks: [Vec<Number>; 2], patches: Vec<Rectangle>) -> Self {
        let mut borders = Vec::new();
        for across in Direction::BOTH {
            let lines = sides(&patches, across).into_iter().enumerate();
            for (at, [before, after]) in lines {
                let (mut i, mut j) = (0, 0);
                while let (Some(&a), Some(&b)) = (before.get(i), after.get(j)) {
                    let [first, second] = [a, b].map(|k| &patches[k][across.other()]);
                    let along = first.start.max(second.start)..first.end.min(second.end);
                    if !along.is_empty() {
                        borders.push(Border {
                            across,
                            at,
                            along,
                            patches: [a, b],
                        });
                    }
                    *if first.end <= second.end {
                        &mut i
                    } else {
                        &mut j
                    } += 1;
                }
            }
        }
        Self {
            breaks,
            patches,
            borders,
        }
    }
}

/// For each line across a direction, the patches that end there and those that start there, each
/// in order along it.
fn sides(patches: &[Rectangle], across: Direction) -> Vec<[Vec<usize>; 2]> {
    let last = patches.iter().map(|patch| patch[across].end).max();
    let mut lines = vec![[Vec::new(), Vec::new()]; last.map_or(0, |last| last + 1)];
    let mut ascending: Vec<_> = (0..patches.len()).collect();
    ascending.sort_by_key(|&k| patches[k][across.other()].start);
    for k in ascending {
        lines[patches[k][across].end][0].push(k);
        lines[patches[k][across].start][1].push(k);
    }
    lines
}

/// Sweeps along t, and keeps the patches under the line by their start in u.
fn overlap(patches: &[Rectangle]) -> Option<[usize; 2]> {
    let mut open = BTreeMap::<usize, usize>::new();
    for [ending, starting] in sides(patches, Direction::T) {
        for k in ending {
            open.remove(&patches[k][Direction::U].start);
        }
        for k in starting {
            let u = &patches[k][Direction::U];
            let nearest = open.range(..u.end).next_back().map(|(_, &other)| other);
            if let Some(other) = nearest.filter(|&other| patches[other][Direction::U].end > u.start)
            {
                return Some([other, k]);
            }
            open.insert(u.start, k);
        }
    }
    None
}

/// The distinct values among the starts and ends of some intervals, ascending, and the index of
/// each start and end among them.
fn ranked(direction: Direction, ends: &[&Number]) -> Result<(Vec<Number>, Vec<usize>), Flaw> {
    if ends.iter().any(|end| end.as_symbolic().is_some()) {
        return chained(direction, ends);
    }
    let compare = |a: &Number, b: &Number| match (a.as_rational(), b.as_rational()) {
        (Some(a), Some(b)) => a.cmp(b),
        _ => (a - b).sign().unwrap_or(Ordering::Equal),
    };
    let mut ascending: Vec<_> = (0..ends.len()).collect();
    ascending.sort_by(|&a, &b| compare(ends[a], ends[b]));
    let (mut breaks, mut ranks) = (Vec::<Number>::new(), vec![0; ends.len()]);
    for index in ascending {
        if breaks.last() != Some(ends[index]) {
            breaks.push(ends[index].clone());
        }
        ranks[index] = breaks.len() - 1;
    }
    Ok((breaks, ranks))
}

/// Ranks symbols by what is known: each interval ascends, and some differences are numbers.
fn chained(direction: Direction, ends: &[&Number]) -> Result<(Vec<Number>, Vec<usize>), Flaw> {
    let (mut distinct, mut indices) = (Vec::<&Number>::new(), Vec::new());
    for end in ends {
        let known = distinct.iter().position(|known| known == end);
        indices.push(known.unwrap_or(distinct.len()));
        distinct.extend(known.is_none().then_some(end));
        if distinct.len() > MAX_SYMBOLIC_BREAKS {
            return Err(Flaw::TooManySymbols(direction));
        }
    }
    let is_less = |a: &Number, b: &Number| (a - b).sign() == Some(Ordering::Less);
    let row = |a: &&Number| distinct.iter().map(|b| is_less(a, b)).collect();
    let mut before: Vec<Vec<bool>> = distinct.iter().map(row).collect();
    for (patch, interval) in indices.chunks(2).enumerate() {
        let (start, end) = (interval[0], interval[1]);
        if start == end || before[end][start] {
            return Err(Flaw::Backward(patch, direction));
        }
        before[start][end] = true;
    }
    let mut left: Vec<_> = (0..distinct.len()).collect();
    let (mut breaks, mut rank) = (Vec::new(), vec![0; distinct.len()]);
    while !left.is_empty() {
        let is_least = |&b: &usize| !left.iter().any(|&a| before[a][b]);
        let least: Vec<_> = left.iter().copied().filter(is_least).collect();
        match least[..] {
            [] => return Err(Flaw::Circular(direction)),
            [next] => {
                rank[next] = breaks.len();
                breaks.push(distinct[next].clone());
                left.retain(|&other| other != next);
            }
            [a, b, ..] => {
                return Err(Flaw::Unordered(
                    direction,
                    Box::new([a, b].map(|k| distinct[k].clone())),
                ));
            }
        }
    }
    Ok((breaks, indices.into_iter().map(|k| rank[k]).collect()))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn layout(domains: &[[[&str; 2]; 2]]) -> Result<Layout, Flaw> {
        let number = |text: &str| text.parse::<Number>().unwrap();
        let domains: Vec<_> = domains.iter().map(|d| d.map(|i| i.map(number))).collect();
        Layout::of_domains(&domains.iter().collect::<Vec<_>>())
    }

    #[test]
    fn symbols_are_ordered_by_the_intervals_and_by_their_differences() {
        let unit = ["0", "1"];
        let found = layout(&[[["b + 1", "c"], unit], [["a", "b"], unit]]).unwrap();
        let breaks: Vec<_> = found.breaks[0].iter().map(Number::to_string).collect();
        assert_eq!(breaks, ["a", "b", "b + 1", "c"]);

        let apart = layout(&[[["a", "b"], unit], [["c", "d"], unit]]);
        assert!(matches!(apart, Err(Flaw::Unordered(Direction::T, _))));
        let ring = [["a", "b"], ["b", "c"], ["c", "a"]].map(|u| [unit, u]);
        assert_eq!(layout(&ring).unwrap_err(), Flaw::Circular(Direction::U));
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), ..Default::default() })]

        #[test]
        fn the_sweep_finds_what_trying_every_pair_finds(
            corners in prop::collection::vec([(0..5_i64, 1..3_i64), (0..5_i64, 1..3_i64)], 1..6)
        ) {
            let interval = |(from, length)| [from, from + length];
            let ends: Vec<_> = corners.iter().map(|c| c.map(interval)).collect();
            let shared = |a: usize, b: usize, direction: Direction| {
                let (a, b) = (ends[a][direction], ends[b][direction]);
                a[1].min(b[1]) - a[0].max(b[0])
            };
            let (mut overlaps, mut borders) = (Vec::new(), Vec::new());
            for (a, b) in (0..ends.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
                match Direction::BOTH.map(|direction| shared(a, b, direction)) {
                    [1..=9, 1..=9] => overlaps.push(Flaw::Overlap(a, b)),
                    [0, 1..=9] | [1..=9, 0] => borders.push([a, b]),
                    _ => {}
                }
            }
            let domains: Vec<_> = ends.iter().map(|d| d.map(|i| i.map(Number::from))).collect();
            match Layout::of_domains(&domains.iter().collect::<Vec<_>>()) {
                Err(flaw) => prop_assert!(overlaps.contains(&flaw)),
                Ok(layout) => {
                    let pairs = layout.borders.iter().map(|border| border.patches);
                    let mut found: Vec<_> = pairs.map(|[a, b]| [a.min(b), a.max(b)]).collect();
                    found.sort_by_key(|&[a, b]| (b, a));
                    prop_assert_eq!((overlaps, found), (Vec::new(), borders));
                }
            }
        }
    }
}
