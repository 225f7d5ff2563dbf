//! Judges an example's steps in order, so that a fault names the figure at which it starts.

use rust_decimal::Decimal;

use super::audit::{Audit, Fault, FaultKind, name};
use super::evaluate;
use super::known::{Known, Side};
use crate::check::{Interval, printed_like};
use crate::model::{Example, Figure, Formula, Part, Step, Unit, german};

/// Rounding each piece, or only the sum, makes this much difference.
const CENT: Decimal = Decimal::from_parts(101, 0, 0, false, 4);
const MOST_STEPS: usize = 300;
/// Finding a wrong operand tries each against each right one.
const MOST_OPERANDS: usize = 40;

struct Judge<'a> {
    example: &'a Example,
    audit: Audit<'a>,
    /// The results so far, right or wrong: a later step may carry them on.
    results: Vec<Decimal>,
    /// Each side's charge as the example has it, once that is accepted.
    charges: Vec<Option<Decimal>>,
    /// The fees and levy that the example has added.
    extras: Vec<Decimal>,
    /// The net sums that were accepted.
    sums: Vec<Decimal>,
}

pub(super) fn audit<'a>(example: &'a Example, known: Known<'a>) -> Audit<'a> {
    let charges = vec![None; known.sides.len()];
    let audit = Audit { known, faults: Vec::new(), reaches_charge: false, agreeing: Vec::new() };
    let mut judge =
        Judge { example, audit, results: Vec::new(), charges, extras: Vec::new(), sums: Vec::new() };
    let steps = example
        .steps
        .iter()
        .take(MOST_STEPS)
        .filter(|step| !matches!(step.part, Some(Part::EnergyTier | Part::CapacityTier)));
    // A sheet may state the total first and work it out below.
    let (sums, pieces): (Vec<&Step>, Vec<&Step>) =
        steps.partition(|step| matches!(step.part, Some(Part::Total | Part::Vat | Part::Gross)));
    pieces.into_iter().chain(sums).for_each(|step| judge.step(step));
    if let Some(total) = &example.printed_total {
        match example.steps.iter().find(|step| step.result == *total) {
            Some(step) if judge.audit.agreeing.iter().any(|figure| figure.id == step.result.id) => {
                judge.audit.agreeing.push(total)
            }
            Some(_) => {}
            None => judge.result(total, Some(Part::Total)),
        }
    }
    judge.audit
}

/// Whether a printed figure is the value, rounded.
fn shows(printed: Decimal, value: Decimal) -> bool {
    Interval::printed(printed).contains(value)
}

fn is_amount(printed: Decimal, value: Decimal) -> bool {
    shows(printed, value) || printed.saturating_sub(value).abs() <= CENT
}

fn is_near(printed: Decimal, value: Decimal) -> bool {
    let digits = |value: Decimal| printed_like(value, printed).to_string().into_bytes();
    let (a, b) = (digits(printed), digits(value));
    let is_slip = a.len() == b.len()
        && a.len() > 3
        && a.iter().zip(&b).filter(|(a, b)| a != b).count() <= 2
        && a.ends_with(&b[b.len() - 2..]);
    is_slip || printed.saturating_sub(value).abs().saturating_mul(Decimal::from(8)) < value.abs()
}

impl<'a> Judge<'a> {
    fn fault(&mut self, kind: FaultKind, figure: &'a Figure, expected: Decimal, message: String) {
        if !self.audit.faults.iter().any(|fault| fault.figure == figure) {
            self.audit.faults.push(Fault { kind, figure, expected, message });
        }
    }

    fn has_failed(&self) -> bool {
        self.audit.faults.iter().any(|fault| fault.kind != FaultKind::Rounding)
    }

    fn sides(&self) -> &[Side<'a>] {
        &self.audit.known.sides
    }

    /// The network charge, from the pieces as the example has them.
    fn network(&self) -> Decimal {
        self.sides().iter().zip(&self.charges).map(|(side, charge)| charge.unwrap_or(side.charge.total)).sum()
    }

    /// The network charge, and that with the fees and levy added one by one.
    fn net_sums(&self) -> Vec<Decimal> {
        let mut sums = vec![self.audit.known.total, self.network()];
        let mut running = self.network();
        sums.extend(self.extras.iter().map(|extra| {
            running = running.saturating_add(*extra);
            running
        }));
        sums.extend(&self.sums);
        sums
    }

