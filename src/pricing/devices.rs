//! Extra devices, singly or in the bundles that the sheet prices.

use super::bill::{Bill, Item};
use super::choice::{fits_meter, is_offered, narrow_by_words};
use super::fees::{Purpose, add_one, add_surcharges, refuse_unpriced, unpriced};
use super::names::{choose, prefer};
use crate::model::{Fee, FeeFamily, FeeKind};
use crate::{Error, Result};

/// A set of devices, with a bit for each kind.
type Kinds = u32;

fn kinds<'a>(devices: impl IntoIterator<Item = &'a FeeKind>) -> Kinds {
    devices.into_iter().fold(0, |set, kind| set | 1 << *kind as u32)
}

fn covered_by(fee: &Fee) -> Kinds {
    kinds(&fee.includes) | kinds([&fee.kind])
}

pub(super) fn covers(fee: &Fee, kind: FeeKind) -> bool {
    covered_by(fee) & kinds([&kind]) != 0
}

/// The devices' prices that can apply, each with what it is charged for.
pub(super) fn offered<'a>(bill: &Bill<'a>) -> impl Iterator<Item = (FeeKind, &'a Fee)> {
    let fees = bill.wording.device_charges.iter().copied().zip(&bill.sheet.devices);
    fees.filter(|(_, fee)| fee.unit.is_money() && is_offered(fee, bill) && fits_meter(fee, bill.customer))
}

/// Bills the devices that no meter fee has included.
pub(super) fn add<'a>(bill: &mut Bill<'a>, wanted: &[FeeKind]) -> Result<()> {
    let mut offers: Vec<(FeeKind, &Fee)> = offered(bill).collect();
    if let Some(kind) = wanted.iter().find(|kind| !offers.iter().any(|(_, fee)| covers(fee, **kind))) {
        return Err(missing(bill, *kind));
    }
    offers.retain(|(_, fee)| covered_by(fee) & kinds(wanted) != 0);
    let mut named: Vec<&Fee> = offers.iter().map(|(_, fee)| *fee).collect();
    narrow_by_words(&mut named, bill.customer);
    let mut bundles: Vec<Kinds> = Vec::new();
    for fee in named.into_iter().chain(offers.iter().map(|(_, fee)| *fee)) {
        if !bundles.contains(&covered_by(fee)) {
            bundles.push(covered_by(fee));
        }
    }
    for bundle in best_cover(kinds(wanted), &bundles).1 {
        for charge in [FeeKind::MeterOperation, FeeKind::Metering, FeeKind::Billing] {
            let prices = offers.iter().filter(|(other, fee)| *other == charge && covered_by(fee) == bundle);
            add_price(bill, prices.map(|(_, fee)| *fee).collect(), Purpose { item: Item::Devices, charge })?;
        }
    }
    Ok(())
}

/// The fewest bundles that cover the wanted devices with the fewest others, and how many others that is.
fn best_cover(wanted: Kinds, bundles: &[Kinds]) -> (u32, Vec<Kinds>) {
    let first = wanted & wanted.wrapping_neg();
    let covers = bundles.iter().filter(|bundle| *bundle & first != 0).map(|bundle| {
        let (others, mut rest) = best_cover(wanted & !bundle, bundles);
        rest.insert(0, *bundle);
        (others + (bundle & !wanted).count_ones(), rest)
    });
    covers.min_by_key(|(others, cover)| (*others, cover.len())).unwrap_or_default()
}

fn add_price<'a>(bill: &mut Bill<'a>, prices: Vec<&'a Fee>, purpose: Purpose) -> Result<()> {
    let (mut surcharges, mut fees): (Vec<&Fee>, Vec<&Fee>) =
        prices.into_iter().partition(|fee| fee.surcharge);
    // "Zuschlag Mengenumwerter" is the converter's only price.
    if fees.is_empty() {
        fees = std::mem::take(&mut surcharges);
    }
    if fees.is_empty() {
        return Ok(());
    }
    prefer(&mut fees, |fee| fee.reading == bill.customer.reading);
    prefer(&mut fees, |fee| fee.reading.is_none());
    narrow_by_words(&mut fees, bill.customer);
    let fee = add_one(bill, fees, purpose)?;
    add_surcharges(bill, &surcharges, purpose, fee.reading.is_some() && fee.reading == bill.customer.reading)
}

fn missing(bill: &Bill, kind: FeeKind) -> Error {
    if kind.family() != FeeFamily::Device {
        return Error::Unpriced(format!("{} is no device", kind.name()));
    }
    if let Some((_, row)) = unpriced(bill).find(|(_, row)| row.kind == kind) {
        return refuse_unpriced(row);
    }
    let bundles = || bill.sheet.meters.iter().filter(|fee| fee.includes.contains(&kind));
    let remedy = match bill.customer.meter.is_none() && bundles().next().is_some() {
        true => "it is priced with the meter, so add --meter",
        false => "leave out that --device",
    };
    let problem = format!("no {} fee applies to this customer: {remedy}", kind.name());
    choose(&problem, bill.sheet.devices.iter().chain(bundles()).map(Fee::describe))
}
