//! A parallel projection that fits a scene into the picture.

use std::array::from_fn;
use std::fmt;
use std::str::FromStr;

use crate::Error;
use crate::surface::vector::{cross, dot};

/// The most room for the scene, in the units of the picture.
const ROOM: [f64; 2] = [1320.0, 1000.0];
/// The room around the scene. The axes stand to its left.
const MARGIN: f64 = 50.0;
const LEFT_MARGIN: f64 = 230.0;
/// The axes need this height.
const LEAST_HEIGHT: f64 = 260.0;

/// Where the eye is, in degrees: its azimuth from x towards y, and its elevation towards z.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::surface) struct View {
    azimuth: f64,
    elevation: f64,
}

impl Default for View {
    fn default() -> Self {
        Self {
            azimuth: -55.0,
            elevation: 25.0,
        }
    }
}

impl FromStr for View {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let angle = |text: &str| text.trim().parse().ok().filter(|a: &f64| a.abs() <= 360.0);
        match text.split_once(',').map(|(a, e)| (angle(a), angle(e))) {
            Some((Some(azimuth), Some(elevation))) => Ok(Self { azimuth, elevation }),
            _ => Err(Error::new(format!(
                "give an azimuth and an elevation in degrees, as in {}",
                Self::default()
            ))),
        }
    }
}

impl fmt::Display for View {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{}", self.azimuth, self.elevation)
    }
}

/// Takes points to `[right, down, nearness]`, all at one scale.
pub(super) struct Camera {
    axes: [[f64; 3]; 3],
    least: [f64; 3],
    /// The length in the scene of one unit of the picture.
    unit: f64,
    pub(super) size: [f64; 2],
}

impl Camera {
    pub(super) fn fitting<'a>(view: View, scene: impl Iterator<Item = &'a [f64; 3]>) -> Self {
        let [(sin_a, cos_a), (sin_e, cos_e)] =
            [view.azimuth, view.elevation].map(|angle| angle.to_radians().sin_cos());
        let (right, eye) = ([-sin_a, cos_a, 0.0], [cos_e * cos_a, cos_e * sin_a, sin_e]);
        let axes = [right, cross(&right, &eye), eye];
        let (mut least, mut most) = ([f64::INFINITY; 3], [f64::NEG_INFINITY; 3]);
        for point in scene {
            least = from_fn(|k| least[k].min(dot(&axes[k], point)));
            most = from_fn(|k| most[k].max(dot(&axes[k], point)));
        }
        let extent: [f64; 2] = from_fn(|k| most[k] - least[k]);
        let unit = (extent[0] / ROOM[0])
            .max(extent[1] / ROOM[1])
            .max(f64::MIN_POSITIVE);
        let size = [
            extent[0] / unit + LEFT_MARGIN + MARGIN,
            (extent[1] / unit + 2.0 * MARGIN).max(LEAST_HEIGHT),
        ];
        Self {
            axes,
            least,
            unit,
            size: size.map(|side| (side / 2.0).ceil() * 2.0),
        }
    }

    /// The direction in the picture of a direction in the scene.
    pub(super) fn turned(&self, direction: &[f64; 3]) -> [f64; 3] {
        self.axes.each_ref().map(|axis| dot(axis, direction))
    }

    pub(super) fn project(&self, point: &[f64; 3]) -> [f64; 3] {
        let turned = self.turned(point);
        from_fn(|k| (turned[k] - self.least[k]) / self.unit + [LEFT_MARGIN, MARGIN, 0.0][k])
    }
}
