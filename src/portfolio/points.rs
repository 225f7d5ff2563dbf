//! A list of delivery points: its header, and its rows as often as they are asked for.

use std::io::{Read, Seek};
use std::ops::ControlFlow;

use super::columns::{Column, Header, MOST_TITLE_ROWS, no_header};
use super::csv_in::Csv;
use crate::input::{Records, Value, Visit};
use crate::{Result, limits};

enum ListFile<'a> {
    Csv(Csv<'a>),
    /// A workbook, and the index of the worksheet.
    Xlsx(Box<Records>, usize),
    Rows(Vec<Vec<Value>>),
}

pub(crate) struct Points<'a> {
    source: ListFile<'a>,
    pub(super) header: Header,
    /// How many rows that are not empty stand above the first point.
    skipped: usize,
    /// How many cells a row may have. In CSV, more than in the header mean that cells have shifted.
    pub(super) most_cells: usize,
    /// What the user should know about the file.
    pub(super) warnings: Vec<String>,
}

impl<'a> Points<'a> {
    /// CSV or XLSX, told by the content.
    pub fn open(mut bytes: impl Read + Seek + 'a) -> Result<Points<'a>> {
        let mut content = Vec::new();
        bytes.rewind()?;
        bytes.by_ref().take(4).read_to_end(&mut content)?;
        if content != b"PK\x03\x04" {
            return Points::of(ListFile::Csv(Csv::open(Box::new(bytes))?));
        }
        bytes.take(limits::FILE_SIZE.most as u64).read_to_end(&mut content)?;
        limits::FILE_SIZE.check(content.len())?;
        let workbook = Records::open(&content)?;
        let mut lists = Vec::new();
        for (index, name) in workbook.worksheets().enumerate() {
            if Header::find(&first_rows(|visit| workbook.visit(index, visit))?).is_some() {
                lists.push((index, name.to_owned()));
            }
        }
        let (index, first) = lists.first().ok_or_else(no_header)?;
        let stale =
            workbook.is_stale().then(|| "the workbook was saved before its formulas were calculated".into());
        let mut points = Points::of(ListFile::Xlsx(Box::new(workbook), *index))?;
        let others = lists[1..]
            .iter()
            .map(|(_, name)| format!("only the worksheet {first} is priced, and not {name}"));
        points.warnings.extend(others.chain(stale));
        Ok(points)
    }

    /// The header is the first row.
    pub fn of_rows(rows: Vec<Vec<Value>>) -> Result<Points<'a>> {
        Points::of(ListFile::Rows(rows))
    }

    fn of(mut source: ListFile<'a>) -> Result<Points<'a>> {
        let mut rows = first_rows(|visit| source.visit(None, visit))?;
        let (_, index) = Header::find(&rows).ok_or_else(no_header)?;
        let most_cells = if matches!(source, ListFile::Csv(_)) { rows[index].len() } else { usize::MAX };
        let header = Header::new(std::mem::take(&mut rows[index]))?;
        let has_units = rows.get(index + 1).map_or(Ok(false), |row| header.is_units_row(row))?;
        Ok(Points {
            source,
            header,
            most_cells,
            skipped: index + 1 + usize::from(has_units),
            warnings: Vec::new(),
        })
    }

    /// Whether it cannot be a price sheet, although that too has a column of kWh.
    pub fn is_plainly_a_list(&self) -> bool {
        self.header.has(Column::Operator) || !self.header.old_results.is_empty()
    }

    /// Only a spreadsheet that writes decimal commas parts its cells by semicolons.
    pub(super) fn has_semicolons(&self) -> bool {
        matches!(&self.source, ListFile::Csv(csv) if csv.delimiter == b';')
    }

    /// Visits the rows below the header, without empty ones and repeated headers.
    pub(super) fn visit(
        &mut self,
        mut visit: impl FnMut(&Header, u64, Vec<Value>) -> Result<()>,
    ) -> Result<()> {
        let (header, mut skipped) = (&self.header, self.skipped);
        self.source.visit(Some(header.cells.len()), &mut |line, row| {
            if row.iter().all(Value::is_empty) {
            } else if skipped > 0 {
                skipped -= 1;
            } else if !row.starts_with(&header.cells) {
                visit(header, line, row)?;
            }
            Ok(ControlFlow::Continue(()))
        })
    }
}

impl ListFile<'_> {
    fn visit(&mut self, width: Option<usize>, visit: &mut Visit<'_>) -> Result<()> {
        match self {
            ListFile::Csv(csv) => csv.visit(width, visit),
            ListFile::Xlsx(workbook, index) => workbook.visit(*index, visit),
            ListFile::Rows(rows) => {
                for (line, row) in (1..).zip(rows) {
                    if visit(line, row.clone())?.is_break() {
                        break;
                    }
                }
                Ok(())
            }
        }
    }
}

/// The rows among which the header must be.
fn first_rows(visit: impl FnOnce(&mut Visit<'_>) -> Result<()>) -> Result<Vec<Vec<Value>>> {
    let mut rows = Vec::new();
    visit(&mut |_, row| {
        rows.extend((!row.iter().all(Value::is_empty)).then_some(row));
        Ok(if rows.len() < MOST_TITLE_ROWS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
    })?;
    Ok(rows)
}
