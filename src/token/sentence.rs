//! Where a sentence ends.

use super::tokens::Token;
use super::word_class::WordClass;

/// Whether the token is a full stop, not an abbreviation's point.
pub(crate) fn ends_sentence(tokens: &[Token], index: usize) -> bool {
    let before = index.checked_sub(1).map(|index| &tokens[index]);
    let is_inside = tokens.get(index + 1).is_some_and(|next| next.row == tokens[index].row);
    let is_short =
        |word: &Token| word.is_word() && (word.range.len() == 1 || is_inside && word.range.len() <= 3);
    let is_abbreviation = before.is_some_and(|word| {
        word.is(WordClass::Abbreviation) || is_short(word) && !word.is(WordClass::ShortWord)
    });
    let goes_on = tokens.get(index + 1).is_some_and(|next| {
        next.row == tokens[index].row
            && (next.word().is_some_and(|word| !word.capitalised)
                || next.is_sign(".,)")
                || next.range.start == tokens[index].end && next.is_sign("-"))
    });
    tokens[index].is_sign(".!") && !is_abbreviation && !goes_on
}
