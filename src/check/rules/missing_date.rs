use crate::check::{Context, Rule};
use crate::model::{Severity, Sheet};

pub(in crate::check) const RULE: Rule = Rule {
    name: "missing-date",
    explanation: "\
The text does not say from when the prices apply.

The date is left empty, with a warning, and not guessed. `--valid-from` supplies it.

Example: the only date is \"Stand: 15.10.2024\", the day of publication.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    if sheet.valid_from.is_none() {
        context.report(Severity::Warning, "no first day of validity was found; give it with --valid-from");
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    #[test]
    fn fires_only_without_a_date() {
        assert_eq!(findings(&checked("valid_from: null")), ["warning missing-date"]);
        assert_quiet(&checked("valid_from: 2025-01-01"));
    }
}
