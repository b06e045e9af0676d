//! The points, tangents and twists from which a surface is made.

use exact_poly::{Number, Scope};

use super::{Direction, Method};
use crate::error::counted;
use crate::input::NetCells;
use crate::{Error, Written};

/// Vectors indexed `[i][j]`, with `None` where there is none.
type Grid = Vec<Vec<Option<[Number; 3]>>>;

/// A rectangle of points indexed `[i][j]`, with `i` along t, and any tangents and twists at them.
#[derive(Clone, Debug)]
pub struct Net {
    /// By the order of the derivative in t and then in u: `[0][0]` are the points, and `[1][1]`
    /// the twists. All four have the same shape.
    data: [[Grid; 2]; 2],
}

impl Net {
    /// A net of points alone. All rows must have the same length.
    pub fn new(points: Vec<Vec<[Number; 3]>>) -> Result<Self, Error> {
        let width = points.iter().map(Vec::len).max().unwrap_or(0);
        if width == 0 {
            return Err(Error::new("the net has no points"));
        }
        let none = vec![vec![None; width]; points.len()];
        let data = [[none.clone(), none.clone()], [none.clone(), none]];
        Self { data }.with([0, 0], points)
    }

    /// The net with the derivative along a direction at each point, which Hermite patches need.
    pub fn with_tangents(
        self,
        along: Direction,
        tangents: Vec<Vec<[Number; 3]>>,
    ) -> Result<Self, Error> {
        self.with(along.pair(1, 0), tangents)
    }

    /// The net with the mixed derivative at each point. Without, they are zero.
    pub fn with_twists(self, twists: Vec<Vec<[Number; 3]>>) -> Result<Self, Error> {
        self.with([1, 1], twists)
    }

    fn with(mut self, orders: [usize; 2], vectors: Vec<Vec<[Number; 3]>>) -> Result<Self, Error> {
        let [m, n] = self.size();
        if vectors.len() != m || vectors.iter().any(|row| row.len() != n) {
            let (rows, row) = (counted(m, "row"), counted(n, noun(orders)));
            return Err(Error::new(format!("the net needs {rows} of {row} each")));
        }
        let row = |row: Vec<[Number; 3]>| row.into_iter().map(Some).collect();
        self.data[orders[0]][orders[1]] = vectors.into_iter().map(row).collect();
        Ok(self)
    }

    pub(super) fn evaluate(cells: &NetCells, scope: &mut Scope) -> Result<Self, Error> {
        let mut vector = |[x, y, z]: &[Written; 3]| -> Result<_, Error> {
            Ok([x.evaluate(scope)?, y.evaluate(scope)?, z.evaluate(scope)?])
        };
        let mut grid = |cells: &Vec<Vec<Option<[Written; 3]>>>| -> Result<Grid, Error> {
            (cells.iter())
                .map(|row| {
                    row.iter()
                        .map(|cell| cell.as_ref().map(&mut vector).transpose())
                        .collect()
                })
                .collect()
        };
        let data = [
            [grid(&cells.points)?, grid(&cells.u_tangents)?],
            [grid(&cells.t_tangents)?, grid(&cells.twists)?],
        ];
        Ok(Self { data })
    }

    /// The number of points along t and along u.
    pub fn size(&self) -> [usize; 2] {
        let points = &self.data[0][0];
        [points.len(), points[0].len()]
    }

    /// The derivative of the given orders in t and u at a point; `[0, 0]` is the point itself.
    pub(super) fn get(&self, [i, j]: [usize; 2], orders: [usize; 2]) -> Option<&[Number; 3]> {
        self.data[orders[0]][orders[1]][i][j].as_ref()
    }

    /// Every coordinate, those of the points first.
    pub(super) fn numbers(&self) -> impl Iterator<Item = &Number> {
        self.data
            .iter()
            .flatten()
            .flatten()
            .flatten()
            .flatten()
            .flatten()
    }

    /// Whether a method uses a point: Coons patches use only those on the edges.
    pub(super) fn uses(&self, method: Method, index: [usize; 2]) -> bool {
        method != Method::Coons
            || index
                .iter()
                .zip(self.size())
                .any(|(&k, n)| k == 0 || k == n - 1)
    }

    /// Refuses a net that lacks a point or a tangent that the methods need.
    pub(super) fn admit(&self, methods: [Method; 2]) -> Result<(), Error> {
        self.complete(methods[0], [0, 0])?;
        for along in Direction::BOTH
            .into_iter()
            .filter(|&d| methods[d] == Method::Hermite)
        {
            let [in_t, in_u] = along.pair(1, 0);
            if self.data[in_t][in_u].iter().flatten().all(Option::is_none) {
                return Err(Error::new(format!(
                    "hermite needs tangents along {along}, and the net has none; \
                     add the columns x{along},y{along},z{along}, or use lagrange or mixed along {along}"
                )));
            }
            self.complete(Method::Hermite, [in_t, in_u])?;
        }
        Ok(())
    }

    fn complete(&self, method: Method, orders: [usize; 2]) -> Result<(), Error> {
        let [m, n] = self.size();
        let mut missing = (0..m)
            .flat_map(|i| (0..n).map(move |j| [i, j]))
            .filter(|&index| self.uses(method, index) && self.get(index, orders).is_none());
        let Some([i, j]) = missing.next() else {
            return Ok(());
        };
        let others = match missing.count() {
            0 => String::new(),
            count => format!(", and lacks {count} more"),
        };
        Err(Error::new(format!(
            "the {m}×{n} net has no {} at i = {i}, j = {j}{others}",
            noun(orders)
        )))
    }
}

fn noun([in_t, in_u]: [usize; 2]) -> &'static str {
    [["point", "u tangent"], ["t tangent", "twist"]][in_t][in_u]
}
