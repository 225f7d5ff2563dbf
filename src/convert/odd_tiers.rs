//! Finds the scanned tiers whose number has swallowed their lower bound, as in `10` for `1 0`.

use crate::input::Pages;
use crate::model::{Doubt, DoubtKind, Sheet, Tier};

pub(super) fn doubts(sheet: &Sheet, pages: &Pages) -> Vec<Doubt> {
    let mut doubts = Vec::new();
    for (_, _, table) in sheet.tables() {
        let is_numbered = |(number, tier): (usize, &Tier)| last_number(tier) == Some(number);
        let tiers = || (1..).zip(&table.tiers);
        let whole =
            tiers().filter(|&(number, tier)| tier.from.is_some() && is_numbered((number, tier))).count();
        let odd = tiers().filter(|&(number, tier)| tier.from.is_none() && !is_numbered((number, tier)));
        let places =
            odd.filter(|_| 2 * whole > table.tiers.len()).filter_map(|(_, tier)| tier.price.place.as_ref());
        doubts.extend(places.filter(|place| !pages.words_at(place).is_empty()).map(|place| {
            Doubt::new(
                DoubtKind::Figure,
                format!("the lower bound in {}", place.excerpt),
                Some(place.clone()),
            )
        }));
    }
    doubts
}

/// The number that a tier's label ends in.
fn last_number(tier: &Tier) -> Option<usize> {
    tier.label.as_deref()?.trim_end_matches('.').rsplit(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}
