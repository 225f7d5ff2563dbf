//! Ties what Tesseract read to the ink, by the page's own type.

pub(super) mod alignment;
pub(super) mod cuts;
pub(super) mod pattern;
pub(super) mod separators;
pub(super) mod sighting;
pub(super) mod spacing;
pub(super) mod specks;
pub(super) mod typeface;
pub(super) mod words;
