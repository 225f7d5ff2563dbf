//! Holds every sample to its golden file and to its expectations.
//!
//! A sample is a file in `samples/` with a `FILE.expect.json` beside it. Files with the same stem are
//! forms of one sheet and share `golden/STEM.yaml`. `UPDATE_GOLDEN=1 cargo test --test golden`
//! writes those again. Images, and PDFs with `scan` in their name, need Tesseract.

mod expectation;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use rayon::prelude::*;
use sheet2yaml::{Customer, Options, Sheet};

use self::expectation::Expectation;

struct Sample {
    path: PathBuf,
    /// The path below `samples/`, without the extension.
    stem: PathBuf,
    expectation: Expectation,
}

impl Sample {
    fn is_scan(&self) -> bool {
        match self.path.extension().and_then(|extension| extension.to_str()) {
            Some("png" | "jpg" | "jpeg" | "tif" | "tiff") => true,
            Some("pdf") => self.stem.to_string_lossy().contains("scan"),
            _ => false,
        }
    }

    fn read(&self) -> sheet2yaml::Result<Sheet> {
        sheet2yaml::read(&fs::read(&self.path)?, &Options::default())
    }
}

fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn files(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().map(Result::unwrap);
    entries.filter(|entry| entry.file_type().is_file()).map(walkdir::DirEntry::into_path)
}

fn samples() -> Vec<Sample> {
    samples_in("samples")
}

fn samples_in(folder: &str) -> Vec<Sample> {
    let folder = project(folder);
    let sample = |file: PathBuf| {
        let path = PathBuf::from(file.to_str()?.strip_suffix(".expect.json")?);
        let expectation = serde_json::from_slice(&fs::read(&file).unwrap());
        let expectation = expectation.unwrap_or_else(|error| panic!("{}: {error}", file.display()));
        Some(Sample { stem: path.strip_prefix(&folder).unwrap().with_extension(""), path, expectation })
    };
    files(&folder).filter_map(sample).collect()
}

/// The sheets that need no OCR, by stem. A PDF comes after the other forms.
static SHEETS: LazyLock<BTreeMap<PathBuf, Vec<(PathBuf, Sheet)>>> = LazyLock::new(|| {
    let mut samples = samples();
    samples.retain(|sample| !sample.is_scan() && sample.expectation.refuse.is_none());
    samples.sort_by_key(|sample| sample.path.extension().is_some_and(|extension| extension == "pdf"));
    let mut sheets: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for sample in samples {
        let sheet = sample.read().unwrap_or_else(|error| panic!("{}: {error}", sample.path.display()));
        sheets.entry(sample.stem).or_default().push((sample.path, sheet));
    }
    sheets
});

#[track_caller]
fn assert_no_faults(faults: &[String]) {
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

fn difference(name: &Path, old: &str, new: &str) -> Option<String> {
    let patch = || similar::TextDiff::from_lines(old, new).unified_diff().context_radius(1).to_string();
    (old != new).then(|| format!("{}:\n{}", name.display(), patch()))
}

#[test]
fn each_sample_gives_its_golden_file() {
    let folder = project("golden");
    let wanted = SHEETS
        .iter()
        .map(|(stem, forms)| (folder.join(stem).with_added_extension("yaml"), forms[0].1.to_yaml()));
    let wanted: BTreeMap<PathBuf, String> = wanted.collect();
    if std::env::var_os("UPDATE_GOLDEN").is_some_and(|value| value == "1") {
        for (path, yaml) in &wanted {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, yaml).unwrap();
        }
    }
    let stored = |path: &Path| fs::read_to_string(path).unwrap_or_default();
    let mut faults: Vec<String> =
        wanted.iter().filter_map(|(path, yaml)| difference(path, &stored(path), yaml)).collect();
    if !faults.is_empty() {
        faults.push("If that is right: UPDATE_GOLDEN=1 cargo test --test golden".into());
    }
    let orphans = files(&folder).filter(|path| !wanted.contains_key(path));
    faults.extend(orphans.map(|path| format!("{} has no sample", path.display())));
    assert_no_faults(&faults);
}

fn judge(samples: impl Iterator<Item = Sample>) {
    let samples: Vec<Sample> = samples.collect();
    assert!(!samples.is_empty(), "no samples found");
    let faults = samples.par_iter().flat_map_iter(|sample| {
        let own = sample.expectation.faults(sample.read());
        own.into_iter().map(|fault| format!("{}: {fault}", sample.path.display()))
    });
    assert_no_faults(&faults.collect::<Vec<_>>());
}

