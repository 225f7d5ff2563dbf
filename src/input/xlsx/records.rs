//! A workbook as lists of values. Unlike a price sheet, a list is read with every stored digit, and
//! with the rows that a filter hides.

use super::format;
use super::package::{Package, broken};
use super::strings::Run;
use super::workbook::Workbook;
use super::worksheet::{self, Cell, Worksheet};
use crate::input::value::{Value, Visit};
use crate::{Result, limits};

pub(crate) struct Records {
    workbook: Workbook,
    worksheets: Vec<Worksheet>,
}

impl Records {
    pub fn open(bytes: &[u8]) -> Result<Records> {
        let mut package = Package::open(bytes)?;
        let workbook = Workbook::read(&mut package)?;
        let mut parse = |path: &str| Worksheet::parse(&package.part(path)?.ok_or_else(broken)?, &workbook);
        let worksheets = workbook.sheets.iter().map(|(_, path)| parse(path)).collect::<Result<_>>()?;
        Ok(Records { workbook, worksheets })
    }

    /// The names of the visible worksheets.
    pub fn worksheets(&self) -> impl Iterator<Item = &str> {
        self.workbook.sheets.iter().map(|(name, _)| name.as_str())
    }

    /// Whether it was saved before its formulas were calculated.
    pub fn is_stale(&self) -> bool {
        self.workbook.is_stale
    }

    pub fn visit(&self, worksheet: usize, visit: &mut Visit<'_>) -> Result<()> {
        let mut cells = self.worksheets[worksheet].cells.iter().peekable();
        while let Some(line) = cells.peek().map(|((line, _), _)| *line) {
            let mut row = Vec::new();
            while let Some(((_, column), cell)) = cells.next_if(|((other, _), _)| *other == line) {
                limits::COLUMNS.check(*column as usize)?;
                row.resize((*column as usize).saturating_sub(1), Value::default());
                row.push(self.value(cell));
            }
            if visit(line.into(), row)?.is_break() {
                break;
            }
        }
        Ok(())
    }

    fn value(&self, cell: &Cell) -> Value {
        let text = |runs: &[Run]| Value::Text(runs.iter().map(|run| run.text.as_str()).collect());
        match &cell.value {
            worksheet::Value::Number(stored) => {
                self.number(stored, cell.style).unwrap_or_else(|| Value::Text(stored.clone()))
            }
            worksheet::Value::Shared(index) => {
                text(self.workbook.strings.get(*index).map_or(&[], Vec::as_slice))
            }
            worksheet::Value::Text(runs) => text(runs),
            worksheet::Value::Uncomputed => Value::Text("#formula without a saved result".into()),
            worksheet::Value::Error(error) => Value::Text(error.clone()),
        }
    }

    fn number(&self, stored: &str, style: usize) -> Option<Value> {
        let exact = Value::Number(format::stored_number(stored)?.round_dp(10).normalize());
        let Some(code) = self.workbook.styles.cells.get(style).and_then(|style| style.format.as_deref())
        else {
            return Some(exact);
        };
        let shown = format::display(stored, code, self.workbook.from_1904).text;
        // A postcode or a key keeps the zeros that its format puts in front.
        if shown.len() > 1 && shown.starts_with('0') && shown.bytes().all(|byte| byte.is_ascii_digit()) {
            return Some(Value::Text(shown));
        }
        Some(shown.parse().map_or(exact, Value::Date))
    }
}
