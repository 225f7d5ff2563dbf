//! What only the fees together can tell: the class and sub-network of a section, which fee for a meter
//! an open label means, and where an open range of sizes ends.

use super::fees::Listed;
use crate::document::Text;
use crate::extract::facts::{Label, Source};
use crate::model::{Class, Fee, FeeFamily, FeeKind, Figure, MeterSizes, Reading, Unit};
use crate::token::Concept;

fn is_for_meter(listed: &Listed) -> bool {
    listed.fee.kind.family() == FeeFamily::Meter
}

fn is_operation(fee: &Fee) -> bool {
    matches!(fee.kind, FeeKind::MeterOperation | FeeKind::MeterOperationAndMetering)
}

fn may_meet<T: PartialEq>(a: &Option<T>, b: &Option<T>) -> bool {
    a.is_none() || b.is_none() || a == b
}

/// A section's class and sub-network count where another section has such fees too.
pub(super) fn sections(fees: &mut [Listed]) {
    let family = |listed: &Listed| {
        if is_for_meter(listed) && (listed.is_open || is_operation(&listed.fee)) {
            FeeKind::MeterOperation
        } else {
            listed.fee.kind
        }
    };
    let is_in_tariff = |listed: &Listed| {
        listed
            .price
            .fact
            .labels_from(Source::TariffHeading)
            .any(|label| label.sense.class == Some(listed.section_class))
    };
    let has_meters = |class: Class| {
        fees.iter().any(|other| {
            is_for_meter(other)
                && other.fee.class.or(other.section_class) == Some(class)
                && other.section_class.is_none_or(|_| other.fee.sizes.is_some() || is_in_tariff(other))
        })
    };
    let is_sectioned =
        |class: Class| fees.iter().any(|other| is_for_meter(other) && other.section_class == Some(class));
    let both_have_meters =
        [Class::Slp, Class::Rlm].into_iter().all(|class| has_meters(class) && is_sectioned(class));
    let mut seen: Vec<(FeeKind, Option<Class>, Option<String>)> =
        fees.iter().map(|it| (family(it), it.section_class, it.area.clone())).collect();
    seen.sort();
    seen.dedup();
    for listed in fees {
        let peers = || seen.iter().filter(|(kind, ..)| *kind == family(listed));
        let is_split = peers().any(|(_, class, _)| class.is_some() && *class != listed.section_class);
        let has_areas = peers().any(|(.., area)| area.is_some() && *area != listed.area);
        let is_bound = is_split || both_have_meters && is_for_meter(listed);
        listed.fee.class = listed.fee.class.or(listed.section_class.filter(|_| is_bound));
        listed.fee.variant = listed.area.clone().filter(|_| has_areas);
    }
}

