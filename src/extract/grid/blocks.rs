//! Tables that are written as a block of `label: value` lines for each tier.

use super::number::{Grid, MOST_COLUMNS, MOST_ROWS, Number, Prefix, Row};
use crate::document::Text;

/// A line's label, and the numbers after it.
struct Field<'a> {
    label: String,
    numbers: &'a [Number],
}

/// A grid for each run of blocks with the same labels.
pub(in crate::extract) fn by_labels(text: &Text, numbers: &[Number]) -> Vec<Grid> {
    let fields: Vec<Option<Field>> = (0..text.lines.len()).map(|line| field(text, numbers, line)).collect();
    let mut grids = Vec::new();
    let mut start = 0;
    while start < fields.len() {
        let (grid, lines) = read_blocks(&fields[start..]).unzip();
        grids.extend(grid);
        start += lines.unwrap_or(1);
    }
    grids
}

fn field<'a>(text: &Text, numbers: &'a [Number], line: usize) -> Option<Field<'a>> {
    let mut tokens = text.lines[line].tokens.clone();
    let start = tokens.start;
    let colon = tokens.find(|token| text.tokens[*token].is_sign(":"))?;
    let first = numbers.partition_point(|number| number.token < colon);
    let count = numbers[first..].iter().take_while(|number| number.line == line).count();
    let is_field = count <= 2 && text.tokens[start].is_word();
    is_field.then(|| Field { label: text.spell(start..colon), numbers: &numbers[first..first + count] })
}

/// The grid that starts at the first field, and how many lines it has.
fn read_blocks(fields: &[Option<Field>]) -> Option<(Grid, usize)> {
    let run = || fields.iter().map_while(Option::as_ref);
    let first = &run().next()?.label;
    let length = 1 + run().skip(1).take(MOST_COLUMNS).position(|field| field.label == *first)?;
    let labels: Vec<&String> = run().take(length).map(|field| &field.label).collect();
    // Two places for each label, as a range has two numbers.
    let mut rows: Vec<Row> = Vec::new();
    let (mut next, mut lines) = (0, 0);
    for field in run().take(MOST_ROWS * length) {
        if field.label == *first {
            rows.push(vec![None; 2 * length]);
            next = 0;
        }
        let Some(at) = (next..length).find(|at| *labels[*at] == field.label) else { break };
        let row = rows.last_mut()?;
        for (index, number) in field.numbers.iter().enumerate() {
            let is_upper = index > 0 || number.prefix == Some(Prefix::UpTo);
            row[2 * at + usize::from(is_upper)] = Some(*number);
        }
        (next, lines) = (at + 1, lines + 1);
    }
    let used: Vec<usize> = (0..2 * length).filter(|at| rows.iter().any(|row| row[*at].is_some())).collect();
    let rows: Vec<Row> = rows.iter().map(|row| used.iter().map(|at| row[*at]).collect()).collect();
    let is_table = used.len() <= MOST_COLUMNS && rows.iter().all(|row| row.iter().flatten().count() > 1);
    is_table.then_some((Grid { rows, is_clean: false }, lines))
}
