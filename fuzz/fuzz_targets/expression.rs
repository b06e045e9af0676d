//! An expression parses or is refused in place, and prints as text with the same value.

#![no_main]

use exact_poly::{Expr, Scope};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let expr = match text.parse::<Expr>() {
        Ok(expr) => expr,
        Err(error) => return assert!(text.get(error.span()).is_some()),
    };
    expr.to_latex();
    let mut scope = Scope::exact();
    let value = scope.evaluate(&expr);
    match (&value, expr.to_string().parse::<Expr>()) {
        (Ok(value), Ok(printed)) => match scope.evaluate(&printed) {
            Ok(again) => assert_eq!(*value, again),
            Err(error) => assert!(error.to_string().contains("limit"), "{error}"),
        },
        (_, Err(error)) => assert!(error.to_string().contains("limit"), "{error}"),
        (Err(error), _) => assert!(text.get(error.span()).is_some()),
    }
    Scope::exact().polynomial(&expr, "t").ok();
    Scope::enclosing(128).evaluate(&expr).ok();
});
