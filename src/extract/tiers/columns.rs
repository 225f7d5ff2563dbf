//! Finds the columns that follow from others: gross, monthly, parts of a total, a whole zone's cost.

use rust_decimal::Decimal;

use super::bounds::filled;
use super::draft::Column;
use crate::extract::arithmetic::{is_gross, is_monthly, is_multiple, is_sum, is_vat, mostly, slack};
use crate::extract::grid::Number;

/// A net column with those that follow from it.
#[derive(Debug, Clone, Default)]
pub(super) struct Family {
    pub net: Column,
    pub gross: Option<Column>,
    pub monthly: Option<Column>,
    pub monthly_gross: Option<Column>,
    /// Two columns that add up to the net one, left to right.
    pub parts: Option<[Column; 2]>,
    pub full_zone: Option<Column>,
    /// A column adds up the zones so far, which only the zone model does.
    pub is_accumulated: bool,
}

impl Family {
    pub fn numbers(&self) -> impl Iterator<Item = &Number> + Clone {
        filled(&self.net)
    }

    pub fn value(&self, row: usize) -> Option<Decimal> {
        self.net[row].map(|number| number.value)
    }

    pub fn first_token(&self) -> usize {
        self.numbers().last().map_or(0, |number| number.token)
    }
}

fn holds(a: &Column, b: &Column, test: impl Fn(Decimal, Decimal) -> bool) -> bool {
    let pairs = a.iter().zip(b).filter_map(|(a, b)| Some((a.as_ref()?.value, b.as_ref()?.value)));
    mostly(pairs.filter(|(a, _)| !a.is_zero()).map(|(a, b)| test(a, b)))
}

/// Removes and returns the first family that `test` relates to another, with that other's index.
fn take_related(
    families: &mut Vec<Family>,
    test: impl Fn(&Family, &Family) -> bool,
) -> Option<(usize, Family)> {
    let count = families.len();
    let mut pairs = (0..count).flat_map(|parent| (0..count).map(move |child| (parent, child)));
    let (parent, child) =
        pairs.find(|(parent, child)| parent != child && test(&families[*parent], &families[*child]))?;
    Some((parent - usize::from(child < parent), families.remove(child)))
}

/// `widths` are the zones' widths, where both bounds are known.
pub(super) fn families(values: Vec<Column>, widths: &[Option<Decimal>]) -> Vec<Family> {
    let mut families: Vec<Family> =
        values.into_iter().map(|net| Family { net, ..Family::default() }).collect();
    while let Some((net, gross)) = take_related(&mut families, |a, b| {
        a.gross.is_none() && b.gross.is_none() && holds(&a.net, &b.net, is_gross)
    }) {
        families[net].gross = Some(gross.net);
    }
    while take_related(&mut families, |a, b| a.gross.is_some() && holds(&a.net, &b.net, is_vat)).is_some() {}
    while let Some((annual, monthly)) =
        take_related(&mut families, |a, b| a.monthly.is_none() && holds(&a.net, &b.net, is_monthly))
    {
        (families[annual].monthly, families[annual].monthly_gross) = (Some(monthly.net), monthly.gross);
    }
    let is_daily = |annual: Decimal, daily: Decimal| {
        daily.scale() > 3 && [365, 366].into_iter().any(|days| is_multiple(daily, days.into(), annual))
    };
    while take_related(&mut families, |a, b| holds(&a.net, &b.net, is_daily)).is_some() {}
    while let Some([total, first, second]) = find_sum(&families) {
        families[total].parts = Some([families[first].net.clone(), families[second].net.clone()]);
        families.remove(second);
        families.remove(first);
    }
    for accumulated in [false, true] {
        if let Some((price, cost)) =
            take_related(&mut families, |price, cost| is_zone_cost(price, cost, widths, accumulated))
        {
            families[price].full_zone =
                families[price].full_zone.take().or((!accumulated).then_some(cost.net));
            families[price].is_accumulated = true;
        }
    }
    families
}

fn find_sum(families: &[Family]) -> Option<[usize; 3]> {
    let all = || 0..families.len();
    let mut triples = all()
        .flat_map(|total| all().flat_map(move |second| (0..second).map(move |first| [total, first, second])));
    triples.find(|[total, first, second]| {
        let rows = (0..families[0].net.len()).filter_map(|row| {
            let [total, first, second] = [total, first, second].map(|family| families[*family].value(row));
            let parts = [first.unwrap_or_default(), second.unwrap_or_default()];
            Some(is_sum(&parts, total.filter(|total| !total.is_zero())?))
        });
        total != first && total != second && families[*total].parts.is_none() && mostly(rows)
    })
}

/// Whether `cost` is each zone's width at its price, alone or added to the row above.
fn is_zone_cost(price: &Family, cost: &Family, widths: &[Option<Decimal>], accumulated: bool) -> bool {
    [Decimal::new(1, 2), Decimal::ONE].into_iter().any(|factor| {
        mostly(widths.iter().enumerate().filter_map(|(row, width)| {
            let (width, price, printed) = ((*width)? * factor, price.value(row)?, cost.value(row)?);
            let earlier = if accumulated && row > 0 { cost.value(row - 1)? } else { Decimal::ZERO };
            Some(
                (earlier + width * price - printed).abs()
                    <= width * slack(price) + Decimal::TWO * slack(printed),
            )
        }))
    })
}
