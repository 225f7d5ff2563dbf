//! Whether a model's signature holds, and which findings it accepts.

use super::known;
use crate::model::{Finding, STALE_RULE, Sheet};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Signature {
    #[default]
    Unsigned,
    Valid,
    /// The tariff was edited or a source has changed since.
    Stale,
}

impl Signature {
    pub fn word(self) -> &'static str {
        match self {
            Signature::Unsigned => "unsigned",
            Signature::Valid => "signed",
            Signature::Stale => "stale",
        }
    }
}

impl Sheet {
    /// As of the last [`check`](Sheet::check). Sources count if the model was loaded from a file.
    pub(crate) fn signature(&self) -> Signature {
        match &self.review {
            None => Signature::Unsigned,
            Some(_) if self.findings.iter().any(|finding| finding.rule == STALE_RULE) => Signature::Stale,
            Some(_) => Signature::Valid,
        }
    }

    /// For each of the findings, whether a valid signature accepts it.
    pub(crate) fn acceptance(&self) -> Vec<bool> {
        let review = self.review.as_ref().filter(|_| self.signature() == Signature::Valid);
        let accepted: Vec<&Finding> = review.iter().flat_map(|review| &review.accepted).collect();
        known::matches(&self.findings, &accepted, known::IN_SAME_TARIFF).iter().map(Option::is_some).collect()
    }

    /// The findings that no valid signature accepts.
    pub(crate) fn open_findings(&self) -> impl Iterator<Item = &Finding> {
        let findings = self.findings.iter().zip(self.acceptance());
        findings.filter_map(|(finding, is_accepted)| (!is_accepted).then_some(finding))
    }
}
