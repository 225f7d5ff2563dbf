//! Joins the lines of a table row whose cells wrap.

use super::cells::Piece;
use super::words::{Rules, Word};
use crate::transcript::Extent;

const MOST_RULED_LINES: usize = 12;
const MOST_UNRULED_LINES: usize = 5;
/// The lines of one cell lie at most this many font sizes apart.
const TIGHT: f32 = 1.42;

type Pieces = Vec<Piece>;

/// A cell: its pieces from top to bottom, at least one.
#[derive(Debug, Clone)]
pub(super) struct Stack(pub Vec<Piece>);

/// A row: its cells from left to right, at least one.
#[derive(Debug)]
pub(super) struct Band {
    pub cells: Vec<Stack>,
    /// The first and the last baseline.
    pub top: f32,
    pub bottom: f32,
    pub size: f32,
}

fn extent(piece: &Piece) -> Extent {
    match piece.borders {
        Some((left, right)) => Extent { left: left.at, right: right.at, bordered: true },
        None => Extent { left: piece.left(), right: piece.right(), bordered: false },
    }
}

impl Stack {
    pub fn extent(&self) -> Extent {
        self.0.iter().map(extent).fold(extent(&self.0[0]), Extent::union)
    }
}

impl Band {
    pub fn of(cells: Vec<Stack>) -> Band {
        let words = || cells.iter().flat_map(|cell| &cell.0).map(Piece::main_word);
        let top = words().map(|word| word.baseline).fold(f32::INFINITY, f32::min);
        let bottom = words().map(|word| word.baseline).fold(top, f32::max);
        let size = words().map(|word| word.size).fold(0.0, f32::max);
        Band { cells, top, bottom, size }
    }

    pub fn middle(&self) -> f32 {
        f32::midpoint(self.top, self.bottom) - 0.3 * self.size
    }

    pub fn has_figure(&self) -> bool {
        self.cells.iter().any(|cell| cell.0[0].is_figure())
    }
}

pub(super) fn bands(lines: Vec<Pieces>, rules: &Rules) -> Vec<Band> {
    let mut lengths = Vec::new();
    for boxed in
        lines.chunk_by(|upper, lower| !is_ruled_between(upper, lower, rules) && share_borders(upper, lower))
    {
        if boxed.len() > 1
            && boxed.len() <= MOST_RULED_LINES
            && is_closed(boxed, rules)
            && is_one_row(boxed, true)
        {
            lengths.push(boxed.len());
        } else {
            lengths.extend(std::iter::repeat_n(1, boxed.len()));
        }
    }
    let lengths = join_unruled(&lines, &lengths, rules);
    let mut lines = lines.into_iter();
    lengths.into_iter().map(|length| stack(lines.by_ref().take(length).collect())).collect()
}

/// Regroups the lines that ruling lines have left single, by how close they stand.
fn join_unruled(lines: &[Pieces], lengths: &[usize], rules: &Rules) -> Vec<usize> {
    let mut joined = Vec::new();
    let mut start = 0;
    for run in lengths.chunk_by(|a, b| *a == 1 && *b == 1) {
        if run[0] > 1 {
            joined.push(run[0]);
            start += run[0];
            continue;
        }
        for group in
            lines[start..start + run.len()].chunk_by(|upper, lower| is_close(upper, lower, TIGHT, rules))
        {
            let (before, after) = (lines.get(start.wrapping_sub(1)), lines.get(start + group.len()));
            join_group(group, before, after, rules, &mut joined);
            start += group.len();
        }
    }
    joined
}

