//! Sets a model beside what was read from its sources, value by value.

use std::collections::{HashMap, VecDeque};
use std::ops::Range;

use serde_json::Value;
use similar::{Algorithm, DiffTag};

use crate::digest::stated;
use crate::model::{Correction, Place, Sheet};

/// A value with its path, on one side.
type Side<'a> = (&'a str, Option<&'a Value>);

/// Each value that the model has and the reading has not, or the other way round. Unlike a diff it
/// counts everything: labels, examples, and unread parts that a person has dealt with.
pub(crate) fn between(read: &Sheet, model: &Sheet) -> Vec<Correction> {
    let mut corrections = Vec::new();
    walk(("", Some(&stated(read))), ("", Some(&stated(model))), &mut |(read_at, read), (at, value)| {
        if read != value {
            let path = if value.is_some() { at } else { read_at }.into();
            corrections.push(Correction { path, read: read.map(text), value: value.map(text) });
        }
    });
    corrections
}

/// Gives a model's figures the places that their counterparts have in the sources.
pub(crate) fn place_in_sources(model: &mut Sheet, read: &Sheet) {
    let mut counterparts = HashMap::new();
    walk(("", Some(&stated(read))), ("", Some(&stated(model))), &mut |(read_at, read), (at, value)| {
        if read.is_some() && value.is_some() {
            counterparts.insert(at.to_owned(), read_at.to_owned());
        }
    });
    // The operands of a formula share a path.
    let mut places: HashMap<String, VecDeque<Option<Place>>> = HashMap::new();
    read.clone().visit_places(&mut |path, place| places.entry(path).or_default().push_back(place.take()));
    model.visit_places(&mut |path, place| {
        *place = counterparts.get(&path).and_then(|path| places.get_mut(path)?.pop_front()?);
    });
    if let Some(review) = &mut model.review {
        review.place = None;
    }
    model.source.repairs.clone_from(&read.source.repairs);
}

/// Visits each pair of plain values, and each row of a list that has no partner.
fn walk((read_at, read): Side<'_>, (at, value): Side<'_>, visit: &mut dyn FnMut(Side<'_>, Side<'_>)) {
    let is_lone_row = (read.is_none() && at.ends_with(']')) || (value.is_none() && read_at.ends_with(']'));
    match value.or(read) {
        Some(Value::Object(_)) if !is_lone_row => {
            let keys = |side: Option<&'_ Value>| -> Vec<String> {
                side.and_then(Value::as_object).into_iter().flat_map(|it| it.keys().cloned()).collect()
            };
            let own = keys(value);
            for key in own.iter().chain(keys(read).iter().filter(|key| !own.contains(key))) {
                let [read_at, at] = [read_at, at]
                    .map(|path| if path.is_empty() { key.clone() } else { format!("{path}.{key}") });
                walk(
                    (&read_at, read.and_then(|it| it.get(key))),
                    (&at, value.and_then(|it| it.get(key))),
                    visit,
                );
            }
        }
        Some(Value::Array(items)) if items.iter().any(Value::is_object) => {
            let [old, new] =
                [read, value].map(|side| side.and_then(Value::as_array).map_or(&[][..], Vec::as_slice));
            for (left, right) in rows(old, new) {
                let [read_at, at] = [(read_at, left), (at, right)]
                    .map(|(path, index)| format!("{path}[{}]", index.unwrap_or(0)));
                walk((&read_at, left.map(|index| &old[index])), (&at, right.map(|index| &new[index])), visit);
            }
        }
        _ => visit((read_at, read), (at, value)),
    }
}

/// The indices of the rows that belong together, so that one added row does not change all after it.
fn rows(old: &[Value], new: &[Value]) -> Vec<(Option<usize>, Option<usize>)> {
    let [old_texts, new_texts] =
        [old, new].map(|rows| rows.iter().map(Value::to_string).collect::<Vec<String>>());
    let mut pairs = Vec::new();
    for change in similar::capture_diff_slices(Algorithm::Myers, &old_texts, &new_texts) {
        match change.as_tag_tuple() {
            (DiffTag::Equal, left, right) => pairs.extend(left.map(Some).zip(right.map(Some))),
            (_, left, right) => pairs.extend(edited_rows((old, left), (new, right))),
        }
    }
    pairs
}

/// An edited row keeps at least half of its values.
fn edited_rows(
    (old, left): (&[Value], Range<usize>),
    (new, right): (&[Value], Range<usize>),
) -> Vec<(Option<usize>, Option<usize>)> {
    /// How far down the list a row's partner is looked for.
    const REACH: usize = 50;
    let mut unpaired: Vec<usize> = left.collect();
    let mut pairs = Vec::new();
    for index in right {
        let fields = || new[index].as_object().into_iter().flatten();
        let kept = |row: usize| fields().filter(|(key, value)| old[row].get(*key) == Some(value)).count();
        let best = (0..unpaired.len().min(REACH)).rev().max_by_key(|position| kept(unpaired[*position]));
        let is_only_one = unpaired.len() == 1 && old.len() == new.len();
        let partner =
            best.filter(|position| is_only_one || 2 * kept(unpaired[*position]) >= fields().count());
        pairs.push((partner.map(|position| unpaired.remove(position)), Some(index)));
    }
    pairs.extend(unpaired.into_iter().map(|index| (Some(index), None)));
    pairs
}

/// A value on one line, as a person would write it.
fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => format!("[{}]", items.iter().map(text).collect::<Vec<String>>().join(", ")),
        Value::Object(entries) => {
            let entries: Vec<String> =
                entries.iter().map(|(key, value)| format!("{key}: {}", text(value))).collect();
            format!("{{ {} }}", entries.join(", "))
        }
        _ => value.to_string(),
    }
}
