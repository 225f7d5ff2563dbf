use rust_decimal::Decimal;

use crate::check::ratio::Ratio;
use crate::check::subject::Subject;
use crate::check::{Context, Rule};
use crate::model::{Figure, Sheet, Unit, german};

pub(in crate::check) const RULE: Rule = Rule {
    name: "period-price",
    explanation: "\
The prices for a year, a month, a day or an hour do not match.

A year has 12 months, and 365 or 366 days of 24 hours. A difference beyond rounding is an error:
178,00 € a year may be 14,83 € a month. Monthly capacity prices are often a tariff of their own, and
are compared only where at least half of them are twelfths.

Example: a base price is 66,00 € a year and 6,50 € a month.
",
    run,
};

type Price<'a> = (&'a Figure, Unit);

fn run(sheet: &Sheet, context: &mut Context) {
    for subject in Subject::all(sheet) {
        let (tiers, units) = (&subject.table.tiers, &subject.table.units);
        let mut prices = Vec::new();
        for (index, tier) in tiers.iter().enumerate() {
            if let (Some(base), Some(monthly)) = (&tier.base, &tier.base_monthly) {
                let base = (base, units.base.unwrap_or(Unit::EurPerYear));
                compare(|| subject.tier(index), base, (monthly, Unit::EurPerMonth), context);
            }
            if let Some(monthly) = &tier.price_monthly {
                prices.push((index, (&tier.price, units.price), (monthly, Unit::EurPerKwMonth)));
            }
        }
        let twelfths = prices.iter().filter(|(_, annual, monthly)| agree(*annual, *monthly)).count();
        if 2 * twelfths >= prices.len() {
            for (index, annual, monthly) in prices {
                compare(|| subject.tier(index), annual, monthly, context);
            }
        }
    }
    for fee in sheet.fees().filter(|fee| fee.unit != Unit::Eur) {
        let price = (&fee.price, fee.unit);
        let others: Vec<Price<'_>> = fee
            .equivalents
            .iter()
            .map(|other| (&other.price, other.unit))
            .filter(|other| other.1 != Unit::Eur)
            .collect();
        match others[..] {
            // Two periods that agree with each other outvote the third.
            [first, second] if agree(first, second) && !agree(price, first) && !agree(price, second) => {
                compare(|| fee.describe(), first, second, context);
                compare(|| fee.describe(), first, price, context);
            }
            _ => others.into_iter().for_each(|other| compare(|| fee.describe(), price, other, context)),
        }
    }
}

fn ratio<'a>(source: Price<'a>, derived: Price<'a>, leap_year: bool) -> Ratio<'a> {
    let in_a_year = |unit: Unit| match unit {
        Unit::EurPerDay if leap_year => Decimal::from(366),
        Unit::EurPerHour if leap_year => Decimal::from(366 * 24),
        _ => unit.factor(),
    };
    Ratio::new(source.0, derived.0, in_a_year(source.1), in_a_year(derived.1))
}

fn agree(source: Price<'_>, derived: Price<'_>) -> bool {
    ratio(source, derived, false).holds() || ratio(source, derived, true).holds()
}

fn compare(name: impl Fn() -> String, source: Price<'_>, derived: Price<'_>, context: &mut Context) {
    if agree(source, derived) {
        ratio(source, derived, false).confirm(context);
    } else {
        let [first, second] =
            [source, derived].map(|(figure, unit)| format!("{} {unit}", german(figure.value)));
        ratio(source, derived, false).report(&format!("{}: {first} is not {second}", name()), context);
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    fn fee(year: &str, day: &str, hour: &str) -> Vec<String> {
        findings(&checked(&format!(
            "meters: [{{ kind: metering, price: '{year}', unit: EUR/a, equivalents: \
             [{{ price: '{day}', unit: EUR/day }}, {{ price: '{hour}', unit: EUR/h }}] }}]"
        )))
    }

    #[test]
    fn a_monthly_base_is_a_rounded_twelfth() {
        assert_quiet(&slp("steps", "base base_monthly price\n178.00 14.83 2.092"));
        let sheet = slp("steps", "base base_monthly price\n66.00 6.50 2.179");
        assert_eq!(findings(&sheet), ["error period-price 6.50 -> 5.50"]);
    }

    #[test]
    fn a_confirmed_monthly_base_points_to_the_annual_one() {
        let sheet = slp("steps", "base base_monthly base_monthly_gross price\n86.00 5.50 6.55 2.179");
        assert_eq!(findings(&sheet), ["error period-price 86.00 -> 66.00"]);
    }

    #[test]
    fn days_and_hours_match_the_year() {
        assert!(fee("1927.20", "5.28", "0.22").is_empty());
        assert!(fee("1932.48", "5.28", "0.22").is_empty());
        assert_eq!(fee("1927.20", "5.78", "0.22"), ["error period-price 5.78 -> 5.28"]);
        assert_eq!(fee("1327.20", "5.28", "0.22"), ["error period-price 1327.20 -> 1927.20"]);
    }

    #[test]
    fn monthly_capacity_prices_may_be_a_tariff_of_their_own() {
        let monthly = |rows: &str| {
            let capacity = table("zones", rows).replace("kWh, price: ct/kWh", "kW, price: EUR/kW");
            findings(&checked(&format!(
                "rlm: {{ energy: {}, capacity: {capacity} }}",
                table("zones", "price\n0.4")
            )))
        };
        assert!(monthly("up_to price price_monthly\n500 18.00 3.00\n- 12.00 2.00").is_empty());
        assert_eq!(
            monthly("up_to price price_monthly\n500 18.00 1.50\n- 12.00 1.60"),
            ["error period-price 1.60 -> 1.00"]
        );
    }
}
