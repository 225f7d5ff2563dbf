//! One self-contained HTML page, for the person who signs a sheet off.
//! This module gathers what the page says; `page.html` lays it out and escapes it.

mod plot;
mod source;
mod tariff;

use std::collections::HashMap;

use minijinja::Environment;
use serde_json::{Value, json};

use self::source::Marks;
use super::diagnostic::{as_printed, excerpt};
use super::language::Language;
use super::{counted, diff, net_effect};
use crate::catalogue::entry::{Entry, File};
use crate::catalogue::signature::Signature;
use crate::model::{Finding, Review, Severity, Sheet, Status};
use crate::{Error, Options, Result};

/// How many bytes of its line a finding shows before the figure.
const EXCERPT_LEAD: usize = 200;
/// A longer list of changes is folded.
const MOST_UNFOLDED_CHANGES: usize = 12;

pub(crate) struct Subject {
    pub entry: Entry,
    /// The files that the figures' places are in. For a signed model these are its sources.
    pub shown: Vec<(File, Vec<u8>)>,
}

/// Whether a file starts like a report.
pub(crate) fn is_export(start: &[u8]) -> bool {
    memchr::memmem::find(start, b"<meta name=\"generator\" content=\"sheet2yaml").is_some()
}

/// The page for one sheet, and for how it differs from an older one.
pub(crate) fn render(
    subject: &Subject,
    older: Option<&Subject>,
    language: Language,
    options: &Options,
) -> Result<String> {
    let mut sheets = vec![section("new", subject, language, options)?];
    sheets.extend(older.map(|older| section("old", older, language, options)).transpose()?);
    let (sheet, older) = (&subject.entry.sheet, older.map(|older| &older.entry.sheet));
    let comparison = older.map(|older| older.diff(sheet)).map(|comparison| {
        json!({
            "impact": diff::impact_rows(&comparison),
            "changes": diff::change_rows(&comparison),
            "count": counted(comparison.changes.len(), "change"),
            "is_folded": comparison.changes.len() > MOST_UNFOLDED_CHANGES,
            "suspects": diff::suspects(&comparison),
            "warnings": comparison.warnings,
        })
    });
    let page = json!({
        "version": env!("CARGO_PKG_VERSION"),
        "language": language.code(),
        "sheets": sheets,
        "diff": comparison,
        "plots": plot::all(sheet, older),
    });
    let template = concat!(
        "{% set style %}{% raw %}",
        include_str!("style.css"),
        "{% endraw %}{% endset %}",
        include_str!("page.html")
    );
    let mut environment = Environment::new();
    environment.add_filter("t", move |text: &str| {
        text.split('\n').map(|line| language.say(line)).collect::<Vec<String>>().join("\n")
    });
    environment.add_filter("sentence", move |text: &str| language.sentence(text));
    environment
        .render_named_str("page.html", template, template_value(page))
        .map_err(|error| Error::Invalid(format!("the report cannot be laid out: {error}")))
}

fn section(id: &str, subject: &Subject, language: Language, options: &Options) -> Result<Value> {
    let Subject { entry, shown } = subject;
    let sheet = &entry.sheet;
    let mut marks = Marks::new(id, shown, language, options)?;
    let mut review = sheet.review.as_ref().map(|review| signature(sheet, review, &mut marks));
    let tables = tariff::tables(sheet, &mut marks);
    for correction in review.iter_mut().filter_map(|review| review["corrections"].as_array_mut()).flatten() {
        correction["meaning"] = json!(correction["anchor"].as_str().and_then(|anchor| marks.meaning(anchor)));
    }
    let examples = tariff::examples(sheet, &mut marks);
    let findings = sheet.findings.iter().zip(sheet.acceptance()).zip(net_effect::of_findings(sheet));
    let findings: Vec<Value> =
        findings.map(|((it, is_accepted), bearing)| finding(it, is_accepted, bearing, &mut marks)).collect();
    let repairs = sheet.source.repairs.iter().map(|repair| {
        json!({ "printed": repair.printed, "read_as": repair.read_as, "position": marks.position(&repair.place) })
    });
    let repairs: Value = repairs.collect();
    let (state, verdict) = verdict(sheet);
    let own = entry.files.iter().filter(|file| shown.iter().all(|(other, _)| other != *file));
    let files = own.chain(shown.iter().map(|(file, _)| file));
    Ok(json!({
        "id": id,
        "name": entry.name(),
        "title": title(sheet, language),
        "files": files.map(|file| json!({ "name": file.name, "sha256": file.sha256 })).collect::<Value>(),
        "statements": statements(sheet),
        "state": state,
        "verdict": verdict,
        "verification": sheet.verification,
        "review": review,
        "findings": findings,
        "tables": tables,
        "examples": examples,
        "repairs": repairs,
        "first_step": marks.steps().first(),
        "sources": marks.into_sources(),
    }))
}

