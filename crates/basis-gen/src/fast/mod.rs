//! Lagrange and Hermite bases on rational nodes, a row at a time.

use std::io::{self, Write};

use exact_poly::{Matrix, Polynomial, Rational};

#[derive(Clone, Debug)]
pub(crate) struct RationalBasis(Vec<Vec<Rational>>);

pub(crate) struct Spelling {
    pub(crate) row_open: &'static str,
    pub(crate) separator: &'static str,
    pub(crate) row_close: &'static str,
    pub(crate) between_rows: &'static str,
    pub(crate) quote: &'static str,
    pub(crate) fraction: [&'static str; 3],
}

impl RationalBasis {
    pub(crate) fn new(nodes: &[Rational], _: &[usize], rows: Vec<(usize, usize)>) -> Self {
        let n = rows.len();
        let system = Matrix::from_fn(n, n, |j, i| {
            Polynomial::monomial(n - 1 - j)
                .nth_derivative(rows[i].1)
                .evaluate(&nodes[rows[i].0])
        });
        Self(
            system
                .inverse()
                .expect("the nodes are distinct")
                .into_rows(),
        )
    }

    pub(crate) fn row(&self, index: usize) -> Vec<Rational> {
        self.0[index].clone()
    }

    pub(crate) fn write(
        &self,
        s: &Spelling,
        out: &mut (dyn Write + Send),
        on_row: &(dyn Fn() + Sync),
    ) -> io::Result<()> {
        let ([open, bar, close], quote) = (s.fraction, s.quote);
        let cell = |x: &Rational| match (x.is_integer(), if x.is_negative() { "-" } else { "" }) {
            (true, _) => format!("{quote}{x}{quote}"),
            (false, sign) => format!(
                "{quote}{sign}{open}{}{bar}{}{close}{quote}",
                x.abs().numer(),
                x.denom()
            ),
        };
        for (index, row) in self.0.iter().enumerate() {
            let cells = row.iter().map(cell).collect::<Vec<_>>().join(s.separator);
            write!(
                out,
                "{}{}{cells}{}",
                if index == 0 { "" } else { s.between_rows },
                s.row_open,
                s.row_close
            )?;
            on_row();
        }
        Ok(())
    }
}
