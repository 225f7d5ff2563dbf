//! Visits every figure with its path in the model, such as `rlm.energy.tiers[2].price`.

use std::fmt::Arguments;

use super::{Amount, Example, Fee, Figure, Rlm, Sheet, Slot, Table, Term, Tier};

type Visitor<'a> = dyn FnMut(Arguments<'_>, &mut Figure) + 'a;

impl Sheet {
    /// Visits the tariff's figures. Meter sizes and municipality sizes are names, not figures.
    pub(crate) fn visit_tariff(&mut self, visit: &mut Visitor<'_>) {
        fields("", [("vat_percent", self.vat_percent.as_mut())], visit);
        tariff("", &mut self.slp, &mut self.rlm, visit);
        for (index, variant) in self.variants.iter_mut().enumerate() {
            tariff(&format!("variants[{index}]."), &mut variant.slp, &mut variant.rlm, visit);
        }
        for (index, month) in self.monthly_capacity.iter_mut().enumerate() {
            let figures = [
                ("factor", month.factor.as_mut()),
                ("base", month.base.as_mut()),
                ("price", month.price.as_mut()),
            ];
            fields(&format!("monthly_capacity[{index}]."), figures, visit);
        }
        for (name, fees) in
            [("meters", &mut self.meters), ("devices", &mut self.devices), ("services", &mut self.services)]
        {
            for (index, entry) in fees.iter_mut().enumerate() {
                fee(&format!("{name}[{index}]."), entry, visit);
            }
        }
        for (index, levy) in self.concession_levy.iter_mut().enumerate() {
            fields(
                &format!("concession_levy[{index}]."),
                [("price", Some(&mut levy.price)), ("gross", levy.gross.as_mut())],
                visit,
            );
        }
        for (index, charge) in self.special_charges.iter_mut().enumerate() {
            fields(
                &format!("special_charges[{index}]."),
                [("price", Some(&mut charge.price)), ("upstream", charge.upstream.as_mut())],
                visit,
            );
        }
        fields("", [("municipal_discount_percent", self.municipal_discount_percent.as_mut())], visit);
    }

    /// Visits the figures that say when a price applies.
    pub(crate) fn visit_conditions(&mut self, visit: &mut Visitor<'_>) {
        for (name, fees) in
            [("meters", &mut self.meters), ("devices", &mut self.devices), ("services", &mut self.services)]
        {
            for (index, sizes) in
                fees.iter_mut().enumerate().filter_map(|(at, fee)| Some((at, fee.sizes.as_mut()?)))
            {
                let bounds = [
                    ("from", &mut sizes.from),
                    ("above", &mut sizes.above),
                    ("up_to", &mut sizes.up_to),
                    ("below", &mut sizes.below),
                ];
                fields(
                    &format!("{name}[{index}].sizes."),
                    bounds.map(|(key, bound)| (key, bound.as_mut())),
                    visit,
                );
            }
        }
        for (index, levy) in self.concession_levy.iter_mut().enumerate() {
            let limits = [
                ("inhabitants_up_to", levy.inhabitants_up_to.as_mut()),
                ("inhabitants_above", levy.inhabitants_above.as_mut()),
                ("kwh_up_to", levy.kwh_up_to.as_mut()),
                ("kwh_above", levy.kwh_above.as_mut()),
            ];
            fields(&format!("concession_levy[{index}]."), limits, visit);
        }
        for (index, month) in self.monthly_capacity.iter_mut().enumerate() {
            fields(
                &format!("monthly_capacity[{index}]."),
                [("divisor", month.divisor.as_mut()), ("up_to", month.up_to.as_mut())],
                visit,
            );
        }
    }

    /// Visits the tariff's figures, then the examples'. A formula's operands share its path.
    pub(crate) fn visit_figures(&mut self, visit: &mut Visitor<'_>) {
        self.visit_tariff(visit);
        for (index, entry) in self.examples.iter_mut().enumerate() {
            example(&format!("examples[{index}]."), entry, visit);
        }
    }
}

