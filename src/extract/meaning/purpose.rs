//! What a figure's labels say that it is the price of.

use crate::document::Text;
use crate::extract::facts::{Fact, Label, Sense, Source, Subject};
use crate::model::{FeeFamily, FeeKind, LevyClass, Reading, Unit};
use crate::token::{Concept, Token, WordClass};

/// What a price is for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::extract) enum Purpose {
    Fee(FeeKind),
    DisconnectionAndReconnection,
    /// A fee for a meter. The sheet's other fees must tell which; this one is the likeliest.
    Meter(FeeKind),
    Levy,
    SpecialCharge,
    OtherCharge,
    Base,
    Energy,
    Capacity,
    /// What a thing used to cost.
    Past,
    Unknown,
}

/// Whether a label's conditions hold for the figure. The others lend a subject or a unit at most.
pub(super) fn binds(label: &&Label) -> bool {
    !matches!(label.source, Source::Footnote | Source::Context | Source::TariffHeading)
}

pub(super) fn of_rate(
    fact: &Fact,
    unit: Option<Unit>,
    levy_class: Option<LevyClass>,
) -> (Purpose, &'static str) {
    let network = if unit.is_some_and(Unit::is_capacity_price) { Purpose::Capacity } else { Purpose::Energy };
    let mut is_network = false;
    for label in fact.labels.iter().filter(|label| label.source != Source::Footnote) {
        let has = |concept: Concept| label.sense.concepts.has(concept);
        let is_outweighed = is_network && matches!(label.source, Source::TariffHeading | Source::Context);
        match label.sense.subject {
            _ if is_outweighed => {}
            Some(Subject::SpecialCharge)
                if levy_class.is_none() || !has(Concept::Levy) && label.source != Source::Heading =>
            {
                return (Purpose::SpecialCharge, "special-charge-label");
            }
            _ if has(Concept::Levy)
                && network == Purpose::Energy
                && label.source != Source::TariffHeading
                && (!is_network
                    || label.source != Source::Heading
                    || label.sense.subject == Some(Subject::Levy) && !has(Concept::Title)) =>
            {
                return (Purpose::Levy, "levy-label");
            }
            _ if has(Concept::OtherCharge) && label.source != Source::TariffHeading => {
                return (Purpose::OtherCharge, "other-charge-label");
            }
            _ if label.source.is_own()
                && (has(Concept::Energy) || has(Concept::Capacity))
                && has(Concept::Charge) =>
            {
                is_network = true
            }
            Some(Subject::Energy | Subject::Capacity) if levy_class.is_none() => is_network = true,
            _ => {}
        }
    }
    match levy_class {
        _ if is_network && levy_class != Some(LevyClass::Special) => (network, "rate-with-tariff-label"),
        Some(_) if network == Purpose::Energy => (Purpose::Levy, "rate-with-levy-class"),
        _ => (Purpose::Unknown, "rate-without-label"),
    }
}

