//! Pages to the rows of a `Transcript`.

use super::cells::{Piece, TOUCHING};
use super::words::{Lead, Page, Rules, Word};
use super::wrapped::{self, Band, Stack};
use super::{columns, spans};
use crate::layout::characters::{normalise, push_raised, push_wrapped};
use crate::layout::figures::has_price;
use crate::layout::furniture::{self, PlacedRows};
use crate::layout::statistics::quantile;
use crate::transcript::{Cell, Row, RowKind, WordBox};

/// Type this much larger than the document's usual size is a heading.
const HEADING_SCALE: f32 = 1.17;
const SURE_HEADING_SCALE: f32 = 1.3;
const LONGEST_HEADING: usize = 90;
/// Verbs that show the size of the prose.
const SENTENCE_WORDS: [&str; 10] =
    ["ist", "sind", "wird", "werden", "gilt", "gelten", "kommt", "beträgt", "kann", "hat"];

/// The rows of all pages, in reading order.
pub(crate) fn rows(pages: Vec<Page>) -> Vec<Row> {
    // Tables and footnotes are often smaller than the prose, and may hold most of the words.
    let words = || pages.iter().flat_map(|page| &page.words);
    let is_in_sentence = |word: &&Word| SENTENCE_WORDS.contains(&word.text.as_str());
    let prose_size = quantile(words().filter(is_in_sentence).map(|word| word.size), 0.8).unwrap_or_default();
    let usual_size = quantile(words().map(|word| word.size), 0.75).unwrap_or(1.0).max(prose_size);
    let mut placed: Vec<PlacedRows> = Vec::new();
    let mut asides: Vec<PlacedRows> = Vec::new();
    for Page { height, words, rules, asides: turned, is_scanned } in pages {
        let heading = usual_size * HEADING_SCALE;
        let tight_heading = if is_scanned { usual_size * SURE_HEADING_SCALE } else { heading };
        placed.push(place(words, &rules, height, (heading, tight_heading)));
        let turned = turned
            .into_iter()
            .flat_map(|words| place(words, &Rules::default(), height, (f32::INFINITY, f32::INFINITY)));
        asides.push(turned.collect());
    }
    furniture::mark(&mut placed);
    let mut rows = Vec::new();
    for (page, (main, aside)) in (1..).zip(placed.into_iter().zip(asides)) {
        // A few words up the margin, or a watermark, must not interrupt a table that crosses pages.
        let is_marginal = aside.iter().all(|(_, row)| !has_price(&row.excerpt));
        let aside = aside
            .into_iter()
            .map(|(_, row)| if is_marginal { Row { kind: RowKind::Furniture, ..row } } else { row });
        let all = main.into_iter().map(|(_, row)| row).chain(aside);
        rows.extend((1..).zip(all).map(|(line, row)| Row { page: Some(page), line, ..row }));
    }
    rows
}

/// Type above the first size is a heading after a gap, and above the second anywhere, even as a sentence.
fn place(words: Vec<Word>, rules: &Rules, height: f32, heading_sizes: (f32, f32)) -> PlacedRows {
    let mut rows = Vec::new();
    for mut lines in columns::blocks(words, rules) {
        let spanning = spans::lift(&mut lines, rules);
        let mut bands = wrapped::bands(lines, rules);
        spans::restore(&mut bands, spanning);
        for (index, band) in bands.iter().enumerate() {
            let mut row = Row::of_cells(band.cells.iter().map(cell).collect());
            row.gap_above = has_gap_above(&bands, index);
            let is_sentence = row.excerpt.ends_with('.') && row.excerpt.matches(' ').count() > 5;
            let is_large =
                band.size > if row.gap_above && !is_sentence { heading_sizes.0 } else { heading_sizes.1 };
            if band.cells.len() == 1
                && is_large
                && !band.has_figure()
                && !has_price(&row.excerpt)
                && row.excerpt.len() <= LONGEST_HEADING
            {
                (row.kind, row.rank) = (RowKind::Heading, u8::MAX - band.size.round() as u8);
            }
            rows.push((band.top / height, row));
        }
    }
    rows
}

