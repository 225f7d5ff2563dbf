//! Has Tesseract read snippets.

pub(super) mod montage;
pub(super) mod tesseract;
