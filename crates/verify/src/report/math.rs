//! Formulas: the expression syntax, and the notation that a proof puts round it.

use exact_poly::{Number, Rational};

/// A formula, built from left to right.
///
/// A string converts to one as an expression, so `Math::from("S").sub("tt").of(["2/5", "u"])` is
/// S_tt(2/5, u). A string that is not in the expression syntax is shown as it stands.
#[derive(Clone, Debug)]
pub(crate) enum Math {
    Expr(String),
    /// An operator or a mark that stands close to its neighbours: `∂`, `∑`, `′`, `∞`, `+`, `,`.
    Symbol(&'static str),
    /// A relation or an operator with space on both sides: `=`, `≠`, `≈`, `≤`, `∈`, `−`, `·`.
    Infix(&'static str),
    /// Upright words.
    Words(String),
    Row(Vec<Math>),
    Scripts {
        base: Box<Math>,
        sub: Option<Box<Math>>,
        sup: Option<Box<Math>>,
    },
    /// Items between two brackets, separated by commas.
    Fenced(char, Vec<Math>, char),
}

impl Math {
    /// `self` with `next` directly after it.
    pub(crate) fn then(self, next: impl Into<Math>) -> Self {
        let mut row = match self {
            Self::Row(row) => row,
            other => vec![other],
        };
        row.push(next.into());
        Self::Row(row)
    }

    pub(crate) fn infix(self, sign: &'static str, right: impl Into<Math>) -> Self {
        self.then(Self::Infix(sign)).then(right)
    }

    pub(crate) fn equals(self, right: impl Into<Math>) -> Self {
        self.infix("=", right)
    }

    pub(crate) fn sub(self, index: impl Into<Math>) -> Self {
        let (base, _, sup) = self.into_scripts();
        let sub = Some(Box::new(index.into()));
        Self::Scripts { base, sub, sup }
    }

    pub(crate) fn sup(self, power: impl Into<Math>) -> Self {
        let (base, sub, _) = self.into_scripts();
        let sup = Some(Box::new(power.into()));
        Self::Scripts { base, sub, sup }
    }

    fn into_scripts(self) -> (Box<Math>, Option<Box<Math>>, Option<Box<Math>>) {
        match self {
            Self::Scripts { base, sub, sup } => (base, sub, sup),
            other => (Box::new(other), None, None),
        }
    }

    /// `self(a, b, …)`.
    pub(crate) fn of(self, arguments: impl IntoIterator<Item = impl Into<Math>>) -> Self {
        self.then(Self::tuple(arguments))
    }

    /// `(a, b, …)`, or one formula in brackets.
    pub(crate) fn tuple(items: impl IntoIterator<Item = impl Into<Math>>) -> Self {
        Self::Fenced('(', items.into_iter().map(Into::into).collect(), ')')
    }

    /// `[from, to]`.
    pub(crate) fn interval(from: impl Into<Math>, to: impl Into<Math>) -> Self {
        Self::Fenced('[', vec![from.into(), to.into()], ']')
    }

    pub(crate) fn to_plain(&self) -> String {
        match self {
            Self::Expr(text) | Self::Words(text) => text.clone(),
            Self::Symbol(symbol) => (*symbol).to_owned(),
            Self::Infix(sign) => format!(" {sign} "),
            Self::Row(row) => row.iter().map(Self::to_plain).collect(),
            Self::Scripts { base, sub, sup } => {
                let sub = sub
                    .as_ref()
                    .map(|sub| format!("_{}", sub.to_plain_operand()));
                let sup = sup.as_ref().map(|sup| sup.to_plain_power());
                base.to_plain() + &sub.unwrap_or_default() + &sup.unwrap_or_default()
            }
            Self::Fenced(open, items, close) => {
                let items: Vec<_> = items.iter().map(Self::to_plain).collect();
                format!("{open}{}{close}", items.join(", "))
            }
        }
    }

    /// The length of the longest stretch that has no operator at which a line could break.
    pub(super) fn longest_term(&self) -> usize {
        let mut depth = 0;
        let between_terms = |c: char| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth == 0 && matches!(c, '+' | '-' | '−' | '=')
        };
        self.to_plain()
            .split(between_terms)
            .map(str::len)
            .max()
            .unwrap_or(0)
    }

    fn to_plain_operand(&self) -> String {
        let text = self.to_plain();
        if !matches!(self, Self::Fenced(..)) && text.contains([' ', '/', '*', ',', '=']) {
            format!("({text})")
        } else {
            text
        }
    }

    /// Raised characters where Unicode has them all, else `^`.
    fn to_plain_power(&self) -> String {
        let raise = |c: char| {
            let at = "0123456789+-−()".chars().position(|low| low == c)?;
            "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁽⁾".chars().nth(at)
        };
        let raised: Option<String> = self.to_plain().chars().map(raise).collect();
        raised.unwrap_or_else(|| format!("^{}", self.to_plain_operand()))
    }
}

impl From<&str> for Math {
    fn from(expression: &str) -> Self {
        Self::Expr(expression.to_owned())
    }
}

impl From<String> for Math {
    fn from(expression: String) -> Self {
        Self::Expr(expression)
    }
}

impl From<&Number> for Math {
    fn from(number: &Number) -> Self {
        Self::Expr(number.to_string())
    }
}

impl From<&Rational> for Math {
    fn from(number: &Rational) -> Self {
        Self::Expr(number.to_string())
    }
}

impl From<usize> for Math {
    fn from(number: usize) -> Self {
        Self::Expr(number.to_string())
    }
}
