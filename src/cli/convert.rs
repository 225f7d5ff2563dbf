//! The default command: sheets to models and exports.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use super::args::{ConvertArgs, ModelFormat};
use super::console::Console;
use super::delivery::{self, Delivery};
use super::destination::Destination;
use super::merging::{self, SignedModels};
use super::outcome::{Exit, Failure, Outcome};
use super::sources::{self, Source};
use super::{batch, files, targets};
use crate::Options;
use crate::catalogue::entry::{Entry, File};
use crate::catalogue::rivals::Rivals;
use crate::digest;
use crate::output::ci::{self, Checked, Summary};
use crate::output::provenance::Traced;
use crate::output::{self, bo4e, csv, workbook};

/// What is to become one model.
enum Input {
    File(PathBuf),
    Merged(Box<Entry>),
    Unreadable(PathBuf, String),
}

struct Task {
    input: Input,
    /// The file that it alone is written to, if there is one.
    target: Option<PathBuf>,
}

struct Conversion<'a> {
    args: &'a ConvertArgs,
    console: &'a Console,
    format: ModelFormat,
    destination: Destination<'a>,
    /// Several YAML documents follow each other.
    is_stream: bool,
    summary: Summary,
    rivals: Option<Rivals>,
    delivery: Delivery<'a>,
    /// What goes to standard output next, or into the one table for all.
    pending: Vec<u8>,
    for_workbook: Vec<Entry>,
}

pub(super) fn run(args: &ConvertArgs, console: &Console) -> Outcome {
    let format = ModelFormat::of(args)?;
    let destination = Destination::of(args, format)?;
    if let Destination::File(path) = destination
        && ["xls", "ods", "pdf", "html", "docx"].contains(&files::extension(path).as_str())
    {
        let (name, extension) = (files::name(path), format.extension());
        console.warn(&format!("{name} gets {extension}, whatever its name; .xlsx gives a workbook"));
    }
    let mut options = sources::options(&args.read)?;
    let mut found = sources::find(&args.paths)?;
    options.shows_progress = found.files.len() == 1;
    let is_batch = found.files.len() > 1 || found.files.iter().any(|source| source.is_from_folder);
    let tasks = plan(args, std::mem::take(&mut found.files), destination, format, &options)?;
    let mut conversion = Conversion {
        args,
        console,
        format,
        destination,
        is_stream: format == ModelFormat::Yaml && tasks.len() > 1,
        summary: Summary { skipped: found.skipped, ..Summary::default() },
        rivals: (tasks.len() > 1 && !args.merge).then(Rivals::default),
        delivery: Delivery::new(args, is_batch, console),
        pending: if format == ModelFormat::Csv { csv::header(args.excel).into() } else { Vec::new() },
        for_workbook: Vec::new(),
    };
    let convert = |task: &Task| {
        let entry = match &task.input {
            Input::File(path) => sources::entry(path, &options)?,
            Input::Merged(entry) => (**entry).clone(),
            Input::Unreadable(_, cause) => return Err(cause.clone()),
        };
        let content = render(&entry, task.target.is_some(), format, args)?;
        Ok((entry, content))
    };
    batch::run(&tasks, args.jobs, convert, |task, result| {
        conversion.finish(task, result)?;
        Ok(if console.is_closed() && !args.check {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        })
    })?;
    conversion.write_table()?;
    found.name_unread(console);
    if let (Destination::Folder(folder), true) = (destination, args.check && is_batch) {
        name_orphans(folder, &tasks, format, console);
    }
    let Conversion { summary, delivery, .. } = conversion;
    if is_batch && !console.is_closed() {
        console.remark(&format!("{summary}{}{delivery}", summary.verdicts));
    }
    Ok(match () {
        () if summary.unreadable > 0 => Exit::Unusable,
        () if delivery.has_failed() => Exit::Found,
        () => Exit::Done,
    })
}

