use std::fmt;

use rust_decimal::Decimal;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The unit of a figure.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub enum Unit {
    /// Energy in a year.
    #[serde(rename = "kWh")]
    Kwh,
    /// 1000 kWh. Only examples keep it; tables are converted.
    #[serde(rename = "MWh")]
    Mwh,
    /// A million kWh. Only examples keep it.
    #[serde(rename = "GWh")]
    Gwh,
    /// Peak capacity, also printed as kWh/h.
    #[serde(rename = "kW")]
    Kw,
    /// 1000 kW. Only examples keep it.
    #[serde(rename = "MW")]
    Mw,
    /// Euros, once or for each occasion.
    #[serde(rename = "EUR")]
    Eur,
    /// Euros a year.
    #[serde(rename = "EUR/a")]
    EurPerYear,
    /// Euros a month.
    #[serde(rename = "EUR/month")]
    EurPerMonth,
    /// Euros a day.
    #[serde(rename = "EUR/day")]
    EurPerDay,
    /// Euros an hour.
    #[serde(rename = "EUR/h")]
    EurPerHour,
    /// Cents a kWh.
    #[serde(rename = "ct/kWh")]
    CtPerKwh,
    /// Euros a kWh.
    #[serde(rename = "EUR/kWh")]
    EurPerKwh,
    /// Euros a MWh.
    #[serde(rename = "EUR/MWh")]
    EurPerMwh,
    /// Euros a kW and year.
    #[serde(rename = "EUR/kW")]
    EurPerKw,
    /// Euros a kW and month.
    #[serde(rename = "EUR/kW/month")]
    EurPerKwMonth,
    /// Cents a kW and year.
    #[serde(rename = "ct/kW")]
    CtPerKw,
    /// Per cent.
    #[serde(rename = "%")]
    Percent,
}

impl Unit {
    /// The factor to kWh, kW, or euros a year (for each kWh or kW).
    pub(crate) fn factor(self) -> Decimal {
        match self {
            Unit::Kwh | Unit::Kw | Unit::Eur | Unit::EurPerYear | Unit::EurPerKwh | Unit::EurPerKw => {
                Decimal::ONE
            }
            Unit::Mwh | Unit::Mw => Decimal::ONE_THOUSAND,
            Unit::Gwh => Decimal::from(1_000_000),
            Unit::EurPerMonth | Unit::EurPerKwMonth => Decimal::from(12),
            Unit::EurPerDay => Decimal::from(365),
            Unit::EurPerHour => Decimal::from(8760),
            Unit::CtPerKwh | Unit::CtPerKw | Unit::Percent => Decimal::new(1, 2),
            Unit::EurPerMwh => Decimal::new(1, 3),
        }
    }

    /// A value of this unit in another unit of the same kind.
    pub(crate) fn convert(self, value: Decimal, to: Unit) -> Decimal {
        if self == to { value } else { (value * self.factor() / to.factor()).round_dp(10).normalize() }
    }

    pub(crate) fn is_energy(self) -> bool {
        matches!(self, Unit::Kwh | Unit::Mwh | Unit::Gwh)
    }

    pub(crate) fn is_capacity(self) -> bool {
        matches!(self, Unit::Kw | Unit::Mw)
    }

    pub(crate) fn is_quantity(self) -> bool {
        self.is_energy() || self.is_capacity()
    }

    pub(crate) fn is_money(self) -> bool {
        matches!(self, Unit::Eur | Unit::EurPerYear | Unit::EurPerMonth | Unit::EurPerDay | Unit::EurPerHour)
    }

    pub(crate) fn is_energy_price(self) -> bool {
        matches!(self, Unit::CtPerKwh | Unit::EurPerKwh | Unit::EurPerMwh)
    }

    pub(crate) fn is_capacity_price(self) -> bool {
        matches!(self, Unit::EurPerKw | Unit::EurPerKwMonth | Unit::CtPerKw)
    }

    /// A price for each kWh or kW.
    pub(crate) fn is_rate(self) -> bool {
        self.is_energy_price() || self.is_capacity_price()
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&super::key_of(self))
    }
}
