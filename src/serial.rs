//! Writes YAML and JSON with each table row on one line.
//! The layout is ours, so that no update of a dependency changes a model's bytes.

use serde::Serialize;
use serde_json::Value;

/// Small records that stand on one line.
const ONE_LINE: [&str; 6] = ["units", "sigmoid", "base_price", "verification", "place", "source"];
/// Lists whose entries each stand on one line.
const ROWS: [&str; 22] = [
    "tiers",
    "meters",
    "devices",
    "services",
    "concession_levy",
    "special_charges",
    "conflicting_dates",
    "repeated_rows",
    "steps",
    "unread",
    "figures",
    "repairs",
    "lines",
    "changes",
    "impact",
    "preisstaffeln",
    "unpriced",
    "monthly_capacity",
    "sources",
    "corrections",
    "accepted",
    "unreadable",
];
const DATES: [&str; 5] = ["valid_from", "valid_to", "date", "published_on", "on"];
/// Words that some YAML reader takes for something other than text.
const RESERVED: [&str; 12] =
    ["true", "false", "null", "yes", "no", "on", "off", "y", "n", "nan", "inf", "infinity"];

/// The only key of a mapping that stands for JSON that is already written.
const WRITTEN: &str = "$written";

/// What [`json`] writes as a number with exactly these digits. A JSON value would hold it as a float.
pub(crate) fn exact_number(value: rust_decimal::Decimal) -> Value {
    serde_json::json!({ WRITTEN: value.to_string() })
}

/// An entry of a top-level key's list, written ahead of the rest so that many can be written at once.
pub(crate) fn written_entry(entry: &Value) -> Value {
    let mut out = String::new();
    json_block(entry, "", "    ", &mut out);
    Value::from_iter([(WRITTEN, out)])
}

pub(crate) fn yaml(value: &impl Serialize) -> String {
    let mut out = String::new();
    yaml_block(&tree(value), "", "", &mut out);
    out
}

pub(crate) fn json(value: &impl Serialize) -> String {
    let mut out = String::new();
    json_block(&tree(value), "", "", &mut out);
    out + "\n"
}

fn tree(value: &impl Serialize) -> Value {
    serde_json::to_value(value).expect("our types have only text keys and serialise without fail")
}

fn is_one_line(key: &str, value: &Value) -> bool {
    match value {
        Value::Array(items) => items.is_empty(),
        Value::Object(entries) => {
            entries.is_empty() || entries.contains_key(WRITTEN) || ONE_LINE.contains(&key)
        }
        _ => true,
    }
}

/// Writes a mapping. Its first line starts with `first`, the others with `indent`.
fn yaml_block(mapping: &Value, first: &str, indent: &str, out: &mut String) {
    let deeper = format!("{indent}  ");
    for (index, (key, value)) in mapping.as_object().into_iter().flatten().enumerate() {
        // A YAML 1.1 reader takes a bare `on` for `true`, also as a key.
        let mark = if RESERVED.contains(&key.as_str()) { "\"" } else { "" };
        out.extend([if index == 0 { first } else { indent }, mark, key, mark, ":"]);
        match value {
            _ if is_one_line(key, value) => out.extend([" ", &yaml_line(key, value, false), "\n"]),
            Value::Array(items) => {
                out.push('\n');
                for item in items {
                    if ROWS.contains(&key.as_str()) || is_one_line(key, item) {
                        out.extend([&deeper, "- ", &yaml_line(key, item, false), "\n"]);
                    } else {
                        yaml_block(item, &format!("{deeper}- "), &format!("{deeper}  "), out);
                    }
                }
            }
            _ => {
                out.push('\n');
                yaml_block(value, &deeper, &deeper, out);
            }
        }
    }
}

