//! Gives each price in a table the conditions of its row, its column and its caption.

mod heads;

use std::ops::Range;

use super::columns::{Matrix, Role};
use super::conditions::{Conditions, What};
use super::entry::Block;
use super::price::Price;
use super::{caption, rows};
use crate::document::Text;
use crate::extract::arithmetic::is_gross;
use crate::extract::header::Header;
use crate::extract::outline::Outline;
use crate::model::{Doubt, DoubtKind, FeeKind};
use crate::token::{Concept, Kind};

struct Table<'a> {
    text: &'a Text<'a>,
    block: &'a Block,
    matrix: Matrix,
    roles: Vec<Role>,
    /// The header's lines after the last sentence or section heading.
    header: Range<usize>,
    rows: Vec<Conditions>,
}

pub(super) fn prices(text: &Text, outline: &Outline, block: &Block, doubts: &mut Vec<Doubt>) -> Vec<Price> {
    let matrix = Matrix::of(text, &block.entries);
    let is_apart = |line: &usize| {
        text.lines[*line].is_prose || text.lines[*line].is_section_heading() && text.lines[*line].cells <= 1
    };
    let header =
        block.header.clone().rfind(is_apart).map_or(block.header.start, |line| line + 1)..block.header.end;
    let last_line = block.entries.last().map_or(block.header.end, |entry| text.line_of(entry.cells[0]) + 1);
    let mentions_vat = text.concepts(text.span(block.header.start..last_line)).has(Concept::Gross);
    let mut table = Table {
        text,
        block,
        roles: matrix.roles(text, mentions_vat),
        matrix,
        header,
        rows: rows::conditions(text, &block.entries),
    };
    let topic = outline.contexts[text.line_of(block.entries[0].cells[0])].topic;
    let (columns, caption_lines) = table.columns(topic);
    let caption = caption::conditions(text, outline, block, &caption_lines);
    let is_bare = |cell: &usize| text.tokens[*cell].unit().is_none();
    let words = text.span(block.header.start..last_line);
    if text.concepts(words.clone()).has(Concept::Factor) && words.clone().all(|token| is_bare(&token)) {
        return Vec::new();
    }
    let Some(mut columns) = columns else {
        // Rows that name themselves and have one price need no header.
        let (clear, unclear): (Vec<usize>, Vec<usize>) = (0..block.entries.len())
            .partition(|row| table.net_cells(*row).count() == 1 && table.rows[*row].sizes.is_none());
        doubts.extend(unclear.first().map(|row| text.doubt(DoubtKind::Table, block.entries[*row].cells[0])));
        return table.prices(&clear, &vec![Conditions::default(); table.matrix.width()], &caption);
    };
    table.apply_header_roles(&mut columns);
    table.prices(&(0..block.entries.len()).collect::<Vec<usize>>(), &columns, &caption)
}

