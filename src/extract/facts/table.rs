//! The facts of a table: each figure with its row's labels, its column's headers and the subheadings above it.

use std::collections::HashMap;
use std::rc::Rc;

use rust_decimal::Decimal;

use super::clauses;
use super::fact::{Fact, Label, Source};
use super::headings::Headings;
use super::subject::Subject;
use super::word_order::{self, Head};
use crate::document::{Cell, Content, Table, Text};
use crate::extract::arithmetic::{is_gross, is_vat, mostly};
use crate::model::FeeFamily;
use crate::token::{Concept, Kind, is_price};

struct TableReader<'a> {
    text: &'a Text<'a>,
    table: &'a Table,
    heads: Vec<Head>,
    /// Header words that are about the whole table.
    corner: Vec<Label>,
    /// The columns whose bare numbers are amounts.
    has_amounts: Vec<bool>,
}

pub(super) fn facts(text: &Text, table: &Table, is_open: &dyn Fn(usize) -> bool) -> Vec<Fact> {
    let reader = TableReader::new(text, table);
    let kinds = || {
        table
            .figure_columns()
            .filter_map(|column| reader.heads[column].iter().find_map(|head| head.sense.subject))
    };
    let is_meter_fee =
        |subject: &Subject| matches!(subject, Subject::Fee(kind) if kind.family() == FeeFamily::Meter);
    let has_kinds_as_columns =
        kinds().find(is_meter_fee).is_some_and(|first| kinds().any(|other| other != first));
    let mut facts: Vec<Fact> = Vec::new();
    let mut subheadings = Headings::default();
    let mut known: HashMap<usize, Label> = HashMap::new();
    let mut above: Vec<(usize, Label)> = Vec::new();
    for row in table.body() {
        if let Some(cell) = table.row(row).find(|cell| cell.content == Content::Subheading) {
            subheadings.open(Label::new(text, Source::Subheading, cell.tokens.iter().copied()), None);
            continue;
        }
        subheadings.pass_prices(false);
        let (figures, words): (Vec<&Cell>, Vec<&Cell>) =
            table.row(row).partition(|cell| reader.is_figure(cell, row));
        let words = words.into_iter().filter(|cell| reader.is_label(cell));
        let mut label =
            |cell: &Cell| known.entry(cell.tokens[0]).or_insert_with(|| reader.row_label(cell)).clone();
        let labels: Vec<(usize, Label)> = words.map(|cell| (cell.columns.start, label(cell))).collect();
        // A second line of figures, such as the gross prices, has the labels of the first.
        let is_aside = |(_, label): &(usize, Label)| {
            label.tokens.iter().all(|at| {
                !text.tokens[*at].is_word()
                    && text.tokens[*at].value().is_none()
                    && !matches!(text.tokens[*at].kind, Kind::Meter(_))
                    || text.tokens[*at].qualifies_price()
                    || text.tokens[*at].has(Concept::Equivalent)
            })
        };
        let inherited = if labels.iter().all(is_aside) { above.clone() } else { Vec::new() };
        let remarks = labels
            .iter()
            .map(|(_, label)| label)
            .filter(|label| label.tokens.iter().any(|at| is_price(&text.tokens[*at])));
        for remark in remarks.filter(|label| label.tokens.iter().any(|at| text.tokens[*at].unit().is_some()))
        {
            let own = reader.in_cell(&remark.tokens, Source::Clause, is_open);
            facts.extend(own.into_iter().map(|fact| Fact { row, ..fact }));
        }
        let figure_columns: Vec<usize> = figures.iter().map(|cell| cell.columns.start).collect();
        for cell in figures {
            let column = cell.columns.start;
            let is_last = |at: usize| !table.has_figures[at..].contains(&true);
            let (mut left, right): (Vec<_>, Vec<_>) =
                inherited.iter().chain(&labels).partition(|(at, _)| *at < column);
            // In `Kochen | 0,51 | Heizen | 0,22`, each price has a label of its own.
            if let Some((start, nearest)) = left.last().copied()
                && let Some(earlier) = figure_columns.iter().rfind(|other| *other < start)
            {
                left.retain(|(at, label)| at > earlier || !nearest.sense.supersedes(&label.sense));
            }
            let beside = left
                .into_iter()
                .rev()
                .chain(right.into_iter().filter(|(at, _)| is_last(at + 1)))
                .map(|(_, label)| label.clone());
            let across: Vec<Label> = beside.chain(subheadings.labels()).collect();
            let down = reader.head_of(cell);
            let axes = if has_kinds_as_columns { [down, across] } else { [across, down] };
            for mut fact in reader.of_cell(cell, is_open) {
                fact.labels.extend(axes.iter().flatten().chain(&reader.corner).cloned());
                facts.push(Fact { row, column: Some(column), has_kinds_as_columns, ..fact });
            }
        }
        if inherited.is_empty() {
            above = labels;
        }
    }
    let is_among_sizes = facts.iter().flat_map(Fact::own_labels).any(|label| label.sense.sizes.is_some());
    facts.iter_mut().for_each(|fact| fact.is_among_sizes = is_among_sizes);
    facts
}

