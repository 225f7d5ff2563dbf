//! Runs the binary as a user would.

mod batch;
mod check;
mod ci_formats;
mod convert;
mod diff;
mod exports;
mod invented;
mod merge;
mod nothing_lost;
mod october;
mod optional_keys;
mod price;
mod price_files;
mod quote;
mod quote_fees;
mod report;
mod saved;
mod sign;
mod stored;
mod support;
mod workbook;
mod years;
