//! Mends the characters that Tesseract confuses most, where their ink and neighbours leave no choice.

use super::alignment::Letter;
use crate::layout::median;
use crate::ocr::image::blobs::Bounds;
use crate::ocr::segment::signs::is_section_sign;
use crate::ocr::segment::snippets::Snippet;

/// The letters without dust, and without those that Tesseract saw twice.
pub(in crate::ocr) fn letters(snippet: &Snippet, read: &[Letter]) -> Vec<Letter> {
    let read = &joined_dots(snippet, read);
    let line = LineMeasures::of(snippet, read);
    let mut kept: Vec<Letter> = Vec::with_capacity(read.len());
    let mut is_after_space = false;
    for (at, mut letter) in read.iter().copied().enumerate() {
        letter.starts_word |= std::mem::take(&mut is_after_space);
        let before = kept.last().filter(|_| !letter.starts_word);
        let after = &read[at + 1..];
        if line.is_spurious(&letter, before, after.first()) || is_speck_between_figures(&kept, &letter, after)
        {
            is_after_space =
                letter.starts_word || matches!(letter.character, Some('.' | ':')) && letter.ink.is_some();
        } else {
            kept.push(line.mended(letter, before, after));
        }
    }
    kept
}

/// The letters, with the unread pieces of a broken separator as one.
fn joined_dots(snippet: &Snippet, read: &[Letter]) -> Vec<Letter> {
    let dot = |letter: &Letter| letter.ink.filter(|ink| letter.character.is_none() && snippet.is_low(*ink));
    let mut letters = read.to_vec();
    letters.dedup_by(|next, kept| {
        let whole = dot(kept).zip(dot(next)).filter(|(a, b)| a.overlap_x(*b) >= -1).map(|(a, b)| a.union(b));
        kept.ink = whole.or(kept.ink);
        whole.is_some()
    });
    letters
}

/// The first point in `G25.6,72` and in `Zone 6.7.501`.
fn is_speck_between_figures(before: &[Letter], letter: &Letter, after: &[Letter]) -> bool {
    if letter.character != Some('.') {
        return false;
    }
    let shape = |letter: &Letter| if letter.is_digit() { '0' } else { letter.character.unwrap_or('?') };
    let start = before.iter().rposition(|letter| letter.starts_word).unwrap_or_default();
    let head: String = before[start..].iter().take(8).map(shape).collect();
    let tail: String = after.iter().take_while(|next| !next.starts_word).take(8).map(shape).collect();
    let is_code = head.strip_prefix(char::is_uppercase).is_some_and(|rest| rest.starts_with('0'))
        && ["0,0", "00,0", "000,0"].iter().any(|price| tail.starts_with(price));
    is_code || head == "0" && tail.starts_with("0.000") && !tail.starts_with("0.0000")
}

struct LineMeasures<'a> {
    snippet: &'a Snippet,
    has_small_letters: bool,
    digit_width: Option<f32>,
}

