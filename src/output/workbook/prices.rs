//! The worksheets that list every tier, fee, levy rate and finding.

use super::grid::{Cell, Grid, Row, term, words, yes_if};
use crate::catalogue::entry::Entry;
use crate::model::{Fee, PriceModel, Sheet, Table, Unit, key_of};
use crate::output::{net_effect, position};

const SHEET_COLUMNS: [&str; 3] = ["Operator", "Valid from", "Status"];

/// The cells that say whose row it is.
pub(super) fn identity(entry: &Entry) -> Row<'static> {
    let status = words(if entry.sheet.provisional { "provisional" } else { "final" });
    SHEET_COLUMNS
        .into_iter()
        .zip([Cell::Text(entry.owner()), entry.sheet.valid_from.into(), status])
        .collect()
}

fn list(
    name: &'static str,
    columns: &[&str],
    entries: &[&Entry],
    rows: fn(&Entry) -> Vec<Row<'static>>,
) -> Grid {
    let mut grid = Grid::new(name, SHEET_COLUMNS.iter().chain(columns));
    for entry in entries {
        let identity = identity(entry);
        rows(entry).into_iter().for_each(|row| grid.push(identity.iter().cloned().chain(row)));
    }
    grid
}

#[rustfmt::skip]
pub(super) fn grids(entries: &[&Entry]) -> [Grid; 3] {
    let tiers = [
        "Variant", "Table", "Model", "Tier", "Label", "Above", "Up to", "Quantity unit", "Base", "Base unit", "Covered",
        "Price", "Price unit", "Price check", "Gross base", "Gross price", "Last tier continues",
        "A", "B", "C", "D", "Decimals", "Months", "Factor", "Divisor",
    ];
    let fees = [
        "Fee", "Class", "Meter type", "Meter sizes", "Reading", "Net", "Gross", "Unit", "Price check", "Label", "Variant",
        "Pressure level", "Conditions", "Includes", "Surcharge", "In place of a price", "Free of VAT", "Net from gross",
        "Article number", "Locations",
    ];
    let levy = [
        "Class", "Area", "Net ct/kWh", "Gross ct/kWh", "Price check", "Postcodes", "Municipality keys", "Variant",
        "Above kWh", "Up to kWh",
    ];
    [
        list("Tiers", &tiers, entries, |entry| tier_rows(&entry.sheet)),
        list("Fees", &fees, entries, |entry| fee_rows(&entry.sheet)),
        list("Levy", &levy, entries, |entry| levy_rows(&entry.sheet)),
    ]
}

fn tier_rows(sheet: &Sheet) -> Vec<Row<'static>> {
    let mut rows = Vec::new();
    for (variant, slot, table) in sheet.tables() {
        let common = [
            ("Variant", variant.map(|variant| &variant.name).into()),
            ("Table", words(slot)),
            ("Model", term(&table.model)),
            ("Quantity unit", words(table.units.quantity)),
        ];
        rows.extend(table_rows(table).into_iter().map(|row| [&common[..], &row].concat()));
    }
    rows.extend(sheet.monthly_capacity.iter().map(|entry| {
        let months: Vec<String> = entry.months.iter().map(u8::to_string).collect();
        vec![
            ("Variant", entry.variant.as_ref().into()),
            ("Table", words("monthly capacity")),
            ("Label", entry.label.as_ref().into()),
            ("Up to", entry.up_to.as_ref().into()),
            ("Quantity unit", words(Unit::Kw)),
            ("Base", entry.base.as_ref().into()),
            ("Base unit", entry.base.as_ref().map(|_| words(Unit::EurPerMonth)).into()),
            ("Price", entry.price.as_ref().into()),
            ("Price unit", entry.price.as_ref().map(|_| words(Unit::EurPerKwMonth)).into()),
            ("Price check", entry.price.as_ref().or(entry.factor.as_ref()).map(|it| term(&it.status)).into()),
            ("Months", (&months).into()),
            ("Factor", entry.factor.as_ref().into()),
            ("Divisor", entry.divisor.as_ref().into()),
        ]
    }));
    rows
}

fn table_rows(table: &Table) -> Vec<Row<'static>> {
    let base_for_all = table.base_price.iter().map(|base| {
        vec![
            ("Label", words("Base price for all")),
            ("Base", (&base.price).into()),
            ("Base unit", words(base.unit)),
            ("Price check", term(&base.price.status)),
            ("Gross base", base.gross.as_ref().into()),
        ]
    });
    let sigmoid = table.sigmoid.iter().map(|it| {
        let parameters = [("A", &it.a), ("B", &it.b), ("C", &it.c), ("D", &it.d)];
        let mut row = Vec::from(parameters.map(|(name, figure)| (name, figure.into())));
        row.push(("Decimals", it.price_decimals.map(usize::from).into()));
        row.extend([("Price unit", words(table.units.price)), ("Price check", term(&it.a.status))]);
        row
    });
    let tiers = table.tiers.iter().enumerate().map(|(index, tier)| {
        vec![
            ("Tier", (index + 1).into()),
            ("Label", tier.label.as_ref().into()),
            ("Above", table.start(index).into()),
            ("Up to", tier.up_to.as_ref().into()),
            ("Base", tier.base.as_ref().into()),
            (
                "Base unit",
                tier.base.as_ref().map(|_| words(table.units.base.unwrap_or(Unit::EurPerYear))).into(),
            ),
            ("Covered", (table.model == PriceModel::ZonesWithBase).then(|| table.covered(index)).into()),
            ("Price", (&tier.price).into()),
            ("Price unit", words(table.units.price)),
            ("Price check", term(&tier.price.status)),
            ("Gross base", tier.base_gross.as_ref().into()),
            ("Gross price", tier.price_gross.as_ref().into()),
            ("Last tier continues", yes_if(table.last_tier_continues && index + 1 == table.tiers.len())),
        ]
    });
    base_for_all.chain(sigmoid).chain(tiers).collect()
}

