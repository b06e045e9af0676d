//! Causes that show only across a matrix: its layout, a common factor, entries out of place.

use exact_poly::{Number, One, Zero};

use super::{Cause, Printed, Wrong, compare};

type Place = (usize, usize);

/// This many wrong entries of a line with one ratio are no coincidence.
const RUN: usize = 3;

/// Gives the wrong entries of a matrix the cause that they share, where they do. Returns the
/// factor by which the whole matrix is off, if it is.
pub(super) fn explain(
    printed: &[Vec<Option<Printed>>],
    exact: &[Vec<Number>],
    wrong: &mut [Wrong],
) -> Option<Number> {
    let matrix = Comparison { printed, exact };
    if wrong.len() > 1 {
        if let Some(factor) = matrix.common_factor(wrong) {
            wrong
                .iter_mut()
                .for_each(|entry| blame_factor(entry, &factor));
            return Some(factor);
        }
        if let Some((cause, remark)) = matrix.layout() {
            for entry in wrong {
                (entry.cause, entry.remark) = (cause, remark.map(str::to_owned));
            }
            return None;
        }
    }
    matrix.shifts(wrong);
    matrix.runs(wrong);
    None
}

/// In a polynomial, a term that is missing at one power and extra at another has the wrong exponent.
pub(super) fn exponents(wrong: &mut [Wrong]) {
    let of_cause = |cause| {
        (0..wrong.len())
            .filter(|&i| wrong[i].cause == cause)
            .collect::<Vec<_>>()
    };
    let (&[missing], &[extra]) = (
        &of_cause(Cause::MissingTerm)[..],
        &of_cause(Cause::ExtraTerm)[..],
    ) else {
        return;
    };
    let value = |text: &str| text.parse::<Number>().ok();
    if let (Some(printed), Some(right)) = (&wrong[extra].term, &wrong[missing].term)
        && value(&wrong[extra].printed)
            .is_some_and(|moved| Some(moved) == value(&wrong[missing].exact))
    {
        let remark = format!("{printed} for {right}");
        for i in [missing, extra] {
            (wrong[i].cause, wrong[i].remark) = (Cause::Exponent, Some(remark.clone()));
        }
    }
}

fn place(entry: &Wrong) -> Place {
    (entry.row.unwrap_or(0), entry.col.unwrap_or(0))
}

fn blame_factor(entry: &mut Wrong, factor: &Number) {
    (entry.cause, entry.remark) = match *factor == -Number::one() {
        true => (Cause::Sign, None),
        false => (
            Cause::Factor,
            Some(format!("{factor} times the exact value")),
        ),
    };
}

struct Comparison<'a> {
    printed: &'a [Vec<Option<Printed>>],
    exact: &'a [Vec<Number>],
}

