//! Compares the concession levy and the special charges.

use super::change::{Changes, listed};
use super::matching::{self, SAME_NAME, SAME_THING, similarity};
use crate::model::{Figure, Levy, Sheet, SpecialCharge, Unit, german, key_of};

pub(super) fn compare(old: &Sheet, new: &Sheet, changes: &mut Changes) {
    let (old_rates, new_rates) = (rates(old), rates(new));
    for (before, after) in
        matching::pairs(&old_rates, &new_rates, |rate| describe(&rate.1), |old, new| likeness(&old.1, &new.1))
    {
        let [before, after] = [before, after].map(|side| side.map(|(_, rate)| rate));
        let Some((index, levy)) = after.or(before) else { continue };
        let measure = |figure: &Figure| (figure.value, Some(Unit::CtPerKwh));
        let [old_price, new_price] = [before, after].map(|side| side.map(|(_, levy)| measure(&levy.price)));
        let [old_gross, new_gross] = [before, after].map(|side| side?.1.gross.as_ref().map(measure));
        let (path, label) = (format!("concession_levy[{index}]"), describe(levy));
        changes.price("concession_levy", &format!("{path}.price"), &label, old_price, new_price);
        if after.is_none() {
            changes.mark_vanished();
        }
        changes.restated(&format!("{path}.gross"), &format!("{label}: gross"), old_gross, new_gross);
        let [old_codes, new_codes] = [before, after].map(|side| listed(&side?.1.postcodes));
        changes.identifier(
            &format!("{path}.postcodes"),
            &format!("{label}: postcodes"),
            old_codes,
            new_codes,
        );
        let [old_keys, new_keys] = [before, after].map(|side| listed(&side?.1.municipality_keys));
        let words = format!("{label}: municipality keys");
        changes.identifier(&format!("{path}.municipality_keys"), &words, old_keys, new_keys);
    }
    let customer = |charge: &SpecialCharge| charge.customer.clone().unwrap_or_default();
    let same_customer = |old: &SpecialCharge, new: &SpecialCharge| {
        let is_same_site = old.locations.iter().any(|location| new.locations.contains(location));
        let is_other_site = !is_same_site && !old.locations.is_empty() && !new.locations.is_empty();
        let is_named = old.customer.is_some() || !is_other_site;
        let score = similarity(&customer(old), &customer(new)) + 2.0 * f64::from(is_same_site);
        Some(score).filter(|score| *score >= SAME_THING && is_named)
    };
    let key = |charge: &SpecialCharge| (customer(charge), listed(&charge.locations));
    for (before, after) in matching::pairs(&old.special_charges, &new.special_charges, key, same_customer) {
        let Some((index, charge)) = after.or(before) else { continue };
        let measure = |figure: &Figure| (figure.value, Some(Unit::EurPerYear));
        let [old_price, new_price] =
            [before, after].map(|side| side.map(|(_, charge)| measure(&charge.price)));
        let [old_part, new_part] = [before, after].map(|side| side?.1.upstream.as_ref().map(measure));
        let path = format!("special_charges[{index}]");
        let name = charge.customer.clone().or_else(|| listed(&charge.locations));
        let label = format!("special charge ({})", name.as_deref().unwrap_or("unnamed"));
        changes.price("special_charges", &format!("{path}.price"), &label, old_price, new_price);
        let [old_sites, new_sites] = [before, after].map(|side| listed(&side?.1.locations));
        changes.identifier(
            &format!("{path}.locations"),
            &format!("{label}: locations"),
            old_sites,
            new_sites,
        );
        changes.restated(&format!("{path}.upstream"), &format!("{label}: upstream"), old_part, new_part);
    }
}

/// Each rate with its index, once for each municipality that it lists.
fn rates(sheet: &Sheet) -> Vec<(usize, Levy)> {
    let mut rates = Vec::new();
    for (index, levy) in sheet.concession_levy.iter().enumerate() {
        let mut unnamed = levy.clone();
        match unnamed.municipality.take() {
            Some(names) => {
                rates.extend(names.split([',', ';']).map(|name| {
                    (index, Levy { municipality: Some(name.trim().to_owned()), ..unnamed.clone() })
                }))
            }
            None => rates.push((index, unnamed)),
        }
    }
    rates
}

fn likeness(old: &Levy, new: &Levy) -> Option<f64> {
    if (old.class, &old.kwh_above, &old.kwh_up_to) != (new.class, &new.kwh_above, &new.kwh_up_to) {
        return None;
    }
    let variant = |levy: &Levy| levy.variant.as_deref().map(matching::folded);
    if variant(old) != variant(new) {
        return None;
    }
    let same_size = old.inhabitants_up_to == new.inhabitants_up_to
        && (old.inhabitants_up_to.is_some() || old.inhabitants_above == new.inhabitants_above);
    match (&old.municipality, &new.municipality) {
        (Some(old), Some(new)) => Some(similarity(old, new)).filter(|score| *score >= SAME_NAME),
        (None, None) => (same_size && codes(old) == codes(new)).then_some(1.0),
        _ => None,
    }
}

/// What stands for a municipality that has no name.
fn codes(levy: &Levy) -> Option<String> {
    listed(&levy.postcodes)
        .or_else(|| listed(&levy.municipality_keys))
        .filter(|_| levy.municipality.is_none())
}

fn describe(levy: &Levy) -> String {
    let bound = |word: &str, bound: &Option<Figure>| {
        bound.as_ref().map(|it| format!("{word} {} kWh", german(it.value)))
    };
    let conditions = [
        Some(key_of(&levy.class)),
        levy.variant.clone(),
        Some(levy.area()),
        codes(levy),
        bound("above", &levy.kwh_above),
        bound("up to", &levy.kwh_up_to),
    ];
    let conditions: Vec<String> =
        conditions.into_iter().flatten().filter(|words| !words.is_empty()).collect();
    format!("concession levy ({})", conditions.join(", "))
}
