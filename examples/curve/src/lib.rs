//! A Catmull-Rom spline in the plane, and its length, without one typed coefficient.
//!
//! ```
//! let points = [[0.0, 0.0], [3.0, 4.0], [6.0, 8.0], [9.0, 12.0]];
//! let spline = curve::Spline::new(&points, &curve::COMMITTED).unwrap();
//! assert_eq!(spline.at(0.5), [4.5, 6.0]);
//! assert!((spline.length() - 5.0).abs() < 1e-14);
//! ```

#![no_std]

/// Written by `basis-gen generate`, and committed.
mod tables;

/// Written by `build.rs`.
mod built {
    include!(concat!(env!("OUT_DIR"), "/tables.rs"));
}

/// The blending functions of a segment, their derivatives, and a quadrature rule on [0, 1].
pub struct Tables {
    blend: fn(f64) -> [f64; 4],
    slope: fn(f64) -> [f64; 4],
    nodes: [f64; 8],
    weights: [f64; 8],
}

/// The tables of the manifest.
pub const COMMITTED: Tables = Tables {
    blend: tables::spline_eval,
    slope: tables::slope_eval,
    nodes: tables::GAUSS_NODES[0],
    weights: tables::GAUSS_WEIGHTS[0],
};

/// The tables of the build script.
pub const BUILT: Tables = Tables {
    blend: built::spline_eval,
    slope: built::slope_eval,
    nodes: built::GAUSS_NODES[0],
    weights: built::GAUSS_WEIGHTS[0],
};

/// A curve through all of its points but the first and the last, which set the end tangents.
pub struct Spline<'a> {
    points: &'a [[f64; 2]],
    tables: &'a Tables,
}

impl<'a> Spline<'a> {
    /// `None` for fewer than four points.
    #[must_use]
    pub fn new(points: &'a [[f64; 2]], tables: &'a Tables) -> Option<Self> {
        (points.len() >= 4).then_some(Self { points, tables })
    }

    /// The point at `t`, which grows by 1 along each segment.
    #[must_use]
    pub fn at(&self, mut t: f64) -> [f64; 2] {
        let mut points = self.points;
        while t > 1.0 && points.len() > 4 {
            (t, points) = (t - 1.0, &points[1..]);
        }
        combine(points, (self.tables.blend)(t))
    }

    /// The integral of the speed, by Gauss's rule on each segment.
    #[must_use]
    pub fn length(&self) -> f64 {
        let Tables {
            slope,
            nodes,
            weights,
            ..
        } = self.tables;
        let mut length = 0.0;
        for segment in self.points.windows(4) {
            for (&node, weight) in nodes.iter().zip(weights) {
                let [x, y] = combine(segment, slope(node));
                length += weight * libm::hypot(x, y);
            }
        }
        length
    }
}

fn combine(points: &[[f64; 2]], weights: [f64; 4]) -> [f64; 2] {
    [0, 1].map(|axis| {
        points
            .iter()
            .zip(weights)
            .map(|(point, weight)| point[axis] * weight)
            .sum()
    })
}
