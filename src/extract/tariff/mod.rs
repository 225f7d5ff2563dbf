//! Gives each table its place: SLP or RLM, the sheet's own or a variant's.

mod flat_prices;
mod placed;
mod placement;
mod rivals;

use placed::{Placed, variant};

use super::example::Found;
use super::ledger::Ledger;
use super::meaning::Purpose;
use super::outline::{Outline, Topic};
use super::prices::Component;
use super::tiers::Draft;
use super::wording;
use crate::document::Text;
use crate::model::{Class, DoubtKind, Sheet, Slot};
use crate::token::{Concept, class_in};

pub(super) fn assemble(
    text: &Text,
    outline: &Outline,
    mut drafts: Vec<Draft>,
    components: Vec<Component>,
    examples: &[Found],
    ledger: &mut Ledger,
    sheet: &mut Sheet,
) {
    let (bases, rates): (Vec<Component>, Vec<Component>) =
        components.into_iter().partition(|component| component.purpose == Purpose::Base);
    wording::settle(text, outline, &mut drafts, examples, &mut sheet.unread);
    let mut placed: Vec<Placed> = Vec::new();
    let mut previous_end = 0;
    let starts: Vec<usize> = drafts.iter().map(|draft| draft.lines.start).chain([text.lines.len()]).collect();
    for (mut draft, next) in drafts.into_iter().zip(&starts[1..]) {
        draft.table.last_tier_continues = wording::continues_last_tier(text, &draft, *next);
        let caption = placement::caption_start(text, outline, &draft, previous_end)..draft.lines.start;
        let lead = std::mem::replace(&mut previous_end, draft.lines.end)..caption.start;
        sheet.unread.extend(draft.doubts.iter().cloned());
        placement::place(text, outline, draft, lead, caption, &mut placed);
    }
    flat_prices::add_flat_rates(text, outline, rates, &mut placed, ledger);
    flat_prices::add_base_prices(text, outline, bases, &mut placed, ledger);
    let has_several = |slot: Slot| {
        let mut areas = placed.iter().filter(|table| table.slot == slot).map(|table| &table.area);
        areas.next().is_some_and(|first| areas.any(|other| other != first))
    };
    if !Slot::ALL.into_iter().any(has_several) {
        placed.iter_mut().for_each(|table| table.area = None);
    }
    while let Some(first) = placed.first() {
        let key = (first.slot, first.area.clone());
        let rivals: Vec<Placed> =
            placed.extract_if(.., |table| (table.slot, table.area.clone()) == key).collect();
        rivals::store(rivals, sheet);
    }
    for name in sheet.meters.iter().filter_map(|fee| fee.variant.clone()).collect::<Vec<String>>() {
        variant(sheet, &name);
    }
    note_lost_tables(text, outline, sheet);
}

/// A section for a class, with nothing of its tariff left: OCR drops whole tables.
fn note_lost_tables(text: &Text, outline: &Outline, sheet: &mut Sheet) {
    for class in [Class::Slp, Class::Rlm] {
        let has_table = sheet.tables().any(|(_, slot, _)| (slot == Slot::Slp) == (class == Class::Slp));
        let announces = |line: &usize| {
            let heading = &text.lines[*line];
            let mut section =
                (line + 1..text.lines.len()).take_while(|next| outline.contexts[*next].section == *line);
            let refers_on = section.any(|next| {
                text.lines[next].is_prose
                    && text.lines[next].concepts.has(Concept::Reference)
                    && text.lines[next].concepts.has(Concept::Title)
            });
            heading.is_section_heading()
                && class_in(heading.concepts) == Some(class)
                && outline.contexts[*line].topic == Topic::Network
                && !refers_on
        };
        if let Some(line) = (0..text.lines.len()).find(|line| !has_table && announces(line)) {
            sheet.unread.push(text.doubt(DoubtKind::Table, text.lines[line].tokens.end - 1));
        }
    }
}
