//! Mends meter sizes. Tesseract takes their `G` for a `6`, and their digits for letters.

use rust_decimal::Decimal;

use crate::model::MeterSizes;
use crate::token::number::parse_meter_size;

/// Takes the words of one line.
pub(super) fn mend(words: &mut [&mut String]) {
    for word in words.iter_mut() {
        let text = word.replace("-6G", "-G");
        **word = without_speck(&text)
            .or_else(|| with_digits(&text))
            .or_else(|| tight_range(&text))
            .unwrap_or(text);
    }
    for at in 1..words.len() {
        if *words[at - 1] != "G" {
            continue;
        }
        if *words[at] == "A" {
            *words[at] = "4".into();
        } else if let Some(size) = with_digits(&format!("G{}", words[at])) {
            *words[at] = size[1..].into();
        }
    }
    start_ranges(words);
    end_ranges(words);
}

fn standard(digits: &str) -> Option<Decimal> {
    let size = parse_meter_size(digits.trim_end_matches([',', ')'])).ok();
    size.filter(|size| digits.starts_with(|c: char| c.is_ascii_digit()) && MeterSizes::is_standard(*size))
}

/// Whether a word is a size only if its `6` is a `G`.
fn hides_size(word: &str) -> bool {
    word.strip_prefix('6').and_then(standard).is_some() && standard(word).is_none()
}

/// `610 - 625` and `640 - G100`.
fn start_ranges(words: &mut [&mut String]) {
    let size = |word: &&mut String| standard(word.strip_prefix(['6', 'G'])?);
    for at in 2..words.len() {
        let is_range = size(&words[at - 2]).zip(size(&words[at])).is_some_and(|(from, to)| from < to);
        if is_range && matches!(words[at - 1].as_str(), "-" | "bis") && hides_size(words[at - 2]) {
            words[at - 2].replace_range(..1, "G");
        }
    }
}

/// `G 40 - 6 100` and `G10 - 625`.
fn end_ranges(words: &mut [&mut String]) {
    let is_start = |word: &&mut String| {
        word.trim_start_matches('(')
            .strip_prefix('G')
            .is_some_and(|size| !size.starts_with(char::is_alphabetic))
    };
    for at in 1..words.len() {
        let follows_start = (words[at - 1].ends_with('-') || *words[at - 1] == "bis")
            && words[at.saturating_sub(3)..at].iter().any(is_start);
        let is_apart = *words[at] == "6" && words.get(at + 1).is_some_and(|next| standard(next).is_some());
        if follows_start && (is_apart || hides_size(words[at])) {
            words[at].replace_range(..1, "G");
        }
    }
}

/// `G2-66` is G2-G6.
fn tight_range(word: &str) -> Option<String> {
    let (start, end) = word.split_once('-')?;
    (start.starts_with('G') && hides_size(end)).then(|| format!("{start}-G{}", &end[1..]))
}

/// A speck between `G` and its size.
fn without_speck(word: &str) -> Option<String> {
    let (bracket, rest) = word.split_once('G').filter(|(bracket, _)| ["", "("].contains(bracket))?;
    let size = rest.strip_prefix(['.', ',', ':', '\'', '’', '‘', '°'])?;
    let is_size = size.starts_with(|c: char| c.is_ascii_digit()) && !size.trim_end_matches('.').contains('.');
    is_size.then(|| format!("{bracket}G{size}"))
}

/// `Gioo` is G100.
fn with_digits(word: &str) -> Option<String> {
    // `G` is also read as both `6` and `G`.
    let word = word.strip_prefix('6').unwrap_or(word);
    let size = word.strip_prefix('G')?.trim_end_matches([',', ')']);
    let digits = size.replace(['i', 'l', 'I', 'ı'], "1").replace(['o', 'O', 'D'], "0");
    (size.len() > 1 && standard(&digits).is_some()).then(|| format!("G{digits}{}", &word[1 + size.len()..]))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mended(text: &str) -> String {
        let mut words = text.split(' ').map(str::to_owned).collect::<Vec<_>>();
        mend(&mut words.iter_mut().collect::<Vec<_>>());
        words.join(" ")
    }

    #[test]
    fn a_size_loses_its_speck() {
        assert_eq!(mended("(G’400 G.2,5 G.1.2 G2-6G6"), "(G400 G2,5 G.1.2 G2-G6");
    }

    #[test]
    fn a_range_runs_from_a_size_to_a_size() {
        assert_eq!(["G 40 - 6 100", "G10- 625,"].map(mended), ["G 40 - G 100", "G10- G25,"]);
        assert_eq!(["610 - 625", "62,5 bis G6", "G2-66"].map(mended), ["G10 - G25", "G2,5 bis G6", "G2-G6"]);
        for text in ["G 2,5 - 6 11,56", "G40 - 65", "G400 bis 650", "Gas bis 625", "625 - 610", "G40-65"] {
            assert_eq!(mended(text), text);
        }
    }

    #[test]
    fn letters_in_a_standard_size_are_digits() {
        assert_eq!(mended("Gioo, 6G650 G10D G A Gas Gil Go"), "G100, G650 G100 G 4 Gas Gil Go");
    }
}
