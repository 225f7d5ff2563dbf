use crate::check::Rule;
use crate::check::example::{FaultKind, report};
use crate::model::Severity;

pub(in crate::check) const RULE: Rule = Rule {
    name: "example-gross",
    explanation: "\
A worked example's VAT or gross total does not follow from its net total.

It is an error.

Example: 309,84 € net is printed as 386,71 € gross; 19 % gives 368,71 €.
",
    run: |sheet, context| report(sheet, context, FaultKind::Gross, Severity::Error),
};

#[cfg(test)]
mod tests {
    use crate::check::example::with_example;
    use crate::check::testing::*;

    #[test]
    fn the_gross_total_takes_in_the_examples_fees() {
        let gross = |fee: &str, gross: &str| {
            let steps =
                format!("{{ part: total, result: '309.84' }}, {fee} {{ part: gross, result: '{gross}' }}");
            findings(&with_example("steps", STEPS, &format!("kwh: '20000', steps: [{steps}]")))
        };
        assert_eq!(gross("", "386.71"), ["error example-gross 386.71 -> 368.71"]);
        assert_eq!(gross("", "368.71"), [""; 0]);
        assert_eq!(gross("{ part: fee, result: '10.00' },", "380.61"), [""; 0]);
    }
}
