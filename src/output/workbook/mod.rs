//! Prices and their changes as an Excel workbook.

mod grid;
mod overview;
mod prices;

use std::io::{Read, Seek};

use rust_xlsxwriter::XlsxError;

use super::language::Language;
use crate::catalogue::entry::Entry;
use crate::catalogue::years::Comparison;

pub(crate) fn of_sheets(entries: &[&Entry], language: Language) -> Result<Vec<u8>, XlsxError> {
    let grids = [overview::of_sheets(entries)].into_iter().chain(prices::grids(entries));
    grid::workbook(grids.chain([prices::findings(entries)]), language)
}

/// The changes, and then the prices of the new sheets.
pub(crate) fn of_years(comparison: &Comparison, language: Language) -> Result<Vec<u8>, XlsxError> {
    let new: Vec<&Entry> =
        comparison.operators.iter().map(|pair| &pair.new).chain(&comparison.only_new).collect();
    let mut findings = prices::findings(&new);
    overview::add_warnings(comparison, &mut findings);
    let grids = [overview::of_years(comparison), overview::changes(comparison)];
    grid::workbook(grids.into_iter().chain(prices::grids(&new)).chain([findings]), language)
}

/// Whether we wrote this workbook.
pub(crate) fn is_export(file: impl Read + Seek) -> bool {
    const LONGEST_PROPERTIES: u64 = 64 << 10;
    let mut properties = String::new();
    let Ok(mut package) = zip::ZipArchive::new(file) else { return false };
    let part = package.by_name("docProps/core.xml").ok();
    part.is_some_and(|part| part.take(LONGEST_PROPERTIES).read_to_string(&mut properties).is_ok())
        && properties.contains(&format!("<dc:creator>{}</dc:creator>", grid::AUTHOR))
}
