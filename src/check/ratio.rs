//! Two figures of which one is a fixed multiple of the other: gross and net, a year and a month.

use rust_decimal::Decimal;

use super::{Context, Interval, printed_like};
use crate::model::{Figure, Severity, german};

/// `derived` · `divisor` = `source` · `factor`. A quotient would bring rounding of its own.
#[derive(Clone, Copy)]
pub(super) struct Ratio<'a> {
    pub source: &'a Figure,
    /// The values that the source may stand for.
    pub precision: Interval,
    pub derived: &'a Figure,
    pub factor: Decimal,
    pub divisor: Decimal,
}

impl<'a> Ratio<'a> {
    pub fn new(source: &'a Figure, derived: &'a Figure, factor: Decimal, divisor: Decimal) -> Ratio<'a> {
        Ratio { source, precision: Interval::printed(source.value), derived, factor, divisor }
    }

    pub fn holds(&self) -> bool {
        (self.precision * self.factor).agrees(Interval::printed(self.derived.value) * self.divisor)
    }

    pub fn confirm(&self, context: &mut Context) {
        context.confirm(self.source);
        context.confirm(self.derived);
    }

    /// Reports that the two disagree, unless one is known to be wrong. It names the derived figure,
    /// unless only that one is confirmed from elsewhere. `claim` says what does not hold.
    pub fn report(&self, claim: &str, context: &mut Context) {
        if context.is_contradicted(self.source) || context.is_contradicted(self.derived) {
            return;
        }
        let source_is_sound = context.is_vouched_for(self.source);
        let (wrong, fit) = if context.is_vouched_for(self.derived) && !source_is_sound {
            (self.source, self.derived.value.saturating_mul(self.divisor).checked_div(self.factor))
        } else {
            (self.derived, self.source.value.saturating_mul(self.factor).checked_div(self.divisor))
        };
        if !source_is_sound {
            context.contradict(self.source);
        }
        let fit = printed_like(fit.unwrap_or_default(), wrong.value);
        let message = format!("{claim}; {} would fit in place of {}", german(fit), german(wrong.value));
        context.blame(wrong, Severity::Error, message).expected(fit);
    }
}
