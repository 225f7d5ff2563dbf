//! Has Tesseract look at passages, and ties what it reads to the ink.

use std::collections::BTreeMap;

use super::dictionary::Dictionary;
use super::engine::montage::{self, Look, RawWord};
use super::glyphs::alignment;
use super::glyphs::typeface::Typeface;
use super::glyphs::{separators, words};
use super::scan::{Scan, Spot};
use super::segment::snippets::{Shape, Snippet};
use super::vote::ballot::{self, Version};
use super::vote::entry::Entry;
use super::vote::{known_words, peers};
use crate::Result;

/// Tesseract's time grows with the width of the text.
const FIRST_LOOK: [Look; 1] = [Look { stretch: 0.85, gamma: 1.5 }];
const FURTHER_LOOKS: [Look; 2] = [Look { stretch: 1.15, gamma: 2.2 }, Look { stretch: 1.0, gamma: 0.9 }];

impl Scan {
    /// Reads everything once, and again what is empty or doubtful.
    pub fn read(&mut self, dictionary: &dyn Dictionary) -> Result<()> {
        const MOST_WORDS_IN_CELL: usize = 4;

        let texts = (0..self.entries.len()).filter(|&entry| !self.entries[entry].passages.is_empty());
        self.look(&FIRST_LOOK, &texts.map(|entry| (entry, 0)).collect::<Vec<_>>(), dictionary)?;
        let unsure = |entry: &Entry| {
            let is_cell = entry.tokens.len() <= MOST_WORDS_IN_CELL;
            let tokens = entry.tokens.iter().filter(|token| !ballot::is_sure(&token.word, is_cell));
            tokens.map(|token| token.word.bounds().left).collect()
        };
        let texts = self.entries.iter().enumerate().filter(|(_, entry)| entry.snippet.shape == Shape::Text);
        self.look_again(texts.map(|(number, entry)| (number, unsure(entry))).collect(), dictionary)
    }

    /// Reads the words at these spots again, unless that has been done. Their spots may change.
    pub fn read_again(&mut self, spots: &[Spot], dictionary: &dyn Dictionary) -> Result<()> {
        if spots.is_empty() {
            return Ok(());
        }
        let mut by_entry: BTreeMap<usize, Vec<i32>> = BTreeMap::new();
        for &spot in spots {
            by_entry.entry(spot.entry).or_default().push(self.token(spot).word.bounds().left);
        }
        self.look_again(by_entry, dictionary)
    }

    /// Takes further looks at the words that start at these places in their entries.
    fn look_again(&mut self, by_entry: BTreeMap<usize, Vec<i32>>, dictionary: &dyn Dictionary) -> Result<()> {
        let mut wanted = Vec::new();
        for (entry, lefts) in by_entry {
            wanted.extend(self.entries[entry].single_out(&lefts).into_iter().map(|passage| (entry, passage)));
        }
        self.look(&FURTHER_LOOKS, &wanted, dictionary)?;
        if let Some(typeface) = &self.typeface {
            known_words::proofread(&mut self.entries, typeface, dictionary);
        }
        Ok(())
    }

    /// Reads the wanted passages, each given with its entry.
    fn look(&mut self, looks: &[Look], wanted: &[(usize, usize)], dictionary: &dyn Dictionary) -> Result<()> {
        if wanted.is_empty() {
            return Ok(());
        }
        let part = |&(entry, passage): &(usize, usize)| {
            self.entries[entry].snippet.part(self.entries[entry].passages[passage].bounds)
        };
        let parts: Vec<Snippet> = wanted.iter().map(part).collect();
        let jobs: Vec<_> =
            looks.iter().flat_map(|&look| parts.iter().map(move |part| (part, look))).collect();
        let readings = montage::read(&jobs)?;
        let typeface = self.typeface.get_or_insert_with(|| {
            let lines =
                parts.iter().zip(&readings).map(|(part, words)| (part, alignment::trusted(part, words)));
            Typeface::learn(&lines.collect::<Vec<_>>())
        });
        for (at, words) in (0..wanted.len()).cycle().zip(&readings) {
            let (entry, passage) = wanted[at];
            let version = sighted(&parts[at], words, typeface, dictionary);
            self.entries[entry].passages[passage].versions.push(version);
        }
        for Entry { passages, tokens, .. } in &mut self.entries {
            *tokens = passages.iter().flat_map(|passage| ballot::vote(&passage.versions)).collect();
        }
        peers::pool_words(&mut self.entries, self.cap);
        peers::compare_columns(&mut self.entries, self.cap as i32);
        peers::offer_plainer_readings(&mut self.entries);
        Ok(())
    }
}

fn sighted(
    snippet: &Snippet,
    words: &[RawWord],
    typeface: &Typeface,
    dictionary: &dyn Dictionary,
) -> Version {
    let mut version = words::sightings(snippet, &alignment::spell(snippet, words, typeface), dictionary);
    version.iter_mut().for_each(|word| word.trace(words, snippet.cap));
    separators::settle(&mut version, snippet, typeface);
    version.iter_mut().for_each(|word| typeface.proofread(snippet, word));
    version
}
