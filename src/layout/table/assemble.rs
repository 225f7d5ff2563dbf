//! Makes a `Table` of a frame's strips.

use std::ops::Range;

use super::bounds::Frame;
use super::columns::{self, Columns};
use super::header;
use super::merged::{self, Fragment};
use super::pieces::Piece;
use super::strips::Strip;
use super::wrapped::{self, Gap};
use crate::document::{Cell, Content, Table, Text};
use crate::token::{Concept, Kind, WordClass};

/// How many lines or tokens are searched for one that belongs with another.
const NEAR: usize = 100;

/// A strip of the body, with the columns of its pieces.
#[derive(Clone, Copy)]
struct Placed<'a> {
    strip: &'a Strip,
    places: &'a [Range<usize>],
}

impl<'a> Placed<'a> {
    fn pieces(self) -> impl Iterator<Item = (&'a Piece, Range<usize>)> {
        self.strip.pieces.iter().zip(self.places.iter().cloned())
    }

    fn has_words(self, columns: Range<usize>) -> bool {
        self.pieces().any(|(piece, place)| piece.is_words() && columns.contains(&place.start))
    }
}

struct Body<'a> {
    text: &'a Text<'a>,
    rows: Vec<Placed<'a>>,
    /// The lines of words before each row, and after the last.
    between: Vec<Vec<Placed<'a>>>,
    /// The stub columns whose labels reach over several rows.
    merged: Vec<usize>,
    /// The lone figures that stand between two rows, each with the lower one.
    floating: Vec<(usize, Placed<'a>)>,
}

pub(super) fn table(text: &Text, strips: &[Strip], frame: &Frame) -> Table {
    let header: Vec<&Strip> = frame.header.iter().map(|line| &strips[*line]).collect();
    let order: Vec<usize> =
        frame.rows.iter().copied().chain(frame.between.iter().cloned().flatten()).collect();
    let Columns { columns, places } =
        columns::find(text, &header, &order.iter().map(|at| &strips[*at]).collect::<Vec<_>>());
    let mut placed = order.iter().zip(&places).map(|(at, places)| Placed { strip: &strips[*at], places });
    let mut rows: Vec<Placed> = placed.by_ref().take(frame.rows.len()).collect();
    let mut between = frame.between.iter().map(|lines| placed.by_ref().take(lines.len()).collect()).collect();
    let floating = take_floating(&mut rows, &mut between);

    let first = frame.header.first().or(order.iter().min()).copied().unwrap_or_default();
    let last = order.iter().max().copied().unwrap_or_default();
    let mut table = Table::default();
    table.lines = strips[first].lines.start..strips[last].lines.end;
    table.stub_columns = columns.iter().take_while(|column| !column.has_figures).count();
    table.has_figures = columns.iter().map(|column| column.has_figures).collect();
    match header::place(text, &header, &columns) {
        Some(cells) => {
            table.header_rows = header.len();
            cells.into_iter().for_each(|cell| table.add(cell));
        }
        None => {
            table.loose_header =
                table.lines.start..header.last().map_or(table.lines.start, |line| line.lines.end)
        }
    }
    let stub = table.stub_columns;
    let is_merged = |column: &usize| {
        let is_later_label = |(piece, place): (&Piece, Range<usize>)| {
            piece.is_words()
                && (column + 1..stub).contains(&place.start)
                && !matches!(text.tokens[piece.tokens.start].kind, Kind::Unit(_))
        };
        let has_later_label =
            |row: &Placed| row.pieces().any(is_later_label) && !row.has_words(*column..column + 1);
        rows.iter().any(has_later_label) && columns[*column].extent.is_some()
    };
    let merged = (0..stub).filter(is_merged).collect();
    let title = first.checked_sub(1).map(|title| strips[title].tokens()).into_iter().flatten();
    let corner = header.iter().flat_map(|line| line.pieces[0].tokens.clone());
    Body { text, rows, between, merged, floating }.add_to(&mut table, title.chain(corner).collect());
    table
}

/// A figure alone on its line, in a column that the rows above and below leave empty, is for both.
fn take_floating<'a>(
    rows: &mut Vec<Placed<'a>>,
    between: &mut Vec<Vec<Placed<'a>>>,
) -> Vec<(usize, Placed<'a>)> {
    let is_floating = |at: usize| match rows[at.saturating_sub(1)..rows.len().min(at + 2)] {
        [above, own, below] if at > 0 && own.places.len() == 1 && own.strip.has_price() => {
            own.strip.pieces[0].extent.is_some_and(|extent| !extent.bordered)
                && [above, below]
                    .iter()
                    .all(|row| row.strip.has_price() && !row.places.contains(&own.places[0]))
                && above.places.last() == below.places.last()
        }
        _ => false,
    };
    let found: Vec<usize> = (0..rows.len()).filter(|at| is_floating(*at)).take(NEAR).collect();
    let mut floating = Vec::new();
    for at in found {
        let at = at - floating.len();
        let lines = between.remove(at + 1);
        between[at].extend(lines);
        floating.push((at, rows.remove(at)));
    }
    floating
}

