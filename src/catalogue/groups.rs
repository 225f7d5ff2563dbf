//! Tells which files are parts of one sheet: those of one operator, first day and status.

use std::collections::HashMap;

use super::entry::Entry;
use super::operator::{OperatorName, is_same_operator};
use crate::model::{Doubt, DoubtKind, Sheet};

/// In the order of each group's first file.
pub(crate) fn parts_of_sheets(entries: Vec<Entry>) -> Vec<Vec<Entry>> {
    let is_labelled = |entry: &Entry| entry.sheet.operator.is_some() && entry.sheet.valid_from.is_some();
    let (labelled, loose): (Vec<Entry>, Vec<Entry>) = entries.into_iter().partition(is_labelled);
    let period = |entry: &Entry| (entry.sheet.valid_from, entry.sheet.provisional);
    let mut groups = by_operator(labelled, |entry| &entry.sheet, period);
    let mut homeless = Vec::new();
    for mut entry in loose {
        let Some(home) = home(&entry, &groups) else {
            homeless.push(entry);
            continue;
        };
        let name = entry.files.first().map_or("", |file| file.short_name());
        let text =
            format!("{name} names no operator or no first day, and was merged with the only sheet that fits");
        entry.sheet.unread.push(Doubt::new(DoubtKind::Ambiguous, text, None));
        groups[home].push(entry);
    }
    groups.extend(by_operator(homeless, |entry| &entry.sheet, period));
    groups
}

/// The items of each operator that share a `key`. One that names no operator stays alone.
pub(super) fn by_operator<T, K: Eq + std::hash::Hash>(
    items: Vec<T>,
    sheet: impl Fn(&T) -> &Sheet,
    key: impl Fn(&T) -> K,
) -> Vec<Vec<T>> {
    let mut groups: Vec<Vec<T>> = Vec::new();
    let mut known: HashMap<(String, K), Vec<(OperatorName, usize)>> = HashMap::new();
    for item in items {
        let Some(name) = sheet(&item).operator.as_deref().map(OperatorName::of) else {
            groups.push(vec![item]);
            continue;
        };
        let namesakes = known.entry((name.key(), key(&item))).or_default();
        match namesakes.iter_mut().find(|(other, _)| other.is_same(&name)) {
            Some((other, index)) => {
                groups[*index].push(item);
                if name.has_legal_form() {
                    *other = name;
                }
            }
            None => {
                namesakes.push((name, groups.len()));
                groups.push(vec![item]);
            }
        }
    }
    groups
}

/// The only group that a file without an operator or a date can belong to. One in its own folder goes first.
fn home(entry: &Entry, groups: &[Vec<Entry>]) -> Option<usize> {
    let fitting: Vec<usize> = (0..groups.len()).filter(|index| fits(&entry.sheet, &groups[*index])).collect();
    let folder = entry.files.first()?.folder();
    let is_near = |index: &usize| {
        groups[*index].iter().flat_map(|part| &part.files).any(|file| file.folder() == folder)
    };
    let near: Vec<usize> = fitting.iter().copied().filter(is_near).collect();
    match (&near[..], &fitting[..]) {
        ([only], _) | ([], [only]) => Some(*only),
        _ => None,
    }
}

fn fits(loose: &Sheet, group: &[Entry]) -> bool {
    let Some(Entry { sheet, .. }) = group.first() else { return false };
    let names = loose.operator.as_deref().zip(sheet.operator.as_deref());
    let is_of_period = match loose.valid_from {
        Some(_) => (loose.valid_from, loose.provisional) == (sheet.valid_from, sheet.provisional),
        None => sheet.provisional || !loose.provisional,
    };
    is_of_period
        && names.is_none_or(|(one, other)| is_same_operator(one, other))
        && !group.iter().any(|part| share_a_table(loose, &part.sheet))
}

pub(crate) fn share_a_table(one: &Sheet, other: &Sheet) -> bool {
    crate::model::Slot::ALL
        .into_iter()
        .any(|slot| [one, other].iter().all(|it| it.tables().any(|table| table.1 == slot)))
}
