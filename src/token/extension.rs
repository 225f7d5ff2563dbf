//! Adds a user's grammar, once it passes its own examples.

use super::grammar::Grammar;
use super::lexer::lex_line;
use super::vocabulary::Vocabulary;
use crate::Result;
use crate::model::key_of;

impl Vocabulary {
    /// This vocabulary with the words of one more grammar.
    pub fn extended(&self, yaml: &str) -> Result<Vocabulary> {
        let grammar = Grammar::parse(yaml)?;
        let vocabulary = self.with(grammar.clone());
        grammar.test(&vocabulary)?;
        Ok(vocabulary)
    }
}

impl Grammar {
    /// Runs every entry's `must` and `must_not` examples.
    fn test(&self, vocabulary: &Vocabulary) -> Result<()> {
        for (concept, entry) in &self.concepts {
            entry
                .test(&key_of(concept), |text| lex_line(text, vocabulary).iter().any(|t| t.has(*concept)))?;
        }
        for (atom, entry) in self.units.iter().chain(&self.damaged_units) {
            entry.test(&key_of(atom), |text| vocabulary.units().contains(text, *atom))?;
        }
        let is_repaired = |text: &str| vocabulary.repairs().repair(text).is_some();
        self.damaged_letters
            .values()
            .chain([&self.repairable])
            .try_for_each(|entry| entry.test("repair", is_repaired))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::token::Concept;
    use crate::token::grammar::BUILT_IN;

    #[test]
    fn built_in_grammars_pass_their_own_examples() {
        for yaml in BUILT_IN {
            let grammar = Grammar::parse(yaml).unwrap();
            grammar.test(&Vocabulary::default()).unwrap();
            let units = grammar.units.values().chain(grammar.damaged_units.values());
            for entry in grammar.concepts.values().chain(units).chain(grammar.damaged_letters.values()) {
                assert!(!entry.must.is_empty() && !entry.must_not.is_empty(), "{}", entry.words);
            }
        }
    }

    #[test]
    fn leaving_out_the_examples_loses_no_word() {
        let words = |grammar: Grammar| {
            let entries = grammar.concepts.into_values().chain([grammar.repairable]);
            (
                entries.map(|entry| entry.words).collect::<Vec<_>>(),
                grammar.units.len(),
                grammar.damaged_letters.len(),
            )
        };
        let whole = BUILT_IN.map(|yaml| words(Grammar::parse(yaml).unwrap()));
        assert_eq!(Grammar::built_in().into_iter().map(words).collect::<Vec<_>>(), whole);
    }

    #[test]
    fn a_users_grammar_adds_words_and_is_tested() {
        let yaml = "concepts: { slp: { words: 'kleinabnahme*', must: [Kleinabnahmen] } }";
        let vocabulary = Vocabulary::default().extended(yaml).unwrap();
        assert!(lex_line("Kleinabnahmestellen", &vocabulary)[0].has(Concept::Slp));
        let failing = Vocabulary::default().extended("concepts: { slp: { words: a, must: [b] } }");
        assert_eq!(failing.unwrap_err().to_string(), "grammar: slp does not match \"b\"");
        assert!(Vocabulary::default().extended("concepts: { nonsense: { words: a } }").is_err());
    }
}
