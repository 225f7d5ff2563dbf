//! Sheet to findings. They are a function of the model alone, so a saved model gives the same ones.

mod context;
mod example;
mod interval;
mod joint;
mod ratio;
mod rivals;
mod rules;
mod seam;
mod subject;
#[cfg(test)]
mod testing;

use std::cmp::Reverse;

use context::Context;
use interval::{Interval, printed_like};
use rules::*;

use crate::model::{Sheet, Status, Verdict, Verification};

pub(crate) struct Rule {
    pub name: &'static str,
    /// Markdown. The first line is a summary of one sentence.
    pub explanation: &'static str,
    run: fn(&Sheet, &mut Context),
}

/// In the order they run. A rule passes over figures that an earlier one has contradicted, so those
/// that can name a wrong figure most exactly come first.
pub(crate) const RULES: &[Rule] = &[
    bound_gap::RULE,
    bound_overlap::RULE,
    covered_quantity::RULE,
    bound_order::RULE,
    base_chain::RULE,
    step_jump::RULE,
    zone_amount::RULE,
    parts_sum::RULE,
    period_price::RULE,
    vat_rate::RULE,
    gross_price::RULE,
    levy_ceiling::RULE,
    billing_fee::RULE,
    municipal_discount::RULE,
    sigmoid_parameter::RULE,
    magnitude::RULE,
    misprinted_unit::RULE,
    example_operand::RULE,
    example_step::RULE,
    example_total::RULE,
    example_gross::RULE,
    example_rounding::RULE,
    example_tier::RULE,
    example_unit::RULE,
    example_row::RULE,
    meter_duplicate::RULE,
    meter_overlap::RULE,
    fee_shape::MISSING,
    fee_shape::ORDER,
    fee_shape::LEVEL,
    unread::SUM,
    date_conflict::RULE,
    missing_date::RULE,
    missing_operator::RULE,
    conflict::MERGED,
    conflict::BETWEEN_FILES,
    review::STALE,
    review::SOURCE,
    unread_rlm_table::RULE,
    unread::TABLE,
    unread::LINE,
    unread::EXAMPLE,
    unread::PAGE,
    unread::FIGURE,
    unread::AMBIGUOUS,
    unread::FOREIGN,
    unread::OMITTED,
    unread::REMARK,
    unread::ASIDE,
];

impl Sheet {
    /// Runs every rule. It replaces the findings, each figure's status, the examples' verdicts and
    /// the verification counts, so call it again after changing a figure.
    pub fn check(&mut self) {
        let mut figures = 0;
        self.visit_figures(&mut |_, figure| {
            figures += 1;
            figure.id = figures;
        });
        let mut context = Context::new(figures);
        // A rehearsal tells each rule which figures later rules confirm, which helps it to name the
        // culprit. Examples stay out of it, because they copy the tables' figures, right or wrong.
        self.run(RULES.iter().filter(|rule| !rule.name.starts_with("example")), &mut context);
        context.retract_findings();
        self.run(RULES.iter(), &mut context);
        self.record(context);
    }

    fn run<'a>(&self, rules: impl Iterator<Item = &'a Rule>, context: &mut Context) {
        for rule in rules {
            context.rule = rule.name;
            (rule.run)(self, context);
        }
    }

    fn record(&mut self, context: Context) {
        self.visit_figures(&mut |_, figure| figure.status = context.status(figure));
        let mut counts = Verification::default();
        self.visit_tariff(&mut |_, figure| match figure.status {
            Status::Confirmed => counts.confirmed += 1,
            Status::Contradicted => counts.contradicted += 1,
            Status::Unchecked => counts.unchecked += 1,
        });
        self.verification = counts;
        for example in &mut self.examples {
            (example.verdict, example.recomputed_total) = (Verdict::Unchecked, None);
        }
        for (index, verdict, total) in context.outcomes {
            if let Some(example) = self.examples.get_mut(index) {
                (example.verdict, example.recomputed_total) = (verdict, total.map(Into::into));
            }
        }
        self.findings = context.findings;
        self.findings.sort_by_key(|finding| Reverse(finding.severity));
    }
}

#[cfg(test)]
mod tests;
