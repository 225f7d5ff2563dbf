//! Ranges of inhabitants or of annual energy in a label.

use rust_decimal::Decimal;

use crate::document::Text;
use crate::model::{Figure, Unit, is_within_limits};
use crate::token::{Concept, Concepts, Kind, Token};

#[derive(Debug, Clone, Default, PartialEq)]
pub(in crate::extract) struct Limits {
    pub above: Option<Figure>,
    pub up_to: Option<Figure>,
}

/// A bare number of thousands. A postcode has no point in it, and no word for inhabitants near it.
pub(super) fn is_inhabitants(tokens: &[Token], at: usize, header: Concepts) -> bool {
    let Kind::Number(value, None) = tokens[at].kind else { return false };
    let is_named = header.has(Concept::Inhabitants) && !header.has(Concept::Postcode)
        || tokens[at + 1..].iter().take(3).any(|next| next.has(Concept::Inhabitants))
        || at > 0 && tokens[at - 1].concepts.has_any(&[Concept::UpTo, Concept::Above, Concept::Below]);
    let is_grouped = tokens[at].range.len() > value.to_string().len() && value < Decimal::from(1_000_000);
    value.scale() == 0
        && (Decimal::from(2100)..Decimal::from(5_000_000)).contains(&value)
        && (is_named || is_grouped)
}

/// The range that the numbers which pass the test make. `header` may say which end a lone one is.
pub(super) fn read(
    text: &Text,
    indices: &[usize],
    tokens: &[Token],
    header: Concepts,
    test: impl Fn(usize) -> bool,
) -> Option<Limits> {
    let found: Vec<usize> =
        (0..tokens.len()).filter(|at| tokens[*at].value().is_some() && test(*at)).collect();
    let value = |at: usize| text.value(indices[at]);
    let figure = |at: usize| {
        let value = tokens[at].unit().map_or(Decimal::ONE, Unit::factor) * value(at);
        Some(Figure { value: value.normalize(), ..text.figure(indices[at]) })
            .filter(|figure| is_within_limits(figure.value))
    };
    // `25.001` is the first above 25.000.
    let floor = |at: usize| {
        let figure = figure(at)?;
        Some(if figure.value % Decimal::ONE_THOUSAND == Decimal::ONE {
            Figure { value: figure.value - Decimal::ONE, ..figure }
        } else {
            figure
        })
    };
    let is_lower = |at: usize| {
        let bounds = [Concept::Above, Concept::From, Concept::UpTo, Concept::Below];
        match tokens[at.saturating_sub(4)..at].iter().rev().find(|word| word.concepts.has_any(&bounds)) {
            Some(word) => word.has(Concept::Above) || word.opens_range(),
            None => header.has_any(&[Concept::Above, Concept::From]) && !header.has(Concept::UpTo),
        }
    };
    match found[..] {
        [] => None,
        [only] if is_lower(only) => Some(Limits { above: floor(only), up_to: None }),
        [only] => Some(Limits { above: None, up_to: figure(only) }),
        [.., lower, upper] => {
            let is_range =
                is_lower(lower) || !is_lower(upper) && value(lower) % Decimal::ONE_THOUSAND <= Decimal::ONE;
            Some(Limits {
                above: floor(lower).filter(|_| value(lower) < value(upper) && is_range),
                up_to: figure(upper),
            })
        }
    }
}
