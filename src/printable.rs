//! Text for people and their spreadsheets, safe to show.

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

/// Puts an apostrophe before what would start a formula. That includes text after a comma or
/// semicolon, where a spreadsheet that expects the other separator starts a new cell.
pub(crate) fn defused(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let mut may_start_cell = true;
    for character in printable(text).chars() {
        if may_start_cell && "=+-@＝＋－＠".contains(character) {
            out.push('\'');
        }
        may_start_cell =
            ",;".contains(character) || (may_start_cell && (character == '"' || character.is_whitespace()));
        out.push(character);
    }
    out
}

/// `1 file`, `2 files`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
