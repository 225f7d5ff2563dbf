//! A document's tokens in lines, with the questions that every part of the extractor asks of them.

use std::ops::Range;

use rust_decimal::Decimal;

use crate::model::{Doubt, DoubtKind, Figure, Place};
use crate::token::{Concept, Concepts, Kind, Token, Vocabulary, concepts_of, ends_sentence};
use crate::transcript::{Extent, Transcript};

const LONGEST_LABEL: usize = 160;

/// A row's tokens, or those of one line of a sheet that has lost its line breaks.
#[derive(Debug, Clone)]
pub(crate) struct Line {
    pub tokens: Range<usize>,
    pub concepts: Concepts,
    pub words: usize,
    pub prices: usize,
    /// Cells, not counting a section number or bullet.
    pub cells: usize,
    /// The depth of its section number.
    pub depth: Option<usize>,
    pub is_marked_heading: bool,
    pub gap_above: bool,
    pub is_prose: bool,
    pub continues_sentence: bool,
}

impl Line {
    /// Short, alone on its line and without prices. Shredded table headers pass too.
    pub fn may_be_heading(&self) -> bool {
        self.is_marked_heading && self.words > 0
            || !self.is_prose && self.prices == 0 && self.cells <= 1 && (1..=20).contains(&self.words)
    }

    pub fn is_section_heading(&self) -> bool {
        self.may_be_heading() && (self.is_marked_heading || self.depth.is_some())
    }
}

pub(crate) struct Text<'a> {
    pub transcript: &'a Transcript,
    pub vocabulary: &'a Vocabulary,
    pub tokens: Vec<Token>,
    pub lines: Vec<Line>,
    line_of: Vec<usize>,
}

impl<'a> Text<'a> {
    pub fn new(
        transcript: &'a Transcript,
        vocabulary: &'a Vocabulary,
        tokens: Vec<Token>,
        lines: Vec<Line>,
    ) -> Text<'a> {
        let line_of =
            lines.iter().enumerate().flat_map(|(index, line)| line.tokens.clone().map(move |_| index));
        Text { transcript, vocabulary, line_of: line_of.collect(), tokens, lines }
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
        self.transcript.rows[token.row].place(token.cell, token.range.clone())
    }

    pub fn figure(&self, token: usize) -> Figure {
        let value = if let Kind::Meter(size) = self.tokens[token].kind { size } else { self.value(token) };
        Figure::at(value, self.place(token))
    }

    pub fn extent(&self, token: usize) -> Option<Extent> {
        let token = &self.tokens[token];
        self.transcript.rows[token.row].cells[token.cell].extent
    }

    pub fn page(&self, token: usize) -> Option<u32> {
        self.transcript.rows[self.tokens[token].row].page
    }

    fn source(&self, token: &Token, range: Range<usize>) -> &str {
        &self.transcript.rows[token.row].cells[token.cell].text[range]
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
            line != next && !self.lines[next].continues_sentence || ends_sentence(&self.tokens, before)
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
