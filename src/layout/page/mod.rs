//! Positioned words to rows.
//!
//! A page goes through `lines`, `columns` (blocks that stand side by side), `cells`, `spans` (cells
//! that reach over several rows), `wrapped` (lines that are one row) and `rows`.

mod cells;
mod columns;
mod lines;
mod rows;
mod spans;
#[cfg(test)]
mod tests;
mod words;
mod wrapped;

pub(crate) use rows::rows;
pub(crate) use words::{Lead, Page, Rule, Rules, Word};
