//! The concession levy's rates.

use std::collections::{BTreeSet, HashMap};

use rust_decimal::Decimal;

use super::price::Price;
use crate::document::Text;
use crate::extract::facts::{Label, Source};
use crate::extract::ledger::{Account, Ledger};
use crate::extract::outline::Outline;
use crate::law;
use crate::model::{Figure, Levy, LevyClass, Unit};
use crate::token::{Concept, Concepts, Kind, WordClass};

pub(super) fn rates(text: &Text, outline: &Outline, prices: &[Price], ledger: &mut Ledger) -> Vec<Levy> {
    let mut found: Vec<(usize, Levy)> =
        prices.iter().filter_map(|price| Some((price.token(), rate(text, outline, price)?))).collect();
    // One name for all rates is the operator's own town, or a word that was not understood.
    let names: BTreeSet<Option<String>> = found
        .iter()
        .filter(|(_, rate)| rate.class != LevyClass::Special)
        .map(|(_, rate)| rate.municipality.clone())
        .collect();
    let areas: BTreeSet<Option<String>> =
        found.iter().map(|(_, rate)| rate.variant.clone()).filter(Option::is_some).collect();
    let mut rates: Vec<Levy> = Vec::new();
    let mut seen: HashMap<String, (usize, Decimal)> = HashMap::new();
    for (token, mut rate) in found.drain(..) {
        rate.municipality.take_if(|name| {
            names.len() <= 1
                && (names.is_empty() || names.contains(&Some(name.clone())) || names.contains(&None))
        });
        rate.variant.take_if(|_| areas.len() < 2);
        let conditions = format!(
            "{:?}",
            (
                rate.class,
                &rate.municipality,
                &rate.postcodes,
                &rate.variant,
                [&rate.inhabitants_above, &rate.inhabitants_up_to, &rate.kwh_above, &rate.kwh_up_to]
                    .map(|limit| limit.as_ref().map(|limit| limit.value))
            )
        );
        match seen.get(&conditions) {
            Some((first, price)) if *price == rate.price.value => {
                [Some(token), rate.gross.and_then(|gross| gross.token)]
                    .into_iter()
                    .flatten()
                    .for_each(|token| ledger.enter(token, Account::Restates(*first)));
                continue;
            }
            Some(_) => ledger.doubt(token),
            None => _ = seen.insert(conditions, (token, rate.price.value)),
        }
        rates.push(rate);
    }
    rates
}

fn rate(text: &Text, outline: &Outline, price: &Price) -> Option<Levy> {
    let meaning = &price.meaning;
    let in_cents = |token: usize| {
        let figure = text.figure(token);
        match meaning.unit.filter(|unit| unit.is_energy_price() && *unit != Unit::CtPerKwh) {
            Some(unit) => {
                Figure { value: (figure.value * unit.factor() * Decimal::ONE_HUNDRED).normalize(), ..figure }
            }
            None => figure,
        }
    };
    let figure = in_cents(price.token());
    let kwh = meaning.kwh.clone().unwrap_or_default();
    let is_exemption = figure.value.is_zero() && kwh.above.is_some();
    let class = meaning
        .levy_class
        .or(is_exemption.then_some(LevyClass::Special))
        .or_else(|| class_by_law(figure.value))?;
    if meaning.is_gross == Some(true) || price.fact.terms.is_some() {
        return None;
    }
    let inhabitants = meaning.inhabitants.clone().unwrap_or_default();
    // A remark on the exemption above 5 GWh does not limit the rate to that.
    let is_remark = class == LevyClass::Special
        && !is_exemption
        && kwh.above.as_ref().is_some_and(|limit| limit.value >= law::LEVY_FREE_ABOVE_KWH.into());
    let context = outline.contexts[text.line_of(price.token())];
    let codes = |digits: &[usize], header: Concept| -> Vec<String> {
        let labels = price
            .fact
            .labels
            .iter()
            .filter(|label| matches!(label.source, Source::Row | Source::Column | Source::Subheading));
        labels.flat_map(|label| codes(text, label, digits, header)).collect()
    };
    Some(Levy {
        municipality: price.fact.labels.iter().find_map(|label| places(text, label)),
        postcodes: codes(&[5], Concept::Postcode),
        municipality_keys: codes(&[7, 8, 12], Concept::MunicipalityKey),
        variant: meaning.area.clone().or(context.area.map(|area| outline.areas[area].clone())),
        inhabitants_up_to: inhabitants.up_to,
        inhabitants_above: inhabitants.above,
        kwh_up_to: kwh.up_to,
        kwh_above: kwh.above.filter(|_| !is_remark),
        gross: price.gross.map(in_cents),
        ..Levy::new(class, figure)
    })
}

