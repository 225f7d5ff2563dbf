//! Makes one model of the files in which an operator publishes its tables and fees apart.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use serde::Serialize;

use super::contradictions::{self, only_class};
use super::entry::Entry;
use crate::diff::folded;
use crate::digest;
use crate::model::{Class, Doubt, DoubtKind, Fee, FeeKind, Rlm, Sheet, Slot, Table, Variant};

/// Where parts contradict each other, the first one's value is kept, and the model has an error.
/// A single part stays as it is, with its signature.
pub(crate) fn merge(parts: Vec<Entry>) -> Entry {
    let files = parts.iter().flat_map(|part| part.files.clone()).collect();
    let mut parts = distinct(parts);
    if parts.len() == 1 {
        return Entry { files, sheet: parts.remove(0).into_sheet() };
    }
    parts.iter_mut().for_each(name_places);
    give_classes(&mut parts);
    let conflicts = conflicts(&parts);
    let mut sheet = Sheet::default();
    for part in parts {
        add(&mut sheet, part.sheet);
    }
    sheet.unread.extend(conflicts);
    sheet.check();
    Entry { files, sheet }
}

impl Entry {
    /// The sheet, with places that say which file they are in.
    fn into_sheet(mut self) -> Sheet {
        name_places(&mut self);
        self.sheet
    }
}

/// Without copies, and without the sheets whose signed model is among the parts.
fn distinct(mut parts: Vec<Entry>) -> Vec<Entry> {
    if parts.len() > 1 {
        let reviews: Vec<_> = parts.iter().filter_map(|part| part.sheet.review.clone()).collect();
        let is_superseded = |part: &Entry| {
            let is_signed =
                |file: &super::entry::File| reviews.iter().any(|review| review.covers(&file.sha256));
            part.sheet.review.is_none() && part.files.iter().all(is_signed)
        };
        parts.retain(|part| !is_superseded(part));
        // What a person has signed wins a contradiction.
        parts.sort_by_key(|part| part.sheet.review.is_none());
        let mut seen = HashSet::new();
        parts.retain(|part| seen.insert(digest::of_tariff(&part.sheet)));
    }
    parts
}

fn name_places(part: &mut Entry) {
    let [file] = &part.files[..] else { return };
    let name: Arc<str> = file.name.as_str().into();
    let sheet = &mut part.sheet;
    sheet.visit_places(&mut |_, place| place.iter_mut().for_each(|place| place.file = Some(name.clone())));
    let repairs = sheet.source.repairs.iter_mut().map(|repair| &mut repair.place);
    for place in repairs.chain(sheet.findings.iter_mut().filter_map(|finding| finding.place.as_mut())) {
        place.file = Some(name.clone());
    }
}

/// An SLP file and an RLM file need not say whose meters they price. Where they differ, the merged model must.
fn give_classes(parts: &mut [Entry]) {
    let mut listed: HashMap<FeeKind, [Vec<Fee>; 2]> = HashMap::new();
    for part in parts.iter() {
        let Some(class) = only_class(&part.sheet) else { continue };
        for fee in part.sheet.meters.iter().filter(|fee| fee.class.is_none()) {
            listed.entry(fee.kind).or_default()[usize::from(class == Class::Rlm)].push(fee.clone());
        }
    }
    listed.retain(|_, [slp, rlm]| !slp.is_empty() && !rlm.is_empty() && slp != rlm);
    for part in parts {
        let class = only_class(&part.sheet);
        for fee in part.sheet.meters.iter_mut().filter(|fee| listed.contains_key(&fee.kind)) {
            fee.class = fee.class.or(class);
        }
    }
}

/// Each part's contradictions with the first earlier part that it has any with.
fn conflicts(parts: &[Entry]) -> Vec<Doubt> {
    let name = |part: &Entry, other: &Entry| match (part.files.first(), other.files.first()) {
        (Some(own), Some(other)) if own.short_name() != other.short_name() => own.short_name().to_owned(),
        _ => part.name(),
    };
    let mut doubts = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        let mut earlier =
            parts[..index].iter().map(|it| (it, contradictions::between(&it.sheet, &part.sheet)));
        let Some((first, found)) = earlier.find(|(_, found)| !found.is_empty()) else { continue };
        doubts.extend(found.into_iter().map(|contradiction| {
            let text = contradiction.words(&name(first, part), &name(part, first));
            Doubt::new(DoubtKind::Conflict, text, contradiction.place)
        }));
    }
    doubts
}

