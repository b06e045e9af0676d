//! The fast path's kernels, each beside the `num-bigint` call that it stands for, and whole tables
//! without the cost of a process. Run with `cargo bench -p basis-gen`.

// The kernels are private to the library, so their files are compiled into this program too.
#![allow(dead_code)]

#[path = "../src/fast/conversion.rs"]
mod conversion;
#[path = "../src/fast/decimal.rs"]
mod decimal;
#[path = "../src/fast/digits.rs"]
mod digits;
#[path = "../src/fast/limbs.rs"]
mod limbs;
#[path = "../src/fast/modulus.rs"]
mod modulus;
#[path = "../src/fast/radix.rs"]
mod radix;

use basis_gen::Request;
use divan::{Bencher, black_box};
use num_bigint::BigUint;
use num_integer::Integer;

use conversion::PowerTable;
use decimal::Decimal;
use modulus::Moduli;
use radix::{Natural, Radix};

/// About the length of a numerator on 100, 500 and 1500 uniform nodes.
const DIGITS: [u32; 3] = [200, 1200, 4500];
const WORDS: [u64; 4] = [(1 << 59) + 1, (1 << 58) + 1, (1 << 57) + 1, (1 << 56) + 1];

fn main() {
    divan::main();
}

/// A number with this many decimal digits and no pattern in them.
fn number(digits: u32) -> BigUint {
    BigUint::from(13u8).pow(digits) % BigUint::from(10u8).pow(digits)
}

fn in_decimal(value: BigUint) -> Decimal {
    PowerTable::new(0).convert(value)
}

#[divan::bench(args = DIGITS)]
fn print(bencher: Bencher, digits: u32) {
    let (value, mut text) = (in_decimal(number(digits)), Vec::new());
    bencher.bench_local(|| {
        text.clear();
        black_box(&value).push_digits(black_box(&mut text));
    });
}

#[divan::bench(args = DIGITS)]
fn print_with_num_bigint(bencher: Bencher, digits: u32) {
    let value = number(digits);
    bencher.bench_local(|| black_box(&value).to_string());
}

#[divan::bench(args = DIGITS)]
fn convert(bencher: Bencher, digits: u32) {
    let (limbs, mut target) = (number(digits).to_u64_digits(), Decimal::default());
    let table = PowerTable::new(64 * limbs.len());
    bencher.bench_local(|| table.assign(black_box(&mut target), black_box(&limbs)));
}

#[divan::bench(args = DIGITS)]
fn multiply_halves(bencher: Bencher, digits: u32) {
    let (half, mut target) = (in_decimal(number(digits / 2)), Decimal::default());
    bencher.bench_local(|| black_box(&mut target).set_product(black_box(&half), &half));
}

#[divan::bench(args = DIGITS)]
fn divide_by_a_word(bencher: Bencher, digits: u32) {
    let value = in_decimal(number(digits) * WORDS[0]);
    bencher
        .with_inputs(|| value.clone())
        .bench_local_refs(|value| value.divide_exactly(black_box(WORDS[0])));
}

#[divan::bench(args = DIGITS)]
fn four_remainders(bencher: Bencher, digits: u32) {
    let (limbs, moduli) = (number(digits).to_u64_digits(), Moduli::new(WORDS));
    bencher.bench_local(|| black_box(&moduli).residues(black_box(&limbs)));
}

#[divan::bench(args = DIGITS)]
fn four_remainders_with_num_bigint(bencher: Bencher, digits: u32) {
    let value = number(digits);
    bencher.bench_local(|| WORDS.map(|word| black_box(&value) % black_box(word)));
}

#[divan::bench(args = DIGITS)]
fn gcd(bencher: Bencher, digits: u32) {
    let (a, b) = (number(digits), number(digits + 1));
    bencher.bench_local(|| exact_poly::gcd(black_box(&a), &b));
}

#[divan::bench(args = DIGITS)]
fn gcd_with_num_bigint(bencher: Bencher, digits: u32) {
    let (a, b) = (number(digits), number(digits + 1));
    bencher.bench_local(|| black_box(&a).gcd(&b));
}

#[divan::bench(sample_count = 20, args = [
    "lagrange --nodes uniform:10",
    "lagrange --nodes uniform:100",
    "hermite --nodes uniform:50",
    "hermite --nodes uniform:20 --derivatives 4",
])]
fn table_as_csv(bencher: Bencher, command: &str) {
    let request: Request = format!("{command} --format csv").parse().unwrap();
    bencher.bench_local(|| {
        request
            .table()
            .unwrap()
            .write(&mut std::io::sink())
            .unwrap()
    });
}
