//! A tier table as it was read.

use std::ops::Range;

use crate::extract::grid::Number;
use crate::model::{Doubt, Table};
use crate::token::Concepts;

/// A table that has no place in the tariff yet.
#[derive(Debug, Clone)]
pub(in crate::extract) struct Draft {
    pub table: Table,
    /// Further prices for the same tiers, with their column's name.
    pub alternatives: Vec<(String, Table)>,
    /// The name of the table's own columns, where they are one set of several.
    pub name: Option<String>,
    /// The lines with its figures.
    pub lines: Range<usize>,
    /// The first line of its header.
    pub header_start: usize,
    /// What its header and row labels say.
    pub concepts: Concepts,
    /// The tokens of its figures.
    pub figures: Vec<usize>,
    /// Steps or zones: the figures do not tell.
    pub is_model_open: bool,
    pub doubts: Vec<Doubt>,
    /// How much of the document the reading explains.
    pub score: f32,
}

pub(super) type Column = Vec<Option<Number>>;

pub(super) fn score(drafts: &[Draft]) -> f32 {
    drafts.iter().map(|draft| draft.score.max(0.1)).sum()
}
