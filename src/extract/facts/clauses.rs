//! Gives each price of a sentence or a cell the words that belong to it.

use std::ops::Range;

use super::fact::{Label, Source};
use super::sense::Sense;
use super::subject::{INTERVALS, Subject, kind_of};
use crate::document::Text;
use crate::token::{Concept, Kind, Token, WordClass};

/// The labels of each of `prices`, which are positions in `tokens`.
pub(super) fn labels(text: &Text, tokens: &[usize], prices: &[usize], own: Source) -> Vec<Vec<Label>> {
    let token = |at: usize| &text.tokens[tokens[at]];
    let label = |source: Source, range: Range<usize>| {
        Label::new(text, source, range.filter(|at| prices.binary_search(at).is_err()).map(|at| tokens[at]))
    };
    let phrase: Vec<&Token> = (0..tokens.len()).map(token).collect();
    let mut clauses: Vec<Range<usize>> = Vec::new();
    // The prices of a clause that each say only how the one before is stated: `10,00 € (brutto 11,90 €)`.
    let mut groups: Vec<Range<usize>> = Vec::new();
    for (index, at) in prices.iter().copied().enumerate() {
        match groups.last_mut().filter(|_| is_restated(&phrase[prices[index - 1] + 1..at])) {
            Some(group) => group.end += 1,
            None => groups.push(index..index + 1),
        }
    }
    let trails = groups.len() > 1 && trails(&phrase, prices[0], prices[prices.len() - 1]);
    for (index, group) in groups.iter().enumerate() {
        let start = clauses.last().map_or(0, |last| last.end);
        let next = groups.get(index + 1).map(|next| prices[next.start]);
        clauses.push(
            start
                ..next.map_or(tokens.len(), |next| {
                    clause_end(&phrase, prices[group.end - 1] + 1..next, trails)
                }),
        );
    }
    let mut labels: Vec<Vec<Label>> = Vec::new();
    let mut earlier: Vec<Range<usize>> = Vec::new();
    for (group, clause) in groups.iter().zip(&clauses) {
        let mut whole = label(own, clause.clone());
        // What holds on is what an earlier clause says before it comes to what this one says anew.
        for range in &mut earlier {
            range.end = range.clone().find(|at| is_said_anew(phrase[*at], &whole.sense)).unwrap_or(range.end);
        }
        earlier.retain(|range| !range.is_empty());
        let mut farther: Vec<Label> =
            earlier.iter().rev().take(3).map(|range| label(Source::Sentence, range.clone())).collect();
        let others = [clauses.first(), clauses.last()].into_iter().flatten().filter(|other| *other != clause);
        farther.extend(others.map(|other| label(Source::Context, other.clone())));
        let nearest: Vec<Label> =
            group.clone().map(|index| label(Source::Cell, beside(&phrase, prices, index))).collect();
        std::rc::Rc::make_mut(&mut whole.sense).is_gross.take_if(|_| group.len() > 1);
        for near in nearest {
            labels.push(
                [near, whole.clone()]
                    .into_iter()
                    .filter(|label| !label.tokens.is_empty())
                    .chain(farther.clone())
                    .collect(),
            );
        }
        earlier.push(clause.start..prices[group.start]);
    }
    labels
}

fn is_restated(between: &[&Token]) -> bool {
    let is_aside = |token: &&Token| {
        token.qualifies_price()
            || token.concepts.has_any(&[Concept::Equivalent, Concept::Vat])
            || token.is(WordClass::Conjunction)
            || !token.is_word()
                && !matches!(token.kind, Kind::Meter(_))
                && token.unit().is_none_or(|unit| !unit.is_quantity())
    };
    between.iter().all(is_aside)
        && between.iter().any(|token| {
            token.is_sign("(/=")
                || token.concepts.has_any(&[Concept::Gross, Concept::Net, Concept::Equivalent])
        })
}

