//! Groups a snippet's letters into words.

use super::alignment::{Letter, Origin};
use super::sighting::Sighting;
use super::spacing::Spacing;
use super::specks;
use crate::ocr::dictionary::Dictionary;
use crate::ocr::image::blobs::Bounds;
use crate::ocr::segment::snippets::Snippet;

/// For a character that only the page's own type shows.
const ADDED_CONFIDENCE: f32 = 60.0;

fn is_lone_zero(letters: &[Letter]) -> bool {
    letters.first().is_some_and(|zero| zero.character == Some('0'))
        && letters.get(1).is_none_or(|next| next.starts_word || !next.is_digit())
}

/// Drops the letters that Tesseract saw where there is no ink, as the `Y` in `7Y46`. Among ink that the
/// page shows nowhere else, Tesseract is the better judge.
fn with_ink(read: &[Letter]) -> Vec<Letter> {
    let (mut kept, mut is_after_space) = (Vec::<Letter>::new(), false);
    for (at, letter) in read.iter().enumerate() {
        let starts_word = std::mem::take(&mut is_after_space) || letter.starts_word;
        let mut neighbours = kept.last().filter(|_| !starts_word).into_iter().chain(read.get(at + 1));
        if letter.ink.is_none()
            && letter.character.is_some_and(char::is_alphabetic)
            && neighbours.any(|other| other.is_familiar || other.is_digit())
        {
            is_after_space = starts_word;
        } else {
            kept.push(Letter { starts_word, ..*letter });
        }
    }
    kept
}

/// The words, by Tesseract's spaces and by the gaps in the ink.
pub(in crate::ocr) fn sightings(
    snippet: &Snippet,
    letters: &[Letter],
    dictionary: &dyn Dictionary,
) -> Vec<Sighting> {
    let letters = &with_ink(letters);
    let mut words: Vec<Sighting> = Vec::new();
    let mut is_after_space = false;
    let spacing = Spacing::of(letters, snippet.cap);
    let (mut has_lost_digit, mut initial) = (false, None);
    for (at, letter) in letters.iter().enumerate() {
        is_after_space |= letter.starts_word;
        let is_in_figure =
            at > 0 && letters[at - 1].is_digit() && letters.get(at + 1).is_some_and(Letter::is_digit);
        let is_speck =
            |ink: Bounds| snippet.is_low(ink) || (ink.width().max(ink.height()) as f32) <= 0.3 * snippet.cap;
        match (letter.character, letter.ink, words.last_mut()) {
            // `1.0` is no German number, but two figures with dust between them.
            (Some('.'), None, Some(word)) if word.text.len() == 1 && is_lone_zero(&letters[at + 1..]) => {
                is_after_space = true
            }
            // A scanner can lose a separator, and Tesseract can overlook one.
            (Some(separator @ ('.' | ',')), None, Some(word)) if is_in_figure => word.text.push(separator),
            (Some('/'), None, Some(word)) if !word.text.ends_with('/') && !is_after_space => {
                word.text.push('/')
            }
            (None, Some(ink), Some(word))
                if is_in_figure
                    && snippet.is_low(ink)
                    && !(letters[at + 1].starts_word && dictionary.is_whole_code(&word.text)) =>
            {
                word.glyphs.push(ink)
            }
            (None, Some(ink), _) if is_speck(ink) => {}
            (Some(character), None, word) if character.is_alphabetic() => {
                match word.filter(|_| !is_after_space) {
                    Some(word) => word.text.push(character),
                    None => initial = Some(character),
                }
            }
            (_, None, word) => {
                if letter.is_digit() {
                    match word.filter(|_| !is_after_space) {
                        Some(word) => word.is_recounted = true,
                        None => has_lost_digit = true,
                    }
                }
            }
            (character, Some(ink), word) => {
                let is_added = letter.origin == Origin::Added;
                let is_open = std::mem::take(&mut is_after_space) || is_added;
                let confidence =
                    if is_added && character.is_some() { ADDED_CONFIDENCE } else { letter.confidence };
                if word.is_none_or(|word| spacing.is_space(word, &letters[at..], is_open)) {
                    words.push(Sighting::new(confidence));
                }
                let Some(word) = words.last_mut() else { continue };
                word.text.extend(initial.take().into_iter().chain(character));
                word.glyphs.push(ink);
                word.has_alien_digit |= letter.is_alien && letter.is_digit();
                word.strangers += usize::from(!letter.is_familiar);
                word.confidence = word.confidence.min(confidence);
                word.is_recounted |= std::mem::take(&mut has_lost_digit) || is_added && letter.is_digit();
            }
        }
    }
    specks::mend(&mut words, snippet.cap, dictionary);
    words
}
