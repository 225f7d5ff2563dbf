//! Findings that are known and accepted.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::files;
use super::outcome::{Failure, Outcome};
use crate::catalogue::known::{self, IN_ANY_TARIFF};
use crate::model::{Finding, Severity};

const VERSION: u32 = 1;

pub(super) struct Baseline {
    path: PathBuf,
    stored: Stored,
    /// What the baseline that this one replaces has, for its reasons.
    earlier: BTreeMap<String, Vec<Entry>>,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    baseline_version: u32,
    /// By the sheet's path from the baseline's folder, so that it works from any directory.
    #[serde(default)]
    files: BTreeMap<String, Vec<Entry>>,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    #[serde(flatten)]
    finding: Finding,
    /// Why a user accepts it. We only keep it, so it may be anything.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    reason: Option<serde_json::Value>,
}

/// For each finding, the index of its entry.
fn matches(findings: &[Finding], entries: &[Entry]) -> Vec<Option<usize>> {
    let records: Vec<&Finding> = entries.iter().map(|entry| &entry.finding).collect();
    known::matches(findings, &records, IN_ANY_TARIFF)
}

impl Baseline {
    pub fn read(path: &Path) -> Outcome<Baseline> {
        let bytes = files::read(path).map_err(|cause| Failure::at(path, cause))?;
        let invalid = |error| Failure::at(path, format!("this is no baseline: {error}"));
        let tree: serde_json::Value = serde_json::from_slice(&bytes).map_err(invalid)?;
        if let Some(version) = tree.get("baseline_version").filter(|version| **version != VERSION) {
            let problem = format!("baseline_version is {version}, and this release reads version {VERSION}");
            return Err(Failure::at(path, problem));
        }
        let stored = serde_json::from_value(tree).map_err(invalid)?;
        Ok(Baseline { path: path.to_owned(), stored, earlier: BTreeMap::new() })
    }

    /// An empty baseline. It may replace another, but no other file: a forgotten argument would cost a sheet.
    pub fn fresh(path: &Path) -> Outcome<Baseline> {
        let earlier = match path.metadata().is_ok_and(|existing| existing.len() > 0) {
            true => Baseline::read(path).map(|earlier| earlier.stored.files),
            false => Ok(BTreeMap::new()),
        };
        let refusal = |_| Failure::at(path, "it exists and is no baseline, so it is not overwritten");
        let stored = Stored { baseline_version: VERSION, files: BTreeMap::new() };
        Ok(Baseline { path: path.to_owned(), stored, earlier: earlier.map_err(refusal)? })
    }

    pub fn write(&self) -> Outcome<()> {
        files::write(&self.path, crate::output::json(&self.stored))
    }

    /// Moves a sheet's errors and warnings into the baseline. Each keeps the reason that it had.
    pub fn accept(&mut self, sheet: &Path, findings: &mut Vec<Finding>) {
        let accepted: Vec<Finding> =
            findings.extract_if(.., |finding| finding.severity > Severity::Note).collect();
        let key = self.key(sheet);
        let mut earlier = self.earlier.remove(&key).unwrap_or_default();
        let reasons = matches(&accepted, &earlier).into_iter().map(|index| earlier[index?].reason.take());
        let entries: Vec<Entry> =
            accepted.into_iter().zip(reasons).map(|(finding, reason)| Entry { finding, reason }).collect();
        if !entries.is_empty() {
            self.stored.files.insert(key, entries);
        }
    }

    /// Keeps the entries of a sheet that could not be read this time, so that their reasons are not lost.
    pub fn keep(&mut self, sheet: &Path) {
        let key = self.key(sheet);
        self.stored.files.extend(self.earlier.remove_entry(&key));
    }

    /// Removes one finding for each of the sheet's entries. Returns the rules of the entries left over.
    pub fn hide(&mut self, sheet: &Path, findings: &mut Vec<Finding>) -> Vec<String> {
        let entries = self.stored.files.remove(&self.key(sheet)).unwrap_or_default();
        let matched = matches(findings, &entries);
        let mut partners = matched.iter();
        findings.retain(|_| partners.next().is_none_or(Option::is_none));
        let used: HashSet<usize> = matched.into_iter().flatten().collect();
        let unused = entries.into_iter().enumerate().filter(|(index, _)| !used.contains(index));
        unused.map(|(_, entry)| entry.finding.rule).collect()
    }

    fn key(&self, sheet: &Path) -> String {
        files::relative(sheet, &self.path)
    }
}
