//! What a sheet says in words: provisional or final, upstream networks, VAT, the municipal discount.

use std::ops::Range;

use crate::document::Text;
use crate::model::{Figure, Sheet, Unit};
use crate::token::{Concept, Token, WordClass};

pub(super) fn read(text: &Text, furniture: &Text, sheet: &mut Sheet) {
    sheet.provisional = is_provisional(text, furniture);
    let mut inclusions =
        text.mentions(Concept::Upstream).filter_map(|at| includes_upstream(text, at)).peekable();
    sheet.upstream_included = inclusions.peek().is_some().then(|| inclusions.any(|included| included));
    let percentages = || {
        (0..text.tokens.len())
            .filter(|at| text.tokens[*at].value().is_some() && text.tokens[*at].unit() == Some(Unit::Percent))
    };
    let about = |at: usize| {
        let sentence = text.sentence(at);
        let mut by_distance: Vec<usize> = sentence.collect();
        by_distance.sort_by_key(|other| other.abs_diff(at));
        let topics =
            [Concept::Vat, Concept::Gross, Concept::Discount, Concept::Alternative, Concept::Surcharge];
        by_distance
            .into_iter()
            .find_map(|other| topics.into_iter().find(|topic| text.tokens[other].has(*topic)))
    };
    let vat = percentages().filter(|at| matches!(about(*at), Some(Concept::Vat | Concept::Gross)));
    // Of a reduced and the ordinary rate, the ordinary one is the sheet's.
    sheet.vat_percent = vat.map(|at| text.figure(at)).reduce(|first: Figure, other| {
        if other.value == 19.into() && first.value != other.value { other } else { first }
    });
    let is_municipal = |at: &usize| {
        let sentence = text.concepts(text.sentence(*at));
        let is_discount = about(*at) == Some(Concept::Discount)
            || sentence.has(Concept::Discount) && !sentence.has(Concept::Vat);
        is_discount && sentence.has_any(&[Concept::Municipality, Concept::Levy, Concept::Alternative])
    };
    sheet.municipal_discount_percent = percentages().find(is_municipal).map(|at| text.figure(at));
}

/// Whether the words around a mention of upstream networks say that the prices include them.
pub(super) fn includes_upstream(text: &Text, at: usize) -> Option<bool> {
    let sentence = text.sentence(at);
    let verdict = |token: &Token| match () {
        () if token.has(Concept::Excluding) || token.is(WordClass::Negation) => Some(false),
        () if token.has(Concept::Including) => Some(true),
        () => None,
    };
    let before = text.tokens[sentence.start..=at].iter().rev().take(9).find_map(verdict);
    before.or_else(|| {
        text.tokens[at..sentence.end]
            .iter()
            .take(14)
            .filter(|token| !token.is(WordClass::Addition))
            .find_map(verdict)
    })
}

/// Titles decide. A sentence counts only where no title says `endgültig`.
fn is_provisional(text: &Text, furniture: &Text) -> bool {
    let mut in_sentence = false;
    let mut is_final = false;
    for text in [text, furniture] {
        for at in text.mentions(Concept::Provisional).filter(|at| is_about_prices(text, *at)) {
            let line = &text.lines[text.line_of(at)];
            let sentence = text.concepts(text.sentence(at));
            if !sentence.has(Concept::Replaces) && (line.is_prose || !sentence.has(Concept::Final)) {
                if !line.is_prose {
                    return true;
                }
                in_sentence = true;
            }
        }
        is_final |= text.mentions(Concept::Final).any(|at| {
            let sentence = clause(text, at);
            let is_present = text.tokens[sentence.clone()].iter().any(|word| word.is(WordClass::Declaring));
            let is_denied = text.tokens[sentence]
                .iter()
                .any(|word| word.is_any(&[WordClass::Negation, WordClass::Hedging]));
            is_about_prices(text, at) && !is_denied && (is_present || !text.lines[text.line_of(at)].is_prose)
        });
    }
    in_sentence && !is_final
}

fn clause(text: &Text, at: usize) -> Range<usize> {
    let sentence = text.sentence(at);
    let parts = |other: &usize| text.tokens[*other].is_sign(";,");
    (sentence.start..at).rfind(parts).unwrap_or(sentence.start)
        ..(at..sentence.end).find(parts).unwrap_or(sentence.end)
}

/// `vorläufige Entgelte` and `(vorläufig)` are; `voraussichtliche Jahresmenge` is not.
fn is_about_prices(text: &Text, at: usize) -> bool {
    let sentence = text.sentence(at);
    let is_price_word = |token: &Token| {
        token.concepts.has_any(&[Concept::Title, Concept::Charge]) || token.is(WordClass::Edition)
    };
    let noun = text.tokens[at + 1..sentence.end]
        .iter()
        .take(2)
        .take_while(|token| token.is_word())
        .find(|token| token.word().is_some_and(|word| word.capitalised));
    let is_predicate = at > 0 && text.tokens[at - 1].is(WordClass::Declaring);
    match noun {
        None if is_predicate => true,
        Some(noun) => is_price_word(noun) && !noun.has(Concept::Metering),
        None => !text.lines[text.line_of(at)].is_prose || text.tokens[sentence].iter().any(is_price_word),
    }
}
