//! What a quote is asked for.

use rust_decimal::Decimal;

use super::period::Period;
use crate::model::{Class, FeeKind, LevyClass, MeterType, Pressure, Reading};

/// Who is to be priced. Start from [`Customer::slp`] or [`Customer::rlm`] and set what applies.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Customer {
    /// The energy delivered: in the `period`, or else in a year.
    pub kwh: Decimal,
    /// Peak capacity. It selects the RLM tariff.
    pub kw: Option<Decimal>,
    /// The meter's size: 4 for G4. It adds the meter fees.
    pub meter: Option<Decimal>,
    /// The meter's type, where the fees depend on it.
    pub meter_type: Option<MeterType>,
    /// Defaults to yearly for SLP, and for RLM to the least frequent of monthly, daily and hourly.
    pub reading: Option<Reading>,
    /// The supply contract's class. It adds the concession levy.
    pub levy: Option<LevyClass>,
    /// The municipality's name, postcode, official key or number of inhabitants, where the levy depends on it.
    pub municipality: Option<String>,
    /// The name of a sub-network or variant, or a distinctive part of it.
    pub variant: Option<String>,
    /// Extra devices, by their kind. A bundle with the meter is priced as the sheet prices it.
    pub devices: Vec<FeeKind>,
    /// The pressure level, where the fees depend on it.
    pub pressure: Option<Pressure>,
    /// Words that choose among fees: each a distinctive part of a fee's conditions, or else of its label.
    pub with: Vec<String>,
    /// The customer is a municipality, and gets the sheet's discount on the network charge.
    pub municipal_discount: bool,
    /// The concession levy in ct/kWh. It takes the place of the sheet's rate.
    pub levy_rate: Option<Decimal>,
    /// The days to price, in place of a year.
    pub period: Option<Period>,
    /// The energy of a whole year, which chooses the tier. A `period` that is not one year needs it.
    pub annual_kwh: Option<Decimal>,
}

impl Customer {
    /// A customer without capacity metering.
    pub fn slp(kwh: impl Into<Decimal>) -> Customer {
        Customer { kwh: kwh.into(), ..Customer::default() }
    }

    /// A customer with capacity metering.
    pub fn rlm(kwh: impl Into<Decimal>, kw: impl Into<Decimal>) -> Customer {
        Customer { kw: Some(kw.into()), ..Customer::slp(kwh) }
    }

    pub(crate) fn class(&self) -> Class {
        if self.kw.is_some() { Class::Rlm } else { Class::Slp }
    }
}
