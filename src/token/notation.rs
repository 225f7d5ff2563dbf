//! How a document writes its numbers.

use crate::transcript::Transcript;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Notation {
    /// `1,500.25`
    pub english: bool,
    /// `1 500 000`
    pub spaced: bool,
    /// Both notations are in real use, so `1.500` could be either.
    pub mixed: bool,
}

/// Whether a run of digits and separators can only be English (`Some(true)`) or only German.
pub(super) fn is_english(digits: &str) -> Option<bool> {
    let last = digits.rfind([',', '.'])?;
    let by_point = digits[last..].starts_with('.');
    let count = |separator: char| digits.matches(separator).count();
    let (same, other) = if by_point { (count('.'), count(',')) } else { (count(','), count('.')) };
    let is_group = digits.len() - last == 4 && !digits.starts_with('0') && last <= 3;
    match (same, other) {
        (1, 0) if is_group => None,
        (1, _) => Some(by_point),
        _ => Some(!by_point),
    }
}

impl Notation {
    pub fn of(document: &Transcript) -> Notation {
        let (mut english, mut german, mut spaced, mut dotted) = (0, 0, 0, 0);
        for row in &document.rows {
            for (column, cell) in row.cells.iter().enumerate() {
                let text = &cell.text;
                let runs = text.split(|c: char| !matches!(c, '0'..='9' | '.' | ','));
                for run in runs.map(|run| run.trim_matches(['.', ','])).filter(|run| run.len() > 2) {
                    dotted += usize::from(run.contains(".00") && run.len() > 4);
                    if !is_section_or_date(run, column == 0 && text.starts_with(run)) {
                        english += usize::from(is_english(run) == Some(true));
                        german += usize::from(is_english(run) == Some(false));
                    }
                }
                let is_group =
                    |w: &[u8]| w[0].is_ascii_digit() && w[1..4] == *b" 00" && w[4].is_ascii_digit();
                spaced += text.as_bytes().windows(5).filter(|window| is_group(window)).count();
            }
        }
        let fewer = english.min(german);
        Notation {
            english: english > german,
            spaced: spaced > dotted,
            mixed: fewer >= 5 && 3 * fewer > english.max(german),
        }
    }
}

fn is_section_or_date(run: &str, starts_line: bool) -> bool {
    let parts: Vec<&str> = run.split('.').collect();
    match parts[..] {
        [whole, fraction] => whole.len() == 1 && whole != "0" && (fraction.len() == 1 || starts_line),
        [_] => false,
        _ => parts[1..].iter().any(|part| part.len() != 3 && !part.contains(',')),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_some_numbers_tell_the_notation() {
        for (digits, english) in [
            ("1.500", None),
            ("1,500", None),
            ("0.327", Some(true)),
            ("12.50", Some(true)),
            ("1,500.25", Some(true)),
            ("1,500,000", Some(true)),
            ("1.500.000", Some(false)),
            ("1.000,000", Some(false)),
            ("3,2142", Some(false)),
        ] {
            assert_eq!(is_english(digits), english, "{digits}");
        }
    }
}
