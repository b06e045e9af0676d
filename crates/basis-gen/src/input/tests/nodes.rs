use super::{assert_refused, expected, from_file, spelled};
use crate::Error;
use crate::input::{MAX_CELLS, read_nodes};

fn nodes(file: &str) -> Result<String, Error> {
    from_file(file, read_nodes).map(|nodes| spelled(&nodes))
}

#[track_caller]
fn assert_reads(file: &str, values: &str) {
    let read = nodes(file).unwrap_or_else(|error| panic!("{file:?}: {error}"));
    assert_eq!(read, expected(values), "{file:?}");
}

#[test]
fn every_ordinary_spelling_gives_the_same_nodes() {
    for file in [
        "-1\n0.25\n3",
        "\u{FEFF}-1\r\n0.25\r\n3\r\n",
        "-1,0.25,3",
        "-1, 0.25, 3,\n",
        "-1 0.25   3",
        "-1\t0.25\t3\t",
        "-1;0,25;3;",
        "-1 0,25 3",
        "-1\n0,25\n3",
        "-1;\n0,25;\n3;",
        "-1,\n0.25,\n3,",
        "\"-1\"\n\"0,25\"\n\"3\"",
        "\"-1\",\"0,25\",\"3\"",
        "−1\n2.5E-01\n+3e0",
        "–1\n2,5e−1\n３",
        "-1.0D+00\n2.5d-01\n3.",
        "t\n-1\n.25\n3",
        "NODES\n-1\n0,25\n3",
        "t (s)\n-1\n0.25\n3",
        "Gauss nodes for n = 3\n\nx\n-1\n0.25\n3",
        "Nodes of the wall, as measured\n-1\n0,25\n3",
        "My nodes\n-1,0.25,3",
        "t0,t1,t2\n-1,0.25,3",
        "nodes,-1,0.25,3",
        "t = -1 0.25 3",
        "# first\n-1 # left end\n\n   \n% second\n0.25\n// third\n3\n;;\n",
        "```text\n-1\n0.25\n3\n```",
        "i,t\n0,-1\n1,0.25\n2,3",
        "node;id\n-1;7\n0,25;8\n3;9",
        "t,weight\n-1,7\n0.25,8\n3,9",
        ",t\n0,-1\n1,0.25\n2,3",
        "t,remarks\n-1,left\n0.25,\n3,right",
        "A -1\nB 0.25\nC 3",
        "[-1, 0.25, 3]",
        "[-1.    0.25  3.  ]",
        "[\n  -1,\n  0.25,\n  3,\n]",
        "{\"version\": 1, \"nodes\": [\"-1\", \"0.25\", \"3\"]}",
    ] {
        assert_reads(file, "-1 0.25 3");
    }
}

#[test]
fn cells_may_be_expressions() {
    assert_reads("1 / 3\nsqrt (2)\n1 - sqrt(2)", "1/3 sqrt(2) 1-sqrt(2)");
    assert_reads("1/3 -1/2 sqrt(0,5)", "1/3 -1/2 sqrt(0.5)");
    assert_reads("0\nd0\nd0 + d1", "0 d0 d0+d1");
    assert_reads("(1 + h)/2\n(h)", "(1+h)/2 h");
}

#[test]
fn a_symbol_in_the_first_row_is_no_header() {
    assert_reads("h\n2*h\n3*h", "h 2*h 3*h");
    assert_reads("x\nx+h", "x x+h");
    assert_reads("a\nb\nc", "a b c");
    assert_reads("t0\nt1", "t0 t1");
    assert_reads("x,y,z", "x y z");
    assert_reads("width\n2*width", "width 2*width");
    assert_reads("-h\n0\nh", "-h 0 h");
    assert_reads("-x\n0\nx", "-x 0 x");
    assert_reads("1*a\n0\n1", "1*a 0 1");
    assert_reads("nodes\nt0\nt1", "t0 t1");
}

#[test]
fn other_lines_settle_a_doubtful_mark() {
    assert_reads("0,5\n1,234", "0.5 1.234");
    assert_reads("0,125\n1,250", "0.125 1.25");
    assert_reads("1,234;2,345", "1.234 2.345");
    assert_reads("1.234\n2.345", "1.234 2.345");
    assert_reads("\"1,234\"\n\"2,345.5\"", "1234 2345.5");
    assert_reads("1.234\n2.345,5", "1234 2345.5");
    assert_reads("0\n1\u{A0}234,5", "0 1234.5");
    assert_reads("0,1", "0 1");
    assert_reads("100,200,300", "100 200 300");
}

#[test]
fn ambiguous_files_are_refused_with_the_cause() {
    for (file, cause) in [
        ("1,234", "`1,234` is ambiguous"),
        ("0\n1,234\n5", "`1,234` is ambiguous"),
        ("0.5\n1,234", "`1,234` is ambiguous"),
        ("0,5\n1.234", "`1.234` is ambiguous"),
        ("0.5\n1,5", "ambiguous decimal mark"),
        ("0, 0,5, 1", "ambiguous commas"),
        ("0,05", "ambiguous commas"),
        ("0\n(2.5)", "in accounts"),
        ("a\n0\n1", "a header or a symbol"),
        ("x\n0\nh", "a header or a symbol"),
        ("0 1\n2 3", "2 columns"),
        ("x,y\n0,0\n1,1", "2 columns"),
        ("100,200,300\n400,500,600", "3 columns"),
    ] {
        assert_refused(nodes(file), file, cause);
    }
}

#[test]
fn a_faulty_value_is_never_dropped_or_taken_for_a_symbol() {
    for (file, cause) in [
        ("1O\n2\n3", "`1O` is not a number"),
        ("2h\n3\n4", "`2h` is not a number"),
        ("about 0\n1\n2", "unequal length"),
        ("NaN\n1", "`NaN` is not a number"),
        ("t\nNaN\n1", "`NaN` is not a number"),
        ("0\n-inf", "`-inf` is not a number"),
        ("0\nn/a", "`n/a` is not a number"),
        ("0\n#DIV/0!\n1", "`#DIV/0!` is not a number"),
        ("0\n-\n1", "`-` is not a number"),
        ("0\n2-Jan\n1", "is a date"),
        ("0\n2024-01-05", "is a date"),
        ("0\n1//3", "is not a number"),
        ("0\n50 %", "unequal length"),
        ("0,,1", "empty"),
        ("", "it is empty"),
        ("# nothing\n\n", "has no nodes"),
        ("nodes\n", "has no nodes"),
        ("t\n", "has no nodes"),
    ] {
        assert_refused(nodes(file), file, cause);
    }
}

#[test]
fn size_and_depth_are_limited() {
    assert_refused(
        nodes(&format!("sep=,\n{}1", ",".repeat(MAX_CELLS))),
        "a long row",
        "limit",
    );
    assert_refused(nodes(&"1".repeat(3 << 20)), "a long line", "limit");
    for bracket in ["[", "("] {
        assert_refused(nodes(&bracket.repeat(100_000)), bracket, "limit");
    }
}
