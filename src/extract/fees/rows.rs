//! What a row's label says, with a merged cell at its left or a group line above it.

use super::conditions::{Conditions, What};
use super::entry::Entry;
use super::is_meter_fee;
use crate::document::Text;
use crate::model::{Class, Reading};
use crate::transcript::Extent;

pub(super) fn conditions(text: &Text, entries: &[Entry]) -> Vec<Conditions> {
    let (entries, are_joined) = join_stubs(text, entries);
    let start = |entry: &Entry| text.extent(*entry.label.first()?);
    let stub = entries
        .iter()
        .flat_map(|entry| [start(entry), entry.group.first().and_then(|first| text.extent(*first))]);
    let stub: Option<Extent> = stub.flatten().reduce(|a, b| if a.left <= b.left { a } else { b });
    let is_indented = |entry: &Entry| {
        let is_first_in_line = entry.label.first().is_some_and(|first| text.tokens[*first].cell == 0);
        is_first_in_line && start(entry).zip(stub).is_some_and(|(start, stub)| start.left >= stub.right - 0.5)
    };
    // A merged cell's text stands in its first row, or in the middle of its rows.
    let is_centred = entries.first().is_some_and(|first| is_indented(first) && first.group.is_empty());
    let mut shared: Vec<Vec<usize>> = vec![Vec::new(); entries.len()];
    let (mut current, mut waiting, mut reach): (Vec<usize>, usize, usize) = (Vec::new(), 0, 0);
    for (row, entry) in entries.iter().enumerate() {
        if are_joined[row] {
            shared[row].clone_from(&current);
            reach += 1;
            continue;
        }
        let opens_group = !entry.group.is_empty() && (row == 0 || entries[row - 1].group != entry.group);
        if opens_group || !is_indented(entry) {
            current = if opens_group {
                entry.group.clone()
            } else {
                entry.label[..stub_length(text, entry)].to_vec()
            };
            shared[row - waiting..row].fill(current.clone());
            (reach, waiting) = (row + waiting + usize::from(!opens_group), 0);
        }
        if is_centred && row >= reach {
            waiting += 1;
        } else if is_centred || is_indented(entry) {
            shared[row].clone_from(&current);
        }
    }
    let row = |(entry, shared): (&Entry, Vec<usize>)| {
        let mut own = Conditions::of(text, &entry.label);
        let is_other_thing = matches!(own.what, Some(What::Fee(kind)) if !is_meter_fee(kind));
        // The edge of a merged cell may be one row off, and only RLM meters are read daily.
        if is_centred && own.reading > Some(Reading::Monthly) && Conditions::of(text, &shared).class.is_some()
        {
            own.class = own.class.or(Some(Class::Rlm));
        }
        let own =
            if shared.is_empty() || is_other_thing { own } else { own.or(&Conditions::of(text, &shared)) };
        if is_other_thing || is_centred || entry.group.is_empty() {
            own
        } else {
            own.or(&Conditions::of(text, &entry.group))
        }
    };
    entries.iter().zip(shared).map(row).collect()
}

/// How many of a label's tokens are in the first column, if the label has further cells.
fn stub_length(text: &Text, entry: &Entry) -> usize {
    let cell = |at: &usize| text.tokens[*at].cell;
    entry.label.iter().position(|at| Some(cell(at)) != entry.label.first().map(cell)).unwrap_or(0)
}

/// Moves the rest of a merged cell's wrapped text up to its start. Tells which rows gave theirs away.
fn join_stubs(text: &Text, entries: &[Entry]) -> (Vec<Entry>, Vec<bool>) {
    let (mut entries, mut are_joined) = (entries.to_vec(), vec![false; entries.len()]);
    for row in (1..entries.len()).rev() {
        let (above, own) = (stub_length(text, &entries[row - 1]), stub_length(text, &entries[row]));
        if own > 0 && above > 0 && text.tokens[entries[row - 1].label[above - 1]].dangles() {
            let rest: Vec<usize> = entries[row].label.drain(..own).collect();
            entries[row - 1].label.splice(above..above, rest);
            are_joined[row] = true;
        }
    }
    (entries, are_joined)
}