/// The words right beside a price that say how it is stated: `netto`, `je Ablesung`.
fn beside(phrase: &[&Token], prices: &[usize], index: usize) -> Range<usize> {
    let at = prices[index];
    let is_aside =
        |at: &usize| phrase[*at].qualifies_price() || matches!(phrase[*at].kind, Kind::Unit(_) | Kind::Mark);
    let next = prices.get(index + 1).copied().unwrap_or(phrase.len());
    let is_lead = |at: &usize| {
        phrase[*at].concepts.has_any(&[Concept::Gross, Concept::Net]) || phrase[*at].is_sign(":")
    };
    // In `netto 10,00 brutto 11,90` the words stand before their prices.
    let words_lead =
        prices[0] > 0 && (0..prices[0]).rev().take(2).take_while(is_lead).any(|at| phrase[at].is_word());
    let floor = index.checked_sub(1).map_or(0, |before| prices[before] + 1);
    let start = (floor..at).rev().take_while(is_lead).last().unwrap_or(at);
    let is_bracketed = start > floor && phrase[start - 1].is_sign("(,;/");
    let is_closing = |other: &usize| {
        phrase[*other].is_sign("()")
            && !(*other..next).take(4).all(|at| is_aside(&at) || phrase[at].is_sign("(:"))
            || phrase[*other].is_sign("()") && next == phrase.len()
    };
    let tail = (at + 1..next)
        .take_while(|other| (is_aside(other) || is_closing(other)) && !(words_lead && is_lead(other)));
    (if words_lead || is_bracketed { start } else { at })..tail.last().unwrap_or(at) + 1
}

/// Whether the words that tell the prices apart follow them: `0,51 ct für Kochen und 0,22 ct für andere`.
fn trails(phrase: &[&Token], first: usize, last: usize) -> bool {
    let aspects: [&dyn Fn(&Token) -> bool; 4] = [
        &|token| token.concepts.has_any(&[Concept::Cooking, Concept::TariffSupply, Concept::SpecialContract]),
        &|token| token.concepts.has_any(&INTERVALS),
        &|token| {
            token.concepts.has_any(&[Concept::Slp, Concept::Rlm]) || matches!(token.kind, Kind::Meter(_))
        },
        &|token| kind_of(token).is_some() && !token.has(Concept::Charge),
    ];
    let has = |range: Range<usize>, aspect: &dyn Fn(&Token) -> bool| {
        phrase[range].iter().any(|token| aspect(token))
    };
    aspects
        .iter()
        .any(|aspect| has(last..phrase.len(), aspect) && has(first..last, aspect) && !has(0..first, aspect))
}

/// Where the clause of one price ends, among the tokens between it and the next price.
fn clause_end(phrase: &[&Token], between: Range<usize>, trails: bool) -> usize {
    let is_and = |at: &usize| {
        phrase[*at].is(WordClass::Conjunction) && !phrase[*at].continues && !phrase[at - 1].has_hyphen()
    };
    let is_comma = |at: &usize| phrase[*at].is_sign(",;");
    let is_tail = |at: &usize| {
        phrase[*at].is_sign(")")
            || phrase[*at].unit().is_some() && phrase[*at].value().is_none()
            || phrase[*at].qualifies_price()
    };
    let mut first = between.clone().find(|at| !is_tail(at)).unwrap_or(between.end);
    if first < between.end && phrase[first].is_sign("(") {
        first = (first..between.end).find(|at| phrase[*at].is_sign(")")).map_or(first, |closing| closing + 1);
    }
    let rest = first..between.end;
    let is_joint = |at: &usize| is_and(at) || is_comma(at);
    let at_once = rest.clone().next().filter(is_joint);
    let just_before =
        rest.clone().rev().take_while(|at| !phrase[*at].is_capitalised()).take(3).filter(is_joint).last();
    let semicolon = rest.clone().find(|at| phrase[*at].is_sign(";"));
    let leads_on =
        |at: &usize| is_joint(at) && phrase.get(at + 1).is_some_and(|next| next.is_function_word());
    let among_words = match trails {
        true => rest.clone().rfind(is_joint).or(Some(between.end)),
        false => rest.clone().find(leads_on).or(rest.clone().find(is_comma)).or(rest.clone().find(is_and)),
    };
    semicolon.or(at_once).or(just_before).or(among_words).unwrap_or(first)
}

fn is_said_anew(token: &Token, later: &Sense) -> bool {
    let has = |concepts: &[Concept]| token.concepts.has_any(concepts);
    later.class.is_some() && has(&[Concept::Slp, Concept::Rlm])
        || !later.readings.is_empty() && has(&INTERVALS)
        || later.sizes.is_some() && matches!(token.kind, Kind::Meter(_))
        || later.levy_class.is_some()
            && has(&[Concept::Cooking, Concept::TariffSupply, Concept::SpecialContract])
        || (later.inhabitants.is_some() || later.concepts.has(Concept::Municipality))
            && has(&[Concept::Municipality])
        || (later.inhabitants.is_some() || later.kwh.is_some()) && token.value().is_some()
        || matches!(later.subject, Some(Subject::Fee(_))) && kind_of(token).is_some()
}
