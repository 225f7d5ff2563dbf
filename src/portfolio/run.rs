//! Prices a list of delivery points in two passes: one for its notation, one for its rows.

use std::io::{Read, Seek, Write};

use rayon::prelude::*;
use rust_decimal::Decimal;

use super::columns::{Column, Header, RESULTS};
use super::fields;
use super::notation::{Evidence, Notation};
use super::points::Points;
use super::row::{Lookups, Pricing};
use super::sinks::{CsvSink, Sink, XlsxSink};
use super::summary::Summary;
use super::tariffs::Tariffs;
use crate::input::Value;
use crate::pricing::cents;
use crate::{Error, Result};

/// So many rows are in memory at once.
const BATCH: usize = 4096;
/// So many of them are priced by one thread.
const SHARE: usize = 512;

/// Settings for [`Tariffs::price`]. Start from `PriceOptions::default()` and set what applies.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct PriceOptions {
    /// What to write.
    pub format: PriceFormat,
    /// The notation of the list's numbers, where they do not show it themselves.
    pub numbers: Option<Notation>,
}

/// The formats in which a priced list is written.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PriceFormat {
    /// Commas and decimal points.
    #[default]
    Csv,
    /// For German Excel: semicolons, decimal commas and a byte order mark.
    GermanCsv,
    /// An Excel workbook.
    Xlsx,
}

impl PriceFormat {
    pub(crate) fn sink<'a>(self, output: impl Write + 'a) -> Box<dyn Sink + 'a> {
        match self {
            PriceFormat::Csv => Box::new(CsvSink::new(output, Notation::English)),
            PriceFormat::GermanCsv => Box::new(CsvSink::new(output, Notation::German)),
            PriceFormat::Xlsx => Box::new(XlsxSink::new(output)),
        }
    }
}

impl Tariffs {
    /// Prices a CSV or XLSX list of delivery points, and writes each row with its amounts. A row that
    /// cannot be priced gets an `error`, and is no error of this function.
    ///
    /// ```
    /// use sheet2yaml::{Options, PriceOptions, Tariffs};
    ///
    /// let sheet = sheet2yaml::read(&std::fs::read("samples/rinteln-2025.txt")?, &Options::default())?;
    /// let tariffs = Tariffs::new([("rinteln".to_owned(), sheet)]);
    /// let points = "operator;kwh;billed\nStadtwerke Rinteln GmbH;15.000;304,03\n";
    /// let mut priced = Vec::new();
    /// let summary = tariffs.price(std::io::Cursor::new(points), &mut priced, &PriceOptions::default())?;
    /// assert_eq!(summary.overbilled.to_string(), "10.00");
    /// # Ok::<(), sheet2yaml::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unreadable`] for another kind of file, [`Error::Invalid`] for a list without a header
    /// or with numbers that could be of either notation, and [`Error::Io`].
    pub fn price(
        &self,
        points: impl Read + Seek,
        output: impl Write,
        options: &PriceOptions,
    ) -> Result<Summary> {
        self.price_into(Points::open(points)?, &mut *options.format.sink(output), options.numbers, &|_, _| {})
    }

    /// `progress` hears how many rows are done, and of how many.
    pub(crate) fn price_into(
        &self,
        mut points: Points<'_>,
        sink: &mut dyn Sink,
        numbers: Option<Notation>,
        progress: &dyn Fn(u64, u64),
    ) -> Result<Summary> {
        let zero = cents(Decimal::ZERO);
        let mut summary = Summary { net: zero, overbilled: zero, underbilled: zero, ..Summary::default() };
        summary.warnings = std::mem::take(&mut points.warnings);
        let (evidence, total) = survey(&mut points)?;
        let pricing = Pricing {
            tariffs: self,
            notation: numbers.map_or_else(|| notation(&evidence, &points, &mut summary), Ok)?,
            is_mixed: numbers.is_none() && evidence.is_mixed(),
        };
        let header = points.header.clone();
        let conversion = Conversion { notation: pricing.notation, output: sink.notation() };
        summary.unused_columns = unused_columns(&header);
        sink.write(heading(&header))?;

        let (mut batch, mut done) = (Vec::with_capacity(BATCH), 0);
        let mut flush = |batch: &mut Vec<Vec<Value>>| -> Result<()> {
            let price_share = |rows: &[Vec<Value>]| {
                let mut lookups = Lookups::new();
                rows.iter().map(|cells| pricing.price(&header, cells, &mut lookups)).collect::<Vec<_>>()
            };
            let outcomes: Vec<_> = batch.par_chunks(SHARE).map(price_share).collect();
            done += batch.len() as u64;
            for (cells, outcome) in batch.drain(..).zip(outcomes.into_iter().flatten()) {
                outcome.count(&mut summary);
                sink.write(conversion.row(&header, cells, outcome.cells()))?;
            }
            progress(done, total);
            Ok(())
        };
        points.visit(|_, _, cells| {
            batch.push(cells);
            if batch.len() == BATCH { flush(&mut batch) } else { Ok(()) }
        })?;
        flush(&mut batch)?;
        sink.finish()?;
        Ok(summary)
    }
}