fn plan(
    args: &ConvertArgs,
    mut sources: Vec<Source>,
    destination: Destination<'_>,
    format: ModelFormat,
    options: &Options,
) -> Outcome<Vec<Task>> {
    let all = sources.len();
    destination.spare(&mut sources, format)?;
    let tasks: Vec<Task> = if args.merge {
        merged_tasks(args, &sources, destination, format, options)?
    } else {
        let own_files = match destination {
            Destination::Folder(folder) => targets::in_folder(folder, &sources, format.extension())?,
            Destination::File(path) if !format.is_table() => vec![path.to_owned()],
            _ => Vec::new(),
        };
        let mut own_files = own_files.into_iter();
        sources
            .iter()
            .map(|source| Task { input: Input::File(source.path.clone()), target: own_files.next() })
            .collect()
    };
    if let (Destination::File(path), Some(Task { input: Input::Merged(entry), .. })) =
        (destination, tasks.last())
        && sources.len() < all
        && !args.force
        && !files::is_signed(path)
    {
        merging::spare_part(path, &entry.sheet)?;
    }
    let mut outputs: Vec<PathBuf> = tasks.iter().filter_map(|task| task.target.clone()).collect();
    outputs.extend(args.output.clone());
    targets::spare_inputs(sources.iter().map(|source| &source.path).chain(&args.read.grammar), &outputs)?;
    Ok(tasks)
}

/// The files that cannot be read come first.
fn merged_tasks(
    args: &ConvertArgs,
    sources: &[Source],
    destination: Destination<'_>,
    format: ModelFormat,
    options: &Options,
) -> Outcome<Vec<Task>> {
    let (entries, failures) = sources::entries(sources, args.jobs, options)?;
    let entries = merging::merged(entries);
    let mut signed = SignedModels::default();
    let own_files = match destination {
        Destination::Folder(folder) => {
            signed = SignedModels::in_folder(folder, format.extension());
            merging::targets(&entries, folder, format.extension(), &signed, args.force)
        }
        Destination::File(path) if !format.is_table() && entries.len() > 1 => {
            let problem = format!(
                "the inputs give {} models, for they differ in operator, first day or status",
                entries.len()
            );
            return Err(Failure::at(path, format!("{problem}; give -o a folder")));
        }
        Destination::File(path) if !format.is_table() => {
            if let Some((part, cause)) = failures.first() {
                return Err(Failure::at(part, cause));
            }
            vec![path.to_owned()]
        }
        _ => Vec::new(),
    };
    let may_lack_parts = !failures.is_empty() && !args.force;
    let unreadable = failures.into_iter().map(|(path, cause)| {
        let target = file_at(&path).and_then(|file| signed.of_source(&file.sha256)).cloned();
        Task { input: Input::Unreadable(path, cause), target }
    });
    let mut own_files = own_files.into_iter();
    let merged = entries.into_iter().map(|entry| match own_files.next() {
        Some(path) if may_lack_parts && merging::would_lose_sections(&path, &entry.sheet) => {
            let cause = "it is left alone, since what it would lose may be in a file that cannot be read";
            Task { input: Input::Unreadable(path, cause.into()), target: None }
        }
        target => Task { input: Input::Merged(entry.into()), target },
    });
    Ok(unreadable.chain(merged).collect())
}

fn file_at(path: &Path) -> Option<File> {
    Some(File::new(files::name(path), &path.is_file().then(|| files::read(path).ok())??))
}

/// A whole file, or else the sheet's share of one.
fn render(entry: &Entry, is_whole: bool, format: ModelFormat, args: &ConvertArgs) -> Result<Vec<u8>, String> {
    let sheet = &entry.sheet;
    let text = match format {
        ModelFormat::Yaml if args.provenance => output::yaml(&Traced::new(entry)),
        ModelFormat::Json if args.provenance => output::json(&Traced::new(entry)),
        ModelFormat::Yaml => sheet.to_yaml(),
        ModelFormat::Json => sheet.to_json(),
        ModelFormat::Bo4e => bo4e::render(sheet),
        ModelFormat::Csv if is_whole => {
            csv::header(args.excel) + &csv::rows(sheet, &entry.name(), args.excel)
        }
        ModelFormat::Csv => csv::rows(sheet, &entry.name(), args.excel),
        ModelFormat::Xlsx if is_whole => {
            return workbook::of_sheets(&[entry], args.lang).map_err(|error| error.to_string());
        }
        ModelFormat::Xlsx => String::new(),
    };
    Ok(text.into())
}

