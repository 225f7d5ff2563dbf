//! Reads a grid as a tier table, and scores how well that explains it.

use rust_decimal::Decimal;

use super::bounds::{Bounds, filled};
use super::columns::{self, Family};
use super::draft::Draft;
use super::price_sets::{self, PriceSet, Relation};
use super::reading::Evidence;
use super::table::Builder;
use crate::document::{Document, Text};
use crate::extract::arithmetic::is_multiple;
use crate::extract::grid::{Grid, Number};
use crate::extract::outline::{Outline, Topic};
use crate::model::{Doubt, DoubtKind, PriceModel, Table};
use crate::token::{Concept, Token, concepts_of};
use crate::transcript::Extent;

const MOST_HEADER_LINES: usize = 24;

/// A grid that `has_neighbour` shares its lines with another table.
pub(super) fn draft(
    document: &Document,
    outline: &Outline,
    grid: &Grid,
    has_neighbour: bool,
) -> Option<Draft> {
    let text = &document.text;
    let mut bounds = Bounds::of(grid)?;
    let mut figures: Vec<usize> = grid.numbers().map(|number| number.token).collect();
    let lines = text.line_of(*figures.iter().min()?)..text.line_of(*figures.iter().max()?) + 1;
    let header_start = header_start(text, lines.start);
    let width = figures
        .iter()
        .filter_map(|token| text.extent(*token))
        .reduce(Extent::union)
        .filter(|_| has_neighbour);
    let is_own = |token: usize| {
        text.lines[text.line_of(token)].cells < 2
            || width.zip(text.extent(token)).is_none_or(|(width, cell)| width.overlap(cell) > 0.0)
    };
    let words: Vec<usize> = text
        .span(header_start..lines.end)
        .filter(|token| text.tokens[*token].value().is_none() && is_own(*token))
        .collect();
    let header: Vec<Token> = words.iter().map(|token| text.tokens[*token].clone()).collect();
    let ends = super::bounds::ends(&bounds);
    let evidence = Evidence {
        ends: &ends,
        has_covered: bounds.covered.is_some(),
        bound_unit: [&bounds.up_to, &bounds.from]
            .into_iter()
            .flatten()
            .flat_map(filled)
            .filter_map(|number| number.unit)
            .last(),
        units: header.iter().filter_map(Token::unit).collect(),
        concepts: concepts_of(&header),
        caption: text.lines[outline.contexts[header_start].heading].concepts,
    };
    let widths: Vec<Option<Decimal>> = (0..ends.len())
        .map(|row| Some(ends[row]? - if row == 0 { Decimal::ZERO } else { ends[row - 1]? }))
        .collect();
    let families = columns::families(std::mem::take(&mut bounds.values), &widths);
    let (mut sets, mut unexplained) = price_sets::sets(families, &evidence);
    let is_levy = outline.contexts[lines.start].topic == Topic::Levy
        || evidence.concepts.has(Concept::Levy)
            && !evidence.concepts.has_any(&[Concept::Charge, Concept::Base]);
    if sets.first().is_none_or(|set| {
        is_levy
            && (set.reading.continuity < 0.7 || bounds.links == 0)
            && set.price.numbers().all(|number| number.value < Decimal::ONE)
    }) {
        return None;
    }
    // Numbers in a few rows' labels, such as `Heizgas 2`, are no column.
    unexplained.retain(|family| {
        family.numbers().any(Number::is_fraction)
            || 2 * family.numbers().count() > ends.len() && family.numbers().any(Number::looks_like_bound)
    });
    figures.extend(recover_first_price(text, &mut sets[0], &ends, lines.start));
    let builder = Builder { text, grid, bounds: &bounds, evidence: &evidence, words: &words };
    let relation = price_sets::relation(&sets, &header);
    let summed = price_sets::merge(&mut sets, &mut unexplained, relation, &evidence);
    let mut doubts: Vec<Doubt> = Vec::new();
    let mut tables: Vec<Table> = sets.iter().map(|set| builder.table(set, summed, &mut doubts)).collect();
    let mut names = builder.column_names(document, &sets);
    if names.is_empty() && relation == Relation::Discounted {
        let is_discount =
            |at: &usize| text.tokens[*at].concepts.has_any(&[Concept::Discount, Concept::Alternative]);
        names = vec![String::new(), text.spell(words.iter().copied().find(is_discount))];
    }
    let stray = sets[1..].iter().map(|set| &set.price).filter(|_| names.is_empty()).chain(&unexplained);
    doubts.extend(stray.map(|family| text.doubt(DoubtKind::Table, family.first_token())));
    let main = &sets[0];
    let is_nil = |base: &Family| base.numbers().skip(1).all(|number| number.value.is_zero());
    let rows = ends.len() as f32;
    // Where nothing marks a row's start, it starts with its number or a bound.
    let starts_well = |row: &&Vec<Option<Number>>| {
        row.iter().flatten().next().is_some_and(|first| !first.is_fraction())
            && row.iter().flatten().last().is_some_and(|last| last.is_fraction() || bounds.covered.is_some())
    };
    let phase = grid.rows.iter().filter(starts_well).count() as f32;
    let score = figures.len() as f32
        + 2.0 * rows * main.reading.continuity
        + bounds.links as f32
        + (0.5 * phase + 1.5 * grid.labelled_rows() as f32) * if has_neighbour { 0.5 } else { 1.0 }
        + f32::from(grid.is_clean)
        - (1.5 * rows) * (unexplained.len() + sets.len() - 1) as f32 * f32::from(!grid.is_clean)
        - grid.rows[0].len() as f32 * (doubts.len() + flaws(main, &ends)) as f32
        - 3.0 * bounds.breaks as f32;
    let is_vouched = is_vouched(grid, &bounds, main, &ends, doubts.is_empty());
    let malformed =
        text.span(lines.clone()).filter(|token| grid.is_clean && text.is_malformed_figure(*token));
    doubts.extend(malformed.map(|token| text.doubt(DoubtKind::Table, token)));
    let table = tables.remove(0);
    (is_vouched && table.tiers.len() > 1).then(|| Draft {
        table,
        name: (!names.is_empty()).then(|| names.remove(0)).filter(|_| relation != Relation::Discounted),
        alternatives: names.into_iter().zip(tables).collect(),
        lines,
        header_start,
        concepts: evidence.concepts,
        figures,
        is_model_open: main.reading.model == PriceModel::Steps
            && !bounds.are_widths
            && !main.price.is_accumulated
            && main.reading.continuity < 0.3
            && main.base.as_ref().is_none_or(|base| {
                is_nil(base) || base.numbers().all(|number| Some(number.value) == base.value(0))
            }),
        doubts,
        score,
    })
}

