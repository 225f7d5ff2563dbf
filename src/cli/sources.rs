//! Finds the sheets that the arguments name, and reads them.

use std::collections::HashSet;
use std::fs;
use std::io::Read;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::console::Console;
use super::outcome::{Failure, Outcome};
use super::read_args::{Ocr, ReadArgs};
use super::{batch, files};
use crate::catalogue::entry::{Entry, File};
use crate::digest;
use crate::model::{ReviewedSource, SourceState};
use crate::output::{csv, report, workbook};
use crate::{OcrMode, Options, Sheet, saved};

const SHEET_EXTENSIONS: [&str; 15] = [
    "pdf", "txt", "text", "md", "markdown", "csv", "tsv", "html", "htm", "xlsx", "png", "jpg", "jpeg", "tif",
    "tiff",
];

/// Kinds of file in which sheets arrive and that we cannot read, and what to do about each.
const UNREADABLE_KINDS: [(&[&str], &str); 4] = [
    (&["doc", "docx", "docm", "odt", "rtf"], "save this text document as PDF"),
    (&["xls", "xlsb", "xlsm", "ods"], "save this workbook as XLSX"),
    (&["zip", "7z", "rar", "tar", "gz", "tgz"], "unpack this archive"),
    (&["eml", "msg"], "save this mail's attachments"),
];

pub(super) struct Source {
    pub path: PathBuf,
    /// Its path below the folder that was named, or else its file name.
    pub relative: PathBuf,
    pub is_from_folder: bool,
}

#[derive(Default)]
pub(super) struct Sources {
    /// In the order of the arguments, a folder's files sorted by name, each file once.
    pub files: Vec<Source>,
    /// How many files in the folders are no sheets.
    pub skipped: usize,
    /// Those of them that may hold one, each with its remedy.
    pub not_read: Vec<(String, &'static str)>,
}

impl Sources {
    pub fn name_unread(&self, console: &Console) {
        for (name, remedy) in &self.not_read {
            console.warn(&format!("{name} was not read; {remedy}"));
        }
    }
}

pub(super) fn find(paths: &[PathBuf]) -> Outcome<Sources> {
    let mut sources = Sources::default();
    for path in paths {
        if files::is_dash(path) {
            sources.files.push(Source {
                path: path.clone(),
                relative: "stdin".into(),
                is_from_folder: false,
            });
        } else if path.is_dir() {
            walk(path, &mut sources);
        } else {
            let relative = path.file_name().unwrap_or_default().into();
            sources.files.push(Source { path: path.clone(), relative, is_from_folder: false });
        }
    }
    let mut seen = HashSet::new();
    sources.files.retain(|source| seen.insert(std::path::absolute(&source.path).unwrap_or_default()));
    if sources.files.is_empty() {
        let folders: Vec<String> = paths.iter().map(|path| files::name(path)).collect();
        let others = sources.not_read.iter().map(|(name, remedy)| format!("; {name} was not read: {remedy}"));
        return Err(Failure(format!(
            "there are no sheets in {}{}",
            folders.join(", "),
            others.collect::<String>()
        )));
    }
    Ok(sources)
}

fn walk(folder: &Path, sources: &mut Sources) {
    // Office programs mark their lock files with ~$.
    let is_hidden = |name: &[u8]| name.starts_with(b".") || name.starts_with(b"~$");
    let entries = WalkDir::new(folder).min_depth(1).follow_links(true).sort_by_file_name().into_iter();
    for entry in entries.filter_entry(|entry| !is_hidden(entry.file_name().as_encoded_bytes())) {
        let path = match entry {
            Ok(entry) if entry.file_type().is_dir() => continue,
            Ok(entry) if entry.file_type().is_file() && may_be_sheet(entry.path()) => entry.into_path(),
            Ok(entry) => {
                let extension = files::extension(entry.path());
                let kind =
                    UNREADABLE_KINDS.iter().find(|(extensions, _)| extensions.contains(&extension.as_str()));
                sources.not_read.extend(kind.map(|(_, remedy)| (files::name(entry.path()), *remedy)));
                sources.skipped += 1;
                continue;
            }
            Err(error) if error.loop_ancestor().is_some() => continue,
            // Reading it fails in the same way, and is reported with the other files.
            Err(error) => error.path().unwrap_or(folder).to_owned(),
        };
        let relative = path.strip_prefix(folder).unwrap_or(&path).to_owned();
        sources.files.push(Source { path, relative, is_from_folder: true });
    }
}

/// Passes over what else a repository holds: its README, scripts, our exports, and YAML or JSON
/// that is no model.
fn may_be_sheet(path: &Path) -> bool {
    let extension = files::extension(path);
    if SHEET_EXTENSIONS.contains(&extension.as_str()) {
        return !path.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case("readme"))
            && !is_export(path, &extension);
    }
    if matches!(extension.as_str(), "yaml" | "yml" | "json") {
        return files::read(path).map_or(true, |bytes| saved::text_of(&bytes).is_some());
    }
    start_of(path).starts_with(b"%PDF-")
}

