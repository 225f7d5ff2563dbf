//! Has Tesseract look at passages, and ties what it reads to the ink.

use super::ballot::Version;
use super::entry::Entry;
use super::montage::{self, Look, Reading};
use super::snippets::Snippet;
use super::typeface::Typeface;
use super::{Scan, ballot, digits, peers, sighting, spelling, units};
use crate::Result;

/// The height of capitals against that of small letters, or of a footnote mark's top against that of capitals.
const ASCENT: f32 = 1.42;

impl Scan {
    /// Reads the wanted passages, each given with its entry.
    pub(super) fn look(&mut self, looks: &[Look], wanted: &[(usize, usize)]) -> Result<()> {
        if wanted.is_empty() {
            return Ok(());
        }
        let part = |&(entry, passage): &(usize, usize)| {
            self.entries[entry].snippet.part(self.entries[entry].passages[passage].bounds)
        };
        let mut parts: Vec<Snippet> = wanted.iter().map(part).collect();
        let jobs: Vec<_> =
            looks.iter().flat_map(|&look| parts.iter().map(move |part| (part, look))).collect();
        let readings = montage::read(&jobs)?;
        let restored: Vec<_> = readings.iter().map(|words| units::restored_readings(words)).collect();
        let is_first = self.typeface.is_none();
        let typeface = self.typeface.get_or_insert_with(|| {
            let lines =
                parts.iter().zip(&restored).map(|(part, words)| (part, spelling::trusted(part, words)));
            Typeface::learn(&lines.collect::<Vec<_>>())
        });
        for (at, (words, unmended)) in (0..wanted.len()).cycle().zip(restored.iter().zip(&readings)) {
            let ((entry, passage), part) = (wanted[at], &mut parts[at]);
            let mut version = sighted(part, words, unmended, typeface);
            if is_first && is_strange(&version) {
                remeasure(part, words, typeface, self.cap);
                version = sighted(part, words, unmended, typeface);
                (self.entries[entry].snippet.cap, self.entries[entry].snippet.line) = (part.cap, part.line);
            }
            self.entries[entry].passages[passage].versions.push(version);
        }
        for Entry { passages, tokens, .. } in &mut self.entries {
            *tokens = passages.iter().flat_map(|passage| ballot::vote(&passage.versions)).collect();
        }
        peers::pool_words(&mut self.entries, self.cap);
        for entry in &mut self.entries {
            units::restore(entry.tokens.iter_mut().map(|token| &mut token.word.text));
        }
        peers::compare_columns(&mut self.entries, self.cap as i32);
        peers::offer_plainer_readings(&mut self.entries);
        Ok(())
    }
}

fn sighted(snippet: &Snippet, words: &[Reading], unmended: &[Reading], typeface: &Typeface) -> Version {
    let mut version =
        sighting::sightings(snippet, &spelling::spell(snippet, words, typeface), &typeface.bearings);
    version.iter_mut().for_each(|word| word.trace(unmended, snippet.cap));
    digits::settle(&mut version, snippet, typeface);
    version.iter_mut().for_each(|word| typeface.proofread(snippet, word));
    version
}

/// Whether it is a line of text that looks little like the page's type.
fn is_strange(version: &Version) -> bool {
    let glyphs: usize = version.iter().map(|word| word.glyphs.len()).sum();
    glyphs > 4 && 3 * version.iter().map(|word| word.strangers).sum::<usize>() > 2 * glyphs
}

/// Gives a line another height of capitals, if at that one it is clearly in the page's type.
fn remeasure(snippet: &mut Snippet, words: &[Reading], typeface: &Typeface, page_cap: f32) {
    let measured = snippet.cap;
    let mut familiar = |cap: f32| {
        snippet.cap = cap;
        spelling::spell(snippet, words, typeface).iter().filter(|letter| letter.is_familiar).count()
    };
    let least = 2 * familiar(measured) + 2;
    let other = if measured < page_cap { measured * ASCENT } else { measured / ASCENT };
    let others = [page_cap, other].into_iter().filter(|cap| (cap / measured - 1.0).abs() > 0.15);
    let best = others
        .map(|cap| (familiar(cap), cap))
        .filter(|(count, _)| *count > least)
        .max_by_key(|(count, _)| *count);
    snippet.cap = best.map_or(measured, |(_, cap)| cap);
    snippet.line.1 *= snippet.cap / measured;
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_gets_the_size_at_which_it_is_in_the_pages_type() {
        const TEXT: &str = "467AG467AG";
        let page = Snippet::pretend(&format!("{}{TEXT}", " ".repeat(30)));
        let typeface = Typeface::learn(&[(&page, vec![TEXT.chars().zip(page.glyphs.clone()).collect()])]);
        let remeasured = |cap: f32, page_cap: f32| {
            let mut line = Snippet { cap, ..Snippet::pretend(TEXT) };
            let read = Reading { text: TEXT.into(), left: 10.0, right: 180.0, confidence: 90.0 };
            remeasure(&mut line, &[read], &typeface, page_cap);
            line.cap.round()
        };
        assert_eq!([remeasured(30.0, 21.0), remeasured(21.0, 30.0)], [21.0, 21.0]);
    }
}
