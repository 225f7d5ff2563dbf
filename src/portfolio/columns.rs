//! The columns of a list of delivery points, told by their German or English headers.

use std::ops::Range;

use crate::input::Value;
use crate::token::fold;
use crate::{Error, Result};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Column {
    Id,
    Operator,
    Kwh,
    Kw,
    AnnualKwh,
    From,
    To,
    Year,
    Meter,
    MeterType,
    Reading,
    Pressure,
    Device,
    With,
    Levy,
    LevyRate,
    Municipality,
    MunicipalDiscount,
    Variant,
    Billed,
}

/// A header may end in its unit: `Verbrauch [kWh]`. With another unit, it is another column.
const ENERGY: &[&str] = &["kwh", "kwha", "kwhjahr"];
const CAPACITY: &[&str] = &["kw", "kwhh"];
pub(super) const OTHER_UNITS: [&str; 5] = ["mwh", "gwh", "mw", "m³", "m3"];
const MONEY: &[&str] = &["eur", "euro", "netto", "net", "nettoeur", "eurnetto", "nettoineur", "neteur"];

/// Each column with its headers, its own name first, and the units that may follow them.
const HEADERS: [(Column, &str, &[&str]); 20] = [
    (
        Column::Id,
        "id, Marktlokation, MaLo, MaLo-ID, Marktlokations-ID, Zählpunkt, Lieferstelle, Abnahmestelle",
        &[],
    ),
    (
        Column::Operator,
        "operator, network operator, Netzbetreiber, Betreiber, VNB, Verteilnetzbetreiber",
        &[],
    ),
    (Column::Kwh, "kwh, energy, consumption, Verbrauch, Menge, Arbeit, Energie, Liefermenge", ENERGY),
    (
        Column::Kw,
        "kw, capacity, peak, Leistung, Höchstleistung, Jahreshöchstleistung, Spitzenleistung, Jahresleistung",
        CAPACITY,
    ),
    (
        Column::AnnualKwh,
        "annual_kwh, annual consumption, Jahresverbrauch, Jahresmenge, Jahresarbeit, Jahres-kWh",
        ENERGY,
    ),
    (
        Column::From,
        "from, start, von, ab, Beginn, Zeitraum von, Datum von, Lieferbeginn, Abrechnung von, \
         Abrechnungszeitraum von, Leistungszeitraum von, Abrechnungsbeginn, Startdatum",
        &[],
    ),
    (
        Column::To,
        "to, end, bis, Ende, Zeitraum bis, Datum bis, Lieferende, Abrechnung bis, \
         Abrechnungszeitraum bis, Leistungszeitraum bis, Abrechnungsende, Enddatum",
        &[],
    ),
    (Column::Year, "year, Jahr, Lieferjahr, Abrechnungsjahr", &[]),
    (Column::Meter, "meter, meter size, Zähler, Zählergröße", &[]),
    (Column::MeterType, "meter_type, Zählertyp, Zählerart, Zählerbauart", &[]),
    (Column::Reading, "reading, Ablesung, Ableseturnus, Ableseintervall, Turnus", &[]),
    (Column::Pressure, "pressure, Druck, Druckstufe, Druckebene", &[]),
    (Column::Device, "device, devices, input_devices, Gerät, Geräte, Zusatzgerät, Zusatzgeräte", &[]),
    (Column::With, "with, mit, Bedingung, Bedingungen", &[]),
    (Column::Levy, "levy, Konzessionsabgabe, KA, KA-Klasse, KA-Gruppe", &[]),
    (Column::LevyRate, "levy_rate, KA-Satz, Konzessionsabgabesatz, Konzessionsabgabensatz", &["ct", "ctkwh"]),
    (Column::Municipality, "municipality, Gemeinde, Kommune", &[]),
    (Column::MunicipalDiscount, "municipal_discount, Kommunalrabatt", &[]),
    (Column::Variant, "variant, Variante, Netzgebiet, Teilnetz", &[]),
    (Column::Billed, "billed, invoiced, berechnet, abgerechnet, Rechnungsbetrag, Betrag", MONEY),
];

/// The columns that are added to each row.
pub(super) const RESULTS: [&str; 14] = [
    "network_charge",
    "meter_operation",
    "metering",
    "billing",
    "devices",
    "discount",
    "concession_levy",
    "net",
    "vat",
    "gross",
    "difference",
    "tariff",
    "warnings",
    "error",
];

/// Without letter case, spaces and punctuation.
pub(super) fn plain(text: &str) -> String {
    fold(text).chars().filter(|character| character.is_alphanumeric()).collect()
}

