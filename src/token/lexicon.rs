//! The words that the grammars know, for holding a scan's words against.

use std::collections::BTreeMap;

use super::grammar::Grammar;
use super::repair::letter_set;
use super::spelling::fold;
use crate::ocr::Resemblance;

/// Shorter words have so many real neighbours that only letters that look alike are mended.
const SHORTEST_WORD: usize = 7;
const SHORTEST_LOOK_ALIKE: usize = 4;
const LONGEST_WORD: usize = 40;
const LONGEST_ENDING: usize = 3;
/// In tenths of a slip.
const SLIP: usize = 10;
const LOOK_ALIKE: usize = 3;
/// Without this word a heading says the opposite, so it is worth a whole slip.
const NEGATION: &str = "ohne";
/// Letters that differ by a stroke or a dot.
const ALIKE: [&str; 7] = ["litıjf1!|", "ec", "aä", "oöd", "uü", "ft", "hb"];
/// Two letters that look like one.
const PAIRS: [([char; 2], char); 6] = [
    (['r', 'n'], 'm'),
    (['r', 'i'], 'n'),
    (['l', 'i'], 'h'),
    (['i', 'i'], 'ü'),
    (['c', 'l'], 'd'),
    (['v', 'v'], 'w'),
];

/// Each word in lower case, and whether a compound may go on after it.
#[derive(Debug)]
pub(crate) struct Lexicon(Vec<(Vec<char>, bool)>);

impl Lexicon {
    pub(super) fn new(grammars: &[Grammar]) -> Lexicon {
        let mut words: BTreeMap<String, bool> = BTreeMap::new();
        for grammar in grammars {
            let patterns = grammar.concepts.values().flat_map(|entry| entry.words());
            let pieces = patterns.flat_map(|pattern| pattern.split([' ', '-']));
            let pieces = pieces.map(|piece| (piece.trim_matches('*'), piece.ends_with('*')));
            let units = grammar.units.values().flat_map(|entry| entry.words()).map(|word| (word, false));
            for (word, is_open) in
                pieces.chain(units).chain(grammar.repairable.words().map(|word| (word, true)))
            {
                if word.chars().all(char::is_alphabetic) {
                    *words.entry(word.to_lowercase()).or_default() |= is_open;
                }
            }
        }
        Lexicon(words.into_iter().map(|(word, is_open)| (word.chars().collect(), is_open)).collect())
    }

    pub fn lists(&self, word: &str) -> bool {
        let letters: Vec<char> = word.to_lowercase().chars().collect();
        self.0.binary_search_by(|(known, _)| known.cmp(&letters)).is_ok()
    }

    /// Whether the word is a known one, or starts with a long one.
    pub fn knows(&self, word: &str) -> bool {
        let letters: Vec<char> = word.to_lowercase().chars().collect();
        self.0
            .iter()
            .any(|(known, _)| *known == letters || known.len() >= SHORTEST_WORD && letters.starts_with(known))
    }

    /// The known word with the fewest slips for its length, unless that is the word itself.
    pub fn nearest(&self, word: &str) -> Option<Resemblance> {
        let letters: Vec<char> = word.to_lowercase().chars().collect();
        if !(SHORTEST_LOOK_ALIKE..=LONGEST_WORD).contains(&letters.len()) {
            return None;
        }
        if letters.len() < SHORTEST_WORD {
            return self.short_look_alike(&letters, word);
        }
        let own = letter_set(letters.iter().copied());
        let matches = self.0.iter().filter_map(|(known, is_open)| {
            let most = known.len() * 3 / 10;
            let may_fit = known.len() >= SHORTEST_WORD
                && letters.len() + most >= known.len()
                && (*is_open || letters.len() <= known.len() + most)
                && (letter_set(known.iter().copied()) & !own).count_ones() as usize <= most;
            let costs = may_fit.then(|| costs(known, &letters))?;
            let ends = if *is_open { 1..=letters.len() } else { letters.len()..=letters.len() };
            let (cost, end) = ends.rev().map(|end| (costs[end], end)).min_by_key(|(cost, _)| *cost)?;
            // The start of an unknown word is easily near a known one.
            let most = if letters.len() - end > LONGEST_ENDING { most / 2 } else { most };
            (cost <= most * SLIP).then_some((known, cost, end))
        });
        // A long word with a slip explains more than a short one without.
        let (known, cost, end) = matches
            .max_by_key(|(known, cost, end)| (SLIP * end.min(&known.len())).saturating_sub(2 * cost))?;
        let mut right = known.iter().chain(&letters[end..]).copied();
        let is_noun = word.starts_with(char::is_uppercase);
        let first = right.next()?;
        let known_word: String = first
            .to_uppercase()
            .filter(|_| is_noun)
            .chain((!is_noun).then_some(first))
            .chain(right)
            .collect();
        (cost > 0 && !known.starts_with(&letters)).then_some(Resemblance {
            differs_in_dots: fold(&known_word) == fold(word),
            word: known_word,
            is_safe: cost < SLIP,
        })
    }

