//! The charges for energy and capacity, and the municipal discount on them.

use rust_decimal::Decimal;

use super::bill::{Bill, Item};
use super::charge::{Charge, cents, charge};
use super::names::choose;
use super::period::Span;
use super::wording::is_discounted;
use crate::model::{Figure, Pressure, PriceModel, Sheet, Slot, Table, Unit, german};
use crate::{Error, Result};

pub(super) fn add(bill: &mut Bill) -> Result<()> {
    match bill.customer.kw {
        None => add_table(bill, Slot::Slp, bill.annual_kwh),
        Some(kw) => {
            add_table(bill, Slot::RlmEnergy, bill.annual_kwh)?;
            add_table(bill, Slot::RlmCapacity, kw)
        }
    }
}

/// How the part of a charge that depends on the quantity is shared out over a year.
#[derive(Clone, Copy, PartialEq)]
enum Sharing {
    /// All of the year's quantity was delivered.
    Whole,
    ByDays,
    /// An SLP step's price on the kWh delivered.
    AtStepPrice,
    /// The year's charge times the period's share of the kWh.
    ByEnergy,
}

fn add_table<'a>(bill: &mut Bill<'a>, slot: Slot, quantity: Decimal) -> Result<()> {
    let (sheet, kwh) = (bill.sheet, bill.customer.kwh);
    let table = sheet.table(bill.variant, slot).ok_or_else(|| missing_table(sheet, slot))?;
    let year = charge(table, quantity).map_err(|error| past_slp(error, sheet, slot, table, quantity))?;
    let is_slp_step = slot == Slot::Slp && table.model == PriceModel::Steps;
    let sharing = match slot {
        _ if bill.span.is_whole_year() && (slot == Slot::RlmCapacity || kwh == quantity) => Sharing::Whole,
        Slot::RlmCapacity => Sharing::ByDays,
        _ if is_slp_step => Sharing::AtStepPrice,
        _ if !quantity.is_zero() => Sharing::ByEnergy,
        _ if kwh.is_zero() => Sharing::ByDays,
        _ => return Err(Error::Unpriced("--annual-kwh is 0, although gas was delivered".into())),
    };
    // A Grundpreis is due by the day. A Sockelbetrag pays for a quantity, and is shared out like it.
    let tier_base = year.tier.and_then(|index| table.tiers[index].base.as_ref());
    let tier_base = tier_base.map(|base| (base.value, table.units.base.unwrap_or(Unit::EurPerYear)));
    let is_due_by_day = is_slp_step || table.model == PriceModel::Zones;
    let base_price = table.base_price.as_ref().map(|base| (base.price.value, base.unit));
    let by_day = [base_price, tier_base.filter(|_| is_due_by_day)];
    let pedestal = tier_base.filter(|_| !is_due_by_day);
    let pedestal = pedestal.map_or(Decimal::ZERO, |(base, unit)| bill.span.annual_cost(base, unit));

    let annual = year.slices.iter().map(|slice| slice.amount).sum::<Decimal>() + pedestal;
    let shared = match sharing {
        Sharing::Whole => Some(annual),
        Sharing::ByDays => Some(bill.span.share_of(annual)),
        Sharing::AtStepPrice => year.slices.first().map(|step| kwh * step.price * table.units.price.factor()),
        Sharing::ByEnergy => annual.checked_mul(kwh).and_then(|product| product.checked_div(quantity)),
    };
    let fixed: Decimal = by_day.iter().flatten().map(|(price, unit)| bill.span.cost(*price, *unit)).sum();
    let amount = shared.and_then(|shared| shared.checked_add(fixed));
    let amount = amount.ok_or_else(|| Error::Unpriced("the charge is too large to calculate".into()))?;

    bill.add(Item::Network, cents(amount), |span| {
        let tier = year.tier.map_or_else(|| "sigmoid".into(), |index| table.tier_name(index));
        let mut terms = explain_bases(span, by_day);
        terms.push(match (sharing, explain_year(table, &year, pedestal)) {
            (Sharing::Whole, year) => year,
            (Sharing::ByDays, year) => span.explain_share(format!("({year})")),
            (Sharing::ByEnergy, year) => format!("({year}) × {}/{} kWh", german(kwh), german(quantity)),
            (Sharing::AtStepPrice, _) => explain_slice(table, kwh, year.slices[0].price),
        });
        (format!("{slot}, {tier}"), terms.join(" + "))
    });
    bill.figures.extend(figures(table, &year));
    state_assumptions(bill, slot, sharing, !fixed.is_zero());
    Ok(())
}

fn explain_bases(span: &Span, bases: [Option<(Decimal, Unit)>; 2]) -> Vec<String> {
    let due = bases.into_iter().flatten().filter(|(price, _)| !price.is_zero());
    due.map(|(price, unit)| match unit {
        Unit::EurPerYear if span.is_whole_year() => format!("{} EUR", german(price)),
        _ => span.explain_cost(price, unit),
    })
    .collect()
}

fn explain_year(table: &Table, year: &Charge, pedestal: Decimal) -> String {
    let base = (!pedestal.is_zero()).then(|| format!("{} EUR", german(pedestal)));
    let slices = year.slices.iter().map(|slice| explain_slice(table, slice.quantity, slice.price));
    base.into_iter().chain(slices).collect::<Vec<String>>().join(" + ")
}

