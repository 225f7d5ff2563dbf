use rust_decimal::Decimal;

use crate::check::{Context, Rule};
use crate::law;
use crate::model::{Class, Fee, FeeKind, Reading, Severity, Sheet, german};

pub(in crate::check) const RULE: Rule = Rule {
    name: "billing-fee",
    explanation: "\
A sheet for 2017 or later charges for billing.

Separate billing fees (Abrechnung) ended on 1 January 2017. One error stands for all of a sheet's
billing fees. Extra bills at the customer's request are a service, and pass.

Example: a sheet valid from 01.01.2019 lists 11,88 € a year for Abrechnung.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    let Some(year) = sheet.valid_from.map(|date| date.ymd().0).filter(|year| *year >= law::BILLING_FEES_END)
    else {
        return;
    };
    let fees: Vec<&Fee> = sheet.meters.iter().filter(|fee| is_ordinary_billing(fee)).collect();
    let Some(first) = fees.first() else { return };
    let message = format!(
        "billing costs {} {} in {year}, but separate billing fees ended with {}",
        german(first.price.value),
        first.unit,
        law::BILLING_FEES_END - 1
    );
    context.blame(&first.price, Severity::Error, message);
    fees.iter().for_each(|fee| context.contradict(&fee.price));
}

fn is_ordinary_billing(fee: &Fee) -> bool {
    let usual_interval = fee.class == Some(Class::Rlm) || matches!(fee.reading, None | Some(Reading::Yearly));
    fee.kind == FeeKind::Billing && usual_interval && !fee.surcharge && fee.price.value > Decimal::ZERO
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    fn billing(year: u16, fields: &str) -> Vec<String> {
        let fee = format!("{{ kind: billing, unit: EUR/a, {fields} }}");
        findings(&checked(&format!("valid_from: {year}-01-01\nmeters: [{fee}, {fee}]")))
    }

    #[test]
    fn fires_once_from_2017() {
        assert_eq!(billing(2017, "price: '11.88'"), ["error billing-fee 11.88"]);
    }

    #[test]
    fn earlier_free_and_extra_bills_are_quiet() {
        assert!(billing(2016, "price: '11.88'").is_empty());
        assert!(billing(2017, "price: '0.00'").is_empty());
        assert!(billing(2017, "price: '11.88', reading: quarterly").is_empty());
    }
}
