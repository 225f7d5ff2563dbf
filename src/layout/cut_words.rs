//! Joins the cells that a converter has cut in the middle of a word: `Messstellen|betrieb`.

use std::borrow::Cow;

use crate::token::{Kind, Token, Vocabulary, lex_line};
use crate::transcript::{Cell, Transcript};

/// Longer cells are no labels.
const LONGEST_CELL: usize = 60;
/// Each try reads a few words anew.
const MOST_TRIES: usize = 2000;

pub(crate) fn join<'a>(mut transcript: Cow<'a, Transcript>, vocabulary: &Vocabulary) -> Cow<'a, Transcript> {
    let mut tries = 0..MOST_TRIES;
    for row in 0..transcript.rows.len() {
        let mut has_cut = false;
        for at in (1..transcript.rows[row].cells.len()).rev() {
            let [left, right] = &transcript.rows[row].cells[at - 1..=at] else { continue };
            if !may_be_cut(left, right) || tries.next().is_none() {
                continue;
            }
            // `mit|Leistungsme|ssung`
            let dangles = || has_cut && lex_line(&left.text, vocabulary).iter().all(Token::is_function_word);
            let text = joined(&left.text, &right.text, vocabulary);
            let text = text.or_else(|| dangles().then(|| format!("{} {}", left.text, right.text)));
            has_cut = text.is_some();
            if let Some(text) = text {
                let cells = &mut transcript.to_mut().rows[row].cells;
                let right = cells.remove(at);
                let left = &mut cells[at - 1];
                (left.text, left.extent) = (text, left.extent.zip(right.extent).map(|(a, b)| a.union(b)));
            }
        }
    }
    transcript
}

fn may_be_cut(left: &Cell, right: &Cell) -> bool {
    let touch = left.extent.zip(right.extent).is_some_and(|(a, b)| a.bordered && a.right == b.left);
    touch
        && [left, right].iter().all(|cell| cell.words.is_empty() && cell.text.len() <= LONGEST_CELL)
        && left.text.ends_with(char::is_alphabetic)
        && right.text.starts_with(char::is_alphabetic)
}

/// The two as one cell, if a known word then stands where they meet and none did before.
fn joined(left: &str, right: &str, vocabulary: &Vocabulary) -> Option<String> {
    let is_known = |word: &str| match &lex_line(word, vocabulary)[..] {
        [only] => {
            let is_intact = only.word().is_none_or(|word| word.repaired.is_none());
            is_intact
                && (matches!(only.kind, Kind::Unit(_))
                    || !only.concepts.is_empty()
                    || only.is_function_word())
        }
        _ => false,
    };
    let is_cut = |start: &str, end: &str| {
        let is_rest = end.starts_with(char::is_lowercase) || !start.contains(char::is_lowercase);
        is_rest && !is_known(end) && !is_known(start) && is_known(&format!("{start}{end}"))
            || vocabulary.lexicon().lists(&format!("{start}{end}")) && end.starts_with(char::is_lowercase)
    };
    let (starts, ends): (Vec<&str>, Vec<&str>) = (left.split(' ').collect(), right.split(' ').collect());
    // A cell of several lines is cut in each.
    if starts.len() == ends.len() && is_cut(starts[0], ends[0]) {
        return Some(
            starts.iter().zip(ends).map(|(start, end)| format!("{start}{end}")).collect::<Vec<_>>().join(" "),
        );
    }
    is_cut(starts[starts.len() - 1], ends[0]).then(|| format!("{left}{right}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_cut_words_are_joined() {
        let join = |left, right| joined(left, right, &Vocabulary::default());
        assert_eq!(join("Messstellen EUR/J", "betrieb ahr").unwrap(), "Messstellenbetrieb EUR/Jahr");
        assert_eq!(join("Mengenumwerter mi", "t Modem").unwrap(), "Mengenumwerter mit Modem");
        for (left, right) in [("Messung", "jährlich"), ("Messstellenbetrieb", "pauschal"), ("Zone", "von")] {
            assert_eq!(join(left, right), None);
        }
    }
}
