//! The difference between two folders: a ranking, then what a person should look at.

use rayon::prelude::*;
use serde_json::{Value, json};

use super::diff::{self, percent};
use super::table::Align::{Left, Right};
use super::table::{self, Align};
use super::{counted, printable};
use crate::catalogue::entry::Entry;
use crate::catalogue::years::{Comparison, Pair};

const COLUMNS: [Align; 8] = [Left, Left, Left, Right, Right, Right, Right, Right];
const HEADING: &str = "Change of the network charge, largest rise first";

fn ranking(comparison: &Comparison) -> Vec<[String; 8]> {
    let period = |entry: &Entry| {
        let date = entry.sheet.valid_from.map_or("no date".into(), |date| date.to_string());
        date + if entry.sheet.provisional { " provisional" } else { "" }
    };
    let row = |pair: &Pair| {
        let percents = || pair.diff.impact.iter().filter_map(|impact| impact.percent);
        [
            pair.new.owner(),
            period(&pair.old),
            period(&pair.new),
            percent(pair.percent),
            percent(percents().min()),
            percent(percents().max()),
            pair.diff.changes.len().to_string(),
            diff::suspects(&pair.diff).len().to_string(),
        ]
    };
    let header =
        ["Operator", "Old", "New", "Mean", "Lowest", "Highest", "Changes", "Suspect"].map(String::from);
    std::iter::once(header).chain(comparison.operators.iter().map(row)).collect()
}

/// Headings with their lines. One without lines is left out.
fn lists(comparison: &Comparison) -> impl Iterator<Item = (&'static str, Vec<String>)> {
    let each = |lines: fn(&Pair) -> Vec<String>| {
        let pairs = comparison.operators.iter();
        pairs
            .flat_map(|pair| lines(pair).into_iter().map(|line| format!("{}: {line}", pair.new.owner())))
            .collect()
    };
    let names = |entries: &[Entry]| {
        let name = |entry: &Entry| {
            format!("{} ({})", entry.sheet.operator.as_deref().unwrap_or("Unnamed operator"), entry.name())
        };
        entries.iter().map(name).collect()
    };
    let lists: [(&str, Vec<String>); 4] = [
        (diff::SUSPECT_HEADING, each(|pair| diff::suspects(&pair.diff))),
        ("Warnings", each(|pair| pair.diff.warnings.clone())),
        ("Missing from the new folder", names(&comparison.only_old)),
        ("New", names(&comparison.only_new)),
    ];
    lists.into_iter().filter(|(_, lines)| !lines.is_empty())
}

fn counts(comparison: &Comparison) -> String {
    let changed = comparison.operators.iter().filter(|pair| !pair.diff.changes.is_empty()).count();
    let (missing, new) = (comparison.only_old.len(), comparison.only_new.len());
    format!(
        "{} compared, {changed} with changes; {missing} missing, {new} new",
        counted(comparison.operators.len(), "operator")
    )
}

pub(crate) fn human(comparison: &Comparison) -> String {
    let mut out = String::new();
    if !comparison.operators.is_empty() {
        out += &format!("{HEADING}\n\n{}\n", table::aligned(COLUMNS, &ranking(comparison)));
    }
    for (heading, lines) in lists(comparison) {
        let lines: String = lines.iter().map(|line| format!("  {}\n", printable(line))).collect();
        out += &format!("{heading}\n{lines}\n");
    }
    out + &counts(comparison) + "\n"
}

pub(crate) fn markdown(comparison: &Comparison) -> String {
    let mut out = format!("{}\n", counts(comparison));
    if !comparison.operators.is_empty() {
        out += &format!("\n### {HEADING}\n\n{}", table::markdown(COLUMNS, &ranking(comparison)));
    }
    for (heading, lines) in lists(comparison) {
        out += &format!("\n### {heading}\n\n{}", table::markdown_list(&lines));
    }
    out
}

/// `unreadable` has each such file with the cause.
pub(crate) fn json(comparison: &Comparison, unreadable: &[(String, String)]) -> String {
    let operator = |pair: &Pair| {
        let mut entry = json!({
            "operator": pair.new.owner(),
            "old": pair.old.file_names(),
            "new": pair.new.file_names(),
            "percent": pair.percent.map(|percent| percent.to_string()),
        });
        if let (Some(entry), Value::Object(more)) = (entry.as_object_mut(), diff::tree(&pair.diff)) {
            entry.extend(more);
        }
        crate::serial::written_entry(&entry)
    };
    let names = |entries: &[Entry]| entries.iter().map(Entry::owner).collect::<Value>();
    let tree = [
        ("operators", comparison.operators.par_iter().map(operator).collect::<Vec<Value>>().into()),
        ("only_old", names(&comparison.only_old)),
        ("only_new", names(&comparison.only_new)),
        (
            "unreadable",
            unreadable.iter().map(|(path, error)| json!({ "path": path, "error": error })).collect(),
        ),
    ];
    super::json(&Value::from_iter(tree))
}
