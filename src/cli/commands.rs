//! The commands that work on one sheet, or on none.

use clap::CommandFactory;

use super::args::{Cli, InspectArgs};
use super::console::Console;
use super::outcome::{Failure, Outcome};
use super::{files, sources};
use crate::check::{RULES, Rule};
use crate::input;
use crate::output::printable;

pub(super) fn inspect(args: &InspectArgs, console: &Console) -> Outcome {
    let options = sources::options(&args.read)?;
    let bytes = files::read(&args.file).map_err(|cause| Failure::at(&args.file, cause))?;
    let document = input::read(&bytes, &options).map_err(|error| Failure::at(&args.file, error))?;
    if args.explain {
        let explanation =
            crate::extract::explain(&document, &options).map_err(|error| Failure::at(&args.file, error))?;
        return console
            .print(&explanation.lines().map(|line| format!("{}\n", printable(line))).collect::<String>());
    }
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
