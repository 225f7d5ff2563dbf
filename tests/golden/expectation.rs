//! Judges a sheet by its `FILE.expect.json`.

use serde::Deserialize;
use serde_json::{Map, Value};
use sheet2yaml::{Decimal, Error, Sheet};

#[derive(Deserialize)]
pub struct Expectation {
    /// For a document that is no gas network sheet: words parted by `|`, of which the refusal has one.
    pub refuse: Option<String>,
    #[serde(default)]
    examples: Vec<Map<String, Value>>,
    /// Empty for a sound sheet, which may raise notes only.
    #[serde(default)]
    findings: Vec<Map<String, Value>>,
    #[serde(default)]
    quotes: Vec<Quote>,
    #[serde(default)]
    fees: Vec<Map<String, Value>>,
    /// Any price among the model's fees that is neither in `fees` nor in `fees_optional` is wrong.
    #[serde(default)]
    fees_complete: bool,
    #[serde(default)]
    fees_optional: Vec<Value>,
    special_charges: Option<Vec<Value>>,
    #[serde(flatten)]
    heading: Map<String, Value>,
}

#[derive(Deserialize)]
struct Quote {
    args: String,
    /// `None` if the quote must be refused.
    want: Option<Map<String, Value>>,
}

/// Numbers are compared by value, and text without its spaces.
fn is_same(got: &Value, want: &Value) -> bool {
    let number = |value: &Value| value.as_str()?.parse::<Decimal>().ok();
    match (number(got), number(want)) {
        (Some(got), Some(want)) => got == want,
        _ => got.to_string().replace(' ', "") == want.to_string().replace(' ', ""),
    }
}

/// Whether `got` has all that `want` names. An error also meets the expectation of a warning.
fn meets(got: &Value, want: &Map<String, Value>) -> bool {
    want.iter().all(|(key, value)| is_same(&got[key], value) || (key == "severity" && got[key] == "error"))
}

impl Expectation {
    pub fn faults(&self, outcome: sheet2yaml::Result<Sheet>) -> Vec<String> {
        match (outcome, &self.refuse) {
            (Ok(sheet), None) => self.model_faults(&sheet.to_json()),
            (Ok(_), Some(_)) => vec!["it is not refused".into()],
            (Err(Error::NotASheet(message)), Some(words))
                if words.to_lowercase().split('|').any(|word| message.to_lowercase().contains(word)) =>
            {
                Vec::new()
            }
            (Err(error), _) => vec![format!("it is refused: {error}")],
        }
    }

    fn fee_faults(&self, model: &Value) -> Vec<String> {
        let list = |key: &str| model[key].as_array().into_iter().flatten();
        let fees: Vec<&Value> = ["meters", "devices", "services"].into_iter().flat_map(list).collect();
        // A list gives several answers that are defensible.
        let allows =
            |want: &Value, got: &Value| want.as_array().map_or(is_same(got, want), |all| all.contains(got));
        let is_found = |want: &&Map<String, Value>| {
            fees.iter().any(|fee| want.iter().all(|(key, value)| key == "label" || allows(value, &fee[key])))
        };
        let missing = self.fees.iter().filter(|want| !is_found(want)).map(|want| format!("no fee {want:?}"));
        let allowed = || self.fees.iter().map(|fee| &fee["price"]).chain(&self.fees_optional);
        let is_stray =
            |fee: &&&Value| self.fees_complete && !allowed().any(|price| is_same(&fee["price"], price));
        let mut faults: Vec<String> =
            missing.chain(fees.iter().filter(is_stray).map(|fee| format!("{fee} is no fee"))).collect();
        let charges: Vec<&Value> = list("special_charges").map(|charge| &charge["price"]).collect();
        if let Some(wanted) = &self.special_charges
            && (wanted.len() != charges.len()
                || !wanted.iter().all(|want| charges.iter().any(|got| is_same(got, want))))
        {
            faults.push(format!("the special charges are {charges:?}, not {wanted:?}"));
        }
        faults
    }

    fn model_faults(&self, json: &str) -> Vec<String> {
        let model: Value = serde_json::from_str(json).unwrap();
        let mut faults = Vec::new();
        for key in [
            "operator",
            "valid_from",
            "provisional",
            "upstream_included",
            "vat_percent",
            "municipal_discount_percent",
        ] {
            if let Some(want) = self.heading.get(key).filter(|want| !is_same(&model[key], want)) {
                faults.push(format!("{key} is {}, not {want}", model[key]));
            }
        }
        for (key, wanted) in [("examples", &self.examples), ("findings", &self.findings)] {
            let missing = wanted
                .iter()
                .filter(|want| !model[key].as_array().unwrap().iter().any(|got| meets(got, want)));
            faults.extend(missing.map(|want| format!("{key} lack {}", Value::Object(want.clone()))));
        }
        if self.findings.is_empty() {
            let alarms =
                model["findings"].as_array().unwrap().iter().filter(|finding| finding["severity"] != "note");
            faults.extend(alarms.map(|finding| format!("false alarm: {}", finding["message"])));
        }
        faults.extend(self.fee_faults(&model));
        faults.extend(self.quotes.iter().filter_map(|quote| quote.fault(json)));
        faults
    }
}

impl Quote {
    fn fault(&self, model: &str) -> Option<String> {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_sheet2yaml"));
        command.args(["quote", "-", "--format", "json"]).args(self.args.split_whitespace());
        let output = command.write_stdin(model).output().unwrap();
        let got: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
        let problem = match (&self.want, output.status.code()) {
            (None, Some(2)) => return None,
            (Some(want), Some(0)) if meets(&got, want) => return None,
            (want, Some(0)) => format!("gives {got}, not {}", serde_json::json!(want)),
            _ => format!("fails: {}", String::from_utf8_lossy(&output.stderr)),
        };
        Some(format!("quote {} {problem}", self.args))
    }
}
