//! The concession levy.

use rust_decimal::Decimal;

use super::bill::{Bill, Item};
use super::charge::cents;
use super::municipality;
use super::names::{choose, differ, prefer};
use crate::model::{Levy, LevyClass, Unit, german, is_within_limits, key_of};
use crate::{Error, Result, law};

/// A rate as a user types it: `0,27` or `0.27`. It never has thousands.
pub(crate) fn parse_levy_rate(text: &str) -> Result<Decimal> {
    let plain = text.trim().trim_end_matches("ct/kWh").trim_end_matches("ct").trim_end().replace(',', ".");
    let rate =
        Decimal::from_str_exact(&plain).ok().filter(|rate| *rate >= Decimal::ZERO && is_within_limits(*rate));
    rate.ok_or_else(|| Error::Invalid(format!("{text:?} is no rate in ct/kWh like 0,27")))
}

pub(super) fn add(bill: &mut Bill) -> Result<()> {
    let (class, kwh) = (bill.customer.levy, bill.customer.kwh);
    let label = || {
        class
            .map_or_else(|| "concession levy".into(), |class| format!("concession levy ({})", key_of(&class)))
    };
    let is_large = bill.annual_kwh > Decimal::from(law::LEVY_FREE_ABOVE_KWH);
    if class == Some(LevyClass::Special) && is_large {
        bill.add(Item::Levy, cents(Decimal::ZERO), |_| (label(), "none above 5 GWh a year (KAV § 2)".into()));
        return Ok(());
    }
    let (rate, printed) = match (bill.customer.levy_rate, class) {
        (Some(rate), _) => (given_rate(bill, rate, is_large), None),
        (None, Some(class)) => printed_rate(bill, class).map(|levy| (levy.price.value, Some(levy)))?,
        (None, None) => return Ok(()),
    };
    let printed = printed.filter(|_| bill.customer.municipality.is_some());
    bill.add(Item::Levy, cents(kwh * rate * Unit::CtPerKwh.factor()), |_| {
        let area = printed.map(Levy::area).filter(|area| !area.is_empty());
        let area = area.map_or_else(String::new, |area| format!(", {area}"));
        (label(), format!("{} kWh × {} ct/kWh{area}", german(kwh), german(rate)))
    });
    Ok(())
}

fn given_rate(bill: &mut Bill, rate: Decimal, is_large: bool) -> Decimal {
    let ceiling = law::levy_ceiling(bill.customer.levy.unwrap_or(LevyClass::Cooking), None);
    if rate > ceiling {
        let (rate, ceiling) = (german(rate), german(ceiling));
        bill.warn(
            "levy-rate",
            format!("a levy of {rate} ct/kWh is above the legal ceiling of {ceiling} (KAV § 2)"),
        );
    } else if is_large && bill.customer.levy.is_none() && !rate.is_zero() {
        bill.warn(
            "levy-rate",
            "special contracts of more than 5 GWh a year pay no levy (KAV § 2): see --levy",
        );
    }
    if !bill.sheet.concession_levy.is_empty() {
        bill.assume(|| "The given levy rate takes the place of the sheet's.");
    }
    rate
}

fn printed_rate<'a>(bill: &mut Bill<'a>, class: LevyClass) -> Result<&'a Levy> {
    let annual = bill.annual_kwh;
    let applies = |levy: &&Levy| {
        levy.class == class
            && bill.allows_variant(levy.variant.as_deref())
            && levy.kwh_up_to.as_ref().is_none_or(|limit| annual <= limit.value)
            && levy.kwh_above.as_ref().is_none_or(|limit| annual > limit.value)
    };
    let mut rates: Vec<&Levy> = bill.sheet.concession_levy.iter().filter(applies).collect();
    if rates.is_empty() {
        return Err(missing(&bill.sheet.concession_levy, class));
    }
    if let Some(wanted) = &bill.customer.municipality {
        rates = municipality::rates(bill, &rates, wanted.trim())?;
    }
    if bill.customer.variant.is_some() {
        prefer(&mut rates, |levy| levy.variant.is_some());
    }
    match rates.first() {
        Some(first) if !differ(&rates, |levy| &levy.price) => {
            bill.figures.push(&first.price);
            Ok(first)
        }
        _ => Err(ambiguous(&rates, bill.customer.municipality.is_some())),
    }
}

fn missing(rates: &[Levy], class: LevyClass) -> Error {
    let class = key_of(&class);
    let problem =
        format!("there is no concession levy ({class}) for this customer: give the rate with --levy-rate");
    choose(&problem, rates.iter().map(describe))
}

fn ambiguous(rates: &[&Levy], has_municipality: bool) -> Error {
    let by_place = differ(rates, |levy| (&levy.municipality, &levy.postcodes, &levy.municipality_keys));
    let problem = if by_place && has_municipality {
        "the concession levy differs among the municipalities that fit: give the full name with --municipality"
    } else if by_place {
        "the concession levy depends on the municipality: give its name with --municipality"
    } else if differ(rates, Levy::area) {
        "the concession levy depends on the municipality's size: give its number of inhabitants with --municipality"
    } else if differ(rates, |levy| &levy.variant) {
        "the concession levy depends on the sub-network: choose one with --variant"
    } else {
        "several rates of the concession levy apply: give the right one with --levy-rate"
    };
    choose(problem, rates.iter().map(|levy| describe(levy)))
}

fn describe(levy: &Levy) -> String {
    let limits = [("above", &levy.kwh_above), ("up to", &levy.kwh_up_to)];
    let limits = limits
        .into_iter()
        .filter_map(|(word, kwh)| Some(format!("{word} {} kWh", german(kwh.as_ref()?.value))));
    let places = levy.variant.iter().cloned().chain([levy.area()]).chain(levy.postcodes.iter().cloned());
    let words: Vec<String> = [key_of(&levy.class)]
        .into_iter()
        .chain(places)
        .chain(limits)
        .filter(|word| !word.is_empty())
        .collect();
    format!("{} at {} ct/kWh", words.join(", "), german(levy.price.value))
}
