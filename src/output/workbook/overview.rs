//! The worksheets with a row for each operator, and the list of changes.

use rust_decimal::Decimal;

use super::grid::{Cell, Grid, Row, term, words};
use super::prices::identity;
use crate::Impact;
use crate::catalogue::entry::Entry;
use crate::catalogue::signature::Signature;
use crate::catalogue::years::{Comparison, Pair};
use crate::diff::{TYPICAL, typical_charges};
use crate::model::{Severity, Sheet, Variant};
use crate::output::ci::Standing;
use crate::output::quote::quantities;

const REVIEW_COLUMNS: [&str; 5] = ["Verdict", "Errors", "Warnings", "Unchecked", "Signed by"];

fn review(sheet: &Sheet) -> Row<'static> {
    let open: Vec<Severity> = sheet.open_findings().map(|finding| finding.severity).collect();
    let count = |severity| open.iter().filter(|other| **other == severity).count().into();
    let signer = match (&sheet.review, sheet.signature()) {
        (Some(review), Signature::Valid) => (&review.by).into(),
        (review, _) => review.as_ref().map(|_| words("stale")).into(),
    };
    let verdict = words(Standing::of(open.iter().copied().max()).word());
    let cells = [
        verdict,
        count(Severity::Error),
        count(Severity::Warning),
        sheet.verification.unchecked.into(),
        signer,
    ];
    REVIEW_COLUMNS.into_iter().zip(cells).collect()
}

/// The sheet's own prices, unless all of its tables are in variants; then each variant's.
fn tariffs(sheet: &Sheet) -> impl Iterator<Item = Option<&Variant>> {
    let has_own = sheet.tables().next().is_none_or(|(variant, ..)| variant.is_none());
    has_own.then_some(None).into_iter().chain(sheet.variants.iter().map(Some))
}

/// A customer's name and use, each on a line.
fn heading(label: &str, kwh: Decimal, kw: Option<Decimal>) -> String {
    format!("{label}\n{}", quantities(kwh, kw).replace(" and ", "\n"))
}

fn typical_headings() -> [String; TYPICAL.len()] {
    TYPICAL.map(|(label, kwh, kw)| heading(label, kwh.into(), kw.map(Decimal::from)))
}

pub(super) fn of_sheets(entries: &[&Entry]) -> Grid {
    let customers = typical_headings().map(|heading| heading + "\nNet EUR/a");
    let header = ["Operator", "Valid from", "Status", "Variant"].into_iter().chain(REVIEW_COLUMNS);
    let more = ["Valid to", "Published on", "Operator code", "VAT %", "Municipal discount %", "File"];
    let mut grid = Grid::new("Overview", header.chain(customers.iter().map(String::as_str)).chain(more));
    for entry in entries {
        let sheet = &entry.sheet;
        let stated = [
            sheet.valid_to.into(),
            sheet.published_on.into(),
            sheet.operator_code.as_ref().into(),
            sheet.vat_percent.as_ref().into(),
            sheet.municipal_discount_percent.as_ref().into(),
            Cell::Text(entry.name()),
        ];
        let common = [identity(entry), review(sheet), more.into_iter().zip(stated).collect()].concat();
        for variant in tariffs(sheet) {
            let charges =
                customers.iter().map(String::as_str).zip(typical_charges(sheet, variant).map(Cell::from));
            grid.push(
                common.iter().cloned().chain([("Variant", variant.map(|it| &it.name).into())]).chain(charges),
            );
        }
    }
    grid
}

/// The three columns of a customer.
fn columns(customer: &str) -> [String; 3] {
    ["Old EUR/a", "New EUR/a", "Change %"].map(|column| format!("{customer}\n{column}"))
}

