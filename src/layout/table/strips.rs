//! A strip is one line of a table. A file may have several on a line, or spread one over many.

use std::ops::Range;

use super::pieces::{self, Piece};
use crate::document::{Content, Text};
use crate::token::{Concept, Kind};

/// More lines of words than the labels of one row fill.
const MOST_LABEL_LINES: usize = 4;

#[derive(Debug, Clone)]
pub(super) struct Strip {
    pub lines: Range<usize>,
    pub pieces: Vec<Piece>,
    pub gap_above: bool,
}

impl Strip {
    pub fn has_price(&self) -> bool {
        self.pieces.iter().any(|piece| piece.content == Content::Price)
    }

    pub fn values(&self) -> impl DoubleEndedIterator<Item = &Piece> + Clone {
        self.pieces.iter().filter(|piece| !piece.is_words())
    }

    pub fn tokens(&self) -> Range<usize> {
        self.pieces[0].tokens.start..self.pieces[self.pieces.len() - 1].tokens.end
    }

    pub fn has_label(&self) -> bool {
        self.pieces.iter().take_while(|piece| piece.is_words()).any(|piece| !piece.is_numbering)
    }

    /// The label that stands right above the start of a later line.
    pub fn words_over(&self, line: &Strip) -> Option<&Piece> {
        let start = line.pieces[0].extent?;
        let mut labels = self.pieces.iter().filter(|piece| piece.is_words() && !piece.is_numbering);
        labels.find(|piece| piece.extent.is_some_and(|own| (own.left - start.left).abs() < 1.0))
    }

    /// Whether the positions of its figures mean anything.
    pub fn is_aligned(&self) -> bool {
        self.values().next().is_some_and(|first| first.is_set_off && first.extent.is_some())
    }

    pub fn names_unit(&self, text: &Text) -> bool {
        text.tokens[self.tokens()].iter().any(|token| {
            matches!(token.kind, Kind::Unit(unit) if unit.is_money() || unit.is_rate())
                || token.concepts.has_any(&[Concept::Net, Concept::Gross])
        })
    }
}

/// The strips of some lines without prose.
pub(super) fn of_lines(text: &Text, lines: Range<usize>) -> Vec<Strip> {
    let mut strips = Vec::new();
    for line in lines {
        let pieces = pieces::of_line(text, line);
        // `G4 6,72 14,52 G25 6,72 32,76`
        let starts_row = |at: &usize| {
            let is_placed = pieces[*at].is_set_off && pieces[*at].extent.is_some();
            pieces[*at].is_words()
                && !pieces[at - 1].is_words()
                && !is_placed
                && pieces[*at..].iter().take(MOST_LABEL_LINES).any(|piece| piece.content == Content::Price)
        };
        let starts: Vec<usize> = (1..pieces.len()).filter(starts_row).chain([pieces.len()]).collect();
        let mut first = 0;
        for end in starts.into_iter().filter(|end| *end > 0) {
            let gap_above = first == 0 && text.lines[line].gap_above;
            strips.push(Strip { lines: line..line + 1, pieces: pieces[first..end].to_vec(), gap_above });
            first = end;
        }
    }
    unstack(text, strips)
}

/// Joins the rows of a table that has a cell on each line.
fn unstack(text: &Text, strips: Vec<Strip>) -> Vec<Strip> {
    let is_flush = |at: usize| {
        let left = |at: usize| strips[at].pieces[0].extent.map(|extent| extent.left);
        at > 0
            && strips[at - 1].pieces.len() == 1
            && left(at).zip(left(at - 1)).is_none_or(|(own, above)| own <= above + 1.0)
    };
    let is_lone_value = |at: usize| matches!(&strips[at].pieces[..], [piece] if !piece.is_words());
    let mut runs: Vec<Range<usize>> = Vec::new();
    for at in (0..strips.len()).filter(|at| is_lone_value(*at) && is_flush(*at)) {
        match runs.last_mut() {
            Some(run) if run.end == at => run.end += 1,
            _ => runs.push(at..at + 1),
        }
    }
    runs.retain(|run| strips[run.clone()].iter().any(|strip| strip.pieces[0].content != Content::Number));
    let is_label = |at: &usize| {
        let strip = &strips[*at];
        let is_unit = || strip.names_unit(text) && strip.tokens().len() <= 3;
        strip.pieces.len() == 1
            && !strip.has_price()
            && !text.lines[strip.lines.start].is_marked_heading
            && !is_unit()
    };
    let room = |index: usize| {
        let floor = index.checked_sub(1).map_or(0, |before| runs[before].end);
        (floor..runs[index].start).rev().take_while(is_label).take(MOST_LABEL_LINES + 1).count()
    };
    let follows_row = |index: usize| index > 0 && runs[index - 1].end + room(index) == runs[index].start;
    let mut rows: Vec<Range<usize>> = Vec::new();
    for (index, run) in runs.iter().enumerate() {
        // A row has as many labels as its neighbours. Further lines above it are a header.
        let beside = [index, index + 1].into_iter().filter(|at| *at < runs.len() && follows_row(*at));
        let earlier = index.checked_sub(1).filter(|before| follows_row(index) && follows_row(*before));
        let usual = beside.chain(earlier).map(room).min().filter(|lines| *lines <= MOST_LABEL_LINES);
        let mut start = run.start - usual.unwrap_or(1).min(room(index));
        let wraps = |at: usize| text.runs_on(strips[at - 1].tokens(), strips[at].tokens());
        while start > run.start - room(index) && wraps(start) {
            start -= 1;
        }
        rows.push(start..run.end);
    }
    let mut joined: Vec<Strip> = Vec::with_capacity(strips.len());
    let mut rows = rows.into_iter().peekable();
    for (at, mut strip) in strips.iter().cloned().enumerate() {
        while rows.next_if(|row| row.end <= at).is_some() {}
        let Some(row) = rows.peek().filter(|row| row.contains(&at)) else {
            joined.push(strip);
            continue;
        };
        (strip.pieces[0].extent, strip.gap_above) = (None, false);
        match joined.last_mut().filter(|_| at > row.start) {
            Some(first) => append(text, first, strip),
            None => joined.push(strip),
        }
    }
    joined
}

fn append(text: &Text, row: &mut Strip, mut cell: Strip) {
    row.lines.end = cell.lines.end;
    let piece = cell.pieces.remove(0);
    if piece.content == Content::Price && !row.has_price() {
        let numbers = row.pieces.iter_mut().filter(|piece| piece.content == Content::Number);
        numbers.for_each(|number| number.content = Content::Words);
    }
    match row.pieces.last_mut() {
        Some(last)
            if last.is_words()
                && piece.is_words()
                && text.runs_on(last.tokens.clone(), piece.tokens.clone()) =>
        {
            last.tokens.end = piece.tokens.end;
        }
        _ => row.pieces.push(piece),
    }
}
