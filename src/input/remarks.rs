//! What people add to a finished sheet, in a PDF or a workbook: comments, stamps and strikes.

use crate::layout::characters::{normalise, squeeze};

/// Stamps that say that a sheet does not apply, without spaces and in lower case.
const DRAFT_STAMPS: [&str; 9] = [
    "entwurf",
    "draft",
    "ungültig",
    "nichtgültig",
    "nichtfreigegeben",
    "veraltet",
    "überholt",
    "notapproved",
    "expired",
];
const LONGEST_QUOTATION: usize = 120;

pub(super) fn says_draft(text: &str) -> bool {
    let letters: String =
        normalise(text).chars().filter(|c| c.is_alphabetic()).flat_map(char::to_lowercase).collect();
    DRAFT_STAMPS.iter().any(|stamp| letters.contains(stamp))
}

/// The warning for a comment, if it has a figure. The day and the time of a review are none.
pub(super) fn comment(text: &str) -> Option<String> {
    let is_moment = |word: &str| {
        let lengths: Vec<usize> = word.split(['.', '-', '/']).map(str::len).collect();
        matches!(lengths[..], [1 | 2, 1 | 2, 2 | 4] | [4, 2, 2]) || word.contains(':')
    };
    let mut figures = text.split_whitespace().map(|word| word.trim_matches(|c: char| !c.is_ascii_digit()));
    let is_about_validity = text.to_lowercase().split_whitespace().any(|word| matches!(word, "ab" | "bis"));
    figures
        .any(|word| !word.is_empty() && (is_about_validity || !is_moment(word)))
        .then(|| format!("a comment says {}", quoted(text)))
}

/// The note for struck-out text.
pub(super) fn struck(text: &str) -> String {
    format!("the struck-out text {}", quoted(text))
}

/// On one line, and not too long.
pub(super) fn quoted(text: &str) -> String {
    let text = squeeze(&normalise(text));
    match text.char_indices().nth(LONGEST_QUOTATION) {
        Some((end, _)) => format!("\"{} …\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comment_matters_if_it_has_a_figure() {
        for text in ["neu: 15,900", "ab 01.07.2025", "bitte 14 €", "1.500.000"] {
            assert!(comment(text).is_some(), "{text}");
        }
        for text in ["geprüft", "geprüft am 12.03.2025, 14:05", ""] {
            assert_eq!(comment(text), None);
        }
    }

    #[test]
    fn a_stamp_may_be_spaced_out() {
        assert!(says_draft("E N T W U R F") && says_draft("SBDraft") && !says_draft("Musterstadt, gültig"));
    }
}
