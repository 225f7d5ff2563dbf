//! Where each table starts and ends, and which of its lines are its header.

use std::ops::Range;

use super::pieces::Piece;
use super::strips::Strip;
use crate::document::{Content, Text};
use crate::model::Unit;
use crate::token::{Concept, Kind, Token, WordClass};
use crate::transcript::Extent;

const MOST_HEADER_LINES: usize = 20;
const MOST_LINES_ABOVE_UNITS: usize = 3;
/// More lines between two rows are no labels.
const MOST_LINES_BETWEEN_ROWS: usize = 7;
/// A row is held against so many before it.
const RECENT_ROWS: usize = 30;

/// A table's strips.
#[derive(Debug, Default)]
pub(super) struct Frame {
    pub header: Vec<usize>,
    /// The strips with figures.
    pub rows: Vec<usize>,
    /// The strips with only words before each row, and after the last.
    pub between: Vec<Range<usize>>,
    /// Numbered lines head groups of its rows.
    has_numbered_groups: bool,
}

struct Finder<'a> {
    text: &'a Text<'a>,
    strips: &'a [Strip],
}

pub(super) fn frames(text: &Text, strips: &[Strip]) -> Vec<Frame> {
    let finder = Finder { text, strips };
    let mut frames: Vec<Frame> = Vec::new();
    for at in 0..strips.len() {
        let last_row = frames.last().and_then(|frame| frame.rows.last().copied());
        let pending = last_row.map_or(0, |row| row + 1)..at;
        if !finder.is_row(at, pending.clone(), last_row) {
            continue;
        }
        if let Some(frame) = frames.last_mut()
            && let Some(between) = finder.joins(frame, pending.clone(), at)
        {
            frame.rows.push(at);
            frame.between.push(between);
            continue;
        }
        let start = frames.last_mut().map_or(0, |frame| finder.close(frame, pending));
        frames.push(finder.open(start..at, at));
    }
    if let Some(frame) = frames.last_mut() {
        finder.close(frame, frame.rows[frame.rows.len() - 1] + 1..strips.len());
    }
    frames
}

fn span<'a>(pieces: impl Iterator<Item = &'a Piece>) -> Option<Extent> {
    pieces.filter_map(|piece| piece.extent).reduce(Extent::union)
}

/// Where the words before a row's figures stand.
fn labels_of(row: &Strip) -> Option<Extent> {
    span(row.pieces.iter().take_while(|piece| piece.is_words()))
}

