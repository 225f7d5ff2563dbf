//! Tables with several prices for each tier: own and upstream parts, or one set for each sub-network.

use rust_decimal::Decimal;

use super::columns::Family;
use super::draft::Column;
use super::reading::{self, Evidence, Hypothesis};
use crate::extract::arithmetic::{is_multiple, mostly};
use crate::token::{Concept, Token, concepts_of};

/// A price column with its base column.
#[derive(Debug, Clone)]
pub(super) struct PriceSet {
    pub reading: Hypothesis,
    pub price: Family,
    pub base: Option<Family>,
}

/// How a table's second set of prices stands to the first.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Relation {
    /// Own network and upstream networks, to be added.
    Parts,
    /// The dearer set includes the upstream networks and the other does not.
    WithAndWithout,
    /// The cheaper set is the upstream share of the other.
    Share,
    /// The cheaper set is the other less the municipal discount.
    Discounted,
    Unrelated,
}

/// Every set of prices, left to right, and the columns that belong to none.
pub(super) fn sets(mut families: Vec<Family>, evidence: &Evidence) -> (Vec<PriceSet>, Vec<Family>) {
    let mut sets: Vec<PriceSet> = Vec::new();
    while let Some(reading) = reading::best(&families, evidence) {
        let is_alike = |first: &PriceSet| {
            let scale = |family: &Family| family.numbers().map(|number| number.value.scale()).max();
            let level: Decimal = families[reading.price].numbers().map(|number| number.value).sum();
            first.reading.price_unit == reading.price_unit
                && level < first.level() * Decimal::from(50)
                && (reading.continuity > 0.5
                    || reading::unit_of(&families[reading.price]).is_some_and(|unit| unit.is_rate())
                    || scale(&first.price) == scale(&families[reading.price]))
        };
        if !sets.first().is_none_or(is_alike) {
            break;
        }
        sets.push(PriceSet {
            reading,
            price: families[reading.price].clone(),
            base: reading.base.map(|base| families[base].clone()),
        });
        let mut index = 0..;
        families.retain(|_| {
            index.next().is_some_and(|index| index != reading.price && Some(index) != reading.base)
        });
    }
    sets.sort_by_key(|set| set.price.first_token());
    (sets, families)
}

impl PriceSet {
    pub fn level(&self) -> Decimal {
        self.price.numbers().map(|number| number.value).sum()
    }
}

pub(super) fn relation(sets: &[PriceSet], header: &[Token]) -> Relation {
    let [a, b] = sets else { return Relation::Unrelated };
    let (dear, cheap) = if a.level() >= b.level() { (a, b) } else { (b, a) };
    let concepts = concepts_of(header);
    let pairs = dear.price.numbers().zip(cheap.price.numbers());
    if concepts.has_any(&[Concept::Discount, Concept::Alternative])
        && mostly(pairs.map(|(full, less)| is_multiple(full.value, Decimal::new(9, 1), less.value)))
    {
        return Relation::Discounted;
    }
    let is_small = cheap.level() * Decimal::TWO < dear.level();
    match () {
        () if !concepts.has_any(&[Concept::Upstream, Concept::Own]) => Relation::Unrelated,
        () if concepts.has(Concept::Thereof) && !concepts.has(Concept::Own) => Relation::Share,
        () if concepts.has_any(&[Concept::Excluding, Concept::Thereof])
            || concepts.has_any(&[Concept::Including, Concept::Total]) && !is_small =>
        {
            Relation::WithAndWithout
        }
        () => Relation::Parts,
    }
}

/// The sum of two columns, as numbers that stand for no token of their own.
fn add(a: &Column, b: &Column) -> Column {
    let sum = |(a, b): (&Option<_>, &Option<_>)| {
        let mut number: crate::extract::grid::Number = a.or(*b)?;
        number.value = [a, b].into_iter().flatten().map(|part| part.value).sum();
        Some(number)
    };
    a.iter().zip(b).map(sum).collect()
}

/// Folds a second set of prices into the first where it is a part of it. Returns whether the
/// price and the base are sums that the sheet does not print.
pub(super) fn merge(
    sets: &mut Vec<PriceSet>,
    unexplained: &mut Vec<Family>,
    relation: Relation,
    evidence: &Evidence,
) -> (bool, bool) {
    if relation != Relation::Unrelated {
        sets.sort_by_key(|set| std::cmp::Reverse(set.level()));
    }
    let shared = sets.iter().find_map(|set| set.base.clone().map(|base| (base, set.reading)));
    let mut summed = (false, false);
    if matches!(relation, Relation::Parts | Relation::WithAndWithout | Relation::Share) {
        let minor = sets.remove(1);
        let main = &mut sets[0];
        let minor_base = minor.base.or_else(|| {
            let is_money =
                matches!(&unexplained[..], [only] if only.numbers().all(|number| number.value.scale() <= 2));
            (is_money && main.base.is_some()).then(|| unexplained.remove(0))
        });
        let fold = |major: &mut Family, minor: Family| {
            let empty = vec![None; minor.net.len()];
            major.parts = Some(match relation {
                Relation::WithAndWithout => [minor.net, empty],
                Relation::Share => [empty, minor.net],
                _ => {
                    let sum = add(&major.net, &minor.net);
                    (major.gross, major.monthly, major.monthly_gross) = (None, None, None);
                    [std::mem::replace(&mut major.net, sum), minor.net]
                }
            });
            relation == Relation::Parts
        };
        summed.0 = fold(&mut main.price, minor.price);
        if let Some((base, minor)) = main.base.as_mut().zip(minor_base) {
            summed.1 = fold(base, minor);
        }
    }
    if let ([main], [_]) = (&mut sets[..], &unexplained[..])
        && main.price.parts.is_some()
        && let Some(base) = main.base.as_mut().filter(|base| base.parts.is_none())
    {
        take_base_part(base, unexplained);
    }
    // One base column may serve several price columns.
    for set in sets.iter_mut().filter(|set| set.base.is_none()) {
        let Some((base, _)) = &shared else { break };
        let families = [set.price.clone(), base.clone()];
        if let Some(reading) = reading::best(&families, evidence).filter(|reading| reading.base == Some(1)) {
            (set.reading, set.base) = (reading, Some(base.clone()));
        }
    }
    summed
}

/// Beside a price with both its parts, a base amount may be printed with just one.
fn take_base_part(base: &mut Family, unexplained: &mut Vec<Family>) {
    let level = |family: &Family| family.numbers().map(|number| number.value).sum::<Decimal>();
    let is_money = |other: &mut Family| other.numbers().all(|number| number.value.scale() <= 2);
    let Some(mut part) = unexplained.pop_if(is_money) else { return };
    if level(&part) > level(base) {
        std::mem::swap(base, &mut part);
    }
    let empty = vec![None; part.net.len()];
    let is_own = level(&part) * Decimal::TWO >= level(base);
    base.parts = Some(if is_own { [part.net, empty] } else { [empty, part.net] });
}