/// What the numbers say about their notation, and how many rows there are. It widens the header to fit them.
fn survey(points: &mut Points<'_>) -> Result<(Evidence, u64)> {
    let (mut evidence, mut rows, mut width) = (Evidence::default(), 0, 0);
    points.visit(|header, line, cells| {
        rows += 1;
        width = width.max(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        for pair in header.columns.iter().zip(&cells) {
            if let (Some(column), Value::Text(text)) = pair
                && column.holds_number()
            {
                evidence.add(line, text, fields::units(*column));
            }
        }
        Ok(())
    })?;
    points.header.widen(width.min(points.most_cells));
    match rows {
        0 => Err(Error::Invalid("there are no delivery points below the header".into())),
        _ => Ok((evidence, rows)),
    }
}

fn notation(evidence: &Evidence, points: &Points<'_>, summary: &mut Summary) -> Result<Notation> {
    let customary = if points.has_semicolons() { Notation::German } else { Notation::English };
    let (None, Some((line, text))) = (evidence.majority(), &evidence.ambiguous) else {
        return Ok(evidence.majority().unwrap_or(customary));
    };
    let problem =
        format!("{text} in row {line} could be German or English notation, and no other number decides");
    if customary == Notation::English {
        return Err(Error::Invalid(format!(
            "{problem}: say which with --numbers german or --numbers english"
        )));
    }
    summary
        .warnings
        .push(format!("{problem}; with semicolons it is read as German, and --numbers english changes that"));
    Ok(customary)
}

/// The headers of the output. A list that was priced before loses its old results.
fn heading(header: &Header) -> Vec<Value> {
    let mut names: Vec<String> = header.cells.iter().map(Value::to_string).collect();
    names.drain(header.old_results.clone());
    let own = names.into_iter().map(|name| match RESULTS.contains(&name.trim().to_lowercase().as_str()) {
        true => format!("input_{}", name.trim()),
        false => name,
    });
    own.chain(RESULTS.map(str::to_owned)).map(Value::Text).collect()
}

fn unused_columns(header: &Header) -> Vec<String> {
    let is_unused = |index: &usize| header.columns[*index].is_none() && !header.old_results.contains(index);
    let names = (0..header.cells.len()).filter(is_unused).map(|index| &header.cells[index]);
    names.filter(|name| !name.is_empty()).map(Value::to_string).collect()
}

/// The notation of the list's numbers, and that of the output if it writes them as text.
struct Conversion {
    notation: Notation,
    output: Option<Notation>,
}

impl Conversion {
    fn row(&self, header: &Header, mut cells: Vec<Value>, results: [Value; RESULTS.len()]) -> Vec<Value> {
        cells.resize(header.cells.len(), Value::default());
        // The output has one notation, and a workbook has real numbers and dates.
        for (column, cell) in header.columns.iter().zip(&mut cells).filter(|(_, cell)| !cell.is_empty()) {
            let converted = match *column {
                Some(Column::From | Column::To) if self.output.is_none() => {
                    fields::date(cell).ok().map(Value::Date)
                }
                Some(column) if column.holds_number() && self.output != Some(self.notation) => {
                    fields::number(cell, column, self.notation).ok().map(Value::Number)
                }
                _ => None,
            };
            if let Some(converted) = converted {
                *cell = converted;
            }
        }
        cells.drain(header.old_results.clone());
        cells.extend(results);
        cells
    }
}
