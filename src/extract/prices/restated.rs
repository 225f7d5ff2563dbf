//! Figures that say again what another says: gross, VAT, a sum, another period, another year.
//! Labels say which is which; arithmetic finds the partner.

use std::ops::Range;

use rust_decimal::Decimal;

use super::price::Price;
use crate::document::Text;
use crate::extract::arithmetic::{is_gross, is_multiple, is_sum, is_vat};
use crate::extract::facts::Source;
use crate::extract::ledger::{Account, Ledger};
use crate::extract::meaning::{Meaning, Purpose};
use crate::model::{Doubt, DoubtKind, FeeKind, Reading, Unit};
use crate::token::Concept;

/// A figure's partner is among so many on either side.
const REACH: usize = 30;

struct Block<'a> {
    text: &'a Text<'a>,
    prices: Vec<Price>,
    is_spent: Vec<bool>,
    ledger: &'a mut Ledger,
}

/// The prices of one block that stand for themselves.
pub(super) fn fold(
    text: &Text,
    prices: Vec<Price>,
    year: Option<i16>,
    ledger: &mut Ledger,
    doubts: &mut Vec<Doubt>,
) -> Vec<Price> {
    let mut block = Block { text, is_spent: vec![false; prices.len()], prices, ledger };
    block.drop_other_years(year);
    let figures: Vec<usize> =
        (0..block.prices.len()).filter(|at| block.prices[*at].fact.terms.is_none()).collect();
    for step in [
        Block::take_gross_sum,
        Block::take_vat,
        Block::take_gross,
        Block::take_daily,
        Block::take_equivalent,
        Block::take_discounted,
    ] {
        figures.iter().for_each(|at| {
            if !block.is_spent[*at] {
                step(&mut block, *at)
            }
        });
    }
    for at in figures {
        doubts.extend((!block.is_spent[at]).then(|| block.take_sum(at)).flatten());
    }
    block
        .prices
        .into_iter()
        .zip(block.is_spent)
        .filter_map(|(price, is_spent)| (!is_spent).then_some(price))
        .collect()
}

/// Whether the two can be the same fee, if one only says less.
fn are_compatible(a: &Meaning, b: &Meaning) -> bool {
    fn agree<T: PartialEq>(a: &Option<T>, b: &Option<T>) -> bool {
        a.is_none() || b.is_none() || a == b
    }
    fn agree_in_list<T: PartialEq>(a: &[T], b: &[T]) -> bool {
        a.is_empty() || b.is_empty() || a == b
    }
    let is_open = |meaning: &Meaning| {
        matches!(meaning.purpose, Purpose::Meter(_) | Purpose::Unknown | Purpose::Fee(FeeKind::OtherService))
    };
    (a.purpose == b.purpose || is_open(a) || is_open(b))
        && agree(&a.class, &b.class)
        && agree(&a.sizes, &b.sizes)
        && agree(&a.levy_class, &b.levy_class)
        && agree(&a.inhabitants, &b.inhabitants)
        && agree_in_list(&a.meter_types, &b.meter_types)
        && agree_in_list(&a.pressures, &b.pressures)
}

