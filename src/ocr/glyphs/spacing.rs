//! Finds the spaces in a line. Tesseract overlooks narrow ones, and sees some beside a narrow `1`.

use super::alignment::{Letter, Origin};
use super::sighting::Sighting;
use crate::layout::quantile;
use crate::ocr::figures::is_well_formed;

/// A line's measures, in heights of a capital.
pub(in crate::ocr) struct Spacing {
    cap: f32,
    /// Between the letters of a word.
    gap: f32,
    /// From the middle of one digit to that of the next. All digits take the same room.
    pitch: f32,
}

impl Spacing {
    pub fn of(letters: &[Letter], cap: f32) -> Spacing {
        let inked: Vec<_> = letters.iter().filter_map(|letter| Some((letter.ink?, letter))).collect();
        let gaps = inked.windows(2).map(|pair| (pair[1].0.left - pair[0].0.right) as f32 / cap);
        let digits = inked.windows(2).filter(|pair| pair[0].1.is_digit() && pair[1].1.is_digit());
        let pitches = digits.map(|pair| (pair[1].0.centre().0 - pair[0].0.centre().0) / cap);
        Spacing {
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
        let is_off_pitch = before.is_ascii_digit()
            && after.is_ascii_digit()
            && gap > 0.25
            && (first.centre().0 - last.centre().0) / self.cap > 1.3 * self.pitch;
        let is_second_figure = after.is_ascii_digit()
            && before.is_ascii_digit()
            && (word.text.starts_with(char::is_uppercase)
                || has_early_separator(rest)
                || is_complete(&word.text));
        match () {
            () if is_second_figure && (is_off_pitch || is_read && gap > 0.3) => true,
            () if is_read && is_in_figure => is_off_pitch || gap >= 0.33 + 0.1 * ones,
            // A row's number and a zero. Other digits that stand apart have lost a comma.
            () if is_off_pitch && word.text.len() == 1 && after == '0' => true,
            () if is_read && next.origin != Origin::Added => gap >= 0.15,
            () if before.is_ascii_digit() && "€%".contains(after) => gap > 0.2,
            () if ".,".contains(after) || is_in_figure && ".,".contains(before) => false,
            () if before == '1' && after == '(' => gap > 0.35,
            () if may_end(&word.text, after) && gap >= self.gap + 0.2 => true,
            () => gap >= self.gap + 0.22 + bearing(before) + 0.6 * bearing(after),
        }
    }
}

/// Whether the case changes after a word, or a digit follows it.
fn may_end(word: &str, next: char) -> bool {
    word.len() > 2
        && word.chars().all(char::is_alphabetic)
        && next.is_alphanumeric()
        && word.ends_with(char::is_lowercase) != next.is_lowercase()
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ocr::image::blobs::Bounds;

    /// Whether a gap of so many pixels parts two texts, in a type 20 high and 16 wide.
    fn is_space(word: &str, pixels: i32, rest: &str) -> bool {
        let ink = |left: i32| Bounds { left, top: 0, right: left + 16, bottom: 20 };
        let letter = |character: char| Letter {
            character: Some(character),
            ink: Some(ink(16 + pixels)),
            origin: Origin::Read,
            is_familiar: true,
            is_alien: false,
            starts_word: false,
            is_in_amount: false,
            confidence: 90.0,
        };
        let word = Sighting { text: word.into(), glyphs: vec![ink(0)], ..Sighting::new(90.0) };
        Spacing::of(&[], 20.0).is_space(&word, &rest.chars().map(letter).collect::<Vec<_>>(), false)
    }

    #[test]
    fn two_figures_part_where_a_space_has_room() {
        for (first, second) in [("2", "1.500.001"), ("1.451", "115"), ("G65", "300"), ("1", "0")] {
            assert_eq!([2, 6].map(|gap| is_space(first, gap, second)), [false, true], "{first} {second}");
        }
        assert!(!is_space("75", 6, "12"), "a lost comma");
    }

    #[test]
    fn a_change_of_case_needs_less_room() {
        assert_eq!([is_space("der", 6, "Sperrung"), is_space("der", 6, "zeit")], [true, false]);
    }
}
