//! What would set off a lint that does not apply to a generated table.

use std::f64::consts;

/// Clippy's default limits.
const MAX_ARGUMENTS: usize = 7;
const MAX_LINES: usize = 100;
pub(super) const MAX_ARRAY_BYTES: usize = 16 * 1024;

/// What `clippy::approx_constant` looks for. The last two are the golden ratio and Euler's γ.
const KNOWN_CONSTANTS: [f64; 21] = [
    consts::E,
    consts::FRAC_1_PI,
    consts::FRAC_1_SQRT_2,
    consts::FRAC_2_PI,
    consts::FRAC_2_SQRT_PI,
    consts::FRAC_PI_2,
    consts::FRAC_PI_3,
    consts::FRAC_PI_4,
    consts::FRAC_PI_6,
    consts::FRAC_PI_8,
    consts::LN_2,
    consts::LN_10,
    consts::LOG2_10,
    consts::LOG2_E,
    consts::LOG10_2,
    consts::LOG10_E,
    consts::PI,
    consts::SQRT_2,
    consts::TAU,
    consts::GOLDEN_RATIO,
    consts::EULER_GAMMA,
];

pub(super) fn resembles_a_constant(literal: &str) -> bool {
    let place = literal
        .split_once('.')
        .map_or(0, |(_, decimals)| decimals.len().min(4));
    let near = |value: f64| {
        KNOWN_CONSTANTS
            .iter()
            .any(|known| (value - known).abs() < 0.1f64.powi(place as i32))
    };
    place > 1 && literal.parse().is_ok_and(near)
}

pub(super) fn has_a_long_run_of_digits(literal: &str) -> bool {
    literal
        .split(|c: char| !c.is_ascii_digit())
        .any(|run| run.len() > 5)
}

/// `letters` counts the single-letter variables of the body.
pub(super) fn lints_of_a_function(
    parameters: &[&String],
    letters: usize,
    body: &[String],
) -> [(bool, &'static str); 4] {
    let count =
        |wanted: fn(usize) -> bool| parameters.iter().filter(|name| wanted(name.len())).count();
    [
        (
            count(|length| length == 1) + letters > 4,
            "clippy::many_single_char_names",
        ),
        // Past x99, the steps look alike too.
        (
            count(|length| length > 3) > 0 || body.len() > 100,
            "clippy::similar_names",
        ),
        (
            parameters.len() > MAX_ARGUMENTS,
            "clippy::too_many_arguments",
        ),
        (body.len() > MAX_LINES, "clippy::too_many_lines"),
    ]
}
