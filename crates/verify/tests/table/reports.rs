//! Whole reports, as snapshots under `snapshots/table`.

use verify::Format;

use crate::{audit_of, pasted};

#[test]
fn reports_read_well() {
    let cases = [
        ("wrong-entry", "bspline-flat.frag", Format::Text),
        ("wrong-factor", "splines.py", Format::Text),
        ("integer-division", "fenced.md", Format::Text),
        ("table-of-rules", "forward.tex", Format::Text),
        ("rounded", "half-stencil.cu", Format::Text),
        ("two-readings", "ambiguous.m", Format::Text),
        ("unknown", "near-miss.txt", Format::Text),
        ("as-json", "Adams.java", Format::Json),
        ("as-markdown", "cardinal-greek.tex", Format::Markdown),
    ];
    for (title, name, format) in cases {
        let report = audit_of(name, &pasted(name)).report().render(format);
        insta::with_settings!({ snapshot_path => "../../../../snapshots/table", prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(title, report);
        });
    }
}

#[test]
fn the_users_text_stays_text_on_the_page() {
    let text = "// <script>alert(1)</script>\nk = {55./24, /* <b> */ -58./24, 37./24, -9./24};";
    let page = audit_of("<i>.c", text).report().render(Format::Html);
    assert!(page.contains("&lt;b&gt;") && !page.contains("<b>") && !page.contains("<i>"));
}