impl Body<'_> {
    fn add_to(&self, table: &mut Table, mut headings: Vec<usize>) {
        // The lines that make up each row, and the subheadings before it.
        let mut parts: Vec<Vec<Placed>> = self.rows.iter().map(|row| vec![*row]).collect();
        let mut subheadings: Vec<Vec<Vec<usize>>> = vec![Vec::new(); self.rows.len() + 1];
        let mut fragments: Vec<(usize, Fragment)> = Vec::new();
        let mut taken: Vec<&Strip> = Vec::new();
        for (index, lines) in self.between.iter().enumerate() {
            let (beside, lines): (Vec<Placed>, Vec<Placed>) =
                lines.iter().partition(|line| self.is_merged_label(**line, index));
            for (piece, place) in beside.into_iter().flat_map(Placed::pieces) {
                let height = 2 * index as isize - 1;
                fragments
                    .push((place.start, Fragment { height, tokens: piece.tokens.clone(), is_alone: false }));
            }
            let row = |index: usize| self.rows.get(index).map(|row| row.strip);
            let strips: Vec<&Strip> = lines.iter().map(|line| line.strip).collect();
            let lacks_label = |row: usize, line: Option<&Placed>| {
                self.rows.get(row).is_some_and(|row| self.lacks_label(*row, line, table.stub_columns))
            };
            let gap = Gap {
                above: index.checked_sub(1).and_then(row),
                taken: &taken,
                lines: &strips,
                below: row(index),
                after_below: row(index + 1),
                above_lacks_label: index
                    .checked_sub(1)
                    .is_some_and(|above| lacks_label(above, lines.first())),
                below_lacks_label: lacks_label(index, lines.last()),
                headings: &headings[headings.len().saturating_sub(10 * NEAR)..],
            };
            let share = wrapped::share(self.text, &gap);
            let end = lines.len() - share.down;
            if let Some(above) = index.checked_sub(1) {
                parts[above].extend(&lines[..share.up]);
            }
            for line in &strips[share.up..end] {
                let tokens = line.tokens();
                let own = &mut subheadings[index];
                let goes_on = |last: &&mut Vec<usize>| {
                    !self.text.tokens[tokens.start].is_capitalised()
                        && self.text.tokens[tokens.start].is_sign("(")
                        || self.text.runs_on(last[0]..last[last.len() - 1] + 1, tokens.clone())
                };
                match own.last_mut().filter(goes_on) {
                    Some(last) => last.extend(tokens.clone()),
                    None => own.push(tokens.clone().collect()),
                }
                headings.extend(tokens);
            }
            taken = strips[end..].to_vec();
            if let Some(below) = parts.get_mut(index) {
                below.splice(0..0, lines[end..].iter().copied());
            }
        }
        let mut next = table.header_rows;
        let mut numbers: Vec<usize> = Vec::new();
        let mut cells: Vec<Cell> = Vec::new();
        for (index, (parts, subheadings)) in parts.into_iter().zip(subheadings).enumerate() {
            for tokens in subheadings {
                let columns = 0..table.has_figures.len();
                cells.push(Cell { rows: next..next + 1, columns, tokens, content: Content::Subheading });
                next += 1;
            }
            for cell in join(self.text, &parts, next) {
                if cell.content == Content::Words && self.merged.contains(&cell.columns.start) {
                    let is_alone =
                        !parts.iter().any(|part| part.has_words(cell.columns.end..table.stub_columns));
                    let lines =
                        cell.tokens.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..run[run.len() - 1] + 1);
                    let fragment = |tokens| Fragment { height: 2 * index as isize, tokens, is_alone };
                    fragments.extend(lines.map(|tokens| (cell.columns.start, fragment(tokens))));
                } else {
                    cells.push(cell);
                }
            }
            numbers.push(next);
            next += 1;
        }
        for (below, line) in &self.floating {
            let rows = numbers[below - 1]..numbers[*below] + 1;
            cells.extend(
                join(self.text, &[*line], 0).into_iter().map(|cell| Cell { rows: rows.clone(), ..cell }),
            );
        }
        merged::spread_prices(self.text, &mut cells, &numbers);
        cells.into_iter().for_each(|cell| table.add(cell));
        self.add_merged(table, fragments, &numbers);
    }

    /// A label for several rows may happen to stand beside one whose own label wraps.
    fn lacks_label(&self, row: Placed, line: Option<&Placed>, stub: usize) -> bool {
        let own_column = line.map(|line| line.places[0].start).filter(|column| {
            (1..stub).contains(column) && self.merged.contains(&(column - 1)) && !self.merged.contains(column)
        });
        !row.strip.has_label() || own_column.is_some_and(|column| !row.has_words(column..column + 1))
    }

    /// A line beside the rows, in a column that one of its neighbours leaves empty.
    fn is_merged_label(&self, line: Placed, below: usize) -> bool {
        let neighbours = || self.rows[below.saturating_sub(1)..self.rows.len().min(below + 1)].iter();
        let is_beside = |(piece, place): (&Piece, Range<usize>)| {
            let reaches_next = neighbours().flat_map(|row| row.pieces()).any(|(other, at)| {
                at.start > place.start
                    && piece.extent.zip(other.extent).is_some_and(|(a, b)| a.overlap(b) > 0.0)
            });
            let is_delimited =
                piece.extent.is_none_or(|extent| extent.bordered && extent.right - extent.left <= 1.0);
            let leads_lone_label = self.rows.get(below).is_some_and(|row| {
                row.has_words(place.clone())
                    && row.pieces().filter(|(piece, _)| piece.is_words()).count() == 1
            });
            let announces = leads_lone_label && self.text.tokens[piece.tokens.start].is(WordClass::Plus);
            self.merged.contains(&place.start)
                && !announces
                && !reaches_next
                && !is_delimited
                && neighbours().any(|row| !row.has_words(place.clone()) && row.strip.has_label())
        };
        // Above the first of its rows it is a subheading, and they are indented under it.
        let heads_rows = || {
            self.between[0].iter().take(NEAR).any(|first| first.places[0] == line.places[0])
                && !self.rows[0].has_words(line.places[0].clone())
                && self
                    .between
                    .get(1)
                    .is_none_or(|second| second.iter().take(NEAR).all(|it| it.places[0] != line.places[0]))
        };
        // Unless other labels of its column stand on rows, and it midway between two that have none.
        let is_centred = || {
            let column = line.places[0].clone();
            let has_label = |row: &Placed| row.has_words(column.clone());
            neighbours().filter(|row| !has_label(row)).count() == 2
                && self
                    .rows
                    .iter()
                    .take(NEAR)
                    .any(|row| has_label(row) && row.has_words(column.end..column.end + 1))
                && !self.text.concepts(line.strip.tokens()).has_any(&[Concept::Slp, Concept::Rlm])
        };
        line.pieces().all(is_beside) && (!heads_rows() || is_centred())
    }

    fn add_merged(&self, table: &mut Table, mut fragments: Vec<(usize, Fragment)>, numbers: &[usize]) {
        fragments.sort_by_key(|(column, fragment)| (*column, fragment.height, fragment.tokens.start));
        for column in self.merged.iter().copied() {
            let own: Vec<Fragment> =
                fragments.extract_if(.., |(other, _)| *other == column).map(|(_, it)| it).collect();
            let is_delimited =
                own.iter().all(|it| self.text.extent(it.tokens.start).is_some_and(|cell| cell.bordered));
            for (rows, tokens) in merged::spans(self.text, own, numbers.len(), is_delimited) {
                // A subheading ends the reach of a label from above.
                let run = numbers[rows].chunk_by(|a, b| a + 1 == *b).next().unwrap_or_default();
                let rows = run[0]..run[run.len() - 1] + 1;
                table.add(Cell { rows, columns: column..column + 1, tokens, content: Content::Words });
            }
        }
    }
}

