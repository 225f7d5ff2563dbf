//! Mends the words that Tesseract misreads most: signs, specks, dates and lone digits.

use super::digits::{figure, is_number};
use super::sighting::Sighting;
use super::typeface::is_narrow;
use super::{sizes, units};
use crate::token::goes_on_as_figure;

/// These have a capital only at the start of a sentence.
const SENTENCE_STARTS: [&str; 12] =
    ["Der", "Die", "Das", "Diese", "Ein", "Eine", "Alle", "Wer", "Wir", "Es", "Für", "Bei"];

pub(super) fn mend(words: &mut Vec<Sighting>, cap: f32) {
    words.iter_mut().for_each(|word| word.text = tidied(&word.text));
    // A large star was cut in two.
    for star in words
        .iter_mut()
        .filter(|word| word.text == "**" && word.bounds().width() * 2 < word.bounds().height() * 3)
    {
        star.text.pop();
    }
    for index in 1..words.len() {
        if let Some(section) = cited_section(&words[index - 1].text, &words[index].text) {
            words[index - 1].text = section;
        }
        // Dust gives a full stop the tail of a comma.
        let ends_sentence = SENTENCE_STARTS.contains(&words[index].text.as_str());
        if let Some(word) = words[index - 1].text.strip_suffix(',').filter(|_| ends_sentence) {
            words[index - 1].text = format!("{word}.");
        }
        if let Some(digits) = digits_before_unit(&words[index - 1], &words[index].text) {
            words[index - 1].text = digits.into();
        }
    }
    for index in 1..words.len() {
        if words[index].figure().is_some() && matches!(words[index - 1].text.as_str(), "x:" | "x.") {
            words[index - 1].text.pop();
        }
    }
    words.dedup_by(|next, word| word.text == "=" && next.text == "=");
    sizes::mend(words);
    units::restore(words.iter_mut().map(|word| &mut word.text));
    drop_last_point(words);
    let is_alone = words.len() == 1;
    words.iter_mut().for_each(|word| mend_lone_digit(word, is_alone, cap));
}

/// The sign in `§ 18 GasNEV` is read as a digit, and its tail as a comma.
fn cited_section(word: &str, next: &str) -> Option<String> {
    let number = word.strip_prefix(['5', '8'])?.strip_prefix(',')?;
    let is_law = ["Abs", "EnWG", "GasNEV", "GasNZV", "KAV", "KoV"].iter().any(|law| next.starts_with(law));
    is_law.then(|| format!("§ {number}"))
}

/// A cell is no sentence, so a point after its amount, size or unit is dust.
fn drop_last_point(words: &mut [Sighting]) {
    let (is_cell, is_size) = (words.len() <= 2, words.first().is_some_and(|first| first.text == "G"));
    let Some(last) = words.last_mut().filter(|_| is_cell) else { return };
    let Some(bare) = last.text.strip_suffix(['.', ':']) else { return };
    let is_amount =
        figure(bare) == Some(bare) && (is_size || bare.contains(',') || bare.len() > 2 && is_number(bare));
    if is_amount || bare.starts_with("€/") && bare.len() <= "€/kW".len() {
        last.text.pop();
    }
}

/// No letter has a unit, and `1.0` is a tier's number and its lower bound with dust between them.
fn digits_before_unit(word: &Sighting, next: &str) -> Option<&'static str> {
    let is_quantity = next.to_lowercase().starts_with("kw");
    let is_short_unit = next.starts_with(['k', '€']) && next.len() <= "€/Jahr".len();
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
fn tidied(text: &str) -> String {
    let text =
        text.replace("==", "=").replace('—', "-").replace('$', "§").replace("+.", "+").replace("++", "+");
    let is_digit = |c: char| c.is_ascii_digit();
    // No word starts with a point.
    if let Some(rest) = text.strip_prefix(['.', ':']).filter(|rest| rest.starts_with(char::is_alphanumeric)) {
        return tidied(rest);
    }
    if let Some(unit) = text.strip_suffix('x').filter(|unit| ["kW", "kWh"].contains(unit)) {
        return format!("{unit} x");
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

/// Without neighbours to go by, Tesseract takes a digit for a letter or for two characters.
fn mend_lone_digit(word: &mut Sighting, is_alone: bool, cap: f32) {
    if word.text.starts_with(['i', 'l', 'I']) && word.text[1..].to_lowercase().starts_with("kw") {
        word.text.replace_range(..1, "1");
    }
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
    (is_product || is_word(before) && (is_word(after) || is_figure || after.starts_with(['(', 'G'])))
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
            ["von.nicht", "x.0,596", "i.V.m.", "netz.de", "Entgelt-9.133,50", "Stufe-1"].map(tidied),
            ["von nicht", "x 0,596", "i.V.m.", "netz.de", "Entgelt 9.133,50", "Stufe-1"]
        );
    }

    #[test]
    fn a_stroke_before_a_separator_is_a_one() {
        assert_eq!(["l.143,12", "I,50", "I.10"].map(tidied), ["1.143,12", "1,50", "I.10"]);
    }

    #[test]
    fn a_date_has_points() {
        assert_eq!(
            ["01:01.2025", "31.12,2025,", "07:00"].map(tidied),
            ["01.01.2025", "31.12.2025,", "07:00"]
        );
    }

    fn mended(text: &str) -> String {
        let mut words = Sighting::pretend_line(text);
        mend(&mut words, 20.0);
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
    fn a_cited_section_is_no_price() {
        assert_eq!(["8,18 GasNEV", "8,18 €"].map(mended), ["§ 18 GasNEV", "8,18 €"]);
    }

    #[test]
    fn a_letter_before_a_unit_is_a_digit() {
        assert_eq!(["Q kW", "I kWh", "300 kWx 5,9"].map(mended), ["0 kW", "1 kWh", "300 kW x 5,9"]);
    }
}
