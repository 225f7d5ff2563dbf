//! Finds the grammars' phrases in a text. A run reads one short text, so an automaton would take far
//! longer to build than this index takes to search.

use std::iter::successors;
use std::ops::Range;

use super::concept::Concepts;
use super::grammar::Grammar;
use super::spelling::fold_into;

/// Phrases are filed under this many of their first bytes.
const KEY: usize = 3;
/// The last bucket has the phrases that start with fewer.
const BUCKETS: usize = 2048;

#[derive(Debug)]
pub(super) struct Phrases {
    /// All patterns, end to end. Spaces stand for the edges of words.
    patterns: String,
    phrases: Vec<Phrase>,
    /// The last phrase of each bucket.
    buckets: Vec<Option<u32>>,
}

#[derive(Debug)]
struct Phrase {
    /// The pattern up to its first inner wildcard, and what follows that.
    head: Range<usize>,
    tail: Option<Range<usize>>,
    concepts: Concepts,
    earlier_in_bucket: Option<u32>,
}

fn bucket(bytes: &[u8]) -> usize {
    let hash = |key: &[u8; KEY]| key.iter().fold(0, |hash, byte| hash * 31 + usize::from(*byte)) % BUCKETS;
    bytes.first_chunk().map_or(BUCKETS, hash)
}

impl Phrases {
    pub fn new(grammars: &[Grammar]) -> Phrases {
        let mut all =
            Phrases { patterns: String::new(), phrases: Vec::new(), buckets: vec![None; BUCKETS + 1] };
        for (concept, entry) in grammars.iter().flat_map(|grammar| &grammar.concepts) {
            for pattern in entry.words().filter(|pattern| pattern.contains(|c| c != '*' && c != ' ')) {
                all.add(pattern, Concepts::from(*concept));
            }
        }
        all
    }

    fn add(&mut self, pattern: &str, concepts: Concepts) {
        let start = self.patterns.len();
        let (open_start, open_end) = (pattern.starts_with('*'), pattern.ends_with('*'));
        let inner = &pattern[usize::from(open_start)..pattern.len() - usize::from(open_end)];
        // A bar keeps the folding of one pattern from reaching into the next.
        self.patterns.push(if open_start { '|' } else { ' ' });
        for (index, part) in inner.split('-').enumerate() {
            self.patterns.extend((index > 0).then_some(' '));
            fold_into(part, &mut self.patterns);
        }
        self.patterns.extend((!open_end).then_some(' '));
        let whole = start + usize::from(open_start)..self.patterns.len();
        let star = self.patterns[whole.clone()].find('*').map(|at| whole.start + at);
        let head = whole.start..star.unwrap_or(whole.end);
        let last = &mut self.buckets[bucket(self.patterns[head.clone()].as_bytes())];
        let earlier_in_bucket = last.replace(self.phrases.len() as u32);
        self.phrases.push(Phrase {
            head,
            tail: star.map(|at| at + 1..whole.end),
            concepts,
            earlier_in_bucket,
        });
    }

    /// Every match, overlapping ones too, without the spaces at its edges.
    pub fn find(&self, text: &[u8]) -> Vec<(Range<usize>, Concepts)> {
        let mut found = Vec::new();
        for start in 0..text.len() {
            let own = Some(bucket(&text[start..])).filter(|own| *own < BUCKETS);
            for bucket in own.into_iter().chain([BUCKETS]) {
                let phrase = |index: Option<u32>| self.phrases.get(index? as usize);
                for phrase in successors(phrase(self.buckets[bucket]), |it| phrase(it.earlier_in_bucket)) {
                    if let Some(end) = self.end(phrase, text, start).filter(|end| *end > start) {
                        let range = start + usize::from(text[start] == b' ')
                            ..end - usize::from(text[end - 1] == b' ');
                        found.extend((!range.is_empty()).then_some((range, phrase.concepts)));
                    }
                }
            }
        }
        found
    }

    /// Where a phrase that starts here ends. Each later piece must begin within the word reached.
    fn end(&self, phrase: &Phrase, text: &[u8], start: usize) -> Option<usize> {
        const LONGEST_WORD: usize = 60;
        let patterns = self.patterns.as_bytes();
        let head = &patterns[phrase.head.clone()];
        let mut end = start + head.len();
        if text.get(start..end)?.iter().zip(head).rev().any(|(seen, wanted)| seen != wanted) {
            return None;
        }
        for piece in phrase.tail.iter().flat_map(|tail| patterns[tail.clone()].split(|byte| *byte == b'*')) {
            let rest = &text[end..];
            let word = rest.iter().take(LONGEST_WORD).position(|byte| *byte == b' ')?;
            end += (0..=word).find(|skip| rest[*skip..].starts_with(piece))? + piece.len();
        }
        Some(end)
    }
}
