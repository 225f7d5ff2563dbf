//! A cell of a list, as it is stored and not as it is shown.

use std::borrow::Cow;
use std::fmt;
use std::ops::ControlFlow;

use rust_decimal::Decimal;

use crate::Result;
use crate::model::Date;

/// A cell's value.
#[derive(Debug, Clone, PartialEq)]
pub enum Value {
    /// Any text. An empty cell has none.
    Text(String),
    /// A number that needs no notation.
    Number(Decimal),
    /// A day.
    Date(Date),
}

/// Takes each row of a list with its number, until it breaks off.
pub(crate) type Visit<'a> = dyn FnMut(u64, Vec<Value>) -> Result<ControlFlow<()>> + 'a;

impl Value {
    pub(crate) fn is_empty(&self) -> bool {
        matches!(self, Value::Text(text) if text.trim().is_empty())
    }

    pub(crate) fn text(&self) -> Cow<'_, str> {
        match self {
            Value::Text(text) => text.into(),
            other => other.to_string().into(),
        }
    }
}

impl Default for Value {
    fn default() -> Value {
        Value::Text(String::new())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Text(text) => text.fmt(f),
            Value::Number(number) => number.fmt(f),
            Value::Date(date) => date.fmt(f),
        }
    }
}