/// Operating a meter costs more the larger it is; reading it does not. Returns the fees that stay open.
pub(super) fn kinds(fees: &mut [Listed]) -> Vec<usize> {
    let mut unsettled = Vec::new();
    let (by_size, others): (Vec<usize>, Vec<usize>) =
        (0..fees.len()).filter(|at| fees[*at].is_open).partition(|at| is_by_meter(&fees[*at]));
    let has_operation = |fees: &[Listed], class: Option<Class>| {
        fees.iter().any(|other| {
            is_for_meter(other)
                && may_meet(&other.fee.class, &class)
                && (is_by_meter(other) && other.is_open || !other.is_open && is_operation(&other.fee))
        })
    };
    for at in others {
        let own = &fees[at];
        let is_whole = own.fee.kind == FeeKind::MeterOperationAndMetering
            && !has_operation(fees, own.fee.class)
            && own.price.meaning.rule != "meter-charge";
        let is_named =
            own.fee.kind != FeeKind::MeterOperationAndMetering && own.price.meaning.readings.is_empty();
        if !is_whole && !is_named {
            fees[at].fee.kind = FeeKind::Metering;
        }
        fees[at].is_open = false;
    }
    let varies = |fees: &[Listed], own: &Listed| {
        let is_peer = |other: &&Listed| {
            other.price.fact.block == own.price.fact.block
                && other.fee.sizes.is_some()
                && other.fee.sizes != own.fee.sizes
                && is_in_line(own, other)
        };
        fees.iter().filter(is_peer).map(|other| other.fee.price != own.fee.price).reduce(|a, b| a || b)
    };
    // The flat ones first: they tell that the others pay for the meter alone.
    let (flat, rising): (Vec<usize>, Vec<usize>) =
        by_size.into_iter().partition(|at| varies(fees, &fees[*at]) == Some(false));
    for (at, is_flat) in flat.into_iter().map(|at| (at, true)).chain(rising.into_iter().map(|at| (at, false)))
    {
        let own = &fees[at];
        let beside = |kind: FeeKind| {
            fees.iter().any(|other| {
                other.fee.kind == kind
                    && !other.is_open
                    && other.price.fact.block == own.price.fact.block
                    && other.fee.sizes == own.fee.sizes
                    && (kind != FeeKind::MeterOperation || other.fee.includes.len() <= own.fee.includes.len())
                    && may_meet(&other.fee.class, &own.fee.class)
                    && other.price.meaning.readings.len() <= own.price.meaning.readings.len()
                    && (other.price.meaning.readings.is_empty()
                        || other.price.meaning.readings == own.price.meaning.readings)
                    && !other.price.meaning.rule.is_empty()
                    && matches!(other.price.meaning.purpose, crate::extract::meaning::Purpose::Fee(_))
            })
        };
        let has_reading = !own.price.meaning.readings.is_empty();
        let is_metered = |class: Class| {
            fees.iter().any(|other| {
                let is_ordinary = other
                    .price
                    .meaning
                    .readings
                    .first()
                    .is_none_or(|reading| (*reading == Reading::Yearly) == (class == Class::Slp));
                other.fee.kind == FeeKind::Metering
                    && !other.is_open
                    && !other.fee.surcharge
                    && may_meet(&other.fee.class, &Some(class))
                    && is_ordinary
            })
        };
        let is_metered = is_metered(own.fee.class.unwrap_or(Class::Slp));
        let has_explicit_operation = fees.iter().any(|other| {
            other.fee.kind == FeeKind::MeterOperation
                && !other.is_open
                && may_meet(&other.fee.class, &own.fee.class)
                && other.fee.sizes == own.fee.sizes
        });
        let has_rising_beside = fees.iter().any(|other| {
            other.is_open
                && other.price.fact.is_in_row_of(&own.price.fact)
                && varies(fees, other) == Some(true)
        });
        let kind = match () {
            () if beside(FeeKind::MeterOperation) && beside(FeeKind::Metering) && !has_reading => None,
            () if beside(FeeKind::MeterOperation) => {
                (is_flat || has_reading || own.price.meaning.rule == "meter-charge")
                    .then_some(FeeKind::Metering)
            }
            () if is_flat && (has_reading || has_rising_beside)
                || has_reading && has_explicit_operation && own.fee.kind != FeeKind::MeterOperation =>
            {
                Some(FeeKind::Metering)
            }
            () if is_metered => Some(FeeKind::MeterOperation),
            () if own.fee.kind == FeeKind::MeterOperation => Some(FeeKind::MeterOperation),
            () => Some(FeeKind::MeterOperationAndMetering),
        };
        unsettled.extend(kind.is_none().then_some(at));
        (fees[at].fee.kind, fees[at].is_open) = (kind.unwrap_or(FeeKind::OtherService), false);
    }
    // Where a sheet has no price for operation, a `Messung` that grows with the meter pays for the meter too.
    if !fees.iter().any(|listed| is_operation(&listed.fee)) {
        let grows = |own: &Listed| {
            let names_operation = |label: &Label| {
                label.sense.concepts.has_any(&[Concept::MeterOperation, Concept::MeterOperationAndMetering])
            };
            own.fee.kind == FeeKind::Metering
                && (own.price.meaning.readings.is_empty()
                    || own.price.fact.labels.iter().any(names_operation))
                && varies(fees, own) == Some(true)
        };
        let growing: Vec<usize> =
            (0..fees.len()).filter(|at| fees[*at].fee.sizes.is_some() && grows(&fees[*at])).collect();
        growing.into_iter().for_each(|at| fees[at].fee.kind = FeeKind::MeterOperationAndMetering);
    }
    unsettled
}

fn is_by_meter(listed: &Listed) -> bool {
    listed.fee.sizes.is_some()
        || !listed.price.meaning.meter_types.is_empty()
        || listed.price.meaning.rule == "meter-label"
}

