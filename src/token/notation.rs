//! How a document writes its numbers.

use crate::transcript::{Row, Transcript};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Notation {
    /// `1,500.25`
    pub english: bool,
    /// `1 500 000`
    pub spaced: bool,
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

/// How many figures can be read in one way only, and how many in both.
#[derive(Clone, Copy, Default)]
struct Tally {
    english: usize,
    /// Those among the English ones that have thousands. OCR takes a comma for a point, but not so.
    grouped: usize,
    german: usize,
    open: usize,
    spaced: usize,
    dotted: usize,
}

impl Tally {
    fn of(rows: &[Row]) -> Tally {
        let mut tally = Tally::default();
        for (column, cell) in rows.iter().flat_map(|row| row.cells.iter().enumerate()) {
            let text = &cell.text;
            let runs = text.split(|c: char| !matches!(c, '0'..='9' | '.' | ','));
            for run in runs.map(|run| run.trim_matches(['.', ','])).filter(|run| run.len() > 2) {
                tally.dotted += usize::from(run.contains(".00") && run.len() > 4);
                match is_english(run) {
                    _ if is_section_or_date(run, column == 0 && text.starts_with(run)) => {}
                    Some(true) => {
                        tally.english += 1;
                        tally.grouped += usize::from(run.contains(','));
                    }
                    Some(false) => tally.german += 1,
                    None => tally.open += usize::from(run.contains(['.', ','])),
                }
            }
            let is_group = |w: &[u8]| w[0].is_ascii_digit() && w[1..4] == *b" 00" && w[4].is_ascii_digit();
            tally.spaced += text.as_bytes().windows(5).filter(|window| is_group(window)).count();
        }
        tally
    }

    fn figures(self) -> usize {
        self.english + self.german + self.open
    }

    /// Whether a table's own figures say that it is English.
    fn verdict(self) -> Option<bool> {
        match (self.english, self.german) {
            (3.., 0) if self.grouped > 0 => Some(true),
            (0, 3..) => Some(false),
            _ => None,
        }
    }
}

/// The notation of each row, and whether some figures could be meant in either way.
/// A table may have its own; the rest has the document's.
pub(super) fn of_rows(document: &Transcript) -> (Vec<Notation>, bool) {
    let all = Tally::of(&document.rows);
    let fewer = all.english.min(all.german);
    let is_mixed = fewer >= 5 && 3 * fewer > all.english.max(all.german);
    let has_figures = |row: &Row| Tally::of(std::slice::from_ref(row)).figures() > 0;
    let (mut notations, mut is_open) = (Vec::with_capacity(document.rows.len()), false);
    for table in document.rows.chunk_by(|a, b| has_figures(a) && has_figures(b)) {
        let own = Tally::of(table);
        let english = own.verdict().unwrap_or(all.english > all.german);
        is_open |= is_mixed && own.verdict().is_none() && own.open > 0;
        notations.extend(table.iter().map(|_| Notation { english, spaced: all.spaced > all.dotted }));
    }
    (notations, is_open)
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
