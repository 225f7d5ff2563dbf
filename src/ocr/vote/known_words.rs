//! Holds words against the dictionary, which has words that Tesseract lacks.

use std::collections::HashMap;

use super::ballot::Elected;
use super::entry::Entry;
use crate::ocr::dictionary::{Dictionary, Resemblance};
use crate::ocr::engine::montage::RawWord;
use crate::ocr::glyphs::alignment;
use crate::ocr::glyphs::sighting::Sighting;
use crate::ocr::glyphs::typeface::Typeface;
use crate::ocr::segment::snippets::Snippet;

/// A word read with this confidence is changed only in letters that look alike.
const SURE: f32 = 85.0;
/// An unknown word below this confidence is illegible.
const LEGIBLE: f32 = 50.0;
/// How much worse than Tesseract's reading a known word may fit the ink, on the scale of `alignment`.
const BENEFIT: f32 = 0.05;

pub(in crate::ocr) fn proofread(entries: &mut [Entry], typeface: &Typeface, dictionary: &dyn Dictionary) {
    let mut nearest: HashMap<String, Option<Resemblance>> = HashMap::new();
    for Entry { snippet, tokens, .. } in entries {
        join_initials(tokens, dictionary);
        for Elected { word, is_illegible, .. } in tokens.iter_mut().filter(|token| is_word(&token.word.text))
        {
            let letters = word.text.trim_matches(|c: char| !c.is_alphanumeric()).to_owned();
            if is_overcorrected(word, dictionary) {
                word.text = word.unmended.clone();
                continue;
            }
            if let Some(text) = parted(word, snippet.cap, dictionary) {
                word.text = text;
                continue;
            }
            let is_sure = word.confidence >= SURE && word.unmended.contains(&letters);
            let known = nearest.entry(letters.clone()).or_insert_with(|| dictionary.nearest(&letters));
            let known = known.as_ref().filter(|known| {
                (known.is_safe || !is_sure) && is_negated(&known.word) >= is_negated(&letters)
            });
            match known.and_then(|known| fitting(word, &letters, known, snippet, typeface)) {
                Some(text) => (word.text, word.confidence) = (text, word.confidence.max(LEGIBLE)),
                None => {
                    let is_strange = word.confidence < LEGIBLE && 3 * word.strangers > word.glyphs.len();
                    let is_near_miss = known.is_some() && !is_sure && word.strangers > 0;
                    *is_illegible = (is_strange || is_near_miss) && !dictionary.knows(&letters);
                }
            }
        }
    }
}

fn is_negated(word: &str) -> bool {
    word.starts_with("ohn") || word.starts_with("nicht")
}

/// The word with a space at its widest gap, if that is a fair one and parts two known words.
fn parted(word: &Sighting, cap: f32, dictionary: &dyn Dictionary) -> Option<String> {
    let gaps = (1..).zip(word.glyphs.windows(2)).map(|(at, pair)| (pair[1].left - pair[0].right, at));
    let (_, at) = gaps
        .max()
        .filter(|(gap, _)| *gap as f32 >= 0.14 * cap && word.text.chars().count() == word.glyphs.len())?;
    let (first, second) = word.text.split_at(word.text.char_indices().nth(at)?.0);
    let is_listed = |part: &str| part.len() > 2 && dictionary.lists(part.trim_end_matches(['.', ',', ':']));
    (is_listed(first) && is_listed(second) && !is_listed(&word.text)).then(|| format!("{first} {second}"))
}

/// A capital with much white beside it is taken for a word of its own.
fn join_initials(tokens: &mut Vec<Elected>, dictionary: &dyn Dictionary) {
    tokens.dedup_by(|Elected { word: rest, .. }, Elected { word: initial, .. }| {
        let is_one = initial.text.len() == 1
            && initial.text.starts_with(char::is_uppercase)
            && rest.text.len() > 3
            && rest.text.starts_with(char::is_lowercase)
            && !dictionary.knows(&rest.text)
            && dictionary.knows(&format!("{}{}", initial.text, rest.text));
        if is_one {
            initial.text.push_str(&rest.text);
            initial.glyphs.append(&mut rest.glyphs);
        }
        is_one
    });
}

