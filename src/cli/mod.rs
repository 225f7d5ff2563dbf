//! The command line: arguments, files and exit codes. It is no part of the library's API.

mod args;
mod baseline;
mod batch;
pub mod binding;
mod check;
mod commands;
mod compare;
mod console;
mod convert;
mod delivery;
mod destination;
mod files;
mod merging;
mod outcome;
mod paths;
mod price;
mod quote;
mod read_args;
mod report;
mod sign;
mod sources;
mod targets;

use std::process::ExitCode;

use clap::Parser;

use self::args::{Cli, Command};
use self::console::Console;
use self::outcome::{Failure, Outcome};

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    ExitCode::from(status(std::env::args_os().collect()))
}

fn status(arguments: Vec<std::ffi::OsString>) -> u8 {
    let cli = Cli::parse_from(arguments);
    let console = Console::new(cli.color);
    // A panic is caught where it happens and reported as that file's failure, in one line.
    std::panic::set_hook(Box::new(|_| {}));
    crate::scratch::clean_up_on_interrupt();
    let outcome = batch::contained(|| run(cli, &console)).map_err(Failure).flatten();
    crate::scratch::end_if_interrupted();
    outcome.unwrap_or_else(|failure| console.fail(&failure)) as u8
}

fn run(cli: Cli, console: &Console) -> Outcome {
    match cli.command {
        None => convert::run(&cli.convert, console),
        Some(Command::Check(args)) => check::run(&args, console),
        Some(Command::Quote(args)) => quote::run(&args, console),
        Some(Command::Price(args)) => price::run(&args, console),
        Some(Command::Diff(args)) => compare::run(&args, console),
        Some(Command::Report(args)) => report::run(&args, console),
        Some(Command::Sign(args)) => sign::run(&args, console),
        Some(Command::Inspect(args)) => commands::inspect(&args, console),
        Some(Command::Rules { rule }) => commands::rules(rule.as_deref(), console),
        Some(Command::Schema) => console.print(&crate::output::schema::render()),
        Some(Command::Completions { shell }) => commands::completions(shell, console),
    }
}
