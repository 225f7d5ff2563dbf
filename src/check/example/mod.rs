//! Recomputes a worked example. The `example-…` rules each report one kind of its faults.

mod audit;
mod evaluate;
mod known;
mod steps;

pub(super) use audit::{Audit, FaultKind, name};
use known::Known;

use super::Context;
use crate::model::{Example, Sheet};

impl<'a> Audit<'a> {
    /// `None` if the tables cannot price the example's customer.
    pub fn of(sheet: &'a Sheet, example: &'a Example) -> Option<Audit<'a>> {
        Some(steps::audit(example, Known::of(sheet, example)?))
    }
}

/// Reports the faults of one kind in every example.
pub(super) fn report(
    sheet: &Sheet,
    context: &mut Context,
    kind: FaultKind,
    severity: crate::model::Severity,
) {
    let audits = sheet.examples.iter().filter_map(|example| Audit::of(sheet, example));
    for fault in audits.flat_map(|audit| audit.faults).filter(|fault| fault.kind == kind) {
        let report = match kind {
            FaultKind::Rounding => {
                context.report(severity, fault.message).found(fault.figure).at(fault.figure.place.as_ref())
            }
            _ => context.blame(fault.figure, severity, fault.message),
        };
        report.expected(fault.expected);
    }
}

/// A sheet with an SLP table and one example, given as the inside of a YAML mapping.
#[cfg(test)]
pub(super) fn with_example(model: &str, rows: &str, example: &str) -> Sheet {
    use super::testing::{checked, table};
    checked(&format!("slp: {}\nexamples: [{{ {example} }}]", table(model, rows)))
}
