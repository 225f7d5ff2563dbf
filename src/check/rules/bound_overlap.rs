use rust_decimal::Decimal;

use crate::check::seam::Seam;
use crate::check::subject::Subject;
use crate::check::{Context, Rule};
use crate::model::{Severity, Sheet};

pub(in crate::check) const RULE: Rule = Rule {
    name: "bound-overlap",
    explanation: "\
A tier starts before the previous one ends.

Some quantities then have two prices, which is an error. Equal bounds are no overlap. The covered
quantity or the base amounts tell which bound is wrong, where they can.

Example: Zone 2 ends at 2.000.000 kWh and Zone 3 starts at 1.000.001.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    for subject in Subject::all(sheet) {
        for seam in Seam::all(subject.table).filter(|seam| seam.step() < Decimal::ZERO) {
            seam.report(subject, Severity::Error, "so they overlap", "one of the bounds is wrong", context);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    #[test]
    fn the_covered_quantity_tells_which_bound_is_wrong() {
        let changed = |old, new| findings(&slp("zones_with_base", &EXACT_ZONES.replace(old, new)));
        assert_eq!(changed("2000001", "1000001"), ["error bound-overlap 1000001 -> 2000001"]);
        assert_eq!(changed("2000000 4630", "9000000 4630"), ["error bound-overlap 9000000 -> 2000000"]);
    }

    #[test]
    fn equal_bounds_do_not_overlap() {
        assert_quiet(&slp("steps", &STEPS.replace("001 ", "000 ")));
    }
}
