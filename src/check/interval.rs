//! The values that a rounded figure may stand for.

use std::ops::{Add, Mul, Sub};

use rust_decimal::{Decimal, RoundingStrategy};

/// A value and how far the true one may lie from it. Its arithmetic saturates, so it cannot panic.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Interval {
    /// What the figures give when taken as printed.
    pub centre: Decimal,
    pub radius: Decimal,
}

impl Interval {
    /// Half of the last printed digit either way. A bare `0`, or a dash, is not a rounded figure.
    pub fn printed(value: Decimal) -> Interval {
        let radius = match value.scale() {
            0 if value.is_zero() => Decimal::ZERO,
            scale => Decimal::try_new(5, scale + 1).unwrap_or_default(),
        };
        Interval { centre: value, radius }
    }

    /// A quantity, a bound or a factor: nothing was rounded away.
    pub fn exact(value: Decimal) -> Interval {
        Interval { centre: value, radius: Decimal::ZERO }
    }

    pub fn between(low: Decimal, high: Decimal) -> Interval {
        let radius = high.saturating_sub(low) / Decimal::TWO;
        Interval { centre: low.saturating_add(radius), radius: radius.abs() }
    }

    pub fn low(self) -> Decimal {
        self.centre.saturating_sub(self.radius)
    }

    pub fn high(self) -> Decimal {
        self.centre.saturating_add(self.radius)
    }

    pub fn contains(self, value: Decimal) -> bool {
        self.agrees(Interval::exact(value))
    }

    /// Whether both can stand for the same value.
    pub fn agrees(self, other: Interval) -> bool {
        self.low() <= other.high() && other.low() <= self.high()
    }

    pub fn intersection(self, other: Interval) -> Option<Interval> {
        self.agrees(other)
            .then(|| Interval::between(self.low().max(other.low()), self.high().min(other.high())))
    }

    /// `None` if the divisor may be zero, or the quotient is too large.
    pub fn checked_div(self, divisor: Interval) -> Option<Interval> {
        let least =
            Some(divisor.centre.abs().saturating_sub(divisor.radius)).filter(|d| *d > Decimal::ZERO)?;
        let centre = self.centre.checked_div(divisor.centre)?;
        let spread = self.radius.saturating_add(centre.abs().saturating_mul(divisor.radius));
        Some(Interval { centre, radius: spread.checked_div(least)? })
    }
}

/// A value as it would be printed in the place of `model`: rounded to as many decimals.
pub(crate) fn printed_like(value: Decimal, model: Decimal) -> Decimal {
    let mut rounded = value.round_dp_with_strategy(model.scale(), RoundingStrategy::MidpointAwayFromZero);
    rounded.rescale(model.scale());
    if rounded.is_zero() { rounded.abs() } else { rounded }
}

impl Add for Interval {
    type Output = Interval;

    fn add(self, other: Interval) -> Interval {
        Interval {
            centre: self.centre.saturating_add(other.centre),
            radius: self.radius.saturating_add(other.radius),
        }
    }
}

impl Sub for Interval {
    type Output = Interval;

    fn sub(self, other: Interval) -> Interval {
        Interval {
            centre: self.centre.saturating_sub(other.centre),
            radius: self.radius.saturating_add(other.radius),
        }
    }
}

impl Mul for Interval {
    type Output = Interval;

    fn mul(self, other: Interval) -> Interval {
        let largest = self.centre.abs().saturating_add(self.radius);
        let spread = other.centre.abs().saturating_mul(self.radius);
        Interval {
            centre: self.centre.saturating_mul(other.centre),
            radius: spread.saturating_add(largest.saturating_mul(other.radius)),
        }
    }
}

impl Mul<Decimal> for Interval {
    type Output = Interval;

    fn mul(self, factor: Decimal) -> Interval {
        self * Interval::exact(factor)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(text: &str) -> Interval {
        Interval::printed(text.parse().unwrap())
    }

    #[test]
    fn trailing_zeros_narrow_the_interval() {
        assert!(printed("17.19").agrees(printed("17.194")));
        assert!(!printed("17.190").agrees(printed("17.194")));
        assert!(!printed("0").agrees(printed("0.3")));
    }

    #[test]
    fn hidden_digits_grow_with_the_quantity() {
        let amount = printed("0.484") * Decimal::from(15_000);
        assert!(amount.agrees(printed("7261.27")));
        assert!(!amount.agrees(printed("7268.27")));
    }

    #[test]
    fn products_and_quotients_hold_their_extremes() {
        assert!((printed("2") * printed("3")).contains("8.75".parse().unwrap()));
        assert!(printed("3").checked_div(printed("1")).unwrap().contains(Decimal::from(7)));
        assert_eq!(printed("3").checked_div(printed("0.0")), None);
    }

    #[test]
    fn arithmetic_saturates() {
        let huge = Interval::printed(Decimal::MAX);
        assert_eq!((huge * huge + huge).high(), Decimal::MAX);
        assert_eq!(huge.checked_div(printed("0.01")), None);
    }
}
