//! Finds the spaces in a line. Tesseract overlooks narrow ones, and sees some beside a narrow `1`.

use super::bearings::{Bearings, Gap};
use super::blobs::Bounds;
use super::digits::is_well_formed;
use super::sighting::Sighting;
use super::spelling::{Letter, Origin};
use crate::layout::quantile;

/// The least share of a space that a gap must have room for.
const LEAST_ROOM: f32 = 0.7;
const ROOM_IN_PROSE: f32 = 0.62;
/// The same where the case changes or digits follow a word.
const LIKELY_ROOM: f32 = 0.45;

/// A line's measures, in heights of a capital.
pub(super) struct Spacing<'a> {
    bearings: &'a Bearings,
    /// How much wider than the page's type the line is set, in spaces.
    tracking: f32,
    cap: f32,
    /// Between the letters of a word.
    gap: f32,
    /// From the middle of one digit to that of the next. All digits take the same room.
    pitch: f32,
}

impl Spacing<'_> {
    pub fn of<'a>(letters: &[Letter], cap: f32, bearings: &'a Bearings) -> Spacing<'a> {
        let inked: Vec<_> = letters.iter().filter_map(|letter| Some((letter.ink?, letter))).collect();
        let gaps = inked.windows(2).map(|pair| (pair[1].0.left - pair[0].0.right) as f32 / cap);
        let digits = inked.windows(2).filter(|pair| pair[0].1.is_digit() && pair[1].1.is_digit());
        let pitches = digits.map(|pair| (pair[1].0.centre().0 - pair[0].0.centre().0) / cap);
        let print = |(ink, letter): (Bounds, &Letter)| Some((letter.character?, ink));
        let rooms = inked
            .windows(2)
            .filter_map(|pair| bearings.room(&Gap::new(print(pair[0])?, print(pair[1])?, cap)));
        Spacing {
            bearings,
            tracking: quantile(rooms, 0.4).filter(|_| inked.len() > 4).unwrap_or_default().max(0.0),
            cap,
            gap: quantile(gaps, 0.3).filter(|_| inked.len() > 4).unwrap_or(0.1).clamp(0.06, 0.3),
            pitch: quantile(pitches, 0.4).unwrap_or(0.8).max(0.75),
        }
    }

    /// Whether a space parts the rest of the line from the word so far. `is_read` if Tesseract saw one.
    pub fn is_space(&self, word: &Sighting, rest: &[Letter], is_read: bool) -> bool {
        let next = &rest[0];
        let Some((last, first)) = word.glyphs.last().zip(next.ink) else { return false };
        let gap = (first.left - last.right) as f32 / self.cap;
        let (before, after) = (word.text.chars().last().unwrap_or('?'), next.character.unwrap_or('?'));
        let is_part = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
        let is_in_figure = is_part(before) && is_part(after) && word.figure().is_some();
        let ones = f32::from(u8::from(before == '1') + u8::from(after == '1'));
        let room = self.bearings.room(&Gap::new((before, *last), (after, first), self.cap));
        let is_word = word.text.len() > 2 && word.text.chars().all(char::is_alphabetic);
        let is_likely = is_word && before.is_lowercase() != after.is_lowercase() && after.is_alphanumeric();
        let least = match () {
            () if word.text.len() == 1 && before.is_uppercase() && after.is_lowercase() => 1.0,
            () if is_likely => LIKELY_ROOM,
            () if before.is_alphabetic() && after.is_alphabetic() => ROOM_IN_PROSE,
            () => LEAST_ROOM,
        };
        let has_room = gap >= 0.18
            && room.map_or(is_likely && gap >= self.gap + 0.2, |room| room - self.tracking >= least);
        let is_off_pitch = before.is_ascii_digit()
            && after.is_ascii_digit()
            && (has_room || gap > 0.25 && (first.centre().0 - last.centre().0) / self.cap > 1.3 * self.pitch);
        let is_second_figure = after.is_ascii_digit()
            && before.is_ascii_digit()
            && (word.text.starts_with(char::is_uppercase)
                || has_early_separator(rest)
                || is_complete(&word.text));
        match () {
            () if is_second_figure && (is_off_pitch || is_read && gap > 0.3) => true,
            () if is_read && is_in_figure => is_off_pitch || gap >= 0.33 + 0.1 * ones,
            // A tier's number and its lower bound. Other digits that stand apart have lost a comma.
            () if is_off_pitch && word.text.len() == 1 && (after == '0' || has_room && rest.len() > 12) => {
                true
            }
            () if is_read && next.origin != Origin::Added => gap >= 0.15,
            () if before.is_ascii_digit() && "€%".contains(after) => gap > 0.2,
            () if ".,".contains(after) || is_in_figure && ".,".contains(before) => false,
            () if before == '1' && after == '(' => gap > 0.35,
            () if has_room
                && !is_in_figure
                && (is_part(before) || is_part(after) || next.is_familiar || is_likely) =>
            {
                true
            }
            () => gap >= self.gap + 0.22 + bearing(before) + 0.6 * bearing(after),
        }
    }
}

/// Whether the word ends in a group of thousands, which no digit can follow.
fn is_complete(word: &str) -> bool {
    word.contains('.') && is_well_formed(word) && !is_well_formed(&format!("{word}0"))
}

/// Whether the letters start like `4.001` or `11,88`, which no separator can stand before.
fn has_early_separator(letters: &[Letter]) -> bool {
    let digits = letters.iter().take(3).take_while(|letter| letter.is_digit()).count();
    digits < 3
        && matches!(&letters[digits..], [separator, next, ..] if matches!(separator.character, Some('.' | ',')) && next.is_digit() && !next.starts_word)
}

/// How much further than other glyphs a character stands from its neighbours.
fn bearing(character: char) -> f32 {
    match character {
        '1' => 0.18,
        '.' | ',' | ':' | ';' | '!' => 0.08,
        '0'..='9' => 0.04,
        _ => 0.0,
    }
}
