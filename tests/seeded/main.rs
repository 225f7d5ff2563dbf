//! Seeded tests of the library: damaged PDFs, wrong digits, unknown headers and invented sheets.

mod damage;
mod digits;
mod generate;
mod headers;
mod periods;
mod random_sheets;

use std::fs;

use sheet2yaml::model::{Finding, Severity, Table};
use sheet2yaml::{Options, Sheet};

const SAMPLES: [&str; 5] =
    ["leine-solling-2025.md", "rendsburg-2024.txt", "rhede-2021.txt", "rinteln-2015.txt", "rinteln-2025.txt"];

fn sample(name: &str) -> String {
    fs::read_to_string(format!("{}/samples/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn read(text: &str) -> sheet2yaml::Result<Sheet> {
    sheet2yaml::read(text.as_bytes(), &Options::default())
}

/// SLP, RLM energy and RLM capacity.
fn tables(sheet: &Sheet) -> [&Option<Table>; 3] {
    [&sheet.slp, &sheet.rlm.energy, &sheet.rlm.capacity]
}

fn alarms(sheet: &Sheet) -> impl Iterator<Item = &Finding> {
    sheet.findings.iter().filter(|finding| finding.severity > Severity::Note)
}

/// How many cases to try: `usual`, or what `CASES` says for a longer run.
fn cases(usual: usize) -> usize {
    std::env::var("CASES").map_or(usual, |cases| cases.parse().expect("CASES is a number"))
}
