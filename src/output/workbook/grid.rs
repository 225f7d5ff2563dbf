//! Worksheets of plain values, written with a frozen header that filters.

use std::collections::HashMap;

use rayon::prelude::*;
use rust_decimal::Decimal;
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, FormatAlign, Workbook, Worksheet, XlsxError};

use crate::model::{Date, Figure};
use crate::output::language::Language;
use crate::output::printable;

/// Tells our workbooks from operators' sheets.
pub(crate) const AUTHOR: &str = "sheet2yaml";
/// The most characters that Excel takes in a cell, with room for those that count twice.
const LONGEST_TEXT: usize = 16_000;
/// In characters. Longer text wraps.
const WIDEST_NAME: usize = 45;
const WIDEST_WORDING: usize = 90;
/// In points.
const LINE_HEIGHT: f64 = 15.0;
const HIGHEST_ROW: f64 = 400.0;

#[derive(Clone, Default)]
pub(super) enum Cell {
    #[default]
    Empty,
    /// A sheet's own words.
    Text(String),
    /// Our words, in English.
    Words(String),
    /// The same for a whole message.
    Message(String),
    /// It is shown with as many decimals as it has.
    Number(Decimal),
    Date(Date),
}

impl Cell {
    fn widest(&self) -> usize {
        if matches!(self, Cell::Text(_)) { WIDEST_NAME } else { WIDEST_WORDING }
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Cell {
        value.map_or(Cell::Empty, Into::into)
    }
}

impl From<&String> for Cell {
    fn from(text: &String) -> Cell {
        Cell::Text(text.clone())
    }
}

impl From<&Vec<String>> for Cell {
    fn from(items: &Vec<String>) -> Cell {
        Cell::Text(items.join(", "))
    }
}

impl From<Decimal> for Cell {
    fn from(value: Decimal) -> Cell {
        Cell::Number(value)
    }
}

impl From<&Figure> for Cell {
    fn from(figure: &Figure) -> Cell {
        Cell::Number(figure.value)
    }
}

impl From<usize> for Cell {
    fn from(count: usize) -> Cell {
        Cell::Number(count.into())
    }
}

impl From<Date> for Cell {
    fn from(date: Date) -> Cell {
        Cell::Date(date)
    }
}

pub(super) fn words(text: impl ToString) -> Cell {
    Cell::Words(text.to_string())
}

/// One of the model's enum values.
pub(super) fn term(value: &impl serde::Serialize) -> Cell {
    words(crate::model::key_of(value).replace('_', " "))
}

pub(super) fn yes_if(is_set: bool) -> Cell {
    is_set.then(|| words("yes")).into()
}

/// Cells under their headings. One that is left out is empty.
pub(super) type Row<'a> = Vec<(&'a str, Cell)>;

pub(super) struct Grid {
    name: &'static str,
    header: Vec<String>,
    rows: Vec<Vec<Cell>>,
}

impl Grid {
    pub fn new(name: &'static str, header: impl IntoIterator<Item = impl ToString>) -> Grid {
        Grid {
            name,
            header: header.into_iter().map(|heading| heading.to_string()).collect(),
            rows: Vec::new(),
        }
    }

    pub fn push<'a>(&mut self, row: impl IntoIterator<Item = (&'a str, Cell)>) {
        let mut cells = vec![Cell::Empty; self.header.len()];
        for (heading, cell) in row {
            let column = self.header.iter().position(|known| known == heading);
            debug_assert!(column.is_some(), "{heading}");
            if let Some(column) = column {
                cells[column] = cell;
            }
        }
        self.rows.push(cells);
    }

    fn worksheet(&self, language: Language) -> Result<Worksheet, XlsxError> {
        let mut pen = Pen::new(language);
        let mut worksheet = Worksheet::new();
        worksheet.set_name(language.say(self.name))?;
        // Not every program makes room for wrapped text by itself.
        let mut lines = vec![1; self.rows.len() + 1];
        for (column, heading) in (0..).zip(&self.header) {
            let cells = || self.rows.iter().map(|row| &row[usize::from(column)]);
            let heading: Vec<String> = heading.lines().map(|line| language.say(line)).collect();
            lines[0] = heading.len().max(lines[0]);
            let is_numeric = cells().any(|cell| matches!(cell, Cell::Number(_) | Cell::Date(_)));
            let format = aligned(if is_numeric { FormatAlign::Right } else { FormatAlign::Left });
            let format = format.set_bold().set_text_wrap().set_background_color("#DDE3EA");
            worksheet.write_string_with_format(0, column, heading.join("\n"), &format)?;
            // The filter's button takes about three characters.
            let mut width = heading.iter().map(|line| line.chars().count() + 3).max().unwrap_or(0);
            for (row, cell) in (1..).zip(cells()) {
                let length = pen.write(&mut worksheet, (row, column), cell)?;
                width = width.max(length.min(cell.widest()));
                lines[row as usize] = length.div_ceil(cell.widest()).max(lines[row as usize]);
            }
            worksheet.set_column_width(column, width as f64 * 1.1 + 3.0)?;
        }
        for (row, count) in (0..).zip(lines).filter(|(_, count)| *count > 1) {
            worksheet.set_row_height(row, (LINE_HEIGHT * count as f64).min(HIGHEST_ROW))?;
        }
        let (rows, columns) = (self.rows.len() as u32, self.header.len() as u16);
        worksheet.set_freeze_panes(1, 1)?.autofilter(0, 0, rows, columns - 1)?;
        worksheet.set_landscape().set_paper_size(9).set_print_fit_to_pages(1, 0).set_repeat_rows(0, 0)?;
        Ok(worksheet)
    }
}

