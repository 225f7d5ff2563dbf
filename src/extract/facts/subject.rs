//! What one label says a price is for.

use crate::model::{FeeFamily, FeeKind};
use crate::token::{Concept, Kind, Token, WordClass, class_in, concepts_of};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::extract) enum Subject {
    Fee(FeeKind),
    /// `Sperrung und Entsperrung`
    DisconnectionAndReconnection,
    /// `jährliche Ablesung` may say when a meter is read, and not what is priced.
    Interval,
    /// `Messstellenbetrieb und Messung` may head two prices or name one.
    Meters,
    /// `Messpreis` may be any fee for a meter.
    MeterCharge,
    /// `Zusatzgeräte`
    Devices,
    /// `Sonstige Entgelte`
    Services,
    Levy,
    SpecialCharge,
    /// No part of a network tariff: `Mehr- und Mindermengen`.
    OtherCharge,
    Base,
    Energy,
    Capacity,
}

const KINDS: [(Concept, FeeKind); 13] = [
    (Concept::MeterOperationAndMetering, FeeKind::MeterOperationAndMetering),
    (Concept::MeterOperation, FeeKind::MeterOperation),
    (Concept::VolumeConverter, FeeKind::VolumeConverter),
    (Concept::DataLogger, FeeKind::DataLogger),
    (Concept::Modem, FeeKind::Modem),
    (Concept::Metering, FeeKind::Metering),
    (Concept::Billing, FeeKind::Billing),
    (Concept::Device, FeeKind::OtherDevice),
    (Concept::Reconnection, FeeKind::Reconnection),
    (Concept::Disconnection, FeeKind::Disconnection),
    (Concept::ExtraReading, FeeKind::ExtraReading),
    (Concept::LatePayment, FeeKind::LatePayment),
    (Concept::Service, FeeKind::OtherService),
];

pub(in crate::extract) const INTERVALS: [Concept; 6] = [
    Concept::Yearly,
    Concept::HalfYearly,
    Concept::Quarterly,
    Concept::Monthly,
    Concept::Daily,
    Concept::Hourly,
];

/// The one fee that a word names.
pub(in crate::extract) fn kind_of(token: &Token) -> Option<FeeKind> {
    let is_list = token.concepts.has_any(&[Concept::DeviceList, Concept::ServiceList]);
    KINDS.iter().find(|(concept, _)| token.has(*concept) && !is_list).map(|(_, kind)| *kind)
}

/// The subject, and the devices that come with it.
pub(super) fn read(tokens: &[Token]) -> (Option<Subject>, Vec<FeeKind>) {
    let concepts = concepts_of(tokens);
    let named: Vec<(usize, FeeKind)> = (0..tokens.len())
        .filter(|at| !tokens[*at].continues && !is_excluded(tokens, *at))
        .filter_map(|at| Some((at, kind_of(&tokens[at])?)))
        .collect();
    let of_family =
        |family: FeeFamily| named.iter().copied().filter(move |(_, kind)| kind.family() == family);
    let (accessories, devices): (Vec<_>, Vec<_>) =
        of_family(FeeFamily::Device).partition(|(at, _)| is_accessory(tokens, *at));
    let device = devices.iter().find(|(_, kind)| !kind.is_other()).or(devices.first()).map(|(_, kind)| *kind);
    let mut includes: Vec<FeeKind> =
        accessories.into_iter().map(|(_, kind)| kind).filter(|kind| Some(*kind) != device).collect();
    includes.sort();
    includes.dedup();
    let meter_fees: Vec<(usize, FeeKind)> = of_family(FeeFamily::Meter).collect();
    let has =
        |concept: Concept| (0..tokens.len()).any(|at| tokens[at].has(concept) && !is_excluded(tokens, at));
    let others = [
        (Concept::SpecialCharge, Subject::SpecialCharge),
        (Concept::Levy, Subject::Levy),
        (Concept::OtherCharge, Subject::OtherCharge),
        (Concept::DeviceList, Subject::Devices),
        (Concept::ServiceList, Subject::Services),
        (Concept::Base, Subject::Base),
        (Concept::Energy, Subject::Energy),
        (Concept::Capacity, Subject::Capacity),
    ];
    let is_list = |subject: &Subject| matches!(subject, Subject::Devices | Subject::Services);
    let other = others.into_iter().find(|(concept, _)| has(*concept)).map(|(_, subject)| subject);
    let meter = match meter_subject(tokens, &meter_fees) {
        // `Messung und sonstige Entgelte` heads more than one thing.
        Some(Subject::Fee(_)) if other.as_ref().is_some_and(is_list) && is_enumeration(tokens) => {
            Some(Subject::Meters)
        }
        meter => meter,
    };
    let interval = concepts.has_any(&INTERVALS).then_some(Subject::Interval);
    // `Einzelleistungen und Verzugskosten` too.
    let is_mixed = other == Some(Subject::Services) && is_enumeration(tokens);
    let subject = service(tokens, of_family(FeeFamily::Service).collect())
        .map(|service| if is_mixed { Subject::Services } else { service })
        .or(device.map(Subject::Fee))
        .or(other.filter(|other| *other == Subject::SpecialCharge))
        .or(meter)
        .or(other.filter(|other| !is_list(other) || interval.is_none()))
        .or(interval);
    (subject, includes)
}

fn is_enumeration(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| token.is(WordClass::Conjunction) && !token.continues || token.is_sign(","))
}

