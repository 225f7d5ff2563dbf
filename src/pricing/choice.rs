//! Narrows fees of one kind to the one that applies, or says which option would.

use rust_decimal::Decimal;

use super::bill::Bill;
use super::customer::Customer;
use super::names::{Fit, choose, closest, differ, fit, prefer};
use crate::model::{Class, Fee, FeeKind, MeterType, Reading, Unit, german};
use crate::{Error, Result};

/// Whether a fee is for this class of customer and this sub-network.
pub(super) fn is_offered(fee: &Fee, bill: &Bill) -> bool {
    fee.class.is_none_or(|class| class == bill.customer.class())
        && bill.allows_variant(fee.variant.as_deref())
}

/// Whether nothing that is known of the meter rules a fee out.
pub(super) fn fits_meter(fee: &Fee, customer: &Customer) -> bool {
    fee.sizes.as_ref().zip(customer.meter).is_none_or(|(sizes, size)| sizes.contains(size))
        && fee.meter_type.zip(customer.meter_type).is_none_or(|(offered, wanted)| offered == wanted)
        && fee.pressure.zip(customer.pressure).is_none_or(|(offered, wanted)| offered == wanted)
}

/// The fees for a reading interval, or for the usual one.
pub(super) fn for_reading<'a>(fees: &[&'a Fee], wanted: Option<Reading>, class: Class) -> Vec<&'a Fee> {
    use Reading::{Daily, Hourly, Monthly, Yearly};
    let first_of = |order: &[Option<Reading>]| -> Vec<&'a Fee> {
        let offered = order.iter().find(|reading| fees.iter().any(|fee| fee.reading == **reading));
        fees.iter().copied().filter(|fee| Some(&fee.reading) == offered).collect()
    };
    match (wanted, class) {
        (None | Some(Yearly), Class::Slp) => first_of(&[Some(Yearly), None]),
        (Some(_), Class::Slp) => {
            // An SLP metering fee for a year buys one reading, so it says nothing about more.
            let mut found = first_of(&[wanted, None]);
            found.retain(|fee| fee.reading.is_some() || fee.unit == Unit::Eur || !covers_metering(fee));
            if found.is_empty() && fees.iter().all(|fee| fee.reading == Some(Yearly) && is_per_reading(fee)) {
                return fees.to_vec();
            }
            found
        }
        // Monthly reading without a class is SLP's extra, where RLM has fees of its own.
        (None, Class::Rlm) if fees.iter().any(|fee| fee.class.is_some()) => least_frequent_of_class(fees),
        (None, Class::Rlm) => first_of(&[None, Some(Monthly), Some(Daily), Some(Hourly)]),
        (Some(_), Class::Rlm) => first_of(&[wanted, None]),
    }
}

fn least_frequent_of_class<'a>(fees: &[&'a Fee]) -> Vec<&'a Fee> {
    let own = || fees.iter().copied().filter(|fee| fee.class.is_some());
    // A fee without an interval is the ordinary one, unless a daily one costs less.
    let is_dearer = |fee: &Fee| {
        own().any(|other| {
            other.reading.is_some() && other.unit == fee.unit && other.price.value < fee.price.value
        })
    };
    let ordinary = own().filter(|fee| fee.reading.is_some() || !is_dearer(fee));
    let least_frequent = ordinary.map(|fee| fee.reading).min().flatten();
    own().filter(|fee| fee.reading == least_frequent).collect()
}

fn covers_metering(fee: &Fee) -> bool {
    matches!(fee.kind, FeeKind::Metering | FeeKind::MeterOperationAndMetering)
}

fn is_per_reading(fee: &Fee) -> bool {
    fee.unit == Unit::Eur && matches!(fee.kind, FeeKind::Metering | FeeKind::Billing)
}

/// How words given with `--with` fit a fee. Any fit of a condition is closer than one of the label.
pub(super) fn words_fit(fee: &Fee, words: &str) -> Option<(bool, Fit)> {
    let of_conditions = fee.conditions.iter().filter_map(|condition| fit(condition, words)).min();
    of_conditions.map(|fit| (false, fit)).or_else(|| Some((true, fit(fee.label.as_deref()?, words)?)))
}

/// Keeps the fees that the customer's words name, where they name any.
pub(super) fn narrow_by_words(fees: &mut Vec<&Fee>, customer: &Customer) {
    for words in &customer.with {
        if let Some((_, named)) = closest(fees, |fee| words_fit(fee, words)) {
            *fees = named;
        }
    }
}

/// The one fee that applies. Several will do if they cost the same.
pub(super) fn decide<'a>(
    mut fees: Vec<&'a Fee>,
    bill: &Bill,
    cost: impl Fn(&Fee) -> Decimal,
) -> Result<&'a Fee> {
    let customer = bill.customer;
    match customer.meter_type {
        Some(_) => prefer(&mut fees, |fee| fee.meter_type.is_some()),
        None => prefer(&mut fees, |fee| fee.meter_type != Some(MeterType::Smart)),
    }
    prefer(&mut fees, |fee| fee.variant.is_some() == customer.variant.is_some());
    if customer.pressure.is_some() {
        prefer(&mut fees, |fee| fee.pressure.is_some());
    }
    prefer(&mut fees, |fee| fee.class.is_some());
    let is_named = |condition: &String| customer.with.iter().any(|words| fit(condition, words).is_some());
    prefer(&mut fees, |fee| fee.conditions.iter().all(is_named));
    prefer(&mut fees, |fee| fee.unit != Unit::Eur);
    match fees.first() {
        Some(first) if !differ(&fees, cost) => Ok(first),
        _ => Err(ambiguous(&fees, customer)),
    }
}

fn ambiguous(fees: &[&Fee], customer: &Customer) -> Error {
    let options = [
        ("--meter", customer.meter.is_none() && differ(fees, |fee| &fee.sizes)),
        ("--meter-type", differ(fees, |fee| fee.meter_type)),
        ("--pressure", differ(fees, |fee| fee.pressure)),
        ("--reading", differ(fees, |fee| fee.reading)),
        ("--variant", differ(fees, |fee| &fee.variant)),
        ("--with", differ(fees, |fee| (&fee.conditions, &fee.label))),
    ];
    let helpful: Vec<&str> = options.iter().filter(|(_, helps)| *helps).map(|(option, _)| *option).collect();
    let remedy = match helpful.is_empty() {
        true => "nothing tells them apart, so correct the saved model".to_owned(),
        false => format!("choose with {}", helpful.join(" or ")),
    };
    let subject = customer.meter.map_or_else(String::new, |size| format!(" to a G{size} meter"));
    choose(&format!("several fees apply{subject}: {remedy}"), fees.iter().map(|fee| with_price(fee)))
}

pub(super) fn with_price(fee: &Fee) -> String {
    format!("{} at {} {}", fee.describe(), german(fee.price.value), fee.unit)
}
