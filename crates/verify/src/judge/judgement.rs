//! The findings on a whole table or polynomial.

use exact_poly::{ExprError, Number, Scope, Zero};
use serde::Serialize;

use super::{Agreement, Cause, Printed, Rounded, Terms, Verdict, cause, compare, pattern, repair};

/// One wrong entry, as JSON shows it.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Wrong {
    /// From 0, as printed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) row: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) col: Option<usize>,
    /// The function or the quantity that it belongs to, as the print calls it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) name: Option<String>,
    /// The monomial whose coefficient it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) term: Option<String>,
    pub(crate) printed: String,
    /// What belongs there, under the printed scale.
    pub(crate) exact: String,
    /// Whether `exact` is only the leading digits of a value that has no exact form.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) approximate: bool,
    pub(crate) cause: Cause,
    /// More about the cause: "b0 for b1".
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) remark: Option<String>,
}

impl Wrong {
    /// The entry with its likely cause, and as yet no place.
    pub(crate) fn new(printed: &Printed, exact: &Number) -> Self {
        let spelled = printed
            .literals()
            .iter()
            .map(|(_, l)| l.significant_digits())
            .max();
        let digits = || exact.to_digits(spelled.unwrap_or(0).clamp(17, 97) + 3);
        let rounded = (!exact.is_exact()).then(digits).flatten();
        Self {
            row: None,
            col: None,
            name: None,
            term: None,
            printed: printed.text().to_owned(),
            exact: rounded.map_or_else(|| exact.to_string(), |digits| digits.to_string()),
            approximate: !exact.is_exact(),
            cause: cause(printed, exact),
            remark: None,
        }
    }

    /// Looks for one change to a printed formula that makes it right. `scope` is the one that
    /// it was read in.
    pub(crate) fn diagnose(&mut self, printed: &Printed, exact: &Number, scope: &mut Scope) {
        if matches!(self.cause, Cause::Unknown | Cause::Factor)
            && let Some((cause, remark)) = repair::find(printed, exact, scope)
        {
            (self.cause, self.remark) = (cause, Some(remark));
        }
    }

    /// The cause for a reader, with its remark; nothing if it is unknown.
    pub(crate) fn explanation(&self) -> String {
        match (&self.remark, self.cause) {
            (Some(remark), cause) => format!("{cause}: {remark}"),
            (None, Cause::Unknown) => String::new(),
            (None, cause) => cause.to_string(),
        }
    }
}

/// What came of comparing some entries.
#[derive(Clone, Debug, Default)]
pub(crate) struct Judgement {
    /// How many entries were compared.
    pub(crate) compared: usize,
    /// How many could not be read, or decided.
    pub(crate) unread: usize,
    pub(crate) rounded: Vec<Rounded>,
    pub(crate) wrong: Vec<Wrong>,
    /// For a matrix that is a multiple of the right one: the printed over the exact.
    pub(crate) factor: Option<Number>,
}

impl Judgement {
    pub(crate) fn verdict(&self) -> Verdict {
        if !self.wrong.is_empty() {
            Verdict::Refuted
        } else if self.compared == 0 || self.unread > self.compared {
            Verdict::Unreadable
        } else if !self.rounded.is_empty() {
            Verdict::Rounded
        } else {
            Verdict::Confirmed
        }
    }

    /// Compares one more entry. If it is wrong, the caller gets its record, to give it a place.
    pub(crate) fn add(&mut self, printed: &Printed, exact: &Number) -> Option<&mut Wrong> {
        let agreement = compare(printed, exact);
        match agreement {
            Agreement::Exact => {}
            Agreement::Rounded(sense) => self.rounded.push(sense),
            Agreement::Wrong => self.wrong.push(Wrong::new(printed, exact)),
            Agreement::Undecided => self.unread += 1,
        }
        self.compared += usize::from(agreement != Agreement::Undecided);
        self.wrong
            .last_mut()
            .filter(|_| agreement == Agreement::Wrong)
    }

    pub(crate) fn merge(&mut self, other: Self) {
        self.compared += other.compared;
        self.unread += other.unread;
        self.rounded.extend(other.rounded);
        self.wrong.extend(other.wrong);
    }

    /// Compares `scale` times the printed cells with the exact ones, in the same layout. `None`
    /// is a cell that could not be read, and the scale is not zero.
    pub(crate) fn of_matrix(
        printed: &[Vec<Option<Printed>>],
        exact: &[Vec<Number>],
        scale: Option<&Number>,
    ) -> Self {
        let unscaled = |value: &Number| scale.map_or_else(|| value.clone(), |scale| value / scale);
        let exact: Vec<Vec<_>> = exact
            .iter()
            .map(|row| row.iter().map(unscaled).collect())
            .collect();
        let mut judgement = Self::default();
        for (i, (printed, exact)) in printed.iter().zip(&exact).enumerate() {
            for (j, (printed, exact)) in printed.iter().zip(exact).enumerate() {
                match printed
                    .as_ref()
                    .map(|printed| judgement.add(printed, exact))
                {
                    Some(Some(wrong)) => (wrong.row, wrong.col) = (Some(i), Some(j)),
                    Some(None) => {}
                    None => judgement.unread += 1,
                }
            }
        }
        judgement.factor = pattern::explain(printed, &exact, &mut judgement.wrong);
        judgement
    }

    /// Compares a printed polynomial with the exact one, coefficient by coefficient, from the
    /// highest term down. Each wrong entry has its `term`.
    pub(crate) fn of_polynomial(
        printed: &str,
        exact: &Terms,
        scope: &mut Scope,
    ) -> Result<Self, ExprError> {
        let mut coefficients = exact.read_alike(printed, scope)?;
        for powers in exact.powers() {
            let absent = || Printed::worked_out(Number::zero());
            coefficients.entry(powers.to_vec()).or_insert_with(absent);
        }
        let mut judgement = Self::default();
        for (powers, printed) in coefficients.iter().rev() {
            let value = exact.coefficient(powers);
            if let Some(wrong) = judgement.add(printed, &value) {
                wrong.term = Some(exact.monomial(powers));
                wrong.diagnose(printed, &value, scope);
            }
        }
        pattern::exponents(&mut judgement.wrong);
        // Zero, rightly printed as zero, has no coefficient to count.
        judgement.compared += usize::from(coefficients.is_empty());
        Ok(judgement)
    }
}
