use std::ops::RangeInclusive;

use rust_decimal::Decimal;

use crate::check::subject::Subject;
use crate::check::{Context, Rule};
use crate::model::{Fee, Figure, PriceModel, Severity, Sheet, Slot, Status, Unit, german};

pub(in crate::check) const RULE: Rule = Rule {
    name: "magnitude",
    explanation: "\
A figure is far outside what gas networks charge.

This points to a lost comma, or cents taken for euros, and is a warning. The ranges are wide:

| Figure | Range |
|---|---|
| SLP price | 0,05 to 25 ct/kWh |
| RLM energy price | 0,005 to 5 ct/kWh |
| RLM capacity price | 0,5 to 200 €/kW |
| SLP base price | to 20.000 € a year |
| Meter or device fee | to 50.000 € a year |
| Concession levy | not negative |

A price that nothing confirms is also suspect at more than four times, or less than a tenth of, the
price before it. A single tier may be free. The only annual fee with three decimals is suspect too.

Example: the last zone costs 2908 ct/kWh where 0,2908 was meant.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    for subject in Subject::all(sheet) {
        check_prices(subject, context);
        check_neighbours(subject, context);
        check_base_prices(subject, context);
    }
    for fee in sheet.meters.iter().chain(&sheet.devices) {
        if fee.price.value.abs().saturating_mul(fee.unit.factor()) > Decimal::from(50_000) {
            warn(&fee.price, &fee.describe(), &format!("{} is far above any usual fee", fee.unit), context);
        }
    }
    let fees = || sheet.meters.iter().chain(&sheet.devices).filter(|fee| fee.unit == Unit::EurPerYear);
    let has_three = |fee: &&Fee| fee.price.value.scale() == 3 && fee.gross.is_none();
    if let [only] = fees().filter(has_three).take(2).collect::<Vec<&Fee>>()[..]
        && fees().nth(2).is_some()
    {
        let problem = format!("{} has three decimals, so a thousands point may be misread", only.unit);
        warn(&only.price, &only.describe(), &problem, context);
    }
    for levy in sheet.concession_levy.iter().filter(|levy| levy.price.value < Decimal::ZERO) {
        warn(&levy.price, "concession levy", "ct/kWh is negative", context);
    }
}

/// In the table's own price unit.
pub(super) fn usual_prices(subject: Subject<'_>) -> RangeInclusive<Decimal> {
    let euros = match subject.slot {
        Slot::Slp => [Decimal::new(5, 4), Decimal::new(25, 2)],
        Slot::RlmEnergy => [Decimal::new(5, 5), Decimal::new(5, 2)],
        Slot::RlmCapacity => [Decimal::new(5, 1), Decimal::from(200)],
    };
    let [least, most] = euros.map(|price| price / subject.table.units.price.factor());
    least..=most
}

/// One finding for a table, since a wrong unit puts all of its prices out of range.
fn check_prices(subject: Subject<'_>, context: &mut Context) {
    let (tiers, usual) = (&subject.table.tiers, usual_prices(subject));
    let all_free = tiers.iter().all(|tier| tier.price.value.is_zero());
    let is_odd = |price: &Figure| !usual.contains(&price.value) && (all_free || !price.value.is_zero());
    let odd: Vec<usize> = (0..tiers.len())
        .filter(|&index| is_odd(&tiers[index].price) && !context.is_contradicted(&tiers[index].price))
        .collect();
    let Some(&first) = odd.first() else { return };
    let others =
        if odd.len() > 1 { format!(", like {} more in the table", odd.len() - 1) } else { String::new() };
    let problem = format!("{} is far from any usual price{others}", subject.table.units.price);
    warn(&tiers[first].price, &subject.tier(first), &problem, context);
    odd.into_iter().for_each(|index| context.contradict(&tiers[index].price));
}

fn check_neighbours(subject: Subject<'_>, context: &mut Context) {
    for (lower, pair) in subject.table.tiers.windows(2).enumerate() {
        let (before, price) = (&pair[0].price, &pair[1].price);
        let near = before.value / Decimal::TEN..=before.value.saturating_mul(Decimal::from(4));
        let comparable =
            before.value > Decimal::ZERO && !price.value.is_zero() && !context.is_contradicted(before);
        if comparable && !near.contains(&price.value) && context.status(price) == Status::Unchecked {
            let problem =
                format!("{} is far from the {} before it", subject.table.units.price, german(before.value));
            warn(price, &subject.tier(lower + 1), &problem, context);
        }
    }
}

fn check_base_prices(subject: Subject<'_>, context: &mut Context) {
    let table = subject.table;
    if subject.slot != Slot::Slp {
        return;
    }
    let of_tiers = table.tiers.iter().filter(|_| table.model != PriceModel::ZonesWithBase);
    let of_tiers = of_tiers.filter_map(|tier| Some((tier.base.as_ref()?, table.units.base_factor())));
    let mut bases = of_tiers.chain(table.base_price.iter().map(|base| (&base.price, base.unit.factor())));
    let is_odd = |(base, factor): &(&Figure, Decimal)| {
        base.value.abs().saturating_mul(*factor) > Decimal::from(20_000)
            && context.status(base) == Status::Unchecked
    };
    if let Some((base, _)) = bases.find(is_odd) {
        warn(base, &subject.name(), "€ is far above any usual base price", context);
    }
}

fn warn(figure: &Figure, name: &str, problem: &str, context: &mut Context) {
    if !context.is_contradicted(figure) {
        context.blame(figure, Severity::Warning, format!("{name}: {} {problem}", german(figure.value)));
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    #[test]
    fn fires_on_a_lost_comma() {
        let last = |price| findings(&slp("zones_with_base", &EXACT_ZONES.replace("0.2908", price)));
        assert_eq!(last("2908"), ["warning magnitude 2908"]);
        assert_eq!(last("2.908"), ["warning magnitude 2.908"]);
        assert_eq!(findings(&slp("steps", "base price\n72000 1.2")), ["warning magnitude 72000"]);
        let sheet = checked("devices: [{ kind: modem, price: '101650', unit: EUR/a }]");
        assert_eq!(findings(&sheet), ["warning magnitude 101650"]);
    }

    #[test]
    fn fires_on_a_thousands_point_in_a_saved_model() {
        let devices = |prices: [&str; 3]| {
            let fees = ["modem", "data_logger", "volume_converter"].into_iter().zip(prices);
            let fees: String = fees
                .map(|(kind, price)| format!("{{ kind: {kind}, price: '{price}', unit: EUR/a }},"))
                .collect();
            checked(&format!("devices: [{fees}]"))
        };
        assert_eq!(findings(&devices(["60.00", "90.00", "1.530"])), ["warning magnitude 1.530"]);
        assert_quiet(&devices(["60.125", "90.000", "530.500"]));
    }

    #[test]
    fn a_wrong_unit_is_one_finding() {
        assert_eq!(
            findings(&slp("zones", "up_to price\n1000 0.0321\n- 0.0201")),
            ["warning magnitude 0.0321"]
        );
    }

    #[test]
    fn prices_may_fall_rise_again_and_be_zero() {
        assert_quiet(&slp("zones", "up_to price\n10 0\n1000 0.450\n2000 0.071\n- 0.083"));
    }
}
