//! Finds the prices that OCR or a typist damaged past reading, so that none is dropped in silence.

use std::collections::HashSet;

use super::price::Price;
use crate::document::Text;
use crate::token::{Kind, garbled_amount, is_price};

/// The first token of each such cell.
pub(super) fn find(text: &Text, claimed: &[bool], prices: &[Price]) -> Vec<usize> {
    let taken: HashSet<usize> =
        prices.iter().flat_map(|price| [Some(price.token), price.gross]).flatten().collect();
    let is_garbled = |at: &usize| {
        let line = &text.lines[text.line_of(*at)];
        let is_lost_price =
            || line.cells > 1 && (has_garbled_digits(text, *at) || has_garbled_unit(text, *at));
        let is_among_prices = || line.prices > 0 && (is_lost_price() || is_fused_size(text, *at));
        !claimed[*at] && !taken.contains(at) && (is_among_prices() || is_malformed_price(text, *at))
    };
    (0..text.tokens.len()).filter(is_garbled).collect()
}

/// `2,5,0 €`, `8B,50 €`, or more digits than a figure may have.
fn is_malformed_price(text: &Text, at: usize) -> bool {
    let token = &text.tokens[at];
    if !matches!(token.kind, Kind::Code) {
        return false;
    }
    let printed = &text.transcript.rows[token.row].cells[token.cell].text[token.range.clone()];
    let next = text.tokens.get(at + 1).filter(|next| next.is_in_cell_of(token));
    let has_unit = next.and_then(|next| next.unit()).is_some_and(|unit| unit.is_money() || unit.is_rate());
    let has_cents = printed.rsplit_once(',').is_some_and(|(_, cents)| cents.len() == 2);
    (printed.chars().skip(1).all(|c| c.is_ascii_digit() || ".,".contains(c))
        || garbled_amount(printed).is_some())
        && (has_unit || has_cents && token.cell > 0 && token.range.start == 0)
}

/// `916€da` or `Y16 €/a`.
fn has_garbled_digits(text: &Text, at: usize) -> bool {
    let token = &text.tokens[at];
    let Some(next) = text.tokens.get(at + 1).filter(|next| next.is_in_cell_of(token)) else { return false };
    let is_money = next.is_sign("€") || matches!(next.kind, Kind::Unit(unit) if unit.is_money());
    match &token.kind {
        Kind::Number(_, None) => next.is_sign("€") && !is_price(token),
        Kind::Code => is_money,
        Kind::Word(word) => {
            is_money && token.range.start == 0 && token.cell > 0 && word.folded.contains(char::is_numeric)
        }
        _ => false,
    }
}

/// `9,16 da` or `5,24Cda`.
fn has_garbled_unit(text: &Text, at: usize) -> bool {
    let token = &text.tokens[at];
    let cell = &text.transcript.rows[token.row].cells[token.cell].text;
    let Some((whole, rest)) = cell.split_once(',').filter(|_| token.cell > 0 && token.range.start == 0)
    else {
        return false;
    };
    let unit = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    let word = unit.split_whitespace().next().unwrap_or_default().trim_end_matches('.');
    whole.chars().all(|c| c.is_ascii_digit() || c == '.')
        && rest.len() - unit.len() == 2
        && token.unit().is_none()
        && word.chars().count() <= 4
        && word.ends_with('a')
}

/// `G10011,88` is a size and a price.
fn is_fused_size(text: &Text, at: usize) -> bool {
    matches!(text.tokens[at].kind, Kind::Meter(size) if size.scale() == 2)
}