fn is_export(path: &Path, extension: &str) -> bool {
    match extension {
        "csv" | "tsv" | "txt" => csv::is_export(&start_of(path)),
        "html" | "htm" => report::is_export(&start_of(path)),
        "xlsx" => fs::File::open(path).is_ok_and(workbook::is_export),
        _ => false,
    }
}

/// Enough of a file to tell its kind. Empty if it cannot be read.
fn start_of(path: &Path) -> Vec<u8> {
    const LENGTH: u64 = 512;
    let mut start = Vec::new();
    let _ = fs::File::open(path).and_then(|file| file.take(LENGTH).read_to_end(&mut start));
    start
}

pub(super) fn options(args: &ReadArgs) -> Outcome<Options> {
    let valid_from = args.valid_from.as_deref().map(str::parse).transpose();
    let mut options = Options {
        operator: args
            .operator
            .as_deref()
            .map(crate::printable::printable)
            .filter(|name| !name.trim().is_empty()),
        valid_from: valid_from.map_err(|error| Failure(format!("--valid-from: {error}")))?,
        ocr: match args.ocr {
            Ocr::Auto => OcrMode::Auto,
            Ocr::Always => OcrMode::Always,
            Ocr::Never => OcrMode::Never,
        },
        shows_progress: true,
        ..Options::default()
    };
    for path in &args.grammar {
        let bytes = files::read(path).map_err(|cause| Failure::at(path, cause))?;
        let added = crate::input::decode(&bytes).and_then(|yaml| options.add_grammar(&yaml));
        added.map_err(|error| Failure::at(path, error))?;
    }
    Ok(options)
}

/// A sheet with the bytes it was read from, or the cause of failure.
pub(super) fn load(path: &Path, options: &Options) -> Result<(Sheet, Vec<u8>), String> {
    let bytes = files::read(path)?;
    Ok((parse(path, &bytes, options)?, bytes))
}

pub(super) fn entry(path: &Path, options: &Options) -> Result<Entry, String> {
    load(path, options)
        .map(|(sheet, bytes)| Entry { files: vec![File::new(files::name(path), &bytes)], sheet })
}

/// Each file that could not be read, with the cause.
type Failures = Vec<(PathBuf, String)>;

/// Reads files in parallel.
pub(super) fn entries(
    sources: &[Source],
    jobs: Option<NonZeroUsize>,
    options: &Options,
) -> Outcome<(Vec<Entry>, Failures)> {
    let (mut entries, mut failures) = (Vec::new(), Vec::new());
    batch::run(
        sources,
        jobs,
        |source| entry(&source.path, options),
        |source, result| {
            match result {
                Ok(entry) => entries.push(entry),
                Err(cause) => failures.push((source.path.clone(), cause)),
            }
            Ok(ControlFlow::Continue(()))
        },
    )?;
    Ok((entries, failures))
}

/// The sheet in a file's bytes. A signed model is compared with its sources.
pub(super) fn parse(path: &Path, bytes: &[u8], options: &Options) -> Result<Sheet, String> {
    let mut sheet = batch::contained(|| crate::read(bytes, options))?.map_err(|error| error.to_string())?;
    if let Some(review) = &mut sheet.review {
        for source in &mut review.sources {
            let present = signed_source(path, source);
            source.present_sha256 = present.as_deref().map(digest::sha256);
            source.state = match present {
                Some(bytes) if digest::has_hash(&bytes, &source.sha256) => SourceState::Same,
                Some(_) => SourceState::Changed,
                None => SourceState::Missing,
            };
        }
        if review.sources.iter().any(|source| source.state != SourceState::Same) {
            sheet.check();
        }
    }
    Ok(sheet)
}

/// Where a model's signature says that a source is.
pub(super) fn signed_path(model: &Path, source: &ReviewedSource) -> PathBuf {
    files::identity(&files::identity(model).with_file_name("").join(&source.path))
}

/// What is there now. A model must not make us read a device or a pipe.
pub(super) fn signed_source(model: &Path, source: &ReviewedSource) -> Option<Vec<u8>> {
    let path = signed_path(model, source);
    (model.is_file() && path.is_file()).then(|| files::read(&path).ok())?
}
