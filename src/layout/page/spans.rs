//! Ruled cells that reach over several rows.

use std::collections::BTreeMap;

use super::cells::Piece;
use super::words::{RULE_SLACK, Rule, Rules};
use super::wrapped::{Band, Stack};

const MOST_LINES: usize = 5;

/// The heights of a box's borders, and the line and column of each piece in it.
type Content = (f32, f32, Vec<(usize, usize)>);

/// A cell with the heights of its upper and lower border.
pub(super) struct Span {
    cell: Stack,
    top: f32,
    bottom: f32,
}

/// Takes the spanning cells out of their lines, where they would come between the rows.
pub(super) fn lift(lines: &mut Vec<Vec<Piece>>, rules: &Rules) -> Vec<Span> {
    let mut boxes: BTreeMap<[i32; 3], Content> = BTreeMap::new();
    for (row, line) in lines.iter().enumerate() {
        for (column, piece) in line.iter().enumerate() {
            if let Some([top, bottom, left, right]) =
                ruled_box(piece, rules).or_else(|| stub_box(piece, rules))
            {
                let key = [top, left, right].map(|at| at as i32);
                boxes.entry(key).or_insert((top, bottom, Vec::new())).2.push((row, column));
            }
        }
    }
    let boxes: Vec<_> = boxes
        .into_values()
        .filter(|(top, bottom, at)| is_one_cell(lines, at, *top, *bottom, rules))
        .collect();
    let spans = boxes.into_iter().map(|(top, bottom, at)| {
        let take = |(row, column): (usize, usize)| {
            let piece: &mut Piece = &mut lines[row][column];
            Piece { words: std::mem::take(&mut piece.words), borders: piece.borders }
        };
        Span { cell: Stack(at.into_iter().map(take).collect()), top, bottom }
    });
    let spans = spans.collect();
    lines.iter_mut().for_each(|line| line.retain(|piece| !piece.words.is_empty()));
    lines.retain(|line| !line.is_empty());
    spans
}

fn inner_rules(top: Rule, bottom: Rule, rules: &Rules) -> impl Iterator<Item = Rule> {
    let inner = rules.between(top.at + 2.0 * RULE_SLACK, bottom.at - 2.0 * RULE_SLACK);
    inner.filter(move |rule| top.covers(rule.from, rule.to))
}

/// The top, bottom, left and right of a closed cell that has several rows beside it.
fn ruled_box(piece: &Piece, rules: &Rules) -> Option<[f32; 4]> {
    let (left, right) = piece.borders?;
    let (top, bottom) = rules.around(piece.main_word().middle(), left.at, right.at)?;
    let is_spanning = left.covers(top.at, bottom.at)
        && right.covers(top.at, bottom.at)
        && inner_rules(top, bottom, rules).any(|rule| rules.is_border(rule));
    is_spanning.then_some([top.at, bottom.at, left.at, right.at])
}

/// The same without vertical lines: the lines between the rows leave out the label's column.
fn stub_box(piece: &Piece, rules: &Rules) -> Option<[f32; 4]> {
    if piece.borders.is_some() || piece.is_figure() {
        return None;
    }
    let (top, bottom) = rules.around(piece.main_word().middle(), piece.left(), piece.right())?;
    let first = inner_rules(top, bottom, rules).next()?;
    let is_one_row = first.at - top.at < 3.0 * piece.main_word().size;
    (first.from > piece.right() && first.covers(first.from, top.to) && is_one_row)
        .then_some([top.at, bottom.at, top.from, first.from])
}

/// A column that merely lacks inner lines has an entry for each of its neighbours' rows.
fn is_one_cell(lines: &[Vec<Piece>], at: &[(usize, usize)], top: f32, bottom: f32, rules: &Rules) -> bool {
    let piece = |&(row, column): &(usize, usize)| &lines[row][column];
    let words: Vec<_> = at.iter().map(|at| piece(at).main_word()).collect();
    let (first, last) = (words[0], words[words.len() - 1]);
    let is_tight = words.windows(2).all(|pair| pair[1].baseline - pair[0].baseline < 1.5 * pair[0].size);
    let beside_figures = at.iter().filter(|(row, _)| lines[*row].iter().any(Piece::is_figure)).count();
    let is_a_list = beside_figures > 1
        && beside_figures == at.len()
        && rules.between(first.middle(), last.middle()).next().is_some();
    let (room_above, room_below) = (first.middle() - top, bottom - last.middle());
    let is_placed = room_above < 1.5 * first.size || (room_above - room_below).abs() < first.size;
    let figures = at.iter().filter(|at| piece(at).is_figure()).count();
    at.len() <= MOST_LINES && is_tight && !is_a_list && figures <= 1 && (is_placed || beside_figures == 0)
}

/// Puts each cell into the first row it reaches over, and again into each further row with figures.
pub(super) fn restore(bands: &mut Vec<Band>, spans: Vec<Span>) {
    let mut alone: Vec<Span> = Vec::new();
    let heights: Vec<f32> = bands.iter().map(Band::middle).collect();
    let has_figures: Vec<bool> = bands.iter().map(Band::has_figure).collect();
    for span in spans {
        let rows =
            heights.partition_point(|&at| at < span.top)..heights.partition_point(|&at| at < span.bottom);
        if rows.is_empty() {
            alone.push(span);
            continue;
        }
        // A header that reaches down beside the first figures does not belong to them.
        let is_header = !has_figures[rows.start] && bands[rows.start].cells.len() > 1;
        for row in rows.clone().filter(|&row| row == rows.start || has_figures[row] && !is_header) {
            let cells = &mut bands[row].cells;
            let column = cells.partition_point(|cell| cell.extent().left < span.cell.extent().left);
            cells.insert(column, span.cell.clone());
        }
    }
    if !alone.is_empty() {
        let rows = alone.chunk_by(|a, b| (a.top - b.top).abs() <= RULE_SLACK);
        bands.extend(rows.map(|row| Band::of(row.iter().map(|span| span.cell.clone()).collect())));
        bands.sort_by(|a, b| a.middle().total_cmp(&b.middle()));
    }
}
