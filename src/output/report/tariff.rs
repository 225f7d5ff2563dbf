//! The model as tables of text and marked figures.

use serde_json::{Value, json};

use super::source::Marks;
use crate::Customer;
use crate::model::{
    Amount, Example, Fee, Figure, PriceModel, Sheet, Table, Term, Tier, Unit, german, key_of,
};

/// A table whose empty columns are left out. A cell is text, a figure or null.
fn grid(title: &str, remark: &str, header: &[impl AsRef<str>], rows: &[Vec<Value>]) -> Option<Value> {
    let used: Vec<usize> =
        (0..header.len()).filter(|column| rows.iter().any(|row| !row[*column].is_null())).collect();
    let heading = |column: &usize| json!({ "text": header[*column].as_ref(), "is_numeric": rows.iter().any(|row| row[*column].is_object()) });
    let header: Value = used.iter().map(heading).collect();
    let cells = rows.iter().map(|row| used.iter().map(|column| row[*column].clone()).collect::<Value>());
    (!used.is_empty()).then(
        || json!({ "title": title, "remark": remark, "header": header, "rows": cells.collect::<Value>() }),
    )
}

fn cell(figure: Option<&Figure>, marks: &mut Marks) -> Value {
    figure.map_or(Value::Null, |figure| marks.figure(figure))
}

fn words(key: &impl serde::Serialize) -> String {
    key_of(key).replace('_', " ")
}

pub(super) fn tables(sheet: &Sheet, marks: &mut Marks) -> Vec<Value> {
    let mut grids = Vec::new();
    for (variant, slot, table) in sheet.tables() {
        let title = variant.map_or(slot.to_string(), |variant| format!("{slot}, {}", variant.name));
        grids.push(tiers(&title, table, marks));
        grids.push(parameters(&title, table, marks));
    }
    for (title, fees) in
        [("Meters", &sheet.meters), ("Devices", &sheet.devices), ("Services", &sheet.services)]
    {
        let rows: Vec<Vec<Value>> = fees.iter().flat_map(|fee| fee_rows(fee, marks)).collect();
        grids.push(grid(title, "", &["Fee", "Net", "Gross", "Unit"], &rows));
    }
    let levies = sheet.concession_levy.iter().map(|levy| {
        let [above, up_to] =
            [&levy.kwh_above, &levy.kwh_up_to].map(|it| json!(it.as_ref().map(|it| german(it.value))));
        let area = Some(levy.area()).filter(|area| !area.is_empty());
        vec![
            json!(levy.class),
            json!(area),
            above,
            up_to,
            marks.figure(&levy.price),
            cell(levy.gross.as_ref(), marks),
        ]
    });
    let header = ["Class", "Area", "Above kWh", "Up to kWh", "Net ct/kWh", "Gross ct/kWh"];
    grids.push(grid("Concession levy", "", &header, &levies.collect::<Vec<_>>()));
    let charges = sheet
        .special_charges
        .iter()
        .map(|it| vec![json!(it.customer), marks.figure(&it.price), cell(it.upstream.as_ref(), marks)]);
    grids.push(grid(
        "Special charges",
        "",
        &["Customer", "EUR/a", "Of it upstream"],
        &charges.collect::<Vec<_>>(),
    ));
    let rates = [("VAT", &sheet.vat_percent), ("Municipal discount", &sheet.municipal_discount_percent)];
    let rates =
        rates.into_iter().filter_map(|(name, rate)| Some(vec![json!(name), marks.figure(rate.as_ref()?)]));
    grids.push(grid("Rates", "", &["Rate", "%"], &rates.collect::<Vec<_>>()));
    grids.into_iter().flatten().collect()
}

fn calculation(model: PriceModel) -> &'static str {
    match model {
        PriceModel::Steps => "Steps: base + price × quantity",
        PriceModel::ZonesWithBase => "Zones with base: base + price × (quantity − covered)",
        PriceModel::Zones => "Zones: each zone's slice at that zone's price, plus any base",
        PriceModel::Sigmoid => "Sigmoid: quantity × (A / (1 + (quantity / B)^C) + D)",
    }
}

