//! Mends the words that Tesseract misreads most: signs, specks, dates and lone digits.

use super::sighting::Sighting;
use super::typeface::is_narrow;
use crate::ocr::dictionary::Dictionary;
use crate::ocr::figures::{figure, is_number};

/// These have a capital only at the start of a sentence.
const SENTENCE_STARTS: [&str; 12] =
    ["Der", "Die", "Das", "Diese", "Ein", "Eine", "Alle", "Wer", "Wir", "Es", "Für", "Bei"];

pub(in crate::ocr) fn mend(words: &mut Vec<Sighting>, cap: f32, dictionary: &dyn Dictionary) {
    words.iter_mut().for_each(|word| word.text = without_dust(&word.text));
    // A large star was cut in two.
    for star in words
        .iter_mut()
        .filter(|word| word.text == "**" && word.bounds().width() * 2 < word.bounds().height() * 3)
    {
        star.text.pop();
    }
    for index in 1..words.len() {
        // Dust gives a full stop the tail of a comma.
        let ends_sentence = SENTENCE_STARTS.contains(&words[index].text.as_str());
        if let Some(word) = words[index - 1].text.strip_suffix(',').filter(|_| ends_sentence) {
            words[index - 1].text = format!("{word}.");
        }
        if let Some(digits) = digits_before_unit(&words[index - 1], &words[index].text, dictionary) {
            words[index - 1].text = digits.into();
        }
    }
    for index in 1..words.len() {
        if words[index].figure().is_some() && matches!(words[index - 1].text.as_str(), "x:" | "x.") {
            words[index - 1].text.pop();
        }
    }
    words.dedup_by(|next, word| word.text == "=" && next.text == "=");
    let mut texts: Vec<&mut String> = words.iter_mut().map(|word| &mut word.text).collect();
    dictionary.restore_codes(&mut texts);
    dictionary.restore_units(&mut texts);
    drop_last_point(words);
    let is_alone = words.len() == 1;
    words.iter_mut().for_each(|word| mend_lone_digit(word, is_alone, cap));
}

/// A cell is no sentence, so a point after its amount, code or unit is dust.
fn drop_last_point(words: &mut [Sighting]) {
    let is_cell = words.len() <= 2;
    let is_code = words
        .first()
        .is_some_and(|first| first.text.len() == 1 && first.text.starts_with(char::is_uppercase));
    let Some(last) = words.last_mut().filter(|_| is_cell) else { return };
    let Some(bare) = last.text.strip_suffix(['.', ':']) else { return };
    let is_amount =
        figure(bare) == Some(bare) && (is_code || bare.contains(',') || bare.len() > 2 && is_number(bare));
    if is_amount || bare.starts_with("€/") && bare.len() <= "€/".len() + 2 {
        last.text.pop();
    }
}

/// No letter has a unit, and `1.0` is two figures with dust between them.
fn digits_before_unit(word: &Sighting, next: &str, dictionary: &dyn Dictionary) -> Option<&'static str> {
    let is_quantity = dictionary.is_measure(next);
    let is_short_unit = (is_quantity || next.starts_with('€')) && next.len() <= "€/Jahr".len();
    match word.text.as_str() {
        "1.0" if is_quantity => Some("1 0"),
        "I" | "l" | "i" | "|" if is_quantity => Some("1"),
        _ => (is_short_unit && looks_like_zero(word)).then_some("0"),
    }
}

fn looks_like_zero(word: &Sighting) -> bool {
    let ink = word.bounds();
    (1..=2).contains(&word.text.len())
        && word.text.chars().all(|c| "OoÖöQGD".contains(c))
        && ink.width() < ink.height() + 2
}

/// Replaces characters that no German sheet has in that place.
fn without_dust(text: &str) -> String {
    let text =
        text.replace("==", "=").replace('—', "-").replace('$', "§").replace("+.", "+").replace("++", "+");
    let is_digit = |c: char| c.is_ascii_digit();
    // No word starts with a point.
    if let Some(rest) = text.strip_prefix(['.', ':']).filter(|rest| rest.starts_with(char::is_alphanumeric)) {
        return without_dust(rest);
    }
    if let Some(rest) = text.strip_prefix(['l', 'I', 'i', '|']).filter(|rest| goes_on_as_figure(rest)) {
        return format!("1{rest}");
    }
    if let Some(number) = section_number(&text) {
        return number;
    }
    if let Some(parted) = without_speck(&text) {
        return parted;
    }
    match text.split_once(';') {
        Some((whole, fraction)) if whole.ends_with(is_digit) && fraction.starts_with(is_digit) => {
            format!("{whole},{fraction}")
        }
        _ if text == "ı" => "1".into(),
        _ if text.starts_with("II") && text[2..].starts_with(char::is_lowercase) => {
            text.replacen("II", "Il", 1)
        }
        // One letter, read in both cases.
        _ if text.len() > 4 && ["sS", "vV", "wW", "zZ"].iter().any(|twice| text.starts_with(twice)) => {
            text[1..].into()
        }
        _ => date(&text).unwrap_or(text),
    }
}

