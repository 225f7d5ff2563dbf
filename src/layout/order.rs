//! Puts rows into the order in which they are meant: panel after panel, and captions above their tables.

use std::borrow::Cow;
use std::ops::Range;

use crate::transcript::{Cell, Row, RowKind, Transcript};

/// Trying a gutter takes a pass over its page.
const MOST_GUTTERS: usize = 36;
const MOST_PANEL_SEARCHES: usize = 9;

pub(crate) fn as_meant(document: &Transcript) -> Cow<'_, Transcript> {
    let mut document = Cow::Borrowed(document);
    let mut end = document.rows.len();
    while end > 0 {
        let page = document.rows[end - 1].page;
        let start = document.rows[..end].iter().rposition(|row| row.page != page).map_or(0, |last| last + 1);
        let mut rest = Vec::from_iter(Some(start..end));
        for _ in 0..MOST_PANEL_SEARCHES {
            let Some(part) = rest.pop() else { break };
            let Some((rows, gutter)) = panels(&document.rows[part.clone()]) else { continue };
            let rows = part.start + rows.start..part.start + rows.end;
            let parted = [true, false].map(|left| side(&document.rows[rows.clone()], gutter, left)).concat();
            let after = rows.start + parted.len();
            rest.extend([part.start..rows.start, after..after + part.end - rows.end]);
            document.to_mut().rows.splice(rows, parted);
        }
        end = start;
    }
    for table in tables_above_captions(&document.rows) {
        let rows = &mut document.to_mut().rows[table];
        rows.rotate_right(1);
        rows[0].gap_above = true;
    }
    document
}

fn is_price(cell: &Cell) -> bool {
    cell.text.len() < 24 && has_price(cell) && cell.text.chars().take_while(|c| c.is_alphabetic()).count() < 5
}

fn is_dash(cell: &Cell) -> bool {
    ["-", "–", "—"].contains(&cell.text.as_str())
}

fn has_price(cell: &Cell) -> bool {
    cell.text.as_bytes().windows(4).any(|w| w[1] == b',' && [w[0], w[2], w[3]].iter().all(u8::is_ascii_digit))
}

fn is_label(cell: &Cell) -> bool {
    let rest =
        ["bis ", "ab ", "über ", "mehr als ", "von "].iter().find_map(|word| cell.text.strip_prefix(word));
    !has_price(cell)
        && !rest.is_some_and(|bound| bound.starts_with(char::is_numeric))
        && !cell.text.contains(['€', '/'])
        && cell.text.trim_start_matches(['>', '<', '≥', '≤', ' ']).starts_with(char::is_alphabetic)
        && (cell.text.len() > 3 || cell.text.starts_with('G'))
}

fn split_at(row: &Row, gutter: f32) -> Option<(&[Cell], &[Cell])> {
    let left =
        row.cells.iter().take_while(|cell| cell.extent.is_some_and(|extent| extent.right <= gutter)).count();
    let (left, right) = row.cells.split_at(left);
    right
        .iter()
        .all(|cell| cell.extent.is_some_and(|extent| extent.left >= gutter - 0.01))
        .then_some((left, right))
}

