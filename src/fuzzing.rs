//! What the targets in `fuzz/` run. Each panics if an input breaks one of its invariants.

use crate::model::{Formula, Sheet};
use crate::token::{self, Lexed};
use crate::{Customer, Options, input, output, saved};

/// Every token lies inside its cell, on character boundaries.
pub fn tokens(data: &[u8]) {
    let Some(text) = as_text(data) else { return };
    let _ = (token::parse_quantity(&text), token::parse_meter_size(&text));
    let options = Options::default();
    let Ok(document) = input::read(text.as_bytes(), &options) else { return };
    let Lexed { body: tokens, .. } = token::lex(&document, &options.vocabulary);
    for token in tokens {
        let row = &document.rows[token.row];
        let cell = &row.cells[token.cell].text;
        assert!(cell.get(token.range.clone()).is_some() && cell.get(token.range.end..token.end).is_some());
        assert!(row.place(token.cell, token.range).column() >= 1);
    }
}

/// Formulas are found in a sheet's text, and read back and evaluated in a saved model's notation.
pub fn formula(data: &[u8]) {
    let Some(text) = as_text(data) else { return };
    let options = Options::default();
    if let Ok(document) = input::read(text.as_bytes(), &options) {
        let Lexed { body: tokens, .. } = token::lex(&document, &options.vocabulary);
        for expression in token::expressions(&tokens, 0..tokens.len()) {
            assert!(expression.terms.is_sorted() && expression.terms.len() <= Formula::MAX_TERMS);
        }
    }
    let Ok(formula) = Formula::try_from(text) else { return };
    assert_eq!(Formula::try_from(formula.to_string()).as_ref(), Ok(&formula));
    let model = serde_json::json!({
        "schema_version": 1,
        "slp": {
            "model": "steps",
            "units": { "quantity": "kWh", "price": "ct/kWh" },
            "tiers": [{ "base": "72.00", "price": "1.1892" }],
        },
        "examples": [{ "kwh": "20000", "steps": [{ "formula": formula, "result": "309.84" }] }],
    });
    let mut sheet: Sheet = serde_json::from_value(model).expect("the model is valid");
    sheet.check();
    assert_eq!(
        sheet.examples[0].recomputed_total.as_ref().map(ToString::to_string).as_deref(),
        Some("309.84")
    );
}

/// A sheet's text gives a sound model or a refusal.
pub fn text(data: &[u8]) {
    if let Some(Ok(sheet)) = as_text(data).map(|text| crate::read(text.as_bytes(), &Options::default())) {
        use_sheet(&sheet);
    }
}

/// A saved model gives a sound model or a refusal.
pub fn saved_model(data: &[u8]) {
    if let Some(Ok(sheet)) = saved::text_of(data).map(|text| saved::read(&text, &Options::default())) {
        use_sheet(&sheet);
    }
}

/// PDFs are parsed by other people's code.
fn as_text(data: &[u8]) -> Option<String> {
    Some(String::from_utf8_lossy(data).into_owned()).filter(|text| !text.contains("%PDF"))
}

/// A model can be priced, shown and exported, equals itself, and is saved and read back unchanged.
fn use_sheet(sheet: &Sheet) {
    for mut customer in [Customer::slp(20_000), Customer::rlm(5_000_000, 2500)] {
        let _ = sheet.quote(&customer);
        (customer.meter, customer.levy) = (Some(4.into()), Some(crate::model::LevyClass::Tariff));
        let _ = sheet.quote(&customer);
    }
    for finding in &sheet.findings {
        output::diagnostic::finding("sheet", finding, false);
    }
    output::csv::rows(sheet, "sheet", false);
    output::bo4e::render(sheet);
    let yaml = sheet.to_yaml();
    let again = saved::read(&yaml, &Options::default()).unwrap_or_else(|error| panic!("{error}\n{yaml}"));
    assert_eq!(again.to_yaml(), yaml);
    assert_eq!(sheet.diff(&again).changes, []);
}

#[cfg(test)]
mod tests {
    use std::fs;

    #[test]
    fn seeds_and_past_findings_pass_every_target() {
        let inputs = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/fuzz/inputs")).unwrap();
        let paths: Vec<_> = inputs.map(|entry| entry.unwrap().path()).collect();
        assert!(!paths.is_empty());
        for path in paths {
            println!("{}", path.display());
            let data = fs::read(path).unwrap();
            for target in [super::tokens, super::formula, super::text, super::saved_model] {
                target(&data);
            }
        }
    }
}
