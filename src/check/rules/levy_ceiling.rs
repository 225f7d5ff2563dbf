use rust_decimal::Decimal;

use crate::check::{Context, Rule};
use crate::law;
use crate::model::{LevyClass, Severity, Sheet, german, key_of};

pub(in crate::check) const RULE: Rule = Rule {
    name: "levy-ceiling",
    explanation: "\
A concession levy is above what KAV § 2 allows.

| ct/kWh, by inhabitants | to 25.000 | to 100.000 | to 500.000 | more, or not stated |
|---|---|---|---|---|
| Cooking and hot water | 0,51 | 0,61 | 0,77 | 0,93 |
| Other tariff supply | 0,22 | 0,27 | 0,33 | 0,40 |
| Special contracts | 0,03 | 0,03 | 0,03 | 0,03 |

Special contracts of more than 5 GWh a year pay none. A higher rate is an error. A rate that equals
the ceiling for its stated size counts as confirmed.

Example: 0,27 ct/kWh for tariff supply in a town of up to 25.000 inhabitants.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    for levy in &sheet.concession_levy {
        let special = levy.class == LevyClass::Special;
        let inhabitants = levy.inhabitants_up_to.as_ref().map(|count| count.value);
        let exempt = levy.kwh_above.as_ref().is_some_and(|kwh| kwh.value >= law::LEVY_FREE_ABOVE_KWH.into());
        let ceiling =
            if special && exempt { Decimal::ZERO } else { law::levy_ceiling(levy.class, inhabitants) };
        if levy.price.value == ceiling && (special || inhabitants.is_some()) {
            context.confirm(&levy.price);
        } else if levy.price.value > ceiling && !context.is_contradicted(&levy.price) {
            let conditions = [key_of(&levy.class), levy.area()].join(", ");
            let message = format!(
                "the concession levy ({}) is {} ct/kWh; KAV § 2 allows at most {}",
                conditions.trim_end_matches(", "),
                german(levy.price.value),
                german(ceiling)
            );
            context.blame(&levy.price, Severity::Error, message).expected(ceiling);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    fn levy(fields: &str) -> Vec<String> {
        findings(&checked(&format!("concession_levy: [{{ {fields} }}]")))
    }

    #[test]
    fn fires_above_the_ceiling() {
        assert_eq!(
            levy("class: tariff, inhabitants_up_to: '25000', price: '0.27'"),
            ["error levy-ceiling 0.27 -> 0.22"]
        );
        assert_eq!(levy("class: cooking, price: '0.98'"), ["error levy-ceiling 0.98 -> 0.93"]);
        assert_eq!(
            levy("class: special, kwh_above: '5000000', price: '0.03'"),
            ["error levy-ceiling 0.03 -> 0"]
        );
    }

    #[test]
    fn rates_up_to_the_ceiling_are_quiet() {
        assert!(levy("class: tariff, inhabitants_above: '25000', price: '0.27'").is_empty());
        assert!(levy("class: cooking, inhabitants_up_to: '100000', price: '0.51'").is_empty());
        assert!(levy("class: special, kwh_above: '5000000', price: '0.00'").is_empty());
    }
}
