//! Certified enclosures of the zeros of polynomials.

use super::Scope;
use crate::ball::Ball;
use crate::{Fault, Number, Polynomial, Rational};

const MAX_STEPS: usize = 60;

impl Scope {
    /// An enclosure of the simple zero that Newton's method reaches from `guess`.
    ///
    /// It is proved to hold a zero, by a change of sign. Which zero is the caller's to check:
    /// as many disjoint enclosures as the degree hold one each. An exact scope gives
    /// [`Fault::NotSurd`].
    ///
    /// ```
    /// let zero = exact_poly::Scope::enclosing(64).zero_near(&"t^3 - 2".parse()?, 1.3)?;
    /// assert_eq!(zero.to_digits(10).unwrap().to_string(), "1.259921050");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn zero_near(&mut self, polynomial: &Polynomial, guess: f64) -> Result<Number, Fault> {
        let wanted = self.precision.ok_or(Fault::NotSurd)?;
        self.has_enclosures = true;
        // Summing monomials cancels about as many bits as the coefficients spread over.
        let sizes = || {
            polynomial
                .coefficients()
                .iter()
                .map(|c| Ball::around(c, 32).magnitude())
        };
        let guard = 64
            + 2 * sizes()
                .max()
                .unwrap_or(0)
                .abs_diff(sizes().min().unwrap_or(0));
        let balls = |p: &Polynomial| -> Vec<Ball> {
            p.coefficients()
                .iter()
                .rev()
                .map(|c| Ball::around(c, wanted + guard))
                .collect()
        };
        let (function, slope) = (balls(polynomial), balls(&polynomial.derivative()));
        let value = |descending: &[Ball], x: &Ball| {
            descending
                .iter()
                .cloned()
                .reduce(|sum, c| sum.times(x).plus(&c))
                .ok_or(Fault::Undecided)
        };
        let mut x = Ball::around(&Rational::from_f64(guess).ok_or(Fault::Undecided)?, 64);
        for _ in 0..MAX_STEPS {
            x = x.centre(wanted + guard);
            let step =
                value(&function, &x)?.times(&value(&slope, &x)?.inverse().ok_or(Fault::Undecided)?);
            let error = 2 * step.magnitude();
            x = x.plus(&step.negated());
            if error < -(wanted as i64) {
                let (ball, [low, high]) = x.centre(wanted + guard).widened(-(wanted as i64));
                let signs = value(&function, &low)?
                    .sign()
                    .zip(value(&function, &high)?.sign());
                if signs.is_some_and(|(low, high)| low != high) {
                    return Ok(Number::enclosure(ball.with_precision(wanted)));
                }
            }
        }
        Err(Fault::Undecided)
    }
}
