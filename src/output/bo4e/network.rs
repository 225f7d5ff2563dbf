//! Network charges as `PreisblattNetznutzung`.

use rust_decimal::Decimal;
use serde_json::{Value, json};

use super::objects::{balancing, band, extras, joined, merged, position, price_sheet, typed};
use crate::model::{Class, MonthlyCapacity, PriceModel, Sheet, Sigmoid, Slot, Table, Unit};
use crate::serial::exact_number;

/// One object for each customer class, of the sheet itself and of each variant.
pub(super) fn objects(sheet: &Sheet) -> Vec<Value> {
    let classes = [(Class::Slp, &[Slot::Slp][..]), (Class::Rlm, &[Slot::RlmEnergy, Slot::RlmCapacity])];
    let mut objects = Vec::new();
    for variant in std::iter::once(None).chain(sheet.variants.iter().map(Some)) {
        for (class, slots) in classes {
            let tables = slots.iter().filter_map(|slot| Some((*slot, sheet.table(variant, *slot)?)));
            let positions: Vec<Value> = tables.flat_map(|(slot, table)| positions(slot, table)).collect();
            if positions.is_empty() {
                continue;
            }
            let variant = variant.map(|variant| variant.name.clone());
            let monthly = sheet.monthly_capacity.iter().filter(|_| class == Class::Rlm);
            let monthly = monthly.filter(|entry| entry.variant.is_none() || entry.variant == variant);
            let monthly = joined(monthly.map(monthly_terms));
            let name = format!("Netzentgelte Gas {} {}", balancing(class), variant.as_deref().unwrap_or(""));
            let fields = json!({
                "bilanzierungsmethode": balancing(class),
                "zusatzAttribute": extras([
                    ("variant", variant),
                    ("upstream_included", sheet.upstream_included.map(|included| included.to_string())),
                    ("monthly_capacity", monthly),
                ]),
                "preispositionen": positions,
            });
            objects.push(price_sheet(sheet, "PREISBLATTNETZNUTZUNG", name.trim_end(), fields));
        }
    }
    objects
}

/// As a position, a reader would add it to the annual charge. So it is an attribute, with the model's keys.
fn monthly_terms(entry: &MonthlyCapacity) -> String {
    json!(entry).to_string()
}

fn positions(slot: Slot, table: &Table) -> Vec<Value> {
    let (base_kind, price_kind, measure) = match slot {
        Slot::Slp => ("GRUNDPREIS", "ARBEITSPREIS_WIRKARBEIT", "WIRKARBEIT_TH"),
        Slot::RlmEnergy => ("GRUNDPREIS_ARBEIT", "ARBEITSPREIS_WIRKARBEIT", "WIRKARBEIT_TH"),
        Slot::RlmCapacity => ("GRUNDPREIS_LEISTUNG", "LEISTUNGSPREIS_WIRKLEISTUNG", "LEISTUNG_TH"),
    };
    let (base_method, price_method) = match table.model {
        PriceModel::Steps => ("STUFEN", "STUFEN"),
        PriceModel::ZonesWithBase => ("VORZONEN_GP", "VORZONEN_GP"),
        PriceModel::Zones => ("STUFEN", "ZONEN"),
        PriceModel::Sigmoid => ("STUFEN", "SIGMOID"),
    };
    let entry = |kind: &str, method: &str, unit: Unit, bands: Vec<Value>| {
        position(
            kind,
            unit,
            json!({ "berechnungsmethode": method, "zonungsgroesse": measure, "preisstaffeln": bands }),
        )
    };
    let annual = |unit: Unit| if unit == Unit::Eur { Unit::EurPerYear } else { unit };
    let mut positions = Vec::new();
    if let Some(base) = &table.base_price {
        let bands = vec![band(base.price.value, Some(Decimal::ZERO), None)];
        positions.push(entry(base_kind, "STUFEN", annual(base.unit), bands));
    }
    if let Some(sigmoid) = &table.sigmoid {
        // The standard defines the parameters in euros.
        let unit = if slot == Slot::RlmCapacity { Unit::EurPerKw } else { Unit::EurPerKwh };
        positions.push(entry(price_kind, price_method, unit, vec![sigmoid_band(sigmoid, table.units.price)]));
        return positions;
    }
    let indices = 0..table.tiers.len();
    let is_shifted = indices.clone().any(|index| !uncovered_cost(table, index).is_zero());
    if is_shifted || table.tiers.iter().any(|tier| tier.base.is_some()) {
        let printed_unit = annual(table.units.base.unwrap_or(Unit::EurPerYear));
        let unit = if is_shifted { Unit::EurPerYear } else { printed_unit };
        let base = |index: usize| {
            let printed = table.tiers[index].base.as_ref().map_or(Decimal::ZERO, |base| base.value);
            printed_unit.convert(printed, unit) + uncovered_cost(table, index)
        };
        positions.push(entry(base_kind, base_method, unit, bands(table, base)));
    }
    // Bounds are in kWh, so a price for each MWh would leave their unit in doubt.
    let unit = if table.units.price == Unit::EurPerMwh { Unit::CtPerKwh } else { table.units.price };
    let price = |index: usize| table.units.price.convert(table.tiers[index].price.value, unit);
    positions.push(entry(price_kind, price_method, unit, bands(table, price)));
    positions
}

/// In BO4E a base amount covers exactly the zones before. This is what a tier's base lacks for that.
fn uncovered_cost(table: &Table, index: usize) -> Decimal {
    if table.model != PriceModel::ZonesWithBase {
        return Decimal::ZERO;
    }
    let quantity = table.floor(index) - table.covered(index);
    (quantity * table.tiers[index].price.value * table.units.price.factor()).normalize()
}

fn bands(table: &Table, price: impl Fn(usize) -> Decimal) -> Vec<Value> {
    let bands = table.tiers.iter().enumerate().map(|(index, tier)| {
        let floor = table.floor(index);
        let next_after_floor =
            if index == 0 { floor } else { floor + Decimal::new(1, floor.normalize().scale()) };
        let from = tier.from.as_ref().map(|from| from.value).filter(|from| *from > floor);
        let is_open = table.last_tier_continues && index + 1 == table.tiers.len();
        let up_to = tier.up_to.as_ref().map(|bound| bound.value).filter(|_| !is_open);
        merged(
            band(price(index), from.or(Some(next_after_floor)), up_to),
            json!({ "bezeichnung": tier.label }),
        )
    });
    bands.collect()
}

fn sigmoid_band(sigmoid: &Sigmoid, unit: Unit) -> Value {
    let factor = unit.factor();
    let parameters = json!({
        "A": exact_number(sigmoid.a.value * factor),
        "B": exact_number(sigmoid.b.value),
        "C": exact_number(sigmoid.c.value),
        "D": exact_number(sigmoid.d.value * factor),
    });
    let rounding = sigmoid.price_decimals.and_then(|decimals| Decimal::try_new(1, decimals.into()).ok());
    let fields = json!({
        "staffelgrenzeVon": 0,
        "sigmoidparameter": typed("SIGMOIDPARAMETER", parameters),
        "zusatzAttribute": extras([("round_price_to", rounding.map(|step| (step * factor).to_string()))]),
    });
    typed("PREISSTAFFEL", fields)
}
