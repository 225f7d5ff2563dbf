use crate::check::{Context, Rule};
use crate::model::{Severity, Sheet};

pub(in crate::check) const RULE: Rule = Rule {
    name: "missing-operator",
    explanation: "\
The text does not name the network operator.

The name is left empty, with a warning, and not guessed. `--operator` supplies it.

Example: the name stands only in a logo.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    if sheet.operator.as_deref().is_none_or(|name| name.trim().is_empty()) {
        context.report(Severity::Warning, "no network operator was found; name it with --operator");
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    #[test]
    fn fires_only_without_a_name() {
        let mut sheet = checked("");
        assert_quiet(&sheet);
        sheet.operator = None;
        sheet.check();
        assert_eq!(findings(&sheet), ["warning missing-operator"]);
    }
}