pub(super) fn of_years(comparison: &Comparison) -> Grid {
    let of_impact = |impact: &Impact| heading(&impact.label, impact.kwh, impact.kw);
    let typical = typical_headings();
    let first = comparison.operators.iter().find_map(|pair| pair.diff.impact.first());
    let own = first.map(of_impact).filter(|customer| !typical.contains(customer));
    let customers = if own.is_some() { own.as_slice() } else { &typical };
    let header = [
        "Operator",
        "Variant",
        "Comparison",
        "Mean change %",
        "Changes",
        "Suspect",
        "Old from",
        "Valid from",
        "Status",
    ];
    let header = header
        .into_iter()
        .chain(REVIEW_COLUMNS)
        .map(String::from)
        .chain(customers.iter().flat_map(|it| columns(it)));
    let mut grid = Grid::new("Overview", header.chain(["Old file".into(), "New file".into()]));
    for pair in &comparison.operators {
        let common = pair_row(pair);
        let variants = pair.diff.impact.chunk_by(|one, other| one.variant == other.variant);
        for impacts in variants.chain(pair.diff.impact.is_empty().then_some(&[][..])) {
            let names: Vec<[String; 3]> = impacts.iter().map(|impact| columns(&of_impact(impact))).collect();
            let amounts =
                impacts.iter().flat_map(|impact| [impact.old, impact.new, impact.percent].map(Cell::from));
            let variant = ("Variant", impacts.first().and_then(|impact| impact.variant.as_ref()).into());
            grid.push(
                common
                    .iter()
                    .cloned()
                    .chain([variant])
                    .chain(names.iter().flatten().map(String::as_str).zip(amounts)),
            );
        }
    }
    let sides =
        [(&comparison.only_new, "new", "New file", 1), (&comparison.only_old, "missing", "Old file", 0)];
    for (entries, state, file_column, side) in sides {
        let names = typical.each_ref().map(|customer| columns(customer)[side].clone());
        for entry in entries {
            let mut common = vec![("Comparison", words(state)), (file_column, Cell::Text(entry.name()))];
            common.extend(match side {
                0 => {
                    vec![("Operator", Cell::Text(entry.owner())), ("Old from", entry.sheet.valid_from.into())]
                }
                _ => [identity(entry), review(&entry.sheet)].concat(),
            });
            for variant in tariffs(&entry.sheet) {
                let charges = names
                    .iter()
                    .map(String::as_str)
                    .zip(typical_charges(&entry.sheet, variant).map(Cell::from));
                let name = ("Variant", variant.map(|it| &it.name).into());
                grid.push(common.iter().cloned().chain([name]).chain(charges.filter(|_| own.is_none())));
            }
        }
    }
    grid
}

fn pair_row(Pair { old, new, diff, percent }: &Pair) -> Row<'static> {
    let row = vec![
        ("Comparison", words(if diff.changes.is_empty() { "unchanged" } else { "changed" })),
        ("Mean change %", (*percent).into()),
        ("Changes", diff.changes.len().into()),
        ("Suspect", diff.changes.iter().filter(|change| change.suspect.is_some()).count().into()),
        ("Old from", old.sheet.valid_from.into()),
        ("Old file", Cell::Text(old.name())),
        ("New file", Cell::Text(new.name())),
    ];
    [identity(new), review(&new.sheet), row].concat()
}

pub(super) fn changes(comparison: &Comparison) -> Grid {
    let header =
        ["Operator", "Kind", "What", "Old", "New", "Unit", "Change %", "Suspect", "Path in the model"];
    let mut grid = Grid::new("Changes", header);
    for pair in &comparison.operators {
        for change in &pair.diff.changes {
            let value = |text: &String| match (text.parse::<Decimal>(), text.parse()) {
                (Ok(number), _) if change.is_about_numbers() => Cell::Number(number),
                (_, Ok(date)) => Cell::Date(date),
                _ => words(text),
            };
            let cells = [
                Cell::Text(pair.new.owner()),
                term(&change.kind),
                words(&change.label),
                change.old.as_ref().map(value).into(),
                change.new.as_ref().map(value).into(),
                change.unit.map(words).into(),
                change.percent.into(),
                change.suspect.clone().map(Cell::Message).into(),
                (&change.path).into(),
            ];
            grid.push(header.into_iter().zip(cells));
        }
    }
    grid
}

/// Adds the reasons to distrust a comparison to the findings.
pub(super) fn add_warnings(comparison: &Comparison, findings: &mut Grid) {
    for pair in &comparison.operators {
        for warning in &pair.diff.warnings {
            let cells = [("Severity", term(&Severity::Warning)), ("Finding", Cell::Message(warning.clone()))];
            findings.push(identity(&pair.new).into_iter().chain(cells));
        }
    }
}
