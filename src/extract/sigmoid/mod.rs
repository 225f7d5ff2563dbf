//! Finds sigmoid tariffs: parameters in rows, in columns, or written into the formula.

mod formula;
mod parameters;
mod rounding;
mod samples;

use rust_decimal::Decimal;

use parameters::{A, B, C, D, by_words};
pub(super) use samples::absorb;

use super::outline::Outline;
use super::tiers::Draft;
use crate::document::Text;
use crate::model::{Figure, PriceModel, Sigmoid, Table, Unit, Units};
use crate::token::{Concept, Kind, Token};

/// A label may stand this many lines above its value, or a header above its row.
const REACH: usize = 4;

/// The tokens of one sigmoid's parameters, as far as they are found.
#[derive(Default, Clone)]
struct Set {
    is_energy: bool,
    tokens: [Option<usize>; 4],
}

#[derive(Default)]
struct Sets {
    sets: Vec<Set>,
    /// Whether the first of two values in a row was for energy.
    energy_first: Option<bool>,
}

pub(super) fn find(text: &Text, outline: &Outline) -> Vec<Draft> {
    let mut sets = Sets::default();
    let mut symbols = formula::Symbols::default();
    // The roles named since the last value, with their lines.
    let mut named: Vec<(usize, usize)> = Vec::new();
    let mut header: Vec<usize> = Vec::new();
    let mut row: Vec<usize> = Vec::new();
    let mut values: Vec<usize> = Vec::new();
    for (index, line) in text.lines.iter().enumerate() {
        if let Some(found) = formula::parse(text, index) {
            symbols = found.symbols(text);
            sets.add_row(text, outline, &found.numbers(text));
            continue;
        }
        if line.is_section_heading()
            || line.is_prose
            || line.concepts.has(Concept::Example)
            || line.cells > 2 && line.prices == 0 && line.words > 1
        {
            (header, row) = (Vec::new(), Vec::new());
        }
        let mut tokens = line.tokens.clone().peekable();
        while let Some(at) = tokens.next() {
            let token = &text.tokens[at];
            if let Some(role) = role_of(token).or_else(|| symbols.role(text, at)).filter(|_| !token.continues)
            {
                named.push((role, index));
            }
            let is_value = token.value().is_some_and(|value| {
                value.scale() > 0
                    || value > Decimal::from(50)
                    || named.last().is_some_and(|(role, _)| *role == C)
            });
            values.extend(
                (is_value
                    && !starts_range(text, at)
                    && token.unit().is_none_or(|unit| {
                        !unit.is_money() || unit == Unit::Eur && text.value(at) < 200.into()
                    }))
                .then_some(at),
            );
            let goes_on = match tokens.peek().map(|next| &text.tokens[*next]) {
                Some(next) => next.value().is_some() || matches!(next.kind, Kind::Unit(_) | Kind::Mark),
                None => {
                    values.len() == 1 && header.is_empty() && named.len() < 4 && is_first_of_pair(text, index)
                }
            };
            if values.is_empty() || goes_on {
                continue;
            }
            if header.is_empty() && named.last().is_none_or(|(_, line)| *line != index) {
                let in_brackets =
                    text.tokens[at + 1..line.tokens.end].iter().skip_while(|token| !token.is_sign("("));
                named.extend(in_brackets.filter_map(role_of).take(1).map(|role| (role, index)));
            }
            let mut roles: Vec<usize> = Vec::new();
            for (role, _) in named.iter().rev().filter(|(_, line)| index - line <= 3 * REACH) {
                roles.extend((!roles.contains(role)).then_some(*role));
            }
            let own: Vec<usize> = named
                .iter()
                .filter(|(_, line)| {
                    *line == index
                        || at == line_end(text, index)
                            && index - line <= REACH
                            && *line == named[named.len() - 1].1
                })
                .map(|(role, _)| *role)
                .collect();
            if roles.len() == 4
                && (values.len() >= 4
                    || own.is_empty()
                    || text.lines[index].tokens.len() == 1 && named.len() == 4)
            {
                header = roles.into_iter().rev().collect();
            } else if !own.is_empty() && values.len() <= 2 {
                // `Wendepunkt Ortsverteilnetz` is a turning point.
                let role = own
                    .iter()
                    .rev()
                    .copied()
                    .find(|role| [B, C].contains(role) && own.len() <= 4)
                    .unwrap_or(own[own.len() - 1]);
                header.clear();
                sets.add_values(text, outline, role, &values);
            }
            if !header.is_empty() {
                row.extend(&values);
                while row.len() >= 4 {
                    let by_role: Vec<(usize, usize)> = header.iter().copied().zip(row.drain(..4)).collect();
                    sets.add_row(text, outline, &by_role);
                }
            }
            named.clear();
            values.clear();
        }
    }
    let complete = sets.sets.iter().filter_map(|set| draft(text, outline, set, symbols.lacks_constant));
    complete.collect()
}

