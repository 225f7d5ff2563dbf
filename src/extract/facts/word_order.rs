//! Finds what heads each column from the order of a header's words, where their positions are lost.

use std::ops::Range;

use rust_decimal::Decimal;

use super::fact::{Label, Source};
use super::sense::{Sense, levy_class};
use super::sizes;
use super::subject::{INTERVALS, Subject, kind_of};
use crate::document::Text;
use crate::model::{FeeFamily, FeeKind, LevyClass};
use crate::token::{Concept, Kind, Token, WordClass};

/// A column's labels, the nearest first.
pub(super) type Head = Vec<Label>;

/// The respects in which columns differ.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Aspect {
    Subject,
    Class,
    MeterType,
    Pressure,
    Reading,
    Sizes,
    Inhabitants,
    Year,
}

fn aspect_of(token: &Token) -> Option<Aspect> {
    use Concept::*;
    let has = |concepts: &[Concept]| token.concepts.has_any(concepts);
    Some(match () {
        () if token.continues => return None,
        () if matches!(token.kind, Kind::Meter(_)) => Aspect::Sizes,
        () if token.year().is_some() => Aspect::Year,
        () if token.value().is_some_and(|value| value >= 2100.into()) && token.unit().is_none() => {
            Aspect::Inhabitants
        }
        () if has(&INTERVALS) => Aspect::Reading,
        () if kind_of(token).is_some()
            || has(&[Base, Energy, Capacity, Sum]) && !token.is(WordClass::Filler) =>
        {
            Aspect::Subject
        }
        () if has(&[Slp, Rlm]) => Aspect::Class,
        () if has(&[Diaphragm, Rotary, Turbine, Ultrasonic, Smart]) => Aspect::MeterType,
        () if has(&[LowPressure, MediumPressure, HighPressure]) => Aspect::Pressure,
        () => return None,
    })
}

/// Whether the word at `at` belongs with the earlier one of its aspect.
fn goes_on(tokens: &[Token], aspect: Aspect, earlier: usize, at: usize, last: (Aspect, usize)) -> bool {
    let (first, token) = (&tokens[earlier], &tokens[at]);
    let is_joined = tokens[earlier + 1..at].iter().any(|joint| {
        (joint.is_any(&[WordClass::Conjunction, WordClass::Inclusive]) || joint.is_sign("/+"))
            && !joint.continues
            && !joint.has(Concept::Rlm)
    });
    let is_synonym = first.concepts == token.concepts && first.kind != token.kind;
    match aspect {
        Aspect::Sizes | Aspect::Inhabitants => sizes::goes_on(tokens, earlier, at),
        // `Messung SLP jährliche Ablesung`
        Aspect::Subject
            if first.has(Concept::Metering)
                && token.has(Concept::Metering)
                && first.kind != token.kind
                && last == (Aspect::Reading, at - 1) =>
        {
            true
        }
        // `Messung Ableseverfahren`, `ohne Leistungsmessung (SLP)`
        _ => at - earlier <= 3 && (is_joined || is_synonym && last.0 == aspect),
    }
}

/// A head for each run of words in which no aspect comes twice.
fn runs(text: &Text, span: Range<usize>) -> Vec<Head> {
    let tokens = text.phrase(span.clone());
    let mut starts: Vec<usize> = Vec::new();
    let mut seen: Vec<(Aspect, usize)> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let Some(aspect) = aspect_of(token) else { continue };
        let earlier = seen.iter().rfind(|(other, _)| *other == aspect);
        let repeats = earlier
            .zip(seen.last())
            .is_some_and(|((_, earlier), last)| !goes_on(&tokens, aspect, *earlier, at, *last));
        let kind = kind_of(token).filter(|_| aspect == Aspect::Subject);
        let is_device = kind.is_some_and(|kind| kind.family() != FeeFamily::Meter)
            && seen.iter().any(|(other, _)| *other == Aspect::Sizes);
        let is_unread_fee = aspect == Aspect::Subject
            && seen.first().is_some_and(|first| first.0 == Aspect::Reading)
            && !matches!(kind, Some(FeeKind::Metering | FeeKind::Billing));
        if seen.is_empty() || repeats || is_device || is_unread_fee {
            let leads = [Concept::Above, Concept::From, Concept::UpTo, Concept::Below, Concept::Surcharge];
            starts.push(
                (0..at)
                    .rev()
                    .take_while(|before| tokens[*before].concepts.has_any(&leads))
                    .last()
                    .unwrap_or(at),
            );
            seen.clear();
        }
        seen.push((aspect, at));
    }
    starts.push(tokens.len());
    let is_kept = |at: &usize| !tokens[*at].concepts.has_any(&[Concept::Net, Concept::Gross]);
    let mut heads: Vec<Head> = Vec::new();
    for run in starts.windows(2) {
        let own =
            Label::new(text, Source::Column, (run[0]..run[1]).filter(is_kept).map(|at| span.start + at));
        // `Messung jährlich halbjährlich`: the later ones are for the same thing.
        let is_rest = own.sense.subject.is_none_or(|subject| subject == Subject::Interval)
            && !own.sense.concepts.has(Concept::Sum);
        let parent = heads.last().and_then(|head| head.last()).filter(|_| is_rest).map(|parent| {
            let is_shared = |at: &usize| {
                kind_of(&text.tokens[*at]).is_some()
                    || text.tokens[*at].concepts.has_any(&[Concept::Slp, Concept::Rlm])
            };
            Label::new(text, Source::Column, parent.tokens.iter().copied().filter(is_shared))
        });
        heads.push([own].into_iter().chain(parent).collect());
    }
    heads
}

