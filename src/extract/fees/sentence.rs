//! Prices in running text, each with the clause that belongs to it.

use std::ops::Range;

use super::conditions::{Conditions, What, kind_of};
use super::is_meter_fee;
use super::price::Price;
use crate::document::Text;
use crate::extract::arithmetic::is_gross;
use crate::extract::outline::Outline;
use crate::token::{Concept, is_price};

pub(super) fn prices(text: &Text, outline: &Outline, claimed: &[bool], sentence: Range<usize>) -> Vec<Price> {
    let tokens = &text.tokens;
    let is_about_levy = text.concepts(sentence.clone()).has_any(&[Concept::Levy, Concept::SpecialContract]);
    let has_unit = |at: usize| {
        tokens[at].unit().is_some()
            || tokens.get(at + 1).is_some_and(|next| next.value().is_none() && next.unit().is_some())
    };
    // An amount whose currency is lost or garbled is still one, where the sentence names what is charged.
    let names_fee =
        tokens[sentence.clone()].iter().any(|token| token.has(Concept::Base) || kind_of(token).is_some())
            && !text.concepts(sentence.clone()).has(Concept::Factor);
    let found = sentence.clone().filter(|at| {
        !claimed[*at]
            && is_price(&tokens[*at])
            && (has_unit(*at)
                || is_about_levy && text.value(*at) < 1.into()
                || names_fee && text.value(*at).scale() == 2)
    });
    let mentions_vat = text.concepts(sentence.clone()).has(Concept::Gross);
    let mut net: Vec<(usize, Option<usize>)> = Vec::new();
    for at in found {
        let is_marked = text.concepts(at.saturating_sub(2)..sentence.end.min(at + 2)).has(Concept::Gross);
        match net.last_mut() {
            Some((price, gross @ None))
                if at - *price < 8
                    && (is_gross(text.value(*price), text.value(at))
                        && (mentions_vat || text.value(at) > 2.into())
                        || is_marked && text.value(at) > text.value(*price)) =>
            {
                *gross = Some(at)
            }
            _ => net.push((at, None)),
        }
    }
    let mut start = sentence.start;
    let mut prices: Vec<Price> = Vec::new();
    let mut general = Conditions::default();
    for (index, (token, gross)) in net.iter().copied().enumerate() {
        let end = net
            .get(index + 1)
            .map_or(sentence.end, |(next, _)| clause_end(text, gross.unwrap_or(token) + 1..*next));
        let words: Vec<usize> = (start..end).filter(|at| *at != token && Some(*at) != gross).collect();
        let mut conditions = Conditions::of(text, &words);
        (conditions.is_gross, conditions.names) =
            (None, conditions.names.filter(|_| conditions.concepts.has(Concept::Municipality)));
        conditions.unit =
            tokens[token + 1..end].iter().take(1).find_map(|next| next.unit()).or(conditions.unit);
        // What the sentence says before its first price holds on: `Die Messung kostet für SLP …, für RLM …`.
        let mut conditions = conditions.or(&general);
        if conditions.what.is_none() && (conditions.class.is_some() || conditions.sizes.is_some()) {
            conditions.what = headed_fee(text, outline, token);
        }
        general = Conditions {
            what: conditions.what,
            class: conditions.class,
            inhabitants: conditions.inhabitants.clone(),
            names: conditions.names.clone(),
            surcharge: conditions.surcharge,
            unit: conditions.unit.or(tokens[token].unit()),
            ..Conditions::default()
        };
        prices.push(Price {
            token,
            gross,
            monthly: None,
            conditions,
            label: label(text, start..end, token),
            is_in_sentence: true,
            has_neighbours: false,
        });
        start = end;
    }
    prices
}

/// The meter fee that the heading above a price names.
fn headed_fee(text: &Text, outline: &Outline, price: usize) -> Option<What> {
    let heading = &text.lines[outline.contexts[text.line_of(price)].heading];
    let what = Conditions::of(text, &heading.tokens.clone().collect::<Vec<usize>>()).what;
    what.filter(|what| heading.may_be_heading() && matches!(what, What::Fee(kind) if is_meter_fee(*kind)))
}

/// Where the clause of one price ends, among the tokens between it and the next price.
fn clause_end(text: &Text, between: Range<usize>) -> usize {
    let tokens = &text.tokens;
    let is_and =
        |at: &usize| tokens[*at].is_one_of(&["und", "sowie", "bzw", "oder"]) && !tokens[*at].continues;
    let is_comma = |at: &usize| tokens[*at].is_sign(",;");
    let is_tail = |at: &usize| {
        let token = &tokens[*at];
        token.is_sign(")")
            || token.unit().is_some()
            || token.concepts.has_any(&[
                Concept::Net,
                Concept::Gross,
                Concept::PerYear,
                Concept::PerMonth,
                Concept::PerOccasion,
            ])
    };
    let first = between.clone().find(|at| !is_tail(at)).unwrap_or(between.end);
    let at_once = Some(first).filter(|at| *at < between.end && (is_and(at) || is_comma(at)));
    let just_before = between.clone().last().filter(|at| is_and(at) || is_comma(at));
    let between_words = || between.clone().rfind(is_comma).or(between.clone().rfind(is_and));
    at_once.or(just_before).or_else(between_words).unwrap_or(first)
}

/// The words from the first that says what is charged, without the verbs around them.
fn label(text: &Text, clause: Range<usize>, price: usize) -> String {
    const MOST_WORDS: usize = 14;
    let before = clause.start.max(price.saturating_sub(2 * MOST_WORDS))..price;
    let is_noun = |at: &usize| {
        text.tokens[*at].word().is_some_and(|word| word.capitalised)
            && !text.tokens[*at].concepts.has_any(&[Concept::PerOccasion, Concept::PerYear])
            && !text.tokens[*at].is_one_of(&[
                "hohe", "betrag", "entgelt", "fur", "die", "der", "das", "bei", "es", "wir", "wer", "wenn",
                "falls", "soweit", "auf", "ein", "eine", "je", "jede",
            ])
    };
    let nouns = |range: Range<usize>| Some(range.clone().find(is_noun)?..range.clone().rfind(is_noun)? + 1);
    text.spell(
        nouns(before).or_else(|| nouns(price + 1..clause.end.min(price + MOST_WORDS))).unwrap_or(clause),
    )
}
