//! Meter fees that differ in nothing but size, so that a meter must belong to just one of them.

use std::collections::HashMap;

use rust_decimal::Decimal;

use crate::model::{Fee, Figure, MeterSizes, Place, Sheet};

/// A position among the sizes: just below (-1), at (0) or just above (1) a number.
pub(super) type Edge = (Decimal, i8);

#[derive(Clone, Copy)]
pub(super) struct Rival<'a> {
    pub fee: &'a Fee,
    pub sizes: &'a MeterSizes,
    pub start: Edge,
    pub end: Edge,
}

impl Rival<'_> {
    pub fn has_same_sizes(&self, other: &Rival<'_>) -> bool {
        (self.start, self.end) == (other.start, other.end)
    }

    /// The sizes as a German sheet prints them.
    pub fn name(&self) -> String {
        self.sizes.to_string().replace('.', ",")
    }

    pub fn place(&self) -> Option<&Place> {
        self.sizes.bounds().chain([&self.fee.price]).find_map(|figure| figure.place.as_ref())
    }
}

/// Groups of rivals in the sheet's order, each sorted by size.
pub(super) fn groups(sheet: &Sheet) -> Vec<Vec<Rival<'_>>> {
    let mut groups: Vec<Vec<Rival<'_>>> = Vec::new();
    let mut indices = HashMap::new();
    for fee in sheet.fees() {
        let Some(sizes) = &fee.sizes else { continue };
        let conditions = (&fee.variant, fee.class, fee.meter_type, fee.reading, fee.surcharge);
        let conditions = (conditions, fee.pressure, &fee.conditions, &fee.includes);
        let index = *indices.entry((fee.kind, fee.unit, conditions, meaning(fee))).or_insert(groups.len());
        groups.resize_with(groups.len().max(index + 1), Vec::new);
        let edge = |bound: &Option<Figure>, side: i8| bound.as_ref().map(|size| (size.value, side));
        let start = edge(&sizes.from, 0).or(edge(&sizes.above, 1)).unwrap_or((Decimal::MIN, 0));
        let end = edge(&sizes.up_to, 0).or(edge(&sizes.below, -1)).unwrap_or((Decimal::MAX, 0));
        groups[index].push(Rival { fee, sizes, start, end });
    }
    groups.iter_mut().for_each(|group| group.sort_by_key(|rival| (rival.start, rival.end)));
    groups
}

/// A label's words without those that spell a range of sizes.
fn meaning(fee: &Fee) -> Vec<String> {
    const RANGE_WORDS: [&str; 9] = ["g", "von", "bis", "ab", "und", "über", "größer", "kleiner", "als"];
    let label = fee.label.as_deref().unwrap_or_default().to_lowercase();
    let words = label.split(|c: char| !c.is_alphabetic());
    words.filter(|word| !word.is_empty() && !RANGE_WORDS.contains(word)).map(str::to_owned).collect()
}
