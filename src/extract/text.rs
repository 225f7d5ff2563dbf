//! A document's tokens in lines, with the questions that every part of the extractor asks of them.

use std::ops::Range;

use rust_decimal::Decimal;

use super::lines::{self, Line};
use crate::document::{Document, Extent};
use crate::model::{Class, Doubt, DoubtKind, Figure, Place};
use crate::token::{Concept, Concepts, Kind, Token, Vocabulary};

const LONGEST_LABEL: usize = 160;

pub(super) struct Text<'a> {
    pub document: &'a Document,
    pub vocabulary: &'a Vocabulary,
    pub tokens: Vec<Token>,
    pub lines: Vec<Line>,
    line_of: Vec<usize>,
}

impl<'a> Text<'a> {
    pub fn new(document: &'a Document, vocabulary: &'a Vocabulary, tokens: Vec<Token>) -> Text<'a> {
        let lines = lines::split(document, &tokens);
        let line_of =
            lines.iter().enumerate().flat_map(|(index, line)| line.tokens.clone().map(move |_| index));
        Text { document, vocabulary, line_of: line_of.collect(), tokens, lines }
    }

    pub fn line_of(&self, token: usize) -> usize {
        self.line_of[token]
    }

    /// The tokens of some lines.
    pub fn span(&self, lines: Range<usize>) -> Range<usize> {
        let start = |line: usize| self.lines.get(line).map_or(self.tokens.len(), |line| line.tokens.start);
        start(lines.start)..start(lines.end.max(lines.start))
    }

    pub fn concepts(&self, tokens: Range<usize>) -> Concepts {
        concepts_of(&self.tokens[tokens])
    }

    /// Copies of some tokens, understood as one phrase: a header's words, gathered down its column.
    pub fn phrase(&self, tokens: impl IntoIterator<Item = usize>) -> Vec<Token> {
        let copy = |index: usize| Token { cell: 0, ..self.tokens[index].clone() };
        let mut phrase: Vec<Token> = tokens.into_iter().map(copy).collect();
        self.vocabulary.tag(&mut phrase);
        phrase
    }

    pub fn value(&self, token: usize) -> Decimal {
        self.tokens[token].value().unwrap_or_default()
    }

    pub fn place(&self, token: usize) -> Place {
        let token = &self.tokens[token];
        self.document.rows[token.row].place(token.cell, token.range.clone())
    }

    pub fn figure(&self, token: usize) -> Figure {
        let value = if let Kind::Meter(size) = self.tokens[token].kind { size } else { self.value(token) };
        Figure::at(value, self.place(token))
    }

    pub fn extent(&self, token: usize) -> Option<Extent> {
        let token = &self.tokens[token];
        self.document.rows[token.row].cells[token.cell].extent
    }

    pub fn page(&self, token: usize) -> Option<u32> {
        self.document.rows[self.tokens[token].row].page
    }

    fn source(&self, token: &Token, range: Range<usize>) -> &str {
        &self.document.rows[token.row].cells[token.cell].text[range]
    }

    /// Digits that are grouped like a figure but are none: `0.250.000`, `1.50.000`.
    pub fn is_malformed_figure(&self, token: usize) -> bool {
        let token = &self.tokens[token];
        let printed = self.source(token, token.range.clone());
        token.kind == Kind::Code
            && printed.len() > 6
            && printed.contains(['.', ','])
            && printed.chars().all(|c| c.is_ascii_digit() || c == '.' || c == ',')
    }

    /// The unit as printed, of a number or alone.
    pub fn printed_unit(&self, token: usize) -> &str {
        let token = &self.tokens[token];
        let start = if token.value().is_some() { token.range.end } else { token.range.start };
        self.source(token, start..token.end).trim()
    }

    /// The tokens as printed, with repairs, and without marks and loose punctuation.
    pub fn spell(&self, tokens: impl IntoIterator<Item = usize>) -> String {
        let mut spelt = String::new();
        let mut previous: Option<&Token> = None;
        for token in tokens.into_iter().map(|index| &self.tokens[index]) {
            if matches!(token.kind, Kind::Mark | Kind::Numbering(_)) {
                continue;
            }
            if spelt.len() > LONGEST_LABEL {
                spelt.push('…');
                break;
            }
            match previous {
                Some(before) if before.is_broken_before(token) && before.end != token.range.start => {
                    _ = spelt.pop()
                }
                Some(before) if before.is_in_cell_of(token) && before.end == token.range.start => {}
                Some(before) if before.word().is_some_and(|word| word.hyphen) && before.row != token.row => {}
                Some(_) => spelt.push(' '),
                None => {}
            }
            match token.word().and_then(|word| word.repaired.as_deref()) {
                Some(repaired) => spelt.extend([repaired, self.source(token, token.range.end..token.end)]),
                None => spelt.push_str(self.source(token, token.range.start..token.end)),
            }
            previous = Some(token);
        }
        let is_loose = |c: char| " :,;=-–—•|/*".contains(c);
        spelt
            .trim_start_matches(|c| is_loose(c) || c == ')' || c == '.')
            .trim_end_matches(|c| is_loose(c) || c == '(')
            .to_owned()
    }

    /// A doubt that quotes the line of a token.
    pub fn doubt(&self, kind: DoubtKind, token: usize) -> Doubt {
        let line = &self.lines[self.line_of(token)].tokens;
        Doubt::new(
            kind,
            self.spell(line.start.max(token.saturating_sub(20))..line.end),
            Some(self.place(token)),
        )
    }

    /// The sentence around a token; in a table, its line.
    pub fn sentence(&self, token: usize) -> Range<usize> {
        const LONGEST: usize = 120;
        let parts = |before: usize| {
            let (line, next) = (self.line_of(before), self.line_of(before + 1));
            line != next && !self.lines[next].continues_sentence || lines::ends_sentence(&self.tokens, before)
        };
        let (earliest, latest) =
            (token.saturating_sub(LONGEST), (token + LONGEST).min(self.tokens.len() - 1));
        let start =
            (earliest..token).rev().find(|before| parts(*before)).map_or(earliest, |before| before + 1);
        start..(token..latest).find(|before| parts(*before)).unwrap_or(latest) + 1
    }

    /// The tokens with a concept that start its phrase.
    pub fn mentions(&self, concept: Concept) -> impl Iterator<Item = usize> {
        (0..self.tokens.len())
            .filter(move |index| self.tokens[*index].has(concept) && !self.tokens[*index].continues)
    }
}

