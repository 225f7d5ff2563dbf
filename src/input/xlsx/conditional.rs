//! Conditional formats, which can strike a cell out or whiten it as well as its own style can.

use std::cmp::Ordering;

use rust_decimal::Decimal;

use super::address::{Address, Range, address};
use super::format;
use super::package::Element;

/// What a condition sees of a cell.
#[derive(Debug, Clone, PartialEq, PartialOrd)]
pub(super) enum Operand {
    Number(Decimal),
    /// In lower case. Excel takes any text to be greater than any number.
    Text(String),
}

#[derive(Debug, Clone, Default)]
pub(super) struct Rule {
    pub ranges: Vec<Range>,
    /// Among the workbook's conditional styles.
    pub style: Option<u32>,
    pub formulas: Vec<String>,
    kind: String,
    operator: String,
    text: String,
}

impl Rule {
    pub fn new(element: Element<'_>) -> Rule {
        let [kind, operator, text] =
            ["type", "operator", "text"].map(|name| element.get(name).unwrap_or_default());
        Rule { style: element.number("dxfId"), kind, operator, text: text.to_lowercase(), ..Rule::default() }
    }

    /// Whether the rule holds for a cell with content. `None` if that takes more than one comparison.
    pub fn holds(&self, at: Address, value_at: &impl Fn(Address) -> Option<Operand>) -> Option<bool> {
        let term = |text: &str| self.term(text.trim(), at, value_at);
        let order = |index: usize| compare(value_at(at), term(self.formulas.get(index)?)?);
        match &*self.kind {
            "containsErrors" | "containsBlanks" => Some(false),
            "notContainsErrors" | "notContainsBlanks" => Some(true),
            "containsText" => Some(matches!(value_at(at)?, Operand::Text(text) if text.contains(&self.text))),
            "cellIs" => match &*self.operator {
                "between" | "notBetween" => {
                    Some((order(0)?.is_ge() && order(1)?.is_le()) == (self.operator == "between"))
                }
                operator => satisfies(order(0)?, operator),
            },
            "expression" => match self.formulas.first()?.trim() {
                "TRUE" | "TRUE()" | "1" => Some(true),
                test if ["ISERR", "ISNA("].iter().any(|name| test.starts_with(name)) => Some(false),
                test => {
                    let (left, rest) = test.split_at(test.find(['<', '=', '>'])?);
                    let (operator, right) = rest.split_at(rest.find(|c| !"<=>".contains(c))?);
                    satisfies(compare(term(left)?, term(right)?)?, operator)
                }
            },
            _ => None,
        }
    }

    /// A constant or a reference. `Some(None)` for an empty cell.
    fn term(
        &self,
        text: &str,
        at: Address,
        value_at: &impl Fn(Address) -> Option<Operand>,
    ) -> Option<Option<Operand>> {
        if let Some(quoted) = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            return (!quoted.contains('"')).then(|| Some(Operand::Text(quoted.to_lowercase())));
        }
        if let Some(number) = format::stored_number(text) {
            return Some(Some(Operand::Number(number)));
        }
        // A reference is written for the first cell, and moves along unless it has a dollar sign.
        let ((row, column), first) = (address(text)?, self.ranges.first()?.first);
        let moved = |named: u32, here: u32, first: u32, is_fixed: bool| {
            if is_fixed { Some(named) } else { named.checked_add(here)?.checked_sub(first) }
        };
        let row = moved(row, at.0, first.0, text.rfind('$').is_some_and(|sign| sign > 0))?;
        Some(value_at((row, moved(column, at.1, first.1, text.starts_with('$'))?)))
    }
}

/// An empty cell is zero beside a number, and an empty text beside a text.
fn compare(left: Option<Operand>, right: Option<Operand>) -> Option<Ordering> {
    let empty = match left.as_ref().or(right.as_ref()) {
        Some(Operand::Text(_)) => Operand::Text(String::new()),
        _ => Operand::Number(Decimal::ZERO),
    };
    left.as_ref().unwrap_or(&empty).partial_cmp(right.as_ref().unwrap_or(&empty))
}

fn satisfies(order: Ordering, operator: &str) -> Option<bool> {
    let sign = match operator {
        "equal" => "=",
        "notEqual" => "<>",
        "lessThan" => "<",
        "lessThanOrEqual" => "<=",
        "greaterThan" => ">",
        "greaterThanOrEqual" => ">=",
        sign => sign,
    };
    format::satisfies(order, sign)
}
