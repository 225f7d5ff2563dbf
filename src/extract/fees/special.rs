//! Individual charges under GasNEV § 20 (2).

use super::price::Price;
use crate::document::Text;
use crate::extract::outline::Outline;
use crate::model::SpecialCharge;
use crate::token::Concept;

pub(super) fn add(text: &Text, outline: &Outline, price: &Price, charges: &mut Vec<SpecialCharge>) {
    let concepts = price.conditions.concepts;
    let figure = text.figure(price.token);
    let is_share = concepts.has(Concept::Thereof)
        || concepts.has(Concept::Upstream) && !concepts.has_any(&[Concept::Including, Concept::Excluding]);
    if let Some(last) = charges
        .last_mut()
        .filter(|last| is_share && last.upstream.is_none() && figure.value < last.price.value)
    {
        last.upstream = Some(figure);
        return;
    }
    let line = text.line_of(price.token);
    let is_named = |line: &usize| {
        let first = &text.tokens[text.lines[*line].tokens.start];
        first.has(Concept::Customer)
            && text.lines[*line].words > 1
            && !text.lines[*line].is_prose
            && text.lines[*line].cells <= 2
    };
    let above = (outline.contexts[line].section..line)
        .rev()
        .take(10)
        .take_while(|line| text.lines[*line].prices == 0)
        .filter(is_named)
        .last();
    let stated = above.map(|line| text.spell(text.lines[line].tokens.clone().skip(1)));
    let is_own_label = text.lines[line].concepts.has(Concept::LegalForm)
        || !text.lines[line].concepts.has_any(&[Concept::SpecialCharge, Concept::Charge]);
    let customer =
        stated.filter(|_| !is_own_label).or(Some(price.label.clone())).filter(|name| !name.is_empty());
    charges.push(SpecialCharge { customer, locations: Vec::new(), price: figure, upstream: None });
}
