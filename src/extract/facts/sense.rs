//! What one label says, read by itself.

use rust_decimal::Decimal;

use super::ranges::{self, Limits};
use super::sizes;
use super::subject::{self, INTERVALS, Subject};
use crate::document::Text;
use crate::extract::outline::area_name;
use crate::model::{Class, FeeFamily, FeeKind, LevyClass, MeterSizes, MeterType, Pressure, Reading, Unit};
use crate::token::{Concept, Concepts, Kind, Token, WordClass, class_in, concepts_of};

#[derive(Debug, Clone, Default)]
pub(in crate::extract) struct Sense {
    pub subject: Option<Subject>,
    /// The devices that come with the subject.
    pub includes: Vec<FeeKind>,
    /// `Some(None)` where both classes are named.
    pub class: Option<Option<Class>>,
    pub meter_types: Vec<MeterType>,
    pub pressures: Vec<Pressure>,
    pub readings: Vec<Reading>,
    pub sizes: Option<MeterSizes>,
    pub unit: Option<Unit>,
    /// What an amount in plain euros is for: `pro Jahr`, `je Vorgang`.
    pub period: Option<Unit>,
    pub is_gross: Option<bool>,
    pub levy_class: Option<LevyClass>,
    pub inhabitants: Option<Limits>,
    pub kwh: Option<Limits>,
    pub area: Option<String>,
    pub year: Option<i16>,
    pub has_quantity: bool,
    pub concepts: Concepts,
    /// The tokens of the words that no grammar knows.
    pub unknown: Vec<usize>,
}

const TYPES: [(Concept, MeterType); 5] = [
    (Concept::Diaphragm, MeterType::Diaphragm),
    (Concept::Rotary, MeterType::Rotary),
    (Concept::Turbine, MeterType::Turbine),
    (Concept::Ultrasonic, MeterType::Ultrasonic),
    (Concept::Smart, MeterType::Smart),
];
const PRESSURES: [(Concept, Pressure); 3] = [
    (Concept::LowPressure, Pressure::Low),
    (Concept::MediumPressure, Pressure::Medium),
    (Concept::HighPressure, Pressure::High),
];
/// In the order of `INTERVALS`, with how often a year they come.
const READINGS: [(Reading, u8); 6] = [
    (Reading::Yearly, 1),
    (Reading::HalfYearly, 2),
    (Reading::Quarterly, 4),
    (Reading::Monthly, 12),
    (Reading::Daily, 0),
    (Reading::Hourly, 0),
];
const PERIODS: [(Concept, Unit); 5] = [
    (Concept::PerYear, Unit::EurPerYear),
    (Concept::PerMonth, Unit::EurPerMonth),
    (Concept::PerDay, Unit::EurPerDay),
    (Concept::PerHour, Unit::EurPerHour),
    (Concept::PerOccasion, Unit::Eur),
];

fn lookup<T: Copy>(table: &[(Concept, T)], concepts: Concepts) -> Vec<T> {
    table.iter().filter(|(concept, _)| concepts.has(*concept)).map(|(_, value)| *value).collect()
}

