//! Makes the model's fees of the prices for meters, devices and services.

use rust_decimal::Decimal;

use super::price::Price;
use crate::document::Text;
use crate::extract::facts::Source;
use crate::extract::meaning::Purpose;
use crate::extract::outline::Outline;
use crate::model::{Amount, Class, Fee, FeeFamily, FeeKind, Figure, Reading, Unit};
use crate::token::{Concept, Concepts, Kind};

/// A fee that may yet be settled by the sheet's other fees.
pub(super) struct Listed {
    pub fee: Fee,
    pub price: Price,
    /// Its labels leave open which fee for a meter it is.
    pub is_open: bool,
    /// The class that a heading last named. It may have ended unannounced.
    pub section_class: Option<Class>,
    pub area: Option<String>,
}

/// One fee for each kind that the price is for.
pub(super) fn list(text: &Text, outline: &Outline, price: Price, vat_percent: Decimal) -> Vec<Listed> {
    let context = outline.contexts[text.line_of(price.token())];
    let kinds = match price.meaning.purpose {
        Purpose::Fee(kind) | Purpose::Meter(kind) => vec![kind],
        _ => vec![FeeKind::Disconnection, FeeKind::Reconnection],
    };
    let listed = |fee: Fee| Listed {
        is_open: matches!(price.meaning.purpose, Purpose::Meter(_)) && fee.kind.family() == FeeFamily::Meter,
        fee,
        section_class: context.class.filter(|_| price.meaning.class.is_none()),
        area: price.meaning.area.clone().or(context.area.map(|area| outline.areas[area].clone())),
        price: price.clone(),
    };
    kinds.into_iter().map(|kind| listed(fee(text, &price, kind, vat_percent))).collect()
}

fn fee(text: &Text, price: &Price, kind: FeeKind, vat_percent: Decimal) -> Fee {
    let meaning = &price.meaning;
    let is_extra =
        meaning.is_surcharge && meaning.is_per_occasion && meaning.readings.last() < Some(&Reading::Daily);
    let kind = match kind {
        FeeKind::Billing if is_extra => FeeKind::OtherService,
        _ if is_extra && kind.family() == FeeFamily::Meter && meaning.sizes.is_none() => {
            FeeKind::ExtraReading
        }
        _ => kind,
    };
    let mut fee = Fee::new(kind, text.figure(price.token()), unit(text, price, kind));
    fee.gross = price.gross.map(|gross| text.figure(gross));
    let is_taxed = !meaning.is_vat_free && price.fact.terms.is_none();
    if meaning.is_gross == Some(true) && fee.gross.is_none() && is_taxed {
        let net = (fee.price.value * Decimal::ONE_HUNDRED / (Decimal::ONE_HUNDRED + vat_percent))
            .round_dp(fee.price.value.scale().max(2));
        (fee.gross, fee.net_derived) = (Some(std::mem::replace(&mut fee.price, Figure::from(net))), true);
    }
    let amount = |(net, gross, unit): &(usize, Option<usize>, Unit)| Amount {
        price: text.figure(*net),
        gross: gross.map(|gross| text.figure(gross)),
        unit: *unit,
    };
    let is_for_meter = kind.family() == FeeFamily::Meter;
    let is_told = meaning.sizes.is_some()
        || !meaning.readings.is_empty()
        || meaning.class.is_some()
        || price.fact.column.is_none();
    Fee {
        label: Some(price.name(text)).filter(|name| !(name.is_empty() || is_for_meter && is_told)),
        class: meaning.class.flatten(),
        sizes: meaning.sizes.clone(),
        includes: meaning
            .includes
            .iter()
            .copied()
            .filter(|device| *device != kind && kind.family() != FeeFamily::Service)
            .collect(),
        surcharge: meaning.is_surcharge && is_for_meter,
        equivalents: price.equivalents.iter().map(amount).collect(),
        vat_free: meaning.is_vat_free && fee.gross.as_ref().is_none_or(|gross| *gross == fee.price)
            || fee.gross.as_ref() == Some(&fee.price) && !is_for_meter && !fee.price.value.is_zero(),
        article: article(text, price),
        ..fee
    }
}

fn unit(text: &Text, price: &Price, kind: FeeKind) -> Unit {
    let meaning = &price.meaning;
    let own = text.tokens[price.token()].unit().filter(|unit| *unit != Unit::Eur);
    let stated = meaning.unit.filter(|unit| *unit != Unit::Eur || meaning.is_per_occasion);
    let is_plain = || {
        let mut near =
            price.fact.labels.iter().filter(|label| matches!(label.source, Source::Cell | Source::Row));
        text.tokens[price.token()].unit() == Some(Unit::Eur)
            && price.fact.labels_from(Source::Subheading).next().is_some()
            && near.all(|label| label.sense.unit.or(label.sense.period).is_none())
    };
    match kind {
        // These are charged each time, whatever heads the column that they share with annual fees.
        FeeKind::Disconnection | FeeKind::Reconnection | FeeKind::LatePayment | FeeKind::ExtraReading => {
            own.or(stated.filter(|unit| *unit == Unit::EurPerHour)).unwrap_or(Unit::Eur)
        }
        FeeKind::OtherService if meaning.concepts.has(Concept::Failed) => Unit::Eur,
        // So is a known service in plain euros, under a header that was meant for the rows before it.
        FeeKind::OtherService if meaning.concepts.has(Concept::Service) && is_plain() => Unit::Eur,
        FeeKind::OtherService => stated.unwrap_or(Unit::Eur),
        _ if kind.family() == FeeFamily::Device
            && meaning.readings == [Reading::Monthly]
            && price.fact.column.is_none() =>
        {
            stated.unwrap_or(Unit::EurPerMonth)
        }
        _ => stated.unwrap_or(Unit::EurPerYear),
    }
}

/// `2-01-7-001`, under a header for it or in that shape.
fn article(text: &Text, price: &Price) -> Option<String> {
    price.fact.labels_from(Source::Row).find_map(|label| {
        let header: Concepts = label.header.iter().map(|at| text.tokens[*at].concepts).collect();
        let is_part = |at: &usize| {
            text.tokens[*at].is_sign("-") || matches!(text.tokens[*at].kind, Kind::Number(..) | Kind::Code)
        };
        let spelt = text.spell(label.tokens.iter().copied());
        let is_shaped = spelt.matches('-').count() >= 3 && !spelt.contains(' ');
        (label.tokens.iter().all(is_part)
            && (header.has(Concept::ArticleNumber) || is_shaped)
            && !spelt.is_empty())
        .then_some(spelt)
    })
}

/// The fee once for each meter type, pressure level and reading interval that it is for.
pub(super) fn spell_out(listed: Listed) -> Vec<Listed> {
    fn or_none<T: Copy>(list: &[T]) -> Vec<Option<T>> {
        if list.is_empty() { vec![None] } else { list.iter().copied().map(Some).collect() }
    }
    let meaning = &listed.price.meaning;
    let family = listed.fee.kind.family();
    let mut all = Vec::new();
    for meter_type in or_none(&meaning.meter_types) {
        for pressure in or_none(&meaning.pressures) {
            for reading in or_none(if family == FeeFamily::Meter { &meaning.readings } else { &[] }) {
                let fee = Fee { meter_type, pressure, reading, ..listed.fee.clone() };
                all.push(Listed { fee, price: listed.price.clone(), area: listed.area.clone(), ..listed });
            }
        }
    }
    all
}
