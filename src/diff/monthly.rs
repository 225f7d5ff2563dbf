//! Compares the prices of monthly capacity month by month, so that regrouped months are no change.

use std::collections::BTreeMap;

use super::change::Changes;
use super::matching::{self, folded};
use crate::model::{Figure, MonthlyCapacity, Sheet, Unit, german};

/// An entry's index, and one of its months.
type Month<'a> = (usize, &'a MonthlyCapacity, u8);

pub(super) fn compare(old: &Sheet, new: &Sheet, changes: &mut Changes) {
    let (old_months, new_months) = (months(old), months(new));
    let key = |(_, entry, month): &Month<'_>| {
        let bound = entry.up_to.as_ref().map(|bound| bound.value);
        (entry.variant.as_deref().map(folded), bound, entry.factor.is_some(), *month)
    };
    let mut shared: BTreeMap<[Option<usize>; 2], Vec<u8>> = BTreeMap::new();
    let pairs =
        matching::pairs(&old_months, &new_months, key, |old, new| (key(old) == key(new)).then_some(1.0));
    for (before, after) in pairs {
        let month = after.or(before).map(|(_, month)| month.2);
        shared.entry([after, before].map(|side| side.map(|(_, month)| month.0))).or_default().extend(month);
    }
    for ([right, left], months) in shared {
        let [before, after] =
            [(old, left), (new, right)].map(|(sheet, index)| sheet.monthly_capacity.get(index?));
        let (Some(index), Some(entry)) = (right.or(left), after.or(before)) else { continue };
        let label = describe(&MonthlyCapacity { months, ..entry.clone() });
        let at = |key: &str| format!("monthly_capacity[{index}].{key}");
        let share = |entry: &MonthlyCapacity| {
            let divisor = entry.divisor.as_ref().map_or(1.into(), |divisor| divisor.value);
            entry.factor.as_ref()?.value.checked_div(divisor)
        };
        if before.and_then(share) != after.and_then(share) {
            changes.text(
                &at("factor"),
                &format!("{label}: factor"),
                before.and_then(factor),
                after.and_then(factor),
            );
        }
        let measure =
            |figure: &Option<Figure>, unit| figure.as_ref().map(|figure| (figure.value, Some(unit)));
        let [old_base, new_base] = [before, after].map(|side| measure(&side?.base, Unit::EurPerMonth));
        changes.number(&at("base"), &format!("{label}: base"), old_base, new_base);
        let [old_price, new_price] = [before, after].map(|side| measure(&side?.price, Unit::EurPerKwMonth));
        changes.price("monthly_capacity", &at("price"), &format!("{label}: price"), old_price, new_price);
    }
}

fn months(sheet: &Sheet) -> Vec<Month<'_>> {
    let entries = sheet.monthly_capacity.iter().enumerate();
    let months = entries.flat_map(|(index, entry)| (1..=12).map(move |month| (index, entry, month)));
    months.filter(|(_, entry, month)| entry.months.is_empty() || entry.months.contains(month)).collect()
}

/// `0.25`, or `1/12`.
fn factor(entry: &MonthlyCapacity) -> Option<String> {
    let factor = entry.factor.as_ref()?;
    Some(entry.divisor.as_ref().map_or(factor.to_string(), |divisor| format!("{factor}/{divisor}")))
}

/// `monthly capacity (in month 1/2/12, up to 500 kW)`.
pub(crate) fn describe(entry: &MonthlyCapacity) -> String {
    let months: Vec<String> = entry.months.iter().map(u8::to_string).collect();
    let conditions = [
        entry.variant.clone(),
        (1..12).contains(&months.len()).then(|| format!("in month {}", months.join("/"))),
        entry.up_to.as_ref().map(|bound| format!("up to {} kW", german(bound.value))),
    ];
    match conditions.into_iter().flatten().collect::<Vec<String>>().join(", ") {
        words if words.is_empty() => "monthly capacity".into(),
        words => format!("monthly capacity ({words})"),
    }
}
