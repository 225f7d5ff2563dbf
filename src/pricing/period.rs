//! Runs of days, and annual amounts prorated over them.

use std::fmt;

use jiff::civil;
use rust_decimal::Decimal;

use crate::model::{Date, Sheet, Unit, german};
use crate::{Error, Result};

/// A run of days, both ends included.
///
/// ```
/// use sheet2yaml::{Customer, Options, Period};
///
/// let sheet = sheet2yaml::read(&std::fs::read("samples/rinteln-2025.txt")?, &Options::default())?;
/// let mut customer = Customer::slp(7_000);
/// customer.period = Some(Period::new("2025-01-01".parse()?, "2025-03-31".parse()?)?);
/// customer.annual_kwh = Some(15_000.into());
/// assert_eq!(sheet.quote(&customer)?.network_charge.to_string(), "127.60");
/// # Ok::<(), sheet2yaml::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Period {
    from: Date,
    to: Date,
}

impl Period {
    /// The days from `from` to `to`.
    ///
    /// # Errors
    /// [`Error::Invalid`] if it ends before it starts.
    pub fn new(from: Date, to: Date) -> Result<Period> {
        if to < from {
            return Err(Error::Invalid(format!("the period ends on {to}, before it starts on {from}")));
        }
        Ok(Period { from, to })
    }

    /// The first day.
    pub fn from(self) -> Date {
        self.from
    }

    /// The last day.
    pub fn to(self) -> Date {
        self.to
    }

    /// How many days it has.
    pub fn days(self) -> u32 {
        let hours = civil_day(self.to).duration_since(civil_day(self.from)).as_hours();
        u32::try_from(hours / 24 + 1).unwrap_or(0)
    }

    /// Whether it runs for exactly one year, from any day.
    pub(crate) fn is_a_year(self) -> bool {
        let (year, month, day) = self.from.ymd();
        let anniversary = Date::new(year + 1, month, day).or_else(|| Date::new(year + 1, 3, 1));
        anniversary.is_some() && day_after(self.to) == anniversary
    }

    pub(crate) fn contains(self, day: Date) -> bool {
        self.from <= day && day <= self.to
    }

    pub(crate) fn of_year(year: i16) -> Option<Period> {
        Some(Period { from: Date::new(year, 1, 1).filter(|_| year >= 1900)?, to: Date::new(year, 12, 31)? })
    }

    /// The days on which a sheet applies. One that names no last day ends with its calendar year.
    pub(crate) fn of_validity(sheet: &Sheet) -> Option<Period> {
        let from = sheet.valid_from?;
        Period::new(from, sheet.valid_to.or_else(|| Date::new(from.ymd().0, 12, 31))?).ok()
    }
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} to {}", self.from, self.to)
    }
}

fn civil_day(date: Date) -> civil::Date {
    let (year, month, day) = date.ymd();
    civil::Date::new(year, month, day).unwrap_or_default()
}

pub(crate) fn day_after(date: Date) -> Option<Date> {
    civil_day(date).tomorrow().ok().and_then(|day| Date::new(day.year(), day.month(), day.day()))
}

pub(crate) fn day_before(date: Date) -> Option<Date> {
    civil_day(date).yesterday().ok().and_then(|day| Date::new(day.year(), day.month(), day.day()))
}

/// The time that is priced: for each calendar year, its days that count and its length.
pub(super) struct Span(Vec<(i16, i16)>);

impl Span {
    /// The calendar year in which a sheet starts.
    pub fn year(start: Option<Date>) -> Span {
        let length = start.map_or(365, |start| civil_day(start).days_in_year());
        Span(vec![(length, length)])
    }

    pub fn of(period: Period) -> Span {
        let (first, last) = (civil_day(period.from), civil_day(period.to));
        let part = |year: i16| {
            let length = civil::Date::new(year, 1, 1).map_or(365, civil::Date::days_in_year);
            let start = if year == first.year() { first.day_of_year() } else { 1 };
            let end = if year == last.year() { last.day_of_year() } else { length };
            (end - start + 1, length)
        };
        Span((first.year()..=last.year()).map(part).collect())
    }

    pub fn is_whole_year(&self) -> bool {
        matches!(self.0[..], [(days, length)] if days == length)
    }

    /// The span's part of an annual amount.
    pub fn share_of(&self, annual: Decimal) -> Decimal {
        if self.is_whole_year() {
            return annual;
        }
        self.0.iter().map(|&(days, length)| annual * Decimal::from(days) / Decimal::from(length)).sum()
    }

    /// What a price by the year, month, day or hour comes to.
    pub fn cost(&self, price: Decimal, unit: Unit) -> Decimal {
        match self.count(unit) {
            Some(count) => price * Decimal::from(count),
            None => self.share_of(price * unit.factor()),
        }
    }

    /// What such a price comes to in the whole of the span's first calendar year.
    pub fn annual_cost(&self, price: Decimal, unit: Unit) -> Decimal {
        let length = self.0.first().map_or(365, |(_, length)| *length);
        Span(vec![(length, length)]).cost(price, unit)
    }

    /// The arithmetic of [`Span::cost`]: `12 × 1,50 EUR/month × 90/365`.
    pub fn explain_cost(&self, price: Decimal, unit: Unit) -> String {
        let price = format!("{} {unit}", german(price));
        match (self.count(unit), unit.factor()) {
            (Some(count), _) => format!("{} × {price}", german(count.into())),
            (None, times) if times == Decimal::ONE => self.explain_share(price),
            (None, times) => self.explain_share(format!("{times} × {price}")),
        }
    }

    /// The arithmetic of [`Span::share_of`].
    pub fn explain_share(&self, annual: String) -> String {
        let shares: Vec<String> = self.0.iter().map(|(days, length)| format!("{days}/{length}")).collect();
        match &shares[..] {
            _ if self.is_whole_year() => annual,
            [share] => format!("{annual} × {share}"),
            _ => format!("{annual} × ({})", shares.join(" + ")),
        }
    }

    /// How many days or hours the span has, for a price by the day or hour.
    fn count(&self, unit: Unit) -> Option<i64> {
        let days = || self.0.iter().map(|(days, _)| i64::from(*days)).sum::<i64>();
        match unit {
            Unit::EurPerDay => Some(days()),
            Unit::EurPerHour => Some(days() * 24),
            _ => None,
        }
    }
}
