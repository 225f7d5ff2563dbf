//! Worked examples in the forms that sheets give them.

use fastrand::Rng;
use sheet2yaml::Decimal;
use sheet2yaml::model::PriceModel::{Steps, Zones, ZonesWithBase};

use super::grid::Column;
use super::layout::{Layout, Shape};
use super::notation::Notation;
use super::tariff::{Kind, Table, round};
use super::{one_in, pick};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Form {
    Equations,
    Latex,
    Labels,
    Sentence,
    /// A table of slices for zones, the tier's row again for the other tier tables.
    Tabular,
}

/// The example for a customer of these tables, and its net total.
pub fn write(
    tables: &[&Table],
    form: Form,
    notation: Notation,
    layout: Layout,
    random: &mut Rng,
) -> (String, Decimal) {
    let quantities: Vec<Decimal> = tables.iter().map(|table| quantity(table, random)).collect();
    let parts = || tables.iter().copied().zip(quantities.iter().copied());
    let total: Decimal = parts().map(|(table, quantity)| table.charge(quantity)).sum();
    let in_mwh = one_in(random, 5);
    let stated = |(table, quantity): (&Table, Decimal)| match table.kind {
        Kind::Energy if in_mwh => format!("{} MWh", notation.number(quantity / Decimal::ONE_THOUSAND)),
        _ => notation.with_unit(&notation.quantity(quantity), notation.quantity_unit(table)),
    };
    let mut text = format!(
        "{}\n",
        pick(random, &["Berechnungsbeispiel", "Anwendungsbeispiel:", "Beispielrechnung", "Beispiel"])
    );
    if form == Form::Sentence {
        let customer = parts().map(stated).collect::<Vec<_>>().join(" und einer Höchstleistung von ");
        text += &format!(
            "Ein Kunde mit einem Jahresverbrauch von {customer} zahlt ein Netzentgelt von {} im Jahr.\n",
            notation.euros(total)
        );
        return (text, total);
    }
    for (table, quantity) in parts() {
        let label = if table.is_capacity() {
            "Jahreshöchstleistung"
        } else {
            pick(random, &["Jahresarbeit", "Jahresmenge"])
        };
        text += &format!("{label}: {}\n", stated((table, quantity)));
    }
    let times = pick(random, &["x", "*", "×", "·"]);
    for (table, quantity) in parts() {
        let name = match table.kind {
            Kind::Slp => "Netzentgelt",
            Kind::Energy => "Arbeitsentgelt",
            Kind::Capacity => "Leistungsentgelt",
        };
        let (result, formula) = (notation.euros(table.charge(quantity)), formula(table, quantity, notation));
        text += &match form {
            Form::Latex => {
                let formula = formula.replace('*', r"\cdot").replace(" €", r" \text{ €}");
                format!("$$\\text{{{name}}} = {formula} = {result}$$\n")
            }
            Form::Labels => format!("{name}: {result}\n"),
            Form::Tabular if table.model == Zones => {
                format!("{}{name}: {result}\n", slices(table, quantity, notation, layout))
            }
            Form::Tabular if table.sigmoid.is_none() => {
                format!(
                    "{}{name} = {} = {result}\n",
                    repeated_row(table, quantity, notation, layout),
                    formula.replace('*', times)
                )
            }
            _ => format!("{name} = {} = {result}\n", formula.replace('*', times)),
        };
    }
    if tables.len() > 1 && !one_in(random, 4) {
        text += &format!(
            "{}: {}\n",
            pick(random, &["Summe", "Gesamt", "Netzentgelt gesamt netto"]),
            notation.euros(total)
        );
    }
    if one_in(random, 5) {
        text += &format!("Gesamt brutto: {}\n", notation.euros(round(total * Decimal::new(119, 2), 2)));
    }
    (text, total)
}

fn quantity(table: &Table, random: &mut Rng) -> Decimal {
    Decimal::from(match table.kind {
        Kind::Slp => 1000 * random.i64(5..90),
        Kind::Energy => 100_000 * random.i64(18..120),
        Kind::Capacity => 50 * random.i64(12..90),
    })
}

/// The calculation, with `*` for times.
fn formula(table: &Table, quantity: Decimal, notation: Notation) -> String {
    let amount =
        |quantity: Decimal| format!("{} {}", notation.number(quantity), notation.quantity_unit(table));
    let rate = |price: Decimal| format!("{} {}", notation.number(price), notation.price_unit(table));
    if let Some(parameters) = table.sigmoid {
        let ([a, b, c, d], x) = (parameters.map(|value| notation.number(value)), notation.number(quantity));
        return format!(
            "{} * ({a} / (1 + ({x} / {b})^{c}) + {d}) {}",
            amount(quantity),
            notation.price_unit(table)
        );
    }
    let tier = table.tier(quantity);
    let base =
        if table.monthly { format!("12 * {}", notation.euros(tier.base)) } else { notation.euros(tier.base) };
    match table.model {
        Steps => format!("{base} + {} * {}", amount(quantity), rate(tier.price)),
        ZonesWithBase => {
            format!("{base} + ({} - {}) * {}", amount(quantity), amount(tier.floor), rate(tier.price))
        }
        _ => {
            let slices = table.slices(quantity).into_iter();
            slices
                .map(|(slice, price)| format!("{} * {}", amount(slice), rate(price)))
                .collect::<Vec<_>>()
                .join(" + ")
        }
    }
}

fn slices(table: &Table, quantity: Decimal, notation: Notation, layout: Layout) -> String {
    let slices = table.slices(quantity);
    let column = |header: String, cell: &dyn Fn(Decimal, Decimal) -> Decimal| Column {
        header,
        cells: slices.iter().map(|(slice, price)| notation.number(cell(*slice, *price))).collect(),
    };
    let grid = vec![
        Column {
            header: "Zone".into(),
            cells: (1..=slices.len()).map(|number| format!("Zone {number}")).collect(),
        },
        column(format!("Anteil in {}", notation.quantity_unit(table)), &|slice, _| slice),
        column(format!("Preis in {}", notation.price_unit(table)), &|_, price| price),
        column("Betrag in €".into(), &|slice, price| round(table.euros(slice, price), 2)),
    ];
    layout.table(&grid, Shape::Rows)
}

fn repeated_row(table: &Table, quantity: Decimal, notation: Notation, layout: Layout) -> String {
    let tier = table.tier(quantity);
    let Some(up_to) = tier.up_to.filter(|_| !tier.floor.is_zero()) else { return String::new() };
    let base_unit = if table.monthly { notation.per_month } else { notation.per_year };
    let cells = [
        ("von", notation.quantity_unit(table), tier.floor + Decimal::ONE),
        ("bis", notation.quantity_unit(table), up_to),
        (if table.model == Steps { "Grundpreis" } else { "Sockelbetrag" }, base_unit, tier.base),
        (
            if table.is_capacity() { "Leistungspreis" } else { "Arbeitspreis" },
            notation.price_unit(table),
            tier.price,
        ),
    ];
    let grid = cells.map(|(name, unit, value)| Column {
        header: format!("{name} in {unit}"),
        cells: vec![notation.number(value)],
    });
    layout.table(&grid.into(), Shape::Rows)
}
