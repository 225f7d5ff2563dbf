//! The parts that all BO4E objects are made of.

use rust_decimal::Decimal;
use serde_json::{Value, json};

use crate::model::{Class, Sheet, Unit};
use crate::serial::exact_number;

const VERSION: &str = "202607.1.0";

/// `base` with the keys of `more` added.
pub(super) fn merged(mut base: Value, more: Value) -> Value {
    if let (Some(base), Value::Object(more)) = (base.as_object_mut(), more) {
        base.extend(more);
    }
    base
}

pub(super) fn typed(name: &str, fields: Value) -> Value {
    merged(json!({ "_version": VERSION, "_typ": name }), fields)
}

/// An object with what all kinds of price sheet share.
pub(super) fn price_sheet(sheet: &Sheet, kind: &str, name: &str, fields: Value) -> Value {
    let company =
        sheet.operator.as_ref().map(|name| typed("GESCHAEFTSPARTNER", json!({ "organisationsname": name })));
    let code = sheet.operator_code.as_ref();
    let publisher = (company.is_some() || code.is_some()).then(|| {
        let fields = json!({
            "marktrolle": "NB",
            "sparte": "GAS",
            "rollencodenummer": code,
            "rollencodetyp": code.map(|_| "DVGW"),
            "geschaeftspartner": company,
        });
        typed("MARKTTEILNEHMER", fields)
    });
    let common = json!({
        "bezeichnung": name,
        "sparte": "GAS",
        "preisstatus": if sheet.provisional { "VORLAEUFIG" } else { "ENDGUELTIG" },
        "gueltigkeit": typed("ZEITRAUM", json!({ "startdatum": sheet.valid_from, "enddatum": sheet.valid_to })),
        "herausgeber": publisher,
    });
    let mut object = typed(kind, merged(common, fields));
    let published = extras([("published_on", sheet.published_on.map(|date| date.to_string()))]);
    if let (Some(own), Value::Array(more)) = (object["zusatzAttribute"].as_array_mut(), published) {
        own.extend(more);
    }
    object
}

/// Several values as one attribute. `None` if there are none.
pub(super) fn joined<T: ToString>(items: impl IntoIterator<Item = T>) -> Option<String> {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    (!items.is_empty()).then(|| items.join(" | "))
}

pub(super) fn flag(is_set: bool) -> Option<String> {
    is_set.then(|| "true".into())
}

/// What the standard has no field for, as `zusatzAttribute`.
pub(super) fn extras<const N: usize>(attributes: [(&str, Option<String>); N]) -> Value {
    let attribute = |(name, value): (&str, Option<String>)| {
        Some(json!({ "name": format!("sheet2yaml.{name}"), "wert": value? }))
    };
    attributes.into_iter().filter_map(attribute).collect()
}

/// A position whose prices are in `unit`.
pub(super) fn position(kind: &str, unit: Unit, fields: Value) -> Value {
    let (currency, per, period) = match unit {
        Unit::CtPerKwh => (Some("CT"), Some("KWH"), None),
        Unit::EurPerKwh => (Some("EUR"), Some("KWH"), None),
        Unit::EurPerMwh => (Some("EUR"), Some("MWH"), None),
        Unit::CtPerKw => (Some("CT"), Some("KW"), Some("JAHR")),
        Unit::EurPerKw => (Some("EUR"), Some("KW"), Some("JAHR")),
        Unit::EurPerKwMonth => (Some("EUR"), Some("KW"), Some("MONAT")),
        Unit::EurPerYear => (Some("EUR"), None, Some("JAHR")),
        Unit::EurPerMonth => (Some("EUR"), None, Some("MONAT")),
        Unit::EurPerDay => (Some("EUR"), None, Some("TAG")),
        Unit::EurPerHour => (Some("EUR"), None, Some("STUNDE")),
        Unit::Eur => (Some("EUR"), Some("STUECK"), None),
        Unit::Percent => (None, Some("PROZENT"), None),
        Unit::Kwh | Unit::Mwh | Unit::Gwh | Unit::Kw | Unit::Mw => (None, None, None),
    };
    let common =
        json!({ "leistungstyp": kind, "preiseinheit": currency, "bezugsgroesse": per, "zeitbasis": period });
    typed("PREISPOSITION", merged(common, fields))
}

/// A price for a range whose bounds are both inclusive.
pub(super) fn band(price: Decimal, from: Option<Decimal>, up_to: Option<Decimal>) -> Value {
    let [price, from, up_to] = [Some(price), from, up_to].map(|number| number.map(exact_number));
    typed("PREISSTAFFEL", json!({ "preis": price, "staffelgrenzeVon": from, "staffelgrenzeBis": up_to }))
}

pub(super) fn balancing(class: Class) -> &'static str {
    match class {
        Class::Slp => "SLP",
        Class::Rlm => "RLM",
    }
}
