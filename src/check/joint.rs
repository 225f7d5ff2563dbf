//! Where two tiers meet, both give the same charge. This finds the figure that keeps them from it.

use std::cmp::Reverse;

use rust_decimal::Decimal;

use super::subject::Subject;
use super::{Context, Interval, printed_like};
use crate::model::{Figure, PriceModel, Severity, Table, german};

/// In the order in which they are suspected, where the evidence does not choose.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Column {
    Base,
    Price,
    Bound,
}

/// A figure that has a part in a joint's jump.
#[derive(Clone, Copy)]
pub(super) struct Term<'a> {
    pub figure: &'a Figure,
    pub tier: usize,
    pub column: Column,
    /// The euros that the jump grows by when the figure grows by one.
    weight: Decimal,
    /// The part of the jump's radius that is due to this figure's rounding.
    slack: Decimal,
}

/// The bound between a tier and the one before.
pub(super) struct Joint<'a> {
    /// The index of the upper tier.
    pub tier: usize,
    /// The quantity at which the tiers meet.
    pub at: Decimal,
    /// The upper tier's charge there, less the lower tier's, in euros a year.
    pub jump: Interval,
    /// The lower tier's charge there.
    pub charge: Decimal,
    pub terms: Vec<Term<'a>>,
}

impl<'a> Joint<'a> {
    /// The table's joints, but for those with a figure that is known to be wrong.
    pub fn all(table: &'a Table, context: &Context) -> Vec<Joint<'a>> {
        let whole_euros = has_bases_in_whole_euros(table);
        let joint = |tier: usize| {
            let bound = table.tiers[tier - 1].up_to.as_ref()?;
            let at = if table.model == PriceModel::ZonesWithBase { table.covered(tier) } else { bound.value };
            let joint = Joint::new(table, tier, at, whole_euros);
            let first = &table.tiers[0];
            let start = first.covered.as_ref().or(first.from.as_ref());
            let start = start.filter(|_| tier == 1 && table.model == PriceModel::ZonesWithBase);
            let mut figures = joint.terms.iter().map(|term| term.figure).chain([bound]).chain(start);
            (!figures.any(|figure| context.is_contradicted(figure))).then_some(joint)
        };
        (1..table.tiers.len()).filter_map(joint).collect()
    }

    /// Whether the prices and base amounts say that a tier takes over at this quantity.
    pub fn would_hold(table: &Table, tier: usize, at: Decimal) -> bool {
        matches!(table.model, PriceModel::Steps | PriceModel::ZonesWithBase)
            && Joint::new(table, tier, at, false).holds()
    }

    fn new(table: &'a Table, upper: usize, at: Decimal, whole_euros: bool) -> Joint<'a> {
        let lower = upper - 1;
        let (base_factor, price_factor) = (table.units.base_factor(), table.units.price.factor());
        let mut joint =
            Joint { tier: upper, at, jump: Interval::default(), charge: Decimal::ZERO, terms: Vec::new() };
        for (index, sign) in [(lower, Decimal::NEGATIVE_ONE), (upper, Decimal::ONE)] {
            let tier = &table.tiers[index];
            if let Some(base) = &tier.base {
                let mut value = precision(base, table.base_summed);
                if whole_euros && !base.value.is_zero() {
                    value.radius = value.radius.max(Decimal::new(5, 1));
                }
                joint.add(base, index, Column::Base, value, sign * base_factor);
            }
            if table.model == PriceModel::Steps || index == lower {
                let weight = at.saturating_sub(table.covered(index)).saturating_mul(sign * price_factor);
                joint.add(
                    &tier.price,
                    index,
                    Column::Price,
                    precision(&tier.price, table.price_summed),
                    weight,
                );
            }
            if index == lower {
                joint.charge = -joint.jump.centre;
            }
        }
        let rate = |index: usize| table.tiers[index].price.value.saturating_mul(price_factor);
        if table.model == PriceModel::Steps {
            joint.add_bound(table, upper, rate(upper).saturating_sub(rate(lower)));
        } else {
            joint.add_bound(table, upper, -rate(lower));
            joint.add_bound(table, lower, rate(lower));
        }
        joint
    }

    fn add(&mut self, figure: &'a Figure, tier: usize, column: Column, value: Interval, weight: Decimal) {
        let share = value * weight;
        self.jump = self.jump + share;
        self.terms.push(Term { figure, tier, column, weight, slack: share.radius });
    }

    /// The figure that says where a tier starts. Its share of the jump is in the prices' weights.
    fn add_bound(&mut self, table: &'a Table, tier: usize, weight: Decimal) {
        let Some(previous) = tier.checked_sub(1) else { return };
        let covered = table.tiers[tier].covered.as_ref().filter(|_| table.model == PriceModel::ZonesWithBase);
        if let Some(figure) = covered.or(table.tiers[previous].up_to.as_ref()) {
            self.terms.push(Term {
                figure,
                tier: previous,
                column: Column::Bound,
                weight,
                slack: Decimal::ZERO,
            });
        }
    }

    /// The jump is within rounding.
    pub fn holds(&self) -> bool {
        self.jump.contains(Decimal::ZERO)
    }

    /// How much of the jump hidden digits of the prices could explain.
    pub fn price_slack(&self) -> Decimal {
        let prices = self.terms.iter().filter(|term| term.column == Column::Price);
        prices.fold(Decimal::ZERO, |sum, term| sum.saturating_add(term.slack))
    }

    /// The joint if the prices have no hidden digits.
    pub fn with_exact_prices(&self) -> Joint<'a> {
        let exact = |term: &Term<'a>| match term.column {
            Column::Price => Term { slack: Decimal::ZERO, ..*term },
            _ => *term,
        };
        let jump = Interval { radius: self.jump.radius.saturating_sub(self.price_slack()), ..self.jump };
        Joint { jump, terms: self.terms.iter().map(exact).collect(), ..*self }
    }

