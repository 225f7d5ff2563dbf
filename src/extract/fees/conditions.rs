//! What a label or a header says about a price.

use rust_decimal::Decimal;

use super::{is_device, is_meter_fee, sizes};
use crate::document::Text;
use crate::extract::outline::area_name;
use crate::model::{Class, FeeKind, Figure, LevyClass, MeterSizes, MeterType, Reading, Unit};
use crate::token::{Concept, Concepts, Kind, Token, class_in, concepts_of, is_name};

/// What a price is for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum What {
    Fee(FeeKind),
    Levy,
    SpecialCharge,
    Base,
    Energy,
    Capacity,
}

/// A range of inhabitants or kWh.
#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Limits {
    pub above: Option<Figure>,
    pub up_to: Option<Figure>,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Conditions {
    pub what: Option<What>,
    pub class: Option<Class>,
    pub meter_type: Option<MeterType>,
    pub sizes: Option<MeterSizes>,
    pub reading: Option<Reading>,
    pub unit: Option<Unit>,
    /// What an amount in plain euros is for: `pro Jahr`, `je Vorgang`.
    pub period: Option<Unit>,
    pub is_gross: Option<bool>,
    pub surcharge: bool,
    pub levy_class: Option<LevyClass>,
    pub inhabitants: Option<Limits>,
    pub kwh: Option<Limits>,
    /// The words that no grammar knows, which may be a municipality's name.
    pub names: Option<String>,
    pub area: Option<String>,
    pub has_quantity: bool,
    pub concepts: Concepts,
}

const KINDS: [(Concept, FeeKind); 13] = [
    (Concept::MeterOperationAndMetering, FeeKind::MeterOperationAndMetering),
    (Concept::MeterOperation, FeeKind::MeterOperation),
    (Concept::Metering, FeeKind::Metering),
    (Concept::Billing, FeeKind::Billing),
    (Concept::VolumeConverter, FeeKind::VolumeConverter),
    (Concept::DataLogger, FeeKind::DataLogger),
    (Concept::Modem, FeeKind::Modem),
    (Concept::Device, FeeKind::OtherDevice),
    (Concept::Reconnection, FeeKind::Reconnection),
    (Concept::Disconnection, FeeKind::Disconnection),
    (Concept::ExtraReading, FeeKind::ExtraReading),
    (Concept::LatePayment, FeeKind::LatePayment),
    (Concept::Service, FeeKind::OtherService),
];
const TYPES: [(Concept, MeterType); 5] = [
    (Concept::Diaphragm, MeterType::Diaphragm),
    (Concept::Rotary, MeterType::Rotary),
    (Concept::Turbine, MeterType::Turbine),
    (Concept::Ultrasonic, MeterType::Ultrasonic),
    (Concept::Smart, MeterType::Smart),
];
const READINGS: [(Concept, Reading); 6] = [
    (Concept::Hourly, Reading::Hourly),
    (Concept::Daily, Reading::Daily),
    (Concept::Monthly, Reading::Monthly),
    (Concept::Quarterly, Reading::Quarterly),
    (Concept::HalfYearly, Reading::HalfYearly),
    (Concept::Yearly, Reading::Yearly),
];
const PERIODS: [(Concept, Unit); 3] = [
    (Concept::PerYear, Unit::EurPerYear),
    (Concept::PerMonth, Unit::EurPerMonth),
    (Concept::PerOccasion, Unit::Eur),
];

fn lookup<T: Copy>(table: &[(Concept, T)], concepts: Concepts) -> impl Iterator<Item = T> {
    table.iter().filter(move |(concept, _)| concepts.has(*concept)).map(|(_, value)| *value)
}

pub(super) fn kind_of(token: &Token) -> Option<FeeKind> {
    lookup(&KINDS, token.concepts).next()
}

pub(super) fn levy_class_of(concepts: Concepts, has_other: bool) -> Option<LevyClass> {
    match () {
        () if concepts.has(Concept::SpecialContract) => Some(LevyClass::Special),
        () if concepts.has(Concept::Cooking) && !has_other => Some(LevyClass::Cooking),
        () => concepts.has(Concept::TariffSupply).then_some(LevyClass::Tariff),
    }
}

