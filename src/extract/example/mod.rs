//! Finds the worked examples and reads what they print. `check` recomputes them.

mod columns;
mod region;
mod statement;

use std::ops::Range;

use rust_decimal::Decimal;

pub(super) use region::{drop_repeated_tables, regions, swallowed_fees};
use statement::Statement;

use super::outline::Outline;
use crate::document::Document;
use crate::limits;
use crate::model::{Class, Doubt, DoubtKind, Example, Figure, Part, Sheet, Slot, Unit, Variant};
use crate::pricing::charge;
use crate::token::{Concept, class_in};

/// An example that is not yet tied to the tables it uses.
pub(super) struct Found {
    pub example: Example,
    area: Option<String>,
    /// Quotes its first line.
    doubt: Doubt,
}

impl Found {
    /// Whether one of the results is this amount, to the cent or two that rounding order can make.
    pub fn prints(&self, amount: Decimal) -> bool {
        self.example.steps.iter().any(|step| (step.result.value - amount).abs() <= Decimal::new(2, 2))
    }

    fn has(&self, test: impl Fn(Option<Part>, Option<Unit>) -> bool) -> bool {
        self.example.steps.iter().any(|step| test(step.part, step.unit))
    }

    fn has_amount(&self) -> bool {
        self.has(|part, unit| {
            unit.map_or(!matches!(part, Some(Part::EnergyTier | Part::CapacityTier)), Unit::is_money)
        })
    }

    /// Whether a calculation has priced the whole of the stated quantity.
    fn uses_customer(&self) -> bool {
        let mut operands =
            self.example.steps.iter().flat_map(|step| &step.formula).flat_map(|formula| formula.operands());
        operands.any(|(figure, _)| Some(figure) == self.example.kwh.as_ref())
    }

    fn has_total(&self) -> bool {
        self.has(|part, _| matches!(part, Some(Part::Total | Part::Gross)))
    }
}

pub(super) fn read(
    document: &Document,
    outline: &Outline,
    regions: &[Range<usize>],
    doubts: &mut Vec<Doubt>,
) -> Vec<Found> {
    let text = &document.text;
    let mut examples: Vec<Found> = Vec::new();
    let parts = regions.iter().flat_map(|region| {
        let statements = statement::statements(document, region.clone());
        columns::part(text, statements).into_iter().map(move |statements| (region, statements))
    });
    for (region, statements) in parts {
        let start = |line: usize| {
            let context = outline.contexts[line];
            let example = Example { class: context.class, ..Example::default() };
            let doubt = text.doubt(DoubtKind::Example, text.lines[line].tokens.start);
            Found { example, area: context.area.map(|area| outline.areas[area].clone()), doubt }
        };
        let mut current = start(region.start);
        // The tokens since the last amount may announce the next customer.
        let mut since = text.lines[region.start].tokens.start;
        for (token, statement) in statements {
            let line = text.line_of(token);
            let lead = text.concepts(since.min(token)..text.lines[line].tokens.end);
            match statement {
                Statement::Quantity { figure, is_energy, misprinted_unit, is_aside } => {
                    let is_announced = lead.has(Concept::Example) || class_in(lead).is_some();
                    let slot = if is_energy { &current.example.kwh } else { &current.example.kw };
                    let is_other = slot.as_ref().is_some_and(|stated| *stated != figure);
                    let is_titled = text.tokens.get(token + 1).is_some_and(|next| next.is_sign(":"))
                        && text.lines[line].words > 0
                        && !lead.has(Concept::Tier);
                    let is_set_off =
                        (is_titled || text.lines[line].gap_above && !is_aside) && current.uses_customer();
                    let is_next = current.has_total() && (is_announced || is_other && !is_aside)
                        || is_other && (is_announced && !is_aside || is_set_off);
                    if current.has_amount() && is_next {
                        examples.push(std::mem::replace(&mut current, start(line)));
                    }
                    let example = &mut current.example;
                    if example.kwh.is_none() && example.kw.is_none() {
                        example.class = class_in(lead).or(example.class);
                    }
                    let slot = if is_energy { &mut example.kwh } else { &mut example.kw };
                    if slot.is_none() {
                        *slot = Some(figure);
                        example.misprinted_kw_unit = example.misprinted_kw_unit.take().or(misprinted_unit);
                    }
                }
                Statement::Row(row) => current.example.repeated_rows.push(row),
                Statement::Step(step) => {
                    if step.unit.is_none_or(Unit::is_money) && step.result.value.scale() > 0 {
                        since = token + 1;
                    }
                    current.example.steps.push(step);
                }
            }
        }
        examples.push(current);
    }
    examples.retain(Found::has_amount);
    if let Some(first_lost) = examples.get(limits::EXAMPLES.most) {
        let message = format!("{}, so the rest is left out", limits::EXAMPLES.error());
        doubts.push(Doubt { text: message, ..first_lost.doubt.clone() });
        examples.truncate(limits::EXAMPLES.most);
    }
    examples.iter_mut().for_each(|found| take_customer_from_formulas(&mut found.example));
    examples
}

/// An example that states no customer starts its calculation with the customer's quantity.
fn take_customer_from_formulas(example: &mut Example) {
    let first = |test: fn(Unit) -> bool| {
        let mut operands =
            example.steps.iter().flat_map(|step| &step.formula).flat_map(|formula| formula.operands());
        let (figure, unit) = operands.find(|(_, unit)| unit.is_some_and(test))?;
        Some(Figure { value: (figure.value * unit?.factor()).normalize(), ..figure.clone() })
            .filter(|figure| crate::model::is_within_limits(figure.value))
    };
    let (kwh, kw) = (first(Unit::is_energy), first(Unit::is_capacity));
    example.kwh = example.kwh.take().or(kwh);
    example.kw = example.kw.take().or(kw);
}

