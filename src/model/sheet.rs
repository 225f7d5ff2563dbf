use std::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    Date, Doubt, Example, Fee, Figure, Finding, Levy, MonthlyCapacity, Place, Review, Source, SpecialCharge,
    Table, UnpricedFee,
};

/// The version of the model's format that this release writes.
pub const SCHEMA_VERSION: u32 = 1;

/// Everything with a price on it in one operator's sheet, and what checking it found.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Sheet {
    /// The version of this format.
    pub schema_version: u32,
    /// The operator's name with its legal form.
    #[serde(default)]
    pub operator: Option<String>,
    /// The operator's code number (DVGW-Codenummer).
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub operator_code: Option<String>,
    /// The day of publication (Stand).
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub published_on: Option<Date>,
    /// The first day on which the prices apply.
    #[serde(default)]
    pub valid_from: Option<Date>,
    /// The last day, where the sheet names one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub valid_to: Option<Date>,
    /// Further first days that the document states, and that differ from `valid_from`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub conflicting_dates: Vec<StatedDate>,
    /// The prices are provisional under EnWG § 20.
    #[serde(default)]
    pub provisional: bool,
    /// The prices include upstream networks. Left out where the sheet does not say.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub upstream_included: Option<bool>,
    /// The VAT rate that the sheet states.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub vat_percent: Option<Figure>,
    /// The tariff for customers without capacity metering.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub slp: Option<Table>,
    /// The tariff for customers with capacity metering.
    #[serde(default, skip_serializing_if = "Rlm::is_empty")]
    pub rlm: Rlm,
    /// Sub-networks and alternative prices. A table that a variant lacks is the sheet's own.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub variants: Vec<Variant>,
    /// Prices and factors for capacity that is booked by the month.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub monthly_capacity: Vec<MonthlyCapacity>,
    /// Meter operation, metering and billing.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub meters: Vec<Fee>,
    /// Extra devices.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub devices: Vec<Fee>,
    /// Services and surcharges.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub services: Vec<Fee>,
    /// Meters, devices and services that are listed without a price.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unpriced: Vec<UnpricedFee>,
    /// The concession levy's rates.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub concession_levy: Vec<Levy>,
    /// Individual charges under GasNEV § 20 (2).
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub special_charges: Vec<SpecialCharge>,
    /// The municipalities' discount under KAV § 3.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub municipal_discount_percent: Option<Figure>,
    /// The worked examples.
    #[serde(default)]
    pub examples: Vec<Example>,
    /// What was not understood.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unread: Vec<Doubt>,
    /// How many of the tariff's figures the checks could prove. Recomputed on every read.
    #[serde(default)]
    pub verification: Verification,
    /// What the rules found. Recomputed on every read.
    #[serde(default)]
    pub findings: Vec<Finding>,
    /// Who signed the model off, against which files, and with which corrections.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub review: Option<Review>,
    /// A model saved with its provenance can be read, but that describes another file.
    #[serde(default, skip_serializing, rename = "provenance")]
    #[schemars(skip)]
    pub(crate) _provenance: serde::de::IgnoredAny,
    #[serde(skip)]
    pub(crate) source: Source,
}

impl Default for Sheet {
    /// A model of the current format that has no prices yet.
    fn default() -> Sheet {
        Sheet {
            schema_version: SCHEMA_VERSION,
            operator: None,
            operator_code: None,
            published_on: None,
            valid_from: None,
            valid_to: None,
            conflicting_dates: Vec::new(),
            provisional: false,
            upstream_included: None,
            vat_percent: None,
            slp: None,
            rlm: Rlm::default(),
            variants: Vec::new(),
            monthly_capacity: Vec::new(),
            meters: Vec::new(),
            devices: Vec::new(),
            services: Vec::new(),
            unpriced: Vec::new(),
            concession_levy: Vec::new(),
            special_charges: Vec::new(),
            municipal_discount_percent: None,
            examples: Vec::new(),
            unread: Vec::new(),
            verification: Verification::default(),
            findings: Vec::new(),
            review: None,
            _provenance: serde::de::IgnoredAny,
            source: Source::default(),
        }
    }
}

