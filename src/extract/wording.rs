//! What a table's figures do not tell: whether it is steps or zones, and whether its last tier goes on.

use std::ops::Range;

use super::example::Found;
use super::facts::sentences;
use super::outline::Outline;
use super::tiers::Draft;
use crate::document::Text;
use crate::model::{Doubt, DoubtKind, PriceModel, Table, Unit};
use crate::pricing::charge;
use crate::token::{Concept, Token, WordClass, is_price};

const CANDIDATES: [PriceModel; 2] = [PriceModel::Steps, PriceModel::Zones];

/// Sets each open table's model by an example, or else by the nearest words that tell.
pub(super) fn settle(
    text: &Text,
    outline: &Outline,
    drafts: &mut [Draft],
    examples: &[Found],
    doubts: &mut Vec<Doubt>,
) {
    let ends: Vec<usize> = drafts.iter().map(|draft| draft.lines.end).collect();
    let starts: Vec<usize> = drafts.iter().map(|draft| draft.header_start).collect();
    let mut decided: Vec<Option<PriceModel>> = Vec::new();
    for (index, draft) in drafts.iter().enumerate() {
        let context = outline.contexts[draft.lines.start];
        let is_alike = |line: &usize| outline.contexts[*line].class == context.class;
        let previous = ends[..index].iter().copied().rfind(|end| *end <= draft.lines.start).unwrap_or(0);
        let next = starts[index..]
            .iter()
            .copied()
            .find(|start| *start >= draft.lines.end)
            .unwrap_or(text.lines.len());
        let first = (0..draft.lines.start).rev().take_while(is_alike).last().unwrap_or(draft.lines.start);
        let last =
            (draft.lines.start..text.lines.len()).take_while(is_alike).last().unwrap_or(draft.lines.start);
        let end = (draft.lines.end..next).find(|line| text.lines[*line].is_section_heading()).unwrap_or(next);
        let own = context.section.max(previous).max(first)..end.min(last + 1);
        let scopes = [own, first..last + 1, 0..starts[0]];
        let by_words = || scopes.into_iter().find_map(|lines| by_wording(text, lines, draft));
        decided.push(
            draft.is_model_open.then(|| by_example(&draft.table, examples).or_else(by_words)).flatten(),
        );
    }
    let total_tells = by_total(drafts, &decided, examples);
    for (index, (draft, model)) in drafts.iter_mut().zip(decided).enumerate() {
        let is_flat = draft.table.tiers.windows(2).all(|pair| pair[0].price == pair[1].price);
        match model.or(total_tells.iter().find(|(other, _)| *other == index).map(|(_, model)| *model)) {
            Some(model) => {
                draft.table.model = model;
                draft.alternatives.iter_mut().for_each(|(_, table)| table.model = model);
                spread_base(&mut draft.table);
            }
            None if draft.is_model_open && !is_flat => {
                let message = "the table has no base amounts, and nothing says whether it is steps or zones; read as steps";
                doubts.push(Doubt::new(
                    DoubtKind::Ambiguous,
                    message,
                    draft.table.tiers[0].price.place.clone(),
                ));
            }
            None => {}
        }
    }
}

/// `Für größere Mengen gilt die letzte Stufe`, between a table with an end and the line `next`.
pub(super) fn continues_last_tier(text: &Text, draft: &Draft, next: usize) -> bool {
    const REACH: usize = 12;
    let Some(end) = draft.table.tiers.last().and_then(|tier| tier.up_to.as_ref()) else { return false };
    let lines =
        (draft.lines.end..next).take(REACH).take_while(|line| !text.lines[*line].is_section_heading());
    let count = rust_decimal::Decimal::from(draft.table.tiers.len());
    let names_last = |pair: &[Token]| {
        pair[0].is(WordClass::Last) && pair[1].concepts.has_any(&[Concept::Tier, Concept::Charge])
            || pair[0].has(Concept::Tier) && pair[1].value() == Some(count)
    };
    sentences(text, draft.lines.end..draft.lines.end + lines.count()).into_iter().any(|sentence| {
        let tokens = &text.tokens[sentence];
        let is_past_end = |token: &Token| {
            token.is(WordClass::Exceeding)
                || token
                    .value()
                    .is_some_and(|value| value * token.unit().map_or(1.into(), Unit::factor) == end.value)
        };
        let is_denied = tokens.iter().any(|token| token.is(WordClass::Negation) && !token.has(Concept::Slp));
        tokens.windows(2).any(names_last)
            && tokens.iter().any(is_past_end)
            && !is_denied
            && !tokens.iter().any(is_price)
    })
}

