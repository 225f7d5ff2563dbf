//! Compares fees by whom they apply to, so that regrouped meter sizes are no change in themselves.

use std::collections::{BTreeSet, HashMap};

use rust_decimal::Decimal;

use super::change::{Changes, Measure, listed};
use super::matching::{self, SAME_THING, VariantPair, folded, similarity};
use crate::model::{Class, Fee, FeeKind, MeterSizes, Reading, Sheet, Unit, key_of};

/// Customers, by class and meter size.
type Customers = BTreeSet<(Class, Decimal)>;

struct ListedFee<'a> {
    path: String,
    fee: &'a Fee,
    /// The variant's name in the new sheet.
    variant: Option<&'a str>,
    customers: Customers,
}

pub(super) fn compare(old: &Sheet, new: &Sheet, variants: &[VariantPair<'_>], changes: &mut Changes) {
    let renamed = variants.iter().filter_map(|(old, new)| Some((&*(*old)?.1.name, &*(*new)?.1.name)));
    let (mut old, new) = (entries(old), entries(new));
    let renamed: HashMap<&str, &str> = renamed.collect();
    for entry in &mut old {
        entry.variant = entry.variant.map(|name| renamed.get(name).copied().unwrap_or(name));
    }
    let unmatched = |entries: &[ListedFee<'_>]| entries.iter().map(|entry| entry.customers.clone()).collect();
    let (mut removed, mut added): (Vec<Customers>, Vec<Customers>) = (unmatched(&old), unmatched(&new));
    let mut matched = Vec::new();
    let key = |entry: &ListedFee<'_>| (entry.fee.describe(), entry.fee.surcharge, entry.fee.unit);
    for (left, right) in matching::candidates(&old, &new, key, likeness) {
        let shared = &removed[left] & &added[right];
        if !shared.is_empty() {
            removed[left] = &removed[left] - &shared;
            added[right] = &added[right] - &shared;
            matched.push((right, left, shared));
        }
    }
    matched.sort();
    for (right, left, shared) in &matched {
        compare_pair(&old[*left], &new[*right], shared, changes);
    }
    for (entry, customers) in new.iter().zip(&added) {
        for label in labels(entry, customers) {
            changes.number(&entry.path, &label, None, Some(price(entry.fee)));
        }
    }
    for (entry, customers) in old.iter().zip(&removed) {
        for label in labels(entry, customers) {
            changes.number(&entry.path, &label, Some(price(entry.fee)), None);
            // Billing fees were abolished.
            if entry.fee.kind != FeeKind::Billing {
                changes.mark_vanished();
            }
        }
    }
}

fn entries(sheet: &Sheet) -> Vec<ListedFee<'_>> {
    let lists = sheet.fee_lists().into_iter().flat_map(|(name, fees)| {
        fees.iter().enumerate().map(move |(index, fee)| ListedFee {
            path: format!("{name}[{index}]"),
            fee,
            variant: fee.variant.as_deref(),
            customers: customers(fee),
        })
    });
    let mut ranges: HashMap<_, Vec<&Fee>> = HashMap::new();
    for fee in sheet.fees().filter(|fee| unmade_size(fee).is_none()) {
        ranges.entry(terms(fee)).or_default().push(fee);
    }
    // A row for a size that is not made says nothing new inside a range at the same price.
    let restates_range = |fee: &Fee| {
        unmade_size(fee).is_some_and(|size| {
            let mut ranges = ranges.get(&terms(fee)).into_iter().flatten();
            ranges.any(|other| other.sizes.as_ref().is_none_or(|range| range.contains(size)))
        })
    };
    lists.filter(|entry| !restates_range(entry.fee)).collect()
}

/// Everything about a fee but its sizes and its label.
fn terms(fee: &Fee) -> impl Eq + std::hash::Hash + use<> {
    let more = (fee.variant.clone(), fee.pressure, fee.conditions.clone(), fee.includes.clone());
    (fee.kind, fee.class, fee.meter_type, fee.reading, fee.price.value, fee.unit, more)
}

/// The size of a row for a single size that is not made, like G200.
fn unmade_size(fee: &Fee) -> Option<Decimal> {
    let Some(MeterSizes { from: Some(size), up_to: Some(last), .. }) = &fee.sizes else { return None };
    (size == last && !MeterSizes::is_standard(size.value)).then_some(size.value)
}

fn customers(fee: &Fee) -> Customers {
    let range = fee.sizes.clone().unwrap_or_default();
    let mut sizes: Vec<Decimal> = MeterSizes::standard().filter(|size| range.contains(*size)).collect();
    if sizes.is_empty() {
        sizes.extend(range.bounds().map(|bound| bound.value));
    }
    let classes =
        [Class::Slp, Class::Rlm].into_iter().filter(|class| fee.class.is_none_or(|own| own == *class));
    classes.flat_map(|class| sizes.iter().map(move |size| (class, *size))).collect()
}

/// Yearly reading is what an SLP fee without an interval means.
fn reading(fee: &Fee) -> Option<Reading> {
    fee.reading.filter(|reading| *reading != Reading::Yearly)
}

fn likeness(old: &ListedFee<'_>, new: &ListedFee<'_>) -> Option<f64> {
    /// 1 if two conditions are the same, 0 if only one is stated, and nothing if they exclude each other.
    fn agreement<T: PartialEq>(old: Option<T>, new: Option<T>) -> Option<f64> {
        if old == new { Some(1.0) } else { (old.is_none() || new.is_none()).then_some(0.0) }
    }
    let (before, after) = (old.fee, new.fee);
    let essence =
        |entry: &ListedFee<'_>| (entry.fee.kind, entry.fee.surcharge, entry.fee.unit == Unit::Percent);
    if essence(old) != essence(new) || old.variant != new.variant || old.customers.is_disjoint(&new.customers)
    {
        return None;
    }
    let bundle = |fee: &Fee| BTreeSet::from_iter(fee.includes.clone());
    let printed = match (listed(&before.conditions), listed(&after.conditions)) {
        (Some(old), Some(new)) => Some(similarity(&old, &new)).filter(|score| *score >= SAME_THING),
        (old, new) => agreement(old, new),
    };
    let conditions = agreement(before.meter_type, after.meter_type)?
        + agreement(reading(before), reading(after))?
        + agreement(before.pressure, after.pressure)?
        + f64::from(bundle(before) == bundle(after))
        + printed?;
    let wording = similarity(before.label.as_deref().unwrap_or(""), after.label.as_deref().unwrap_or(""));
    if wording < SAME_THING && matches!(after.kind, FeeKind::OtherDevice | FeeKind::OtherService) {
        return None;
    }
    let tie_breaks = [old.customers == new.customers, before.unit == after.unit, before.price == after.price];
    Some(2.0 * conditions + wording + tie_breaks.map(f64::from).iter().sum::<f64>() / 10.0)
}

fn price(fee: &Fee) -> Measure {
    (fee.price.value, Some(fee.unit))
}

fn compare_pair(old: &ListedFee<'_>, new: &ListedFee<'_>, shared: &Customers, changes: &mut Changes) {
    let (before, after) = (old.fee, new.fee);
    let at = |key: &str| format!("{}.{key}", new.path);
    let is_periodic = |unit: Unit| unit.is_money() && unit != Unit::Eur;
    let converts = is_periodic(before.unit) && is_periodic(after.unit);
    let old_unit = Some(if converts { before.unit } else { after.unit });
    for label in labels(new, shared) {
        let [old_type, new_type] = [before, after].map(|fee| fee.meter_type.as_ref().map(key_of));
        changes.text(&at("meter_type"), &format!("{label}: meter type"), old_type, new_type);
        let [old_reading, new_reading] = [before, after].map(|fee| reading(fee).as_ref().map(key_of));
        changes.text(&at("reading"), &format!("{label}: reading"), old_reading, new_reading);
        compare_terms(before, after, &new.path, &label, changes);
        if !converts {
            changes.text(&at("unit"), &format!("{label}: unit"), Some(before.unit), Some(after.unit));
        }
        changes.price("fees", &at("price"), &label, Some((before.price.value, old_unit)), Some(price(after)));
        let gross = |fee: &Fee, unit| fee.gross.as_ref().map(|gross| (gross.value, unit));
        changes.restated(
            &at("gross"),
            &format!("{label}: gross"),
            gross(before, old_unit),
            gross(after, Some(after.unit)),
        );
    }
}

fn compare_terms(before: &Fee, after: &Fee, path: &str, label: &str, changes: &mut Changes) {
    let mut note = |key: &str, words: &str, pick: &dyn Fn(&Fee) -> Option<String>| {
        changes.text(&format!("{path}.{key}"), &format!("{label}: {words}"), pick(before), pick(after));
    };
    note("pressure", "pressure level", &|fee| fee.pressure.as_ref().map(key_of));
    note("includes", "includes", &|fee| listed(&fee.includes.iter().map(key_of).collect::<Vec<String>>()));
    note("vat_free", "free of VAT", &|fee| Some(fee.vat_free.to_string()));
    if !(states_conditions_of(before, after) && states_conditions_of(after, before)) {
        note("conditions", "conditions", &|fee| listed(&fee.conditions));
    }
    let [old, new] = [before, after].map(|fee| fee.article.as_ref());
    changes.identifier(&format!("{path}.article"), &format!("{label}: article number"), old, new);
}

/// Whether a fee has each of another's conditions, as one of its own or in its label.
fn states_conditions_of(fee: &Fee, other: &Fee) -> bool {
    let label = folded(fee.label.as_deref().unwrap_or_default());
    let own: BTreeSet<String> = fee.conditions.iter().map(|words| folded(words)).collect();
    other
        .conditions
        .iter()
        .map(|words| folded(words))
        .all(|words| own.contains(&words) || label.contains(&words))
}

/// The fee in words, narrowed to some of its customers: one label for each unbroken run of sizes.
fn labels(entry: &ListedFee<'_>, customers: &Customers) -> Vec<String> {
    let sizes_of = |customers: &Customers, class| -> Vec<Decimal> {
        customers.iter().filter(|(own, _)| *own == class).map(|(_, size)| *size).collect()
    };
    let is_for_both = sizes_of(customers, Class::Slp) == sizes_of(customers, Class::Rlm);
    let classes: &[Class] = if is_for_both { &[Class::Slp] } else { &[Class::Slp, Class::Rlm] };
    let mut labels = Vec::new();
    for &class in classes {
        let all = sizes_of(&entry.customers, class);
        for run in all.split(|size| !customers.contains(&(class, *size))) {
            let (Some(first), Some(last)) = (run.first(), run.last()) else { continue };
            let mut fee = Fee { class: (!is_for_both).then_some(class), ..entry.fee.clone() };
            if run.len() < all.len() {
                let (from, up_to) = (Some((*first).into()), Some((*last).into()));
                fee.sizes = Some(MeterSizes { from, up_to, ..MeterSizes::default() });
            }
            labels.push(if fee.surcharge {
                format!("surcharge: {}", fee.describe())
            } else {
                fee.describe()
            });
        }
    }
    labels
}
