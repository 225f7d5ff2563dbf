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

    fn has_measure(&self, text: &str) -> bool {
        text.to_lowercase().contains("kw")
    }

    fn units_like(&self, word: &str) -> Vec<&str> {
        units::like(word)
    }

    fn is_whole_code(&self, word: &str) -> bool {
        word.starts_with('G') && !["G1", "G2"].contains(&word)
    }

    fn restore_units(&self, words: &mut [&mut String]) {
        units::restore(words.iter_mut().map(|word| &mut **word));
    }

    fn restore_terms(&self, words: &mut [&mut String]) {
        for index in 1..words.len() {
            if let Some(section) = cited_section(words[index - 1], words[index]) {
                *words[index - 1] = section;
            }
        }
        meter_sizes::mend(words);
    }
}

/// The sign in `§ 18 GasNEV` is read as a digit, and its tail as a comma.
fn cited_section(word: &str, next: &str) -> Option<String> {
    let number = word.strip_prefix(['5', '8'])?.strip_prefix(',')?;
    let is_law = ["Abs", "EnWG", "GasNEV", "GasNZV", "KAV", "KoV"].iter().any(|law| next.starts_with(law));
    is_law.then(|| format!("§ {number}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cited_section_is_no_price() {
        assert_eq!(["GasNEV", "€"].map(|next| cited_section("8,18", next)), [Some("§ 18".into()), None]);
    }
}
