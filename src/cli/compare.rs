//! The `diff` command, for two sheets or two folders.

use std::path::{Path, PathBuf};

use rust_decimal::Decimal;

use super::args::{DiffArgs, DiffFormat};
use super::console::Console;
use super::outcome::{Exit, Failure, Outcome};
use super::{files, sources, targets};
use crate::catalogue::entry::Entry;
use crate::catalogue::years::{self, Comparison, Pair};
use crate::output::language::Language;
use crate::output::{self, workbook};
use crate::{Customer, token};

pub(super) fn run(args: &DiffArgs, console: &Console) -> Outcome {
    let format = format(args)?;
    let customer = args.kwh.as_deref().map(|kwh| customer(kwh, args.kw.as_deref())).transpose()?;
    if args.old.is_dir() || args.new.is_dir() {
        folders(args, format, customer.as_ref(), console)
    } else {
        sheets(args, format, customer.as_ref(), console)
    }
}

fn customer(kwh: &str, kw: Option<&str>) -> Outcome<Customer> {
    let quantity = |flag: &str, text: &str| -> Outcome<Decimal> {
        token::parse_quantity(text).map_err(|error| Failure(format!("{flag}: {error}")))
    };
    let kw = kw.map(|kw| quantity("--kw", kw)).transpose()?;
    Ok(Customer { kwh: quantity("--kwh", kwh)?, kw, ..Customer::default() })
}

fn output_file(args: &DiffArgs) -> Option<&Path> {
    args.output.as_deref().filter(|path| !files::is_dash(path))
}

fn format(args: &DiffArgs) -> Outcome<DiffFormat> {
    let format = match (args.format, output_file(args).map(files::extension).as_deref()) {
        (Some(format), _) => format,
        (None, Some("xlsx")) => DiffFormat::Xlsx,
        (None, Some("json")) => DiffFormat::Json,
        (None, Some("md" | "markdown")) => DiffFormat::Markdown,
        (None, Some("diff" | "patch")) => DiffFormat::Unified,
        (None, Some(other @ ("csv" | "yaml" | "yml" | "html" | "xls" | "pdf"))) => {
            return Err(Failure(format!("diff writes no .{other}; use .xlsx, .json, .md or .txt")));
        }
        (None, _) => DiffFormat::Human,
    };
    match format {
        DiffFormat::Xlsx if output_file(args).is_none() => {
            Err(Failure("a workbook needs a file, such as -o changes.xlsx".into()))
        }
        DiffFormat::Xlsx => Ok(format),
        _ if args.lang != Language::English => {
            Err(Failure("--lang needs a workbook, such as -o changes.xlsx".into()))
        }
        _ => Ok(format),
    }
}

fn sheets(args: &DiffArgs, format: DiffFormat, customer: Option<&Customer>, console: &Console) -> Outcome {
    if files::is_dash(&args.old) && files::is_dash(&args.new) {
        return Err(Failure("only one of the two sheets can come from standard input".into()));
    }
    spare(args, [&args.old, &args.new])?;
    let options = sources::options(&args.read)?;
    let load = |path: &Path| sources::entry(path, &options).map_err(|cause| Failure::at(path, cause));
    let pair = Pair::new(load(&args.old)?, load(&args.new)?, customer);
    let (old, new, diff) = (&pair.old.sheet, &pair.new.sheet, &pair.diff);
    if let Some(customer) = customer.filter(|_| diff.impact.is_empty()) {
        new.quote(customer).map_err(|error| Failure::at(&args.new, error))?;
    }
    diff.warnings.iter().for_each(|warning| console.warn(warning));
    let exit = if diff.changes.is_empty() { Exit::Done } else { Exit::Found };
    let text = match format {
        DiffFormat::Human => output::diff::human(old, new, diff),
        DiffFormat::Markdown => output::diff::markdown(old, new, diff),
        DiffFormat::Json => output::json(&output::diff::tree(diff)),
        DiffFormat::Unified | DiffFormat::Xlsx => unified(&pair),
    };
    let comparison = Comparison { operators: vec![pair], only_old: Vec::new(), only_new: Vec::new() };
    write(args, format, &text, &comparison, console).map(|()| exit)
}

fn folders(args: &DiffArgs, format: DiffFormat, customer: Option<&Customer>, console: &Console) -> Outcome {
    let mut options = sources::options(&args.read)?;
    options.shows_progress = false;
    let found =
        [sources::find(std::slice::from_ref(&args.old))?, sources::find(std::slice::from_ref(&args.new))?];
    spare(args, found.iter().flat_map(|found| &found.files).map(|source| &source.path))?;
    let mut unreadable: Vec<(String, String)> = Vec::new();
    let mut read = |found: &sources::Sources| -> Outcome<Vec<Entry>> {
        let (entries, failures) = sources::entries(&found.files, args.jobs, &options)?;
        for (path, cause) in failures {
            console.fail(&Failure::at(&path, &cause));
            unreadable.push((files::name(&path), cause));
        }
        found.name_unread(console);
        Ok(entries)
    };
    let comparison = years::compare(read(&found[0])?, read(&found[1])?, customer);
    let text = match format {
        DiffFormat::Human => output::years::human(&comparison),
        DiffFormat::Markdown => output::years::markdown(&comparison),
        DiffFormat::Json => output::years::json(&comparison, &unreadable),
        DiffFormat::Unified => comparison.operators.iter().map(unified).collect(),
        DiffFormat::Xlsx => String::new(),
    };
    write(args, format, &text, &comparison, console)?;
    let is_same = comparison.only_old.is_empty()
        && comparison.only_new.is_empty()
        && comparison.operators.iter().all(|pair| pair.diff.changes.is_empty());
    Ok(match () {
        () if !unreadable.is_empty() => Exit::Unusable,
        () if is_same => Exit::Done,
        () => Exit::Found,
    })
}

fn unified(Pair { old, new, diff, .. }: &Pair) -> String {
    output::diff::unified((&old.name(), &old.sheet), (&new.name(), &new.sheet), diff)
}

fn spare<'a>(args: &'a DiffArgs, inputs: impl IntoIterator<Item = &'a PathBuf>) -> Outcome<()> {
    targets::spare_inputs(inputs.into_iter().chain(&args.read.grammar), args.output.as_slice())
}

fn write(
    args: &DiffArgs,
    format: DiffFormat,
    text: &str,
    comparison: &Comparison,
    console: &Console,
) -> Outcome<()> {
    let Some(path) = output_file(args) else { return console.print(text).map(drop) };
    let paired = comparison.operators.iter().flat_map(|pair| [&pair.old, &pair.new]);
    for entry in paired.chain(&comparison.only_old).chain(&comparison.only_new) {
        targets::spare_piped(&entry.files, path)?;
    }
    match format {
        DiffFormat::Xlsx => files::write(
            path,
            workbook::of_years(comparison, args.lang).map_err(|error| Failure::at(path, error))?,
        ),
        _ => files::write(path, text),
    }
}
