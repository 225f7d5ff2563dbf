//! The meanings that grammars give to words. docs/grammars.md lists them.

use serde::{Deserialize, Serialize};

use crate::model::Class;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Concept {
    // grammars/tariff.yaml
    Slp,
    Rlm,
    Energy,
    Capacity,
    Base,
    Covered,
    Charge,
    Tier,
    From,
    Above,
    UpTo,
    Below,
    Further,
    Net,
    Gross,
    Vat,
    Total,
    Upstream,
    Own,
    Including,
    Excluding,
    Thereof,
    Zones,
    Steps,
    Sigmoid,
    DistributionStamp,
    TransportStamp,
    TurningPoint,
    Exponent,
    Rounded,
    Subnetwork,
    Alternative,
    Example,
    // grammars/fees.yaml
    MeterOperation,
    Metering,
    MeterOperationAndMetering,
    Billing,
    Meter,
    Diaphragm,
    Rotary,
    Turbine,
    Ultrasonic,
    Smart,
    Yearly,
    HalfYearly,
    Quarterly,
    Monthly,
    Daily,
    Hourly,
    PerYear,
    PerMonth,
    PerOccasion,
    Surcharge,
    Equivalent,
    VolumeConverter,
    DataLogger,
    Modem,
    Device,
    Disconnection,
    Reconnection,
    ExtraReading,
    LatePayment,
    Service,
    Levy,
    Cooking,
    TariffSupply,
    SpecialContract,
    Exempt,
    Inhabitants,
    Municipality,
    SpecialCharge,
    Customer,
    Discount,
    Factor,
    PerDay,
    PerHour,
    PerReading,
    Multiplied,
    WithinYear,
    Unpriced,
    Free,
    VatFree,
    LowPressure,
    MediumPressure,
    HighPressure,
    Failed,
    ServiceList,
    DeviceList,
    MeterCharge,
    Sum,
    OtherCharge,
    ArticleNumber,
    Postcode,
    MunicipalityKey,
    MonthlyCapacity,
    Size,
    Previous,
    InsteadOf,
    // grammars/document.yaml
    Title,
    ValidFrom,
    ValidTo,
    Issued,
    Provisional,
    Final,
    Replaces,
    LegalForm,
    Utility,
    Reference,
    Imprint,
    Link,
    Gas,
    GasNetwork,
    Electricity,
    Voltage,
    Retail,
    Transmission,
    Sentence,
    Neutral,
    OtherParty,
    Contract,
    Habitual,
    OperatorCode,
    PerHundred,
}

/// A set of concepts.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Concepts([u64; 3]);

impl Concepts {
    pub fn has(self, concept: Concept) -> bool {
        self.0[concept as usize / 64] & 1 << (concept as usize % 64) != 0
    }

    pub fn has_any(self, concepts: &[Concept]) -> bool {
        concepts.iter().any(|concept| self.has(*concept))
    }

    /// Parts the concepts that claim their words from those that only colour them: `Arbeitspreis`
    /// is about energy, and a charge too.
    pub(super) fn exclusive_and_shared(self) -> (Concepts, Concepts) {
        let shared: Concepts = SHARED.into_iter().map(Concepts::from).collect();
        (self.merge(shared, |own, shared| own & !shared), self.merge(shared, |own, shared| own & shared))
    }

    pub fn is_empty(self) -> bool {
        self == Concepts::default()
    }

    fn merge(self, other: Concepts, merge: impl Fn(u64, u64) -> u64) -> Concepts {
        Concepts(std::array::from_fn(|part| merge(self.0[part], other.0[part])))
    }
}

const SHARED: [Concept; 5] =
    [Concept::Charge, Concept::Sentence, Concept::Utility, Concept::Title, Concept::Reference];

/// What marks a text as being about meters.
pub(crate) const METER_CONCEPTS: [Concept; 9] = [
    Concept::MeterOperation,
    Concept::Metering,
    Concept::MeterOperationAndMetering,
    Concept::Billing,
    Concept::Meter,
    Concept::Device,
    Concept::VolumeConverter,
    Concept::DataLogger,
    Concept::Modem,
];

/// The customer class, if exactly one is named.
pub(crate) fn class_in(concepts: Concepts) -> Option<Class> {
    match (concepts.has(Concept::Slp), concepts.has(Concept::Rlm)) {
        (true, false) => Some(Class::Slp),
        (false, true) => Some(Class::Rlm),
        _ => None,
    }
}

impl From<Concept> for Concepts {
    fn from(concept: Concept) -> Concepts {
        let mut parts = [0; 3];
        parts[concept as usize / 64] = 1 << (concept as usize % 64);
        Concepts(parts)
    }
}

impl std::ops::BitOr for Concepts {
    type Output = Concepts;

    fn bitor(self, other: Concepts) -> Concepts {
        self.merge(other, |own, other| own | other)
    }
}

impl FromIterator<Concepts> for Concepts {
    fn from_iter<I: IntoIterator<Item = Concepts>>(sets: I) -> Concepts {
        sets.into_iter().fold(Concepts::default(), |all, set| all | set)
    }
}
