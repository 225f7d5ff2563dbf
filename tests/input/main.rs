//! PDFs, scans and hostile files, through the binary.

mod limits;
mod pdf;
mod scans;
#[allow(dead_code)]
#[path = "../cli/support.rs"]
mod support;
mod writer;