pub(super) fn of_amount(
    text: &Text,
    fact: &Fact,
    has_sizes: bool,
    is_per_occasion: bool,
) -> (Purpose, &'static str) {
    use FeeKind::*;
    if let Some(purpose) = named_outright(text, fact) {
        return (purpose, "own-label");
    }
    let things = || fact.labels.iter().filter(|label| matches!(label.source, Source::Row | Source::Clause));
    let is_noun = |at: &usize| text.tokens[*at].is_capitalised();
    // A row or clause that names something of its own is not what the table or section is about.
    let is_other_thing = things().any(|label| label.sense.unknown.iter().any(is_noun))
        && !things().any(|label| {
            label.sense.narrows() || label.sense.subject.is_some_and(|subject| subject != Subject::Capacity)
        })
        && !has_sizes;
    let other_thing =
        Purpose::Fee(if is_per_occasion || fact.column.is_none() { OtherService } else { OtherDevice });
    let is_stranger = is_other_thing && (fact.is_among_sizes || is_per_occasion || fact.column.is_none());
    let mut open: Option<Subject> = None;
    let mut network: Option<Purpose> = None;
    for label in fact.labels.iter().filter(|label| label.source != Source::Footnote) {
        let Some(subject) = label.sense.subject else { continue };
        let is_far = matches!(
            label.source,
            Source::Heading | Source::TariffHeading | Source::Context | Source::LeadIn
        );
        let is_interval = open == Some(Subject::Interval);
        let decided = match subject {
            Subject::SpecialCharge if open.is_none() || is_interval => Purpose::SpecialCharge,
            _ if network == Some(Purpose::Base) && !has_sizes
                || label.source == Source::TariffHeading && (open.is_some() || has_sizes) =>
            {
                continue;
            }
            Subject::Interval | Subject::MeterCharge => {
                open = open.or(Some(subject)
                    .filter(|_| label.source != Source::Context || subject == Subject::MeterCharge));
                continue;
            }
            Subject::Base | Subject::Energy | Subject::Capacity => {
                let is_base = subject == Subject::Base
                    && !matches!(label.source, Source::TariffHeading | Source::Context);
                network = network.or(is_base.then_some(Purpose::Base));
                continue;
            }
            Subject::Fee(kind) if kind.family() == FeeFamily::Meter => match kind {
                _ if is_stranger
                    && (kind != Metering
                        || is_per_occasion
                        || fact.column.is_none()
                        || fact.is_among_sizes) =>
                {
                    return (other_thing, "unknown-thing-among-meters");
                }
                _ if is_far && fact.has_kinds_as_columns => Purpose::Meter(kind),
                MeterOperation | MeterOperationAndMetering if is_interval && !has_sizes => {
                    Purpose::Meter(Metering)
                }
                MeterOperation if is_interval => Purpose::Meter(kind),
                MeterOperationAndMetering if is_far => Purpose::Meter(kind),
                _ => Purpose::Fee(kind),
            },
            Subject::Meters if is_stranger => return (other_thing, "unknown-thing-among-meters"),
            Subject::Meters => Purpose::Meter(MeterOperationAndMetering),
            _ if label.source == Source::Context && (open.is_some() || is_other_thing) => continue,
            Subject::Devices if has_sizes => continue,
            _ if open.is_some()
                || has_sizes
                    && is_far
                    && subject != Subject::Services
                    && !matches!(subject, Subject::Fee(kind) if kind.family() == FeeFamily::Service) =>
            {
                break;
            }
            Subject::Devices => Purpose::Fee(if is_per_occasion { OtherService } else { OtherDevice }),
            Subject::Services => Purpose::Fee(OtherService),
            Subject::Fee(kind) if is_far && is_per_occasion && kind.family() == FeeFamily::Device => {
                let is_reading = fact.own_labels().any(|own| own.sense.concepts.has(Concept::PerReading));
                Purpose::Fee(if is_reading { ExtraReading } else { OtherService })
            }
            Subject::Fee(kind) if is_far && is_other_thing => {
                Purpose::Fee(if kind.family() == FeeFamily::Device { OtherDevice } else { OtherService })
            }
            Subject::Fee(kind) => Purpose::Fee(kind),
            Subject::DisconnectionAndReconnection if is_far => Purpose::Fee(OtherService),
            Subject::DisconnectionAndReconnection => Purpose::DisconnectionAndReconnection,
            Subject::Levy
                if text.value(fact.token) < 1.into() && text.tokens[fact.token].unit().is_none() =>
            {
                Purpose::Levy
            }
            Subject::OtherCharge if label.source != Source::TariffHeading => Purpose::OtherCharge,
            Subject::Levy | Subject::SpecialCharge | Subject::OtherCharge => break,
        };
        return (decided, "nearest-label");
    }
    let is_about_meters = fact
        .labels
        .iter()
        .filter(binds)
        .any(|label| label.sense.concepts.has(Concept::Meter) || !label.sense.meter_types.is_empty());
    let is_charged = fact
        .labels
        .iter()
        .filter(|label| matches!(label.source, Source::Clause | Source::Sentence))
        .flat_map(|label| label.tokens.iter())
        .any(|at| text.tokens[*at].is(WordClass::Charging));
    let is_in_tariff = fact.labels_from(Source::Heading).next().is_none();
    match open {
        _ if network.is_some() && !has_sizes => (Purpose::Base, "base-price-label"),
        Some(Subject::MeterCharge) if is_stranger => (other_thing, "unknown-thing-among-meters"),
        Some(Subject::MeterCharge) => (Purpose::Meter(MeterOperationAndMetering), "meter-charge"),
        Some(_)
            if has_sizes
                || fact.labels.iter().any(|label| {
                    label.sense.concepts.has_any(&[
                        Concept::Metering,
                        Concept::Meter,
                        Concept::Slp,
                        Concept::Rlm,
                        Concept::Hourly,
                    ])
                }) =>
        {
            (Purpose::Meter(Metering), "reading-interval")
        }
        _ if has_sizes => (Purpose::Meter(MeterOperation), "meter-size"),
        _ if is_stranger && fact.is_among_sizes => (other_thing, "unknown-thing-among-meters"),
        _ if is_about_meters && !is_other_thing && !is_per_occasion && fact.column.is_some() => {
            (Purpose::Meter(MeterOperation), "meter-label")
        }
        _ if fact.own_labels().any(|label| label.sense.has_quantity) => {
            (Purpose::Unknown, "amount-for-a-quantity")
        }
        _ if is_other_thing
            && (is_charged || fact.column.is_some() && (!is_in_tariff || is_per_occasion)) =>
        {
            (Purpose::Fee(OtherService), "unknown-service")
        }
        _ => (Purpose::Unknown, "no-label"),
    }
}