fn fee_rows(sheet: &Sheet) -> Vec<Row<'static>> {
    let priced = sheet.fees().map(|fee| {
        let price = [
            ("Net", (&fee.price).into()),
            ("Gross", fee.gross.as_ref().into()),
            ("Unit", words(fee.unit)),
            ("Price check", term(&fee.price.status)),
        ];
        [&conditions(fee)[..], &price].concat()
    });
    let unpriced = sheet
        .unpriced
        .iter()
        .map(|row| [conditions(&row.as_fee()), vec![("In place of a price", (&row.terms).into())]].concat());
    let special = sheet.special_charges.iter().map(|charge| {
        vec![
            ("Fee", words("special charge")),
            ("Label", charge.customer.as_ref().into()),
            ("Net", (&charge.price).into()),
            ("Unit", words(Unit::EurPerYear)),
            ("Price check", term(&charge.price.status)),
            ("Locations", (&charge.locations).into()),
        ]
    });
    priced.chain(unpriced).chain(special).collect()
}

fn conditions(fee: &Fee) -> Row<'static> {
    let includes: Vec<String> = fee.includes.iter().map(|kind| kind.name()).collect();
    vec![
        ("Fee", term(&fee.kind)),
        ("Label", fee.label.as_ref().into()),
        ("Variant", fee.variant.as_ref().into()),
        ("Class", fee.class.map(|class| Cell::Text(key_of(&class).to_uppercase())).into()),
        ("Meter type", fee.meter_type.as_ref().map(term).into()),
        ("Meter sizes", fee.sizes.as_ref().map(words).into()),
        ("Reading", fee.reading.as_ref().map(term).into()),
        ("Pressure level", fee.pressure.map(|level| words(format!("{} pressure", key_of(&level)))).into()),
        ("Conditions", (&fee.conditions).into()),
        ("Includes", words(includes.join(", "))),
        ("Surcharge", yes_if(fee.surcharge)),
        ("Free of VAT", yes_if(fee.vat_free)),
        ("Net from gross", yes_if(fee.net_derived)),
        ("Article number", fee.article.as_ref().into()),
    ]
}

fn levy_rows(sheet: &Sheet) -> Vec<Row<'static>> {
    let rows = sheet.concession_levy.iter().map(|levy| {
        vec![
            ("Class", term(&levy.class)),
            ("Area", levy.municipality.as_ref().map_or_else(|| words(levy.area()), Cell::from)),
            ("Postcodes", (&levy.postcodes).into()),
            ("Municipality keys", (&levy.municipality_keys).into()),
            ("Variant", levy.variant.as_ref().into()),
            ("Above kWh", levy.kwh_above.as_ref().into()),
            ("Up to kWh", levy.kwh_up_to.as_ref().into()),
            ("Net ct/kWh", (&levy.price).into()),
            ("Gross ct/kWh", levy.gross.as_ref().into()),
            ("Price check", term(&levy.price.status)),
        ]
    });
    rows.collect()
}

pub(super) fn findings(entries: &[&Entry]) -> Grid {
    let columns = ["Severity", "Finding", "Net prices", "Accepted by", "Rule", "File", "Place"];
    list("Findings", &columns, entries, |entry| {
        let sheet = &entry.sheet;
        let findings = sheet.findings.iter().zip(sheet.acceptance()).zip(net_effect::of_findings(sheet));
        let rows = findings.map(|((finding, is_accepted), bearing)| {
            let place = finding.place.as_ref();
            vec![
                ("Severity", term(&finding.severity)),
                ("Finding", Cell::Message(finding.message.clone())),
                ("Net prices", bearing.map(words).into()),
                (
                    "Accepted by",
                    sheet.review.as_ref().filter(|_| is_accepted).map(|review| &review.by).into(),
                ),
                ("Rule", (&finding.rule).into()),
                (
                    "File",
                    Cell::Text(
                        place.and_then(|it| it.file.as_deref()).map_or_else(|| entry.name(), str::to_owned),
                    ),
                ),
                ("Place", place.map(|place| words(position(place))).into()),
            ]
        });
        rows.collect()
    })
}
