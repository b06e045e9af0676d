//! A net as a matrix for each coordinate: blocks headed X, Y and Z, side by side or stacked.

use super::{COLUMNS, Components, Entry, component};
use crate::input::cell::{Cell, Kind, Row, empty_at, filled, row_error, width};
use crate::input::columns::unequal;
use crate::input::heading::is_among;
use crate::input::split::{Separator, Sheet};
use crate::{Error, Source};

/// The entries of a sheet of blocks, or `None` if it is not one.
pub(super) fn entries<'a>(sheet: &Sheet<'a>) -> Result<Option<Vec<Entry<'a>>>, Error> {
    let Sheet { source, rows, .. } = sheet;
    let has_numbers = |row: &Row| row.iter().any(|cell| cell.kind() == Kind::Number);
    let is_data = |row: &Row| has_numbers(row) && filled(row).all(|cell| cell.kind() != Kind::Text);
    let top = &rows[..rows.iter().position(is_data).unwrap_or(rows.len())];
    let mut above = top.iter().chain(&sheet.caption).flatten();
    if above.any(|cell| is_among(&cell.key(), "i j row col")) {
        return Ok(None);
    }
    let Some(at) = top.iter().rposition(|row| !headings(row).is_empty()) else {
        let captioned = sheet
            .caption
            .iter()
            .map(|row| headings(row))
            .find(|names| names.len() >= 3);
        return side_by_side(sheet, &captioned.unwrap_or_default(), &rows[top.len()..]);
    };
    match &headings(&rows[at])[..] {
        [_] => stacked(source, &rows[at..], sheet.separator).map(Some),
        names => {
            let is_units = |row: &&Row| filled(row).all(|c| c.is_unit() || c.kind() == Kind::Text);
            let units = rows[at + 1..].iter().take_while(is_units).count();
            side_by_side(sheet, names, &rows[at + 1 + units..])
        }
    }
}

/// The cells of `row` that name components, as `X COORD` does, if it is a row of such names.
fn headings<'r, 'a>(row: &'r [Cell<'a>]) -> Vec<&'r Cell<'a>> {
    let names = filled(row).filter(|cell| !cell.key().starts_with("coord") && !cell.is_unit());
    let is_heading = |cell: &Cell| cell.kind() != Kind::Number && component(&cell.key()).is_some();
    let (headings, others): (Vec<_>, Vec<_>) = names.partition(|cell| is_heading(cell));
    if headings.len() > 2 * COLUMNS.len() {
        return Vec::new();
    }
    let are_remarks = headings.len() >= 3 && others.iter().all(|cell| cell.kind() == Kind::Text);
    if others.is_empty() || are_remarks {
        headings
    } else {
        Vec::new()
    }
}

/// The columns in which some row has a value.
fn used_columns(source: &Source, rows: &[Row], separator: Separator) -> Result<Vec<usize>, Error> {
    // Spaces cannot mark a hole, and a row of a block never ends in one: it ends at the net's edge.
    let is_uneven = |row: &&Row| width(row) != width(&rows[0]);
    let may_end_in_holes =
        separator != Separator::Space && rows.iter().all(|row| row.len() == rows[0].len());
    if let Some(row) = rows.iter().find(is_uneven).filter(|_| !may_end_in_holes) {
        return Err(unequal(source, row, &rows[0]));
    }
    let count = rows.iter().map(|row| width(row)).max().unwrap_or(0);
    let is_value = |cell: &Cell| !matches!(cell.kind(), Kind::Empty | Kind::Text);
    Ok((0..count)
        .filter(|&column| rows.iter().filter_map(|row| row.get(column)).any(is_value))
        .collect())
}

fn block<'a>(rows: &[Row<'a>], columns: &[usize]) -> Vec<Row<'a>> {
    let cut = |row: &Row<'a>| {
        let cell = |&column: &usize| {
            row.get(column)
                .cloned()
                .unwrap_or(empty_at(row[0].span.start))
        };
        columns.iter().map(cell).collect()
    };
    rows.iter().map(cut).collect()
}

