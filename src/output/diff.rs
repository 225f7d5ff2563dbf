//! The difference between two sheets. The cost impact always comes first.

use rust_decimal::Decimal;
use serde_json::{Value, json};
use similar::TextDiff;

use super::diagnostic::as_printed;
use super::quote::quantities;
use super::table::Align::{Left, Right};
use super::table::{self, Align};
use super::{counted, printable, title};
use crate::model::{Sheet, german};
use crate::{Change, ChangeKind, Diff, Impact};

const IMPACT_COLUMNS: [Align; 6] = [Left, Left, Right, Right, Right, Right];
const CHANGE_COLUMNS: [Align; 6] = [Left, Left, Right, Right, Left, Right];
const IMPACT_HEADING: &str = "Network charge, net EUR a year";
pub(super) const SUSPECT_HEADING: &str = "Misprinted or misread?";

/// A header, then a row for each customer.
pub(super) fn impact_rows(diff: &Diff) -> Vec<[String; 6]> {
    let row = |impact: &Impact| {
        let amount = |amount: Option<Decimal>| amount.map_or_else(|| "no price".into(), german);
        [
            impact.variant.as_ref().map_or(impact.label.clone(), |name| format!("{}, {name}", impact.label)),
            quantities(impact.kwh, impact.kw),
            amount(impact.old),
            amount(impact.new),
            impact.old.zip(impact.new).map(|(old, new)| signed(new - old)).unwrap_or_default(),
            percent(impact.percent),
        ]
    };
    let header = ["Customer", "Use", "Old", "New", "Change", "Percent"].map(String::from);
    std::iter::once(header).chain(diff.impact.iter().map(row)).collect()
}

/// A header, then a row for each change.
pub(super) fn change_rows(diff: &Diff) -> Vec<[String; 6]> {
    let row = |change: &Change| {
        let kind = match change.kind {
            ChangeKind::Changed => "changed",
            ChangeKind::Added => "added",
            ChangeKind::Removed => "removed",
        };
        [
            kind.into(),
            change.label.clone(),
            value(change, &change.old),
            value(change, &change.new),
            change.unit.map(|unit| unit.to_string()).unwrap_or_default(),
            percent(change.percent),
        ]
    };
    let header = ["Kind", "What", "Old", "New", "Unit", "Percent"].map(String::from);
    std::iter::once(header).chain(diff.changes.iter().map(row)).collect()
}

fn value(change: &Change, value: &Option<String>) -> String {
    value.as_deref().map(if change.is_about_numbers() { as_printed } else { printable }).unwrap_or_default()
}

/// A line for each change that looks like a misprint or a misreading.
pub(super) fn suspects(diff: &Diff) -> Vec<String> {
    let line = |change: &Change| {
        let values = [&change.old, &change.new].into_iter().filter(|side| side.is_some());
        let values: Vec<String> = values.map(|side| value(change, side)).collect();
        let unit = change.unit.map(|unit| format!(" {unit}")).unwrap_or_default();
        Some(format!("{} [{}{unit}]: {}", change.label, values.join(" → "), change.suspect.as_ref()?))
    };
    diff.changes.iter().filter_map(line).collect()
}

fn signed(value: Decimal) -> String {
    format!("{}{}", if value > Decimal::ZERO { "+" } else { "" }, german(value))
}

pub(super) fn percent(value: Option<Decimal>) -> String {
    value.map(|value| format!("{} %", signed(value))).unwrap_or_default()
}

pub(crate) fn human(old: &Sheet, new: &Sheet, diff: &Diff) -> String {
    let mut out = format!("Old: {}\nNew: {}\n\n", printable(&title(old)), printable(&title(new)));
    if !diff.impact.is_empty() {
        out += &format!("{IMPACT_HEADING}\n\n{}\n", table::aligned(IMPACT_COLUMNS, &impact_rows(diff)));
    }
    let suspects: String = suspects(diff).iter().map(|line| format!("  {}\n", printable(line))).collect();
    if !suspects.is_empty() {
        out += &format!("{SUSPECT_HEADING}\n{suspects}\n");
    }
    match diff.changes.len() {
        0 => out + "No changes\n",
        count => format!(
            "{out}{}\n\n{}",
            counted(count, "change"),
            table::aligned(CHANGE_COLUMNS, &change_rows(diff))
        ),
    }
}

pub(crate) fn markdown(old: &Sheet, new: &Sheet, diff: &Diff) -> String {
    let [old, new] = [old, new].map(|sheet| table::markdown_text(&title(sheet)));
    let mut out = format!("- Old: {old}\n- New: {new}\n\n");
    for warning in &diff.warnings {
        out += &format!("> **Warning:** {}\n\n", table::markdown_text(warning));
    }
    if !diff.impact.is_empty() {
        out += &format!("### {IMPACT_HEADING}\n\n{}\n", table::markdown(IMPACT_COLUMNS, &impact_rows(diff)));
    }
    let suspects = table::markdown_list(&suspects(diff));
    if !suspects.is_empty() {
        out += &format!("### {SUSPECT_HEADING}\n\n{suspects}\n");
    }
    match diff.changes.len() {
        0 => out + "### No changes\n",
        count => {
            format!(
                "{out}### {}\n\n{}",
                counted(count, "change"),
                table::markdown(CHANGE_COLUMNS, &change_rows(diff))
            )
        }
    }
}

/// What `--format json` prints.
pub(crate) fn tree(diff: &Diff) -> Value {
    let plain = |value: Option<Decimal>| value.map(|value| value.to_string());
    let impact = diff.impact.iter().map(|impact| {
        json!({
            "kwh": impact.kwh.to_string(),
            "kw": plain(impact.kw),
            "old": plain(impact.old),
            "new": plain(impact.new),
            "percent": plain(impact.percent),
            "label": impact.label,
            "variant": impact.variant,
        })
    });
    let changes = diff.changes.iter().map(|change| {
        json!({
            "path": change.path,
            "kind": change.kind,
            "old": change.old,
            "new": change.new,
            "percent": plain(change.percent),
            "unit": change.unit,
            "label": change.label,
            "suspect": change.suspect,
        })
    });
    let (impact, changes): (Value, Value) = (impact.collect(), changes.collect());
    json!({ "impact": impact, "changes": changes, "warnings": diff.warnings })
}

/// A patch from the old YAML model to the new. It is empty if both mean the same.
pub(crate) fn unified(
    (old_name, old): (&str, &Sheet),
    (new_name, new): (&str, &Sheet),
    diff: &Diff,
) -> String {
    if diff.changes.is_empty() {
        return String::new();
    }
    let (old, new) = (old.to_yaml(), new.to_yaml());
    TextDiff::from_lines(&old, &new)
        .unified_diff()
        .header(&printable(old_name), &printable(new_name))
        .to_string()
}
