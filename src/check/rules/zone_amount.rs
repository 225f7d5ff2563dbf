use rust_decimal::Decimal;

use crate::check::joint::precision;
use crate::check::ratio::Ratio;
use crate::check::subject::Subject;
use crate::check::{Context, Rule};
use crate::model::{Sheet, german};

pub(in crate::check) const RULE: Rule = Rule {
    name: "zone-amount",
    explanation: "\
The amount printed for a whole zone is not its width times its price.

Some sheets say what each zone costs when it is used up. A difference beyond rounding is an error.

Example: 500 kW at 12,40 €/kW is 6.200,00 €, and the sheet has 6.700,00.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    for subject in Subject::all(sheet) {
        let table = subject.table;
        for (index, tier) in table.tiers.iter().enumerate() {
            let (Some(amount), Some(up_to)) = (&tier.full_zone, &tier.up_to) else { continue };
            let floor = index.checked_sub(1).and_then(|previous| table.tiers[previous].up_to.as_ref());
            let bounds = || floor.into_iter().chain(&tier.from).chain([up_to]);
            let width = up_to.value.saturating_sub(table.floor(index));
            let ratio = Ratio {
                precision: precision(&tier.price, table.price_summed),
                ..Ratio::new(
                    &tier.price,
                    amount,
                    width.saturating_mul(table.units.price.factor()),
                    Decimal::ONE,
                )
            };
            if ratio.holds() {
                ratio.confirm(context);
                context.confirm(up_to);
            } else if !bounds().any(|bound| context.is_contradicted(bound)) {
                let claim = format!(
                    "{}: {} {} at {} {} do not cost {} €",
                    subject.tier(index),
                    german(width),
                    table.units.quantity,
                    german(tier.price.value),
                    table.units.price,
                    german(amount.value)
                );
                ratio.report(&claim, context);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    const ROWS: &str = "up_to price full_zone\n2000 2.410 48.20\n10000 2.102 168.14\n- 1.811 -";

    #[test]
    fn fires_on_a_wrong_amount() {
        assert_eq!(
            findings(&slp("zones", &ROWS.replace("48.20", "43.20"))),
            ["error zone-amount 43.20 -> 48.20"]
        );
    }

    #[test]
    fn amounts_within_rounding_confirm_the_prices() {
        let sheet = slp("zones", ROWS);
        assert_quiet(&sheet);
        assert_eq!(sheet.verification.unchecked, 1);
    }
}
