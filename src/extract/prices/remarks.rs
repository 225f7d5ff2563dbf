//! Sentences that change what a table's fees mean: a price is for each reading, covers metering or devices, or has no VAT.

use std::ops::Range;

use super::fees::Listed;
use crate::document::{Block, Document, Text};
use crate::extract::facts::{INTERVALS, Source, kind_of, sentences};
use crate::model::{Class, FeeFamily, FeeKind, Reading, Unit};
use crate::token::{Concept, Concepts, WordClass, class_in, is_price};

pub(super) fn apply(document: &Document, fees: &mut [Listed]) {
    let text = &document.text;
    let mut counted: Vec<FeeKind> = Vec::new();
    for (index, block) in document.blocks.iter().enumerate() {
        let (Block::Paragraph(lines) | Block::Footnote(lines)) = block else { continue };
        for sentence in sentences(text, lines.clone()) {
            if text.tokens[sentence.clone()].iter().any(is_price) {
                continue;
            }
            counted.extend(counted_kinds(text, sentence.clone()));
            include_devices(text, sentence.clone(), index, fees);
            include_metering(text, sentence.clone(), fees);
            free_of_vat(text, sentence, fees);
        }
    }
    for at in 0..fees.len() {
        let own = &fees[at];
        let has_intervals = || {
            fees.iter().any(|other| {
                other.fee.kind == own.fee.kind
                    && other.fee.class != Some(Class::Rlm)
                    && other.fee.class == own.fee.class
                    && other
                        .fee
                        .reading
                        .is_some_and(|reading| reading > Reading::Yearly && reading < Reading::Daily)
            })
        };
        let is_once_a_year = matches!(own.fee.kind, FeeKind::Metering | FeeKind::Billing)
            && own.fee.unit == Unit::EurPerYear
            && own.fee.class != Some(Class::Rlm)
            && own.fee.reading.is_none_or(|reading| reading == Reading::Yearly);
        // `Messung je Vorgang … 6,72 €/a` is a year's one reading.
        let is_labelled = own.price.fact.labels.iter().any(|label| match label.source {
            Source::Footnote => {
                says_counted(label.sense.concepts) || label.sense.concepts.has(Concept::PerReading)
            }
            source => {
                (source.is_own() || source == Source::Corner)
                    && label.sense.concepts.has(Concept::PerOccasion)
                    && (own.fee.class.is_some() || own.fee.price.value < DEAREST_READING.into())
            }
        });
        let is_remarked = counted.contains(&own.fee.kind)
            && (own.fee.class.is_some() || own.fee.price.value < DEAREST_READING.into());
        if is_once_a_year && !own.fee.surcharge && (is_labelled || is_remarked) && !has_intervals() {
            fees[at].fee.unit = Unit::Eur;
        }
        let fee = &mut fees[at].fee;
        if fee.unit == Unit::Eur && fee.reading == Some(Reading::Yearly) {
            fee.reading = None;
        }
    }
}

/// A fee for all customers that is dearer than this many euros is no price for one reading.
const DEAREST_READING: u32 = 50;

fn says_counted(concepts: Concepts) -> bool {
    let is_more_often = concepts.has_any(&INTERVALS[1..4]) || concepts.has(Concept::WithinYear);
    concepts.has(Concept::Multiplied) || is_more_often && concepts.has(Concept::PerOccasion)
}

/// `Bei monatlicher Ablesung fällt das Messentgelt je Ablesung an.`
fn counted_kinds(text: &Text, sentence: Range<usize>) -> Vec<FeeKind> {
    let concepts = text.concepts(sentence);
    let is_said =
        says_counted(concepts) || concepts.has(Concept::PerReading) && concepts.has(Concept::Charge);
    let is_metering = concepts.has_any(&[Concept::Metering, Concept::PerReading]);
    [(is_metering, FeeKind::Metering), (concepts.has(Concept::Billing), FeeKind::Billing)]
        .into_iter()
        .filter_map(|(is_named, kind)| (is_said && is_named).then_some(kind))
        .collect()
}

