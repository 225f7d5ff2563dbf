//! Puts a table's prices into columns, and finds the columns that follow from others.

use rust_decimal::Decimal;

use super::entry::Entry;
use crate::document::Text;
use crate::extract::arithmetic::{is_gross, is_monthly, is_sum, is_vat, mostly};
use crate::extract::grid::MOST_COLUMNS;
use crate::transcript::Extent;

/// For each entry, the token of its price in each column.
pub(super) struct Matrix {
    pub rows: Vec<Vec<Option<usize>>>,
    /// Where each column lies, if the cells' positions are known.
    pub extents: Option<Vec<Extent>>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Role {
    Net,
    GrossOf(usize),
    MonthlyOf(usize),
    /// VAT alone, or a sum of other columns.
    Derived,
}

impl Matrix {
    pub fn of(text: &Text, entries: &[Entry]) -> Matrix {
        by_position(text, entries).unwrap_or_else(|| by_order(text, entries))
    }

    pub fn width(&self) -> usize {
        self.rows.first().map_or(0, Vec::len)
    }

    pub fn values(&self, text: &Text, column: usize) -> Vec<Decimal> {
        self.rows.iter().filter_map(|row| Some(text.value(row[column]?))).collect()
    }

    fn holds(&self, text: &Text, columns: &[usize], test: impl Fn(&[Decimal]) -> bool) -> bool {
        let rows = self.rows.iter().filter_map(|row| {
            columns.iter().map(|column| Some(text.value(row[*column]?))).collect::<Option<Vec<Decimal>>>()
        });
        mostly(rows.filter(|values| values.iter().all(|value| !value.is_zero())).map(|values| test(&values)))
    }

    /// What arithmetic says each column is.
    pub fn roles(&self, text: &Text, mentions_vat: bool) -> Vec<Role> {
        let mut roles = vec![Role::Net; self.width()];
        // 0,51 and 0,61 are two levy rates, however well they fit as net and gross.
        let is_telling = |column: &usize| {
            mentions_vat
                || self.values(text, *column).iter().filter(|value| **value > Decimal::TWO).count() > 1
        };
        for column in (0..self.width()).filter(is_telling) {
            let mut others: Vec<usize> =
                (0..self.width()).filter(|other| *other != column && roles[*other] == Role::Net).collect();
            others.sort_by_key(|other| (other.abs_diff(column), *other));
            if let Some(net) = others
                .into_iter()
                .find(|other| self.holds(text, &[*other, column], |pair| is_gross(pair[0], pair[1])))
            {
                roles[column] = Role::GrossOf(net);
            }
        }
        for column in 1..self.width() {
            let nets: Vec<usize> = (0..column).filter(|other| roles[*other] == Role::Net).collect();
            let is_tax = nets
                .last()
                .is_some_and(|net| self.holds(text, &[*net, column], |pair| is_vat(pair[0], pair[1])));
            let is_total = (2..=nets.len().min(3)).any(|parts| {
                let columns = [&nets[nets.len() - parts..], &[column]].concat();
                self.holds(text, &columns, |values| is_sum(&values[..parts], values[parts]))
                    && self.values(text, column).windows(2).any(|pair| pair[0] != pair[1])
            });
            if roles[column] == Role::Net && (is_tax || is_total) {
                roles[column] = Role::Derived;
            }
        }
        roles
    }

