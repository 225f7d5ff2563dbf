//! The parts that single words play in a sentence. grammars/words.yaml lists and explains them.

use std::collections::{BTreeMap, HashMap};

use serde::Deserialize;

use super::spelling::fold;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum WordClass {
    Article,
    Preposition,
    Conjunction,
    Negation,
    Attribute,
    NameLead,
    PlaceJoint,
    PlaceArticle,
    GenericUtility,
    Works,
    Customers,
    Addition,
    Declaring,
    Hedging,
    SingularVerb,
    Edition,
    SectionWord,
    PartWord,
    ClauseLead,
    Announcing,
    Abbreviation,
    ShortWord,
    YearWord,
    DayLead,
    StatuteLead,
    PriceLevel,
    SentenceLead,
    TitleNoun,
    NetworkNoun,
    Genitive,
    Beyond,
    OtherMeasure,
    RoundingLead,
    Unrounded,
    UnitPrice,
    ZoneWord,
    StepWord,
    CaptionWord,
    SmallWord,
    Inflected,
    Others,
    Means,
    Instead,
    OpenAbove,
    OpenBelow,
    Times,
    Filler,
    Inclusive,
    Containing,
    Charging,
    PlaceLead,
    Apart,
    Annex,
    EndingRange,
    Exceeding,
    Last,
    Role,
    Former,
    Plus,
    Reduction,
    ByAmount,
    Past,
    Like,
    Granting,
    Perfect,
    Citing,
}

/// A set of word classes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct WordClasses(u128);

impl WordClasses {
    pub fn has(self, class: WordClass) -> bool {
        self.0 & 1 << class as u8 != 0
    }
}

/// Finds the classes of a word.
#[derive(Debug, Default)]
pub(super) struct Classifier {
    whole: HashMap<String, u128>,
    /// Patterns with a star at either end or both: the letters, whether each end is open, and the class.
    open: Vec<(String, [bool; 2], u128)>,
}

impl Classifier {
    pub fn new<'a>(lists: impl Iterator<Item = &'a BTreeMap<WordClass, String>>) -> Classifier {
        let mut classifier = Classifier::default();
        for (class, words) in lists.flatten() {
            let bit = 1 << *class as u8;
            for word in words.split(',').map(str::trim) {
                let (letters, ends) =
                    (fold(word.trim_matches('*')), [word.starts_with('*'), word.ends_with('*')]);
                match ends {
                    _ if letters.is_empty() => {}
                    [false, false] => *classifier.whole.entry(letters).or_default() |= bit,
                    _ => classifier.open.push((letters, ends, bit)),
                }
            }
        }
        classifier
    }

    pub fn classes(&self, folded: &str) -> WordClasses {
        let matching = self.open.iter().filter(|(letters, ends, _)| match ends {
            [true, true] => folded.contains(letters),
            [true, false] => folded.ends_with(letters),
            _ => folded.starts_with(letters),
        });
        let whole = self.whole.get(folded).copied().unwrap_or_default();
        WordClasses(matching.fold(whole, |all, (.., bit)| all | bit))
    }
}