/// No two classes share a statutory ceiling.
fn class_by_law(rate: Decimal) -> Option<LevyClass> {
    let sizes = [1, 50_000, 200_000, 1_000_000].map(|inhabitants| Some(Decimal::from(inhabitants)));
    [LevyClass::Cooking, LevyClass::Tariff, LevyClass::Special]
        .into_iter()
        .find(|class| sizes.iter().any(|size| law::levy_ceiling(*class, *size) == rate))
}

/// Plain runs of so many digits, unless they count inhabitants.
fn codes(text: &Text, label: &Label, digits: &[usize], header: Concept) -> Vec<String> {
    let heads: Concepts = label.header.iter().map(|at| text.tokens[*at].concepts).collect();
    let is_code =
        |printed: &&str| digits.contains(&printed.len()) && printed.bytes().all(|byte| byte.is_ascii_digit());
    let whole: String = label.tokens.iter().map(|at| text.printed(*at)).collect();
    // `08 3 15 015`
    if heads.has(header) && is_code(&whole.as_str()) {
        return vec![whole];
    }
    let may_count = label.sense.inhabitants.is_some() && !heads.has(header);
    let is_bare = |at: &&usize| text.tokens[**at].unit().is_none();
    label
        .tokens
        .iter()
        .filter(is_bare)
        .map(|at| text.printed(*at))
        .filter(|printed| is_code(printed) && !may_count)
        .map(str::to_owned)
        .collect()
}

/// The municipalities that a label names.
fn places(text: &Text, label: &Label) -> Option<String> {
    let token = |at: usize| &text.tokens[label.tokens[at]];
    let is_name = |at: usize| {
        label.sense.unknown.contains(&label.tokens[at]) && token(at).is_capitalised()
            || token(at).is_capitalised()
                && token(at).concepts.has_any(&[Concept::Utility])
                && !token(at).has(Concept::Subnetwork)
                && at == 0
                && label.tokens.len() == 1
    };
    let is_cell = matches!(label.source, Source::Row | Source::Column | Source::Subheading)
        && label.sense.levy_class.is_none()
        && label.sense.subject.is_none();
    let is_introduced = |at: usize| {
        at > 0
            && (token(at - 1).has(Concept::Municipality)
                || token(at - 1).is(WordClass::PlaceLead)
                || token(at - 1).is_sign(":") && at > 1 && token(at - 2).has(Concept::Municipality))
    };
    let is_far = matches!(label.source, Source::Footnote | Source::Context | Source::TariffHeading);
    let first =
        (0..label.tokens.len()).find(|at| !is_far && is_name(*at) && (is_cell || is_introduced(*at)))?;
    let is_part = |at: &usize| {
        let token = token(*at);
        is_name(*at)
            || token.is_sign(",/.()")
            || token.is_any(&[WordClass::Conjunction, WordClass::PlaceJoint, WordClass::PlaceArticle])
            || token.has(Concept::Municipality)
            || is_cell
                && (token.is_word() && token.concepts.is_empty()
                    || token.kind == Kind::Code
                    || token.range.len() == 5 && token.value().is_some())
    };
    let last = (first..label.tokens.len()).take_while(is_part).filter(|at| is_name(*at)).last()?;
    let start = first - usize::from(is_cell && first > 0 && token(first - 1).has(Concept::Municipality));
    let name = text.spell(
        label.tokens[start..=last]
            .iter()
            .copied()
            .filter(|at| text.tokens[*at].value().is_none() && text.tokens[*at].kind != Kind::Code),
    );
    let closing = if name.matches('(').count() > name.matches(')').count() { ")" } else { "" };
    Some(name + closing)
}
