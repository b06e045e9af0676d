//! Formulas in the expression syntax, built up from their parts.

/// A piece of a formula, as mathematics and as a compiler that divides integers runs it.
#[derive(Clone, Default)]
pub(super) struct Piece {
    pub(super) meant: String,
    pub(super) run: String,
    pub(super) integer: bool,
}

impl Piece {
    pub(super) fn atom(text: &str, integer: bool) -> Self {
        Self {
            meant: text.to_owned(),
            run: text.to_owned(),
            integer,
        }
    }

    pub(super) fn wrap(self, before: &str, after: &str) -> Self {
        Self {
            meant: format!("{before}{}{after}", self.meant),
            run: format!("{before}{}{after}", self.run),
            integer: self.integer,
        }
    }

    pub(super) fn join(mut self, operator: &str, right: &Self) -> Self {
        let (open, close) = if right.meant.starts_with('-') {
            ("(", ")")
        } else {
            ("", "")
        };
        self.meant.extend([operator, open, &right.meant, close]);
        self.run.extend([operator, open, &right.run, close]);
        self.integer &= right.integer;
        self
    }

    /// The piece as one operand.
    pub(super) fn grouped(self) -> Self {
        let is_atom = |text: &str| {
            text.chars()
                .all(|c| c.is_alphanumeric() || "._".contains(c))
        };
        if is_atom(&self.meant) && is_atom(&self.run) {
            self
        } else {
            self.wrap("(", ")")
        }
    }

    pub(super) fn real(self) -> Self {
        Self {
            integer: false,
            ..self
        }
    }

    pub(super) fn over(self, denominator: Self) -> Self {
        self.grouped()
            .join("/", &denominator.grouped())
            .real()
            .wrap("(", ")")
    }
}

pub(super) fn without_outer_brackets(mut formula: &str) -> &str {
    while let Some(inside) = formula
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'))
    {
        let step =
            |depth: usize, c| (depth + usize::from(c == '(')).checked_sub(usize::from(c == ')'));
        if inside.chars().try_fold(0, step).is_none() {
            break;
        }
        formula = inside;
    }
    formula
}
