//! A quote in the making: the request as it applies to one sheet, and the items so far.

use rust_decimal::Decimal;

use super::charge::cents;
use super::customer::Customer;
use super::names::{choose, closest, fit};
use super::period::{Period, Span};
use super::quote::{Line, Quote, Warning};
use super::wording::Wording;
use crate::model::{Figure, Sheet, Variant, is_within_limits};
use crate::{Error, Result};

/// The sum of a quote that an item counts in.
#[derive(Clone, Copy)]
pub(super) enum Item {
    Network,
    MeterOperation,
    Metering,
    Billing,
    Devices,
    Discount,
    Levy,
}

pub(super) struct Bill<'a> {
    pub sheet: &'a Sheet,
    pub wording: &'a Wording,
    pub customer: &'a Customer,
    pub span: Span,
    /// The quantity that chooses tiers and rates.
    pub annual_kwh: Decimal,
    /// The chosen variant's tables.
    pub variant: Option<&'a Variant>,
    /// The names under which fees and levy rates list the chosen variant.
    variant_names: Vec<&'a str>,
    /// Which of the customer's `with` have chosen a fee.
    pub matched_words: Vec<bool>,
    /// The sheet's figures that the amounts rest on.
    pub figures: Vec<&'a Figure>,
    /// The part of the net sum that carries no VAT.
    pub vat_free: Decimal,
    /// Whether lines and assumptions are wanted. Writing them takes longer than the arithmetic.
    explains: bool,
    pub quote: Quote,
}

impl<'a> Bill<'a> {
    pub fn open(
        sheet: &'a Sheet,
        wording: &'a Wording,
        customer: &'a Customer,
        explains: bool,
    ) -> Result<Self> {
        let given = [Some(customer.kwh), customer.kw, customer.annual_kwh, customer.levy_rate];
        if let Some(bad) = given.into_iter().flatten().find(|n| *n < Decimal::ZERO || !is_within_limits(*n)) {
            return Err(Error::Unpriced(format!("{bad} is no quantity that can be priced")));
        }
        let (variant, variant_names) = match &customer.variant {
            Some(wanted) => variant(sheet, wanted)?,
            None => (None, Vec::new()),
        };
        Ok(Bill {
            span: customer.period.map_or(Ok(Span::year(sheet.valid_from)), |period| span(sheet, period))?,
            annual_kwh: annual_kwh(customer)?,
            sheet,
            wording,
            customer,
            variant,
            variant_names,
            matched_words: vec![false; customer.with.len()],
            figures: Vec::with_capacity(16),
            vat_free: Decimal::ZERO,
            explains,
            quote: Quote::default(),
        })
    }

    /// Whether a price for this variant can apply. Any can until one is chosen.
    pub fn allows_variant(&self, name: Option<&str>) -> bool {
        name.is_none_or(|name| self.variant_names.is_empty() || self.variant_names.contains(&name))
    }

    /// Adds an item. `explain` gives its label and its calculation.
    pub fn add(&mut self, item: Item, amount: Decimal, explain: impl FnOnce(&Span) -> (String, String)) {
        let quote = &mut self.quote;
        let sum = match item {
            Item::Network => &mut quote.network_charge,
            Item::MeterOperation => quote.meter_operation.get_or_insert_default(),
            Item::Metering => quote.metering.get_or_insert_default(),
            Item::Billing => quote.billing.get_or_insert_default(),
            Item::Devices => quote.devices.get_or_insert_default(),
            Item::Discount => quote.discount.get_or_insert_default(),
            Item::Levy => quote.concession_levy.get_or_insert_default(),
        };
        // Adding to a plain zero would drop the decimals of 0.00.
        *sum = cents(sum.saturating_add(amount));
        quote.net = cents(quote.net.saturating_add(amount));
        quote.items += 1;
        if self.explains {
            let (label, calculation) = explain(&self.span);
            quote.lines.push(Line { label, calculation, amount });
        }
    }

    pub fn assume<T: Into<String>>(&mut self, assumption: impl FnOnce() -> T) {
        if self.explains {
            let assumption = assumption().into();
            if !self.quote.assumptions.contains(&assumption) {
                self.quote.assumptions.push(assumption);
            }
        }
    }

    pub fn warn(&mut self, rule: &str, message: impl Into<String>) {
        let warning = Warning::new(rule, message);
        if !self.quote.warnings.contains(&warning) {
            self.quote.warnings.push(warning);
        }
    }
}

fn span(sheet: &Sheet, period: Period) -> Result<Span> {
    let validity = Period::of_validity(sheet).ok_or_else(|| {
        Error::Unpriced("the sheet does not say when it applies: give its first day with --valid-from".into())
    })?;
    if validity.contains(period.from()) && validity.contains(period.to()) {
        return Ok(Span::of(period));
    }
    let remedy = match sheet.valid_to {
        None if period.from() >= validity.from() => {
            "; it names no last day, so it ends with its year unless the saved model has a later valid_to"
        }
        _ => "",
    };
    Err(Error::Unpriced(format!("the period {period} is outside the sheet's validity, {validity}{remedy}")))
}

pub(crate) fn annual_kwh(customer: &Customer) -> Result<Decimal> {
    match (customer.period, customer.annual_kwh) {
        (Some(_), Some(annual)) => Ok(annual),
        (Some(period), None) if !period.is_a_year() => Err(Error::Unpriced(format!(
            "{period} is not one year, and the tier follows the quantity of a year: give it with --annual-kwh"
        ))),
        (None, Some(annual)) if annual != customer.kwh => Err(Error::Unpriced(
            "--annual-kwh differs from --kwh, so this is no whole year: give the days with --from and --to"
                .into(),
        )),
        _ => Ok(customer.kwh),
    }
}

/// A sub-network may have tables of its own, or only fees or levy rates.
fn variant<'a>(sheet: &'a Sheet, wanted: &str) -> Result<(Option<&'a Variant>, Vec<&'a str>)> {
    let with_tables: Vec<&str> = sheet.variants.iter().map(|variant| variant.name.as_str()).collect();
    let of_fees = sheet.fees().filter_map(|fee| fee.variant.as_deref());
    let of_levies = sheet.concession_levy.iter().filter_map(|levy| levy.variant.as_deref());
    let mut others: Vec<&str> = of_fees.chain(of_levies).filter(|name| !with_tables.contains(name)).collect();
    others.sort_unstable();
    others.dedup();
    let find =
        |names: &[&'a str]| closest(names, |name| fit(name, wanted)).map_or(Vec::new(), |found| found.1);
    let (found, mut names) = (find(&with_tables), find(&others));
    if found.len() > 1 || found.is_empty() && names.len() != 1 {
        let all = with_tables.iter().chain(&others).map(|name| name.to_string());
        return Err(match with_tables.len() + others.len() {
            0 => Error::Unpriced(format!(
                "the sheet has no variants, so none is {wanted:?}: leave out --variant"
            )),
            _ => choose(&format!("{wanted:?} is not the name of one variant"), all),
        });
    }
    names.extend(&found);
    Ok((sheet.variants.iter().find(|variant| found.contains(&variant.name.as_str())), names))
}
