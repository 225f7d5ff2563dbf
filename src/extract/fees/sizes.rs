//! Meter sizes: `G 4`, `G 2,5 - G 6`, `> G 40 bis G 100`, `ab G40`, `G4, G6`, `G 10 - 25`.

use crate::document::Text;
use crate::model::MeterSizes;
use crate::token::{Concept, Kind, Token};

/// Whether a token is a size, be it the bare number that ends a range or a list.
pub(super) fn is_size(tokens: &[Token], at: usize) -> bool {
    match tokens[at].kind {
        Kind::Meter(_) => true,
        Kind::Number(value, None) if value.scale() < 2 && at >= 2 => {
            let is_joined = tokens[at - 1].is_sign("-/,") || tokens[at - 1].has(Concept::UpTo);
            let follows_size = tokens[at.saturating_sub(8)..at - 1]
                .iter()
                .rev()
                .take_while(|token| !token.is_word())
                .any(|token| matches!(token.kind, Kind::Meter(_)));
            is_joined && follows_size && MeterSizes::is_standard(value)
        }
        _ => false,
    }
}

/// Whether the size at `at` ends the range or list of the size before it.
pub(super) fn goes_on(tokens: &[Token], previous: usize, at: usize) -> bool {
    let between = &tokens[previous + 1..at];
    let joins = |token: &Token| {
        token.is_sign("-/,")
            || token.is_one_of(&["und", "u", "oder"])
            || token.has(Concept::UpTo)
            || token.has(Concept::Below)
    };
    between.iter().any(joins)
        && between.len() <= 3
        && !between.iter().any(|token| {
            token.has(Concept::Above)
                || token.has(Concept::From)
                || token.word().is_some_and(|word| word.capitalised)
        })
}

/// `tokens` are the phrase made of the tokens at `indices`.
pub(super) fn read(text: &Text, indices: &[usize], tokens: &[Token]) -> Option<MeterSizes> {
    let found: Vec<usize> = (0..tokens.len()).filter(|at| is_size(tokens, *at)).collect();
    let (first, last) = (*found.first()?, *found.last()?);
    let before = |at: usize, concept: Concept| {
        tokens[..at]
            .iter()
            .rev()
            .find(|token| !token.has(Concept::Meter))
            .is_some_and(|token| token.has(concept))
    };
    let figure = |at: usize| Some(text.figure(indices[at]));
    let after = &tokens[last + 1..tokens.len().min(last + 3)];
    let is_open_above = after.iter().any(|token| {
        token.is_sign("+") || token.is_one_of(&["grosser", "hoher", "daruber", "aufwarts", "mehr", "ff"])
    });
    let is_open_below = after.iter().any(|token| token.is_one_of(&["kleiner", "darunter"]));
    let mut sizes = MeterSizes::default();
    if before(first, Concept::Above) {
        sizes.above = figure(first);
    } else if !before(first, Concept::UpTo) && !before(first, Concept::Below) && !is_open_below {
        sizes.from = figure(first);
    }
    if before(last, Concept::Below) {
        sizes.below = figure(last);
    } else if !is_open_above
        && (first != last || !before(first, Concept::Above) && !before(first, Concept::From))
    {
        sizes.up_to = figure(last);
    }
    Some(sizes)
}
