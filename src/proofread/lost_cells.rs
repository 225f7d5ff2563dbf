//! Finds the scanned cells that a table lost: a speck or a misread digit can make a figure look like none.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use crate::input::Pages;
use crate::layout::figures::{has_price, is_mostly_digits};
use crate::model::{Doubt, DoubtKind, Sheet};
use crate::transcript::{Cell, Row, Transcript};

/// For each page and line, the bytes of its excerpt that are figures of the tariff.
type Figures = HashMap<(Option<u32>, u32), Vec<Range<usize>>>;

/// A doubt for each cell with digits that is not in the model, though the one above or below it is.
pub(super) fn doubts(sheet: &mut Sheet, document: &Transcript, pages: &Pages) -> Vec<Doubt> {
    let (mut figures, mut printed) = (Figures::new(), HashSet::new());
    sheet.visit_tariff(&mut |_, figure| {
        if let Some(place) = &figure.place {
            figures.entry((place.page, place.line)).or_default().push(place.range.clone());
        }
    });
    sheet.visit_figures(&mut |_, figure| {
        printed.extend(figure.place.as_ref().map(|place| place.text().to_owned()))
    });
    let is_used = |row: &Row, cell: &Cell| {
        let lies_in =
            |figure: &Range<usize>| (cell.offset..cell.offset + cell.text.len()).contains(&figure.start);
        figures.get(&(row.page, row.line)).is_some_and(|own| own.iter().any(lies_in))
    };
    let is_reported = |row: &Row| {
        let mut places = sheet.unread.iter().filter_map(|doubt| doubt.place.as_ref());
        places.any(|place| (place.page, place.line) == (row.page, row.line))
    };
    let mut doubts = Vec::new();
    for (index, row) in document.rows.iter().enumerate().filter(|(_, row)| row.cells.len() > 1) {
        let above = document.rows[..index].last().filter(|_| !row.gap_above);
        let below = document.rows.get(index + 1).filter(|below| !below.gap_above);
        let is_in_column = |cell: &Cell| {
            let overlaps =
                |other: &Cell| cell.extent.zip(other.extent).is_some_and(|(a, b)| a.overlap(b) > 0.0);
            let mut rows = above.into_iter().chain(below).filter(|other| other.cells.len() > 1);
            rows.any(|row| row.cells.iter().any(|other| overlaps(other) && is_used(row, other)))
        };
        // A header may have digits too.
        let is_data = |cell: &Cell| figures.contains_key(&(row.page, row.line)) || has_price(&cell.text);
        let is_lost = |cell: &Cell| {
            let first = cell.text.split(' ').next().unwrap_or_default();
            // A fee that is printed twice, in its row or in a row of its own, is listed once.
            let figure = first.trim_end_matches(|c: char| c.is_alphabetic() || "€/".contains(c));
            let is_repeated = match figures.get(&(row.page, row.line)) {
                Some(own) => own.iter().any(|range| row.excerpt.get(range.clone()) == Some(figure)),
                None => printed.contains(figure),
            };
            let is_row_number = cell.offset == 0 && cell.text.len() <= 2;
            (first.chars().take(2).any(|c| c.is_ascii_digit()) || is_mostly_digits(first))
                && !first.starts_with('G')
                && !is_row_number
                && !is_repeated
                && is_data(cell)
                && !is_used(row, cell)
                && is_in_column(cell)
        };
        for (at, cell) in row.cells.iter().enumerate().filter(|(_, cell)| is_lost(cell)) {
            let place = row.place(at, 0..cell.text.len());
            if !is_reported(row) && !pages.words_at(&place).is_empty() {
                doubts.push(Doubt::new(DoubtKind::Figure, cell.text.clone(), Some(place)));
            }
        }
    }
    doubts
}
