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
    /// The pressure level it applies at.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pressure: Option<Pressure>,
    /// Further words that tell it from another price of its kind, as printed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub conditions: Vec<String>,
    /// The devices that the price covers too, where the sheet prices a bundle.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub includes: Vec<FeeKind>,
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
    /// The sheet prints only the gross price: `price` is that, less VAT.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub net_derived: bool,
    /// No VAT is charged on it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub vat_free: bool,
    /// The article number under which it is invoiced.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub article: Option<String>,
}

/// A row that names no price, such as one priced "nach Aufwand".
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct UnpricedFee {
    /// What it is paid for.
    pub kind: FeeKind,
    /// The sheet's words for it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// The customers it applies to.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub class: Option<Class>,
    /// The meters it applies to, by size.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sizes: Option<MeterSizes>,
    /// What stands in place of the price, as printed.
    pub terms: String,
}

impl UnpricedFee {
    /// The row as a fee of zero, to name and export it like the others.
    pub(crate) fn as_fee(&self) -> Fee {
        let fee = Fee::new(self.kind, Figure::default(), Unit::Eur);
        Fee { label: self.label.clone(), class: self.class, sizes: self.sizes.clone(), ..fee }
    }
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
            pressure: None,
            conditions: Vec::new(),
            includes: Vec::new(),
            surcharge: false,
            price,
            gross: None,
            unit,
            equivalents: Vec::new(),
            net_derived: false,
            vat_free: false,
            article: None,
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
            self.pressure.map(|pressure| format!("{} pressure", super::key_of(&pressure))),
            self.label.clone(),
        ];
        let mut words: Vec<String> = conditions.into_iter().flatten().collect();
        let is_new = |text: &&String| self.label.as_ref().is_none_or(|label| !label.contains(*text));
        words.extend(self.conditions.iter().filter(is_new).cloned());
        words.extend(self.includes.iter().map(|kind| format!("with {}", kind.name())));
        let kind = self.kind.name();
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

/// The list of a sheet in which a fee stands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum FeeFamily {
    Meter,
    Device,
    Service,
}

impl FeeKind {
    pub(crate) fn family(self) -> FeeFamily {
        use FeeKind::*;
        match self {
            MeterOperation | Metering | MeterOperationAndMetering | Billing => FeeFamily::Meter,
            VolumeConverter | DataLogger | Modem | OtherDevice => FeeFamily::Device,
            Disconnection | Reconnection | ExtraReading | LatePayment | OtherService => FeeFamily::Service,
        }
    }

    /// The kind in words: "volume converter".
    pub(crate) fn name(self) -> String {
        super::key_of(&self).replace('_', " ")
    }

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

/// The pressure level of the network at the meter.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Pressure {
    /// Niederdruck.
    Low,
    /// Mitteldruck.
    Medium,
    /// Hochdruck.
    High,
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
