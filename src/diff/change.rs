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
    /// Why it looks like a misprint or a misreading rather than a decision.
    pub suspect: Option<String>,
}

impl Change {
    /// A postcode or an article number may look like a number, and is none.
    pub(crate) fn is_about_numbers(&self) -> bool {
        self.unit.is_some() || self.path.contains(".sigmoid.") || self.path.ends_with(".factor")
    }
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
pub(super) struct Changes {
    pub list: Vec<Change>,
    pub movements: Vec<Movement>,
}

/// A price that both sheets have, changed or not.
pub(super) struct Movement {
    /// Names the prices that tend to move with it, such as those of one column.
    pub peers: String,
    pub is_base: bool,
    pub old: Decimal,
    pub new: Decimal,
    /// Its index among the changes.
    pub change: Option<usize>,
}

impl Changes {
    /// Notes a change if the texts differ.
    pub fn text<T: ToString + PartialEq>(&mut self, path: &str, label: &str, old: Option<T>, new: Option<T>) {
        if old != new {
            self.list.push(change(path, label, old, new));
        }
    }

    /// Notes a change if the numbers differ when they are in the same unit.
    pub fn number(&mut self, path: &str, label: &str, old: Option<Measure>, new: Option<Measure>) {
        let (old, new, unit) = in_one_unit(old, new);
        if old != new {
            let percent = old.zip(new).and_then(|(old, new)| percent(old, new));
            self.list.push(Change { unit, percent, ..change(path, label, old, new) });
        }
    }

    /// The same for a price, which is also compared with its `peers`.
    pub fn price(
        &mut self,
        peers: &str,
        path: &str,
        label: &str,
        old: Option<Measure>,
        new: Option<Measure>,
    ) {
        if let (Some(old), Some(new), _) = in_one_unit(old, new) {
            let (is_base, change) = (path.ends_with(".base"), (old != new).then_some(self.list.len()));
            self.movements.push(Movement { peers: peers.into(), is_base, old, new, change });
        }
        self.number(path, label, old, new);
    }

    /// Marks the latest change, which removes something that a new sheet hardly ever drops.
    pub fn mark_vanished(&mut self) {
        if let Some(change) = self.list.last_mut() {
            change.suspect = Some("it has vanished".into());
        }
    }

    /// For a name or number that identifies something: printing it or leaving it out is layout.
    pub fn identifier<T: ToString + PartialEq>(
        &mut self,
        path: &str,
        label: &str,
        old: Option<T>,
        new: Option<T>,
    ) {
        if old.is_some() && new.is_some() {
            self.text(path, label, old, new);
        }
    }

    /// For a figure that merely restates others: printing it or leaving it out is layout.
    pub fn restated(&mut self, path: &str, label: &str, old: Option<Measure>, new: Option<Measure>) {
        if old.is_some() && new.is_some() {
            self.number(path, label, old, new);
        }
    }
}

fn in_one_unit(
    old: Option<Measure>,
    new: Option<Measure>,
) -> (Option<Decimal>, Option<Decimal>, Option<Unit>) {
    let unit = new.or(old).and_then(|(_, unit)| unit);
    let convert = |(value, from): Measure| from.zip(unit).map_or(value, |(from, to)| from.convert(value, to));
    (old.map(convert), new.map(convert), unit)
}

/// A list whose order means nothing, as one text. `None` if it is empty.
pub(super) fn listed(items: &[String]) -> Option<String> {
    let sorted: std::collections::BTreeSet<&str> = items.iter().map(String::as_str).collect();
    (!sorted.is_empty()).then(|| Vec::from_iter(sorted).join(", "))
}

fn change<T: ToString>(path: &str, label: &str, old: Option<T>, new: Option<T>) -> Change {
    let kind = match (&old, &new) {
        (None, _) => ChangeKind::Added,
        (_, None) => ChangeKind::Removed,
        _ => ChangeKind::Changed,
    };
    let [old, new] = [old, new].map(|value| value.as_ref().map(T::to_string));
    Change {
        path: path.into(),
        kind,
        label: label.into(),
        old,
        new,
        unit: None,
        percent: None,
        suspect: None,
    }
}

/// `None` for a rise from zero.
pub(super) fn percent(old: Decimal, new: Decimal) -> Option<Decimal> {
    let share = (new - old).checked_div(old.abs())?.checked_mul(Decimal::ONE_HUNDRED)?;
    let mut rounded = share.round_dp_with_strategy(2, RoundingStrategy::MidpointAwayFromZero);
    rounded.rescale(2);
    Some(rounded)
}