/// Whether the two are the same fee for different sizes: in one column, or in one row where sizes head the columns.
fn is_in_line(a: &Listed, b: &Listed) -> bool {
    let is_transposed = a.price.fact.labels_from(Source::Column).any(|label| label.sense.sizes.is_some())
        && a.price.fact.labels_from(Source::Row).all(|label| label.sense.sizes.is_none());
    a.fee.class == b.fee.class
        && if is_transposed {
            a.price.fact.row == b.price.fact.row
        } else {
            a.price.fact.column == b.price.fact.column
        }
}

/// `jährlich` is a reading interval only where it tells one price from another, or says how often a meter is read.
pub(super) fn intervals(fees: &mut [Listed]) {
    for at in 0..fees.len() {
        let own = &fees[at];
        let readings = &own.price.meaning.readings;
        let has_rival = || {
            fees.iter().any(|other| {
                other.fee.kind == own.fee.kind
                    && other.fee.class == own.fee.class
                    && other.fee.sizes == own.fee.sizes
                    && other.price.meaning.readings != *readings
            })
        };
        let is_period = readings == &[Reading::Yearly] && own.fee.class == Some(Class::Rlm);
        let is_operated = own.fee.kind == FeeKind::MeterOperation;
        if !readings.is_empty() && (is_operated || is_period) && !has_rival() {
            let is_monthly = readings == &[Reading::Monthly]
                && own.price.meaning.unit.is_none_or(|unit| unit == Unit::Eur)
                && own.fee.class.is_none();
            fees[at].fee.unit = if is_monthly { Unit::EurPerMonth } else { own.fee.unit };
            fees[at].price.meaning.readings.clear();
        }
        if fees[at].fee.kind == FeeKind::Metering || fees[at].fee.kind == FeeKind::Billing {
            fees[at].fee.includes.clear();
        }
    }
}

/// A sentence's bare `38,50 €` for a reading is for an extra one where a table has the ordinary metering.
pub(super) fn extra_readings(text: &Text, fees: &mut [Listed]) {
    let is_ordinary = |listed: &Listed| {
        matches!(listed.fee.kind, FeeKind::Metering | FeeKind::MeterOperationAndMetering)
            && listed.price.fact.column.is_some()
            && listed.price.meaning.readings.first().is_none_or(|reading| *reading == Reading::Yearly)
            && listed.fee.class != Some(Class::Rlm)
    };
    let tabled: Vec<_> =
        fees.iter().filter(|listed| is_ordinary(listed)).map(|listed| listed.fee.price.value).collect();
    for Listed { fee, price, .. } in fees.iter_mut().filter(|listed| listed.price.fact.column.is_none()) {
        let is_bare =
            price.meaning.unit == Some(Unit::Eur) && price.meaning.readings.is_empty() && fee.sizes.is_none();
        if fee.kind == FeeKind::Metering
            && is_bare
            && fee.class != Some(Class::Rlm)
            && !tabled.is_empty()
            && !tabled.contains(&fee.price.value)
        {
            (fee.kind, fee.unit, fee.surcharge) = (FeeKind::ExtraReading, Unit::Eur, false);
            fee.label = Some(price.name(text));
        }
    }
}

/// A row that names no meter or interval, in a table of nothing but devices or services, is one of those.
pub(super) fn strays(text: &Text, fees: &mut [Listed]) {
    for table in fees.chunk_by_mut(|a, b| a.price.fact.block == b.price.fact.block) {
        let mut for_meters = table.iter().enumerate().filter(|(_, listed)| is_for_meter(listed));
        let (Some((at, _)), None) = (for_meters.next(), for_meters.next()) else { continue };
        let are_others = |family: FeeFamily| {
            table.len() > 2
                && table.iter().filter(|other| other.fee.kind.family() == family).count() == table.len() - 1
        };
        let Listed { fee, price, .. } = &table[at];
        let is_told = |label: &Label| label.sense.subject.is_some() || label.sense.narrows();
        let kind = match fee.kind {
            _ if price.fact.column.is_none() || fee.sizes.is_some() || !price.meaning.readings.is_empty() => {
                continue;
            }
            FeeKind::Metering if are_others(FeeFamily::Service) && fee.unit == Unit::Eur => {
                FeeKind::ExtraReading
            }
            _ if are_others(FeeFamily::Device) && !price.fact.labels_from(Source::Row).any(is_told) => {
                FeeKind::OtherDevice
            }
            _ => continue,
        };
        let Listed { fee, price, is_open, .. } = &mut table[at];
        (fee.kind, fee.surcharge, fee.label, *is_open) = (kind, false, Some(price.name(text)), false);
    }
}

