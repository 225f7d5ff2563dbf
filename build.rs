//! Turns the built-in grammars into JSON without their examples. Parsing YAML would take longer than reading a sheet.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use serde_json::Value;

const GRAMMARS: [&str; 6] = ["words", "tariff", "fees", "document", "units", "ocr"];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=grammars");
    let mut grammars = Vec::new();
    for name in GRAMMARS {
        let path = format!("grammars/{name}.yaml");
        let yaml = fs::read_to_string(&path)?;
        let mut grammar: Value = serde_saphyr::from_str(&yaml).map_err(|error| format!("{path}: {error}"))?;
        drop_examples(&mut grammar);
        grammars.push(grammar);
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("grammars.json"), Value::from(grammars).to_string())?)
}

fn drop_examples(value: &mut Value) {
    if let Value::Object(entries) = value {
        entries.retain(|key, _| key != "must" && key != "must_not");
        entries.values_mut().for_each(drop_examples);
    }
}
