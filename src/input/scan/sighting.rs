//! A word as Tesseract read it once, tied to the glyphs it stands for.

use super::bearings::Bearings;
use super::blobs::Bounds;
use super::montage::Reading;
use super::snippets::{Snippet, hull};
use super::spacing::Spacing;
use super::spelling::{Letter, Origin};
use super::{likely, mending};

/// For a character that only the page's own type shows.
const ADDED_CONFIDENCE: f32 = 60.0;

#[derive(Debug, Clone)]
pub(in crate::input) struct Sighting {
    pub text: String,
    /// What Tesseract read at its place.
    pub(super) unmended: String,
    /// From 0 to 100.
    pub(super) confidence: f32,
    /// Never empty.
    pub(super) glyphs: Vec<Bounds>,
    pub(super) fit: Fit,
    /// The glyphs of the figure's digits, if each has its own.
    pub(super) digits: Vec<Bounds>,
    /// The ink does not show whether the figure's last separator is a comma or a point.
    pub(super) has_open_separator: bool,
    /// A digit was added to Tesseract's reading, or taken from it.
    pub(super) is_recounted: bool,
    /// The ink of one of its digits has nothing in common with that digit elsewhere on the page.
    pub(super) has_alien_digit: bool,
    /// How many of its characters do not look like their kind elsewhere on the page.
    pub(super) strangers: usize,
    /// What it reads if its digits are those that they look like on this page.
    pub(super) rival: Option<String>,
}

/// What the ink says about a word's figure.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    /// It has more or fewer digits than were read.
    Off,
    /// There is no figure, or its glyphs touch.
    Unknown,
    /// It has one glyph for each digit and separator.
    Counted,
    /// Each digit also looks like the same digit elsewhere on the page.
    Matched,
}

impl Sighting {
    pub(super) fn new(confidence: f32) -> Sighting {
        Sighting {
            text: String::new(),
            unmended: String::new(),
            confidence,
            glyphs: Vec::new(),
            fit: Fit::Unknown,
            digits: Vec::new(),
            has_open_separator: false,
            is_recounted: false,
            has_alien_digit: false,
            strangers: 0,
            rival: None,
        }
    }

    pub(super) fn bounds(&self) -> Bounds {
        hull(&self.glyphs)
    }

    /// Notes which of a snippet's readings lie at its place.
    pub(super) fn trace(&mut self, readings: &[Reading], cap: f32) {
        let Bounds { left, right, .. } = self.bounds();
        let reach = 0.2 * cap;
        let first = readings.partition_point(|read| read.right < left as f32 + reach);
        let own = readings[first..].iter().take_while(|read| read.left < right as f32 - reach);
        self.unmended = own.map(|read| read.text.as_str()).collect::<Vec<_>>().join(" ");
    }

    pub(super) fn figure(&self) -> Option<&str> {
        super::digits::figure(&self.text)
    }
}

/// Whether a meter size without decimals ends here, so that a dot after it is dust.
fn ends_size(word: &Sighting, next: &Letter) -> bool {
    next.starts_word && word.text.starts_with('G') && !["G1", "G2"].contains(&word.text.as_str())
}

fn is_lone_zero(letters: &[Letter]) -> bool {
    letters.first().is_some_and(|zero| zero.character == Some('0'))
        && letters.get(1).is_none_or(|next| next.starts_word || !next.is_digit())
}

/// Groups a snippet's letters into words, by Tesseract's spaces and by the gaps in the ink.
pub(super) fn sightings(snippet: &Snippet, letters: &[Letter], bearings: &Bearings) -> Vec<Sighting> {
    let letters = &likely::letters(snippet, letters);
    let mut words: Vec<Sighting> = Vec::new();
    let mut is_after_space = false;
    let spacing = Spacing::of(letters, snippet.cap, bearings);
    let (mut has_lost_digit, mut initial) = (false, None);
    for (at, letter) in letters.iter().enumerate() {
        is_after_space |= letter.starts_word;
        let is_in_figure =
            at > 0 && letters[at - 1].is_digit() && letters.get(at + 1).is_some_and(Letter::is_digit);
        let is_speck =
            |ink: Bounds| snippet.is_low(ink) || (ink.width().max(ink.height()) as f32) <= 0.3 * snippet.cap;
        match (letter.character, letter.ink, words.last_mut()) {
            // `1.0` is no German number, but a tier's number and its lower bound.
            (Some('.'), None, Some(word)) if word.text.len() == 1 && is_lone_zero(&letters[at + 1..]) => {
                is_after_space = true
            }
            // A scanner can lose a separator, and Tesseract can overlook one.
            (Some(separator @ ('.' | ',')), None, Some(word)) if is_in_figure => word.text.push(separator),
            (Some('/'), None, Some(word)) if !word.text.ends_with('/') && !is_after_space => {
                word.text.push('/')
            }
            (None, Some(ink), Some(word))
                if is_in_figure && snippet.is_low(ink) && !ends_size(word, &letters[at + 1]) =>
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
    mending::mend(&mut words, snippet.cap);
    words
}
