//! Turns German gas network price sheets (Preisblätter) into one canonical tariff model, and proves
//! it by recomputing what can be derived.
//!
//! [`read`] gives a [`Sheet`] with its findings. A sheet can be [checked](Sheet::check) again,
//! [priced](Sheet::quote), [compared](Sheet::diff), and written as [YAML](Sheet::to_yaml) or
//! [JSON](Sheet::to_json). A fault in a sheet is a [finding](model::Finding), never an [`Error`].
//!
//! # Read a sheet, and price a customer
//!
//! ```
//! use sheet2yaml::model::{LevyClass, Severity};
//! use sheet2yaml::{Customer, Options};
//!
//! let sheet = sheet2yaml::read(&std::fs::read("samples/rendsburg-2024.txt")?, &Options::default())?;
//! assert_eq!(sheet.operator.as_deref(), Some("Stadtwerke Rendsburg GmbH"));
//!
//! let typo = sheet.findings.iter().find(|finding| finding.rule == "example-operand").unwrap();
//! assert_eq!(typo.severity, Severity::Error);
//! assert_eq!(typo.place.as_ref().unwrap().text(), "3.330.000");
//!
//! let mut customer = Customer::slp(20_000);
//! customer.levy = Some(LevyClass::Tariff);
//! customer.municipality = Some("Rendsburg".into());
//! let quote = sheet.quote(&customer)?;
//! assert_eq!(quote.network_charge.to_string(), "322.60");
//! assert_eq!(quote.net.to_string(), "376.60");
//! # Ok::<(), sheet2yaml::Error>(())
//! ```
//!
//! # Change a figure, and check again
//!
//! ```
//! use sheet2yaml::model::Status;
//! use sheet2yaml::{Decimal, Options};
//!
//! let mut sheet = sheet2yaml::read(&std::fs::read("samples/rinteln-2025.txt")?, &Options::default())?;
//! sheet.rlm.energy.as_mut().unwrap().tiers[4].base = Some(Decimal::from(36_000).into());
//! sheet.check();
//!
//! assert_eq!(sheet.findings[0].rule, "base-chain");
//! let base = sheet.rlm.energy.unwrap().tiers.remove(4).base.unwrap();
//! assert_eq!(base.status, Status::Contradicted);
//! # Ok::<(), sheet2yaml::Error>(())
//! ```

mod catalogue;
mod check;
#[doc(hidden)]
pub mod cli;
mod diff;
mod digest;
mod document;
mod error;
mod extract;
#[cfg(any(fuzzing, test))]
pub mod fuzzing;
mod input;
mod law;
mod layout;
mod limits;
pub mod model;
mod ocr;
mod options;
mod output;
mod pipeline;
mod portfolio;
mod pricing;
mod printable;
mod proofread;
mod saved;
mod scratch;
mod serial;
mod token;
mod transcript;

pub use diff::{Change, ChangeKind, Diff, Impact};
pub use error::{Error, Result};
pub use model::Sheet;
pub use options::{OcrMode, Options};
pub use portfolio::{Notation, PriceFormat, PriceOptions, Summary, Tariffs};
pub use pricing::{Customer, Line, Period, Quote, Warning};
pub use rust_decimal::Decimal;

/// Reads and checks a sheet, or a YAML or JSON model that was saved earlier.
/// The kind of file is told by its content.
///
/// # Errors
/// [`Error::Unreadable`] for empty, broken or locked input, [`Error::NotASheet`] for a document
/// without a gas network tariff, [`Error::Invalid`] for a malformed model, [`Error::Limit`] for
/// oversized input, and [`Error::Ocr`] if a scan needs Tesseract and it is missing or fails.
pub fn read(bytes: &[u8], options: &Options) -> Result<Sheet> {
    match saved::text_of(bytes) {
        Some(text) => saved::read(&text, options),
        None => pipeline::convert(bytes, options),
    }
}
