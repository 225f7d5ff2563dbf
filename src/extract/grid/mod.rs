//! Finds what may be tier tables by their numbers alone, in any layout.

mod align;
mod blocks;
mod collect;
mod effort;
mod number;
mod rows;
mod series;

pub(super) use blocks::by_labels;
pub(super) use collect::numbers;
pub(super) use effort::Effort;
pub(super) use number::{Grid, Number, Prefix, Row};
pub(super) use rows::{by_lines, by_stride};
pub(super) use series::by_series;