/// Adds the lengths of the rows in a group of lines that stand close.
fn join_group(
    group: &[Pieces],
    before: Option<&Pieces>,
    after: Option<&Pieces>,
    rules: &Rules,
    joined: &mut Vec<usize>,
) {
    let is_data_beside = |line: &Pieces, edge: &Pieces| {
        line.len() > 1 && line.iter().any(Piece::is_figure) && pitch(line, edge).abs() < 3.0
    };
    let is_row = |lines: &[Pieces]| lines.len() <= MOST_UNRULED_LINES && is_one_row(lines, false);
    let in_table = before.is_some_and(|line| is_data_beside(line, &group[0]))
        || after.is_some_and(|line| is_data_beside(line, &group[group.len() - 1]));
    if in_table && is_row(group) {
        return joined.push(group.len());
    }
    // The lower lines of a header may be one row, under a line that spans them.
    let head = group.iter().take_while(|line| !line.iter().any(Piece::is_figure)).count();
    let is_header =
        head > 1 && group.get(head).or(after).is_some_and(|line| is_data_beside(line, &group[head - 1]));
    // A lone line above the first column is the table's title.
    let is_title = |line: &Pieces| line.len() == 1 && line[0].left() < group[head - 1][0].right();
    let starts_row = |&first: &usize| !is_title(&group[first]) && is_row(&group[first..head]);
    let header = (head.saturating_sub(MOST_UNRULED_LINES)..head.saturating_sub(1))
        .filter(|_| is_header)
        .find(starts_row);
    match header {
        Some(first) => {
            join_staggered(&group[..first], rules, joined);
            joined.push(head - first);
            join_staggered(&group[head..], rules, joined);
        }
        None => join_staggered(group, rules, joined),
    }
}

/// Figures centred beside a wrapped label stand half a line below its start.
fn join_staggered(lines: &[Pieces], rules: &Rules, joined: &mut Vec<usize>) {
    for staggered in lines.chunk_by(|upper, lower| is_close(upper, lower, 0.8, rules)) {
        if staggered.len() <= MOST_UNRULED_LINES && is_one_row(staggered, true) {
            joined.push(staggered.len());
        } else {
            joined.extend(std::iter::repeat_n(1, staggered.len()));
        }
    }
}

fn is_close(upper: &Pieces, lower: &Pieces, reach: f32, rules: &Rules) -> bool {
    pitch(upper, lower) < reach
        && (word(upper).size / word(lower).size - 1.0).abs() < 0.3
        && !is_ruled_between(upper, lower, rules)
}

fn word(line: &Pieces) -> &Word {
    line[0].main_word()
}

fn pitch(upper: &Pieces, lower: &Pieces) -> f32 {
    (word(lower).baseline - word(upper).baseline) / word(upper).size.min(word(lower).size)
}

/// An underlined word is no border: a border runs on past the text, or under several cells.
fn is_ruled_between(upper: &Pieces, lower: &Pieces, rules: &Rules) -> bool {
    rules.between(word(upper).middle(), word(lower).middle()).any(|rule| {
        let size = word(upper).size;
        let underlines =
            |piece: &Piece| rule.from > piece.left() - 0.15 * size && rule.to < piece.right() + 0.4 * size;
        let passes = |piece: &Piece| rule.from < piece.right() && rule.to > piece.left();
        !upper.iter().any(underlines) && upper.iter().chain(lower).any(passes)
    })
}

/// Whether both lines have only ruled cells, whose borders run from one line into the other.
fn share_borders(upper: &Pieces, lower: &Pieces) -> bool {
    let (top, bottom) = (word(upper).middle(), word(lower).middle());
    let reaches =
        |piece: &Piece| piece.borders.is_some_and(|(a, b)| a.covers(top, bottom) && b.covers(top, bottom));
    upper.iter().chain(lower).all(reaches)
}

fn is_closed(lines: &[Pieces], rules: &Rules) -> bool {
    let (first, last) = (&lines[0][0], word(&lines[lines.len() - 1]));
    rules
        .around(first.main_word().middle(), first.left(), first.right())
        .is_some_and(|(above, _)| first.main_word().middle() - above.at < 4.0 * last.size)
}