pub(super) fn concepts_of(tokens: &[Token]) -> Concepts {
    tokens.iter().map(|token| token.concepts).collect()
}

/// The customer class, if exactly one is named.
pub(super) fn class_in(concepts: Concepts) -> Option<Class> {
    match (concepts.has(Concept::Slp), concepts.has(Concept::Rlm)) {
        (true, false) => Some(Class::Slp),
        (false, true) => Some(Class::Rlm),
        _ => None,
    }
}

/// Money or a rate, or a bare number that is printed like one.
pub(super) fn is_price(token: &Token) -> bool {
    match token.kind {
        Kind::Number(_, Some(unit)) => unit.is_money() || unit.is_rate(),
        Kind::Number(value, None) => value.scale() >= 2,
        _ => false,
    }
}

/// A capitalised word that no grammar knows, as most names are.
pub(super) fn is_name(token: &Token) -> bool {
    token.word().is_some_and(|word| word.capitalised) && token.concepts.is_empty()
}

/// A word that no phrase ends with, so the cell goes on below.
pub(super) fn dangles(token: &Token) -> bool {
    token.is_one_of(&[
        "ohne",
        "mit",
        "nicht",
        "fur",
        "und",
        "der",
        "je",
        "pro",
        "registrierende",
        "registrierender",
    ])
}
