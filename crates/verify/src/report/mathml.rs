//! Formulas and characters in HTML.

use exact_poly::{Expr, ExprKind, Factor};

use super::Math;

/// A longer term would not fit across a sheet of paper.
const LONGEST_TERM: usize = 130;

const GREEK: [(&str, &str); 10] = [
    ("alpha", "α"),
    ("beta", "β"),
    ("gamma", "γ"),
    ("delta", "δ"),
    ("theta", "θ"),
    ("lambda", "λ"),
    ("mu", "μ"),
    ("pi", "π"),
    ("sigma", "σ"),
    ("tau", "τ"),
];

/// Any text, for an element or a quoted attribute.
pub(super) fn escape(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            '\n' | '\r' | '\t' => out.push(c),
            c if c.is_control() => out.push(char::REPLACEMENT_CHARACTER),
            c => out.push(c),
        }
    }
    out
}

/// A formula that may wrap. Browsers break no line inside `<math>`, so each term gets its own.
pub(super) fn formula(math: &Math) -> String {
    if math.longest_term() > LONGEST_TERM {
        return format!("<code>{}</code>", escape(&math.to_plain()));
    }
    let terms: Vec<_> = terms(math)
        .iter()
        .map(|term| format!("<math>{term}</math>"))
        .collect();
    terms.join("<wbr>")
}

/// A formula that stays on one line.
pub(super) fn unbroken(math: &Math) -> String {
    format!("<math>{}</math>", terms(math).concat())
}

fn group(math: &Math) -> String {
    format!("<mrow>{}</mrow>", terms(math).concat())
}

/// The markup, cut before each operator at which a line may break.
fn terms(math: &Math) -> Vec<String> {
    let whole = match math {
        Math::Expr(text) => match text.parse::<Expr>() {
            Ok(expr) => return sum(&expr),
            Err(_) => words(text),
        },
        Math::Row(row) => {
            let mut cut: Vec<String> = Vec::new();
            for item in row {
                for (i, term) in terms(item).into_iter().enumerate() {
                    match cut.last_mut() {
                        Some(last) if i == 0 && !matches!(item, Math::Infix(_)) => *last += &term,
                        _ => cut.push(term),
                    }
                }
            }
            return cut;
        }
        Math::Symbol(symbol @ ("∑" | "∏" | "∫" | ",")) => format!("<mo>{symbol}</mo>"),
        Math::Symbol(symbol) => format!("<mo lspace=\"0\" rspace=\"0\">{}</mo>", escape(symbol)),
        Math::Infix(sign) => infix(&escape(sign)),
        Math::Words(text) => words(text),
        Math::Scripts { base, sub, sup } => {
            let tag = match (sub, sup) {
                (Some(_), Some(_)) => "msubsup",
                (Some(_), None) => "msub",
                _ => "msup",
            };
            let scripts: String = sub.iter().chain(sup).map(|script| group(script)).collect();
            format!("<{tag}>{}{scripts}</{tag}>", group(base))
        }
        Math::Fenced(open, items, close) => {
            let items: Vec<_> = items.iter().map(group).collect();
            fenced(*open, &items.join("<mo>,</mo>"), *close)
        }
    };
    vec![whole]
}

fn words(text: &str) -> String {
    format!("<mtext>{}</mtext>", escape(text).replace(' ', "\u{a0}"))
}

fn infix(sign: &str) -> String {
    format!("<mo form=\"infix\">{sign}</mo>")
}

fn fenced(open: char, inner: &str, close: char) -> String {
    let stretchy = if inner.contains("<mfrac>") {
        ""
    } else {
        " stretchy=\"false\""
    };
    format!("<mrow><mo{stretchy}>{open}</mo>{inner}<mo{stretchy}>{close}</mo></mrow>")
}

fn sum(expr: &Expr) -> Vec<String> {
    let ExprKind::Sum(terms) = expr.kind() else {
        return vec![expression(expr)];
    };
    let term = |(i, term): (usize, &Expr)| match term.kind() {
        ExprKind::Negative(_) if i == 0 => expression(term),
        ExprKind::Negative(inner) => infix("−") + &operand(inner),
        _ if i == 0 => operand(term),
        _ => infix("+") + &operand(term),
    };
    terms.iter().enumerate().map(term).collect()
}

/// One element.
fn expression(expr: &Expr) -> String {
    match expr.kind() {
        ExprKind::Literal(literal) => format!("<mn>{literal}</mn>"),
        ExprKind::Name(name) => identifier(name),
        ExprKind::Negative(inner) => format!("<mrow><mo>−</mo>{}</mrow>", operand(inner)),
        ExprKind::Sum(_) => format!("<mrow>{}</mrow>", sum(expr).concat()),
        ExprKind::Product(factors) => {
            let [top, bottom] = [Factor::Times, Factor::Over].map(|wanted| {
                let side = factors.iter().filter(|(role, _)| *role == wanted);
                side.map(|(_, factor)| factor).collect::<Vec<_>>()
            });
            match bottom[..] {
                [] => product(&top),
                _ => format!("<mfrac>{}{}</mfrac>", product(&top), product(&bottom)),
            }
        }
        ExprKind::Power(base, exponent) => {
            let base = match base.kind() {
                ExprKind::Literal(_) | ExprKind::Name(_) => expression(base),
                _ => fenced('(', &expression(base), ')'),
            };
            format!("<msup>{base}{}</msup>", expression(exponent))
        }
        ExprKind::Sqrt(inner) => format!("<msqrt>{}</msqrt>", expression(inner)),
        _ => words(&expr.to_string()),
    }
}

/// A factor, or what follows a sign: in brackets if it has a sign of its own.
fn operand(expr: &Expr) -> String {
    match expr.kind() {
        ExprKind::Sum(_) | ExprKind::Negative(_) => fenced('(', &expression(expr), ')'),
        _ => expression(expr),
    }
}

/// Factors side by side, with a dot where two numbers would run together.
fn product(factors: &[&Expr]) -> String {
    if let [only] = factors {
        return expression(only);
    }
    let mut row = String::new();
    for factor in factors {
        let next = operand(factor);
        let start = next
            .trim_start_matches("<mrow>")
            .trim_start_matches("<msup>");
        if !row.is_empty() && (start.starts_with("<mn>") || start.starts_with("<mfrac>")) {
            row += "<mo>·</mo>";
        } else if !row.is_empty() {
            row += "<mspace width=\".1em\"/>";
        }
        row += &next;
    }
    format!("<mrow>{row}</mrow>")
}

/// What follows an underscore, or the digits that end a name, become its subscript.
fn identifier(name: &str) -> String {
    let digits = || name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let (stem, index) = name.split_once('_').unwrap_or_else(digits);
    let letter = GREEK.iter().find(|(spelled, _)| *spelled == stem);
    let stem = format!(
        "<mi>{}</mi>",
        escape(letter.map_or(stem, |(_, letter)| letter))
    );
    match index {
        "" => stem,
        _ => format!("<msub>{stem}<mn>{}</mn></msub>", escape(index)),
    }
}
