//! The one spelling that a `Transcript` has for spaces, accents, ligatures and raised text.

use std::borrow::Cow;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

const PLAIN: &str = "0123456789()+-abcdefghijklmnoprstuvwxyz";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾⁺⁻ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ";

/// Composes accents, spells out ligatures, makes odd spaces plain and drops what is invisible.
pub(crate) fn normalise(text: &str) -> Cow<'_, str> {
    if text.chars().all(|c| matches!(c, '\t' | ' '..='~' | '€' | '§' | 'À'..='ÿ')) {
        return Cow::Borrowed(text);
    }
    let mut plain = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\t' => plain.push('\t'),
            '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}' => {}
            '\u{2010}' | '\u{2011}' => plain.push('-'),
            '\u{2044}' | '\u{2215}' => plain.push('/'),
            '│' | '┃' | '║' => plain.push('|'),
            // Ligatures, full-width forms, and the italic letters of formula editors.
            'ﬀ'..='ﬆ' | '！'..='～' | '\u{1d400}'..='\u{1d7ff}' | 'ℎ' => {
                plain.extend(character.nfkc())
            }
            _ if character.is_whitespace() => plain.push(' '),
            _ if character.is_control() => {}
            _ => plain.push(character),
        }
    }
    Cow::Owned(if is_nfc_quick(plain.chars()) == IsNormalized::Yes { plain } else { plain.nfc().collect() })
}

/// Single spaces between words, and none at the ends.
pub(crate) fn squeeze(text: &str) -> String {
    let mut squeezed = String::with_capacity(text.len());
    for word in text.split_whitespace() {
        if !squeezed.is_empty() {
            squeezed.push(' ');
        }
        squeezed.push_str(word);
    }
    squeezed
}

/// Appends the next line of a wrapped cell, mending a word that was hyphenated.
pub(crate) fn push_wrapped(text: &mut String, next: &str) {
    const CONJUNCTIONS: [&str; 6] = ["und", "oder", "bzw.", "u.", "sowie", "bis"];
    let is_hyphenated = text.strip_suffix('-').is_some_and(|rest| rest.ends_with(char::is_alphabetic));
    let first_word = next.split(' ').next().unwrap_or_default();
    if is_hyphenated && next.starts_with(char::is_alphabetic) && !CONJUNCTIONS.contains(&first_word) {
        if next.starts_with(char::is_lowercase) {
            text.pop();
        }
    } else if !text.is_empty() {
        text.push(' ');
    }
    text.push_str(next);
}

/// Appends raised text in a form that cannot fuse with a figure: an exponent as `^1,37`, and a
/// footnote mark as superscript characters.
pub(crate) fn push_raised(line: &mut String, raised: &str) {
    let raised = raised.trim();
    let marks: Option<String> = raised.chars().filter(|&c| c != '.').map(superscript).collect();
    match marks {
        Some(marks) if !is_exponent(line, raised) => line.push_str(&marks),
        _ if raised.contains(|c: char| c.is_alphanumeric()) => {
            line.truncate(line.trim_end().len());
            line.push('^');
            line.push_str(raised);
        }
        _ => line.push_str(raised),
    }
}

pub(crate) fn is_superscript(character: char) -> bool {
    !character.is_ascii() && RAISED.contains(character)
}

fn superscript(character: char) -> Option<char> {
    match character {
        ' ' | ',' => Some(' '),
        '*' => Some('*'),
        _ if is_superscript(character) => Some(character),
        _ => PLAIN.find(character).and_then(|index| RAISED.chars().nth(index)),
    }
}

/// Powers occur only in sums such as `1 + (x / B)^C`; elsewhere a raised `2` is a footnote mark.
fn is_exponent(before: &str, raised: &str) -> bool {
    const FORMULA_REACH: usize = 80;
    if raised.is_empty() || raised.ends_with([')', '*']) {
        return false;
    }
    let in_sum = before.chars().rev().take(FORMULA_REACH).any(|c| c == '+');
    let after_bracket = before.trim_end().ends_with([')', ']']);
    let is_decimal = raised.split_once([',', '.']).is_some_and(|(whole, fraction)| {
        [whole, fraction].iter().all(|part| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit()))
    });
    if is_decimal { in_sum || after_bracket } else { in_sum && after_bracket }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn odd_characters_become_plain_but_superscripts_stay() {
        assert_eq!(
            normalise("Za\u{308}h\u{ad}ler 1\u{202f}500\u{a0}m³ pﬂicht¹⁾"),
            "Zähler 1 500 m³ pflicht¹⁾"
        );
    }

    #[test]
    fn raised_text_is_a_mark_or_an_exponent() {
        for (before, raised, expected) in [
            ("12,50", "1)", "12,50¹⁾"),
            ("12,50", "1,2", "12,50¹ ²"),
            ("Preis (netto)", "2", "Preis (netto)²"),
            ("Preis", "(a)", "Preis⁽ᵃ⁾"),
            ("Preis", "**", "Preis**"),
            ("(W / B)", "1,37", "(W / B)^1,37"),
            ("(W / B) ", "C", "(W / B)^C"),
            ("1 + (W / B)", "2", "1 + (W / B)^2"),
        ] {
            let mut line = before.to_owned();
            push_raised(&mut line, raised);
            assert_eq!(line, expected);
        }
    }
}
