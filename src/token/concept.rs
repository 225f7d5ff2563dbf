//! The meanings that grammars give to words. docs/grammars.md lists them.

use serde::{Deserialize, Serialize};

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
}

/// A set of concepts.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Concepts(u128);

impl Concepts {
    pub fn has(self, concept: Concept) -> bool {
        self.0 & Concepts::from(concept).0 != 0
    }

    pub fn has_any(self, concepts: &[Concept]) -> bool {
        concepts.iter().any(|concept| self.has(*concept))
    }

    /// Parts the concepts that claim their words from those that only colour them: `Arbeitspreis`
    /// is about energy, and a charge too.
    pub(super) fn exclusive_and_shared(self) -> (Concepts, Concepts) {
        let shared =
            [Concept::Charge, Concept::Sentence, Concept::Utility, Concept::Title, Concept::Reference];
        let shared: Concepts = shared.into_iter().map(Concepts::from).collect();
        (Concepts(self.0 & !shared.0), Concepts(self.0 & shared.0))
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

impl From<Concept> for Concepts {
    fn from(concept: Concept) -> Concepts {
        Concepts(1 << concept as u8)
    }
}

impl std::ops::BitOr for Concepts {
    type Output = Concepts;

    fn bitor(self, other: Concepts) -> Concepts {
        Concepts(self.0 | other.0)
    }
}

impl FromIterator<Concepts> for Concepts {
    fn from_iter<I: IntoIterator<Item = Concepts>>(sets: I) -> Concepts {
        sets.into_iter().fold(Concepts::default(), |all, set| all | set)
    }
}