fn tiers(title: &str, table: &Table, marks: &mut Marks) -> Option<Value> {
    let heading = |key: &str| {
        let unit = match key {
            "from" | "up_to" | "covered" => table.units.quantity,
            "base_monthly" | "base_monthly_gross" => Unit::EurPerMonth,
            "price_monthly" => Unit::EurPerKwMonth,
            "full_zone" => Unit::EurPerYear,
            _ if key.starts_with("base") => table.units.base.unwrap_or(Unit::EurPerYear),
            _ => table.units.price,
        };
        format!("{}\n{unit}", key.replace('_', " "))
    };
    let mut header = vec!["tier".to_owned()];
    header.extend(Tier::default().figures_mut().map(|(key, _)| heading(key)));
    let rows = table.tiers.iter().enumerate().map(|(index, tier)| {
        let mut row = vec![json!(tier.label.clone().unwrap_or_else(|| (index + 1).to_string()))];
        row.extend(tier.clone().figures_mut().map(|(_, figure)| cell(figure.as_deref(), marks)));
        row
    });
    grid(title, calculation(table.model), &header, &rows.collect::<Vec<_>>())
}

fn amount_row(name: &str, amount: &Amount, marks: &mut Marks) -> Vec<Value> {
    vec![json!(name), marks.figure(&amount.price), cell(amount.gross.as_ref(), marks), json!(amount.unit)]
}

/// What a table has beside tiers: a base price for all, or a sigmoid.
fn parameters(title: &str, table: &Table, marks: &mut Marks) -> Option<Value> {
    let mut rows =
        Vec::from_iter(table.base_price.as_ref().map(|base| amount_row("Base price for all", base, marks)));
    if let Some(sigmoid) = &table.sigmoid {
        let (price, quantity) = (Some(table.units.price), Some(table.units.quantity));
        let parameters = [
            ("A", &sigmoid.a, price),
            ("B", &sigmoid.b, quantity),
            ("C", &sigmoid.c, None),
            ("D", &sigmoid.d, price),
        ];
        rows.extend(
            parameters.map(|(name, it, unit)| vec![json!(name), marks.figure(it), Value::Null, json!(unit)]),
        );
    }
    let remark = if table.sigmoid.is_some() { calculation(table.model) } else { "" };
    grid(title, remark, &["Parameter", "Value", "Gross", "Unit"], &rows)
}

fn fee_rows(fee: &Fee, marks: &mut Marks) -> Vec<Vec<Value>> {
    let name = if fee.surcharge { format!("surcharge: {}", fee.describe()) } else { fee.describe() };
    let own = Amount { price: fee.price.clone(), gross: fee.gross.clone(), unit: fee.unit };
    let mut rows = vec![amount_row(&name, &own, marks)];
    rows.extend(
        fee.equivalents.iter().map(|amount| amount_row("the same, for another period", amount, marks)),
    );
    rows
}

pub(super) fn examples(sheet: &Sheet, marks: &mut Marks) -> Vec<Value> {
    sheet.examples.iter().map(|entry| example(sheet, entry, marks)).collect()
}

fn example(sheet: &Sheet, example: &Example, marks: &mut Marks) -> Value {
    let mut steps = Vec::new();
    for row in &example.repeated_rows {
        let terms = json!([marks.figure(&row.from), "to", marks.figure(&row.up_to)]);
        steps.push(json!({ "part": "repeated bounds", "terms": terms, "result": null, "unit": null }));
    }
    for step in &example.steps {
        let terms = step.formula.iter().flat_map(|formula| &formula.0).flat_map(|term| match term {
            Term::Number(figure, unit) => [marks.figure(figure), json!(unit)],
            Term::Sign(sign) => [json!(sign.to_string().replace('*', "×")), Value::Null],
        });
        let terms: Value = terms.filter(|term| !term.is_null()).collect();
        let part = step.part.as_ref().map(words);
        steps.push(
            json!({ "part": part, "terms": terms, "result": marks.figure(&step.result), "unit": step.unit }),
        );
    }
    let quote = example.kwh.as_ref().and_then(|kwh| {
        let kw = example.kw.as_ref().map(|kw| kw.value);
        let customer =
            Customer { kwh: kwh.value, kw, variant: example.variant.clone(), ..Customer::default() };
        sheet.quote(&customer).ok().filter(|_| customer.class() == example.customer_class())
    });
    let lines = quote.iter().flat_map(|quote| &quote.lines);
    let lines = lines.map(|line| json!([line.label, line.calculation, german(line.amount)]));
    json!({
        "kwh": cell(example.kwh.as_ref(), marks),
        "kw": cell(example.kw.as_ref(), marks),
        "variant": example.variant,
        "verdict": example.verdict,
        "steps": steps,
        "recomputed": lines.collect::<Value>(),
        "printed_total": cell(example.printed_total.as_ref(), marks),
        "recomputed_total": example.recomputed_total.as_ref().map(|total| german(total.value)),
    })
}