    fn is_known(&self, printed: Decimal) -> bool {
        let pieces = self.sides().iter().flat_map(|side| side.amounts.iter().copied());
        let factor = self.audit.known.vat_factor;
        let all_extras = self.extras.iter().copied().fold(Decimal::ZERO, Decimal::saturating_add);
        let nets =
            pieces.chain(self.net_sums()).chain(self.audit.known.extras.iter().copied()).chain([all_extras]);
        let forms =
            |net: Decimal| [net, net.saturating_mul(factor), net.saturating_mul(factor - Decimal::ONE)];
        nets.flat_map(forms)
            .chain(self.net_sums().into_iter().map(|sum| sum / Decimal::from(12)))
            .any(|value| is_amount(printed, value))
    }

    fn step(&mut self, step: &'a Step) {
        let is_amount = step.unit.is_none_or(Unit::is_money);
        let is_explained = step.formula.as_ref().is_some_and(|formula| self.formula(formula, step));
        if is_amount && !is_explained {
            self.result(&step.result, step.part);
        } else if step.unit.is_some_and(Unit::is_rate) && step.formula.is_none() {
            self.price(step);
        }
        self.results.push(step.result.value);
    }

    /// Returns whether a fault was found in the formula or its result.
    fn formula(&mut self, formula: &'a Formula, step: &'a Step) -> bool {
        let operands: Vec<(&Figure, Option<Unit>)> = formula.operands().collect();
        let values: Vec<Decimal> = operands.iter().map(|(figure, _)| figure.value).collect();
        let printed = step.result.value;
        let Some(value) =
            evaluate::nearest(formula, &values, printed).filter(|_| values.len() <= MOST_OPERANDS)
        else {
            return false;
        };
        let right: Vec<Decimal> = self
            .sides()
            .iter()
            .flat_map(|side| side.operands.iter().chain(&side.amounts))
            .chain(&self.results)
            .copied()
            .filter(|value| !value.is_zero())
            .collect();
        let is_constant = |value: Decimal| [1, 12, 100, 365, 1000].map(Decimal::from).contains(&value);
        let is_right = |at: usize| {
            let converted = values[at].saturating_mul(operands[at].1.map_or(Decimal::ONE, Unit::factor));
            is_constant(values[at])
                || values[at].is_zero()
                || operands[at].1 == Some(Unit::Percent)
                || self.is_known(values[at]) && values[at].scale() == 2
                || right.iter().any(|other| {
                    shows(values[at], *other)
                        || converted == *other
                        || values[at].saturating_mul(Decimal::ONE_HUNDRED) == *other
                })
        };
        let suspects: Vec<usize> = (0..values.len()).filter(|at| !is_right(*at)).collect();
        let is_result_known = self.is_known(printed) || right.iter().any(|other| shows(printed, *other));
        let with = |at: usize, other: Decimal, target: Decimal| {
            let mut values = values.clone();
            values[at] = other;
            evaluate::nearest(formula, &values, target)
        };
        let is_alike = |at: usize, other: Decimal| {
            values[at].abs() < other.abs().saturating_mul(Decimal::from(20))
                && other.abs() < values[at].abs().saturating_mul(Decimal::from(20))
        };
        let substitutes = |order: Vec<usize>| {
            order.into_iter().flat_map(|at| {
                right.iter().filter(move |other| is_alike(at, **other)).map(move |other| (at, *other))
            })
        };
        if is_amount(printed, value) {
            // The arithmetic holds. If the result is wrong even so, it comes from a wrong operand.
            let targets: Vec<Decimal> =
                self.sides().iter().flat_map(|side| side.amounts.iter().take(2).copied()).collect();
            let mends = |(at, other): &(usize, Decimal)| {
                targets
                    .iter()
                    .any(|target| with(*at, *other, *target).is_some_and(|value| is_amount(value, *target)))
            };
            let culprit =
                substitutes(suspects.clone()).find(mends).filter(|_| !is_result_known && !self.has_failed());
            if let Some((at, other)) = culprit {
                self.blame_operand(operands[at].0, other, false);
            } else if suspects.is_empty() {
                self.audit.agreeing.extend(operands.iter().map(|(figure, _)| *figure));
            }
            return culprit.is_some();
        }
        let rounded = (0..values.len()).filter(|at| values[*at].scale() > 0);
        let mut exact = substitutes(rounded.collect())
            .filter(|(at, other)| shows(values[*at], *other) && values[*at] != *other);
        if exact.any(|(at, other)| with(at, other, printed).is_some_and(|value| is_amount(printed, value))) {
            return false;
        }
        let fits = |(at, other): &(usize, Decimal)| {
            with(*at, *other, printed).is_some_and(|value| is_amount(printed, value))
        };
        if let Some((at, other)) = substitutes(suspects.clone()).find(fits).filter(|_| is_result_known) {
            self.blame_operand(operands[at].0, other, true);
            return false;
        }
        let hidden = self.sides().iter().map(|side| side.hidden).max().unwrap_or_default();
        let difference = printed.saturating_sub(printed_like(value, printed)).abs();
        let is_rounding = difference <= hidden
            && (!difference.is_integer() || self.sides().iter().any(|side| side.hidden == difference))
            && operands.iter().any(|(_, unit)| unit.is_none_or(|unit| !unit.is_money()));
        if is_result_known
            || is_rounding
            || !suspects.is_empty() && !self.is_known(value)
            || !is_near(printed, value) && !self.is_known(value)
        {
            return false;
        }
        let expected = printed_like(value, printed);
        let message =
            format!("a step of {} gives {}, not {}", name(self.example), german(expected), german(printed));
        let kind = if step.part == Some(Part::Total) { FaultKind::Total } else { FaultKind::Step };
        self.fault(kind, &step.result, expected, message);
        true
    }

