//! What a change of sheets costs a customer.

use rust_decimal::Decimal;

use super::change::percent;
use super::matching::VariantPair;
use crate::model::{Sheet, Slot, Variant};
use crate::{Customer, Error, Result, pricing};

/// Name, kWh a year and, for RLM, kW. docs/diff.md lists them.
pub(crate) const TYPICAL: [(&str, u32, Option<u32>); 8] = [
    ("flat", 5_000, None),
    ("house", 15_000, None),
    ("large house", 35_000, None),
    ("block of flats", 100_000, None),
    ("business", 500_000, None),
    ("small factory", 2_000_000, Some(1_000)),
    ("factory", 5_000_000, Some(2_500)),
    ("large factory", 20_000_000, Some(7_000)),
];

/// One customer's net network charge in euros a year, without meter fees and levy.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Impact {
    /// What kind of customer it is.
    pub label: String,
    /// The sub-network or variant, where the sheets have several.
    pub variant: Option<String>,
    /// Annual energy.
    pub kwh: Decimal,
    /// Peak capacity, for an RLM customer.
    pub kw: Option<Decimal>,
    /// `None` if the old sheet has no price for this customer.
    pub old: Option<Decimal>,
    /// `None` if the new sheet has none.
    pub new: Option<Decimal>,
    /// By how much the charge rose, to two decimals.
    pub percent: Option<Decimal>,
}

/// Leaves out customers whom neither sheet prices. Why the user's `own` has no price goes to `warnings`.
pub(super) fn of(
    old: &Sheet,
    new: &Sheet,
    variants: &[VariantPair<'_>],
    own: Option<&Customer>,
    warnings: &mut Vec<String>,
) -> Vec<Impact> {
    let customers: Vec<(&str, Decimal, Option<Decimal>)> = match own {
        Some(customer) => vec![("your customer", customer.kwh, customer.kw)],
        None => {
            TYPICAL.iter().map(|(label, kwh, kw)| (*label, (*kwh).into(), kw.map(Decimal::from))).collect()
        }
    };
    let mut impacts = Vec::new();
    for (before, after) in std::iter::once(&(None, None)).chain(variants) {
        let name = after.or(*before).map(|(_, variant)| variant.name.clone());
        for &(label, kwh, kw) in &customers {
            let mut charge = |side: &str, sheet: &Sheet, variant: Option<(usize, &Variant)>| {
                if name.is_some() && variant.is_none() {
                    return None;
                }
                let speaks_for_sheet = variant.is_some() || sheet.variants.is_empty();
                let charge = network_charge(sheet, variant.map(|(_, variant)| variant), kwh, kw);
                if let (Err(error), true) = (&charge, own.is_some() && speaks_for_sheet) {
                    warnings.push(format!("the {side} sheet has no price for this customer: {error}"));
                }
                charge.ok()
            };
            let (old, new) = (charge("old", old, *before), charge("new", new, *after));
            if old.or(new).is_some() {
                let percent = old.zip(new).and_then(|(old, new)| percent(old, new));
                impacts.push(Impact {
                    label: label.into(),
                    variant: name.clone(),
                    kwh,
                    kw,
                    old,
                    new,
                    percent,
                });
            }
        }
    }
    impacts
}

/// What each of the typical customers pays, where the sheet has a price.
pub(crate) fn typical_charges(sheet: &Sheet, variant: Option<&Variant>) -> [Option<Decimal>; TYPICAL.len()] {
    TYPICAL.map(|(_, kwh, kw)| network_charge(sheet, variant, kwh.into(), kw.map(Decimal::from)).ok())
}

/// As in a quote, which would search all variants for each one's name.
fn network_charge(
    sheet: &Sheet,
    variant: Option<&Variant>,
    kwh: Decimal,
    kw: Option<Decimal>,
) -> Result<Decimal> {
    let charge = |slot: Slot, quantity| {
        let table =
            sheet.table(variant, slot).ok_or_else(|| Error::Unpriced(format!("there is no {slot} table")))?;
        pricing::charge(table, quantity).map(|charge| charge.total)
    };
    match kw {
        Some(kw) => Ok(charge(Slot::RlmEnergy, kwh)? + charge(Slot::RlmCapacity, kw)?),
        None => charge(Slot::Slp, kwh),
    }
}
