//! The ways in which a table turns into lines of text.

use super::grid::{Column, Grid};

const PAGE_BREAK: &str = "\nSeite 1 von 3\n\n";

/// How the cells of a row are parted.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Layout {
    Tabs,
    Markdown,
    Semicolons,
    Aligned,
    Spaces,
    CellPerLine,
    /// Single spaces, and no line ends in the whole sheet.
    OneLine,
}

/// How a tier table is arranged.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Shape {
    Rows,
    /// Each header's words are spread over several lines.
    ShreddedHeader,
    /// Each header stands before its cell of the first row.
    HeaderInFirstRow,
    TiersAsColumns,
    ColumnAfterColumn,
    BlockPerTier,
    PageBreak,
    PageBreakWithHeader,
    /// The two RLM tables share their lines.
    SideBySide,
}

impl Layout {
    pub fn parts_cells_by_a_space(self) -> bool {
        matches!(self, Layout::Spaces | Layout::OneLine)
    }

    pub fn keeps_empty_cells(self) -> bool {
        !matches!(self, Layout::CellPerLine | Layout::OneLine)
    }

    /// The shapes that extractions in this layout have.
    pub fn shapes(self) -> &'static [Shape] {
        use Shape::*;
        match self {
            Layout::Tabs | Layout::Aligned => &[
                Rows,
                Rows,
                ShreddedHeader,
                TiersAsColumns,
                BlockPerTier,
                PageBreak,
                PageBreakWithHeader,
                SideBySide,
            ],
            Layout::Markdown | Layout::Semicolons => {
                &[Rows, Rows, TiersAsColumns, PageBreakWithHeader, SideBySide]
            }
            Layout::Spaces => &[
                Rows,
                ShreddedHeader,
                HeaderInFirstRow,
                TiersAsColumns,
                BlockPerTier,
                PageBreak,
                PageBreakWithHeader,
                SideBySide,
            ],
            Layout::CellPerLine => &[Rows, Rows, ShreddedHeader, HeaderInFirstRow, ColumnAfterColumn],
            Layout::OneLine => &[Rows, HeaderInFirstRow],
        }
    }

    pub fn table(self, grid: &Grid, shape: Shape) -> String {
        let header: Vec<String> = grid.iter().map(|column| column.header.clone()).collect();
        let count = grid.iter().map(|column| column.cells.len()).max().unwrap();
        let row = |index: usize| {
            grid.iter().map(|column| column.cells.get(index).cloned().unwrap_or_default()).collect()
        };
        let mut rows: Vec<Vec<String>> = (0..count).map(row).collect();
        let headed = |rows: &[Vec<String>]| self.lines(&[std::slice::from_ref(&header), rows].concat());
        let whole = |column: &Column| [std::slice::from_ref(&column.header), &column.cells].concat();
        match shape {
            Shape::Rows | Shape::SideBySide => headed(&rows),
            Shape::ShreddedHeader if self == Layout::CellPerLine => {
                header.join(" ").replace(' ', "\n") + "\n" + &self.lines(&rows)
            }
            Shape::ShreddedHeader => self.lines(&[shredded(&header), rows].concat()),
            Shape::HeaderInFirstRow => {
                rows[0] = header
                    .iter()
                    .zip(&rows[0])
                    .flat_map(|(header, cell)| [header.clone(), cell.clone()])
                    .collect();
                self.lines(&rows)
            }
            Shape::TiersAsColumns | Shape::ColumnAfterColumn => {
                self.lines(&grid.iter().map(whole).collect::<Vec<_>>())
            }
            Shape::BlockPerTier => {
                let block = |row: &Vec<String>| {
                    let pairs = header.iter().zip(row).filter(|(_, cell)| !cell.is_empty());
                    self.lines(
                        &pairs
                            .map(|(header, cell)| vec![format!("{header}:"), cell.clone()])
                            .collect::<Vec<_>>(),
                    )
                };
                rows.iter().map(block).collect::<Vec<_>>().join("\n")
            }
            Shape::PageBreak => {
                let table = headed(&rows);
                let lines: Vec<&str> = table.split_inclusive('\n').collect();
                let (first, second) = lines.split_at(1 + count.div_ceil(2));
                [first.concat(), second.concat()].join(PAGE_BREAK)
            }
            Shape::PageBreakWithHeader => {
                rows.chunks(count.div_ceil(2)).map(headed).collect::<Vec<_>>().join(PAGE_BREAK)
            }
        }
    }

    fn lines(self, rows: &[Vec<String>]) -> String {
        let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap();
        let line = |(index, row): (usize, &Vec<String>)| {
            let filled: Vec<&str> = row.iter().map(String::as_str).filter(|cell| !cell.is_empty()).collect();
            let line = match self {
                Layout::Tabs => row.join("\t"),
                Layout::Semicolons => row.join(";"),
                Layout::Markdown if index == 0 => {
                    format!("| {} |\n|{}", row.join(" | "), "---|".repeat(row.len()))
                }
                Layout::Markdown => format!("| {} |", row.join(" | ")),
                Layout::Aligned => {
                    let padded = row.iter().enumerate().map(|(column, cell)| match column {
                        0 => format!("{cell:<0$}", width(column)),
                        _ => format!("   {cell:>0$}", width(column)),
                    });
                    padded.collect::<String>().trim_end().to_owned()
                }
                Layout::Spaces | Layout::OneLine => filled.join(" "),
                Layout::CellPerLine => filled.join("\n"),
            };
            line + "\n"
        };
        rows.iter().enumerate().map(line).collect()
    }
}

/// Headers wrapped to a word on each line, with the unit whole on the last.
fn shredded(header: &[String]) -> Vec<Vec<String>> {
    let pieces = |header: &String| {
        let words: Vec<&str> = header.split(' ').collect();
        let is_unit = |word: &&str| {
            *word == "in" || word.contains(['/', '[', '(', '€']) || word.starts_with("kW") || *word == "ct"
        };
        let (name, unit) = words.split_at(words.iter().position(is_unit).unwrap_or(words.len()));
        (name.iter().map(|word| word.to_string()).collect::<Vec<_>>(), unit.join(" "))
    };
    let columns: Vec<(Vec<String>, String)> = header.iter().map(pieces).collect();
    let height = columns.iter().map(|(words, _)| words.len()).max().unwrap();
    let line = |index: usize| {
        columns.iter().map(|(words, _)| words.get(index).cloned().unwrap_or_default()).collect()
    };
    let mut lines: Vec<Vec<String>> = (0..height).map(line).collect();
    if columns.iter().any(|(_, unit)| !unit.is_empty()) {
        lines.push(columns.into_iter().map(|(_, unit)| unit).collect());
    }
    lines
}
