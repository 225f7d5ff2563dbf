//! A quote, for people and for programs.

use rust_decimal::Decimal;
use serde_json::{Value, json};

use super::table::{Align, aligned};
use super::{counted, printable, title};
use crate::model::{Sheet, german};
use crate::{Customer, Quote};

pub(crate) fn human(sheet: &Sheet, customer: &Customer, quote: &Quote) -> String {
    let row = |label: &str, calculation: &str, amount: Decimal| {
        [label.to_owned(), format!("{} EUR", german(amount)), calculation.to_owned()]
    };
    let mut rows: Vec<[String; 3]> =
        quote.lines.iter().map(|line| row(&line.label, &line.calculation, line.amount)).collect();
    rows.push(Default::default());
    rows.push(row("net", "", quote.net));
    rows.push(row(&format!("VAT {} %", german(quote.vat_percent)), "", quote.vat));
    rows.push(row("gross", "", quote.gross));
    let time = match customer.period {
        Some(period) => format!("{period} ({})", counted(period.days() as usize, "day")),
        None => "A year".into(),
    };
    let mut out = format!(
        "{}\n{time} with {}\n\n{}",
        printable(&title(sheet)),
        quantities(customer.kwh, customer.kw),
        aligned([Align::Left, Align::Right, Align::Left], &rows)
    );
    if !quote.assumptions.is_empty() {
        out += "\nAssumed:\n";
        out.extend(quote.assumptions.iter().map(|assumption| format!("- {}\n", printable(assumption))));
    }
    out
}

pub(super) fn quantities(kwh: Decimal, kw: Option<Decimal>) -> String {
    match kw {
        Some(kw) => format!("{} kWh and {} kW", german(kwh), german(kw)),
        None => format!("{} kWh", german(kwh)),
    }
}

pub(crate) fn json(sheet: &Sheet, customer: &Customer, quote: &Quote) -> String {
    let mut out = json!({
        "operator": sheet.operator,
        "valid_from": sheet.valid_from,
        "provisional": sheet.provisional,
    });
    if let Some(period) = customer.period {
        (out["from"], out["to"], out["days"]) =
            (json!(period.from()), json!(period.to()), json!(period.days()));
    }
    let amounts = [
        ("kwh", Some(customer.kwh)),
        ("kw", customer.kw),
        ("annual_kwh", customer.annual_kwh),
        ("network_charge", Some(quote.network_charge)),
        ("meter_operation", quote.meter_operation),
        ("metering", quote.metering),
        ("billing", quote.billing),
        ("devices", quote.devices),
        ("discount", quote.discount),
        ("concession_levy", quote.concession_levy),
        ("net", Some(quote.net)),
        ("vat_percent", Some(quote.vat_percent)),
        ("vat", Some(quote.vat)),
        ("gross", Some(quote.gross)),
    ];
    for (key, amount) in amounts {
        if let Some(amount) = amount {
            out[key] = amount.to_string().into();
        }
    }
    let lines = quote.lines.iter().map(|line| {
        json!({ "label": line.label, "calculation": line.calculation, "amount": line.amount.to_string() })
    });
    out["lines"] = lines.collect::<Value>();
    out["assumptions"] = json!(quote.assumptions);
    let warnings =
        quote.warnings.iter().map(|warning| json!({ "rule": warning.rule, "message": warning.message }));
    out["warnings"] = warnings.collect::<Value>();
    super::json(&out)
}
