//! Puts the pieces of a table's rows into columns.

use std::cmp::Reverse;
use std::ops::Range;

use rust_decimal::Decimal;

use super::pieces::Piece;
use super::strips::Strip;
use crate::document::Text;
use crate::limits;
use crate::transcript::Extent;

#[derive(Debug, Clone, Copy)]
pub(super) struct Column {
    /// Unknown where the file has lost the positions.
    pub extent: Option<Extent>,
    pub has_figures: bool,
}

/// The columns, and for each strip those that each of its pieces takes.
pub(super) struct Columns {
    pub columns: Vec<Column>,
    pub places: Vec<Vec<Range<usize>>>,
}

/// `strips` are the rows and the lines of words between them.
pub(super) fn find(text: &Text, header: &[&Strip], strips: &[&Strip]) -> Columns {
    by_position(header, strips).unwrap_or_else(|| by_order(text, strips))
}

fn shares_column(column: Extent, cell: Extent) -> bool {
    let narrower = (cell.right - cell.left).min(column.right - column.left);
    column.overlap(cell) > if cell.bordered && column.bordered { 0.2 * narrower } else { 0.0 }
}

/// The extents in which the pieces stand. The fullest rows come first, so that a piece over two columns joins none.
fn clusters(mut rows: Vec<Vec<Extent>>) -> Option<Vec<Extent>> {
    rows.sort_by_key(|row| Reverse(row.len()));
    let mut columns: Vec<Extent> = Vec::new();
    for cell in rows.into_iter().flatten() {
        let mut shared = columns.iter_mut().filter(|column| shares_column(**column, cell));
        match (shared.next(), shared.next()) {
            (Some(column), None) if !cell.bordered && !column.bordered => *column = column.union(cell),
            (Some(_), _) => {}
            (None, _) => columns.push(cell),
        }
        limits::TABLE_COLUMNS.check(columns.len()).ok()?;
    }
    columns.sort_by(|a, b| a.left.total_cmp(&b.left));
    Some(columns)
}

fn by_position(header: &[&Strip], strips: &[&Strip]) -> Option<Columns> {
    let rows = || strips.iter().filter(|strip| strip.values().next().is_some());
    if 2 * rows().filter(|row| row.is_aligned()).count() < rows().count() {
        return None;
    }
    let values: Vec<Vec<Extent>> =
        rows().map(|row| row.values().map(|piece| piece.extent).collect()).collect::<Option<_>>()?;
    let figures = join_ragged(clusters(values.clone())?, &values, header)?;
    let is_beside = |extent: &Extent| {
        extent.left < figures[0].left || !figures.iter().any(|it| shares_column(*it, *extent))
    };
    let words = |strip: &&Strip| -> Vec<Extent> {
        let words = strip.pieces.iter().filter(|piece| piece.is_words()).filter_map(|piece| piece.extent);
        // A long label may reach under the figures' column.
        let cut = |extent: Extent| match extent.left < figures[0].left {
            true => Extent { right: extent.right.min(figures[0].left), ..extent },
            false => extent,
        };
        words.filter(is_beside).map(cut).collect()
    };
    let labels = clusters(strips.iter().map(words).collect())?;
    let column = |has_figures: bool| move |extent: &Extent| Column { extent: Some(*extent), has_figures };
    let mut columns: Vec<Column> =
        labels.iter().map(column(false)).chain(figures.iter().map(column(true))).collect();
    let left = |column: &Column| column.extent.map_or(0.0, |extent| extent.left);
    columns.sort_by(|a, b| left(a).total_cmp(&left(b)));
    if columns[0].has_figures && strips.iter().any(|strip| strip.pieces[0].extent.is_none()) {
        columns.insert(0, Column { extent: None, has_figures: false });
    }
    let places = strips.iter().map(|strip| place(strip, &columns)).collect();
    Some(Columns { columns, places })
}