/// Services outrank devices, and devices the fees they are billed under, unless a meter comes `mit` one.
fn what_of(tokens: &[Token], has_sizes: bool) -> Option<What> {
    let concepts = concepts_of(tokens);
    let kinds = || {
        tokens
            .iter()
            .enumerate()
            .filter(|(_, token)| !token.continues)
            .filter_map(|(at, token)| Some((at, kind_of(token)?)))
    };
    let meter_fees: Vec<FeeKind> = kinds().map(|(_, kind)| kind).filter(|kind| is_meter_fee(*kind)).collect();
    let is_means = |at: usize| {
        tokens[at.saturating_sub(2)..at].iter().any(|word| {
            word.has(Concept::Including)
                || word.is_sign("(")
                    && class_in(concepts_of(&tokens[..at])).is_some()
                    && tokens[at].has(Concept::Modem)
                || word.is_one_of(&["per", "uber", "via", "mittels", "durch", "bei"])
        })
    };
    let is_read = lookup(&READINGS, concepts).any(|reading| reading > Reading::Monthly);
    let is_accessory = |at: usize, kind: FeeKind| {
        has_sizes
            || is_means(at) && (!meter_fees.is_empty() || class_in(concepts).is_some())
            || kind == FeeKind::Modem && is_read
    };
    let devices =
        || kinds().filter(|(at, kind)| is_device(*kind) && !is_accessory(*at, *kind)).map(|(_, kind)| kind);
    let services = || kinds().map(|(_, kind)| kind).filter(|kind| *kind > FeeKind::OtherDevice);
    let has = |kind: FeeKind| meter_fees.contains(&kind);
    let meter_fee = meter_fees
        .iter()
        .rev()
        .find(|kind| **kind != FeeKind::MeterOperationAndMetering)
        .or(meter_fees.first())
        .copied();
    let is_joined =
        has(FeeKind::MeterOperation) && has(FeeKind::Metering) && concepts.has(Concept::Including);
    let meter_fee = if is_joined { Some(FeeKind::MeterOperationAndMetering) } else { meter_fee };
    let fee = services()
        .find(|kind| *kind != FeeKind::OtherService)
        .or(devices().find(|kind| *kind != FeeKind::OtherDevice));
    let general = services()
        .next()
        .filter(|_| !(has_sizes || is_read && has(FeeKind::Metering)))
        .or(devices().next().filter(|_| !has(FeeKind::Metering)));
    let others = [
        (Concept::SpecialCharge, What::SpecialCharge),
        (Concept::Levy, What::Levy),
        (Concept::Base, What::Base),
        (Concept::Energy, What::Energy),
        (Concept::Capacity, What::Capacity),
    ];
    fee.or(general).or(meter_fee).map(What::Fee).or(lookup(&others, concepts).next())
}

impl Conditions {
    /// Reads the tokens at some indices as one phrase.
    pub fn of(text: &Text, indices: &[usize]) -> Conditions {
        let tokens = text.phrase(indices.iter().copied());
        let concepts = concepts_of(&tokens);
        let sizes = sizes::read(text, indices, &tokens);
        let types: Vec<MeterType> = lookup(&TYPES, concepts).collect();
        let has_other = tokens.iter().any(|token| {
            token.word().is_some_and(|word| {
                ["sonstig", "ubrig", "ander", "heiz"].iter().any(|start| word.folded.starts_with(start))
            })
        });
        let is_municipal = |at: &usize| {
            is_name(&tokens[*at]) && !is_filler(&tokens[*at])
                || tokens[*at].is_sign(",/")
                || tokens[*at].is_one_of(&["und", "am", "an", "im"])
        };
        let mut names: Vec<usize> = (0..tokens.len()).filter(is_municipal).collect();
        while names.pop_if(|last| !is_name(&tokens[*last])).is_some() {}
        let names = names.into_iter().skip_while(|at| !is_name(&tokens[*at])).map(|at| indices[at]);
        let area = indices.iter().find(|at| text.tokens[**at].has(Concept::Subnetwork));
        Conditions {
            what: what_of(&tokens, sizes.is_some()),
            class: class_in(concepts),
            meter_type: if let [only] = types[..] {
                Some(only)
            } else {
                types.into_iter().find(|kind| *kind == MeterType::Smart)
            },
            sizes,
            reading: times_a_year(&tokens).or(lookup(&READINGS, concepts).next()),
            unit: tokens
                .iter()
                .rev()
                .find_map(|token| if let Kind::Unit(unit) = token.kind { Some(unit) } else { None })
                .filter(|unit| unit.is_money() || unit.is_rate()),
            period: tokens.iter().rev().find_map(|token| lookup(&PERIODS, token.concepts).next()),
            is_gross: (concepts.has(Concept::Gross) != concepts.has(Concept::Net))
                .then(|| concepts.has(Concept::Gross)),
            surcharge: concepts.has(Concept::Surcharge),
            levy_class: levy_class_of(concepts, has_other),
            inhabitants: limits(text, indices, &tokens, |at| is_inhabitants(&tokens, at)),
            kwh: limits(text, indices, &tokens, |at| tokens[at].unit().is_some_and(Unit::is_energy)),
            names: Some(text.spell(names)).filter(|names| !names.is_empty()),
            area: area.and_then(|start| area_name(text, *start..text.lines[text.line_of(*start)].tokens.end)),
            has_quantity: tokens.iter().any(|token| {
                token
                    .value()
                    .is_some_and(|value| token.unit().map_or(value >= Decimal::from(2100), Unit::is_quantity))
            }),
            concepts,
        }
    }

