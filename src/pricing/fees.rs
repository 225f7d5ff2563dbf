//! Chooses the meter fees that apply to a customer.

use rust_decimal::Decimal;

use super::{Customer, Line, cents, choose};
use crate::Result;
use crate::model::{Class, Fee, FeeKind, MeterType, Reading, Sheet, Unit, Variant, german, key_of};

pub(super) fn lines(
    sheet: &Sheet,
    variant: Option<&Variant>,
    customer: &Customer,
) -> Result<Vec<(FeeKind, Line)>> {
    let Some(size) = customer.meter else {
        return match (customer.reading, customer.meter_type) {
            (None, None) => Ok(Vec::new()),
            _ => Err(choose("a reading interval or meter type needs the meter's size: add --meter", [])),
        };
    };
    let offered = |kinds: &[FeeKind]| -> Vec<&Fee> {
        let in_variant =
            |fee: &Fee| fee.variant.as_ref().zip(variant).is_none_or(|(name, variant)| *name == variant.name);
        let for_class = |fee: &Fee| fee.class.is_none_or(|class| class == customer.class());
        sheet
            .meters
            .iter()
            .filter(|fee| kinds.contains(&fee.kind) && for_class(fee) && in_variant(fee))
            .collect()
    };
    let mut operation = offered(&[FeeKind::MeterOperation]);
    let metering = offered(&[FeeKind::Metering]);
    let only_surcharges = metering.iter().all(|fee| fee.surcharge);
    // A combined price beside both of its parts is their sum, not a third fee.
    if operation.is_empty() || only_surcharges {
        let combined = offered(&[FeeKind::MeterOperationAndMetering]);
        operation = if combined.is_empty() { operation } else { combined };
    }
    let mut lines = Vec::new();
    for fees in [operation, metering, offered(&[FeeKind::Billing])] {
        let (surcharges, ordinary): (Vec<&Fee>, Vec<&Fee>) = fees.into_iter().partition(|fee| fee.surcharge);
        let surcharges: Vec<&Fee> = surcharges
            .into_iter()
            .filter(|fee| {
                fee.reading.is_some() && fee.reading == customer.reading && fits(fee, size, customer)
            })
            .collect();
        // A surcharge for the interval comes on top of the fee for the ordinary interval.
        let has_own_fee = ordinary.iter().any(|fee| fee.reading == customer.reading);
        let reading = customer.reading.filter(|_| surcharges.is_empty() || has_own_fee);
        if !ordinary.is_empty() {
            let fee = select(&ordinary, size, reading, customer)?;
            lines.push((fee.kind, line(fee, customer)));
        }
        if let Some(fee) = surcharges.first().filter(|_| !has_own_fee) {
            lines.push((fee.kind, line(fee, customer)));
        }
    }
    if lines.is_empty() {
        let class = key_of(&customer.class()).to_uppercase();
        return Err(choose(
            &format!("there are no meter fees for {class} customers"),
            sheet.meters.iter().map(Fee::describe),
        ));
    }
    Ok(lines)
}

fn fits(fee: &Fee, size: Decimal, customer: &Customer) -> bool {
    fee.sizes.as_ref().is_none_or(|sizes| sizes.contains(size))
        && fee.meter_type.zip(customer.meter_type).is_none_or(|(offered, wanted)| offered == wanted)
}

fn select<'a>(
    offered: &[&'a Fee],
    size: Decimal,
    reading: Option<Reading>,
    customer: &Customer,
) -> Result<&'a Fee> {
    let names = |fees: &[&Fee]| fees.iter().map(|fee| fee.describe()).collect::<Vec<String>>();
    let mut fees: Vec<&Fee> = offered.iter().copied().filter(|fee| fits(fee, size, customer)).collect();
    if fees.is_empty() {
        return Err(choose(&format!("no fee applies to this G{size} meter"), names(offered)));
    }
    let choices = names(&fees);
    fees = for_reading(&fees, reading, customer.class());
    match customer.meter_type {
        Some(_) => prefer(&mut fees, |fee| fee.meter_type.is_some()),
        None => prefer(&mut fees, |fee| fee.meter_type != Some(MeterType::Smart)),
    }
    prefer(&mut fees, |fee| fee.class.is_some());
    prefer(&mut fees, |fee| fee.unit != Unit::Eur);
    match fees.split_first() {
        None => Err(choose("no fee applies to this reading interval", choices)),
        Some((first, rest)) if rest.iter().all(|fee| annual(fee, customer) == annual(first, customer)) => {
            Ok(first)
        }
        Some(_) => {
            let priced = fees
                .iter()
                .map(|fee| format!("{} at {} {}", fee.describe(), german(fee.price.value), fee.unit));
            Err(choose(
                &format!("several fees apply to a G{size} meter: try --meter-type, --reading or --variant"),
                priced,
            ))
        }
    }
}

