use rust_decimal::Decimal;

use crate::check::example::{Audit, name};
use crate::check::{Context, Rule};
use crate::model::{Part, PriceModel, Severity, Sheet, Step};

pub(in crate::check) const RULE: Rule = Rule {
    name: "example-tier",
    explanation: "\
A worked example names another tier than the one its customer falls in.

It is a warning: whether the charge is right is for the other rules to say.

Example: 3.300.000 kWh lies in zone 3, and the example says zone 2.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    for example in &sheet.examples {
        for side in Audit::of(sheet, example).iter().flat_map(|audit| &audit.known.sides) {
            let part = if side.part == Part::Energy { Part::EnergyTier } else { Part::CapacityTier };
            let named: Vec<&Step> = example.steps.iter().filter(|step| step.part == Some(part)).collect();
            // An example that goes through several zones names them all.
            let ([step], Some(index)) =
                (&named[..], side.charge.tier.filter(|_| side.table.model != PriceModel::Zones))
            else {
                continue;
            };
            let label = side.table.tiers[index].label.as_deref().unwrap_or_default();
            let numbers = label
                .split(|c: char| !c.is_ascii_digit())
                .filter_map(|digits| digits.parse::<Decimal>().ok());
            let numbers: Vec<Decimal> = numbers.chain([Decimal::from(index + 1)]).collect();
            if numbers.contains(&step.result.value) {
                context.confirm(&step.result);
            } else {
                let message = format!(
                    "{} names tier {}, but the customer falls in {}",
                    name(example),
                    step.result,
                    side.table.tier_name(index)
                );
                context.blame(&step.result, Severity::Warning, message).expected(numbers[0]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::check::example::with_example;
    use crate::check::testing::*;

    #[test]
    fn the_tier_must_be_the_customers() {
        let tier = |number: u8| {
            let example = format!(
                "kwh: '20000', printed_total: '309.84', steps: [{{ part: energy_tier, result: '{number}' }}]"
            );
            findings(&with_example("steps", STEPS, &example))
        };
        assert_eq!(tier(2), ["warning example-tier 2 -> 3"]);
        assert_eq!(tier(3), [""; 0]);
    }
}
