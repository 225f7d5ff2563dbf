use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Class, Figure, Formula, Unit};

/// A worked example from the sheet, and what recomputing it gave.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Example {
    /// The customer's class, where neither a capacity nor its absence tells it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub class: Option<Class>,
    /// The variant whose tables it uses.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub variant: Option<String>,
    /// The customer's annual energy.
    #[serde(default)]
    pub kwh: Option<Figure>,
    /// The customer's peak capacity.
    #[serde(default)]
    pub kw: Option<Figure>,
    /// The capacity's unit as printed, where that is no unit of capacity.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub misprinted_kw_unit: Option<String>,
    /// The net network charge that the sheet arrives at.
    #[serde(default)]
    pub printed_total: Option<Figure>,
    /// The net network charge from the tables and the stated customer.
    #[serde(default)]
    pub recomputed_total: Option<Figure>,
    /// Whether the example agrees with the tables.
    #[serde(default)]
    pub verdict: Verdict,
    /// Table rows that the example prints again.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub repeated_rows: Vec<RepeatedRow>,
    /// Every figure and calculation that the example prints, in order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub steps: Vec<Step>,
}

impl Example {
    pub(crate) fn customer_class(&self) -> Class {
        self.class.unwrap_or(if self.kw.is_some() { Class::Rlm } else { Class::Slp })
    }
}

/// The outcome of recomputing an example.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    /// Every step agrees.
    Confirmed,
    /// At least one step is wrong.
    Mismatch,
    /// It could not be recomputed.
    #[default]
    Unchecked,
}

/// A printed figure of an example, with the calculation that leads to it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Step {
    /// What the sheet calls the result.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub part: Option<Part>,
    /// The printed calculation.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub formula: Option<Formula>,
    /// The printed result.
    pub result: Figure,
    /// The result's unit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unit: Option<Unit>,
}

/// What a step of an example arrives at.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Part {
    /// The number of the energy tier chosen.
    EnergyTier,
    /// The number of the capacity tier chosen.
    CapacityTier,
    /// A base amount.
    Base,
    /// The charge for energy, or a piece of it.
    Energy,
    /// The charge for capacity, or a piece of it.
    Capacity,
    /// A meter or device fee.
    Fee,
    /// The concession levy.
    Levy,
    /// A net sum.
    Total,
    /// The VAT.
    Vat,
    /// A sum with VAT.
    Gross,
}

/// The bounds of a tier as an example repeats them.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct RepeatedRow {
    /// The lower bound.
    pub from: Figure,
    /// The upper bound.
    pub up_to: Figure,
}