/// The indent keeps a number from the next column's text, and its heading from the filter's button.
fn aligned(side: FormatAlign) -> Format {
    Format::new().set_align(FormatAlign::Top).set_align(side).set_indent(if side == FormatAlign::Right {
        2
    } else {
        0
    })
}

/// Writes cells. A national catalogue has a million, so formats and translations are made once.
struct Pen {
    language: Language,
    translations: HashMap<String, String>,
    text: Format,
    wrapped: Format,
    date: Format,
    /// By the number of decimals.
    numbers: Vec<Format>,
}

impl Pen {
    fn new(language: Language) -> Pen {
        let date = if language == Language::German { "dd\\.mm\\.yyyy" } else { "yyyy\\-mm\\-dd" };
        let number = |decimals: u32| {
            let pattern = format!("#,##0.{}", "0".repeat(decimals as usize));
            aligned(FormatAlign::Right).set_num_format(pattern.trim_end_matches('.'))
        };
        Pen {
            language,
            translations: HashMap::new(),
            text: aligned(FormatAlign::Left),
            wrapped: aligned(FormatAlign::Left).set_text_wrap(),
            date: aligned(FormatAlign::Right).set_num_format(date),
            numbers: (0..=Decimal::MAX_SCALE).map(number).collect(),
        }
    }

    /// Returns about how many characters wide it is. Text is written as text, so none can become a formula.
    fn write(
        &mut self,
        worksheet: &mut Worksheet,
        (row, column): (u32, u16),
        cell: &Cell,
    ) -> Result<usize, XlsxError> {
        let language = self.language;
        let mut text = match cell {
            Cell::Empty => return Ok(0),
            Cell::Text(text) => printable(text),
            Cell::Words(english) if language == Language::English => printable(english),
            Cell::Words(english) => self
                .translations
                .entry(english.clone())
                .or_insert_with(|| printable(&language.say(english)))
                .clone(),
            Cell::Message(english) => printable(&language.sentence(english)),
            Cell::Number(value) => {
                // By way of its digits, which gives the float that Excel would make of them.
                let digits = value.to_string();
                let format = &self.numbers[value.scale() as usize];
                worksheet.write_number_with_format(
                    row,
                    column,
                    digits.parse::<f64>().unwrap_or(f64::NAN),
                    format,
                )?;
                return Ok(digits.len() * 4 / 3);
            }
            Cell::Date(date) => {
                let (year, month, day) = date.ymd();
                let date = ExcelDateTime::from_ymd(year as u16, month as u8, day as u8)?;
                worksheet.write_datetime_with_format(row, column, date, &self.date)?;
                return Ok(10);
            }
        };
        if let Some((end, _)) = text.char_indices().nth(LONGEST_TEXT) {
            text.replace_range(end.., "…");
        }
        let width = text.chars().count();
        if width > 0 {
            worksheet.write_string_with_format(
                row,
                column,
                text,
                if width > cell.widest() { &self.wrapped } else { &self.text },
            )?;
        }
        Ok(width)
    }
}

pub(super) fn workbook(
    grids: impl IntoIterator<Item = Grid>,
    language: Language,
) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    // With the time of writing, the same prices would give other bytes each time.
    let made = ExcelDateTime::from_ymd(2000, 1, 1)?;
    workbook.set_properties(&DocProperties::new().set_author(AUTHOR).set_creation_datetime(&made));
    let grids = Vec::from_iter(grids).into_par_iter();
    for worksheet in grids.map(|grid| grid.worksheet(language)).collect::<Vec<_>>() {
        workbook.push_worksheet(worksheet?);
    }
    workbook.save_to_buffer()
}
