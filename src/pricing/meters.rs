//! Meter operation, metering and billing.

use rust_decimal::Decimal;

use super::bill::{Bill, Item};
use super::choice::{fits_meter, for_reading, is_offered, narrow_by_words};
use super::devices;
use super::fees::{Purpose, add_one, add_surcharges, is_for_reading, refuse_unpriced, unpriced};
use super::names::choose;
use crate::model::FeeKind::{Billing, MeterOperation, MeterOperationAndMetering, Metering};
use crate::model::{DoubtKind, Fee, FeeKind, MeterSizes, Reading, UnpricedFee, key_of};
use crate::token::Concept;
use crate::{Error, Result};

const OPERATION: Purpose = Purpose { item: Item::MeterOperation, charge: MeterOperation };
const METERING: Purpose = Purpose { item: Item::Metering, charge: Metering };
const BILLING: Purpose = Purpose { item: Item::Billing, charge: Billing };

/// Bills a meter, and takes the devices that its fees include off the list of those `wanted`.
pub(super) fn add<'a>(bill: &mut Bill<'a>, wanted: &mut Vec<FeeKind>) -> Result<()> {
    let customer = bill.customer;
    let fitting: Vec<&Fee> =
        bill.sheet.meters.iter().filter(|fee| is_offered(fee, bill) && fits_meter(fee, customer)).collect();
    let of = |kinds: &[FeeKind], surcharge: bool| -> Vec<&'a Fee> {
        fitting
            .iter()
            .copied()
            .filter(|fee| kinds.contains(&fee.kind) && fee.surcharge == surcharge)
            .collect()
    };
    let (operation, metering) = (of(&[MeterOperation], false), of(&[Metering], false));
    let combined = of(&[MeterOperationAndMetering], false);
    let on_operation = of(&[MeterOperation, MeterOperationAndMetering], true);
    let on_metering = of(&[Metering], true);
    refuse_unpriced_interval(bill, &fitting)?;

    // A combined price beside both of its parts is their sum, not a third fee.
    if combined.is_empty() || !operation.is_empty() && !metering.is_empty() {
        add_part(bill, &operation, &on_operation, OPERATION, wanted)?;
        match metering.is_empty() && !is_offered_at_all(bill, Metering) {
            true => add_without_metering(bill, &on_metering)?,
            false => add_part(bill, &metering, &on_metering, METERING, wanted)?,
        }
    } else {
        add_combined(bill, &combined, &metering, [&on_operation, &on_metering], wanted)?;
    }
    if is_offered_at_all(bill, Billing) {
        add_part(bill, &of(&[Billing], false), &of(&[Billing], true), BILLING, wanted)?;
    }
    Ok(())
}

fn is_offered_at_all(bill: &Bill, kind: FeeKind) -> bool {
    bill.sheet.meters.iter().any(|fee| fee.kind == kind && !fee.surcharge && is_offered(fee, bill))
}

