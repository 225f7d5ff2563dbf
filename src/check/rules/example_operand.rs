use crate::check::Rule;
use crate::check::example::{FaultKind, report};
use crate::model::Severity;

pub(in crate::check) const RULE: Rule = Rule {
    name: "example-operand",
    explanation: "\
A worked example calculates with a figure that is not its customer's or the table's.

Each printed formula is evaluated by itself. Where it does not give its result, or gives a wrong one,
each operand is tried against the right values, and the one that mends the step is named. It is an error.

Example: the customer has 3.300.000 kWh, the formula says 3.330.000, and the result fits 3.300.000.
",
    run: |sheet, context| report(sheet, context, FaultKind::Operand, Severity::Error),
};

#[cfg(test)]
mod tests {
    use crate::check::example::with_example;
    use crate::check::testing::*;

    fn step(formula: &str, result: &str) -> Vec<String> {
        let example =
            format!("kwh: '3300000', steps: [{{ part: energy, formula: '{formula}', result: '{result}' }}]");
        findings(&with_example("zones_with_base", EXACT_ZONES, &example))
    }

    #[test]
    fn names_the_operand_whether_or_not_the_result_follows_it() {
        let formula = "7302.25 + ( 3330000 - 2000000 ) * 0.3426";
        assert_eq!(step(formula, "11756.05"), ["error example-operand 3330000 -> 3300000"]);
        assert_eq!(step(formula, "11858.83"), ["error example-operand 3330000 -> 3300000"]);
        assert_eq!(
            step("7302.25 + 1300000 * 0.3228", "11498.65"),
            ["error example-operand 0.3228 -> 0.3426"]
        );
    }

    #[test]
    fn right_and_rounded_operands_are_quiet() {
        assert_eq!(step("7302.25 + ( 3300000 - 2000000 ) * 0.3426 / 100", "11756.05"), [""; 0]);
        assert_eq!(step("7302.25 + 1300000 * 0.34", "11756.05"), [""; 0]);
    }
}
