//! The format of a grammar file.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::concept::Concept;
use super::word_class::WordClass;
use crate::{Error, Result};

#[cfg(test)]
pub(super) const BUILT_IN: [&str; 6] = [
    include_str!("../../grammars/words.yaml"),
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
    pub word_classes: BTreeMap<WordClass, String>,
    pub units: BTreeMap<Atom, Entry>,
    /// What OCR makes of units.
    pub damaged_units: BTreeMap<Atom, Entry>,
    /// Words whose near misses are repaired.
    pub repairable: Entry,
    /// What OCR makes of each umlaut.
    pub damaged_letters: BTreeMap<char, Entry>,
}

/// What units are made of.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Atom {
    Euro,
    Cent,
    Kwh,
    Mwh,
    Gwh,
    Kw,
    Mw,
    Percent,
    Year,
    Month,
    Day,
    Hour,
    /// A meter or a metering point: `€/Zähler/Jahr` is `€/Jahr`.
    Item,
}

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub(super) struct Entry {
    /// Spellings, parted by commas.
    pub words: String,
    pub must: Vec<String>,
    pub must_not: Vec<String>,
}

impl Entry {
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.words.split(',').map(str::trim).filter(|word| !word.is_empty())
    }

    pub fn test(&self, name: &str, matches: impl Fn(&str) -> bool) -> Result<()> {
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
        serde_saphyr::from_str(&yaml.nfc().collect::<String>()).map_err(|error| {
            let message = error.to_string();
            Error::Invalid(format!("not a grammar: {}", message.lines().next().unwrap_or_default()))
        })
    }

    /// As `build.rs` has prepared them. A test shows that no word is lost.
    pub fn built_in() -> Vec<Grammar> {
        serde_json::from_str(include_str!(concat!(env!("OUT_DIR"), "/grammars.json"))).unwrap_or_default()
    }
}