/// The rows in which two panels, each with its own labels, stand side by side, and the gutter between them.
fn panels(rows: &[Row]) -> Option<(Range<usize>, f32)> {
    let seams = rows.iter().enumerate().flat_map(|(index, row)| {
        let pairs = row.cells.windows(2).filter(|pair| {
            (is_price(&pair[0]) || is_dash(&pair[0]) && row.cells.iter().any(is_price)) && is_label(&pair[1])
        });
        pairs.filter_map(move |pair| {
            let (left, right) = (pair[0].extent?.right, pair[1].extent?.left);
            Some((index, [0.0, 0.5, 0.9].map(|share| left + share * (right - left))))
        })
    });
    let gutters = seams.flat_map(|(index, gutters)| gutters.map(|gutter| (index, gutter))).take(MOST_GUTTERS);
    let candidates = gutters.filter_map(|(index, gutter)| {
        // A table row that runs across the gutter is no pair of panels.
        let runs_across = |(left, right): (&[Cell], &[Cell])| {
            !left.is_empty()
                && right.first().is_some_and(|cell| {
                    let is_title = cell.text.chars().filter(|c| c.is_alphabetic()).count() > 5;
                    is_price(cell)
                        || cell.text.len() < 16 && cell.text.starts_with(char::is_numeric) && !is_title
                })
        };
        let has_only_label = |at: usize| {
            let right =
                rows.get(at).and_then(|row| split_at(row, gutter)).map_or(&[][..], |(_, right)| right);
            !right.is_empty() && right.iter().all(is_label)
        };
        let is_wrapped = |at: usize| at > 0 && has_only_label(at - 1) && has_only_label(at + 1);
        let is_parted = |at: &usize| {
            split_at(&rows[*at], gutter).is_some_and(|sides| !runs_across(sides) || is_wrapped(*at))
        };
        // After the longer panel has ended too, a table may take the whole width.
        let is_past_both = |at: usize| {
            let is_left_only = |row: &Row| split_at(row, gutter).is_some_and(|(_, right)| right.is_empty());
            rows[at].gap_above && at >= 2 && rows[at - 2..=at].iter().all(is_left_only)
        };
        let last = (index..rows.len())
            .take_while(|at| is_parted(at) && (*at == index || !is_past_both(*at)))
            .filter(|at| rows[*at].cells.iter().any(has_price))
            .last()?;
        let run = (0..=index).rev().take_while(is_parted).last()?..last + 1;
        let sides = || rows[run.clone()].iter().filter_map(|row| split_at(row, gutter));
        let priced = |cells: &[Cell]| cells.iter().any(is_price);
        let own_rows =
            sides().filter(|(_, right)| right.first().is_some_and(is_label) && priced(right)).count();
        (own_rows >= 2 && sides().filter(|(left, _)| priced(left)).count() >= 2).then_some((run, gutter))
    });
    // What stands in the gap labels the right panel's rows.
    let height = |run: &Range<usize>| {
        rows[run.clone()].iter().filter(|row| row.kind != RowKind::Furniture && row.cells.len() > 1).count()
    };
    candidates.max_by(|a, b| height(&a.0).cmp(&height(&b.0)).then(b.1.total_cmp(&a.1)))
}

fn side(rows: &[Row], gutter: f32, is_left: bool) -> Vec<Row> {
    let part = |row: &Row| {
        let (left, right) = split_at(row, gutter)?;
        let cells = if is_left { left } else { right };
        (!cells.is_empty()).then(|| Row { cells: cells.to_vec(), ..row.clone() })
    };
    rows.iter().filter_map(part).collect()
}

/// Each table with the `Tabelle 3: …` below it, if the document sets its captions so.
fn tables_above_captions(rows: &[Row]) -> Vec<Range<usize>> {
    let is_caption = |row: &Row| {
        let text = row.cells.first().map_or("", |cell| cell.text.as_str());
        let number = text.strip_prefix("Tabelle ").or(text.strip_prefix("Tab. "));
        row.cells.len() == 1
            && text.len() < 160
            && number.is_some_and(|number| number.starts_with(|c: char| c.is_ascii_digit()))
    };
    let is_priced = |row: &Row| row.cells.iter().any(has_price);
    let captions: Vec<usize> = (1..rows.len()).filter(|at| is_caption(&rows[*at])).collect();
    let below: Vec<usize> = captions.iter().copied().filter(|at| is_priced(&rows[at - 1])).collect();
    let heads_nothing =
        |at: &usize| !rows[at + 1..].iter().take(3).any(|row| row.cells.len() > 1 || is_priced(row));
    if below.first() != captions.first()
        || 3 * below.len() < 2 * captions.len()
        || !below.iter().any(heads_nothing)
    {
        return Vec::new();
    }
    let table = |caption: &usize| {
        let first = |at: usize| rows[at].cells.first().and_then(|cell| cell.extent);
        let is_head =
            |at: usize| first(at).zip(first(caption - 1)).is_some_and(|(own, label)| own.left > label.right);
        let is_in_table = |at: &usize| {
            !is_caption(&rows[*at]) && (rows[*at].cells.len() > 1 || is_priced(&rows[*at]) || is_head(*at))
        };
        (0..*caption).rev().take_while(is_in_table).last().unwrap_or(*caption)..caption + 1
    };
    below.iter().map(table).collect()
}
