//! What a file has written in it: rows of cells, with their places. `layout` finds its structure.

use std::ops::Range;
use std::sync::Arc;

use crate::model::{Area, Doubt, Place, Repair};

/// A readable file, in reading order.
#[derive(Debug, Clone, Default)]
pub(crate) struct Transcript {
    pub rows: Vec<Row>,
    /// Pages or parts that could not be read.
    pub doubts: Vec<Doubt>,
    /// Changes made to the text while reading it.
    pub repairs: Vec<Repair>,
}

/// A line of prose, or a table row with its wrapped cells joined.
#[derive(Debug, Clone, Default)]
pub(crate) struct Row {
    /// The cells that hold text, left to right.
    pub cells: Vec<Cell>,
    pub page: Option<u32>,
    /// The line in a text file, or the row on the page. Counts from 1.
    pub line: u32,
    /// What a diagnostic shows: the source line of a text file, else the cells parted by " | ".
    pub excerpt: Arc<str>,
    pub kind: RowKind,
    /// Of a heading: a lower rank stands above a higher one.
    pub rank: u8,
    /// An empty line, clear vertical space, or the edge of a table or page lies above.
    pub gap_above: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum RowKind {
    #[default]
    Body,
    /// Marked up as a heading, or set in clearly larger type.
    Heading,
    /// A page header or footer.
    Furniture,
}

/// Clean text: composed Unicode, single plain spaces, no markup.
/// Raised footnote marks and exponents are superscript characters (`¹⁾`) or `^`.
#[derive(Debug, Clone, Default)]
pub(crate) struct Cell {
    pub text: String,
    /// Where the cell lies across the row. Comparable between the rows of one table only.
    /// `None` for a plain line of text, whose columns are unknown.
    pub extent: Option<Extent>,
    /// Where `text` starts in the row's excerpt, in bytes.
    pub offset: usize,
    /// Positions on the page, for PDFs and images.
    pub words: Vec<WordBox>,
}

/// A horizontal range in any unit: column numbers, characters or points.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Extent {
    pub left: f32,
    pub right: f32,
    /// The edges are the cell's borders (delimiters, ruling lines), not just the ends of its text.
    pub bordered: bool,
}

impl Extent {
    /// The shared width; negative for the distance between two that lie apart.
    pub fn overlap(self, other: Extent) -> f32 {
        self.right.min(other.right) - self.left.max(other.left)
    }

    pub fn centre(self) -> f32 {
        f32::midpoint(self.left, self.right)
    }

    pub fn union(self, other: Extent) -> Extent {
        Extent {
            left: self.left.min(other.left),
            right: self.right.max(other.right),
            bordered: self.bordered && other.bordered,
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct WordBox {
    /// Bytes of the cell's text.
    pub range: Range<usize>,
    pub area: Area,
    /// In the unit of the cell's extent.
    pub left: f32,
    pub right: f32,
}

impl Row {
    /// A row that has no source line: its excerpt is its cells parted by " | ".
    pub fn of_cells(mut cells: Vec<Cell>) -> Row {
        cells.retain(|cell| !cell.text.is_empty());
        let mut excerpt = String::new();
        for cell in &mut cells {
            if !excerpt.is_empty() {
                excerpt.push_str(" | ");
            }
            cell.offset = excerpt.len();
            excerpt.push_str(&cell.text);
        }
        Row { cells, excerpt: excerpt.into(), ..Row::default() }
    }

    /// The place of some bytes of one cell's text.
    pub fn place(&self, cell: usize, range: Range<usize>) -> Place {
        let cell = &self.cells[cell];
        let text = cell.text.get(range.clone()).unwrap_or_default();
        // Removed markup and spaces only ever move the text to the right in the excerpt.
        let earliest = self.excerpt.floor_char_boundary(cell.offset + range.start);
        let shift = self.excerpt[earliest..].find(text).unwrap_or(0);
        let start = earliest + shift;
        let first_word = cell.words.partition_point(|word| word.range.end <= range.start);
        let words = cell.words[first_word..].iter().take_while(|word| word.range.start < range.end);
        Place {
            page: self.page,
            line: self.line,
            excerpt: Arc::clone(&self.excerpt),
            range: start..self.excerpt.ceil_char_boundary(start + text.len()),
            area: words.map(|word| word.area).reduce(Area::union),
            file: None,
        }
    }
}
