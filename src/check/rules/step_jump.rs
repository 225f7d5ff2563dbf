use rust_decimal::Decimal;

use crate::check::joint::{Fault, Joint, faults, is_exact};
use crate::check::subject::Subject;
use crate::check::{Context, Rule};
use crate::model::{PriceModel, Severity, Sheet};

pub(in crate::check) const RULE: Rule = Rule {
    name: "step-jump",
    explanation: "\
The charge jumps at one place in a step table that is continuous elsewhere.

Operators choose base prices so that two steps give the same charge at their bound. They need not, so
a jump is a warning only if it is beyond rounding, above 0,2 % of the charge, and the exception in its
table. A table that jumps as a rule gets a note, as its figures cannot confirm each other.

Example: with a base price of 92,00 € the charge rises by 20 € at 4.000 kWh and falls by 20 € at
50.000 kWh; 72,00 would fit.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    for subject in Subject::under(PriceModel::Steps, sheet) {
        let joints = Joint::all(subject.table, context);
        let all = faults(subject.table, &joints, context);
        let exact = is_exact(&joints, &all);
        let (large, small): (Vec<&Fault<'_, '_>>, Vec<_>) =
            all.iter().partition(|fault| fault.joints.iter().any(is_large));
        let holding = joints.iter().filter(|joint| joint.holds()).count();
        let loose = all.iter().filter(|fault| !fault.is_pinned()).count();
        let is_exception = |fault: &Fault<'_, '_>| match fault.is_pinned() {
            true => holding >= loose,
            false => holding > small.len() && (large.len() == 1 || holding >= 3 * large.len()),
        };
        let (exceptions, lawful): (Vec<&Fault<'_, '_>>, Vec<_>) =
            large.iter().copied().partition(|fault| is_exception(fault));
        for fault in exceptions {
            fault.report(subject, exact, Severity::Warning, context);
        }
        if lawful.is_empty() {
            joints.iter().filter(|joint| joint.holds()).for_each(|joint| joint.confirm(context));
        } else {
            let message = format!(
                "{}: the charge jumps at {} of {} bounds, so the steps cannot confirm each other",
                subject.name(),
                joints.len() - holding,
                joints.len()
            );
            context.report(Severity::Note, message).at(subject.table.tiers[0].price.place.as_ref());
        }
    }
}

fn is_large(joint: &Joint<'_>) -> bool {
    !joint.holds() && joint.jump.centre.abs() > joint.charge.abs().saturating_mul(Decimal::new(2, 3))
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;
    use crate::model::Status;

    fn changed(old: &str, new: &str) -> Vec<String> {
        findings(&slp("steps", &STEPS.replace(old, new)))
    }

    #[test]
    fn names_the_base_or_the_price() {
        assert_eq!(changed("72.00", "92.00"), ["warning step-jump 92.00 -> 72.00"]);
        assert_eq!(changed("1.1892", "1.7892"), ["warning step-jump 1.7892 -> 1.1892"]);
        assert_eq!(changed("267.00", "367.00"), ["warning step-jump 367.00 -> 267.00"]);
    }

    #[test]
    fn names_a_bound_that_is_printed_once() {
        let rows =
            "up_to base price\n1000 27.00 3.2142\n4800 39.00 2.0142\n50000 72.00 1.1892\n- 144.00 1.0452";
        assert_eq!(findings(&slp("steps", rows)), ["warning step-jump 4800 -> 4000"]);
    }

    #[test]
    fn gross_prices_settle_the_last_step() {
        let rows = "up_to base base_gross price price_gross
            1000 27.00 32.13 3.2142 3.8249
            4000 39.00 46.41 2.0142 2.3969
            - 72.00 85.68 1.7892 1.4151";
        assert_eq!(findings(&slp("steps", rows)), ["warning step-jump 1.7892 -> 1.1892"]);
    }

    #[test]
    fn three_steps_are_enough_to_pin_the_middle() {
        let rows = "up_to base price\n8000 36.00 3.724\n60000 79.52 3.305\n- 425.32 2.712";
        assert_eq!(findings(&slp("steps", rows)), ["warning step-jump 79.52 -> 69.52"]);
    }

    #[test]
    fn continuous_steps_and_small_jumps_are_quiet() {
        assert_quiet(&slp("steps", STEPS));
        assert_quiet(&slp("steps", &STEPS.replace("27.00", "27.05")));
    }

    #[test]
    fn a_table_may_jump_everywhere() {
        let sheet = slp(
            "steps",
            "up_to base price\n1000 12.00 3.1\n4000 36.00 2.1\n50000 120.00 1.50\n- 600.00 1.20",
        );
        assert_eq!(findings(&sheet), ["note step-jump"]);
        assert!(figures(&sheet, Status::Confirmed).is_empty());
    }
}
