//! What a token is, and what can be asked of one.

use std::ops::Range;

use rust_decimal::Decimal;

use super::concept::{Concept, Concepts};
use super::date::{Day, month_of};
use super::number::count_word;
use super::word_class::{WordClass, WordClasses};
use crate::model::Unit;

/// The sign that stands for a row of dots between a label and its figure.
pub(crate) const LEADER: &str = "⋯";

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
    pub classes: WordClasses,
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

    pub fn is(&self, class: WordClass) -> bool {
        self.word().is_some_and(|word| word.classes.has(class))
    }

    pub fn is_any(&self, classes: &[WordClass]) -> bool {
        classes.iter().any(|class| self.is(*class))
    }

    pub fn is_capitalised(&self) -> bool {
        self.word().is_some_and(|word| word.capitalised)
    }

    pub fn is_lower_case(&self) -> bool {
        self.word().is_some_and(|word| !word.capitalised)
    }

    pub fn has_hyphen(&self) -> bool {
        self.word().is_some_and(|word| word.hyphen)
    }

    pub fn is_roman_numeral(&self) -> bool {
        self.word()
            .is_some_and(|word| word.folded.len() <= 4 && word.folded.chars().all(|c| "ivx".contains(c)))
    }

    /// An article, a preposition or a conjunction.
    pub fn is_function_word(&self) -> bool {
        self.is_any(&[WordClass::Article, WordClass::Preposition, WordClass::Conjunction])
    }

    /// No phrase ends with it, so the cell goes on below.
    pub fn dangles(&self) -> bool {
        self.is_function_word() && self.is_lower_case() && self.range.len() > 1
            || self.is_any(&[WordClass::Negation, WordClass::Attribute])
            || self.has_hyphen()
            || self.is_sign(",(/+&")
    }

    /// `netto`, `pro Jahr`, `je Vorgang`
    pub fn qualifies_price(&self) -> bool {
        use Concept::*;
        self.concepts.has_any(&[Net, Gross, PerYear, PerMonth, PerDay, PerHour, PerOccasion, VatFree])
            && !self.has(Charge)
    }

    /// `ab` and `≥` do; `von` may as well stand before any amount.
    pub fn opens_range(&self) -> bool {
        self.has(Concept::From) && !self.is(WordClass::Genitive)
    }

    /// A small count, in digits or as a word.
    pub fn count(&self) -> Option<u8> {
        match &self.kind {
            Kind::Word(word) => count_word(&word.folded),
            Kind::Number(value, None) if value.scale() == 0 => (*value).try_into().ok(),
            _ => None,
        }
    }

    /// The month that it names, from 1.
    pub fn month(&self) -> Option<u8> {
        self.word().filter(|word| word.capitalised).and_then(|word| month_of(&word.folded))
    }

    /// The year that a bare number of four digits stands for.
    pub fn year(&self) -> Option<i16> {
        let Kind::Number(value, None) = self.kind else { return None };
        value.try_into().ok().filter(|year| self.range.len() == 4 && (2000..2100).contains(year))
    }

    /// Whether this and the next token are the halves of a hyphenated word.
    pub fn is_broken_before(&self, next: &Token) -> bool {
        self.has_hyphen() && next.is_lower_case() && !next.is(WordClass::Conjunction)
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

pub(crate) fn concepts_of(tokens: &[Token]) -> Concepts {
    tokens.iter().map(|token| token.concepts).collect()
}

/// Money or a rate, or a bare number that is printed like one.
pub(crate) fn is_price(token: &Token) -> bool {
    match token.kind {
        Kind::Number(_, Some(unit)) => unit.is_money() || unit.is_rate(),
        Kind::Number(value, None) => value.scale() >= 2,
        _ => false,
    }
}

/// A capitalised word that no grammar knows, as most names are.
pub(crate) fn is_name(token: &Token) -> bool {
    token.is_capitalised() && token.concepts.is_empty()
}
