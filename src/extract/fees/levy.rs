//! The concession levy's rates.

use rust_decimal::Decimal;

use super::price::Price;
use crate::document::Text;
use crate::law;
use crate::model::{Figure, Levy, LevyClass, Unit};
use crate::token::Concept;

/// Adds the rates, and returns the tokens of those whose class is unknown or that nothing tells from another.
pub(super) fn add(text: &Text, prices: &[Price], rates: &mut Vec<Levy>) -> Vec<usize> {
    const MOST_RATES: usize = 3000;
    let mut unknown = Vec::new();
    for price in prices {
        let conditions = &price.conditions;
        let in_cents = |token: usize| {
            let figure = text.figure(token);
            match price.unit(text).filter(|unit| *unit != Unit::CtPerKwh) {
                Some(unit) => Figure {
                    value: (figure.value * unit.factor() * Decimal::ONE_HUNDRED).normalize(),
                    ..figure
                },
                None => figure,
            }
        };
        let kwh = conditions.kwh.clone().unwrap_or_default();
        let is_exemption = text.value(price.token).is_zero() && kwh.above.is_some();
        // The law has one rate for special contracts, far below the others.
        let is_special =
            is_exemption || text.value(price.token) == law::levy_ceiling(LevyClass::Special, None);
        let Some(class) = conditions
            .levy_class
            .or(is_special.then_some(LevyClass::Special))
            .filter(|_| rates.len() < MOST_RATES)
        else {
            unknown.push(price.token);
            continue;
        };
        let inhabitants = conditions.inhabitants.clone().unwrap_or_default();
        let is_named = conditions.concepts.has(Concept::Municipality) && conditions.inhabitants.is_none();
        let has_rivals = || {
            prices.iter().take(MOST_RATES).any(|other| {
                other.conditions.levy_class == Some(class)
                    && other.conditions.names != conditions.names
                    && other.conditions.kwh == conditions.kwh
                    && text.value(other.token) != text.value(price.token)
            })
        };
        let rate = Levy {
            municipality: conditions.names.clone().filter(|_| {
                is_named
                    && !price.is_in_sentence
                    && prices
                        .iter()
                        .take(20)
                        .filter(|other| other.conditions.names == conditions.names)
                        .count()
                        > 1
                    || has_rivals()
            }),
            inhabitants_up_to: inhabitants.up_to,
            inhabitants_above: inhabitants.above,
            kwh_up_to: kwh.up_to,
            // A remark that names the exemption above 5 GWh beside the rate does not limit the rate to it.
            kwh_above: kwh.above.filter(|_| {
                is_exemption
                    || class != LevyClass::Special
                    || !price.is_in_sentence && !conditions.concepts.has(Concept::Exempt)
            }),
            gross: price.gross.map(in_cents),
            ..Levy::new(class, in_cents(price.token))
        };
        let is_rival = |other: &Levy| {
            other.price != rate.price
                && *other == Levy { price: other.price.clone(), gross: other.gross.clone(), ..rate.clone() }
        };
        if rates.iter().any(is_rival) {
            unknown.push(price.token);
        }
        if !rates.contains(&rate) {
            rates.push(rate);
        }
    }
    unknown
}
