//! The results of `check`, in the formats that people and CI systems read.

mod checked;
pub(crate) mod github;
pub(crate) mod junit;
pub(crate) mod overview;
pub(crate) mod sarif;

use std::fmt;

use annotate_snippets::Level;
use serde::Serialize;
use serde_json::{Value, json};

pub(crate) use self::checked::{Checked, Standing};
use self::overview::Verdicts;
use super::provenance::Position;
use super::{counted, diagnostic};
use crate::model::{Finding, Severity, Verification};

/// The totals of a run.
#[derive(Debug, Default, Serialize)]
pub(crate) struct Summary {
    pub files: usize,
    pub unreadable: usize,
    /// Files in the given folders that are of no kind that we read.
    pub skipped: usize,
    pub errors: usize,
    pub warnings: usize,
    pub notes: usize,
    /// Findings that `--ignore` hides.
    pub ignored: usize,
    /// Findings that the baseline hides.
    pub baselined: usize,
    /// Findings that a signature accepts.
    pub accepted: usize,
    pub verification: Verification,
    #[serde(skip)]
    pub verdicts: Verdicts,
}

impl Summary {
    pub fn add(&mut self, file: &Checked) {
        self.files += 1;
        self.accepted += file.accepted;
        self.verdicts.add(file);
        self.unreadable += usize::from(file.error.is_some());
        self.errors += file.count(Severity::Error);
        self.warnings += file.count(Severity::Warning);
        self.notes += file.count(Severity::Note);
        self.verification.confirmed += file.verification.confirmed;
        self.verification.contradicted += file.verification.contradicted;
        self.verification.unchecked += file.verification.unchecked;
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts = [(self.errors, "error"), (self.warnings, "warning"), (self.notes, "note")];
        let counts = counts.map(|(count, noun)| counted(count, noun)).join(", ");
        write!(f, "{}: {counts}", counted(self.files, "file"))?;
        let remarks = [
            (self.unreadable, format!("{} could not be read", counted(self.unreadable, "file"))),
            (self.ignored, format!("{} ignored", counted(self.ignored, "finding"))),
            (self.baselined, format!("{} in the baseline", counted(self.baselined, "finding"))),
            (self.accepted, format!("{} accepted by a signature", counted(self.accepted, "finding"))),
            (self.skipped, format!("{} skipped", counted(self.skipped, "other file"))),
        ];
        for (_, remark) in remarks.iter().filter(|(count, _)| *count > 0) {
            write!(f, "; {remark}")?;
        }
        writeln!(f, "\n{}", proved(self.verification))
    }
}

/// `120 figures: 80 confirmed, 2 contradicted, 38 unchecked`.
fn proved(verification: Verification) -> String {
    let Verification { confirmed, contradicted, unchecked } = verification;
    let all = counted(confirmed + contradicted + unchecked, "figure");
    format!("{all}: {confirmed} confirmed, {contradicted} contradicted, {unchecked} unchecked")
}

/// The message, led by the page where a line number would mean nothing to the reader.
fn located_message(finding: &Finding) -> String {
    match finding.place.as_ref().filter(|place| place.page.is_some()) {
        Some(place) => format!("{}: {}", super::position(place), finding.message),
        None => finding.message.clone(),
    }
}

pub(crate) fn human(file: &Checked, colour: bool) -> String {
    let failure = file
        .error
        .iter()
        .map(|error| diagnostic::line(Level::ERROR, &format!("{}: {error}", file.path), colour));
    failure
        .chain(file.findings.iter().map(|finding| diagnostic::finding(&file.path, finding, colour)))
        .collect()
}

/// `not_read` names the files that may hold sheets, and are of a kind that we cannot read.
pub(crate) fn json(files: &[Checked], not_read: &[String], summary: &Summary) -> String {
    let finding = |finding: &Finding| {
        let mut entry = json!(finding);
        entry["place"] = json!(finding.place.as_ref().map(Position::from));
        entry
    };
    let file = |file: &Checked| {
        let findings: Value = file.findings.iter().map(finding).collect();
        match &file.error {
            Some(error) => json!({ "path": file.path, "findings": findings, "error": error }),
            None => json!({
                "path": file.path,
                "findings": findings,
                "verification": file.verification,
                "verdict": file.standing().word(),
                "operator": file.operator,
                "valid_from": file.valid_from,
                "provisional": file.provisional,
                "signature": file.signature.word(),
            }),
        }
    };
    super::json(
        &json!({ "files": files.iter().map(file).collect::<Value>(), "not_read": not_read, "summary": summary }),
    )
}
