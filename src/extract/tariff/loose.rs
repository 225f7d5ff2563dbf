//! Parts of the network charge that stand outside any tier table.

use rust_decimal::Decimal;

use super::{Placed, Upstream};
use crate::document::Text;
use crate::extract::fees::{Component, ComponentKind};
use crate::extract::outline::Outline;
use crate::model::{Class, Doubt, DoubtKind, PriceModel, Slot, Table, Tier, Unit, Units};

/// One price for all quantities is a table of one tier. Beside a table it is not understood.
pub(super) fn add_flat_rates(
    text: &Text,
    outline: &Outline,
    rates: Vec<Component>,
    placed: &mut Vec<Placed>,
    doubts: &mut Vec<Doubt>,
) {
    let has_capacity = rates.iter().any(|rate| rate.kind == ComponentKind::Capacity);
    for rate in rates {
        let line = text.line_of(rate.token);
        let class = rate.class.or(outline.contexts[line].class).unwrap_or(if has_capacity {
            Class::Rlm
        } else {
            Class::Slp
        });
        let (slot, quantity) = match (rate.kind, class) {
            (ComponentKind::Capacity, _) => (Slot::RlmCapacity, Unit::Kw),
            (_, Class::Slp) => (Slot::Slp, Unit::Kwh),
            (_, Class::Rlm) => (Slot::RlmEnergy, Unit::Kwh),
        };
        let area = outline.contexts[line].area.map(|area| outline.areas[area].clone());
        let repeats =
            placed.iter().flat_map(|other| &other.table.tiers).any(|tier| tier.price == rate.amount.price);
        if placed.iter().any(|other| other.slot == slot && (other.area == area || area.is_none())) {
            doubts.extend((!repeats).then(|| text.doubt(DoubtKind::Line, rate.token)));
            continue;
        }
        if rate.is_conditional {
            doubts.push(text.doubt(DoubtKind::Line, rate.token));
            continue;
        }
        let tier = Tier { price: rate.amount.price, price_gross: rate.amount.gross, ..Tier::default() };
        let table = Table::new(PriceModel::Steps, Units::new(quantity, None, rate.amount.unit), vec![tier]);
        placed.push(Placed {
            slot,
            table,
            line,
            area,
            alternative: None,
            upstream: Upstream::Unsaid,
            caption: String::new(),
        });
    }
}

/// A base price on a line of its own belongs to the nearest energy table of its class.
pub(super) fn add_base_prices(
    text: &Text,
    outline: &Outline,
    bases: Vec<Component>,
    placed: &mut [Placed],
    doubts: &mut Vec<Doubt>,
) {
    for base in bases {
        let line = text.line_of(base.token);
        let class = base.class.or(outline.contexts[line].class);
        let fits = |table: &&mut Placed| {
            table.slot != Slot::RlmCapacity
                && class.is_none_or(|class| (class == Class::Slp) == (table.slot == Slot::Slp))
        };
        let Some(Placed { table, .. }) =
            placed.iter_mut().filter(fits).min_by_key(|table| table.line.abs_diff(line))
        else {
            doubts.push(text.doubt(DoubtKind::Line, base.token));
            continue;
        };
        let annual = |value: Decimal, unit: Unit| value * unit.factor();
        let wanted = annual(base.amount.price.value, base.amount.unit);
        let is_same = table
            .base_price
            .as_ref()
            .is_some_and(|other| (annual(other.price.value, other.unit) - wanted).abs() < Decimal::new(7, 2));
        let repeats =
            is_same || table.tiers.iter().any(|tier| tier.base.as_ref() == Some(&base.amount.price));
        let has_room = table.base_price.is_none()
            && (table.model != PriceModel::Steps || table.tiers.iter().all(|tier| tier.base.is_none()));
        match (repeats, has_room && !base.is_conditional && base.amount.unit.is_money()) {
            (true, _) => {}
            (false, true) => table.base_price = Some(base.amount),
            (false, false) => doubts.push(text.doubt(DoubtKind::Line, base.token)),
        }
    }
}
