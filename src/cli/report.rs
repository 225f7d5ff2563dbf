//! The `report` command.

use std::path::{Path, PathBuf};

use super::args::ReportArgs;
use super::console::Console;
use super::outcome::{Exit, Failure, Outcome};
use super::{files, merging, sources, targets};
use crate::Options;
use crate::catalogue::entry::{Entry, File};
use crate::catalogue::{corrections, merge};
use crate::model::SourceState;
use crate::output::report::{self, Subject};

pub(super) fn run(args: &ReportArgs, console: &Console) -> Outcome {
    if files::is_dash(&args.file) && args.newer.as_deref().is_some_and(files::is_dash) {
        return Err(Failure("only one of the two sheets can come from standard input".into()));
    }
    let options = sources::options(&args.read)?;
    let mut inputs = args.read.grammar.clone();
    let first = subject(&args.file, &options, &mut inputs)?;
    let (older, subject) = match &args.newer {
        Some(newer) => (Some(first), subject(newer, &options, &mut inputs)?),
        None => (None, first),
    };
    targets::spare_inputs(&inputs, std::slice::from_ref(&args.output))?;
    let page = report::render(&subject, older.as_ref(), args.lang, &options);
    let page = page.map_err(|error| Failure(error.to_string()))?;
    for shown in older.iter().chain([&subject]) {
        targets::spare_piped(&shown.entry.files, &args.output)?;
        console.show_findings(&shown.entry.name(), &shown.entry.sheet);
    }
    if files::is_dash(&args.output) {
        return console.print(&page);
    }
    files::write(&args.output, &page).map(|()| Exit::Done)
}

/// A sheet, a model, or a folder of one sheet's parts. Each file that is read joins `inputs`.
fn subject(path: &Path, options: &Options, inputs: &mut Vec<PathBuf>) -> Outcome<Subject> {
    let (mut parts, mut shown) = (Vec::new(), Vec::new());
    for source in sources::find(&[path.to_owned()])?.files {
        let (sheet, bytes) =
            sources::load(&source.path, options).map_err(|cause| Failure::at(&source.path, cause))?;
        let file = File::new(files::name(&source.path), &bytes);
        parts.push(Entry { files: vec![file.clone()], sheet });
        shown.push((file, bytes));
        inputs.push(source.path);
    }
    let entry = match <[Entry; 1]>::try_from(merging::merged(parts)) {
        Ok([entry]) => entry,
        Err(all) => {
            return Err(Failure::at(
                path,
                format!("it holds {} sheets; a report is for the parts of one", all.len()),
            ));
        }
    };
    let mut subject = Subject { entry, shown };
    if let Some(review) = subject.entry.sheet.review.as_ref().filter(|_| path.is_file()) {
        inputs.extend(review.sources.iter().map(|source| sources::signed_path(path, source)));
        show_signed_sources(&mut subject, path, options);
    }
    Ok(subject)
}

/// Shows the operator's files in place of the model's text, if all are as they were signed.
fn show_signed_sources(subject: &mut Subject, model: &Path, options: &Options) -> Option<()> {
    let sheet = &mut subject.entry.sheet;
    let (mut parts, mut shown) = (Vec::new(), Vec::new());
    for source in &sheet.review.as_ref()?.sources {
        let bytes = sources::signed_source(model, source).filter(|_| source.state == SourceState::Same)?;
        let file = File::new(files::name(&model.with_file_name(&source.path)), &bytes);
        let read = sources::parse(&sources::signed_path(model, source), &bytes, options);
        parts.extend(read.ok().map(|sheet| Entry { files: vec![file.clone()], sheet }));
        shown.push((file, bytes));
    }
    (!parts.is_empty()).then_some(())?;
    corrections::place_in_sources(sheet, &merge::merge(parts).sheet);
    sheet.check();
    subject.shown = shown;
    Some(())
}
