//! A customer's itemised bill.

use rust_decimal::Decimal;

use super::charge::cents;

/// What a customer pays in a year or in its period, in euros.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Quote {
    /// The net charge for energy and capacity.
    pub network_charge: Decimal,
    /// Meter operation. It includes metering where the sheet has one price for both.
    pub meter_operation: Option<Decimal>,
    /// Metering.
    pub metering: Option<Decimal>,
    /// Billing.
    pub billing: Option<Decimal>,
    /// Extra devices. Zero where the meter's price includes them all.
    pub devices: Option<Decimal>,
    /// The municipal discount, as a negative amount.
    pub discount: Option<Decimal>,
    /// The concession levy.
    pub concession_levy: Option<Decimal>,
    /// The sum of the above.
    pub net: Decimal,
    /// The sheet's VAT rate, or else the statutory one.
    pub vat_percent: Decimal,
    /// The VAT on the net sum, less the fees that carry none.
    pub vat: Decimal,
    /// The sum with VAT.
    pub gross: Decimal,
    /// The items that add up to the net sum.
    pub lines: Vec<Line>,
    /// What was taken for granted where neither the sheet nor the request says.
    pub assumptions: Vec<String>,
    /// Why the amounts may be wrong or incomplete.
    pub warnings: Vec<Warning>,
    /// How many amounts were rounded and added, also where the lines are left out.
    pub(crate) items: u32,
}

impl Quote {
    /// This quote and that for the days after it, as one. The VAT rate is the later one's.
    pub(crate) fn plus(mut self, later: Quote) -> Quote {
        let sum = |one: Decimal, other: Decimal| cents(one.saturating_add(other));
        let either = |one: Option<Decimal>, other: Option<Decimal>| {
            one.or(other).map(|_| sum(one.unwrap_or_default(), other.unwrap_or_default()))
        };
        self.lines.extend(later.lines);
        Quote {
            network_charge: sum(self.network_charge, later.network_charge),
            meter_operation: either(self.meter_operation, later.meter_operation),
            metering: either(self.metering, later.metering),
            billing: either(self.billing, later.billing),
            devices: either(self.devices, later.devices),
            discount: either(self.discount, later.discount),
            concession_levy: either(self.concession_levy, later.concession_levy),
            net: sum(self.net, later.net),
            vat_percent: later.vat_percent,
            vat: sum(self.vat, later.vat),
            gross: sum(self.gross, later.gross),
            lines: self.lines,
            assumptions: union(self.assumptions, later.assumptions),
            warnings: union(self.warnings, later.warnings),
            items: self.items + later.items,
        }
    }
}

fn union<T: PartialEq>(mut all: Vec<T>, more: Vec<T>) -> Vec<T> {
    for entry in more {
        if !all.contains(&entry) {
            all.push(entry);
        }
    }
    all
}

/// One item of a quote.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// What it is for.
    pub label: String,
    /// How the amount comes about.
    pub calculation: String,
    /// Net euros.
    pub amount: Decimal,
}

/// A reason to doubt a quote.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Warning {
    /// The rule of a finding that touches the quote, or a stable name for a doubt about the request.
    pub rule: String,
    /// What is in doubt, in one sentence.
    pub message: String,
}

impl Warning {
    pub(crate) fn new(rule: &str, message: impl Into<String>) -> Warning {
        Warning { rule: rule.to_owned(), message: message.into() }
    }
}