    fn blame_operand(&mut self, figure: &'a Figure, right: Decimal, result_fits: bool) {
        let expected = if right.scale() > 6 { printed_like(right, figure.value) } else { right };
        let (printed, fitting) = (german(figure.value), german(expected));
        let opening = match self.sides().iter().find(|side| side.quantity == right) {
            Some(side) => format!(
                "the example is for {fitting} {} but calculates with {printed}",
                side.table.units.quantity
            ),
            None => {
                format!("{} calculates with {printed} where the table gives {fitting}", name(self.example))
            }
        };
        let message = if result_fits { format!("{opening}; its result fits {fitting}") } else { opening };
        self.fault(FaultKind::Operand, figure, expected, message);
    }

    /// A price that the example repeats.
    fn price(&mut self, step: &'a Step) {
        let printed = step.result.value;
        let is_fitting =
            |side: &&Side| step.unit == Some(side.table.units.price) && side.table.sigmoid.is_none();
        let Some(side) = self.sides().iter().find(is_fitting) else { return };
        let average = |total: Decimal| total.checked_div(side.quantity * side.table.units.price.factor());
        let averages = self.net_sums().into_iter().chain([side.charge.total]).filter_map(average);
        let prices = side
            .table
            .tiers
            .iter()
            .map(|tier| tier.price.value)
            .chain(side.operands.iter().copied())
            .chain(averages);
        let factor = self.audit.known.vat_factor;
        if prices.flat_map(|price| [price, price.saturating_mul(factor)]).any(|price| shows(printed, price)) {
            return;
        }
        let price = side
            .charge
            .slices
            .last()
            .map(|slice| slice.price)
            .filter(|price| step.part == Some(side.part) && is_near(printed, *price));
        if let Some(price) = price {
            let message = format!(
                "{} gives the price as {} where the table has {}",
                name(self.example),
                german(printed),
                german(price)
            );
            self.fault(FaultKind::Operand, &step.result, price, message);
        }
    }

    fn accept(&mut self, figure: &'a Figure, part: Option<Part>) {
        let printed = figure.value;
        let is_sum = self.net_sums().into_iter().any(|sum| {
            is_amount(printed, sum) || is_amount(printed, sum.saturating_mul(self.audit.known.vat_factor))
        });
        self.audit.reaches_charge |= is_sum && !printed.is_zero();
        for index in 0..self.charges.len() {
            let side = &self.audit.known.sides[index];
            if is_amount(printed, side.charge.total) {
                self.charges[index] = Some(printed);
            }
            self.audit.reaches_charge |=
                side.amounts[..2].iter().any(|amount| is_amount(printed, *amount) && !amount.is_zero());
        }
        let is_extra = matches!(part, Some(Part::Fee | Part::Levy))
            || part.is_none() && self.audit.known.extras.iter().any(|extra| is_amount(printed, *extra));
        let is_subtotal = self.extras.len() > 1 && is_amount(printed, self.extras.iter().sum());
        if is_extra && !is_sum && !is_subtotal && self.extras.len() < MOST_OPERANDS {
            self.extras.push(printed);
        }
        self.audit.agreeing.push(figure);
    }

