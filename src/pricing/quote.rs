//! A customer's itemised bill.

use rust_decimal::Decimal;

use super::{Charge, by_name, cents, charge, choose, fees, levy};
use crate::model::{Class, FeeKind, LevyClass, MeterType, Reading, Sheet, Slot, Table, Variant, german};
use crate::{Result, law};

/// Who is to be priced. Start from [`Customer::slp`] or [`Customer::rlm`] and set what applies.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Customer {
    /// Annual energy.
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
    /// The municipality's name or number of inhabitants, where the levy depends on it.
    pub municipality: Option<String>,
    /// The name of a sub-network or variant, or a distinctive part of it.
    pub variant: Option<String>,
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

/// What a customer pays in a year, in euros.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Quote {
    /// The net charge for energy and capacity.
    pub network_charge: Decimal,
    /// Meter operation. It includes metering where the sheet has one price for both.
    pub meter_operation: Option<Decimal>,
    /// Metering.
    pub metering: Option<Decimal>,
    /// Billing.
    pub billing: Option<Decimal>,
    /// The concession levy.
    pub concession_levy: Option<Decimal>,
    /// The sum of the above.
    pub net: Decimal,
    /// The sheet's VAT rate, or else the statutory one.
    pub vat_percent: Decimal,
    /// The VAT on the net sum.
    pub vat: Decimal,
    /// The sum with VAT.
    pub gross: Decimal,
    /// The items that add up to the net sum.
    pub lines: Vec<Line>,
}

/// One item of a quote.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// What it is for.
    pub label: String,
    /// How the amount comes about.
    pub calculation: String,
    /// Net euros a year.
    pub amount: Decimal,
}

impl Sheet {
    /// Prices a customer for a year.
    ///
    /// # Errors
    /// [`Error::Unpriced`](crate::Error::Unpriced) for a quantity past a closed table or in a gap,
    /// and for a fee, levy or variant that the sheet lacks or gives ambiguously.
    pub fn quote(&self, customer: &Customer) -> Result<Quote> {
        let variant = customer.variant.as_deref().map(|name| self.variant(name)).transpose()?;
        let quantities = match customer.kw {
            Some(kw) => vec![(Slot::RlmEnergy, customer.kwh), (Slot::RlmCapacity, kw)],
            None => vec![(Slot::Slp, customer.kwh)],
        };
        let mut quote = Quote::default();
        for (slot, quantity) in quantities {
            let table = self.table(variant, slot).ok_or_else(|| self.missing_table(slot))?;
            let line = network_line(slot, table, &charge(table, quantity)?);
            quote.network_charge += line.amount;
            quote.lines.push(line);
        }
        for (kind, line) in fees::lines(self, variant, customer)? {
            let sum = match kind {
                FeeKind::Metering => &mut quote.metering,
                FeeKind::Billing => &mut quote.billing,
                _ => &mut quote.meter_operation,
            };
            *sum.get_or_insert_default() += line.amount;
            quote.lines.push(line);
        }
        if let Some(class) = customer.levy {
            let line = levy::line(self, class, customer)?;
            quote.concession_levy = Some(line.amount);
            quote.lines.push(line);
        }
        quote.net = quote.lines.iter().map(|line| line.amount).sum();
        quote.vat_percent = self.vat_rate();
        quote.vat = cents(quote.net.saturating_mul(quote.vat_percent) / Decimal::ONE_HUNDRED);
        quote.gross = quote.net + quote.vat;
        Ok(quote)
    }

    /// The stated VAT rate in per cent, or else the statutory one.
    pub(crate) fn vat_rate(&self) -> Decimal {
        self.vat_percent.as_ref().map_or_else(|| law::vat_percent(self.valid_from), |rate| rate.value)
    }

    fn variant(&self, name: &str) -> Result<&Variant> {
        let all: Vec<&Variant> = self.variants.iter().collect();
        match by_name(&all, name, |variant| variant.name.clone())[..] {
            [variant] => Ok(variant),
            _ => Err(choose(
                &format!("{name:?} is not the name of one variant"),
                all.iter().map(|variant| variant.name.clone()),
            )),
        }
    }

    fn missing_table(&self, slot: Slot) -> crate::Error {
        let names: Vec<String> = self
            .tables()
            .filter(|(_, other, _)| *other == slot)
            .filter_map(|(variant, ..)| Some(variant?.name.clone()))
            .collect();
        match names.is_empty() {
            true => choose(
                &format!("there is no {slot} table"),
                self.tables().map(|(_, slot, _)| slot.to_string()),
            ),
            false => choose("the price depends on the sub-network: choose one with --variant", names),
        }
    }
}

fn network_line(slot: Slot, table: &Table, charge: &Charge) -> Line {
    let base = (!charge.base.is_zero()).then(|| format!("{} EUR", german(charge.base)));
    let slices = charge.slices.iter().map(|slice| {
        format!(
            "{} {} × {} {}",
            german(slice.quantity),
            table.units.quantity,
            german(slice.price.round_dp(8)),
            table.units.price
        )
    });
    Line {
        label: format!(
            "{slot}, {}",
            charge.tier.map_or_else(|| "sigmoid".into(), |index| table.tier_name(index))
        ),
        calculation: base.into_iter().chain(slices).collect::<Vec<String>>().join(" + "),
        amount: charge.total,
    }
}
