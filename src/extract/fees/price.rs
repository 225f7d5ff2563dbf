//! A net price with all that its row, column and caption say about it.

use super::conditions::Conditions;
use crate::document::Text;
use crate::model::{Amount, Unit};

#[derive(Debug, Clone)]
pub(super) struct Price {
    pub token: usize,
    pub gross: Option<usize>,
    /// The same price for a month, net and gross.
    pub monthly: Option<(usize, Option<usize>)>,
    pub conditions: Conditions,
    pub label: String,
    pub is_in_sentence: bool,
    /// Its row has other net prices.
    pub has_neighbours: bool,
}

impl Price {
    /// A plain `€` in the cell yields to the header's `€/Jahr`.
    pub fn unit(&self, text: &Text) -> Option<Unit> {
        let own = text.tokens[self.token].unit();
        let stated = self.conditions.unit.filter(|unit| own.is_none() || unit.is_money());
        let annual = self.monthly.map(|_| Unit::EurPerYear);
        own.filter(|unit| *unit != Unit::Eur).or(annual).or(stated).or(own)
    }

    pub fn equivalents(&self, text: &Text) -> Vec<Amount> {
        let amount = |(net, gross): (usize, Option<usize>)| Amount {
            price: text.figure(net),
            gross: gross.map(|gross| text.figure(gross)),
            unit: Unit::EurPerMonth,
        };
        self.monthly.map(amount).into_iter().collect()
    }
}
