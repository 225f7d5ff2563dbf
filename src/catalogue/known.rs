//! Recognises findings that were recorded earlier. They are told by their figures, not by their positions.

use std::collections::HashMap;

use crate::model::Finding;

/// What two findings of one rule must share to be the same.
type Traits = fn(&Finding) -> [Option<&str>; 3];

/// For a sheet that may have changed. The second test survives a reworded message.
pub(crate) const IN_ANY_TARIFF: &[Traits] = &[everything, figures_or_message];
/// Where the tariff is known to be the same, whatever else differs is a later release's wording.
pub(crate) const IN_SAME_TARIFF: &[Traits] = &[everything, figures_or_message, figure_found];

fn everything(finding: &Finding) -> [Option<&str>; 3] {
    [finding.found.as_deref(), finding.expected.as_deref(), Some(&finding.message)]
}

fn figures_or_message(finding: &Finding) -> [Option<&str>; 3] {
    let [found, expected, message] = everything(finding);
    [found, expected, message.filter(|_| found.is_none())]
}

fn figure_found(finding: &Finding) -> [Option<&str>; 3] {
    [finding.found.as_deref(), None, None]
}

/// For each finding, the index of the record that stands for it. A record stands for one finding at most.
pub(crate) fn matches(findings: &[Finding], records: &[&Finding], tests: &[Traits]) -> Vec<Option<usize>> {
    let mut matched = vec![None; findings.len()];
    let mut is_used = vec![false; records.len()];
    for traits in tests {
        let mut unused: HashMap<_, Vec<usize>> = HashMap::new();
        for (index, record) in records.iter().enumerate().rev().filter(|(index, _)| !is_used[*index]) {
            unused.entry((&record.rule, traits(record))).or_default().push(index);
        }
        for (finding, partner) in findings.iter().zip(&mut matched).filter(|(_, partner)| partner.is_none()) {
            *partner = unused.get_mut(&(&finding.rule, traits(finding))).and_then(Vec::pop);
            if let Some(index) = *partner {
                is_used[index] = true;
            }
        }
    }
    matched
}