/// The pieces by column, or `None` if one of them lies over two of another line.
fn columns(lines: &[Pieces]) -> Option<Vec<Vec<(usize, &Piece)>>> {
    let numbered =
        lines.iter().enumerate().flat_map(|(row, line)| line.iter().map(move |piece| (row, piece)));
    let mut pieces: Vec<(usize, &Piece)> = numbered.collect();
    pieces.sort_by(|a, b| extent(a.1).left.total_cmp(&extent(b.1).left));
    let mut columns: Vec<Vec<(usize, &Piece)>> = Vec::new();
    let mut right = f32::NEG_INFINITY;
    for (row, piece) in pieces {
        match columns.last_mut() {
            Some(column) if extent(piece).left < right - 1.0 => {
                if column.iter().any(|(other, _)| *other == row) {
                    return None;
                }
                column.insert(column.partition_point(|(other, _)| *other < row), (row, piece));
            }
            _ => columns.push(vec![(row, piece)]),
        }
        right = right.max(extent(piece).right);
    }
    Some(columns)
}

/// Lines are one row if no column has two figures, and the figures are not under their own headers.
fn is_one_row(lines: &[Pieces], is_enclosed: bool) -> bool {
    let Some(columns) = columns(lines).filter(|columns| columns.len() > 1) else { return false };
    if has_spanning_header(&columns) {
        return false;
    }
    let is_value = |piece: &Piece| piece.is_figure() || piece.texts().eq(["-"]) || piece.texts().eq(["–"]);
    let values = |column: &[(usize, &Piece)]| column.iter().filter(|(_, piece)| is_value(piece)).count();
    let has_digit = |piece: &Piece| piece.texts().any(|text| text.contains(|c: char| c.is_ascii_digit()));
    let is_lone_figure = |column: &[(usize, &Piece)]| {
        column[0].1.is_figure() && column[1..].iter().all(|(_, piece)| !has_digit(piece))
    };
    let prices = |column: &[(usize, &Piece)]| {
        column
            .iter()
            .filter(|(_, piece)| has_digit(piece) && piece.texts().any(crate::layout::figures::has_price))
            .count()
    };
    let ends_sentence =
        |line: &Pieces| line.len() == 1 && line[0].texts().last().is_some_and(|t| t.ends_with([':', '.']));
    let is_valued = columns.iter().any(|column| values(column) > 0);
    let is_lone_or_text = |column: &Vec<(usize, &Piece)>| values(column) == 0 || is_lone_figure(column);
    // Two lines that each fill every column of figures are two rows, such as a price and `auf Anfrage`.
    let is_two_rows = is_valued && lines.iter().filter(|line| line.len() == columns.len()).count() > 1;
    columns.iter().all(|column| {
        values(column) <= 1 && prices(column) <= 1 + usize::from(values(column) == 0 && is_valued)
    }) && (!is_valued || columns.iter().any(|column| is_lone_figure(column)))
        && (is_enclosed
            || columns.iter().all(is_lone_or_text)
                && !is_two_rows
                && !lines[..lines.len() - 1].iter().any(ends_sentence))
}

/// Without borders, a header over two columns shows by standing between them or askew over one.
fn has_spanning_header(columns: &[Vec<(usize, &Piece)>]) -> bool {
    let is_askew = |pair: &[(usize, &Piece)]| {
        let (upper, lower) = (extent(pair[0].1), extent(pair[1].1));
        let offsets = [upper.left - lower.left, upper.right - lower.right, upper.centre() - lower.centre()];
        !upper.bordered && offsets.iter().all(|offset| offset.abs() > 0.6 * pair[0].1.main_word().size)
    };
    let starts_below = |at: usize, row: usize| {
        columns.get(at).is_some_and(|other| other[0].0 > row && !other[0].1.is_figure())
    };
    columns.iter().enumerate().any(|(at, column)| {
        let (first, last) = (column[0].0, column[column.len() - 1].0);
        let sides = [at.wrapping_sub(1), at + 1];
        column[0].1.borders.is_none() && sides.iter().all(|&side| starts_below(side, last))
            || column.windows(2).any(is_askew) && sides.iter().any(|&side| starts_below(side, first))
    })
}

fn stack(mut lines: Vec<Pieces>) -> Band {
    if lines.len() == 1 {
        return Band::of(lines.remove(0).into_iter().map(|piece| Stack(vec![piece])).collect());
    }
    let cell =
        |column: Vec<(usize, &Piece)>| Stack(column.into_iter().map(|(_, piece)| piece.clone()).collect());
    Band::of(columns(&lines).into_iter().flatten().map(cell).collect())
}
