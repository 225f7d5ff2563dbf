//! Labels and prices that stand once for several rows, at their top or beside their middle.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::document::{Cell, Content, Text};

/// A label reaches over so many rows at most, unless it stands at their top.
const TALLEST_CENTRED: usize = 30;

/// A line of a label.
pub(super) struct Fragment {
    /// In half rows: 0 is on the first row, 1 between it and the second.
    pub height: isize,
    pub tokens: Range<usize>,
    /// It stands on a row that has no other label, and so holds for no other row.
    pub is_alone: bool,
}

struct Label {
    tokens: Vec<usize>,
    top: isize,
    bottom: isize,
    is_alone: bool,
}

/// Each label with its rows. `is_delimited` tells that empty cells are known to be such.
pub(super) fn spans(
    text: &Text,
    fragments: Vec<Fragment>,
    rows: usize,
    is_delimited: bool,
) -> Vec<(Range<usize>, Vec<usize>)> {
    let mut labels: Vec<Label> = Vec::new();
    let mut previous: Range<usize> = 0..0;
    for Fragment { height, tokens, is_alone } in fragments {
        let goes_on = |last: &&mut Label| {
            let is_between_rows = height % 2 != 0 || last.bottom % 2 != 0;
            height - last.bottom <= 2
                && !is_delimited
                && (is_between_rows && is_alone == last.is_alone
                    || text.runs_on(previous.clone(), tokens.clone()))
        };
        match labels.last_mut().filter(goes_on) {
            Some(last) => {
                last.tokens.extend(tokens.clone());
                last.bottom = height;
            }
            None => {
                labels.push(Label { tokens: tokens.clone().collect(), top: height, bottom: height, is_alone })
            }
        }
        previous = tokens;
    }
    let is_at_top =
        labels.first().is_some_and(|first| first.top == 0) && labels.iter().all(|label| label.top % 2 == 0);
    let centred = (!is_at_top && !is_delimited).then(|| centred(&labels, rows)).flatten();
    let row = |label: &Label| (label.top.max(0) as usize).div_ceil(2).min(rows - 1);
    let starts = centred.unwrap_or_else(|| labels.iter().map(row).chain([rows]).collect());
    let span = |(label, bounds): (Label, &[usize])| {
        let end = if label.is_alone { bounds[0] + 1 } else { bounds[1].max(bounds[0] + 1) };
        (bounds[0]..end, label.tokens)
    };
    labels.into_iter().zip(starts.windows(2)).map(span).collect()
}

/// The first row of each label and the end of the last, such that each stands nearest to the middle of its rows.
fn centred(labels: &[Label], rows: usize) -> Option<Vec<usize>> {
    // For each number of rows: how far off the labels so far are if they cover just those, and their bounds.
    let mut best: Vec<Option<(isize, Vec<usize>)>> = vec![None; rows + 1];
    best[0] = Some((0, vec![0]));
    for label in labels {
        let own = (label.top.max(0) as usize / 2).min(rows - 1);
        let mut next = vec![None; rows + 1];
        for (end, cheapest) in next.iter_mut().enumerate().skip(own + 1).take(TALLEST_CENTRED) {
            let starts = end.saturating_sub(TALLEST_CENTRED)..(own + 2).min(end);
            let costs = starts.filter(|start| !label.is_alone || (*start, end) == (own, own + 1)).filter_map(
                |start| {
                    let off = label.top + label.bottom - 2 * (start + end - 1) as isize;
                    Some((best[start].as_ref()?.0 + off * off, start))
                },
            );
            *cheapest = costs
                .min()
                .and_then(|(cost, start)| Some((cost, [&best[start].as_ref()?.1[..], &[end]].concat())));
        }
        best = next;
    }
    best.into_iter().flatten().next_back().map(|(_, bounds)| bounds)
}

/// Without borders, a price for several rows stands beside their middle. That is taken as meant only where it fills
/// the whole column, beside one that has a price in every row. `rows` are those that are no subheadings.
pub(super) fn spread_prices(text: &Text, cells: &mut [Cell], rows: &[usize]) {
    let mut groups: BTreeMap<(usize, usize), Vec<usize>> = BTreeMap::new();
    let runs: Vec<Range<usize>> =
        rows.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..run[run.len() - 1] + 1).collect();
    for (at, cell) in cells.iter().enumerate().filter(|(_, cell)| cell.content != Content::Subheading) {
        let run = runs.partition_point(|run| run.end <= cell.rows.start);
        groups.entry((run, cell.columns.start)).or_default().push(at);
    }
    for (&(run, _), column) in &groups {
        let Some(rows) = runs.get(run) else { continue };
        let is_price = |at: &usize| cells[*at].content == Content::Price;
        let is_loose = |at: &usize| text.extent(cells[*at].tokens[0]).is_some_and(|extent| !extent.bordered);
        let is_full = |other: &Vec<usize>| other.len() == rows.len() && other.iter().all(is_price);
        let is_blank = |at: &usize| cells[*at].content == Content::Blank;
        if column.len() >= rows.len()
            || !column.iter().all(|at| (is_price(at) || is_blank(at)) && is_loose(at))
            || !groups.range((run, 0)..(run + 1, 0)).any(|(_, other)| is_full(other))
        {
            continue;
        }
        let mut column = column.clone();
        column.sort_by_key(|at| cells[*at].rows.start);
        let mut start = rows.start;
        let span = |at: &usize| {
            let own = &cells[*at].rows;
            let end = own.end + own.start.checked_sub(start)?;
            Some(std::mem::replace(&mut start, end)..end).filter(|span| span.len() > 1 || is_blank(at))
        };
        let spans: Option<Vec<Range<usize>>> = column.iter().map(span).collect();
        for (at, span) in column.into_iter().zip(spans.filter(|_| start == rows.end).unwrap_or_default()) {
            cells[at].rows = span;
        }
    }
}
