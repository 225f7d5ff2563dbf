//! Meter sizes: `G 4`, `G 2,5 - G 6`, `> G 40 bis G 100`, `ab G40`, `G4, G6`, `G 10 - 25`.

use crate::document::Text;
use crate::model::MeterSizes;
use crate::token::{Concept, Kind, Token, WordClass};

/// Whether a token is a size, be it the bare number that ends a range or a list.
pub(in crate::extract) fn is_size(tokens: &[Token], at: usize) -> bool {
    match tokens[at].kind {
        Kind::Meter(_) => true,
        Kind::Number(value, None) if value.scale() < 2 && at >= 2 => {
            let joint = &tokens[at - 1];
            let is_joined =
                joint.is_sign("-/,") || joint.has(Concept::UpTo) || joint.is(WordClass::Conjunction);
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
            || token.is(WordClass::Conjunction)
            || token.concepts.has_any(&[Concept::UpTo, Concept::Below])
    };
    let starts_anew =
        |token: &Token| token.concepts.has_any(&[Concept::Above, Concept::From]) || token.is_capitalised();
    between.iter().any(joins) && between.len() <= 3 && !between.iter().any(starts_anew)
}

/// `tokens` are the phrase made of the tokens at `indices`. Under `Zählergröße G`, the sizes `are_bare`.
pub(super) fn read(text: &Text, indices: &[usize], tokens: &[Token], are_bare: bool) -> Option<MeterSizes> {
    let is_bare =
        |token: &Token| matches!(token.kind, Kind::Number(value, None) if MeterSizes::is_standard(value));
    let are_bare = are_bare
        && tokens.iter().all(|token| is_bare(token) || token.value().is_none() && !token.is_capitalised());
    let found: Vec<usize> =
        (0..tokens.len()).filter(|at| is_size(tokens, *at) || are_bare && is_bare(&tokens[*at])).collect();
    let (first, last) = (*found.first()?, *found.last()?);
    let before = |at: usize, concept: Concept| {
        let lead = tokens[..at]
            .iter()
            .rev()
            .find(|token| !token.has(Concept::Meter) && !token.is(WordClass::Filler) || token.has(concept));
        lead.is_some_and(|token| token.has(concept))
    };
    let opens = |at: usize| {
        before(at, Concept::From)
            && tokens[..at].iter().rfind(|token| token.has(Concept::From)).is_some_and(Token::opens_range)
    };
    let figure = |at: usize| Some(text.figure(indices[at]));
    let after = &tokens[last + 1..tokens.len().min(last + 3)];
    let adds_device = after.get(1).is_some_and(Token::is_capitalised);
    let is_open_above =
        after.iter().any(|token| token.is_sign("+") && !adds_device || token.is(WordClass::OpenAbove));
    let is_open_below = after.iter().any(|token| token.is(WordClass::OpenBelow));
    let mut sizes = MeterSizes::default();
    if before(first, Concept::Above) {
        sizes.above = figure(first);
    } else if !before(first, Concept::UpTo) && !before(first, Concept::Below) && !is_open_below {
        sizes.from = figure(first);
    }
    if before(last, Concept::Below) {
        sizes.below = figure(last);
    } else if !is_open_above && (first != last || !before(first, Concept::Above) && !opens(first)) {
        sizes.up_to = figure(last);
    }
    Some(sizes)
}
