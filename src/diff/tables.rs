//! Compares the network charges, tier by tier.

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

use super::change::{Changes, Measure};
use super::matching::{self, VariantPair};
use crate::model::{Figure, PriceModel, Sheet, Sigmoid, Slot, Table, Tier, Unit, german, key_of};

/// Tiers that share no bound are the same tier if they share this much of their joint range.
const LEAST_OVERLAP: f64 = 0.3;

/// The start of a path in the old and in the new model, and the words for what stands there.
struct Location {
    old: String,
    new: String,
    label: String,
}

impl Location {
    fn note(
        &self,
        key: &str,
        words: &str,
        old: Option<Measure>,
        new: Option<Measure>,
        changes: &mut Changes,
    ) {
        let path = if new.is_some() { &self.new } else { &self.old };
        let (path, label) = (format!("{path}.{key}"), format!("{}: {words}", self.label));
        if ["price", "base", "base_price.price", "sigmoid.a", "sigmoid.b", "sigmoid.c", "sigmoid.d"]
            .contains(&key)
        {
            let table = self.new.split(".tiers[").next().unwrap_or_default();
            changes.price(&format!("{table}.{key}"), &path, &label, old, new);
        } else {
            changes.number(&path, &label, old, new);
        }
    }
}

pub(super) fn compare(old: &Sheet, new: &Sheet, variants: &[VariantPair<'_>], changes: &mut Changes) {
    for slot in Slot::ALL {
        let location = Location { old: slot.path().into(), new: slot.path().into(), label: slot.to_string() };
        table(&location, old.table(None, slot), new.table(None, slot), changes);
    }
    for pair in variants {
        let (Some((left, before)), Some((right, after))) = *pair else {
            let index = pair.0.or(pair.1).map_or(0, |(index, _)| index);
            let [before, after] = [pair.0, pair.1].map(|side| side.map(|(_, variant)| &variant.name));
            changes.text(&format!("variants[{index}]"), "variant", before, after);
            if after.is_none() {
                changes.mark_vanished();
            }
            continue;
        };
        for slot in Slot::ALL {
            let tables = (old.table(Some(before), slot), new.table(Some(after), slot));
            if tables != (old.table(None, slot), new.table(None, slot)) {
                let path = |index| format!("variants[{index}].{}", slot.path());
                let location =
                    Location { old: path(left), new: path(right), label: format!("{}, {slot}", after.name) };
                table(&location, tables.0, tables.1, changes);
            }
        }
    }
}

pub(super) fn compare_one(label: String, old: &Table, new: &Table, changes: &mut Changes) {
    table(&Location { old: String::new(), new: String::new(), label }, Some(old), Some(new), changes);
}

fn table(at: &Location, old: Option<&Table>, new: Option<&Table>, changes: &mut Changes) {
    let [old_model, new_model] = [old, new].map(|table| table.map(|table| key_of(&table.model)));
    let (Some(old), Some(new)) = (old, new) else {
        let path = if new.is_some() { &at.new } else { &at.old };
        changes.text(path, &format!("{}: table", at.label), old_model, new_model);
        if old.is_some() {
            changes.mark_vanished();
        }
        return;
    };
    let [old_continues, new_continues] = [old, new].map(|table| Some(table.last_tier_continues));
    let (path, label) =
        (format!("{}.last_tier_continues", at.new), format!("{}: last tier continues", at.label));
    changes.text(&path, &label, old_continues, new_continues);
    changes.text(&format!("{}.model", at.new), &format!("{}: model", at.label), old_model, new_model);
    let base_price =
        |table: &Table| table.base_price.as_ref().map(|base| (base.price.value, Some(base.unit)));
    at.note("base_price.price", "base price", base_price(old), base_price(new), changes);
    for ((key, words, before), (.., after)) in sigmoid(old).into_iter().zip(sigmoid(new)) {
        at.note(key, words, before, after, changes);
    }
    let (old_spans, new_spans) = (spans(old), spans(new));
    let mut pairs =
        matching::pairs(&old_spans, &new_spans, |span| (span.floor, span.up_to), Quantities::likeness);
    pairs.sort_by_key(|(before, after)| after.or(*before).map(|(_, span)| span.floor));
    let new_end = new_spans.last().and_then(|span| span.up_to);
    for (before, after) in pairs {
        let is_cut_off =
            after.is_none() && before.zip(new_end).is_some_and(|((_, span), end)| span.floor >= end);
        let path = |table: &str, side: Option<(usize, &Quantities)>| {
            format!("{table}.tiers[{}]", side.map_or(0, |it| it.0))
        };
        let range = after.or(before).map(|(_, span)| span.words(new.units.quantity)).unwrap_or_default();
        let at = Location {
            old: path(&at.old, before),
            new: path(&at.new, after),
            label: format!("{}, {range}", at.label),
        };
        let [before, after] = [(old, before), (new, after)]
            .map(|(table, side)| side.map(|(index, span)| Row { table, index, span }));
        tier(&at, before, after, changes);
        if is_cut_off {
            changes.mark_vanished();
        }
    }
}

fn sigmoid(table: &Table) -> [(&'static str, &'static str, Option<Measure>); 5] {
    let parameter =
        |pick: fn(&Sigmoid) -> &Figure, unit| table.sigmoid.as_ref().map(|it| (pick(it).value, unit));
    let decimals = table.sigmoid.as_ref().and_then(|it| it.price_decimals).map(|count| (count.into(), None));
    [
        ("sigmoid.a", "distribution stamp A", parameter(|it| &it.a, Some(table.units.price))),
        ("sigmoid.b", "turning point B", parameter(|it| &it.b, Some(table.units.quantity))),
        ("sigmoid.c", "exponent C", parameter(|it| &it.c, None)),
        ("sigmoid.d", "transport stamp D", parameter(|it| &it.d, Some(table.units.price))),
        ("sigmoid.price_decimals", "decimals of the price", decimals),
    ]
}

/// The quantities that a tier is for.
struct Quantities {
    floor: Decimal,
    up_to: Option<Decimal>,
}

fn spans(table: &Table) -> Vec<Quantities> {
    // A last bound like 999.999.999 is one way to print an open tier.
    let is_open = |bound: &Decimal| {
        let digits = bound.trunc().to_string();
        digits.len() >= 8 && digits.bytes().all(|digit| digit == b'9')
    };
    let span = |(index, tier): (usize, &Tier)| Quantities {
        floor: table.floor(index),
        up_to: tier.up_to.as_ref().map(|bound| bound.value).filter(|bound| !is_open(bound)),
    };
    table.tiers.iter().enumerate().map(span).collect()
}

impl Quantities {
    fn likeness(&self, other: &Quantities) -> Option<f64> {
        let shared_bounds = u8::from(self.floor == other.floor) + u8::from(self.up_to == other.up_to);
        let open_end =
            self.up_to.or(other.up_to).unwrap_or_default().max(self.floor).max(other.floor) * Decimal::TWO;
        let (end, other_end) = (self.up_to.unwrap_or(open_end), other.up_to.unwrap_or(open_end));
        let shared = end.min(other_end) - self.floor.max(other.floor);
        let joint = end.max(other_end) - self.floor.min(other.floor);
        let overlap =
            shared.checked_div(joint).and_then(|share| share.to_f64()).unwrap_or(0.0).clamp(0.0, 1.0);
        (shared_bounds > 0 || overlap >= LEAST_OVERLAP)
            .then(|| overlap + f64::from(shared_bounds) * LEAST_OVERLAP)
    }

    fn words(&self, unit: Unit) -> String {
        match self.up_to {
            Some(bound) => format!("{} to {} {unit}", german(self.floor), german(bound)),
            None => format!("above {} {unit}", german(self.floor)),
        }
    }
}

#[derive(Clone, Copy)]
struct Row<'a> {
    table: &'a Table,
    index: usize,
    span: &'a Quantities,
}

