//! Compares the concession levy and the special charges.

use super::change::Changes;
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
        changes.number(&format!("{path}.price"), &label, old_price, new_price);
        changes.restated(&format!("{path}.gross"), &format!("{label}: gross"), old_gross, new_gross);
    }
    let customer = |charge: &SpecialCharge| charge.customer.clone().unwrap_or_default();
    let same_customer = |old: &SpecialCharge, new: &SpecialCharge| {
        Some(similarity(&customer(old), &customer(new))).filter(|score| *score >= SAME_THING)
    };
    for (before, after) in
        matching::pairs(&old.special_charges, &new.special_charges, customer, same_customer)
    {
        let Some((index, charge)) = after.or(before) else { continue };
        let measure = |figure: &Figure| (figure.value, Some(Unit::EurPerYear));
        let [old_price, new_price] =
            [before, after].map(|side| side.map(|(_, charge)| measure(&charge.price)));
        let [old_part, new_part] = [before, after].map(|side| side?.1.upstream.as_ref().map(measure));
        let path = format!("special_charges[{index}]");
        let label = format!("special charge ({})", charge.customer.as_deref().unwrap_or("unnamed"));
        changes.number(&format!("{path}.price"), &label, old_price, new_price);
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
    let same_size = old.inhabitants_up_to == new.inhabitants_up_to
        && (old.inhabitants_up_to.is_some() || old.inhabitants_above == new.inhabitants_above);
    match (&old.municipality, &new.municipality) {
        (Some(old), Some(new)) => Some(similarity(old, new)).filter(|score| *score >= SAME_NAME),
        (None, None) => same_size.then_some(1.0),
        _ => None,
    }
}

fn describe(levy: &Levy) -> String {
    let bound = |word: &str, bound: &Option<Figure>| {
        bound.as_ref().map(|it| format!("{word} {} kWh", german(it.value)))
    };
    let conditions = [
        Some(key_of(&levy.class)),
        Some(levy.area()),
        bound("above", &levy.kwh_above),
        bound("up to", &levy.kwh_up_to),
    ];
    let conditions: Vec<String> =
        conditions.into_iter().flatten().filter(|words| !words.is_empty()).collect();
    format!("concession levy ({})", conditions.join(", "))
}
