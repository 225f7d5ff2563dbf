//! Prices and factors for capacity that is booked by the month. They must never pass for annual prices.

use rust_decimal::Decimal;

use super::ledger::Ledger;
use crate::document::{Cell, Content, Document, Table, Text};
use crate::model::{Doubt, DoubtKind, MonthlyCapacity, Unit};
use crate::token::{Concept, Concepts, Kind};

/// Takes the tables that are headed or labelled by months.
pub(super) fn read(
    document: &Document,
    ledger: &mut Ledger,
    doubts: &mut Vec<Doubt>,
) -> Vec<MonthlyCapacity> {
    let text = &document.text;
    let mut rates: Vec<MonthlyCapacity> = Vec::new();
    for table in document.tables() {
        let (own, rows) = of_table(text, table);
        if own.windows(2).any(|pair| pair[0].months != pair[1].months) {
            // Rows of other prices may stand in the same table.
            let cells = (0..table.header_rows).chain(rows).flat_map(|row| table.row(row));
            ledger
                .ignore(cells.flat_map(|cell| cell.tokens.iter().copied()), "follows-from-its-monthly-table");
            rates.extend(own);
        }
    }
    for line in 1..text.lines.len() {
        if !ledger.is_open(text.lines[line].tokens.start) {
            continue;
        }
        let own = of_two_lines(text, line);
        ledger.ignore(
            text.lines[line].tokens.clone().filter(|_| !own.is_empty()),
            "follows-from-its-monthly-table",
        );
        rates.extend(own);
    }
    let lost = document.tables().filter_map(|table| month_without_rate(text, table, &rates));
    doubts.extend(lost.map(|month| text.doubt(DoubtKind::Table, month)));
    rates
}

/// In a table of fractions by month. The ledger takes a fraction's whole numbers for no prices.
fn month_without_rate(text: &Text, table: &Table, rates: &[MonthlyCapacity]) -> Option<usize> {
    let span = text.span(table.lines.clone());
    let named: Vec<(usize, u8)> =
        span.clone().filter_map(|at| Some((at, text.tokens[at].month()?))).collect();
    let is_fraction = |at: usize| text.tokens[at].is_sign("/") && at > 0 && text.printed(at - 1) == "1";
    if named.len() < 6 || !span.into_iter().any(is_fraction) {
        return None;
    }
    let has_rate = |month: &u8| rates.iter().any(|rate| rate.months.contains(month));
    named.into_iter().find(|(_, month)| !has_rate(month)).map(|(at, _)| at)
}

/// `Jan, Feb, Dez`, `Dezember bis Februar`
fn months(text: &Text, tokens: &[usize]) -> Vec<u8> {
    let mut months: Vec<u8> = Vec::new();
    let mut is_range = false;
    for token in tokens.iter().map(|at| &text.tokens[*at]) {
        if let Some(month) = token.month() {
            while let Some(next) = months
                .last()
                .map(|last| last % 12 + 1)
                .filter(|next| is_range && *next != month && months.len() < 12)
            {
                months.push(next);
            }
            months.push(month);
        }
        is_range = token.has(Concept::UpTo)
            || token.is_sign("-")
            || token.has_hyphen()
            || is_range && token.is_sign(".");
    }
    months
}

/// `1/12`, `25 %` or `0,25`, from a token on. Also gives the number of tokens.
fn share(text: &Text, at: usize) -> Option<(MonthlyCapacity, usize)> {
    let is_fraction = text.tokens.get(at + 1).is_some_and(|next| next.is_sign("/"))
        && text.tokens.get(at + 2).is_some_and(|next| next.value().is_some());
    let (divisor, length) = match text.tokens[at].kind {
        Kind::Number(_, None) if is_fraction => (Some(text.figure(at + 2)), 3),
        Kind::Number(_, Some(Unit::Percent)) => (Some(Decimal::ONE_HUNDRED.into()), 1),
        Kind::Number(_, None) => (None, 1),
        _ => return None,
    };
    Some((MonthlyCapacity { factor: Some(text.figure(at)), divisor, ..MonthlyCapacity::default() }, length))
}

