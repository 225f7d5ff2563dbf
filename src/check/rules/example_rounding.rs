use crate::check::Rule;
use crate::check::example::{FaultKind, report};
use crate::model::Severity;

pub(in crate::check) const RULE: Rule = Rule {
    name: "example-rounding",
    explanation: "\
A worked example differs from the tables by no more than unprinted digits can explain.

Operators calculate with more digits than they print. The example still counts as confirmed, and this is
a note. A difference of whole euros is taken for a wrong digit instead.

Example: 500.000 kWh at 0,415 ct/kWh is 2.075,00 €, and the example has 2.072,74 €.
",
    run: |sheet, context| report(sheet, context, FaultKind::Rounding, Severity::Note),
};

#[cfg(test)]
mod tests {
    use crate::check::example::with_example;
    use crate::check::testing::*;

    #[test]
    fn hidden_digits_explain_odd_cents_but_not_whole_euros() {
        let total = |total: &str| {
            findings(&with_example(
                "zones_with_base",
                ROUNDED_ZONES,
                &format!("kwh: '2000000', printed_total: '{total}'"),
            ))
        };
        assert_eq!(total("9334.01"), ["note example-rounding 9334.01 -> 9336.27"]);
        assert_eq!(total("9334.27"), ["error example-total 9334.27 -> 9336.27"]);
        assert_eq!(total("9336.27"), [""; 0]);
    }
}
