//! Text to tokens: numbers, units, dates, meter sizes, and words with their meaning.

mod concept;
mod date;
mod dictionary;
mod extension;
mod formula;
mod grammar;
mod lexer;
mod lexicon;
mod notation;
mod number;
mod phrases;
mod repair;
mod sentence;
mod spelling;
mod tokens;
mod unit;
mod vocabulary;
mod word_class;

pub(crate) use concept::{Concept, Concepts, METER_CONCEPTS, class_in};
pub(crate) use formula::{Expression, expressions};
pub(crate) use lexer::{Lexed, lex, lex_line};
pub(crate) use number::{garbled_amount, parse_meter_size, parse_quantity};
pub(crate) use sentence::ends_sentence;
pub(crate) use spelling::fold;
pub(crate) use tokens::{Kind, LEADER, Token, concepts_of, is_name, is_price};
pub(crate) use vocabulary::Vocabulary;
pub(crate) use word_class::WordClass;

/// What the words of a name mean.
pub(crate) fn concepts_in(name: &str, vocabulary: &Vocabulary) -> Concepts {
    lexer::lex_line(name, vocabulary).iter().map(|token| token.concepts).collect()
}

/// The tokens of one plain line, for tests.
#[cfg(test)]
pub(crate) fn tokens_of(line: &str) -> Vec<Token> {
    lexer::lex_line(line, &Vocabulary::default())
}