impl Comparison<'_> {
    fn printed(&self, (i, j): Place) -> Option<&Printed> {
        self.printed.get(i)?.get(j)?.as_ref()
    }

    fn exact(&self, (i, j): Place) -> Option<&Number> {
        self.exact.get(i)?.get(j)
    }

    /// Whether every cell that was read agrees with what `belongs` says of its place.
    fn all_agree(&self, belongs: impl Fn(Place) -> Option<Number>) -> bool {
        self.printed.iter().enumerate().all(|(i, row)| {
            let agrees = |j, cell| belongs((i, j)).is_some_and(|x| compare(cell, &x).holds());
            row.iter()
                .enumerate()
                .all(|(j, cell)| cell.as_ref().is_none_or(|cell| agrees(j, cell)))
        })
    }

    /// The printed over the exact, where that is short enough to explain anything.
    fn ratio(&self, at: Place) -> Option<Number> {
        let (printed, exact) = (self.printed(at)?.value(), self.exact(at)?);
        let short = |x: &Number| x.is_exact() && !x.is_zero() && x.size().terms <= 8.0;
        (short(printed) && short(exact))
            .then(|| printed / exact)
            .filter(short)
    }

    fn common_factor(&self, wrong: &[Wrong]) -> Option<Number> {
        let factor = self.ratio(place(wrong.first()?))?;
        self.all_agree(|at| Some(self.exact(at)? * &factor))
            .then_some(factor)
    }

    fn layout(&self) -> Option<(Cause, Option<&'static str>)> {
        let is = |moved: &dyn Fn(Place) -> Option<Place>| {
            self.all_agree(|at| self.exact(moved(at)?).cloned())
        };
        let (height, width) = (self.exact.len(), self.exact.first()?.len());
        if is(&|(i, j)| Some((j, i))) {
            Some((Cause::Transposed, None))
        } else if is(&|(i, j)| Some((i, width.checked_sub(j + 1)?))) {
            Some((Cause::Reversed, Some("the columns run the other way")))
        } else if is(&|(i, j)| Some((height.checked_sub(i + 1)?, j))) {
            Some((Cause::Reversed, Some("the rows run the other way")))
        } else {
            None
        }
    }

    /// Finds entries that hold their neighbour's value. Small numbers repeat by chance, so one
    /// that has another cause keeps it, unless the next entry has moved the same way.
    fn shifts(&self, wrong: &mut [Wrong]) {
        let step = |(i, j): Place, (down, right): (isize, isize)| {
            Some((i.checked_add_signed(down)?, j.checked_add_signed(right)?))
        };
        let holds_value_of = |at: Place, by| -> Option<Place> {
            let from = step(at, by)?;
            let (printed, moved) = (self.printed(at)?, self.exact(from)?);
            let right = compare(printed, self.exact(at)?).holds();
            // Signs alternate along a row, and often stay put when a long entry moves.
            let is_long = printed.text().len() > 4 && moved.as_symbolic().is_none();
            let negated = || is_long && compare(printed, &-moved.clone()).holds();
            (!right && (compare(printed, moved).holds() || negated())).then_some(from)
        };
        for entry in wrong {
            let at = place(entry);
            if entry.cause == Cause::Sign {
                continue;
            }
            let alone = matches!(entry.cause, Cause::Unknown | Cause::ExtraTerm);
            let source = [(0, 1), (0, -1), (1, 0), (-1, 0)]
                .into_iter()
                .find_map(|by| {
                    let from = holds_value_of(at, by)?;
                    let follows = |next: Option<Place>| next.and_then(|at| holds_value_of(at, by));
                    let before = step(at, (-by.0, -by.1));
                    (alone || follows(Some(from)).or(follows(before)).is_some()).then_some(from)
                });
            if let Some((i, j)) = source {
                let remark = match i == at.0 {
                    true => format!("belongs in column {j}"),
                    false => format!("belongs in row {i}"),
                };
                (entry.cause, entry.remark) = (Cause::Shifted, Some(remark));
            }
        }
    }

    /// Finds rows and columns in which several entries are off by one factor.
    fn runs(&self, wrong: &mut [Wrong]) {
        let ratios: Vec<_> = wrong
            .iter()
            .map(|entry| (place(entry), self.ratio(place(entry))))
            .collect();
        for (entry, (at, ratio)) in wrong.iter_mut().zip(&ratios) {
            let Some(ratio) = ratio else { continue };
            let shared = |line: fn(&Place) -> usize| {
                let others = ratios.iter().filter(|(other, _)| line(other) == line(at));
                others
                    .filter(|(_, other)| other.as_ref() == Some(ratio))
                    .take(RUN)
                    .count()
                    == RUN
            };
            if shared(|at| at.0) || shared(|at| at.1) {
                blame_factor(entry, ratio);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use exact_poly::Scope;

    use crate::judge::{Judgement, Printed};

    /// The explanation of each wrong entry; rows are separated by semicolons.
    fn causes(printed: &str, exact: &str) -> Vec<String> {
        fn grid<T>(text: &str, read: impl Fn(&str) -> T) -> Vec<Vec<T>> {
            text.split(';')
                .map(|row| row.split_whitespace().map(&read).collect())
                .collect()
        }
        let printed = grid(printed, |cell| Printed::new(cell, &mut Scope::exact()).ok());
        let exact = grid(exact, |cell| cell.parse().unwrap());
        let judgement = Judgement::of_matrix(&printed, &exact, None);
        let mut causes: Vec<_> = judgement
            .wrong
            .iter()
            .map(|wrong| wrong.explanation())
            .collect();
        causes.dedup();
        causes
    }

    #[test]
    fn a_fault_of_the_whole_matrix_is_one_cause() {
        let exact = "2 -3 1; -4 4 0; 2 -1 0";
        assert_eq!(causes("2 -4 2; -3 4 -1; 1 0 0", exact), ["transposed"]);
        assert_eq!(
            causes("1 -3 2; 0 4 -4; 0 -1 2", exact),
            ["reversed order: the columns run the other way"]
        );
        assert_eq!(
            causes("6 -9 3; ? 12 0; 6 -3 0", exact),
            ["factor: 3 times the exact value"]
        );
        assert_eq!(
            causes("14 -21 7; -4 4 0; 2 -1 0", exact),
            ["factor: 7 times the exact value"]
        );
    }

    #[test]
    fn a_repeated_entry_shifts_the_rest() {
        assert_eq!(
            causes("11 11 12 13", "11 12 13 14"),
            [0, 1, 2].map(|column| format!("shifted entry: belongs in column {column}"))
        );
        assert_eq!(causes("11 11 13 14", "11 12 13 14"), ["one digit"]);
    }
}
