use crate::check::subject::Subject;
use crate::check::{Context, Rule};
use crate::model::{Severity, Sheet, Slot};

pub(in crate::check) const RULE: Rule = Rule {
    name: "unread-rlm-table",
    explanation: "\
An RLM tariff has only one of its two tables.

RLM customers pay for energy and for capacity, so the other table was lost or not understood. It is a
warning, and `quote` prices no RLM customer.

Example: in a sheet's OCR text the heading \"Entgelt für Leistung\" has no rows under it.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    for subject in Subject::all(sheet) {
        let other = match subject.slot {
            Slot::Slp => continue,
            Slot::RlmEnergy => Slot::RlmCapacity,
            Slot::RlmCapacity => Slot::RlmEnergy,
        };
        // The sub-networks may share this table, and each have the other.
        let is_shared = subject.variant.is_none()
            && sheet.variants.iter().any(|variant| sheet.table(Some(variant), other).is_some());
        if sheet.table(subject.variant, other).is_none() && !is_shared {
            let message = format!("there is a table for {}, but none for {other}", subject.name());
            let sigmoid = subject.table.sigmoid.as_ref().map(|sigmoid| &sigmoid.a);
            let first = subject.table.tiers.first().map(|tier| &tier.price).or(sigmoid);
            context.report(Severity::Warning, message).at(first.and_then(|figure| figure.place.as_ref()));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    const ENERGY: &str =
        "energy: { model: zones, units: { quantity: kWh, price: ct/kWh }, tiers: [{ price: '0.4' }] }";
    const CAPACITY: &str =
        "capacity: { model: zones, units: { quantity: kW, price: EUR/kW }, tiers: [{ price: '9' }] }";

    #[test]
    fn fires_on_either_half() {
        for half in [ENERGY, CAPACITY] {
            assert_eq!(findings(&checked(&format!("rlm: {{ {half} }}"))), ["warning unread-rlm-table"]);
        }
    }

    #[test]
    fn a_variant_may_supply_the_other_half() {
        assert_quiet(&checked(&format!("rlm: {{ {ENERGY}, {CAPACITY} }}")));
        assert_quiet(&checked(&format!(
            "rlm: {{ {ENERGY} }}\nvariants: [{{ name: Nord, rlm: {{ {CAPACITY} }} }}]"
        )));
    }
}