/// Whether the text is what follows the first digit of a figure, as `,50` and `.143,12` are.
fn goes_on_as_figure(rest: &str) -> bool {
    let digits =
        |separator| Some(rest.strip_prefix(separator)?.bytes().take_while(u8::is_ascii_digit).count());
    digits('.') == Some(3) || digits(',') >= Some(2)
}

/// Without neighbours to go by, Tesseract takes a digit for a letter or for two characters.
fn mend_lone_digit(word: &mut Sighting, is_alone: bool, cap: f32) {
    let glyph = word.bounds();
    if !word.text.is_empty() && glyph.height() as f32 > 0.85 * cap && is_narrow(glyph) {
        if word.text.chars().all(|c| "Oo0".contains(c)) {
            word.text = "0".into();
        } else if (is_alone || word.text == "l" && glyph.width() * 3 > glyph.height())
            && word.text.chars().all(|c| "il|]1".contains(c))
            && glyph.width() * 5 > glyph.height()
        {
            word.text = "1".into();
        }
    }
}

/// A speck fills the space between two words, or after the sign `x`.
fn without_speck(text: &str) -> Option<String> {
    let hyphen =
        text.split_once('-').filter(|(_, amount)| figure(amount) == Some(amount) && amount.contains(','));
    let (before, after) = hyphen.or_else(|| text.split_once(['.', ':', '’', '\'']))?;
    let is_word = |word: &str| word.chars().count() > 2 && word.chars().all(char::is_alphabetic);
    let is_product = before == "x" && after.starts_with(|c: char| c.is_ascii_digit());
    let is_figure = before.len() > 4 && after.starts_with(|c: char| c.is_ascii_digit());
    (is_product
        || is_word(before)
            && (is_word(after) || is_figure || after.starts_with(|c: char| c == '(' || c.is_uppercase())))
    .then(|| format!("{before} {after}"))
}

/// `1.1.` for `1:1.` or `1.1..`.
fn section_number(word: &str) -> Option<String> {
    let (first, second) = word.strip_suffix('.')?.split_once([':', '.'])?;
    let second = second.trim_end_matches('.');
    let is_digit = |part: &str| part.len() == 1 && part.starts_with(|c: char| c.is_ascii_digit());
    (is_digit(first) && is_digit(second)).then(|| format!("{first}.{second}."))
}

/// Dust makes a colon or a comma of a date's point.
fn date(word: &str) -> Option<String> {
    let parts: Vec<&str> = word.split(['.', ',', ':']).collect();
    let is_date = matches!(parts[..], [day, month, year] | [day, month, year, ""]
        if day.len() == 2 && month.len() == 2 && year.len() == 4 && year.starts_with("20"));
    (is_date && parts.concat().bytes().all(|byte| byte.is_ascii_digit()))
        .then(|| parts[..3].join(".") + &word["01.01.2025".len()..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_speck_in_a_space_parts_words() {
        assert_eq!(
            ["von.nicht", "x.0,596", "i.V.m.", "netz.de", "Entgelt-9.133,50", "Stufe-1"].map(without_dust),
            ["von nicht", "x 0,596", "i.V.m.", "netz.de", "Entgelt 9.133,50", "Stufe-1"]
        );
    }

    #[test]
    fn a_stroke_before_a_separator_is_a_one() {
        assert_eq!(["l.143,12", "I,50", "I.10"].map(without_dust), ["1.143,12", "1,50", "I.10"]);
    }

    #[test]
    fn a_date_has_points() {
        assert_eq!(
            ["01:01.2025", "31.12,2025,", "07:00"].map(without_dust),
            ["01.01.2025", "31.12.2025,", "07:00"]
        );
    }

    fn mended(text: &str) -> String {
        let mut words = Sighting::pretend_line(text);
        mend(&mut words, 20.0, &crate::token::Vocabulary::default());
        words.into_iter().map(|word| word.text).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn specks_around_a_word_are_dropped() {
        assert_eq!(
            [".446,44 €/a.", "G 2,5.", "1.200.", "1:1.", "1.5.."].map(mended),
            ["446,44 €/a", "G 2,5", "1.200", "1.1.", "1.5."]
        );
        assert_eq!(mended("Zone 1.0 kWh"), "Zone 1 0 kWh");
        for text in ["4.", "1.0 Preise", "01.01.", "beträgt je 4,20 €/a."] {
            assert_eq!(mended(text), text);
        }
    }

    #[test]
    fn a_letter_before_a_unit_is_a_digit() {
        assert_eq!(["Q kW", "I kWh", "300 kWx 5,9"].map(mended), ["0 kW", "1 kWh", "300 kW x 5,9"]);
    }
}
