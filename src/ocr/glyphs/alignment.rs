//! Gives each character that Tesseract read its ink, by the cheapest alignment of the two.
//!
//! Tesseract's boxes are rough, and it drops, doubles and confuses characters. Where the page's own type
//! shows that clearly, the alignment mends it. It never turns one digit into another.

use std::ops::Range;

use super::cuts::{Segment, segments};
use super::pattern::FAR;
use super::typeface::{Print, SAME_GLYPH, Typeface};
use crate::ocr::engine::montage::RawWord;
use crate::ocr::figures::figure;
use crate::ocr::image::blobs::Bounds;
use crate::ocr::segment::snippets::Snippet;

// Costs, on the scale of the distance between two patterns.
/// For a digit's width of ink that looks like no known print of its character.
const UNFAMILIAR: f32 = FAR;
const CUT: f32 = 0.006;
const BREAK: f32 = 0.02;
const ADDED: f32 = 0.07;
const DROPPED: f32 = 0.11;
const UNREAD: f32 = 0.13;
/// For a dot that is no character, or punctuation without ink.
const SPECK: f32 = 0.04;
const MISFIT: f32 = 0.05;
/// Tesseract's boxes are off by less than this many heights of a capital.
const DRIFT: f32 = 6.0;

/// The least confidence of a word that the page's type is learnt from.
const TRUSTED: f32 = 70.0;

/// A character with its ink. Ink may be unread, and a separator between digits may have none.
#[derive(Debug, Clone, Copy)]
pub(in crate::ocr) struct Letter {
    pub character: Option<char>,
    pub ink: Option<Bounds>,
    pub origin: Origin,
    /// Its ink looks like this character elsewhere on the page.
    pub is_familiar: bool,
    /// Its ink has nothing in common with the prints of this character.
    pub is_alien: bool,
    /// Tesseract read a space before it.
    pub starts_word: bool,
    /// Tesseract read its word as digits with a separator, which no word is taken for.
    pub is_in_amount: bool,
    /// Tesseract's, for the whole word.
    pub confidence: f32,
}

impl Letter {
    pub fn is_digit(&self) -> bool {
        self.character.is_some_and(|c| c.is_ascii_digit())
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::ocr) enum Origin {
    Read,
    /// Tesseract read another character.
    Replaced,
    /// Tesseract read nothing here.
    Added,
    /// Tesseract read it, but there is no ink for it.
    Dropped,
}

#[derive(Clone, Copy)]
struct Step {
    cost: f32,
    /// The number of pieces and of characters before it.
    from: (usize, usize),
    ink: Option<Bounds>,
    character: Option<char>,
    origin: Origin,
    /// From the prints of its character.
    distance: Option<f32>,
}

/// The cheapest last step to each number of pieces and of characters that can go together.
struct Lattice {
    bands: Vec<Range<usize>>,
    steps: Vec<Vec<Option<Step>>>,
}

impl Lattice {
    fn at(&self, (pieces, characters): (usize, usize)) -> Option<Step> {
        *self.steps[pieces].get(characters.checked_sub(self.bands[pieces].start)?)?
    }

