//! What the headings above each line say about it.

use std::ops::Range;

use crate::document::{Block, Document, Text};
use crate::model::Class;
use crate::token::{Concept, Concepts, Kind, METER_CONCEPTS, WordClass, class_in, is_name};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) enum Topic {
    #[default]
    Unknown,
    Network,
    Meters,
    Services,
    Levy,
    SpecialCharges,
    Discount,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Context {
    pub topic: Topic,
    /// The class that a heading last named. It may have ended unannounced.
    pub class: Option<Class>,
    /// An index into `Outline::areas`.
    pub area: Option<usize>,
    /// The line of a heading that sets these prices apart: without upstream networks, interruptible.
    pub qualifier: Option<usize>,
    /// The line of the last heading of any kind.
    pub heading: usize,
    /// The line of the last numbered or marked heading.
    pub section: usize,
}

pub(super) struct Outline {
    pub contexts: Vec<Context>,
    /// The names of sub-networks.
    pub areas: Vec<String>,
}

const SERVICE_CONCEPTS: [Concept; 5] = [
    Concept::Service,
    Concept::Disconnection,
    Concept::Reconnection,
    Concept::LatePayment,
    Concept::ExtraReading,
];

pub(super) fn topic_of(concepts: Concepts) -> Option<Topic> {
    let is_tariff = concepts.has_any(&[Concept::Energy, Concept::Capacity, Concept::Base, Concept::Sigmoid]);
    [
        (concepts.has(Concept::SpecialCharge), Topic::SpecialCharges),
        (concepts.has(Concept::Levy) && !concepts.has(Concept::Discount), Topic::Levy),
        (concepts.has(Concept::Levy), Topic::Discount),
        (concepts.has_any(&METER_CONCEPTS) && !concepts.has(Concept::Base), Topic::Meters),
        (concepts.has_any(&SERVICE_CONCEPTS), Topic::Services),
        (concepts.has(Concept::Discount), Topic::Discount),
        (is_tariff || concepts.has(Concept::Title) && concepts.has(Concept::Total), Topic::Network),
    ]
    .into_iter()
    .find_map(|(applies, topic)| applies.then_some(topic))
}

impl Outline {
    pub fn of(document: &Document) -> Outline {
        let text = &document.text;
        let level = |line: usize| match document.blocks[document.block_at(line)] {
            Block::Heading { level, .. } => level,
            _ => None,
        };
        let mut outline = Outline { contexts: Vec::with_capacity(text.lines.len()), areas: Vec::new() };
        // Each numbered heading that is still open, with the context it set.
        let mut open: Vec<(usize, Context)> = Vec::new();
        let mut context = Context::default();
        let (mut area_depth, mut area_has_prices) = (None, false);
        let mut is_flat = false;
        for (index, line) in text.lines.iter().enumerate() {
            area_has_prices |= line.prices > 0;
            if line.may_be_heading() && !line.concepts.has(Concept::Imprint) {
                let depth = level(index);
                if let Some(depth) = depth {
                    open.retain(|(other, _)| *other < depth);
                    context.topic = open.last().map_or(Topic::Unknown, |(_, parent)| parent.topic);
                    // Where the numbering is flat, a sub-network's tariffs stand at its own depth.
                    is_flat |= area_depth == Some(depth) && !area_has_prices;
                    let is_tariff = topic_of(line.concepts)
                        .map_or(class_in(line.concepts).is_some(), |topic| topic == Topic::Network);
                    context.qualifier = open.last().and_then(|(_, parent)| parent.qualifier);
                    if area_depth
                        .is_some_and(|other| depth < other || depth == other && !(is_flat && is_tariff))
                    {
                        (context.area, area_depth) = (None, None);
                    }
                }
                // `Messstellenbetrieb` above `mit Leistungsmessung` keeps its topic, but a levy ends there.
                let class = class_in(line.concepts);
                let fallback = if class.is_some() && context.topic != Topic::Meters {
                    Topic::Network
                } else {
                    context.topic
                };
                let is_label = line.depth.is_none() && !line.is_marked_heading && !line.gap_above;
                context.topic = match (topic_of(line.concepts), context.topic) {
                    (Some(Topic::Network) | None, Topic::Levy | Topic::SpecialCharges)
                        if is_label && class.is_none() =>
                    {
                        context.topic
                    }
                    (topic, _) => topic.unwrap_or(fallback),
                };
                let names_both = line.concepts.has(Concept::Slp) && line.concepts.has(Concept::Rlm);
                context.class = if names_both { None } else { class.or(context.class) };
                if let Some(name) = area_name(text, line.tokens.clone()) {
                    (context.area, area_depth) = (Some(outline.area(name)), depth);
                    area_has_prices = false;
                }
                if line.is_section_heading()
                    && line.concepts.has_any(&[Concept::Upstream, Concept::Alternative])
                {
                    context.qualifier = Some(index);
                }
                context.heading = index;
                if line.is_section_heading() {
                    context.section = index;
                }
                open.extend(depth.map(|depth| (depth, context)));
            } else if !line.is_prose && line.prices == 0 {
                context.topic =
                    topic_of(line.concepts).filter(|topic| *topic == Topic::Levy).unwrap_or(context.topic);
            }
            outline.contexts.push(context);
        }
        outline
    }

    fn area(&mut self, name: String) -> usize {
        const MOST_AREAS: usize = 200;
        let proper = |name: &str| name.split_once(' ').map_or(String::new(), |(_, rest)| rest.to_lowercase());
        let wanted = proper(&name);
        let same = |other: &String| {
            let other = proper(other);
            other == wanted
                || other.starts_with(&format!("{wanted} ("))
                || wanted.starts_with(&format!("{other} ("))
        };
        self.areas.iter().position(same).unwrap_or_else(|| {
            self.areas.truncate(MOST_AREAS - 1);
            self.areas.push(name);
            self.areas.len() - 1
        })
    }
}

/// `Netzgebiet Nord`, `Teilnetz 2 (Oberdorf)`
pub(super) fn area_name(text: &Text, tokens: Range<usize>) -> Option<String> {
    let is_part = |index: usize| {
        let token = &text.tokens[index];
        // In a sheet without line breaks, `Kunden ohne Leistungsmessung` may come next.
        let is_customers = token.is(WordClass::Customers);
        is_name(token) && !is_customers
            || token.has(Concept::Municipality)
            || matches!(token.kind, Kind::Number(value, None) if value.scale() == 0 && value < 20.into())
            || token.has(Concept::Gas) && text.tokens[index - 1].word().is_some_and(|word| word.hyphen)
    };
    tokens.clone().filter(|index| text.tokens[*index].has(Concept::Subnetwork)).find_map(|start| {
        let same_cell = |index: &usize| text.tokens[*index].is_in_cell_of(&text.tokens[start]);
        let is_joint = |index: usize| {
            text.tokens[index].is_sign("/,(\"")
                || index == start + 1 && text.tokens[index].is_sign(":")
                || text.tokens[index].is_any(&[WordClass::Conjunction, WordClass::PlaceJoint])
        };
        let run = (start + 1..tokens.end)
            .take_while(|index| same_cell(index) && (is_part(*index) || is_joint(*index)));
        let last = run.filter(|index| is_part(*index)).last()?;
        let is_company =
            text.tokens[start..tokens.end.min(last + 2)].iter().any(|token| token.has(Concept::LegalForm));
        let name = text.spell((start..=last).filter(|index| !text.tokens[*index].is_sign(":\"")));
        let closing = if name.matches('(').count() > name.matches(')').count() { ")" } else { "" };
        (!is_company && !text.tokens[start + 1].is_any(&[WordClass::Conjunction, WordClass::PlaceJoint]))
            .then(|| name + closing)
    })
}
