//! The native half of the Python package. It hands over text, and `sheet2yaml/` makes Python's types of it.

use std::ffi::OsString;
use std::path::PathBuf;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use sheet2yaml::cli::binding::{self, List, Rows, Value};
use sheet2yaml::{Customer, Decimal, Error, Notation, OcrMode, Options, PriceFormat, Quote};

/// A cell's kind (`text`, `number` or `date`) and its text.
type Cell = (String, String);
/// The operator, the first day, when to use OCR, and grammars as YAML.
type ReadOptions = (Option<String>, Option<String>, String, Vec<String>);
/// The page, the line and the column of a finding.
type Position = (Option<u32>, u32, usize);

/// The class of that name in `sheet2yaml._errors`, or the fitting `OSError`.
fn exception(error: Error) -> PyErr {
    let class = match error {
        Error::Io(cause) => return cause.into(),
        Error::Unreadable(_) => "UnreadableError",
        Error::Limit(_) => "LimitError",
        Error::NotASheet(_) => "NotASheetError",
        Error::Invalid(_) => "InvalidError",
        Error::Ocr(_) => "OcrError",
        Error::Unpriced(_) => "UnpricedError",
        _ => "Error",
    };
    Python::attach(|py| {
        let made = py
            .import("sheet2yaml._errors")
            .and_then(|errors| errors.call_method1(class, (error.to_string(),)));
        made.map_or_else(|failure| failure, PyErr::from_value)
    })
}

fn value((kind, text): Cell) -> Value {
    let typed = match kind.as_str() {
        "number" => text.parse::<Decimal>().ok().map(|number| Value::Number(number.round_dp(10))),
        "date" => text.parse().ok().map(Value::Date),
        _ => None,
    };
    typed.unwrap_or(Value::Text(text))
}

fn cells(rows: Rows) -> Vec<Vec<(&'static str, String)>> {
    let cell = |value: Value| match value {
        Value::Text(text) => ("text", text),
        Value::Number(number) => ("number", number.to_string()),
        Value::Date(date) => ("date", date.to_string()),
    };
    rows.into_iter().map(|row| row.into_iter().map(cell).collect()).collect()
}

fn one_of<T: Copy>(argument: &str, given: &str, choices: &[(&str, T)]) -> PyResult<T> {
    let found = choices.iter().find(|(name, _)| *name == given).map(|(_, choice)| *choice);
    found.ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|(name, _)| *name).collect();
        PyValueError::new_err(format!("{argument} is {given:?}, and none of {}", names.join(", ")))
    })
}

fn options((operator, valid_from, ocr, grammars): ReadOptions) -> PyResult<Options> {
    let mut options = Options::default();
    options.operator = operator;
    options.valid_from = valid_from.map(|day| day.parse()).transpose().map_err(exception)?;
    options.ocr = one_of(
        "ocr",
        &ocr,
        &[("auto", OcrMode::Auto), ("always", OcrMode::Always), ("never", OcrMode::Never)],
    )?;
    grammars.iter().try_for_each(|yaml| options.add_grammar(yaml)).map_err(exception)?;
    Ok(options)
}

fn quote_json(
    given: Vec<(String, Cell)>,
    price: impl Fn(&Customer) -> Result<Quote, Error>,
) -> PyResult<String> {
    let customer = binding::customer(given.into_iter().map(|(name, cell)| (name, value(cell))).collect());
    customer.and_then(|customer| Ok(binding::quote_json(&customer, &price(&customer)?))).map_err(exception)
}

#[pyclass(frozen, module = "sheet2yaml._native")]
struct Sheet(sheet2yaml::Sheet);

#[pymethods]
impl Sheet {
    #[staticmethod]
    fn of_file(py: Python<'_>, path: PathBuf, given: ReadOptions) -> PyResult<Sheet> {
        let options = options(given)?;
        py.detach(|| binding::read(&path, &options)).map(Sheet).map_err(exception)
    }

    #[staticmethod]
    fn of_bytes(py: Python<'_>, bytes: &[u8], given: ReadOptions) -> PyResult<Sheet> {
        let options = options(given)?;
        py.detach(|| sheet2yaml::read(bytes, &options)).map(Sheet).map_err(exception)
    }