impl Conversion<'_> {
    fn finish(&mut self, task: &Task, result: Result<(Entry, Vec<u8>), String>) -> Outcome<()> {
        let name = match &task.input {
            Input::File(path) | Input::Unreadable(path, _) => files::name(path),
            Input::Merged(entry) => entry.name(),
        };
        let target = task.target.as_deref();
        let signed =
            target.filter(|_| !self.args.force).and_then(|path| Some((path, delivery::signed_model(path)?)));
        let shown = match (signed, result) {
            (Some((path, Err(cause))), _) => {
                Err((files::name(path), format!("it is signed and left alone, but {cause}")))
            }
            (Some((_, Ok(signed))), Ok((fresh, _))) => {
                self.delivery.leave(&signed, &fresh.files, Some(&fresh))?;
                Ok(signed)
            }
            (Some((_, Ok(signed))), Err(cause)) => {
                self.leave_for_unreadable(task, signed)?.ok_or((name, cause))
            }
            (None, Ok((entry, content))) => {
                self.put(target, &entry, content)?.map(|()| entry).map_err(|cause| (name, cause))
            }
            (None, Err(cause)) => Err((name, cause)),
        };
        let mut file = match &shown {
            Ok(entry) => Checked::of(entry),
            Err((name, cause)) => Checked::unreadable(name.clone(), cause.clone()),
        };
        if let Ok(mut entry) = shown {
            let conflict = self.rivals.as_mut().and_then(|rivals| rivals.add(&entry));
            file.add(conflict.clone());
            if self.format == ModelFormat::Xlsx && target.is_none() {
                entry.sheet.findings.extend(conflict);
                self.for_workbook.push(entry);
            }
        }
        // The gate is about the files; `check` shows the findings.
        if !self.args.check || file.error.is_some() {
            self.console.remark(&ci::human(&file, self.console.colours_stderr));
        }
        self.summary.add(&file);
        if let Input::Merged(entry) = &task.input {
            self.summary.files += entry.files.len().saturating_sub(1);
        }
        Ok(())
    }

    /// A sheet that cannot be read is no failure if a person has signed a model for it.
    fn leave_for_unreadable(&mut self, task: &Task, signed: Entry) -> Outcome<Option<Entry>> {
        let (Input::File(path) | Input::Unreadable(path, _)) = &task.input else { return Ok(None) };
        let is_signed =
            |file: &File| signed.sheet.review.as_ref().is_some_and(|review| review.covers(&file.sha256));
        let Some(file) = file_at(path).filter(is_signed) else { return Ok(None) };
        self.delivery.leave(&signed, &[file], None)?;
        Ok(Some(signed))
    }

    /// The inner error is one file's, and does not stop the others.
    fn put(&mut self, target: Option<&Path>, entry: &Entry, content: Vec<u8>) -> Outcome<Result<(), String>> {
        // A model that comes through a pipe unchanged may well be written over itself.
        let is_unchanged = || entry.files.iter().all(|file| file.sha256 == digest::sha256(&content));
        if let (Some(path), _) | (None, Destination::File(path)) = (target, self.destination)
            && !is_unchanged()
        {
            targets::spare_piped(&entry.files, path)?;
        }
        match (target, self.destination) {
            (Some(path), Destination::Folder(_)) => {
                return Ok(self.delivery.deliver(path, &content).map_err(|failure| failure.0));
            }
            (Some(path), _) => self.delivery.deliver(path, &content)?,
            (None, Destination::Stdout) => {
                let header =
                    String::from_utf8_lossy(&self.pending) + if self.is_stream { "---\n" } else { "" };
                self.console.print(&(header + String::from_utf8_lossy(&content)))?;
                self.pending.clear();
            }
            (None, _) => self.pending.extend(content),
        }
        Ok(Ok(()))
    }

    /// Writes the one CSV file or workbook for all sheets, unless none could be read.
    fn write_table(&mut self) -> Outcome<()> {
        let Destination::File(path) = self.destination else { return Ok(()) };
        if !self.format.is_table() || self.summary.unreadable == self.summary.files {
            return Ok(());
        }
        if !self.args.force {
            files::spare_signed(path)?;
        }
        let content = match self.format {
            ModelFormat::Xlsx => {
                let entries: Vec<&Entry> = self.for_workbook.iter().collect();
                Cow::Owned(
                    workbook::of_sheets(&entries, self.args.lang)
                        .map_err(|error| Failure::at(path, error))?,
                )
            }
            _ => Cow::Borrowed(&self.pending),
        };
        self.delivery.deliver(path, &content)
    }
}

/// A model whose sheet is gone cannot be out of date, but somebody should know.
fn name_orphans(folder: &Path, tasks: &[Task], format: ModelFormat, console: &Console) {
    let targets: HashSet<PathBuf> =
        tasks.iter().filter_map(|task| task.target.as_deref().map(files::identity)).collect();
    for path in merging::files_in(folder, format.extension()) {
        if !targets.contains(&files::identity(&path))
            && files::read(&path).is_ok_and(|it| crate::saved::text_of(&it).is_some())
        {
            console.note(&format!("{} comes from none of these sheets", files::name(&path)));
        }
    }
}
