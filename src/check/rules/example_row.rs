use rust_decimal::Decimal;

use crate::check::example::{Audit, name};
use crate::check::{Context, Rule};
use crate::model::{Figure, Severity, Sheet, Tier, german};

pub(in crate::check) const RULE: Rule = Rule {
    name: "example-row",
    explanation: "\
A worked example repeats a table row with other bounds.

It is a warning, and leaves the example's verdict alone, as the bounds do not enter the calculation.

Example: the table has 797,873 to 1.000,000 kW, and the example 797.873 to 1.000.000.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    for example in sheet.examples.iter().filter(|example| !example.repeated_rows.is_empty()) {
        let Some(audit) = Audit::of(sheet, example) else { continue };
        let sides = &audit.known.sides;
        let ranges = sides.iter().flat_map(|side| {
            side.table.tiers.iter().enumerate().map(|(index, tier)| range(tier, side.table.floor(index)))
        });
        let ranges: Vec<(Decimal, Decimal)> = ranges.flatten().collect();
        for row in &example.repeated_rows {
            let starts = |range: &(Decimal, Decimal)| (row.from.value - range.0).abs() <= Decimal::ONE;
            // A slice ends at the customer's quantity, and the zones below may be taken together.
            let ends = |end: Decimal| row.up_to.value == end;
            let is_slice = sides.iter().any(|side| ends(side.quantity)) || row.from.value <= Decimal::ONE;
            if is_slice || ranges.iter().any(|range| starts(range) && ends(range.1)) {
                continue;
            }
            let has_digits = |figure: &Figure, value: Decimal| figure.value.mantissa() == value.mantissa();
            let meant = ranges.iter().find(|range| {
                starts(range)
                    || ends(range.1)
                    || has_digits(&row.from, range.0) && has_digits(&row.up_to, range.1)
            });
            if let Some(range) = meant {
                let (figure, expected) =
                    if starts(range) { (&row.up_to, range.1) } else { (&row.from, range.0) };
                let [from, up_to, table_from, table_up_to] =
                    [row.from.value, row.up_to.value, range.0, range.1].map(german);
                let message = format!(
                    "{} repeats the bounds {table_from} and {table_up_to} as {from} and {up_to}",
                    name(example)
                );
                context.blame(figure, Severity::Warning, message).expected(expected);
            }
        }
    }
}

fn range(tier: &Tier, floor: Decimal) -> Option<(Decimal, Decimal)> {
    Some((tier.from.as_ref().map_or(floor, |from| from.value), tier.up_to.as_ref()?.value))
}

#[cfg(test)]
mod tests {
    use crate::check::example::with_example;
    use crate::check::testing::*;

    #[test]
    fn repeated_bounds_must_be_the_tables() {
        let row = |from: &str, up_to: &str| {
            let rows = format!("repeated_rows: [{{ from: '{from}', up_to: '{up_to}' }}]");
            findings(&with_example("steps", STEPS, &format!("kwh: '20000', printed_total: '309.84', {rows}")))
        };
        assert_eq!(row("4001", "60000"), ["warning example-row 60000 -> 50000"]);
        assert_eq!(row("4.001", "50.000"), ["warning example-row 4.001 -> 4001"]);
        assert_eq!(row("4001", "50000"), [""; 0]);
        assert_eq!(row("4001", "20000"), [""; 0]);
    }
}
