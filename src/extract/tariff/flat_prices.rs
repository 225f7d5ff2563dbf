//! Parts of the network charge that stand outside any tier table.

use rust_decimal::Decimal;

use super::placed::{Placed, Upstream};
use crate::document::Text;
use crate::extract::ledger::{Account, Ledger};
use crate::extract::meaning::Purpose;
use crate::extract::outline::Outline;
use crate::extract::prices::Component;
use crate::model::{Amount, Class, PriceModel, Slot, Table, Tier, Unit, Units};

/// One price for all quantities is a table of one tier. Beside a table it is not understood.
pub(super) fn add_flat_rates(
    text: &Text,
    outline: &Outline,
    rates: Vec<Component>,
    placed: &mut Vec<Placed>,
    ledger: &mut Ledger,
) {
    let has_capacity = rates.iter().any(|rate| rate.purpose == Purpose::Capacity);
    for rate in rates {
        let line = text.line_of(rate.token);
        let class = rate.class.or(outline.contexts[line].class).unwrap_or(if has_capacity {
            Class::Rlm
        } else {
            Class::Slp
        });
        let (slot, quantity) = match (rate.purpose, class) {
            (Purpose::Capacity, _) => (Slot::RlmCapacity, Unit::Kw),
            (_, Class::Slp) => (Slot::Slp, Unit::Kwh),
            (_, Class::Rlm) => (Slot::RlmEnergy, Unit::Kwh),
        };
        let area = outline.contexts[line].area.map(|area| outline.areas[area].clone());
        let mut prices = placed.iter().flat_map(|other| &other.table.tiers).map(|tier| &tier.price);
        let repeated = prices.find(|price| **price == rate.amount.price).and_then(|price| price.token);
        if placed.iter().any(|other| other.slot == slot && (other.area == area || area.is_none())) {
            account(&rate, repeated, ledger);
            continue;
        }
        if rate.is_conditional {
            account(&rate, None, ledger);
            continue;
        }
        let tier = Tier {
            up_to: rate.up_to,
            price: rate.amount.price,
            price_gross: rate.amount.gross,
            ..Tier::default()
        };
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
    ledger: &mut Ledger,
) {
    for base in bases {
        let line = text.line_of(base.token);
        let class = base.class.or(outline.contexts[line].class);
        let mut bases = placed.iter().flat_map(|other| &other.table.tiers).flat_map(|tier| &tier.base);
        if let Some(repeated) = bases.find(|other| class.is_none() && **other == base.amount.price) {
            account(&base, repeated.token, ledger);
            continue;
        }
        let fits = |table: &&mut Placed| {
            table.slot != Slot::RlmCapacity
                && class.is_none_or(|class| (class == Class::Slp) == (table.slot == Slot::Slp))
        };
        let Some(Placed { table, .. }) =
            placed.iter_mut().filter(fits).min_by_key(|table| table.line.abs_diff(line))
        else {
            account(&base, None, ledger);
            continue;
        };
        let annual = |value: Decimal, unit: Unit| value * unit.factor();
        let wanted = annual(base.amount.price.value, base.amount.unit);
        let is_same =
            |other: &&Amount| (annual(other.price.value, other.unit) - wanted).abs() < Decimal::new(7, 2);
        let in_tiers =
            || table.tiers.iter().flat_map(|tier| &tier.base).find(|other| **other == base.amount.price);
        let repeated = table.base_price.as_ref().filter(is_same).map(|other| &other.price).or_else(in_tiers);
        let repeated = repeated.and_then(|figure| figure.token);
        let has_room = table.base_price.is_none()
            && (table.model != PriceModel::Steps || table.tiers.iter().all(|tier| tier.base.is_none()));
        if repeated.is_none() && has_room && !base.is_conditional && base.amount.unit.is_money() {
            table.base_price = Some(base.amount);
        } else {
            account(&base, repeated, ledger);
        }
    }
}

/// A part that finds no place says again what a table says, or is unread.
fn account(component: &Component, repeated: Option<usize>, ledger: &mut Ledger) {
    ledger.enter(component.token, repeated.map_or(Account::Unread, Account::Restates));
}