/// The rates, and the rows that are about months.
fn of_table(text: &Text, table: &Table) -> (Vec<MonthlyCapacity>, Vec<usize>) {
    let mut rows: Vec<usize> = Vec::new();
    let mut rates: Vec<MonthlyCapacity> = Vec::new();
    let is_figure = |cell: &&Cell| matches!(cell.content, Content::Price | Content::Number);
    if !text.tokens[text.span(table.lines.clone())].iter().any(|token| token.month().is_some()) {
        return (rates, rows);
    }
    for row in table.body() {
        let first = rates.len();
        let mut bound = None;
        for cell in table.row(row).filter(is_figure) {
            let column = cell.columns.start;
            let beside = table.row(row).rfind(|other| {
                other.content == Content::Words
                    && other.columns.start < column
                    && !months(text, &other.tokens).is_empty()
            });
            let heads: Vec<usize> =
                table.heads(column).flat_map(|head| head.tokens.iter().copied()).collect();
            let months = Some(months(text, &heads))
                .filter(|months| !months.is_empty())
                .or(beside.map(|label| months(text, &label.tokens)));
            let words = || {
                cell.tokens
                    .iter()
                    .chain(&heads)
                    .chain(table.row(row).take(table.stub_columns).flat_map(|label| &label.tokens))
                    .map(|at| &text.tokens[*at])
            };
            let concepts: Concepts = words().map(|token| token.concepts).collect();
            let is_money =
                words().any(|token| token.unit().is_some_and(|unit| unit.is_money() || unit.is_rate()));
            let Some(token) = cell.tokens.iter().copied().find(|at| text.tokens[*at].value().is_some())
            else {
                continue;
            };
            let Some(months) = months else {
                bound = Some(text.figure(token)).filter(|_| concepts.has(Concept::UpTo));
                continue;
            };
            rows.extend((rows.last() != Some(&row)).then_some(row));
            let is_priced = is_money && !concepts.has(Concept::Factor)
                || text.value(token) > Decimal::ONE
                    && cell.content == Content::Price
                    && text.tokens[token].unit().is_none()
                    && !concepts.has(Concept::Factor);
            if concepts.has(Concept::Gross) || concepts.has(Concept::Covered) {
                continue;
            }
            if !is_priced {
                let is_percent = words().any(|token| token.unit() == Some(Unit::Percent));
                let share = share(text, token).map(|(share, _)| share);
                rates.extend(share.map(|share| MonthlyCapacity {
                    months,
                    divisor: share.divisor.or(is_percent.then(|| Decimal::ONE_HUNDRED.into())),
                    ..share
                }));
                continue;
            }
            let is_base = concepts.has(Concept::Base);
            let is_free = |rate: &MonthlyCapacity| {
                rate.months == months && if is_base { rate.base.is_none() } else { rate.price.is_none() }
            };
            if !rates[first..].last().is_some_and(is_free) {
                let labels =
                    table.row(row).filter(|label| label.content == Content::Words && beside.is_none());
                let label = Some(text.spell(labels.flat_map(|label| label.tokens.iter().copied())))
                    .filter(|label| !label.is_empty());
                rates.push(MonthlyCapacity {
                    label,
                    months,
                    up_to: bound.clone(),
                    ..MonthlyCapacity::default()
                });
            }
            if let Some(rate) = rates.last_mut() {
                *(if is_base { &mut rate.base } else { &mut rate.price }) = Some(text.figure(token));
            }
        }
    }
    (rates, rows)
}

/// A line of months above a line of as many shares, where no columns can be seen.
fn of_two_lines(text: &Text, line: usize) -> Vec<MonthlyCapacity> {
    let months: Vec<u8> =
        text.tokens[text.lines[line - 1].tokens.clone()].iter().filter_map(|token| token.month()).collect();
    let mut rates: Vec<MonthlyCapacity> = Vec::new();
    let mut at = text.lines[line].tokens.start;
    while months.len() >= 6 && at < text.lines[line].tokens.end {
        let (rate, length) = share(text, at).unzip();
        rates.extend(rate.map(|rate| MonthlyCapacity {
            months: months.get(rates.len()).copied().into_iter().collect(),
            ..rate
        }));
        at += length.unwrap_or(1);
    }
    if rates.len() == months.len() { rates } else { Vec::new() }
}