impl Row<'_> {
    fn tier(&self) -> &Tier {
        &self.table.tiers[self.index]
    }

    fn quantity(self, value: Decimal) -> Measure {
        (value, Some(self.table.units.quantity))
    }

    fn base_unit(self) -> Unit {
        self.table.units.base.unwrap_or(Unit::EurPerYear)
    }

    fn base(self) -> Measure {
        (self.tier().base.as_ref().map_or(Decimal::ZERO, |base| base.value), Some(self.base_unit()))
    }

    fn price(self) -> Measure {
        (self.tier().price.value, Some(self.table.units.price))
    }

    fn restated(self) -> [(&'static str, &'static str, Option<Measure>); 10] {
        let (tier, base, price) = (self.tier(), self.base_unit(), self.table.units.price);
        [
            ("base_own", "base, own network", &tier.base_own, base),
            ("base_upstream", "base, upstream", &tier.base_upstream, base),
            ("base_gross", "base, gross", &tier.base_gross, base),
            ("base_monthly", "base, monthly", &tier.base_monthly, Unit::EurPerMonth),
            ("base_monthly_gross", "base, monthly gross", &tier.base_monthly_gross, Unit::EurPerMonth),
            ("price_own", "price, own network", &tier.price_own, price),
            ("price_upstream", "price, upstream", &tier.price_upstream, price),
            ("price_gross", "price, gross", &tier.price_gross, price),
            ("price_monthly", "price, monthly", &tier.price_monthly, Unit::EurPerKwMonth),
            ("full_zone", "whole zone", &tier.full_zone, Unit::EurPerYear),
        ]
        .map(|(key, words, figure, unit)| {
            (key, words, figure.as_ref().map(|figure| (figure.value, Some(unit))))
        })
    }
}

fn tier(at: &Location, old: Option<Row<'_>>, new: Option<Row<'_>>, changes: &mut Changes) {
    let (Some(old), Some(new)) = (old, new) else {
        let base = |row: Option<Row<'_>>| row.map(Row::base).filter(|(value, _)| !value.is_zero());
        at.note("base", "base", base(old), base(new), changes);
        return at.note("price", "price", old.map(Row::price), new.map(Row::price), changes);
    };
    let mut both = |key: &str, words: &str, pick: &dyn Fn(Row<'_>) -> Option<Measure>| {
        at.note(key, words, pick(old), pick(new), changes);
    };
    // A lower bound or covered quantity that follows the tier before is that tier's change.
    let departs = |test: &dyn Fn(Row<'_>) -> bool| test(old) || test(new);
    if departs(&|row| row.table.start(row.index) != row.span.floor) {
        both("from", "starts above", &|row| Some(row.quantity(row.table.start(row.index))));
    }
    both("up_to", "upper bound", &|row| row.span.up_to.map(|bound| row.quantity(bound)));
    both("base", "base", &|row| Some(row.base()));
    if departs(&|row| {
        row.table.model == PriceModel::ZonesWithBase && row.table.covered(row.index) != row.span.floor
    }) {
        both("covered", "covered quantity", &|row| Some(row.quantity(row.table.covered(row.index))));
    }
    both("price", "price", &|row| Some(row.price()));
    for ((key, words, before), (.., after)) in old.restated().into_iter().zip(new.restated()) {
        changes.restated(&format!("{}.{key}", at.new), &format!("{}: {words}", at.label), before, after);
    }
}
