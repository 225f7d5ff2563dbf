//! What OCR is told of a sheet's words: the grammars' words, units and meter sizes, and how each is misread.

mod meter_sizes;
mod units;

use super::vocabulary::Vocabulary;
use crate::ocr::{Dictionary, Resemblance};

impl Dictionary for Vocabulary {
    fn lists(&self, word: &str) -> bool {
        self.lexicon().lists(word)
    }

    fn knows(&self, word: &str) -> bool {
        self.lexicon().knows(word)
    }

    fn nearest(&self, word: &str) -> Option<Resemblance> {
        self.lexicon().nearest(word)
    }

    fn is_measure(&self, word: &str) -> bool {
        word.to_lowercase().starts_with("kw")
    }

    fn is_whole_code(&self, word: &str) -> bool {
        word.starts_with('G') && !["G1", "G2"].contains(&word)
    }

    fn restore_units(&self, words: &mut [&mut String]) {
        units::restore(words.iter_mut().map(|word| &mut **word));
    }

    fn restore_codes(&self, words: &mut [&mut String]) {
        meter_sizes::mend(words);
    }
}
