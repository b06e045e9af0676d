use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{assert_refused, expected, from_file, spelled};
use crate::Error;
use crate::input::{read_points, read_samples};

fn points(file: &str) -> Result<String, Error> {
    let points = from_file(file, read_points)?;
    Ok(points
        .iter()
        .map(|point| spelled(point))
        .collect::<Vec<_>>()
        .join("; "))
}

fn samples(file: &str) -> Result<String, Error> {
    let points = from_file(file, read_samples)?;
    Ok(points
        .iter()
        .map(|point| spelled(point))
        .collect::<Vec<_>>()
        .join("; "))
}

#[track_caller]
fn assert_reads(read: fn(&str) -> Result<String, Error>, file: &str, values: &str) {
    let read = read(file).unwrap_or_else(|error| panic!("{file:?}: {error}"));
    let values: Vec<_> = values.split("; ").map(expected).collect();
    assert_eq!(read, values.join("; "), "{file:?}");
}

#[test]
fn every_ordinary_spelling_gives_the_same_points() {
    for file in [
        "0,1.5\n-2,3",
        "0, 1.5\n-2, 3",
        "0 , 1.5\n-2 , 3",
        "0,\t1.5\n-2,\t3",
        "  0   1.5\n -2   3  ",
        "0 1,5\n-2 3",
        "0\t1,5\n-2\t3",
        "0\t\t1.5\n-2\t3",
        "0\t1.5\n-2 3",
        "0;1,5;\n-2;3;\n;;",
        "0,1.5;\n-2,3;",
        "\"0\",\"1,5\"\n\"-2\",\"3\"",
        "sep=;\n0;1,5\n−2;3",
        "X,Y\n0,1.5\n-2,3",
        "y;x\n1,5;0\n3;-2",
        "Y coord (mm),X coord (mm)\n1.5,0\n3,-2",
        "y [m] x [m]\n1.5 0\n3 -2",
        "\"y\n(m)\",\"x\n(m)\"\n1.5,0\n3,-2",
        "x,y\nm,m\n0,1.5\n-2,3",
        "# y x\n1.5 0\n3 -2",
        "east,north\n0,1.5\n-2,3",
        "a,b\n0,1.5\n-2,3",
        "x2,x1\n1.5,0\n3,-2",
        "Survey 12; north wall\nDate,2024-01-05\nPoints,2\n\nx,y\n0,1.5\n-2,3",
        "3D scan of the wall\n0 1.5\n-2 3",
        "Survey 2024,,\n,,\n0,1.5,\n-2,3,",
        "A,0,1.5\nB,-2,3",
        "p1 0 1.5\np2 -2 3",
        "P-1;0;1,5\nP-2;-2;3",
        "Point 1,0,1.5\nPoint 2,-2,3",
        "\"north, left\",0,1.5\nsouth,-2,3",
        "a(,0,1.5\nb,-2,3",
        "far north corner 0 1.5\nfar south corner -2 3",
        "0,1.5,A\n-2,3,B",
        "0,1.5,first\n-2,3",
        "id,x,y\n1,0,1.5\n2,-2,3",
        "Punto,x,y\n1,0,1.5\n2,-2,3",
        "#,x,y\n1,0,1.5\n2,-2,3",
        ",x,y\n0,0,1.5\n1,-2,3",
        "x,y\nA,0,1.5\nB,-2,3",
        "x,Label,y,Remarks\n0,a,1.5,checked\n-2,b,3,",
        "x,y,date\n0,1.5,2024-01-05\n-2,3,2024-01-06",
        "| x | y |\n|---|--:|\n| 0 | 1.5 |\n| -2 | 3 |",
        "(0, 1.5)\n(-2, 3)",
        "[0, 1.5],\n[-2, 3],",
        "[[0, 1.5], [-2, 3]]",
        "[(0, 1.5), (-2, 3)]",
        "{{0, 1.5}, {-2, 3}}",
        "{\"points\": [{\"y\": 1.5, \"x\": 0}, {\"x\": \"\\u22122\", \"y\": 3}]}",
    ] {
        assert_reads(points, file, "0 1.5; -2 3");
    }
}

#[test]
fn points_have_any_dimension() {
    assert_reads(points, "0\n1.5", "0; 1.5");
    assert_reads(points, "100,200\n300,400", "100 200; 300 400");
    assert_reads(points, "z,y,x,intensity\n3,2,1,9\n6,5,4,9", "1 2 3; 4 5 6");
    assert_reads(points, "1,2,3,4,5\n6,7,8,9,0", "1 2 3 4 5; 6 7 8 9 0");
}