    fn short_look_alike(&self, letters: &[char], word: &str) -> Option<Resemblance> {
        let is_near = |known: &&Vec<char>| {
            (SHORTEST_LOOK_ALIKE..SHORTEST_WORD).contains(&known.len())
                && known[0] == letters[0]
                && costs(known, letters)[letters.len()]
                    <= if known.iter().copied().eq(NEGATION.chars()) { SLIP } else { LOOK_ALIKE }
        };
        let known = self.0.iter().map(|(known, _)| known).find(is_near).filter(|_| !self.knows(word))?;
        let known: String = word.chars().take(1).chain(known[1..].iter().copied()).collect();
        Some(Resemblance { differs_in_dots: fold(&known) == fold(word), word: known, is_safe: false })
    }
}

/// The cost of reading `known` as each start of `read`. Unlike `strsim`'s, it depends on how letters look.
fn costs(known: &[char], read: &[char]) -> Vec<usize> {
    let are_alike = |a: char, b: char| ALIKE.iter().any(|set| set.contains(a) && set.contains(b));
    let is_pair =
        |two: &[char], one: char| PAIRS.iter().any(|(pair, like)| two.ends_with(pair) && one == *like);
    let mut rows: Vec<Vec<usize>> = vec![(0..=read.len()).map(|count| count * SLIP).collect()];
    for (at, &letter) in known.iter().enumerate() {
        let mut row = vec![(at + 1) * SLIP];
        for (end, &seen) in read.iter().enumerate() {
            let change = match letter == seen {
                true => 0,
                false if are_alike(letter, seen) => LOOK_ALIKE,
                false => SLIP,
            };
            let mut cost = (rows[at][end] + change).min(rows[at][end + 1] + SLIP).min(row[end] + SLIP);
            if is_pair(&read[..=end], letter) {
                cost = cost.min(rows[at][end - 1] + LOOK_ALIKE);
            }
            if is_pair(&known[..=at], seen) {
                cost = cost.min(rows[at - 1][end] + LOOK_ALIKE);
            }
            row.push(cost);
        }
        rows.push(row);
    }
    rows.pop().unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use crate::token::Vocabulary;

    #[test]
    fn a_garbled_word_resembles_the_right_one() {
        let vocabulary = Vocabulary::default();
        for (read, right, is_safe) in [
            ("Merigenumweiter", "Mengenumwerter", false),
            ("Mengennumweiter", "Mengenumwerter", false),
            ("Leistungsessung", "Leistungsmessung", false),
            ("ohrie", "ohne", false),
            ("ohnie", "ohne", false),
            ("Furbinenradzähler", "Turbinenradzähler", true),
            ("Drelikotbengaszahler", "Drehkolbengaszähler", true),
            ("Netzentgeitformeln", "Netzentgeltformeln", true),
        ] {
            let nearest = vocabulary.lexicon().nearest(read).unwrap();
            assert_eq!((nearest.word.as_str(), nearest.is_safe), (right, is_safe));
        }
        for word in ["Messentgelt", "Leistung", "Sockelbetrags", "Gemeinde", "Meglichkeit", "Büdelsdorf"] {
            assert_eq!(vocabulary.lexicon().nearest(word), None, "{word}");
        }
    }
}
