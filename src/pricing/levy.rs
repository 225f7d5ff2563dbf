//! Chooses the concession levy that applies to a customer.

use rust_decimal::Decimal;

use super::{Customer, Line, by_name, cents, choose};
use crate::model::{Levy, LevyClass, Sheet, Unit, german, key_of};
use crate::{Result, law};

pub(super) fn line(sheet: &Sheet, class: LevyClass, customer: &Customer) -> Result<Line> {
    let label = format!("concession levy ({})", key_of(&class));
    if class == LevyClass::Special && customer.kwh > Decimal::from(law::LEVY_FREE_ABOVE_KWH) {
        return Ok(Line {
            label,
            calculation: "none above 5 GWh a year (KAV § 2)".into(),
            amount: cents(Decimal::ZERO),
        });
    }
    let for_quantity = |levy: &Levy| {
        levy.kwh_up_to.as_ref().is_none_or(|limit| customer.kwh <= limit.value)
            && levy.kwh_above.as_ref().is_none_or(|limit| customer.kwh > limit.value)
    };
    let mut rates: Vec<&Levy> =
        sheet.concession_levy.iter().filter(|levy| levy.class == class && for_quantity(levy)).collect();
    if let Some(wanted) = &customer.municipality {
        let areas: Vec<String> = rates.iter().map(|levy| levy.area()).collect();
        let offered = !rates.is_empty();
        rates = in_municipality(&rates, wanted);
        if offered && rates.is_empty() {
            return Err(choose(&format!("there is no concession levy for {wanted:?}"), areas));
        }
    }
    match rates.split_first() {
        None => Err(choose(
            &format!("there is no {label} for this customer"),
            sheet.concession_levy.iter().map(|levy| key_of(&levy.class)),
        )),
        Some((first, rest)) if rest.iter().all(|levy| levy.price == first.price) => Ok(Line {
            label,
            calculation: format!("{} kWh × {} ct/kWh", german(customer.kwh), german(first.price.value)),
            amount: cents(customer.kwh * first.price.value * Unit::CtPerKwh.factor()),
        }),
        Some(_) => Err(choose(
            "the concession levy depends on the municipality: give its name or inhabitants with --municipality",
            rates.iter().map(|levy| levy.area()),
        )),
    }
}

/// The rates for a name or a number of inhabitants, or else those that hold everywhere.
fn in_municipality<'a>(rates: &[&'a Levy], wanted: &str) -> Vec<&'a Levy> {
    let found = match wanted.replace('.', "").parse::<u32>().map(Decimal::from) {
        Ok(inhabitants) => {
            let limit =
                |levy: &Levy| levy.inhabitants_up_to.as_ref().map_or(Decimal::MAX, |limit| limit.value);
            let fits = |levy: &&Levy| {
                inhabitants <= limit(levy)
                    && levy
                        .inhabitants_above
                        .as_ref()
                        .map_or(levy.inhabitants_up_to.is_some(), |floor| inhabitants > floor.value)
            };
            let smallest = rates.iter().copied().filter(fits).map(limit).min();
            rates.iter().copied().filter(fits).filter(|levy| Some(limit(levy)) == smallest).collect()
        }
        Err(_) => by_name(rates, wanted, |levy| levy.municipality.clone().unwrap_or_default()),
    };
    if !found.is_empty() {
        return found;
    }
    let names_none = rates.iter().all(|levy| levy.municipality.is_none())
        && !wanted.starts_with(|c: char| c.is_ascii_digit());
    rates.iter().copied().filter(|levy| names_none || levy.area().is_empty()).collect()
}
