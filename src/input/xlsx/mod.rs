//! Excel workbooks. The usual crates give a cell's value but not its number format, which holds the
//! printed decimals and often the unit.

mod format;
mod package;
mod strings;
#[cfg(test)]
mod tests;
mod worksheet;

use std::collections::HashMap;

use self::package::{Node, Package, broken, walk};
use self::worksheet::Worksheet;
use super::grid::Origin;
use super::rows::{Rows, cell};
use crate::layout::characters::{normalise, squeeze};
use crate::transcript::{RowKind, Transcript};
use crate::{Error, Result, limits};

const WORKBOOK: &str = "xl/workbook.xml";

pub(super) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// What all worksheets share.
#[derive(Default)]
struct Workbook {
    /// The name and relation id of each visible worksheet.
    sheets: Vec<(String, String)>,
    strings: Vec<String>,
    /// The id of each style's number format.
    styles: Vec<u32>,
    formats: HashMap<u32, String>,
    from_1904: bool,
}

pub(super) fn read(bytes: &[u8]) -> Result<Transcript> {
    let mut package = Package::open(bytes)?;
    let mut workbook = Workbook::parse(&package.part(WORKBOOK)?.ok_or_else(|| no_workbook(&package))?)?;
    let relations = package.relations(WORKBOOK)?;
    let path =
        |kind: &str| relations.values().filter(|relation| relation.kind == kind).map(|r| &r.path).min();
    if let Some(path) = path("sharedStrings") {
        workbook.strings = strings::items(&package.part(path)?.unwrap_or_default(), "si")?;
    }
    if let Some(path) = path("styles") {
        workbook.parse_styles(&package.part(path)?.unwrap_or_default())?;
    }
    let (mut rows, mut doubts) = (Rows::default(), Vec::new());
    for (page, (name, id)) in (1..).zip(&workbook.sheets) {
        let path = &relations.get(id).ok_or_else(broken)?.path;
        let sheet = Worksheet::parse(&package.part(path)?.ok_or_else(broken)?, &workbook)?;
        doubts.extend(sheet.doubt(name));
        if workbook.sheets.len() > 1 && is_chosen(name) {
            push_text(name, page, RowKind::Heading, &mut rows)?;
        }
        push_text(&sheet.header, page, RowKind::Furniture, &mut rows)?;
        sheet.push_rows(page, &mut rows)?;
        let drawing =
            package.relations(path)?.into_values().filter(|r| r.kind == "drawing").map(|r| r.path).min();
        if let Some(drawing) = drawing {
            let paragraphs = strings::items(&package.part(&drawing)?.unwrap_or_default(), "p")?;
            push_text(&paragraphs.join("\n"), page, RowKind::Body, &mut rows)?;
        }
        push_text(&sheet.footer, page, RowKind::Furniture, &mut rows)?;
    }
    Ok(Transcript { doubts, ..rows.finish() })
}

fn no_workbook(package: &Package<'_>) -> Error {
    Error::Unreadable(if package.has("word/document.xml") {
        "the file is a Word document; save it as PDF".into()
    } else if package.has("content.xml") {
        "the file is an OpenDocument file; save it as XLSX or PDF".into()
    } else {
        "the file is a ZIP archive and no XLSX workbook; unpack it first".into()
    })
}

/// Whether somebody named the worksheet, as opposed to `Tabelle1`.
fn is_chosen(name: &str) -> bool {
    !["Tabelle", "Sheet", "Blatt", "Table"]
        .contains(&name.trim_end_matches(|c: char| c.is_ascii_digit()).trim())
}

/// Adds text that stands outside the cells.
fn push_text(text: &str, page: u32, kind: RowKind, rows: &mut Rows) -> Result<()> {
    rows.gap();
    for line in text.lines() {
        let origin = Origin { page: Some(page), line: 1, kind };
        rows.push(origin.row(vec![cell(squeeze(&normalise(line)), None, 0)]))?;
    }
    rows.gap();
    Ok(())
}

impl Workbook {
    fn parse(xml: &str) -> Result<Workbook> {
        let mut workbook = Workbook::default();
        walk(xml, |node| {
            match node {
                Node::Open("workbookPr", element) => workbook.from_1904 |= element.is("date1904"),
                Node::Open("sheet", sheet) if sheet.get("state").is_none_or(|state| state == "visible") => {
                    workbook.sheets.extend(sheet.get("name").zip(sheet.get("id")));
                }
                _ => {}
            }
            limits::PAGES.check(workbook.sheets.len())
        })?;
        Ok(workbook)
    }

    fn parse_styles(&mut self, xml: &str) -> Result<()> {
        let mut in_cell_styles = false;
        walk(xml, |node| {
            match node {
                // Conditional formats come later and may use the same ids.
                Node::Open("numFmt", format) if self.styles.is_empty() => {
                    self.formats.extend(format.number("numFmtId").zip(format.get("formatCode")));
                }
                Node::Open("cellXfs", _) => in_cell_styles = true,
                Node::Close("cellXfs") => in_cell_styles = false,
                Node::Open("xf", style) if in_cell_styles => {
                    self.styles.push(style.number("numFmtId").unwrap_or_default())
                }
                _ => {}
            }
            Ok(())
        })
    }

    fn format(&self, style: usize) -> &str {
        let id = self.styles.get(style).copied().unwrap_or_default();
        self.formats.get(&id).map_or(format::built_in(id), String::as_str)
    }
}
