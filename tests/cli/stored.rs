//! Files that a release wrote open, whole, in every later one. `tests/stored/` is never refreshed.

use serde_json::Value;

use crate::support::*;

/// What is computed anew on every read.
const COMPUTED: [&str; 3] = ["findings", "verification", "provenance"];

const MODELS: [&str; 5] = [
    "model-v1.yaml",
    "model-v1-provenance.json",
    "model-v1-sigmoid.json",
    "signed-v1.yaml",
    "signed-v1-without-source.json",
];

fn stored(name: &str) -> String {
    project(&format!("tests/stored/{name}"))
}

/// Later releases may add keys.
fn holds(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(_), Value::Object(old)) => {
            old.iter().all(|(key, old)| COMPUTED.contains(&key.as_str()) || holds(&new[key], old))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| holds(new, old))
        }
        _ => new == old,
    }
}

#[test]
fn stored_models_keep_every_value() {
    for name in MODELS {
        let old: Value = serde_saphyr::from_str(&std::fs::read_to_string(stored(name)).unwrap()).unwrap();
        let new = Folder::with(&[]).run(&[&stored(name), "--format", "json"]).exits(0).json();
        assert!(old["slp"].is_object() && holds(&new, &old), "{name}");
    }
}

#[test]
fn a_stored_model_prices_as_before() {
    let args = ["quote", &stored("model-v1.yaml"), "--kwh", "3300000", "--kw", "2300", "--format", "json"];
    assert_eq!(Folder::with(&[]).run(&args).exits(0).json()["network_charge"], "33143.05");
}

#[test]
fn a_stored_baseline_still_hides_its_findings() {
    let (folder, model) = (Folder::with(&[]), stored("model-v1.yaml"));
    folder.run(&["check", "--strict", &model]).exits(1);
    folder.run(&["check", "--strict", &model, "--baseline", &stored("baseline-v1.json")]).exits(0);
}

#[test]
fn a_stored_signature_still_holds_and_accepts_its_findings() {
    for (name, has_source) in [("signed-v1.yaml", true), ("signed-v1-without-source.json", false)] {
        let run = Folder::with(&[]).run(&["check", &stored(name), "--format", "json"]).exits(0);
        assert_eq!(run.json()["files"][0]["signature"], "signed", "{name}");
        assert_ne!(run.json()["summary"]["accepted"], 0, "{name}");
        assert_eq!(run.out.contains("review-source"), !has_source, "{name}");
    }
}