/// A text extractor may put a cell before its table's heading. The second zone's base amount identifies it.
fn recover_first_price(
    text: &Text,
    set: &mut PriceSet,
    ends: &[Option<Decimal>],
    first_row: usize,
) -> Option<usize> {
    let is_lost = set.reading.model == PriceModel::ZonesWithBase && set.price.net[0].is_none();
    let (bases, second) = (set.base.as_ref().filter(|_| is_lost)?, (*set.price.net.get(1)?)?);
    let cost = (bases.value(1)? - bases.value(0).unwrap_or_default()) * set.reading.base_unit.factor();
    let width = ends[0]? * set.reading.quantity_unit.factor() * set.reading.price_unit.factor();
    let fits = |token: &usize| {
        let price = text.value(*token);
        text.lines[text.line_of(*token)].tokens.len() == 1
            && price.scale() == second.value.scale()
            && is_multiple(price, width, cost)
            && !cost.is_zero()
    };
    let token = text.span(first_row.saturating_sub(MOST_HEADER_LINES)..first_row).rfind(fits)?;
    let mut price = second;
    (price.token, price.value) = (token, text.value(token));
    set.price.net[0] = Some(price);
    Some(token)
}

/// How often the bounds fall or the price leaps.
fn flaws(set: &PriceSet, ends: &[Option<Decimal>]) -> usize {
    let prices: Vec<Decimal> = set.price.numbers().map(|number| number.value).collect();
    let leaps =
        |pair: &&[Decimal]| pair[1] >= pair[0] * Decimal::TWO || pair[0] >= pair[1] * Decimal::from(6);
    let ends: Vec<Decimal> = ends.iter().flatten().copied().collect();
    prices.windows(2).filter(leaps).count() + ends.windows(2).filter(|pair| pair[0] >= pair[1]).count()
}

/// A few numbers that happen to rise are easily found in prose, examples and lists of fees.
fn is_vouched(
    grid: &Grid,
    bounds: &Bounds,
    set: &PriceSet,
    ends: &[Option<Decimal>],
    is_whole: bool,
) -> bool {
    let flaws = flaws(set, ends);
    let is_proven = bounds.links >= 2 || set.reading.continuity > 0.6;
    let is_tidy = is_whole && flaws == 0;
    let is_full = 5 * grid.numbers().count() >= 4 * grid.rows.len() * grid.rows[0].len();
    match grid.rows.len() {
        _ if is_proven => true,
        2 => {
            is_tidy
                && (grid.is_clean || is_full && grid.rows[0].len() <= 7)
                && (bounds.links > 0
                    || set.reading.continuity > 0.4
                    || grid.is_clean && set.reading.score >= 5.0)
        }
        rows => {
            (is_tidy || rows > 3 && flaws <= 2 && grid.is_clean)
                && (bounds.links > 0 || set.reading.score >= 3.0 && (grid.is_clean || is_full))
        }
    }
}

/// The first of the lines above a table that hold neither prose nor prices.
fn header_start(text: &Text, first_row: usize) -> usize {
    let mut start = first_row;
    while start > 0 && first_row - start < MOST_HEADER_LINES {
        let line = &text.lines[start - 1];
        if line.is_prose || line.prices > 0 {
            break;
        }
        start -= 1;
        if line.is_section_heading() && line.words > 1 {
            break;
        }
    }
    start
}
