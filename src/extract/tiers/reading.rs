//! Proposes what a table's columns may be, and keeps the reading with the most evidence.

use rust_decimal::Decimal;

use super::columns::Family;
use crate::extract::arithmetic::{is_all_nines, mostly, slack, tally};
use crate::extract::grid::Number;
use crate::model::{PriceModel, Unit};
use crate::token::{Concept, Concepts};

/// What the table says apart from its prices.
pub(super) struct Evidence<'a> {
    /// The upper bound of each tier, as printed.
    pub ends: &'a [Option<Decimal>],
    pub has_covered: bool,
    /// The unit that the bounds carry.
    pub bound_unit: Option<Unit>,
    /// The units in the header.
    pub units: Vec<Unit>,
    /// Of the header.
    pub concepts: Concepts,
    /// Of the caption above it.
    pub caption: Concepts,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Hypothesis {
    pub price: usize,
    pub base: Option<usize>,
    pub quantity_unit: Unit,
    pub price_unit: Unit,
    pub base_unit: Unit,
    pub model: PriceModel,
    /// The share of boundaries at which both tiers give the same charge.
    pub continuity: f32,
    pub score: f32,
}

const USUAL_UNITS: [(Unit, Unit); 2] = [(Unit::Kwh, Unit::CtPerKwh), (Unit::Kw, Unit::EurPerKw)];
/// These are proposed only where the sheet prints them.
const RARE_UNITS: [(Unit, Unit); 8] = [
    (Unit::Kwh, Unit::EurPerKwh),
    (Unit::Kwh, Unit::EurPerMwh),
    (Unit::Mwh, Unit::CtPerKwh),
    (Unit::Mwh, Unit::EurPerMwh),
    (Unit::Gwh, Unit::CtPerKwh),
    (Unit::Kw, Unit::CtPerKw),
    (Unit::Kw, Unit::EurPerKwMonth),
    (Unit::Mw, Unit::EurPerKw),
];

/// Figures outweigh a stated unit only where most boundaries agree.
const CONTINUOUS: f32 = 7.0;
const STATED: f32 = 3.0;
const IMPLAUSIBLE: f32 = -6.0;

pub(super) fn unit_of(family: &Family) -> Option<Unit> {
    let units = || family.numbers().filter_map(|number| number.unit);
    units().max_by_key(|unit| units().filter(|other| other == unit).count())
}

pub(super) fn best(families: &[Family], evidence: &Evidence) -> Option<Hypothesis> {
    let mut best: Option<Hypothesis> = None;
    for (price, family) in families.iter().enumerate() {
        let is_stated = |unit: Unit| {
            evidence.units.contains(&unit) || [evidence.bound_unit, unit_of(family)].contains(&Some(unit))
        };
        let is_usual =
            |unit: Unit| USUAL_UNITS.iter().any(|(quantity, price)| [*quantity, *price].contains(&unit));
        let rare = RARE_UNITS
            .into_iter()
            .filter(|pair| [pair.0, pair.1].into_iter().all(|unit| is_usual(unit) || is_stated(unit)));
        for (quantity_unit, price_unit) in USUAL_UNITS.into_iter().chain(rare) {
            let Some(score) = price_score(family, quantity_unit, price_unit, evidence) else { continue };
            let model = PriceModel::Steps;
            let bare = Hypothesis {
                price,
                base: None,
                quantity_unit,
                price_unit,
                base_unit: Unit::EurPerYear,
                model,
                continuity: 0.0,
                score,
            };
            let with_base = (0..families.len())
                .filter(|base| {
                    *base != price && (score > -1.0 || is_stated(price_unit) && unit_of(family).is_some())
                })
                .flat_map(|base| with_base(bare, base, families, evidence));
            for reading in std::iter::once(bare).chain(with_base) {
                best = best.filter(|best| best.score >= reading.score).or(Some(reading));
            }
        }
    }
    best.filter(|best| best.score > 0.0)
}

fn price_score(family: &Family, quantity: Unit, unit: Unit, evidence: &Evidence) -> Option<f32> {
    if unit_of(family).is_some_and(Unit::is_quantity) && !family.numbers().any(|number| number.is_fraction())
    {
        return None;
    }
    let rows = family.net.len();
    let mut prices: Vec<Decimal> = family.numbers().map(|number| number.value).collect();
    let falls = mostly(prices.windows(2).map(|pair| pair[1] <= pair[0]));
    prices.sort();
    let median = *prices.get(prices.len() / 2).filter(|_| 3 * prices.len() >= 2 * rows)? * unit.factor();
    let top =
        evidence.ends.iter().flatten().filter(|end| !is_all_nines(**end)).max().copied().unwrap_or_default()
            * quantity.factor();
    let first = evidence.ends.iter().flatten().next().copied().unwrap_or_default() * quantity.factor();
    let is_plausible = match quantity.is_energy() {
        true => (Decimal::new(1, 4)..Decimal::new(25, 2)).contains(&median) && top >= Decimal::ONE_THOUSAND,
        false => (Decimal::ONE..Decimal::from(150)).contains(&median) && first <= Decimal::from(50_000),
    };
    // Where nothing else tells: energy costs cents and runs to large quantities, capacity costs euros.
    let is_typical = if quantity.is_energy() {
        median < Decimal::new(5, 2) && top >= Decimal::from(50_000)
    } else {
        median > Decimal::from(4) && top < Decimal::from(500_000)
    };
    let (own, other) = if quantity.is_energy() {
        (Concept::Energy, Concept::Capacity)
    } else {
        (Concept::Capacity, Concept::Energy)
    };
    let names = |concepts: Concepts| concepts.has(own) && !concepts.has(other);
    let is_stated = |stated: Option<Unit>, unit: Unit| {
        stated.map_or(evidence.units.contains(&unit), |stated| stated == unit)
    };
    let points = [
        (!is_plausible, IMPLAUSIBLE),
        (is_plausible, 1.0),
        (is_typical, 1.0),
        (falls, 1.0),
        (family.numbers().any(|number| number.is_fraction()), 0.5),
        (is_stated(unit_of(family), unit), STATED),
        (
            unit_of(family)
                .is_some_and(|stated| stated.is_money() && quantity.is_energy() || stated.is_quantity()),
            -STATED,
        ),
        (is_stated(evidence.bound_unit, quantity), 1.5),
        (names(evidence.concepts), 1.0),
        (names(evidence.caption), 0.5),
        (family.is_accumulated, 2.0),
    ];
    Some(points.into_iter().filter_map(|(applies, points)| applies.then_some(points)).sum())
}