/// The part is taken apart by name, so that a new key of the model cannot be forgotten here.
fn add(sheet: &mut Sheet, part: Sheet) {
    let Sheet {
        schema_version: _,
        operator,
        operator_code,
        published_on,
        valid_from,
        valid_to,
        conflicting_dates,
        provisional,
        upstream_included,
        vat_percent,
        slp,
        rlm,
        variants,
        monthly_capacity,
        meters,
        devices,
        services,
        unpriced,
        concession_levy,
        special_charges,
        municipal_discount_percent,
        examples,
        unread,
        verification: _,
        findings: _,
        review: _,
        _provenance,
        source,
    } = part;
    if sheet.valid_from.is_none() {
        sheet.provisional |= provisional;
    }
    fill(&mut sheet.operator, operator);
    fill(&mut sheet.operator_code, operator_code);
    sheet.published_on = sheet.published_on.max(published_on);
    fill(&mut sheet.valid_from, valid_from);
    fill(&mut sheet.valid_to, valid_to);
    fill(&mut sheet.upstream_included, upstream_included);
    fill(&mut sheet.vat_percent, vat_percent);
    fill(&mut sheet.municipal_discount_percent, municipal_discount_percent);
    add_tables((&mut sheet.slp, &mut sheet.rlm), (slp, rlm));
    add_variants(&mut sheet.variants, variants);
    for (list, fees) in
        [(&mut sheet.meters, meters), (&mut sheet.devices, devices), (&mut sheet.services, services)]
    {
        extend(list, fees, |fee| (fee.describe(), fee.surcharge, fee.unit));
    }
    extend(&mut sheet.concession_levy, concession_levy, |it| {
        (
            it.class,
            it.area(),
            json(&(&it.variant, &it.postcodes, &it.municipality_keys, &it.kwh_above, &it.kwh_up_to)),
        )
    });
    extend(&mut sheet.monthly_capacity, monthly_capacity, json);
    extend(&mut sheet.unpriced, unpriced, json);
    extend(&mut sheet.special_charges, special_charges, json);
    extend(&mut sheet.conflicting_dates, conflicting_dates, json);
    extend(&mut sheet.examples, examples, |it| json(&(&it.variant, &it.kwh, &it.kw, &it.steps)));
    extend(&mut sheet.unread, unread, json);
    sheet.source.repairs.extend(source.repairs);
}

fn fill<T>(slot: &mut Option<T>, value: Option<T>) {
    *slot = slot.take().or(value);
}

fn add_tables(
    (slp, rlm): (&mut Option<Table>, &mut Rlm),
    (mut more_slp, mut more_rlm): (Option<Table>, Rlm),
) {
    for slot in Slot::ALL {
        fill(slot.of_mut(slp, rlm), slot.of_mut(&mut more_slp, &mut more_rlm).take());
    }
}

fn add_variants(variants: &mut Vec<Variant>, more: Vec<Variant>) {
    let known: HashMap<String, usize> =
        variants.iter().map(|variant| folded(&variant.name)).zip(0..).collect();
    for variant in more {
        match known.get(&folded(&variant.name)).and_then(|index| variants.get_mut(*index)) {
            Some(known) => add_tables((&mut known.slp, &mut known.rlm), (variant.slp, variant.rlm)),
            None => variants.push(variant),
        }
    }
}

/// Adds the entries that no earlier part has. What one part has twice stays twice, for the rules to see.
fn extend<T, K: Eq + std::hash::Hash>(list: &mut Vec<T>, more: Vec<T>, key: impl Fn(&T) -> K) {
    let known: HashSet<K> = list.iter().map(&key).collect();
    list.extend(more.into_iter().filter(|entry| known.is_empty() || !known.contains(&key(entry))));
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}