impl Block<'_> {
    fn value(&self, at: usize) -> Decimal {
        self.text.value(self.prices[at].token())
    }

    fn spend(&mut self, at: usize, account: Account) {
        self.is_spent[at] = true;
        let price = &self.prices[at];
        for token in [price.token()]
            .into_iter()
            .chain(price.gross)
            .chain(price.equivalents.iter().map(|other| other.0))
        {
            self.ledger.enter(token, account.clone());
        }
    }

    fn restate(&mut self, at: usize, original: usize) {
        self.spend(at, Account::Restates(self.prices[original].token()));
    }

    /// The other figures of its row, then those above and below it in its column; the nearest first, and
    /// of two as near, the earlier.
    fn neighbours(&self, at: usize) -> Vec<usize> {
        let own = &self.prices[at].fact;
        let near = at.saturating_sub(REACH)..self.prices.len().min(at + REACH);
        let is_neighbour = |other: &usize| {
            let fact = &self.prices[*other].fact;
            *other != at
                && !self.is_spent[*other]
                && fact.terms.is_none()
                && (fact.row == own.row || fact.column == own.column && fact.row.abs_diff(own.row) <= 3)
        };
        let mut neighbours: Vec<usize> = near.filter(is_neighbour).collect();
        neighbours
            .sort_by_key(|other| (self.prices[*other].fact.row != own.row, *other > at, other.abs_diff(at)));
        neighbours
    }

    fn drop_other_years(&mut self, year: Option<i16>) {
        let years = || self.prices.iter().filter_map(|price| price.meaning.year);
        let own = year.filter(|year| years().any(|other| other == *year)).or(years().max());
        let is_past =
            |price: &Price| price.meaning.concepts.has(Concept::Previous) && price.fact.column.is_some();
        let has_present = !self.prices.iter().all(is_past);
        for at in 0..self.prices.len() {
            let price = &self.prices[at];
            let is_in_column = price.fact.labels_from(Source::Column).any(|label| label.sense.year.is_some());
            let has_successor = || {
                self.neighbours(at).into_iter().any(|other| {
                    self.prices[other].meaning.year == own
                        && are_compatible(&price.meaning, &self.prices[other].meaning)
                })
            };
            if price.meaning.year.is_some_and(|year| Some(year) != own) && (is_in_column || has_successor())
                || is_past(price) && has_present
            {
                self.spend(at, Account::Ignored("price-of-another-year"));
            }
        }
    }

    fn take_vat(&mut self, at: usize) {
        let price = &self.prices[at];
        let is_named = price.meaning.concepts.has(Concept::Vat)
            && price.meaning.is_gross.is_none()
            && !price.meaning.is_vat_free;
        let is_tax_of = |net: &usize| {
            let is_alike = price.fact.is_in_row_of(&self.prices[*net].fact)
                && are_compatible(&price.meaning, &self.prices[*net].meaning)
                && price.telling_words(self.text, &self.prices[*net], false).is_none();
            (is_named || is_alike && self.value(*net) > Decimal::TWO)
                && (is_vat(self.value(*net), self.value(at)) || is_named && self.value(at).is_zero())
        };
        if let Some(net) = self.neighbours(at).into_iter().find(is_tax_of) {
            self.restate(at, net);
        }
    }

    fn take_gross(&mut self, at: usize) {
        let price = &self.prices[at];
        let is_net = |other: &usize| {
            let other = &self.prices[*other];
            other.gross.is_none() && other.meaning.is_gross != Some(true)
        };
        let nets: Vec<usize> = self.neighbours(at).into_iter().filter(is_net).collect();
        let fits = |net: &usize| is_gross(self.value(*net), self.value(at));
        let is_alike = |net: &usize| {
            let other = &self.prices[*net].meaning;
            are_compatible(&price.meaning, other)
                && (price.meaning.readings.is_empty() || price.meaning.readings == other.readings)
        };
        let is_in_row = |net: &usize| price.fact.is_in_row_of(&self.prices[*net].fact);
        let is_untold = |net: &usize| price.telling_words(self.text, &self.prices[*net], false).is_none();
        let all = || nets.iter().copied();
        let net = match price.meaning.is_gross {
            // A gross price that does not fit is a misprint, which the rules find.
            Some(true) => all()
                .find(|net| fits(net) && is_alike(net))
                // One sentence may price two things.
                .or(all().find(|net| fits(net) && is_in_row(net) && price.fact.column.is_some()))
                .or(all().find(|net| is_alike(net) && is_untold(net)))
                .or(all().find(|net| is_alike(net) && is_in_row(net))),
            None => all().find(|net| {
                *net < at
                    && is_alike(net)
                    && is_untold(net)
                    && (fits(net) || self.is_bracketed(at) && is_in_row(net))
            }),
            Some(false) => {
                all().find(|net| *net < at && self.is_bracketed(at) && fits(net) && is_untold(net))
            }
        };
        if let Some(net) = net {
            self.prices[net].gross = Some(self.prices[at].token());
            self.restate(at, net);
        }
    }

    /// `10,00 (11,90)`, in a table.
    fn is_bracketed(&self, at: usize) -> bool {
        let fact = &self.prices[at].fact;
        fact.column.is_some() && fact.token > 0 && self.text.tokens[fact.token - 1].is_sign("(")
    }

    /// Hourly data may be priced for each hour and again for each day, which no other fees are.
    fn take_daily(&mut self, at: usize) {
        let price = &self.prices[at];
        let is_hourly = |other: &usize| {
            let hourly = &self.prices[*other];
            hourly.fact.is_in_row_of(&price.fact)
                && hourly.meaning.readings == [Reading::Hourly]
                && hourly.meaning.readings == price.meaning.readings
                && self.value(*other) * Decimal::from(24) == self.value(at)
                && !self.value(at).is_zero()
                && self.value(*other) < Decimal::ONE
        };
        if let Some(other) = self.neighbours(at).into_iter().find(is_hourly) {
            let equivalent = (price.token(), price.gross, Unit::EurPerDay);
            self.prices[other].meaning.unit = Some(Unit::EurPerHour);
            self.prices[other].equivalents.push(equivalent);
            self.restate(at, other);
        }
    }

    fn take_equivalent(&mut self, at: usize) {
        let price = &self.prices[at];
        let is_said = price.meaning.concepts.has(Concept::Equivalent);
        let says_monthly = price.meaning.readings == [Reading::Monthly];
        let stated = price
            .meaning
            .unit
            .filter(|unit| unit.is_money() && !matches!(unit, Unit::Eur | Unit::EurPerYear));
        let unit_beside = |other: &usize| {
            let longer = &self.prices[*other];
            let is_alike = are_compatible(&price.meaning, &longer.meaning)
                && longer.meaning.is_gross.unwrap_or(false) == price.meaning.is_gross.unwrap_or(false);
            let own_unit = longer.meaning.unit.filter(|unit| *unit != Unit::Eur).unwrap_or(Unit::EurPerYear);
            let unit = stated.or(says_monthly.then_some(Unit::EurPerMonth))?;
            let year = |value: Decimal, unit: Unit| value * unit.factor();
            let (own, theirs) = (year(self.value(at), unit), year(self.value(*other), own_unit));
            let is_close = (own - theirs).abs() * Decimal::from(50) < theirs;
            let is_same_row = price.fact.is_in_row_of(&longer.fact)
                && stated.is_some()
                && price.meaning.readings == longer.meaning.readings
                && price.telling_words(self.text, longer, false).is_none();
            let is_shorter = unit.factor() > own_unit.factor() && !self.value(at).is_zero();
            (is_shorter
                && own_unit.is_money()
                && (is_said && *other < at || is_alike && (is_close || is_same_row)))
                .then_some((*other, unit))
        };
        if let Some((other, unit)) = self.neighbours(at).iter().find_map(unit_beside) {
            let equivalent = (price.token(), price.gross, unit);
            self.prices[other].equivalents.push(equivalent);
            self.prices[other]
                .meaning
                .readings
                .retain(|reading| !says_monthly || *reading != Reading::Yearly);
            self.restate(at, other);
        } else if is_said
            && price.fact.column.is_some()
            && self.neighbours(at).iter().any(|other| *other < at)
        {
            self.spend(at, Account::Unread);
        }
    }

    /// The municipal discount is stated once, as a percentage.
    fn take_discounted(&mut self, at: usize) {
        let price = &self.prices[at];
        let is_full_price = |full: &usize| {
            is_multiple(self.value(*full), Decimal::new(9, 1), self.value(at))
                && self.value(*full) > self.value(at)
        };
        if price.meaning.concepts.has_any(&[Concept::Discount, Concept::Alternative])
            && let Some(full) = self.neighbours(at).into_iter().find(is_full_price)
        {
            self.restate(at, full);
        }
    }

    /// The figures before it that a sum may add up: in its row, or for a row of sums, in its column.
    fn addends(&self, at: usize) -> Vec<usize> {
        let price = &self.prices[at];
        let is_row_of_sums =
            price.fact.labels_from(Source::Row).any(|label| label.sense.concepts.has(Concept::Sum));
        let is_in_line = |other: &Price| {
            if is_row_of_sums {
                other.fact.column == price.fact.column
            } else {
                other.fact.row == price.fact.row
            }
        };
        let is_addend = |other: &usize| {
            let part = &self.prices[*other];
            *other != at
                && !self.is_spent[*other]
                && is_in_line(part)
                && part.fact.terms.is_none()
                && part.meaning.is_gross != Some(true)
                && !part.meaning.concepts.has(Concept::Sum)
        };
        (at.saturating_sub(REACH)..self.prices.len().min(at + REACH)).filter(is_addend).collect()
    }

    fn run_that_adds_up(&self, addends: &[usize], fits: impl Fn(&[Decimal]) -> bool) -> Option<Range<usize>> {
        let values: Vec<Decimal> = addends.iter().map(|at| self.value(*at)).collect();
        let runs = (0..values.len())
            .flat_map(|start| (start + 1..=values.len().min(start + 6)).rev().map(move |end| start..end));
        runs.into_iter().find(|run| fits(&values[run.clone()]))
    }

    /// A gross sum that has no net sum beside it.
    fn take_gross_sum(&mut self, at: usize) {
        let meaning = &self.prices[at].meaning;
        let addends = if meaning.is_gross == Some(true) { self.addends(at) } else { Vec::new() };
        let has_net = self.neighbours(at).into_iter().any(|net| is_gross(self.value(net), self.value(at)));
        if !has_net
            && let Some(run) = self.run_that_adds_up(&addends, |parts| {
                parts.len() > 1 && is_gross(parts.iter().sum(), self.value(at))
            })
        {
            self.restate(at, addends[run.start]);
        }
    }

    fn take_sum(&mut self, at: usize) -> Option<Doubt> {
        let (price, total) = (&self.prices[at], self.value(at));
        let is_named = price.meaning.concepts.has(Concept::Sum);
        let is_special = price.meaning.purpose == Purpose::SpecialCharge;
        let may_be_sum = is_special
            || matches!(
                price.meaning.purpose,
                Purpose::Meter(_) | Purpose::Fee(FeeKind::MeterOperationAndMetering)
            ) && price.meaning.readings.is_empty();
        if !is_named && !may_be_sum || total.is_zero() {
            return None;
        }
        let addends = self.addends(at);
        let is_first_in_cell = |other: &usize| price.fact.column.is_some() || *other < at;
        match self.run_that_adds_up(&addends, |parts| (is_named || parts.len() > 1) && is_sum(parts, total)) {
            // An individual charge is one amount, and its parts are the restatement.
            Some(run) if is_special => {
                let is_share = |part: &usize| self.prices[*part].meaning.concepts.has(Concept::Upstream);
                let (shares, parts): (Vec<usize>, Vec<usize>) =
                    addends[run].iter().copied().partition(is_share);
                shares.iter().for_each(|share| {
                    self.prices[*share].meaning.concepts =
                        self.prices[*share].meaning.concepts | Concept::Thereof.into()
                });
                parts.into_iter().for_each(|part| self.restate(part, at));
            }
            Some(run) => self.restate(at, addends[run.start]),
            None if is_named
                && addends.iter().copied().filter(is_first_in_cell).count() > 1
                && price.fact.column.is_some() =>
            {
                let doubt =
                    Doubt { figure: Some(total.into()), ..self.text.doubt(DoubtKind::Sum, price.token()) };
                if is_special {
                    addends.into_iter().for_each(|part| self.restate(part, at));
                } else {
                    self.spend(at, Account::Unread);
                }
                return Some(doubt);
            }
            None => {}
        }
        None
    }
}