impl Finder<'_> {
    fn is_heading(&self, at: usize) -> bool {
        self.text.lines[self.strips[at].lines.start].is_section_heading()
    }

    fn tokens(&self, at: usize) -> &[Token] {
        &self.text.tokens[self.strips[at].tokens()]
    }

    fn is_row(&self, at: usize, pending: Range<usize>, last_row: Option<usize>) -> bool {
        let strip = &self.strips[at];
        let has = |content: Content| strip.pieces.iter().skip(1).any(|piece| piece.content == content);
        let above = last_row.map(|row| &self.strips[row]).filter(|_| pending.len() <= 2);
        let is_like_above = above.is_some_and(|above| {
            let overlap = span(above.values()).zip(span(strip.values())).map(|(a, b)| a.overlap(b));
            overlap.is_some_and(|overlap| overlap > 0.0) && strip.pieces.len() <= above.pieces.len() + 1
        });
        let numbers: Vec<&Piece> = strip.values().filter(|piece| piece.content == Content::Number).collect();
        let is_share = |piece: &&Piece| {
            let tokens = &self.text.tokens[piece.tokens.clone()];
            tokens[0].unit() == Some(Unit::Percent) || tokens.len() == 3 && tokens[1].is_sign("/")
        };
        let is_under_money = || {
            pending.clone().rev().take(4).take_while(|above| !self.is_heading(*above)).any(|above| {
                let cells = self.strips[above].pieces.iter().skip(1);
                cells
                    .flat_map(|cell| &self.text.tokens[cell.tokens.clone()])
                    .any(|token| matches!(token.kind, Kind::Unit(unit) if unit.is_money() || unit.is_rate()))
            })
        };
        let is_count = |pair: &[&Piece]| {
            let [first, second] = [pair[0], pair[1]].map(|piece| self.text.value(piece.tokens.start));
            second - first == 1.into() && first < 9.into()
        };
        strip.has_price()
            || has(Content::Terms)
            || has(Content::Broken)
            || has(Content::Blank) && is_like_above
            || strip.pieces.len() > 1
                && !numbers.is_empty()
                && (numbers.iter().all(is_share)
                    || is_like_above && pending.is_empty()
                    || is_under_money() && !(numbers.len() > 1 && numbers.windows(2).all(is_count)))
    }

    /// Whether a line of words lies over figures, or names a unit.
    fn heads_columns(&self, at: usize, row: &Strip) -> bool {
        let strip = &self.strips[at];
        let figures = span(row.values()).filter(|_| row.is_aligned());
        let Some(figures) = figures else {
            let nouns =
                self.tokens(at).iter().filter(|word| word.is_capitalised() && !word.concepts.is_empty());
            let width = row.values().count();
            return strip.names_unit(self.text) || width > 1 && nouns.count() > width;
        };
        let labels = labels_of(row);
        let is_over_figures = |(index, piece): (usize, &Piece)| {
            piece.extent.is_some_and(|extent| {
                let is_past_labels =
                    labels.map_or(extent.right > figures.left, |labels| extent.left >= labels.right);
                let is_long_label =
                    index == 0 && extent.left < figures.left - (extent.right - extent.left) / 2.0;
                let reaches =
                    extent.right > figures.left || index > 0 && !extent.bordered && labels.is_some();
                is_past_labels && reaches && !is_long_label && extent.left < figures.right
            })
        };
        strip.pieces.iter().enumerate().any(is_over_figures)
            || strip.pieces.len() > 1 && strip.names_unit(self.text)
    }

    /// The strips of words that come with the row, if it belongs to the table.
    fn joins(&self, frame: &Frame, pending: Range<usize>, at: usize) -> Option<Range<usize>> {
        let (row, last) = (&self.strips[at], &self.strips[frame.rows[frame.rows.len() - 1]]);
        let page = |strip: &Strip| self.text.page(strip.tokens().start);
        let is_new_page = page(row) != page(last);
        if is_new_page && let Some(end) = self.after_repeated_header(frame, pending.clone()) {
            return Some(end..at);
        }
        let recent = || frame.rows.iter().rev().take(RECENT_ROWS).map(|row| &self.strips[*row]);
        let is_in_columns = match span(row.values()).filter(|_| row.is_aligned() && last.is_aligned()) {
            Some(_) if is_new_page => row.values().count() == last.values().count(),
            Some(own) => {
                let heads = frame.header.iter().flat_map(|line| self.strips[*line].pieces.iter().skip(1));
                span(recent().flat_map(Strip::values).chain(heads)).is_some_and(|all| all.overlap(own) > 0.0)
            }
            None => row.is_aligned() == last.is_aligned() && row.values().count() == last.values().count(),
        };
        let has_gap = row.gap_above || self.strips[pending.clone()].iter().any(|strip| strip.gap_above);
        let is_group = |line: usize| {
            frame.has_numbered_groups && !self.text.lines[self.strips[line].lines.start].is_marked_heading
        };
        let is_wrapped = |line: usize| {
            let (above, own) = (&self.strips[line - 1], &self.strips[line]);
            !own.gap_above && pending.len() == 1 && !row.gap_above && !own.has_label() && above.has_price()
        };
        let ends_table = |line: usize| {
            self.is_heading(line) && !is_group(line)
                || self.tokens(line)[0].is(WordClass::CaptionWord)
                || self.tokens(line)[0].has(Concept::Example)
                || self.tokens(line).iter().any(|token| token.is_sign("="))
                || (self.heads_columns(line, last) || self.heads_columns(line, row)) && !is_wrapped(line)
        };
        let is_titled = has_gap && !pending.is_empty() && row.has_label() && frame.header.is_empty();
        let is_stacked_header = row.lines.len() > 1 && pending.len() > 1;
        let calculates = |strip: &Strip| {
            self.text.tokens[strip.tokens()]
                .windows(2)
                .any(|pair| pair[0].is_sign("*") && pair[1].value().is_some())
        };
        let leaves_calculation = has_gap && recent().take(4).any(calculates) && !calculates(row);
        let goes_on = !leaves_calculation
            && pending.len() <= MOST_LINES_BETWEEN_ROWS
            && !pending.clone().any(ends_table)
            && !is_titled
            && !is_stacked_header
            && (is_in_columns || !has_gap && (pending.is_empty() || row.is_aligned()));
        goes_on.then_some(pending)
    }

    /// A table that crosses pages may print its header again.
    fn after_repeated_header(&self, frame: &Frame, pending: Range<usize>) -> Option<usize> {
        let is_same = |(a, b): (&usize, usize)| {
            self.tokens(*a).iter().map(|token| &token.kind).eq(self.tokens(b).iter().map(|token| &token.kind))
        };
        let end = pending.start + frame.header.len();
        (!frame.header.is_empty() && end <= pending.end && frame.header.iter().zip(pending).all(is_same))
            .then_some(end)
    }

    /// Gives the table the lines that end its last label, and returns where the rest starts.
    fn close(&self, frame: &mut Frame, pending: Range<usize>) -> usize {
        let row = &self.strips[pending.start - 1];
        let above = frame.between[frame.between.len() - 1].clone();
        let next = self.strips.get(pending.start);
        let label = |strip: &Strip| {
            let last = strip.pieces.iter().rfind(|piece| piece.is_words());
            next.and_then(|next| strip.words_over(next)).or(last).map(|piece| piece.tokens.clone())
        };
        let mut so_far = label(row).or_else(|| label(&self.strips[above.clone().last()?]));
        let mut end = pending.start;
        while end < pending.end {
            let strip = &self.strips[end];
            let is_centred = !row.has_label() && end == pending.start && !above.is_empty();
            let goes_on = so_far.is_some_and(|so_far| self.text.runs_on(so_far, strip.tokens()))
                || self.tokens(end)[0].is_lower_case() && row.lines.len() == 1 && strip.tokens().len() <= 6;
            if strip.gap_above
                || self.is_heading(end)
                || self.heads_columns(end, row)
                || !(is_centred || goes_on)
            {
                break;
            }
            (so_far, end) = (Some(strip.tokens()), end + 1);
        }
        frame.between.push(pending.start..end);
        end
    }

    fn open(&self, pending: Range<usize>, at: usize) -> Frame {
        let row = &self.strips[at];
        let floor = pending.start.max(at.saturating_sub(MOST_HEADER_LINES));
        let is_title = |line: &usize| {
            let first = &self.tokens(*line)[0];
            self.is_heading(*line)
                || first.is(WordClass::CaptionWord)
                || self.tokens(*line).iter().any(|token| token.is_sign("=") || token.has(Concept::Imprint))
        };
        let has_numbered_groups = at >= floor + 2
            && self.is_heading(at - 1)
            && !self.text.lines[self.strips[at - 1].lines.start].is_marked_heading
            && self.strips[at - 2].pieces.len() > 1
            && self.strips[at - 2].names_unit(self.text);
        let end = at - usize::from(has_numbered_groups);
        let start = (floor..end).rfind(is_title).map_or(floor, |title| title + 1);
        let heads = |line: &usize| {
            self.heads_columns(*line, row)
                || self.strips[*line].pieces.len() > 1 && row.has_label()
                || self.is_past_labels(*line, row) && self.strips[*line].names_unit(self.text)
        };
        let header = match (start..end).rfind(heads) {
            Some(last) if row.is_aligned() => {
                let top = self.top_of_header(start, last, row);
                top..(last + 1..end).find(|line| !self.ends_header(top..*line, row)).unwrap_or(end)
            }
            // Without positions, only the meaning of its words tells a header from a title.
            _ if !row.is_aligned() && row.values().count() > 1 => {
                let last = (start..end).rfind(heads).filter(|last| end - last <= 2 && row.lines.len() == 1);
                let label = usize::from(!row.has_label() && last.is_some_and(|last| last + 1 < end));
                start..end - label
            }
            Some(last) => last..last + 1,
            None => {
                let wraps = |line: usize| {
                    self.text.runs_on(self.strips[line - 1].tokens(), self.strips[line].tokens())
                };
                let mut first =
                    at - usize::from(!row.has_label() && at > start && !self.strips[at].gap_above);
                while first > start && !self.strips[first].gap_above && wraps(first) {
                    first -= 1;
                }
                first..first
            }
        };
        let above = header.end..at;
        Frame { between: vec![above], header: header.collect(), rows: vec![at], has_numbered_groups }
    }

    /// Lines that stand flush left above the columns' words are titles.
    fn top_of_header(&self, start: usize, last: usize, row: &Strip) -> usize {
        let figures = span(row.values());
        let is_in_header = |line: usize| {
            let strip = &self.strips[line];
            let is_wide =
                strip.pieces[0].extent.zip(figures).is_some_and(|(own, figures)| own.left < figures.left);
            let is_title =
                strip.pieces.len() == 1 && is_wide && (strip.tokens().len() > 6 || !row.has_label());
            strip.pieces.len() > 1
                || self.heads_columns(line, row) && !is_title
                || self.is_indented(line, last)
                || self.is_past_labels(line, row)
                    && (strip.tokens().len() <= 3 || self.tokens(line).last().is_some_and(Token::dangles))
        };
        let names_columns = |line: usize| {
            let heads = self.strips[line].pieces.iter().filter(|piece| {
                piece.extent.zip(figures).is_some_and(|(own, figures)| own.overlap(figures) > 0.0)
            });
            heads
                .flat_map(|piece| &self.text.tokens[piece.tokens.clone()])
                .any(|token| token.is_word() && !token.qualifies_price() && !token.is_function_word())
        };
        let mut top = last;
        for line in (start..last).rev() {
            // A line of units heads nothing without words above it.
            let is_apart = self.strips[line + 1].gap_above
                && (last - line > MOST_LINES_ABOVE_UNITS || (top..=last).any(names_columns));
            let is_letterhead =
                is_apart && self.text.lines[self.strips[line].lines.start].concepts.has(Concept::LegalForm);
            if is_letterhead || is_apart && (top != line + 1 || self.text.page(row.tokens().start).is_some())
            {
                break;
            }
            if is_in_header(line) {
                top = line;
            } else if is_apart {
                break;
            }
        }
        top
    }

    /// Whether the line after a header goes on with it. It may as well start a label, if there are more heads than figures.
    fn ends_header(&self, header: Range<usize>, row: &Strip) -> bool {
        let labels = labels_of(row).map_or(f32::MAX, |all| all.right);
        let mut heads: Vec<Extent> = Vec::new();
        let pieces =
            self.strips[header.start..=header.end].iter().rev().take(3).flat_map(|line| &line.pieces);
        for head in
            pieces.filter_map(|piece| piece.extent).filter(|head| head.left > labels).take(RECENT_ROWS)
        {
            heads.extend(heads.iter().all(|other| other.overlap(head) <= 0.0).then_some(head));
        }
        !self.strips[header.end].gap_above
            && self.is_past_labels(header.end, row)
            && heads.len() <= row.values().count()
    }

    /// A centred header may stand wholly left of its right-aligned figures.
    fn is_past_labels(&self, line: usize, row: &Strip) -> bool {
        let above = self.strips[..self.strips.partition_point(|it| it.lines.start < row.lines.start)].last();
        let labelled = above.filter(|above| !row.has_label() && above.pieces.len() == 1).unwrap_or(row);
        let labels = labels_of(labelled).filter(|_| row.is_aligned());
        self.strips[line].pieces[0].extent.zip(labels).is_some_and(|(own, labels)| own.left > labels.right)
    }

    /// Whether a line starts right of the first cell of the header's last line.
    fn is_indented(&self, line: usize, last: usize) -> bool {
        let first = |line: usize| self.strips[line].pieces[0].extent;
        first(line).zip(first(last)).is_some_and(|(own, below)| own.left >= below.right)
    }
}
