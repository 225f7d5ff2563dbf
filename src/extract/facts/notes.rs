//! Ties footnotes to the labels that bear their marks.

use std::collections::HashMap;

use super::fact::{Fact, Label, Source};
use crate::document::{Block, Document, Text};
use crate::token::Kind;

/// A footnote stands at most so many blocks after its mark, and after that a mark is searched so far back.
const REACH: usize = 60;

pub(super) fn attach(document: &Document, facts: &mut [Fact]) {
    let text = &document.text;
    // The footnotes of each mark, with their blocks.
    let mut notes: HashMap<String, Vec<(usize, Label)>> = HashMap::new();
    for (index, block) in document.blocks.iter().enumerate() {
        if let Block::Footnote(lines) = block
            && let Some(mark) = text.note_mark(lines.start)
        {
            notes
                .entry(mark)
                .or_default()
                .push((index, Label::new(text, Source::Footnote, text.span(lines.clone()))));
        }
    }
    if notes.is_empty() {
        return;
    }
    let mut bearers: HashMap<usize, Label> = HashMap::new();
    for fact in facts.iter_mut() {
        let mut found: Vec<Label> = Vec::new();
        for label in fact.labels.iter().filter(|label| label.source != Source::TariffHeading) {
            for mark in marks(text, &label.tokens) {
                let later = notes
                    .get(&mark)
                    .and_then(|notes| notes.get(notes.partition_point(|(block, _)| *block <= fact.block)));
                if let Some((block, note)) = later.filter(|(block, _)| *block <= fact.block + REACH) {
                    bearers.entry(*block).or_insert_with(|| label.seen_as(Source::Context));
                    found.push(note.clone());
                }
            }
        }
        // The headings above a footnote are those of whatever ends the page.
        if let Some(bearer) = bearers.get(&fact.block) {
            fact.labels.retain(|label| !matches!(label.source, Source::Heading | Source::TariffHeading));
            fact.labels.push(bearer.clone());
        }
        fact.labels.extend(found);
    }
}

fn marks<'a>(text: &'a Text, tokens: &'a [usize]) -> impl Iterator<Item = String> + 'a {
    let is_mark = |at: &&usize| text.tokens[**at].kind == Kind::Mark;
    tokens.iter().filter(is_mark).flat_map(|at| {
        let mark = text.mark(*at);
        // `¹⁾²⁾` is two marks.
        if mark.starts_with('*') { vec![mark] } else { mark.chars().map(String::from).collect() }
    })
}
