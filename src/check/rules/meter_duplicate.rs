use crate::check::rivals::{Rival, groups};
use crate::check::{Context, Rule};
use crate::model::{Severity, Sheet, german, key_of};

pub(in crate::check) const RULE: Rule = Rule {
    name: "meter-duplicate",
    explanation: "\
A fee lists the same meter size twice.

One of the two probably stands for a size that is now missing, so this is a warning even at the same
price. Fees for different customers, meter types, reading intervals or sub-networks are not compared,
nor are those whose labels differ. A whole list that is printed twice passes.

Example: the billing table has G65 twice and no G25.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    for group in groups(sheet) {
        let runs: Vec<&[Rival<'_>]> = group.chunk_by(Rival::has_same_sizes).collect();
        let is_reprint = runs.iter().all(|run| run.len() > 1);
        for run in runs.into_iter().filter(|run| run.len() > 1) {
            let first = run[0];
            let twice = format!(
                "{} lists {} more than once",
                key_of(&first.fee.kind).replace('_', " "),
                first.name()
            );
            let (second, message) = match run.iter().find(|other| other.fee.price != first.fee.price) {
                None if is_reprint => continue,
                None => (&run[1], twice),
                Some(other) => {
                    run.iter().for_each(|rival| context.contradict(&rival.fee.price));
                    let [one, another] = [&first, other].map(|rival| german(rival.fee.price.value));
                    (other, format!("{twice}, at {one} and at {another} {}", first.fee.unit))
                }
            };
            context.report(Severity::Warning, message).found(first.name()).at(second.place());
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    const G40: &str = "from: '40', up_to: '40'";
    const G65: &str = "from: '65', up_to: '65'";

    #[test]
    fn fires_at_any_price() {
        let doubled = ["warning meter-duplicate G65"];
        assert_eq!(meters(&[(G65, "9", ""), (G40, "9", ""), (G65, "9", "")]), doubled);
        assert_eq!(meters(&[(G65, "9", "label: Zähler G65"), (G65, "8", "label: Zähler G 65")]), doubled);
    }

    #[test]
    fn other_conditions_and_reprints_are_quiet() {
        for other in
            ["class: rlm", "meter_type: rotary", "reading: monthly", "variant: Nord", "label: Hochdruck"]
        {
            assert!(meters(&[(G65, "9", ""), (G65, "8", other)]).is_empty(), "{other}");
        }
        assert!(meters(&[(G40, "8", ""), (G65, "9", ""), (G40, "8", ""), (G65, "9", "")]).is_empty());
    }
}
