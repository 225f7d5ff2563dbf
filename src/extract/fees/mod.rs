//! Reads every price that is no part of a tier table or an example. What it cannot name is a doubt.

mod block;
mod caption;
mod columns;
mod conditions;
mod entry;
mod garbled;
mod levy;
mod price;
mod rows;
mod sentence;
mod sequence;
mod sizes;
mod special;
mod tidy;
mod wrapping;

use conditions::What;
use price::Price;

use super::outline::{Outline, Topic};
use crate::document::Text;
use crate::model::{Amount, Class, DoubtKind, Fee, FeeFamily, FeeKind, Reading, Sheet, Unit};
use crate::token::Concept;

/// A part of the network charge that stands outside any tier table.
pub(super) struct Component {
    pub kind: ComponentKind,
    pub amount: Amount,
    pub class: Option<Class>,
    /// It holds for some quantities or customers only.
    pub is_conditional: bool,
    pub token: usize,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum ComponentKind {
    Base,
    Energy,
    Capacity,
}

/// Adds fees, levy rates and special charges to the sheet.
pub(super) fn read(text: &Text, outline: &Outline, claimed: &[bool], sheet: &mut Sheet) -> Vec<Component> {
    let (blocks, sentences) = entry::scan(text, claimed);
    let mut prices: Vec<Price> = sentences
        .into_iter()
        .flat_map(|sentence| sentence::prices(text, outline, claimed, sentence))
        .collect();
    prices.extend(blocks.iter().flat_map(|block| block::prices(text, outline, block, &mut sheet.unread)));
    prices.sort_by_key(|price| price.token);
    let garbled = garbled::find(text, claimed, &prices);
    let mut fees: Vec<tidy::Listed> = Vec::new();
    let mut components = Vec::new();
    let mut rates = Vec::new();
    for price in prices {
        let context = outline.contexts[text.line_of(price.token)];
        match sort(text, &price, context.topic) {
            Sorted::Fee(kind) => {
                let fee = fee(text, &price, kind);
                if fee.unit.is_quantity() {
                    doubt(text, price.token, sheet);
                } else if !tidy::add_equivalent(&mut fees, &fee, &price) {
                    if tidy::is_odd_equivalent(&fees, &fee, &price) {
                        doubt(text, price.token, sheet);
                    }
                    fees.push(tidy::Listed {
                        fee,
                        token: price.token,
                        class: context.class,
                        area: price
                            .conditions
                            .area
                            .clone()
                            .or(context.area.map(|area| outline.areas[area].clone())),
                    });
                }
            }
            Sorted::Component(kind) => components.push(component(text, &price, kind)),
            Sorted::Levy => rates.push(price),
            Sorted::SpecialCharge => special::add(text, outline, &price, &mut sheet.special_charges),
            Sorted::NoPrice => {}
            Sorted::Unknown => doubt(text, price.token, sheet),
        }
    }
    for token in levy::add(text, &rates, &mut sheet.concession_levy) {
        doubt(text, token, sheet);
    }
    for token in garbled {
        doubt(text, token, sheet);
    }
    tidy::store(fees, sheet);
    components
}

/// One doubt for a line, however many prices it has.
fn doubt(text: &Text, token: usize, sheet: &mut Sheet) {
    let doubt = text.doubt(DoubtKind::Line, token);
    if sheet.unread.last() != Some(&doubt) {
        sheet.unread.push(doubt);
    }
}

enum Sorted {
    Fee(FeeKind),
    Component(ComponentKind),
    Levy,
    SpecialCharge,
    NoPrice,
    Unknown,
}

fn sort(text: &Text, price: &Price, topic: Topic) -> Sorted {
    let conditions = &price.conditions;
    let (unit, value) = (price.unit(text), text.value(price.token));
    let is_rate = unit.is_some_and(Unit::is_rate);
    let may_be_levy = unit.map_or(value < 1.into(), Unit::is_energy_price);
    let is_about_levy = topic == Topic::Levy
        || conditions.what == Some(What::Levy)
        || conditions.concepts.has(Concept::SpecialContract)
        || conditions.levy_class.is_some()
            && is_rate
            && value < 1.into()
            && conditions.what.is_none()
            && topic != Topic::Network;
    let by_unit =
        |unit: Unit| if unit.is_capacity_price() { ComponentKind::Capacity } else { ComponentKind::Energy };
    match conditions.what {
        _ if unit.is_none() && conditions.concepts.has(Concept::Factor) => Sorted::NoPrice,
        _ if may_be_levy && is_about_levy => Sorted::Levy,
        _ if !is_rate
            && (topic == Topic::SpecialCharges || conditions.what == Some(What::SpecialCharge))
            && !matches!(conditions.what, Some(What::Fee(_))) =>
        {
            Sorted::SpecialCharge
        }
        Some(What::Fee(kind)) if !is_rate => Sorted::Fee(kind),
        Some(What::Base) if !is_rate && matches!(topic, Topic::Network | Topic::Unknown) => {
            Sorted::Component(ComponentKind::Base)
        }
        Some(What::Energy | What::Capacity | What::Base)
            if is_rate && !matches!(topic, Topic::SpecialCharges | Topic::Services) =>
        {
            Sorted::Component(unit.map_or(ComponentKind::Energy, by_unit))
        }
        None if topic == Topic::Meters
            && !is_rate
            && conditions.sizes.is_some()
            && conditions.reading.is_none()
            && !price.has_neighbours =>
        {
            Sorted::Fee(FeeKind::MeterOperation)
        }
        _ if price.label.is_empty()
            || is_rate
                && (topic != Topic::Services && !price.is_in_sentence
                    || conditions.concepts.has(Concept::Upstream))
            || conditions.has_quantity =>
        {
            Sorted::Unknown
        }
        _ if conditions.sizes.is_some() || conditions.meter_type.is_some() => Sorted::Unknown,
        None if topic == Topic::Meters && !is_rate && conditions.reading.is_some() => {
            Sorted::Fee(FeeKind::Metering)
        }
        // Next to the tariff, an unknown price may be part of it.
        _ if topic == Topic::Network && !price.is_in_sentence
            || unit.is_none() && topic != Topic::Services && topic != Topic::Meters =>
        {
            Sorted::Unknown
        }
        _ if topic == Topic::Meters && conditions.class.is_some() && !price.is_in_sentence => Sorted::Unknown,
        _ => Sorted::Fee(FeeKind::OtherService),
    }
}

pub(super) fn is_meter_fee(kind: FeeKind) -> bool {
    kind.family() == FeeFamily::Meter
}

fn is_device(kind: FeeKind) -> bool {
    kind.family() == FeeFamily::Device
}

fn fee(text: &Text, price: &Price, kind: FeeKind) -> Fee {
    let conditions = &price.conditions;
    let recurs = is_meter_fee(kind) || is_device(kind);
    let is_read = matches!(kind, FeeKind::Metering | FeeKind::MeterOperationAndMetering | FeeKind::Billing);
    let usual = match conditions.reading {
        Some(Reading::Monthly) if recurs && !is_read => Unit::EurPerMonth,
        _ if recurs => Unit::EurPerYear,
        _ => Unit::Eur,
    };
    let unit = match kind {
        // These are charged each time, whatever heads the column that they share with annual fees.
        FeeKind::Disconnection | FeeKind::Reconnection | FeeKind::LatePayment => {
            text.tokens[price.token].unit().or(conditions.unit.filter(|unit| *unit == Unit::EurPerHour))
        }
        _ => price.unit(text).filter(|unit| *unit != Unit::Eur).or(conditions.period),
    };
    let unit = unit.unwrap_or(usual);
    let is_extra_reading =
        is_read && conditions.surcharge && unit == Unit::Eur && conditions.reading != Some(Reading::Hourly);
    let kind = if is_extra_reading { FeeKind::ExtraReading } else { kind };
    let has_own_label = !is_meter_fee(kind)
        || conditions.sizes.is_none()
            && conditions.reading.is_none()
            && conditions.class.is_none()
            && !price.is_in_sentence;
    Fee {
        label: Some(price.label.clone()).filter(|label| has_own_label && !label.is_empty()),
        class: conditions.class,
        meter_type: conditions.meter_type,
        sizes: conditions.sizes.clone(),
        reading: conditions.reading.filter(|_| is_meter_fee(kind) && usual != Unit::EurPerMonth),
        surcharge: conditions.surcharge && is_meter_fee(kind),
        gross: price.gross.map(|gross| text.figure(gross)),
        equivalents: price.equivalents(text),
        ..Fee::new(kind, text.figure(price.token), unit)
    }
}

fn component(text: &Text, price: &Price, kind: ComponentKind) -> Component {
    let conditions = &price.conditions;
    let usual =
        if conditions.reading == Some(Reading::Monthly) { Unit::EurPerMonth } else { Unit::EurPerYear };
    let unit = price.unit(text).filter(|unit| *unit != Unit::Eur).or(conditions.period).unwrap_or(usual);
    let amount =
        Amount { price: text.figure(price.token), gross: price.gross.map(|gross| text.figure(gross)), unit };
    let is_conditional = conditions.has_quantity
        || conditions.surcharge && kind != ComponentKind::Base
        || conditions.concepts.has_any(&[Concept::Tier, Concept::Alternative, Concept::Thereof]);
    Component { kind, amount, class: conditions.class, is_conditional, token: price.token }
}
