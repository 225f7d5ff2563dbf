//! What a model's printed words are about, and which findings are open. Both are found once for a sheet.

use crate::model::{Fee, FeeKind, Severity, Sheet};
use crate::token::{Concept, Concepts, Vocabulary, concepts_in};

pub(super) struct Wording {
    /// Which of the sheet's `findings` are errors or warnings that no signature accepts.
    pub alarms: Vec<usize>,
    /// For each of the sheet's `unread`.
    pub unread: Vec<Concepts>,
    /// For the label of each of its `unpriced`.
    pub unpriced: Vec<Concepts>,
    /// What each of its `devices` is charged for: operation, metering or billing.
    pub device_charges: Vec<FeeKind>,
}

impl Wording {
    pub fn of(sheet: &Sheet) -> Wording {
        let findings = sheet.findings.iter().zip(sheet.acceptance()).enumerate();
        let alarms =
            findings.filter(|(_, (finding, is_accepted))| finding.severity > Severity::Note && !is_accepted);
        Wording {
            alarms: alarms.map(|(index, _)| index).collect(),
            unread: sheet.unread.iter().map(|doubt| concepts(&doubt.text)).collect(),
            unpriced: sheet.unpriced.iter().map(|row| concepts(row.label.as_deref().unwrap_or(""))).collect(),
            device_charges: sheet.devices.iter().map(device_charge).collect(),
        }
    }
}

fn concepts(text: &str) -> Concepts {
    concepts_in(text, &Vocabulary::default())
}

/// A converter that stands in the columns "Messstellenbetrieb" and "Messung" costs both prices.
fn device_charge(device: &Fee) -> FeeKind {
    let words: Concepts = device.conditions.iter().map(|condition| concepts(condition)).collect();
    if words.has_any(&[Concept::MeterOperation, Concept::MeterOperationAndMetering]) {
        FeeKind::MeterOperation
    } else if words.has(Concept::Metering) {
        FeeKind::Metering
    } else if words.has(Concept::Billing) {
        FeeKind::Billing
    } else {
        FeeKind::MeterOperation
    }
}

/// Whether a variant's name says that its prices are less the municipal discount.
pub(super) fn is_discounted(name: &str) -> bool {
    let words = concepts(name);
    words.has(Concept::Discount) && !words.has(Concept::Excluding)
}