/// The cells of a row whose lines are `parts`.
fn join(text: &Text, parts: &[Placed], row: usize) -> Vec<Cell> {
    let mut cells: Vec<Cell> = Vec::new();
    for (piece, columns) in parts.iter().flat_map(|part| part.pieces()) {
        let is_same =
            |cell: &Cell| cell.columns == columns && (piece.is_words() || cell.content == Content::Words);
        // `Drehkolbenzähler   (G16` wraps to the line's start.
        let closes = |cell: &Cell| {
            let is_open = cell
                .tokens
                .iter()
                .rev()
                .take(NEAR)
                .map(|at| &text.tokens[*at])
                .find(|token| token.is_sign("()"))
                .is_some_and(|last| last.is_sign("("));
            is_open
                && cell.content == Content::Words
                && piece.is_words()
                && text.tokens[piece.tokens.clone()]
                    .iter()
                    .find(|token| token.is_sign("()"))
                    .is_some_and(|first| first.is_sign(")"))
        };
        let open = cells.iter().position(closes);
        match open.or_else(|| cells.iter().position(is_same)).map(|at| &mut cells[at]) {
            Some(cell) => {
                cell.tokens.extend(piece.tokens.clone());
                cell.content = if piece.is_words() { cell.content } else { piece.content };
            }
            None => cells.push(Cell {
                rows: row..row + 1,
                columns,
                tokens: piece.tokens.clone().collect(),
                content: piece.content,
            }),
        }
    }
    cells
}
