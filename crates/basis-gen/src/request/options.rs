//! The commands and their options. The command line, manifests and `--as` all read this one list.

use crate::Error;
use crate::error::unknown;

/// A command that gives a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Lagrange,
    Hermite,
    Conditions,
    Bernstein,
    Bspline,
    Cardinal,
    Mixed,
    Weights,
    Nodes,
    Scattered,
}

/// An option, in the order in which a command shows them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Key {
    Conditions,
    Points,
    Nodes,
    Degree,
    Knots,
    Span,
    Local,
    Slope,
    Derivatives,
    Group,
    Derivative,
    At,
    Integral,
    Barycentric,
    Interval,
    Differentiate,
    To,
    Tensor,
    Format,
    Numbers,
    Rows,
    Powers,
    Name,
    Evaluator,
    MaxOutput,
}

impl Family {
    pub(crate) const ALL: [(Self, &str); 10] = [
        (Self::Lagrange, "lagrange"),
        (Self::Hermite, "hermite"),
        (Self::Conditions, "conditions"),
        (Self::Bernstein, "bernstein"),
        (Self::Bspline, "bspline"),
        (Self::Cardinal, "cardinal"),
        (Self::Mixed, "mixed"),
        (Self::Weights, "weights"),
        (Self::Nodes, "nodes"),
        (Self::Scattered, "scattered"),
    ];

    pub(crate) fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    /// Every option that the command takes, in order.
    pub(crate) fn keys(self) -> Vec<Key> {
        use Key::*;
        let own: &[Key] = match self {
            Self::Lagrange | Self::Mixed => &[Nodes],
            Self::Hermite => &[Nodes, Derivatives, Group],
            Self::Conditions => &[Conditions],
            Self::Bernstein => &[Degree],
            Self::Bspline => &[Degree, Knots, Span, Local],
            Self::Cardinal => &[Nodes, Slope],
            Self::Weights => &[Nodes, Derivative, At, Integral, Barycentric, Interval],
            Self::Nodes => &[Nodes, Interval],
            Self::Scattered => &[Points, Degree],
        };
        let basis: &[Key] = match self {
            Self::Weights | Self::Nodes | Self::Scattered => &[],
            _ => &[Interval, Differentiate, To, Tensor],
        };
        [
            own,
            basis,
            &[Format, Numbers, Rows, Powers, Name, Evaluator, MaxOutput],
        ]
        .concat()
    }
}

impl Key {
    pub(crate) const ALL: [(Self, &str); 25] = [
        (Self::Conditions, "conditions"),
        (Self::Points, "points"),
        (Self::Nodes, "nodes"),
        (Self::Degree, "degree"),
        (Self::Knots, "knots"),
        (Self::Span, "span"),
        (Self::Local, "local"),
        (Self::Slope, "slope"),
        (Self::Derivatives, "derivatives"),
        (Self::Group, "group"),
        (Self::Derivative, "derivative"),
        (Self::At, "at"),
        (Self::Integral, "integral"),
        (Self::Barycentric, "barycentric"),
        (Self::Interval, "interval"),
        (Self::Differentiate, "differentiate"),
        (Self::To, "to"),
        (Self::Tensor, "tensor"),
        (Self::Format, "format"),
        (Self::Numbers, "numbers"),
        (Self::Rows, "rows"),
        (Self::Powers, "powers"),
        (Self::Name, "name"),
        (Self::Evaluator, "evaluator"),
        (Self::MaxOutput, "max-output"),
    ];

    pub(crate) fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    /// Whether it is a flag without a value; a manifest sets it to `true`.
    pub(crate) fn is_switch(self) -> bool {
        matches!(
            self,
            Self::Local | Self::Barycentric | Self::Tensor | Self::Evaluator
        )
    }

    /// Whether the command line gives its value without a flag.
    pub(crate) fn is_positional(self) -> bool {
        matches!(self, Self::Conditions | Self::Points)
    }
}

/// The value that a word names.
pub(crate) fn choice<T: Copy>(what: &str, word: &str, choices: &[(T, &str)]) -> Result<T, Error> {
    let found = choices.iter().find(|(_, name)| *name == word);
    found
        .map(|(value, _)| *value)
        .ok_or_else(|| unknown(what, word, choices.iter().map(|(_, name)| *name)))
}

/// A count. One too large for the type is `usize::MAX`, so that the limit on it is what refuses it.
pub(crate) fn whole_number(text: &str) -> Result<usize, Error> {
    let digits = text.trim();
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Error::new("expected a whole number, 0 or more"));
    }
    Ok(digits.parse().unwrap_or(usize::MAX))
}

/// A number of bytes, such as `500M` or `4GiB`.
pub(super) fn byte_count(text: &str) -> Result<f64, Error> {
    let lower = text.trim().to_ascii_lowercase();
    let (number, unit) = lower.split_at(lower.find(char::is_alphabetic).unwrap_or(lower.len()));
    let unit = ["", "k", "m", "g", "t"]
        .iter()
        .position(|name| *name == unit.trim_end_matches(['i', 'b']));
    match (number.trim().parse::<f64>(), unit) {
        (Ok(number), Some(unit)) if number > 0.0 => Ok(number * 1024f64.powi(unit as i32)),
        _ => Err(Error::new("expected a size such as 500M or 4G")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_name_stands_at_the_index_of_its_variant() {
        assert!(Key::ALL.iter().all(|(key, name)| key.name() == *name));
        assert!(
            Family::ALL
                .iter()
                .all(|(family, name)| family.name() == *name)
        );
    }
}
