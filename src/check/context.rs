//! What a rule can say: findings, and verdicts on single figures.

use std::fmt::Display;

use rust_decimal::Decimal;

use crate::model::{Figure, Finding, Place, Severity, Status, Verdict};

/// Collects what the rules find. Figures are told apart by their `id`; one without is ignored.
pub(crate) struct Context {
    /// The name of the running rule, which its findings get.
    pub(super) rule: &'static str,
    pub(super) findings: Vec<Finding>,
    /// For each example that was judged: its index, verdict and recomputed total.
    pub(super) outcomes: Vec<(usize, Verdict, Option<Decimal>)>,
    evidence: Vec<Evidence>,
}

#[derive(Clone, Default)]
struct Evidence {
    confirmed_by: Vec<&'static str>,
    contradicted: bool,
}

impl Context {
    /// For figures with ids from 1 to `figures`.
    pub(super) fn new(figures: usize) -> Context {
        let evidence = vec![Evidence::default(); figures];
        Context { rule: "", findings: Vec::new(), outcomes: Vec::new(), evidence }
    }

    /// Forgets everything but the confirmations.
    pub(super) fn retract_findings(&mut self) {
        self.findings.clear();
        self.evidence.iter_mut().for_each(|evidence| evidence.contradicted = false);
    }

    /// Adds a finding. Its details are set on the result.
    pub fn report(&mut self, severity: Severity, message: impl Into<String>) -> Report<'_> {
        let (rule, message) = (self.rule.to_owned(), message.into());
        let index = self.findings.len();
        self.findings.push(Finding { rule, severity, message, found: None, expected: None, place: None });
        Report(&mut self.findings[index])
    }

    /// Adds a finding that names a figure as wrong: it is contradicted, and gives `found` and the place.
    pub fn blame(&mut self, figure: &Figure, severity: Severity, message: impl Into<String>) -> Report<'_> {
        self.contradict(figure);
        self.report(severity, message).found(figure).at(figure.place.as_ref())
    }

    /// An independent figure agrees with this one.
    pub fn confirm(&mut self, figure: &Figure) {
        let rule = self.rule;
        if let Some(evidence) = self.evidence_mut(figure).filter(|known| !known.confirmed_by.contains(&rule))
        {
            evidence.confirmed_by.push(rule);
        }
    }

    /// The figure is wrong, or one of the suspects. This outweighs any confirmation.
    pub fn contradict(&mut self, figure: &Figure) {
        if let Some(evidence) = self.evidence_mut(figure) {
            evidence.contradicted = true;
        }
    }

    /// Sets the verdict and the recomputed total of the example at `index`.
    pub fn conclude(&mut self, index: usize, verdict: Verdict, recomputed_total: Option<Decimal>) {
        self.outcomes.push((index, verdict, recomputed_total));
    }

    /// What the rules have made of a figure so far.
    pub fn status(&self, figure: &Figure) -> Status {
        match self.evidence(figure) {
            Some(evidence) if evidence.contradicted => Status::Contradicted,
            Some(evidence) if !evidence.confirmed_by.is_empty() => Status::Confirmed,
            _ => Status::Unchecked,
        }
    }

    /// A finding names the figure already, so what follows from it needs no second one.
    pub fn is_contradicted(&self, figure: &Figure) -> bool {
        self.status(figure) == Status::Contradicted
    }

    /// A rule other than the running one confirms the figure, so it is an unlikely culprit.
    pub fn is_vouched_for(&self, figure: &Figure) -> bool {
        self.evidence(figure).is_some_and(|known| known.confirmed_by.iter().any(|rule| *rule != self.rule))
    }

    fn evidence(&self, figure: &Figure) -> Option<&Evidence> {
        self.evidence.get(figure.id.checked_sub(1)?)
    }

    fn evidence_mut(&mut self, figure: &Figure) -> Option<&mut Evidence> {
        self.evidence.get_mut(figure.id.checked_sub(1)?)
    }
}

/// A finding that has been added, and takes details.
pub(crate) struct Report<'a>(&'a mut Finding);

impl Report<'_> {
    /// What the sheet has: a plain decimal, or the printed text.
    pub fn found(self, found: impl Display) -> Self {
        self.0.found = Some(found.to_string());
        self
    }

    /// What would fit.
    pub fn expected(self, expected: impl Display) -> Self {
        self.0.expected = Some(expected.to_string());
        self
    }

    /// Where it stands, unless an earlier call has said so.
    pub fn at(self, place: Option<&Place>) -> Self {
        self.0.place = self.0.place.take().or_else(|| place.cloned());
        self
    }
}
