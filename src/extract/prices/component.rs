//! Parts of the network charge that stand outside any tier table.

use rust_decimal::Decimal;

use super::price::Price;
use crate::document::Text;
use crate::extract::facts::Source;
use crate::extract::meaning::Purpose;
use crate::model::{Amount, Class, Figure, Reading, Unit};
use crate::token::Concept;

pub(in crate::extract) struct Component {
    pub purpose: Purpose,
    pub amount: Amount,
    pub class: Option<Class>,
    /// It holds for some quantities or customers only.
    pub is_conditional: bool,
    /// The upper bound of a table that has just this row.
    pub up_to: Option<Figure>,
    pub token: usize,
}

/// `is_alone` tells that no other row of its table has such a price.
pub(super) fn of(text: &Text, price: &Price, is_alone: bool) -> Component {
    let meaning = &price.meaning;
    let usual = if meaning.readings == [Reading::Monthly] { Unit::EurPerMonth } else { Unit::EurPerYear };
    let unit = meaning.unit.filter(|unit| *unit != Unit::Eur).unwrap_or(usual);
    let amount = Amount {
        price: text.figure(price.token()),
        gross: price.gross.map(|gross| text.figure(gross)),
        unit,
    };
    let words = || {
        price
            .fact
            .labels
            .iter()
            .filter(|label| matches!(label.source, Source::Row | Source::Clause))
            .flat_map(|label| label.tokens.iter().copied())
    };
    let is_bound = |at: &usize| {
        let token = &text.tokens[*at];
        let is_of_other_kind = token
            .unit()
            .is_some_and(|own| !own.is_quantity() || own.is_capacity() != unit.is_capacity_price());
        token.year().is_none()
            && !is_of_other_kind
            && token
                .value()
                .is_some_and(|value| value * token.unit().map_or(Decimal::ONE, Unit::factor) >= 30.into())
    };
    let bounds: Vec<usize> = words().filter(is_bound).collect();
    let is_upper = |at: usize| !text.tokens[at - 1].opens_range() && !text.tokens[at - 1].has(Concept::Above);
    let up_to = match bounds[..] {
        [only] if is_alone && only > 0 && is_upper(only) => Some(Figure {
            value: text.value(only) * text.tokens[only].unit().map_or(Decimal::ONE, Unit::factor),
            ..text.figure(only)
        }),
        _ => None,
    };
    let is_conditional =
        !bounds.is_empty() && up_to.is_none() && !(is_alone && meaning.class == Some(Some(Class::Rlm)))
            || meaning.is_surcharge && meaning.purpose != Purpose::Base
            || meaning.is_gross == Some(true)
            || meaning.concepts.has_any(&[Concept::Alternative, Concept::Thereof])
            || meaning.concepts.has(Concept::Tier) && !is_alone;
    let up_to = up_to.filter(|bound| crate::model::is_within_limits(bound.value));
    Component {
        purpose: meaning.purpose,
        amount,
        class: meaning.class.flatten(),
        is_conditional,
        up_to,
        token: price.token(),
    }
}