/// The two tables for customers with capacity metering.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Rlm {
    /// Arbeit, by kWh.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub energy: Option<Table>,
    /// Leistung, by kW.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub capacity: Option<Table>,
}

impl Rlm {
    pub(crate) fn is_empty(&self) -> bool {
        self.energy.is_none() && self.capacity.is_none()
    }
}

/// The tables of a sub-network, or an alternative to the ordinary prices.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Variant {
    /// The sheet's name for it.
    pub name: String,
    /// Its SLP tariff.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub slp: Option<Table>,
    /// Its RLM tariff.
    #[serde(default, skip_serializing_if = "Rlm::is_empty")]
    pub rlm: Rlm,
}

/// A date as the document states it.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct StatedDate {
    /// The day.
    pub date: Date,
    #[serde(skip)]
    pub(crate) place: Option<Place>,
}

/// The tariff's figures, counted by status. The examples' own figures are not counted.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Verification {
    /// An independent figure agrees.
    pub confirmed: usize,
    /// A finding names it.
    pub contradicted: usize,
    /// Nothing can confirm it.
    pub unchecked: usize,
}

/// The three places that a table can have in a tariff.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Slot {
    Slp,
    RlmEnergy,
    RlmCapacity,
}

impl Slot {
    pub const ALL: [Slot; 3] = [Slot::Slp, Slot::RlmEnergy, Slot::RlmCapacity];

    /// The table's path in the model.
    pub fn path(self) -> &'static str {
        match self {
            Slot::Slp => "slp",
            Slot::RlmEnergy => "rlm.energy",
            Slot::RlmCapacity => "rlm.capacity",
        }
    }

    fn of<'a>(self, slp: &'a Option<Table>, rlm: &'a Rlm) -> Option<&'a Table> {
        match self {
            Slot::Slp => slp.as_ref(),
            Slot::RlmEnergy => rlm.energy.as_ref(),
            Slot::RlmCapacity => rlm.capacity.as_ref(),
        }
    }

    pub fn of_mut<'a>(self, slp: &'a mut Option<Table>, rlm: &'a mut Rlm) -> &'a mut Option<Table> {
        match self {
            Slot::Slp => slp,
            Slot::RlmEnergy => &mut rlm.energy,
            Slot::RlmCapacity => &mut rlm.capacity,
        }
    }
}

impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Slot::Slp => "SLP",
            Slot::RlmEnergy => "RLM energy",
            Slot::RlmCapacity => "RLM capacity",
        })
    }
}

impl Sheet {
    /// The variant's table, or else the sheet's own.
    pub(crate) fn table<'a>(&'a self, variant: Option<&'a Variant>, slot: Slot) -> Option<&'a Table> {
        variant.and_then(|variant| slot.of(&variant.slp, &variant.rlm)).or(slot.of(&self.slp, &self.rlm))
    }

    /// Every table once: the sheet's own, then each variant's.
    pub(crate) fn tables(&self) -> impl Iterator<Item = (Option<&Variant>, Slot, &Table)> {
        let own = std::iter::once((None, &self.slp, &self.rlm));
        own.chain(self.variants.iter().map(|variant| (Some(variant), &variant.slp, &variant.rlm))).flat_map(
            |(variant, slp, rlm)| {
                Slot::ALL.into_iter().filter_map(move |slot| Some((variant, slot, slot.of(slp, rlm)?)))
            },
        )
    }

    /// The three lists of fees with their keys.
    pub(crate) fn fee_lists(&self) -> [(&'static str, &[Fee]); 3] {
        [("meters", &self.meters), ("devices", &self.devices), ("services", &self.services)]
    }

    /// Meters, devices and services.
    pub(crate) fn fees(&self) -> impl Iterator<Item = &Fee> {
        self.meters.iter().chain(&self.devices).chain(&self.services)
    }
}
