//! The cells of one row as a customer.

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

use super::columns::{Column, Header, plain};
use super::notation::Notation;
use crate::input::Value;
use crate::model::{Date, FeeKind, LevyClass, MeterSizes, MeterType, Pressure, Reading, is_within_limits};
use crate::pricing::parse_levy_rate;
use crate::token::parse_meter_size;
use crate::{Customer, Period};

/// What is wrong with a row, and what to change.
pub(super) type Fault = String;

/// The values of a column, each with its spellings: its own name first.
type Choices<T> = &'static [(T, &'static str)];

const LEVIES: Choices<LevyClass> = &[
    (LevyClass::Cooking, "cooking, Kochen, Kochgas, Kochen und Warmwasser, Kochen/Warmwasser"),
    (LevyClass::Tariff, "tariff, Tarif, Tarifkunde, Tarifkunden, sonstige Tarifkunden, Heizgas"),
    (LevyClass::Special, "special, Sondervertrag, Sondervertragskunde, Sondervertragskunden, Sonderkunde"),
];
const METER_TYPES: Choices<MeterType> = &[
    (MeterType::Diaphragm, "diaphragm, Balgen, Balgenzähler, Balgengaszähler, BGZ"),
    (MeterType::Rotary, "rotary, Drehkolben, Drehkolbenzähler, Drehkolbengaszähler, DKZ"),
    (MeterType::Turbine, "turbine, Turbinenrad, Turbinenradzähler, Turbinenradgaszähler, TRZ"),
    (MeterType::Ultrasonic, "ultrasonic, Ultraschall, Ultraschallzähler, Ultraschallgaszähler, USZ"),
    (MeterType::Smart, "smart, Smart Meter, EDL21"),
];
const READINGS: Choices<Reading> = &[
    (Reading::Yearly, "yearly, jährlich"),
    (Reading::HalfYearly, "half-yearly, halbjährlich"),
    (Reading::Quarterly, "quarterly, vierteljährlich, quartalsweise"),
    (Reading::Monthly, "monthly, monatlich"),
    (Reading::Daily, "daily, täglich"),
    (Reading::Hourly, "hourly, stündlich"),
];
const PRESSURES: Choices<Pressure> = &[
    (Pressure::Low, "low, Niederdruck, ND"),
    (Pressure::Medium, "medium, Mitteldruck, MD"),
    (Pressure::High, "high, Hochdruck, HD"),
];
const DEVICES: Choices<FeeKind> = &[
    (FeeKind::VolumeConverter, "volume_converter, Mengenumwerter, MU"),
    (FeeKind::DataLogger, "data_logger, Datenlogger, Datenspeicher"),
    (FeeKind::Modem, "modem"),
    (FeeKind::OtherDevice, "other_device"),
];
const ANSWERS: Choices<bool> =
    &[(true, "yes, ja, true, wahr, x, 1, y, j"), (false, "no, nein, false, falsch, 0, n")];

/// The units that may stand in a cell of a column, in lower case and the longest first.
pub(super) fn units(column: Column) -> &'static [&'static str] {
    match column {
        Column::Kw => &["kwh/h", "kw"],
        Column::Billed => &["€", "euro", "eur"],
        Column::LevyRate => &["ct/kwh", "ct"],
        _ => &["kwh/a", "kwh"],
    }
}

#[derive(Default)]
pub(super) struct Point {
    pub operator: Option<String>,
    pub customer: Customer,
    pub billed: Option<Decimal>,
}

pub(super) fn point(header: &Header, cells: &[Value], notation: Notation) -> Result<Point, Fault> {
    let mut point = Point::default();
    let customer = &mut point.customer;
    let (mut kwh, mut from, mut to, mut year) = (None, None, None, None);
    for (index, (column, cell)) in header.columns.iter().zip(cells).enumerate() {
        let Some(column) = column.filter(|column| *column != Column::Id && !is_blank(cell)) else { continue };
        let text = cell.text();
        let text = text.trim();
        let quantity = || match number(cell, column, notation)? {
            negative if negative < Decimal::ZERO => Err(format!("{text:?} is negative")),
            quantity => Ok(Some(quantity)),
        };
        let mut read = || -> Result<(), Fault> {
            match column {
                Column::Id => {}
                Column::Operator => point.operator = Some(text.to_owned()),
                Column::Kwh => kwh = quantity()?,
                Column::Kw => customer.kw = quantity()?,
                Column::AnnualKwh => customer.annual_kwh = quantity()?,
                Column::From => from = Some(date(cell)?),
                Column::To => to = Some(date(cell)?),
                Column::Year => {
                    year = Some(
                        text.parse()
                            .ok()
                            .and_then(Period::of_year)
                            .ok_or_else(|| format!("{text:?} is no year like 2025")),
                    )
                }
                Column::Meter => customer.meter = Some(meter(text)?),
                Column::MeterType => customer.meter_type = Some(choice(text, METER_TYPES)?),
                Column::Reading => customer.reading = Some(choice(text, READINGS)?),
                Column::Pressure => customer.pressure = Some(choice(text, PRESSURES)?),
                Column::Device => {
                    for name in text.split([',', ';', '+', '|', ' ']).filter(|name| !name.is_empty()) {
                        customer.devices.push(choice(name, DEVICES)?);
                    }
                }
                Column::With => {
                    let words = text.split([';', '+', '|']).map(str::trim).filter(|words| !words.is_empty());
                    customer.with.extend(words.map(str::to_owned));
                }
                Column::Levy => customer.levy = Some(choice(text, LEVIES)?),
                Column::LevyRate => {
                    customer.levy_rate = Some(parse_levy_rate(text).map_err(|error| error.to_string())?)
                }
                Column::Municipality => customer.municipality = Some(text.to_owned()),
                Column::MunicipalDiscount => customer.municipal_discount = choice(text, ANSWERS)?,
                Column::Variant => customer.variant = Some(text.to_owned()),
                Column::Billed => point.billed = Some(number(cell, column, notation)?),
            }
            Ok(())
        };
        read().map_err(|fault| format!("{}: {fault}", header.cells[index]))?;
    }
    customer.period = match (from, to) {
        (Some(from), Some(to)) => Some(Period::new(from, to).map_err(|error| error.to_string())?),
        (None, None) => year.transpose()?,
        _ => return Err("a period needs both from and to".into()),
    };
    let of_a_year = customer.annual_kwh.filter(|_| customer.period.is_none_or(Period::is_a_year));
    customer.kwh = kwh.or(of_a_year).ok_or("kwh is empty: give the energy that was delivered")?;

    if point.operator.is_none() && header.has(Column::Operator) {
        return Err("operator is empty: give the network operator's name".into());
    }
    Ok(point)
}

