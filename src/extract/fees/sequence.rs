//! Names a table's columns from the order of its header's words, where positions are lost.

use std::ops::Range;

use super::conditions::{Conditions, What, kind_of};
use super::{is_meter_fee, sizes};
use crate::document::Text;
use crate::model::FeeKind;
use crate::token::{Concept, Kind, Token};

/// The respects in which columns differ.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Aspect {
    What,
    Class,
    MeterType,
    Reading,
    Sizes,
    Inhabitants,
}

/// One column's words, and where each aspect is named among them.
type Run = (Range<usize>, Vec<(Aspect, usize)>);

const READINGS: [Concept; 6] = [
    Concept::Yearly,
    Concept::HalfYearly,
    Concept::Quarterly,
    Concept::Monthly,
    Concept::Daily,
    Concept::Hourly,
];

fn aspect_of(token: &Token) -> Option<Aspect> {
    let has = |concepts: &[Concept]| token.concepts.has_any(concepts);
    match () {
        () if token.continues => None,
        () if matches!(token.kind, Kind::Meter(_)) => Some(Aspect::Sizes),
        () if token.value().is_some_and(|value| value >= 2100.into()) && token.unit().is_none() => {
            Some(Aspect::Inhabitants)
        }
        () if has(&READINGS) => Some(Aspect::Reading),
        () if kind_of(token)
            .is_some_and(|kind| kind != FeeKind::OtherDevice && kind != FeeKind::OtherService)
            || has(&[Concept::Base, Concept::Energy, Concept::Capacity]) =>
        {
            Some(Aspect::What)
        }
        () if has(&[Concept::Slp, Concept::Rlm]) => Some(Aspect::Class),
        () if has(&[
            Concept::Diaphragm,
            Concept::Rotary,
            Concept::Turbine,
            Concept::Ultrasonic,
            Concept::Smart,
        ]) =>
        {
            Some(Aspect::MeterType)
        }
        () => None,
    }
}

/// A column for each run of words in which no aspect comes twice.
pub(super) fn groups(text: &Text, indices: &[usize]) -> Vec<Conditions> {
    let tokens = text.phrase(indices.iter().copied());
    let mut runs: Vec<Run> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let Some(aspect) = aspect_of(token) else { continue };
        let seen = runs.last().map_or(&[][..], |(_, seen)| seen);
        let earlier = seen.iter().rfind(|(other, _)| *other == aspect).map(|(_, earlier)| *earlier);
        let is_joined = |earlier: usize| {
            tokens[earlier + 1..at]
                .iter()
                .any(|token| token.is_one_of(&["und", "mit", "inkl"]) || token.is_sign("/+"))
        };
        let goes_on = earlier.is_some_and(|earlier| match aspect {
            Aspect::Sizes | Aspect::Inhabitants => sizes::goes_on(&tokens, earlier, at),
            // `Messung SLP jährliche Ablesung`
            Aspect::What
                if kind_of(token) == Some(FeeKind::Metering)
                    && kind_of(&tokens[earlier]) == Some(FeeKind::Metering)
                    && tokens[earlier].kind != token.kind
                    && seen.last() == Some(&(Aspect::Reading, at - 1)) =>
            {
                true
            }
            // `Messung Ableseverfahren`, `ohne Leistungsmessung (SLP)`
            _ => {
                at - earlier <= 3
                    && (is_joined(earlier)
                        || tokens[earlier].concepts == token.concepts
                            && tokens[earlier].kind != token.kind
                            && seen.last().is_some_and(|last| last.0 == aspect))
            }
        });
        let is_device = aspect == Aspect::What
            && kind_of(token).is_some_and(|kind| !is_meter_fee(kind))
            && seen.iter().any(|(other, _)| *other == Aspect::Sizes);
        let is_new_kind = aspect == Aspect::What
            && seen.first().is_some_and(|first| first.0 == Aspect::Reading)
            && kind_of(token) != Some(FeeKind::Metering)
            && kind_of(token) != Some(FeeKind::Billing);
        match runs.last_mut() {
            Some((_, seen)) if (earlier.is_none() || goes_on) && !is_device && !is_new_kind => {
                seen.push((aspect, at))
            }
            last => {
                let leads = |before: &usize| {
                    tokens[*before].concepts.has_any(&[
                        Concept::Above,
                        Concept::From,
                        Concept::UpTo,
                        Concept::Below,
                        Concept::Surcharge,
                    ])
                };
                let start = (0..at).rev().take_while(leads).last().unwrap_or(at);
                if let Some((range, _)) = last {
                    range.end = start;
                }
                runs.push((start..tokens.len(), vec![(aspect, at)]));
            }
        }
    }
    let mut groups: Vec<Conditions> = Vec::new();
    for (range, _) in runs {
        let mut group = Conditions::of(text, &indices[range]);
        // `Messung jährlich halbjährlich`: the later ones are for the same thing.
        if let Some(previous) = groups.last().filter(|_| group.what.is_none()) {
            (group.what, group.class) = (previous.what, group.class.or(previous.class));
        }
        group.is_gross = None;
        groups.push(group);
    }
    groups
}