fn first<T>(head: &Head, aspect: impl Fn(&Sense) -> Option<T>) -> Option<T> {
    head.iter().find_map(|label| aspect(&label.sense))
}

fn subject(head: &Head) -> Option<Subject> {
    let metering = Subject::Fee(FeeKind::Metering);
    first(head, |sense| sense.subject.filter(|subject| *subject != Subject::Interval))
        .or(first(head, |sense| sense.subject.map(|_| metering)))
}

/// Whether a customer could tell which of two columns applies.
pub(super) fn differ(a: &Head, b: &Head) -> bool {
    fn by<T: PartialEq>(a: &Head, b: &Head, aspect: impl Fn(&Sense) -> Option<T>) -> bool {
        first(a, &aspect).zip(first(b, &aspect)).is_some_and(|(a, b)| a != b)
    }
    let has = |head: &Head, concept: Concept| head.iter().any(|label| label.sense.concepts.has(concept));
    let readings = |head: &Head| first(head, |sense| sense.readings.first().copied());
    subject(a) != subject(b)
        || readings(a) != readings(b)
        || [Concept::Sum, Concept::Surcharge, Concept::Smart]
            .into_iter()
            .any(|concept| has(a, concept) != has(b, concept))
        || by(a, b, |sense| sense.class)
        || by(a, b, |sense| sense.meter_types.first().copied())
        || by(a, b, |sense| sense.pressures.first().copied())
        || by(a, b, |sense| sense.sizes.clone())
        || by(a, b, |sense| sense.inhabitants.clone())
        || by(a, b, |sense| sense.year)
}

/// A head for each column, if the header's lines can be read so. `columns` are the figures in each.
pub(super) fn heads(text: &Text, header: Range<usize>, columns: &[Vec<Decimal>]) -> Option<Vec<Head>> {
    let lines: Vec<(usize, Vec<Head>)> = header
        .clone()
        .map(|line| (line, runs(text, text.span(line..line + 1))))
        .filter(|(_, heads)| !heads.is_empty())
        .collect();
    by_levy_class(text, header, columns)
        .or_else(|| by_lines(text, &lines, columns))
        .or_else(|| by_halves(text, &lines, columns))
}

fn by_lines(text: &Text, lines: &[(usize, Vec<Head>)], columns: &[Vec<Decimal>]) -> Option<Vec<Head>> {
    let (last_line, lowest) = lines.last()?;
    let is_distinct = |heads: &Vec<Head>| {
        heads.len() == columns.len()
            && heads.iter().enumerate().all(|(at, a)| heads[..at].iter().all(|b| differ(a, b)))
    };
    let upper = lines.len().checked_sub(2).map(|at| &lines[at].1).filter(|upper| upper.len() > 1);
    let nested = upper.and_then(|upper| nest(upper, lowest, columns.len())).filter(is_distinct);
    if let Some(heads) = nested.or(Some(lowest.clone()).filter(is_distinct)) {
        return Some(heads);
    }
    let flat = lines.iter().rev().map(|(line, _)| runs(text, text.span(*line..last_line + 1)));
    let is_cell_on_each_line = lines.iter().all(|(_, heads)| heads.len() == 1);
    let one_line = lines.iter().rev().map(|(_, heads)| (heads.clone(), true));
    let without_repeats = flat.clone().map(|heads| {
        let is_new = |(at, head): &(usize, &Head)| heads[..*at].iter().all(|other| differ(head, other));
        (heads.iter().enumerate().filter(is_new).map(|(_, head)| head.clone()).collect(), false)
    });
    let parted = flat
        .clone()
        .map(|heads| (heads.into_iter().flat_map(|head| part_combined(text, head)).collect(), false));
    let readings =
        flat.map(|heads| (heads, is_cell_on_each_line)).chain(one_line).chain(without_repeats).chain(parted);
    let (mut heads, is_certain) = readings.into_iter().find(|(heads, _)| is_distinct(heads))?;
    // Operating a meter costs more the larger it is; reading it does not.
    let find = |kind: FeeKind| heads.iter().position(|head| subject(head) == Some(Subject::Fee(kind)));
    let varies = |column: usize| columns[column].windows(2).any(|pair| pair[0] != pair[1]);
    if let Some((operation, metering)) =
        find(FeeKind::MeterOperation).zip(find(FeeKind::Metering)).filter(|_| !is_certain)
    {
        match (varies(operation), varies(metering)) {
            (false, true) => heads.swap(operation, metering),
            (true, false) => {}
            _ => return None,
        }
    }
    Some(heads)
}

