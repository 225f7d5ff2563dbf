//! The default command: sheets to models and exports.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use super::args::{ConvertArgs, ModelFormat};
use super::console::Console;
use super::sources::{self, Source};
use super::{Exit, Failure, Outcome, batch, files, targets};
use crate::Sheet;
use crate::output::ci::{self, Checked, Summary};
use crate::output::provenance::Traced;
use crate::output::{self, bo4e, csv};

enum Destination<'a> {
    Stdout,
    File(&'a Path),
    /// A file for each sheet.
    Folder(&'a Path),
}

pub(super) fn run(args: &ConvertArgs, console: &Console) -> Outcome {
    let format = format(args)?;
    let destination = destination(args, format)?;
    let mut options = sources::options(&args.read)?;
    let found = sources::find(&args.paths)?;
    options.shows_progress = found.files.len() == 1;
    let mut summary = Summary { skipped: found.skipped, ..Summary::default() };
    let tasks = plan(found.files, &destination, format)?;
    let header = if format == ModelFormat::Csv { csv::header(args.excel) } else { String::new() };
    let convert = |(source, target): &(Source, Option<PathBuf>)| {
        let (sheet, bytes) = sources::load(&source.path, &options)?;
        let mut text = render(&sheet, &bytes, &source.path, format, args);
        if let Some(target) = target {
            files::write(target, &(header.clone() + &std::mem::take(&mut text)))
                .map_err(|failure| failure.0)?;
        }
        Ok((text, sheet.findings, sheet.verification))
    };
    let mut pending = header.clone();
    batch::run(&tasks, args.jobs, convert, |(source, _), result| {
        let mut file = Checked { path: files::name(&source.path), ..Checked::default() };
        match result {
            Ok((text, findings, verification)) => {
                (file.findings, file.verification) = (findings, verification);
                pending.push_str(if format == ModelFormat::Yaml && tasks.len() > 1 { "---\n" } else { "" });
                pending.push_str(&text);
                if matches!(destination, Destination::Stdout) {
                    console.print(&std::mem::take(&mut pending))?;
                }
            }
            Err(cause) => file.error = Some(cause),
        }
        console.remark(&ci::human(&file, console.colours_stderr));
        summary.add(&file);
        Ok(if console.is_closed() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    })?;
    if tasks.len() > 1 && !console.is_closed() {
        console.remark(&summary.to_string());
    }
    if let Destination::File(path) = destination
        && summary.unreadable < summary.files
    {
        files::write(path, &pending)?;
    }
    Ok(if summary.unreadable > 0 { Exit::Unusable } else { Exit::Done })
}

fn format(args: &ConvertArgs) -> Outcome<ModelFormat> {
    let format = args.format.unwrap_or(match args.output.as_deref().map(files::extension).as_deref() {
        Some("json") => ModelFormat::Json,
        Some("yaml" | "yml") => ModelFormat::Yaml,
        Some("csv") => ModelFormat::Csv,
        _ if args.excel => ModelFormat::Csv,
        _ => ModelFormat::Yaml,
    });
    if args.excel && format != ModelFormat::Csv {
        return Err(Failure("--excel needs --format csv".into()));
    }
    if args.provenance && matches!(format, ModelFormat::Csv | ModelFormat::Bo4e) {
        return Err(Failure("--provenance needs --format yaml or json".into()));
    }
    Ok(format)
}

fn destination(args: &ConvertArgs, format: ModelFormat) -> Outcome<Destination<'_>> {
    let Some(path) = args.output.as_deref().filter(|path| !files::is_dash(path)) else {
        return Ok(Destination::Stdout);
    };
    let is_batch = args.paths.len() > 1 || args.paths.iter().any(|path| path.is_dir());
    let names_file =
        path.exists() || ["yaml", "yml", "json", "csv"].contains(&files::extension(path).as_str());
    if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
        Ok(Destination::Folder(path))
    } else if !is_batch || (names_file && format == ModelFormat::Csv) {
        Ok(Destination::File(path))
    } else if names_file {
        Err(Failure::at(path, "a file holds one model; give -o a folder for several sheets"))
    } else {
        Ok(Destination::Folder(path))
    }
}

/// Each source with the file that it alone is written to, if there is one.
fn plan(
    mut sources: Vec<Source>,
    destination: &Destination<'_>,
    format: ModelFormat,
) -> Outcome<Vec<(Source, Option<PathBuf>)>> {
    let extension = match format {
        ModelFormat::Yaml => "yaml",
        ModelFormat::Json => "json",
        ModelFormat::Csv => "csv",
        ModelFormat::Bo4e => "bo4e.json",
    };
    let mut own_files = Vec::new();
    if let Destination::File(output) | Destination::Folder(output) = destination {
        // What an earlier run wrote into a folder of sheets is no input.
        let written = files::identity(output);
        sources.retain(|source| {
            let path = files::identity(&source.path);
            let is_model = format != ModelFormat::Csv && files::extension(&path) == extension;
            !(source.is_from_folder && (path == written || (is_model && path.starts_with(&written))))
        });
        if sources.is_empty() {
            return Err(Failure::at(output, "it holds all the inputs; choose another output"));
        }
        let inputs = sources.iter().map(|source| &source.path);
        if let Destination::Folder(folder) = destination {
            own_files = targets::in_folder(folder, &sources, extension)?;
            targets::spare_inputs(inputs, &own_files)?;
        } else {
            targets::spare_inputs(inputs, &[output.to_path_buf()])?;
        }
    }
    let mut own_files = own_files.into_iter();
    Ok(sources.into_iter().map(|source| (source, own_files.next())).collect())
}

fn render(sheet: &Sheet, bytes: &[u8], path: &Path, format: ModelFormat, args: &ConvertArgs) -> String {
    match format {
        ModelFormat::Yaml if args.provenance => output::yaml(&Traced::new(sheet, bytes)),
        ModelFormat::Json if args.provenance => output::json(&Traced::new(sheet, bytes)),
        ModelFormat::Yaml => sheet.to_yaml(),
        ModelFormat::Json => sheet.to_json(),
        ModelFormat::Csv => csv::rows(sheet, &files::name(path), args.excel),
        ModelFormat::Bo4e => bo4e::render(sheet),
    }
}
