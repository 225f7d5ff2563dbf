//! Sheets, findings, quotes and differences as text. It does no I/O.

pub(crate) mod bo4e;
pub(crate) mod ci;
pub(crate) mod csv;
pub(crate) mod diagnostic;
pub(crate) mod diff;
pub(crate) mod language;
mod net_effect;
pub(crate) mod provenance;
pub(crate) mod quote;
pub(crate) mod report;
pub(crate) mod review;
pub(crate) mod schema;
mod table;
pub(crate) mod workbook;
pub(crate) mod years;

pub(crate) use crate::serial::{json, yaml};

use crate::model::{Place, Sheet};
pub(crate) use crate::printable::{counted, printable};

impl Sheet {
    /// The canonical YAML model. [`read`](crate::read) takes it back.
    ///
    /// ```
    /// let options = sheet2yaml::Options::default();
    /// let sheet = sheet2yaml::read(&std::fs::read("samples/rinteln-2025.txt")?, &options)?;
    /// let yaml = sheet.to_yaml();
    /// assert!(yaml.contains("valid_from: 2025-01-01"));
    /// assert_eq!(sheet2yaml::read(yaml.as_bytes(), &options)?.to_json(), sheet.to_json());
    /// # Ok::<(), sheet2yaml::Error>(())
    /// ```
    pub fn to_yaml(&self) -> String {
        yaml(self)
    }

    /// The canonical model as JSON, with the same keys and values as the YAML.
    pub fn to_json(&self) -> String {
        json(self)
    }
}

/// A printable source line, which keeps its tabs.
pub(crate) fn printable_line(text: &str) -> String {
    text.split('\t').map(printable).collect::<Vec<String>>().join("\t")
}

/// `Stadtwerke Rinteln GmbH, from 2025-01-01, provisional`.
fn title(sheet: &Sheet) -> String {
    let parts = [
        Some(sheet.operator.clone().unwrap_or_else(|| "Unnamed operator".into())),
        sheet.valid_from.map(|date| format!("from {date}")),
        sheet.provisional.then(|| "provisional".into()),
    ];
    parts.into_iter().flatten().collect::<Vec<String>>().join(", ")
}

/// `page 2, row 14`, or `line 14`.
fn position(place: &Place) -> String {
    match place.page {
        Some(page) => format!("page {page}, row {}", place.line),
        None => format!("line {}", place.line),
    }
}
