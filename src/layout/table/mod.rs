//! Lines to tables, in the same way for every kind of file.
//!
//! `pieces` and `strips` cut the lines, `bounds` finds where each table starts and ends, and `assemble` has
//! `columns`, `header`, `wrapped` and `merged` give each cell its place.

mod assemble;
mod bounds;
mod columns;
mod header;
mod merged;
mod pieces;
mod strips;
mod wrapped;

use std::ops::Range;

use crate::document::{Table, Text};

/// The tables in some lines without prose.
pub(super) fn find(text: &Text, lines: Range<usize>) -> Vec<Table> {
    let strips = strips::of_lines(text, lines);
    bounds::frames(text, &strips).iter().map(|frame| assemble::table(text, &strips, frame)).collect()
}
