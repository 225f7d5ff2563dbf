//! The commands that work on one or two sheets, or on none.

use std::path::Path;

use clap::CommandFactory;
use rust_decimal::Decimal;

use super::args::{Cli, DiffArgs, DiffFormat, InspectArgs, ReportArgs};
use super::console::Console;
use super::{Exit, Failure, Outcome, files, sources, targets};
use crate::check::{RULES, Rule};
use crate::output::report::Subject;
use crate::output::{self, printable};
use crate::{Customer, Options, input, token};

fn load(path: &Path, options: &Options) -> Outcome<Subject> {
    let (sheet, bytes) = sources::load(path, options).map_err(|cause| Failure::at(path, cause))?;
    Ok(Subject { name: files::name(path), sheet, bytes })
}

fn load_both(old: &Path, new: &Path, options: &Options) -> Outcome<(Subject, Subject)> {
    if files::is_dash(old) && files::is_dash(new) {
        return Err(Failure("only one of the two sheets can come from standard input".into()));
    }
    Ok((load(old, options)?, load(new, options)?))
}

fn quantity(flag: &str, text: &str) -> Outcome<Decimal> {
    token::parse_quantity(text).map_err(|error| Failure(format!("{flag}: {error}")))
}

fn customer(kwh: &str, kw: Option<&str>) -> Outcome<Customer> {
    let kw = kw.map(|kw| quantity("--kw", kw)).transpose()?;
    Ok(Customer { kwh: quantity("--kwh", kwh)?, kw, ..Customer::default() })
}

pub(super) fn diff(args: &DiffArgs, console: &Console) -> Outcome {
    let customer = args.kwh.as_deref().map(|kwh| customer(kwh, args.kw.as_deref())).transpose()?;
    let (old, new) = load_both(&args.old, &args.new, &sources::options(&args.read)?)?;
    let diff = old.sheet.diff_for(&new.sheet, customer.as_ref());
    if let Some(customer) = customer.filter(|_| diff.impact.is_empty()) {
        new.sheet.quote(&customer).map_err(|error| Failure::at(&args.new, error))?;
    }
    for warning in &diff.warnings {
        console.warn(warning);
    }
    console.print(&match args.format {
        DiffFormat::Human => output::diff::human(&old.sheet, &new.sheet, &diff),
        DiffFormat::Markdown => output::diff::markdown(&old.sheet, &new.sheet, &diff),
        DiffFormat::Json => output::diff::json(&diff),
        DiffFormat::Unified => output::diff::unified((&old.name, &old.sheet), (&new.name, &new.sheet), &diff),
    })?;
    Ok(if diff.changes.is_empty() { Exit::Done } else { Exit::Found })
}

pub(super) fn report(args: &ReportArgs, console: &Console) -> Outcome {
    targets::spare_inputs(args.newer.iter().chain([&args.file]), std::slice::from_ref(&args.output))?;
    let options = sources::options(&args.read)?;
    let (older, subject) = match &args.newer {
        Some(newer) => load_both(&args.file, newer, &options).map(|(old, new)| (Some(old), new))?,
        None => (None, load(&args.file, &options)?),
    };
    let page = output::report::render(&subject, older.as_ref(), &options);
    let page = page.map_err(|error| Failure(error.to_string()))?;
    for shown in older.iter().chain([&subject]) {
        console.show_findings(&shown.name, &shown.sheet);
    }
    if files::is_dash(&args.output) {
        return console.print(&page);
    }
    files::write(&args.output, &page).map(|()| Exit::Done)
}

pub(super) fn inspect(args: &InspectArgs, console: &Console) -> Outcome {
    let options = sources::options(&args.read)?;
    let bytes = files::read(&args.file).map_err(|cause| Failure::at(&args.file, cause))?;
    let document = input::read(&bytes, &options).map_err(|error| Failure::at(&args.file, error))?;
    let mut out = String::new();
    let mut page = None;
    for row in &document.rows {
        if let Some(number) = row.page.filter(|_| row.page != page) {
            out += &format!("--- page {number} ---\n");
        } else if row.gap_above && !out.is_empty() {
            out.push('\n');
        }
        page = row.page;
        let cells: Vec<&str> = row.cells.iter().map(|cell| cell.text.as_str()).collect();
        out.extend([&printable(&cells.join(" | ")), "\n"]);
    }
    for doubt in &document.doubts {
        console.warn(&doubt.text);
    }
    console.print(&out)
}

pub(super) fn rule(name: &str) -> Outcome<&'static Rule> {
    RULES.iter().find(|rule| rule.name == name).ok_or_else(|| {
        let distance = |rule: &&Rule| strsim::levenshtein(rule.name, name);
        let nearest = RULES.iter().min_by_key(distance).filter(|rule| distance(rule) <= 3);
        Failure(match nearest {
            Some(rule) => format!("there is no rule {name:?}; did you mean {}?", rule.name),
            None => format!("there is no rule {name:?}; `sheet2yaml rules` lists them"),
        })
    })
}

pub(super) fn rules(name: Option<&str>, console: &Console) -> Outcome {
    if let Some(name) = name {
        return console.print(&format!("# {name}\n\n{}\n", rule(name)?.explanation.trim_end()));
    }
    let width = RULES.iter().map(|rule| rule.name.len()).max().unwrap_or(0);
    let line =
        |rule: &Rule| format!("{:width$}  {}\n", rule.name, rule.explanation.lines().next().unwrap_or(""));
    console.print(&RULES.iter().map(line).collect::<String>())
}

pub(super) fn completions(shell: clap_complete::Shell, console: &Console) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "sheet2yaml", &mut script);
    console.print(&String::from_utf8_lossy(&script))
}
