//! SARIF 2.1.0, for code scanning.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::{Checked, located_message};
use crate::check::RULES;
use crate::digest::sha256;
use crate::model::Finding;

pub(crate) fn render(files: &[Checked]) -> String {
    let rules = RULES.iter().map(|rule| {
        json!({
            "id": rule.name,
            "shortDescription": { "text": rule.explanation.lines().next() },
            "fullDescription": { "text": description(rule.explanation) },
            "help": { "text": rule.explanation, "markdown": rule.explanation },
        })
    });
    let results = files.iter().flat_map(|file| {
        file.findings
            .iter()
            .zip(fingerprints(file))
            .map(|(finding, print)| result(&file.path, finding, &print))
    });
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

/// An explanation without its examples, on one line.
fn description(explanation: &str) -> String {
    /// What GitHub accepts.
    const LONGEST: usize = 1024;
    let words: Vec<&str> =
        explanation.split("\nExample").next().unwrap_or_default().split_whitespace().collect();
    words.join(" ").chars().take(LONGEST).collect()
}

/// One for each finding. They name no position, so an alert survives a new layout. Code scanning would
/// make its own from the line, which all findings in a PDF share.
fn fingerprints(file: &Checked) -> Vec<String> {
    let mut seen: HashMap<String, usize> = HashMap::new();
    let fingerprint = |finding: &Finding| {
        let detail = finding.found.as_ref().unwrap_or(&finding.message);
        let mut hash =
            sha256(json!([file.path, finding.rule, detail, finding.expected]).to_string().as_bytes());
        hash.truncate(16);
        let count = seen.entry(hash.clone()).or_default();
        *count += 1;
        format!("{hash}:{count}")
    };
    file.findings.iter().map(fingerprint).collect()
}

fn result(path: &str, finding: &Finding, fingerprint: &str) -> Value {
    let region = match &finding.place {
        Some(place) if place.page.is_none() => json!({
            "startLine": place.line,
            "startColumn": place.column(),
            "endLine": place.line,
            "endColumn": place.column() + place.text().chars().count(),
            "snippet": { "text": place.text() },
        }),
        // Code scanning wants a line, also in a file that has none.
        _ => json!({ "startLine": 1, "startColumn": 1, "endLine": 1, "endColumn": 2 }),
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
        "partialFingerprints": { "primaryLocationLineHash": fingerprint },
    })
}

/// In SARIF, square brackets make links and braces make placeholders.
fn message(text: &str) -> Value {
    let escaped = text.replace('\\', "\\\\").replace('[', "\\[").replace(']', "\\]");
    json!({ "text": escaped.replace('{', "{{").replace('}', "}}") })
}

/// `path` has forward slashes. On Windows it may be `C:/a`, `//server/share/a`, or either behind `//?/`.
fn uri(path: &str) -> String {
    let (scheme, path) = match path.strip_prefix("//?/").unwrap_or(path) {
        rest if rest.len() < path.len() && rest.starts_with("UNC/") => ("file:/".into(), &rest[3..]),
        rest => match rest.as_bytes() {
            [drive, b':', b'/', ..] if drive.is_ascii_alphabetic() => {
                (format!("file:///{}", &rest[..2]), &rest[2..])
            }
            [b'/', b'/', ..] => ("file:".into(), rest),
            [b'/', ..] => ("file://".into(), rest),
            _ => (String::new(), rest),
        },
    };
    let encoded = path.bytes().map(|byte| match byte {
        b'/' | b'-' | b'.' | b'_' | b'~' => char::from(byte).to_string(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    });
    std::iter::once(scheme).chain(encoded).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_path_becomes_a_uri() {
        for (path, wanted) in [
            ("sheets/a b.pdf", "sheets/a%20b.pdf"),
            ("a:b.pdf", "a%3Ab.pdf"),
            ("/srv/a.pdf", "file:///srv/a.pdf"),
            ("C:/Preise 2025/ä.pdf", "file:///C:/Preise%202025/%C3%A4.pdf"),
            ("//?/C:/a.pdf", "file:///C:/a.pdf"),
            ("//server/share/a.pdf", "file://server/share/a.pdf"),
            ("//?/UNC/server/share/a.pdf", "file://server/share/a.pdf"),
        ] {
            assert_eq!(uri(path), wanted);
        }
    }
}
