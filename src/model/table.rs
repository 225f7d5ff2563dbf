use rust_decimal::Decimal;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Amount, Figure, Place, Unit};

/// The price of one quantity: SLP energy, RLM energy or RLM capacity.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Table {
    /// How the charge follows from the figures.
    pub model: PriceModel,
    /// The units that the figures are in.
    pub units: Units,
    /// A base price for every customer, on top of what the tiers or the sigmoid give.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base_price: Option<Amount>,
    /// The tiers in rising order. Empty for a sigmoid.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub tiers: Vec<Tier>,
    /// The parameters of a sigmoid.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sigmoid: Option<Sigmoid>,
    /// The sheet prints no total price: `price` is the sum of the own and upstream parts.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub price_summed: bool,
    /// The sheet prints no total base: `base` is the sum of the own and upstream parts.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub base_summed: bool,
    /// The sheet says that the last tier also applies above its upper bound.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub last_tier_continues: bool,
}

/// How the charge for a quantity x in tier i is calculated.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum PriceModel {
    /// base + price · x
    Steps,
    /// base + price · (x − covered)
    ZonesWithBase,
    /// Each zone's slice of x at that zone's price, plus the base of the zone reached.
    Zones,
    /// x · (a / (1 + (x / b)^c) + d)
    Sigmoid,
}

/// The units of a table.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Units {
    /// Of bounds, covered quantities and the turning point: kWh or kW.
    pub quantity: Unit,
    /// Of base amounts. EUR/a if it is left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base: Option<Unit>,
    /// Of prices.
    pub price: Unit,
    /// The price unit as printed, where the figures prove it wrong.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub misprinted_price: Option<String>,
    /// The base unit as printed, where the figures prove it wrong.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub misprinted_base: Option<String>,
    #[serde(skip)]
    pub(crate) misprint_place: Option<Place>,
}

impl PartialEq for Units {
    fn eq(&self, other: &Units) -> bool {
        (self.quantity, self.base, self.price) == (other.quantity, other.base, other.price)
    }
}

impl Units {
    pub(crate) fn new(quantity: Unit, base: Option<Unit>, price: Unit) -> Units {
        Units { quantity, base, price, misprinted_price: None, misprinted_base: None, misprint_place: None }
    }

    /// The factor from a base amount to euros a year.
    pub(crate) fn base_factor(&self) -> Decimal {
        self.base.map_or(Decimal::ONE, Unit::factor)
    }
}

/// One row of a table.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Tier {
    /// The sheet's name for the tier.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// The lower bound, where it is printed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub from: Option<Figure>,
    /// The upper bound, inclusive. An open last tier has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub up_to: Option<Figure>,
    /// The net base amount.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base: Option<Figure>,
    /// The quantity that the base amount pays for. The previous upper bound if it is left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub covered: Option<Figure>,
    /// The net price of each kWh or kW.
    pub price: Figure,
    /// The base amount's part for the operator's own network.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base_own: Option<Figure>,
    /// The base amount's part for upstream networks.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base_upstream: Option<Figure>,
    /// The base amount with VAT.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base_gross: Option<Figure>,
    /// The base amount for a month, where it is printed beside the annual one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base_monthly: Option<Figure>,
    /// The monthly base amount with VAT.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base_monthly_gross: Option<Figure>,
    /// The price's part for the operator's own network.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub price_own: Option<Figure>,
    /// The price's part for upstream networks.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub price_upstream: Option<Figure>,
    /// The price with VAT.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub price_gross: Option<Figure>,
    /// The price for a month, where it is printed beside the annual capacity price.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub price_monthly: Option<Figure>,
    /// What the whole zone costs in a year, where it is printed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub full_zone: Option<Figure>,
}

/// The parameters of x · (a / (1 + (x / b)^c) + d).
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Sigmoid {
    /// Briefmarke Ortsverteilnetz, in the price unit.
    pub a: Figure,
    /// Wendepunkt, in the quantity unit.
    pub b: Figure,
    /// Exponent.
    pub c: Figure,
    /// Briefmarke Ortstransportnetz, in the price unit.
    pub d: Figure,
    /// The decimals to which the sheet says the unit price is rounded.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub price_decimals: Option<u8>,
}

impl Table {
    pub(crate) fn new(model: PriceModel, units: Units, tiers: Vec<Tier>) -> Table {
        Table {
            model,
            units,
            base_price: None,
            tiers,
            sigmoid: None,
            price_summed: false,
            base_summed: false,
            last_tier_continues: false,
        }
    }

    /// The upper bound of the tier before `index`; zero for the first.
    pub(crate) fn floor(&self, index: usize) -> Decimal {
        let previous = index.checked_sub(1).and_then(|index| self.tiers.get(index));
        previous.and_then(|tier| tier.up_to.as_ref()).map_or(Decimal::ZERO, |bound| bound.value)
    }

    /// The quantity above which a tier applies: its floor, unless a gap lies before it.
    pub(crate) fn start(&self, index: usize) -> Decimal {
        let from = self.tiers.get(index).and_then(|tier| tier.from.as_ref());
        from.map_or(Decimal::ZERO, |from| from.value - Decimal::ONE).max(self.floor(index))
    }

    /// The quantity that a tier's base amount pays for.
    pub(crate) fn covered(&self, index: usize) -> Decimal {
        match (self.model, self.tiers.get(index).and_then(|tier| tier.covered.as_ref())) {
            (PriceModel::ZonesWithBase, Some(covered)) => covered.value,
            (PriceModel::ZonesWithBase, None) => self.floor(index),
            _ => Decimal::ZERO,
        }
    }

    /// The tier's label, or its number.
    pub(crate) fn tier_name(&self, index: usize) -> String {
        match self.tiers.get(index).and_then(|tier| tier.label.as_deref()) {
            Some(label) if label.contains(char::is_alphabetic) => label.to_owned(),
            _ => format!("tier {}", index + 1),
        }
    }
}
