use crate::check::subject::Subject;
use crate::check::{Context, Rule};
use crate::model::{Severity, Sheet, Unit};

pub(in crate::check) const RULE: Rule = Rule {
    name: "misprinted-unit",
    explanation: "\
A column is headed with a unit that its figures disprove.

The model has the unit that the figures prove, and keeps the printed one beside it. It is a warning.

Example: the capacity price is headed Ct/kW, but the base amounts follow only from €/kW.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    for subject in Subject::all(sheet) {
        let units = &subject.table.units;
        let columns = [
            ("prices", &units.misprinted_price, units.price),
            ("base amounts", &units.misprinted_base, units.base.unwrap_or(Unit::EurPerYear)),
        ];
        for (column, printed, proven) in columns {
            let Some(printed) = printed else { continue };
            let message = format!(
                "{}: the {column} are given in {printed}, but the figures prove {proven}",
                subject.name()
            );
            context
                .report(Severity::Warning, message)
                .found(printed)
                .expected(proven)
                .at(units.misprint_place.as_ref());
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    #[test]
    fn fires_only_where_reading_left_a_misprint() {
        let sound = format!("slp: {}", table("steps", STEPS));
        assert_quiet(&checked(&sound));
        let sheet = checked(&sound.replace("ct/kWh", "ct/kWh, misprinted_price: €/kWh"));
        assert_eq!(findings(&sheet), ["warning misprinted-unit €/kWh -> ct/kWh"]);
    }
}