impl Sense {
    /// Reads some tokens as one phrase. `header` are the words that head their cell's column.
    pub fn of(text: &Text, indices: &[usize], header: &[usize]) -> Sense {
        let tokens = text.phrase(indices.iter().copied());
        let concepts = concepts_of(&tokens);
        let heads: Concepts = header.iter().map(|at| text.tokens[*at].concepts).collect();
        let heads_sizes =
            header.iter().any(|at| text.printed(*at) == "G" || text.tokens[*at].has(Concept::Size));
        let (subject, includes) = subject::read(&tokens);
        let mut meter_types = lookup(&TYPES, concepts);
        if meter_types.contains(&MeterType::Smart) {
            meter_types = vec![MeterType::Smart];
        }
        let readings = readings(&tokens);
        let area = indices.iter().find(|at| text.tokens[**at].has(Concept::Subnetwork));
        // `€ / Anschlussobjekt` is a unit.
        let is_divisor =
            |at: usize| at > 1 && (text.tokens[at - 1].is_sign("/") && text.tokens[at - 2].unit().is_some());
        let is_unknown = |(token, at): &(&Token, &usize)| {
            !token.is_roman_numeral()
                && !is_divisor(**at)
                && token.word().is_some_and(|word| word.folded.len() > 1)
                && token.concepts.is_empty()
                && !token.is_function_word()
                && !token.is(WordClass::Filler)
        };
        Sense {
            subject: subject.or((!readings.is_empty()).then_some(Subject::Interval)),
            includes,
            class: concepts.has_any(&[Concept::Slp, Concept::Rlm]).then(|| class_in(concepts)),
            meter_types,
            pressures: lookup(&PRESSURES, concepts),
            readings,
            sizes: sizes::read(text, indices, &tokens, heads_sizes),
            unit: tokens.iter().rev().find_map(|token| match token.kind {
                Kind::Unit(unit) if unit.is_money() || unit.is_rate() => Some(unit),
                _ => None,
            }),
            period: period(&tokens),
            is_gross: (concepts.has(Concept::Gross) != concepts.has(Concept::Net))
                .then(|| concepts.has(Concept::Gross)),
            levy_class: levy_class(&tokens),
            inhabitants: ranges::read(text, indices, &tokens, heads, |at| {
                ranges::is_inhabitants(&tokens, at, heads)
            }),
            kwh: ranges::read(text, indices, &tokens, heads, |at| {
                tokens[at].unit().is_some_and(Unit::is_energy)
            }),
            area: area.and_then(|start| area_name(text, *start..text.lines[text.line_of(*start)].tokens.end)),
            year: tokens
                .iter()
                .find_map(|token| if let Kind::Date(day) = token.kind { day.year } else { token.year() }),
            has_quantity: tokens.iter().filter(|token| token.year().is_none()).any(|token| {
                token
                    .value()
                    .is_some_and(|value| token.unit().map_or(value >= Decimal::from(2100), Unit::is_quantity))
            }),
            concepts,
            unknown: tokens.iter().zip(indices).filter(is_unknown).map(|(_, at)| *at).collect(),
        }
    }

    /// Whether it names a device or a service.
    pub fn names_thing(&self) -> bool {
        matches!(self.subject, Some(Subject::Fee(kind)) if kind.family() != FeeFamily::Meter)
    }

    /// Whether both name a levy class, a device or a service, so that only one can hold.
    pub fn supersedes(&self, other: &Sense) -> bool {
        self.levy_class.is_some() && other.levy_class.is_some() || self.names_thing() && other.names_thing()
    }

    /// Whether it has words, and says nothing that is understood but for a unit.
    pub fn is_wholly_unknown(&self) -> bool {
        !self.unknown.is_empty()
            && self.subject.is_none()
            && !self.narrows()
            && self.area.is_none()
            && self.includes.is_empty()
    }

    /// Whether it says which meters or customers a price is for.
    pub fn narrows(&self) -> bool {
        self.sizes.is_some()
            || self.class.is_some()
            || !(self.meter_types.is_empty() && self.pressures.is_empty() && self.readings.is_empty())
            || self.concepts.has(Concept::Meter)
    }
}

fn period(tokens: &[Token]) -> Option<Unit> {
    // In `12 Ablesungen pro Jahr`, the year is not the price's.
    let is_rate_of_readings =
        |at: usize| (at.saturating_sub(4)..at).any(|count| counted_reading(tokens, count).is_some());
    let periods = (0..tokens.len()).rev().filter(|at| !is_rate_of_readings(*at));
    periods.filter_map(|at| lookup(&PERIODS, tokens[at].concepts).first().copied()).next()
}

