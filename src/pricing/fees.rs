//! Puts fees and their surcharges on the bill.

use rust_decimal::Decimal;

use super::bill::{Bill, Item};
use super::charge::cents;
use super::choice::{decide, narrow_by_words, with_price, words_fit};
use super::customer::Customer;
use super::names::{choose, closest};
use crate::model::{Class, Fee, FeeKind, Reading, Unit, UnpricedFee, german};
use crate::{Error, Result};

/// Where a fee counts, and what it is charged for. A device's fee may be for its metering.
#[derive(Clone, Copy)]
pub(super) struct Purpose {
    pub item: Item,
    pub charge: FeeKind,
}

impl Purpose {
    /// How often a year a price for each occasion is due, where the reading interval says so.
    fn occasions(self, fee: &Fee, customer: &Customer) -> Option<Decimal> {
        if fee.unit != Unit::Eur
            || !(matches!(self.charge, FeeKind::Metering | FeeKind::Billing)
                || fee.surcharge && fee.reading.is_some())
        {
            return None;
        }
        let usual = if customer.class() == Class::Slp { Reading::Yearly } else { Reading::Monthly };
        Some(Decimal::from(match customer.reading.or(fee.reading).unwrap_or(usual) {
            Reading::Yearly => 1,
            Reading::HalfYearly => 2,
            Reading::Quarterly => 4,
            _ => 12,
        }))
    }

    fn cost(self, fee: &Fee, bill: &Bill) -> Decimal {
        let times = self.occasions(fee, bill.customer).unwrap_or(Decimal::ONE);
        cents(bill.span.cost(fee.price.value * times, fee.unit))
    }
}

/// Bills the one of these fees that applies.
pub(super) fn add_one<'a>(bill: &mut Bill<'a>, fees: Vec<&'a Fee>, purpose: Purpose) -> Result<&'a Fee> {
    let fee = decide(fees, bill, |fee| purpose.cost(fee, bill))?;
    let (amount, occasions) = (purpose.cost(fee, bill), purpose.occasions(fee, bill.customer));
    bill.add(purpose.item, amount, |span| {
        let calculation = match occasions.filter(|times| *times != Decimal::ONE) {
            Some(times) => span.explain_share(format!("{times} × {} EUR", german(fee.price.value))),
            None => span.explain_cost(fee.price.value, fee.unit),
        };
        let label = if fee.surcharge { format!("surcharge for {}", fee.describe()) } else { fee.describe() };
        (label, if fee.vat_free { calculation + ", no VAT" } else { calculation })
    });
    bill.figures.push(&fee.price);
    if fee.vat_free {
        bill.vat_free += amount;
    }
    for (words, matched) in bill.customer.with.iter().zip(&mut bill.matched_words) {
        *matched |= words_fit(fee, words).is_some();
    }
    if !bill.span.is_whole_year() {
        bill.assume(|| match occasions {
            Some(_) => "A year's fees for each reading are prorated by the day, whenever the meter was read.",
            None => "Meter fees are prorated by the day.",
        });
    }
    if fee.net_derived {
        bill.assume(|| "Where the sheet prints only a gross price, the net price is that less VAT.");
    }
    if fee.unit == Unit::Eur && occasions.is_none() {
        bill.warn("fee-period", format!("{} has no period, and is counted once a year", with_price(fee)));
    }
    Ok(fee)
}

/// Whether a surcharge is for the customer's reading interval.
pub(super) fn is_for_reading(surcharge: &Fee, customer: &Customer) -> bool {
    surcharge.reading.is_some() && surcharge.reading == customer.reading
}

/// Bills the surcharges that the customer's interval, pressure, meter type or words call for.
/// `has_own_fee` says that the fee already billed is the full price for the interval.
pub(super) fn add_surcharges<'a>(
    bill: &mut Bill<'a>,
    surcharges: &[&'a Fee],
    purpose: Purpose,
    has_own_fee: bool,
) -> Result<()> {
    let customer = bill.customer;
    let is_named = |fee: &Fee| customer.with.iter().any(|words| words_fit(fee, words).is_some());
    let mut due: [Vec<&Fee>; 3] = Default::default();
    for &fee in surcharges {
        let is_for_meter = fee.pressure.is_some() || fee.meter_type.is_some();
        let is_known = fee.pressure.is_none_or(|_| customer.pressure.is_some())
            && fee.meter_type.is_none_or(|_| customer.meter_type.is_some());
        match fee.reading {
            Some(_) if is_for_reading(fee, customer) && (!has_own_fee || is_named(fee)) => due[0].push(fee),
            Some(_) => {}
            None if is_for_meter && is_known => due[1].push(fee),
            None if is_named(fee) => due[2].push(fee),
            None => bill.assume(|| {
                let option = match (fee.pressure, fee.meter_type) {
                    (Some(_), _) => "--pressure",
                    (_, Some(_)) => "--meter-type",
                    _ => "--with",
                };
                format!("The surcharge for {} is not due; {option} adds it.", with_price(fee))
            }),
        }
    }
    let [for_reading, for_meter, named] = due;
    for mut rivals in [for_reading, for_meter].into_iter().filter(|rivals| !rivals.is_empty()) {
        narrow_by_words(&mut rivals, customer);
        add_one(bill, rivals, purpose)?;
    }
    // Each word adds a surcharge of its own.
    let mut added: Vec<&Fee> = Vec::new();
    for words in &customer.with {
        let fit = |fee: &Fee| words_fit(fee, words);
        if let Some((_, rivals)) =
            closest(&named, fit).filter(|_| !added.iter().any(|fee| fit(fee).is_some()))
        {
            added.push(add_one(bill, rivals, purpose)?);
        }
    }
    Ok(())
}

/// The rows without a price that are for this customer and meter, with their indices.
pub(super) fn unpriced<'a>(bill: &Bill<'a>) -> impl Iterator<Item = (usize, &'a UnpricedFee)> + use<'a> {
    let customer = bill.customer;
    bill.sheet.unpriced.iter().enumerate().filter(|(_, row)| {
        row.class.is_none_or(|class| class == customer.class())
            && row.sizes.as_ref().zip(customer.meter).is_none_or(|(sizes, size)| sizes.contains(size))
    })
}

pub(super) fn refuse_unpriced(row: &UnpricedFee) -> Error {
    let details: Vec<String> = row.sizes.iter().map(ToString::to_string).chain(row.label.clone()).collect();
    let details = if details.is_empty() { String::new() } else { format!(" ({})", details.join(", ")) };
    Error::Unpriced(format!(
        "the sheet names no price for {}{details}, but says \"{}\"",
        row.kind.name(),
        row.terms
    ))
}

/// Words that chose nothing are a mistake, and would leave the user with a price for something else.
pub(super) fn require_words_matched(bill: &Bill) -> Result<()> {
    let Some(index) = bill.matched_words.iter().position(|matched| !matched) else { return Ok(()) };
    let words = &bill.customer.with[index];
    let fees = || bill.sheet.meters.iter().chain(&bill.sheet.devices);
    if fees().any(|fee| words_fit(fee, words).is_some()) {
        let problem = format!(
            "--with {words:?} matches only fees that are not in this quote: see --meter, --reading and --device"
        );
        return Err(choose(
            &problem,
            fees().filter(|fee| words_fit(fee, words).is_some()).map(Fee::describe),
        ));
    }
    let choices = fees().flat_map(|fee| fee.conditions.iter().chain(&fee.label)).cloned();
    Err(choose(&format!("--with {words:?} matches no fee's conditions or label"), choices))
}