    /// Confirms the figures on which the jump depends.
    pub fn confirm(&self, context: &mut Context) {
        for term in self.terms.iter().filter(|term| !term.weight.is_zero()) {
            context.confirm(term.figure);
        }
    }

    fn term(&self, figure: &Figure) -> Option<&Term<'a>> {
        self.terms.iter().find(|term| term.figure.id == figure.id)
    }

    /// The values of a figure with which the joint would hold.
    fn fit(&self, term: &Term<'_>) -> Option<Interval> {
        let jump = Interval { radius: self.jump.radius.saturating_sub(term.slack), ..self.jump };
        Some(Interval::exact(term.figure.value) - jump.checked_div(Interval::exact(term.weight))?)
    }
}

/// A sum of two rounded parts is half as precise as it looks.
pub(super) fn precision(figure: &Figure, summed: bool) -> Interval {
    let printed = Interval::printed(figure.value);
    if summed { printed + Interval { centre: Decimal::ZERO, ..printed } } else { printed }
}

/// Base amounts of zones that all end in `,00` may have been rounded to the euro.
fn has_bases_in_whole_euros(table: &Table) -> bool {
    table.model == PriceModel::ZonesWithBase
        && table.tiers.iter().filter_map(|tier| tier.base.as_ref()).all(|base| base.value.is_integer())
}

/// A figure with another value for which the joints around it would hold.
pub(super) struct Suspect<'a> {
    pub term: Term<'a>,
    /// The value that closes the first broken joint exactly.
    value: Decimal,
    range: Interval,
    /// How many broken joints it mends.
    mends: usize,
    /// The jumps that remain nearby, in euros.
    residue: Decimal,
}

/// One broken joint, or two neighbours that one figure breaks.
pub(super) struct Fault<'a, 'j> {
    pub joints: &'j [Joint<'a>],
    /// The likeliest first. Empty if no single figure explains the jump.
    pub suspects: Vec<Suspect<'a>>,
}

/// Explains the broken joints with as few wrong figures as it can.
pub(super) fn faults<'a, 'j>(
    table: &Table,
    joints: &'j [Joint<'a>],
    context: &Context,
) -> Vec<Fault<'a, 'j>> {
    let mut faults = Vec::new();
    let mut unexplained = 0;
    for (index, joint) in joints.iter().enumerate() {
        if index < unexplained || joint.holds() {
            continue;
        }
        let nearby = &joints[index.saturating_sub(1).max(unexplained)..joints.len().min(index + 2)];
        let mut suspects: Vec<Suspect<'a>> = (joint.terms.iter())
            .filter(|term| term.column != Column::Bound || !context.is_vouched_for(term.figure))
            .filter_map(|term| suspect(*term, joint, nearby))
            .filter(|suspect| is_possible(suspect, table))
            .collect();
        let evidence =
            |suspect: &Suspect<'_>| (Reverse(suspect.mends), context.is_vouched_for(suspect.term.figure));
        suspects.sort_by_key(|suspect| {
            let term = suspect.term;
            (evidence(suspect), suspect.residue, term.figure.value.is_zero(), term.column, Reverse(term.tier))
        });
        let best = suspects.first().map(evidence);
        suspects.retain(|suspect| Some(evidence(suspect)) == best);
        unexplained = index + suspects.first().map_or(1, |suspect| suspect.mends);
        faults.push(Fault { joints: &joints[index..unexplained], suspects });
    }
    faults
}

