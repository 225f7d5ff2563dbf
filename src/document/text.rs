//! A document's tokens in lines, with the questions that every part of the extractor asks of them.

use std::ops::Range;

use crate::token::{
    Concept, Concepts, Kind, LEADER, Token, Vocabulary, WordClass, concepts_of, ends_sentence,
    garbled_amount, is_price,
};
use rust_decimal::Decimal;
use unicode_normalization::UnicodeNormalization;

use crate::model::{Doubt, DoubtKind, Figure, Place};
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
        Figure { token: Some(token), ..Figure::at(value, self.place(token)) }
    }

    pub fn extent(&self, token: usize) -> Option<Extent> {
        let token = &self.tokens[token];
        self.transcript.rows[token.row].cells[token.cell].extent
    }

    /// Where some tokens of one cell stand. Between borders, that is where the cell does.
    pub fn extent_of(&self, tokens: Range<usize>) -> Option<Extent> {
        let (first, last) = (&self.tokens[tokens.start], &self.tokens[tokens.end - 1]);
        let cell = &self.transcript.rows[first.row].cells[first.cell];
        let (whole, bytes) = (cell.extent?, first.range.start..last.end);
        if whole.bordered || bytes == (0..cell.text.len()) || !first.is_in_cell_of(last) {
            return Some(whole);
        }
        let characters = |bytes: Range<usize>| cell.text[bytes].chars().count() as f32;
        let Some(word) = cell
            .words
            .get(cell.words.partition_point(|word| word.range.end <= bytes.start)..)
            .filter(|words| !words.is_empty())
        else {
            let left = whole.left + characters(0..bytes.start);
            return Some(Extent { left, right: left + characters(bytes), bordered: false });
        };
        let words = word.iter().take_while(|word| word.range.start < bytes.end).map(|word| {
            // `Grundpreis.......1,00` is one word.
            let at = |byte: usize| {
                let share = (byte.clamp(word.range.start, word.range.end) - word.range.start) as f32
                    / word.range.len().max(1) as f32;
                word.left + share * (word.right - word.left)
            };
            Extent { left: at(bytes.start), right: at(bytes.end), bordered: false }
        });
        words.reduce(Extent::union).or(Some(whole))
    }

    pub fn page(&self, token: usize) -> Option<u32> {
        self.transcript.rows[self.tokens[token].row].page
    }

    fn source(&self, token: &Token, range: Range<usize>) -> &str {
        &self.transcript.rows[token.row].cells[token.cell].text[range]
    }

    /// A token without its unit, as printed.
    pub fn printed(&self, token: usize) -> &str {
        let token = &self.tokens[token];
        self.source(token, token.range.clone())
    }

    /// Whether a phrase is cut off, and the next line completes it.
    pub fn runs_on(&self, upper: Range<usize>, lower: Range<usize>) -> bool {
        let (upper, lower) = (&self.tokens[upper], &self.tokens[lower]);
        let (Some(last), Some(first)) = (upper.last(), lower.first()) else { return false };
        let is_open = |tokens: &[Token], sign: &str, other: &str| {
            let count = |sign: &str| tokens.iter().filter(|token| token.is_sign(sign)).count();
            count(sign) > count(other)
        };
        let is_size = |token: &Token| matches!(token.kind, Kind::Meter(_));
        let is_joint = |token: &Token| token.is_sign("-") || token.has(Concept::UpTo);
        let is_single_size =
            is_size(last) && upper.iter().filter(|token| is_size(token) || is_joint(token)).count() == 1;
        last.dangles()
            || is_open(upper, "(", ")") && is_open(lower, ")", "(")
            || is_joint(last) && is_size(first)
            || is_single_size && is_joint(first)
            || first.is(WordClass::Conjunction)
            // Unlike `bis G 6 einschließlich`.
            || last.is(WordClass::Inclusive) && first.is_capitalised() && upper.iter().all(Token::is_word)
            || last.is_lower_case()
                && last.is(WordClass::Inflected)
                && !last.continues
                && first.is_capitalised()
    }

    /// The mark with which a line starts a footnote, in plain characters.
    pub fn note_mark(&self, line: usize) -> Option<String> {
        let line = &self.lines[line];
        let first = &self.tokens[line.tokens.start];
        let at = line.tokens.start + usize::from(first.is_sign("-") && line.tokens.len() > 1);
        let is_mark = match self.tokens[at].kind {
            Kind::Mark => true,
            Kind::Numbering(_) => {
                line.is_prose && self.printed(at).len() == 2 && self.printed(at).ends_with(')')
            }
            _ => false,
        };
        is_mark.then(|| self.mark(at))
    }

    /// A footnote mark in plain characters, without its brackets.
    pub fn mark(&self, token: usize) -> String {
        self.printed(token).nfkc().filter(|c| !"().".contains(*c)).collect()
    }

    /// A price that OCR or a typist damaged past reading: `2,5,0 €`, `8B,50 €`, `916€da`, or too many digits.
    pub fn is_broken_price(&self, at: usize) -> bool {
        let token = &self.tokens[at];
        let next = self.tokens.get(at + 1).filter(|next| next.is_in_cell_of(token));
        let has_unit = next.is_some_and(|next| {
            next.is_sign("€") || next.unit().is_some_and(|unit| unit.is_money() || unit.is_rate())
        });
        let is_own_cell = token.cell > 0 && token.range.start == 0;
        let printed = self.printed(at);
        match &token.kind {
            Kind::Code => {
                let is_digits = printed.chars().skip(1).all(|c| c.is_ascii_digit() || ".,".contains(c));
                let has_cents = printed.rsplit_once(',').is_some_and(|(_, cents)| cents.len() >= 2);
                let is_reference =
                    at > 0 && self.tokens[at - 1].has(Concept::Reference) && !printed.contains(',');
                let starts_as_price = is_own_cell
                    && printed
                        .trim_end_matches(char::is_alphabetic)
                        .chars()
                        .all(|c| c.is_ascii_digit() || ".,".contains(c));
                (is_digits || starts_as_price || garbled_amount(printed).is_some())
                    && has_cents
                    && (is_own_cell || next.is_none())
                    || has_unit
                        && !is_reference
                        && (is_digits || is_own_cell || garbled_amount(printed).is_some())
            }
            Kind::Number(_, None) => next.is_some_and(|next| next.is_sign("€")) && !is_price(token),
            Kind::Word(word) => {
                has_unit
                    && is_own_cell
                    && word.folded.len() <= 5
                    && word.folded.contains(char::is_numeric)
                    && next.is_some_and(|next| next.is_sign("€") || self.lines[self.line_of(at)].prices > 0)
            }
            // `G10011,88` is a size and a price.
            Kind::Meter(size) => size.scale() == 2,
            _ => false,
        }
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
            if matches!(token.kind, Kind::Mark | Kind::Numbering(_)) || token.is_sign(LEADER) {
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
