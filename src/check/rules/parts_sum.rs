use crate::check::subject::Subject;
use crate::check::{Context, Interval, Rule, printed_like};
use crate::model::{Figure, Severity, Sheet, Status, german};

pub(in crate::check) const RULE: Rule = Rule {
    name: "parts-sum",
    explanation: "\
The parts for the operator's own and for upstream networks do not add up to the total.

Each of the three figures is rounded by itself, so 1,168 + 0,175 may be printed as 1,342. A larger
difference is an error, and so is an upstream part above its special charge. Where the sheet prints
no total, the parts are only as well confirmed as their sum.

Example: 1,564 + 0,512 ct/kWh is printed as 2,676.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    for subject in Subject::all(sheet) {
        let table = subject.table;
        for (index, tier) in table.tiers.iter().enumerate() {
            let sums = [
                ("price", Some(&tier.price), &tier.price_own, &tier.price_upstream, table.price_summed),
                ("base amount", tier.base.as_ref(), &tier.base_own, &tier.base_upstream, table.base_summed),
            ];
            for (column, total, own, upstream, summed) in sums {
                if let (Some(total), Some(own), Some(upstream)) = (total, own, upstream) {
                    let name = || format!("{}: the {column}", subject.tier(index));
                    check_sum(name, total, [own, upstream], summed, context);
                }
            }
        }
    }
    for charge in &sheet.special_charges {
        if let Some(upstream) = charge.upstream.as_ref().filter(|part| part.value > charge.price.value) {
            let (part, total) = (german(upstream.value), german(charge.price.value));
            let message = format!("the upstream part {part} € is more than the special charge of {total} €");
            context.contradict(&charge.price);
            context.blame(upstream, Severity::Error, message);
        }
    }
}

fn check_sum(
    name: impl Fn() -> String,
    total: &Figure,
    parts: [&Figure; 2],
    summed: bool,
    context: &mut Context,
) {
    let [own, upstream] = parts;
    let sum = Interval::printed(own.value) + Interval::printed(upstream.value);
    if sum.agrees(Interval::printed(total.value)) {
        match (summed, context.status(total)) {
            (false, _) => [total, own, upstream].into_iter().for_each(|figure| context.confirm(figure)),
            (true, Status::Confirmed) => parts.into_iter().for_each(|part| context.confirm(part)),
            (true, Status::Contradicted) => parts.into_iter().for_each(|part| context.contradict(part)),
            (true, Status::Unchecked) => {}
        }
        return;
    }
    if context.is_contradicted(total) {
        return;
    }
    parts.into_iter().for_each(|part| context.contradict(part));
    let [total_text, own_text, upstream_text] = [total, own, upstream].map(|figure| german(figure.value));
    let claim = format!("{} {total_text} is not {own_text} + {upstream_text}", name());
    let (wrong, fit, cell) = match context.is_vouched_for(total) {
        true => (own, total.value.saturating_sub(upstream.value), "the total is confirmed, and an own part"),
        false => (total, sum.centre, "a total"),
    };
    let fit = printed_like(fit, wrong.value);
    context
        .blame(wrong, Severity::Error, format!("{claim}; {cell} of {} would fit", german(fit)))
        .expected(fit);
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    const ROW: &str = "price_own price_upstream price\n1.168 0.175 1.342";

    #[test]
    fn fires_beyond_rounding() {
        assert_quiet(&slp("steps", ROW));
        assert_eq!(
            findings(&slp("steps", &ROW.replace("1.342", "1.341"))),
            ["error parts-sum 1.341 -> 1.343"]
        );
    }

    #[test]
    fn a_confirmed_total_points_to_the_parts() {
        let row = "price_own price_upstream price price_gross\n1.768 0.175 1.343 1.598";
        assert_eq!(findings(&slp("steps", row)), ["error parts-sum 1.768 -> 1.168"]);
    }

    #[test]
    fn a_computed_total_confirms_nothing() {
        assert_eq!(slp("steps", ROW).verification.confirmed, 3);
        let summed = table("steps", ROW).replace("model:", "price_summed: true, model:");
        assert_eq!(checked(&format!("slp: {summed}")).verification.confirmed, 0);
    }

    #[test]
    fn an_upstream_part_is_within_its_special_charge() {
        assert_quiet(&checked("special_charges: [{ price: '400', upstream: '250' }]"));
        let sheet = checked("special_charges: [{ price: '400', upstream: '850' }]");
        assert_eq!(findings(&sheet), ["error parts-sum 850"]);
    }
}
