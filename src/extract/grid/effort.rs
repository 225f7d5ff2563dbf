//! One budget for the whole search for tier tables.

use std::cell::Cell;

use super::number::Grid;
use crate::Result;
use crate::limits::TABLE_SEARCH;

/// The cells that have been tried. In a long run of regular numbers every one may start a table.
#[derive(Debug, Default)]
pub(in crate::extract) struct Effort(Cell<usize>);

impl Effort {
    /// Counts a grid, with the row above and the row below it that did not fit.
    pub fn spend(&self, grid: &Grid) -> Result<()> {
        self.0.set(self.0.get() + (grid.rows.len() + 2) * grid.rows.first().map_or(0, Vec::len));
        TABLE_SEARCH.check(self.0.get())
    }
}
