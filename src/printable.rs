//! Text that is safe to show.

/// Text on one line, without the control characters by which a sheet could steer a terminal.
pub(crate) fn printable(text: &str) -> String {
    text.chars().map(harmless).collect()
}

pub(crate) fn is_printable(text: &str) -> bool {
    text.chars().all(|character| harmless(character) == character)
}

/// The character, or what stands in for it.
pub(crate) fn harmless(character: char) -> char {
    match character {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => '\u{fffd}',
        _ if character.is_control() => '\u{fffd}',
        _ => character,
    }
}
