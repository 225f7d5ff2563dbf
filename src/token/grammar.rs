//! The format of a grammar file, and the test of its examples.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::lexer::lex_line;
use super::unit::Atom;
use super::{Concept, Vocabulary};
use crate::model::key_of;
use crate::{Error, Result};

const BUILT_IN: [&str; 5] = [
    include_str!("../../grammars/tariff.yaml"),
    include_str!("../../grammars/fees.yaml"),
    include_str!("../../grammars/document.yaml"),
    include_str!("../../grammars/units.yaml"),
    include_str!("../../grammars/ocr.yaml"),
];

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub(super) struct Grammar {
    pub concepts: BTreeMap<Concept, Entry>,
    pub units: BTreeMap<Atom, Entry>,
    /// What OCR makes of units.
    pub damaged_units: BTreeMap<Atom, Entry>,
    /// Words whose near misses are repaired.
    pub repairable: Entry,
    /// What OCR makes of each umlaut.
    pub damaged_letters: BTreeMap<char, Entry>,
}

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub(super) struct Entry {
    /// Spellings, parted by commas.
    words: String,
    must: Vec<String>,
    must_not: Vec<String>,
}

impl Entry {
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.words.split(',').map(str::trim).filter(|word| !word.is_empty())
    }

    fn test(&self, name: &str, matches: impl Fn(&str) -> bool) -> Result<()> {
        let missed = self.must.iter().find(|text| !matches(text)).map(|text| (text, "does not match"));
        let hit = self.must_not.iter().find(|text| matches(text)).map(|text| (text, "matches"));
        match missed.or(hit) {
            Some((text, outcome)) => Err(Error::Invalid(format!("grammar: {name} {outcome} {text:?}"))),
            None => Ok(()),
        }
    }
}

impl Grammar {
    pub fn parse(yaml: &str) -> Result<Grammar> {
        serde_saphyr::from_str(yaml).map_err(|error| {
            let message = error.to_string();
            Error::Invalid(format!("not a grammar: {}", message.lines().next().unwrap_or_default()))
        })
    }

    /// Without their examples, which take most of the parsing time. A test below shows that no word is lost.
    pub fn built_in() -> Vec<Grammar> {
        let words = |yaml: &str| -> String {
            yaml.split_inclusive('\n')
                .filter(|line| !["must:", "must_not:"].iter().any(|key| line.trim_start().starts_with(key)))
                .collect()
        };
        BUILT_IN.iter().filter_map(|yaml| Grammar::parse(&words(yaml)).ok()).collect()
    }

    /// Runs every entry's `must` and `must_not` examples.
    pub fn test(&self, vocabulary: &Vocabulary) -> Result<()> {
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