fn side_by_side<'a>(
    sheet: &Sheet<'a>,
    names: &[&Cell<'a>],
    rows: &[Row<'a>],
) -> Result<Option<Vec<Entry<'a>>>, Error> {
    let source = sheet.source;
    let columns = used_columns(source, rows, sheet.separator);
    let Some(first) = names.first() else {
        // Without headings, only empty columns show blocks. Runs of three may as well be points.
        let columns = columns.unwrap_or_default();
        let runs: Vec<_> = columns.chunk_by(|a, b| a + 1 == *b).collect();
        let is_blocks = runs.len() == 3
            && runs
                .iter()
                .all(|run| run.len() == runs[0].len() && ![1, 3].contains(&run.len()));
        let grids = || runs.iter().map(|run| block(rows, run));
        return Ok(
            is_blocks.then(|| of_shape(&Components::in_order(grids()), rows.len(), runs[0].len()))
        );
    };
    let columns = columns?;
    if columns.len() <= names.len() {
        // These are columns of points, which lack their indices.
        return Ok(None);
    }
    let size = columns.len() / names.len();
    let straddles = |block: &[usize]| block[size - 1] - block[0] >= size;
    if columns.len() % names.len() != 0
        || columns.chunks(size).any(straddles)
        || is_misplaced(sheet, names, &columns)
    {
        return Err(first.error(
            source,
            format!(
                "the {} columns below do not make {} blocks of one width, each under its heading",
                columns.len(),
                names.len()
            ),
        ));
    }
    let blocks = columns.chunks(size).map(|columns| block(rows, columns));
    from_grids(source, names.iter().copied().zip(blocks).collect()).map(Some)
}

/// Whether headings that are spaced out over the columns stand elsewhere than over equal blocks.
fn is_misplaced(sheet: &Sheet, names: &[&Cell], columns: &[usize]) -> bool {
    let place = |name: &&Cell| {
        sheet
            .rows
            .iter()
            .find_map(|row| row.iter().position(|cell| cell.span == name.span))
    };
    let places: Vec<_> = names.iter().filter_map(place).collect();
    let is_spaced =
        sheet.separator != Separator::Space && places.windows(2).any(|pair| pair[1] > pair[0] + 1);
    let blocks = columns.chunks(columns.len() / names.len());
    let is_over = |(place, block): (&usize, &[usize])| {
        (block[0].saturating_sub(1)..=block[block.len() - 1]).contains(place)
    };
    is_spaced && !places.iter().zip(blocks).all(is_over)
}

/// Blocks one below another. The first row is a heading.
fn stacked<'a>(
    source: &Source,
    rows: &[Row<'a>],
    separator: Separator,
) -> Result<Vec<Entry<'a>>, Error> {
    let mut grids = Vec::new();
    for section in rows.chunk_by(|_, next| headings(next).len() != 1) {
        let (heading, rows) = (headings(&section[0])[0], &section[1..]);
        if rows.is_empty() {
            return Err(row_error(
                source,
                &section[0],
                "no numbers stand under this heading",
            ));
        }
        grids.push((
            heading,
            block(rows, &used_columns(source, rows, separator)?),
        ));
    }
    from_grids(source, grids)
}

/// The entries of named matrices, which must have one shape.
pub(super) fn from_grids<'a>(
    source: &Source,
    grids: Vec<(&Cell<'a>, Vec<Row<'a>>)>,
) -> Result<Vec<Entry<'a>>, Error> {
    let shape = |grid: &[Row]| (grid.len(), grid.first().map_or(0, Vec::len));
    let Some((model, (rows, columns))) = grids.first().map(|(name, grid)| (*name, shape(grid)))
    else {
        return Ok(Vec::new());
    };
    for (name, grid) in &grids {
        if grid.iter().any(|row| row.len() != grid[0].len()) {
            return Err(name.error(
                source,
                format!("{} has rows of unequal length", name.quoted()),
            ));
        }
        if shape(grid) != (rows, columns) {
            let (m, n) = shape(grid);
            return Err(name.error(
                source,
                format!(
                    "{} is {m}×{n}, but {} is {rows}×{columns}",
                    name.quoted(),
                    model.quoted()
                ),
            ));
        }
    }
    Ok(of_shape(&Components::named(source, grids)?, rows, columns))
}

fn of_shape<'a>(grids: &Components<Vec<Row<'a>>>, rows: usize, columns: usize) -> Vec<Entry<'a>> {
    let places = (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j)));
    places
        .flat_map(|(i, j)| grids.entries((i, j), move |grid| grid[i][j].clone()))
        .collect()
}