impl Column {
    pub fn name(self) -> &'static str {
        let names = HEADERS.iter().find(|(column, ..)| *column == self).map_or("", |(_, names, _)| names);
        names.split(',').next().unwrap_or_default()
    }

    pub fn all() -> impl Iterator<Item = Column> {
        HEADERS.iter().map(|(column, ..)| *column)
    }

    pub fn holds_number(self) -> bool {
        matches!(self, Column::Kwh | Column::Kw | Column::AnnualKwh | Column::LevyRate | Column::Billed)
    }

    fn of(header: &Value) -> Option<Column> {
        let Value::Text(header) = header else { return None };
        let header = plain(header);
        let fits = |name: &str, units: &[&str]| {
            let unit = header.strip_prefix(&plain(name));
            unit.is_some_and(|unit| {
                unit.is_empty() || units.contains(&unit.strip_prefix("in").unwrap_or(unit))
            })
        };
        let found = HEADERS.iter().find(|(_, names, units)| names.split(',').any(|name| fits(name, units)));
        found.map(|(column, ..)| *column)
    }
}

/// The row that names the columns.
#[derive(Debug, Clone)]
pub(super) struct Header {
    pub cells: Vec<Value>,
    /// `None` for a column that only passes through.
    pub columns: Vec<Option<Column>>,
    /// The columns that hold the results of an earlier run.
    pub old_results: Range<usize>,
}

/// How many rows may stand above the header.
pub(super) const MOST_TITLE_ROWS: usize = 30;

impl Header {
    /// Of the first rows, the one that names most columns: how many it names, and its index.
    pub fn find(rows: &[Vec<Value>]) -> Option<(usize, usize)> {
        let named = |row: &Vec<Value>| {
            let columns: Vec<Column> = row.iter().filter_map(Column::of).collect();
            (columns.contains(&Column::Kwh) || columns.contains(&Column::AnnualKwh)).then_some(columns.len())
        };
        rows.iter()
            .enumerate()
            .filter_map(|(index, row)| Some((named(row)?, index)))
            .rev()
            .max_by_key(|best| best.0)
    }

    pub fn new(mut cells: Vec<Value>) -> Result<Header> {
        while cells.last().is_some_and(Value::is_empty) {
            cells.pop();
        }
        let mut columns: Vec<Option<Column>> = cells.iter().map(Column::of).collect();
        let results = RESULTS.map(|name| Value::Text(name.into()));
        let start = cells.windows(results.len()).position(|names| names == results);
        let old_results = start.map_or(0..0, |start| start..start + results.len());
        columns[old_results.clone()].fill(None);
        // A user's own "Betrag" may stand beside "billed", and then only passes through.
        let has_own_name =
            |index: usize, column: Column| plain(&cells[index].to_string()) == plain(column.name());
        for column in
            Column::all().filter(|column| !matches!(column, Column::Id | Column::Device | Column::With))
        {
            let rivals: Vec<usize> =
                (0..columns.len()).filter(|index| columns[*index] == Some(column)).collect();
            let named: Vec<usize> =
                rivals.iter().copied().filter(|index| has_own_name(*index, column)).collect();
            if let ([first, second, ..], true) = (&rivals[..], named.len() != 1) {
                let (first, second, name) = (&cells[*first], &cells[*second], column.name());
                return Err(Error::Invalid(format!(
                    "the columns \"{first}\" and \"{second}\" could both be {name}: rename the right one to {name}, or the other to something else"
                )));
            }
            for index in rivals.into_iter().filter(|index| named.len() == 1 && *index != named[0]) {
                columns[index] = None;
            }
        }
        Ok(Header { cells, columns, old_results })
    }

    /// Whether the row below the header only gives the columns' units. Fails for units that are not ours.
    pub fn is_units_row(&self, row: &[Value]) -> Result<bool> {
        let mut has_unit = false;
        for ((column, name), cell) in self.columns.iter().zip(&self.cells).zip(row) {
            if !column.is_some_and(Column::holds_number) || cell.is_empty() {
                continue;
            }
            match plain(&cell.text()).as_str() {
                unit if OTHER_UNITS.contains(&unit) => {
                    return Err(Error::Invalid(format!(
                        "the column \"{name}\" is in {cell}: give kWh and kW"
                    )));
                }
                "" | "ctkwh" => {}
                unit if [ENERGY, CAPACITY, MONEY].concat().contains(&unit) => has_unit = true,
                _ => return Ok(false),
            }
        }
        Ok(has_unit)
    }

    /// Adds columns without a name, such as one in which somebody has left a note.
    pub fn widen(&mut self, width: usize) {
        self.cells.resize(width.max(self.cells.len()), Value::default());
        self.columns.resize(self.cells.len(), None);
    }

    pub fn has(&self, column: Column) -> bool {
        self.columns.contains(&Some(column))
    }
}

pub(super) fn no_header() -> Error {
    Error::Invalid(
        "there is no header row with a column kwh (or Verbrauch): a list of delivery points needs operator and kwh, not MWh or m³".into(),
    )
}
