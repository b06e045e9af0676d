//! The laws of the fields, and values that come from elsewhere.

mod fields;
mod polynomials;
mod rounding;
mod syntax;

use std::fmt::Debug;
use std::str::FromStr;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2006),
        failure_persistence: None,
        ..Config::default()
    }
}

fn read<T: FromStr<Err: Debug>>(text: &str) -> T {
    text.parse()
        .unwrap_or_else(|error| panic!("{text}: {error:?}"))
}
