use rust_decimal::Decimal;

use crate::check::joint::{Column, Joint, faults, is_exact};
use crate::check::subject::Subject;
use crate::check::{Context, Rule};
use crate::model::{PriceModel, Severity, Sheet};

pub(in crate::check) const RULE: Rule = Rule {
    name: "base-chain",
    explanation: "\
A zone's base amount is not what the zones before it cost.

Each base amount is the previous one plus the previous zone at its price. A difference beyond
rounding is an error. A wrong base amount breaks the chain on both sides and a wrong price on one,
which tells them apart; at the ends of the table the finding names both.

Where the rest of a table follows from its printed prices to the cent, the operator used no hidden
digits. A base amount that needs them there gets a warning.

Example: 12.442,50 € + 3.500.000 kWh × 0,4269 ct is 27.384,00 €, and the sheet has 28.384,00.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    for subject in Subject::under(PriceModel::ZonesWithBase, sheet) {
        let joints = Joint::all(subject.table, context);
        joints.iter().filter(|joint| joint.holds()).for_each(|joint| joint.confirm(context));
        let faults = faults(subject.table, &joints, context);
        let exact = is_exact(&joints, &faults);
        for fault in &faults {
            fault.report(subject, exact, Severity::Error, context);
        }
        if faults.is_empty() {
            check_to_the_cent(subject, &joints, context);
        }
    }
}

fn check_to_the_cent(subject: Subject<'_>, joints: &[Joint<'_>], context: &mut Context) {
    let exact: Vec<Joint<'_>> = joints.iter().map(Joint::with_exact_prices).collect();
    let [fault] = &faults(subject.table, &exact, context)[..] else { return };
    // A joint shows that there are no hidden digits only if they would have moved it clearly.
    let shows_it = |(joint, exact): &(&Joint<'_>, &Joint<'_>)| {
        exact.holds() && joint.price_slack() > exact.jump.radius.saturating_mul(Decimal::TEN)
    };
    let witnesses = joints.iter().zip(&exact).filter(shows_it).count();
    let is_base = fault.suspects.first().is_some_and(|suspect| suspect.term.column == Column::Base);
    if is_base && witnesses >= if fault.is_pinned() { 2 } else { 3 } {
        fault.report(subject, true, Severity::Warning, context);
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;
    use crate::model::{Sheet, Status};

    fn changed(rows: &str, old: &str, new: &str) -> Sheet {
        slp("zones_with_base", &rows.replace(old, new))
    }

    #[test]
    fn both_neighbours_name_a_wrong_base() {
        let sheet = changed(EXACT_ZONES, "7302.25", "8302.25");
        assert_eq!(findings(&sheet), ["error base-chain 8302.25 -> 7302.25"]);
        assert_eq!(figures(&sheet, Status::Contradicted), ["slp.tiers[2].base"]);
        assert_eq!(
            sheet.findings[0].message,
            "SLP, tier 3: the base amount 8.302,25 is at odds with both neighbours \
             (the charge jumps by 1.000,00 € at 2.000.000 kWh); 7.302,25 would fit"
        );
    }

    #[test]
    fn one_broken_link_names_the_price() {
        assert_eq!(
            findings(&changed(EXACT_ZONES, "0.3426", "0.3427")),
            ["error base-chain 0.3427 -> 0.3426"]
        );
        assert_eq!(
            findings(&changed(EXACT_ZONES, "0.3704", "0.3104")),
            ["error base-chain 0.3104 -> 0.3704"]
        );
    }

    #[test]
    fn the_last_base_shares_suspicion_with_the_price_before() {
        let sheet = changed(EXACT_ZONES, "27066.25", "28066.25");
        assert_eq!(findings(&sheet), ["error base-chain 28066.25 -> 27066.25"]);
        assert_eq!(figures(&sheet, Status::Contradicted), ["slp.tiers[3].price", "slp.tiers[4].base"]);
    }

    #[test]
    fn hidden_digits_are_quiet_and_give_a_range() {
        assert_quiet(&slp("zones_with_base", ROUNDED_ZONES));
        let sheet = changed(ROUNDED_ZONES, "13479.51", "13979.51");
        assert!(
            sheet.findings[0].message.ends_with("13.478,77 to 13.493,78 would fit"),
            "{:?}",
            sheet.findings
        );
    }

    #[test]
    fn an_exact_table_shows_a_slip_of_cents() {
        assert_eq!(
            findings(&changed(EXACT_ZONES, "7302.25", "7302.35")),
            ["warning base-chain 7302.35 -> 7302.25"]
        );
        assert_quiet(&changed(ROUNDED_ZONES, "13479.51", "13479.61"));
    }

    #[test]
    fn bases_may_be_rounded_to_the_euro() {
        assert_quiet(&slp(
            "zones_with_base",
            "up_to base price\n1000 0.00 2.4301\n4000 24.00 2.0101\n- 85.00 1.9",
        ));
    }

    #[test]
    fn two_wrong_figures_give_two_findings() {
        let sheet = changed(&EXACT_ZONES.replace("4630.00", "4680.00"), "14154.25", "14754.25");
        assert_eq!(
            findings(&sheet),
            ["error base-chain 4680.00 -> 4630.00", "error base-chain 14754.25 -> 14154.25"]
        );
    }
}
