//! Meter fees, devices, services and the concession levy.

use rust_decimal::Decimal;
use serde_json::{Value, json};

use super::{balancing, band, extras, merged, position, price_sheet, typed};
use crate::model::{
    Fee, FeeKind, Figure, Levy, LevyClass, MeterSizes, MeterType, Reading, Sheet, Unit, key_of,
};

/// One object for each fee and each rate of the levy.
pub(super) fn objects(sheet: &Sheet) -> Vec<Value> {
    let meters = sheet.meters.iter().map(|fee| {
        let meter = fee
            .meter_type
            .map(|kind| typed("ZAEHLER", json!({ "sparte": "GAS", "zaehlertyp": meter(kind) })));
        let fields =
            json!({ "zaehler": meter, "inklusiveDienstleistungen": fee.reading.map(|it| [reading(it)]) });
        fee_sheet(sheet, "PREISBLATTMESSUNG", fee, fields)
    });
    let devices = sheet.devices.iter().map(|fee| {
        let kind = match fee.kind {
            FeeKind::VolumeConverter => "MENGENUMWERTER",
            FeeKind::DataLogger => "DATENLOGGER",
            FeeKind::Modem => "MODEM",
            _ => "SONSTIGES_GERAET",
        };
        let device = typed("GERAET", json!({ "geraetetyp": kind, "bezeichnung": fee.label }));
        fee_sheet(sheet, "PREISBLATTHARDWARE", fee, json!({ "basisgeraet": device }))
    });
    let services = sheet.services.iter().map(|fee| {
        let kind = match fee.kind {
            FeeKind::Disconnection | FeeKind::Reconnection | FeeKind::LatePayment => Some(service(fee.kind)),
            FeeKind::ExtraReading => Some("ABLESUNG_ZUSAETZLICH_KUNDE"),
            _ => fee.reading.map(reading),
        };
        fee_sheet(sheet, "PREISBLATTDIENSTLEISTUNG", fee, json!({ "basisdienstleistung": kind }))
    });
    let levies = sheet.concession_levy.iter().map(|levy| levy_sheet(sheet, levy));
    meters.chain(devices).chain(services).chain(levies).collect()
}

fn fee_sheet(sheet: &Sheet, kind: &str, fee: &Fee, fields: Value) -> Value {
    // The number after the G is the meter's nominal flow, so a range of sizes is a band of flow.
    let (from, up_to) = fee.sizes.as_ref().map(inclusive).unwrap_or_default();
    let prices = json!({
        "leistungsbezeichnung": fee.label,
        "berechnungsmethode": fee.sizes.as_ref().map(|_| "STUFEN"),
        "zonungsgroesse": fee.sizes.as_ref().map(|_| "VOLUMENSTROM"),
        "preisstaffeln": [band(fee.price.value, from, up_to)],
    });
    let common = json!({
        "bilanzierungsmethode": fee.class.map(balancing),
        "zusatzAttribute": extras([
            ("variant", fee.variant.clone()),
            ("surcharge", fee.surcharge.then(|| "true".into())),
        ]),
        "preispositionen": [position(service(fee.kind), fee.unit, prices)],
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
        "zusatzAttribute": extras([("class", Some(key_of(&levy.class))), ("municipality", levy.municipality.clone())]),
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
