//! A tier's lower bound against the upper bound of the tier before.

use rust_decimal::Decimal;

use super::Context;
use super::joint::Joint;
use super::subject::Subject;
use crate::model::{Figure, Severity, Table, german};

/// Two printed bounds that should follow each other.
pub(super) struct Seam<'a> {
    /// The index of the upper tier.
    pub tier: usize,
    pub up_to: &'a Figure,
    pub from: &'a Figure,
    /// How far a lower bound lies above the previous upper one in most of the table.
    usual_step: Decimal,
}

/// Equal bounds, or the next number at some precision: +1, +0,01, +0,001.
pub(super) fn is_step(step: Decimal) -> bool {
    matches!(step.normalize().mantissa(), 0 | 1)
}

/// The step that most of a table's bounds take. It is 1.000 where the sheet prints MWh.
pub(super) fn usual_step(table: &Table) -> Decimal {
    let mut steps: Vec<Decimal> = (table.tiers.windows(2))
        .filter_map(|pair| Some(pair[1].from.as_ref()?.value.saturating_sub(pair[0].up_to.as_ref()?.value)))
        .collect();
    steps.sort();
    match steps.get(steps.len() / 2) {
        Some(&step) if is_step(step) => step,
        Some(&step) if step == Decimal::ONE_THOUSAND && steps.len() > 1 && steps[0] == step => step,
        _ => Decimal::ONE,
    }
}

impl<'a> Seam<'a> {
    pub fn all(table: &'a Table) -> impl Iterator<Item = Seam<'a>> {
        let usual_step = usual_step(table);
        table.tiers.windows(2).enumerate().filter_map(move |(lower, pair)| {
            Some(Seam {
                tier: lower + 1,
                up_to: pair[0].up_to.as_ref()?,
                from: pair[1].from.as_ref()?,
                usual_step,
            })
        })
    }

    pub fn step(&self) -> Decimal {
        self.from.value.saturating_sub(self.up_to.value)
    }

    pub fn is_closed(&self) -> bool {
        is_step(self.step()) || self.step() == self.usual_step
    }

    /// Names the wrong bound, if the covered quantity or the charges tell it, and else both.
    /// `problem` says what the two bounds amount to, and `otherwise` what else may be the cause.
    pub fn report(
        &self,
        subject: Subject<'_>,
        severity: Severity,
        problem: &str,
        otherwise: &str,
        context: &mut Context,
    ) {
        let table = subject.table;
        let fitting_from = self.up_to.value.saturating_add(self.usual_step);
        let fitting_up_to = self.from.value.saturating_sub(self.usual_step);
        let covered = table.tiers[self.tier].covered.as_ref().map(|covered| covered.value);
        let meets = |at: Decimal| Joint::would_hold(table, self.tier, at);
        let from_is_wrong = covered.map_or_else(
            || meets(self.up_to.value) && !meets(fitting_up_to),
            |covered| covered == self.up_to.value,
        );
        let up_to_is_wrong = meets(fitting_up_to)
            && covered.map_or_else(|| !meets(self.up_to.value), |covered| covered == fitting_up_to);
        let message = format!(
            "{} ends at {} and {} starts at {} {}, {problem}",
            subject.tier(self.tier - 1),
            german(self.up_to.value),
            table.tier_name(self.tier),
            german(self.from.value),
            table.units.quantity
        );
        if from_is_wrong {
            let message = format!("{message}; a start at {} would fit", german(fitting_from));
            context.blame(self.from, severity, message).expected(fitting_from);
        } else if up_to_is_wrong {
            let message = format!("{message}; an end at {} would fit", german(fitting_up_to));
            context.blame(self.up_to, severity, message).expected(fitting_up_to);
        } else {
            context.contradict(self.up_to);
            context.blame(self.from, severity, format!("{message}; {otherwise}")).expected(fitting_from);
        }
    }
}
