//! A sigmoid's parameters, and which charge they are for.

use crate::token::{Concept, Concepts};

/// The index of each parameter in x · (a / (1 + (x / b)^c) + d).
pub(super) const A: usize = 0;
pub(super) const B: usize = 1;
pub(super) const C: usize = 2;
pub(super) const D: usize = 3;

/// `Some(true)` for energy and `Some(false)` for capacity, where the words name just one.
pub(super) fn by_words(concepts: Concepts) -> Option<bool> {
    (concepts.has(Concept::Energy) != concepts.has(Concept::Capacity)).then(|| concepts.has(Concept::Energy))
}