/// Ties each example to the class and variant whose tables it fits, and adds it to the sheet.
pub(super) fn attach(examples: Vec<Found>, sheet: &mut Sheet) {
    let mut attached: Vec<Example> = Vec::new();
    for mut found in examples {
        let Some((variant, class)) = best_tables(&found, sheet) else {
            sheet.unread.push(found.doubt);
            continue;
        };
        let example = &mut found.example;
        example.variant = variant.map(|variant| variant.name.clone());
        if class == Class::Slp {
            (example.kw, example.misprinted_kw_unit) = (None, None);
        }
        example.class = Some(class).filter(|class| (*class == Class::Rlm) != example.kw.is_some());
        example.printed_total = printed_total(example);
        let is_half = |example: &Example, energy: bool| {
            example.customer_class() == Class::Rlm
                && example.kwh.is_some() == energy
                && example.kw.is_some() != energy
        };
        let completes = |first: &&mut Example| {
            first.variant == example.variant
                && [true, false].into_iter().any(|energy| is_half(first, energy) && is_half(example, !energy))
        };
        match attached.last_mut().filter(completes) {
            Some(first) => join_halves(first, found.example),
            None => attached.push(found.example),
        }
    }
    sheet.examples = attached;
}

fn best_tables<'a>(found: &Found, sheet: &'a Sheet) -> Option<(Option<&'a Variant>, Class)> {
    let example = &found.example;
    let variants = std::iter::once(None).chain(sheet.variants.iter().map(Some));
    let options = variants.flat_map(|variant| [Class::Slp, Class::Rlm].map(|class| (variant, class)));
    let scored = options.filter_map(|(variant, class)| {
        let needs = match class {
            Class::Slp => vec![(Slot::Slp, example.kwh.as_ref()?)],
            Class::Rlm => [(Slot::RlmEnergy, &example.kwh), (Slot::RlmCapacity, &example.kw)]
                .into_iter()
                .filter_map(|(slot, quantity)| Some((slot, quantity.as_ref()?)))
                .collect(),
        };
        let charges = needs
            .into_iter()
            .map(|(slot, quantity)| charge(sheet.table(variant, slot)?, quantity.value).ok());
        let charges = charges.collect::<Option<Vec<_>>>().filter(|charges| !charges.is_empty())?;
        let total = charges.iter().map(|charge| charge.total).sum();
        let amounts =
            charges.iter().flat_map(|charge| [charge.total, charge.total - charge.base]).chain([total]);
        let hits = amounts.filter(|amount| found.prints(*amount)).count().min(3);
        let stated = if example.kw.is_some() { Some(Class::Rlm) } else { example.class };
        let is_area = variant.map(|variant| &variant.name) == found.area.as_ref();
        // Without a hit, the tables of the other class are no reading of the example at all.
        (hits > 0
            || class == Class::Rlm && stated == Some(class)
            || class == Class::Slp && example.kw.is_none())
        .then_some(((hits, stated == Some(class), is_area, variant.is_none()), (variant, class)))
    });
    scored.rev().max_by_key(|(score, _)| *score).map(|(_, option)| option)
}

/// The largest net sum before fees, levy or VAT come in. Without one, the first sum with them.
fn printed_total(example: &Example) -> Option<Figure> {
    let network = example
        .steps
        .iter()
        .take_while(|step| !matches!(step.part, Some(Part::Fee | Part::Levy | Part::Vat)));
    let amounts: Vec<_> = network
        .filter(|step| step.unit.is_none_or(Unit::is_money) && step.unit != Some(Unit::EurPerMonth))
        .collect();
    let labelled =
        amounts.iter().filter(|step| step.part == Some(Part::Total)).max_by_key(|step| step.result.value);
    let is_whole = |step: &&&crate::model::Step| {
        step.part.is_none() && amounts.iter().all(|other| other.result.value <= step.result.value)
    };
    labelled
        .or(amounts.last().filter(is_whole).filter(|_| example.kw.is_none() || amounts.len() != 2))
        .copied()
        .or_else(|| {
            example
                .steps
                .iter()
                .find(|step| step.part == Some(Part::Total) && step.unit.is_none_or(Unit::is_money))
        })
        .map(|step| step.result.clone())
}

/// Energy and capacity, each worked out under its own table, are one customer's example.
fn join_halves(first: &mut Example, mut second: Example) {
    let both = first.printed_total.as_ref().map_or(Decimal::ZERO, |total| total.value);
    let grand_total =
        second.steps.iter().rfind(|step| step.part == Some(Part::Total)).map(|step| step.result.clone());
    let totals = second.steps.iter().filter(|step| step.part == Some(Part::Total)).count();
    let is_sum = |total: &Figure| {
        totals > 1
            || second.steps.iter().any(|step| {
                first.steps.iter().any(|other| other.result.value + step.result.value == total.value)
            })
    };
    let grand_total = grand_total.filter(|total| total.value > both && is_sum(total));
    for half in [&mut *first, &mut second] {
        let part = if half.kwh.is_some() { Part::Energy } else { Part::Capacity };
        let own = half
            .steps
            .iter_mut()
            .filter(|step| step.part == Some(Part::Total) && Some(&step.result) != grand_total.as_ref());
        own.for_each(|step| step.part = Some(part));
    }
    (first.kwh, first.kw) = (first.kwh.take().or(second.kwh), first.kw.take().or(second.kw));
    first.misprinted_kw_unit = first.misprinted_kw_unit.take().or(second.misprinted_kw_unit);
    (first.class, first.printed_total) = (None, grand_total);
    first.steps.extend(second.steps);
    first.repeated_rows.extend(second.repeated_rows);
}