fn title(sheet: &Sheet, language: Language) -> String {
    let parts = [
        Some(sheet.operator.clone().unwrap_or_else(|| language.say("Unnamed operator"))),
        sheet.valid_from.map(|date| language.say(&format!("from {date}"))),
        sheet.provisional.then(|| language.say("provisional")),
    ];
    parts.into_iter().flatten().collect::<Vec<String>>().join(", ")
}

fn statements(sheet: &Sheet) -> Vec<String> {
    let upstream = |included| {
        if included { "prices include upstream networks" } else { "prices exclude upstream networks" }
    };
    let statements = [
        sheet.operator_code.as_ref().map(|code| format!("operator code {code}")),
        sheet.published_on.map(|date| format!("published on {date}")),
        sheet.valid_to.map(|date| format!("valid to {date}")),
        sheet.upstream_included.map(|included| upstream(included).into()),
    ];
    statements.into_iter().flatten().collect()
}

fn verdict(sheet: &Sheet) -> (&'static str, String) {
    let count = |severity| sheet.open_findings().filter(|finding| finding.severity == severity).count();
    match (count(Severity::Error), count(Severity::Warning)) {
        (0, 0) if sheet.signature() == Signature::Valid => ("confirmed", "Signed off".into()),
        (0, 0) => ("confirmed", "No faults found".into()),
        (0, warnings) => ("warning", format!("Needs a look: {}", counted(warnings, "warning"))),
        (errors, warnings) => (
            "contradicted",
            format!("Faulty: {}, {}", counted(errors, "error"), counted(warnings, "warning")),
        ),
    }
}

fn signature(sheet: &Sheet, review: &Review, marks: &mut Marks) -> Value {
    let mut places = HashMap::new();
    sheet.clone().visit_places(&mut |path, place| places.extend(place.take().map(|place| (path, place))));
    let corrections = review.corrections.iter().map(|correction| {
        let place = places.get(&correction.path).filter(|_| correction.value.is_some());
        let shown = |value: &Option<String>| {
            value.as_deref().map(|text| if place.is_some() { as_printed(text) } else { text.into() })
        };
        json!({
            "path": correction.path,
            "read": shown(&correction.read),
            "value": shown(&correction.value),
            "position": place.map(|place| marks.position(place)),
            "anchor": place.and_then(|place| marks.add_correction(place)),
        })
    });
    json!({
        "is_valid": sheet.signature() == Signature::Valid,
        "by": review.by,
        "on": review.on,
        "note": review.note,
        "sources": review.sources.iter().map(|source| &source.path).collect::<Vec<&String>>(),
        "corrections": corrections.collect::<Value>(),
    })
}

fn finding(finding: &Finding, is_accepted: bool, bearing: Option<&str>, marks: &mut Marks) -> Value {
    let place = finding.place.as_ref();
    let status = if finding.severity == Severity::Note { Status::Unchecked } else { Status::Contradicted };
    json!({
        "severity": finding.severity,
        "rule": finding.rule,
        "message": finding.message,
        "is_accepted": is_accepted,
        "bearing": bearing,
        "expected": finding.expected.as_deref().map(as_printed),
        "excerpt": place.map(|place| excerpt(place, EXCERPT_LEAD)),
        "position": place.map(|place| marks.position(place)),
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
