use crate::check::example::{Audit, FaultKind, name, report};
use crate::check::{Context, Rule};
use crate::model::{Severity, Sheet, Verdict};

pub(in crate::check) const RULE: Rule = Rule {
    name: "example-total",
    explanation: "\
A worked example's total is not what the tables give for its customer.

It is an error. A total that agrees confirms the prices and base amounts that went into it. An example
that the tables cannot price, or that arrives at no charge, is a warning.

Example: the total is printed as 399,84 €, and the tables give 309,84 €.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    report(sheet, context, FaultKind::Total, Severity::Error);
    for (index, example) in sheet.examples.iter().enumerate() {
        let audit = Audit::of(sheet, example);
        let verdict = audit.as_ref().map_or(Verdict::Unchecked, Audit::verdict);
        context.conclude(index, verdict, audit.as_ref().map(|audit| audit.known.total));
        if verdict == Verdict::Unchecked {
            let place = example
                .kwh
                .iter()
                .chain(example.steps.iter().map(|step| &step.result))
                .find_map(|figure| figure.place.as_ref());
            context
                .report(Severity::Warning, format!("{} has no figure that the tables give", name(example)))
                .at(place);
        }
        let Some(audit) = audit else { continue };
        let is_printed = |amount: &rust_decimal::Decimal| {
            audit
                .agreeing
                .iter()
                .any(|figure| (figure.value - amount).abs() <= rust_decimal::Decimal::new(2, 2))
        };
        let agreeing_sides = audit
            .known
            .sides
            .iter()
            .filter(|side| is_printed(&side.charge.total) || is_printed(&audit.known.total));
        let customer = example.kwh.iter().chain(&example.kw).filter(|_| audit.reaches_charge);
        agreeing_sides
            .flat_map(|side| side.figures())
            .chain(audit.agreeing.iter().copied())
            .chain(customer)
            .for_each(|figure| context.confirm(figure));
    }
}

#[cfg(test)]
mod tests {
    use crate::check::example::with_example;
    use crate::check::testing::*;
    use crate::model::{Status, Verdict};

    #[test]
    fn a_wrong_total_is_a_mismatch() {
        let sheet = with_example("steps", STEPS, "kwh: '20000', printed_total: '399.84'");
        assert_eq!(findings(&sheet), ["error example-total 399.84 -> 309.84"]);
        assert_eq!(sheet.examples[0].verdict, Verdict::Mismatch);
        assert_eq!(sheet.examples[0].recomputed_total.as_ref().unwrap().to_string(), "309.84");
    }

    #[test]
    fn a_right_total_confirms_the_last_zones_price() {
        let sheet = with_example("zones_with_base", EXACT_ZONES, "kwh: '9000000', printed_total: '29974.25'");
        assert_quiet(&sheet);
        assert_eq!(sheet.examples[0].verdict, Verdict::Confirmed);
        assert_eq!(figures(&sheet, Status::Unchecked), ["slp.tiers[4].up_to"]);
    }

    #[test]
    fn a_customer_past_the_table_is_unchecked() {
        let sheet = with_example("zones_with_base", EXACT_ZONES, "kwh: '90000000', printed_total: '1.00'");
        assert_eq!(findings(&sheet), ["warning example-total"]);
    }
}
