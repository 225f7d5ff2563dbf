use std::fmt;

use rust_decimal::Decimal;
use schemars::JsonSchema;
use serde::de::value::{Error as ValueError, StrDeserializer};
use serde::{Deserialize, Serialize};

use super::{Figure, Unit, is_within_limits};

/// A printed calculation in plain notation, with a space between its terms:
/// `7302.25 EUR + ( 3330000 - 2000000 ) * 0.3426 ct/kWh`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(try_from = "String", into = "String")]
#[schemars(with = "String")]
pub struct Formula(pub(crate) Vec<Term>);

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Term {
    Number(Figure, Option<Unit>),
    /// One of `+ - * / ^ ( )`.
    Sign(char),
}

impl Formula {
    /// More terms than a sum over twenty zones needs several times.
    pub(crate) const MAX_TERMS: usize = 400;

    pub(crate) fn operands(&self) -> impl Iterator<Item = (&Figure, Option<Unit>)> {
        self.0.iter().filter_map(|term| match term {
            Term::Number(figure, unit) => Some((figure, *unit)),
            Term::Sign(_) => None,
        })
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, term) in self.0.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { " " })?;
            match term {
                Term::Number(figure, Some(unit)) => write!(f, "{figure} {unit}")?,
                Term::Number(figure, None) => write!(f, "{figure}")?,
                Term::Sign(sign) => write!(f, "{sign}")?,
            }
        }
        Ok(())
    }
}

impl From<Formula> for String {
    fn from(formula: Formula) -> String {
        formula.to_string()
    }
}

impl TryFrom<String> for Formula {
    type Error = String;

    fn try_from(text: String) -> Result<Formula, String> {
        let mut terms: Vec<Term> = Vec::new();
        for word in text.replace('(', " ( ").replace(')', " ) ").split_whitespace() {
            let number = Decimal::from_str_exact(word).ok().filter(|value| is_within_limits(*value));
            let unit = Unit::deserialize(StrDeserializer::<ValueError>::new(word)).ok();
            match (word, number, unit, terms.last_mut()) {
                ("+" | "-" | "*" | "/" | "^" | "(" | ")", ..) => terms.extend(word.chars().map(Term::Sign)),
                (_, Some(value), ..) => terms.push(Term::Number(value.into(), None)),
                (_, _, Some(unit), Some(Term::Number(_, slot @ None))) => *slot = Some(unit),
                _ => return Err(format!("{word:?} is no number, unit or operator")),
            }
            if terms.len() > Formula::MAX_TERMS {
                return Err(format!("past the limit: a formula has at most {} terms", Formula::MAX_TERMS));
            }
        }
        Ok(Formula(terms))
    }
}
