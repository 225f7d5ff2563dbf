//! The model as tables of text and marked figures.

use serde_json::{Value, json};

use super::source::Marks;
use crate::Customer;
use crate::diff::describe_monthly;
use crate::model::{
    Amount, Example, Fee, Figure, PriceModel, Sheet, Table, Term, Tier, Unit, german, key_of,
};

/// The heading of a column of units. Other columns of figures have their unit on a second line.
const UNIT: &str = "Unit";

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
    grids.push(monthly_capacity(sheet, marks));
    for (title, fees) in
        [("Meters", &sheet.meters), ("Devices", &sheet.devices), ("Services", &sheet.services)]
    {
        let rows: Vec<Vec<Value>> = fees.iter().flat_map(|fee| fee_rows(fee, marks)).collect();
        grids.push(grid(title, "", &["Fee", "Net", "Gross", UNIT, "Remark"], &rows));
    }
    let unpriced = sheet.unpriced.iter().map(|row| vec![json!(row.as_fee().describe()), json!(row.terms)]);
    grids.push(grid("Without a price", "", &["Fee", "In place of a price"], &unpriced.collect::<Vec<_>>()));
    grids.extend([levy(sheet, marks), special_charges(sheet, marks)]);
    let rates = [("VAT", &sheet.vat_percent), ("Municipal discount", &sheet.municipal_discount_percent)];
    let rates =
        rates.into_iter().filter_map(|(name, rate)| Some(vec![json!(name), marks.figure(rate.as_ref()?)]));
    grids.push(grid("Rates", "", &["Rate", "Value\n%"], &rates.collect::<Vec<_>>()));
    let grids: Vec<Value> = grids.into_iter().flatten().collect();
    grids.iter().for_each(|grid| explain_figures(grid, marks));
    grids
}

/// Tells the marks what each figure was read as: its table, the words of its row, its column and its unit.
fn explain_figures(grid: &Value, marks: &mut Marks) {
    let items = |list: &'_ Value| list.as_array().cloned().unwrap_or_default();
    let header = items(&grid["header"]);
    for row in items(&grid["rows"]) {
        let cells = || {
            header
                .iter()
                .filter_map(|column| column["text"].as_str())
                .zip(row.as_array().into_iter().flatten())
        };
        let unit = cells().find(|(heading, _)| *heading == UNIT).and_then(|(_, unit)| unit.as_str());
        let labels = cells().filter(|(heading, _)| *heading != UNIT).filter_map(|(_, cell)| cell.as_str());
        let labels: Vec<&str> = grid["title"].as_str().into_iter().chain(labels).collect();
        for (heading, figure) in cells().filter(|(_, cell)| cell.is_object()) {
            let (column, unit) = heading.split_once('\n').unwrap_or((heading, unit.unwrap_or_default()));
            marks.explain(figure, format!("{} · {column}", labels.join(" · ")), unit);
        }
    }
}

fn listed(items: &[String]) -> Value {
    json!((!items.is_empty()).then(|| items.join(", ")))
}

fn monthly_capacity(sheet: &Sheet, marks: &mut Marks) -> Option<Value> {
    let rows = sheet.monthly_capacity.iter().map(|entry| {
        vec![
            json!(describe_monthly(entry)),
            json!(entry.label),
            cell(entry.factor.as_ref(), marks),
            json!(entry.divisor.as_ref().map(|divisor| format!("divided by {}", german(divisor.value)))),
            cell(entry.base.as_ref(), marks),
            cell(entry.price.as_ref(), marks),
        ]
    });
    let header = ["What", "Label", "Factor", "Divisor", "Base\nEUR/month", "Price\nEUR/kW/month"];
    grid("Monthly capacity", "", &header, &rows.collect::<Vec<_>>())
}

fn levy(sheet: &Sheet, marks: &mut Marks) -> Option<Value> {
    let rows = sheet.concession_levy.iter().map(|levy| {
        let bound = |word: &str, bound: &Option<Figure>| {
            bound.as_ref().map(|it| format!("{word} {} kWh", german(it.value)))
        };
        let quantities = [bound("above", &levy.kwh_above), bound("up to", &levy.kwh_up_to)];
        vec![
            json!(levy.class),
            json!(levy.variant),
            json!(Some(levy.area()).filter(|area| !area.is_empty())),
            listed(&levy.postcodes),
            listed(&levy.municipality_keys),
            listed(&quantities.into_iter().flatten().collect::<Vec<String>>()),
            marks.figure(&levy.price),
            cell(levy.gross.as_ref(), marks),
        ]
    });
    let header =
        ["Class", "Variant", "Area", "Postcodes", "Municipality keys", "Use", "Net\nct/kWh", "Gross\nct/kWh"];
    grid("Concession levy", "", &header, &rows.collect::<Vec<_>>())
}

fn special_charges(sheet: &Sheet, marks: &mut Marks) -> Option<Value> {
    let rows = sheet.special_charges.iter().map(|it| {
        vec![
            json!(it.customer),
            listed(&it.locations),
            marks.figure(&it.price),
            cell(it.upstream.as_ref(), marks),
        ]
    });
    let header = ["Customer", "Locations", "Net\nEUR/a", "Of it upstream\nEUR/a"];
    grid("Special charges", "", &header, &rows.collect::<Vec<_>>())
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
    let mut header = vec!["Tier".to_owned()];
    header.extend(Tier::default().figures_mut().map(|(key, _)| heading(key)));
    let rows = table.tiers.iter().enumerate().map(|(index, tier)| {
        let mut row = vec![json!(tier.label.clone().unwrap_or_else(|| (index + 1).to_string()))];
        row.extend(tier.clone().figures_mut().map(|(_, figure)| cell(figure.as_deref(), marks)));
        row
    });
    let more = if table.last_tier_continues { "; the last tier also applies above its bound" } else { "" };
    grid(title, &format!("{}{more}", calculation(table.model)), &header, &rows.collect::<Vec<_>>())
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
    grid(title, remark, &["Parameter", "Value", "Gross", UNIT], &rows)
}

fn fee_rows(fee: &Fee, marks: &mut Marks) -> Vec<Vec<Value>> {
    let name = if fee.surcharge { format!("surcharge: {}", fee.describe()) } else { fee.describe() };
    let own = Amount { price: fee.price.clone(), gross: fee.gross.clone(), unit: fee.unit };
    let remarks = [
        fee.vat_free.then(|| "free of VAT".to_owned()),
        fee.net_derived.then(|| "net derived from gross".to_owned()),
        fee.article.as_ref().map(|article| format!("article number {article}")),
    ];
    let remarks = listed(&remarks.into_iter().flatten().collect::<Vec<String>>());
    let mut rows = vec![[amount_row(&name, &own, marks), vec![remarks]].concat()];
    for amount in &fee.equivalents {
        rows.push([amount_row("the same, for another period", amount, marks), vec![Value::Null]].concat());
    }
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
