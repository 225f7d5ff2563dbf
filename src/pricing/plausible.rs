//! Warns of a customer who is probably mistyped.

use rust_decimal::Decimal;

use super::bill::Bill;
use crate::Error;
use crate::model::{MeterSizes, german};

const RULE: &str = "implausible-customer";
/// Even a standby boiler runs for more hours a year. A slip of a thousand gives at most 8.8.
const FEWEST_HOURS: i64 = 20;
const HOURS_OF_A_LEAP_YEAR: i64 = 8784;

pub(super) fn warn(bill: &mut Bill) {
    let (customer, annual) = (bill.customer, bill.annual_kwh);
    match customer.kw {
        Some(kw) => full_load_hours(bill, annual, kw),
        // 20,000
        None if annual.scale() == 3 && annual < Decimal::ONE_THOUSAND => {
            let (read, other) =
                (german(annual.normalize()), german((annual * Decimal::ONE_THOUSAND).normalize()));
            bill.warn(
                RULE,
                format!("{} kWh is read as {read} kWh; write {other} if you mean that", german(annual)),
            );
        }
        None => {}
    }
    if customer.kwh > annual && customer.period.is_some_and(|period| period.days() <= 366) {
        let (kwh, annual) = (german(customer.kwh), german(annual));
        bill.warn(RULE, format!("the period's {kwh} kWh are more than the year's {annual} kWh"));
    }
    if let Some(size) =
        customer.meter.filter(|size| !MeterSizes::is_standard(*size) && !is_listed(bill, *size))
    {
        bill.warn(RULE, format!("G{size} is no size that meters are made in"));
    }
}

/// A mistyped quantity may lie outside the table.
pub(super) fn explain(error: Error, bill: &mut Bill) -> Error {
    let Error::Unpriced(problem) = error else { return error };
    warn(bill);
    let hints = bill.quote.warnings.iter().filter(|warning| warning.rule == RULE);
    Error::Unpriced(hints.fold(problem, |all, hint| format!("{all}; {}", hint.message)))
}

fn is_listed(bill: &Bill, size: Decimal) -> bool {
    let sizes = bill.sheet.meters.iter().filter_map(|fee| fee.sizes.as_ref());
    sizes.flat_map(MeterSizes::bounds).any(|bound| bound.value == size)
}

fn full_load_hours(bill: &mut Bill, kwh: Decimal, kw: Decimal) {
    let is_plausible = |kwh: Decimal, kw: Decimal| {
        kw * Decimal::from(FEWEST_HOURS) <= kwh && kwh <= kw * Decimal::from(HOURS_OF_A_LEAP_YEAR)
    };
    // A point that took no gas still pays for its capacity.
    if kwh.is_zero() || is_plausible(kwh, kw) {
        return;
    }
    let Some(hours) = kwh.checked_div(kw) else {
        return bill.warn(RULE, format!("{} kWh cannot be delivered at 0 kW", german(kwh)));
    };
    let thousand = Decimal::ONE_THOUSAND;
    let other_reading = if kw.scale() == 3 && is_plausible(kwh, kw * thousand) {
        format!(
            "; a comma is the decimal mark, so write {} if you mean that many kW",
            german((kw * thousand).normalize())
        )
    } else if kwh.scale() == 3 && is_plausible(kwh * thousand, kw) {
        format!(
            "; a comma is the decimal mark, so write {} if you mean that many kWh",
            german((kwh * thousand).normalize())
        )
    } else if kw.scale() == 0 && kw >= thousand && is_plausible(kwh, kw / thousand) {
        format!(
            "; a point groups thousands, so write {} if you mean that many kW",
            german(kw * Decimal::new(1, 3))
        )
    } else {
        String::new()
    };
    let (kwh, kw, hours) = (german(kwh), german(kw), german(hours.round_dp(1).normalize()));
    bill.warn(RULE, format!("{kwh} kWh at {kw} kW are {hours} full-load hours a year{other_reading}"));
}
