//! A linear scale with round ticks.

use crate::Error;

pub(super) struct Axis {
    values: [f64; 2],
    pixels: [f64; 2],
}

impl Axis {
    /// The axis that shows all the values, with a share of their range to spare at each end.
    pub(super) fn covering(
        values: impl Iterator<Item = f64>,
        pixels: [f64; 2],
        margin: f64,
    ) -> Result<Self, Error> {
        let [low, high] = values.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], x| {
            [low.min(x), high.max(x)]
        });
        let spare = if low == high {
            low.abs().max(1.0)
        } else {
            margin * (high - low)
        };
        let values = [low - spare, high + spare];
        let range = values[1] - values[0];
        if !(range.is_normal() && range > 1e-12 * low.abs()) {
            return Err(Error::new(
                "these values are too large or too close together to plot; move or rescale the nodes",
            ));
        }
        Ok(Self { values, pixels })
    }

    pub(super) fn pixel(&self, value: f64) -> f64 {
        let share = (value - self.values[0]) / (self.values[1] - self.values[0]);
        self.pixels[0] + share * (self.pixels[1] - self.pixels[0])
    }

    /// Three to eight multiples of 1, 2 or 5 times a power of ten, with their labels.
    pub(super) fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let [low, high] = self.values;
        let exponent = ((high - low) / 7.5).log10().floor() as i32;
        let spelled =
            move |multiple: i64| format!("{multiple}e{exponent}").parse().unwrap_or(0.0_f64);
        let step = [1, 2, 5]
            .into_iter()
            .find(|&step| (high - low) / spelled(step) <= 7.5)
            .unwrap_or(10);
        let [first, last] = [low, high].map(|end| end / spelled(step));
        ((first - 1e-3).ceil() as i64..=(last + 1e-3).floor() as i64).map(move |count| {
            let value = spelled(count * step);
            let plain = value == 0.0 || (1e-4..1e6).contains(&value.abs());
            (
                value,
                if plain {
                    value.to_string()
                } else {
                    format!("{value:e}")
                },
            )
        })
    }
}
