//! What a table's caption and figures say about its slot, sub-network and upstream networks.

use std::ops::Range;

use rust_decimal::Decimal;

use super::placed::{Placed, Upstream};
use crate::document::Text;
use crate::extract::arithmetic::is_all_nines;
use crate::extract::outline::Outline;
use crate::extract::statements::includes_upstream;
use crate::extract::tiers::Draft;
use crate::model::{Class, Slot, Unit};
use crate::token::{Concept, class_in, concepts_in};

const MOST_LEAD_LINES: usize = 20;

/// The first line that introduces a table: its heading, if no other table lies between.
pub(super) fn caption_start(text: &Text, outline: &Outline, draft: &Draft, previous_end: usize) -> usize {
    let heading = outline.contexts[draft.header_start.saturating_sub(1)].heading.min(draft.header_start);
    let has_heading =
        (draft.header_start..draft.lines.start).any(|line| text.lines[line].is_section_heading());
    if has_heading { draft.header_start } else { heading.max(previous_end).min(draft.header_start) }
}

/// `lead` are the lines between the table before and the caption.
pub(super) fn place(
    text: &Text,
    outline: &Outline,
    draft: Draft,
    lead: Range<usize>,
    caption: Range<usize>,
    placed: &mut Vec<Placed>,
) {
    let context = outline.contexts[draft.lines.start];
    let slot = slot_of(text, outline, &draft, &caption);
    let section =
        (context.section > 0).then_some(context.section).filter(|section| !caption.contains(section));
    let is_qualifier = |line: &usize| {
        let mut mentions =
            text.lines[*line].tokens.clone().filter(|at| text.tokens[*at].has(Concept::Upstream));
        text.lines[*line].may_be_heading() && mentions.any(|at| includes_upstream(text, at).is_some())
    };
    let is_own = |line: &usize| *line >= context.section && !text.lines[*line].concepts.has(Concept::Example);
    let qualifier = lead.rev().take(MOST_LEAD_LINES).take_while(is_own).find(is_qualifier);
    let titles: Vec<usize> = caption
        .clone()
        .chain(qualifier)
        .chain(section)
        .chain(context.qualifier)
        .filter(|line| !text.lines[*line].is_prose)
        .collect();
    let spell = |line: &usize| text.spell(text.lines[*line].tokens.clone());
    let mention = titles
        .iter()
        .flat_map(|line| text.lines[*line].tokens.clone())
        .find(|token| text.tokens[*token].has(Concept::Upstream));
    let has_parts =
        draft.table.tiers.iter().any(|tier| tier.price_own.is_some() || tier.price_upstream.is_some());
    let upstream = match mention.map(|token| includes_upstream(text, token)) {
        _ if has_parts => Upstream::Included,
        Some(Some(true)) => Upstream::Included,
        Some(Some(false)) => Upstream::Excluded,
        Some(None) => Upstream::Only,
        None => Upstream::Unsaid,
    };
    let is_monthly = draft.table.units.price == Unit::EurPerKwMonth;
    let alternative = titles
        .iter()
        .find(|line| {
            draft.alternatives.is_empty()
                && text.lines[**line].concepts.has_any(&[Concept::Alternative, Concept::Discount])
        })
        .map(spell);
    let alternative = alternative.or(is_monthly.then(|| "Monatsleistungspreis".to_owned()));
    let caption =
        titles.iter().find(|line| text.lines[**line].may_be_heading()).map(spell).unwrap_or_default();
    let area = context.area.map(|area| outline.areas[area].clone());
    let line = draft.lines.start;
    // Of columns for several years, the latest is the sheet's.
    let year = |name: &str| {
        name.split(|c: char| !c.is_ascii_digit())
            .rfind(|digits| digits.len() == 4 && digits.starts_with("20"))
            .map(str::to_owned)
    };
    let latest = draft
        .name
        .iter()
        .chain(draft.alternatives.iter().map(|(name, _)| name))
        .map(|name| year(name))
        .collect::<Option<Vec<String>>>()
        .and_then(|years| years.into_iter().max());
    for (name, table) in [(draft.name, draft.table)]
        .into_iter()
        .chain(draft.alternatives.into_iter().map(|(name, table)| (Some(name), table)))
    {
        let name = name.filter(|name| !name.is_empty());
        let words = concepts_in(name.as_deref().unwrap_or_default(), text.vocabulary);
        let (area, alternative, slot) = match class_in(words) {
            Some(class) if slot != Slot::RlmCapacity => (
                area.clone(),
                alternative.clone(),
                if class == Class::Slp { Slot::Slp } else { Slot::RlmEnergy },
            ),
            _ if latest.is_some() && name.as_deref().and_then(year) == latest => {
                (area.clone(), alternative.clone(), slot)
            }
            _ if name.as_deref().and_then(year).is_some()
                || words.has_any(&[Concept::Alternative, Concept::Discount]) =>
            {
                (area.clone(), name, slot)
            }
            _ => (name.or(area.clone()), alternative.clone(), slot),
        };
        placed.push(Placed { slot, table, line, area, alternative, upstream, caption: caption.clone() });
    }
}

/// Headings may have ended unannounced, so the size of the tiers has a say too.
fn slot_of(text: &Text, outline: &Outline, draft: &Draft, caption: &Range<usize>) -> Slot {
    let table = &draft.table;
    if table.units.quantity == Unit::Kw {
        return Slot::RlmCapacity;
    }
    let sign = |class: Option<Class>| class.map_or(0, |class| if class == Class::Slp { 1 } else { -1 });
    let stated = caption.clone().rev().find_map(|line| class_in(text.lines[line].concepts));
    let mut points = 2 * sign(class_in(draft.concepts))
        + 2 * sign(stated)
        + 2 * sign(outline.contexts[draft.lines.start].class);
    let bounds = || {
        table
            .tiers
            .iter()
            .filter_map(|tier| Some(tier.up_to.as_ref()?.value))
            .filter(|bound| !is_all_nines(*bound))
    };
    let (first, top) = match &table.sigmoid {
        Some(sigmoid) => (sigmoid.b.value, sigmoid.b.value),
        None => (bounds().next().unwrap_or_default(), bounds().next_back().unwrap_or_default()),
    };
    let weight = if table.sigmoid.is_some() { 1 } else { 2 };
    points +=
        weight * (i32::from(first < Decimal::from(100_000)) - i32::from(first >= Decimal::from(500_000)));
    points +=
        weight * (i32::from(top < Decimal::from(1_500_000)) - i32::from(top > Decimal::from(2_500_000)));
    points += i32::from(
        table
            .tiers
            .last()
            .is_some_and(|tier| tier.price.value * table.units.price.factor() > Decimal::new(8, 3)),
    );
    // No RLM tariff starts with a household's quantity and has no price above the limit for SLP.
    let is_closed =
        table.tiers.last().is_some_and(|last| last.up_to.as_ref().is_some_and(|end| end.value == top));
    points += 3 * i32::from(is_closed && first < Decimal::from(100_000) && top == Decimal::from(1_500_000));
    if points > 0 { Slot::Slp } else { Slot::RlmEnergy }
}
