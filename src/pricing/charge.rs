//! The charge for one quantity under one table.

use rust_decimal::{Decimal, MathematicalOps, RoundingStrategy};

use crate::model::{PriceModel, Sigmoid, Table, german, is_within_limits};
use crate::{Error, Result};

/// Rounds half away from zero to the cent.
pub(crate) fn cents(amount: Decimal) -> Decimal {
    let mut rounded = amount.round_dp_with_strategy(2, RoundingStrategy::MidpointAwayFromZero);
    rounded.rescale(2);
    rounded
}

/// A charge with the pieces it is made of.
#[derive(Debug, Clone)]
pub(crate) struct Charge {
    /// The index of the tier reached. A sigmoid has none.
    pub tier: Option<usize>,
    /// Base amounts in euros a year.
    pub base: Decimal,
    pub slices: Vec<Slice>,
    /// In euros, rounded once.
    pub total: Decimal,
}

/// A quantity at one price.
#[derive(Debug, Clone)]
pub(crate) struct Slice {
    pub quantity: Decimal,
    /// In the table's price unit.
    pub price: Decimal,
    /// In euros, not rounded.
    pub amount: Decimal,
}

/// The charge in a year of 365 days.
pub(crate) fn charge(table: &Table, quantity: Decimal) -> Result<Charge> {
    if quantity < Decimal::ZERO || !is_within_limits(quantity) {
        return Err(Error::Unpriced(format!("{quantity} is no quantity that can be priced")));
    }
    let slice = |quantity: Decimal, price: Decimal| Slice {
        quantity,
        price,
        amount: quantity * price * table.units.price.factor(),
    };
    let (tier, slices) = if table.model == PriceModel::Sigmoid {
        let price = table.sigmoid.as_ref().and_then(|sigmoid| sigmoid_price(sigmoid, quantity));
        let price = price.ok_or_else(|| {
            Error::Unpriced("the sigmoid's parameters give no price for this quantity".into())
        })?;
        (None, vec![slice(quantity, price)])
    } else {
        let index = tier_of(table, quantity)?;
        let slices = if table.model == PriceModel::Zones {
            let top = |zone: usize| if zone == index { quantity } else { table.floor(zone + 1) };
            (0..=index)
                .map(|zone| slice(top(zone) - table.floor(zone), table.tiers[zone].price.value))
                .collect()
        } else {
            vec![slice(quantity - table.covered(index), table.tiers[index].price.value)]
        };
        (Some(index), slices)
    };
    let tier_base = tier.and_then(|index| table.tiers[index].base.as_ref());
    let base = tier_base.map_or(Decimal::ZERO, |base| base.value * table.units.base_factor())
        + table.base_price.as_ref().map_or(Decimal::ZERO, |base| base.price.value * base.unit.factor());
    let total = slices.iter().try_fold(base, |sum, slice| sum.checked_add(slice.amount)).map(cents);
    let total = total.filter(|total| is_within_limits(*total));
    let total = total.ok_or_else(|| Error::Unpriced("the charge is too large to calculate".into()))?;
    Ok(Charge { tier, base, slices, total })
}

/// The first tier whose upper bound is at least the quantity. Refuses to price across lost rows.
fn tier_of(table: &Table, quantity: Decimal) -> Result<usize> {
    let unit = table.units.quantity;
    let reached =
        table.tiers.iter().position(|tier| tier.up_to.as_ref().is_none_or(|bound| quantity <= bound.value));
    let continued = table.tiers.len().checked_sub(1).filter(|_| table.last_tier_continues);
    let Some(index) = reached.or(continued) else {
        let end = german(table.floor(table.tiers.len()));
        return Err(Error::Unpriced(format!(
            "{} {unit} is past the table, which ends at {end} {unit}",
            german(quantity)
        )));
    };
    let first_used = if table.model == PriceModel::Zones { 0 } else { index };
    for used in first_used..=index {
        let floor = table.floor(used);
        let Some(from) = table.tiers[used].from.as_ref().map(|from| from.value) else { continue };
        if from - floor > Decimal::ONE
            && (table.model == PriceModel::Zones || quantity <= from - Decimal::ONE)
        {
            return Err(Error::Unpriced(format!(
                "the table has no tier between {} and {} {unit}",
                german(floor),
                german(from)
            )));
        }
    }
    Ok(index)
}

fn sigmoid_price(sigmoid: &Sigmoid, quantity: Decimal) -> Option<Decimal> {
    if sigmoid.b.value <= Decimal::ZERO
        || sigmoid.c.value <= Decimal::ZERO
        || sigmoid.c.value > Decimal::ONE_HUNDRED
    {
        return None;
    }
    let ratio = quantity.checked_div(sigmoid.b.value)?;
    let power = if ratio.is_zero() { Decimal::ZERO } else { ratio.checked_powd(sigmoid.c.value)? };
    let price = sigmoid.a.value.checked_div(power.checked_add(Decimal::ONE)?)? + sigmoid.d.value;
    Some(match sigmoid.price_decimals {
        Some(decimals) => {
            price.round_dp_with_strategy(decimals.into(), RoundingStrategy::MidpointAwayFromZero)
        }
        None => price,
    })
}
