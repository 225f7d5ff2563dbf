//! Turns a figure's labels into its meaning. A nearer label beats a farther one.

mod purpose;

pub(super) use purpose::Purpose;
use purpose::binds;

use super::facts::{Fact, Label, Limits, Sense, Source, Subject};
use crate::document::Text;
use crate::model::{Class, FeeFamily, FeeKind, LevyClass, MeterSizes, MeterType, Pressure, Reading, Unit};
use crate::token::{Concept, Concepts, WordClass, class_in};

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
        purpose::of_rate(fact, unit, levy_class)
    } else {
        purpose::of_amount(text, fact, sizes.is_some(), is_per_occasion)
    };
    let (purpose, rule) = purpose::not_to_be_paid(text, fact, purpose).unwrap_or((purpose, rule));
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
