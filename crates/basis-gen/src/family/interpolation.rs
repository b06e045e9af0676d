//! Lagrange and Hermite bases in closed form. They equal [`dual_basis`](super::dual_basis).

use exact_poly::{Field, Number, One, Polynomial, Rational, Zero};

use super::barycentric::weight;
use crate::error::counted;
use crate::fast::RationalBasis;
use crate::limits::{Cost, MAX_DEGREE, MAX_NODES, MAX_OUTPUT, admit_output, at_most};
use crate::nodes::{Stretched, restored};
use crate::{Basis, Error, Nodes};

/// The order of a Hermite basis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Grouping {
    /// All values, then all first derivatives, and so on.
    #[default]
    Derivative,
    /// Everything at the first node, then at the second, and so on.
    Node,
}

/// The polynomials of lowest degree with `Lᵢ(tⱼ) = δᵢⱼ`, one for each node.
///
/// ```
/// let nodes: basis_gen::Nodes = "uniform:2".parse()?;
/// assert_eq!(basis_gen::lagrange(&nodes)?.to_string(), "1 - t\nt");
/// # Ok::<(), basis_gen::Error>(())
/// ```
pub fn lagrange(nodes: &Nodes) -> Result<Basis, Error> {
    hermite(nodes, &[0], Grouping::default())
}

/// The basis that is dual to the values and derivatives at the nodes.
///
/// `orders` gives the highest derivative at each node, or one order for all.
///
/// ```
/// let basis = basis_gen::hermite(&"0,1".parse()?, &[2], basis_gen::Grouping::Node)?;
/// assert_eq!(basis.functions()[5].to_string(), "t^5/2 - t^4 + t^3/2");
/// # Ok::<(), basis_gen::Error>(())
/// ```
pub fn hermite(nodes: &Nodes, orders: &[usize], grouping: Grouping) -> Result<Basis, Error> {
    let problem = Interpolation::new(nodes, orders, grouping, MAX_OUTPUT)?;
    let Some(rational) = problem.rational() else {
        return problem.basis();
    };
    let row = |index| rational.row(index).into_iter().map(Number::from).collect();
    Basis::from_matrix(problem.cost.map(problem.rows.len(), row))
}

/// Nodes, the derivatives that are given at each, and the order of the rows.
pub(crate) struct Interpolation<'a> {
    nodes: &'a Nodes,
    stretched: Stretched,
    orders: Vec<usize>,
    /// The node and the derivative of each row.
    pub(crate) rows: Vec<(usize, usize)>,
    pub(crate) cost: Cost,
}

impl<'a> Interpolation<'a> {
    pub(crate) fn new(
        nodes: &'a Nodes,
        orders: &[usize],
        grouping: Grouping,
        max_output: f64,
    ) -> Result<Self, Error> {
        let count = nodes.values().len();
        let orders = match orders {
            [all] => vec![*all; count],
            _ if orders.len() == count => orders.to_vec(),
            _ => {
                let (orders, nodes) = (
                    counted(orders.len(), "derivative order"),
                    counted(count, "node"),
                );
                return Err(Error::new(format!(
                    "{orders} for {nodes}; give one for each node, or one for all"
                )));
            }
        };
        let highest = at_most(
            orders.iter().copied().max().unwrap_or(0),
            MAX_DEGREE,
            "the derivative order",
        )?;
        let size = at_most(
            orders.iter().sum::<usize>() + count,
            MAX_NODES,
            "the number of functions",
        )?;
        let mut rows: Vec<_> = (0..count)
            .flat_map(|node| (0..=orders[node]).map(move |k| (node, k)))
            .collect();
        if grouping == Grouping::Derivative {
            rows.sort_by_key(|&(node, order)| (order, node));
        }
        let stretched = nodes.stretched();
        // A derivative brings a sum over the other nodes, whose denominator is one more product.
        let factors = size - 1 + highest * count.saturating_sub(2);
        let cost = match nodes.rationals() {
            Some(_) => Cost::of(
                nodes.values(),
                size + highest * highest.max(2).ilog2() as usize,
                [size; 2],
                3.0,
            ),
            None => {
                Cost::of(&stretched.values, factors, [size; 2], 4.0 + highest as f64).admit()?
            }
        };
        admit_output(cost.bytes(), max_output)?;
        Ok(Self {
            nodes,
            stretched,
            orders,
            rows,
            cost,
        })
    }

    /// The rows by integer arithmetic, each when it is asked for, if the nodes are rational.
    pub(crate) fn rational(&self) -> Option<RationalBasis> {
        Some(RationalBasis::new(
            &self.nodes.rationals()?,
            &self.orders,
            self.rows.clone(),
        ))
    }

