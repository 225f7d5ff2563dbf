//! Notices when two files of a run give different prices for one operator, first day and status.

use std::collections::HashMap;

use super::contradictions;
use super::entry::Entry;
use super::operator::OperatorName;
use crate::model::{Date, FILE_CONFLICT_RULE, Finding, Review, Severity, Sheet};

/// The files seen so far.
#[derive(Default)]
pub(crate) struct Rivals(HashMap<(String, Date, bool), Vec<Tariff>>);

/// The files that state the same. It is kept as JSON, which takes a tenth of a model's memory.
struct Tariff {
    operator: OperatorName,
    json: String,
    files: Vec<Seen>,
}

struct Seen {
    name: String,
    sha256: String,
    review: Option<Review>,
}

impl Seen {
    fn is_signed_from(&self, other: &Seen) -> bool {
        self.review.as_ref().is_some_and(|review| review.names(&other.sha256))
    }
}

impl Rivals {
    /// Remembers a file. Returns a warning if it contradicts an earlier one.
    pub fn add(&mut self, Entry { files, sheet }: &Entry) -> Option<Finding> {
        let (operator, file) = (OperatorName::of(sheet.operator.as_deref()?), files.first()?);
        let tariffs = self.0.entry((operator.key(), sheet.valid_from?, sheet.provisional)).or_default();
        let seen =
            Seen { name: file.name.clone(), sha256: file.sha256.clone(), review: sheet.review.clone() };
        let json = serde_json::to_string(sheet).ok()?;
        let mut others =
            tariffs.iter().filter(|other| other.json != json && other.operator.is_same(&operator));
        let finding = others.find_map(|other| {
            let rival =
                other.files.iter().find(|it| !it.is_signed_from(&seen) && !seen.is_signed_from(it))?;
            conflict(&serde_json::from_str(&other.json).ok()?, &rival.name, sheet)
        });
        match tariffs.iter_mut().find(|other| other.json == json) {
            Some(same) => same.files.push(seen),
            None => tariffs.push(Tariff { operator, json, files: vec![seen] }),
        }
        finding
    }
}

fn conflict(earlier: &Sheet, name: &str, sheet: &Sheet) -> Option<Finding> {
    let first = contradictions::between(earlier, sheet).into_iter().next()?;
    let words = first.words(name, "this file");
    Some(Finding {
        rule: FILE_CONFLICT_RULE.into(),
        severity: Severity::Warning,
        message: format!("another file gives other prices for this operator, first day and status: {words}"),
        found: Some(first.second),
        expected: None,
        place: first.place,
    })
}
