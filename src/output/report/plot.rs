//! The effective price against quantity. Floats hold only positions in the picture.

use std::collections::HashMap;

use rust_decimal::Decimal;
use rust_decimal::prelude::{FromPrimitive, ToPrimitive};
use serde_json::{Value, json};

use crate::model::{Sheet, Slot, Table, Unit, german};
use crate::pricing::charge;

/// The plotting area inside the picture's 480 by 280 units.
const LEFT: f64 = 48.0;
const RIGHT: f64 = 446.0;
const TOP: f64 = 24.0;
const BOTTOM: f64 = 236.0;
const SAMPLES: u32 = 150;
/// More tier bounds than this could not be told apart.
const MOST_BOUNDS: usize = 100;

/// A table in the old and in the new sheet, each with its class in the style sheet.
type Sides<'a> = [(&'static str, Option<&'a Table>); 2];

/// A plot for each table of either sheet.
pub(super) fn all(new: &Sheet, old: Option<&Sheet>) -> Vec<Value> {
    let mut plots: Vec<(String, Slot, Sides<'_>)> = Vec::new();
    let mut indices = HashMap::new();
    for (side, sheet) in [(1, Some(new)), (0, old)] {
        for (variant, slot, table) in sheet.into_iter().flat_map(Sheet::tables) {
            let title = variant.map_or(slot.to_string(), |variant| format!("{slot}, {}", variant.name));
            let index = *indices.entry(title.clone()).or_insert(plots.len());
            plots.extend((index == plots.len()).then_some((title, slot, [("old", None), ("new", None)])));
            plots[index].2[side].1 = Some(table);
        }
    }
    plots.into_iter().filter_map(|(title, slot, tables)| plot(&title, slot, tables)).collect()
}

fn plot(title: &str, slot: Slot, tables: Sides<'_>) -> Option<Value> {
    // Powers of ten that span the customers of each kind.
    let (decades, quantity_unit, price_unit) = match slot {
        Slot::Slp => (3.0..6.3, Unit::Kwh, Unit::CtPerKwh),
        Slot::RlmEnergy => (5.5..8.0, Unit::Kwh, Unit::CtPerKwh),
        Slot::RlmCapacity => (2.0..4.5, Unit::Kw, Unit::EurPerKw),
    };
    let curves =
        tables.iter().filter_map(|(side, table)| Some((*side, curve((*table)?, &decades, price_unit))));
    let curves: Vec<(&str, Vec<Point>)> = curves.collect();
    let highest = curves.iter().flat_map(|(_, points)| points).filter_map(|point| point.price).max()?;
    let step = grid_step(highest)?;
    let lines = (highest / step).ceil().to_u32()?;
    let x = |quantity: Decimal| {
        let decade = quantity.to_f64().unwrap_or(1.0).log10();
        format!("{:.1}", LEFT + (RIGHT - LEFT) * (decade - decades.start) / (decades.end - decades.start))
    };
    let y = |price: Decimal| {
        let share = (price / (step * Decimal::from(lines))).to_f64().unwrap_or(0.0).max(0.0);
        format!("{:.1}", BOTTOM - (BOTTOM - TOP) * share)
    };
    let path = |points: &[Point]| -> String {
        let runs = points.split(|point| point.price.is_none()).filter(|run| !run.is_empty());
        let corner = |point: &Point| format!("{},{}", x(point.quantity), y(point.price.unwrap_or_default()));
        runs.map(|run| format!("M{}", run.iter().map(corner).collect::<Vec<String>>().join(" "))).collect()
    };
    let powers = (0..10).filter(|power| (decades.start..=decades.end).contains(&f64::from(*power)));
    let x_ticks = powers.map(|power| Decimal::from(10_u64.pow(power))).map(|at| json!([x(at), german(at)]));
    let y_ticks =
        (0..=lines).map(|line| step * Decimal::from(line)).map(|at| json!([y(at), german(at.normalize())]));
    Some(json!({
        "title": title,
        "frame": { "left": LEFT, "right": RIGHT, "top": TOP, "bottom": BOTTOM },
        "quantity_unit": quantity_unit,
        "price_unit": price_unit,
        "x_ticks": x_ticks.collect::<Value>(),
        "y_ticks": y_ticks.collect::<Value>(),
        "curves": curves.iter().map(|(side, points)| json!({ "side": side, "path": path(points) })).collect::<Value>(),
    }))
}

struct Point {
    quantity: Decimal,
    /// `None` past the table's end and in a gap.
    price: Option<Decimal>,
}

/// Evenly spaced points, and one on either side of each bound so that a jump shows as one.
fn curve(table: &Table, decades: &std::ops::Range<f64>, unit: Unit) -> Vec<Point> {
    let decade =
        |index: u32| decades.start + (decades.end - decades.start) * f64::from(index) / f64::from(SAMPLES);
    let mut quantities: Vec<Decimal> =
        (0..=SAMPLES).filter_map(|index| Decimal::from_f64(10_f64.powf(decade(index)).round())).collect();
    let shown =
        quantities.first().copied().unwrap_or_default()..quantities.last().copied().unwrap_or_default();
    let bounds = table.tiers.iter().filter_map(|tier| Some(tier.up_to.as_ref()?.value)).take(MOST_BOUNDS);
    quantities
        .extend(bounds.filter(|bound| shown.contains(bound)).flat_map(|bound| [bound, bound + Decimal::ONE]));
    quantities.sort();
    let price = |quantity: Decimal| charge(table, quantity).ok()?.total.checked_div(quantity * unit.factor());
    quantities.into_iter().map(|quantity| Point { quantity, price: price(quantity) }).collect()
}

/// The smallest of 1, 2 and 5 times a power of ten that needs at most six grid lines.
fn grid_step(highest: Decimal) -> Option<Decimal> {
    let steps = (0..18).flat_map(|power| [1, 2, 5].map(|digit| Decimal::new(digit * 10_i64.pow(power), 3)));
    steps.into_iter().find(|step| highest > Decimal::ZERO && *step * Decimal::from(6) >= highest)
}