#[test]
fn each_sample_meets_its_expectations() {
    judge(samples().into_iter().filter(|sample| !sample.is_scan()));
}

#[test]
fn each_sheet_that_was_written_blind_meets_its_expectations() {
    judge(samples_in("tests/sheets").into_iter());
}

#[test]
fn the_ledger_covers_every_number_of_every_sample() {
    for sample in samples().iter().chain(&samples_in("tests/sheets")).filter(|sample| !sample.is_scan()) {
        let inspect = |options: &[&str]| {
            let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_sheet2yaml"));
            String::from_utf8(command.arg("inspect").arg(&sample.path).args(options).output().unwrap().stdout)
                .unwrap()
        };
        let ledger = inspect(&["--explain"]);
        assert!(!ledger.contains("not accounted for"), "{}", sample.path.display());
        // The file's prices are found apart from the reader's own tokens, and counted.
        let entries: String = ledger
            .lines()
            .filter(|line| line.starts_with("    ") && !line.starts_with("     "))
            .filter_map(|line| Some(format!("{} ", line.split_once(": ")?.0)))
            .collect();
        let (printed, booked) = (decimals(&inspect(&[])), decimals(&entries));
        assert!(printed.len() > 10, "{}", sample.path.display());
        for (figure, count) in printed {
            assert!(
                booked.get(&figure) >= Some(&count),
                "{}: {figure} is printed {count} times",
                sample.path.display()
            );
        }
    }
}

/// How often each figure with two or more decimals stands in a text.
fn decimals(text: &str) -> BTreeMap<String, usize> {
    let runs = text
        .split(|c: char| !c.is_ascii_digit() && !".,".contains(c))
        .map(|run| run.trim_matches(['.', ',']));
    let mut counts = BTreeMap::new();
    for figure in runs.filter(|run| run.split_once(',').is_some_and(|(_, rest)| rest.len() > 1)) {
        *counts.entry(figure.to_owned()).or_default() += 1;
    }
    counts
}

#[test]
#[ignore = "needs tesseract"]
fn with_ocr_each_sample_meets_its_expectations() {
    judge(samples().into_iter());
}

#[test]
fn all_forms_of_a_sheet_give_the_same_model() {
    let pairs: Vec<_> =
        SHEETS.values().flat_map(|forms| forms[1..].iter().map(|other| (&forms[0].1, other))).collect();
    assert!(pairs.len() >= 2, "at least two samples are also set as PDF");
    let faults = pairs
        .iter()
        .filter_map(|(first, (path, other))| difference(path, &first.to_yaml(), &other.to_yaml()));
    assert_no_faults(&faults.collect::<Vec<String>>());
}

#[test]
fn a_saved_model_reads_back_to_the_same_bytes() {
    let mut faults = Vec::new();
    for (path, sheet) in SHEETS.values().flatten() {
        for write in [Sheet::to_yaml, Sheet::to_json] {
            let written = write(sheet);
            let again = sheet2yaml::read(written.as_bytes(), &Options::default());
            faults.extend(difference(
                path,
                &written,
                &again.map_or_else(|error| error.to_string(), |it| write(&it)),
            ));
        }
    }
    assert_no_faults(&faults);
}

/// These are the operators' own results, so no refresh of a golden file can move them.
#[test]
fn the_published_examples_come_to_their_printed_totals() {
    let totals = [
        ("rendsburg-2024", Customer::rlm(3_300_000, 2_300), "33143.05"),
        ("rendsburg-2024", Customer::slp(20_000), "322.60"),
        ("rinteln-2015", Customer::rlm(5_000_000, 2_500), "31431.82"),
        ("rinteln-2015", Customer::slp(15_000), "172.05"),
        ("rinteln-2025", Customer::rlm(5_000_000, 2_500), "56969.56"),
        ("rinteln-2025", Customer::slp(15_000), "294.03"),
        ("rhede-2021", Customer::rlm(2_000_000, 1_000), "24522.30"),
        ("rhede-2021", Customer::slp(20_000), "309.84"),
        ("leine-solling-2025", Customer::rlm(3_300_000, 2_600), "84150.60"),
        ("leine-solling-2025", Customer::slp(26_000), "632.54"),
    ];
    for (stem, customer, total) in totals {
        for (path, sheet) in &SHEETS[Path::new(stem)] {
            assert_eq!(
                sheet.quote(&customer).unwrap().network_charge.to_string(),
                total,
                "{}",
                path.display()
            );
        }
    }
}
