//! Tells a gas network sheet from its look-alikes, and from an electricity sheet in the same file.

use crate::document::Text;
use crate::model::{Doubt, DoubtKind, LevyClass, Sheet, Slot};
use crate::token::{Concept, Kind, Token, WordClass};
use crate::{Error, Result, layout};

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

/// The text without the parts that are about electricity or are a contract's clauses, and those parts.
pub(super) fn gas_part<'a>(
    text: Text<'a>,
    furniture: &Text,
    doubts: &mut Vec<Doubt>,
) -> Result<(Text<'a>, Text<'a>)> {
    let (transcript, vocabulary) = (text.transcript, text.vocabulary);
    let of_tokens = |tokens: Vec<Token>| layout::text(transcript, vocabulary, tokens);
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
    let mut foreign: Vec<_> = parts.filter(is_electric).collect();
    if let Some(first) = foreign.first() {
        if !starts.iter().any(|(_, electricity)| !electricity) && !has_gas_marks(&text, 0..first.start) {
            return Err(refusal(look_alike(&text, furniture).unwrap_or(ELECTRICITY)));
        }
        let doubt = text.doubt(DoubtKind::Foreign, first.start);
        doubts.push(Doubt { text: format!("electricity prices ({})", doubt.text), ..doubt });
    }
    let contract = contract_parts(&text);
    if let Some(first) = contract.first() {
        let doubt = text.doubt(DoubtKind::Foreign, first.start);
        doubts.push(Doubt { text: format!("the contract around the price sheet ({})", doubt.text), ..doubt });
    }
    foreign.extend(contract);
    if foreign.is_empty() {
        return Ok((text, of_tokens(Vec::new())));
    }
    let mut is_kept = vec![true; text.tokens.len()];
    foreign.into_iter().for_each(|part| is_kept[part].fill(false));
    let mut is_kept = is_kept.into_iter();
    let (kept, left) = text.tokens.into_iter().partition(|_| is_kept.next().unwrap_or(true));
    Ok((of_tokens(kept), of_tokens(left)))
}

/// Of a contract that has the price sheet as an annex: its clauses, and the other annexes without tables of prices.
fn contract_parts(text: &Text) -> Vec<std::ops::Range<usize>> {
    let lines = &text.lines;
    let is_annex = |line: &usize| {
        lines[*line].may_be_heading() && text.tokens[lines[*line].tokens.start].is(WordClass::Annex)
    };
    let starts: Vec<usize> =
        [0].into_iter().chain((1..lines.len()).filter(is_annex)).chain([lines.len()]).collect();
    let has_table = |part: &[usize]| {
        lines[part[0]..part[1]]
            .iter()
            .any(|line| line.prices > 0 && !line.is_prose && (line.cells > 1 || line.words < 3))
    };
    let is_contract = starts.len() > 2
        && !is_annex(&0)
        && lines[..starts[1]]
            .iter()
            .take(6)
            .any(|line| line.may_be_heading() && line.concepts.has(Concept::Contract))
        && lines[..starts[1]].iter().any(|line| line.is_prose)
        && !has_table(&starts[..2])
        && starts.windows(2).any(has_table);
    let is_titled =
        |part: &[usize]| lines[part[0]].concepts.has_any(&[Concept::Title, Concept::Example]) && part[0] > 0;
    let parts = starts.windows(2).filter(|part| is_contract && !has_table(part) && !is_titled(part));
    parts.map(|part| text.span(part[0]..part[1])).collect()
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
        // Many operators publish their meter fees or the levy as a sheet of its own.
        let has_gas_meters = sheet.meters.iter().any(|fee| fee.sizes.is_some());
        let is_about_gas = [text, furniture]
            .iter()
            .any(|text| text.concepts(0..text.tokens.len()).has_any(&[Concept::Gas, Concept::GasNetwork]));
        let has_gas_levy = sheet.concession_levy.iter().any(|rate| rate.class == LevyClass::Cooking);
        let has_part = sheet.meters.len() + sheet.concession_levy.len() + sheet.special_charges.len() > 1;
        if seems.is_none() && (has_gas_meters || has_gas_levy || is_about_gas && has_part) {
            return Ok(());
        }
        let seems = seems.or(sheet
            .unread
            .iter()
            .any(|doubt| doubt.kind == DoubtKind::Foreign && doubt.text.starts_with("electricity"))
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
