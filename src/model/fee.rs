use std::fmt;

use rust_decimal::Decimal;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Figure, Unit};

/// A price for a meter, a device or a service. A condition that is left out always holds.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Fee {
    /// What it is paid for.
    pub kind: FeeKind,
    /// The sheet's words for it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// The sub-network that it applies in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub variant: Option<String>,
    /// The customers it applies to.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub class: Option<Class>,
    /// The meters it applies to, by construction.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub meter_type: Option<MeterType>,
    /// The meters it applies to, by size.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sizes: Option<MeterSizes>,
    /// The reading interval it applies to.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reading: Option<Reading>,
    /// It comes on top of the ordinary fee of its kind.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub surcharge: bool,
    /// The net price.
    pub price: Figure,
    /// The price with VAT.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gross: Option<Figure>,
    /// EUR stands for each occasion.
    pub unit: Unit,
    /// The same price for other periods.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub equivalents: Vec<Amount>,
}

impl Fee {
    pub(crate) fn new(kind: FeeKind, price: Figure, unit: Unit) -> Fee {
        Fee {
            kind,
            label: None,
            variant: None,
            class: None,
            meter_type: None,
            sizes: None,
            reading: None,
            surcharge: false,
            price,
            gross: None,
            unit,
            equivalents: Vec::new(),
        }
    }

    /// The kind and every condition, in words.
    pub(crate) fn describe(&self) -> String {
        let conditions = [
            self.variant.clone(),
            self.class.map(|class| super::key_of(&class).to_uppercase()),
            self.meter_type.as_ref().map(super::key_of),
            self.sizes.as_ref().map(MeterSizes::to_string),
            self.reading.as_ref().map(super::key_of),
            self.label.clone(),
        ];
        let words: Vec<String> = conditions.into_iter().flatten().collect();
        let kind = super::key_of(&self.kind).replace('_', " ");
        if words.is_empty() { kind } else { format!("{kind} ({})", words.join(", ")) }
    }
}

/// A price with its unit.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Amount {
    /// The net price.
    pub price: Figure,
    /// The price with VAT.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gross: Option<Figure>,
    /// The unit of both.
    pub unit: Unit,
}

/// What a fee is paid for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FeeKind {
    /// Messstellenbetrieb.
    MeterOperation,
    /// Messung, Ablesung.
    Metering,
    /// One price for meter operation and metering together.
    MeterOperationAndMetering,
    /// Abrechnung.
    Billing,
    /// Mengenumwerter.
    VolumeConverter,
    /// Datenlogger, Datenspeicher.
    DataLogger,
    /// Modem, Fernauslesung.
    Modem,
    /// Any other device.
    OtherDevice,
    /// Sperrung, Unterbrechung.
    Disconnection,
    /// Entsperrung, Wiederinbetriebnahme.
    Reconnection,
    /// Zusätzliche Ablesung.
    ExtraReading,
    /// Mahnung, Zahlungsverzug.
    LatePayment,
    /// Any other service or surcharge; the label says which.
    OtherService,
}

impl FeeKind {
    /// Whether the grammars have no name for it.
    pub(crate) fn is_other(self) -> bool {
        matches!(self, FeeKind::OtherDevice | FeeKind::OtherService)
    }
}

/// The two kinds of customer.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Class {
    /// Standardlastprofil: pays by annual energy.
    Slp,
    /// Registrierende Leistungsmessung: pays for energy and peak capacity.
    Rlm,
}

/// How a meter is built.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum MeterType {
    /// Balgengaszähler.
    Diaphragm,
    /// Drehkolbengaszähler.
    Rotary,
    /// Turbinenradzähler.
    Turbine,
    /// Ultraschallzähler.
    Ultrasonic,
    /// An electronic meter under EnWG § 21b (EDL21, smart meter).
    Smart,
}

/// How often a meter is read, from the least frequent.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Reading {
    /// Jährlich.
    Yearly,
    /// Halbjährlich.
    HalfYearly,
    /// Vierteljährlich.
    Quarterly,
    /// Monatlich.
    Monthly,
    /// Täglich, once or several times.
    Daily,
    /// Stündlich.
    Hourly,
}

/// A range of meter sizes, by the number after the G.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct MeterSizes {
    /// The smallest size in the range.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub from: Option<Figure>,
    /// The range starts above this size.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub above: Option<Figure>,
    /// The largest size in the range.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub up_to: Option<Figure>,
    /// The range ends below this size.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub below: Option<Figure>,
}

impl MeterSizes {
    /// Whether a meter of this size is in the range.
    pub fn contains(&self, size: Decimal) -> bool {
        self.from.as_ref().is_none_or(|bound| size >= bound.value)
            && self.above.as_ref().is_none_or(|bound| size > bound.value)
            && self.up_to.as_ref().is_none_or(|bound| size <= bound.value)
            && self.below.as_ref().is_none_or(|bound| size < bound.value)
    }

    /// The bounds that are given, lower first.
    pub(crate) fn bounds(&self) -> impl Iterator<Item = &Figure> {
        [&self.from, &self.above, &self.up_to, &self.below].into_iter().flatten()
    }

    /// The sizes that meters are made in.
    pub(crate) fn standard() -> impl Iterator<Item = Decimal> {
        let tenths = [
            16, 25, 40, 60, 100, 160, 250, 400, 650, 1000, 1600, 2500, 4000, 6500, 10_000, 16_000, 25_000,
            40_000, 65_000, 100_000, 160_000,
        ];
        tenths.into_iter().map(|tenths| Decimal::new(tenths, 1).normalize())
    }

    pub(crate) fn is_standard(size: Decimal) -> bool {
        Self::standard().any(|standard| standard == size)
    }
}

impl fmt::Display for MeterSizes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.from, &self.up_to) {
            (Some(from), Some(up_to)) if from == up_to => write!(f, "G{from}"),
            (Some(from), Some(up_to)) => write!(f, "G{from}-G{up_to}"),
            _ => {
                let named = [
                    ("from", &self.from),
                    ("above", &self.above),
                    ("up to", &self.up_to),
                    ("below", &self.below),
                ];
                let words: Vec<String> = named
                    .iter()
                    .filter_map(|(word, size)| Some(format!("{word} G{}", size.as_ref()?)))
                    .collect();
                f.write_str(&words.join(" "))
            }
        }
    }
}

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
    /// The net charge in EUR/a.
    pub price: Figure,
    /// The part of it that is for upstream networks.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub upstream: Option<Figure>,
}
