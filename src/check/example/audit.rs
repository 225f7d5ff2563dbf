//! What recomputing an example has found.

use rust_decimal::Decimal;

use super::known::Known;
use crate::model::{Example, Figure, Verdict};

/// A printed figure of an example that is not what it should be.
pub(in crate::check) struct Fault<'a> {
    pub kind: FaultKind,
    pub figure: &'a Figure,
    pub expected: Decimal,
    pub message: String,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::check) enum FaultKind {
    Operand,
    Step,
    Total,
    Gross,
    /// Off by no more than the digits that the table does not print.
    Rounding,
}

pub(in crate::check) struct Audit<'a> {
    pub known: Known<'a>,
    pub faults: Vec<Fault<'a>>,
    /// Some result is the charge of a table, or of both.
    pub reaches_charge: bool,
    /// The printed figures that agree.
    pub agreeing: Vec<&'a Figure>,
}

impl<'a> Audit<'a> {
    pub fn verdict(&self) -> Verdict {
        match self.faults.iter().any(|fault| fault.kind != FaultKind::Rounding) {
            true => Verdict::Mismatch,
            false if self.reaches_charge => Verdict::Confirmed,
            false => Verdict::Unchecked,
        }
    }
}

/// The customer, as messages name an example.
pub(in crate::check) fn name(example: &Example) -> String {
    let quantities = [(&example.kwh, "kWh"), (&example.kw, "kW")];
    let stated: Vec<String> = quantities
        .iter()
        .filter_map(|(figure, unit)| Some(format!("{} {unit}", crate::model::german(figure.as_ref()?.value))))
        .collect();
    if stated.is_empty() { "the example".into() } else { format!("the example for {}", stated.join(" and ")) }
}
