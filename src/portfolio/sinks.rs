//! Writes priced rows as CSV or XLSX. No text turns into a formula.

use std::io::{self, Write};

use rust_decimal::prelude::ToPrimitive;
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, Worksheet, XlsxError};

use super::notation::Notation;
use crate::input::Value;
use crate::printable::defused;
use crate::{Error, Result};

pub(crate) trait Sink {
    /// The notation of the numbers that it writes as text, if it does.
    fn notation(&self) -> Option<Notation>;

    /// The first row is the header.
    fn write(&mut self, row: Vec<Value>) -> Result<()>;

    fn finish(&mut self) -> Result<()>;
}

/// Rows that are kept in memory.
impl Sink for Vec<Vec<Value>> {
    fn notation(&self) -> Option<Notation> {
        None
    }

    fn write(&mut self, row: Vec<Value>) -> Result<()> {
        self.push(row);
        Ok(())
    }

    fn finish(&mut self) -> Result<()> {
        Ok(())
    }
}

pub(super) struct CsvSink<W: Write> {
    writer: csv::Writer<W>,
    notation: Notation,
    /// German Excel needs a byte order mark to take the file for UTF-8.
    prefix: &'static str,
}

impl<W: Write> CsvSink<W> {
    pub fn new(output: W, notation: Notation) -> CsvSink<W> {
        let mut builder = csv::WriterBuilder::new();
        if notation == Notation::German {
            builder.delimiter(b';').terminator(csv::Terminator::CRLF);
        }
        let prefix = if notation == Notation::German { "\u{feff}" } else { "" };
        CsvSink { writer: builder.buffer_capacity(1 << 16).from_writer(output), notation, prefix }
    }
}

/// A spreadsheet takes `-12,50` and a lone dash for what they are.
fn harmless(text: String) -> String {
    // Most cells have no sign, or only a hyphen within a word, and need no closer look.
    let mut before = 0_u8;
    let is_plain = |byte: u8| match (std::mem::replace(&mut before, byte), byte) {
        (before, b'-') => before.is_ascii_alphanumeric(),
        (_, byte) => matches!(byte, b' '..=b'~') && !matches!(byte, b'=' | b'+' | b'@'),
    };
    let is_number =
        |text: &str| text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.' || byte == b',');
    if text.bytes().all(is_plain) || text.strip_prefix('-').is_some_and(is_number) {
        return text;
    }
    text.lines().map(defused).collect::<Vec<String>>().join("\n")
}

impl<W: Write> Sink for CsvSink<W> {
    fn notation(&self) -> Option<Notation> {
        Some(self.notation)
    }

    fn write(&mut self, row: Vec<Value>) -> Result<()> {
        let (is_german, mut prefix) = (self.notation == Notation::German, std::mem::take(&mut self.prefix));
        let cells = row.into_iter().map(|cell| {
            let mut text = match cell {
                Value::Text(text) => harmless(text),
                Value::Number(number) if is_german => number.to_string().replace('.', ","),
                other => other.to_string(),
            };
            text.insert_str(0, std::mem::take(&mut prefix));
            text
        });
        Ok(self.writer.write_record(cells).map_err(io_error)?)
    }

    fn finish(&mut self) -> Result<()> {
        Ok(self.writer.flush()?)
    }
}

/// Keeps the kind of error, so that a closed pipe can be told.
fn io_error(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    }
}

pub(super) struct XlsxSink<W> {
    output: W,
    worksheet: Worksheet,
    rows: u32,
    columns: u16,
    heading: Format,
    money: Format,
    day: Format,
}

impl<W: Write> XlsxSink<W> {
    pub fn new(output: W) -> XlsxSink<W> {
        XlsxSink {
            output,
            worksheet: Worksheet::new(),
            rows: 0,
            columns: 0,
            heading: Format::new().set_bold(),
            money: Format::new().set_num_format("#,##0.00"),
            day: Format::new().set_num_format("dd.mm.yyyy"),
        }
    }

    fn write_cell(&mut self, column: u16, cell: Value) -> std::result::Result<(), XlsxError> {
        const LONGEST_TEXT: usize = 32_767;
        let (worksheet, row) = (&mut self.worksheet, self.rows);
        match cell {
            Value::Text(text) if text.is_empty() => return Ok(()),
            Value::Text(text) if row == 0 => {
                worksheet.write_string_with_format(row, column, text, &self.heading)
            }
            Value::Text(text) => {
                worksheet.write_string(row, column, &text[..text.floor_char_boundary(LONGEST_TEXT)])
            }
            // A workbook has no other numbers than floats.
            Value::Number(number) => match (number.to_f64().unwrap_or_default(), number.scale()) {
                (float, 2) => worksheet.write_number_with_format(row, column, float, &self.money),
                (float, _) => worksheet.write_number(row, column, float),
            },
            Value::Date(date) => match ExcelDateTime::parse_from_str(&date.to_string()) {
                Ok(day) => worksheet.write_datetime_with_format(row, column, day, &self.day),
                Err(_) => worksheet.write_string(row, column, date.to_string()),
            },
        }
        .map(drop)
    }

    fn workbook(&mut self) -> std::result::Result<Vec<u8>, XlsxError> {
        const WIDEST_PIXELS: u32 = 400;
        let mut worksheet = std::mem::take(&mut self.worksheet);
        worksheet.set_name("points")?.set_freeze_panes(1, 0)?;
        worksheet.autofilter(0, 0, self.rows.saturating_sub(1), self.columns.saturating_sub(1))?;
        worksheet.set_autofit_max_width(WIDEST_PIXELS).autofit();
        let mut workbook = Workbook::new();
        workbook.push_worksheet(worksheet);
        workbook.save_to_buffer()
    }
}

fn unwritable(error: XlsxError) -> Error {
    Error::Limit(format!("the rows do not fit a workbook, so write CSV: {error}"))
}

impl<W: Write> Sink for XlsxSink<W> {
    fn notation(&self) -> Option<Notation> {
        None
    }

    fn write(&mut self, row: Vec<Value>) -> Result<()> {
        for (column, cell) in (0..u16::MAX).zip(row) {
            self.write_cell(column, cell).map_err(unwritable)?;
            self.columns = self.columns.max(column + 1);
        }
        self.rows += 1;
        Ok(())
    }

    fn finish(&mut self) -> Result<()> {
        let bytes = self.workbook().map_err(unwritable)?;
        self.output.write_all(&bytes)?;
        Ok(self.output.flush()?)
    }
}
