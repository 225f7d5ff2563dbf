//! What a table's header says about each of its columns.

use rust_decimal::Decimal;

use super::Table;
use crate::extract::fees::columns::Role;
use crate::extract::fees::conditions::{Conditions, What, levy_class_of};
use crate::extract::fees::{is_meter_fee, sequence};
use crate::extract::header::{Header, HeaderCell};
use crate::extract::outline::Topic;
use crate::model::{Class, FeeKind, LevyClass, Reading, Unit};
use crate::token::{Concept, Kind};
use crate::transcript::Extent;

const METERING: Option<What> = Some(What::Fee(FeeKind::Metering));
const OPERATION: Option<What> = Some(What::Fee(FeeKind::MeterOperation));

impl Table<'_> {
    /// Whether no row has two prices that nothing tells apart.
    fn are_distinct(&self, columns: &[Conditions]) -> bool {
        let token = |row: usize, column: usize| {
            self.matrix.rows[row][column]
                .map(|token| (self.text.value(token), self.text.tokens[token].unit()))
        };
        (0..self.rows.len()).all(|row| {
            let cells: Vec<usize> = self.net_cells(row).collect();
            let differ = |a: usize, b: usize| {
                columns[a].differs_from(&columns[b])
                    || self.rows[row].levy_class.is_some() && columns[a].names != columns[b].names
                    || token(row, a).zip(token(row, b)).is_some_and(|(a, b)| a.0 == b.0 || a.1 != b.1)
            };
            cells.iter().enumerate().all(|(at, a)| cells[..at].iter().all(|b| differ(*a, *b)))
        })
    }

    /// Each column's conditions, and the header's words that head no single column.
    pub(super) fn columns(&self, topic: Topic) -> (Option<Vec<Conditions>>, Vec<Vec<usize>>) {
        let text = self.text;
        let lines: Vec<Vec<usize>> =
            self.header.clone().map(|line| text.lines[line].tokens.clone().collect()).collect();
        if let Some(extents) = &self.matrix.extents {
            let stub = self
                .block
                .entries
                .iter()
                .filter_map(|entry| text.extent(*entry.label.first()?))
                .reduce(|a, b| if a.left <= b.left { a } else { b });
            let mut header = Header::of(
                text,
                self.header.clone(),
                stub.filter(|stub| stub.right <= extents[0].left + 0.5),
            );
            header.part_crowded(text, extents);
            let columns = self.by_position(&header, extents);
            if !header.is_empty()
                && (self.are_distinct(&columns) || matches!(topic, Topic::SpecialCharges | Topic::Services))
            {
                let is_head = |token: &usize| {
                    header.lines.iter().flatten().any(|cell| {
                        cell.tokens.contains(token)
                            && (cell.extent.right > extents[0].left
                                || extents.len() > 1
                                    && !cell.extent.bordered
                                    && cell.extent.overlap(extents[0]) > -20.0)
                    })
                };
                return (
                    Some(columns),
                    lines
                        .into_iter()
                        .map(|line| line.into_iter().filter(|token| !is_head(token)).collect())
                        .collect(),
                );
            }
            // Where a page shows what stands over each column, a guess by order can only be worse.
            let is_on_page =
                text.transcript.rows[text.tokens[self.block.entries[0].cells[0]].row].page.is_some();
            if is_on_page && extents[0].bordered && self.nets().iter().all(|net| columns[*net].what.is_some())
            {
                return (None, Vec::new());
            }
        }
        let nets = self.nets();
        let mut columns = vec![Conditions::default(); self.matrix.width()];
        if nets.len() == 1 {
            return (Some(columns), vec![lines.concat()]);
        }
        let concepts = text.concepts(text.span(self.header.clone()));
        let named = self
            .levy_classes(&nets)
            .filter(|_| topic == Topic::Levy || concepts.has(Concept::Levy))
            .or_else(|| self.by_order(&nets))
            .or_else(|| self.by_halves(&nets));
        let first_telling = self
            .header
            .clone()
            .find(|line| sequence::groups(text, &lines[line - self.header.start]).len() > 1)
            .unwrap_or(self.header.end);
        let units: Vec<usize> = lines
            .concat()
            .into_iter()
            .filter(|token| matches!(text.tokens[*token].kind, Kind::Unit(_)))
            .collect();
        let is_one_unit = units.windows(2).all(|pair| text.tokens[pair[0]].kind == text.tokens[pair[1]].kind);
        let caption = lines[..first_telling - self.header.start]
            .iter()
            .filter(|_| first_telling < self.header.end)
            .cloned()
            .chain([if is_one_unit { units.clone() } else { Vec::new() }])
            .collect();
        for (at, (column, conditions)) in nets.iter().zip(named.iter().flatten()).enumerate() {
            let unit = [nets.len(), self.matrix.width()]
                .iter()
                .position(|count| *count == units.len())
                .and_then(|which| text.tokens[units[[at, *column][which]]].unit());
            columns[*column] = Conditions { unit: unit.or(conditions.unit), ..conditions.clone() };
        }
        (
            Some(columns).filter(|columns| {
                named.is_some() || self.are_distinct(columns) || topic == Topic::SpecialCharges
            }),
            caption,
        )
    }

    fn by_position(&self, header: &Header, extents: &[Extent]) -> Vec<Conditions> {
        let text = self.text;
        let mut columns: Vec<Conditions> =
            extents.iter().map(|extent| Conditions::of(text, &header.above(*extent, extents))).collect();
        self.spread_classes(&mut columns);
        if extents[0].bordered {
            return columns;
        }
        // Without borders, a spanning header stands over the middle of its columns and may miss some.
        let of_cell = |cell: &HeaderCell| Conditions::of(text, &cell.tokens);
        let told: Vec<bool> = columns.iter().map(|column| column.what.is_some()).collect();
        let has_kinds = columns.iter().any(|column| column.what.is_some());
        for (column, extent) in columns
            .iter_mut()
            .zip(extents)
            .filter(|(column, _)| column.what.is_none() && !column.concepts.has(Concept::Total))
        {
            let suits =
                |what: What| column.sizes.is_none() || matches!(what, What::Fee(kind) if is_meter_fee(kind));
            let has_interval = |cell: &HeaderCell| {
                column.reading.is_some()
                    && matches!(of_cell(cell).what, Some(What::Fee(FeeKind::Metering | FeeKind::Billing)))
            };
            let nearest = header
                .nearest(*extent, has_interval)
                .or_else(|| header.nearest(*extent, |cell| of_cell(cell).what.is_some_and(suits)))
                .filter(|_| has_kinds || extents.len() > 1);
            column.what = nearest.and_then(|cell| of_cell(cell).what);
        }
        let nets = self.nets();
        let has_operation = nets.iter().any(|at| columns[*at].what == OPERATION && self.varies(*at));
        for at in nets.iter().copied() {
            if has_operation && !told[at] && columns[at].what == OPERATION && !self.varies(at) {
                columns[at].what = METERING;
            }
        }
        let frequent = columns.iter().filter(|column| column.reading > Some(Reading::Monthly)).count();
        for at in nets.iter().copied() {
            let is_twin = |other: &usize| {
                *other != at
                    && columns[*other].what == columns[at].what
                    && (columns[*other].class.is_some() || !columns[at].differs_from(&columns[*other]))
            };
            let ends_series = columns[at].class.is_none()
                && nets.iter().rfind(|before| **before < at).is_some_and(|before| {
                    matches!(columns[*before].reading, Some(Reading::HalfYearly | Reading::Quarterly))
                        && columns[*before].class == Some(Class::Slp)
                })
                && columns[at + 1..].iter().any(|later| later.class == Some(Class::Rlm));
            if columns[at].class.is_none() && nets.iter().any(is_twin) {
                columns[at].class = header
                    .nearest(extents[at], |cell| of_cell(cell).class.is_some())
                    .and_then(|cell| of_cell(cell).class);
            }
            // Between the two classes' intervals, the only monthly one ends those of SLP.
            let is_between =
                at > 0 && columns[at - 1].class == Some(Class::Slp) && frequent > 1 || ends_series;
            let is_monthly = |column: &Conditions| column.reading == Some(Reading::Monthly);
            if is_between
                && is_monthly(&columns[at])
                && columns.iter().filter(|column| is_monthly(column)).count() == 1
            {
                columns[at].class = Some(Class::Slp);
            }
        }
        columns
    }

    /// The same columns twice over are those of the two classes, though only one of each half may say so.
    fn spread_classes(&self, columns: &mut [Conditions]) {
        let nets = self.nets();
        let (left, right) = nets.split_at(nets.len() / 2);
        let kinds = |half: &[usize]| half.iter().map(|at| columns[*at].what).collect::<Option<Vec<What>>>();
        let class = |half: &[usize]| {
            let mut classes = half.iter().filter_map(|at| columns[*at].class);
            classes.next().filter(|first| classes.all(|other| other == *first))
        };
        let classes = [class(left), class(right)];
        if kinds(left).is_some()
            && kinds(left) == kinds(right)
            && classes[0].zip(classes[1]).is_some_and(|(a, b)| a != b)
        {
            for (half, class) in [left, right].into_iter().zip(classes) {
                half.iter().for_each(|at| columns[*at].class = class);
            }
        }
    }

    /// Operating a meter costs more the larger it is; reading it does not.
    fn varies(&self, column: usize) -> bool {
        self.matrix.values(self.text, column).windows(2).any(|pair| pair[0] != pair[1])
    }

    fn by_order(&self, nets: &[usize]) -> Option<Vec<Conditions>> {
        let with_heading = self.header.start.saturating_sub(1).max(self.block.header.start)..self.header.end;
        let (mut columns, is_certain) = sequence::columns(self.text, self.header.clone(), nets.len())
            .or_else(|| {
                sequence::columns(self.text, with_heading, nets.len()).map(|(columns, _)| (columns, false))
            })?;
        let find = |what: Option<What>| columns.iter().position(|column| column.what == what);
        if let Some((operation, metering)) = find(OPERATION).zip(find(METERING)).filter(|_| !is_certain) {
            match (self.varies(nets[operation]), self.varies(nets[metering])) {
                (false, true) => columns.swap(operation, metering),
                (true, false) => {}
                _ => return None,
            }
        }
        Some(columns)
    }

    /// The same columns for both classes, under a header that cannot be placed. RLM metering costs far more.
    fn by_halves(&self, nets: &[usize]) -> Option<Vec<Conditions>> {
        let text = self.text;
        let groups =
            |line: usize| sequence::groups(text, &text.lines[line].tokens.clone().collect::<Vec<usize>>());
        let mut columns = self.header.clone().map(groups).rfind(|groups| groups.len() == nets.len())?;
        let half = nets.len() / 2;
        let (left, right) = columns.split_at_mut(half);
        let metering = left.iter().position(|column| column.what == METERING)?;
        let level = |at: usize| self.matrix.values(text, nets[at]).into_iter().max();
        let (first, second) = (level(metering)?, level(half + metering)?);
        let is_twice = left.iter().map(|column| column.what).eq(right.iter().map(|column| column.what));
        let names_classes =
            text.concepts(text.span(self.header.clone())).has_any(&[Concept::Slp, Concept::Rlm]);
        let (slp, rlm) = if first < second { (left, right) } else { (right, left) };
        slp.iter_mut().for_each(|column| column.class = Some(Class::Slp));
        rlm.iter_mut().for_each(|column| column.class = Some(Class::Rlm));
        (is_twice && names_classes && first.min(second) * Decimal::from(5) < first.max(second))
            .then_some(columns)
    }

    /// The law ranks the classes: cooking pays most and special contracts least.
    fn levy_classes(&self, nets: &[usize]) -> Option<Vec<Conditions>> {
        let tokens = &self.text.tokens[self.text.span(self.header.clone())];
        let named = |class: &LevyClass| {
            tokens.iter().any(|token| levy_class_of(token.concepts, false) == Some(*class))
        };
        let mut classes: Vec<LevyClass> =
            [LevyClass::Cooking, LevyClass::Tariff, LevyClass::Special].into_iter().filter(named).collect();
        if classes.len() != nets.len() || self.rows.iter().all(|row| row.levy_class.is_some()) {
            return None;
        }
        let mut ranked: Vec<usize> = (0..nets.len()).collect();
        ranked.sort_by_key(|at| self.matrix.values(self.text, nets[*at]).into_iter().max());
        let mut columns = vec![Conditions::default(); nets.len()];
        ranked.into_iter().for_each(|at| columns[at].levy_class = classes.pop());
        Some(columns)
    }

    /// Adds what the header says of gross and monthly columns to what arithmetic found.
    pub(super) fn apply_header_roles(&mut self, columns: &mut [Conditions]) {
        for column in 0..columns.len() {
            let is_free = |net: &usize| {
                self.roles[*net] == Role::Net
                    && columns[*net].is_gross != Some(true)
                    && !self.roles.contains(&Role::GrossOf(*net))
            };
            let is_same_thing =
                |net: &usize| columns[column].what.is_none() || columns[*net].what == columns[column].what;
            let is_monthly = columns[column].unit == Some(Unit::EurPerMonth)
                || columns[column].concepts.has_any(&[Concept::PerMonth, Concept::Monthly])
                || self
                    .matrix
                    .rows
                    .iter()
                    .filter_map(|row| row[column])
                    .any(|token| self.text.tokens[token].unit() == Some(Unit::EurPerMonth));
            let is_headed_gross = columns[column].is_gross == Some(true);
            let net_before = (0..column).rev().filter(is_free).find(is_same_thing).map(Role::GrossOf);
            self.roles[column] = match self.roles[column] {
                Role::Net if is_headed_gross => net_before.unwrap_or(Role::Net),
                // A column further right may share a price with the net column by chance.
                Role::GrossOf(net) if is_headed_gross && net > column => {
                    net_before.unwrap_or(Role::GrossOf(net))
                }
                Role::Net if is_monthly => {
                    self.matrix.annual_of(self.text, column, &self.roles).map_or(Role::Net, Role::MonthlyOf)
                }
                Role::Net
                    if columns[column].concepts.has(Concept::Total)
                        && columns[column].what.is_none()
                        && self.nets().len() > 2 =>
                {
                    Role::Derived
                }
                Role::GrossOf(_) if columns[column].is_gross == Some(false) => Role::Net,
                role => role,
            };
        }
    }
}
