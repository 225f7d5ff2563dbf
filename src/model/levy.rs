use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Figure;

/// One rate of the concession levy (Konzessionsabgabe).
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Levy {
    /// The kind of supply contract.
    pub class: LevyClass,
    /// The municipality, or several, as printed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub municipality: Option<String>,
    /// The municipality's postcodes.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub postcodes: Vec<String>,
    /// The municipality's official keys (Gemeindeschlüssel).
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub municipality_keys: Vec<String>,
    /// The sub-network that it applies in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub variant: Option<String>,
    /// The rate is for municipalities with at most so many inhabitants.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub inhabitants_up_to: Option<Figure>,
    /// The rate is for municipalities with more inhabitants than this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub inhabitants_above: Option<Figure>,
    /// The rate is for customers with at most so many kWh a year.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub kwh_up_to: Option<Figure>,
    /// The rate is for customers with more kWh a year than this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub kwh_above: Option<Figure>,
    /// The net rate in ct/kWh.
    pub price: Figure,
    /// The rate with VAT.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gross: Option<Figure>,
}

impl Levy {
    /// A rate that applies everywhere.
    pub(crate) fn new(class: LevyClass, price: Figure) -> Levy {
        Levy {
            class,
            municipality: None,
            postcodes: Vec::new(),
            municipality_keys: Vec::new(),
            variant: None,
            inhabitants_up_to: None,
            inhabitants_above: None,
            kwh_up_to: None,
            kwh_above: None,
            price,
            gross: None,
        }
    }

    /// Where the rate applies, in words. Empty if it applies everywhere.
    pub(crate) fn area(&self) -> String {
        match (&self.municipality, &self.inhabitants_up_to, &self.inhabitants_above) {
            (Some(name), _, _) => name.clone(),
            (None, Some(limit), _) => format!("up to {limit} inhabitants"),
            (None, None, Some(limit)) => format!("above {limit} inhabitants"),
            (None, None, None) => String::new(),
        }
    }
}

/// The classes of KAV § 2.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum LevyClass {
    /// Tariff supply for cooking and hot water only.
    Cooking,
    /// Other tariff supply.
    Tariff,
    /// Special contracts.
    Special,
}

/// An individual charge under GasNEV § 20 (2).
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct SpecialCharge {
    /// The customer or metering point.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub customer: Option<String>,
    /// The IDs of its market or metering locations.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub locations: Vec<String>,
    /// The net charge in EUR/a.
    pub price: Figure,
    /// The part of it that is for upstream networks.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub upstream: Option<Figure>,
}