impl LineMeasures<'_> {
    fn of<'a>(snippet: &'a Snippet, read: &[Letter]) -> LineMeasures<'a> {
        let plain_digits =
            read.iter().filter(|letter| letter.is_digit() && !matches!(letter.character, Some('1' | '6')));
        let digit_width = median(plain_digits.filter_map(|letter| Some(letter.ink?.width() as f32)));
        let line = LineMeasures { snippet, has_small_letters: false, digit_width };
        let is_small = |ink: Bounds| (0.6..0.82).contains(&line.height(ink));
        LineMeasures { has_small_letters: read.iter().filter_map(|letter| letter.ink).any(is_small), ..line }
    }

    /// Above the baseline, without dots, in heights of a capital.
    fn height(&self, ink: Bounds) -> f32 {
        (self.snippet.baseline - self.snippet.foot(ink).top as f32) / self.snippet.cap
    }

    fn is_spurious(&self, letter: &Letter, before: Option<&Letter>, next: Option<&Letter>) -> bool {
        match (letter.character, letter.ink) {
            (None, Some(ink)) => {
                let least = if self.snippet.is_low(ink) { 0.11 } else { 0.3 };
                (ink.width().max(ink.height()) as f32) < least * self.snippet.cap
            }
            // No point follows a sign or comes before a unit.
            (Some('.'), Some(ink)) => {
                let is_one_of = |other: Option<&Letter>, set: &str| {
                    other.and_then(|other| other.character).is_some_and(|c| set.contains(c))
                };
                let is_dust = (ink.width().max(ink.height()) as f32) < 0.11 * self.snippet.cap
                    && !letter.is_familiar
                    && next.is_none_or(|next| next.starts_word);
                is_dust
                    || is_one_of(before, "<>=+")
                    || is_one_of(before, ")") && is_one_of(next, "*=")
                    || before.is_some_and(Letter::is_digit)
                        && is_one_of(next, "k€%")
                        && next.is_some_and(|next| !next.starts_word)
            }
            (Some(':' | ';'), Some(ink))
                if !before.is_some_and(Letter::is_digit) || !next.is_some_and(Letter::is_digit) =>
            {
                (ink.height() as f32) < 0.2 * self.snippet.cap
            }
            (Some('\'' | '’' | '‘' | '°' | '„'), Some(ink)) => {
                (ink.height() as f32) < 0.2 * self.snippet.cap
            }
            (Some('.' | ','), None) => before.is_some_and(|before| before.ink.is_none()),
            // Among ink that the page shows nowhere else, Tesseract is the better judge.
            (Some(character), None) if character.is_alphabetic() => {
                before.into_iter().chain(next).any(|other| other.is_familiar || other.is_digit())
            }
            _ => false,
        }
    }

    /// `before` is the letter before it in its word, and `after` the rest of the line.
    fn mended(&self, letter: Letter, before: Option<&Letter>, after: &[Letter]) -> Letter {
        let (Some(ink), snippet) = (letter.ink, self.snippet) else { return letter };
        let follows_digit = before.is_some_and(Letter::is_digit);
        let digits_after =
            after.iter().take(4).take_while(|next| !next.starts_word && next.is_digit()).count();
        let is_lone = !follows_digit && after.first().is_some_and(|next| next.starts_word);
        let is_separator = follows_digit && digits_after > 0 && snippet.is_low(snippet.foot(ink));
        let is_wide = self.digit_width.map_or(!letter.is_familiar, |usual| ink.width() as f32 > 1.22 * usual)
            && ink.width() as f32 >= 0.87 * snippet.cap;
        let may_be_capital = before.is_none_or(|before| before.character == Some('k'));
        let read_as = |character: char| Letter { character: Some(character), ..letter };
        // Dust above a separator makes a colon of it.
        let separator =
            |character: Option<char>| Letter { character, ink: Some(snippet.foot(ink)), ..letter };
        match letter.character {
            Some(character) if is_lone && is_section_sign(character, ink, snippet) => read_as('§'),
            Some('6') if before.is_none() && is_wide && (is_lone || digits_after > 0) => read_as('G'),
            Some('%') if (ink.bottom as f32) < snippet.line.0 - 0.25 * snippet.line.1 => read_as('*'),
            Some(',' | ';') if is_separator => separator(Some(',')),
            Some(':') if is_separator && snippet.descends(ink) => separator(Some(',')),
            Some(':') if is_separator && digits_after == 3 => separator(Some('.')),
            Some('.') | None if is_separator => separator(letter.character),
            // These look the same in both cases, but for their size.
            Some(small @ ('s' | 'v' | 'w' | 'z'))
                if self.has_small_letters && may_be_capital && self.height(ink) > 0.93 =>
            {
                read_as(small.to_ascii_uppercase())
            }
            _ => letter,
        }
    }
}
