//! Turns grids of numbers into tier tables, and keeps the best of those that compete.

mod beside;
mod bounds;
mod build;
mod columns;
mod draft;
mod price_sets;
mod reading;
mod table;

use std::ops::Range;

use rust_decimal::Decimal;

pub(super) use draft::Draft;
use draft::score;

use super::grid::{self, Effort, Grid};
use super::ledger::Ledger;
use super::outline::Outline;
use crate::Result;
use crate::document::Document;
use crate::model::Tier;

/// The tier tables among the numbers that are still open.
pub(super) fn find(document: &Document, outline: &Outline, ledger: &Ledger) -> Result<Vec<Draft>> {
    let effort = Effort::default();
    let text = &document.text;
    let mut settled: Vec<bool> = (0..text.tokens.len()).map(|token| !ledger.is_open(token)).collect();
    let mut numbers = grid::numbers(text, outline);
    numbers.retain(|number| !settled[number.token]);
    let read = |grid: &Grid| Vec::from_iter(build::draft(document, outline, grid, false));
    let figures =
        |drafts: &[Draft]| drafts.iter().flat_map(|draft| draft.figures.clone()).collect::<Vec<usize>>();
    let mut candidates: Vec<Vec<Draft>> = grid::by_labels(text, &numbers).iter().map(read).collect();
    candidates.iter().flat_map(|drafts| figures(drafts)).for_each(|token| settled[token] = true);
    numbers.retain(|number| !settled[number.token]);
    for grid in grid::by_lines(&numbers, &effort)? {
        let drafts = beside::drafts(document, outline, &numbers, &grid, &effort);
        effort.spend(&grid)?;
        // A first row may be spread over the header's lines, where only a stride finds it.
        let starts_at_nil = |draft: &Draft| {
            let first = &draft.table.tiers[0];
            first.from.as_ref().or(first.covered.as_ref()).is_none_or(|start| start.value <= Decimal::ONE)
                || text.extent(draft.figures[0]).is_some()
        };
        if grid.is_clean && grid.rows.len() > 2 && drafts.first().is_some_and(starts_at_nil) {
            figures(&drafts).into_iter().for_each(|token| settled[token] = true);
        }
        candidates.push(drafts);
    }
    numbers.retain(|number| !settled[number.token]);
    let (strided, in_series) = (grid::by_stride(&numbers, &effort)?, grid::by_series(&numbers, &effort)?);
    candidates.extend(strided.iter().chain(&in_series).map(read));
    Ok(join_continued(outline, best_together(candidates)))
}

/// The candidates that explain most without overlapping, in the document's order. Taken one by one, a
/// grid that reaches into the next table would win and cost that table.
fn best_together(candidates: Vec<Vec<Draft>>) -> Vec<Draft> {
    let with_span = |drafts: Vec<Draft>| {
        let figures = || drafts.iter().flat_map(|draft| draft.figures.iter().copied());
        Some((figures().min()?..figures().max()? + 1, drafts))
    };
    let mut candidates: Vec<(Range<usize>, Vec<Draft>)> =
        candidates.into_iter().filter_map(with_span).collect();
    candidates.sort_by_key(|(span, _)| span.end);
    // For the first n candidates: their best score, and if it needs the last, how many end before that starts.
    let mut best: Vec<(f32, Option<usize>)> = vec![(0.0, None)];
    for (index, (span, drafts)) in candidates.iter().enumerate() {
        let earlier = candidates.partition_point(|(other, _)| other.end <= span.start);
        let (with, without) = (best[earlier].0 + score(drafts), best[index].0);
        best.push(if with > without { (with, Some(earlier)) } else { (without, None) });
    }
    let mut chosen: Vec<Vec<Draft>> = Vec::new();
    while let Some((_, drafts)) = candidates.pop() {
        if let Some(earlier) = best[candidates.len() + 1].1 {
            candidates.truncate(earlier);
            chosen.push(drafts);
        }
    }
    chosen.into_iter().rev().flatten().collect()
}

/// Joins a table that goes on in a second block, beside or below the first.
fn join_continued(outline: &Outline, drafts: Vec<Draft>) -> Vec<Draft> {
    let mut joined: Vec<Draft> = Vec::new();
    for draft in drafts {
        let continues = |first: &&mut Draft| {
            let (a, b) = (outline.contexts[first.lines.start], outline.contexts[draft.lines.start]);
            let end = first.table.floor(first.table.tiers.len());
            let start = draft.table.tiers[0].from.as_ref().or(draft.table.tiers[0].covered.as_ref());
            let is_beside = first.lines.start == draft.lines.start && draft.table.floor(1) > end;
            (a.section, a.class, a.area) == (b.section, b.class, b.area)
                && first.table.units.price == draft.table.units.price
                && !end.is_zero()
                && start.map_or(is_beside, |start| start.value >= end && start.value - end <= 1.into())
                && first.alternatives.is_empty()
                && first.table.tiers.last().is_some_and(|last| goes_on(last, &draft.table.tiers[0]))
        };
        match joined.last_mut().filter(continues) {
            Some(first) => {
                if first.is_model_open && !draft.is_model_open {
                    (first.table.model, first.is_model_open) = (draft.table.model, false);
                }
                first.table.tiers.extend(draft.table.tiers);
                first.lines.end = first.lines.end.max(draft.lines.end);
                first.figures.extend(draft.figures);
                first.doubts.extend(draft.doubts);
            }
            None => joined.push(draft),
        }
    }
    joined
}

/// RLM prices start where SLP prices end, but far lower and with a base amount of nothing.
fn goes_on(last: &Tier, next: &Tier) -> bool {
    let base = |tier: &Tier| tier.base.as_ref().map(|base| base.value).unwrap_or_default();
    base(next) >= base(last) && next.price.value * Decimal::from(5) > last.price.value * Decimal::from(3)
}
