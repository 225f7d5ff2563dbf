use crate::check::subject::Subject;
use crate::check::{Context, Rule};
use crate::model::{Figure, Severity, Sheet, german};

pub(in crate::check) const RULE: Rule = Rule {
    name: "bound-order",
    explanation: "\
The tiers' bounds do not rise.

A quantity belongs to the first tier whose upper bound reaches it, so a tier after a higher bound, or
after an open one, is never used. It is an error.

Example: the upper bounds are 2.200, 6.500, 5.000 and 300.000 kWh.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    for subject in Subject::all(sheet) {
        let tiers = &subject.table.tiers;
        let bound = |index: Option<usize>| tiers.get(index?)?.up_to.as_ref();
        for (index, tier) in tiers.iter().enumerate() {
            let Some(up_to) = &tier.up_to else {
                if index + 1 < tiers.len() {
                    let message = format!("{} has no upper bound, but is not the last", subject.tier(index));
                    context.report(Severity::Error, message).at(tier.price.place.as_ref());
                }
                continue;
            };
            let previous = bound(index.checked_sub(1)).filter(|previous| previous.value >= up_to.value);
            let Some(start) = previous.or(tier.from.as_ref().filter(|from| from.value > up_to.value)) else {
                continue;
            };
            if context.is_contradicted(start) || context.is_contradicted(up_to) {
                continue;
            }
            // A bound that is out of order with the next but one, too, is the one that is wrong.
            let rises = |low: &Figure, high: &Figure| low.value < high.value;
            let too_high = bound(Some(index + 1)).is_some_and(|next| !rises(start, next));
            let too_low = bound(index.checked_sub(2)).is_some_and(|earlier| !rises(earlier, up_to));
            let start_is_wrong =
                !context.is_vouched_for(start) && (too_high || context.is_vouched_for(up_to));
            if !too_low && !context.is_vouched_for(start) {
                context.contradict(start);
            }
            let message = format!(
                "{} would run from {} to {} {}",
                subject.tier(index),
                german(start.value),
                german(up_to.value),
                subject.table.units.quantity
            );
            context.blame(if start_is_wrong { start } else { up_to }, Severity::Error, message);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    const ROWS: &str = "up_to price\n2200 1.9\n6500 1.5\n50000 1.2\n300000 1.1\n- 1.0";

    #[test]
    fn names_the_bound_that_is_out_of_line() {
        let changed = |old, new| findings(&slp("zones", &ROWS.replace(old, new)));
        assert_eq!(changed("50000", "500"), ["error bound-order 500"]);
        assert_eq!(changed("6500", "650000"), ["error bound-order 650000"]);
        assert_eq!(changed("6500", "-"), ["error bound-order"]);
    }

    #[test]
    fn rising_bounds_with_an_open_end_are_quiet() {
        assert_quiet(&slp("zones", ROWS));
    }
}
