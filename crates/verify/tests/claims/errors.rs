//! A claims file that cannot be judged is refused, with the cause and the place.

use crate::{audit, snapshot};

const FILES: &[&str] = &[
    "",
    "version = 2; novelty = true",
    "[[claims]]; exact = 1",
    "[claim]; exact = 1",
    "[[claim]]; id = 'a'",
    "[[claim]]; basis = 'bernstein --degree 1'; matrx = [[-1, 1], [1, 0]]",
    "[[claim]]; basis = 'bernstein --degree 1'; matrix = [-1, 1]",
    "[[claim]]; basis = 'bernstein --degree 1'; matrix = [[-1, 1], [2/2, 0]]",
    "[[claim]]; basis = 'bernstein --degree 1'; matrix = [[-1, 1], [true, 0]]",
    "[[claim]]; basis = 'bernstein --degree 1'; matrix = [[-1, 1], ['1/(1 - 1)', 0]]",
    "[[claim]]; basis = 'bernstein --degree 1'; matrix = [[-1, 1], [1, 0]]; first = 1",
    "[[claim]]; basis = 'bernstein --degree 1'; scale = 0; matrix = [[-1, 1], [1, 0]]",
    "[[claim]]; basis = 'bernstein --degree 1'; functions = ['a = 1 - t', 'b = 2t']",
    "[[claim]]; basis = 'bernstein --degree 1'; argument = 't^2'; functions = ['t']",
    "[[claim]]; basis = 'bernstein --degree 2'; blossom = ['a', 'a']; functions = ['a']",
    "[[claim]]; basis = 'lagrange --nodes 0,h'; variable = 'h'; functions = ['h']",
    "[[claim]]; basis = 'lagrange --nodes 0,h'; let = { h = 0 }; functions = ['t']",
    "[[claim]]; basis = 'lagrang --nodes 0,1'; row = [1]",
    "[[claim]]; basis = 'lagrange --nodes 0,1,1'; row = [1]",
    "[[claim]]; basis = 'lagrange --nodes uniform:1000000000'; row = [1]",
    "[[claim]]; basis = 'mixed --nodes uniform:6'; functions = ['t']",
    "[[claim]]; basis = 'nodes --nodes 0,1'; functions = ['t']",
    "[[claim]]; basis = 'nodes --nodes 0,1'; inverse = true; matrix = [[1]]",
    "[[claim]]; basis = 'bernstein --degree 1'; exact = 'm0_2'; printed = 1",
    "[[claim]]; matrix = [[1]]",
    "[[claim]]; printed = 1",
    "[[claim]]; exact = 1; printed = '9^9^9^9'",
    "[[claim]]; exact = 1; printed = 1e999999999",
    "[[claim]]; exact = 1; printed = '(a + b + c + d)^500'",
    "[let]; a = 'b + 1'; b = 2; [[claim]]; exact = 'a'; printed = 3",
    "[let]; a = 'a^2 = 2'; [[claim]]; exact = 'a'; printed = 3",
    "[[claim]]; id = 'a'; exact = 1; printed = 1; [[claim]]; id = 'a'; exact = 2; printed = 2",
    "[[claim]]; points = [[0, 0, 1], [1, 0]]; polynomial = 'x'",
    "[[claim]]; points = [[0, 0, 1], [1, 0, 2]]; polynomial = 'x'",
    "[[claim]]; points = [[0, 0, 1], [1, 1, 2], [2, 2, 0]]; polynomial = 'x'",
    "[[claim]]; points = [[0, 0, 1]]; unknowns = ['fq']; solution = [0]",
];

#[test]
fn each_fault_is_named_in_place() {
    let mut page = String::from("Each file is on one line here, with `; ` for its line breaks.\n");
    for file in FILES {
        let error = audit(&file.replace("; ", "\n")).expect_err(file);
        page += &format!("\nerror: {}\n", error.message());
        if let Some((source, span)) = error.place() {
            let width = |text: &str| text.replace('\n', "; ").chars().count();
            let (before, marked) = (
                width(&source.text()[..span.start]),
                width(&source.text()[span]),
            );
            page += &format!(
                "  {file}\n  {}{}\n",
                " ".repeat(before),
                "^".repeat(marked.max(1))
            );
        }
    }
    snapshot("audit", "errors", &page);
}

#[test]
fn deep_brackets_are_refused() {
    for value in ["[".repeat(100_000), format!("'{}'", "(".repeat(100_000))] {
        assert!(audit(&format!("[[claim]]\nexact = 1\nprinted = {value}")).is_err());
    }
}