/// With a cell on each line, the values for energy and for capacity follow their label.
fn is_first_of_pair(text: &Text, line: usize) -> bool {
    let is_value = |line: usize| {
        text.lines
            .get(line)
            .is_some_and(|line| line.tokens.len() == 1 && text.tokens[line.tokens.start].value().is_some())
    };
    is_value(line) && is_value(line + 1) && !is_value(line + 2)
}

/// Tiers may be lettered like the parameters: `B  1.801 - 7.000`.
fn starts_range(text: &Text, at: usize) -> bool {
    matches!(&text.tokens[at + 1..line_end(text, text.line_of(at)) + 1], [joint, end, ..]
        if (joint.is_sign("-") || joint.has(Concept::UpTo)) && end.value() > text.tokens[at].value())
}

fn line_end(text: &Text, line: usize) -> usize {
    text.lines[line].tokens.end - 1
}

fn role_of(token: &Token) -> Option<usize> {
    let roles = [
        (Concept::TurningPoint, B),
        (Concept::Exponent, C),
        (Concept::DistributionStamp, A),
        (Concept::TransportStamp, D),
    ];
    roles.into_iter().find(|(concept, _)| token.has(*concept)).map(|(_, role)| role)
}

/// Whether a value is for energy, as far as it tells by itself.
fn is_for_energy(text: &Text, role: usize, token: usize) -> Option<bool> {
    let by_unit = text.tokens[token]
        .unit()
        .filter(|unit| *unit != Unit::Eur)
        .map(|unit| unit.is_energy() || unit.is_energy_price());
    by_unit.or(match role {
        B => Some(text.value(token) > Decimal::from(100_000)),
        A | D => Some(text.value(token) < Decimal::new(15, 1))
            .filter(|small| !small || text.value(token) < Decimal::ONE),
        _ => None,
    })
}

impl Sets {
    fn add(&mut self, text: &Text, is_energy: bool, role: usize, token: usize) {
        match self
            .sets
            .iter_mut()
            .rfind(|set| set.is_energy == is_energy)
            .filter(|set| set.tokens[role].is_none())
            .filter(|set| {
                set.tokens
                    .iter()
                    .flatten()
                    .any(|other| text.line_of(token) <= text.line_of(*other) + 5 * REACH)
            }) {
            Some(set) => set.tokens[role] = Some(token),
            None => {
                let mut set = Set { is_energy, ..Set::default() };
                set.tokens[role] = Some(token);
                self.sets.push(set);
            }
        }
    }

