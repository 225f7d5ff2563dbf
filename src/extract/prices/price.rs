//! A fact with its meaning, and with the figures that state the same price in other ways.

use crate::document::Text;
use crate::extract::facts::{Fact, Label, Source};
use crate::extract::meaning::Meaning;
use crate::model::Unit;
use crate::token::{Concept, Kind, WordClass};

#[derive(Debug, Clone)]
pub(in crate::extract) struct Price {
    pub fact: Fact,
    pub meaning: Meaning,
    pub gross: Option<usize>,
    /// The same price for other periods: net, gross and unit.
    pub equivalents: Vec<(usize, Option<usize>, Unit)>,
}

impl Price {
    pub fn token(&self) -> usize {
        self.fact.token
    }

    /// The nearest label with words that the other price's labels lack, from the first such word to the last.
    /// With `only_unknown`, words that a grammar knows do not count.
    pub fn telling_words(
        &self,
        text: &Text,
        other: &Price,
        only_unknown: bool,
    ) -> Option<(&Label, Vec<usize>)> {
        const LONGEST_LABEL: usize = 60;
        let spelling = |at: &usize| match &text.tokens[*at].kind {
            Kind::Word(word) => word.folded.as_str(),
            _ => text.printed(*at),
        };
        let is_near = |label: &&Label| {
            !matches!(
                label.source,
                Source::Footnote | Source::Context | Source::TariffHeading | Source::LeadIn
            )
        };
        let theirs: Vec<&str> = other
            .fact
            .labels
            .iter()
            .filter(is_near)
            .flat_map(|label| label.tokens.iter().take(LONGEST_LABEL).map(spelling))
            .collect();
        self.fact.labels.iter().filter(is_near).find_map(|label| {
            let is_telling = |at: &usize| {
                let token = &text.tokens[*at];
                let is_plain = token.qualifies_price()
                    || token.is_any(&[WordClass::Filler, WordClass::Article, WordClass::Conjunction])
                    || token.concepts.has_any(&[
                        Concept::From,
                        Concept::UpTo,
                        Concept::Above,
                        Concept::Below,
                        Concept::Sentence,
                        Concept::Equivalent,
                    ]);
                let is_datum = matches!(token.kind, Kind::Date(_) | Kind::Code)
                    || token.value().is_some() && label.sense.sizes.is_none() && label.tokens.len() > 1;
                let counts = if only_unknown {
                    label.sense.unknown.contains(at)
                } else {
                    token.is_word() && !is_plain || is_datum
                };
                counts && !theirs.contains(&spelling(at))
            };
            let first = label.tokens.iter().take(LONGEST_LABEL).position(is_telling)?;
            let last = label.tokens.iter().take(LONGEST_LABEL).rposition(is_telling)?;
            // `ohne` alone says nothing.
            let is_cut = text.tokens[label.tokens[last]].dangles() && last + 1 < label.tokens.len();
            let lead = label.tokens[..first]
                .iter()
                .rev()
                .take(1)
                .filter(|at| text.tokens[**at].is(WordClass::Preposition))
                .count();
            Some((label, label.tokens[first - lead..=last + usize::from(is_cut)].to_vec()))
        })
    }

    /// The sheet's words for what is priced.
    pub fn name(&self, text: &Text) -> String {
        let fact = &self.fact;
        if let Some(clause) = fact.labels_from(Source::Clause).next() {
            return name_in_clause(text, &clause.tokens, fact.token);
        }
        let is_named = |label: &&Label| {
            label.tokens.iter().any(|at| {
                text.tokens[*at].is_word()
                    && !text.tokens[*at].qualifies_price()
                    && !text.tokens[*at].has(Concept::Sentence)
            })
        };
        let spell = |label: &Label| text.spell(label.tokens.iter().copied());
        let mut rows: Vec<&Label> = fact.labels_from(Source::Row).filter(is_named).collect();
        rows.sort_by_key(|label| label.tokens[0]);
        let names_subject = |label: &&Label| label.sense.subject.is_some() && !label.source.is_own();
        // The fee that a device is billed under is no part of its name.
        let has_thing = rows.iter().any(|label| label.sense.names_thing());
        rows.retain(|label| !has_thing || label.sense.names_thing() || label.sense.subject.is_none());
        let is_whole = rows
            .iter()
            .any(|label| label.sense.subject.is_some() || text.tokens[label.tokens[0]].is_capitalised());
        let column = fact
            .labels_from(Source::Column)
            .find(|label| label.sense.subject.is_some() || !label.sense.unknown.is_empty());
        let is_transposed = rows.iter().all(|label| label.sense.unknown.is_empty())
            && column.is_some_and(|label| label.sense.names_thing());
        match column.filter(|_| is_transposed || rows.is_empty()) {
            Some(column) => text.spell(column.tokens.iter().copied().filter(|at| {
                !matches!(text.tokens[*at].kind, Kind::Unit(_))
                    && !text.tokens[*at].qualifies_price()
                    && !text.tokens[*at].is_sign("()")
            })),
            None => {
                let lead =
                    fact.labels.iter().find(names_subject).filter(|label| {
                        !is_whole && matches!(label.source, Source::Subheading | Source::Corner)
                    });
                lead.into_iter().chain(rows).map(spell).collect::<Vec<String>>().join(" ")
            }
        }
    }
}

/// The words from the first that says what is charged, without the verbs around them.
fn name_in_clause(text: &Text, clause: &[usize], price: usize) -> String {
    const MOST_WORDS: usize = 14;
    let (before, after) = clause.split_at(clause.partition_point(|at| *at < price));
    let is_noun = |at: &usize| {
        let token = &text.tokens[*at];
        token.is_capitalised()
            && !token.qualifies_price()
            && !token.is_function_word()
            && !token.is(WordClass::Filler)
    };
    let nouns = |words: &[usize]| {
        Some(words[words.iter().position(is_noun)?..=words.iter().rposition(is_noun)?].to_vec())
    };
    let words = nouns(&before[before.len().saturating_sub(2 * MOST_WORDS)..])
        .or_else(|| nouns(&after[..after.len().min(MOST_WORDS)]));
    text.spell(words.unwrap_or_else(|| clause.to_vec()))
}
