//! Tells figures from words by their shape alone.

use super::characters::is_superscript;

/// Digits with their separators, and perhaps a sign, brackets or a footnote mark.
pub(crate) fn is_number(word: &str) -> bool {
    let word = word.trim_start_matches(['(', '-', '–', '<', '>', '≤', '≥']);
    word.starts_with(|c: char| c.is_ascii_digit())
        && word.chars().all(|c| c.is_ascii_digit() || ".,-–)*€%".contains(c) || is_superscript(c))
}

/// A number, or what a misread character made of one.
pub(crate) fn is_mostly_digits(word: &str) -> bool {
    2 * word.matches(char::is_numeric).count() >= word.chars().count().max(1)
}

/// Whether a cell's words are one number with at most a short unit, such as `1 500 kWh/a`.
pub(crate) fn is_figure<'a>(words: impl IntoIterator<Item = &'a str>) -> bool {
    const LONGEST_UNIT: usize = 16;
    let mut words = words.into_iter().skip_while(|word| matches!(*word, "€" | "EUR")).peekable();
    if words.next_if(|word| is_number(word)).is_none() {
        return false;
    }
    while words.next_if(|word| is_digit_group(word)).is_some() {}
    if words.peek().is_some_and(|word| is_wordy(word) && word.starts_with(char::is_uppercase)) {
        return false;
    }
    let mut length = 0;
    words.all(|word| {
        length += word.len();
        length <= LONGEST_UNIT
            && !matches!(word, "-" | "–" | "bis")
            && (word.ends_with(')') || !word.contains(|c: char| c.is_ascii_digit()))
    })
}

/// Whether `next` can go on a number that is grouped by spaces, as `500` does in `1 500 000`.
pub(crate) fn continues_number(word: &str, next: &str) -> bool {
    let digits = word.trim_start_matches(['(', '-', '–', '<', '>', '≤', '≥']);
    (1..=3).contains(&digits.len()) && digits.bytes().all(|b| b.is_ascii_digit()) && is_digit_group(next)
}

fn is_digit_group(word: &str) -> bool {
    word.bytes().take_while(u8::is_ascii_digit).count() == 3 && !word[3..].starts_with('.')
}

/// Whether the text has a figure with a decimal comma, or a currency.
pub(crate) fn has_price(text: &str) -> bool {
    text.contains('€')
        || text.as_bytes().windows(3).any(|w| w[0].is_ascii_digit() && w[1] == b',' && w[2].is_ascii_digit())
}

/// A word of the language, as opposed to a figure, a unit or a sign.
pub(crate) fn is_wordy(word: &str) -> bool {
    !word.contains(['/', '€'])
        && !["kW", "MW", "EUR", "Euro", "Cent", "Mio"].iter().any(|unit| word.starts_with(unit))
        && word.chars().filter(|c| c.is_alphabetic()).count() >= 3
}