/// A fee for metering that an RLM customer may pay, and no surcharge.
fn is_metering(listed: &Listed) -> bool {
    matches!(listed.fee.kind, FeeKind::Metering | FeeKind::MeterOperationAndMetering)
        && listed.fee.class != Some(Class::Slp)
        && !listed.fee.surcharge
}

/// In one list with the daily fee, the hourly one is the other choice, whatever heads the list.
fn is_listed_with_daily(own: &Listed, fees: &[Listed]) -> bool {
    let is_daily_beside = |other: &Listed| {
        is_metering(other)
            && other.fee.reading == Some(Reading::Daily)
            && other.price.fact.block == own.price.fact.block
    };
    own.fee.reading == Some(Reading::Hourly)
        && own.price.meaning.concepts.has(Concept::Metering)
        && !own.price.meaning.concepts.has(Concept::Surcharge)
        && own.price.fact.column.is_some()
        && fees.iter().any(is_daily_beside)
}

/// Hourly data that stands apart from the metering fees, or costs less than they do, comes on top of them.
pub(super) fn hourly_data(fees: &mut [Listed]) {
    let annual = |fee: &Fee| fee.price.value * fee.unit.factor();
    for at in 0..fees.len() {
        if is_listed_with_daily(&fees[at], fees) {
            fees[at].fee.surcharge = false;
        }
        let own = &fees[at];
        if !is_metering(own)
            || own.fee.kind != FeeKind::Metering
            || own.fee.reading != Some(Reading::Hourly)
            || own.fee.price.value.is_zero()
        {
            continue;
        }
        let is_ordinary = |other: &&Listed| {
            is_metering(other)
                && other.fee.reading != Some(Reading::Hourly)
                && (other.fee.class == Some(Class::Rlm)
                    || other.fee.reading.is_none_or(|reading| reading >= Reading::Monthly))
        };
        let ordinary: Vec<&Listed> = fees.iter().filter(is_ordinary).collect();
        let is_apart = ordinary.iter().all(|other| {
            other.price.fact.block != own.price.fact.block && other.fee.reading != Some(Reading::Daily)
        });
        let is_cheaper = ordinary
            .iter()
            .all(|other| other.fee.kind != FeeKind::Metering || annual(&other.fee) > annual(&own.fee));
        let replaces = own.price.meaning.concepts.has(Concept::InsteadOf);
        fees[at].fee.surcharge = !ordinary.is_empty() && !replaces && (is_apart || is_cheaper);
    }
}

/// `ab G4`, `ab G10` and `bis G6`, `bis G25` each end where the next begins.
pub(super) fn open_sizes(fees: &mut [Fee]) {
    let implied = |figure: &Option<Figure>| figure.as_ref().map(|size| Figure::from(size.value));
    for index in 0..fees.len() {
        let (earlier, rest) = fees.split_at_mut(index);
        let fee = &mut rest[0];
        let is_alike = |other: &&mut Fee| {
            (
                other.kind,
                other.class,
                other.meter_type,
                other.reading,
                other.pressure,
                &other.variant,
                &other.includes,
            ) == (fee.kind, fee.class, fee.meter_type, fee.reading, fee.pressure, &fee.variant, &fee.includes)
        };
        let Some(previous) = earlier.iter_mut().rev().find(is_alike).and_then(|other| other.sizes.as_mut())
        else {
            continue;
        };
        let Some(sizes) = &mut fee.sizes else { continue };
        let smallest = |sizes: &MeterSizes| sizes.bounds().next().map(|size| size.value);
        if smallest(previous) >= smallest(sizes) {
            continue;
        }
        if [&previous.up_to, &previous.below, &sizes.up_to].iter().all(|bound| bound.is_none()) {
            (previous.below, previous.up_to) = (implied(&sizes.from), implied(&sizes.above));
        } else if sizes.from.is_none() && sizes.above.is_none() {
            (sizes.above, sizes.from) = (implied(&previous.up_to), implied(&previous.below));
        }
    }
}
