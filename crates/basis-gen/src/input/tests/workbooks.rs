use rust_xlsxwriter::{Format, Workbook};

use super::nets::{NET, shown};
use super::{assert_refused, from_file, spelled};
use crate::Error;
use crate::input::{read_net, read_nodes};

/// A workbook of named sheets, each given as CSV that starts in B2.
fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut book = Workbook::new();
    for (name, rows) in sheets {
        let sheet = book.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (1..).zip(rows.lines()) {
            for (column, cell) in (1..).zip(line.split(',')) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write(row, column, number).unwrap(),
                    Err(_) => sheet.write(row, column, cell).unwrap(),
                };
            }
        }
    }
    book.save_to_buffer().unwrap()
}

fn nodes(bytes: Vec<u8>, suffix: &str) -> Result<String, Error> {
    let read = from_file(bytes, |path| {
        read_nodes(&path.with_file_name(format!("data{suffix}")))
    });
    read.map(|nodes| spelled(&nodes))
}

#[test]
fn a_cell_is_the_decimal_that_it_shows() {
    let column = format!("t\n0.1\n{}\n{}\n1.234\n1e-20\n1/3", 1.0 - 0.8, 0.1 + 0.2);
    let read = nodes(workbook(&[("Nodes", &column)]), "").unwrap();
    assert_eq!(read, "1/10 1/5 3/10 617/500 1/100000000000000000000 1/3");
}

#[test]
fn a_net_may_be_rows_blocks_or_sheets() {
    for sheets in [
        &[
            ("Notes", "Measured by the second team\nYear,2024"),
            (
                "Net",
                "i,j,x,y,z\n0,0,1,2,3\n0,1,4,5,6\n1,0,7,8,9\n1,1,10,11,0.1",
            ),
        ][..],
        &[(
            "Net",
            "Roof\n\nX COORD,,Y COORD,,Z COORD\n1,4,2,5,3,6\n7,10,8,11,9,0.1",
        )],
        &[("Net", "X,,,Y,,,Z\n1,4,,2,5,,3,6\n7,10,,8,11,,9,0.1")],
        &[("X", "1,4\n7,10"), ("Y", "2,5\n8,11"), ("Z", "3,6\n9,0.1")],
    ] {
        assert_eq!(
            from_file(workbook(sheets), read_net).map(shown).unwrap(),
            NET,
            "{sheets:?}"
        );
    }
}

#[test]
fn one_of_several_tables_must_be_named() {
    let book = || workbook(&[("Old", "0\n1"), ("New", "2\n3")]);
    assert_refused(
        nodes(book(), ""),
        "two tables",
        "several sheets that may be meant (`Old`, `New`)",
    );
    assert_eq!(nodes(book(), "#new").unwrap(), "2 3");
    assert_refused(nodes(book(), "#Newer"), "a wrong name", "no sheet `Newer`");
}

#[test]
fn a_date_is_not_its_serial_number() {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write(0, 0, 0).unwrap().write(2, 0, 1).unwrap();
    sheet
        .write_with_format(1, 0, 45293, &Format::new().set_num_format("d-mmm"))
        .unwrap();
    assert_refused(
        nodes(book.save_to_buffer().unwrap(), ""),
        "a date",
        "`2024-01-02` is a date",
    );
}

#[test]
fn far_corners_do_not_fill_the_memory() {
    let mut book = Workbook::new();
    book.add_worksheet()
        .write(0, 0, 1)
        .unwrap()
        .write(1_048_575, 16_383, 2)
        .unwrap();
    assert_eq!(nodes(book.save_to_buffer().unwrap(), "").unwrap(), "1 2");
}

#[test]
fn a_damaged_workbook_is_refused() {
    let mut bytes = workbook(&[("Nodes", "0\n1")]);
    bytes.truncate(bytes.len() / 2);
    assert_refused(nodes(bytes, ""), "half a workbook", "damaged");
}
