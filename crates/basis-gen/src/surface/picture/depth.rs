//! Which points of a picture the surface hides.

/// The side of a pixel, in the units of the picture.
const PIXEL: f64 = 3.0;
/// A point this far behind the surface still lies on it.
const ON_SURFACE: f64 = 4.0;

/// How near the surface comes to the eye at each pixel. A point is `[right, down, nearness]`.
pub(super) struct Depths {
    nearest: Vec<Vec<f64>>,
}

impl Depths {
    pub(super) fn new([width, height]: [f64; 2], cells: &[[[f64; 3]; 4]]) -> Self {
        let row = vec![f64::NEG_INFINITY; pixel(width) + 2];
        let mut depths = Self {
            nearest: vec![row; pixel(height) + 2],
        };
        for &[a, b, c, d] in cells {
            depths.cover([a, b, c]);
            depths.cover([a, c, d]);
        }
        depths
    }

    fn cover(&mut self, [a, b, c]: [[f64; 3]; 3]) {
        let range = |k: usize| pixel(a[k].min(b[k]).min(c[k]))..=pixel(a[k].max(b[k]).max(c[k]));
        for (row, column) in range(1).flat_map(|row| range(0).map(move |column| (row, column))) {
            let [x, y] = [column, row].map(|index| index as f64 * PIXEL);
            let areas = [(b, c), (c, a), (a, b)]
                .map(|(p, q)| (p[0] - x) * (q[1] - y) - (q[0] - x) * (p[1] - y));
            let shares = areas.map(|area| area / areas.iter().sum::<f64>());
            if shares.iter().all(|share| (0.0..=1.0).contains(share)) {
                let nearest = &mut self.nearest[row][column];
                *nearest = nearest.max(shares[0] * a[2] + shares[1] * b[2] + shares[2] * c[2]);
            }
        }
    }

    /// Whether the surface is in front at all four pixels around the point. Asking all four keeps
    /// a curve that lies on a steep part from hiding behind that same part.
    pub(super) fn hides(&self, &[x, y, nearness]: &[f64; 3]) -> bool {
        let rows = self.nearest.iter().skip(pixel(y)).take(2);
        let mut around = rows.flat_map(|row| row.iter().skip(pixel(x)).take(2));
        around.all(|&surface| surface > nearness + ON_SURFACE)
    }
}

fn pixel(position: f64) -> usize {
    (position / PIXEL) as usize
}
