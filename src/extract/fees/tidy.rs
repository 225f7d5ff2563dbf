//! What only the fees together can tell: whether a section's class applies, and what is printed twice.

use rust_decimal::Decimal;

use super::price::Price;
use super::{is_device, is_meter_fee};
use crate::model::{Amount, Class, Doubt, DoubtKind, Fee, FeeKind, Figure, MeterSizes, Reading, Sheet, Unit};
use crate::token::Concept;

/// Far more than any sheet has; docs/inputs.md lists the limit.
const MOST_FEES: usize = 2000;
/// Fees that are fewer tokens apart are rows of one table, where a word makes the difference.
const SAME_TABLE: usize = 100;
const EQUIVALENT_REACH: usize = 16;

/// A fee with the class and sub-network of the section it stands in, which may have ended unannounced.
pub(super) struct Listed {
    pub fee: Fee,
    pub token: usize,
    pub class: Option<Class>,
    pub area: Option<String>,
}

/// Takes `dies entspricht 5,28 €/Tag` as the previous fee for another period.
pub(super) fn add_equivalent(fees: &mut [Listed], fee: &Fee, price: &Price) -> bool {
    let Some(last) = fees
        .last_mut()
        .filter(|last| price.token - last.token < EQUIVALENT_REACH && last.fee.unit != fee.unit)
    else {
        return false;
    };
    let annual = |fee: &Fee| fee.price.value * fee.unit.factor();
    let is_close = (annual(fee) - annual(&last.fee)).abs() * Decimal::from(50) < annual(&last.fee);
    let is_alike = (last.fee.kind, last.fee.class, &last.fee.sizes) == (fee.kind, fee.class, &fee.sizes)
        && (last.fee.reading == fee.reading || fee.reading.is_none());
    let is_equivalent = fee.unit > Unit::EurPerYear
        && fee.unit.is_money()
        && (price.conditions.concepts.has(Concept::Equivalent) || is_close && is_alike);
    if is_equivalent {
        last.fee.equivalents.push(Amount {
            price: fee.price.clone(),
            gross: fee.gross.clone(),
            unit: fee.unit,
        });
    }
    is_equivalent
}

/// A price that is said to equal the one before cannot be another in the same unit.
pub(super) fn is_odd_equivalent(fees: &[Listed], fee: &Fee, price: &Price) -> bool {
    price.conditions.concepts.has(Concept::Equivalent)
        && fees.last().is_some_and(|last| {
            price.token - last.token < EQUIVALENT_REACH
                && (last.fee.kind, last.fee.class, &last.fee.sizes, last.fee.unit)
                    == (fee.kind, fee.class, &fee.sizes, fee.unit)
                && last.fee.price != fee.price
        })
}

pub(super) fn store(mut listed: Vec<Listed>, sheet: &mut Sheet) {
    if let Some(first_lost) = listed.get(MOST_FEES) {
        let message = format!("past the limit: the fees after the first {MOST_FEES}");
        sheet.unread.push(Doubt::new(DoubtKind::Table, message, first_lost.fee.price.place.clone()));
        listed.truncate(MOST_FEES);
    }
    let family = |fee: &Fee| {
        if fee.kind == FeeKind::MeterOperationAndMetering { FeeKind::MeterOperation } else { fee.kind }
    };
    let both_classes_have_meters = [Class::Slp, Class::Rlm].iter().all(|class| {
        listed.iter().any(|other| {
            is_meter_fee(other.fee.kind)
                && other.fee.sizes.is_some()
                && other.fee.class.is_none()
                && other.class == Some(*class)
        })
    });
    let mut fees: Vec<(Fee, usize)> = Vec::new();
    for entry in &listed {
        let mut fee = entry.fee.clone();
        let peers = || listed.iter().filter(|other| family(&other.fee) == family(&entry.fee));
        let is_split = peers()
            .any(|other| other.fee.class.is_none() && other.class.is_some() && other.class != entry.class);
        fee.class = fee
            .class
            .or(entry.class.filter(|_| is_split || both_classes_have_meters && is_meter_fee(fee.kind)));
        fee.variant = entry
            .area
            .clone()
            .filter(|_| peers().any(|other| other.area.is_some() && other.area != entry.area));
        // `jährliches Entgelt` is no reading interval, unless another one is on offer.
        let is_lone_yearly = fee.reading == Some(Reading::Yearly)
            && peers().all(|other| other.fee.reading.is_none_or(|reading| reading == Reading::Yearly));
        if is_lone_yearly && (fee.kind == FeeKind::MeterOperation || fee.class == Some(Class::Rlm)) {
            fee.reading = None;
        }
        // A size printed twice in one table is a finding; a table printed twice is none.
        let is_twin = |(other, token): &&mut (Fee, usize)| {
            !is_meter_fee(fee.kind)
                && (other.kind, &other.price, other.unit, &other.variant)
                    == (fee.kind, &fee.price, fee.unit, &fee.variant)
                && has_same_label(other, &fee, entry.token - *token <= SAME_TABLE)
        };
        match fees.iter_mut().find(is_twin) {
            Some((twin, _)) => twin.class = twin.class.filter(|class| Some(*class) == fee.class),
            None => fees.push((fee, entry.token)),
        }
    }
    let mut fees: Vec<Fee> = fees.into_iter().map(|(fee, _)| fee).collect();
    close_open_sizes(&mut fees);
    find_operation(&mut fees);
    find_metering(&mut fees);
    for fee in fees {
        let list = if is_meter_fee(fee.kind) {
            &mut sheet.meters
        } else if is_device(fee.kind) {
            &mut sheet.devices
        } else {
            &mut sheet.services
        };
        list.push(fee);
    }
}

