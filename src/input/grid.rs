//! The rows of an HTML table or a worksheet, whose cells can span and hold several lines.

use super::rows::{Rows, cell, columns};
use crate::Result;
use crate::layout::characters::{normalise, push_wrapped, squeeze};
use crate::layout::figures::is_figure;
use crate::limits;
use crate::transcript::{Row, RowKind};

#[derive(Debug, Clone)]
pub(super) struct GridCell {
    pub column: usize,
    pub width: usize,
    pub height: usize,
    lines: Vec<String>,
}

impl GridCell {
    pub fn new(column: usize, width: usize, height: usize, text: &str) -> GridCell {
        let lines = text.split('\n').map(|line| squeeze(&normalise(line))).filter(|line| !line.is_empty());
        GridCell { column, width, height, lines: lines.collect() }
    }

    fn figures(&self) -> usize {
        self.lines.iter().filter(|line| is_figure(line.split(' '))).count()
    }
}

/// Where a row stands in its file.
#[derive(Debug, Clone, Copy)]
pub(super) struct Origin {
    pub page: Option<u32>,
    pub line: u32,
    pub kind: RowKind,
}

impl Origin {
    pub fn row(self, cells: Vec<crate::transcript::Cell>) -> Row {
        Row { page: self.page, line: self.line, kind: self.kind, ..Row::of_cells(cells) }
    }
}

#[derive(Default)]
pub(super) struct Grid {
    /// Cells from rows above that reach into the next row, left to right, and whether each is a header.
    reaching: Vec<(GridCell, bool)>,
}

impl Grid {
    /// The first column from `column` on that no cell from above takes.
    pub fn free_column(&self, mut column: usize) -> usize {
        let first = self.reaching.partition_point(|(cell, _)| cell.column + cell.width <= column);
        for (cell, _) in &self.reaching[first..] {
            if cell.column > column {
                break;
            }
            column = cell.column + cell.width;
        }
        column
    }

    /// Adds a row. A cell that reaches down from above is repeated if the row has figures.
    pub fn push(&mut self, mut cells: Vec<GridCell>, origin: Origin, rows: &mut Rows) -> Result<()> {
        limits::COLUMNS.check(cells.len() + self.reaching.len())?;
        let has_figures = cells.iter().any(|cell| cell.figures() > 0);
        let is_header = !has_figures && cells.iter().filter(|cell| !cell.lines.is_empty()).count() > 1;
        let above = std::mem::take(&mut self.reaching);
        let own = cells.iter().map(|cell| (cell, is_header));
        for (cell, is_header) in above.iter().map(|(cell, is_header)| (cell, *is_header)).chain(own) {
            if cell.height > 1 {
                rows.spend(cell.lines.iter().map(String::len).sum::<usize>() + 1)?;
                self.reaching.push((GridCell { height: cell.height - 1, ..cell.clone() }, is_header));
            }
        }
        self.reaching.sort_by_key(|(cell, _)| cell.column);
        cells.extend(
            above.into_iter().filter(|(_, is_header)| has_figures && !is_header).map(|(cell, _)| cell),
        );
        cells.retain(|cell| !cell.lines.is_empty());
        cells.sort_by_key(|cell| cell.column);
        let height = cells.iter().map(|cell| cell.lines.len()).max().unwrap_or(1);
        // Paragraphs in a lone cell, and rows that were typed as lines, are rows of their own.
        let is_stacked = cells.len() == 1 && height > 2
            || cells.iter().any(|cell| cell.figures() > 1)
                && cells
                    .iter()
                    .all(|cell| cell.lines.len() == height || cell.figures() == 0 && cell.lines.len() == 1);
        let lines = if is_stacked { height } else { 1 };
        for index in 0..lines {
            let text = |source: &GridCell| match source.lines.get(index) {
                Some(line) if is_stacked => line.clone(),
                _ => source.lines.iter().fold(String::new(), |mut text, line| {
                    push_wrapped(&mut text, line);
                    text
                }),
            };
            let cells =
                cells.iter().map(|source| cell(text(source), columns(source.column, source.width), 0));
            rows.push(origin.row(cells.collect()))?;
        }
        Ok(())
    }
}