impl Tier {
    /// Every figure of the row with its key, in the model's order.
    pub(crate) fn figures_mut(&mut self) -> [(&'static str, Option<&mut Figure>); 15] {
        [
            ("from", self.from.as_mut()),
            ("up_to", self.up_to.as_mut()),
            ("base", self.base.as_mut()),
            ("covered", self.covered.as_mut()),
            ("price", Some(&mut self.price)),
            ("base_own", self.base_own.as_mut()),
            ("base_upstream", self.base_upstream.as_mut()),
            ("base_gross", self.base_gross.as_mut()),
            ("base_monthly", self.base_monthly.as_mut()),
            ("base_monthly_gross", self.base_monthly_gross.as_mut()),
            ("price_own", self.price_own.as_mut()),
            ("price_upstream", self.price_upstream.as_mut()),
            ("price_gross", self.price_gross.as_mut()),
            ("price_monthly", self.price_monthly.as_mut()),
            ("full_zone", self.full_zone.as_mut()),
        ]
    }
}

fn fields<const N: usize>(prefix: &str, fields: [(&str, Option<&mut Figure>); N], visit: &mut Visitor<'_>) {
    for (name, figure) in fields {
        if let Some(figure) = figure {
            visit(format_args!("{prefix}{name}"), figure);
        }
    }
}

fn tariff(prefix: &str, slp: &mut Option<Table>, rlm: &mut Rlm, visit: &mut Visitor<'_>) {
    for slot in Slot::ALL {
        let Some(table) = slot.of_mut(slp, rlm) else { continue };
        let path = format!("{prefix}{}", slot.path());
        if let Some(base_price) = &mut table.base_price {
            amount(&format!("{path}.base_price."), base_price, visit);
        }
        for (index, tier) in table.tiers.iter_mut().enumerate() {
            fields(&format!("{path}.tiers[{index}]."), tier.figures_mut(), visit);
        }
        if let Some(sigmoid) = &mut table.sigmoid {
            let parameters =
                [("a", &mut sigmoid.a), ("b", &mut sigmoid.b), ("c", &mut sigmoid.c), ("d", &mut sigmoid.d)];
            fields(&format!("{path}.sigmoid."), parameters.map(|(name, figure)| (name, Some(figure))), visit);
        }
    }
}

fn amount(prefix: &str, amount: &mut Amount, visit: &mut Visitor<'_>) {
    fields(prefix, [("price", Some(&mut amount.price)), ("gross", amount.gross.as_mut())], visit);
}

fn fee(prefix: &str, fee: &mut Fee, visit: &mut Visitor<'_>) {
    fields(prefix, [("price", Some(&mut fee.price)), ("gross", fee.gross.as_mut())], visit);
    for (index, equivalent) in fee.equivalents.iter_mut().enumerate() {
        amount(&format!("{prefix}equivalents[{index}]."), equivalent, visit);
    }
}

fn example(prefix: &str, example: &mut Example, visit: &mut Visitor<'_>) {
    let head = [
        ("kwh", example.kwh.as_mut()),
        ("kw", example.kw.as_mut()),
        ("printed_total", example.printed_total.as_mut()),
    ];
    fields(prefix, head, visit);
    for (index, row) in example.repeated_rows.iter_mut().enumerate() {
        fields(
            &format!("{prefix}repeated_rows[{index}]."),
            [("from", Some(&mut row.from)), ("up_to", Some(&mut row.up_to))],
            visit,
        );
    }
    for (index, step) in example.steps.iter_mut().enumerate() {
        for term in step.formula.iter_mut().flat_map(|formula| &mut formula.0) {
            if let Term::Number(operand, _) = term {
                visit(format_args!("{prefix}steps[{index}].formula"), operand);
            }
        }
        visit(format_args!("{prefix}steps[{index}].result"), &mut step.result);
    }
}