fn has_same_label(a: &Fee, b: &Fee, is_in_one_table: bool) -> bool {
    /// Labels that end alike for this long differ only by a heading that ran into one of them.
    const TELLING_END: usize = 40;
    let backwards = |fee: &Fee| -> String {
        fee.label.iter().flat_map(|label| label.chars().rev()).filter(|c| c.is_alphanumeric()).collect()
    };
    let is_known = !a.kind.is_other();
    let (a, b) = (backwards(a), backwards(b));
    if is_in_one_table {
        return strsim::normalized_levenshtein(&a, &b) > 0.92;
    }
    let length = a.chars().count().min(b.chars().count()).max(TELLING_END);
    let end = |letters: &str| letters.chars().take(length).collect::<String>();
    // A unit from the line above may have run into the end of one, or one may have lost its heading.
    let extends = |long: &str, short: &str| long.ends_with(short) || long.starts_with(short);
    let is_extended = is_known && a.len().min(b.len()) > 15 && (extends(&a, &b) || extends(&b, &a));
    is_extended || strsim::normalized_levenshtein(&end(&a), &end(&b)) > 0.75
}

/// `ab G4`, `ab G10` and `bis G6`, `bis G25` each end where the next begins.
fn close_open_sizes(fees: &mut [Fee]) {
    let implied = |figure: &Option<Figure>| figure.as_ref().map(|size| Figure::from(size.value));
    for index in 0..fees.len() {
        let (earlier, rest) = fees.split_at_mut(index);
        let fee = &mut rest[0];
        let is_alike = |other: &&mut Fee| {
            (other.kind, other.class, other.meter_type, other.reading, &other.variant)
                == (fee.kind, fee.class, fee.meter_type, fee.reading, &fee.variant)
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

/// Where a sheet has no other word for it, a `Messpreis` that grows with the meter pays for the meter.
fn find_operation(fees: &mut [Fee]) {
    let is_by_size =
        |fee: &Fee| fee.kind == FeeKind::Metering && fee.sizes.is_some() && fee.reading.is_none();
    let mut prices = fees.iter().filter(|fee| is_by_size(fee)).map(|fee| (fee.class, fee.price.value));
    let grows =
        prices.next().is_some_and(|(class, first)| prices.any(|other| other.0 == class && other.1 > first));
    if grows
        && fees
            .iter()
            .all(|fee| !matches!(fee.kind, FeeKind::MeterOperation | FeeKind::MeterOperationAndMetering))
    {
        fees.iter_mut()
            .filter(|fee| is_by_size(fee))
            .for_each(|fee| fee.kind = FeeKind::MeterOperationAndMetering);
    }
}

/// Beside fees by meter size, one that is the same for all sizes pays for reading the meter.
fn find_metering(fees: &mut [Fee]) {
    let is_operation =
        |fee: &Fee| matches!(fee.kind, FeeKind::MeterOperation | FeeKind::MeterOperationAndMetering);
    if fees
        .iter()
        .any(|fee| fee.kind == FeeKind::MeterOperation && fee.sizes.is_some() && fee.reading.is_none())
    {
        let combined: Vec<Fee> =
            fees.iter().filter(|fee| fee.kind == FeeKind::MeterOperationAndMetering).cloned().collect();
        let is_flat = combined.len() > 1 && combined.windows(2).all(|pair| pair[0].price == pair[1].price);
        let is_metering = |fee: &Fee| {
            is_operation(fee) && fee.sizes.is_none() && fee.reading.is_some()
                || is_flat && fee.kind == FeeKind::MeterOperationAndMetering
        };
        fees.iter_mut().filter(|fee| is_metering(fee)).for_each(|fee| fee.kind = FeeKind::Metering);
    }
}
