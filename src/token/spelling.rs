//! The spelling in which words are compared.

/// Lower case, with umlauts and their two-letter spellings reduced to the bare vowel.
pub(crate) fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    fold_into(text, &mut folded);
    folded
}

pub(super) fn fold_into(text: &str, folded: &mut String) {
    let mut push = |character: char| match character {
        'ä' => folded.push('a'),
        'ö' => folded.push('o'),
        'ü' => folded.push('u'),
        'ß' => folded.push_str("ss"),
        'e' if matches!(folded.as_bytes().last(), Some(b'a' | b'o' | b'u')) => {}
        _ => folded.push(character),
    };
    for character in text.chars() {
        match character.is_ascii() {
            true => push(character.to_ascii_lowercase()),
            false => character.to_lowercase().for_each(&mut push),
        }
    }
}