    /// These conditions, and where they are silent, the more general ones.
    pub fn or(mut self, general: &Conditions) -> Conditions {
        let is_vague = matches!(self.what, Some(What::Base | What::Energy | What::Capacity))
            && matches!(general.what, Some(What::Fee(_) | What::Levy | What::SpecialCharge));
        // `Gerät` above meter sizes heads the labels, not a price.
        let general_what =
            general.what.filter(|what| self.sizes.is_none() || *what != What::Fee(FeeKind::OtherDevice));
        self.what = if is_vague { general_what } else { self.what.or(general_what) };
        let names_both = self.concepts.has(Concept::Slp) && self.concepts.has(Concept::Rlm);
        self.class = self.class.or(general.class.filter(|_| !names_both));
        self.meter_type = self.meter_type.or(general.meter_type);
        self.sizes = self.sizes.or_else(|| general.sizes.clone());
        self.reading = self.reading.or(general.reading);
        self.unit = self
            .unit
            .filter(|unit| *unit != Unit::Eur || self.concepts.has(Concept::PerOccasion))
            .or(general.unit)
            .or(self.unit);
        self.period = self.period.or(general.period);
        self.is_gross = self.is_gross.or(general.is_gross);
        self.surcharge |= general.surcharge;
        self.levy_class = match (self.levy_class, general.levy_class) {
            (Some(LevyClass::Tariff), Some(LevyClass::Special)) => general.levy_class,
            // `übrige Gemeinden` are no `übrige Tarifkunden`.
            (Some(LevyClass::Tariff), Some(class)) if self.concepts.has(Concept::Municipality) => Some(class),
            (own, general) => own.or(general),
        };
        self.inhabitants = self.inhabitants.or_else(|| general.inhabitants.clone());
        self.kwh = self.kwh.or_else(|| general.kwh.clone());
        self.names = self.names.or_else(|| general.names.clone());
        self.area = self.area.or_else(|| general.area.clone());
        self.has_quantity |= general.has_quantity;
        self.concepts = self.concepts | general.concepts;
        self
    }

    /// Whether a customer could tell which of two prices applies.
    pub fn differs_from(&self, other: &Conditions) -> bool {
        fn differ<T: PartialEq>(a: &Option<T>, b: &Option<T>) -> bool {
            a.is_some() && b.is_some() && a != b
        }
        let is_levy = self.levy_class.is_some() || self.what == Some(What::Levy);
        self.what != other.what
            || self.concepts.has(Concept::Total) != other.concepts.has(Concept::Total)
            || self.surcharge != other.surcharge
            || (self.meter_type == Some(MeterType::Smart)) != (other.meter_type == Some(MeterType::Smart))
            || self.is_gross.unwrap_or(false) != other.is_gross.unwrap_or(false)
            || self.reading != other.reading
            || self.kwh != other.kwh
            || differ(&self.class, &other.class)
            || differ(&self.meter_type, &other.meter_type)
            || differ(&self.sizes, &other.sizes)
            || differ(&self.unit, &other.unit)
            || differ(&self.levy_class, &other.levy_class)
            || differ(&self.inhabitants, &other.inhabitants)
            || differ(&self.area, &other.area)
            || is_levy && differ(&self.names, &other.names)
    }
}