fn add_part<'a>(
    bill: &mut Bill<'a>,
    fees: &[&'a Fee],
    surcharges: &[&'a Fee],
    purpose: Purpose,
    wanted: &mut Vec<FeeKind>,
) -> Result<()> {
    let has_own_fee = has_own_fee(bill, fees);
    // A surcharge for the interval comes on top of the fee for the ordinary interval.
    let is_surcharged = !has_own_fee && surcharges.iter().any(|fee| is_for_reading(fee, bill.customer));
    add_ordinary(bill, fees, bill.customer.reading.filter(|_| !is_surcharged), purpose, wanted)?;
    add_surcharges(bill, surcharges, purpose, has_own_fee)
}

fn has_own_fee(bill: &Bill, fees: &[&Fee]) -> bool {
    bill.customer.reading.is_some() && fees.iter().any(|fee| fee.reading == bill.customer.reading)
}

/// One price covers operation and the ordinary reading. Another interval may cost more.
fn add_combined<'a>(
    bill: &mut Bill<'a>,
    combined: &[&'a Fee],
    metering: &[&'a Fee],
    [on_operation, on_metering]: [&[&'a Fee]; 2],
    wanted: &mut Vec<FeeKind>,
) -> Result<()> {
    let customer = bill.customer;
    let is_covered = has_own_fee(bill, combined);
    let mut extra = for_reading(metering, customer.reading, customer.class());
    extra.retain(|fee| !is_covered && (fee.reading.is_none() || customer.reading.is_some()));
    let is_surcharged = on_operation.iter().chain(on_metering).any(|fee| is_for_reading(fee, customer));
    let reading = customer.reading.filter(|_| is_covered || extra.is_empty() && !is_surcharged);
    add_ordinary(bill, combined, reading, OPERATION, wanted)?;
    let has_own_fee = is_covered || has_own_fee(bill, &extra);
    if !extra.is_empty() {
        add_ordinary(bill, &extra, customer.reading, METERING, wanted)?;
        bill.warn("metering-twice", "metering is added to a price that is said to include it");
    }
    add_surcharges(bill, on_operation, OPERATION, has_own_fee)?;
    add_surcharges(bill, on_metering, METERING, has_own_fee)
}

fn add_ordinary<'a>(
    bill: &mut Bill<'a>,
    fitting: &[&'a Fee],
    reading: Option<Reading>,
    purpose: Purpose,
    wanted: &mut Vec<FeeKind>,
) -> Result<()> {
    if fitting.is_empty() {
        return Err(missing(bill, purpose.charge));
    }
    let mut fees = for_reading(fitting, reading, bill.customer.class());
    // Daily and hourly data are billed by the month.
    if fees.is_empty() && purpose.charge == Billing && reading > Some(Reading::Monthly) {
        fees = for_reading(fitting, Some(Reading::Monthly), bill.customer.class());
    }
    if fees.is_empty() {
        let interval =
            reading.map_or_else(|| "the usual".into(), |reading| key_of(&reading).replace('_', "-"));
        let problem = format!(
            "no {} fee is for {interval} reading: choose another with --reading",
            purpose.charge.name()
        );
        return Err(choose(&problem, fitting.iter().map(|fee| fee.describe())));
    }
    narrow_by_words(&mut fees, bill.customer);
    keep_best_bundle(&mut fees, bill, wanted);
    let fee = add_one(bill, fees, purpose)?;
    refuse_unpriced_size(bill, fee)?;
    wanted.retain(|kind| !fee.includes.contains(kind));
    if purpose.charge == Metering && reading == Some(Reading::Hourly) && fee.reading.is_none() {
        bill.assume(|| "The sheet has no price for hourly data, so the ordinary metering fee is taken.");
    }
    if bill.customer.reading.is_none() && fitting.iter().any(|other| other.reading != fee.reading) {
        let interval = fee.reading.filter(|reading| *reading != Reading::Yearly);
        if let Some(interval) = interval {
            bill.assume(|| {
                format!("The meter is read {}; --reading chooses another interval.", key_of(&interval))
            });
        }
    }
    Ok(())
}

/// The bundle that has most of the wanted devices and no others. One with others will do where the
/// sheet has no bare meter, or no single price for a wanted device.
fn keep_best_bundle(fees: &mut Vec<&Fee>, bill: &Bill, wanted: &[FeeKind]) {
    if fees.iter().all(|fee| fee.includes.is_empty()) {
        return;
    }
    let is_sold_singly = |kind: &FeeKind| devices::offered(bill).any(|(_, fee)| devices::covers(fee, *kind));
    let rank = |fee: &Fee| {
        let left = || wanted.iter().filter(|kind| !fee.includes.contains(kind));
        let unwanted = fee.includes.iter().filter(|kind| !bill.customer.devices.contains(kind));
        (left().filter(|kind| !is_sold_singly(kind)).count(), unwanted.count(), left().count())
    };
    // Of two bundles that are equally good, such as one with a logger and one with a modem, take the first.
    if let Some(best) = fees.iter().copied().min_by_key(|fee| rank(fee)) {
        fees.retain(|fee| {
            rank(fee) == rank(best) && fee.includes.iter().all(|kind| best.includes.contains(kind))
        });
    }
}

/// The sheet has no metering fee for this class. Since 2017 many count it as part of meter operation.
fn add_without_metering<'a>(bill: &mut Bill<'a>, surcharges: &[&'a Fee]) -> Result<()> {
    let is_unpriced =
        |(index, row): &(usize, &UnpricedFee)| row.kind == Metering && interval_in(bill, *index).is_none();
    if let Some((_, row)) = unpriced(bill).find(is_unpriced) {
        return Err(refuse_unpriced(row));
    }
    if unread(bill, &[Concept::Metering]).is_some() {
        return Err(missing(bill, Metering));
    }
    let is_surcharged = surcharges.iter().any(|fee| is_for_reading(fee, bill.customer));
    if bill.sheet.meters.iter().any(|fee| fee.kind == Metering && !fee.surcharge) {
        bill.warn(
            "missing-metering",
            "the sheet has a metering fee for other customers, but none for this one",
        );
    } else if bill.customer.reading.is_some_and(|reading| reading != Reading::Yearly) && !is_surcharged {
        bill.assume(|| "The sheet has no fee for metering, so the reading interval adds none.");
    } else {
        bill.assume(|| "The sheet has no separate fee for ordinary metering.");
    }
    add_surcharges(bill, surcharges, METERING, false)
}

/// The reading interval that the label of an unpriced row names.
fn interval_in(bill: &Bill, row: usize) -> Option<Reading> {
    let intervals = [
        (Concept::Hourly, Reading::Hourly),
        (Concept::Daily, Reading::Daily),
        (Concept::Monthly, Reading::Monthly),
        (Concept::Quarterly, Reading::Quarterly),
        (Concept::HalfYearly, Reading::HalfYearly),
    ];
    intervals.into_iter().find(|(word, _)| bill.wording.unpriced[row].has(*word)).map(|(_, reading)| reading)
}

/// "Stündliche Datenbereitstellung: auf Anfrage" must not be quoted at the ordinary price.
fn refuse_unpriced_interval(bill: &Bill, fitting: &[&Fee]) -> Result<()> {
    let wanted = bill.customer.reading;
    if wanted.is_none() || has_own_fee(bill, fitting) {
        return Ok(());
    }
    let row = unpriced(bill).find(|(index, _)| interval_in(bill, *index) == wanted);
    row.map_or(Ok(()), |(_, row)| Err(refuse_unpriced(row)))
}

/// "ab G400" ends where "größer G1000: auf Anfrage" starts.
fn refuse_unpriced_size(bill: &Bill, fee: &Fee) -> Result<()> {
    let start = |sizes: Option<&MeterSizes>| {
        sizes
            .and_then(|sizes| sizes.from.as_ref().or(sizes.above.as_ref()))
            .map_or(Decimal::ZERO, |size| size.value)
    };
    let is_open = fee.sizes.as_ref().is_none_or(|sizes| sizes.up_to.is_none() && sizes.below.is_none());
    let row = unpriced(bill).find(|(_, row)| {
        is_open && row.kind == fee.kind && start(row.sizes.as_ref()) > start(fee.sizes.as_ref())
    });
    row.map_or(Ok(()), |(_, row)| Err(refuse_unpriced(row)))
}

/// A table or line on one of these topics that was not understood.
fn unread<'a>(bill: &Bill<'a>, topics: &[Concept]) -> Option<&'a str> {
    let mut doubts = bill.sheet.unread.iter().zip(&bill.wording.unread);
    let found = doubts.find(|(doubt, words)| {
        matches!(doubt.kind, DoubtKind::Table | DoubtKind::Line) && words.has_any(topics)
    });
    found.map(|(doubt, _)| doubt.text.as_str())
}

fn missing(bill: &Bill, kind: FeeKind) -> Error {
    let customer = bill.customer;
    let is_of_kind = |other: FeeKind| other == kind || other == MeterOperationAndMetering && kind != Billing;
    if let Some((_, row)) = unpriced(bill).find(|(_, row)| is_of_kind(row.kind)) {
        return refuse_unpriced(row);
    }
    let listed = || bill.sheet.meters.iter().filter(|fee| is_of_kind(fee.kind) && !fee.surcharge);
    let offered: Vec<&Fee> = listed().filter(|fee| is_offered(fee, bill)).collect();
    let size = customer.meter.unwrap_or_default();
    let of_size = || offered.iter().filter(|fee| fee.sizes.as_ref().is_none_or(|sizes| sizes.contains(size)));
    let other_type =
        of_size().any(|fee| fee.meter_type.zip(customer.meter_type).is_some_and(|(a, b)| a != b));
    let other_pressure =
        of_size().any(|fee| fee.pressure.zip(customer.pressure).is_some_and(|(a, b)| a != b));
    let remedy = match (other_type, other_pressure) {
        (true, true) => ": try another --meter-type or --pressure",
        (true, false) => ": try another --meter-type",
        (false, true) => ": try another --pressure",
        (false, false) if offered.is_empty() => ": leave out --meter for a quote without meter fees",
        (false, false) => "",
    };
    let mut problem = match offered.is_empty() {
        true => format!(
            "there is no {} fee for {} customers",
            kind.name(),
            key_of(&customer.class()).to_uppercase()
        ),
        false => format!("no {} fee applies to this G{size} meter", kind.name()),
    } + remedy;
    let topics =
        [Concept::MeterOperation, Concept::MeterOperationAndMetering, Concept::Metering, Concept::Meter];
    let any_part = || {
        bill.sheet
            .unread
            .iter()
            .find(|doubt| matches!(doubt.kind, DoubtKind::Table | DoubtKind::Line | DoubtKind::Page))
    };
    if let Some(text) = unread(bill, &topics).or_else(|| any_part().map(|doubt| doubt.text.as_str())) {
        problem += &format!("; it may be in a part that was not understood: \"{text}\"");
    }
    match offered.is_empty() {
        true => choose(&problem, listed().map(Fee::describe)),
        false => choose(&problem, offered.iter().map(|fee| fee.describe())),
    }
}
