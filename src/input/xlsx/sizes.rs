//! The widths of a worksheet's columns and the heights of its rows. What is hidden has none.

use std::collections::BTreeMap;

use super::package::Element;

const EMU_PER_POINT: f64 = 12_700.0;
/// A column's width counts in digits of seven pixels.
const EMU_PER_DIGIT: f64 = 7.0 * 9525.0;
/// Below this, a row or a column is a line, not a cell.
const SMALLEST: f64 = 2.5 * EMU_PER_POINT;

/// The rows or the columns, from 1.
pub(super) struct Axis {
    /// In EMU.
    usual: f64,
    is_usually_hidden: bool,
    /// By the first of a stretch: its last, and the size of each.
    stretches: BTreeMap<u32, (u32, f64)>,
}

impl Axis {
    fn new(usual: f64) -> Axis {
        Axis { usual, is_usually_hidden: false, stretches: BTreeMap::new() }
    }

    pub fn size(&self, index: u32) -> f64 {
        match self.stretches.range(..=index).next_back() {
            Some((_, &(last, size))) if index <= last => size,
            _ if self.is_usually_hidden => 0.0,
            _ => self.usual,
        }
    }

    pub fn shows(&self, index: u32) -> bool {
        self.size(index) >= SMALLEST
    }

    /// The first that is shown from `first` to `last`, if it comes soon.
    pub fn first_shown(&self, first: u32, last: u32) -> Option<u32> {
        const FURTHEST: usize = 1000;
        (first..=last).take(FURTHEST).find(|index| self.shows(*index))
    }

    /// A place in EMU from the start of the one after `index`, as a number of whole ones and a share.
    pub fn position(&self, mut index: u32, mut offset: f64) -> f64 {
        const FURTHEST: usize = 200;
        for _ in 0..FURTHEST {
            let size = self.size(index.saturating_add(1));
            if offset < size {
                return f64::from(index) + offset / size;
            }
            (index, offset) = (index.saturating_add(1), offset - size);
        }
        index.into()
    }
}

pub(super) struct Sizes {
    pub rows: Axis,
    pub columns: Axis,
}

impl Default for Sizes {
    fn default() -> Sizes {
        Sizes { rows: Axis::new(15.0 * EMU_PER_POINT), columns: Axis::new(9.14 * EMU_PER_DIGIT) }
    }
}

fn measure(element: Element<'_>, name: &str, unit: f64) -> Option<f64> {
    if element.is("hidden") { Some(0.0) } else { Some(element.get(name)?.parse::<f64>().ok()? * unit) }
}

impl Sizes {
    pub fn set_defaults(&mut self, format: Element<'_>) {
        let usual = |name, unit| measure(format, name, unit).filter(|size| *size >= SMALLEST);
        self.rows.usual = usual("defaultRowHeight", EMU_PER_POINT).unwrap_or(self.rows.usual);
        self.columns.usual = usual("defaultColWidth", EMU_PER_DIGIT).unwrap_or(self.columns.usual);
        self.rows.is_usually_hidden = format.is("zeroHeight");
    }

    pub fn set_columns(&mut self, columns: Element<'_>) {
        if let (Some(first), Some(last), Some(width)) =
            (columns.number("min"), columns.number("max"), measure(columns, "width", EMU_PER_DIGIT))
        {
            self.columns.stretches.insert(first, (last, width));
        }
    }

    pub fn set_row(&mut self, index: u32, row: Element<'_>) {
        // A height that was not set by hand is worked out anew.
        let height = measure(row, "ht", EMU_PER_POINT)
            .filter(|height| *height >= SMALLEST || row.is("hidden") || row.is("customHeight"));
        if let Some(height) = height.or(self.rows.is_usually_hidden.then_some(self.rows.usual)) {
            self.rows.stretches.insert(index, (index, height));
        }
    }
}