    /// The annual column that this one is a twelfth of.
    pub fn annual_of(&self, text: &Text, column: usize, roles: &[Role]) -> Option<usize> {
        (0..self.width()).find(|other| {
            roles[*other] == Role::Net
                && self.holds(text, &[*other, column], |pair| is_monthly(pair[0], pair[1]))
        })
    }
}

fn by_position(text: &Text, entries: &[Entry]) -> Option<Matrix> {
    let is_price = |cell: &&usize| text.tokens[**cell].value().is_some();
    let mut extents: Vec<Extent> = Vec::new();
    let mut by_count: Vec<&Entry> = entries.iter().collect();
    by_count.sort_by_key(|entry| std::cmp::Reverse(entry.cells.iter().filter(is_price).count()));
    for entry in by_count {
        let is_shared =
            entry.cells.windows(2).any(|pair| shares_cell(text, pair) && !is_net_and_gross(text, pair));
        if is_shared
            || entry.label.last().is_some_and(|last| {
                *last < entry.cells[0] && text.tokens[*last].is_in_cell_of(&text.tokens[entry.cells[0]])
            })
        {
            return None;
        }
        for cell in entry.cells.iter().filter(is_price) {
            let extent = extent_of(text, entry, *cell)?;
            match extents.iter_mut().find(|column| shares_column(**column, extent)) {
                Some(column) if !extent.bordered => *column = column.union(extent),
                Some(_) => {}
                None => extents.push(extent),
            }
        }
        if extents.len() > MOST_COLUMNS {
            return None;
        }
    }
    extents.sort_by(|a, b| a.left.total_cmp(&b.left));
    let row = |entry: &Entry| {
        let cell = |column: &Extent| {
            entry.cells.iter().filter(is_price).copied().find(|cell| {
                extent_of(text, entry, *cell).is_some_and(|extent| shares_column(*column, extent))
            })
        };
        let row: Vec<Option<usize>> = extents.iter().map(cell).collect();
        entry.cells.iter().filter(is_price).all(|cell| row.contains(&Some(*cell))).then_some(row)
    };
    // Text that only seems aligned scatters its prices over more columns than any row has.
    let most = entries.iter().map(|entry| entry.cells.len()).max()?;
    let is_tidy = extents[0].bordered
        || extents.len() <= 2 * most && (most > 1 || extents.len() == 1 || entries.len() > 3)
        || entries.windows(2).any(|pair| text.line_of(pair[0].cells[0]) == text.line_of(pair[1].cells[0]));
    Some(Matrix {
        rows: entries.iter().map(row).collect::<Option<_>>().filter(|_| is_tidy)?,
        extents: Some(extents),
    })
}

fn shares_cell(text: &Text, pair: &[usize]) -> bool {
    text.tokens[pair[0]].is_in_cell_of(&text.tokens[pair[1]])
}

/// `11,27 (13,41)`
fn is_net_and_gross(text: &Text, pair: &[usize]) -> bool {
    is_gross(text.value(pair[0]), text.value(pair[1]))
        && text.tokens[pair[0]..pair[1]].iter().any(|token| token.is_sign("(/"))
}

/// Two prices in one cell have a half of it each.
fn extent_of(text: &Text, entry: &Entry, price: usize) -> Option<Extent> {
    let cell = text.extent(price)?;
    Some(match entry.cells.windows(2).find(|pair| pair.contains(&price) && shares_cell(text, pair)) {
        Some(pair) if pair[0] == price => Extent { right: cell.centre(), ..cell },
        Some(_) => Extent { left: cell.centre(), ..cell },
        None => cell,
    })
}

fn shares_column(column: Extent, cell: Extent) -> bool {
    column.overlap(cell)
        > if cell.bordered { 0.2 * (cell.right - cell.left).min(column.right - column.left) } else { 0.0 }
}

/// A short row's prices go to the columns whose figures they are most like.
fn by_order(text: &Text, entries: &[Entry]) -> Matrix {
    let width = entries.iter().map(|entry| entry.cells.len()).max().unwrap_or(0).min(MOST_COLUMNS);
    let price = |cell: &usize| text.tokens[*cell].value().map(|_| *cell);
    let mut model: Vec<Option<usize>> = entries
        .iter()
        .find(|entry| entry.cells.len() >= width)
        .map_or(Vec::new(), |entry| entry.cells.iter().map(price).collect());
    let row = |entry: &Entry| {
        let mut row: Vec<Option<usize>> = vec![None; width];
        let mut column = 0;
        for (index, cell) in entry.cells.iter().take(width).enumerate() {
            let spare = width - column - (entry.cells.len().min(width) - index);
            let is_same =
                |other: &usize| model[*other].is_some_and(|model| text.value(model) == text.value(*cell));
            let distance = |other: &usize| {
                model[*other].map_or(Decimal::MAX, |model| {
                    let (a, b) =
                        (text.value(model).abs() + Decimal::ONE, text.value(*cell).abs() + Decimal::ONE);
                    a.max(b) / a.min(b)
                })
            };
            column = (column..=column + spare)
                .find(is_same)
                .or((column..=column + spare).min_by_key(distance))
                .unwrap_or(column);
            row[column] = price(cell);
            model[column] = row[column].or(model[column]);
            column += 1;
        }
        row
    };
    Matrix { rows: entries.iter().map(row).collect(), extents: None }
}
