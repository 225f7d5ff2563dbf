use std::borrow::Cow;
use std::fmt;

use rust_decimal::Decimal;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::Place;

/// A number at its printed scale, with its place and what the checks made of it.
/// Two figures are equal when their values are.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Figure {
    /// The number. `17.190` keeps its last zero, which says how precisely it was printed.
    pub value: Decimal,
    /// Where it is printed. `None` for a figure that is implied or computed.
    pub place: Option<Place>,
    /// Whether an independent figure agrees with it.
    pub status: Status,
    /// Tells figures apart while the rules run.
    pub(crate) id: usize,
    /// Ties it to its number in the document, until the ledger is closed.
    pub(crate) token: Option<usize>,
}

/// What the checks could say about a figure.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    /// Nothing in the sheet depends on it.
    #[default]
    Unchecked,
    /// An independent figure agrees with it.
    Confirmed,
    /// A finding names it as wrong, or as one of the suspects.
    Contradicted,
}

impl Figure {
    pub(crate) fn at(value: Decimal, place: Place) -> Figure {
        Figure { value, place: Some(place), ..Figure::default() }
    }
}

impl From<Decimal> for Figure {
    fn from(value: Decimal) -> Figure {
        Figure { value, ..Figure::default() }
    }
}

impl PartialEq for Figure {
    fn eq(&self, other: &Figure) -> bool {
        self.value == other.value
    }
}

/// Twelve digits before the point and ten after: the product of two such numbers cannot overflow.
pub(crate) fn is_within_limits(value: Decimal) -> bool {
    value.scale() <= 10 && value.abs() < Decimal::from(1_000_000_000_000_i64)
}

/// A number as a German sheet prints it: `3.300.000`, `40,836`.
pub(crate) fn german(value: Decimal) -> String {
    let plain = value.abs().to_string();
    let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));
    let mut text = String::from(if value < Decimal::ZERO { "-" } else { "" });
    for (index, digit) in whole.chars().enumerate() {
        if index > 0 && (whole.len() - index) % 3 == 0 {
            text.push('.');
        }
        text.push(digit);
    }
    if !fraction.is_empty() {
        text.push(',');
        text.push_str(fraction);
    }
    text
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

impl Serialize for Figure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.value)
    }
}

impl<'de> Deserialize<'de> for Figure {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Figure, D::Error> {
        let text = String::deserialize(deserializer)?;
        match Decimal::from_str_exact(&text) {
            Ok(value) if is_within_limits(value) => Ok(value.into()),
            Ok(_) => Err(de::Error::custom("past the limit: a number has at most 12 digits and 10 decimals")),
            Err(_) => Err(de::Error::custom(format!("{text:?} is no plain decimal like \"1250.50\""))),
        }
    }
}

impl JsonSchema for Figure {
    fn schema_name() -> Cow<'static, str> {
        "Figure".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({
            "description": "A decimal at its printed scale.",
            "type": "string",
            "pattern": r"^-?\d+(\.\d+)?$",
        })
    }
}