/// `12 x jährlich`, `4 Ablesungen pro Jahr`
fn times_a_year(tokens: &[Token]) -> Option<Reading> {
    tokens.iter().enumerate().find_map(|(at, token)| {
        let Kind::Number(count, None) = token.kind else { return None };
        let mut rest = tokens[at + 1..].iter().filter(|token| !token.is_sign("-"));
        let counts = rest.next().is_some_and(|next| {
            next.is_sign("*")
                || next.is_one_of(&["mal"])
                || next.concepts.has_any(&[Concept::Metering, Concept::Billing])
        });
        let is_yearly =
            rest.next().is_some_and(|next| next.concepts.has_any(&[Concept::Yearly, Concept::PerYear]));
        let readings =
            [(1, Reading::Yearly), (2, Reading::HalfYearly), (4, Reading::Quarterly), (12, Reading::Monthly)];
        readings
            .into_iter()
            .find(|(times, _)| count == Decimal::from(*times) && counts && is_yearly)
            .map(|(_, reading)| reading)
    })
}

/// Nouns of a levy table that name no municipality.
fn is_filler(token: &Token) -> bool {
    const STARTS: [&str; 17] = [
        "abgabe",
        "kunde",
        "liefer",
        "belief",
        "satz",
        "hohe",
        "hochst",
        "nutzung",
        "verwendung",
        "art",
        "jahr",
        "fur",
        "bei",
        "die",
        "hinzu",
        "nur",
        "zweck",
    ];
    token.word().is_some_and(|word| {
        STARTS.iter().any(|start| {
            word.folded.starts_with(start) && (start.len() > 4 || word.folded.len() <= start.len() + 2)
        })
    })
}

/// A bare number of thousands. A postcode has no point in it, and no word for inhabitants after it.
fn is_inhabitants(tokens: &[Token], at: usize) -> bool {
    let Kind::Number(value, None) = tokens[at].kind else { return false };
    let is_named = tokens[at + 1..].iter().take(3).any(|next| next.has(Concept::Inhabitants))
        || at > 0 && tokens[at - 1].concepts.has_any(&[Concept::UpTo, Concept::Above, Concept::Below]);
    value.scale() == 0
        && value >= Decimal::from(2100)
        && value < Decimal::from(5_000_000)
        && (is_named || tokens[at].range.len() > value.to_string().len() && value < Decimal::from(1_000_000))
}

fn limits(text: &Text, indices: &[usize], tokens: &[Token], test: impl Fn(usize) -> bool) -> Option<Limits> {
    let found: Vec<usize> =
        (0..tokens.len()).filter(|at| tokens[*at].value().is_some() && test(*at)).collect();
    let figure = |at: usize| {
        let value = tokens[at].unit().map_or(Decimal::ONE, Unit::factor) * text.value(indices[at]);
        Some(Figure { value: value.normalize(), ..text.figure(indices[at]) })
            .filter(|figure| crate::model::is_within_limits(figure.value))
    };
    let is_lower = |at: usize| {
        let word = tokens[at.saturating_sub(3)..at].iter().rev().find(|word| {
            word.concepts.has_any(&[Concept::Above, Concept::From, Concept::UpTo, Concept::Below])
        });
        word.is_some_and(|word| {
            word.has(Concept::Above) || word.has(Concept::From) && !word.is_one_of(&["von"])
        })
    };
    match found[..] {
        [] => None,
        [only] if is_lower(only) => Some(Limits { above: figure(only), up_to: None }),
        [only] => Some(Limits { above: None, up_to: figure(only) }),
        [.., lower, upper] => Some(Limits {
            above: figure(lower).filter(|_| {
                text.value(indices[lower]) < text.value(indices[upper])
                    && (is_lower(lower)
                        || !is_lower(upper)
                            && text.value(indices[lower]) % Decimal::ONE_THOUSAND <= Decimal::ONE)
            }),
            up_to: figure(upper),
        }),
    }
}
