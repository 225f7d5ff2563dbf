//! A word as Tesseract read it once, tied to the glyphs it stands for.

use super::blobs::Bounds;
use super::likely;
use super::snippets::Snippet;
use super::spacing::Spacing;
use super::spelling::{Letter, Origin};

/// For a character that only the page's own type shows.
const ADDED_CONFIDENCE: f32 = 60.0;

#[derive(Debug, Clone)]
pub(in crate::input) struct Sighting {
    pub text: String,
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
    /// Each character looks like its kind elsewhere on the page.
    pub(super) is_familiar: bool,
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
            confidence,
            glyphs: Vec::new(),
            fit: Fit::Unknown,
            digits: Vec::new(),
            has_open_separator: false,
            is_recounted: false,
            is_familiar: true,
            rival: None,
        }
    }

    pub(super) fn bounds(&self) -> Bounds {
        self.glyphs.iter().copied().fold(self.glyphs[0], Bounds::union)
    }

    pub(super) fn figure(&self) -> Option<&str> {
        super::digits::figure(&self.text)
    }
}

/// Groups a snippet's letters into words, by Tesseract's spaces and by the gaps in the ink.
pub(super) fn sightings(snippet: &Snippet, letters: &[Letter]) -> Vec<Sighting> {
    let letters = &likely::letters(snippet, letters);
    let mut words: Vec<Sighting> = Vec::new();
    let mut is_after_space = false;
    let is_digit =
        |letter: Option<&Letter>| letter.and_then(|own| own.character).is_some_and(|c| c.is_ascii_digit());
    let spacing = Spacing::of(letters, snippet.cap);
    let (mut has_lost_digit, mut initial) = (false, None);
    for (at, letter) in letters.iter().enumerate() {
        is_after_space |= letter.starts_word;
        let is_in_figure = at > 0 && is_digit(letters.get(at - 1)) && is_digit(letters.get(at + 1));
        let is_speck =
            |ink: Bounds| snippet.is_low(ink) || (ink.width().max(ink.height()) as f32) <= 0.3 * snippet.cap;
        match (letter.character, letter.ink, words.last_mut()) {
            // A scanner can lose a separator, and Tesseract can overlook one.
            (Some(separator @ ('.' | ',')), None, Some(word)) if is_in_figure => word.text.push(separator),
            (Some('/'), None, Some(word)) if !word.text.ends_with('/') && !is_after_space => {
                word.text.push('/')
            }
            (None, Some(ink), Some(word)) if is_in_figure && snippet.is_low(ink) => word.glyphs.push(ink),
            (None, Some(ink), _) if is_speck(ink) => {}
            (Some(character), None, word) if character.is_alphabetic() => {
                match word.filter(|_| !is_after_space) {
                    Some(word) => word.text.push(character),
                    None => initial = Some(character),
                }
            }
            (_, None, word) => {
                if is_digit(Some(letter)) {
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
                if word.is_none_or(|word| spacing.is_space(word, letter, is_open)) {
                    words.push(Sighting::new(confidence));
                }
                let Some(word) = words.last_mut() else { continue };
                word.text.extend(initial.take().into_iter().chain(character));
                word.glyphs.push(ink);
                word.is_familiar &= letter.is_familiar;
                word.confidence = word.confidence.min(confidence);
                word.is_recounted |=
                    std::mem::take(&mut has_lost_digit) || is_added && is_digit(Some(letter));
            }
        }
    }
    words.iter_mut().for_each(|word| word.text = tidied(&word.text));
    for index in 1..words.len() {
        // The meter size G 4 looks like two letters.
        if words[index - 1].text == "G" && words[index].text == "A" {
            words[index].text = "4".into();
        }
        // No letter has a unit.
        if words[index - 1].text == "O"
            && words[index].text.starts_with(['k', '€'])
            && words[index].text.len() <= "€/Jahr".len()
        {
            words[index - 1].text = "0".into();
        }
    }
    words.dedup_by(|next, word| word.text == "=" && next.text == "=");
    for index in 1..words.len() {
        if words[index - 1].figure().is_some_and(|figure| figure.contains(','))
            && likely::is_annual(&words[index].text)
        {
            words[index].text = "€/a".into();
        }
    }
    let is_alone = words.len() == 1;
    words.iter_mut().for_each(|word| mend_lone_digit(word, is_alone, snippet.cap));
    words
}

/// Replaces characters that no German sheet has in that place.
fn tidied(text: &str) -> String {
    let text = likely::with_slashes(text)
        .replace("==", "=")
        .replace('—', "-")
        .replace('$', "§")
        .replace("+.", "+")
        .replace("++", "+");
    let is_digit = |c: char| c.is_ascii_digit();
    match text.split_once(';') {
        Some((whole, fraction)) if whole.ends_with(is_digit) && fraction.starts_with(is_digit) => {
            format!("{whole},{fraction}")
        }
        _ if text == "ı" => "1".into(),
        // One letter, read in both cases.
        _ if text.len() > 4 && ["sS", "vV", "wW", "zZ"].iter().any(|twice| text.starts_with(twice)) => {
            text[1..].into()
        }
        _ => likely::meter_size(&text).unwrap_or(text),
    }
}

/// Without neighbours to go by, Tesseract takes a digit for a letter or for two characters.
fn mend_lone_digit(word: &mut Sighting, is_alone: bool, cap: f32) {
    if word.text.starts_with(['i', 'l', 'I']) && word.text[1..].to_lowercase().starts_with("kw") {
        word.text.replace_range(..1, "1");
    }
    let glyph = word.bounds();
    if !word.text.is_empty() && glyph.height() as f32 > 0.85 * cap && super::typeface::is_narrow(glyph) {
        if word.text.chars().all(|c| "Oo0".contains(c)) {
            word.text = "0".into();
        } else if is_alone
            && word.text.chars().all(|c| "l|]1".contains(c))
            && glyph.width() * 5 > glyph.height()
        {
            word.text = "1".into();
        }
    }
}