    /// The basis over any field. Each function is a combination of quotients of the master
    /// polynomial ∏(t − tⱼ)^mⱼ by powers of its own node's factor.
    pub(crate) fn basis(&self) -> Result<Basis, Error> {
        let counts: Vec<usize> = self.orders.iter().map(|order| order + 1).collect();
        let factors = self
            .stretched
            .values
            .iter()
            .zip(&counts)
            .flat_map(|(x, &m)| std::iter::repeat_n(x, m));
        let master: Polynomial<Number> = factors.map(Polynomial::vanishing_at).product();
        let powers = self.stretched.powers(self.rows.len());
        let mut by_node = self.cost.map(counts.len(), |node| {
            self.functions_at(node, &counts, &master, &powers)
        });
        let take = |&(node, order): &(usize, usize)| {
            std::mem::replace(&mut by_node[node][order], Polynomial::zero())
        };
        Basis::new(self.rows.iter().map(take).collect())
    }

    /// With W the master polynomial without this node x, and Σ cᵣ(t − x)ʳ the series of 1/W, the
    /// function of the k-th derivative is W · Σ cᵣ(t − x)^(k + r) / k!, up to degree m − 1.
    fn functions_at(
        &self,
        node: usize,
        counts: &[usize],
        master: &Polynomial<Number>,
        powers: &[Number],
    ) -> Vec<Polynomial<Number>> {
        let Stretched { values, factor } = &self.stretched;
        let mut quotients = vec![deflated(master, &values[node])];
        (1..counts[node]).for_each(|k| quotients.push(deflated(&quotients[k - 1], &values[node])));
        let series = relative_series(values, counts, node);
        let mut scale = weight(values, node, |other| counts[other]);
        let function = |order: usize| {
            if order > 0 {
                scale = &scale / (factor * Number::from(order as i64));
            }
            let terms = quotients[..counts[node] - order].iter().rev().zip(&series);
            let sum: Polynomial<Number> = terms.map(|(quotient, c)| quotient.scaled(c)).sum();
            restored(&sum, powers).scaled(&scale)
        };
        (0..counts[node]).map(function).collect()
    }
}

/// The series of W(x)/W(x + s) = ∏(1 − s/(tⱼ − x))^(−mⱼ), from power sums by Newton's identities.
fn relative_series(values: &[Number], counts: &[usize], node: usize) -> Vec<Number> {
    let mut power_sums = vec![Number::zero(); counts[node] - 1];
    for other in (0..values.len()).filter(|&other| other != node && counts[node] > 1) {
        let inverse = Number::one() / (&values[other] - &values[node]);
        let mut term = Number::from(counts[other] as i64);
        for sum in &mut power_sums {
            term *= &inverse;
            *sum += &term;
        }
    }
    let mut series = vec![Number::one()];
    for r in 1..counts[node] {
        let sum: Number = power_sums
            .iter()
            .zip(series.iter().rev())
            .map(|(p, c)| p * c)
            .sum();
        series.push(sum * Number::from(Rational::new(1, r)));
    }
    series
}

/// The quotient by t − root, by synthetic division, for a polynomial that has that root.
fn deflated(polynomial: &Polynomial<Number>, root: &Number) -> Polynomial<Number> {
    let coefficients = polynomial.coefficients();
    let mut quotient = coefficients[1..].to_vec();
    if !root.is_zero() {
        // The zeros that a node at 0 leaves are copied, since an enclosure would only come close.
        let zeros = coefficients.iter().take_while(|c| c.is_zero()).count();
        quotient[..zeros].fill(Number::zero());
        for k in (zeros + 1..quotient.len()).rev() {
            quotient[k - 1] = match root.as_symbolic() {
                // The lowest coefficient is a product, which division leaves factored.
                Some(_) if k == zeros + 1 => -(&coefficients[zeros] / root),
                _ => quotient[k - 1].plus(&(&quotient[k] * root)),
            };
        }
    }
    Polynomial::new(quotient)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_closed_form_over_any_field_equals_the_integer_path() {
        for (nodes, orders) in [
            ("0,1/3,-2,0.25", [0, 2, 1, 0]),
            ("7,1e-30,0,-1/9", [3, 0, 1, 1]),
        ] {
            let nodes: Nodes = nodes.parse().unwrap();
            let general = Interpolation::new(&nodes, &orders, Grouping::Node, MAX_OUTPUT)
                .unwrap()
                .basis();
            assert_eq!(
                general.unwrap(),
                hermite(&nodes, &orders, Grouping::Node).unwrap()
            );
        }
    }
}