#[test]
fn the_value_of_a_sample_may_have_any_name_or_be_a_symbol() {
    assert_reads(samples, "temperature,y,x\n3,2,1\n6,5,4", "1 2 3; 4 5 6");
    assert_reads(samples, "x,y,f(x,y)\n1,2,3\n4,5,6", "1 2 3; 4 5 6");
    assert_reads(samples, "0,0,A\n1,0,B", "0 0 A; 1 0 B");
    assert_reads(samples, "P,0,0,z0\nQ,1,0,z1", "0 0 z0; 1 0 z1");
    assert_refused(samples("0,0\n1,1"), "a curve", "need three");
}

#[test]
fn faulty_points_are_refused_with_the_cause() {
    for (file, cause) in [
        (
            "0,0\n1,1,1\n2,2",
            "unequal length: line 2 has 3 values, but line 1 has 2",
        ),
        (
            "0 0\n\n1\n2 2",
            "unequal length: line 3 has 1 value, but line 1 has 2",
        ),
        ("x,y,z\n0,0,0\n1,1", "unequal length: line 3 has 2 of the 3"),
        ("x,y\n0,5,1,5\n2,5,3,5", "unequal length"),
        ("x,y,z\n0,0,\n1,1,", "has 2 of the 3"),
        ("x,y,z\n0,,0\n1,1,1", "empty"),
        ("about 0,1\n2,3", "`about 0` is not a number"),
        ("#N/A,1\n2,3", "`#N/A` is not a number"),
        ("0,5, 1,5\n2,5, 3,5", "ambiguous commas"),
        ("1,234\t5\n2,345\t6", "`1,234` is ambiguous"),
        ("x,y,weight\n0,0,1\n1,1,2", "`weight` may be a coordinate"),
        ("x,y,x\n0,0,1\n1,1,2", "two columns are named `x`"),
        ("A,0,1\nB,2,3\nTotal,2,4", "`Total` sums up"),
        ("A;0;1\nB,2,3\nC,4,5", "unequal length"),
        ("far north corner 0 1\nB 2 3", "unequal length"),
        ("A: 0, 1, 2\nB: 3, 4, 5", "ambiguous label"),
        ("A 0,1\nB 2,3", "ambiguous label"),
        ("5 inches,1,2\n6 inches,3,4", "`5 inches` is not a number"),
        ("x,y\n", "has no points"),
        ("[[0, 1], [2, 3]", "never closed"),
        ("[[0, 1], null]", "holds no number"),
    ] {
        assert_refused(points(file), file, cause);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_dialect_reads_back_or_is_called_ambiguous(
        rows in (2..5_usize).prop_flat_map(|width| {
            let number = "-?(0|[1-9][0-9]{0,3})(\\.[0-9]{1,4})?";
            prop::collection::vec(prop::collection::vec(number, width), 2..6)
        }),
        (separator, mark) in prop::sample::select(vec![
            (",", "."), (", ", "."), (" ", "."), ("\t", "."), (";", "."), (" ", ","), ("\t", ","), (";", ","),
        ]),
        (title, header, labels, quotes, trailing) in any::<(bool, bool, bool, bool, bool)>(),
    ) {
        let line = |label: String, cells: Vec<String>| {
            let cells = labels.then_some(label).into_iter().chain(cells);
            let cells: Vec<_> = cells.map(|c| if quotes { format!("\"{c}\"") } else { c }).collect();
            cells.join(separator) + if trailing { separator } else { "" } + "\r\n"
        };
        let mut file = String::from(if title { "Survey of the wall, 2024\r\n" } else { "" });
        if header {
            file += &line("Name".into(), ["X", "Y", "Z", "W"][..rows[0].len()].iter().map(|&c| c.into()).collect());
        }
        for (index, row) in rows.iter().enumerate() {
            file += &line(format!("P{index}"), row.iter().map(|c| c.replace('.', mark)).collect());
        }
        let values: Vec<_> = rows.iter().map(|row| expected(&row.join(" "))).collect();
        match points(&file) {
            Ok(read) => prop_assert_eq!(read, values.join("; "), "{:?}", file),
            Err(error) => prop_assert!(mark == "," && error.to_string().contains("is ambiguous"), "{file:?}: {error}"),
        }
    }
}