fn yaml_line(key: &str, value: &Value, in_brackets: bool) -> String {
    match value {
        Value::String(text) if DATES.contains(&key) || is_plain(text, in_brackets) => text.clone(),
        Value::String(text) => quoted(text),
        Value::Array(items) => list(items.iter().map(|item| yaml_line(key, item, true))),
        Value::Object(entries) => {
            record(entries.iter().map(|(key, value)| format!("{key}: {}", yaml_line(key, value, true))))
        }
        _ => value.to_string(),
    }
}

/// Whether every YAML reader takes the text as it is without quotation marks.
fn is_plain(text: &str, in_brackets: bool) -> bool {
    let is_harmless = |character: char| {
        character.is_alphanumeric()
            || " -_./()+&*%§€;=<>".contains(character)
            || (character == ',' && !in_brackets)
    };
    text.starts_with(char::is_alphabetic)
        && !text.ends_with(' ')
        && text.chars().all(is_harmless)
        && !RESERVED.iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// A string that is valid in both notations: YAML forbids some characters that JSON allows.
fn quoted(text: &str) -> String {
    let mut out = String::with_capacity(text.len() + 2);
    for character in Value::from(text).to_string().chars() {
        match character {
            '\u{7f}'..='\u{9f}' | '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}' => {
                out.push_str(&format!("\\u{:04x}", u32::from(character)));
            }
            _ => out.push(character),
        }
    }
    out
}

fn json_block(value: &Value, key: &str, indent: &str, out: &mut String) {
    let deeper = format!("{indent}  ");
    let separator = |index: usize| if index == 0 { "\n" } else { ",\n" };
    match value {
        Value::Array(items) if !items.is_empty() => {
            out.push('[');
            for (index, item) in items.iter().enumerate() {
                out.extend([separator(index), &deeper]);
                if ROWS.contains(&key) {
                    out.push_str(&json_line(item));
                } else {
                    json_block(item, "", &deeper, out);
                }
            }
            out.extend(["\n", indent, "]"]);
        }
        Value::Object(entries) if !is_one_line(key, value) => {
            out.push('{');
            for (index, (key, value)) in entries.iter().enumerate() {
                out.extend([separator(index), &deeper, &quoted(key), ": "]);
                json_block(value, key, &deeper, out);
            }
            out.extend(["\n", indent, "}"]);
        }
        _ => out.push_str(&json_line(value)),
    }
}

fn json_line(value: &Value) -> String {
    if let Some(text) = value.get(WRITTEN).and_then(Value::as_str) {
        return text.into();
    }
    match value {
        Value::String(text) => quoted(text),
        Value::Array(items) => list(items.iter().map(json_line)),
        Value::Object(entries) => {
            record(entries.iter().map(|(key, value)| format!("{}: {}", quoted(key), json_line(value))))
        }
        _ => value.to_string(),
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<String>>().join(", "))
}

fn record(entries: impl Iterator<Item = String>) -> String {
    let entries = entries.collect::<Vec<String>>().join(", ");
    if entries.is_empty() { "{}".into() } else { format!("{{ {entries} }}") }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn any_text_reads_back_as_the_same_text() {
        let alphabet: Vec<char> =
            "aZä1 \t\n\"'\\:#,-?[]{}&*!|>%@`~=.\u{0}\u{85}\u{a0}\u{2028}\u{feff}😀".chars().collect();
        let mut random = fastrand::Rng::with_seed(1);
        let mut texts =
            Vec::from(["", "null", "No", "1.50", "1e3", "2025-01-01", "a: b", "a #b"].map(String::from));
        texts.extend(
            (0..2000).map(|_| (0..random.usize(1..6)).filter_map(|_| random.choice(&alphabet)).collect()),
        );
        for text in texts {
            let value = json!({ "operator": text, "tiers": [{ "label": text, "price": "1.50" }] });
            for written in [yaml(&value), json(&value)] {
                assert_eq!(
                    serde_saphyr::from_str::<Value>(&written).ok().as_ref(),
                    Some(&value),
                    "{written}"
                );
            }
            assert_eq!(serde_json::from_str::<Value>(&json(&value)).unwrap(), value);
        }
    }
}
