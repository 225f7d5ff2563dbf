//! Finds the columns that each cell of a header spans.

use std::ops::Range;

use super::columns::Column;
use super::pieces::Piece;
use super::strips::Strip;
use crate::document::{Cell, Content, Text};
use crate::limits;
use crate::token::{Kind, Token};
use crate::transcript::Extent;

// Costs of a reading, in distances from one column to the next.
/// A word stands left of its right-aligned figures.
const BESIDE: f32 = 0.3;
const HEADS_NOTHING: f32 = 0.9;
const SHARES_COLUMN: f32 = 1.0;
const MISSES_COLUMN: f32 = 1.0;
/// For each further column that has a cell of its own below.
const SPREADS: f32 = -0.12;
const SPREADS_UNEVENLY: f32 = 0.04;
const SPREADS_FROM_THE_LEFT: f32 = 0.08;

const WIDEST: usize = limits::TABLE_COLUMNS.most;

/// A column, and what the header's lower lines have put over it.
#[derive(Clone)]
struct Lane {
    figures: Extent,
    /// With the cells that head this column alone.
    extent: Extent,
    has_figures: bool,
    /// The highest cell so far.
    top: Option<usize>,
}

struct Header<'a> {
    text: &'a Text<'a>,
    lanes: Vec<Lane>,
    cells: Vec<Cell>,
    pitch: f32,
    /// The first tokens of the pieces that end a word which was hyphenated above them.
    word_ends: Vec<usize>,
}

/// The header's cells, each with its wrapped lines. `None` if the positions tell nothing.
pub(super) fn place(text: &Text, lines: &[&Strip], columns: &[Column]) -> Option<Vec<Cell>> {
    let far_left = Extent { left: -1.0, right: -1.0, bordered: true };
    let lane = |column: &Column| {
        let extent = column.extent.or((!column.has_figures).then_some(far_left))?;
        Some(Lane { figures: extent, extent, has_figures: column.has_figures, top: None })
    };
    let lanes: Vec<Lane> = columns.iter().map(lane).collect::<Option<_>>()?;
    let centres: Vec<f32> =
        lanes.iter().filter(|lane| lane.has_figures).map(|lane| lane.extent.centre()).collect();
    let pitch = match centres[..] {
        [first, .., last] => (last - first) / (centres.len() - 1) as f32,
        _ => (lanes.last()?.extent.right - lanes[0].extent.left) / lanes.len() as f32,
    };
    let mut header =
        Header { text, lanes, cells: Vec::new(), pitch: pitch.max(1.0), word_ends: word_ends(text, lines) };
    let shift = header.shift(lines);
    for (row, line) in lines.iter().enumerate().rev() {
        let parts = line.pieces.iter().flat_map(|piece| header.part_crowded(piece));
        let mut pieces: Vec<(Range<usize>, Extent)> = parts.collect();
        for (_, extent) in &mut pieces {
            (extent.left, extent.right) = (extent.left + shift, extent.right + shift);
        }
        let is_bordered = pieces.iter().all(|(_, extent)| extent.bordered);
        let spans = if is_bordered { header.between_borders(&pieces) } else { header.by_cost(&pieces) };
        for ((tokens, extent), span) in pieces.into_iter().zip(spans) {
            header.add(row, tokens, extent, span);
        }
    }
    Some(header.cells)
}

fn word_ends(text: &Text, lines: &[&Strip]) -> Vec<usize> {
    let ends = |upper: &Piece, lower: &Piece| {
        let last = &text.tokens[upper.tokens.end - 1];
        last.has_hyphen()
            && lower.tokens.len() == 1
            && text.tokens[lower.tokens.start].is_lower_case()
            && upper.extent.zip(lower.extent).is_some_and(|(a, b)| a.overlap(b) > 0.0)
    };
    let mut found = Vec::new();
    for (at, line) in lines.iter().enumerate() {
        let above =
            || lines[at.saturating_sub(2)..at].iter().flat_map(|line| line.pieces.iter().take(WIDEST));
        let pieces = line.pieces.iter().take(WIDEST).filter(|lower| above().any(|upper| ends(upper, lower)));
        found.extend(pieces.map(|piece| piece.tokens.start));
    }
    found
}

