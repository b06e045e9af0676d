use exact_poly::{Expr, Number, Polynomial};
use pretty_assertions::assert_eq;

use crate::read;

#[test]
fn operators_bind_as_in_mathematics() {
    for (text, value) in [
        ("-2^2", "-4"),
        ("2^3^2", "512"),
        ("2**-1", "1/2"),
        ("1 - 2 - 3", "-4"),
        ("12/2/3", "2"),
        ("1 - -2*-3", "-5"),
        ("−1.5e−2", "-3/200"),
        (".5 + 5.", "11/2"),
        ("8^(3/2)", "16*sqrt(2)"),
        ("(-1)^(10^20 + 1)", "-1"),
    ] {
        assert_eq!(read::<Number>(text).to_string(), value, "{text}");
        assert_eq!(
            read::<Number>(&read::<Expr>(text).to_string()).to_string(),
            value,
            "{text}"
        );
    }
}

#[test]
fn an_error_names_the_cause_and_the_place() {
    let roots = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31]
        .map(|p| format!("sqrt({p})"))
        .join("+");
    for (text, place, cause) in [
        ("1/(2 - 2)", "(2 - 2)", "division by zero"),
        ("2h", "h", "a product needs `*`"),
        ("1 + (2", "(", "never closed"),
        ("1)", ")", "closes nothing"),
        ("1 +", "", "expected a number"),
        ("1.2.3", "1.2.3", "one decimal point"),
        ("cos(1)", "cos", "unknown function"),
        ("1 + sqrt(1 - sqrt(2))", "sqrt(1 - sqrt(2))", "negative"),
        ("h*sqrt(2)", "h*sqrt(2)", "symbols cannot be mixed"),
        ("2^h", "2^h", "exponent"),
        ("1e999999999", "1e999999999", "limit"),
        ("9^9^9^9", "9^9^9", "limit"),
        ("(a+b+c+d)^500", "(a+b+c+d)^500", "limit"),
        ("h^99999", "h^99999", "limit"),
        (&roots, "sqrt(31)", "limit of 10"),
        (&"(".repeat(100_000), "(", "depth limit"),
        (&"2^".repeat(100_000), "2", "depth limit"),
    ] {
        let error = text.parse::<Number>().unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
        assert_eq!(&text[error.span()], place);
    }
    for text in ["1/t", "sqrt(t)", "2^t", "t*u", "t^-1", "(t^1000)^1000"] {
        assert!(text.parse::<Polynomial>().is_err(), "{text}");
    }
}

#[test]
fn latex_has_subscripts_fractions_and_no_stray_commands() {
    for (text, latex) in [
        ("1/(d0*(d0 + d1))", r"\frac{1}{d_{0} (d_{0} + d_{1})}"),
        ("(1 + 2*sqrt(2))/7", r"\frac{1 + 2 \sqrt{2}}{7}"),
        ("2*3*tau*τ1", r"2 \cdot 3 \tau \tau_{1}"),
        (
            "(1/2)^2 - 1.5e-7",
            r"\left(\frac{1}{2}\right)^{2} - 1.5 \times 10^{-7}",
        ),
        ("input_a_b", r"\mathit{input}_{\mathit{a\_b}}"),
    ] {
        assert_eq!(read::<Expr>(text).to_latex(), latex);
    }
}
