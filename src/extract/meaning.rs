//! Turns a figure's labels into its meaning. A nearer label beats a farther one.

use super::facts::{Fact, Label, Limits, Sense, Source, Subject};
use crate::document::Text;
use crate::model::{Class, FeeFamily, FeeKind, LevyClass, MeterSizes, MeterType, Pressure, Reading, Unit};
use crate::token::{Concept, Concepts, Token, WordClass, class_in};

/// What a price is for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Purpose {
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

#[derive(Debug, Clone)]
pub(super) struct Meaning {
    pub purpose: Purpose,
    /// The name of the rule that decided the purpose.
    pub rule: &'static str,
    pub class: Option<Option<Class>>,
    pub includes: Vec<FeeKind>,
    pub meter_types: Vec<MeterType>,
    pub pressures: Vec<Pressure>,
    pub readings: Vec<Reading>,
    pub sizes: Option<MeterSizes>,
    /// `None` where nothing states one. Plain euros are for each occasion only with `is_per_occasion`.
    pub unit: Option<Unit>,
    pub is_per_occasion: bool,
    pub is_gross: Option<bool>,
    pub is_surcharge: bool,
    pub is_vat_free: bool,
    pub levy_class: Option<LevyClass>,
    pub inhabitants: Option<Limits>,
    pub kwh: Option<Limits>,
    pub area: Option<String>,
    pub year: Option<i16>,
    /// Of its own labels.
    pub concepts: Concepts,
}

/// Whether a label's conditions hold for the figure. The others lend a subject or a unit at most.
fn binds(label: &&Label) -> bool {
    !matches!(label.source, Source::Footnote | Source::Context | Source::TariffHeading)
}

fn some<T: Clone>(list: &[T]) -> Option<Vec<T>> {
    (!list.is_empty()).then(|| list.to_vec())
}

pub(super) fn of(text: &Text, fact: &Fact) -> Meaning {
    let senses = || fact.labels.iter().filter(binds).map(|label| &*label.sense);
    let own = || fact.own_labels().map(|label| &*label.sense);
    let concepts: Concepts = own().map(|sense| sense.concepts).collect();
    let (unit, is_per_occasion) = unit(text, fact);
    let sizes = senses().find_map(|sense| sense.sizes.clone());
    let readings = senses().find_map(|sense| some(&sense.readings)).unwrap_or_default();
    let levy_class = levy_class(fact);
    let is_rate = unit.map_or(
        fact.terms.is_none() && text.value(fact.token) < 1.into() && levy_class.is_some(),
        Unit::is_rate,
    );
    let (purpose, rule) = if is_rate {
        purpose_of_rate(fact, unit, levy_class)
    } else {
        purpose_of_amount(text, fact, sizes.is_some(), is_per_occasion)
    };
    let (purpose, rule) = not_to_be_paid(text, fact, purpose).unwrap_or((purpose, rule));
    let is_for_meter = matches!(purpose, Purpose::Meter(_))
        || matches!(purpose, Purpose::Fee(kind) if kind.family() == FeeFamily::Meter);
    let is_heading = |label: &Label| matches!(label.source, Source::Heading | Source::LeadIn);
    // A remark on gross prices that stands between two tables heads neither.
    let says_vat = |label: &&Label| !is_heading(label) || label.sense.subject.is_some();
    let nearest_heading = fact.labels_from(Source::Heading).find(|label| label.sense.subject.is_some());
    let near = || fact.labels.iter().filter(binds).filter(|label| !is_heading(label));
    let is_listed_as_extra = readings == [Reading::Hourly]
        && near().chain(nearest_heading).any(|label| {
            matches!(label.sense.subject, Some(Subject::Devices | Subject::Services))
                && !label.source.is_own()
                && !(label.source == Source::Corner && fact.is_among_sizes)
        });
    Meaning {
        purpose,
        rule,
        class: senses()
            .find_map(|sense| sense.class)
            .or_else(|| class_of_cited_section(text, fact).map(Some)),
        includes: near().find_map(|label| some(&label.sense.includes)).unwrap_or_default(),
        meter_types: fact
            .labels_from(Source::Row)
            .map(|label| &*label.sense)
            .chain(senses())
            .find_map(|sense| some(&sense.meter_types))
            .filter(|_| is_for_meter)
            .unwrap_or_default(),
        pressures: senses()
            .find_map(|sense| some(&sense.pressures))
            .filter(|levels| levels.len() < 3)
            .unwrap_or_default(),
        readings,
        sizes: if is_for_meter { sizes } else { own().find_map(|sense| sense.sizes.clone()) },
        unit,
        is_per_occasion,
        is_gross: fact.labels.iter().filter(binds).filter(says_vat).find_map(|label| label.sense.is_gross),
        is_surcharge: is_listed_as_extra || near().any(|label| says_surcharge(text, label, purpose)),
        is_vat_free: near()
            .chain(fact.labels_from(Source::Footnote))
            .any(|label| label.sense.concepts.has(Concept::VatFree)),
        levy_class,
        inhabitants: limits(fact, |sense| sense.inhabitants.as_ref()).or_else(|| {
            fact.labels_from(Source::Context).find_map(|label| {
                label.sense.inhabitants.clone().filter(|_| {
                    label.sense.concepts.has(Concept::Inhabitants)
                        && label.tokens.iter().all(|at| !crate::token::is_price(&text.tokens[*at]))
                })
            })
        }),
        kwh: limits(fact, |sense| sense.kwh.as_ref()),
        area: near().find_map(|label| label.sense.area.clone()),
        year: fact
            .labels
            .iter()
            .filter(|label| matches!(label.source, Source::Row | Source::Column))
            .find_map(|label| label.sense.year),
        concepts,
    }
}

