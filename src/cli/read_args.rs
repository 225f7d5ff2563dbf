//! The options of every command that reads a sheet.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub(super) struct ReadArgs {
    /// The operator, where the sheet does not name it
    #[arg(long, value_name = "NAME")]
    pub operator: Option<String>,
    /// The first day of validity, as 2025-01-01 or 01.01.2025
    #[arg(long, value_name = "DATE")]
    pub valid_from: Option<String>,
    /// Add the words of a grammar file to the vocabulary; may be repeated
    #[arg(long, value_name = "FILE")]
    pub grammar: Vec<PathBuf>,
    /// When to read pages by OCR
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub ocr: Ocr,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Ocr {
    Auto,
    Always,
    Never,
}
