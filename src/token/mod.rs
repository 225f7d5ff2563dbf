//! Text to tokens: numbers, units, dates, meter sizes, and words with their meaning.

mod concept;
mod date;
mod formula;
mod grammar;
mod lexer;
mod lexicon;
mod notation;
mod number;
mod repair;
mod unit;
mod vocabulary;

use std::ops::Range;

use rust_decimal::Decimal;

pub(crate) use concept::{Concept, Concepts};
pub(crate) use date::Day;
pub(crate) use formula::{Expression, expressions};
pub(crate) use lexer::{Lexed, lex};
pub(crate) use lexicon::{Lexicon, Resemblance};
pub(crate) use number::{garbled_amount, goes_on_as_figure, parse_meter_size, parse_quantity};
pub(crate) use vocabulary::{Vocabulary, fold};

use crate::model::Unit;

/// A piece of one cell's text.
#[derive(Debug, Clone)]
pub(crate) struct Token {
    pub kind: Kind,
    pub row: usize,
    pub cell: usize,
    /// Bytes of the cell's text. A number's unit lies between `range.end` and `end`.
    pub range: Range<usize>,
    pub end: usize,
    /// What the phrase that this token belongs to means.
    pub concepts: Concepts,
    /// The token is a later word of that phrase.
    pub continues: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Kind {
    Word(Word),
    Number(Decimal, Option<Unit>),
    /// A unit without a number, as in a header.
    Unit(Unit),
    Date(Day),
    /// `G 2,5`
    Meter(Decimal),
    /// Punctuation, with one spelling for each operator: `+ - * / ^ ( ) = < ≤ > ≥`.
    Sign(char),
    /// A section number such as `1.2` or `IV)`, with its depth.
    Numbering(usize),
    /// Digits that are no amount: a statute's section, a postcode, a malformed number.
    Code,
    /// A footnote mark.
    Mark,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Word {
    /// See [`fold`].
    pub folded: String,
    /// The right spelling of a damaged word.
    pub repaired: Option<String>,
    pub capitalised: bool,
    /// A hyphen follows directly.
    pub hyphen: bool,
}

impl Token {
    pub fn has(&self, concept: Concept) -> bool {
        self.concepts.has(concept)
    }

    pub fn word(&self) -> Option<&Word> {
        if let Kind::Word(word) = &self.kind { Some(word) } else { None }
    }

    pub fn is_word(&self) -> bool {
        self.word().is_some()
    }

    /// Whether this is one of the given words, in folded spelling.
    pub fn is_one_of(&self, words: &[&str]) -> bool {
        self.word().is_some_and(|word| words.contains(&word.folded.as_str()))
    }

    pub fn value(&self) -> Option<Decimal> {
        if let Kind::Number(value, _) = self.kind { Some(value) } else { None }
    }

    /// The unit of a number, or the unit that stands alone.
    pub fn unit(&self) -> Option<Unit> {
        match self.kind {
            Kind::Number(_, unit) => unit,
            Kind::Unit(unit) => Some(unit),
            _ => None,
        }
    }

    pub fn is_sign(&self, signs: &str) -> bool {
        matches!(self.kind, Kind::Sign(sign) if signs.contains(sign))
    }

    pub fn is_in_cell_of(&self, other: &Token) -> bool {
        (self.row, self.cell) == (other.row, other.cell)
    }
}

/// What the words of a name mean.
pub(crate) fn concepts_in(name: &str, vocabulary: &Vocabulary) -> Concepts {
    lexer::lex_line(name, vocabulary).iter().map(|token| token.concepts).collect()
}

/// The tokens of one plain line, for tests.
#[cfg(test)]
pub(crate) fn tokens_of(line: &str) -> Vec<Token> {
    lexer::lex_line(line, &Vocabulary::default())
}
