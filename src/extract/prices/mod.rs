//! Facts to the model's fees, levy rates and special charges.

mod component;
mod fees;
mod levy;
mod price;
mod remarks;
mod restated;
mod rivals;
mod settle;
mod special;

pub(super) use component::Component;
use fees::Listed;
use price::Price;

use super::facts::Fact;
use super::ledger::Ledger;
use super::meaning::{Meaning, Purpose};
use super::outline::Outline;
use crate::document::{Document, Text};
use crate::limits;
use crate::model::{Doubt, DoubtKind, FeeFamily, Sheet, UnpricedFee};
use crate::pricing::Period;
use crate::token::{Concept, Kind};

/// Adds them to the sheet, and returns the parts of the network charge among them.
pub(super) fn read(
    document: &Document,
    outline: &Outline,
    facts: &[(Fact, Meaning)],
    ledger: &mut Ledger,
    sheet: &mut Sheet,
) -> Vec<Component> {
    let text = &document.text;
    let year = sheet.valid_from.map(|day| day.ymd().0);
    let (mut fees, mut rates, mut charges, mut components) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for block in facts.chunk_by(|a, b| a.0.block == b.0.block) {
        let price = |(fact, meaning): &(Fact, Meaning)| Price {
            fact: fact.clone(),
            meaning: meaning.clone(),
            gross: None,
            equivalents: Vec::new(),
        };
        let prices = restated::fold(text, block.iter().map(price).collect(), year, ledger, &mut sheet.unread);
        let is_alone = |purpose: Purpose| {
            prices.iter().filter(|other| other.meaning.purpose == purpose).nth(1).is_none()
        };
        let alone = [Purpose::Base, Purpose::Energy, Purpose::Capacity]
            .map(|purpose| is_alone(purpose).then_some(purpose));
        for price in prices {
            let tokens = [price.token()].into_iter().chain(price.gross);
            let is_factor = price.meaning.unit.is_none()
                && price.fact.labels.iter().any(|label| label.sense.concepts.has(Concept::Factor));
            if is_for_part_of_validity(text, &price, sheet) {
                let doubt = text.doubt(DoubtKind::Remark, price.token());
                sheet.unread.push(doubt);
            }
            match price.meaning.purpose {
                _ if is_factor => ledger.ignore(tokens, "factor"),
                Purpose::Fee(_) | Purpose::Meter(_) | Purpose::DisconnectionAndReconnection => {
                    fees.extend(fees::list(text, outline, price, sheet.vat_rate()))
                }
                _ if price.fact.terms.is_some() => {}
                Purpose::Levy => rates.push(price),
                Purpose::SpecialCharge => charges.push(price),
                purpose @ (Purpose::Base | Purpose::Energy | Purpose::Capacity) => {
                    components.push(component::of(text, &price, alone.contains(&Some(purpose))))
                }
                Purpose::OtherCharge => {
                    ledger.ignore(tokens, "no-network-charge");
                    sheet.unread.push(text.doubt(DoubtKind::Aside, price.token()));
                }
                Purpose::Past => ledger.ignore(tokens, "price-of-another-year"),
                Purpose::Unknown => ledger.doubt(price.token()),
            }
        }
    }
    sheet.concession_levy = levy::rates(text, outline, &rates, ledger);
    sheet.special_charges = special::charges(text, outline, &charges, ledger, &mut sheet.unread);
    store(document, fees, ledger, sheet);
    components
}

/// `ab dem 01.07. 75,00 €`. The model has no dates for a single price.
fn is_for_part_of_validity(text: &Text, price: &Price, sheet: &Sheet) -> bool {
    let Some(validity) = Period::of_validity(sheet) else { return false };
    let (first, last) = (validity.from(), validity.to());
    let is_bound = |at: usize| {
        text.concepts(at.saturating_sub(2)..at).has_any(&[Concept::From, Concept::UpTo, Concept::ValidTo])
    };
    let is_inside = |at: usize| match text.tokens[at].kind {
        Kind::Date(day) => day.in_year(Some(first.ymd().0)).is_some_and(|date| first < date && date < last),
        _ => false,
    };
    !matches!(price.meaning.purpose, Purpose::Past | Purpose::OtherCharge | Purpose::Unknown)
        && price.fact.own_labels().any(|label| label.tokens.iter().any(|at| is_inside(*at) && is_bound(*at)))
}

fn store(document: &Document, mut fees: Vec<Listed>, ledger: &mut Ledger, sheet: &mut Sheet) {
    if let Some(first_lost) = fees.get(limits::FEES.most) {
        let message = format!("{}, so the rest is left out", limits::FEES.error());
        sheet.unread.push(Doubt::new(DoubtKind::Table, message, first_lost.fee.price.place.clone()));
        ledger.ignore(fees.drain(limits::FEES.most..).map(|lost| lost.price.token()), "past-a-limit");
    }
    settle::strays(&document.text, &mut fees);
    settle::sections(&mut fees);
    for at in settle::kinds(&mut fees).into_iter().rev() {
        ledger.doubt(fees.remove(at).price.token());
    }
    for Listed { fee, price, .. } in fees.extract_if(.., |listed| listed.price.fact.terms.is_some()) {
        let terms = price.fact.terms.unwrap_or_default();
        let unpriced =
            UnpricedFee { kind: fee.kind, label: fee.label, class: fee.class, sizes: fee.sizes, terms };
        if sheet.unpriced.last() != Some(&unpriced) {
            sheet.unpriced.push(unpriced);
        }
    }
    settle::intervals(&mut fees);
    settle::extra_readings(&document.text, &mut fees);
    let mut fees: Vec<Listed> = fees.into_iter().flat_map(fees::spell_out).collect();
    settle::hourly_data(&mut fees);
    remarks::apply(document, &mut fees);
    let mut sized: Vec<_> = fees.iter().map(|listed| listed.fee.clone()).collect();
    settle::open_sizes(&mut sized);
    fees.iter_mut().zip(sized).for_each(|(listed, fee)| listed.fee = fee);
    rivals::join_classes(&mut fees, ledger);
    rivals::tell_apart(&document.text, &mut fees, ledger);
    for Listed { fee, .. } in fees {
        match fee.kind.family() {
            FeeFamily::Meter => sheet.meters.push(fee),
            FeeFamily::Device => sheet.devices.push(fee),
            FeeFamily::Service => sheet.services.push(fee),
        }
    }
}
