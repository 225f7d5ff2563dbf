//! Meter fees, devices, services and the concession levy.

use rust_decimal::Decimal;
use serde_json::{Value, json};

use super::objects::{balancing, band, extras, flag, joined, merged, position, price_sheet, typed};
use crate::model::{
    Fee, FeeFamily, FeeKind, Figure, Levy, LevyClass, MeterSizes, MeterType, Pressure, Reading, Sheet, Unit,
    key_of,
};

/// One object for each fee and each rate of the levy.
pub(super) fn objects(sheet: &Sheet) -> Vec<Value> {
    let lists = [FeeFamily::Meter, FeeFamily::Device, FeeFamily::Service].into_iter().zip(sheet.fee_lists());
    let priced =
        lists.flat_map(|(family, (_, fees))| fees.iter().map(move |fee| fee_sheet(sheet, family, fee, None)));
    let unpriced =
        sheet.unpriced.iter().map(|row| fee_sheet(sheet, row.kind.family(), &row.as_fee(), Some(&row.terms)));
    let levies = sheet.concession_levy.iter().map(|levy| levy_sheet(sheet, levy));
    priced.chain(unpriced).chain(levies).collect()
}

/// The kind of price sheet, and the fields that only it has.
fn subject(family: FeeFamily, fee: &Fee) -> (&'static str, Value) {
    let included: Vec<Value> = fee.includes.iter().map(|kind| device(*kind, None)).collect();
    match family {
        FeeFamily::Meter => {
            let meter = fee
                .meter_type
                .map(|kind| typed("ZAEHLER", json!({ "sparte": "GAS", "zaehlertyp": meter(kind) })));
            let fields = json!({
                "zaehler": meter,
                "messebene": fee.pressure.map(level),
                "inklusiveDienstleistungen": fee.reading.map(|it| [reading(it)]),
                "inklusiveGeraete": included,
            });
            ("PREISBLATTMESSUNG", fields)
        }
        FeeFamily::Device => {
            let fields = json!({ "basisgeraet": device(fee.kind, fee.label.as_deref()), "inklusiveGeraete": included });
            ("PREISBLATTHARDWARE", fields)
        }
        FeeFamily::Service => {
            let kind = match fee.kind {
                FeeKind::Disconnection | FeeKind::Reconnection | FeeKind::LatePayment => {
                    Some(service(fee.kind))
                }
                FeeKind::ExtraReading => Some("ABLESUNG_ZUSAETZLICH_MSB"),
                _ => fee.reading.map(reading),
            };
            ("PREISBLATTDIENSTLEISTUNG", json!({ "basisdienstleistung": kind }))
        }
    }
}

fn device(kind: FeeKind, label: Option<&str>) -> Value {
    let kind = match kind {
        FeeKind::VolumeConverter => "MENGENUMWERTER",
        FeeKind::DataLogger => "DATENLOGGER",
        FeeKind::Modem => "MODEM",
        _ => "SONSTIGES_GERAET",
    };
    typed("GERAET", json!({ "geraetetyp": kind, "bezeichnung": label }))
}

/// The `Netzebene`.
fn level(pressure: Pressure) -> &'static str {
    match pressure {
        Pressure::Low => "ND",
        Pressure::Medium => "MD",
        Pressure::High => "HD",
    }
}

/// With `terms`, the row names no price and gets no position.
fn fee_sheet(sheet: &Sheet, family: FeeFamily, fee: &Fee, terms: Option<&str>) -> Value {
    let (kind, fields) = subject(family, fee);
    // The number after the G is the meter's nominal flow, so a range of sizes is a band of flow.
    let (from, up_to) = fee.sizes.as_ref().map(inclusive).unwrap_or_default();
    let prices = json!({
        "leistungsbezeichnung": fee.label,
        "berechnungsmethode": fee.sizes.as_ref().map(|_| "STUFEN"),
        "zonungsgroesse": fee.sizes.as_ref().map(|_| "VOLUMENSTROM"),
        "preisstaffeln": [merged(band(fee.price.value, from, up_to), json!({ "artikelId": fee.article }))],
    });
    let common = json!({
        "bilanzierungsmethode": fee.class.map(balancing),
        "zusatzAttribute": extras([
            ("variant", fee.variant.clone()),
            ("surcharge", flag(fee.surcharge)),
            ("pressure", fee.pressure.as_ref().map(key_of)),
            ("conditions", joined(&fee.conditions)),
            ("includes", joined(fee.includes.iter().map(key_of))),
            ("vat_free", flag(fee.vat_free)),
            ("net_derived", flag(fee.net_derived)),
            ("terms", terms.map(str::to_owned)),
        ]),
        "preispositionen": terms.is_none().then(|| [position(service(fee.kind), fee.unit, prices)]),
    });
    price_sheet(sheet, kind, &fee.describe(), merged(fields, common))
}

