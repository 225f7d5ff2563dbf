//! The `price` command.

use std::fs::File;
use std::io::{self, IsTerminal, Seek, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use indicatif::{ProgressBar, ProgressStyle};

use super::console::Console;
use super::outcome::{Exit, Failure, Outcome};
use super::read_args::ReadArgs;
use super::{files, sources, targets};
use crate::output::printable;
use crate::portfolio::Points;
use crate::{Error, Notation, Options, PriceFormat, Summary, Tariffs};

const EXAMPLES: &str = "\
Examples:
  sheet2yaml price points.csv --tariffs sheets/ -o priced.csv
  sheet2yaml price invoices.xlsx --tariffs models/ -o checked.xlsx

The list has the columns operator and kwh. It may have id, billed (the invoice's net amount), year, and any
option of quote under its own name: kw, meter, from, to, annual_kwh, levy and so on. German headers work too.

Exit status: 0 all rows are priced and agree; 1 a row has an error or a difference; 2 the input cannot be used.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct PriceArgs {
    /// The delivery points, as CSV or XLSX
    pub points: PathBuf,
    /// Sheets or saved models, or folders of them
    #[arg(long, value_name = "PATH", required = true, num_args = 1..)]
    pub tariffs: Vec<PathBuf>,
    /// Write to this file
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// The output's format [default: by the extension of --output, else csv]
    #[arg(long)]
    pub format: Option<Format>,
    /// Write CSV for German Excel: semicolons, decimal commas and a byte order mark
    #[arg(long)]
    pub excel: bool,
    /// The notation of the list's numbers [default: as the numbers show]
    #[arg(long, value_name = "NOTATION")]
    pub numbers: Option<Numbers>,
    /// How many tariffs to read at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    pub read: ReadArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Format {
    Csv,
    Xlsx,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Numbers {
    /// 1.234,5
    #[value(alias = "de")]
    German,
    /// 1,234.5
    #[value(alias = "en")]
    English,
}

pub(super) fn run(args: &PriceArgs, console: &Console) -> Outcome {
    let output = args.output.as_ref().filter(|path| !files::is_dash(path));
    let format = format(args, output)?;
    if files::is_dash(&args.points) && args.tariffs.iter().any(|path| files::is_dash(path)) {
        return Err(Failure("the points and a tariff cannot both come from standard input".into()));
    }
    let file = open(&args.points).map_err(|error| Failure::at(&args.points, files::cause(&error)))?;
    let points = Points::open(file).map_err(|error| Failure::at(&args.points, error))?;

    targets::spare_inputs(args.tariffs.iter().chain([&args.points]), args.output.as_slice())?;
    output.map(|path| files::spare_signed(path)).transpose()?;
    let (tariffs, warnings) =
        load_tariffs(&args.tariffs, [Some(&args.points), output], &sources::options(&args.read)?, args.jobs)?;
    warnings.iter().for_each(|warning| console.warn(warning));

    let numbers = args.numbers.map(|numbers| match numbers {
        Numbers::German => Notation::German,
        Numbers::English => Notation::English,
    });
    let bar = progress_bar(output.is_some());
    let progress = |done, total| {
        bar.set_length(total);
        bar.set_position(done);
    };
    let price = |out: &mut dyn Write| tariffs.price_into(points, &mut *format.sink(out), numbers, &progress);
    let priced = match output {
        Some(path) => files::write_with(path, price),
        None => price(&mut io::stdout().lock()),
    };
    bar.finish_and_clear();
    match priced {
        Ok(summary) => Ok(report(&summary, console)),
        Err(Error::Io(error)) if error.kind() == io::ErrorKind::BrokenPipe => Ok(Exit::Done),
        Err(Error::Io(error)) => {
            let name = output.map_or_else(|| "the output".into(), |path| files::name(path));
            Err(Failure(format!("cannot write {name}: {}", files::cause(&error))))
        }
        Err(error) => Err(Failure::at(&args.points, error)),
    }
}

fn format(args: &PriceArgs, output: Option<&PathBuf>) -> Outcome<PriceFormat> {
    let format = match (args.format, output.map(|path| files::extension(path)).as_deref()) {
        (Some(format), _) => format,
        (None, Some("xlsx")) => Format::Xlsx,
        (None, Some(other @ ("xls" | "ods" | "json" | "yaml" | "yml" | "pdf" | "html"))) => {
            return Err(Failure(format!("a priced list is written as .csv or .xlsx, not as .{other}")));
        }
        (None, _) => Format::Csv,
    };
    match format {
        Format::Xlsx if output.is_none() && io::stdout().is_terminal() => {
            Err(Failure("a workbook cannot be shown in a terminal: name a file with --output".into()))
        }
        Format::Xlsx => Ok(PriceFormat::Xlsx),
        Format::Csv => Ok(if args.excel { PriceFormat::GermanCsv } else { PriceFormat::Csv }),
    }
}

/// The list is read twice, so one that comes through a pipe is kept in a temporary file.
fn open(path: &Path) -> io::Result<File> {
    let mut stream: Box<dyn io::Read> = match files::is_dash(path) {
        true => Box::new(io::stdin()),
        false => match File::open(path)? {
            file if file.metadata()?.is_file() => return Ok(file),
            pipe => Box::new(pipe),
        },
    };
    let mut copy = tempfile::tempfile()?;
    io::copy(&mut stream, &mut copy)?;
    copy.rewind().map(|()| copy)
}

/// The tariffs, and a warning for each file in a folder that is of no use. The run's own
/// `points` and `output` may lie in these folders.
pub(super) fn load_tariffs(
    paths: &[PathBuf],
    [points, output]: [Option<&PathBuf>; 2],
    options: &Options,
    jobs: Option<NonZeroUsize>,
) -> Outcome<(Tariffs, Vec<String>)> {
    let is = |path: &Path, own: Option<&PathBuf>| {
        own.is_some_and(|own| files::identity(own) == files::identity(path))
    };
    let mut found = sources::find(paths)?.files;
    // Meter sizes beside amounts could pass for a table of fees, and be merged into a tariff.
    found.retain(|source| !(source.is_from_folder && (is(&source.path, points) || is_list(&source.path))));
    let (entries, failures) = sources::entries(&found, jobs, options)?;
    let mut warnings = Vec::new();
    for (path, cause) in failures {
        if paths.contains(&path) {
            return Err(Failure::at(&path, cause));
        }
        warnings.extend((!is(&path, output)).then(|| format!("{} is not used: {cause}", files::name(&path))));
    }
    for entry in &entries {
        let name = entry.name();
        if is(Path::new(&name), output) {
            return Err(Failure(format!("{name} is one of the tariffs; choose another output")));
        }
        if entry.sheet.operator.is_none() && entries.len() > 1 {
            warnings.push(format!("{name} names no operator: add one to its saved model"));
        }
    }
    if entries.is_empty() {
        let cause = warnings.first().map_or_else(String::new, |warning| format!("; {warning}"));
        return Err(Failure(format!("none of the tariffs could be read{cause}")));
    }
    Ok((Tariffs::of_entries(entries), warnings))
}

fn is_list(path: &Path) -> bool {
    let points = || Points::open(File::open(path)?);
    matches!(files::extension(path).as_str(), "csv" | "tsv" | "txt" | "xlsx")
        && points().is_ok_and(|points| points.is_plainly_a_list())
}

/// It is drawn only on a terminal, and not among the rows.
fn progress_bar(writes_file: bool) -> ProgressBar {
    if !writes_file && io::stdout().is_terminal() {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} rows, {eta} left");
    ProgressBar::new(0).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

fn report(summary: &Summary, console: &Console) -> Exit {
    summary.warnings.iter().for_each(|warning| console.warn(warning));
    if !summary.unused_columns.is_empty() {
        let columns = printable(&summary.unused_columns.join(", "));
        console.remark(&format!("Columns that pass through and do not affect the price: {columns}\n"));
    }
    console.remark(&format!("{summary}\n"));
    if summary.is_clean() { Exit::Done } else { Exit::Found }
}
