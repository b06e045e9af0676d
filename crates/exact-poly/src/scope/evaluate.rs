//! The walk from an expression to a number or a polynomial.

use num_traits::{One, ToPrimitive, Zero};

use super::{MAX_BITS, MAX_DEGREE, MAX_TERMS, Scope};
use crate::field::try_power;
use crate::number::Value;
use crate::{
    Bivariate, Expr, ExprError, ExprKind, Factor, Fault, Field, Number, Polynomial, Rational,
    RationalFunction, Size,
};

/// One product of polynomials may take this many products of words, about a second's work.
const MAX_PRODUCT_WORK: f64 = 1e7;

impl Scope {
    /// The value of an expression, which is never undefined.
    pub fn evaluate(&mut self, expr: &Expr) -> Result<Number, ExprError> {
        let at = |fault| ExprError::of(fault, expr.span());
        let value = match expr.kind() {
            ExprKind::Literal(literal) => literal.value().into(),
            ExprKind::Name(name) => match self.definitions.get(name) {
                Some(value) => value.clone(),
                None => RationalFunction::symbol(name).into(),
            },
            ExprKind::Negative(inner) => return Ok(-self.evaluate(inner)?),
            ExprKind::Sum(terms) => return self.sum(terms, expr),
            ExprKind::Product(factors) => {
                return factors
                    .iter()
                    .try_fold(Number::one(), |product, (role, factor)| {
                        let factor = self.factor(*role, factor)?;
                        self.checked(product * factor).map_err(at)
                    });
            }
            ExprKind::Power(base, exponent) => {
                let (base, exponent) = (self.evaluate(base)?, self.evaluate(exponent)?);
                self.power(&base, &exponent).map_err(at)?
            }
            ExprKind::Sqrt(inner) => {
                let square = self.evaluate(inner)?;
                self.sqrt(&square).map_err(at)?
            }
        };
        self.checked(value).map_err(at)
    }

    /// An expression as a polynomial in `variable`, whose coefficients may hold roots or symbols.
    ///
    /// ```
    /// let p = exact_poly::Scope::exact().polynomial(&"(t - h)^2/h".parse()?, "t")?;
    /// assert_eq!(p.to_string(), "t^2/h - 2*t + h");
    /// # Ok::<(), exact_poly::ExprError>(())
    /// ```
    pub fn polynomial(
        &mut self,
        expr: &Expr,
        variable: &str,
    ) -> Result<Polynomial<Number>, ExprError> {
        Ok(self.bivariate(expr, ["", variable])?.at(&Number::zero()))
    }

    /// An expression as a polynomial in two variables.
    pub fn bivariate(
        &mut self,
        expr: &Expr,
        variables: [&str; 2],
    ) -> Result<Bivariate<Number>, ExprError> {
        let at = |fault| ExprError::of(fault, expr.span());
        if !mentions(expr, variables) {
            return self.evaluate(expr).map(Bivariate::constant);
        }
        let value = match expr.kind() {
            ExprKind::Name(name) => {
                let [t, u] = variables.map(|v| Polynomial::monomial(usize::from(v == name)));
                Bivariate::outer(&t, &u)
            }
            ExprKind::Negative(inner) => -self.bivariate(inner, variables)?,
            ExprKind::Sum(terms) => terms
                .iter()
                .map(|term| self.bivariate(term, variables))
                .sum::<Result<_, _>>()?,
            ExprKind::Product(factors) => {
                factors
                    .iter()
                    .try_fold(Bivariate::one(), |product, (role, e)| {
                        let factor = match role {
                            Factor::Times => self.bivariate(e, variables)?,
                            Factor::Over if mentions(e, variables) => {
                                return Err(at(Fault::NotPolynomial));
                            }
                            Factor::Over => Bivariate::constant(self.factor(*role, e)?),
                        };
                        self.product(&product, &factor).map_err(at)
                    })?
            }
            ExprKind::Power(base, exponent) if !mentions(exponent, variables) => {
                let (base, exponent) = (self.bivariate(base, variables)?, self.evaluate(exponent)?);
                let whole = exponent
                    .as_rational()
                    .filter(|e| e.is_integer() && !e.is_negative());
                let count = whole.ok_or(at(Fault::NotPolynomial))?.numer().to_usize();
                let count = count
                    .filter(|&count| count <= MAX_DEGREE)
                    .ok_or(at(Fault::DegreeTooHigh))?;
                try_power(&base, count, |a, b| self.product(a, b)).map_err(at)?
            }
            _ => return Err(at(Fault::NotPolynomial)),
        };
        let fault = value.terms().find_map(|(_, c)| c.fault());
        fault.map_or(Ok(value), |fault| Err(at(fault)))
    }

