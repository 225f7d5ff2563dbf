//! Finds the scanned calculations that a speck or a misread sign broke. Their operands would go unchecked.

use crate::input::Pages;
use crate::layout::figures::is_number;
use crate::model::{Doubt, DoubtKind, Place, Sheet};

pub(super) fn doubts(sheet: &Sheet, pages: &Pages) -> Vec<Doubt> {
    let bare = sheet.examples.iter().flat_map(|example| &example.steps).filter(|step| step.formula.is_none());
    let results = bare.filter_map(|step| step.result.place.as_ref());
    let broken = results.filter(|place| follows_calculation(place) && !pages.words_at(place).is_empty());
    broken
        .map(|place| Doubt::new(DoubtKind::Example, place.excerpt.to_string(), Some(place.clone())))
        .collect()
}

fn follows_calculation(result: &Place) -> bool {
    let before = result.excerpt.get(..result.range.start).unwrap_or_default().trim_end_matches([' ', '|']);
    let Some(side) = before.strip_suffix('=').and_then(|sides| sides.rsplit('=').next()) else {
        return false;
    };
    let has_sign = side.contains(['+', '*', '%']) || side.contains(" x");
    has_sign && side.split(' ').filter(|word| is_number(word)).count() > 1
}
