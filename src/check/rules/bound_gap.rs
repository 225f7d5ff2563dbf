use rust_decimal::Decimal;

use crate::check::seam::{Seam, is_step, usual_step};
use crate::check::subject::Subject;
use crate::check::{Context, Rule};
use crate::model::{PriceModel, Severity, Sheet, Slot, german};

pub(in crate::check) const RULE: Rule = Rule {
    name: "bound-gap",
    explanation: "\
Some quantities belong to no tier.

A tier starts where the one before ends, or at the next number (+1, +0,01, +0,001), and the first
starts at zero. A gap means a wrong bound or a lost row, and is a warning; `quote` prices nothing in
it. The covered quantity or the base amounts tell which bound is wrong, where they can. An RLM table
that starts where SLP ends gets a note, unless its labels or base amounts show that a row is missing.

Example: Zone 2 ends at 2.000.000 kWh and the next row starts at 4.000.001.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    for subject in Subject::all(sheet) {
        check_start(sheet, subject, context);
        for seam in Seam::all(subject.table) {
            if seam.is_closed() {
                context.confirm(seam.up_to);
                context.confirm(seam.from);
            } else if seam.step() > Decimal::ZERO {
                let otherwise = "a row is missing or a bound is wrong";
                seam.report(subject, Severity::Warning, "which leaves a gap", otherwise, context);
            }
        }
    }
}

fn check_start(sheet: &Sheet, subject: Subject<'_>, context: &mut Context) {
    let table = subject.table;
    let Some(from) = table.tiers.first().and_then(|tier| tier.from.as_ref()) else { return };
    if is_step(from.value) || from.value == usual_step(table) {
        return context.confirm(from);
    }
    let start =
        format!("{}: the table starts at {} {}", subject.name(), german(from.value), table.units.quantity);
    if starts_above_slp(sheet, subject, from.value) && !lacks_first_row(subject) {
        let message = format!("{start}, so smaller RLM customers have no price");
        context.report(Severity::Note, message).found(from).at(from.place.as_ref());
    } else {
        context.blame(from, Severity::Warning, format!("{start}; a row is missing or the bound is wrong"));
    }
}

fn starts_above_slp(sheet: &Sheet, subject: Subject<'_>, from: Decimal) -> bool {
    let slp_end = sheet.table(subject.variant, Slot::Slp).map(|slp| slp.floor(slp.tiers.len()));
    let follows = |limit: Decimal| is_step(from.saturating_sub(limit));
    match subject.slot {
        Slot::Slp => false,
        Slot::RlmEnergy => follows(Decimal::from(1_500_000)) || slp_end.is_some_and(follows),
        Slot::RlmCapacity => follows(Decimal::from(500)),
    }
}

fn lacks_first_row(subject: Subject<'_>) -> bool {
    let first = &subject.table.tiers[0];
    let label = first.label.as_deref().unwrap_or_default();
    let number =
        label.rsplit(|c: char| !c.is_ascii_digit()).next().and_then(|digits| digits.parse::<u8>().ok());
    match (subject.table.model, &first.covered) {
        (PriceModel::Steps, _) => number == Some(2),
        (PriceModel::ZonesWithBase, Some(covered)) => !covered.value.is_zero() && number != Some(1),
        // Without the zones below, no charge can be added up.
        _ => true,
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    fn without_row(rows: &str, row: usize) -> String {
        let kept = rows.lines().enumerate().filter(|(index, _)| *index != row);
        kept.map(|(_, line)| line).collect::<Vec<_>>().join("\n")
    }

    #[test]
    fn a_lost_row_is_one_warning() {
        for (model, rows) in
            [("zones_with_base", EXACT_ZONES), ("zones_with_base", ROUNDED_ZONES), ("steps", STEPS)]
        {
            for row in 1..=4 {
                let found = findings(&slp(model, &without_row(rows, row)));
                assert!(found.len() == 1 && found[0].starts_with("warning bound-gap"), "{row}: {found:?}");
            }
        }
    }

    #[test]
    fn the_charges_tell_which_bound_is_wrong() {
        assert_eq!(
            findings(&slp("steps", &STEPS.replace("4001", "4801"))),
            ["warning bound-gap 4801 -> 4001"]
        );
        assert_eq!(
            findings(&slp("steps", &STEPS.replace("4000", "3000"))),
            ["warning bound-gap 3000 -> 4000"]
        );
    }

    #[test]
    fn every_usual_way_to_chain_is_quiet() {
        assert_quiet(&slp(
            "zones",
            "from up_to price\n0.001 797.872 2\n797.873 1000 2\n1000 2000 2\n2000.01 - 2",
        ));
        assert_quiet(&slp("zones", "from up_to price\n1000 5000 2\n6000 9000 2\n10000 - 2"));
    }

    #[test]
    fn an_rlm_table_may_start_where_slp_ends() {
        let start = |model: &str, rows: &str| {
            let sheet = checked(&format!("rlm: {{ energy: {} }}", table(model, rows)));
            findings(&sheet).into_iter().find(|finding| finding.contains("bound-gap")).unwrap()
        };
        assert_eq!(start("steps", "from price\n1500001 0.4"), "note bound-gap 1500001");
        assert_eq!(start("steps", "label from price\nA2 1500001 0.4"), "warning bound-gap 1500001");
        assert_eq!(start("zones_with_base", &without_row(ROUNDED_ZONES, 1)), "warning bound-gap 1500001");
    }
}
