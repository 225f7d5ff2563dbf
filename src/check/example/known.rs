//! Every value that a right example may print, worked out from the tables and its customer.

use std::collections::BTreeSet;

use rust_decimal::Decimal;

use crate::check::Interval;
use crate::model::{Class, Example, Figure, Part, PriceModel, Sheet, Slot, Table};
use crate::pricing::{Charge, cents, charge};

/// One table, applied to the customer.
pub(in crate::check) struct Side<'a> {
    pub part: Part,
    pub table: &'a Table,
    pub quantity: Decimal,
    pub charge: Charge,
    /// How far digits that the table does not print can move the charge.
    pub hidden: Decimal,
    /// The charge and each of its pieces, in euros.
    pub amounts: Vec<Decimal>,
    /// The operands that a formula for this customer needs.
    pub operands: Vec<Decimal>,
}

pub(in crate::check) struct Known<'a> {
    pub sides: Vec<Side<'a>>,
    /// The net network charge.
    pub total: Decimal,
    /// Meter fees for a year, and the levy on the customer's energy.
    pub extras: Vec<Decimal>,
    /// 1.19
    pub vat_factor: Decimal,
}

impl<'a> Known<'a> {
    pub fn of(sheet: &'a Sheet, example: &Example) -> Option<Known<'a>> {
        let variant = example
            .variant
            .as_ref()
            .and_then(|name| sheet.variants.iter().find(|variant| variant.name == *name));
        let energy = if example.customer_class() == Class::Slp { Slot::Slp } else { Slot::RlmEnergy };
        let needs = [(energy, Part::Energy, &example.kwh), (Slot::RlmCapacity, Part::Capacity, &example.kw)];
        let stated = needs
            .into_iter()
            .filter_map(|(slot, part, quantity)| Some((slot, part, quantity.as_ref()?.value)));
        let sides =
            stated.map(|(slot, part, quantity)| Side::of(part, sheet.table(variant, slot)?, quantity));
        let sides = sides.collect::<Option<Vec<Side>>>().filter(|sides| !sides.is_empty())?;
        let kwh = example.kwh.as_ref().map_or(Decimal::ZERO, |kwh| kwh.value);
        let fees = sheet.fees().flat_map(|fee| [fee.price.value, fee.price.value * fee.unit.factor()]);
        let levies =
            sheet.concession_levy.iter().map(|levy| cents(levy.price.value * kwh / Decimal::ONE_HUNDRED));
        Some(Known {
            total: sides.iter().map(|side| side.charge.total).sum(),
            sides,
            extras: fees.chain(levies).collect::<BTreeSet<Decimal>>().into_iter().collect(),
            vat_factor: Decimal::ONE + sheet.vat_rate() / Decimal::ONE_HUNDRED,
        })
    }
}

impl<'a> Side<'a> {
    fn of(part: Part, table: &'a Table, quantity: Decimal) -> Option<Side<'a>> {
        let charge = charge(table, quantity).ok()?;
        let factor = table.units.price.factor();
        let mut amounts = vec![charge.total, charge.total - charge.base, charge.base];
        let mut operands = vec![quantity, charge.base];
        let mut hidden = Decimal::ZERO;
        let mut running = Decimal::ZERO;
        for slice in &charge.slices {
            running = running.saturating_add(slice.amount);
            amounts.extend([slice.amount, running]);
            operands.extend([slice.quantity, slice.price]);
            let radius = match &table.sigmoid {
                // The sheet may have rounded the unit price, to three decimals at worst.
                Some(sigmoid) => {
                    Interval::printed(sigmoid.a.value).radius
                        + Interval::printed(sigmoid.d.value).radius
                        + Decimal::new(5, 4).min(Interval::printed(sigmoid.a.value).radius)
                }
                None => Interval::printed(slice.price).radius,
            };
            hidden = hidden.saturating_add((slice.quantity * factor).saturating_mul(radius).abs());
        }
        let mut side = Side { part, table, quantity, charge, hidden, amounts, operands };
        side.add_table_figures();
        Some(side)
    }

    fn add_table_figures(&mut self) {
        let (table, factor) = (self.table, self.table.units.price.factor());
        self.operands.extend(self.figures().iter().map(|figure| figure.value));
        self.amounts.extend(table.base_price.iter().flat_map(|base| {
            let annual = base.price.value * base.unit.factor();
            [base.price.value, annual, self.charge.total - annual]
        }));
        let Some(index) = self.charge.tier else { return };
        let tier = &table.tiers[index];
        // What the first zone's base amount has, every customer pays: a base price.
        let entry = table.tiers[0].base.iter().filter(|_| table.model == PriceModel::ZonesWithBase);
        let entry = entry.map(|base| base.value * table.units.base_factor());
        self.amounts.extend(entry.flat_map(|base| [base, self.charge.total - base]));
        let bases = [&tier.base, &tier.base_own, &tier.base_upstream, &tier.base_monthly];
        for base in bases.into_iter().flatten() {
            self.amounts.extend([base.value, base.value * Decimal::from(12)]);
        }
        let last = self.charge.slices.last().map_or(Decimal::ZERO, |slice| slice.quantity);
        for (price, base) in [(&tier.price_own, &tier.base_own), (&tier.price_upstream, &tier.base_upstream)]
        {
            let amount = price.as_ref().map(|price| last * factor * price.value);
            let base = base.as_ref().map_or(Decimal::ZERO, |base| base.value * table.units.base_factor());
            self.amounts.extend(amount.into_iter().flat_map(|amount| [amount, amount + base]));
            self.operands.extend(price.iter().map(|price| price.value));
        }
        // An example may spell out the zones that a base amount stands for.
        for zone in (0..index).filter(|_| table.model != PriceModel::Steps) {
            let (width, price) = (table.floor(zone + 1) - table.floor(zone), table.tiers[zone].price.value);
            self.amounts.push(width * factor * price);
            self.operands.extend([width, price, table.floor(zone + 1)]);
        }
    }

    /// The table's figures that the charge depends on.
    pub fn figures(&self) -> Vec<&'a Figure> {
        let table = self.table;
        let sigmoid =
            table.sigmoid.iter().flat_map(|sigmoid| [&sigmoid.a, &sigmoid.b, &sigmoid.c, &sigmoid.d]);
        let mut figures: Vec<&Figure> =
            sigmoid.chain(table.base_price.iter().map(|base| &base.price)).collect();
        if let Some(index) = self.charge.tier {
            let tier = &table.tiers[index];
            figures
                .extend([Some(&tier.price), tier.base.as_ref(), tier.covered.as_ref()].into_iter().flatten());
            let passed = table.tiers[..index].iter().filter(|_| table.model == PriceModel::Zones);
            figures.extend(passed.flat_map(|zone| [Some(&zone.price), zone.up_to.as_ref()]).flatten());
        }
        figures
    }
}
