//! The punctuation with which a format streams exact rationals.

use num_bigint::Sign;

use super::decimal::Decimal;
use super::radix::Natural;

/// A row is `row_open`, cells joined by `separator`, and `row_close`; rows are joined by
/// `between_rows`. A cell stands between two `quote`s, and has its minus sign first.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Spelling {
    pub(crate) row_open: &'static str,
    pub(crate) separator: &'static str,
    pub(crate) row_close: &'static str,
    pub(crate) between_rows: &'static str,
    pub(crate) quote: &'static str,
    /// What stands before, between and after a numerator and a denominator other than 1.
    pub(crate) fraction: [&'static str; 3],
}

impl Spelling {
    pub(super) fn push_cell(
        &self,
        sign: Sign,
        numer: &Decimal,
        denom: &Decimal,
        text: &mut Vec<u8>,
    ) {
        push_mark(self.quote, text);
        if sign == Sign::Minus {
            text.push(b'-');
        }
        if denom.as_word() == Some(1) {
            numer.push_digits(text);
        } else {
            let [before, between, after] = self.fraction;
            push_mark(before, text);
            numer.push_digits(text);
            push_mark(between, text);
            denom.push_digits(text);
            push_mark(after, text);
        }
        push_mark(self.quote, text);
    }
}

/// Most marks have one byte or none, too few to pay for a call to `memcpy`.
fn push_mark(mark: &str, text: &mut Vec<u8>) {
    mark.bytes().for_each(|byte| text.push(byte));
}
