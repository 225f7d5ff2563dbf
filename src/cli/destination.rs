//! Where a conversion's results go, and in which format.

use std::path::Path;

use super::args::{ConvertArgs, ModelFormat};
use super::outcome::{Failure, Outcome};
use super::sources::Source;
use super::{files, targets};
use crate::output::language::Language;

#[derive(Clone, Copy)]
pub(super) enum Destination<'a> {
    Stdout,
    File(&'a Path),
    /// A file for each model.
    Folder(&'a Path),
}

impl ModelFormat {
    pub fn of(args: &ConvertArgs) -> Outcome<ModelFormat> {
        let format = args.format.unwrap_or(match args.output.as_deref().map(files::extension).as_deref() {
            Some("json") => ModelFormat::Json,
            Some("yaml" | "yml") => ModelFormat::Yaml,
            Some("csv") => ModelFormat::Csv,
            Some("xlsx") => ModelFormat::Xlsx,
            _ if args.excel => ModelFormat::Csv,
            _ => ModelFormat::Yaml,
        });
        if args.excel && !format.is_table() {
            return Err(Failure("--excel needs --format csv".into()));
        }
        if args.provenance && !matches!(format, ModelFormat::Yaml | ModelFormat::Json) {
            return Err(Failure("--provenance needs --format yaml or json".into()));
        }
        if args.lang != Language::English && format != ModelFormat::Xlsx {
            return Err(Failure("--lang needs a workbook, such as -o prices.xlsx".into()));
        }
        Ok(format)
    }

    /// Whether one file holds any number of sheets.
    pub fn is_table(self) -> bool {
        matches!(self, ModelFormat::Csv | ModelFormat::Xlsx)
    }

    pub fn extension(self) -> &'static str {
        match self {
            ModelFormat::Yaml => "yaml",
            ModelFormat::Json => "json",
            ModelFormat::Csv => "csv",
            ModelFormat::Bo4e => "bo4e.json",
            ModelFormat::Xlsx => "xlsx",
        }
    }
}

impl Destination<'_> {
    pub fn of(args: &ConvertArgs, format: ModelFormat) -> Outcome<Destination<'_>> {
        let Some(path) = args.output.as_deref().filter(|path| !files::is_dash(path)) else {
            return match format {
                _ if args.check => Err(Failure("--check needs -o with the file or folder to compare".into())),
                ModelFormat::Xlsx => Err(Failure("a workbook needs a file, such as -o prices.xlsx".into())),
                _ => Ok(Destination::Stdout),
            };
        };
        let is_batch = args.paths.len() > 1 || args.paths.iter().any(|path| path.is_dir());
        let names_file = path.exists()
            || ["yaml", "yml", "json", "csv", "xlsx"].contains(&files::extension(path).as_str());
        if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
            Ok(Destination::Folder(path))
        } else if !is_batch || (names_file && (format.is_table() || args.merge)) {
            Ok(Destination::File(path))
        } else if names_file {
            Err(Failure::at(path, "a file holds one model; give -o a folder for several sheets"))
        } else {
            Ok(Destination::Folder(path))
        }
    }

    /// Leaves out the models that an earlier run wrote into a folder of sheets, and refuses to write
    /// over any other input.
    pub fn spare(self, sources: &mut Vec<Source>, format: ModelFormat) -> Outcome<()> {
        let (Destination::File(output) | Destination::Folder(output)) = self else { return Ok(()) };
        let written = files::identity(output);
        let is_of_format = |path: &Path| match files::extension(path).as_str() {
            "yml" => format == ModelFormat::Yaml && path == written,
            extension => !format.is_table() && extension == format.extension(),
        };
        sources.retain(|source| {
            let path = files::identity(&source.path);
            let is_model = is_of_format(&path) && files::extension(&source.path) == files::extension(&path);
            !(source.is_from_folder && is_model && path.starts_with(&written))
        });
        if sources.is_empty() {
            return Err(Failure::at(output, "it holds all the inputs; choose another output"));
        }
        targets::spare_inputs(sources.iter().map(|source| &source.path), &[output.to_path_buf()])
    }
}
