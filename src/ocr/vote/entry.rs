//! A snippet with all that has been read of it.

use super::ballot::Elected;
use super::passage::Passage;
use crate::ocr::glyphs::sighting::Sighting;
use crate::ocr::segment::snippets::{Shape, Snippet};

/// Words below this confidence are not text, unless they stand among text.
pub(in crate::ocr) const NOISE: f32 = 45.0;

pub(in crate::ocr) struct Entry {
    pub snippet: Snippet,
    pub passages: Vec<Passage>,
    pub tokens: Vec<Elected>,
}

impl Entry {
    pub fn new(snippet: Snippet) -> Entry {
        let is_sign = matches!(snippet.shape, Shape::Sign(_));
        let passages = if is_sign { Vec::new() } else { vec![Passage::unread(snippet.bounds)] };
        Entry { snippet, passages, tokens: Vec::new() }
    }

    /// Gives the words that start at these places passages of their own, and returns those.
    pub fn single_out(&mut self, lefts: &[i32]) -> Vec<usize> {
        let is_wanted = |word: &Sighting| lefts.contains(&word.bounds().left);
        let wanted: Vec<bool>;
        (self.passages, wanted) =
            self.passages.drain(..).flat_map(|passage| passage.parted(is_wanted)).unzip();
        (0..wanted.len()).filter(|&passage| wanted[passage]).collect()
    }

    pub fn confidence(&self) -> f32 {
        self.tokens.iter().map(|token| token.word.confidence).sum::<f32>() / self.tokens.len().max(1) as f32
    }

    /// A part of a logo, a stamp or a signature, or a scrap of a footnote mark.
    pub fn is_noise(&self, usual_cap: f32) -> bool {
        let has_usual_size = (0.55..1.4).contains(&(self.snippet.cap / usual_cap));
        let is_telling = self.tokens.iter().any(|Elected { word, .. }| {
            let is_in_page_type = word.text.len() > 3 && 2 * word.strangers < word.text.len();
            // A prefix before a capital.
            let is_unit =
                word.text.strip_prefix(['k', 'M']).is_some_and(|rest| rest.starts_with(char::is_uppercase));
            is_in_page_type || word.figure().is_some() || word.text.contains('/') || is_unit
        });
        let is_heading = self.snippet.glyphs.len() >= 12 && self.snippet.cap < 2.5 * usual_cap;
        let is_text =
            has_usual_size && is_telling || self.snippet.is_regular() && (has_usual_size || is_heading);
        let is_scrap = |Elected { word, .. }: &Elected| {
            let is_too_narrow = word.text == "%" && word.bounds().width() * 3 < word.bounds().height() * 2;
            is_too_narrow || word.text.chars().all(|c| ")!:;»«”?|®.,’".contains(c))
        };
        self.snippet.shape == Shape::Text
            && (self.confidence() < NOISE && !is_text || self.tokens.iter().all(is_scrap))
    }
}
