//! Compares two catalogues, operator by operator.

use std::cmp::Reverse;
use std::collections::HashMap;

use rayon::prelude::*;
use rust_decimal::{Decimal, RoundingStrategy};

use super::entry::Entry;
use super::groups::{self, share_a_table};
use super::merge::merge;
use super::operator::OperatorName;
use crate::model::Sheet;
use crate::{Customer, Diff};

pub(crate) struct Comparison {
    /// The largest rise first.
    pub operators: Vec<Pair>,
    pub only_old: Vec<Entry>,
    pub only_new: Vec<Entry>,
}

/// One operator's sheets of two years.
pub(crate) struct Pair {
    pub old: Entry,
    pub new: Entry,
    pub diff: Diff,
    /// The mean of the customers' percentages.
    pub percent: Option<Decimal>,
}

impl Pair {
    pub fn new(old: Entry, new: Entry, customer: Option<&Customer>) -> Pair {
        let diff = old.sheet.diff_for(&new.sheet, customer);
        let percents: Vec<Decimal> = diff.impact.iter().filter_map(|impact| impact.percent).collect();
        let sum = percents.iter().fold(Decimal::ZERO, |sum, percent| sum.saturating_add(*percent));
        let percent = sum.checked_div(percents.len().into()).map(|mean| {
            let mut rounded = mean.round_dp_with_strategy(2, RoundingStrategy::MidpointAwayFromZero);
            rounded.rescale(2);
            rounded
        });
        Pair { old, new, diff, percent }
    }
}

/// An operator's sheet that counts, and the names of those that were passed over for it.
struct Latest {
    entry: Entry,
    passed_over: Vec<String>,
}

/// What tells a sheet's operator, if the sheet has it.
type Key<'a> = &'a dyn Fn(&Sheet) -> Option<String>;

pub(crate) fn compare(old: Vec<Entry>, new: Vec<Entry>, customer: Option<&Customer>) -> Comparison {
    let [mut old, mut new] =
        [old, new].map(|entries| latest(entries).into_iter().map(Some).collect::<Vec<_>>());
    // The name; then the code number of a renamed operator; then the name of one with a new legal form.
    let name = |sheet: &Sheet| sheet.operator.as_deref().map(OperatorName::of);
    let keys: [Key<'_>; 3] =
        [&|sheet| Some(name(sheet)?.full_key()), &|sheet| sheet.operator_code.clone(), &|sheet| {
            Some(name(sheet)?.key())
        }];
    let pairs: Vec<[Latest; 2]> =
        keys.into_iter().flat_map(|key| take_pairs(&mut old, &mut new, key)).collect();
    let pairs = pairs.into_par_iter().map(|[old, new]| {
        let mut pair = Pair::new(old.entry, new.entry, customer);
        for name in old.passed_over.iter().chain(&new.passed_over) {
            pair.diff
                .warnings
                .push(format!("{name} was passed over for a later or final sheet in its folder"));
        }
        pair
    });
    let mut operators: Vec<Pair> = pairs.collect();
    operators.sort_by_cached_key(|pair| (Reverse(pair.percent), pair.new.owner().to_lowercase()));
    let [only_old, only_new] = [old, new].map(|rest| {
        let mut entries: Vec<Entry> = rest.into_iter().flatten().map(|latest| latest.entry).collect();
        entries.sort_by_cached_key(|entry| entry.owner().to_lowercase());
        entries
    });
    Comparison { operators, only_old, only_new }
}

/// Takes out the sheets that alone have one `key` on either side.
fn take_pairs(old: &mut [Option<Latest>], new: &mut [Option<Latest>], key: Key<'_>) -> Vec<[Latest; 2]> {
    let mut by_key: HashMap<String, [Vec<usize>; 2]> = HashMap::new();
    for (side, sheets) in [&*old, &*new].into_iter().enumerate() {
        for (index, latest) in sheets.iter().enumerate() {
            if let Some(key) = latest.as_ref().and_then(|latest| key(&latest.entry.sheet)) {
                by_key.entry(key).or_default()[side].push(index);
            }
        }
    }
    let pairs = by_key.into_values().filter_map(|[left, right]| match (&left[..], &right[..]) {
        ([left], [right]) => Some([old[*left].take()?, new[*right].take()?]),
        _ => None,
    });
    pairs.collect()
}

fn latest(entries: Vec<Entry>) -> Vec<Latest> {
    let sheets: Vec<Entry> = groups::parts_of_sheets(entries).into_par_iter().map(merge).collect();
    groups::by_operator(sheets, |entry| &entry.sheet, |_| ()).into_par_iter().filter_map(latest_of).collect()
}

/// The latest of one operator's sheets, final before provisional, and one with tables before one without.
/// Meter fees may be final while the network charges are provisional, so other parts of that day join it.
fn latest_of(mut sheets: Vec<Entry>) -> Option<Latest> {
    sheets.sort_by_key(|Entry { sheet, .. }| {
        (sheet.tables().next().is_none(), Reverse(sheet.valid_from), sheet.provisional)
    });
    let mut sheets = sheets.into_iter();
    let mut entry = sheets.next()?;
    let mut passed_over = Vec::new();
    for other in sheets {
        let (own, more) = (&entry.sheet, &other.sheet);
        let both_have = |is_empty: fn(&Sheet) -> bool| !is_empty(own) && !is_empty(more);
        let overlaps = share_a_table(own, more)
            || both_have(|sheet| sheet.meters.is_empty())
            || both_have(|sheet| sheet.concession_levy.is_empty());
        if own.valid_from == more.valid_from && !overlaps {
            entry = merge(vec![entry, other]);
        } else {
            passed_over.push(other.name());
        }
    }
    Some(Latest { entry, passed_over })
}
