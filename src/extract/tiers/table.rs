//! Makes the model's table of a grid whose columns are known.

use rust_decimal::Decimal;

use super::bounds::{Bounds, filled};
use super::columns::Family;
use super::draft::Column;
use super::price_sets::PriceSet;
use super::reading::{self, Evidence};
use crate::document::{Document, Text};
use crate::extract::grid::{Grid, Number};
use crate::extract::outline::area_name;
use crate::model::{Doubt, DoubtKind, Figure, PriceModel, Table, Tier, Unit, Units};
use crate::token::{Concept, Kind, Token, WordClass, is_name};

pub(super) struct Builder<'a> {
    pub text: &'a Text<'a>,
    pub grid: &'a Grid,
    pub bounds: &'a Bounds,
    pub evidence: &'a Evidence<'a>,
    /// The tokens of the header and the labels.
    pub words: &'a [usize],
}

impl Builder<'_> {
    pub fn table(&self, set: &PriceSet, summed: (bool, bool), doubts: &mut Vec<Doubt>) -> Table {
        let reading = set.reading;
        let quantity = if reading.quantity_unit.is_energy() { Unit::Kwh } else { Unit::Kw };
        let mut units =
            Units::new(quantity, set.base.as_ref().map(|_| reading.base_unit), reading.price_unit);
        self.note_misprints(set, &mut units);
        let is_zoned = set.base.is_none() && (self.bounds.are_widths || set.price.is_accumulated);
        let mut table =
            Table::new(if is_zoned { PriceModel::Zones } else { reading.model }, units, Vec::new());
        (table.price_summed, table.base_summed) = summed;
        let mut lost_end: Option<Decimal> = None;
        for row in 0..self.grid.rows.len() {
            let first = self.grid.rows[row].iter().flatten().next().map_or(0, |number| number.token);
            let base_is_lost = row > 0
                && set.base.as_ref().is_some_and(|base| {
                    base.net[row].is_none()
                        && (base.net[row - 1].is_some_and(|above| !above.value.is_zero())
                            && base.numbers().count() > 1
                            || reading.model == PriceModel::ZonesWithBase)
                });
            let end_is_lost = row + 1 < self.grid.rows.len() && self.evidence.ends[row].is_none();
            let Some(mut tier) = self.tier(set, row).filter(|_| !base_is_lost && !end_is_lost) else {
                doubts.push(self.text.doubt(DoubtKind::Table, first));
                lost_end = self.evidence.ends[row].or(self.evidence.ends.get(row + 1).copied().flatten());
                continue;
            };
            // The gap that a lost row leaves must show, so that nothing is priced across it.
            let after_gap =
                lost_end.take().or_else(|| self.skips_number(row).then(|| self.evidence.ends[row]).flatten());
            if let Some(end) = after_gap.filter(|_| tier.from.is_none()) {
                tier.from = Some(
                    (end * reading.quantity_unit.factor() + Decimal::from(u8::from(!self.skips_number(row))))
                        .into(),
                );
            }
            table.tiers.push(tier);
        }
        table
    }

    fn skips_number(&self, row: usize) -> bool {
        let index = self.bounds.index.as_ref().filter(|_| row > 0 && self.bounds.covered.is_none());
        index.and_then(|index| index[row].zip(index[row - 1])).is_some_and(|(number, above)| {
            let next = index.and_then(|index| *index.get(row + 1)?);
            number.value - above.value == Decimal::TWO && next.is_none_or(|next| next.value > number.value)
        })
    }

    fn tier(&self, set: &PriceSet, row: usize) -> Option<Tier> {
        let at = |number: Number| Figure { value: number.value, ..self.text.figure(number.token) };
        let figure = |column: &Column| column[row].map(at);
        let optional = |column: &Option<Column>| column.as_ref().and_then(figure);
        let factor = |number: &Number| {
            number.unit.filter(|unit| unit.factor() > Decimal::ONE).map_or(
                if number.unit.is_some() { Decimal::ONE } else { set.reading.quantity_unit.factor() },
                Unit::factor,
            )
        };
        let convert = |value: Decimal, factor: Decimal| {
            if factor == Decimal::ONE { value } else { (value * factor).normalize() }
        };
        let quantity = |column: &Option<Column>| {
            let number = column.as_ref()?[row]?;
            Some(Figure { value: convert(number.value, factor(&number)), ..at(number) })
                .filter(|figure| crate::model::is_within_limits(figure.value))
        };
        let implied = self.evidence.ends[row]
            .map(|end| convert(end, set.reading.quantity_unit.factor()))
            .filter(|end| crate::model::is_within_limits(*end));
        let (mut from, mut up_to) =
            (quantity(&self.bounds.from), quantity(&self.bounds.up_to).filter(|_| !self.bounds.are_widths));
        if implied.is_none() {
            from = from.or(up_to.take());
        }
        // `1.501 MWh` after `1.500 MWh` leaves no gap.
        if set.reading.quantity_unit.factor() > Decimal::ONE {
            from = None;
        }
        let upstream_first = self
            .words
            .iter()
            .map(|word| &self.text.tokens[*word])
            .rfind(|token| token.has(Concept::Own) || token.has(Concept::Upstream))
            .is_some_and(|last| last.has(Concept::Own));
        let parts = |family: &Family| {
            let [left, right] = family.parts.as_ref()?;
            let level = |column: &Column| filled(column).map(|number| number.value).sum::<Decimal>();
            let is_swapped = upstream_first && !level(left).is_zero() && level(left) < level(right);
            Some(if is_swapped { (figure(right), figure(left)) } else { (figure(left), figure(right)) })
        };
        let (price_own, price_upstream) = parts(&set.price).unwrap_or_default();
        let (base_own, base_upstream) = set.base.as_ref().and_then(parts).unwrap_or_default();
        let base = |column: fn(&Family) -> &Option<Column>| optional(column(set.base.as_ref()?));
        Some(Tier {
            label: self.label(row),
            from,
            up_to: up_to.or(implied.map(Figure::from)),
            base: set.base.as_ref().and_then(|base| figure(&base.net)),
            covered: quantity(&self.bounds.covered)
                .filter(|_| set.reading.model == PriceModel::ZonesWithBase),
            price: figure(&set.price.net)?,
            base_own,
            base_upstream,
            base_gross: base(|family| &family.gross),
            base_monthly: base(|family| &family.monthly),
            base_monthly_gross: base(|family| &family.monthly_gross),
            price_own,
            price_upstream,
            price_gross: optional(&set.price.gross),
            price_monthly: optional(&set.price.monthly),
            full_zone: optional(&set.price.full_zone),
        })
    }

    /// The words and numbers before the row's first figure.
    fn label(&self, row: usize) -> Option<String> {
        let tokens = &self.text.tokens;
        let index = self.bounds.index.as_ref().and_then(|index| index[row]).map(|number| number.token);
        let is_small = |number: &&Number| {
            !number.is_fraction() && number.unit.is_none() && index.is_some_and(|index| number.token <= index)
        };
        let first = self.grid.rows[row].iter().flatten().find(|number| !is_small(number))?;
        let line = &self.text.lines[index.map_or(first.line, |index| self.text.line_of(index))].tokens;
        let is_figure = |token: &usize| {
            tokens[*token].value().is_some_and(|value| value.scale() > 0 || value > 60.into())
        };
        let start =
            (line.start..first.token.min(line.end)).rfind(is_figure).map_or(line.start, |figure| figure + 1);
        let is_noise = |token: &Token| {
            token.concepts.has_any(&[
                Concept::From,
                Concept::Above,
                Concept::UpTo,
                Concept::Below,
                Concept::Further,
            ]) || matches!(token.kind, Kind::Unit(_))
                || token.is_any(&[WordClass::ClauseLead, WordClass::Article])
        };
        let mut label: Vec<usize> =
            (start..first.token.min(line.end)).filter(|token| !is_noise(&tokens[*token])).collect();
        if label.len() > 1 && tokens[label[0]].value().is_some() && tokens[label[1]].is_word() {
            label.remove(0);
        }
        Some(self.text.spell(label.iter().copied())).filter(|spelt| {
            self.grid.is_clean && !spelt.is_empty() && label.len() <= 12
                || index.is_some() && (1..=2).contains(&label.len())
        })
    }

    fn note_misprints(&self, set: &PriceSet, units: &mut Units) {
        let in_cells = |family: &Family| {
            family
                .numbers()
                .filter(|number| number.unit == reading::unit_of(family))
                .map(|number| number.token)
                .collect::<Vec<usize>>()
        };
        let find = |family: &Family, is_kind: &dyn Fn(Unit) -> bool, chosen: Unit| {
            let stated: Vec<usize> = in_cells(family)
                .into_iter()
                .chain(self.words.iter().copied())
                .filter(|token| self.text.tokens[*token].unit().is_some_and(is_kind))
                .collect();
            stated
                .last()
                .copied()
                .filter(|_| stated.iter().all(|token| self.text.tokens[*token].unit() != Some(chosen)))
        };
        let printed = |token: usize| self.text.printed_unit(token).to_owned();
        let price = find(&set.price, &Unit::is_rate, units.price);
        let base = set.base.as_ref().filter(|base| base.monthly.is_none());
        let base = base
            .and_then(|base| find(base, &|unit| unit.is_money() && unit != Unit::Eur, set.reading.base_unit));
        (units.misprinted_price, units.misprinted_base) = (price.map(printed), base.map(printed));
        units.misprint_place = price.or(base).map(|token| self.text.place(token));
    }

    /// A name for each of several sets, from the words that only its price column has. Empty if there is none.
    pub fn column_names(&self, document: &Document, sets: &[PriceSet]) -> Vec<String> {
        if sets.len() < 2 {
            return Vec::new();
        }
        let text = self.text;
        let mut areas: Vec<String> = Vec::new();
        for start in self.words.iter().copied().filter(|token| text.tokens[*token].has(Concept::Subnetwork)) {
            let name = area_name(text, start..text.lines[text.line_of(start)].tokens.end);
            areas.extend(name.filter(|name| !areas.contains(name)));
        }
        if areas.len() == sets.len() {
            return areas;
        }
        let is_telling = |token: &Token| {
            is_name(token)
                || token.concepts.has_any(&[
                    Concept::Discount,
                    Concept::Alternative,
                    Concept::Slp,
                    Concept::Rlm,
                ])
                || matches!(token.kind, Kind::Date(_) | Kind::Number(..))
        };
        let name = |set: &PriceSet| {
            text.spell(
                document
                    .header_above(set.price.first_token())
                    .into_iter()
                    .filter(|at| is_telling(&text.tokens[*at])),
            )
        };
        let names: Vec<String> = sets.iter().map(name).collect();
        let are_distinct = names.iter().enumerate().all(|(index, name)| !names[..index].contains(name));
        if are_distinct { names } else { Vec::new() }
    }
}
