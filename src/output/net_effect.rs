//! Whether an error changes a net price, which is all that a customer's bill is made of.

use crate::model::{Finding, Place, Severity, Sheet, Status};

const CHANGES: &str = "This changes a net price.";
const MAY_CHANGE: &str = "This may change a net price.";
const CHANGES_NONE_IF_MARKED: &str = "No net price changes if the marked figure is the wrong one.";
const CHANGES_NONE: &str = "No net price changes.";

/// The keys of the figures that a net charge is calculated from.
const NET_KEYS: [&str; 11] =
    ["price", "base", "from", "up_to", "covered", "a", "b", "c", "d", "factor", "municipal_discount_percent"];
/// Rules whose findings may name no figure, and never concern a net price.
const RULES_BESIDE_PRICES: [&str; 3] = ["date-conflict", "vat-rate", "gross-price"];

struct Suspect {
    path: String,
    value: String,
    place: Option<Place>,
}

impl Suspect {
    fn row(&self) -> &str {
        self.path.rsplit_once('.').map_or("", |(row, _)| row)
    }

    fn is_net(&self) -> bool {
        let key = self.path.rsplit('.').next().unwrap_or_default();
        NET_KEYS.contains(&key) && !self.path.starts_with("examples") && !self.path.contains("equivalents")
    }
}

/// For each of the sheet's findings that is an error, the answer in a sentence.
pub(super) fn of_findings(sheet: &Sheet) -> Vec<Option<&'static str>> {
    let mut suspects = Vec::new();
    if sheet.findings.iter().any(|finding| finding.severity == Severity::Error) {
        sheet.clone().visit_figures(&mut |path, figure| {
            if figure.status == Status::Contradicted {
                suspects.push(Suspect {
                    path: path.to_string(),
                    value: figure.to_string(),
                    place: figure.place.take(),
                });
            }
        });
    }
    let answer = |finding: &Finding| {
        (finding.severity == Severity::Error).then(|| of_error(finding, &suspects, sheet))
    };
    sheet.findings.iter().map(answer).collect()
}

fn of_error(finding: &Finding, suspects: &[Suspect], sheet: &Sheet) -> &'static str {
    let is_named = |it: &&Suspect| finding.found.as_ref() == Some(&it.value) && it.place == finding.place;
    let Some(named) = suspects.iter().find(is_named) else {
        return if RULES_BESIDE_PRICES.contains(&finding.rule.as_str()) { CHANGES_NONE } else { MAY_CHANGE };
    };
    let mut examples = sheet.examples.iter().enumerate();
    let example = examples.find(|(index, _)| named.path.starts_with(&format!("examples[{index}]")));
    let could_be_net = match example {
        Some((_, example)) => {
            example.printed_total.is_none() || example.printed_total != example.recomputed_total
        }
        None => suspects.iter().any(|other| other.is_net() && named.row().starts_with(other.row())),
    };
    match () {
        () if named.is_net() => CHANGES,
        () if could_be_net => CHANGES_NONE_IF_MARKED,
        () => CHANGES_NONE,
    }
}
