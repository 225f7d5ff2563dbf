use rust_decimal::Decimal;

use crate::check::{Context, Rule};
use crate::law;
use crate::model::{Severity, Sheet, german};

pub(in crate::check) const RULE: Rule = Rule {
    name: "vat-rate",
    explanation: "\
The stated VAT rate is not the statutory one for the sheet's date.

VAT is 19 %, and was 16 % before 2007 and in the second half of 2020. Another rate is an error. The
7 % of October 2022 to March 2024 was enacted for gas supply; on a network sheet of that time it gets
a note.

Example: a sheet for 2025 adds 16 %.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    let Some(stated) = &sheet.vat_percent else { return };
    let statutory = law::vat_percent(sheet.valid_from);
    if stated.value == statutory {
        return context.confirm(stated);
    }
    let message = format!("VAT is given as {} %; the statutory rate is {statutory} %", german(stated.value));
    if rates_of_the_year(sheet).contains(&stated.value) {
        let message = format!("{message}, though the other applied for a time");
        context.report(Severity::Note, message).found(stated).expected(statutory).at(stated.place.as_ref());
    } else {
        context.blame(stated, Severity::Error, message).expected(statutory);
    }
}

/// The rates that a sheet of this date can have reason to use, the statutory one first.
pub(super) fn rates_of_the_year(sheet: &Sheet) -> Vec<Decimal> {
    let mut rates = vec![law::vat_percent(sheet.valid_from), law::vat_percent(None)];
    match sheet.valid_from {
        Some(date) => rates.extend(law::reduced_vat_percent(date)),
        None => rates.extend(law::VAT_PERCENTS.map(Decimal::from)),
    }
    rates
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    fn stated(date: &str, rate: &str) -> Vec<String> {
        findings(&checked(&format!("valid_from: {date}\nvat_percent: '{rate}'")))
    }

    #[test]
    fn fires_on_a_rate_of_another_time() {
        assert_eq!(stated("2025-01-01", "16"), ["error vat-rate 16 -> 19"]);
        assert_eq!(stated("2025-01-01", "7"), ["error vat-rate 7 -> 19"]);
    }

    #[test]
    fn reduced_rates_pass_in_their_time() {
        assert!(stated("2025-01-01", "19").is_empty());
        assert!(stated("2020-07-01", "16").is_empty());
        assert_eq!(stated("2023-01-01", "7"), ["note vat-rate 7 -> 19"]);
    }
}
