//! Formulas and characters in TeX.

use exact_poly::Expr;

use super::Math;
use super::prose::one_line;

/// What pdflatex needs a command for, in math mode.
const SYMBOLS: &[(char, &str)] = &[
    ('−', "-"),
    ('±', r"\pm"),
    ('×', r"\times"),
    ('·', r"\cdot"),
    ('⊗', r"\otimes"),
    ('≠', r"\neq"),
    ('≈', r"\approx"),
    ('≡', r"\equiv"),
    ('≤', r"\leq"),
    ('≥', r"\geq"),
    ('∈', r"\in"),
    ('→', r"\to"),
    ('∞', r"\infty"),
    ('∂', r"\partial"),
    ('∑', r"\sum"),
    ('∏', r"\prod"),
    ('∫', r"\int"),
    ('√', r"\surd"),
    ('′', "'"),
    ('″', "''"),
    ('…', r"\dots"),
    ('∎', r"\blacksquare"),
    ('α', r"\alpha"),
    ('β', r"\beta"),
    ('γ', r"\gamma"),
    ('δ', r"\delta"),
    ('Δ', r"\Delta"),
    ('ε', r"\varepsilon"),
    ('θ', r"\theta"),
    ('λ', r"\lambda"),
    ('μ', r"\mu"),
    ('ξ', r"\xi"),
    ('π', r"\pi"),
    ('σ', r"\sigma"),
    ('τ', r"\tau"),
    ('φ', r"\varphi"),
    ('ψ', r"\psi"),
    ('ω', r"\omega"),
];

/// A character outside ASCII as math-mode TeX.
fn symbol(c: char) -> Option<String> {
    let script = |marks: &str, plain: &str| plain.chars().nth(marks.chars().position(|m| m == c)?);
    if let Some(raised) = script("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵏⁿᵀ", "0123456789+-knT") {
        return Some(format!("{{}}^{{{raised}}}"));
    }
    if let Some(lowered) = script("₀₁₂₃₄₅₆₇₈₉ᵢⱼₖ", "0123456789ijk") {
        return Some(format!("{{}}_{{{lowered}}}"));
    }
    let (_, command) = SYMBOLS.iter().find(|(known, _)| *known == c)?;
    Some(format!("{command} "))
}

/// Any text, for text mode. A character that pdflatex has no glyph for shows its code point.
pub(super) fn escape(words: &str) -> String {
    let mut out = String::new();
    for c in one_line(words).chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', c]),
            '\\' => out.push_str(r"\textbackslash{}"),
            '^' => out.push_str(r"\textasciicircum{}"),
            '~' => out.push_str(r"\textasciitilde{}"),
            // Braces keep these out of ligatures (`--`) and optional arguments (`\item [`).
            '-' | '[' | ']' | '<' | '>' | '`' | '*' => out.extend(['{', c, '}']),
            ' '..='~' | '§' | '–' | '—' | '‘' | '’' | '“' | '”' => out.push(c),
            'À'..='ÿ' if c.is_alphabetic() => out.push(c),
            _ => match symbol(c) {
                Some(symbol) => out.push_str(&format!("${}$", symbol.trim_end())),
                None => out.push_str(&format!("(U+{:04X})", u32::from(c))),
            },
        }
    }
    out
}

/// A formula, for math mode.
pub(super) fn formula(math: &Math) -> String {
    match math {
        Math::Expr(text) => match text.parse::<Expr>() {
            Ok(expr) if text.is_ascii() => expr.to_latex(),
            _ => format!(r"\text{{{}}}", escape(text)),
        },
        Math::Symbol(symbols) => signs(symbols),
        Math::Infix(sign) => format!(" {} ", signs(sign).trim_end()),
        Math::Words(words) => format!(r"\text{{{}}}", escape(words)),
        Math::Row(row) => row.iter().map(formula).collect::<Vec<_>>().join(" "),
        Math::Scripts { base, sub, sup } => {
            let script = |mark: char, script: &Option<Box<Math>>| {
                script
                    .as_ref()
                    .map_or(String::new(), |s| format!("{mark}{{{}}}", formula(s)))
            };
            // Braces allow a base that has a subscript already, but would cost a sum its limits.
            let base = match **base {
                Math::Symbol(_) => formula(base),
                _ => format!("{{{}}}", formula(base)),
            };
            format!("{base}{}{}", script('_', sub), script('^', sup))
        }
        Math::Fenced(open, items, close) => {
            let items = items.iter().map(formula).collect::<Vec<_>>().join(", ");
            let [open, close] = [open, close].map(|&fence| signs(&fence.to_string()));
            if items.contains(r"\frac") {
                format!(r"\mathopen{{}}\left{open}{items}\right{close}")
            } else {
                format!("{open}{items}{close}")
            }
        }
    }
}

fn signs(signs: &str) -> String {
    let sign = |c: char| match c {
        '{' | '}' | '%' => format!("\\{c}"),
        ' ' => r"\;".to_owned(),
        c if c.is_ascii() => c.to_string(),
        c => symbol(c).unwrap_or_else(|| format!(r"\text{{{}}}", escape(&c.to_string()))),
    };
    signs.chars().map(sign).collect()
}