/// People put a dash where nothing applies.
fn is_blank(cell: &Value) -> bool {
    matches!(cell, Value::Text(text) if matches!(text.trim(), "" | "-" | "–" | "—"))
}

/// A column "Zähler" may hold serial numbers, which are no sizes.
fn meter(text: &str) -> Result<Decimal, Fault> {
    let size = parse_meter_size(text)
        .ok()
        .filter(|size| text.starts_with(['G', 'g']) || MeterSizes::is_standard(*size));
    size.ok_or_else(|| format!("{text:?} is no meter size like G4 or G2,5"))
}

fn choice<T: Copy>(text: &str, choices: Choices<T>) -> Result<T, Fault> {
    let find = |is_it: &dyn Fn(&str) -> bool| choices.iter().find(|(_, names)| names.split(", ").any(is_it));
    let found = find(&|name| name.eq_ignore_ascii_case(text)).or_else(|| {
        let text = plain(text);
        find(&|name| plain(name) == text)
    });
    found.map(|(value, _)| *value).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().filter_map(|(_, names)| names.split(',').next()).collect();
        format!("{text:?} is none of {}", names.join(", "))
    })
}

pub(super) fn number(cell: &Value, column: Column, notation: Notation) -> Result<Decimal, Fault> {
    let text = match cell {
        Value::Number(number) if is_within_limits(*number) => return Ok(*number),
        Value::Text(text) => text.trim(),
        _ => return Err(format!("{cell} is no number that can be priced")),
    };
    notation.parse(text, units(column)).ok_or_else(|| match notation.other().parse(text, units(column)) {
        Some(_) => format!(
            "{text:?} is in {} notation, but the file's is {}",
            notation.other().name(),
            notation.name()
        ),
        None if notation == Notation::German => format!("{text:?} is no number like 1.234,5"),
        None => format!("{text:?} is no number like 1234.5"),
    })
}

/// `2025-01-31`, `31.01.2025`, `31.1.25` or `20250131`, with midnight or without.
pub(super) fn date(cell: &Value) -> Result<Date, Fault> {
    const TIMES: [&str; 7] = ["", "00:00", "0:00", "00:00:00", "00:00:00Z", "00:00:00.000", "23:59:59"];
    if let Value::Date(date) = cell {
        return Ok(*date);
    }
    let text = cell.text();
    let text = text.trim();
    let (day, time) =
        text.split_once([' ', 'T']).filter(|(_, time)| time.contains(':')).unwrap_or((text, ""));
    let mut parts = day.split(['-', '.', '/']).map(str::trim);
    let ymd = match [parts.next(), parts.next(), parts.next(), parts.next()] {
        [Some(year), Some(month), Some(day), None] if year.len() == 4 => Some([year, month, day]),
        // With slashes, either the day or the month may come first.
        [Some(first), Some(month), Some(year), None] if day.contains('.') => Some([year, month, first]),
        [Some(digits), None, ..] if digits.len() == 8 && digits.is_ascii() => {
            Some([&digits[..4], &digits[4..6], &digits[6..]])
        }
        _ => None,
    };
    let parsed = ymd.filter(|_| TIMES.contains(&time.trim())).and_then(|[year, month, day]| {
        let century = if year.len() == 2 { 2000 } else { 0 };
        let year = (year.parse::<u32>().ok()?.checked_add(century)?).to_i16().filter(|year| *year >= 1900)?;
        Date::new(year, month.parse().ok()?, day.parse().ok()?)
    });
    parsed.ok_or_else(|| format!("{text:?} is no date like 2025-01-31 or 31.01.2025"))
}

/// A customer from options that are named like the columns.
pub(crate) fn customer(options: Vec<(String, Value)>) -> crate::Result<Customer> {
    let (names, cells): (Vec<Value>, Vec<Value>) =
        options.into_iter().map(|(name, cell)| (Value::Text(name), cell)).unzip();
    Ok(point(&Header::new(names)?, &cells, Notation::English).map_err(crate::Error::Invalid)?.customer)
}
