//! The one path by which every quote is made.

use rust_decimal::Decimal;

use super::bill::Bill;
use super::charge::cents;
use super::customer::Customer;
use super::quote::Quote;
use super::wording::Wording;
use super::{devices, doubts, fees, levy, meters, network, plausible};
use crate::model::{Sheet, german};
use crate::{Error, Result, law};

impl Sheet {
    /// Prices a customer for a year, or for its period.
    ///
    /// # Errors
    /// [`Error::Unpriced`] for a quantity past a closed table or in a gap, for a period outside the
    /// sheet's validity, and for a fee, levy or variant that the sheet lacks or gives ambiguously.
    pub fn quote(&self, customer: &Customer) -> Result<Quote> {
        Pricer::new(self).quote(self, customer, true)
    }

    /// The stated VAT rate in per cent, or else the statutory one.
    pub(crate) fn vat_rate(&self) -> Decimal {
        self.vat_percent.as_ref().map_or_else(|| law::vat_percent(self.valid_from), |rate| rate.value)
    }
}

/// What is worked out once for a sheet, to price any number of customers under it.
pub(crate) struct Pricer(Wording);

impl Pricer {
    pub fn new(sheet: &Sheet) -> Pricer {
        Pricer(Wording::of(sheet))
    }

    /// `sheet` is the one that this was made for. Unless it `explains`, the quote has no lines and no assumptions.
    pub fn quote(&self, sheet: &Sheet, customer: &Customer, explains: bool) -> Result<Quote> {
        let mut bill = Bill::open(sheet, &self.0, customer, explains)?;
        // Many operators publish their meter fees or the levy as a sheet of its own.
        if sheet.tables().next().is_none() && (customer.meter.is_some() || customer.levy.is_some()) {
            bill.warn(
                "no-network-charge",
                "the sheet has no network charges, so the total is only a part of the bill",
            );
        } else {
            network::add(&mut bill).map_err(|error| plausible::explain(error, &mut bill))?;
        }
        if customer.municipal_discount {
            network::add_discount(&mut bill)?;
        }
        add_equipment(&mut bill)?;
        levy::add(&mut bill)?;
        add_vat(&mut bill);
        doubts::warn(&mut bill);
        plausible::warn(&mut bill);
        Ok(bill.quote)
    }
}

fn add_equipment(bill: &mut Bill) -> Result<()> {
    let customer = bill.customer;
    let mut unbilled = customer.devices.clone();
    unbilled.sort_unstable();
    unbilled.dedup();
    if customer.meter.is_some() {
        meters::add(bill, &mut unbilled)?;
    } else if unbilled.is_empty() && (customer.reading.is_some() || customer.meter_type.is_some()) {
        return Err(Error::Unpriced(
            "a reading interval or meter type needs the meter's size: add --meter".into(),
        ));
    }
    if !customer.devices.is_empty() {
        bill.quote.devices = Some(cents(Decimal::ZERO));
        devices::add(bill, &unbilled)?;
    }
    fees::require_words_matched(bill)
}

fn add_vat(bill: &mut Bill) {
    let sheet = bill.sheet;
    let at_end = bill.customer.period.map(|period| law::vat_percent(Some(period.to())));
    let percent = match at_end.filter(|rate| *rate != law::vat_percent(sheet.valid_from)) {
        Some(rate) => {
            bill.assume(|| format!("VAT is the {} % that applied on the period's last day.", german(rate)));
            rate
        }
        None => {
            bill.figures.extend(&sheet.vat_percent);
            sheet.vat_rate()
        }
    };
    let quote = &mut bill.quote;
    quote.vat_percent = percent;
    quote.vat = cents(quote.net.saturating_sub(bill.vat_free).saturating_mul(percent) / Decimal::ONE_HUNDRED);
    quote.gross = cents(quote.net.saturating_add(quote.vat));
}
