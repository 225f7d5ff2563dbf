//! Puts a result into its file, or compares it with what is there. A signed model is left alone.

use std::fmt;
use std::path::Path;

use similar::TextDiff;

use super::args::ConvertArgs;
use super::console::Console;
use super::outcome::Outcome;
use super::{files, sources};
use crate::Options;
use crate::catalogue::entry::{Entry, File};
use crate::catalogue::signature::Signature;
use crate::output::{counted, printable_line};
use crate::saved;

/// The signed model in a file, or why it cannot be read. `None` for any other file.
pub(super) fn signed_model(path: &Path) -> Option<Result<Entry, String>> {
    let loaded = files::is_signed(path).then(|| sources::entry(path, &Options::default()))?;
    Some(loaded).filter(|loaded| !loaded.as_ref().is_ok_and(|entry| entry.sheet.review.is_none()))
}

/// Counts what became of the outputs.
pub(super) struct Delivery<'a> {
    console: &'a Console,
    only_compares: bool,
    is_batch: bool,
    new: usize,
    changed: usize,
    unchanged: usize,
    signed: usize,
    outdated_signed: usize,
}

impl<'a> Delivery<'a> {
    pub fn new(args: &ConvertArgs, is_batch: bool, console: &'a Console) -> Delivery<'a> {
        let only_compares = args.check;
        Delivery {
            console,
            only_compares,
            is_batch,
            new: 0,
            changed: 0,
            unchanged: 0,
            signed: 0,
            outdated_signed: 0,
        }
    }

    /// Whether `--check` has found an output that is missing or out of date.
    pub fn has_failed(&self) -> bool {
        self.only_compares && self.new + self.changed + self.outdated_signed > 0
    }

    pub fn deliver(&mut self, target: &Path, content: &[u8]) -> Outcome<()> {
        let name = files::name(target);
        let existing = target.is_file().then(|| files::read(target).ok()).flatten();
        let [old, new] = [existing.as_deref().unwrap_or_default(), content].map(|bytes| {
            // Git may have changed the line ends.
            str::from_utf8(bytes).ok().map(|text| text.replace("\r\n", "\n"))
        });
        let is_same =
            existing.as_deref() == Some(content) || (existing.is_some() && old.is_some() && old == new);
        if !self.only_compares && existing.as_deref() != Some(content) {
            files::overwrite(target, content)?;
        }
        match (&existing, is_same) {
            (_, true) => self.unchanged += 1,
            (None, _) => {
                self.new += 1;
                self.say_if_comparing(&format!("{name} is missing\n"))?;
            }
            (Some(_), _) if self.only_compares => {
                self.changed += 1;
                let patch = old.zip(new).map(|(old, new)| patch(&name, &old, &new));
                self.say_if_comparing(&format!("{name} is out of date\n{}", patch.unwrap_or_default()))?;
            }
            (Some(_), _) => {
                self.changed += 1;
                if self.is_batch && saved::text_of(content).is_some() {
                    self.console.note(&format!(
                        "{name} was different and is replaced; `sheet2yaml sign` protects a corrected model"
                    ));
                }
            }
        }
        Ok(())
    }

    /// Says that a signed model stays, and whether it still speaks for the `inputs`, which read as `fresh`.
    pub fn leave(&mut self, signed: &Entry, inputs: &[File], fresh: Option<&Entry>) -> Outcome<()> {
        let (name, Some(review)) = (signed.name(), &signed.sheet.review) else { return Ok(()) };
        // An input may be the signed model itself, on its way into another folder or format.
        let is_copy = fresh.and_then(|fresh| fresh.sheet.review.as_ref()).is_some_and(|other| {
            (&other.tariff_digest, &other.by, other.on) == (&review.tariff_digest, &review.by, review.on)
        });
        let unsigned = inputs.iter().filter(|file| !is_copy && !review.covers(&file.sha256));
        let unsigned: Vec<&str> = unsigned.map(|file| file.name.as_str()).collect();
        let problem = match signed.sheet.signature() {
            _ if !unsigned.is_empty() => format!("its source {} has changed or is new", unsigned.join(", ")),
            Signature::Stale => "its signature no longer holds".into(),
            _ => {
                self.signed += 1;
                if !self.only_compares {
                    self.console.note(&format!(
                        "{name} is signed by {} and left alone; --force replaces it",
                        review.by
                    ));
                }
                return Ok(());
            }
        };
        self.outdated_signed += 1;
        if !self.only_compares {
            self.console.warn(&format!(
                "{name} is signed and left alone, but {problem}; sign it again, or replace it with --force"
            ));
            return Ok(());
        }
        let tariff = |entry: &Entry| {
            crate::Sheet { review: None, findings: Vec::new(), ..entry.sheet.clone() }.to_yaml()
        };
        let patch = fresh.map(|fresh| patch(&name, &tariff(signed), &tariff(fresh)));
        self.say_if_comparing(&format!("{name} is out of date: {problem}\n{}", patch.unwrap_or_default()))
    }

    fn say_if_comparing(&self, text: &str) -> Outcome<()> {
        if self.only_compares {
            self.console.print(&text.lines().map(|line| printable_line(line) + "\n").collect::<String>())?;
        }
        Ok(())
    }
}

fn patch(name: &str, old: &str, new: &str) -> String {
    TextDiff::from_lines(old, new).unified_diff().header(name, &format!("{name} (as read now)")).to_string()
}

impl fmt::Display for Delivery<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = match self.only_compares {
            true => ["missing", "out of date", "up to date", "signed", "signed but out of date"],
            false => ["new", "replaced", "unchanged", "signed and left alone", "signed but out of date"],
        };
        let counts = [self.new, self.changed, self.unchanged, self.signed, self.outdated_signed];
        let parts = counts.iter().zip(words).filter(|(count, _)| **count > 0);
        let parts: Vec<String> = parts.map(|(count, words)| format!("{count} {words}")).collect();
        match counts.iter().sum() {
            0 => Ok(()),
            all => writeln!(f, "{}: {}", counted(all, "output"), parts.join(", ")),
        }
    }
}
