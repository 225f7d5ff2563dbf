//! What the Python package needs beyond the library's API. The two are released together, so nothing
//! here is promised to stay.

use std::ffi::OsString;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use super::{files, price, sources};
pub use crate::input::Value;
use crate::limits::FILE_SIZE;
use crate::output::{self, csv};
use crate::portfolio::{self, Points};
use crate::{Customer, Diff, Error, Notation, Options, PriceFormat, Quote, Result, Sheet, Summary, Tariffs};

/// A header and the rows below it.
pub type Rows = Vec<Vec<Value>>;

/// A list of delivery points.
pub enum List {
    /// A CSV or XLSX file.
    File(PathBuf),
    /// Its cells.
    Rows(Rows),
}

/// Runs a command, and gives its exit status. The first argument is the program's name.
pub fn run(arguments: Vec<OsString>) -> u8 {
    super::status(arguments)
}

/// Reads a file as the commands do: a signed model is compared with its sources.
pub fn read(path: &Path, options: &Options) -> Result<Sheet> {
    FILE_SIZE.check(usize::try_from(path.metadata()?.len()).unwrap_or(usize::MAX))?;
    let bytes = std::fs::read(path)?;
    match crate::read(&bytes, options)? {
        signed if signed.review.is_some() => sources::parse(path, &bytes, options).map_err(Error::Invalid),
        sheet => Ok(sheet),
    }
}

/// The tariffs in files and folders, and a warning for each file that is of no use.
pub fn tariffs(paths: &[PathBuf], options: &Options) -> Result<(Tariffs, Vec<String>)> {
    price::load_tariffs(paths, [None, None], options, None).map_err(|failure| Error::Unreadable(failure.0))
}

/// A customer from `quote`'s options by name.
pub fn customer(options: Vec<(String, Value)>) -> Result<Customer> {
    portfolio::customer(options)
}

/// As `quote --format json` prints it, without the sheet's own keys.
pub fn quote_json(customer: &Customer, quote: &Quote) -> String {
    output::quote::json(&Sheet::default(), customer, quote)
}

/// As `diff --format json` prints it.
pub fn diff_json(diff: &Diff) -> String {
    output::json(&output::diff::tree(diff))
}

/// The model's JSON Schema.
pub fn schema_json() -> String {
    output::schema::render()
}

/// A row for each price, as in the CSV export.
pub fn price_rows(sheet: &Sheet, file: &str) -> Rows {
    csv::values(sheet, file)
}

/// Prices a list. The rows go to the file if there is one, and else into the result.
pub fn price(
    tariffs: &Tariffs,
    list: List,
    output: Option<(PathBuf, PriceFormat)>,
    numbers: Option<Notation>,
) -> Result<(Rows, Summary)> {
    let points = match list {
        List::File(path)
            if output.as_ref().is_some_and(|(to, _)| files::identity(to) == files::identity(&path)) =>
        {
            return Err(io::Error::other("the output would overwrite the list; choose another").into());
        }
        List::File(path) => Points::open(File::open(path)?)?,
        List::Rows(rows) => Points::of_rows(rows)?,
    };
    let mut rows = Rows::new();
    let summary = match output {
        Some((path, format)) => files::write_with(&path, |file| {
            tariffs.price_into(points, &mut *format.sink(file), numbers, &|_, _| {})
        }),
        None => tariffs.price_into(points, &mut rows, numbers, &|_, _| {}),
    }?;
    Ok((rows, summary))
}