/// A base price in the first zone alone is paid by all, as all pass through that zone.
fn spread_base(table: &mut Table) {
    let is_first_only =
        table.tiers[1..].iter().all(|tier| tier.base.as_ref().is_none_or(|base| base.value.is_zero()));
    if table.model == PriceModel::Zones
        && is_first_only
        && let Some(price) = table.tiers[0].base.take()
    {
        let (gross, unit) =
            (table.tiers[0].base_gross.take(), table.units.base.take().unwrap_or(Unit::EurPerYear));
        table.base_price = (!price.value.is_zero()).then_some(crate::model::Amount { price, gross, unit });
        table.tiers.iter_mut().for_each(|tier| (tier.base, tier.base_gross) = (None, None));
    }
}

fn by_wording(text: &Text, lines: Range<usize>, draft: &Draft) -> Option<PriceModel> {
    let tokens = text.span(lines);
    let is_denied = |at: usize| {
        text.tokens[at.saturating_sub(3)..at]
            .iter()
            .any(|word| word.is(WordClass::Negation) && !word.has(Concept::Slp))
    };
    let count = |concept: Concept| {
        tokens
            .clone()
            .filter(|at| text.tokens[*at].has(concept) && !text.tokens[*at].continues && !is_denied(*at))
            .count()
    };
    match count(Concept::Zones).cmp(&count(Concept::Steps)) {
        std::cmp::Ordering::Greater => Some(PriceModel::Zones),
        std::cmp::Ordering::Less => Some(PriceModel::Steps),
        // Where both models are explained, the sheet's word for the tiers says which is meant.
        std::cmp::Ordering::Equal if count(Concept::Zones) > 0 => {
            let row = &text.tokens[text.lines[draft.lines.start].tokens.clone()];
            let is_called = |word: WordClass| row.iter().any(|token| token.is(word));
            let is_defined = |word: WordClass| {
                text.tokens[tokens.clone()].windows(2).any(|pair| pair[0].is(word) && pair[1].is_sign(":="))
            };
            let names = [(WordClass::ZoneWord, PriceModel::Zones), (WordClass::StepWord, PriceModel::Steps)];
            names.into_iter().find(|(word, _)| is_called(*word) && is_defined(*word)).map(|(_, model)| model)
        }
        std::cmp::Ordering::Equal => None,
    }
}

/// The charge under a model, with and without base amounts, for the example's customer.
fn amounts(table: &Table, model: PriceModel, found: &Found) -> Option<[rust_decimal::Decimal; 2]> {
    let quantity = if table.units.quantity == Unit::Kw { &found.example.kw } else { &found.example.kwh };
    let charge = charge(&Table { model, ..table.clone() }, quantity.as_ref()?.value).ok()?;
    Some([charge.total, charge.total - charge.base])
}

fn by_example(table: &Table, examples: &[Found]) -> Option<PriceModel> {
    examples.iter().find_map(|found| {
        let fits = CANDIDATES.map(|model| {
            amounts(table, model, found)
                .is_some_and(|amounts| amounts.into_iter().any(|amount| found.prints(amount)))
        });
        (fits[0] != fits[1]).then(|| CANDIDATES[usize::from(fits[1])])
    })
}

/// The models under which an energy and a capacity table add up to an example's only figure.
fn by_total(
    drafts: &[Draft],
    decided: &[Option<PriceModel>],
    examples: &[Found],
) -> Vec<(usize, PriceModel)> {
    let options = |unit: Unit| {
        let tables =
            drafts.iter().enumerate().filter(move |(_, draft)| draft.table.units.quantity == unit).take(8);
        tables.flat_map(|(index, draft)| {
            let is_open = draft.is_model_open && decided[index].is_none();
            let models =
                if is_open { CANDIDATES.to_vec() } else { vec![decided[index].unwrap_or(draft.table.model)] };
            models.into_iter().map(move |model| (index, model))
        })
    };
    if drafts.iter().zip(decided).all(|(draft, model)| !draft.is_model_open || model.is_some()) {
        return Vec::new();
    }
    for found in examples {
        let total =
            |(index, model): (usize, PriceModel)| Some(amounts(&drafts[index].table, model, found)?[0]);
        let pairs =
            options(Unit::Kwh).flat_map(|energy| options(Unit::Kw).map(move |capacity| [energy, capacity]));
        let fitting: Vec<_> = pairs
            .filter(|pair| total(pair[0]).zip(total(pair[1])).is_some_and(|(a, b)| found.prints(a + b)))
            .collect();
        if let [pair] = fitting[..] {
            return pair.into_iter().filter(|(index, _)| drafts[*index].is_model_open).collect();
        }
    }
    Vec::new()
}
