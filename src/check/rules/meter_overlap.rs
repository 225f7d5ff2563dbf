use crate::check::rivals::{Rival, groups};
use crate::check::{Context, Rule};
use crate::model::{Severity, Sheet, german, key_of};

pub(in crate::check) const RULE: Rule = Rule {
    name: "meter-overlap",
    explanation: "\
Two ranges of meter sizes overlap, or a range runs backwards.

A meter in both ranges has two prices, which is a warning; where the prices are the same it is a note.
Fees are compared as for `meter-duplicate`.

Example: G10 to G40 costs 34,40 € and G40 to G100 costs 196,00 €.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    for group in groups(sheet) {
        let mut widest: Option<Rival<'_>> = None;
        for rival in group.chunk_by(Rival::has_same_sizes).map(|run| run[0]) {
            let kind = || key_of(&rival.fee.kind).replace('_', " ");
            if rival.start > rival.end {
                let message = format!("{}: the range {} holds no meter size", kind(), rival.name());
                context.report(Severity::Warning, message).found(rival.name()).at(rival.place());
                continue;
            }
            if let Some(earlier) = widest.filter(|earlier| rival.start <= earlier.end) {
                let overlap = format!("{}: {} overlaps {}", kind(), rival.name(), earlier.name());
                let [price, other] = [rival, earlier].map(|rival| german(rival.fee.price.value));
                let (severity, message) = match rival.fee.price == earlier.fee.price {
                    true => (Severity::Note, format!("{overlap}, at the same price")),
                    false => (
                        Severity::Warning,
                        format!("{overlap}, at {price} against {other} {}", rival.fee.unit),
                    ),
                };
                context.report(severity, message).found(rival.name()).at(rival.place());
            }
            widest = widest.filter(|earlier| earlier.end >= rival.end).or(Some(rival));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    #[test]
    fn the_prices_decide_the_severity() {
        let with_price =
            |price| meters(&[("from: '10', up_to: '40'", "34", ""), ("from: '40', up_to: '100'", price, "")]);
        assert_eq!(with_price("196"), ["warning meter-overlap G40-G100"]);
        assert_eq!(with_price("34"), ["note meter-overlap G40-G100"]);
        assert_eq!(meters(&[("from: '25', up_to: '2.5'", "9", "")]), ["warning meter-overlap G25-G2,5"]);
    }

    #[test]
    fn ranges_that_only_touch_are_quiet() {
        let fees = [("below: '10'", "1", ""), ("from: '10', up_to: '40'", "2", ""), ("above: '40'", "3", "")];
        assert!(meters(&fees).is_empty());
    }
}