    fn to_yaml(&self) -> String {
        self.0.to_yaml()
    }

    fn to_json(&self) -> String {
        self.0.to_json()
    }

    fn positions(&self) -> Vec<Option<Position>> {
        let places = self.0.findings.iter().map(|finding| finding.place.as_ref());
        places.map(|place| place.map(|place| (place.page, place.line, place.column()))).collect()
    }

    fn rows(&self, file: &str) -> Vec<Vec<(&'static str, String)>> {
        cells(binding::price_rows(&self.0, file))
    }

    fn quote(&self, customer: Vec<(String, Cell)>) -> PyResult<String> {
        quote_json(customer, |customer| self.0.quote(customer))
    }

    fn diff(&self, py: Python<'_>, newer: &Sheet) -> String {
        py.detach(|| binding::diff_json(&self.0.diff(&newer.0)))
    }
}

#[pyclass(frozen, module = "sheet2yaml._native")]
struct Tariffs {
    tariffs: sheet2yaml::Tariffs,
    #[pyo3(get)]
    warnings: Vec<String>,
}

#[derive(FromPyObject)]
enum Points {
    Rows(Vec<Vec<Cell>>),
    File(PathBuf),
}

/// The rows, the summary's counts, its sums, its unused columns and its warnings.
type Priced = (Vec<Vec<(&'static str, String)>>, [usize; 6], [String; 3], Vec<String>, Vec<String>);

#[pymethods]
impl Tariffs {
    #[staticmethod]
    fn of_paths(py: Python<'_>, paths: Vec<PathBuf>, given: ReadOptions) -> PyResult<Tariffs> {
        let options = options(given)?;
        let (tariffs, warnings) = py.detach(|| binding::tariffs(&paths, &options)).map_err(exception)?;
        Ok(Tariffs { tariffs, warnings })
    }

    #[staticmethod]
    fn of_sheets(py: Python<'_>, sheets: Vec<(String, Py<Sheet>)>) -> Tariffs {
        let sheets: Vec<_> = sheets.into_iter().map(|(name, sheet)| (name, sheet.get().0.clone())).collect();
        Tariffs { tariffs: py.detach(|| sheet2yaml::Tariffs::new(sheets)), warnings: Vec::new() }
    }

    fn quote(&self, operator: &str, customer: Vec<(String, Cell)>) -> PyResult<String> {
        quote_json(customer, |customer| self.tariffs.quote(operator, customer))
    }

    fn price(
        &self,
        py: Python<'_>,
        points: Points,
        output: Option<(PathBuf, String)>,
        numbers: Option<&str>,
    ) -> PyResult<Priced> {
        let formats =
            [("csv", PriceFormat::Csv), ("excel", PriceFormat::GermanCsv), ("xlsx", PriceFormat::Xlsx)];
        let output =
            output.map(|(path, format)| one_of("format", &format, &formats).map(|format| (path, format)));
        let notations = [("german", Notation::German), ("english", Notation::English)];
        let (output, numbers) =
            (output.transpose()?, numbers.map(|name| one_of("numbers", name, &notations)).transpose()?);
        let list = match points {
            Points::Rows(rows) => {
                List::Rows(rows.into_iter().map(|row| row.into_iter().map(value).collect()).collect())
            }
            Points::File(path) => List::File(path),
        };
        let (rows, it) =
            py.detach(|| binding::price(&self.tariffs, list, output, numbers)).map_err(exception)?;
        let counts = [it.priced, it.warned, it.failed, it.agreeing, it.overbilled_rows, it.underbilled_rows];
        let sums = [it.net, it.overbilled, it.underbilled].map(|sum| sum.to_string());
        Ok((cells(rows), counts, sums, it.unused_columns, it.warnings))
    }
}

#[pyfunction]
fn run(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| binding::run(arguments))
}

#[pyfunction]
fn schema() -> String {
    binding::schema_json()
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Sheet>()?;
    module.add_class::<Tariffs>()?;
    module.add_function(wrap_pyfunction!(run, module)?)?;
    module.add_function(wrap_pyfunction!(schema, module)?)
}
