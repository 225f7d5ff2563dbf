//! Whether a sheet rounds a sigmoid's unit price.

use super::parameters::by_words;
use crate::document::Text;
use crate::extract::outline::Outline;
use crate::token::{Concept, Token, WordClass, class_in};

/// `Der Arbeitspreis wird auf vier Nachkommastellen gerundet`. Rounding the charge to cents is not meant.
pub(super) fn price_decimals(text: &Text, outline: &Outline, line: usize, is_energy: bool) -> Option<u8> {
    let count_at = |at: usize| {
        let token = &text.tokens[at];
        let is_count = text.tokens.get(at + 1).is_some_and(|next| next.has(Concept::Rounded))
            || at > 0 && text.tokens[at - 1].is(WordClass::RoundingLead);
        token.count().filter(|count: &u8| is_count && (2..=10).contains(count))
    };
    let mut sentences: Vec<_> =
        text.mentions(Concept::Rounded).take(20).map(|at| text.sentence(at)).collect();
    sentences.dedup();
    let mut previous_end = 0;
    sentences.into_iter().flatten().find_map(|at| {
        let (count, sentence) = (count_at(at)?, text.sentence(at));
        let clause = sentence.start.max(std::mem::replace(&mut previous_end, at)).min(at)..at;
        let is_price = |token: &Token| token.is(WordClass::UnitPrice);
        // `Der Preis` is the one of its section; `die Preise` are all.
        let is_one = text.tokens[clause.clone()].iter().any(|word| word.is(WordClass::SingularVerb));
        let classes = [line, text.line_of(at)].map(|line| outline.contexts[line].class);
        let kind = by_words(text.concepts(clause.clone()))
            .or(section_kind(text, text.line_of(at)).filter(|_| is_one));
        let applies = kind.is_none_or(|energy| energy == is_energy)
            && (!is_one || classes[1].is_none() || classes[0] == classes[1]);
        let is_denied = text.tokens[sentence]
            .iter()
            .any(|token| token.is_any(&[WordClass::Unrounded, WordClass::Negation]));
        (applies && !is_denied && (count > 2 || !is_energy && text.tokens[clause].iter().any(is_price)))
            .then_some(count)
    })
}

/// Whether the headings above a line are about energy alone, or capacity alone.
fn section_kind(text: &Text, line: usize) -> Option<bool> {
    let headings = text.lines[..line].iter().rev().take(60).filter(|line| {
        line.may_be_heading()
            && !text.tokens[line.tokens.clone()]
                .iter()
                .any(|token| token.is_sign("=") || token.unit().is_some())
    });
    let mut telling = headings.filter(|line| line.gap_above || line.words > 1 || line.is_section_heading());
    by_words(
        telling
            .find(|line| {
                line.concepts.has_any(&[Concept::Energy, Concept::Capacity])
                    || class_in(line.concepts).is_some()
            })?
            .concepts,
    )
}
