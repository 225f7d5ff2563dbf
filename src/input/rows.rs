//! Collects rows into a `Transcript`, within the limits.

use crate::layout::furniture;
use crate::transcript::{Cell, Extent, Row, RowKind, Transcript};
use crate::{Result, limits};

#[derive(Default)]
pub(super) struct Rows {
    rows: Vec<Row>,
    cells: usize,
    size: usize,
    gap: bool,
    page_starts: Vec<usize>,
}

impl Rows {
    /// Sets the next row apart from the last.
    pub fn gap(&mut self) {
        self.gap = true;
    }

    pub fn break_page(&mut self) {
        self.gap();
        if self.page_starts.last().copied().unwrap_or(0) < self.rows.len() {
            self.page_starts.push(self.rows.len());
        }
    }

    /// Counts text against the limit. Shared strings and spanning cells can multiply what a file holds.
    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.size += bytes;
        limits::TEXT_SIZE.check(self.size)
    }

    /// Adds a row without its empty cells. A row with no text counts as a gap.
    pub fn push(&mut self, mut row: Row) -> Result<()> {
        row.cells.retain(|cell| !cell.text.is_empty());
        if row.cells.is_empty() {
            self.gap();
            return Ok(());
        }
        self.spend(row.cells.iter().map(|cell| cell.text.len()).sum())?;
        self.cells += row.cells.len();
        limits::CELLS.check(self.cells)?;
        limits::ROWS.check(self.rows.len() + 1)?;
        row.gap_above |= std::mem::take(&mut self.gap);
        if furniture::is_page_label(&page_label_candidate(&row)) {
            row.kind = RowKind::Furniture;
        }
        self.rows.push(row);
        Ok(())
    }

    pub fn finish(self) -> Transcript {
        let rows = if self.page_starts.is_empty() {
            self.rows
        } else {
            furniture::mark_in_text(self.rows, &self.page_starts)
        };
        Transcript { rows, ..Transcript::default() }
    }
}

fn page_label_candidate(row: &Row) -> String {
    row.cells.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join(" ")
}

/// The extent of a cell between delimiters.
pub(super) fn columns(first: usize, span: usize) -> Option<Extent> {
    Some(Extent { left: first as f32, right: (first + span) as f32, bordered: true })
}

pub(super) fn cell(text: String, extent: Option<Extent>, offset: usize) -> Cell {
    Cell { text, extent, offset, words: Vec::new() }
}
