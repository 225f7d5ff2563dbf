//! Finds the scanned tiers that lost a figure, or a digit of one. A check's tolerance may hide that.

use crate::input::Pages;
use crate::layout::figures::is_mostly_digits;
use crate::model::{Doubt, DoubtKind, Place, Sheet, Table, Tier};

pub(super) fn doubts(sheet: &mut Sheet, pages: &Pages) -> Vec<Doubt> {
    let mut used: Vec<Place> = Vec::new();
    sheet.visit_tariff(&mut |_, figure| used.extend(figure.place.clone()));
    let mut doubts = Vec::new();
    for (_, _, table) in sheet.tables() {
        let spare: Vec<usize> = table.tiers.iter().map(|tier| spare_numbers(tier, &used)).collect();
        let is_tidy = 2 * spare.iter().filter(|count| **count == 0).count() > spare.len();
        for (index, tier) in table.tiers.iter().enumerate() {
            let Some(place) = tier.price.place.as_ref().filter(|place| !pages.words_at(place).is_empty())
            else {
                continue;
            };
            let text = match () {
                () if has_lost_bound(table, index) => format!("the lower bound in {}", place.excerpt),
                () if is_tidy && spare[index] > 0 => format!("one that is left over in {}", place.excerpt),
                () => continue,
            };
            doubts.push(Doubt::new(DoubtKind::Figure, text, Some(place.clone())));
        }
    }
    doubts
}

/// How many numbers stand among the figures of a tier's line, and are not in the tariff.
fn spare_numbers(tier: &Tier, used: &[Place]) -> usize {
    let Some(own) = &tier.price.place else { return 0 };
    let in_line = || used.iter().filter(|place| (place.page, place.line) == (own.page, own.line));
    let start = in_line().map(|place| place.range.start).min().unwrap_or_default();
    let words =
        own.excerpt.split(' ').scan(0, |at, word| Some((std::mem::replace(at, *at + word.len() + 1), word)));
    let is_used = |at: usize, word: &str| {
        in_line().any(|place| place.range.start < at + word.len() && at < place.range.end)
    };
    words
        .filter(|&(at, word)| {
            at > start && is_mostly_digits(word) && !word.ends_with(')') && !is_used(at, word)
        })
        .count()
}

/// Whether a tier's number has swallowed its lower bound, as in `10` for `1 0`.
fn has_lost_bound(table: &Table, index: usize) -> bool {
    let is_numbered = |index: usize| last_number(&table.tiers[index]) == Some(index + 1);
    let whole =
        (0..table.tiers.len()).filter(|&other| table.tiers[other].from.is_some() && is_numbered(other));
    table.tiers[index].from.is_none() && !is_numbered(index) && 2 * whole.count() > table.tiers.len()
}

/// The number that a tier's label ends in.
fn last_number(tier: &Tier) -> Option<usize> {
    tier.label.as_deref()?.trim_end_matches('.').rsplit(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}
