//! Standard output and standard error.

use std::cell::Cell;
use std::io::{self, IsTerminal, Write};

use annotate_snippets::Level;
use clap::ColorChoice;

use super::files;
use super::outcome::{Exit, Failure, Outcome};
use crate::model::Sheet;
use crate::output::diagnostic;

pub(super) struct Console {
    pub colours_stdout: bool,
    pub colours_stderr: bool,
    is_closed: Cell<bool>,
}

impl Console {
    pub fn new(choice: ColorChoice) -> Console {
        let is_wanted = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            && std::env::var_os("TERM").is_none_or(|terminal| terminal != "dumb");
        let colours = |is_terminal: bool| match choice {
            ColorChoice::Auto => is_terminal && is_wanted,
            ColorChoice::Always => true,
            ColorChoice::Never => false,
        };
        Console {
            colours_stdout: colours(io::stdout().is_terminal()),
            colours_stderr: colours(io::stderr().is_terminal()),
            is_closed: Cell::new(false),
        }
    }

    /// Writes a result. A reader that has seen enough, like `head`, is no failure.
    pub fn print(&self, text: &str) -> Outcome {
        let mut stdout = io::stdout().lock();
        match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => self.is_closed.set(true),
            Err(error) => return Err(Failure(format!("cannot write the output: {}", files::cause(&error)))),
            Ok(()) => {}
        }
        Ok(Exit::Done)
    }

    /// Whether nobody reads standard output any more.
    pub fn is_closed(&self) -> bool {
        self.is_closed.get()
    }

    /// Writes to standard error. If that fails, there is nowhere left to say so.
    pub fn remark(&self, text: &str) {
        let _ = io::stderr().write_all(text.as_bytes());
    }

    pub fn show_findings(&self, name: &str, sheet: &Sheet) {
        for finding in sheet.open_findings() {
            self.remark(&diagnostic::finding(name, finding, self.colours_stderr));
        }
    }

    pub fn warn(&self, message: &str) {
        self.remark(&diagnostic::line(Level::WARNING, message, self.colours_stderr));
    }

    pub fn note(&self, message: &str) {
        self.remark(&diagnostic::line(Level::NOTE, message, self.colours_stderr));
    }

    pub fn fail(&self, failure: &Failure) -> Exit {
        self.remark(&diagnostic::line(Level::ERROR, &failure.0, self.colours_stderr));
        Exit::Unusable
    }
}
