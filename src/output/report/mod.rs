//! One self-contained HTML page, for the person who signs a sheet off.
//! This module gathers what the page says; `page.html` lays it out and escapes it.

mod plot;
mod source;
mod tariff;

use minijinja::Environment;
use serde_json::{Value, json};

use self::source::Marks;
use super::diagnostic::{as_printed, excerpt};
use super::{counted, diff, title};
use crate::model::{Finding, Severity, Sheet, Status};
use crate::{Error, Options, Result};

/// How many bytes of its line a finding shows before the figure.
const EXCERPT_LEAD: usize = 200;

/// A sheet with the file that it was read from.
pub(crate) struct Subject {
    pub name: String,
    pub sheet: Sheet,
    pub bytes: Vec<u8>,
}

/// The page for one sheet, and for how it differs from an older one.
pub(crate) fn render(subject: &Subject, older: Option<&Subject>, options: &Options) -> Result<String> {
    let mut sheets = vec![section("new", subject, options)?];
    sheets.extend(older.map(|older| section("old", older, options)).transpose()?);
    let comparison = older.map(|older| older.sheet.diff(&subject.sheet)).map(|comparison| {
        json!({
            "impact": diff::impact_rows(&comparison),
            "changes": diff::change_rows(&comparison),
            "warnings": comparison.warnings,
        })
    });
    let page = json!({
        "version": env!("CARGO_PKG_VERSION"),
        "sheets": sheets,
        "diff": comparison,
        "plots": plot::all(&subject.sheet, older.map(|older| &older.sheet)),
    });
    let template = concat!(
        "{% set style %}{% raw %}",
        include_str!("style.css"),
        "{% endraw %}{% endset %}",
        include_str!("page.html")
    );
    Environment::new()
        .render_named_str("page.html", template, template_value(page))
        .map_err(|error| Error::Invalid(format!("the report cannot be laid out: {error}")))
}

fn section(id: &str, subject: &Subject, options: &Options) -> Result<Value> {
    let sheet = &subject.sheet;
    let mut marks = Marks::new(id, &subject.bytes, options)?;
    let tables = tariff::tables(sheet, &mut marks);
    let examples = tariff::examples(sheet, &mut marks);
    let findings: Vec<Value> = sheet.findings.iter().map(|entry| finding(entry, &mut marks)).collect();
    let repairs = sheet.source.repairs.iter().map(|repair| {
        json!({ "printed": repair.printed, "read_as": repair.read_as, "position": source::position(&repair.place) })
    });
    let count = |severity| sheet.findings.iter().filter(|finding| finding.severity == severity).count();
    let (errors, warnings) = (count(Severity::Error), count(Severity::Warning));
    let (state, verdict) = match (errors, warnings) {
        (0, 0) => ("confirmed", "No faults found".into()),
        (0, _) => ("warning", format!("Needs a look: {}", counted(warnings, "warning"))),
        _ => (
            "contradicted",
            format!("Faulty: {}, {}", counted(errors, "error"), counted(warnings, "warning")),
        ),
    };
    Ok(json!({
        "id": id,
        "name": subject.name,
        "title": title(sheet),
        "sha256": crate::catalogue::digest::sha256(&subject.bytes),
        "valid_to": sheet.valid_to,
        "upstream_included": sheet.upstream_included,
        "state": state,
        "verdict": verdict,
        "verification": sheet.verification,
        "findings": findings,
        "tables": tables,
        "examples": examples,
        "repairs": repairs.collect::<Value>(),
        "pages": marks.into_pages(),
    }))
}

fn finding(finding: &Finding, marks: &mut Marks) -> Value {
    let place = finding.place.as_ref();
    let status = if finding.severity == Severity::Note { Status::Unchecked } else { Status::Contradicted };
    json!({
        "severity": finding.severity,
        "rule": finding.rule,
        "message": finding.message,
        "expected": finding.expected.as_deref().map(as_printed),
        "excerpt": place.map(|place| excerpt(place, EXCERPT_LEAD)),
        "position": place.map(source::position),
        "anchor": place.and_then(|place| marks.add(place, status)),
    })
}

fn template_value(value: Value) -> minijinja::Value {
    match value {
        Value::Null => ().into(),
        Value::Bool(flag) => flag.into(),
        Value::Number(number) => number.to_string().into(),
        Value::String(text) => text.into(),
        Value::Array(items) => items.into_iter().map(template_value).collect::<Vec<_>>().into(),
        Value::Object(entries) => {
            minijinja::Value::from_pairs(entries.into_iter().map(|(key, value)| (key, template_value(value))))
        }
    }
}
