//! A line for each file, to see which need a person.

use std::fmt;

use super::checked::Checked;
use crate::catalogue::signature::Signature;
use crate::model::Severity;
use crate::output::counted;
use crate::output::table::{self, Align::Left, Align::Right};

/// How many files have each verdict.
#[derive(Debug, Default)]
pub(crate) struct Verdicts {
    counts: [usize; 4],
    signed: usize,
}

impl Verdicts {
    pub fn add(&mut self, file: &Checked) {
        self.counts[file.standing() as usize] += 1;
        self.signed += usize::from(file.signature == Signature::Valid);
    }
}

impl fmt::Display for Verdicts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([sound, doubtful, faulty, unreadable], signed) = (self.counts, self.signed);
        let all = counted(self.counts.iter().sum(), "verdict");
        writeln!(
            f,
            "{all}: {sound} ok, {doubtful} to look at, {faulty} faulty, {unreadable} unreadable; {signed} signed"
        )
    }
}

pub(crate) fn render(files: &[Checked]) -> String {
    let row = |file: &Checked| {
        let shown = |value: String| if file.error.is_some() { "-".into() } else { value };
        [
            file.standing().word().into(),
            file.path.clone(),
            file.operator.clone().unwrap_or_else(|| "-".into()),
            file.valid_from.map_or("-".into(), |date| date.to_string()),
            shown(if file.provisional { "provisional" } else { "final" }.into()),
            shown(file.count(Severity::Error).to_string()),
            shown(file.count(Severity::Warning).to_string()),
            shown(file.verification.unchecked.to_string()),
            shown(file.signature.word().into()),
        ]
    };
    let header = [
        "Verdict",
        "File",
        "Operator",
        "Valid from",
        "Status",
        "Errors",
        "Warnings",
        "Unchecked",
        "Signature",
    ];
    let rows: Vec<[String; 9]> =
        std::iter::once(header.map(String::from)).chain(files.iter().map(row)).collect();
    table::aligned([Left, Left, Left, Left, Left, Right, Right, Right, Left], &rows)
}