/// The period that the sheet gives for base amounts, if it gives just one.
pub(super) fn stated_period(base: &Family, evidence: &Evidence) -> Option<Unit> {
    if base.monthly.is_some() {
        return Some(Unit::EurPerYear);
    }
    let is_period = |unit: &Unit| unit.is_money() && *unit != Unit::Eur;
    let periods: Vec<Unit> = evidence.units.iter().copied().filter(is_period).collect();
    let in_header = periods.first().copied().filter(|first| periods.iter().all(|other| other == first));
    let in_words =
        evidence.concepts.has_any(&[Concept::PerMonth, Concept::Monthly]).then_some(Unit::EurPerMonth);
    unit_of(base).filter(is_period).or(in_header).or(in_words.filter(|_| periods.is_empty()))
}

fn with_base(bare: Hypothesis, base: usize, families: &[Family], evidence: &Evidence) -> Vec<Hypothesis> {
    let family = &families[base];
    let stated = stated_period(family, evidence);
    let values: Vec<Decimal> = family.numbers().map(|number| number.value).collect();
    let is_like_base = unit_of(family).is_none_or(Unit::is_money)
        && values.windows(2).filter(|pair| pair[1] < pair[0]).count() * 2 < values.len();
    let mut readings = Vec::new();
    let is_in_label =
        |number: &Number| !number.is_fraction() && number.unit.is_none() && number.value < 30.into();
    if 2 * values.len() < family.net.len() && family.numbers().all(is_in_label) {
        return readings;
    }
    let daily = stated.filter(|unit| *unit == Unit::EurPerDay);
    let monthly =
        (bare.quantity_unit.is_energy() || stated == Some(Unit::EurPerMonth)).then_some(Unit::EurPerMonth);
    for base_unit in [Some(Unit::EurPerYear), monthly, daily].into_iter().flatten() {
        for model in [PriceModel::Steps, PriceModel::ZonesWithBase] {
            let mut reading = Hypothesis { base: Some(base), base_unit, model, ..bare };
            let (continuity, nearly) = continuity(&reading, families, evidence.ends);
            reading.continuity = continuity;
            reading.score += CONTINUOUS * continuity
                + 2.0 * nearly
                + if is_like_base {
                    1.0
                } else {
                    -1.0 - STATED * f32::from(unit_of(family).is_some_and(Unit::is_rate))
                }
                + if stated == Some(base_unit) { STATED + 1.0 } else { 0.0 }
                + if (model == PriceModel::ZonesWithBase)
                    == (evidence.has_covered || evidence.concepts.has(Concept::Covered))
                {
                    0.5
                } else {
                    0.0
                };
            readings.push(reading);
        }
    }
    readings
}

/// The shares of boundaries at which the two tiers' charges agree as printed, and roughly.
fn continuity(reading: &Hypothesis, families: &[Family], ends: &[Option<Decimal>]) -> (f32, f32) {
    let (prices, Some(bases)) = (&families[reading.price], reading.base.map(|base| &families[base])) else {
        return (0.0, 0.0);
    };
    let scale = reading.price_unit.factor() * reading.quantity_unit.factor();
    let jumps: Vec<(bool, bool)> = (1..ends.len())
        .filter_map(|row| {
            let end = ends[row - 1]?.checked_mul(scale)?;
            let (price, next_price) = (prices.value(row - 1)?, prices.value(row)?);
            // Equal prices meet whatever small figures stand beside them.
            if price == next_price && reading.model == PriceModel::Steps {
                return None;
            }
            let base = bases.value(row - 1).or((row == 1).then_some(Decimal::new(0, 2)))?;
            let next_base = bases.value(row)?;
            let (quantity, next_quantity) = match reading.model {
                PriceModel::ZonesWithBase if row > 1 => {
                    (end - ends[row - 2]?.checked_mul(scale)?, Decimal::ZERO)
                }
                PriceModel::ZonesWithBase => (end, Decimal::ZERO),
                _ => (end, end),
            };
            let period = reading.base_unit.factor();
            let needed = quantity.checked_mul(price)?.checked_sub(next_quantity.checked_mul(next_price)?)?;
            let jump = ((next_base - base) * period).checked_sub(needed)?.abs();
            let rounding = (slack(base) + slack(next_base)) * period
                + quantity.abs() * slack(price)
                + next_quantity * slack(next_price);
            Some((
                jump <= rounding.max(needed.abs() / Decimal::ONE_HUNDRED),
                jump <= rounding.max(needed.abs() / Decimal::from(3)),
            ))
        })
        .collect();
    let share = |(passed, _): (usize, usize)| passed as f32 / jumps.len().max(2) as f32;
    (share(tally(jumps.iter().map(|jump| jump.0))), share(tally(jumps.iter().map(|jump| jump.1))))
}
