use crate::check::example::name;
use crate::check::{Context, Rule};
use crate::model::{Severity, Sheet, Unit};

pub(in crate::check) const RULE: Rule = Rule {
    name: "example-unit",
    explanation: "\
A worked example gives its customer's capacity in a unit of energy.

The figure is read as kW. It is a warning.

Example: Jahresleistung (P) = 2.300 kWh/a.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    for example in &sheet.examples {
        if let Some((printed, kw)) = example.misprinted_kw_unit.as_ref().zip(example.kw.as_ref()) {
            let message =
                format!("{} gives the capacity in {printed}, which is no unit of capacity", name(example));
            context
                .report(Severity::Warning, message)
                .found(printed)
                .expected(Unit::Kw)
                .at(kw.place.as_ref());
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    #[test]
    fn fires_only_where_reading_left_a_misprint() {
        let has_finding = |more: &str| {
            let sheet = checked(&format!("examples: [{{ kw: '2300', {more} }}]"));
            findings(&sheet).contains(&"warning example-unit kWh/a -> kW".to_owned())
        };
        assert!(has_finding("misprinted_kw_unit: kWh/a"));
        assert!(!has_finding(""));
    }
}
