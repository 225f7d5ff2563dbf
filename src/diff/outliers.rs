//! Marks the prices that moved far out of line with the rest. Last year's sheet is the only evidence
//! for a figure that nothing in its own sheet confirms.

use std::collections::{BTreeMap, HashSet};

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

use super::change::{Changes, Movement};
use crate::model::{Sheet, Status, german};

/// A price is out of line if it is this many times above or below where its peers would have put it ...
const FROM_PEERS: f64 = 1.3;
/// ... and this many times further from their middle than they usually are.
const SPREADS: f64 = 4.0;
/// With fewer peers than this, the whole sheet is the measure, and a wider one.
const LEAST_PEERS: usize = 3;
const FROM_SHEET: f64 = 2.0;
/// A slipped comma or unit. It can hit a whole column, or a net price together with its gross.
const SLIP: f64 = 5.0;

/// How some prices moved, in logarithms of their factors.
struct Trend {
    middle: f64,
    spread: f64,
    count: usize,
}

impl Trend {
    /// One price that many rows repeat counts once.
    fn of<'a>(movements: impl IntoIterator<Item = &'a Movement>) -> Trend {
        let mut seen = HashSet::new();
        let distinct = movements.into_iter().filter(|movement| seen.insert((movement.old, movement.new)));
        let steps: Vec<f64> = distinct.filter_map(step).collect();
        let middle = median(steps.clone());
        Trend {
            middle,
            spread: median(steps.iter().map(|step| (step - middle).abs()).collect()),
            count: steps.len(),
        }
    }

    fn is_left_by(&self, step: f64, factor: f64, spreads: f64) -> bool {
        (step - self.middle).abs() > factor.ln().max(spreads * self.spread)
    }

    fn words(&self) -> String {
        let percent = Decimal::from(((self.middle.exp() - 1.0) * 100.0).round() as i64);
        let sign = if percent > Decimal::ZERO { "+" } else { "" };
        format!("out of line with the other prices, which moved by about {sign}{} %", german(percent))
    }
}

fn step(movement: &Movement) -> Option<f64> {
    movement.new.checked_div(movement.old)?.to_f64().filter(|factor| *factor > 0.0).map(f64::ln)
}

/// Of two in the middle, the one nearer to no change.
fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    let middle = values.get(values.len().saturating_sub(1) / 2..(values.len() / 2 + 1).min(values.len()));
    middle
        .into_iter()
        .flatten()
        .copied()
        .min_by(|one, other| one.abs().total_cmp(&other.abs()))
        .unwrap_or(0.0)
}

pub(super) fn mark(new: &Sheet, changes: &mut Changes) {
    let mut groups: BTreeMap<&str, Vec<&Movement>> = BTreeMap::new();
    for movement in &changes.movements {
        groups.entry(&movement.peers).or_default().push(movement);
    }
    let sheet = Trend::of(changes.movements.iter().filter(|movement| !movement.is_base));
    let mut confirmed = None;
    for group in groups.into_values() {
        let peers = Trend::of(group.iter().copied());
        for movement in group {
            let Some(change) = movement.change.and_then(|index| changes.list.get_mut(index)) else {
                continue;
            };
            let (trend, factor) =
                if peers.count >= LEAST_PEERS { (&peers, FROM_PEERS) } else { (&sheet, FROM_SHEET) };
            let (reason, is_certain) = match step(movement) {
                None if movement.new.is_zero() => ("it has fallen to zero".into(), false),
                Some(step) if !movement.is_base && sheet.is_left_by(step, SLIP, 0.0) => (sheet.words(), true),
                Some(step) if trend.is_left_by(step, factor, SPREADS) => (trend.words(), false),
                _ => continue,
            };
            if is_certain || !confirmed.get_or_insert_with(|| confirmed_paths(new)).contains(&change.path) {
                change.suspect = Some(reason);
            }
        }
    }
}

fn confirmed_paths(sheet: &Sheet) -> HashSet<String> {
    let mut paths = HashSet::new();
    sheet.clone().visit_tariff(&mut |path, figure| {
        paths.extend((figure.status == Status::Confirmed).then(|| path.to_string()));
    });
    paths
}
