//! Findings that are known and accepted. They are told by their figures, not by their positions.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{Failure, Outcome, files};
use crate::model::{Finding, Severity};

const VERSION: u32 = 1;

pub(super) struct Baseline {
    path: PathBuf,
    stored: Stored,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    baseline_version: u32,
    /// By the sheet's path from the baseline's folder, so that it works from any directory.
    #[serde(default)]
    files: BTreeMap<String, Vec<Finding>>,
}

/// What makes two findings the same. `with_message` is false to survive a reworded message.
fn signature(finding: &Finding, with_message: bool) -> [Option<String>; 4] {
    let message = (with_message || finding.found.is_none()).then(|| finding.message.clone());
    [Some(finding.rule.clone()), finding.found.clone(), finding.expected.clone(), message]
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
        Ok(Baseline { path: path.to_owned(), stored: serde_json::from_value(tree).map_err(invalid)? })
    }

    /// An empty baseline. It may replace another, but no other file: a forgotten argument would cost a sheet.
    pub fn fresh(path: &Path) -> Outcome<Baseline> {
        if path.metadata().is_ok_and(|existing| existing.len() > 0) && Baseline::read(path).is_err() {
            return Err(Failure::at(path, "it exists and is no baseline, so it is not overwritten"));
        }
        Ok(Baseline {
            path: path.to_owned(),
            stored: Stored { baseline_version: VERSION, files: BTreeMap::new() },
        })
    }

    pub fn write(&self) -> Outcome<()> {
        files::write(&self.path, &crate::output::json(&self.stored))
    }

    /// Moves a sheet's errors and warnings into the baseline.
    pub fn accept(&mut self, sheet: &Path, findings: &mut Vec<Finding>) {
        let accepted: Vec<Finding> =
            findings.extract_if(.., |finding| finding.severity > Severity::Note).collect();
        if !accepted.is_empty() {
            self.stored.files.insert(self.key(sheet), accepted);
        }
    }

    /// Removes one finding for each of the sheet's entries. Returns the rules of the entries left over.
    pub fn hide(&mut self, sheet: &Path, findings: &mut Vec<Finding>) -> Vec<String> {
        let mut entries = self.stored.files.remove(&self.key(sheet)).unwrap_or_default();
        for with_message in [true, false] {
            let mut unused: HashMap<_, Vec<Finding>> = HashMap::new();
            for entry in entries {
                unused.entry(signature(&entry, with_message)).or_default().push(entry);
            }
            findings.retain(|finding| {
                unused.get_mut(&signature(finding, with_message)).and_then(Vec::pop).is_none()
            });
            entries = unused.into_values().flatten().collect();
        }
        entries.into_iter().map(|entry| entry.rule).collect()
    }

    fn key(&self, sheet: &Path) -> String {
        let Some(name) = sheet.file_name().filter(|_| !files::is_dash(sheet)) else {
            return files::name(sheet);
        };
        // Only folders are resolved: a sheet that is a link keeps its own name.
        let folder_of = |path: &Path| files::identity(&Path::new(".").join(path).with_file_name(""));
        let (from, to) = (folder_of(&self.path), folder_of(sheet));
        let shared = from.iter().zip(&to).take_while(|(left, right)| left == right).count();
        let up = from.iter().skip(shared).map(|_| "..".as_ref());
        files::name(&up.chain(to.iter().skip(shared)).chain([name]).collect::<PathBuf>())
    }
}
