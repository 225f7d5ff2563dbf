//! One difference, and the list that collects them.

use rust_decimal::{Decimal, RoundingStrategy};
use serde::Serialize;

use crate::model::Unit;

/// One value that differs.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Change {
    /// Where it stands in the new model, or in the old one if it was removed: `slp.tiers[2].price`.
    pub path: String,
    /// What happened to it.
    pub kind: ChangeKind,
    /// What it is, in words.
    pub label: String,
    /// A plain decimal, or text where it is no number.
    pub old: Option<String>,
    /// Likewise.
    pub new: Option<String>,
    /// The unit of both. An old value in another unit is converted.
    pub unit: Option<Unit>,
    /// By how much a number rose, to two decimals.
    pub percent: Option<Decimal>,
}

/// What happened to a value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum ChangeKind {
    /// Both sheets have it.
    Changed,
    /// Only the new sheet has it.
    Added,
    /// Only the old sheet has it.
    Removed,
}

/// A number with its unit, if it has one.
pub(super) type Measure = (Decimal, Option<Unit>);

#[derive(Default)]
pub(super) struct Changes(pub Vec<Change>);

impl Changes {
    /// Notes a change if the texts differ.
    pub fn text<T: ToString + PartialEq>(&mut self, path: &str, label: &str, old: Option<T>, new: Option<T>) {
        if old != new {
            self.0.push(change(path, label, old, new));
        }
    }

    /// Notes a change if the numbers differ when they are in the same unit.
    pub fn number(&mut self, path: &str, label: &str, old: Option<Measure>, new: Option<Measure>) {
        let unit = new.or(old).and_then(|(_, unit)| unit);
        let convert =
            |(value, from): Measure| from.zip(unit).map_or(value, |(from, to)| from.convert(value, to));
        let (old, new) = (old.map(convert), new.map(convert));
        if old != new {
            let percent = old.zip(new).and_then(|(old, new)| percent(old, new));
            self.0.push(Change { unit, percent, ..change(path, label, old, new) });
        }
    }

    /// For a figure that merely restates others: printing it or leaving it out is layout.
    pub fn restated(&mut self, path: &str, label: &str, old: Option<Measure>, new: Option<Measure>) {
        if old.is_some() && new.is_some() {
            self.number(path, label, old, new);
        }
    }
}

fn change<T: ToString>(path: &str, label: &str, old: Option<T>, new: Option<T>) -> Change {
    let kind = match (&old, &new) {
        (None, _) => ChangeKind::Added,
        (_, None) => ChangeKind::Removed,
        _ => ChangeKind::Changed,
    };
    let [old, new] = [old, new].map(|value| value.as_ref().map(T::to_string));
    Change { path: path.into(), kind, label: label.into(), old, new, unit: None, percent: None }
}

/// `None` for a rise from zero.
pub(super) fn percent(old: Decimal, new: Decimal) -> Option<Decimal> {
    let share = (new - old).checked_div(old.abs())?.checked_mul(Decimal::ONE_HUNDRED)?;
    let mut rounded = share.round_dp_with_strategy(2, RoundingStrategy::MidpointAwayFromZero);
    rounded.rescale(2);
    Some(rounded)
}