fn has_gap_above(bands: &[Band], index: usize) -> bool {
    let Some(upper) = bands.get(index.wrapping_sub(1)) else { return true };
    let lower = &bands[index];
    let pitch = |at: usize| {
        let (upper, lower) = (bands.get(at.wrapping_sub(1))?, bands.get(at)?);
        Some((lower.top - upper.bottom) / upper.size.min(lower.size))
    };
    let own = pitch(index).unwrap_or_default();
    let borders = |band: &Band| band.cells.iter().filter_map(|cell| cell.0[0].borders).collect::<Vec<_>>();
    let (above, below) = (borders(upper), borders(lower));
    let runs_through = above.iter().chain(&below).any(|(left, right)| {
        left.covers(upper.middle(), lower.middle()) && right.covers(upper.middle(), lower.middle())
    });
    let is_table = |band: &Band| band.cells.len() > 1;
    if runs_through && (is_table(upper) || is_table(lower)) {
        return false;
    }
    if !runs_through
        && (above.len() > 1 && !is_table(lower)
            || below.len() > 1 && (!is_table(upper) || above.len() > 1 && own > 2.0))
    {
        return true;
    }
    // The rows of a table may be widely but evenly spaced.
    let usual = [pitch(index - 1), pitch(index + 1)].into_iter().flatten().fold(f32::INFINITY, f32::min);
    if is_table(upper) && is_table(lower) { own > 2.3 && own > 1.5 * usual || own > 4.0 } else { own > 1.9 }
}

/// Office programs break a word that is wider than its cell at any letter, without a hyphen.
fn is_cut_off(line: &Piece, next: &Word) -> bool {
    const ENDINGS: [&str; 9] = ["ung", "eis", "elt", "ieb", "rag", "er", "en", "te", "che"];
    const SHORT_WORDS: [&str; 16] = [
        "ab", "bis", "von", "in", "im", "je", "pro", "mit", "ohne", "und", "oder", "für", "der", "netto",
        "brutto", "inkl.",
    ];
    let ([word], Some((left, right))) = (&line.words[..], line.borders) else { return false };
    let room = (right.at - left.at) - (word.right - word.left);
    let is_letters = |text: &str| text.chars().all(char::is_lowercase);
    room < 1.4 * word.size
        && word.text.ends_with(char::is_lowercase)
        && next.text.len() < word.text.len()
        && is_letters(&next.text)
        && !next.text.ends_with("lich")
        && !SHORT_WORDS.contains(&next.text.as_str())
        && !ENDINGS.iter().any(|ending| word.text.ends_with(ending))
}

fn cell(stack: &Stack) -> Cell {
    let mut cell = Cell { extent: Some(stack.extent()), ..Cell::default() };
    for (line, piece) in stack.0.iter().enumerate() {
        for (index, word) in piece.words.iter().enumerate() {
            let text = normalise(&word.text);
            let before = piece.words.get(index.wrapping_sub(1));
            let is_apart = before.is_some_and(|before| {
                let is_digit = |c: char| c.is_ascii_digit();
                word.lead == Lead::Space
                    || before.gap_to(word) >= TOUCHING
                    || before.raised && !word.raised && text.starts_with(char::is_alphanumeric)
                    || !word.raised && before.text.ends_with(is_digit) && text.starts_with(is_digit)
            });
            if is_apart && !cell.text.ends_with(' ') {
                cell.text.push(' ');
            }
            let mut start = cell.text.len();
            if word.raised {
                push_raised(&mut cell.text, &text);
                start = cell.text.floor_char_boundary(start);
            } else if before.is_none() && !(line > 0 && is_cut_off(&stack.0[line - 1], word)) {
                push_wrapped(&mut cell.text, &text);
                start = cell.text.len() - text.len();
            } else {
                cell.text.push_str(&text);
            }
            if let Some(last) = cell.words.last_mut() {
                last.range.end = last.range.end.min(start);
            }
            cell.words.push(WordBox {
                range: start..cell.text.len(),
                area: word.area,
                left: word.left,
                right: word.right,
            });
        }
    }
    cell.text.truncate(cell.text.trim_end().len());
    cell
}
