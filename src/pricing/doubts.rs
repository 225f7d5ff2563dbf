//! Warns of what the checks and the reader left in doubt, as far as it can touch a quote.

use super::bill::Bill;
use super::customer::Customer;
use crate::model::STALE_RULE;
use crate::model::{DoubtKind, Figure, Finding, Status, german};
use crate::token::{Concept, Concepts};

pub(super) fn warn(bill: &mut Bill) {
    let sheet = bill.sheet;
    let open = &bill.wording.alarms;
    let alarms = || open.iter().map(|index| &sheet.findings[*index]);
    if alarms().next().is_some() {
        let figures = std::mem::take(&mut bill.figures);
        for finding in alarms() {
            if is_about_whole_sheet(finding, bill.customer)
                || figures.iter().any(|figure| names(finding, figure))
            {
                bill.warn(&finding.rule, &finding.message);
            }
        }
        // A finding that cannot tell which of several figures is wrong points at only one of them.
        let is_suspect = |figure: &&&Figure| {
            figure.status == Status::Contradicted
                && !sheet.findings.iter().any(|finding| names(finding, figure))
        };
        for figure in figures.iter().filter(is_suspect) {
            let message = format!(
                "the figure {} is among the suspects of a finding; `check` shows it",
                german(figure.value)
            );
            bill.warn("contradicted-figure", message);
        }
    }
    for (doubt, words) in sheet.unread.iter().zip(&bill.wording.unread) {
        let rule = match doubt.kind {
            DoubtKind::Example | DoubtKind::Foreign | DoubtKind::Omitted | DoubtKind::Aside => continue,
            DoubtKind::Page => "unread-page",
            DoubtKind::Remark => "unread-remark",
            _ if !may_concern(*words, bill.customer) => continue,
            DoubtKind::Table => "unread-table",
            DoubtKind::Line => "unread-line",
            DoubtKind::Figure => "unread-figure",
            DoubtKind::Ambiguous => "unread-ambiguous",
            DoubtKind::Conflict => "merge-conflict",
            DoubtKind::Sum => "fee-sum",
        };
        let of_rule = || alarms().filter(|finding| finding.rule == rule);
        match of_rule().find(|finding| finding.message.contains(&doubt.text)) {
            Some(finding) => bill.warn(rule, &finding.message),
            // A doubt that a signature has accepted raises no alarm any more.
            None if sheet.review.is_some() => {}
            None => bill.warn(rule, format!("a part of the sheet is in doubt: {}", doubt.text)),
        }
    }
    if sheet.upstream_included == Some(false) {
        bill.warn(
            "upstream-excluded",
            "the sheet's prices leave out upstream networks, which customers pay too",
        );
    }
}

fn is_about_whole_sheet(finding: &Finding, customer: &Customer) -> bool {
    match finding.rule.as_str() {
        STALE_RULE | "misprinted-unit" => true,
        "date-conflict" => customer.period.is_some(),
        _ => false,
    }
}

fn names(finding: &Finding, figure: &Figure) -> bool {
    match (&finding.place, &figure.place) {
        (Some(place), Some(own)) if place == own => true,
        _ => {
            figure.status == Status::Contradicted
                && finding.found.as_ref().is_some_and(|found| found.parse() == Ok(figure.value))
        }
    }
}

/// Text may concern any quote, unless its words are all about things that this one leaves out.
fn may_concern(words: Concepts, customer: &Customer) -> bool {
    use Concept::*;
    let is_rlm = customer.kw.is_some();
    if words.has(Slp) != words.has(Rlm) && words.has(Rlm) != is_rlm {
        return false;
    }
    let has_meter = customer.meter.is_some();
    let topics: [(&[Concept], bool); 7] = [
        (&[Energy, Base, Tier, Zones, Steps, Sigmoid, Upstream], true),
        (&[Capacity], is_rlm),
        (&[MeterOperation, Metering, MeterOperationAndMetering, Billing, Meter], has_meter),
        (&[VolumeConverter, DataLogger, Modem, Device], !customer.devices.is_empty()),
        (&[Levy, Cooking, TariffSupply, SpecialContract, Inhabitants], customer.levy.is_some()),
        (&[Discount], customer.municipal_discount),
        (&[Disconnection, Reconnection, ExtraReading, LatePayment, SpecialCharge], false),
    ];
    let mut mentioned = topics.iter().filter(|(topic, _)| words.has_any(topic)).peekable();
    mentioned.peek().is_none() || mentioned.any(|(_, is_quoted)| *is_quoted)
}