/// An amount may name a fee and yet be no price of it: `verringert sich um 2,00 €`, `betrug 480,00 €`.
fn not_to_be_paid(text: &Text, fact: &Fact, purpose: Purpose) -> Option<(Purpose, &'static str)> {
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

/// Metering that is due `zusätzlich zum Messstellenbetrieb` or `zum Netzentgelt` is no surcharge on metering.
fn says_surcharge(text: &Text, label: &Label, purpose: Purpose) -> bool {
    let tokens = || label.tokens.iter().map(|at| &text.tokens[*at]);
    let is_metering = matches!(purpose, Purpose::Fee(FeeKind::Metering) | Purpose::Meter(FeeKind::Metering));
    let is_on_top_of_another = |at: usize| {
        let mut rest = tokens().skip(at + 1).take(3).peekable();
        rest.next_if(|next| next.is(WordClass::Preposition)).is_some()
            && rest.find(|word| word.is_capitalised()).is_some_and(|noun| {
                noun.has(Concept::Total) || is_metering && noun.has(Concept::MeterOperation)
            })
    };
    label.sense.concepts.has(Concept::Surcharge)
        && !tokens().enumerate().any(|(at, word)| {
            word.has(Concept::Surcharge) && word.is_lower_case() && is_on_top_of_another(at)
        })
}

/// `bei Abnehmern nach § 1`, where a heading `§ 1 …` names a class.
fn class_of_cited_section(text: &Text, fact: &Fact) -> Option<Class> {
    const MOST_LINES: usize = 500;
    let is_lead = |at: usize| {
        text.printed(at) == "§" || text.tokens[at].is_any(&[WordClass::SectionWord, WordClass::Citing])
    };
    let mut tokens = fact.own_labels().flat_map(|label| label.tokens.iter().copied());
    let lead = tokens.find(|at| is_lead(*at) && at + 2 < text.tokens.len())?;
    let number = lead + 1 + usize::from(text.tokens[lead + 1].is_sign("."));
    let is_same = |a: usize, b: usize| {
        text.printed(a).trim_end_matches(['.', ')']) == text.printed(b).trim_end_matches('.')
    };
    let heading = text.lines.iter().take(MOST_LINES).find(|line| {
        let start = line.tokens.start;
        line.may_be_heading()
            && line.tokens.len() > 2
            && (is_same(start, lead) && is_same(start + 1, number)
                || line.is_section_heading()
                    && text.tokens[lead].is(WordClass::Citing)
                    && is_same(start, number))
    });
    class_in(heading?.concepts)
}

/// The two ends of a range may stand in two cells.
fn limits(fact: &Fact, of: fn(&Sense) -> Option<&Limits>) -> Option<Limits> {
    let is_about_levy = |label: &&Label| {
        !matches!(label.source, Source::Heading | Source::LeadIn)
            || label.sense.levy_class.is_some()
            || label.sense.concepts.has_any(&[Concept::Levy, Concept::Inhabitants])
    };
    let mut found = fact
        .labels
        .iter()
        .filter(binds)
        .filter(is_about_levy)
        .filter_map(|label| Some((label.source, of(&label.sense)?)));
    let (source, nearest) = found.next()?;
    let other = found
        .next()
        .filter(|(other, _)| *other == source && source == Source::Row)
        .map(|(_, limits)| limits.clone())
        .unwrap_or_default();
    Some(Limits {
        above: nearest.above.clone().or(other.above),
        up_to: nearest.up_to.clone().or(other.up_to),
    })
}

/// `Kochen` narrows `Tarifkunden`, wherever it stands, but not `sonstige Tarifkunden`.
fn levy_class(fact: &Fact) -> Option<LevyClass> {
    let mut classes =
        fact.labels.iter().filter(binds).filter_map(|label| Some((label.source, label.sense.levy_class?)));
    let (source, nearest) = classes.next()?;
    let is_axis = |source: Source| matches!(source, Source::Row | Source::Column);
    let narrower =
        classes.find(|(other, class)| is_axis(source) && is_axis(*other) && *class != LevyClass::Tariff);
    Some(narrower.filter(|_| nearest == LevyClass::Tariff).map_or(nearest, |(_, class)| class))
}

/// A plain `€` yields to the `pro Jahr` of any label. Also tells whether the price is for each occasion.
fn unit(text: &Text, fact: &Fact) -> (Option<Unit>, bool) {
    let own = text.tokens[fact.token].unit();
    let lends_unit = |label: &&Label| match label.source {
        Source::Footnote | Source::TariffHeading => false,
        Source::Context | Source::Sentence => {
            own.is_none() || label.sense.unit.is_some() && fact.column.is_some()
        }
        _ => true,
    };
    let senses = || fact.labels.iter().filter(lends_unit).map(|label| &*label.sense);
    let fits = |unit: &Unit| own.is_none() || unit.is_money();
    let stated = |sense: &Sense| sense.unit.filter(|unit| *unit != Unit::Eur).or(sense.period).filter(fits);
    let nearest = senses().find_map(stated);
    // `0,22, 0,27 bzw. 0,33 ct/kWh`
    let listed = || {
        text.tokens[fact.token..]
            .iter()
            .take(8)
            .take_while(|token| !token.is_capitalised())
            .find_map(|token| token.unit())
            .filter(|_| fact.column.is_none())
    };
    let unit = own
        .filter(|unit| *unit != Unit::Eur)
        .or(nearest)
        .or(own)
        .or(senses().find_map(|sense| sense.unit))
        .or_else(listed);
    (unit, nearest == Some(Unit::Eur) && unit == nearest)
}

fn purpose_of_rate(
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

fn purpose_of_amount(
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
