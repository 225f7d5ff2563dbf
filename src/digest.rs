//! Hashes of files and of tariffs.

use serde_json::Value;
use sha2::{Digest, Sha256};

use crate::model::Sheet;

pub(crate) fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Whether a file has this hash. Git may have changed a text file's line ends on the way.
pub(crate) fn has_hash(bytes: &[u8], hash: &str) -> bool {
    if sha256(bytes) == hash {
        return true;
    }
    if bytes.contains(&0) || bytes.starts_with(b"%PDF") {
        return false;
    }
    let lines = bytes.split(|byte| *byte == b'\n').map(|line| line.strip_suffix(b"\r").unwrap_or(line));
    let lines: Vec<&[u8]> = lines.collect();
    [&b"\n"[..], b"\r\n"].into_iter().any(|end| sha256(&lines.join(end)) == hash)
}

/// What a model states: its values without the signature, and without those recomputed on every read.
pub(crate) fn stated(sheet: &Sheet) -> Value {
    let mut tree = serde_json::to_value(sheet).unwrap_or_default();
    remove(&mut tree, &["review", "verification", "findings"]);
    for example in tree.get_mut("examples").and_then(Value::as_array_mut).into_iter().flatten() {
        remove(example, &["recomputed_total", "verdict"]);
    }
    drop_empty(&mut tree);
    tree
}

/// Signatures in users' files depend on it, so it must never change for a model that a release wrote.
/// Hence keys are sorted, and one without a value does not count.
pub(crate) fn of_tariff(sheet: &Sheet) -> String {
    let mut tree = stated(sheet);
    tree.sort_all_objects();
    sha256(tree.to_string().as_bytes())
}

fn remove(mapping: &mut Value, keys: &[&str]) {
    if let Value::Object(entries) = mapping {
        entries.retain(|key, _| !keys.contains(&key.as_str()));
    }
}

/// Removes the keys whose value is `null` or an empty list.
pub(crate) fn drop_empty(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(drop_empty),
        Value::Object(entries) => {
            entries.retain(|_, value| {
                !value.is_null() && value.as_array().is_none_or(|items| !items.is_empty())
            });
            entries.values_mut().for_each(drop_empty);
        }
        _ => {}
    }
}
