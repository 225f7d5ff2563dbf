//! Mends the characters that Tesseract confuses most, where their ink and neighbours leave no choice.

use super::blobs::Bounds;
use super::snippets::Snippet;
use super::spelling::Letter;
use crate::model::MeterSizes;

/// Unlike a digit, `§` reaches below the line.
pub(super) fn is_section_sign(character: char, ink: Bounds, snippet: &Snippet) -> bool {
    "358S$".contains(character)
        && ink.bottom as f32 > snippet.baseline + 0.08 * snippet.cap
        && ink.height() as f32 > 1.06 * snippet.cap
}

pub(super) fn letters(snippet: &Snippet, read: &[Letter]) -> Vec<Letter> {
    let is_digit = |letter: &Letter| letter.character.is_some_and(|c| c.is_ascii_digit());
    let height = |ink: Bounds| (snippet.baseline - snippet.foot(ink).top as f32) / snippet.cap;
    let has_small_letters =
        read.iter().filter_map(|letter| letter.ink).any(|ink| (0.6..0.82).contains(&height(ink)));
    let mut kept: Vec<Letter> = Vec::with_capacity(read.len());
    let mut is_after_space = false;
    for (at, mut letter) in read.iter().copied().enumerate() {
        letter.starts_word |= std::mem::take(&mut is_after_space);
        let follows_digit = !letter.starts_word && kept.last().is_some_and(is_digit);
        let digits_after =
            read[at + 1..].iter().take(4).take_while(|next| !next.starts_word && is_digit(next)).count();
        let is_lone = !follows_digit && read.get(at + 1).is_some_and(|next| next.starts_word);
        let may_be_capital =
            letter.starts_word || kept.last().is_some_and(|last| last.character == Some('k'));
        let is_between_digits = follows_digit && digits_after > 0;
        match (letter.character, letter.ink) {
            (Some(character), None) if character.is_alphabetic() => {
                is_after_space = letter.starts_word;
                continue;
            }
            (Some('.' | ','), None) if kept.last().is_some_and(|last| last.ink.is_none()) => continue,
            (Some(character), Some(ink)) if is_lone && is_section_sign(character, ink, snippet) => {
                letter.character = Some('§');
            }
            (Some('6'), Some(ink))
                if letter.starts_word && !letter.is_familiar && ink.width() * 20 >= ink.height() * 19 =>
            {
                letter.character = Some('G');
            }
            // Dust above a separator makes a colon of it. A time has two digits after its colon.
            (Some(mark @ ('.' | ',' | ';' | ':')), Some(ink))
                if is_between_digits && (mark != ':' || digits_after == 3) =>
            {
                letter.character = Some(if ",;".contains(mark) { ',' } else { '.' });
                letter.ink = Some(snippet.foot(ink)).filter(|foot| snippet.is_low(*foot)).or(letter.ink);
            }
            // These look the same in both cases, but for their size.
            (Some(small @ ('s' | 'v' | 'w' | 'z')), Some(ink))
                if has_small_letters && may_be_capital && height(ink) > 0.93 =>
            {
                letter.character = Some(small.to_ascii_uppercase());
            }
            (None, Some(ink)) => {
                let size = ink.width().max(ink.height()) as f32 / snippet.cap;
                if size < if snippet.is_low(ink) { 0.11 } else { 0.3 } {
                    continue;
                }
            }
            _ => {}
        }
        kept.push(letter);
    }
    kept
}

/// Where the euro sign touches the slash, `€/a` is read as `da`, `Ea` or `&la`.
pub(super) fn is_annual(word: &str) -> bool {
    let sign = word.trim_end_matches('.').strip_suffix('a').unwrap_or_default();
    (1..=3).contains(&sign.chars().count())
        && sign.starts_with(['d', 'C', 'E', '€', '&', '£'])
        && sign.chars().all(|c| "dCE€&£l/8".contains(c))
}

/// The slash in a unit is read as a stroke, or as both.
pub(super) fn with_slashes(word: &str) -> String {
    let mut word = word.to_owned();
    if !word.contains(['W', '€']) {
        return word;
    }
    for (unit, stroke) in
        ["Wh", "kW", "€"].into_iter().flat_map(|unit| ['l', 'i'].map(|stroke| (unit, stroke)))
    {
        for (read, right) in [("/", "/"), ("J", "/J")] {
            word = word.replace(&format!("{unit}{stroke}{read}"), &format!("{unit}{right}"));
        }
    }
    word
}

/// `Gioo` is G100.
pub(super) fn meter_size(word: &str) -> Option<String> {
    let size = word.strip_prefix('G')?.trim_end_matches([',', ')']);
    let digits = size.replace(['i', 'l', 'I', 'ı'], "1").replace(['o', 'O'], "0");
    let is_standard =
        size.len() > 1 && digits.parse::<u16>().is_ok_and(|size| MeterSizes::is_standard(size.into()));
    is_standard.then(|| format!("G{digits}{}", &word[1 + size.len()..]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_get_their_slash_back() {
        assert_eq!(
            ["MWhl/Jahr", "[€lJahr]", "kWi/a:", "Zahl/Jahr"].map(with_slashes),
            ["MWh/Jahr", "[€/Jahr]", "kW/a:", "Zahl/Jahr"]
        );
        assert!(["Ea", "&a", "Cda", "€la."].into_iter().all(is_annual));
        assert!(!["a", "ca.", "Etwa", "/a"].into_iter().any(is_annual));
    }

    #[test]
    fn letters_in_a_standard_size_are_digits() {
        assert_eq!(meter_size("Gioo,").as_deref(), Some("G100,"));
        assert_eq!(["Gas", "Gil", "Go"].map(meter_size), [None, None, None]);
    }
}
