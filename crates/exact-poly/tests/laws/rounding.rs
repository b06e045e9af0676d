use exact_poly::{Number, Rational};
use pretty_assertions::assert_eq;
use proptest::prelude::*;

use crate::{read, seeded};

proptest! {
    #![proptest_config(seeded(2000))]

    /// The standard library reads and prints decimals with correct rounding.
    #[test]
    fn rounding_agrees_with_the_standard_library(digits in 1..u128::MAX, exponent in -370..310, count in 1..25usize) {
        for text in [format!("-{digits}e{exponent}"), format!("{digits}e{}", exponent / 4)] {
            let exact: Rational = read(&text);
            assert_eq!(exact.to_f64().to_bits(), read::<f64>(&text).to_bits());
            assert_eq!(exact.to_f32().to_bits(), read::<f32>(&text).to_bits());
            if let Some(float) = Rational::from_f64(exact.to_f64()) {
                let expected = format!("{:.*e}", count - 1, exact.to_f64());
                assert_eq!(read::<Rational>(&float.to_digits(count).to_string()), read(&expected));
            }
        }
    }
}

#[test]
fn ties_go_to_even_and_nothing_rounds_twice() {
    for (text, bits) in [
        ("1 + 2^-24 + 2^-60", 0x3f80_0001),
        ("1 + 2^-24", 0x3f80_0000),
        ("1 + 3*2^-24", 0x3f80_0002),
        ("2^-150", 0),
        ("2^-150 + 2^-300", 1),
        ("2^128 - 2^103 - 1", 0x7f7f_ffff),
        ("2^128 - 2^103", 0x7f80_0000),
    ] {
        assert_eq!(read::<Rational>(text).to_f32().to_bits(), bits, "{text}");
    }
}

#[test]
fn digits_are_significant_and_all_printed() {
    for (text, count, printed) in [
        ("0.9996", 3, "1.00"),
        ("999.5", 3, "1.00e3"),
        ("100", 3, "100"),
        ("2.5", 1, "2"),
        ("-1/30000", 2, "-0.000033"),
        ("1/3e7", 2, "3.3e-8"),
        ("0", 5, "0"),
        ("sqrt(2)", 30, "1.41421356237309504880168872421"),
        ("0.125 + sqrt(2)*1e-300", 2, "0.13"),
    ] {
        assert_eq!(
            read::<Number>(text).to_digits(count).unwrap().to_string(),
            printed
        );
    }
}
