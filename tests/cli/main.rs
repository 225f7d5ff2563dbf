//! Runs the binary as a user would.

mod batch;
mod check;
mod ci_formats;
mod convert;
mod diff;
mod exports;
mod quote;
mod quote_fees;
mod report;
mod saved;
mod stored;
mod support;