/// Whether the ink of a rare font made an unknown word of a known one.
fn is_overcorrected(word: &Sighting, dictionary: &dyn Dictionary) -> bool {
    word.unmended.len() > 2
        && word.unmended.chars().all(char::is_alphabetic)
        && word.strangers > 0
        && !word.text.contains(['€', '/'])
        && (1..=2).contains(&strsim::levenshtein(&word.text, &word.unmended))
        && dictionary.knows(&word.unmended)
        && !dictionary.knows(word.text.trim_end_matches(|c: char| c.is_ascii_punctuation()))
}

/// A letter may have been read as a digit, but a digit at the end is a footnote mark or a number.
fn is_word(text: &str) -> bool {
    text.matches(char::is_numeric).count() <= 1 && !text.trim_end_matches(')').ends_with(char::is_numeric)
}

/// The word with the known one in place of its letters, in the case that the ink shows, if that fits the ink.
fn fitting(
    word: &Sighting,
    letters: &str,
    Resemblance { word: known, differs_in_dots, .. }: &Resemblance,
    snippet: &Snippet,
    typeface: &Typeface,
) -> Option<String> {
    let ink = snippet.part(word.bounds());
    let (first, rest) = known.split_at(known.ceil_char_boundary(1));
    let has_same_start = letters.starts_with(first);
    let others = [first.to_uppercase(), first.to_lowercase()]
        .into_iter()
        .filter(|other| !has_same_start && other != first);
    let texts =
        [first.to_owned()].into_iter().chain(others).map(|first| word.text.replace(letters, &(first + rest)));
    let (cost, text) =
        texts.map(|text| (misfit(&text, &ink, typeface), text)).min_by(|a, b| a.0.total_cmp(&b.0))?;
    // The dots of an umlaut may be dust.
    (*differs_in_dots || cost <= misfit(&word.text, &ink, typeface) + BENEFIT).then_some(text)
}

fn misfit(text: &str, ink: &Snippet, typeface: &Typeface) -> f32 {
    let (left, right) = (ink.bounds.left as f32, ink.bounds.right as f32);
    alignment::cost(ink, &[RawWord { text: text.to_owned(), left, right, confidence: 100.0 }], typeface)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::token::Vocabulary;

    /// What becomes of a line in an unknown font, whose glyphs touch but at a space or a `_`.
    fn mended(line: &str) -> String {
        let mut entry = Entry::pretend(line);
        let (typeface, vocabulary) = (Typeface::default(), Vocabulary::default());
        proofread(std::slice::from_mut(&mut entry), &typeface, &vocabulary);
        entry.tokens.into_iter().map(|token| token.word.text).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn known_words_get_their_letters_and_spaces_back() {
        assert_eq!(mended("mit L eistungsmessung"), "mit Leistungsmessung");
        assert_eq!(mended("Messung_tägl. Messung_xyz"), "Messung tägl. Messungxyz");
        assert_eq!(mended("Mengenumweiter"), "Mengenumwerter");
    }

    #[test]
    fn a_negation_is_never_taken_for_a_slip() {
        assert_eq!(mended("ohneeistungsmessung"), "ohneeistungsmessung");
    }

    #[test]
    fn a_unit_is_not_overcorrected() {
        let word =
            Sighting {
                unmended: "Jahr".into(), strangers: 1, ..Sighting::pretend_line("€/Jahr").remove(0)
            };
        let vocabulary = Vocabulary::default();
        assert!(!is_overcorrected(&word, &vocabulary));
        assert!(is_overcorrected(&Sighting { text: "Jaur".into(), ..word }, &vocabulary));
    }
}
