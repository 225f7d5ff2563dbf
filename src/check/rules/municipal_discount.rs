use crate::check::{Context, Rule};
use crate::law::MAX_MUNICIPAL_DISCOUNT;
use crate::model::{Severity, Sheet, german};

pub(in crate::check) const RULE: Rule = Rule {
    name: "municipal-discount",
    explanation: "\
The discount for municipalities is above the 10 % that KAV § 3 allows.

It is an error.

Example: the sheet grants a Kommunalrabatt of 15 %.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    let Some(discount) = &sheet.municipal_discount_percent else { return };
    if discount.value == MAX_MUNICIPAL_DISCOUNT {
        context.confirm(discount);
    } else if discount.value > MAX_MUNICIPAL_DISCOUNT {
        let message = format!(
            "the municipal discount is {} %; KAV § 3 allows at most {MAX_MUNICIPAL_DISCOUNT} %",
            german(discount.value)
        );
        context.blame(discount, Severity::Error, message).expected(MAX_MUNICIPAL_DISCOUNT);
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    #[test]
    fn fires_above_ten_per_cent_only() {
        assert_eq!(
            findings(&checked("municipal_discount_percent: '15'")),
            ["error municipal-discount 15 -> 10"]
        );
        assert_quiet(&checked("municipal_discount_percent: '10'"));
    }
}