    fn offer(&mut self, (pieces, characters): (usize, usize), step: Step) {
        let offset = characters.checked_sub(self.bands[pieces].start);
        if let Some(best) = offset.and_then(|offset| self.steps[pieces].get_mut(offset))
            && best.is_none_or(|best| step.cost < best.cost)
        {
            *best = Some(step);
        }
    }
}

/// How badly the words fit the ink.
pub(in crate::ocr) fn cost(snippet: &Snippet, words: &[RawWord], typeface: &Typeface) -> f32 {
    let read: Vec<Letter> = words.iter().flat_map(letters).collect();
    let lattice = align(snippet, words, &read, typeface);
    lattice.at((lattice.bands.len() - 1, read.len())).map_or(f32::INFINITY, |last| last.cost)
}

fn align(snippet: &Snippet, words: &[RawWord], read: &[Letter], typeface: &Typeface) -> Lattice {
    let segments = segments(snippet, typeface);
    let bands = bands(&segments, words, DRIFT * snippet.cap);
    let mut lattice = Lattice { steps: bands.iter().map(|band| vec![None; band.len()]).collect(), bands };
    let start =
        Step { cost: 0.0, from: (0, 0), ink: None, character: None, origin: Origin::Read, distance: None };
    lattice.offer((0, 0), start);
    for piece in 0..=segments.len() {
        let own = segments.get(piece).map_or(&[][..], Vec::as_slice);
        let guesses: Vec<_> = own.iter().map(guess).collect();
        for at in lattice.bands[piece].clone() {
            let Some(Step { cost: spent, .. }) = lattice.at((piece, at)) else { continue };
            let mut offer = |segment: Option<&Segment>, character, origin, cost: f32| {
                let seams =
                    segment.map_or(0.0, |own| CUT * f32::from(own.cuts) + BREAK * f32::from(own.breaks));
                let to =
                    (piece + segment.map_or(0, |own| own.length), at + usize::from(origin != Origin::Added));
                let ink = segment.map(|own| own.bounds);
                let distance = segment.zip(character).and_then(|(own, character)| own.likeness.to(character));
                lattice.offer(
                    to,
                    Step { cost: spent + cost + seams, from: (piece, at), ink, character, origin, distance },
                );
            };
            let letter = read.get(at).and_then(|letter| letter.character.map(|c| (c, letter)));
            if let Some((character, letter)) = letter {
                let share = if character.is_alphabetic() {
                    0.4 + 0.6 * (letter.confidence / 100.0).powi(2)
                } else {
                    1.0
                };
                let cost = if is_dot(character) { SPECK } else { share * DROPPED };
                offer(None, Some(character), Origin::Dropped, cost);
            }
            for (segment, &guess) in own.iter().zip(&guesses) {
                let share = segment.bounds.width() as f32 / (0.65 * snippet.cap);
                let is_speck = segment.bounds.width().max(segment.bounds.height()) as f32
                    <= 0.3 * snippet.cap
                    || snippet.is_low(segment.bounds) && share < 0.5;
                let unread = if is_speck { SPECK } else { UNREAD + share * UNFAMILIAR };
                offer(Some(segment), None, Origin::Added, unread);
                if let Some((other, distance)) = guess {
                    offer(Some(segment), Some(other), Origin::Added, ADDED + share * distance);
                }
                let Some((character, letter)) = letter else { continue };
                let spacing = if letter.starts_word { segment.gap < 0.2 } else { segment.gap > 0.5 };
                let spacing = if spacing { MISFIT / 2.0 } else { 0.0 };
                let distance = segment.likeness.to(character).unwrap_or(UNFAMILIAR);
                let cost = share * distance.min(UNFAMILIAR) + misfit(character, segment.bounds, snippet);
                offer(
                    Some(segment),
                    Some(segment.likeness.separator(character)),
                    Origin::Read,
                    cost + spacing,
                );
                if let Some((other, distance)) = guess.filter(|&(other, distance)| {
                    may_replace(read, at, other) || is_dusted(character, other, distance)
                }) {
                    let doubt = 0.02 + 0.035 * (letter.confidence / 100.0).powi(2);
                    let cost = share * distance + share.max(0.7) * doubt;
                    offer(Some(segment), Some(other), Origin::Replaced, cost + spacing);
                }
            }
        }
    }
    lattice
}

pub(in crate::ocr) fn spell(snippet: &Snippet, words: &[RawWord], typeface: &Typeface) -> Vec<Letter> {
    let read: Vec<Letter> = words.iter().flat_map(letters).collect();
    let lattice = align(snippet, words, &read, typeface);
    let (mut spelt, mut end) = (Vec::new(), (lattice.bands.len() - 1, read.len()));
    while let Some(Step { from, ink, character, origin, distance, .. }) =
        lattice.at(end).filter(|_| end != (0, 0))
    {
        let is_familiar = distance.is_some_and(|distance| distance < SAME_GLYPH);
        let is_alien = distance.is_some_and(|distance| distance > 2.0 * FAR);
        let added = Letter {
            is_alien,
            character,
            ink,
            origin,
            is_familiar,
            starts_word: false,
            is_in_amount: false,
            confidence: 0.0,
        };
        spelt.push(if origin == Origin::Added {
            added
        } else {
            Letter { starts_word: read[from.1].starts_word, confidence: read[from.1].confidence, ..added }
        });
        end = from;
    }
    spelt.reverse();
    spelt
}

/// Each word's characters, if they may serve as examples of the page's type: it is confident and fits its ink.
pub(in crate::ocr) fn trusted(snippet: &Snippet, words: &[RawWord]) -> Vec<Vec<Print>> {
    let letters = spell(snippet, words, &Typeface::default());
    let print = |letter: &Letter| {
        let is_trusted = letter.origin == Origin::Read && letter.confidence >= TRUSTED;
        letter.character.zip(letter.ink).filter(|&(c, ink)| is_trusted && !is_section_sign(c, ink, snippet))
    };
    let words = letters.chunk_by(|_, next| !next.starts_word);
    words.map(|word| word.iter().map(print).collect::<Option<_>>().unwrap_or_default()).collect()
}

/// Unlike a digit, `§` reaches below the line.
fn is_section_sign(character: char, ink: Bounds, snippet: &Snippet) -> bool {
    "358S$".contains(character) && snippet.descends(ink) && ink.height() as f32 > 1.06 * snippet.cap
}

fn letters(word: &RawWord) -> impl Iterator<Item = Letter> {
    let is_in_amount = figure(&word.text) == Some(&word.text)
        && word.text.contains([',', '.'])
        && !word.text.starts_with('6');
    word.text.chars().enumerate().map(move |(at, character)| Letter {
        is_in_amount,
        character: Some(character),
        ink: None,
        origin: Origin::Read,
        is_familiar: false,
        is_alien: false,
        starts_word: at == 0,
        confidence: word.confidence,
    })
}

/// For each number of pieces, how many characters they may stand for. It keeps the work linear.
fn bands(segments: &[Vec<Segment>], words: &[RawWord], drift: f32) -> Vec<Range<usize>> {
    let mut counts = vec![0];
    words.iter().for_each(|word| counts.push(counts[counts.len() - 1] + word.text.chars().count()));
    let (mut passed, mut reached) = (0, 0);
    let mut bands: Vec<Range<usize>> = Vec::new();
    for own in segments {
        let x = own[0].bounds.left as f32;
        passed += words[passed..reached].iter().take_while(|word| word.right < x - drift).count();
        reached += words[reached..].iter().take_while(|word| word.left < x + drift).count();
        bands.push(counts[passed]..counts[reached] + 1);
    }
    bands.push(counts[passed]..counts[words.len()] + 1);
    bands
}

/// What the ink is by its shape alone. Dots are too small to tell.
fn guess(segment: &Segment) -> Option<(char, f32)> {
    segment.likeness.nearest(|_| true).filter(|(c, _)| !is_dot(*c))
}

fn is_dot(character: char) -> bool {
    ".,:;'’‘`°‚_".contains(character)
}

/// Whether an umlaut is so like its plain vowel that its dots are dust.
fn is_dusted(read: char, other: char, distance: f32) -> bool {
    matches!((read, other), ('ä', 'a') | ('ö', 'o') | ('ü', 'u')) && distance < 0.006
}

fn may_replace(read: &[Letter], at: usize, other: char) -> bool {
    let is = |at: usize, test: fn(&char) -> bool| {
        read.get(at).and_then(|letter| letter.character).is_some_and(|c| test(&c))
    };
    let is_in_word =
        !read[at].starts_word && is(at + 1, char::is_ascii_lowercase) && is(at, char::is_ascii_alphabetic);
    let keeps = |character: char| {
        character.is_ascii_digit() && (other.is_ascii_digit() || "()".contains(other))
            || [character, other].iter().all(|c| "lI|".contains(*c))
            || "/€äöüÄÖÜ".contains(character) && other.is_alphabetic()
    };
    let is_in_amount = is(at, char::is_ascii_digit) && read[at].is_in_amount;
    !(is_in_word && other.is_ascii_digit() || is_in_amount || read[at].character.is_some_and(keeps))
}

/// The cost of ink that is too wide, narrow, low or high for the character in any font.
fn misfit(character: char, ink: Bounds, snippet: &Snippet) -> f32 {
    let widths = match character {
        'i' | 'l' | 'j' | 'I' | '!' | '|' => 0.0..0.45,
        _ if is_dot(character) => 0.0..0.35,
        '1' | 'f' | 't' | 'r' | '(' | ')' | '[' | ']' | '/' | '-' | '*' | 'J' => 0.15..0.65,
        'm' | 'w' | 'M' | 'W' | '%' => 0.75..1.5,
        _ if character.is_lowercase() || character.is_ascii_digit() || "€EFL".contains(character) => {
            0.45..0.85
        }
        _ => 0.45..1.15,
    };
    let width = ink.width() as f32 / snippet.cap;
    let excess = (widths.start - width).max(width - widths.end).max(0.0);
    let is_misplaced = snippet.is_low(ink) != ".,‚„_".contains(character)
        || (character.is_alphanumeric() || "/€".contains(character))
            && (ink.height() as f32) < 0.5 * snippet.cap
        || character.is_ascii_digit() && (ink.height() as f32) < 0.7 * snippet.cap;
    MISFIT * (5.0 * excess + if is_misplaced { 2.0 } else { 0.0 })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ocr::glyphs::sighting::{Fit, Sighting};
    use crate::ocr::glyphs::words::sightings;
    use crate::token::Vocabulary;

    /// What becomes of a print that Tesseract read as `read`, on a page that shows each character twice.
    fn words(printed: &str, read: &str) -> Vec<Sighting> {
        const KNOWN: &str = "467AG,467AG,";
        let page = Snippet::pretend(&format!("{}{KNOWN}", " ".repeat(30)));
        let typeface = Typeface::learn(&[(&page, vec![KNOWN.chars().zip(page.glyphs.clone()).collect()])]);
        let snippet = Snippet::pretend(printed);
        let (left, right) = (snippet.bounds.left as f32, snippet.bounds.right as f32);
        let read: Vec<RawWord> = read
            .split(' ')
            .map(|text| RawWord { text: text.into(), left, right, confidence: 60.0 })
            .collect();
        let mut words = sightings(&snippet, &spell(&snippet, &read, &typeface), &Vocabulary::default());
        crate::ocr::glyphs::separators::settle(&mut words, &snippet, &typeface);
        words.iter_mut().for_each(|word| typeface.proofread(&snippet, word));
        words
    }

    fn text(printed: &str, read: &str) -> String {
        words(printed, read).into_iter().map(|word| word.text).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn the_ink_mends_lost_doubled_and_confused_characters() {
        assert_eq!(text("G4", "GA"), "G4");
        assert_eq!(text("G46", "GG46"), "G46");
        assert_eq!(text("G467", "G47"), "G467");
        assert_eq!(text("7,46", "7Y46"), "7,46");
    }

    #[test]
    fn an_amount_keeps_its_digits() {
        assert_eq!(text("74,6A", "74,64"), "74,64");
    }

    #[test]
    fn a_digit_that_is_unlike_its_kind_does_not_fit() {
        assert_eq!(
            ["74,64", "74,7A"].map(|printed| words(printed, "74,64")[0].fit),
            [Fit::Matched, Fit::Off]
        );
    }

    #[test]
    fn a_space_that_was_read_between_digits_needs_room() {
        assert_eq!(text("G4 76,44", "G4 76,44"), "G4 76,44");
        assert_eq!(text("76,44", "7 6,44"), "76,44");
    }

    #[test]
    fn a_digit_that_looks_like_another_stays_and_gets_a_rival() {
        let (right, wrong) = (words("47,64", "47,64").remove(0), words("47,64", "47,66").remove(0));
        assert_eq!((right.fit, right.rival), (Fit::Matched, None));
        assert_eq!((wrong.text.as_str(), wrong.rival.as_deref()), ("47,66", Some("47,64")));
    }
}
