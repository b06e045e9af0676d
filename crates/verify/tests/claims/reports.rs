//! One audit in each format.

use verify::{Audit, Format};

use crate::{audit, snapshot};

const EXAMPLE: &str = include_str!("../../../../examples/claims.toml");

#[test]
fn the_example_in_each_format() {
    let audit = audit(EXAMPLE).unwrap();
    let formats = [Format::Text, Format::Json, Format::Markdown, Format::Latex];
    for (name, format) in ["text", "json", "markdown", "latex"]
        .into_iter()
        .zip(formats)
    {
        snapshot("audit", &format!("example-{name}"), &audit.render(format));
    }
}

#[test]
fn the_page_marks_a_wrong_cell_with_the_exact_value_and_links_nowhere() {
    let page = audit(EXAMPLE).unwrap().render(Format::Html);
    let cell = "<td class=\"wrong\"><del><math><mn>21</mn></math></del><ins><math><mn>12</mn></math></ins>";
    assert!(page.contains(cell));
    assert!(
        ["://", "src=", "href=", "@import", "url("]
            .iter()
            .all(|link| !page.contains(link))
    );
}

#[test]
fn the_users_text_stays_text() {
    let text = r#""<script>x</script> \\input{f} $ [a](b) | \u001b[2J\n# 字""#;
    let claims = format!(
        "paper = {text}\nsource = {text}\n[[claim]]\nid = {text}\nat = {text}\nnote = {text}\n\
         basis = 'bernstein --degree 1'\nfunctions = [{} = 2\"]",
        text.trim_end_matches('"')
    );
    let audit = audit(&claims).unwrap();
    for (format, markup, escaped) in [
        (Format::Text, "\n# 字", "\u{fffd}[2J # 字"),
        (Format::Html, "<script>x", "&lt;script&gt;x"),
        (Format::Latex, "\\input", r"\textbackslash{}input\{f\} \$"),
        (
            Format::Markdown,
            "[a](b)",
            r"\<script\>x\</script\> \\input{f} \$ \[a\](b)",
        ),
    ] {
        let report = audit.render(format);
        assert!(
            !report.contains(markup) && !report.contains('\u{1b}'),
            "{report}"
        );
        assert!(report.contains(escaped), "{report}");
    }
}

#[test]
fn the_errata_list_only_what_does_not_hold() {
    let errata = Audit::published(&["thesis-3.1.11", "thesis-3.1.15-eq4"])
        .unwrap()
        .errata();
    assert!(
        errata.contains("| `thesis-3.1.11-eq3` | 2 | (3, 1): `37500/60` → `-625`; "),
        "{errata}"
    );
    assert!(!errata.contains("thesis-3.1.15-eq4"));
}
