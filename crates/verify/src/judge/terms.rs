//! A polynomial in any number of variables, as the coefficients of its monomials.

use std::collections::BTreeMap;

use exact_poly::{Bivariate, Expr, ExprError, ExprKind, Factor, Number, Scope, Zero};

use super::Printed;

/// The exponent of each variable.
type Powers = Vec<usize>;

/// A polynomial in named variables. No coefficient is zero, or depends on a variable.
#[derive(Clone, Debug)]
pub(crate) struct Terms {
    variables: Vec<String>,
    coefficients: BTreeMap<Powers, Number>,
}

impl Terms {
    /// The sum of `terms`, each with an exponent for every variable.
    pub(crate) fn new(
        variables: &[impl AsRef<str>],
        terms: impl IntoIterator<Item = (Powers, Number)>,
    ) -> Self {
        let variables = variables
            .iter()
            .map(|name| name.as_ref().to_owned())
            .collect();
        let mut sum = Self {
            variables,
            coefficients: BTreeMap::new(),
        };
        terms
            .into_iter()
            .for_each(|(powers, coefficient)| sum.add(powers, coefficient));
        sum
    }

    pub(crate) fn of_bivariate(polynomial: &Bivariate<Number>, variables: [&str; 2]) -> Self {
        Self::new(
            &variables,
            polynomial.terms().map(|(k, c)| (k.to_vec(), c.clone())),
        )
    }

    /// A number whose symbols include the variables.
    pub(crate) fn of_number(value: Number, variables: &[String]) -> Result<Self, ExprError> {
        let mut terms = Self::new(variables, []);
        terms.expand(vec![0; variables.len()], value)?;
        Ok(terms)
    }

    pub(crate) fn variables(&self) -> &[String] {
        &self.variables
    }

    pub(crate) fn powers(&self) -> impl Iterator<Item = &[usize]> {
        self.coefficients.keys().map(Vec::as_slice)
    }

    pub(crate) fn coefficient(&self, powers: &[usize]) -> Number {
        self.coefficients
            .get(powers)
            .cloned()
            .unwrap_or_else(Number::zero)
    }

    /// `t^2*u`, or `1`.
    pub(crate) fn monomial(&self, powers: &[usize]) -> String {
        let factors = self
            .variables
            .iter()
            .zip(powers)
            .filter_map(|(name, power)| match power {
                0 => None,
                1 => Some(name.clone()),
                _ => Some(format!("{name}^{power}")),
            });
        factors
            .reduce(|a, b| format!("{a}*{b}"))
            .unwrap_or_else(|| "1".to_owned())
    }

    fn add(&mut self, powers: Powers, coefficient: Number) {
        let sum = self.coefficient(&powers) + coefficient;
        match sum.is_zero() {
            true => self.coefficients.remove(&powers),
            false => self.coefficients.insert(powers, sum),
        };
    }

    /// Adds a term whose coefficient may still hold variables, taking them out one by one.
    fn expand(&mut self, powers: Powers, coefficient: Number) -> Result<(), ExprError> {
        let symbols = coefficient
            .as_symbolic()
            .map(|f| f.symbols())
            .unwrap_or_default();
        let Some(index) = self
            .variables
            .iter()
            .position(|name| symbols.contains(name))
        else {
            self.add(powers, coefficient);
            return Ok(());
        };
        let spelled = coefficient.to_string().parse()?;
        let polynomial = Scope::exact().polynomial(&spelled, &self.variables[index])?;
        for (power, coefficient) in polynomial.coefficients().iter().enumerate() {
            let mut powers = powers.clone();
            powers[index] += power;
            self.expand(powers, coefficient.clone())?;
        }
        Ok(())
    }

