//! Tells a gas network sheet from its look-alikes, and from an electricity sheet in the same file.

use crate::document::Text;
use crate::model::{Doubt, DoubtKind, Sheet, Slot};
use crate::token::{Concept, Kind};
use crate::{Error, Result};

fn refusal(seems: &str) -> Error {
    Error::NotASheet(format!("this seems to be {seems}, not a gas network price sheet"))
}

/// `Some(true)` for a heading that opens an electricity sheet, `Some(false)` for a gas sheet.
fn opens_part(text: &Text, line: usize) -> Option<bool> {
    let line = &text.lines[line];
    let is_company = line.concepts.has(Concept::LegalForm) && !line.concepts.has(Concept::Title);
    let is_title = line.concepts.has_any(&[Concept::Title, Concept::Charge]) || line.words <= 3;
    let (electricity, gas) = (line.concepts.has(Concept::Electricity), line.concepts.has(Concept::Gas));
    (line.may_be_heading() && is_title && !is_company && electricity != gas).then_some(electricity)
}

/// The text without the parts that are about electricity.
pub(super) fn gas_part<'a>(text: Text<'a>, furniture: &Text, doubts: &mut Vec<Doubt>) -> Result<Text<'a>> {
    let mut starts: Vec<(usize, bool)> =
        (0..text.lines.len()).filter_map(|line| Some((line, opens_part(&text, line)?))).collect();
    starts.dedup_by_key(|(_, electricity)| *electricity);
    let ends = starts.iter().skip(1).map(|(line, _)| *line).chain([text.lines.len()]);
    let parts = starts
        .iter()
        .zip(ends)
        .filter(|((_, electricity), _)| *electricity)
        .map(|((start, _), end)| text.span(*start..end));
    let is_electric = |tokens: &std::ops::Range<usize>| {
        let count = |test: &dyn Fn(usize) -> bool| tokens.clone().filter(|token| test(*token)).count();
        let gas = count(&|token| {
            matches!(text.tokens[token].kind, Kind::Meter(_)) || text.tokens[token].has(Concept::GasNetwork)
        });
        count(&|token| text.tokens[token].has(Concept::Voltage)) > gas
    };
    let foreign: Vec<_> = parts.filter(is_electric).collect();
    let Some(first) = foreign.first() else { return Ok(text) };
    if !starts.iter().any(|(_, electricity)| !electricity) && !has_gas_marks(&text, 0..first.start) {
        return Err(refusal(look_alike(&text, furniture).unwrap_or(ELECTRICITY)));
    }
    let mut doubt = text.doubt(DoubtKind::Foreign, first.start);
    doubt.text = format!("electricity prices ({})", doubt.text);
    doubts.push(doubt);
    let mut is_kept = vec![true; text.tokens.len()];
    foreign.into_iter().for_each(|part| is_kept[part].fill(false));
    let tokens = text.tokens.into_iter().zip(is_kept).filter_map(|(token, is_kept)| is_kept.then_some(token));
    Ok(crate::layout::text(text.transcript, text.vocabulary, tokens.collect()))
}

fn has_gas_marks(text: &Text, tokens: std::ops::Range<usize>) -> bool {
    text.tokens[tokens]
        .iter()
        .any(|token| matches!(token.kind, Kind::Meter(_)) || token.has(Concept::GasNetwork))
}

const ELECTRICITY: &str = "an electricity price sheet";

/// What the words suggest, if not a gas distribution network.
fn look_alike(text: &Text, furniture: &Text) -> Option<&'static str> {
    let count = |concept: Concept| text.mentions(concept).count() + furniture.mentions(concept).count();
    let meters = text.tokens.iter().filter(|token| matches!(token.kind, Kind::Meter(_))).count();
    let gas = count(Concept::Gas) + count(Concept::GasNetwork) + meters;
    let is_electric = count(Concept::Electricity) + count(Concept::Voltage) > gas.max(1);
    let classes = count(Concept::Slp) + count(Concept::Rlm);
    let is_retail = count(Concept::Retail) > classes;
    match () {
        () if is_electric && is_retail => Some("a retail electricity tariff"),
        () if is_electric => Some(ELECTRICITY),
        () if count(Concept::Transmission) > classes.max(1) => {
            Some("a transmission operator's entry and exit tariff")
        }
        () if is_retail => Some("a retail gas tariff"),
        () => None,
    }
}

/// Words alone refuse no sheet whose tables are those of a gas network.
pub(super) fn refuse_look_alike(text: &Text, furniture: &Text, sheet: &Sheet) -> Result<()> {
    let seems = look_alike(text, furniture);
    if sheet.tables().next().is_none() {
        let seems = seems.or(sheet
            .unread
            .iter()
            .any(|doubt| doubt.kind == DoubtKind::Foreign)
            .then_some(ELECTRICITY));
        let lost = sheet.unread.iter().find(|doubt| doubt.kind == DoubtKind::Page);
        let cause = lost.map_or(String::new(), |doubt| format!(" ({})", doubt.text));
        return Err(seems.map_or_else(
            || Error::NotASheet(format!("no gas network tariff found in the document{cause}")),
            refusal,
        ));
    }
    // Gas itself costs more than this; carrying it to a heating customer costs less.
    let retail_level = rust_decimal::Decimal::new(48, 3);
    let is_dear = sheet.tables().filter(|(_, slot, _)| *slot != Slot::RlmCapacity).all(|(_, _, table)| {
        table.tiers.iter().all(|tier| tier.price.value * table.units.price.factor() > retail_level)
            && table.sigmoid.is_none()
    });
    let is_tiered = sheet.tables().any(|(_, _, table)| table.tiers.len() > 1 || table.sigmoid.is_some());
    let has_capacity = sheet.tables().any(|(_, slot, _)| slot == Slot::RlmCapacity);
    let opening = text.concepts(text.span(0..6.min(text.lines.len())));
    let is_titled_network = opening.has(Concept::Title)
        && opening.has(Concept::Total)
        && !opening.has_any(&[Concept::Retail, Concept::Electricity]);
    match seems {
        Some(seems) if !is_tiered || !has_capacity && (is_dear || opening.has(Concept::Retail)) => {
            Err(refusal(seems))
        }
        Some(ELECTRICITY) if !is_titled_network && !has_gas_marks(text, 0..text.tokens.len()) => {
            Err(refusal(ELECTRICITY))
        }
        None if is_dear
            && !has_capacity
            && !is_titled_network
            && text.mentions(Concept::Slp).next().is_none() =>
        {
            Err(refusal("a retail gas tariff"))
        }
        _ => Ok(()),
    }
}
