//! The grammars, compiled, and the matching of their phrases.

use std::cmp::Reverse;
use std::sync::{Arc, LazyLock, Once, OnceLock};

use super::concept::Concepts;
use super::grammar::Grammar;
use super::lexicon::Lexicon;
use super::phrases::Phrases;
use super::repair::Repairs;
use super::tokens::{Kind, Token};
use super::unit::Spellings;
use super::word_class::{Classifier, WordClasses};

/// The built-in grammars and any that the user added.
#[derive(Debug, Clone, Default)]
pub(crate) struct Vocabulary(Option<Arc<Compiled>>);

static BUILT_IN: LazyLock<Compiled> = LazyLock::new(|| Compiled::new(Grammar::built_in()));

#[derive(Debug)]
struct Compiled {
    grammars: Vec<Grammar>,
    phrases: Phrases,
    units: Spellings,
    repairs: Repairs,
    classifier: Classifier,
    /// Only scans need it.
    lexicon: OnceLock<Lexicon>,
}

impl Compiled {
    fn new(grammars: Vec<Grammar>) -> Compiled {
        let phrases = Phrases::new(&grammars);
        let (units, repairs) = (Spellings::new(&grammars), Repairs::new(&grammars));
        let classifier = Classifier::new(grammars.iter().map(|grammar| &grammar.word_classes));
        Compiled { grammars, phrases, units, repairs, classifier, lexicon: OnceLock::new() }
    }
}

impl Vocabulary {
    pub(super) fn with(&self, grammar: Grammar) -> Vocabulary {
        let grammars = self.compiled().grammars.iter().cloned().chain([grammar]).collect();
        Vocabulary(Some(Arc::new(Compiled::new(grammars))))
    }

    /// Compiles the built-in grammars on another thread, while this one decodes a file.
    pub fn prepare(&self) {
        static STARTED: Once = Once::new();
        if self.0.is_none() {
            // Without the thread, the first use compiles them.
            STARTED.call_once(|| _ = std::thread::Builder::new().spawn(|| _ = LazyLock::force(&BUILT_IN)));
        }
    }

    fn compiled(&self) -> &Compiled {
        self.0.as_deref().unwrap_or_else(|| &BUILT_IN)
    }

    pub(super) fn units(&self) -> &Spellings {
        &self.compiled().units
    }

    pub(super) fn repairs(&self) -> &Repairs {
        &self.compiled().repairs
    }

    pub(super) fn classes(&self, folded: &str) -> WordClasses {
        self.compiled().classifier.classes(folded)
    }

    pub fn lexicon(&self) -> &Lexicon {
        self.compiled().lexicon.get_or_init(|| Lexicon::new(&self.compiled().grammars))
    }

    /// Sets each token's concepts. Of overlapping phrases the longest wins.
    pub fn tag(&self, tokens: &mut [Token]) {
        let compiled = self.compiled();
        let (text, starts) = spell(tokens);
        let bytes = text.as_bytes();
        let mut found = compiled.phrases.find(bytes);
        found.sort_by_key(|(range, _)| (Reverse(range.len()), range.start));
        for token in tokens.iter_mut() {
            (token.concepts, token.continues) = (Concepts::default(), false);
        }
        let mut taken = vec![false; bytes.len()];
        let mut previous = 0..0;
        for (range, concepts) in found {
            let (exclusive, mut concepts) = concepts.exclusive_and_shared();
            let claims =
                !exclusive.is_empty() && (range == previous || !taken[range.clone()].contains(&true));
            if claims {
                taken[range.clone()].fill(true);
                (concepts, previous) = (concepts | exclusive, range.clone());
            }
            let first = starts.partition_point(|start| *start <= range.start).saturating_sub(1);
            let end = starts.partition_point(|start| *start < range.end);
            for (index, token) in tokens[first..end].iter_mut().enumerate() {
                token.concepts = token.concepts | concepts;
                token.continues |= claims && index > 0;
            }
        }
    }
}

/// The text that phrases are matched in, and where each token starts in it.
fn spell(tokens: &[Token]) -> (String, Vec<usize>) {
    let mut text = String::from(" ");
    let mut starts = Vec::with_capacity(tokens.len());
    for (index, token) in tokens.iter().enumerate() {
        let before = index.checked_sub(1).map(|index| &tokens[index]);
        if before.is_some_and(|before| before.is_broken_before(token)) {
            text.pop();
        } else if before.is_some_and(|before| !before.is_in_cell_of(token) && before.cell + token.cell > 0) {
            text.push_str("| ");
        }
        starts.push(text.len());
        match &token.kind {
            Kind::Word(word) => text.push_str(&word.folded),
            Kind::Mark | Kind::Sign('.' | '-' | '(' | ')' | '"') => continue,
            Kind::Sign(sign) => text.push(*sign),
            Kind::Unit(_) => text.push('¤'),
            _ => text.push('#'),
        }
        text.push(' ');
    }
    (text, starts)
}

#[cfg(test)]
mod tests {
    use crate::token::{Concept, tokens_of};

    fn has(text: &str, concept: Concept) -> bool {
        tokens_of(text).iter().any(|token| token.has(concept))
    }

    #[test]
    fn the_longest_phrase_wins() {
        assert!(has("Kunden OHNE registrierende Leistungsmessung", Concept::Slp));
        assert!(!has("Kunden ohne registrierende Leistungsmessung", Concept::Rlm));
        assert!(!has("Leistungsmessung", Concept::Metering));
    }

    #[test]
    fn compounds_and_broken_words() {
        assert!(has("Nettoarbeitspreis", Concept::Net) && has("Nettoarbeitspreis", Concept::Energy));
        assert!(has("Messstellen- betrieb", Concept::MeterOperation));
        assert!(has("ohneleistungsmessung", Concept::Slp));
        assert!(has("gueltig ab", Concept::ValidFrom));
    }
}
