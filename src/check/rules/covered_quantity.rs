use crate::check::joint::Joint;
use crate::check::seam::is_step;
use crate::check::subject::Subject;
use crate::check::{Context, Rule};
use crate::model::{PriceModel, Severity, Sheet, german};

pub(in crate::check) const RULE: Rule = Rule {
    name: "covered-quantity",
    explanation: "\
The quantity that a base amount pays for is not where the previous zone ends.

A zone's price applies to what exceeds the covered quantity, so a wrong one changes every charge in
the zone. It is an error. Where the base amount fits the covered quantity, the bound is named instead.

Example: Zone 2 ends at 2.000.000 kWh, and the base amount of Zone 3 is said to cover 2.600.000.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    for subject in Subject::under(PriceModel::ZonesWithBase, sheet) {
        let table = subject.table;
        for (index, tier) in table.tiers.iter().enumerate() {
            let Some(covered) = &tier.covered else { continue };
            let bound = index.checked_sub(1).and_then(|previous| table.tiers[previous].up_to.as_ref());
            let floor = table.floor(index);
            let is_start =
                tier.from.as_ref().is_some_and(|from| is_step(from.value.saturating_sub(covered.value)));
            if covered.value == floor || is_start {
                context.confirm(covered);
                bound.into_iter().filter(|bound| *bound == covered).for_each(|bound| context.confirm(bound));
                continue;
            }
            if bound.map_or(index > 0, |bound| context.is_contradicted(bound)) {
                context.contradict(covered);
                continue;
            }
            let message = format!(
                "{}: the base amount covers {} {}, but the zones before end at {}",
                subject.tier(index),
                german(covered.value),
                table.units.quantity,
                german(floor)
            );
            let fits = |at| Joint::would_hold(table, index, at);
            match bound.filter(|bound| !context.is_vouched_for(bound) && fits(covered.value) && !fits(floor))
            {
                Some(bound) => context.blame(bound, Severity::Error, message).expected(covered),
                None => context.blame(covered, Severity::Error, message).expected(floor),
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    #[test]
    fn names_the_covered_quantity_or_the_bound() {
        let rows = "up_to base covered price\n1000 0 0 2.00\n4000 20.00 1000 1.50\n- 65.00 4000 1.20";
        let changed = |old, new| findings(&slp("zones_with_base", &rows.replace(old, new)));
        assert_eq!(changed("00 4000", "00 4600"), ["error covered-quantity 4600 -> 4000"]);
        assert_eq!(changed("4000 20", "4600 20"), ["error covered-quantity 4600 -> 4000"]);
        assert_eq!(changed("0 0 2", "0 70 2"), ["error covered-quantity 70 -> 0"]);
    }

    #[test]
    fn the_zones_own_lower_bound_is_accepted() {
        assert_quiet(&slp("zones_with_base", &EXACT_ZONES.replace(" 8000000 0.2908", " 8000001 0.2908")));
    }
}