impl<'a> TableReader<'a> {
    fn new(text: &'a Text<'a>, table: &'a Table) -> TableReader<'a> {
        let columns = 0..table.has_figures.len();
        let mut known: HashMap<usize, Label> = HashMap::new();
        let mut head = |cell: &Cell| {
            let source =
                if cell.columns.start < table.stub_columns { Source::Corner } else { Source::Column };
            known
                .entry(cell.tokens[0])
                .or_insert_with(|| Label::new(text, source, cell.tokens.iter().copied()))
                .clone()
        };
        let mut heads: Vec<Head> =
            columns.clone().map(|column| table.heads(column).map(&mut head).collect()).collect();
        let mut corner: Vec<Label> = heads[..table.stub_columns].iter().rev().flatten().cloned().collect();
        heads
            .iter_mut()
            .skip(table.stub_columns)
            .for_each(|head| head.retain(|label| label.source == Source::Column));
        let mut reader = TableReader { text, table, heads, corner: Vec::new(), has_amounts: Vec::new() };
        reader.has_amounts = columns.map(|column| reader.holds_amounts(column)).collect();
        corner.extend(reader.read_loose_header());
        // One unit may stand for all columns.
        let units: Vec<&Label> =
            reader.heads.iter().flatten().filter(|head| head.sense.unit.is_some()).collect();
        if units.windows(2).all(|pair| pair[0].sense.unit == pair[1].sense.unit) {
            let unit = units
                .first()
                .and_then(|head| head.tokens.iter().rfind(|at| text.tokens[**at].unit().is_some()));
            corner.extend(unit.map(|unit| Label::new(text, Source::Corner, [*unit])));
        }
        TableReader { corner, ..reader }
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &'a Cell> + use<'a> {
        let body = self.table.body();
        self.table
            .cells()
            .iter()
            .filter(move |cell| cell.columns.start == column && body.contains(&cell.rows.start))
    }

    fn holds_amounts(&self, column: usize) -> bool {
        let names = |label: &Label| {
            label.sense.unit.is_some()
                || label.sense.concepts.has(Concept::Charge) && !label.sense.concepts.has(Concept::Covered)
        };
        let is_quantity = |label: &Label| {
            label.tokens.iter().any(|at| {
                self.text.tokens[*at].unit().is_some_and(|unit| !unit.is_money() && !unit.is_rate())
            })
        };
        let head = &self.heads[column];
        self.table.has_figures[column]
            && (self.cells(column).any(|cell| cell.content == Content::Price)
                || head.iter().any(names) && !head.iter().any(is_quantity))
    }

    /// Gives the columns their heads by the words' order, and returns what is left for the whole table.
    fn read_loose_header(&mut self) -> Vec<Label> {
        let (text, lines) = (self.text, self.table.loose_header.clone());
        let figure = |cell: &Cell| {
            Some((cell.rows.start, cell.tokens.iter().find_map(|at| text.tokens[*at].value())?))
        };
        let figures =
            |column: usize| self.cells(column).filter_map(figure).collect::<HashMap<usize, Decimal>>();
        let all: Vec<(usize, HashMap<usize, Decimal>)> = self
            .table
            .figure_columns()
            .filter(|at| self.has_amounts[*at])
            .map(|at| (at, figures(at)))
            .collect();
        let mentions_gross = text.concepts(text.span(lines.clone())).has(Concept::Gross);
        let net_of = |at: usize| {
            (0..at).rev().find(|net| {
                let pairs = all[*net].1.iter().filter_map(|(row, net)| Some((*net, *all[at].1.get(row)?)));
                mostly(pairs.map(|(net, other)| {
                    (is_gross(net, other) || is_vat(net, other)) && (mentions_gross || net > Decimal::TWO)
                }))
            })
        };
        let nets: Vec<usize> = (0..all.len()).filter(|at| net_of(*at).is_none()).collect();
        let each_line = |lines: std::ops::Range<usize>| -> Vec<Label> {
            let is_kept = |at: &usize| {
                all.len() == 1 || !text.tokens[*at].concepts.has_any(&[Concept::Net, Concept::Gross])
            };
            lines
                .rev()
                .map(|line| Label::new(text, Source::Corner, text.lines[line].tokens.clone().filter(is_kept)))
                .collect()
        };
        let values = |at: &usize| self.cells(all[*at].0).filter_map(figure).map(|(_, value)| value).collect();
        let found = (nets.len() > 1)
            .then(|| word_order::heads(text, lines.clone(), &nets.iter().map(values).collect::<Vec<_>>()));
        let Some(heads) = found.flatten() else { return each_line(lines) };
        let first = heads
            .iter()
            .flatten()
            .filter_map(|head| head.tokens.first())
            .min()
            .map_or(lines.end, |at| text.line_of(*at));
        let units: Vec<usize> =
            text.span(lines.clone()).filter(|at| matches!(text.tokens[*at].kind, Kind::Unit(_))).collect();
        for at in 0..all.len() {
            let net = nets.partition_point(|net| *net < net_of(at).unwrap_or(at)).min(nets.len() - 1);
            let unit =
                [(all.len(), at), (nets.len(), net)].into_iter().find(|(count, _)| *count == units.len());
            let unit = unit.map(|(_, at)| Label::new(text, Source::Column, [units[at]]));
            self.heads[all[at].0] = unit.into_iter().chain(heads[net].clone()).collect();
        }
        let is_general = |at: &usize| text.tokens[*at].has(Concept::Levy) || units.last() == Some(at);
        [
            vec![Label::new(text, Source::Corner, text.span(first..lines.end).filter(is_general))],
            each_line(lines.start..first),
        ]
        .concat()
    }

    fn is_figure(&self, cell: &Cell, row: usize) -> bool {
        let counts = |other: &Cell| {
            let tokens = || other.tokens.iter().map(|at| &self.text.tokens[*at]);
            tokens().any(|token| {
                token.concepts.has_any(&[Concept::Inhabitants, Concept::Factor])
                    || matches!(token.kind, Kind::Unit(unit) if unit.is_quantity())
            })
        };
        let is_amount = || {
            let is_bare = cell
                .tokens
                .iter()
                .all(|at| self.text.tokens[*at].unit().is_none() && !self.text.tokens[*at].is_sign("/"));
            let is_row_of_counts = self.table.row(row).all(|other| other.content != Content::Price)
                && self.table.row(row).any(counts);
            self.has_amounts[cell.columns.start] && is_bare && !is_row_of_counts
        };
        matches!(cell.content, Content::Price | Content::Terms)
            || cell.content == Content::Number && is_amount()
    }

    fn is_label(&self, cell: &Cell) -> bool {
        matches!(cell.content, Content::Words | Content::Number) && !self.has_amounts[cell.columns.start]
    }

    fn row_label(&self, cell: &Cell) -> Label {
        let header: Rc<[usize]> = self.heads[cell.columns.start]
            .iter()
            .rev()
            .flat_map(|head| head.tokens.iter().copied())
            .collect();
        Label::under(self.text, Source::Row, cell.tokens.iter().copied(), header)
    }

    /// The headers over a cell. Those of the several columns that it may span are read as one.
    fn head_of(&self, cell: &Cell) -> Head {
        let heads = &self.heads[cell.columns.clone()];
        let is_shared =
            |label: &&Label| heads.iter().all(|head| head.iter().any(|other| other.tokens == label.tokens));
        let (shared, own): (Vec<&Label>, Vec<&Label>) = heads.iter().flatten().partition(is_shared);
        let joined = (!own.is_empty()).then(|| {
            Label::new(self.text, Source::Column, own.iter().flat_map(|label| label.tokens.iter().copied()))
        });
        joined.into_iter().chain(shared.into_iter().take(heads[0].len()).cloned()).collect()
    }

    fn of_cell(&self, cell: &Cell, is_open: &dyn Fn(usize) -> bool) -> Vec<Fact> {
        let first = cell.tokens[0];
        match cell.content {
            Content::Price => self.in_cell(&cell.tokens, Source::Cell, is_open),
            _ if !is_open(first) => Vec::new(),
            Content::Terms => vec![Fact {
                token: first,
                terms: Some(self.text.spell(cell.tokens.iter().copied())),
                ..Fact::default()
            }],
            _ => Vec::from_iter(
                cell.tokens
                    .iter()
                    .find(|at| self.text.tokens[**at].value().is_some())
                    .map(|at| Fact { token: *at, ..Fact::default() }),
            ),
        }
    }

    fn in_cell(&self, tokens: &[usize], source: Source, is_open: &dyn Fn(usize) -> bool) -> Vec<Fact> {
        let prices: Vec<usize> = (0..tokens.len())
            .filter(|at| is_price(&self.text.tokens[tokens[*at]]) && is_open(tokens[*at]))
            .collect();
        if prices.is_empty() {
            return Vec::new();
        }
        let labels = clauses::labels(self.text, tokens, &prices, source);
        prices
            .iter()
            .zip(labels)
            .map(|(at, labels)| Fact { token: tokens[*at], labels, ..Fact::default() })
            .collect()
    }
}
