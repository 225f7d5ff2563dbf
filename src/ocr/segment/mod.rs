//! Ink to snippets: lines of prose, and the lines of cells.

pub(super) mod baseline;
pub(super) mod grouping;
pub(super) mod snippets;
