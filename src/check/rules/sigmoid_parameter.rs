use rust_decimal::Decimal;

use super::magnitude::usual_prices;
use crate::check::subject::Subject;
use crate::check::{Context, Rule};
use crate::model::{Severity, Sheet, Slot, german};

pub(in crate::check) const RULE: Rule = Rule {
    name: "sigmoid-parameter",
    explanation: "\
A parameter of a sigmoid gives no price, or is far from any in use.

A turning point or exponent that is not positive, an exponent above 100 and a negative Briefmarke are
errors. These get a warning: an exponent outside 0,1 to 10; a turning point outside 10.000 kWh to
10 TWh (for SLP from 100 kWh) or 10 kW to 10 GW; two Briefmarken whose sum is outside the range that
`magnitude` gives for prices.

Example: the exponent is 121 where 1,21 was meant.
",
    run,
};

fn run(sheet: &Sheet, context: &mut Context) {
    for subject in Subject::all(sheet) {
        let Some(sigmoid) = &subject.table.sigmoid else { continue };
        let (a, b, c, d) = (sigmoid.a.value, sigmoid.b.value, sigmoid.c.value, sigmoid.d.value);
        let (least, most): (i64, i64) = match subject.slot {
            Slot::Slp => (100, 10_000_000_000),
            Slot::RlmEnergy => (10_000, 10_000_000_000),
            Slot::RlmCapacity => (10, 10_000_000),
        };
        let zero = Decimal::ZERO;
        let usual_sum = a < zero || d < zero || usual_prices(subject).contains(&a.saturating_add(d));
        let usual_turn = (least.into()..=most.into()).contains(&b);
        let usual_exponent = (Decimal::new(1, 1)..=Decimal::TEN).contains(&c);
        let parameters = [
            ("the local network's Briefmarke", &sigmoid.a, a >= zero, usual_sum || a < d),
            ("the turning point", &sigmoid.b, b > zero, usual_turn),
            ("the exponent", &sigmoid.c, c > zero && c <= Decimal::ONE_HUNDRED, usual_exponent),
            ("the transport network's Briefmarke", &sigmoid.d, d >= zero, usual_sum || a >= d),
        ];
        for (name, figure, possible, usual) in parameters {
            let (severity, problem) = match (possible, usual) {
                (true, true) => continue,
                (true, false) => (Severity::Warning, "is far from any in use"),
                (false, _) => (Severity::Error, "gives no usable price"),
            };
            context.blame(
                figure,
                severity,
                format!("{}: {name} {} {problem}", subject.name(), german(figure.value)),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    const SIGMOID: &str = "slp: { model: sigmoid, units: { quantity: kWh, price: ct/kWh }, \
                           sigmoid: { a: '1.3874', b: '54000', c: '1.21', d: '0.1660' } }";

    #[test]
    fn fires_on_wild_parameters() {
        let changed = |old, new| findings(&checked(&SIGMOID.replace(old, new)));
        assert_eq!(changed("1.21", "121"), ["error sigmoid-parameter 121"]);
        assert_eq!(changed("1.21", "12.1"), ["warning sigmoid-parameter 12.1"]);
        assert_eq!(changed("54000", "0"), ["error sigmoid-parameter 0"]);
        assert_eq!(changed("0.1660", "1660"), ["warning sigmoid-parameter 1660"]);
    }

    #[test]
    fn usual_parameters_are_quiet_but_unchecked() {
        let sheet = checked(SIGMOID);
        assert_quiet(&sheet);
        assert_eq!(sheet.verification.unchecked, 4);
    }
}
