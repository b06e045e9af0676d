//! Text that holds no table is an error with a place, and nothing is a panic.

use verify::table::{Language, Options, audit};

use crate::pasted;

fn refusal(text: &str) -> String {
    audit(text, &Options::default())
        .expect_err(text)
        .to_string()
}

#[test]
fn text_without_a_table_is_refused() {
    for text in [
        "",
        " \n",
        "Nothing here, not in 2 or 3 lines.",
        "int main() { return f(1, 2); }",
        "x = 1",
    ] {
        assert!(refusal(text).contains("no table found"), "{text}");
    }
}

#[test]
fn an_unbalanced_bracket_is_named() {
    assert!(refusal("m = [[1, 2],\n [3, 4]").contains("this `[` is never closed"));
    assert!(refusal("m = [1, 2, 3]]").contains("this `]` closes nothing"));
    assert!(
        refusal("m = {{1, 2, 3},\n {4, (5, 6}}")
            .contains("this `(` is still open at the `}` on line 2")
    );
    assert!(
        refusal(r"\begin{bmatrix} 1 & 2 \\ 3 & 4")
            .contains(r"this `\begin{bmatrix}` is never closed")
    );
}

#[test]
fn input_past_a_limit_names_the_limit() {
    for text in [
        &"[".repeat(100_000),
        "[1e999999999, 1, 2]",
        "[9^9^9^9, 1, 2]",
        "[(a+b+c+d)^500, 1, 2]",
        &"x = [1, 2, 3]\n".repeat(3_000),
    ] {
        assert!(refusal(text).contains("limit"), "{}", &text[..15]);
    }
}

#[test]
fn long_runs_of_operators_and_names_end() {
    let doubling: String = (0..200)
        .map(|at| format!("v{}x = v{at}x + v{at}x\n", at + 1))
        .collect();
    let texts = [
        "-".repeat(50_000) + "1",
        "2^".repeat(20_000) + "2",
        "√".repeat(20_000) + "2",
        "v200x".into(),
    ];
    for entry in texts {
        let audit = audit(
            &format!("v0x = 1\n{doubling}w = [{entry}, 5, 7, 11]"),
            &Options::default(),
        );
        assert!(!audit.is_ok_and(|audit| audit.verdict().holds()));
    }
}

#[test]
fn a_text_cut_anywhere_is_read_or_refused() {
    let mut outcomes = [0, 0];
    for name in [
        "cardinal-greek.tex",
        "gauss-data.f",
        "gauss-exact.md",
        "cardinal.wl",
    ] {
        let text = pasted(name);
        for ((at, _), &language) in text
            .char_indices()
            .step_by(11)
            .zip(Language::ALL.iter().cycle())
        {
            for piece in [&text[..at], &text[at..]] {
                outcomes
                    [usize::from(audit(piece, &Options::default().language(language)).is_ok())] +=
                    1;
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 0));
}
