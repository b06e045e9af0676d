//! Expressions as LaTeX mathematics.

use super::print::{Binding, signed_sum};
use super::{Expr, ExprKind, Factor};

/// The Greek letters that have a command; the others look like Latin ones.
const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda \
    μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda \
    ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega";

impl Expr {
    /// The expression as LaTeX mathematics. Digits that end a name become its subscript, and
    /// Greek letters, written or spelled out, become their commands.
    pub fn to_latex(&self) -> String {
        match &self.kind {
            ExprKind::Literal(literal) => match literal.exponent() {
                0 => literal.significand().to_owned(),
                exponent => format!(r"{} \times 10^{{{exponent}}}", literal.significand()),
            },
            ExprKind::Name(name) => symbol(name),
            ExprKind::Negative(inner) => format!("-{}", inner.latex_within(Binding::Product)),
            ExprKind::Sum(terms) => signed_sum(terms, |term| term.latex_within(Binding::Product)),
            ExprKind::Product(factors) => {
                let side = |wanted: Factor| -> Vec<&Self> {
                    factors
                        .iter()
                        .filter(|(role, _)| *role == wanted)
                        .map(|(_, e)| e)
                        .collect()
                };
                let (top, bottom) = (product(&side(Factor::Times)), side(Factor::Over));
                if bottom.is_empty() {
                    top
                } else {
                    format!(r"\frac{{{top}}}{{{}}}", product(&bottom))
                }
            }
            ExprKind::Power(base, exponent) => {
                let scientific = matches!(&base.kind, ExprKind::Literal(x) if x.exponent() != 0);
                let base = if scientific {
                    bracketed(base)
                } else {
                    base.latex_within(Binding::Atom)
                };
                format!("{base}^{{{}}}", exponent.to_latex())
            }
            ExprKind::Sqrt(inner) => format!(r"\sqrt{{{}}}", inner.to_latex()),
        }
    }

    fn latex_within(&self, needed: Binding) -> String {
        if self.binding() < needed {
            bracketed(self)
        } else {
            self.to_latex()
        }
    }
}

fn bracketed(expr: &Expr) -> String {
    let inner = expr.to_latex();
    if inner.contains(r"\frac") {
        format!(r"\left({inner}\right)")
    } else {
        format!("({inner})")
    }
}

/// Factors side by side, with a dot where two numbers would run together.
fn product(factors: &[&Expr]) -> String {
    if let [only] = factors {
        return only.to_latex();
    }
    let mut text = String::new();
    for factor in factors {
        let next = factor.latex_within(Binding::Product);
        if !text.is_empty() {
            let number = next.starts_with(|c: char| c.is_ascii_digit() || c == '.');
            text += if number || next.starts_with(r"\frac") {
                r" \cdot "
            } else {
                " "
            };
        }
        text += &next;
    }
    text
}

fn symbol(name: &str) -> String {
    let (stem, subscript) = match name.split_once('_') {
        Some((stem, subscript)) if !stem.is_empty() && !subscript.is_empty() => (stem, subscript),
        _ => name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len()),
    };
    if subscript.is_empty() {
        word(stem)
    } else {
        format!("{}_{{{}}}", word(stem), word(subscript))
    }
}

fn word(text: &str) -> String {
    let greek = |wanted: &str| {
        let mut letters = GREEK
            .split_whitespace()
            .map(|entry| entry.split_at('α'.len_utf8()));
        letters
            .find(|&(letter, name)| wanted == letter || wanted == name)
            .map(|(_, name)| name)
    };
    if let Some(name) = greek(text) {
        return format!(r"\{name}");
    }
    let letters = text
        .chars()
        .map(|c| match greek(c.encode_utf8(&mut [0; 4])) {
            Some(name) => format!(r"{{\{name}}}"),
            None if c == '_' => r"\_".to_owned(),
            None if c.is_ascii() => c.to_string(),
            None => format!(r"\mbox{{{c}}}"),
        });
    let spelled: String = letters.collect();
    let short = text.chars().count() == 1 || text.bytes().all(|byte| byte.is_ascii_digit());
    if short {
        spelled
    } else {
        format!(r"\mathit{{{spelled}}}")
    }
}