    /// The coefficients of `text` in the same variables. One that is printed as such keeps its
    /// spelling.
    pub(crate) fn read_alike(
        &self,
        text: &str,
        scope: &mut Scope,
    ) -> Result<BTreeMap<Powers, Printed>, ExprError> {
        let expr: Expr = text.parse()?;
        let name = |index: usize| self.variables.get(index).map_or("", String::as_str);
        let mut read = Self::new(&self.variables, []);
        for (powers, coefficient) in scope.bivariate(&expr, [name(0), name(1)])?.terms() {
            let mut powers = powers.to_vec();
            powers.resize(self.variables.len(), 0);
            read.expand(powers, coefficient.clone())?;
        }

        let mut coefficients = BTreeMap::new();
        let terms = match expr.kind() {
            ExprKind::Sum(terms) => &terms[..],
            _ => std::slice::from_ref(&expr),
        };
        for (powers, spelling) in terms.iter().map(|term| self.split(term, text)) {
            // Another term may add to the same monomial, and then neither is its coefficient.
            let whole = |printed: &Printed| *printed.value() == read.coefficient(&powers);
            if let Some(printed) = Printed::new(&spelling, scope).ok().filter(whole) {
                coefficients.insert(powers, printed);
            }
        }
        for (powers, value) in read.coefficients {
            coefficients
                .entry(powers)
                .or_insert_with(|| Printed::worked_out(value));
        }
        Ok(coefficients)
    }

    /// A term as its monomial and the text of the rest: `-3*t^2/4` is t² and `-3/4`.
    fn split(&self, term: &Expr, text: &str) -> (Powers, String) {
        let (sign, term) = match term.kind() {
            ExprKind::Negative(inner) => ("-", &**inner),
            _ => ("", term),
        };
        let factors = match term.kind() {
            ExprKind::Product(factors) => factors.iter().map(|(role, e)| (*role, e)).collect(),
            _ => vec![(Factor::Times, term)],
        };
        let (mut powers, mut rest) = (vec![0; self.variables.len()], String::new());
        for (role, factor) in factors {
            match (role, self.power_of_variable(factor)) {
                (Factor::Times, Some((index, power))) => powers[index] += usize::from(power),
                (Factor::Times, None) => rest += &format!("*{}", &text[factor.span()]),
                (Factor::Over, _) => rest += &format!("/{}", &text[factor.span()]),
            }
        }
        match rest.strip_prefix('*') {
            Some(rest) => (powers, format!("{sign}{rest}")),
            None => (powers, format!("{sign}1{rest}")),
        }
    }

    fn power_of_variable(&self, factor: &Expr) -> Option<(usize, u16)> {
        let (base, power) = match factor.kind() {
            ExprKind::Power(base, exponent) => (&**base, exponent.to_string().parse().ok()?),
            _ => (factor, 1),
        };
        let ExprKind::Name(name) = base.kind() else {
            return None;
        };
        Some((
            self.variables
                .iter()
                .position(|variable| variable == name)?,
            power,
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::judge::{Judgement, Verdict};

    fn judged(printed: &str, exact: &str, variables: &[&str]) -> Judgement {
        let variables: Vec<_> = variables.iter().map(|&name| name.to_owned()).collect();
        let exact = Terms::of_number(exact.parse().unwrap(), &variables).unwrap();
        Judgement::of_polynomial(printed, &exact, &mut Scope::exact()).unwrap()
    }

    #[test]
    fn each_coefficient_keeps_its_own_digits() {
        let exact = "x^2*y/3 - 2*y/3 + 1";
        let rounded = judged("1 + 0.33*x^2*y - y*0.6667", exact, &["x", "y"]);
        assert_eq!(rounded.verdict(), Verdict::Rounded);

        let refuted = judged("0.330*x^2*y - 4*y/6 + x", exact, &["x", "y"]);
        let wrong = refuted.wrong.iter();
        let found: Vec<_> = wrong
            .map(|w| (w.term.as_deref().unwrap(), &*w.printed))
            .collect();
        assert_eq!(found, [("x^2*y", "0.330"), ("x", "1"), ("1", "0")]);
    }

    #[test]
    fn products_are_multiplied_out_in_any_number_of_variables() {
        let judgement = judged(
            "(a - h)*(b - h)*(c + h)",
            "(a - h)*(b - h)*(c - h)",
            &["a", "b", "c"],
        );
        assert_eq!((judgement.compared, judgement.wrong.len()), (8, 4));
    }
}