/// A service or device that the figure's own labels name outranks the fee under which it is billed.
fn named_outright(text: &Text, fact: &Fact) -> Option<Purpose> {
    let beside = |label: &Label, test: &dyn Fn(&Sense) -> bool| {
        fact.labels_from(label.source).any(|other| test(&other.sense))
    };
    let is_read =
        |sense: &Sense| !sense.readings.is_empty() || sense.subject == Some(Subject::Fee(FeeKind::Metering));
    let is_hourly = |sense: &Sense| sense.readings == [Reading::Hourly];
    // `Stornierung` above `am Tag der Sperrung`
    let continues_failure = |label: &Label| {
        let mut above =
            fact.labels.iter().filter(|it| matches!(it.source, Source::Subheading | Source::Heading));
        label
            .tokens
            .iter()
            .map(|at| &text.tokens[*at])
            .find(|token| token.is_word())
            .is_some_and(Token::is_lower_case)
            && above.next().is_some_and(|heading| heading.sense.concepts.has(Concept::Failed))
    };
    let of_family = |family: FeeFamily| {
        fact.own_labels().find_map(|label| match label.sense.subject? {
            Subject::Fee(FeeKind::Modem)
                if label.source != Source::Clause && beside(label, &is_read) && !is_read(&label.sense) =>
            {
                None
            }
            Subject::Fee(FeeKind::OtherService | FeeKind::ExtraReading) if beside(label, &is_hourly) => {
                Some(Purpose::Fee(FeeKind::Metering))
            }
            Subject::Fee(FeeKind::Disconnection | FeeKind::Reconnection) if continues_failure(label) => {
                Some(Purpose::Fee(FeeKind::OtherService))
            }
            Subject::Fee(kind) if kind.family() == family => Some(Purpose::Fee(kind)),
            Subject::DisconnectionAndReconnection if label.source != Source::Column => {
                Some(Purpose::DisconnectionAndReconnection)
            }
            _ => None,
        })
    };
    let is_special = fact.labels.iter().filter(binds).find_map(|label| label.sense.subject)
        == Some(Subject::SpecialCharge);
    let is_other = fact.own_labels().any(|label| label.sense.subject == Some(Subject::OtherCharge));
    is_special
        .then_some(Purpose::SpecialCharge)
        .or(of_family(FeeFamily::Service))
        .or(is_other.then_some(Purpose::OtherCharge))
        .or(of_family(FeeFamily::Device))
}

/// An amount may name a fee and yet be no price of it: `verringert sich um 2,00 €`, `betrug 480,00 €`.
pub(super) fn not_to_be_paid(text: &Text, fact: &Fact, purpose: Purpose) -> Option<(Purpose, &'static str)> {
    // A sentence of one line may have been taken for a table's row.
    let labels = || fact.labels_from(Source::Clause).chain(fact.labels_from(Source::Row));
    let words = || labels().flat_map(|label| label.tokens.iter().copied());
    let before = |at: usize| text.tokens[at.saturating_sub(3)..at].iter().rev().filter(|it| !it.is_sign(":"));
    let mut lead = before(fact.token).filter(|token| !token.qualifies_price());
    let (last, second) = (lead.next(), lead.next());
    let is_former = fact.column.is_none()
        && last.is_some_and(|word| word.has(Concept::Previous))
        && second.is_none_or(|word| !word.is(WordClass::Like));
    let is_past = |at: usize| text.tokens[at].is(WordClass::Past) && text.tokens[at].is_lower_case();
    if is_former || words().any(is_past) {
        return Some((Purpose::Past, "past-price"));
    }
    let is_difference = last.is_some_and(|word| word.is(WordClass::ByAmount))
        && !text.concepts(text.sentence(fact.token)).has(Concept::Surcharge);
    // A price `nach Abzug` or `mit Nachlass` is a price.
    let is_reduction = |at: usize| {
        let token = &text.tokens[at];
        token.is(WordClass::Reduction)
            && (token.is_lower_case()
                || before(at).next().is_none_or(|word| !word.is(WordClass::Preposition)))
    };
    let is_fee =
        matches!(purpose, Purpose::Fee(_) | Purpose::Meter(_) | Purpose::Base) && fact.terms.is_none();
    (is_difference || is_fee && words().any(is_reduction)).then_some((Purpose::Unknown, "reduction"))
}
