//! PDFs, workbooks, scans and hostile files, through the binary.

mod annotations;
mod bundles;
mod damaged;
mod fee_tables;
mod fonts;
mod limits;
mod pdf;
mod scans;
mod struck;
#[allow(dead_code)]
#[path = "../cli/support.rs"]
mod support;
mod unseen;
mod workbooks;
mod writer;