fn suspect<'a>(term: Term<'a>, broken: &Joint<'a>, nearby: &[Joint<'a>]) -> Option<Suspect<'a>> {
    let fit = broken.fit(&term)?;
    let change = fit.centre.saturating_sub(term.figure.value);
    let mut suspect = Suspect { term, value: fit.centre, range: fit, mends: 0, residue: Decimal::ZERO };
    for joint in nearby {
        let mut jump = joint.jump.centre;
        if let Some(term) = joint.term(term.figure) {
            suspect.range = suspect.range.intersection(joint.fit(term)?)?;
            suspect.mends += usize::from(!joint.holds());
            jump = jump.saturating_add(change.saturating_mul(term.weight));
        }
        suspect.residue = suspect.residue.saturating_add(jump.abs().round_dp(2));
    }
    Some(suspect)
}

/// No figure is negative, and a bound lies between its neighbours.
fn is_possible(suspect: &Suspect<'_>, table: &Table) -> bool {
    let (tier, range) = (suspect.term.tier, suspect.range);
    if suspect.term.column != Column::Bound {
        return range.high() >= Decimal::ZERO;
    }
    let next = table.tiers.get(tier + 1).and_then(|tier| tier.up_to.as_ref());
    range.high() > table.floor(tier) && next.is_none_or(|next| range.low() < next.value)
}

impl Suspect<'_> {
    fn cell(&self) -> String {
        let column = match self.term.column {
            Column::Base => "base amount",
            Column::Price => "price",
            Column::Bound => "upper bound",
        };
        format!("the {column} {}", german(self.term.figure.value))
    }

    fn expected(&self) -> Decimal {
        printed_like(self.value.max(self.range.low()).min(self.range.high()), self.term.figure.value)
    }

    /// One value where the table is calculated from its printed prices, else the range.
    fn fitting(&self, exact: bool) -> String {
        let [low, high] = [self.range.low().max(Decimal::ZERO), self.range.high()]
            .map(|end| printed_like(end, self.term.figure.value));
        if exact || low == high {
            german(self.expected())
        } else {
            format!("{} to {}", german(low), german(high))
        }
    }
}

impl Fault<'_, '_> {
    /// Both of a figure's neighbours speak against it, and agree on what it should be.
    pub fn is_pinned(&self) -> bool {
        self.joints.len() > 1
    }

    /// Reports one finding, and contradicts every suspect. `exact` is [`is_exact`] of the table.
    pub fn report(&self, subject: Subject<'_>, exact: bool, severity: Severity, context: &mut Context) {
        let (joint, table) = (&self.joints[0], subject.table);
        let jump = format!(
            "the charge jumps by {} € at {} {}",
            german(printed_like(joint.jump.centre, Decimal::new(0, 2))),
            german(joint.at),
            table.units.quantity
        );
        let Some((first, others)) = self.suspects.split_first() else {
            let tier = &table.tiers[joint.tier];
            let message = format!("{}: {jump}, and no single figure explains it", subject.tier(joint.tier));
            context.blame(tier.base.as_ref().unwrap_or(&tier.price), severity, message);
            return;
        };
        let neighbours = if self.is_pinned() { "both neighbours" } else { "its neighbour" };
        let mut message = format!(
            "{}: {} is at odds with {neighbours} ({jump}); {} would fit",
            subject.tier(first.term.tier),
            first.cell(),
            first.fitting(exact)
        );
        for other in others.iter().filter(|other| !exact || other.residue == first.residue) {
            let tier = table.tier_name(other.term.tier);
            message += &format!(", or {} for {} of {tier}", other.fitting(exact), other.cell());
            context.contradict(other.term.figure);
        }
        context.blame(first.term.figure, severity, message).expected(first.expected());
    }
}

/// The joints that hold need no hidden digits for it, as far as a fault nearby lets one see.
pub(super) fn is_exact(joints: &[Joint<'_>], faults: &[Fault<'_, '_>]) -> bool {
    let inexact = joints.iter().filter(|joint| joint.holds() && !joint.with_exact_prices().holds()).count();
    let mended = |fault: &&Fault<'_, '_>| {
        !fault.is_pinned() && fault.suspects.first().is_some_and(|suspect| suspect.residue.is_zero())
    };
    inexact <= faults.iter().filter(mended).count().min(1)
}
