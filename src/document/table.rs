//! The one form that a table has, whatever the file's kind.

use std::cell::OnceCell;
use std::ops::Range;

/// A place that no cell covers is an empty cell.
#[derive(Debug, Clone, Default)]
pub(crate) struct Table {
    /// From the header's first line to the last row's.
    pub lines: Range<usize>,
    pub header_rows: usize,
    /// The columns of labels before the first figures.
    pub stub_columns: usize,
    /// For each column, whether it holds figures.
    pub has_figures: Vec<bool>,
    /// Lines of a header whose words have lost their positions. Only their order tells what they head.
    pub loose_header: Range<usize>,
    cells: Vec<Cell>,
    /// The cells that reach into each row, left to right.
    rows: Vec<Vec<usize>>,
    /// Each token with its cell, in the tokens' order.
    by_token: OnceCell<Vec<(usize, usize)>>,
}

#[derive(Debug, Clone)]
pub(crate) struct Cell {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
    /// With its wrapped lines joined. Never empty.
    pub tokens: Vec<usize>,
    pub content: Content,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Content {
    Words,
    /// A row of its own that heads the rows below it.
    Subheading,
    /// One price, or several such as `10,00 (11,90)`.
    Price,
    /// A figure that is not printed like a price: `12`, `25 %`, `1/12`.
    Number,
    /// A dash or a word for nothing.
    Blank,
    /// Words in place of a price: `nach Aufwand`.
    Terms,
    /// A price that cannot be read: `#REF!`, `8B,50`.
    Broken,
}

impl Table {
    pub fn add(&mut self, cell: Cell) {
        if self.rows.len() < cell.rows.end {
            self.rows.resize(cell.rows.end, Vec::new());
        }
        for row in &mut self.rows[cell.rows.clone()] {
            let at = row.partition_point(|other| self.cells[*other].columns.start <= cell.columns.start);
            row.insert(at, self.cells.len());
        }
        self.cells.push(cell);
        self.by_token.take();
    }

    pub fn cell_of(&self, token: usize) -> Option<&Cell> {
        let by_token = self.by_token.get_or_init(|| {
            let cells = self.cells.iter().enumerate();
            let mut pairs: Vec<_> =
                cells.flat_map(|(at, cell)| cell.tokens.iter().map(move |token| (*token, at))).collect();
            pairs.sort_unstable();
            pairs
        });
        let (found, cell) = *by_token.get(by_token.partition_point(|(other, _)| *other < token))?;
        (found == token).then(|| &self.cells[cell])
    }

    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub fn body(&self) -> Range<usize> {
        self.header_rows..self.rows.len().max(self.header_rows)
    }

    pub fn row(&self, row: usize) -> impl DoubleEndedIterator<Item = &Cell> + Clone {
        self.rows.get(row).into_iter().flatten().map(|cell| &self.cells[*cell])
    }

    pub fn figure_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.has_figures.len()).filter(|column| self.has_figures[*column])
    }

    /// The header cells over a column, the nearest first.
    pub fn heads(&self, column: usize) -> impl Iterator<Item = &Cell> {
        (0..self.header_rows).rev().flat_map(move |row| {
            self.row(row).filter(move |cell| cell.rows.start == row && cell.columns.contains(&column))
        })
    }
}
