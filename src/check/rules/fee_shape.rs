//! No arithmetic confirms a meter fee, so these rules judge the shape of the fees together.

use rust_decimal::Decimal;

use crate::check::{Context, Rule, rivals};
use crate::model::{Class, DoubtKind, Fee, FeeKind, Severity, Sheet, Unit, german};

pub(in crate::check) const MISSING: Rule = Rule {
    name: "fee-missing",
    explanation: "\
One class of customers has metering but no meter operation fee, while the other has both.

A column or a table was probably lost or misread. It is a warning.

Example: SLP customers pay 13,90 € for operation and 3,80 € for metering, RLM customers only 240,00 € for
metering.
",
    run: missing,
};

pub(in crate::check) const ORDER: Rule = Rule {
    name: "fee-order",
    explanation: "\
Operating a larger meter costs far less than operating a smaller one of the same kind.

Rows or columns were probably mixed up, or a digit is lost. It is a warning from a fall by half on;
smaller falls occur in sound sheets.

Example: G10 to G25 costs 34,70 € a year, and G40 to G100 costs 5,80 €.
",
    run: order,
};

pub(in crate::check) const LEVEL: Rule = Rule {
    name: "fee-level",
    explanation: "\
Metering an RLM customer for a year costs no more than one reading of a household's meter.

The fee's class or period was probably misread. It is a warning below 12 € a year.

Example: RLM metering is 3,80 € a year.
",
    run: level,
};

/// In euros a year.
const LOWEST_RLM_METERING: u8 = 12;

fn is_operation(fee: &Fee) -> bool {
    matches!(fee.kind, FeeKind::MeterOperation | FeeKind::MeterOperationAndMetering) && !fee.surcharge
}

fn is_metering(fee: &Fee) -> bool {
    fee.kind == FeeKind::Metering && !fee.surcharge
}

fn warn(sheet: &Sheet, context: &mut Context, fee: &Fee, message: String) {
    let has_unread = sheet
        .unread
        .iter()
        .any(|doubt| matches!(doubt.kind, DoubtKind::Table | DoubtKind::Line | DoubtKind::Page));
    let message = if has_unread {
        format!("{message}; a part of the sheet was not understood, which may be why")
    } else {
        message
    };
    context.report(Severity::Warning, message).found(&fee.price).at(fee.price.place.as_ref());
}

fn missing(sheet: &Sheet, context: &mut Context) {
    let of_class =
        |class: Class| sheet.meters.iter().filter(move |fee| fee.class.is_none_or(|own| own == class));
    for (class, other, name) in [(Class::Slp, Class::Rlm, "SLP"), (Class::Rlm, Class::Slp, "RLM")] {
        let has_both = of_class(other).any(is_operation) && of_class(other).any(is_metering);
        let is_unpriced = sheet.unpriced.iter().any(|row| row.kind == FeeKind::MeterOperation);
        let metering = of_class(class).find(|fee| is_metering(fee) && fee.class.is_some());
        if let Some(fee) = metering.filter(|_| has_both && !is_unpriced && !of_class(class).any(is_operation))
        {
            warn(
                sheet,
                context,
                fee,
                format!("{name} customers have a metering fee, but none for meter operation"),
            );
        }
    }
}

fn order(sheet: &Sheet, context: &mut Context) {
    for group in rivals::groups(sheet).iter().filter(|group| is_operation(group[0].fee)) {
        let falls = |pair: &&[rivals::Rival]| {
            let (smaller, larger) = (pair[0].fee.price.value, pair[1].fee.price.value);
            pair[0].end < pair[1].start && larger > Decimal::ZERO && larger * Decimal::TWO < smaller
        };
        if let Some([smaller, larger]) = group.windows(2).find(falls) {
            let prices = [smaller, larger].map(|rival| german(rival.fee.price.value));
            let message = format!(
                "meter operation costs {} for {}, but only {} for {}",
                prices[0],
                smaller.name(),
                prices[1],
                larger.name()
            );
            warn(sheet, context, larger.fee, message);
        }
    }
}

fn level(sheet: &Sheet, context: &mut Context) {
    let is_low = |fee: &&Fee| {
        let annual = fee.price.value * fee.unit.factor();
        is_metering(fee)
            && fee.class == Some(Class::Rlm)
            && fee.unit != Unit::Eur
            && annual > Decimal::ZERO
            && annual < LOWEST_RLM_METERING.into()
    };
    if let Some(fee) = sheet.meters.iter().find(is_low) {
        warn(
            sheet,
            context,
            fee,
            format!("RLM metering costs only {} {}", german(fee.price.value), fee.unit),
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::check::testing::*;

    fn meters(fees: &[&str]) -> Vec<String> {
        let fees: Vec<String> = fees.iter().map(|fee| format!("{{ unit: EUR/a, {fee} }}")).collect();
        findings(&checked(&format!("meters: [{}]", fees.join(", "))))
    }

    const SLP_METERING: &str = "kind: metering, class: slp, price: '3.80'";
    const RLM_METERING: &str = "kind: metering, class: rlm, price: '240.00'";

    #[test]
    fn one_class_must_not_lack_the_operation_fee() {
        let with = |operation| meters(&[SLP_METERING, RLM_METERING, operation]);
        assert_eq!(with("kind: meter_operation, class: slp, price: '13.90'"), ["warning fee-missing 240.00"]);
        assert!(with("kind: meter_operation, price: '13.90'").is_empty());
        assert!(meters(&[SLP_METERING, RLM_METERING]).is_empty());
    }

    #[test]
    fn a_steep_fall_with_size_is_warned_about() {
        let small = "kind: meter_operation, sizes: { up_to: '25' }, price: '34.70'";
        let large =
            |rest: &str| meters(&[small, &format!("kind: meter_operation, sizes: {{ from: '40' }}, {rest}")]);
        assert_eq!(large("price: '5.80'"), ["warning fee-order 5.80"]);
        assert!(large("price: '33.00'").is_empty());
        assert!(large("price: '5.80', meter_type: rotary").is_empty());
    }

    #[test]
    fn rlm_metering_at_a_households_price_is_warned_about() {
        assert_eq!(meters(&["kind: metering, class: rlm, price: '3.80'"]), ["warning fee-level 3.80"]);
        assert!(meters(&["kind: metering, class: rlm, price: '3.80', surcharge: true"]).is_empty());
    }

    #[test]
    fn an_unread_line_is_named_as_a_cause() {
        let sheet = checked(
            "meters: [{ kind: metering, class: rlm, price: '3.80', unit: EUR/a }]\nunread: [{ kind: line, text: x }]",
        );
        assert!(sheet.findings[0].message.ends_with("not understood, which may be why"));
    }
}