    /// One parameter's value, or its values for energy and capacity.
    fn add_values(&mut self, text: &Text, outline: &Outline, role: usize, values: &[usize]) {
        let line = text.line_of(values[0]);
        if let [first, second] = *values {
            let told =
                is_for_energy(text, role, first).or(is_for_energy(text, role, second).map(|second| !second));
            let energy_first = told.or(self.energy_first).unwrap_or(true);
            self.energy_first = Some(energy_first);
            self.add(text, energy_first, role, first);
            self.add(text, !energy_first, role, second);
            return;
        }
        let last = self
            .sets
            .iter()
            .filter(|set| set.tokens[role].is_none())
            .max_by_key(|set| set.tokens.iter().max().copied());
        let by_unit = is_for_energy(text, role, values[0])
            .filter(|_| text.tokens[values[0]].unit().is_some() || role == B);
        let is_energy = by_unit
            .or(by_words(text.lines[line].concepts))
            .or(is_for_energy(text, role, values[0]))
            .or(last.map(|set| set.is_energy))
            .or(by_words(text.lines[outline.contexts[line].heading].concepts));
        self.add(text, is_energy.unwrap_or(true), role, values[0]);
    }

    /// All parameters of one sigmoid.
    fn add_row(&mut self, text: &Text, outline: &Outline, values: &[(usize, usize)]) {
        let Some((_, turning_point)) = values.iter().find(|(role, _)| *role == B) else {
            return values.iter().for_each(|(role, token)| self.add_values(text, outline, *role, &[*token]));
        };
        let mut set =
            Set { is_energy: is_for_energy(text, B, *turning_point).unwrap_or(true), ..Set::default() };
        values.iter().for_each(|(role, token)| set.tokens[*role] = Some(*token));
        self.sets.push(set);
    }
}

fn draft(text: &Text, outline: &Outline, set: &Set, lacks_constant: bool) -> Option<Draft> {
    let [Some(a), Some(b), Some(c), d] = set.tokens else { return None };
    let figures: Vec<usize> = set.tokens.iter().flatten().copied().collect();
    let lines = text.line_of(*figures.iter().min()?)..text.line_of(*figures.iter().max()?) + 1;
    if d.is_none() && !lacks_constant
        || text.value(b) < text.value(c) && text.tokens[b].unit().is_none()
        || lines.len() > 60
    {
        return None;
    }
    let near = text.span(lines.start.saturating_sub(REACH)..lines.end);
    let unit_of = |token: usize, test: &dyn Fn(Unit) -> bool| {
        let line = text.lines[text.line_of(token)].tokens.clone();
        [token]
            .into_iter()
            .chain(line)
            .chain(near.clone())
            .find_map(|at| text.tokens[at].unit().filter(|unit| test(*unit)))
    };
    let (quantity, price) = match set.is_energy {
        true => (Unit::Kwh, unit_of(a, &Unit::is_energy_price).unwrap_or(Unit::CtPerKwh)),
        false => (Unit::Kw, unit_of(a, &Unit::is_capacity_price).unwrap_or(Unit::EurPerKw)),
    };
    let factor = unit_of(b, &|unit| unit.is_quantity() && unit.is_energy() == set.is_energy)
        .map_or(Decimal::ONE, Unit::factor);
    let turning_point =
        Some(text.value(b) * factor).filter(|value| crate::model::is_within_limits(*value))?;
    let sigmoid = Sigmoid {
        a: text.figure(a),
        b: Figure {
            value: if factor == Decimal::ONE { text.value(b) } else { turning_point.normalize() },
            ..text.figure(b)
        },
        c: text.figure(c),
        d: d.map_or_else(|| Decimal::ZERO.into(), |d| text.figure(d)),
        price_decimals: rounding::price_decimals(text, outline, lines.start, set.is_energy),
    };
    let table = Table {
        sigmoid: Some(sigmoid),
        ..Table::new(PriceModel::Sigmoid, Units::new(quantity, None, price), Vec::new())
    };
    Some(Draft {
        table,
        alternatives: Vec::new(),
        name: None,
        header_start: lines.start,
        concepts: text.concepts(text.span(lines.clone())),
        lines,
        figures,
        is_model_open: false,
        doubts: Vec::new(),
        score: 0.0,
    })
}