fn explain_slice(table: &Table, quantity: Decimal, price: Decimal) -> String {
    let months = if table.units.price == Unit::EurPerKwMonth { " × 12" } else { "" };
    let (quantity, price) = (german(quantity), german(price.round_dp(8)));
    format!("{quantity} {} × {price} {}{months}", table.units.quantity, table.units.price)
}

fn state_assumptions(bill: &mut Bill, slot: Slot, sharing: Sharing, has_base_price: bool) {
    if sharing == Sharing::Whole {
        return;
    }
    if has_base_price && !bill.span.is_whole_year() {
        bill.assume(|| "Base prices are prorated by the day.");
    }
    let annual = bill.annual_kwh;
    match (slot, sharing) {
        (Slot::RlmCapacity, _) if bill.sheet.monthly_capacity.is_empty() => {
            bill.assume(|| "The annual capacity charge is prorated by the day.");
        }
        (Slot::RlmCapacity, _) => bill.assume(|| {
            "The annual capacity charge is prorated by the day; the prices for capacity booked by the month are not used."
        }),
        (_, Sharing::AtStepPrice) => bill.assume(|| {
            format!("The step is that of {} kWh a year, and its price applies to the kWh delivered.", german(annual))
        }),
        _ => bill.assume(|| {
            format!("Energy costs the charge for {} kWh a year, times the period's share of them.", german(annual))
        }),
    }
}

/// The figures that give a charge, and the bounds that chose its tier.
fn figures<'a>(table: &'a Table, charge: &Charge) -> impl Iterator<Item = &'a Figure> + use<'a> {
    let (first, end) = match charge.tier {
        Some(index) => (if table.model == PriceModel::Zones { 0 } else { index }, index + 1),
        None => (0, 0),
    };
    let floor = first.checked_sub(1).and_then(|before| table.tiers[before].up_to.as_ref());
    let tiers = table.tiers[first..end].iter().flat_map(|tier| {
        [
            tier.from.as_ref(),
            tier.up_to.as_ref(),
            tier.base.as_ref(),
            tier.covered.as_ref(),
            Some(&tier.price),
        ]
    });
    let sigmoid = table.sigmoid.iter().flat_map(|sigmoid| [&sigmoid.a, &sigmoid.b, &sigmoid.c, &sigmoid.d]);
    tiers.flatten().chain(floor).chain(sigmoid).chain(table.base_price.as_ref().map(|base| &base.price))
}

fn missing_table(sheet: &Sheet, slot: Slot) -> Error {
    let has = |wanted: Slot| sheet.tables().any(|(_, slot, _)| slot == wanted);
    if has(slot) {
        let variants = sheet.tables().filter(|(_, other, _)| *other == slot);
        let names = variants.filter_map(|(variant, ..)| Some(variant?.name.clone()));
        return choose("the price depends on the sub-network: choose one with --variant", names);
    }
    let remedy = match slot {
        Slot::Slp if has(Slot::RlmEnergy) && has(Slot::RlmCapacity) => ": add --kw for an RLM customer",
        Slot::RlmCapacity if !sheet.monthly_capacity.is_empty() => ", and monthly prices are no annual ones",
        Slot::RlmEnergy if has(Slot::Slp) && !has(Slot::RlmCapacity) => {
            ": leave out --kw for an SLP customer"
        }
        _ => "",
    };
    choose(&format!("there is no {slot} table{remedy}"), sheet.tables().map(|(_, slot, _)| slot.to_string()))
}

fn past_slp(error: Error, sheet: &Sheet, slot: Slot, table: &Table, kwh: Decimal) -> Error {
    let end = table.tiers.last().and_then(|tier| tier.up_to.as_ref());
    let has_rlm = sheet.tables().any(|(_, slot, _)| slot == Slot::RlmCapacity);
    match slot == Slot::Slp && has_rlm && end.is_some_and(|end| kwh > end.value) {
        true => Error::Unpriced(format!("{error}; add --kw for an RLM customer")),
        false => error,
    }
}

pub(super) fn add_discount(bill: &mut Bill) -> Result<()> {
    let percent = bill.sheet.municipal_discount_percent.as_ref().ok_or_else(|| {
        let variants = bill.sheet.variants.iter().map(|variant| variant.name.clone());
        let remedy =
            if bill.sheet.variants.is_empty() { "" } else { ", or choose its prices with --variant" };
        choose(
            &format!("the sheet states no municipal discount: leave out --municipal-discount{remedy}"),
            variants,
        )
    })?;
    if bill.variant.is_some_and(|variant| is_discounted(&variant.name)) {
        return Err(Error::Unpriced(
            "this variant's prices have the discount already: leave out --municipal-discount or --variant"
                .into(),
        ));
    }
    let charge = bill.quote.network_charge;
    let amount = cents(Decimal::ZERO - charge.saturating_mul(percent.value) / Decimal::ONE_HUNDRED);
    bill.add(Item::Discount, amount, |_| {
        ("municipal discount".into(), format!("{} % of {} EUR", german(percent.value), german(charge)))
    });
    bill.figures.push(percent);
    bill.assume(|| "The municipal discount applies to the network charge, not to meter fees or the levy.");
    if bill.customer.pressure.is_some_and(|pressure| pressure != Pressure::Low) {
        bill.warn("discount-pressure", "the municipal discount is for supply at low pressure only (KAV § 3)");
    }
    Ok(())
}
