//! Page headers and footers.

use super::figures::has_price;
use crate::transcript::{Row, RowKind};

/// The share of a page's height, and the number of rows, that a header or footer may take.
const MARGIN: f32 = 0.16;
const MOST_ROWS: usize = 8;
const LONGEST_PAGE_LABEL: usize = 200;
const PAGE_WORDS: [&str; 2] = ["seite", "page"];
const REFERRING_WORDS: [&str; 8] = ["siehe", "s.", "auf", "vgl.", "ab", "der", "von", "s.a."];

/// Whether a line starts or ends with a page number such as `Seite 2 von 5`, and holds no price.
pub(crate) fn is_page_label(line: &str) -> bool {
    if line.len() > LONGEST_PAGE_LABEL || !line.contains(['S', 'P']) || has_price(line) {
        return false;
    }
    let line = line.to_lowercase();
    let words: Vec<&str> =
        line.split([' ', '\t', '|', '/', '-', '–', ':']).filter(|w| !w.is_empty()).collect();
    let Some(at) = words.iter().rposition(|word| PAGE_WORDS.contains(word)) else { return false };
    if at > 0 && REFERRING_WORDS.contains(&words[at - 1]) {
        return false;
    }
    let is_number = |word: &str| word.len() <= 3 && word.bytes().all(|byte| byte.is_ascii_digit());
    match words[at + 1..] {
        [page] => is_number(page),
        [page, "von" | "of", pages, ..] | [page, pages] => is_number(page) && is_number(pages),
        _ => false,
    }
}

/// A page's rows, each with its height as a fraction of the page's.
pub(super) type PlacedRows = Vec<(f32, Row)>;

/// Marks page numbers, and what is repeated from page to page in the margins. A header stays what it
/// is where it first appears, since it may be the title of the pages that follow.
pub(super) fn mark(pages: &mut [PlacedRows]) {
    for index in 0..pages.len() {
        let is_on = |other: usize, (height, row): &(f32, Row)| {
            pages.get(other).is_some_and(|page| {
                let mut margins = page.iter().take(MOST_ROWS).chain(page.iter().rev().take(MOST_ROWS));
                margins.any(|(at, twin)| (at - height).abs() < 0.015 && words(twin).eq(words(row)))
            })
        };
        let page = &pages[index];
        let is_repeated = |at: usize, is_footer: bool| {
            is_on(index.wrapping_sub(1), &page[at]) || is_footer && is_on(index + 1, &page[at])
        };
        let is_furniture = |at: usize, is_footer: bool| {
            let (height, row) = &page[at];
            let in_margin = if is_footer { *height > 1.0 - MARGIN } else { *height < MARGIN };
            in_margin
                && !has_price(&row.excerpt)
                && (is_numbered(row) || is_repeated(at, is_footer) && !is_table_header(&page[at..]))
        };
        let header = (0..page.len()).take(MOST_ROWS).take_while(|&at| is_furniture(at, false));
        let footer = (0..page.len()).rev().take(MOST_ROWS).take_while(|&at| is_furniture(at, true));
        for at in header.chain(footer).collect::<Vec<_>>() {
            pages[index][at].1.kind = RowKind::Furniture;
        }
    }
}

fn words(row: &Row) -> impl Iterator<Item = &str> {
    row.cells.iter().flat_map(|cell| cell.text.split_whitespace())
}

/// The same for text whose pages start at these rows. It has no heights, so its rows are counted from each edge.
pub(crate) fn mark_in_text(mut rows: Vec<Row>, page_starts: &[usize]) -> Vec<Row> {
    const ROW: f32 = MARGIN / MOST_ROWS as f32;
    let mut pages: Vec<PlacedRows> = Vec::new();
    for start in page_starts.iter().rev().chain(&[0]) {
        let page = rows.split_off(*start);
        let last = page.len().saturating_sub(1);
        let height = |at: usize| {
            if 2 * at <= last {
                (at as f32 * ROW).min(0.5)
            } else {
                (1.0 - (last - at) as f32 * ROW).max(0.5)
            }
        };
        pages.push(page.into_iter().enumerate().map(|(at, row)| (height(at), row)).collect());
    }
    pages.reverse();
    mark(&mut pages);
    pages.into_iter().flatten().map(|(_, row)| row).collect()
}

/// Whether the row is or ends in a page number: `3`, `- 3 -`, `3/4`, `Seite 3`.
fn is_numbered(row: &Row) -> bool {
    let last = row.cells.last().map_or("", |cell| cell.text.trim_matches(['-', '–', ' ']));
    let is_count = |text: &str| (1..=2).contains(&text.len()) && text.bytes().all(|b| b.is_ascii_digit());
    let is_fraction = last
        .split_once('/')
        .or(last.split_once("von"))
        .is_some_and(|(page, pages)| is_count(page.trim()) && is_count(pages.trim()));
    is_page_label(&row.excerpt) || row.gap_above && (is_fraction || row.cells.len() == 1 && is_count(last))
}

/// A table that crosses pages repeats its header right above its figures.
fn is_table_header(rows: &[(f32, Row)]) -> bool {
    let mut below = rows.iter().skip(1).take(MOST_ROWS).take_while(|(_, row)| !row.gap_above);
    rows[0].1.cells.len() > 2
        && !rows[0].1.excerpt.contains(|c: char| c.is_ascii_digit())
        && rows[0].0 < MARGIN
        || below.any(|(_, row)| row.cells.len() > 1 && has_price(&row.excerpt))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn page_labels_are_told_from_references() {
        for label in ["Seite 2", "Stand: 15.10.2024   Seite 2 von 3", "Seite 1/4", "- Seite 3 -"] {
            assert!(is_page_label(label), "{label}");
        }
        for other in ["Preise siehe Seite 2", "Kopie 0,50 € je Seite 1", "Seite", "Seite 2 nennt die Preise"]
        {
            assert!(!is_page_label(other), "{other}");
        }
    }
}
