//! Prices one row, and compares it with its invoice.

use std::collections::HashMap;

use rust_decimal::Decimal;

use super::columns::{Column, Header, RESULTS, plain};
use super::fields::{self, Fault};
use super::notation::{Notation, is_ambiguous};
use super::summary::Summary;
use super::tariffs::{self, Tariff, Tariffs};
use super::unheeded;
use crate::input::Value;
use crate::pricing::cents;
use crate::{Quote, Warning};

/// The tariffs of the operators' names met so far.
pub(super) type Lookups<'a> = HashMap<Option<String>, Result<Vec<&'a Tariff>, Fault>>;

pub(super) struct Pricing<'a> {
    pub tariffs: &'a Tariffs,
    pub notation: Notation,
    /// The file has both notations, so a number that could be either is in doubt.
    pub is_mixed: bool,
}

pub(super) enum Outcome {
    Priced {
        quote: Box<Quote>,
        difference: Option<Decimal>,
        tariff: String,
    },
    Failed(Fault),
    /// The list's own sum, which is no delivery point.
    Total,
}

impl<'a> Pricing<'a> {
    pub fn price(&self, header: &Header, cells: &[Value], lookups: &mut Lookups<'a>) -> Outcome {
        match self.quote(header, cells, lookups) {
            _ if is_total(header, cells) => Outcome::Total,
            Ok(outcome) => outcome,
            Err(fault) => Outcome::Failed(fault),
        }
    }

    fn quote(&self, header: &Header, cells: &[Value], lookups: &mut Lookups<'a>) -> Result<Outcome, Fault> {
        let surplus = cells.get(header.cells.len()..).unwrap_or_default();
        if !surplus.iter().all(Value::is_empty) {
            let surplus: Vec<String> = surplus.iter().map(Value::to_string).collect();
            return Err(format!(
                "the row has more cells than the header, ending in {:?}: put quotes around a cell with a separator in it",
                surplus.join(" ")
            ));
        }
        let mut point = fields::point(header, cells, self.notation)?;
        // Lists of SLP and RLM points often have 0 where there is no capacity.
        point.customer.kw.take_if(|kw| kw.is_zero());
        let found = lookups.entry(point.operator).or_insert_with_key(|name| {
            self.tariffs.of_operator(name.as_deref()).map_err(|error| error.to_string())
        });
        let found = found.as_ref().map_err(Fault::clone)?;
        let (mut quote, used) = tariffs::quote(found, &point.customer, false)
            .map_err(|error| naming_columns(error.to_string()))?;
        if self.is_mixed {
            quote.warnings.extend(self.ambiguous_number(header, cells));
        }
        quote.warnings.extend(unheeded::warning(header, cells, &point.customer));
        let names: Vec<&str> = used.iter().map(|tariff| tariff.name.as_str()).collect();
        let difference = point.billed.map(|billed| cents(billed - quote.net));
        let billed_gross = point
            .billed
            .filter(|billed| !quote.vat.is_zero() && (billed - quote.gross).abs() <= tolerance(&quote));
        if billed_gross.is_some() {
            quote.warnings.push(Warning::new(
                "billed-gross",
                "the billed amount is the gross one, but is compared with net",
            ));
        }
        Ok(Outcome::Priced { quote: Box::new(quote), difference, tariff: names.join(", ") })
    }

    fn ambiguous_number(&self, header: &Header, cells: &[Value]) -> Option<Warning> {
        let text = header.columns.iter().zip(cells).find_map(|pair| match pair {
            (Some(column), Value::Text(text))
                if column.holds_number() && is_ambiguous(text, fields::units(*column)) =>
            {
                Some(text)
            }
            _ => None,
        })?;
        let message =
            format!("the file mixes notations, and {text} is read the {} way", self.notation.name());
        Some(Warning::new("notation", message))
    }
}

fn is_total(header: &Header, cells: &[Value]) -> bool {
    let is_word = |cell: &Value| {
        let Value::Text(text) = cell else { return false };
        text.trim_start().starts_with(['s', 'S', 'g', 'G', 't', 'T'])
            && text.len() < 20
            && ["summe", "gesamt", "gesamtsumme", "gesamtergebnis", "sum", "total"]
                .contains(&plain(text).as_str())
    };
    let mut filled = header.columns.iter().zip(cells).filter(|(_, cell)| !cell.is_empty());
    filled.next().is_some_and(|(_, cell)| is_word(cell))
        && filled.all(|(column, _)| *column != Some(Column::Operator))
}

/// An invoice rounds each of its amounts, and may do so in another place than we do.
fn tolerance(quote: &Quote) -> Decimal {
    Decimal::new(quote.items.into(), 2)
}

/// A message that names `quote`'s options, with the columns of the same names in their place.
fn naming_columns(message: String) -> String {
    let mut parts = message.split(" --");
    let start = parts.next().unwrap_or_default().to_owned();
    parts.fold(start, |out, part| {
        let end = part
            .find(|character: char| !character.is_ascii_lowercase() && character != '-')
            .unwrap_or(part.len());
        let name = part[..end].replace('-', "_");
        match Column::all().any(|column| column.name() == name) {
            true => format!("{out} column `{name}`{}", &part[end..]),
            false => format!("{out} --{part}"),
        }
    })
}

impl Outcome {
    pub fn count(&self, summary: &mut Summary) {
        let (quote, difference) = match self {
            Outcome::Priced { quote, difference, .. } => (quote, *difference),
            Outcome::Failed(_) => return summary.failed += 1,
            Outcome::Total => return,
        };
        summary.priced += 1;
        summary.warned += usize::from(!quote.warnings.is_empty());
        summary.net = summary.net.saturating_add(quote.net);
        match difference {
            None => {}
            Some(difference) if difference.abs() <= tolerance(quote) => summary.agreeing += 1,
            Some(more) if more > Decimal::ZERO => {
                summary.overbilled_rows += 1;
                summary.overbilled = summary.overbilled.saturating_add(more);
            }
            Some(less) => {
                summary.underbilled_rows += 1;
                summary.underbilled = summary.underbilled.saturating_sub(less);
            }
        }
    }

    /// The cells under [`RESULTS`].
    pub fn cells(self) -> [Value; RESULTS.len()] {
        let mut cells: [Value; RESULTS.len()] = Default::default();
        let [amount_cells @ .., tariff_cell, warnings, error] = &mut cells;
        match self {
            Outcome::Failed(fault) => *error = Value::Text(fault),
            Outcome::Total => *warnings = Value::Text("a row of totals is not priced".into()),
            Outcome::Priced { quote, difference, tariff } => {
                let amounts = [
                    Some(quote.network_charge),
                    quote.meter_operation,
                    quote.metering,
                    quote.billing,
                    quote.devices,
                    quote.discount,
                    quote.concession_levy,
                    Some(quote.net),
                    Some(quote.vat),
                    Some(quote.gross),
                    difference,
                ];
                *amount_cells = amounts.map(|amount| amount.map_or_else(Value::default, Value::Number));
                *tariff_cell = Value::Text(tariff);
                let messages = quote.warnings.into_iter().map(|warning| naming_columns(warning.message));
                *warnings = Value::Text(messages.collect::<Vec<String>>().join(" | "));
            }
        }
        cells
    }
}
