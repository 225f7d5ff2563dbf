//! What a caller can set for reading a sheet.

use crate::model::Date;
use crate::token::Vocabulary;

/// Settings for [`read`](crate::read). Start from `Options::default()` and set what applies.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// The operator, where the sheet does not name it or names it wrongly.
    pub operator: Option<String>,
    /// The first day of validity, where the sheet does not state it.
    pub valid_from: Option<Date>,
    /// When to read pages by OCR.
    pub ocr: OcrMode,
    pub(crate) vocabulary: Vocabulary,
    /// Draw a bar on the terminal while OCR runs.
    pub(crate) shows_progress: bool,
}

impl Options {
    /// Adds the words of a grammar file, given as YAML, to the built-in vocabulary.
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) if it is no grammar, or fails its own examples.
    pub fn add_grammar(&mut self, yaml: &str) -> crate::Result<()> {
        self.vocabulary = self.vocabulary.extended(yaml)?;
        Ok(())
    }
}

/// When to read pages by OCR.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum OcrMode {
    /// Where a page has no usable text layer, or shows a table as a picture.
    #[default]
    Auto,
    /// On every page of a PDF.
    Always,
    /// Never. A page that needs it is reported as unread.
    Never,
}
