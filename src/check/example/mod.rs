//! Recomputes a worked example. The `example-…` rules each report one kind of its faults.

mod evaluate;
mod known;
mod steps;

use rust_decimal::Decimal;

use known::Known;

use super::Context;
use crate::model::{Example, Figure, Sheet, Verdict};

/// A printed figure of an example that is not what it should be.
pub(super) struct Fault<'a> {
    pub kind: FaultKind,
    pub figure: &'a Figure,
    pub expected: Decimal,
    pub message: String,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum FaultKind {
    Operand,
    Step,
    Total,
    Gross,
    /// Off by no more than the digits that the table does not print.
    Rounding,
}

pub(super) struct Audit<'a> {
    pub known: Known<'a>,
    pub faults: Vec<Fault<'a>>,
    /// Some result is the charge of a table, or of both.
    pub reaches_charge: bool,
    /// The printed figures that agree.
    pub agreeing: Vec<&'a Figure>,
}

impl<'a> Audit<'a> {
    /// `None` if the tables cannot price the example's customer.
    pub fn of(sheet: &'a Sheet, example: &'a Example) -> Option<Audit<'a>> {
        Some(steps::audit(example, Known::of(sheet, example)?))
    }

    pub fn verdict(&self) -> Verdict {
        match self.faults.iter().any(|fault| fault.kind != FaultKind::Rounding) {
            true => Verdict::Mismatch,
            false if self.reaches_charge => Verdict::Confirmed,
            false => Verdict::Unchecked,
        }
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

/// The customer, as messages name an example.
pub(super) fn name(example: &Example) -> String {
    let quantities = [(&example.kwh, "kWh"), (&example.kw, "kW")];
    let stated: Vec<String> = quantities
        .iter()
        .filter_map(|(figure, unit)| Some(format!("{} {unit}", crate::model::german(figure.as_ref()?.value))))
        .collect();
    if stated.is_empty() { "the example".into() } else { format!("the example for {}", stated.join(" and ")) }
}

/// A sheet with an SLP table and one example, given as the inside of a YAML mapping.
#[cfg(test)]
pub(super) fn with_example(model: &str, rows: &str, example: &str) -> Sheet {
    use super::testing::{checked, table};
    checked(&format!("slp: {}\nexamples: [{{ {example} }}]", table(model, rows)))
}
