//! Square roots of surds, where they are surds again.

use std::cmp::Ordering;
use std::sync::Arc;

use num_traits::Zero;

use super::{Surd, Tower};
use crate::{Field, Rational};

impl Surd {
    /// The square root; `None` if the value is negative, or if the root is no surd.
    ///
    /// ```
    /// use exact_poly::Surd;
    ///
    /// let x: Surd = "3 + 2*sqrt(2)".parse()?;
    /// assert_eq!(x.sqrt(), Some("1 + sqrt(2)".parse()?));
    /// assert_eq!("sqrt(2)".parse::<Surd>()?.sqrt(), None);
    /// # Ok::<(), exact_poly::ExprError>(())
    /// ```
    pub fn sqrt(&self) -> Option<Self> {
        self.sqrt_over(&mut Arc::clone(&self.tower))
    }

    /// [`sqrt`](Self::sqrt) of a value over `tower`, which gains the roots that it lacks.
    ///
    /// For x = a + b√g and n = √(x·x̄), √x = (x + n) / √(x + x̄ + 2n). If √x is a surd, then n
    /// needs only the generators before g, so both inner roots are simpler than the outer one.
    pub(crate) fn sqrt_over(&self, tower: &mut Arc<Tower>) -> Option<Self> {
        if self.sign() == Ordering::Less {
            return None;
        }
        let Some(top) = self.top() else {
            return Some(Self::root_of_rational(tower, &self.to_rational()?));
        };
        let conjugate = self.conjugate(top);
        let norm = self
            .times(&conjugate)
            .sqrt_over(tower)
            .filter(|n| n.top() < Some(top))?;
        let trace = (conjugate + self + &norm + &norm).sqrt_over(tower)?;
        Some(self.plus(&norm) * trace.inverse()?)
    }

    /// √(p/q) = √(p·q) / q, for a value that is not negative.
    pub(super) fn root_of_rational(tower: &mut Arc<Tower>, value: &Rational) -> Self {
        if value.is_zero() {
            return Self::zero();
        }
        let (factor, subset) = Tower::adjoin(tower, (value.numer() * value.denom()).magnitude());
        Self::single(
            tower,
            &(factor / Rational::from(value.denom().clone())),
            subset,
        )
    }
}