/// `ohne Modem`, `zzgl. Messung und Abrechnung`
pub(super) fn is_excluded(tokens: &[Token], at: usize) -> bool {
    let is_item = |token: &&Token| {
        kind_of(token).is_some()
            || token.concepts.has_any(&[Concept::Levy, Concept::Neutral]) && !token.is(WordClass::Instead)
            || token.is_any(&[WordClass::Conjunction, WordClass::Article, WordClass::Inflected])
            || token.is_sign(",./")
    };
    let lead = tokens[at.saturating_sub(12)..at].iter().rev().find(|token| !is_item(token));
    // A row `zzgl. Mengenumwerter` prices just that.
    let is_priced = |word: &Token| {
        std::ptr::eq(word, &tokens[0]) && word.is(WordClass::Plus) && kind_of(&tokens[at]).is_some()
    };
    lead.filter(|word| !is_priced(word)).is_some_and(|word| {
        word.is(WordClass::Instead) && !word.concepts.has_any(&[Concept::Slp, Concept::Net])
    })
}

/// A device that comes `mit` a meter or another device, or is the means by which a meter is read.
fn is_accessory(tokens: &[Token], at: usize) -> bool {
    let before = &tokens[..at];
    let is_thing = |token: &Token| {
        kind_of(token).is_some_and(|kind| kind.family() == FeeFamily::Device)
            || token.has(Concept::Meter)
            || matches!(token.kind, Kind::Meter(_))
    };
    let is_filling = |token: &&Token| {
        token.is_sign(".")
            || token.is(WordClass::Article)
            || token.has_hyphen()
            || token.is_lower_case() && !token.is_function_word() && !token.is(WordClass::Inclusive)
    };
    let is_joined = before.iter().rev().take(4).find(|token| !is_filling(token)).is_some_and(|joint| {
        joint.is(WordClass::Inclusive) && !joint.has(Concept::Rlm)
            || (joint.is(WordClass::Conjunction) || joint.is_sign("+,&")) && before.iter().any(is_thing)
    });
    let is_read =
        before.iter().any(|token| token.has(Concept::Metering) || token.concepts.has_any(&INTERVALS[3..]))
            || concepts_of(tokens).has_any(&[Concept::Daily, Concept::Hourly])
            || class_in(concepts_of(before)).is_some()
                && before.last().is_some_and(|last| last.is_sign("(,") || last.is(WordClass::Means));
    is_joined || tokens[at].has(Concept::Modem) && is_read && !before.iter().any(is_thing)
}

fn service(tokens: &[Token], services: Vec<(usize, FeeKind)>) -> Option<Subject> {
    let concepts = concepts_of(tokens);
    let at = |kind: FeeKind| services.iter().find(|(_, other)| *other == kind).map(|(at, _)| *at);
    if let Some((first, second)) = at(FeeKind::Disconnection).zip(at(FeeKind::Reconnection))
        && tokens[first.min(second)..first.max(second)]
            .iter()
            .any(|token| token.is(WordClass::Conjunction) || token.is_sign("/,"))
        && !concepts_of(&tokens[first.min(second)..first.max(second)]).has(Concept::Sentence)
        && !concepts.has(Concept::Failed)
    {
        return Some(Subject::DisconnectionAndReconnection);
    }
    // `Sperrung wegen Zahlungsverzugs` is a disconnection, and `Anfahrt zur Sperrung` is none.
    let first = services.first().map(|(_, kind)| *kind);
    let is_failed = (0..tokens.len()).any(|at| {
        tokens[at].has(Concept::Failed)
            && !tokens[..at].iter().any(|word| word.is(WordClass::Inclusive) && !word.is_function_word())
    });
    // An extra reading is often due because something else has failed.
    let is_itself_failed =
        |at: usize| concepts_of(&tokens[at.saturating_sub(2)..tokens.len().min(at + 5)]).has(Concept::Failed);
    let is_failed = is_failed
        && first != Some(FeeKind::LatePayment)
        && (first != Some(FeeKind::ExtraReading) || is_itself_failed(services[0].0));
    if is_failed { Some(FeeKind::OtherService) } else { first }.map(Subject::Fee)
}

fn meter_subject(tokens: &[Token], named: &[(usize, FeeKind)]) -> Option<Subject> {
    let is_vague = |at: usize| tokens[at].has(Concept::MeterCharge);
    // `jährliche Ablesung`, unlike `Messung jährlich`.
    let is_interval = |at: usize| {
        tokens[at].concepts.has_any(&INTERVALS)
            || tokens[at.saturating_sub(3)..at]
                .iter()
                .any(|word| word.concepts.has_any(&INTERVALS) || word.count().is_some())
    };
    let telling =
        named.iter().filter(|(at, kind)| *kind != FeeKind::Metering || !is_vague(*at) && !is_interval(*at));
    let mut kinds: Vec<FeeKind> = telling.map(|(_, kind)| *kind).collect();
    kinds.sort();
    kinds.dedup();
    let is_joined = || {
        let end = named
            .last()
            .map_or(0, |(at, _)| at + 1 + tokens[at + 1..].iter().take_while(|word| word.continues).count());
        tokens[named[0].0..end].iter().any(|word| word.is(WordClass::Inclusive) && !word.has(Concept::Rlm))
    };
    Some(match kinds[..] {
        [] if named.iter().any(|(at, _)| !is_vague(*at)) => Subject::Interval,
        [] if named.is_empty() => return None,
        [] if concepts_of(tokens).has_any(&INTERVALS[1..]) => Subject::Interval,
        [] => Subject::MeterCharge,
        [FeeKind::MeterOperationAndMetering] | [FeeKind::MeterOperation, FeeKind::Metering]
            if is_joined() =>
        {
            Subject::Fee(FeeKind::MeterOperationAndMetering)
        }
        [FeeKind::MeterOperationAndMetering] => Subject::Meters,
        [only] => Subject::Fee(only),
        _ => Subject::Meters,
    })
}
