//! Two sheets to what changed between them, and what that costs. It compares meaning, not text.

mod change;
mod fees;
mod impact;
mod levies;
mod matching;
mod monthly;
mod outliers;
mod tables;
mod unpriced;

use self::change::Changes;
pub use self::change::{Change, ChangeKind};
pub use self::impact::Impact;
pub(crate) use self::impact::{TYPICAL, typical_charges};
pub(crate) use self::matching::{SAME_NAME, folded, similarity};
pub(crate) use self::monthly::describe as describe_monthly;

use crate::Customer;
use crate::catalogue::operator::is_same_operator;
use crate::model::{Severity, Sheet, Table, Unit};

/// How a newer sheet differs from an older one.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Diff {
    /// The network charge of typical customers, before and after.
    pub impact: Vec<Impact>,
    /// Empty if both sheets mean the same.
    pub changes: Vec<Change>,
    /// Reasons to distrust the comparison, each in one sentence.
    pub warnings: Vec<String>,
}

impl Sheet {
    /// Compares this sheet with a newer one.
    ///
    /// Tiers are matched by range, fees by meaning and labels by similarity. Trailing zeros,
    /// spelling, order, examples and findings make no difference.
    ///
    /// ```
    /// let read = |path| sheet2yaml::read(&std::fs::read(path)?, &Default::default());
    /// let diff = read("samples/rinteln-2015.txt")?.diff(&read("samples/rinteln-2025.txt")?);
    ///
    /// let house = diff.impact.iter().find(|impact| impact.kwh == 15_000.into()).unwrap();
    /// assert_eq!(house.percent.unwrap().to_string(), "70.90");
    /// assert!(diff.changes.iter().any(|change| change.path == "slp.tiers[2].price"));
    /// # Ok::<(), sheet2yaml::Error>(())
    /// ```
    pub fn diff(&self, newer: &Sheet) -> Diff {
        self.diff_for(newer, None)
    }

    /// The same, with the impact on one customer in place of the typical ones.
    pub(crate) fn diff_for(&self, newer: &Sheet, customer: Option<&Customer>) -> Diff {
        let variants = matching::pairs(
            &self.variants,
            &newer.variants,
            |it| it.name.clone(),
            |old, new| {
                Some(matching::similarity(&old.name, &new.name)).filter(|score| *score >= matching::SAME_NAME)
            },
        );
        let mut changes = Changes::default();
        heading(self, newer, &mut changes);
        tables::compare(self, newer, &variants, &mut changes);
        fees::compare(self, newer, &variants, &mut changes);
        unpriced::compare(self, newer, &mut changes);
        monthly::compare(self, newer, &mut changes);
        levies::compare(self, newer, &mut changes);
        outliers::mark(newer, &mut changes);
        let mut warnings = warnings(self, newer);
        let impact = impact::of(self, newer, &variants, customer, &mut warnings);
        Diff { impact, changes: changes.list, warnings }
    }
}

/// How two versions of one table differ. `label` names the table.
pub(crate) fn table_changes(label: String, old: &Table, new: &Table) -> Vec<Change> {
    let mut changes = Changes::default();
    tables::compare_one(label, old, new, &mut changes);
    changes.list
}

/// The levy rates, special charges and monthly prices that both sheets have, at different prices.
pub(crate) fn repriced_rates(old: &Sheet, new: &Sheet) -> Vec<Change> {
    let mut changes = Changes::default();
    monthly::compare(old, new, &mut changes);
    levies::compare(old, new, &mut changes);
    let is_price = |path: &str| [".price", ".base", ".factor"].iter().any(|key| path.ends_with(key));
    changes.list.retain(|change| change.kind == ChangeKind::Changed && is_price(&change.path));
    changes.list
}

fn operators_differ(old: &Sheet, new: &Sheet) -> bool {
    match (&old.operator, &new.operator) {
        (Some(old), Some(new)) => !is_same_operator(old, new),
        (old, new) => old != new,
    }
}

fn heading(old: &Sheet, new: &Sheet, changes: &mut Changes) {
    if operators_differ(old, new) {
        changes.text("operator", "operator", old.operator.as_ref(), new.operator.as_ref());
    }
    changes.identifier(
        "operator_code",
        "operator code",
        old.operator_code.as_ref(),
        new.operator_code.as_ref(),
    );
    changes.identifier("published_on", "published on", old.published_on, new.published_on);
    changes.text("valid_from", "valid from", old.valid_from, new.valid_from);
    changes.text("valid_to", "valid to", old.valid_to, new.valid_to);
    let status = if new.provisional { "provisional (was final)" } else { "provisional (now final)" };
    changes.text("provisional", status, Some(old.provisional), Some(new.provisional));
    changes.text(
        "upstream_included",
        "upstream networks included",
        old.upstream_included,
        new.upstream_included,
    );
    let percent = |value| (value, Some(Unit::Percent));
    changes.number("vat_percent", "VAT", Some(percent(old.vat_rate())), Some(percent(new.vat_rate())));
    let discount = |sheet: &Sheet| sheet.municipal_discount_percent.as_ref().map(|rate| percent(rate.value));
    changes.number("municipal_discount_percent", "municipal discount", discount(old), discount(new));
}

fn warnings(old: &Sheet, new: &Sheet) -> Vec<String> {
    let mut warnings = Vec::new();
    if let (Some(before), Some(after), true) = (&old.operator, &new.operator, operators_differ(old, new)) {
        warnings.push(format!("the operators differ: {before} and {after}"));
    }
    if old.valid_from.zip(new.valid_from).is_some_and(|(before, after)| before > after) {
        warnings.push("the new sheet is valid from an earlier day than the old one".into());
    }
    if old.upstream_included.zip(new.upstream_included).is_some_and(|(before, after)| before != after) {
        warnings.push("only one of the sheets includes upstream networks in its prices".into());
    }
    for (side, sheet) in [("old", old), ("new", new)] {
        let faults = || sheet.open_findings().filter(|finding| finding.severity > Severity::Note);
        if faults().any(|finding| finding.severity == Severity::Error) {
            warnings.push(format!("the {side} sheet has errors; `sheet2yaml check` shows them"));
        }
        if faults().any(|finding| finding.rule.starts_with("unread")) {
            warnings.push(format!("the {side} sheet has unread parts, so changes may be missing or wrong"));
        }
    }
    warnings
}