impl Header<'_> {
    /// A header that was copied without its empty corner stands one column too far left.
    fn shift(&self, lines: &[&Strip]) -> f32 {
        let last = self.lanes.iter().rfind(|lane| lane.has_figures).map(|lane| lane.extent);
        let heads = || lines.iter().flat_map(|line| &line.pieces).filter_map(|piece| piece.extent);
        let width = self.lanes.iter().filter(|lane| lane.has_figures).count();
        let is_counted = last.is_some_and(|last| last.bordered && last.right - last.left <= 1.0);
        let is_short = last.is_some_and(|last| heads().all(|head| head.right <= last.left));
        let is_one_for_each = lines.last().is_some_and(|line| line.pieces.len() == width && width > 1);
        f32::from(is_counted && is_short && is_one_for_each && heads().any(|head| head.left == 0.0))
    }

    fn add(&mut self, row: usize, tokens: Range<usize>, extent: Extent, span: Option<Range<usize>>) {
        let Some(columns) = span else { return };
        if let [lane] = &mut self.lanes[columns.clone()]
            && !lane.extent.bordered
        {
            lane.extent = lane.extent.union(extent);
        }
        match self.lanes[columns.start]
            .top
            .map(|top| &mut self.cells[top])
            .filter(|below| below.columns == columns)
        {
            Some(below) => {
                let at = below.tokens.partition_point(|other| *other < tokens.start);
                below.tokens.splice(at..at, tokens);
                below.rows.start = row;
            }
            None => {
                self.lanes[columns.clone()].iter_mut().for_each(|lane| lane.top = Some(self.cells.len()));
                self.cells.push(Cell {
                    rows: row..row + 1,
                    columns,
                    tokens: tokens.collect(),
                    content: Content::Words,
                });
            }
        }
    }

    /// The columns whose figures lie mostly under a cell.
    fn covered(&self, head: Extent) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.lanes.len()).filter(move |at| {
            let figures = self.lanes[*at].figures;
            head.overlap(figures) > 0.5 * (figures.right - figures.left).min(head.right - head.left)
        })
    }

    /// Parts `Messstellenbetrieb Messdaten-`, two headers that stand as close as words do.
    fn part_crowded(&self, piece: &Piece) -> Vec<(Range<usize>, Extent)> {
        let Some(whole) = piece.extent else { return Vec::new() };
        let tokens = &self.text.tokens;
        let shape = |token: &Token| (std::mem::discriminant(&token.kind), token.is_capitalised());
        let covered: Vec<usize> = self.covered(whole).filter(|_| !whole.bordered).collect();
        let mut starts = vec![piece.tokens.start];
        for pair in covered.windows(2) {
            let (left, right) = (self.lanes[pair[0]].figures, self.lanes[pair[1]].figures);
            let is_start = |at: &usize| {
                let (before, token) = (&tokens[at - 1], &tokens[*at]);
                let is_alike = shape(token) == shape(&tokens[piece.tokens.start])
                    || [token, &tokens[piece.tokens.start]]
                        .iter()
                        .all(|first| first.is_capitalised() || matches!(first.kind, Kind::Meter(_)));
                let is_joined =
                    token.continues || before.dangles() && !before.is_sign(",") || before.is_sign("-");
                is_alike && !is_joined && before.end < token.range.start
            };
            let distance = |at: &usize| {
                let start = self.text.extent_of(*at..at + 1).map_or(f32::MAX, |word| word.left);
                let is_between = start > left.centre() && start < right.centre();
                is_between.then(|| (start - f32::midpoint(left.right, right.left)).abs())
            };
            let candidates = (starts[starts.len() - 1] + 1..piece.tokens.end).filter(is_start);
            match candidates.filter_map(|at| Some((at, distance(&at)?))).min_by(|a, b| a.1.total_cmp(&b.1)) {
                Some((at, _)) => starts.push(at),
                None => return vec![(piece.tokens.clone(), whole)],
            }
        }
        starts.push(piece.tokens.end);
        let part =
            |pair: &[usize]| (pair[0]..pair[1], self.text.extent_of(pair[0]..pair[1]).unwrap_or(whole));
        starts.windows(2).map(part).collect()
    }

    fn between_borders(&self, pieces: &[(Range<usize>, Extent)]) -> Vec<Option<Range<usize>>> {
        let span = |(index, (_, head)): (usize, &(Range<usize>, Extent))| {
            // Between delimiters, a merged cell is its text and then empty cells.
            let next = pieces.get(index + 1).map_or(f32::MAX, |(_, next)| next.left);
            let is_over_labels =
                self.covered(*head).any(|at| !self.lanes[at].has_figures || self.lanes[at].top.is_none());
            let is_merged = |at: &usize| {
                let lane = &self.lanes[*at];
                let is_free = lane.figures.left >= head.right && lane.figures.right <= next;
                is_free
                    && lane.has_figures
                    && lane.top.is_some()
                    && head.right - head.left <= 1.0
                    && !is_over_labels
            };
            let mut columns = self.covered(*head).chain((0..self.lanes.len()).filter(is_merged));
            let first = columns.next()?;
            Some(first..columns.next_back().unwrap_or(first) + 1)
        };
        pieces.iter().enumerate().map(span).collect()
    }

    /// Without borders, a cell stands over the middle or the start of the columns that it heads.
    fn cost(&self, (tokens, head): &(Range<usize>, Extent), span: Range<usize>) -> Option<f32> {
        let lanes = &self.lanes[span.clone()];
        let whole = lanes[0].extent.union(lanes[lanes.len() - 1].extent);
        let off = |a: f32, b: f32| (a - b).abs() / self.pitch;
        let (centred, flush_left) = (off(head.centre(), whole.centre()), off(head.left, whole.left));
        let is_over_figures = |at: &usize| self.lanes[*at].has_figures || head.bordered;
        let missed = self.covered(*head).filter(|at| !span.contains(at) && is_over_figures(at)).count();
        let below = |lane: &Lane| lane.top.map(|top| &self.cells[top]);
        let cuts_a_span = [&lanes[0], &lanes[lanes.len() - 1]]
            .into_iter()
            .filter_map(below)
            .any(|cell| cell.columns.start < span.start || cell.columns.end > span.end);
        let faults = MISSES_COLUMN * missed as f32 + BESIDE * f32::from(cuts_a_span);
        if let [lane] = lanes {
            let before = span.start.checked_sub(1).map_or(f32::MIN, |before| self.lanes[before].extent.right);
            let is_in_lane =
                head.left >= before && head.left < whole.right && (lane.top.is_none() || !lane.has_figures);
            let aligned = centred.min(flush_left).min(off(head.right, whole.right));
            let reaches_on = self.lanes.get(span.end).is_some_and(|next| {
                lane.has_figures
                    && lane.top.is_some()
                    && next.top.is_some()
                    && head.overlap(next.extent) > 0.0
            });
            return Some(
                faults
                    + BESIDE / 2.0 * f32::from(reaches_on)
                    + if is_in_lane || head.overlap(whole) > 0.0 && lane.top.is_none() {
                        aligned.min(BESIDE)
                    } else {
                        aligned
                    },
            );
        }
        let is_one_cell = lanes.iter().all(|lane| lane.top.is_some() && lane.top == lanes[0].top);
        let is_covered = self.covered(*head).filter(|at| span.contains(at)).count() == span.len();
        let last = &self.text.tokens[tokens.end - 1];
        if is_one_cell || is_covered {
            return Some(faults + centred.min(flush_left).min(BESIDE) + SPREADS * (span.len() - 1) as f32);
        }
        let figures: Vec<&Lane> = lanes.iter().filter(|lane| lane.has_figures).collect();
        let is_title = span == (0..self.lanes.len()) && figures.len() < lanes.len();
        if figures.iter().any(|lane| lane.top.is_none())
            || figures.len() < lanes.len() && !is_title
            || last.dangles()
            || self.word_ends.contains(&tokens.start)
        {
            return None;
        }
        let nearest = figures.iter().min_by(|a, b| {
            off(a.extent.centre(), head.centre()).total_cmp(&off(b.extent.centre(), head.centre()))
        });
        let level = |lane: &Lane| below(lane).map(|cell| cell.rows.start);
        let usual = level(nearest?);
        let even = figures.iter().filter(|lane| level(lane) == usual).count();
        let spread = SPREADS * (even - 1) as f32 + SPREADS_UNEVENLY * (figures.len() - even) as f32;
        Some(
            faults
                + spread
                + if is_title {
                    centred + BESIDE
                } else {
                    centred.min(2.0 * flush_left + SPREADS_FROM_THE_LEFT)
                },
        )
    }

    /// The spans, left to right, that cost least together.
    fn by_cost(&self, pieces: &[(Range<usize>, Extent)]) -> Vec<Option<Range<usize>>> {
        type Spans = (f32, Vec<Option<Range<usize>>>);
        let width = self.lanes.len();
        // The best reading of the pieces so far that leaves the columns from each on free.
        let mut best: Vec<Spans> = vec![(0.0, Vec::new()); width + 1];
        for piece in pieces.iter().take(2 * width + 4) {
            let then = |(cost, spans): &Spans, more: f32, span: Option<Range<usize>>| {
                (cost + more, spans.iter().cloned().chain([span]).collect())
            };
            let mut next: Vec<Spans> = best.iter().map(|so_far| then(so_far, HEADS_NOTHING, None)).collect();
            for end in 1..=width {
                let fresh = (0..end).filter_map(|start| Some((start, start, self.cost(piece, start..end)?)));
                let shared =
                    self.cost(piece, end - 1..end).map(|cost| (end, end - 1, cost + SHARES_COLUMN - BESIDE));
                for (from, start, cost) in fresh.chain(shared) {
                    if best[from].0 + cost < next[end].0 {
                        next[end] = then(&best[from], cost, Some(start..end));
                    }
                }
                if next[end - 1].0 < next[end].0 {
                    next[end] = next[end - 1].clone();
                }
            }
            best = next;
        }
        best.pop().map(|(_, spans)| spans).unwrap_or_default()
    }
}
