//! Why a request cannot be served. Faults in a sheet are findings, not errors.

/// A failure to read a sheet or to price a customer. Its message is one line.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be read or written.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The bytes are empty, broken, locked or of an unknown kind.
    #[error("{0}")]
    Unreadable(String),
    /// The input is past one of the documented limits.
    #[error("past the limit: {0}")]
    Limit(String),
    /// The document is readable, but no gas network price sheet.
    #[error("{0}")]
    NotASheet(String),
    /// A saved model or a grammar file is not valid.
    #[error("{0}")]
    Invalid(String),
    /// A scan needs Tesseract, which is missing or failed.
    #[error("{0}")]
    Ocr(String),
    /// The sheet has no price for the request, or more than one.
    #[error("{0}")]
    Unpriced(String),
}

/// The result of this crate's fallible functions.
pub type Result<T> = std::result::Result<T, Error>;