/// Conditions for `count` columns, if the header's lines can be read so. The second value tells
/// whether their order is certain.
pub(super) fn columns(text: &Text, header: Range<usize>, count: usize) -> Option<(Vec<Conditions>, bool)> {
    let of_lines = |lines: Range<usize>| groups(text, &text.span(lines).collect::<Vec<usize>>());
    let lines: Vec<(usize, Vec<Conditions>)> = header
        .clone()
        .map(|line| (line, of_lines(line..line + 1)))
        .filter(|(_, groups)| !groups.is_empty())
        .collect();
    let (last_line, lowest) = lines.last()?;
    let is_distinct = |columns: &Vec<Conditions>| {
        columns.len() == count
            && columns.iter().enumerate().all(|(at, a)| columns[..at].iter().all(|b| a.differs_from(b)))
    };
    let upper = lines.len().checked_sub(2).map(|at| &lines[at].1).filter(|upper| upper.len() > 1);
    let nested = upper.and_then(|upper| nest(upper, lowest, count)).filter(is_distinct);
    if let Some(columns) = nested.or(Some(lowest.clone()).filter(is_distinct)) {
        return Some((columns, true));
    }
    let flat = lines.iter().rev().map(|(line, _)| of_lines(*line..last_line + 1));
    let is_cell_on_each_line = lines.iter().all(|(_, groups)| groups.len() == 1);
    let one_line = lines.iter().rev().map(|(_, groups)| (groups.clone(), true));
    let without_repeats = flat.clone().map(|groups| {
        let is_new =
            |(at, group): &(usize, &Conditions)| groups[..*at].iter().all(|other| group.differs_from(other));
        (groups.iter().enumerate().filter(is_new).map(|(_, group)| group.clone()).collect(), false)
    });
    let parted = flat.clone().map(|groups| (groups.into_iter().flat_map(part_combined).collect(), false));
    flat.map(|groups| (groups, is_cell_on_each_line))
        .chain(one_line)
        .chain(without_repeats)
        .chain(parted)
        .find(|(columns, _)| is_distinct(columns))
}

/// `Messstellenbetrieb und Messung` over two columns heads one each.
fn part_combined(group: Conditions) -> Vec<Conditions> {
    match group.what {
        Some(What::Fee(FeeKind::MeterOperationAndMetering)) => [FeeKind::MeterOperation, FeeKind::Metering]
            .map(|kind| Conditions { what: Some(What::Fee(kind)), ..group.clone() })
            .to_vec(),
        _ => vec![group],
    }
}

/// Puts the lower line's columns under the upper line's.
fn nest(upper: &[Conditions], lower: &[Conditions], count: usize) -> Option<Vec<Conditions>> {
    let under = |parent: &Conditions, children: &[Conditions]| {
        children.iter().map(|child| child.clone().or(parent)).collect::<Vec<_>>()
    };
    if lower.len() == count && upper.len() == count {
        return Some(upper.iter().zip(lower).map(|(parent, child)| child.clone().or(parent)).collect());
    }
    if lower.len() == count {
        // Each parent starts where the first child comes again.
        let starts: Vec<usize> =
            (0..count).filter(|at| !lower[*at].differs_from(&lower[0])).chain([count]).collect();
        let cycles = starts.windows(2).map(|pair| &lower[pair[0]..pair[1]]);
        return (starts.len() == upper.len() + 1).then(|| {
            upper.iter().zip(cycles).flat_map(|(parent, children)| under(parent, children)).collect()
        });
    }
    let is_metering = |group: &Conditions| group.what == Some(What::Fee(FeeKind::Metering));
    let parent = upper.iter().position(is_metering).filter(|_| {
        upper.len() - 1 + lower.len() == count
            && lower.iter().all(|child| child.what.is_none() || is_metering(child))
    })?;
    Some([&upper[..parent], &under(&upper[parent], lower), &upper[parent + 1..]].concat())
}
