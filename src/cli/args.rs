//! The arguments and their help.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum};

use super::price::PriceArgs;
use super::quote::QuoteArgs;
use super::read_args::ReadArgs;
use crate::output::language::Language;

const EXAMPLES: &str = "\
Examples:
  sheet2yaml preisblatt.pdf                     print the tariff model; findings go to standard error
  sheet2yaml preisblatt.pdf -o tariff.json      save it as JSON
  sheet2yaml sheets/ -o models/                 convert a folder
  sheet2yaml sheets/ --merge -o models/         one model for each operator's files
  sheet2yaml sheets/ -o models/ --check         fail if a model is missing or out of date
  sheet2yaml models/ -o prices.xlsx --lang de   all prices in one workbook
  sheet2yaml check sheets/ --strict             fail on errors and warnings
  sheet2yaml quote tariff.json --kwh 20.000     what a customer pays
  sheet2yaml diff 2024.pdf 2025.pdf             what changed, and what it costs
  sheet2yaml report 2025.pdf -o review.html     a page for signing the sheet off

A sheet is a PDF, scan, text, Markdown, CSV, HTML or XLSX file, or a model saved earlier. - is standard input.

Exit status: 0 done; 1 check found an error, or diff or --check a difference; 2 the input or request cannot be used.";

const CHECK_EXAMPLES: &str = "\
Examples:
  sheet2yaml check preisblatt.pdf
  sheet2yaml check sheets/ --format summary               a line for each file
  sheet2yaml check sheets/ --strict --format github
  sheet2yaml check sheets/ --write-baseline known.json    accept today's findings
  sheet2yaml check sheets/ --baseline known.json          fail on new ones only

Exit status: 0 passed; 1 an error was found (with --strict, also a warning); 2 a file could not be read.";

const DIFF_EXAMPLES: &str = "\
Examples:
  sheet2yaml diff 2024.pdf 2025.pdf
  sheet2yaml diff saved.yaml 2025.pdf --kwh '5 Mio' --kw 2500 --format markdown
  sheet2yaml diff 2025/ 2026/ -o changes.xlsx    all operators, the largest rise first

Exit status: 0 no changes; 1 changes; 2 a sheet or the request cannot be used.";

const REPORT_EXAMPLES: &str = "\
Examples:
  sheet2yaml report 2025.pdf -o review.html
  sheet2yaml report 2024.pdf 2025.pdf -o changes.html --lang de";

const SIGN_EXAMPLES: &str = "\
Examples:
  sheet2yaml sign models/rinteln.yaml --source sheets/rinteln.pdf --by 'Abrechnung Gas'
  sheet2yaml sign models/au.yaml --source sheets/au-slp.pdf sheets/au-rlm.pdf --by AW --note 'Confirmed by mail'

Signing accepts the model's errors and warnings. Conversion then leaves the model alone, and check fails
if the tariff or a source changes.";

/// Turns German gas network price sheets into a verified YAML tariff model
#[derive(Parser)]
#[command(name = "sheet2yaml", version, after_help = EXAMPLES)]
#[command(
    args_conflicts_with_subcommands = true,
    subcommand_negates_reqs = true,
    arg_required_else_help = true
)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// When to use colour; auto follows the terminal and NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 100)]
    pub color: ColorChoice,
    #[command(flatten)]
    pub convert: ConvertArgs,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Verify sheets and show what is wrong in them
    #[command(after_help = CHECK_EXAMPLES)]
    Check(CheckArgs),
    /// Calculate what a customer pays in a year, or in part of one
    Quote(QuoteArgs),
    /// Price a list of delivery points, and check their invoices
    Price(PriceArgs),
    /// Show what changed between two sheets or two folders, and what it costs
    #[command(after_help = DIFF_EXAMPLES)]
    Diff(DiffArgs),
    /// Write one HTML page with the findings, the source and the figures read
    #[command(after_help = REPORT_EXAMPLES)]
    Report(ReportArgs),
    /// Record in a model that a person has compared it with its sources
    #[command(after_help = SIGN_EXAMPLES)]
    Sign(SignArgs),
    /// Show a document as it was read: a line for each row, cells parted by " | "
    Inspect(InspectArgs),
    /// List the rules, or explain one
    Rules {
        /// The rule's name, as a finding shows it
        rule: Option<String>,
    },
    /// Print the model's JSON Schema
    Schema,
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(sheet2yaml completions bash)")]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub(super) struct ConvertArgs {
    /// Sheets to convert, or folders of them
    #[arg(required = true, value_name = "FILE")]
    pub paths: Vec<PathBuf>,
    /// Write to this file, or into this folder for several sheets
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// The output's format [default: by the extension of --output, else yaml]
    #[arg(long)]
    pub format: Option<ModelFormat>,
    /// Make one model of the files that share an operator, a first day and a status
    #[arg(long)]
    pub merge: bool,
    /// Write nothing; exit with 1 if an output is missing or out of date, and show the difference
    #[arg(long)]
    pub check: bool,
    /// Replace signed models too
    #[arg(long, conflicts_with = "check")]
    pub force: bool,
    /// The language of a workbook
    #[arg(long, default_value = "en")]
    pub lang: Language,
    /// Add the source's hash, each figure's place and status, and each repair
    #[arg(long)]
    pub provenance: bool,
    /// Write CSV for German Excel: semicolons, decimal commas and a byte order mark
    #[arg(long)]
    pub excel: bool,
    /// How many files to read at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    pub read: ReadArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum ModelFormat {
    Yaml,
    Json,
    Csv,
    Bo4e,
    Xlsx,
}