fn inclusive(sizes: &MeterSizes) -> (Option<Decimal>, Option<Decimal>) {
    let inside = || MeterSizes::standard().filter(|size| sizes.contains(*size));
    let value = |bound: &Option<Figure>| bound.as_ref().map(|bound| bound.value);
    (
        value(&sizes.from)
            .or(value(&sizes.above).map(|bound| inside().next().unwrap_or(bound + Decimal::ONE))),
        value(&sizes.up_to)
            .or(value(&sizes.below).map(|bound| inside().last().unwrap_or(bound - Decimal::ONE))),
    )
}

fn levy_sheet(sheet: &Sheet, levy: &Levy) -> Value {
    let value = |bound: &Option<Figure>| bound.as_ref().map(|bound| bound.value);
    let size = match (value(&levy.inhabitants_up_to), value(&levy.inhabitants_above)) {
        (Some(most), _) => [25_000, 100_000, 500_000]
            .into_iter()
            .find(|limit| most <= (*limit).into())
            .map(|limit| limit.to_string()),
        (None, Some(least)) if least >= 500_000.into() => Some("G_500000".into()),
        _ => None,
    };
    let group = match levy.class {
        LevyClass::Cooking => size.map(|size| format!("G_KOWA_{size}")),
        LevyClass::Tariff => size.map(|size| format!("G_TARIF_{size}")),
        LevyClass::Special => Some("G_SONDERKUNDE".into()),
    };
    let from = value(&levy.kwh_above).map_or(Decimal::ZERO, |bound| bound + Decimal::ONE);
    let prices = json!({
        "berechnungsmethode": "STUFEN",
        "zonungsgroesse": "WIRKARBEIT_TH",
        "preisstaffeln": [band(levy.price.value, Some(from), value(&levy.kwh_up_to))],
    });
    let fields = json!({
        "kundengruppeKA": group,
        "zusatzAttribute": extras([
            ("class", Some(key_of(&levy.class))),
            ("municipality", levy.municipality.clone()),
            ("postcodes", joined(&levy.postcodes)),
            ("municipality_keys", joined(&levy.municipality_keys)),
            ("variant", levy.variant.clone()),
        ]),
        "preispositionen": [position("KONZESSIONS_ABGABE", Unit::CtPerKwh, prices)],
    });
    let name = format!("Konzessionsabgabe {}", levy.area());
    price_sheet(sheet, "PREISBLATTKONZESSIONSABGABE", name.trim_end(), fields)
}

/// The `Leistungstyp`.
fn service(kind: FeeKind) -> &'static str {
    match kind {
        FeeKind::MeterOperation
        | FeeKind::VolumeConverter
        | FeeKind::DataLogger
        | FeeKind::Modem
        | FeeKind::OtherDevice => "MESSSTELLENBETRIEB",
        FeeKind::Metering => "MESSDIENSTLEISTUNG",
        FeeKind::MeterOperationAndMetering => "MESSPREIS",
        FeeKind::Billing => "ABRECHNUNG",
        FeeKind::Disconnection => "SPERRUNG",
        FeeKind::Reconnection => "ENTSPERRUNG",
        FeeKind::ExtraReading => "ABLESUNG_ZUSAETZLICH",
        FeeKind::LatePayment => "MAHNKOSTEN",
        FeeKind::OtherService => "DIENSTLEISTUNG",
    }
}

/// The `Zaehlertyp`.
fn meter(kind: MeterType) -> &'static str {
    match kind {
        MeterType::Diaphragm => "BALGENGASZAEHLER",
        MeterType::Rotary => "DREHKOLBENZAEHLER",
        MeterType::Turbine => "TURBINENRADGASZAEHLER",
        MeterType::Ultrasonic => "ULTRASCHALLGASZAEHLER",
        MeterType::Smart => "ELEKTRONISCHER_ZAEHLER",
    }
}

/// The `Dienstleistungstyp`.
fn reading(interval: Reading) -> &'static str {
    match interval {
        Reading::Yearly => "ABLESUNG_JAEHRLICH",
        Reading::HalfYearly => "ABLESUNG_HALBJAEHRLICH",
        Reading::Quarterly => "ABLESUNG_VIERTELJAEHRLICH",
        Reading::Monthly => "ABLESUNG_MONATLICH",
        Reading::Daily => "DATENBEREITSTELLUNG_TAEGLICH",
        Reading::Hourly => "DATENBEREITSTELLUNG_STUENDLICH",
    }
}