/// Ragged figures scatter over more columns than any row or header line has. Joins those, the closest first.
fn join_ragged(mut columns: Vec<Extent>, rows: &[Vec<Extent>], header: &[&Strip]) -> Option<Vec<Extent>> {
    let fullest = rows.iter().max_by_key(|row| row.len())?;
    let (left, right) = (columns.first()?.left, columns.last()?.right);
    let heads = |line: &&Strip| {
        let extents = line.pieces.iter().filter_map(|piece| piece.extent);
        extents.filter(|head| head.right > left - (head.right - head.left) / 2.0 && head.left < right).count()
    };
    let width = header.iter().map(heads).max().unwrap_or(0).max(fullest.len());
    while columns.len() > width && !columns[0].bordered {
        let is_used = |row: &[Extent], column: Extent| row.iter().any(|cell| shares_column(column, *cell));
        let is_free =
            |at: &usize| !rows.iter().any(|row| is_used(row, columns[at - 1]) && is_used(row, columns[*at]));
        let gap = |at: &usize| columns[*at].left - columns[at - 1].right;
        let Some(at) = (1..columns.len()).filter(is_free).min_by(|a, b| gap(a).total_cmp(&gap(b))) else {
            break;
        };
        let joined = columns.remove(at);
        columns[at - 1] = columns[at - 1].union(joined);
    }
    let is_shifted =
        columns.len() > width && !columns[0].bordered && rows.iter().all(|row| row.len() == width);
    Some(if columns.len() < fullest.len() || is_shifted {
        rows.iter().find(|row| row.len() == fullest.len())?.clone()
    } else {
        columns
    })
}

fn place(strip: &Strip, columns: &[Column]) -> Vec<Range<usize>> {
    let figure_columns: Vec<usize> = (0..columns.len()).filter(|at| columns[*at].has_figures).collect();
    let overlap = |column: &usize, piece: &Piece| {
        columns[*column].extent.zip(piece.extent).map_or(f32::MIN, |(column, piece)| column.overlap(piece))
    };
    let is_shared = |column: &usize, piece: &Piece| {
        columns[*column].extent.zip(piece.extent).is_some_and(|(column, piece)| shares_column(column, piece))
    };
    let mut left = strip.values().count();
    let mut free = &figure_columns[..];
    let mut place = |piece: &Piece| {
        if piece.is_words() {
            let first = (0..columns.len()).find(|column| is_shared(column, piece)).unwrap_or(0);
            return first..first + 1;
        }
        // Each later figure keeps a column for itself.
        left -= 1;
        let open = &free[..free.len().saturating_sub(left).max(1).min(free.len())];
        let nearest = open.iter().rev().max_by(|a, b| overlap(a, piece).total_cmp(&overlap(b, piece)));
        let nearest = nearest.or(figure_columns.last()).copied().unwrap_or(0);
        let mut spanned =
            open.iter().filter(|at| is_shared(at, piece) && piece.extent.is_some_and(|it| it.bordered));
        let first = spanned.next().copied().unwrap_or(nearest);
        let last = spanned.next_back().copied().unwrap_or(first);
        free = &free[free.partition_point(|column| *column <= last)..];
        first..last + 1
    };
    strip.pieces.iter().map(&mut place).collect()
}

/// A short row's figures go to the columns whose figures they are most like.
fn by_order(text: &Text, strips: &[&Strip]) -> Columns {
    let labels = |strip: &Strip| strip.pieces.iter().take_while(|piece| piece.is_words()).count();
    let stub = strips.iter().map(|strip| labels(strip)).max().unwrap_or(0);
    let width =
        strips.iter().map(|strip| strip.values().count()).max().unwrap_or(0).min(limits::TABLE_COLUMNS.most);
    let value = |piece: &Piece| text.tokens[piece.tokens.clone()].iter().find_map(|token| token.value());
    let fullest = strips.iter().find(|strip| strip.values().count() >= width);
    let mut model: Vec<Option<Decimal>> =
        fullest.iter().flat_map(|strip| strip.values().map(value)).collect();
    let mut place = |strip: &&Strip| -> Vec<Range<usize>> {
        let (mut next, mut left) = (0, strip.values().count());
        let mut place = |(index, piece): (usize, &Piece)| {
            if piece.is_words() {
                return if index < labels(strip) { index } else { stub + width };
            }
            left -= 1;
            let distance = |column: &usize| {
                model[*column].zip(value(piece)).map_or(Decimal::MAX, |(a, b)| {
                    let (a, b) = (a.abs() + Decimal::ONE, b.abs() + Decimal::ONE);
                    a.max(b) / a.min(b)
                })
            };
            let column =
                (next..width.saturating_sub(left)).min_by_key(distance).unwrap_or(next.min(width - 1));
            (model[column], next) = (value(piece).or(model[column]), column + 1);
            stub + column
        };
        strip.pieces.iter().enumerate().map(&mut place).map(|column| column..column + 1).collect()
    };
    let places = strips.iter().map(&mut place).collect();
    let columns =
        (0..=stub + width).map(|at| Column { extent: None, has_figures: (stub..stub + width).contains(&at) });
    Columns { columns: columns.collect(), places }
}