impl Table<'_> {
    fn nets(&self) -> Vec<usize> {
        (0..self.matrix.width()).filter(|column| self.roles[*column] == Role::Net).collect()
    }

    fn net_cells(&self, row: usize) -> impl Iterator<Item = usize> {
        self.nets().into_iter().filter(move |column| self.matrix.rows[row][*column].is_some())
    }

    fn prices(&self, rows: &[usize], columns: &[Conditions], caption: &Conditions) -> Vec<Price> {
        let text = self.text;
        let mut prices: Vec<Price> = Vec::new();
        for row in rows.iter().copied() {
            let cells = &self.matrix.rows[row];
            let find = |role: Role| self.roles.iter().position(|other| *other == role);
            let gross_of = |column: usize| cells[find(Role::GrossOf(column))?];
            let is_stray = |column: &usize| matches!(self.roles[*column], Role::GrossOf(net) | Role::MonthlyOf(net) if cells[net].is_none());
            for column in self.net_cells(row).chain((0..cells.len()).filter(is_stray)) {
                let Some(token) = cells[column] else { continue };
                let mut conditions = self.rows[row].clone().or(&columns[column]);
                // `jährliche Ablesung` beside several priced columns says when, not what for.
                if conditions.what == Some(What::Fee(FeeKind::Metering))
                    && conditions.reading.is_some()
                    && self.net_cells(row).any(|other| columns[other].what == conditions.what)
                {
                    conditions.what = columns[column].what.or(conditions.what);
                }
                if conditions.what.is_none() && self.is_interval_among_sizes(row) {
                    conditions.what = Some(What::Fee(FeeKind::Metering));
                }
                let mut conditions = conditions.or(caption);
                if self.is_merged(row, column, columns) {
                    (conditions.sizes, conditions.meter_type) = (None, None);
                }
                let earlier =
                    prices.iter_mut().rev().take(cells.len()).find(|net| {
                        net.gross.is_none() && is_gross(text.value(net.token), text.value(token))
                    });
                if let Some(net) = earlier.filter(|_| conditions.is_gross == Some(true)) {
                    net.gross = Some(token);
                    continue;
                }
                let monthly = find(Role::MonthlyOf(column))
                    .and_then(|monthly| Some((cells[monthly]?, gross_of(monthly))));
                prices.push(Price {
                    token,
                    gross: gross_of(column),
                    monthly,
                    label: self.label(row, column),
                    conditions,
                    is_in_sentence: false,
                    has_neighbours: self.net_cells(row).count() > 1,
                });
            }
        }
        prices
    }

    /// In a list of meter sizes, a row that names just an interval is for reading the meter.
    fn is_interval_among_sizes(&self, row: usize) -> bool {
        self.rows[row].reading.is_some()
            && self.rows[row].sizes.is_none()
            && self.rows[..row].iter().take(20).any(|other| other.sizes.is_some() && other.reading.is_none())
    }

    /// Reading a meter costs the same for all sizes, so one cell may be merged across them.
    fn is_merged(&self, row: usize, column: usize, columns: &[Conditions]) -> bool {
        let has_dashes = self
            .block
            .entries
            .iter()
            .flat_map(|entry| &entry.cells)
            .any(|cell| self.text.tokens[*cell].value().is_none());
        let is_reading = |conditions: &Conditions| {
            matches!(conditions.what, Some(What::Fee(FeeKind::Metering | FeeKind::Billing)))
        };
        let down = is_reading(&columns[column])
            && self.rows[row].what.is_none()
            && self.rows.len() > 2
            && self.matrix.values(self.text, column).len() == 1;
        let across = self.rows[row].what.is_some_and(|what| what != What::Fee(FeeKind::MeterOperation))
            && self.rows[row].sizes.is_none()
            && self.nets().len() > 2
            && self.net_cells(row).count() == 1;
        !has_dashes && (down || across)
    }

    /// The row's words; where they do not say what is charged, with the words that do.
    fn label(&self, row: usize, column: usize) -> String {
        let text = self.text;
        let entry = &self.block.entries[row];
        let is_wordy = |token: &usize| {
            !matches!(text.tokens[*token].kind, Kind::Unit(_))
                && !text.tokens[*token].concepts.has_any(&[Concept::PerOccasion, Concept::PerYear])
        };
        let own = text.spell(entry.label.iter().copied().filter(is_wordy));
        let head = self.matrix.extents.as_ref().filter(|extents| {
            extents.len() > 1
                && self.nets().len() > 1
                && entry.label.len() < 4
                && self.rows[row].what.is_none()
                && self.rows[row].sizes.is_none()
        });
        let head = head.map(|extents| {
            text.spell(
                Header::of(text, self.header.clone(), None)
                    .above(extents[column], extents)
                    .into_iter()
                    .filter(is_wordy),
            )
        });
        let starts_lower = entry
            .label
            .first()
            .is_some_and(|first| text.tokens[*first].word().is_some_and(|word| !word.capitalised));
        let lead = self.header.clone().last().filter(|_| starts_lower && self.rows[row].what.is_none()).map(
            |line| {
                let tokens = text.lines[line].tokens.clone();
                text.spell(
                    tokens
                        .clone()
                        .filter(|at| text.tokens[*at].is_in_cell_of(&text.tokens[tokens.start]))
                        .filter(is_wordy),
                )
            },
        );
        head.or(lead)
            .into_iter()
            .chain([own])
            .filter(|part| !part.is_empty())
            .collect::<Vec<String>>()
            .join(": ")
    }
}