    /// An amount, by what the example calls it.
    fn result(&mut self, figure: &'a Figure, part: Option<Part>) {
        let printed = figure.value;
        if self.is_known(printed) || self.has_fees_built_in(printed, part) {
            return self.accept(figure, part);
        }
        let is_for = |side: &&Side| part == Some(side.part) || part == Some(Part::Base) || part.is_none();
        let pieces = self
            .sides()
            .iter()
            .enumerate()
            .filter(|(_, side)| is_for(side))
            .flat_map(|(index, side)| side.amounts.iter().map(move |amount| (*amount, Some(index))));
        let sums = self.net_sums();
        let factor = self.audit.known.vat_factor;
        let candidates: Vec<(Decimal, Option<usize>)> = match part {
            Some(Part::Gross) => sums.iter().map(|sum| (sum.saturating_mul(factor), None)).collect(),
            Some(Part::Vat) => {
                sums.iter().map(|sum| (sum.saturating_mul(factor - Decimal::ONE), None)).collect()
            }
            Some(Part::Fee | Part::Levy) => {
                return self.extras.extend((self.extras.len() < MOST_OPERANDS).then_some(printed));
            }
            Some(Part::Base) => pieces
                .filter(|(amount, side)| side.is_some_and(|side| *amount == self.sides()[side].charge.base))
                .collect(),
            Some(Part::Total) => sums
                .iter()
                .map(|sum| (*sum, None))
                .chain(self.sides().iter().enumerate().map(|(index, side)| (side.charge.total, Some(index))))
                .collect(),
            _ => pieces.chain(sums.iter().map(|sum| (*sum, None))).collect(),
        };
        let Some((value, side)) =
            candidates.into_iter().min_by_key(|(value, _)| value.saturating_sub(printed).abs())
        else {
            return;
        };
        let is_total = self.example.printed_total.as_ref() == Some(figure);
        let (value, side) =
            if is_total && !is_near(printed, value) { (self.audit.known.total, None) } else { (value, side) };
        let expected = printed_like(value, printed);
        let difference = printed.saturating_sub(expected).abs();
        let open = self
            .sides()
            .iter()
            .zip(&self.charges)
            .enumerate()
            .filter(|(index, (_, charge))| side.map_or(charge.is_none(), |side| side == *index));
        let hidden: Decimal = open.map(|(_, (side, _))| side.hidden).sum();
        // Whole euros are a slip, unless a price that ends in an unprinted 5 explains them exactly.
        let is_rounding = difference <= hidden + CENT * Decimal::TWO
            && (!difference.is_integer() || difference == hidden)
            && part != Some(Part::Base);
        if is_rounding {
            let message = format!(
                "{} has {} where the printed prices give {}; it may use more digits",
                name(self.example),
                german(printed),
                german(expected)
            );
            self.fault(FaultKind::Rounding, figure, expected, message);
            self.audit.reaches_charge = true;
            match side {
                Some(side) => {
                    let side_total = self.sides()[side].charge.total;
                    let is_last_piece =
                        value == side_total || value + self.sides()[side].charge.base == side_total;
                    self.charges[side] =
                        is_last_piece.then(|| side_total + printed - value).or(self.charges[side]);
                }
                None => self.sums.push(printed),
            }
        } else if !self.has_failed()
            && (is_total || is_near(printed, value) && (part.is_some() || difference.is_integer()))
        {
            let (kind, what) = match (part, side) {
                (Some(Part::Gross), _) => (FaultKind::Gross, "gross total"),
                (Some(Part::Vat), _) => (FaultKind::Gross, "VAT"),
                (Some(Part::Base), _) => (FaultKind::Step, "base amount"),
                (_, Some(_)) => (FaultKind::Step, "amount"),
                (_, None) => (FaultKind::Total, "total"),
            };
            let message = format!(
                "{} gives the {what} as {} €, but the tables give {} €",
                name(self.example),
                german(printed),
                german(expected)
            );
            self.fault(kind, figure, expected, message);
        }
    }

    /// A total that takes in up to three of the sheet's fees without listing them.
    fn has_fees_built_in(&mut self, printed: Decimal, part: Option<Part>) -> bool {
        let mut extras = self.audit.known.extras.clone();
        extras.sort();
        extras.dedup();
        let is_listed = !self.extras.is_empty();
        let pool: &[Decimal] =
            if is_listed { &self.extras } else { &extras[..extras.len().min(MOST_OPERANDS)] };
        let rest = printed.saturating_sub(self.network());
        let pairs = || {
            pool.iter().enumerate().flat_map(|(at, a)| pool[..at].iter().map(move |b| a.saturating_add(*b)))
        };
        // Whole euros are what a slip of one digit leaves, too.
        let fits = part == Some(Part::Total)
            && (is_listed || !rest.is_integer())
            && pool.iter().copied().chain(pairs()).any(|sum| sum == rest);
        self.sums.extend(fits.then_some(printed));
        fits
    }
}
