//! Compares the rows that name no price.

use super::change::Changes;
use super::matching::{self, SAME_THING, folded, similarity};
use crate::model::{Sheet, UnpricedFee};

pub(super) fn compare(old: &Sheet, new: &Sheet, changes: &mut Changes) {
    for (before, after) in matching::pairs(&old.unpriced, &new.unpriced, describe, likeness) {
        let Some((index, row)) = after.or(before) else { continue };
        let [old_terms, new_terms] = [before, after].map(|side| side.map(|(_, row)| &row.terms));
        if old_terms.map(|terms| folded(terms)) != new_terms.map(|terms| folded(terms)) {
            changes.text(&format!("unpriced[{index}].terms"), &describe(row), old_terms, new_terms);
        }
    }
}

fn likeness(old: &UnpricedFee, new: &UnpricedFee) -> Option<f64> {
    let wording = similarity(old.label.as_deref().unwrap_or(""), new.label.as_deref().unwrap_or(""));
    let is_alike = (old.kind, old.class, &old.sizes) == (new.kind, new.class, &new.sizes);
    (is_alike && (wording >= SAME_THING || !new.kind.is_other())).then_some(wording)
}

fn describe(row: &UnpricedFee) -> String {
    row.as_fee().describe()
}
