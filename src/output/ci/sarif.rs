//! SARIF 2.1.0, for code scanning.

use serde_json::{Value, json};

use super::{Checked, located_message};
use crate::check::RULES;
use crate::model::Finding;

pub(crate) fn render(files: &[Checked]) -> String {
    let rules = RULES.iter().map(|rule| {
        json!({
            "id": rule.name,
            "shortDescription": { "text": rule.explanation.lines().next() },
            "help": { "text": rule.explanation, "markdown": rule.explanation },
        })
    });
    let results =
        files.iter().flat_map(|file| file.findings.iter().map(|finding| result(&file.path, finding)));
    let failures = files.iter().filter_map(|file| {
        Some(json!({
            "level": "error",
            "message": message(file.error.as_ref()?),
            "locations": [{ "physicalLocation": { "artifactLocation": { "uri": uri(&file.path) } } }],
        }))
    });
    let failures: Vec<Value> = failures.collect();
    let log = json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": {
                "name": "sheet2yaml",
                "version": env!("CARGO_PKG_VERSION"),
                "rules": rules.collect::<Value>(),
            } },
            "invocations": [{ "executionSuccessful": failures.is_empty(), "toolExecutionNotifications": failures }],
            "columnKind": "unicodeCodePoints",
            "results": results.collect::<Value>(),
        }],
    });
    format!("{log:#}\n")
}

fn result(path: &str, finding: &Finding) -> Value {
    let region = match &finding.place {
        Some(place) if place.page.is_none() => json!({
            "startLine": place.line,
            "startColumn": place.column(),
            "endColumn": place.column() + place.text().chars().count(),
            "snippet": { "text": place.text() },
        }),
        // Code scanning wants a line, also in a file that has none.
        _ => json!({ "startLine": 1 }),
    };
    let mut location =
        json!({ "physicalLocation": { "artifactLocation": { "uri": uri(path) }, "region": region } });
    if let Some((page, row)) = finding.place.as_ref().and_then(|place| Some((place.page?, place.line))) {
        location["properties"] = json!({ "page": page, "row": row });
    }
    json!({
        "ruleId": finding.rule,
        "level": finding.severity,
        "message": message(&located_message(finding)),
        "locations": [location],
    })
}

/// In SARIF, square brackets make links and braces make placeholders.
fn message(text: &str) -> Value {
    let escaped = text.replace('\\', "\\\\").replace('[', "\\[").replace(']', "\\]");
    json!({ "text": escaped.replace('{', "{{").replace('}', "}}") })
}

fn uri(path: &str) -> String {
    let scheme = if path.starts_with('/') { "file://" } else { "" };
    let encoded = path.bytes().map(|byte| match byte {
        b'/' | b'-' | b'.' | b'_' | b'~' => char::from(byte).to_string(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    });
    std::iter::once(scheme.to_owned()).chain(encoded).collect()
}
