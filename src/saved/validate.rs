//! What the types cannot say: that tables are complete and units fit their places.
//! Wrong figures are left to the rules.

use std::collections::HashMap;

use crate::Error;
use crate::model::{Fee, MonthlyCapacity, PriceModel, Sheet, Slot, Table, Unit, Verification};
use crate::printable::printable;

pub(super) struct Fault {
    pub path: String,
    pub problem: String,
}

type Outcome = Result<(), Fault>;

fn require(holds: bool, path: impl Into<String>, problem: &str) -> Outcome {
    if holds { Ok(()) } else { Err(Fault { path: path.into(), problem: problem.into() }) }
}

pub(super) fn invalid(problem: impl std::fmt::Display) -> Error {
    Error::Invalid(printable(&format!("invalid model: {problem}")))
}

/// `is_counted`: whether the file counts its figures. One that counts none is empty by intent, not cut short.
pub(super) fn sheet(sheet: &Sheet, is_counted: bool) -> Outcome {
    let has_prices = sheet.tables().next().is_some()
        || sheet.fees().next().is_some()
        || !sheet.monthly_capacity.is_empty()
        || !sheet.unpriced.is_empty()
        || !sheet.concession_levy.is_empty()
        || !sheet.special_charges.is_empty();
    let is_blank = is_counted && sheet.verification == Verification::default();
    require(has_prices || is_blank, "it", "has no tariff")?;
    let mut indices = HashMap::new();
    for (index, variant) in sheet.variants.iter().enumerate() {
        require(
            indices.insert(&variant.name, index).is_none(),
            format!("variants[{index}].name"),
            "is given twice",
        )?;
    }
    for (variant, slot, entry) in sheet.tables() {
        let prefix = variant.map(|variant| format!("variants[{}].", indices[&variant.name]));
        table(&(prefix.unwrap_or_default() + slot.path()), slot, entry)?;
    }
    for (name, fees) in sheet.fee_lists() {
        for (index, entry) in fees.iter().enumerate() {
            fee(&format!("{name}[{index}]"), entry)?;
        }
    }
    for (index, entry) in sheet.monthly_capacity.iter().enumerate() {
        monthly(&format!("monthly_capacity[{index}]"), entry)?;
    }
    for (index, entry) in sheet.unpriced.iter().enumerate() {
        let problem = "must say what stands in place of the price";
        require(!entry.terms.trim().is_empty(), format!("unpriced[{index}].terms"), problem)?;
    }
    for (index, levy) in sheet.concession_levy.iter().enumerate() {
        // A spreadsheet or a YAML tool drops the zero of 01067.
        let is_postcode = |code: &String| code.len() == 5 && code.bytes().all(|byte| byte.is_ascii_digit());
        let path = format!("concession_levy[{index}].postcodes");
        require(levy.postcodes.iter().all(is_postcode), path, "must have five digits each")?;
    }
    Ok(())
}

fn monthly(path: &str, entry: &MonthlyCapacity) -> Outcome {
    let at = |key: &str| format!("{path}.{key}");
    let is_priced = entry.factor.is_some() || entry.price.is_some() || entry.base.is_some();
    require(is_priced, path, "has neither a factor nor a price")?;
    require(entry.months.iter().all(|month| (1..=12).contains(month)), at("months"), "must be from 1 to 12")?;
    let Some(divisor) = &entry.divisor else { return Ok(()) };
    require(entry.factor.is_some(), at("divisor"), "needs a factor")?;
    require(divisor.value > 0.into(), at("divisor"), "must be above zero")
}

fn table(path: &str, slot: Slot, table: &Table) -> Outcome {
    let at = |key: &str| format!("{path}.{key}");
    let units = &table.units;
    if slot == Slot::RlmCapacity {
        require(units.quantity == Unit::Kw, at("units.quantity"), "must be kW")?;
        require(units.price.is_capacity_price(), at("units.price"), "must be a price for each kW")?;
    } else {
        require(units.quantity == Unit::Kwh, at("units.quantity"), "must be kWh")?;
        require(units.price.is_energy_price(), at("units.price"), "must be a price for each kWh or MWh")?;
    }
    require(units.base.is_none_or(Unit::is_money), at("units.base"), "must be an amount like EUR/a")?;
    let base_price_is_money = table.base_price.as_ref().is_none_or(|base| base.unit.is_money());
    require(base_price_is_money, at("base_price.unit"), "must be an amount like EUR/a")?;
    if table.model == PriceModel::Sigmoid {
        require(table.sigmoid.is_some(), path, "is a sigmoid and lacks its parameters")?;
        return require(table.tiers.is_empty(), at("tiers"), "cannot be part of a sigmoid");
    }
    require(table.sigmoid.is_none(), at("sigmoid"), "needs \"model: sigmoid\"")?;
    require(!table.tiers.is_empty(), path, "has no tiers")?;
    for (index, tier) in table.tiers.iter().enumerate() {
        let is_bounded = tier.up_to.is_some() || index + 1 == table.tiers.len();
        require(is_bounded, at(&format!("tiers[{index}]")), "lacks up_to, which only the last tier may")?;
    }
    Ok(())
}

fn fee(path: &str, fee: &Fee) -> Outcome {
    let is_price = |unit: Unit| !unit.is_quantity();
    let fits = if path.starts_with("meters") { fee.unit.is_money() } else { is_price(fee.unit) };
    require(fits, format!("{path}.unit"), "must be an amount like EUR/a")?;
    let equivalents_fit = fee.equivalents.iter().all(|amount| is_price(amount.unit));
    require(equivalents_fit, format!("{path}.equivalents"), "must be amounts like EUR/month")
}
