//! No arithmetic confirms a scanned fee or its words, so one that is unlike the others is in doubt.

use std::collections::HashSet;

use rust_decimal::Decimal;

use crate::input::Pages;
use crate::model::{Doubt, DoubtKind, Fee, FeeFamily, MeterSizes, Place, Sheet, Status, Unit, key_of};
use crate::token::{Vocabulary, concepts_in};

/// Two labels that share this much of their letters may be one.
const SAME_LABEL: f64 = 0.7;

pub(super) fn doubts(sheet: &Sheet, pages: &Pages, vocabulary: &Vocabulary) -> Vec<Doubt> {
    let fees: Vec<&Fee> = sheet.fees().collect();
    let illegible = pages.illegible_words();
    let is_scanned = |place: &&Place| !pages.words_at(place).is_empty();
    let mut doubts = Vec::new();
    for fee in &fees {
        let Some(place) = fee.price.place.as_ref().filter(is_scanned) else { continue };
        let near = |lines: u32| {
            let is_near =
                move |other: &Place| other.page == place.page && other.line.abs_diff(place.line) <= lines;
            fees.iter().copied().filter(move |other| other.price.place.as_ref().is_some_and(is_near))
        };
        let is_alike =
            |other: &&Fee| (other.kind, other.unit, other.surcharge) == (fee.kind, fee.unit, fee.surcharge);
        let alike = |lines: u32| near(lines).filter(is_alike).collect::<Vec<&Fee>>();
        // The lines of a wrapped label may lie between a row that has lost it and the next.
        let reach = if place.excerpt.starts_with(char::is_alphabetic) || fee.sizes.is_some() { 1 } else { 3 };
        let (kind, text) = match () {
            () if has_odd_size(fee, place, &alike(reach))
                || has_lost_size(fee, &fees)
                || has_garbled_bound(fee, vocabulary) =>
            {
                (DoubtKind::Figure, format!("the meter size in {}", place.excerpt))
            }
            () if has_lost_decimals(fee, near(1)) => (DoubtKind::Figure, place.text().to_owned()),
            () if has_odd_unit(fee, near(1)) => (DoubtKind::Figure, format!("the unit in {}", place.excerpt)),
            () if has_lost_class(fee, &alike(0)) => (
                DoubtKind::Ambiguous,
                format!("a {} fee names no class, unlike the one beside it", key_of(&fee.kind)),
            ),
            () if has_garbled_label(fee, &fees, &illegible) => (DoubtKind::Line, place.excerpt.to_string()),
            () => continue,
        };
        let doubt = Doubt::new(kind, text, Some(place.clone()));
        if !doubts.contains(&doubt) {
            doubts.push(doubt);
        }
    }
    doubts
}

fn has_odd_size(fee: &Fee, place: &Place, neighbours: &[&Fee]) -> bool {
    let Some(sizes) = &fee.sizes else {
        return neighbours.iter().any(|other| other.sizes.is_some() && other.class == fee.class);
    };
    let label = place.excerpt.split(" | ").next().unwrap_or_default();
    let is_range = [" -", "- ", "-G", "-6", " bis "].iter().any(|joint| label.contains(joint));
    let numbers = label.split([' ', '-']).filter(|word| word.contains(char::is_numeric)).count();
    let has_lost_start = numbers > 1
        && place.excerpt.contains(" | ")
        && sizes.bounds().filter(|size| size.place.is_some()).count() == 1;
    !sizes.bounds().all(|size| is_likely_size(size.value))
        || is_range
            && (has_lost_start || is_one_size(fee) && neighbours.iter().any(|other| !is_one_size(other)))
}

/// The last line of a wrapped label may have gone astray.
fn has_lost_size(fee: &Fee, all: &[&Fee]) -> bool {
    let is_like =
        |other: &Fee| (other.kind, other.meter_type, other.class) == (fee.kind, fee.meter_type, fee.class);
    fee.sizes.is_none()
        && fee.meter_type.is_some()
        && all.iter().any(|other| is_like(other) && other.sizes.is_some())
}

/// What is no word before a lone size may have been `>` or `größer`.
fn has_garbled_bound(fee: &Fee, vocabulary: &Vocabulary) -> bool {
    let size =
        fee.sizes.as_ref().and_then(|sizes| sizes.from.as_ref()?.place.as_ref()).filter(|_| is_one_size(fee));
    let cell = size.and_then(|place| place.excerpt.get(..place.range.start)?.rsplit(" | ").next());
    let word = cell.and_then(|before| before.split_whitespace().next_back()).unwrap_or_default();
    let is_unknown = word.starts_with(char::is_lowercase)
        && word.ends_with(char::is_alphabetic)
        && !vocabulary.lexicon().knows(word)
        && concepts_in(word, vocabulary).is_empty();
    is_unknown || word.starts_with(['»', '«', '=', '?'])
}

/// Operators also print sizes that are not made, such as G2 and G200.
fn is_likely_size(size: Decimal) -> bool {
    MeterSizes::is_standard(size) || size == Decimal::TWO || (size % Decimal::ONE_HUNDRED).is_zero()
}

fn is_one_size(fee: &Fee) -> bool {
    fee.sizes.as_ref().is_some_and(|sizes| sizes.from.is_some() && sizes.from == sizes.up_to)
}

fn has_lost_decimals<'a>(fee: &Fee, mut neighbours: impl Iterator<Item = &'a Fee>) -> bool {
    fee.price.value.scale() < 2
        && !fee.price.value.is_zero()
        && fee.price.status != Status::Confirmed
        && neighbours.any(|other| other.unit == fee.unit && other.price.value.scale() == 2)
}

/// `€/h` and `€/d` look much like `€/a`.
fn has_odd_unit<'a>(fee: &Fee, mut neighbours: impl Iterator<Item = &'a Fee>) -> bool {
    matches!(fee.unit, Unit::EurPerHour | Unit::EurPerDay)
        && neighbours
            .any(|other| (other.kind, other.reading, other.unit) == (fee.kind, fee.reading, Unit::EurPerYear))
}

fn has_lost_class(fee: &Fee, in_row: &[&Fee]) -> bool {
    fee.class.is_none()
        && fee.kind.family() == FeeFamily::Meter
        && in_row.iter().any(|other| other.class.is_some() && other.reading == fee.reading)
}

/// A fee of no known kind may be one whose name was misread.
fn has_garbled_label(fee: &Fee, all: &[&Fee], illegible: &HashSet<&str>) -> bool {
    let Some(label) = fee.label.as_deref().filter(|_| fee.kind.is_other()) else { return false };
    let is_twin = |other: &&Fee| {
        !other.kind.is_other()
            && other.price.value == fee.price.value
            && other
                .label
                .as_deref()
                .is_some_and(|other| strsim::normalized_levenshtein(label, other) >= SAME_LABEL)
    };
    label.split(|c: char| !c.is_alphanumeric()).any(|word| illegible.contains(word))
        || all.iter().any(is_twin)
}