/// Several intervals count only where they are listed as alternatives.
fn readings(tokens: &[Token]) -> Vec<Reading> {
    let named = |at: usize| {
        let interval = INTERVALS.iter().position(|concept| tokens[at].has(*concept))?;
        (!tokens[at].continues && !subject::is_excluded(tokens, at)).then_some((at, READINGS[interval].0))
    };
    let mut found: Vec<(usize, Reading)> = (0..tokens.len()).filter_map(named).collect();
    // `tägliche Übermittlung der Stundenwerte`
    if let [(_, Reading::Daily), (values, Reading::Hourly)] = found[..]
        && tokens[values].is_capitalised()
        && tokens[values - 1].is_any(&[WordClass::Article, WordClass::Genitive])
    {
        found.pop();
    }
    let is_joint =
        |token: &Token| token.is(WordClass::Conjunction) || token.is_sign(",/.") || token.continues;
    let is_list = found.len() > 1
        && found.windows(2).all(|pair| {
            let between = &tokens[pair[0].0 + 1..pair[1].0];
            (!between.is_empty() || tokens[pair[0].0].has_hyphen()) && between.iter().all(is_joint)
        });
    let counted = (0..tokens.len()).find_map(|at| counted_reading(tokens, at));
    let mut readings: Vec<Reading> = found.into_iter().map(|(_, reading)| reading).collect();
    readings.sort();
    readings.dedup();
    if is_list {
        readings
    } else {
        counted.filter(|_| readings.last() <= Some(&Reading::Yearly)).or(readings.pop()).into_iter().collect()
    }
}

/// `12 x jährlich`, `4 Ablesungen pro Jahr`, `(12 Messungen)`
fn counted_reading(tokens: &[Token], at: usize) -> Option<Reading> {
    let count = tokens[at].count().filter(|count| *count > 0)?;
    let mut rest = tokens[at + 1..].iter().filter(|token| !token.is_sign("-")).peekable();
    let is_event = |next: &&Token| {
        next.concepts.has_any(&[Concept::Metering, Concept::Billing]) && !next.has(Concept::Charge)
    };
    let has_events = rest.next_if(is_event).is_some();
    let has_times = has_events
        || rest.next_if(|next| next.is_sign("*") || next.is(WordClass::Times)).is_some()
        || tokens[at].is(WordClass::Times);
    let is_yearly = rest.take(2).any(|next| next.concepts.has_any(&[Concept::Yearly, Concept::PerYear]));
    let reading = READINGS.iter().find(|(_, times)| *times == count)?.0;
    (has_times && is_yearly || has_events && count > 1).then_some(reading)
}

pub(super) fn levy_class(tokens: &[Token]) -> Option<LevyClass> {
    // `übrige Gemeinden` are no `übrige Tarifkunden`.
    let is_about_places = |at: usize| {
        tokens[at + 1..].iter().take(2).take_while(|next| next.is_word()).any(|next| {
            next.has(Concept::Municipality)
                && tokens[at].is(WordClass::Others)
                && !tokens[at + 1].has(Concept::TariffSupply)
        })
    };
    let is_denied = |at: usize| {
        tokens[at.saturating_sub(3)..at]
            .iter()
            .any(|word| word.is(WordClass::Negation) || word.has(Concept::Exempt))
    };
    let has = |test: &dyn Fn(&Token) -> bool| {
        (0..tokens.len()).any(|at| test(&tokens[at]) && !is_about_places(at) && !is_denied(at))
    };
    let is_other = has(&|token| token.has(Concept::TariffSupply) && token.is(WordClass::Others));
    match () {
        () if has(&|token| token.has(Concept::SpecialContract)) => Some(LevyClass::Special),
        () if has(&|token| token.has(Concept::Cooking)) && !is_other => Some(LevyClass::Cooking),
        () => has(&|token| token.has(Concept::TariffSupply)).then_some(LevyClass::Tariff),
    }
}
