//! Finds every price that no tier table or example has taken, each with all of its labels.

mod clauses;
mod fact;
mod headings;
mod notes;
mod prose;
mod ranges;
mod sense;
mod sizes;
mod subject;
mod table;
mod word_order;

pub(super) use fact::{Fact, Label, Source};
use headings::Headings;
pub(super) use prose::sentences;
pub(super) use ranges::Limits;
pub(super) use sense::Sense;
pub(super) use subject::{INTERVALS, Subject, kind_of};

use super::ledger::Ledger;
use crate::document::{Block, Document};
use crate::token::is_price;

/// `tier_lines` tells for each line whether it has a tier table's figures.
pub(super) fn find(document: &Document, tier_lines: &[bool], ledger: &Ledger) -> Vec<Fact> {
    let text = &document.text;
    let is_open = |token: usize| ledger.is_open(token);
    let mut facts: Vec<Fact> = Vec::new();
    let mut headings = Headings::default();
    let mut lead_in: Option<Label> = None;
    for (index, block) in document.blocks.iter().enumerate() {
        let span = text.span(block.lines());
        let has_prices = || span.clone().any(|at| is_open(at) && is_price(&text.tokens[at]));
        let has_tiers = tier_lines[block.lines()].contains(&true);
        if has_tiers {
            headings.pass_prices(true);
        }
        let own = match block {
            Block::Heading { level, .. } => {
                let label = Label::new(text, Source::Heading, span.clone());
                lead_in.take_if(|lead| {
                    level.is_some() || lead.source == Source::Context && label.sense.subject.is_some()
                });
                headings.open(label, *level);
                Vec::new()
            }
            Block::Table(table) if !has_tiers || has_prices() => table::facts(text, table, &is_open),
            Block::Paragraph(lines) | Block::Footnote(lines) | Block::Lines(lines) if has_prices() => {
                prose::facts(text, lines.clone(), &is_open)
            }
            _ => Vec::new(),
        };
        let is_priced = !own.is_empty();
        for mut fact in own {
            fact.labels.extend(lead_in.clone().into_iter().chain(headings.labels()));
            facts.push(Fact { block: index, ..fact });
        }
        if is_priced {
            headings.pass_prices(false);
        }
        match block {
            Block::Paragraph(_) => {
                let announces = text.tokens[span.end - 1].is_sign(":");
                let is_item = is_priced && text.tokens[span.start].is_sign("-•");
                let source = if announces { Source::LeadIn } else { Source::Context };
                lead_in = if is_item {
                    lead_in
                } else {
                    (announces || !is_priced).then(|| Label::new(text, source, text.sentence(span.end - 1)))
                };
            }
            Block::Table(_) | Block::Footnote(_) => lead_in = None,
            _ => {}
        }
    }
    notes::attach(document, &mut facts);
    facts
}