/// Narrows the fees to those that pass the test, if any do.
fn prefer(fees: &mut Vec<&Fee>, test: impl Fn(&Fee) -> bool) {
    if fees.iter().any(|fee| test(fee)) {
        fees.retain(|fee| test(fee));
    }
}

fn for_reading<'a>(fees: &[&'a Fee], wanted: Option<Reading>, class: Class) -> Vec<&'a Fee> {
    let with = |reading: Option<Reading>| -> Vec<&'a Fee> {
        fees.iter().copied().filter(|fee| fee.reading == reading).collect()
    };
    let order = match (wanted, class) {
        (None | Some(Reading::Yearly), Class::Slp) => vec![Some(Reading::Yearly), None],
        // Monthly reading without a class is SLP's extra, where RLM has fees of its own.
        (None, Class::Rlm) if fees.iter().any(|fee| fee.class.is_some()) => {
            let own: Vec<&Fee> = fees.iter().copied().filter(|fee| fee.class.is_some()).collect();
            // A fee without an interval is the ordinary one, unless a daily one costs less.
            let is_dearer = |fee: &&&Fee| {
                own.iter().any(|other| {
                    other.reading.is_some() && other.unit == fee.unit && other.price.value < fee.price.value
                })
            };
            let ordinary = own.iter().filter(|fee| fee.reading.is_some() || !is_dearer(fee));
            let least_frequent = ordinary.map(|fee| fee.reading).min().flatten();
            return own.into_iter().filter(|fee| fee.reading == least_frequent).collect();
        }
        (None, Class::Rlm) => vec![None, Some(Reading::Monthly), Some(Reading::Daily), Some(Reading::Hourly)],
        (Some(_), _) => vec![wanted, None],
    };
    let mut found = order.into_iter().map(with).find(|found| !found.is_empty()).unwrap_or_default();
    // An SLP metering fee for a year buys one reading, so it says nothing about more.
    if class == Class::Slp && wanted.is_some_and(|reading| reading != Reading::Yearly) {
        found.retain(|fee| {
            fee.reading.is_some()
                || fee.unit == Unit::Eur
                || matches!(fee.kind, FeeKind::MeterOperation | FeeKind::Billing)
        });
    }
    found
}

/// How many times a year the fee is due.
fn times(fee: &Fee, customer: &Customer) -> Decimal {
    let usual = if customer.class() == Class::Slp { Reading::Yearly } else { Reading::Monthly };
    match (fee.unit, fee.reading.or(customer.reading).unwrap_or(usual)) {
        (Unit::Eur, Reading::Yearly) => Decimal::ONE,
        (Unit::Eur, Reading::HalfYearly) => Decimal::TWO,
        (Unit::Eur, Reading::Quarterly) => Decimal::from(4),
        (Unit::Eur, _) => Decimal::from(12),
        (unit, _) => unit.factor(),
    }
}

fn annual(fee: &Fee, customer: &Customer) -> Decimal {
    cents(fee.price.value * times(fee, customer))
}

fn line(fee: &Fee, customer: &Customer) -> Line {
    let price = format!("{} {}", german(fee.price.value), fee.unit);
    let times = times(fee, customer);
    let calculation = if times == Decimal::ONE { price } else { format!("{times} × {price}") };
    Line { label: fee.describe(), calculation, amount: annual(fee, customer) }
}
