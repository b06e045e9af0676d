//! The fast path against elimination, and its kernels against `num-bigint`.

mod bases;
mod kernels;
mod streams;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(8),
        failure_persistence: None,
        ..Config::default()
    }
}
