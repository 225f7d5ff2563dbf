//! The facts of running text.

use std::ops::Range;

use super::clauses;
use super::fact::{Fact, Label, Source};
use super::subject::kind_of;
use crate::document::Text;
use crate::token::{Concept, is_price};

/// The sentences of some lines.
pub(in crate::extract) fn sentences(text: &Text, lines: Range<usize>) -> Vec<Range<usize>> {
    let span = text.span(lines);
    let mut sentences: Vec<Range<usize>> = Vec::new();
    let mut start = span.start;
    while start < span.end {
        let end = text.sentence(start).end.min(span.end);
        sentences.push(start..end);
        start = end;
    }
    sentences
}

pub(super) fn facts(text: &Text, lines: Range<usize>, is_open: &dyn Fn(usize) -> bool) -> Vec<Fact> {
    let mut facts: Vec<Fact> = Vec::new();
    let sentences = sentences(text, lines);
    let mut run_in: Option<Label> = None;
    for (row, sentence) in sentences.iter().enumerate() {
        // `Sonderentgelt. Mit dem Werk …`
        if sentence.len() == 2
            && text.tokens[sentence.start].is_capitalised()
            && text.tokens[sentence.end - 1].is_sign(".")
        {
            run_in = Some(Label::new(text, Source::Subheading, [sentence.start]));
        }
        let tokens: Vec<usize> = sentence.clone().collect();
        let prices: Vec<usize> =
            prices(text, sentence.clone()).filter(|at| is_open(*at)).map(|at| at - sentence.start).collect();
        if prices.is_empty() {
            continue;
        }
        let mut labels = clauses::labels(text, &tokens, &prices, Source::Clause);
        borrow_labels(text, &facts, row, &tokens, &prices, &mut labels);
        let before =
            row.checked_sub(1).map(|before| Label::new(text, Source::Context, sentences[before].clone()));
        for (at, mut labels) in prices.iter().zip(labels) {
            labels.extend(before.iter().chain(&run_in).cloned());
            facts.push(Fact { token: tokens[*at], labels, row, ..Fact::default() });
        }
    }
    facts
}

/// A bare figure is a price where the sentence names what is charged, or lists it with prices.
fn prices(text: &Text, sentence: Range<usize>) -> impl Iterator<Item = usize> {
    let tokens = &text.tokens;
    let concepts = text.concepts(sentence.clone());
    let is_about_levy =
        concepts.has_any(&[Concept::Levy, Concept::SpecialContract, Concept::TariffSupply, Concept::Cooking]);
    let names_fee =
        tokens[sentence.clone()].iter().any(|token| token.has(Concept::Base) || kind_of(token).is_some())
            && !concepts.has(Concept::Factor);
    let end = sentence.end;
    sentence.filter(move |at| {
        let mut rest = tokens[*at..end]
            .iter()
            .take(8)
            .take_while(|token| !token.is_capitalised() || token.unit().is_some());
        let has_unit =
            rest.find_map(|token| token.unit()).is_some_and(|unit| unit.is_money() || unit.is_rate());
        let value = text.value(*at);
        is_price(&tokens[*at])
            && (has_unit || is_about_levy && value < 1.into() || names_fee && value.scale() == 2)
    })
}

/// `0,22, 0,27 bzw. 0,33` stand in the order of as many prices in the sentence before.
fn borrow_labels(
    text: &Text,
    earlier: &[Fact],
    row: usize,
    tokens: &[usize],
    prices: &[usize],
    labels: &mut [Vec<Label>],
) {
    let is_list = prices.len() > 1
        && (prices[0]..prices[prices.len() - 1]).all(|at| !text.tokens[tokens[at]].is_capitalised());
    let models: Vec<&Fact> = earlier.iter().rev().take_while(|fact| fact.row + 1 == row).collect();
    if !is_list || models.len() != prices.len() {
        return;
    }
    let lead = Label::new(text, Source::Clause, tokens[..prices[0]].iter().copied());
    for (own, model) in labels.iter_mut().zip(models.into_iter().rev()) {
        own.retain(|label| label.source == Source::Cell);
        own.push(lead.clone());
        own.extend(model.labels_from(Source::Clause).map(|label| label.seen_as(Source::Sentence)));
    }
}
