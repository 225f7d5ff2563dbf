use crate::check::Rule;
use crate::check::example::{FaultKind, report};
use crate::model::Severity;

pub(in crate::check) const RULE: Rule = Rule {
    name: "example-step",
    explanation: "\
A step of a worked example has the wrong result.

The result must follow from its formula, or, without one, be the piece of the charge that its label
names. Later steps that only carry the wrong figure on raise nothing more. It is an error.

Example: 20.000 kWh × 1,1892 ct/kWh is printed as 273,84 €, and is 237,84 €.
",
    run: |sheet, context| report(sheet, context, FaultKind::Step, Severity::Error),
};

#[cfg(test)]
mod tests {
    use crate::check::example::with_example;
    use crate::check::testing::*;

    fn steps(formula: &str, energy: &str, total: &str) -> Vec<String> {
        let steps =
            format!("{{ part: energy, {formula} result: '{energy}' }}, {{ part: total, result: '{total}' }}");
        findings(&with_example(
            "steps",
            STEPS,
            &format!("kwh: '20000', printed_total: '{total}', steps: [{steps}]"),
        ))
    }

    #[test]
    fn a_wrong_step_is_named_once() {
        let wrong = ["error example-step 273.84 -> 237.84"];
        assert_eq!(steps("formula: '20000 * 1.1892',", "273.84", "345.84"), wrong);
        assert_eq!(steps("", "247.84", "309.84"), ["error example-step 247.84 -> 237.84"]);
        assert_eq!(steps("formula: '20000 * 1.1892',", "237.84", "309.84"), [""; 0]);
    }
}
