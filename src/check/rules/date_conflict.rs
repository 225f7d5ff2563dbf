use crate::check::{Context, Rule};
use crate::model::{Severity, Sheet};

pub(in crate::check) const RULE: Rule = Rule {
    name: "date-conflict",
    explanation: "\
The document gives different dates for the start of its prices, or ends before it starts.

A page may have been kept from the year before, with its prices. A second start is a warning; an end
before the start is an error.

Example: one page is headed \"gültig ab 01.01.2024\" and the others \"gültig ab 01.01.2025\".
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    let Some(start) = sheet.valid_from else { return };
    for other in sheet.conflicting_dates.iter().filter(|other| other.date != start) {
        let message = format!("the sheet is valid from {start}, but also says {}", other.date);
        context.report(Severity::Warning, message).found(other.date).expected(start).at(other.place.as_ref());
    }
    if let Some(end) = sheet.valid_to.filter(|end| *end < start) {
        context
            .report(Severity::Error, format!("the sheet is valid from {start}, but only until {end}"))
            .found(end);
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    #[test]
    fn fires_on_a_second_start_and_an_early_end() {
        let sheet = checked("conflicting_dates: [{ date: 2024-01-01 }]");
        assert_eq!(findings(&sheet), ["warning date-conflict 2024-01-01 -> 2025-01-01"]);
        assert_eq!(findings(&checked("valid_to: 2024-12-31")), ["error date-conflict 2024-12-31"]);
    }

    #[test]
    fn a_whole_year_is_quiet() {
        assert_quiet(&checked("valid_to: 2025-12-31"));
    }
}