/// `Messstellenbetrieb und Messung` over two columns heads one each.
fn part_combined(text: &Text, head: Head) -> Vec<Head> {
    let nouns = head[0].tokens.iter().filter(|at| {
        text.tokens[**at].has(Concept::MeterOperationAndMetering) && text.tokens[**at].is_capitalised()
    });
    let parts: Vec<Head> =
        nouns.map(|noun| vec![Label::new(text, Source::Column, [*noun]), head[0].clone()]).collect();
    if parts.len() == 2 { parts } else { vec![head] }
}

/// Puts the lower line's columns under the upper line's.
fn nest(upper: &[Head], lower: &[Head], count: usize) -> Option<Vec<Head>> {
    let under = |parent: &Head, children: &[Head]| {
        children.iter().map(|child| [&child[..], parent].concat()).collect::<Vec<Head>>()
    };
    if lower.len() == count && upper.len() == count {
        return Some(upper.iter().zip(lower).map(|(parent, child)| [&child[..], parent].concat()).collect());
    }
    if lower.len() == count {
        // Each parent starts where the first child comes again.
        let starts: Vec<usize> =
            (0..count).filter(|at| !differ(&lower[*at], &lower[0])).chain([count]).collect();
        let cycles = starts.windows(2).map(|pair| &lower[pair[0]..pair[1]]);
        return (starts.len() == upper.len() + 1).then(|| {
            upper.iter().zip(cycles).flat_map(|(parent, children)| under(parent, children)).collect()
        });
    }
    let is_metering = |head: &Head| subject(head) == Some(Subject::Fee(FeeKind::Metering));
    let fits = upper.len() - 1 + lower.len() == count
        && lower.iter().all(|child| subject(child).is_none() || is_metering(child));
    let parent = upper.iter().position(is_metering).filter(|_| fits)?;
    Some([&upper[..parent], &under(&upper[parent], lower), &upper[parent + 1..]].concat())
}

/// The same columns for both classes, under words in no order. RLM metering costs far more.
fn by_halves(text: &Text, lines: &[(usize, Vec<Head>)], columns: &[Vec<Decimal>]) -> Option<Vec<Head>> {
    let mut heads = lines.iter().rfind(|(_, heads)| heads.len() == columns.len())?.1.clone();
    let (left, right) = heads.split_at_mut(columns.len() / 2);
    let metering = left.iter().position(|head| subject(head) == Some(Subject::Fee(FeeKind::Metering)))?;
    let (first, second) = (*columns[metering].iter().max()?, *columns[left.len() + metering].iter().max()?);
    let is_twice = left.iter().map(subject).eq(right.iter().map(subject));
    let words = text.span(lines[0].0..lines[lines.len() - 1].0 + 1);
    for (half, class) in if first < second {
        [(left, Concept::Slp), (right, Concept::Rlm)]
    } else {
        [(right, Concept::Slp), (left, Concept::Rlm)]
    } {
        let start = words.clone().find(|at| text.tokens[*at].has(class))?;
        let name = Label::new(
            text,
            Source::Column,
            (start..words.end).take_while(|at| *at == start || text.tokens[*at].continues),
        );
        half.iter_mut().for_each(|head| head.insert(0, name.clone()));
    }
    (is_twice && first.min(second) * Decimal::from(5) < first.max(second)).then_some(heads)
}

/// The law ranks the classes: cooking pays most and special contracts least.
fn by_levy_class(text: &Text, header: Range<usize>, columns: &[Vec<Decimal>]) -> Option<Vec<Head>> {
    let word = |class: LevyClass| {
        text.span(header.clone()).find(|at| levy_class(&text.tokens[*at..=*at]) == Some(class))
    };
    let words: Vec<usize> =
        [LevyClass::Special, LevyClass::Tariff, LevyClass::Cooking].into_iter().filter_map(word).collect();
    let are_rates = columns.iter().flatten().all(|value| *value < Decimal::ONE);
    let rank = |column: usize| {
        columns.iter().filter(|other| other.iter().max() < columns[column].iter().max()).count()
    };
    (are_rates && words.len() == columns.len()).then(|| {
        (0..columns.len()).map(|at| vec![Label::new(text, Source::Column, [words[rank(at)]])]).collect()
    })
}
