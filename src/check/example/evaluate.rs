//! Evaluates a printed formula. Sheets leave out `/ 100` and `× 12` where the units imply them.

use rust_decimal::{Decimal, MathematicalOps};

use crate::model::{Formula, Term, Unit};

const MOST_OPEN_BRACKETS: usize = 16;

/// The value nearest to `target` among the readings of the formula, with its operands set to `values`.
pub(super) fn nearest(formula: &Formula, values: &[Decimal], target: Decimal) -> Option<Decimal> {
    let as_printed = summands(formula, values, false)?;
    let mut readings: Vec<Option<Decimal>> = Vec::new();
    for factor in [Decimal::ONE, Decimal::new(1, 2), Decimal::TEN, Decimal::ONE_THOUSAND] {
        for months in [Decimal::ONE, Decimal::from(12)] {
            // `12 × 2,50 €` beside `20.000 × 1,2` is no product of a quantity and cents.
            let scale = |summand: &Summand| {
                if summand.has_quantity {
                    factor
                } else if summand.is_lone {
                    months
                } else {
                    Decimal::ONE
                }
            };
            readings.push(as_printed.iter().try_fold(Decimal::ZERO, |sum, summand| {
                sum.checked_add(summand.value.checked_mul(scale(summand))?)
            }));
        }
    }
    readings.push(summands(formula, values, true).and_then(|summands| total(&summands)));
    readings.into_iter().flatten().min_by_key(|value| value.saturating_sub(target).abs())
}

struct Summand {
    value: Decimal,
    is_lone: bool,
    has_quantity: bool,
}

fn total(summands: &[Summand]) -> Option<Decimal> {
    summands.iter().try_fold(Decimal::ZERO, |sum, summand| sum.checked_add(summand.value))
}

fn summands(formula: &Formula, values: &[Decimal], by_units: bool) -> Option<Vec<Summand>> {
    let mut parser = Parser { terms: &formula.0, values, by_units, operands: 0, months: 0 };
    let summands = parser.sum(0)?;
    parser.terms.is_empty().then_some(summands)
}

struct Parser<'a> {
    terms: &'a [Term],
    values: &'a [Decimal],
    /// Converts each operand by its unit.
    by_units: bool,
    /// How many operands have been read, and how many of them were a bare 12.
    operands: usize,
    months: usize,
}

impl Parser<'_> {
    fn take(&mut self, signs: &str) -> Option<char> {
        let (Term::Sign(sign), rest) = self.terms.split_first()? else { return None };
        signs.contains(*sign).then(|| {
            self.terms = rest;
            *sign
        })
    }

    fn sum(&mut self, depth: usize) -> Option<Vec<Summand>> {
        let mut summands = Vec::new();
        let mut sign = Some('+');
        while let Some(current) = sign {
            let (operands, months) = (self.operands, self.months);
            let value = self.product(depth)?;
            let count = self.operands - operands;
            let has_quantity = count > 1 && (count > 2 || self.months == months);
            summands.push(Summand {
                value: if current == '-' { -value } else { value },
                is_lone: count == 1,
                has_quantity,
            });
            sign = self.take("+-");
        }
        Some(summands)
    }

    fn product(&mut self, depth: usize) -> Option<Decimal> {
        let mut value = self.power(depth)?;
        while let Some(sign) = self.take("*/") {
            let other = self.power(depth)?;
            value = if sign == '*' { value.checked_mul(other)? } else { value.checked_div(other)? };
        }
        Some(value)
    }

    fn power(&mut self, depth: usize) -> Option<Decimal> {
        let base = self.operand(depth)?;
        if self.take("^").is_none() {
            return Some(base);
        }
        let exponent =
            self.operand(depth).filter(|exponent| exponent.abs() <= Decimal::TEN && base > Decimal::ZERO)?;
        base.checked_powd(exponent)
    }

    fn operand(&mut self, depth: usize) -> Option<Decimal> {
        if self.take("(").is_some() {
            let value = (depth < MOST_OPEN_BRACKETS).then(|| total(&self.sum(depth + 1)?)).flatten()?;
            return self.take(")").map(|_| value);
        }
        let (Term::Number(_, unit), rest) = self.terms.split_first()? else { return None };
        let value = *self.values.get(self.operands)?;
        self.terms = rest;
        self.operands += 1;
        self.months += usize::from(unit.is_none() && value == Decimal::from(12));
        value.checked_mul(
            unit.filter(|unit| self.by_units || *unit == Unit::Percent).map_or(Decimal::ONE, Unit::factor),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(text: &str, target: i64) -> Option<String> {
        let formula = Formula::try_from(text.to_owned()).unwrap();
        let values: Vec<Decimal> = formula.operands().map(|(figure, _)| figure.value).collect();
        nearest(&formula, &values, target.into()).map(|value| value.round_dp(2).normalize().to_string())
    }

    #[test]
    fn implied_factors_are_found() {
        assert_eq!(value("21115.50 + ( 3300000 - 3000000 ) * 0.6557", 23000).unwrap(), "23082.6");
        assert_eq!(value("12 * 2.50 + 20000 * 1.2", 270).unwrap(), "270");
        assert_eq!(value("2.50 EUR/month + 20 MWh * 1.2 ct/kWh", 270).unwrap(), "270");
        assert_eq!(value("100 * ( 2 / ( 1 + ( 8 / 2 ) ^ 0.5 ) )", 60).unwrap(), "66.67");
    }

    #[test]
    fn broken_formulas_have_no_value() {
        for text in ["1 / 0", "1 +", "( 1", "1 2", "2 ^ 99", "999999999999 * 999999999999 * 999999999999"] {
            assert_eq!(value(text, 1), None, "{text}");
        }
    }
}
