//! Notices a cell that only passes through, though it says that the row is not what it was priced as.

use super::columns::{Header, OTHER_UNITS, plain};
use super::fields;
use crate::input::Value;
use crate::{Customer, Warning};

const PERIODS: [&str; 6] = ["zeitraum", "monat", "quartal", "periode", "period", "month"];

pub(super) fn warning(header: &Header, cells: &[Value], customer: &Customer) -> Option<Warning> {
    let mut unknown = cells.iter().zip(&header.cells).enumerate().filter(|(at, (cell, _))| {
        header.columns[*at].is_none() && !header.old_results.contains(at) && !cell.is_empty()
    });
    unknown.find_map(|(_, (cell, name))| {
        let text = cell.text();
        let is = |word: &str| text.trim().eq_ignore_ascii_case(word);
        let names_period = || {
            let name = plain(&name.text());
            PERIODS.iter().any(|period| name.ends_with(period))
        };
        // A number of eight digits is more often an account than a day.
        let is_day =
            || (matches!(cell, Value::Date(_)) || text.contains(['.', '-'])) && fields::date(cell).is_ok();
        let priced_as = match () {
            () if OTHER_UNITS.into_iter().any(is) => "in kWh and kW",
            () if customer.kw.is_none() && is("RLM") => "as SLP, since it has no kw",
            () if customer.kw.is_some() && is("SLP") => "as RLM, since it has a kw",
            () if customer.period.is_none() && (is_day() || names_period()) => {
                "for a whole year of its tariff, since it has no from and to"
            }
            () => return None,
        };
        Some(Warning::new("unknown-column", format!("{name} says {cell}, but the row is priced {priced_as}")))
    })
}