    /// Adds in halves, so that a long polynomial is not copied once for each of its terms.
    fn sum(&mut self, terms: &[Expr], whole: &Expr) -> Result<Number, ExprError> {
        if let [only] = terms {
            return self.evaluate(only);
        }
        let (left, right) = terms.split_at(terms.len() / 2);
        let (left, right) = (self.sum(left, whole)?, self.sum(right, whole)?);
        let sum = left.plus_within(&right, MAX_TERMS as f64);
        self.checked(sum)
            .map_err(|fault| ExprError::of(fault, whole.span()))
    }

    /// A factor's value, inverted if it divides.
    fn factor(&mut self, role: Factor, expr: &Expr) -> Result<Number, ExprError> {
        let value = self.evaluate(expr)?;
        match role {
            Factor::Times => Ok(value),
            Factor::Over => self
                .inverse(&value)
                .map_err(|fault| ExprError::of(fault, expr.span())),
        }
    }

    fn inverse(&self, value: &Number) -> Result<Number, Fault> {
        // The inverse of a surd with n terms can be 2ⁿ times as long, up to the size of its field.
        let Size { terms, bits, .. } = value.size();
        let growth = terms.min(self.roots() as f64).exp2();
        if terms > 1.0 && value.as_symbolic().is_none() && growth * growth * bits > MAX_TOTAL_BITS {
            return Err(Fault::TooManyDigits);
        }
        value.inverse().ok_or(Fault::DivisionByZero)
    }

    fn power(&mut self, base: &Number, exponent: &Number) -> Result<Number, Fault> {
        let exponent = exponent.as_rational().ok_or(Fault::Exponent)?;
        let mut base = match exponent.denom().to_u8() {
            Some(1) => base.clone(),
            Some(2) => self.sqrt(base)?,
            _ => return Err(Fault::Exponent),
        };
        if exponent.is_negative() {
            base = self.inverse(&base)?;
        }
        let count = exponent.numer().magnitude();
        // The powers of 0, 1 and −1 repeat, so any exponent is fine for them.
        let repeats = base
            .as_rational()
            .is_some_and(|b| b.is_zero() || b.abs() == Rational::one());
        let count = match count.to_u32() {
            Some(count) => count as usize,
            None if repeats => 2 + usize::from(count.bit(0)),
            None => return Err(Fault::TooManyDigits),
        };
        try_power(&base, count, |a, b| self.checked(a * b))
    }

    fn product(
        &mut self,
        a: &Bivariate<Number>,
        b: &Bivariate<Number>,
    ) -> Result<Bivariate<Number>, Fault> {
        let degrees = [0, 1].map(|axis| a.degrees()[axis] + b.degrees()[axis]);
        if degrees[0] + degrees[1] > MAX_DEGREE {
            return Err(Fault::DegreeTooHigh);
        }
        let words = |p: &Bivariate<Number>| -> f64 {
            p.terms()
                .map(|(_, c)| c.size())
                .map(|size| size.terms * (1.0 + size.bits / 256.0))
                .sum()
        };
        if words(a) * words(b) > MAX_PRODUCT_WORK {
            return Err(Fault::TooManyTerms);
        }
        let product = a * b;
        product.terms().try_for_each(|(_, c)| self.check(c))?;
        Ok(product)
    }

    fn checked(&mut self, value: Number) -> Result<Number, Fault> {
        self.check(&value).map(|()| value)
    }

    /// Holds every intermediate value to the limits, so that no single step can run away.
    fn check(&mut self, value: &Number) -> Result<(), Fault> {
        let Size {
            terms,
            bits,
            degree,
        } = value.size();
        let length = match &value.0 {
            Value::Enclosure(ball) if ball.sign().is_some() => ball.magnitude().unsigned_abs(),
            Value::Enclosure(_) => 0,
            _ => bits as u64,
        };
        self.longest_input = self.longest_input.max(length);
        if let Some(fault) = value.fault() {
            Err(fault)
        } else if degree > MAX_DEGREE as f64 {
            Err(Fault::DegreeTooHigh)
        } else if terms > MAX_TERMS as f64 {
            Err(Fault::TooManyTerms)
        } else if bits > MAX_BITS as f64 || terms * bits > MAX_TOTAL_BITS {
            Err(Fault::TooManyDigits)
        } else {
            Ok(())
        }
    }
}

/// The most bits in all the terms of one value together.
const MAX_TOTAL_BITS: f64 = 5e7;

fn mentions(expr: &Expr, variables: [&str; 2]) -> bool {
    match expr.kind() {
        ExprKind::Name(name) => variables.contains(&name.as_str()),
        _ => expr
            .operands()
            .into_iter()
            .any(|operand| mentions(operand, variables)),
    }
}
