//! The identifiers of generated code. A table's name is kept or refused; a symbol, which only
//! names a parameter, is respelled until it is free.

use super::Language;
use crate::limits::symbols;
use crate::{Block, Error, Table};

const RUST: &str = "Self abstract as async await become box break const continue core crate do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return \
    self static struct super trait true try type typeof unsafe unsized use virtual where while yield \
    Err None Ok Some f32 f64 main";
/// Of C and of C++, with the macros that compilers define in lower case.
const C: &str = "NULL alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t \
    char32_t char8_t class co_await co_return co_yield compl complex concept const const_cast consteval constexpr \
    constinit continue decltype default delete do double dynamic_cast else enum errno explicit export extern \
    false float for friend goto if inline int int32_t int64_t linux long main mutable namespace new noexcept not not_eq \
    nullptr operator or or_eq private protected public register reinterpret_cast requires restrict return short \
    signed size_t sizeof static static_assert static_cast std struct switch template this thread_local throw true try \
    typedef typeid typename typeof union unix unsigned using virtual void volatile wchar_t while xor xor_eq";
const PYTHON: &str = "Decimal False Fraction None True and as assert async await bisect_right break class continue \
    def del elif else except finally for from global if import in is lambda nonlocal not or pass raise range \
    return reversed try while with yield";
/// Of MATLAB and of Octave, with the functions that we call.
const MATLAB: &str = "arrayfun break case catch cell classdef continue do else elseif end endfor endfunction endif \
    endswitch endwhile fliplr for function global if kron nchoosek otherwise parfor persistent polyval return \
    single spmd sqrt sum switch try until while zeros";
/// Every built-in name is protected; these are the ones that a table might be given.
const MATHEMATICA: &str = "Array Binomial C Count D Degree Derivative Dot E First Flatten Fold Function I Infinity \
    Interpolation Interval Inverse K KroneckerProduct Last List Module N O PadRight Pi Piecewise Range Reverse Sqrt Sum Table \
    Times Transpose With";
/// What the functions that we write call their own variables.
const LOCALS: &str = "basis breaks end first index inner j k matrix n piece start total values \
    t_basis t_breaks t_end t_piece t_start u_basis u_breaks u_end u_piece u_start";
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho \
    sigma sigma tau upsilon phi chi psi omega";

pub(super) struct Names {
    language: Language,
    base: String,
    /// Each symbol, and its parameter's name, in the order of the parameters.
    pub(super) symbols: Vec<(String, String)>,
    /// With a number after it, this names an intermediate value.
    pub(super) temporary: String,
}

impl Names {
    pub(super) fn new(table: &Table) -> Result<Self, Error> {
        let (language, base) = (Language::of(table), table.presentation.name.clone());
        let ends = table
            .blocks
            .iter()
            .flat_map(|block| &block.spans)
            .flat_map(|span| &span.interval);
        let mut symbols = Vec::from_iter(symbols(
            table.blocks.iter().flat_map(Block::held).chain(ends),
        ));
        symbols.sort_by_cached_key(|symbol| {
            let stem = symbol.trim_end_matches(|c: char| c.is_ascii_digit());
            (stem.to_owned(), symbol.len(), symbol.clone())
        });
        let is_local = |name: &str| has(LOCALS, name) || table.variables.iter().any(|v| v == name);
        if language == Language::Mathematica && base.contains('_') {
            return Err(Error::new(format!(
                "_ makes a pattern in Mathematica; use --name {}",
                base.replace('_', "")
            )));
        }
        if table.presentation.evaluator && is_local(&base) {
            return Err(Error::new(format!(
                "the evaluator has a variable `{base}`; choose another --name"
            )));
        }

        let own = base.to_ascii_lowercase();
        let is_ours = |name: &str| {
            let rest = name.strip_prefix(&own).unwrap_or("none");
            let parts = "_breaks _t_breaks _u_breaks _eval _piece _t_piece _u_piece _basis _t_basis _u_basis";
            rest.is_empty() || has(parts, rest)
        };
        let mut names = Self {
            language,
            base: base.clone(),
            symbols: Vec::new(),
            temporary: "x".into(),
        };
        for symbol in &symbols {
            let mut name = plain(symbol, language);
            while names.is_reserved(&name)
                || is_local(&name)
                || is_ours(&name)
                || name != *symbol && symbols.contains(&name)
                || names.symbols.iter().any(|(_, taken)| *taken == name)
            {
                // Two underscores in a row are reserved in C++.
                name.push(if language == Language::Mathematica || name.contains('_') {
                    'x'
                } else {
                    '_'
                });
            }
            names.symbols.push((symbol.clone(), name));
        }
        let numbered = |stem: &str, name: &str| {
            name.strip_prefix(stem)
                .is_some_and(|rest| rest.parse::<usize>().is_ok())
        };
        while names
            .symbols
            .iter()
            .map(|(_, name)| name)
            .chain([&own])
            .any(|name| numbered(&names.temporary, name))
        {
            names.temporary.push('x');
        }
        Ok(names)
    }

    /// The name of a constant: `M_T_BREAKS` for the part `t breaks`.
    pub(super) fn constant(&self, part: &str) -> Result<String, Error> {
        let word = |word: &str| match self.language {
            Language::Mathematica => word[..1].to_ascii_uppercase() + &word[1..],
            _ => format!("_{}", word.to_ascii_uppercase()),
        };
        self.free(self.base.clone() + &part.split_whitespace().map(word).collect::<String>())
    }

    /// The name of a function: `m_t_breaks` for the part `t breaks`.
    pub(super) fn function(&self, part: &str) -> Result<String, Error> {
        if self.language == Language::Mathematica {
            return self.constant(part);
        }
        let words = self
            .base
            .split('_')
            .filter(|word| !word.is_empty())
            .chain(part.split_whitespace());
        let name = words.collect::<Vec<_>>().join("_").to_ascii_lowercase();
        // The evaluator's own variable would hide the function from it.
        if has(LOCALS, &name) {
            self.free(name + "_of")
        } else {
            self.free(name)
        }
    }

    fn is_reserved(&self, name: &str) -> bool {
        let words = match self.language {
            Language::Rust => RUST,
            Language::C => C,
            Language::Python => PYTHON,
            Language::Matlab => MATLAB,
            Language::Mathematica => MATHEMATICA,
        };
        has(words, name)
    }

    fn free(&self, name: String) -> Result<String, Error> {
        if self.is_reserved(&name) {
            let language = self.language.name();
            return Err(Error::new(format!(
                "`{name}` is reserved in {language}; choose another --name"
            )));
        }
        Ok(name)
    }
}

fn has(words: &str, word: &str) -> bool {
    words.split_whitespace().any(|known| known == word)
}

/// A symbol in lower-case ASCII, which meets no constant, macro or built-in name.
fn plain(symbol: &str, language: Language) -> String {
    let letter = |c: char| match GREEK
        .split_whitespace()
        .nth((c as usize).wrapping_sub('α' as usize))
    {
        Some(name) => name.to_owned(),
        None if c.is_ascii() => c.to_string(),
        None => format!("u{:x}", u32::from(c)),
    };
    let ascii: String = symbol.to_lowercase().chars().map(letter).collect();
    let words: Vec<&str> = ascii.split('_').filter(|word| !word.is_empty()).collect();
    let name = words.join(if language == Language::Mathematica {
        ""
    } else {
        "_"
    });
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) {
        name
    } else {
        format!("s{name}")
    }
}
