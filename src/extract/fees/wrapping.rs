//! Joins a row's label with the parts of it on the lines above and below.

use std::ops::Range;

use super::entry::Entry;
use super::sequence;
use crate::document::Text;
use crate::token::{Concept, Kind, Token, is_price};

fn is_meter(token: &Token) -> bool {
    matches!(token.kind, Kind::Meter(_))
}

fn is_joint(token: &Token) -> bool {
    token.is_sign("-") || token.has(Concept::UpTo)
}

/// Whether the line above ends in mid-phrase, or in the middle of a range or list of sizes.
pub(super) fn wraps_from_above(text: &Text, entry: &Entry, above: &Range<usize>) -> bool {
    let is_lower = |at: usize| text.tokens[at].word().is_some_and(|word| !word.capitalised);
    above.clone().last().map(|line| &text.lines[line]).is_some_and(|line| {
        let last = line.tokens.end - 1;
        let is_broken = is_lower(last)
            && !text.tokens[last].concepts.has_any(&[Concept::Net, Concept::Gross])
            && text.tokens[last].concepts.is_empty()
            || text.tokens[last].word().is_some_and(|word| word.hyphen)
            || line.tokens.len() > 1
                && is_meter(&text.tokens[last - 1])
                && (is_joint(&text.tokens[last]) || text.tokens[last].is_sign(","));
        // In a wide table, `Mengenumwerter` above `ohne Modem` is no header.
        let is_qualified = above.len() == 1
            && entry.cells.len() > 2
            && line.concepts.has_any(&[Concept::VolumeConverter, Concept::DataLogger])
            && text.tokens[entry.label[0]].is_one_of(&["mit", "ohne", "inkl"]);
        line.cells == 1
            && !line.is_section_heading()
            && (is_broken || is_qualified || text.tokens[entry.label[0]].is_sign("(") && above.len() == 1)
    })
}

/// With a cell on each line, or a wrapped label, the row starts on the line above.
pub(super) fn take_label_from_above(text: &Text, entry: &mut Entry, above: &mut Range<usize>) {
    let is_dash = |line: &usize| {
        text.lines[*line].tokens.len() == 1 && text.tokens[text.lines[*line].tokens.start].is_sign("-")
    };
    let Some(last) = above.clone().rfind(|line| !is_dash(line)) else { return };
    let line = &text.lines[last];
    let tokens: Vec<usize> = line.tokens.clone().collect();
    let heads_columns = entry.cells.len() > 1 && sequence::groups(text, &tokens).len() > 1;
    if line.cells == 1
        && !heads_columns
        && !line.is_marked_heading
        && (line.words > 0 || tokens.iter().any(|at| is_meter(&text.tokens[*at])))
    {
        entry.cells.splice(0..0, text.span(last + 1..above.end));
        entry.label.splice(0..0, tokens);
        above.end = last;
    }
}

/// `bis G 250` below the prices of `Drehkolbenzähler G 160` is the rest of that label, and so is `Modem` below
/// those of `Datenlogger ohne`.
pub(super) fn ends_label(text: &Text, row: &Entry, line: usize) -> bool {
    let label: Vec<&Token> = row.label.iter().map(|at| &text.tokens[*at]).collect();
    let is_open = label.last().is_some_and(|last| is_meter(last))
        && label.iter().filter(|token| is_meter(token) || is_joint(token)).count() == 1;
    let heads_prices = text.lines.get(line + 1).is_some_and(|next| is_price(&text.tokens[next.tokens.start]));
    let below = &text.lines[line];
    let is_cut = label.last().is_some_and(|last| last.is_one_of(&["mit", "ohne"]) && last.cell == 0)
        && below.cells == 1
        && !below.gap_above
        && (1..=2).contains(&below.words);
    !heads_prices
        && (is_cut
            || is_open
                && matches!(&text.tokens[text.lines[line].tokens.clone()], [joint, size, ..] if is_joint(joint) && is_meter(size)))
}