#[derive(Args)]
pub(super) struct CheckArgs {
    /// Sheets to check, or folders of them
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// The output's format
    #[arg(long, default_value = "human")]
    pub format: CheckFormat,
    /// Fail on warnings too
    #[arg(long)]
    pub strict: bool,
    /// Hide a rule's findings; may be repeated
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    pub ignore: Vec<String>,
    /// Hide the findings that this file lists
    #[arg(long, value_name = "FILE")]
    pub baseline: Option<PathBuf>,
    /// Accept all errors and warnings, and list them in this file
    #[arg(long, value_name = "FILE", conflicts_with = "baseline")]
    pub write_baseline: Option<PathBuf>,
    /// How many files to read at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    pub read: ReadArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum CheckFormat {
    Human,
    Summary,
    Json,
    Github,
    Sarif,
    Junit,
}

#[derive(Args)]
pub(super) struct DiffArgs {
    /// The older sheet or saved model, or a folder of them
    pub old: PathBuf,
    /// The newer one
    pub new: PathBuf,
    /// Show the impact for this annual energy, in place of the typical customers
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub kwh: Option<String>,
    /// And for this peak capacity; selects the RLM tariff
    #[arg(long, value_name = "N", allow_negative_numbers = true, requires = "kwh")]
    pub kw: Option<String>,
    /// Write to this file
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// The output's format [default: by the extension of --output, else human]
    #[arg(long)]
    pub format: Option<DiffFormat>,
    /// The language of a workbook
    #[arg(long, default_value = "en")]
    pub lang: Language,
    /// How many files to read at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    pub read: ReadArgs,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum DiffFormat {
    Human,
    Markdown,
    Json,
    Unified,
    Xlsx,
}

#[derive(Args)]
pub(super) struct ReportArgs {
    /// The sheet or saved model, or a folder with the parts of one sheet
    pub file: PathBuf,
    /// A newer sheet to compare it with
    pub newer: Option<PathBuf>,
    /// The page to write; - is standard output
    #[arg(short, long, value_name = "PAGE.html")]
    pub output: PathBuf,
    /// The page's language
    #[arg(long, default_value = "en")]
    pub lang: Language,
    #[command(flatten)]
    pub read: ReadArgs,
}

#[derive(Args)]
pub(super) struct SignArgs {
    /// The YAML or JSON model, as corrected
    pub model: PathBuf,
    /// The operator's files that it was compared with
    #[arg(long, value_name = "FILE", required = true, num_args = 1..)]
    pub source: Vec<PathBuf>,
    /// Who signs
    #[arg(long, value_name = "NAME")]
    pub by: String,
    /// A remark to keep with the signature
    #[arg(long, value_name = "TEXT")]
    pub note: Option<String>,
    #[command(flatten)]
    pub read: ReadArgs,
}

#[derive(Args)]
pub(super) struct InspectArgs {
    /// Any readable document, also one that is refused as a sheet
    pub file: PathBuf,
    /// Show the blocks, and for each number its labels, its account and the rule that decided
    #[arg(long)]
    pub explain: bool,
    #[command(flatten)]
    pub read: ReadArgs,
}
