//! One file's result.

use crate::catalogue::entry::Entry;
use crate::catalogue::signature::Signature;
use crate::model::{Date, Finding, Severity, Verification};

/// What checking one file gave.
#[derive(Debug, Default)]
pub(crate) struct Checked {
    pub path: String,
    /// Why the file could not be read.
    pub error: Option<String>,
    /// Without those that a signature accepts.
    pub findings: Vec<Finding>,
    /// How many findings it accepts.
    pub accepted: usize,
    pub verification: Verification,
    pub operator: Option<String>,
    pub valid_from: Option<Date>,
    pub provisional: bool,
    pub signature: Signature,
}

impl Checked {
    pub fn of(entry: &Entry) -> Checked {
        let sheet = &entry.sheet;
        let findings: Vec<Finding> = sheet.open_findings().cloned().collect();
        Checked {
            path: entry.name(),
            error: None,
            accepted: sheet.findings.len() - findings.len(),
            findings,
            verification: sheet.verification,
            operator: sheet.operator.clone(),
            valid_from: sheet.valid_from,
            provisional: sheet.provisional,
            signature: sheet.signature(),
        }
    }

    pub fn unreadable(path: String, cause: String) -> Checked {
        Checked { path, error: Some(cause), ..Checked::default() }
    }

    /// Adds a finding that needs more than this file, in the order of severity.
    pub fn add(&mut self, finding: Option<Finding>) {
        self.findings.extend(finding);
        self.findings.sort_by_key(|finding| std::cmp::Reverse(finding.severity));
    }

    pub(super) fn count(&self, severity: Severity) -> usize {
        self.findings.iter().filter(|finding| finding.severity == severity).count()
    }

    pub(super) fn standing(&self) -> Standing {
        let worst = self.findings.iter().map(|finding| finding.severity).max();
        if self.error.is_some() { Standing::Unreadable } else { Standing::of(worst) }
    }
}

/// The worst that is open in a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Standing {
    Sound,
    NeedsLook,
    Faulty,
    Unreadable,
}

impl Standing {
    pub fn of(worst: Option<Severity>) -> Standing {
        match worst {
            Some(Severity::Error) => Standing::Faulty,
            Some(Severity::Warning) => Standing::NeedsLook,
            _ => Standing::Sound,
        }
    }

    pub fn word(self) -> &'static str {
        match self {
            Standing::Sound => "ok",
            Standing::NeedsLook => "look",
            Standing::Faulty => "faulty",
            Standing::Unreadable => "unreadable",
        }
    }
}