/// `Mengenumwerter und Modem sind im Entgelt enthalten`, where the sheet has no price for them.
fn include_devices(text: &Text, sentence: Range<usize>, block: usize, fees: &mut [Listed]) {
    let tokens = &text.tokens[sentence.clone()];
    let is_included = tokens.iter().any(|token| token.is(WordClass::Containing))
        && !tokens.iter().any(|token| token.is(WordClass::Negation) || token.has(Concept::Surcharge));
    let is_unpriced = |kind: &FeeKind| {
        kind.family() == FeeFamily::Device
            && !kind.is_other()
            && fees.iter().all(|other| other.fee.kind != *kind)
    };
    let mut devices: Vec<FeeKind> =
        tokens.iter().filter(|_| is_included).filter_map(kind_of).filter(is_unpriced).collect();
    devices.sort();
    devices.dedup();
    let class = class_in(text.concepts(sentence));
    let is_operation = |listed: &Listed| {
        matches!(listed.fee.kind, FeeKind::MeterOperation | FeeKind::MeterOperationAndMetering)
    };
    let table = fees
        .iter()
        .filter(|listed| is_operation(listed) && listed.price.fact.block < block)
        .map(|listed| listed.price.fact.block)
        .max();
    let class = class.or(fees
        .iter()
        .any(|it| Some(it.price.fact.block) == table && it.fee.class == Some(Class::Rlm))
        .then_some(Class::Rlm));
    for listed in fees
        .iter_mut()
        .filter(|listed| !devices.is_empty() && is_operation(listed) && listed.fee.includes.is_empty())
    {
        if class.map_or(Some(listed.price.fact.block) == table, |class| listed.fee.class == Some(class)) {
            listed.fee.includes.clone_from(&devices);
        }
    }
}

/// `Der Zählerpreis deckt auch die Messung ab`, where the sheet has no price for metering.
fn include_metering(text: &Text, sentence: Range<usize>, fees: &mut [Listed]) {
    let tokens = &text.tokens[sentence.clone()];
    let concepts = text.concepts(sentence);
    let is_included = tokens.iter().any(|token| token.is(WordClass::Containing))
        && !tokens.iter().any(|token| token.is_any(&[WordClass::Negation, WordClass::Apart]))
        && !concepts.has(Concept::Excluding)
        && concepts.has(Concept::MeterOperation)
        && concepts.has_any(&[Concept::Metering, Concept::MeterOperationAndMetering]);
    if !is_included || fees.iter().any(|listed| listed.fee.kind == FeeKind::Metering && !listed.fee.surcharge)
    {
        return;
    }
    let class = class_in(concepts);
    for Listed { fee, .. } in fees {
        if fee.kind == FeeKind::MeterOperation && !fee.surcharge && (class.is_none() || fee.class == class) {
            fee.kind = FeeKind::MeterOperationAndMetering;
        }
    }
}

/// `Die Sperrung unterliegt nicht der Umsatzsteuer.`
fn free_of_vat(text: &Text, sentence: Range<usize>, fees: &mut [Listed]) {
    let Some(free) = sentence.clone().find(|at| text.tokens[*at].has(Concept::VatFree)) else { return };
    let parts = |at: &usize| text.tokens[*at].is_sign(";") || text.tokens[*at].is_sign(",") && *at > free;
    let clause = (sentence.start..free).rfind(parts).unwrap_or(sentence.start)
        ..(free..sentence.end).find(parts).unwrap_or(sentence.end);
    let kinds: Vec<FeeKind> = text.tokens[clause]
        .iter()
        .filter_map(kind_of)
        .filter(|kind| kind.family() == FeeFamily::Service && !kind.is_other())
        .collect();
    for listed in fees.iter_mut().filter(|listed| kinds.contains(&listed.fee.kind) && !listed.fee.net_derived)
    {
        listed.fee.vat_free |= listed.fee.gross.is_none();
    }
}
