//! Where two files of one operator give different prices for the same thing.

use std::collections::{BTreeSet, HashMap};

use rust_decimal::Decimal;

use crate::diff::{self, SAME_NAME, folded, similarity};
use crate::model::{Class, Fee, FeeFamily, MeterSizes, Place, Reading, Sheet, Slot, Table, Unit, german};
use crate::{Change, model};

pub(super) struct Contradiction {
    what: String,
    first: String,
    pub second: String,
    /// In the second file.
    pub place: Option<Place>,
}

impl Contradiction {
    pub fn words(&self, first_file: &str, second_file: &str) -> String {
        format!("{}: {} in {first_file}, but {} in {second_file}", self.what, self.first, self.second)
    }

    fn of_change(change: &Change, place: Option<Place>) -> Contradiction {
        let value = |value: &Option<String>| match value.as_deref().map(|text| (text, text.parse())) {
            Some((_, Ok(number))) if change.is_about_numbers() => amount(number, change.unit),
            Some((text, _)) => text.to_owned(),
            None => "nothing".into(),
        };
        Contradiction {
            what: change.label.clone(),
            first: value(&change.old),
            second: value(&change.new),
            place,
        }
    }
}

fn amount(value: Decimal, unit: Option<Unit>) -> String {
    unit.map_or(german(value), |unit| format!("{} {unit}", german(value)))
}

/// What only one of them prices is no contradiction. A table gives one at most.
pub(super) fn between(first: &Sheet, second: &Sheet) -> Vec<Contradiction> {
    let mut found = statements(first, second);
    let key = |variant: Option<&model::Variant>, slot| (variant.map(|it| folded(&it.name)), slot as u8);
    let tables: HashMap<_, &Table> =
        first.tables().map(|(variant, slot, it)| (key(variant, slot), it)).collect();
    for (variant, slot, table) in second.tables() {
        let Some(earlier) = tables.get(&key(variant, slot)) else { continue };
        let label = variant.map_or(slot.to_string(), |variant| format!("{}, {slot}", variant.name));
        let changes = diff::table_changes(label, earlier, table);
        found.extend(changes.first().map(|change| Contradiction::of_change(change, place_in(table, change))));
    }
    found.extend(fees(first, second));
    found.extend(diff::repriced_rates(first, second).iter().map(|change| {
        let mut rates = second.concession_levy.iter().enumerate();
        let rate = rates.find(|(index, _)| change.path == format!("concession_levy[{index}].price"));
        Contradiction::of_change(change, rate.and_then(|(_, rate)| rate.price.place.clone()))
    }));
    found
}

fn place_in(table: &Table, change: &Change) -> Option<Place> {
    let (index, key) = change.path.strip_prefix(".tiers[")?.split_once("].")?;
    let mut tier = table.tiers.get(index.parse::<usize>().ok()?)?.clone();
    tier.figures_mut().into_iter().find(|(name, _)| *name == key)?.1?.place.clone()
}

fn statements(first: &Sheet, second: &Sheet) -> Vec<Contradiction> {
    let stated = |sheet: &Sheet| {
        let percent = |rate: &model::Figure| amount(rate.value.normalize(), Some(Unit::Percent));
        [
            ("VAT", sheet.vat_percent.as_ref().map(percent)),
            ("municipal discount", sheet.municipal_discount_percent.as_ref().map(percent)),
            ("upstream networks included", sheet.upstream_included.map(|included| included.to_string())),
            ("valid to", sheet.valid_to.map(|date| date.to_string())),
        ]
    };
    let pairs = stated(first).into_iter().zip(stated(second));
    let both = pairs.filter_map(|((what, first), (_, second))| {
        Some(Contradiction { what: what.into(), first: first?, second: second?, place: None })
    });
    both.filter(|pair| pair.first != pair.second).collect()
}

/// The class of a file that has tables for one class only.
pub(super) fn only_class(sheet: &Sheet) -> Option<Class> {
    let classes = sheet.tables().map(|(_, slot, _)| if slot == Slot::Slp { Class::Slp } else { Class::Rlm });
    let classes: BTreeSet<Class> = classes.collect();
    classes.first().copied().filter(|_| classes.len() == 1)
}

fn fees(first: &Sheet, second: &Sheet) -> Vec<Contradiction> {
    let mut by_terms: HashMap<_, Vec<&Fee>> = HashMap::new();
    for fee in first.fees() {
        by_terms.entry(terms(fee)).or_default().push(fee);
    }
    // An SLP file and an RLM file each mean their own customers' meters.
    let are_for_two_classes =
        only_class(first).zip(only_class(second)).is_some_and(|(one, other)| one != other);
    let contradiction = |fee: &Fee| {
        let is_own = |other: &Fee| {
            are_for_two_classes
                && fee.kind.family() == FeeFamily::Meter
                && fee.class.or(other.class).is_none()
        };
        let rivals =
            by_terms.get(&terms(fee))?.iter().filter(|other| are_rivals(other, fee) && !is_own(other));
        let other =
            rivals.clone().next().filter(|_| !rivals.clone().any(|other| costs_the_same(other, fee)))?;
        let [first, second] = [*other, fee].map(|fee| amount(fee.price.value, Some(fee.unit)));
        Some(Contradiction { what: fee.describe(), first, second, place: fee.price.place.clone() })
    };
    second.fees().filter_map(contradiction).collect()
}

/// The conditions that two fees must share to be for the same thing.
fn terms(fee: &Fee) -> impl Eq + std::hash::Hash + use<> {
    let conditions: BTreeSet<String> = fee.conditions.iter().map(|words| folded(words)).collect();
    let reading = fee.reading.filter(|reading| *reading != Reading::Yearly);
    let bundle = BTreeSet::from_iter(fee.includes.clone());
    let variant = fee.variant.as_deref().map(folded);
    (fee.kind, fee.surcharge, fee.unit == Unit::Eur, variant, reading, fee.pressure, conditions, bundle)
}

/// Whether some customer would have to pay both.
fn are_rivals(one: &Fee, other: &Fee) -> bool {
    fn meet<T: PartialEq>(one: Option<T>, other: Option<T>) -> bool {
        one.is_none() || other.is_none() || one == other
    }
    let has = |fee: &Fee, size| fee.sizes.as_ref().is_none_or(|sizes| sizes.contains(size));
    let labels = one.label.as_deref().zip(other.label.as_deref());
    meet(one.class, other.class)
        && meet(one.meter_type, other.meter_type)
        && (one.sizes == other.sizes || MeterSizes::standard().any(|size| has(one, size) && has(other, size)))
        && (one.kind.family() == FeeFamily::Meter
            || labels.is_none_or(|(one, other)| similarity(one, other) >= SAME_NAME))
}

/// A monthly price may be the rounded twelfth of an annual one.
fn costs_the_same(one: &Fee, other: &Fee) -> bool {
    let restates = |fee: &Fee, source: &Fee| {
        let converted = source.unit.convert(source.price.value, fee.unit);
        let strategy = rust_decimal::RoundingStrategy::MidpointAwayFromZero;
        converted.round_dp_with_strategy(fee.price.value.scale().max(2), strategy) == fee.price.value
    };
    if one.unit == other.unit {
        one.price == other.price
    } else {
        restates(one, other) || restates(other, one)
    }
}
