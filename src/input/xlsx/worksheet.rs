//! One worksheet's cells as they are displayed. Hidden rows and columns are left out.

use std::collections::{BTreeMap, HashMap};

use super::package::{Element, Node, walk};
use super::strings::{RichText, plain_header};
use super::{Workbook, format};
use crate::input::grid::{Grid, GridCell, Origin};
use crate::input::rows::Rows;
use crate::model::{Doubt, DoubtKind};
use crate::transcript::RowKind;
use crate::{Result, limits};

/// A row and a column, from 1.
type Address = (u32, u32);

#[derive(Default)]
pub(super) struct Worksheet {
    cells: BTreeMap<Address, String>,
    /// The last cell of each merged range, by its first.
    merged: HashMap<Address, Address>,
    hidden_rows: Vec<u32>,
    hidden_columns: Vec<(u32, u32)>,
    pub header: String,
    pub footer: String,
    /// Formulas that were saved without their result.
    uncomputed: usize,
}

/// The cell that is being read.
#[derive(Default)]
struct OpenCell {
    kind: String,
    style: usize,
    has_formula: bool,
    inline: RichText,
}

impl Worksheet {
    pub fn parse(xml: &str, workbook: &Workbook) -> Result<Worksheet> {
        let mut sheet = Worksheet::default();
        let (mut at, mut cell, mut value, mut size) = ((0_u32, 0_u32), OpenCell::default(), String::new(), 0);
        walk(xml, |node| {
            cell.inline.visit(node);
            match node {
                Node::Open("col", column) if column.is("hidden") => {
                    sheet.hidden_columns.extend(column.number("min").zip(column.number("max")));
                    limits::COLUMNS.check(sheet.hidden_columns.len())?;
                }
                Node::Open("row", row) => {
                    at = (row.number("r").unwrap_or(at.0.saturating_add(1)), 0);
                    sheet.hidden_rows.extend(row.is("hidden").then_some(at.0));
                }
                Node::Open("c", element) => {
                    at = element
                        .get("r")
                        .and_then(|name| address(&name))
                        .unwrap_or((at.0, at.1.saturating_add(1)));
                    cell = OpenCell::new(element);
                    value.clear();
                }
                Node::Open("f", _) => cell.has_formula = true,
                Node::Close("f") | Node::Open("v" | "oddHeader" | "oddFooter", _) => value.clear(),
                Node::Text(text) => value.push_str(text),
                Node::Close("c") if sheet.is_shown(at) => {
                    sheet.uncomputed +=
                        usize::from(cell.has_formula && cell.kind != "str" && value.trim().is_empty());
                    let text = cell.display(value.trim(), workbook);
                    size += text.len();
                    limits::TEXT_SIZE.check(size)?;
                    if !text.trim().is_empty() {
                        sheet.cells.insert(at, text);
                    }
                    limits::CELLS.check(sheet.cells.len())?;
                }
                Node::Open("mergeCell", element) => {
                    let range = element.get("ref").unwrap_or_default();
                    let corners =
                        range.split_once(':').and_then(|(first, last)| address(first).zip(address(last)));
                    sheet.merged.extend(corners.filter(|(first, _)| sheet.cells.contains_key(first)));
                }
                Node::Close("oddHeader") => sheet.header = plain_header(&value),
                Node::Close("oddFooter") => sheet.footer = plain_header(&value),
                _ => {}
            }
            Ok(())
        })?;
        sheet.hidden_rows.sort_unstable();
        Ok(sheet)
    }

    fn is_shown(&self, (row, column): Address) -> bool {
        self.hidden_rows.last() != Some(&row)
            && !self.hidden_columns.iter().any(|&(first, last)| (first..=last).contains(&column))
    }

    pub fn doubt(&self, name: &str) -> Option<Doubt> {
        let text = format!(
            "worksheet {name} has formulas without a saved result; open and save it in a spreadsheet program"
        );
        (self.uncomputed > 0).then(|| Doubt::new(DoubtKind::Page, text, None))
    }

    pub fn push_rows(&self, page: u32, rows: &mut Rows) -> Result<()> {
        let cells: Vec<(&Address, &String)> = self.cells.iter().collect();
        let lines: Vec<_> = cells.chunk_by(|a, b| a.0.0 == b.0.0).collect();
        let hidden_above = |row: u32| self.hidden_rows.partition_point(|&hidden| hidden < row);
        let mut grid = Grid::default();
        // The last row that holds text or lies under a merged cell.
        let mut covered = 0;
        for (index, line) in lines.iter().enumerate() {
            let row = line[0].0.0;
            if row.saturating_sub(covered) as usize
                > 1 + hidden_above(row).saturating_sub(hidden_above(covered))
            {
                rows.gap();
            }
            let cells = line.iter().map(|&(at, text)| {
                let (last_row, last_column) = self.merged.get(at).copied().unwrap_or(*at);
                covered = covered.max(last_row).max(row);
                let height = lines[index..].partition_point(|below| below[0].0.0 <= last_row);
                GridCell::new(at.1 as usize, last_column.saturating_sub(at.1) as usize + 1, height, text)
            });
            grid.push(cells.collect(), Origin { page: Some(page), line: row, kind: RowKind::Body }, rows)?;
        }
        Ok(())
    }
}

impl OpenCell {
    fn new(element: Element<'_>) -> OpenCell {
        let style = element.number("s").unwrap_or_default() as usize;
        OpenCell { kind: element.get("t").unwrap_or_default(), style, ..OpenCell::default() }
    }

    fn display(&mut self, value: &str, workbook: &Workbook) -> String {
        match self.kind.as_str() {
            "inlineStr" => self.inline.take(),
            "s" => value
                .parse()
                .ok()
                .and_then(|index: usize| workbook.strings.get(index))
                .cloned()
                .unwrap_or_default(),
            "b" => if value == "1" { "WAHR" } else { "FALSCH" }.to_owned(),
            "d" => value.split('T').next().unwrap_or_default().rsplit('-').collect::<Vec<_>>().join("."),
            "" | "n" if !value.is_empty() => {
                format::display(value, workbook.format(self.style), workbook.from_1904)
            }
            _ => value.to_owned(),
        }
    }
}

/// `B12` is row 12, column 2.
fn address(name: &str) -> Option<Address> {
    let (letters, digits) = name.split_at(name.find(|c: char| !c.is_ascii_uppercase())?);
    let column = letters
        .bytes()
        .try_fold(0_u32, |sum, letter| sum.checked_mul(26)?.checked_add(u32::from(letter - b'A') + 1));
    Some((digits.parse().ok()?, column?))
}
