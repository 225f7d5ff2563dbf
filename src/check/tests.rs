use std::collections::HashSet;
use std::fmt::Write;
use std::{env, fs};

use rust_decimal::Decimal;

use super::RULES;
use super::testing::*;
use crate::model::Status;

#[test]
fn rules_have_distinct_names_a_summary_and_an_example() {
    let mut names = HashSet::new();
    for rule in RULES {
        assert!(names.insert(rule.name), "{} is there twice", rule.name);
        assert!(rule.explanation.lines().next().unwrap().ends_with('.'), "{} has no summary", rule.name);
        assert!(rule.explanation.contains("Example"), "{} has no example", rule.name);
    }
}

#[test]
fn the_manual_has_every_explanation() {
    const START: &str = "<!-- Generated from src/check: UPDATE_DOCS=1 cargo test --lib the_manual -->\n";
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/rules.md");
    let page = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let (introduction, _) = page.split_once(START).unwrap();
    let mut wanted = format!("{introduction}{START}\n| Rule | Finds |\n|---|---|\n");
    for rule in RULES {
        let summary = rule.explanation.lines().next().unwrap();
        writeln!(wanted, "| [`{0}`](#{0}) | {summary} |", rule.name).unwrap();
    }
    for rule in RULES {
        writeln!(wanted, "\n## {}\n\n{}", rule.name, rule.explanation.trim_end()).unwrap();
    }
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(path, wanted).unwrap();
    } else {
        assert!(page == wanted, "docs/rules.md is out of date: UPDATE_DOCS=1 cargo test --lib the_manual");
    }
}

#[test]
fn checking_again_replaces_what_was_stored() {
    let mut sheet = slp("steps", &STEPS.replace("72.00", "92.00"));
    assert_eq!((sheet.findings.len(), sheet.verification.contradicted), (1, 1));
    sheet.slp.as_mut().unwrap().tiers[2].base = Some(Decimal::new(7200, 2).into());
    sheet.check();
    assert_quiet(&sheet);
    assert_eq!(sheet.verification, slp("steps", STEPS).verification);
}

#[test]
fn the_last_zones_price_stays_unchecked() {
    let sheet = slp("zones_with_base", EXACT_ZONES);
    let unchecked = ["slp.tiers[4].up_to", "slp.tiers[4].price"];
    assert_eq!(figures(&sheet, Status::Unchecked), unchecked);
    assert_eq!((sheet.verification.confirmed, sheet.verification.unchecked), (23, 2));
}

#[test]
fn one_wrong_digit_gives_at_most_one_finding_and_makes_its_figure_a_suspect() {
    for (model, rows) in
        [("zones_with_base", EXACT_ZONES), ("zones_with_base", ROUNDED_ZONES), ("steps", STEPS)]
    {
        let sound = slp(model, rows);
        for path in figures(&sound, Status::Confirmed) {
            for factor in [Decimal::new(7, 1), Decimal::new(13, 1), Decimal::TEN] {
                let mut sheet = sound.clone();
                let mut changed = false;
                sheet.visit_tariff(&mut |at, figure| {
                    if at.to_string() == path && figure.value > Decimal::ZERO && figure.value != Decimal::ONE
                    {
                        figure.value = super::printed_like(figure.value * factor, figure.value);
                        changed = true;
                    }
                });
                sheet.check();
                assert_eq!(
                    sheet.findings.len(),
                    usize::from(changed),
                    "{path} × {factor}: {:?}",
                    sheet.findings
                );
                assert_eq!(
                    figures(&sheet, Status::Contradicted).contains(&path),
                    changed,
                    "{path} × {factor}"
                );
            }
        }
    }
}

#[test]
fn extreme_figures_are_findings_not_panics() {
    let row = "\n1 2 3 1 5 1 2 3 4 5 6 7 8 9 1";
    let keys = "from up_to base covered price base_own base_upstream base_gross base_monthly \
                base_monthly_gross price_own price_upstream price_gross price_monthly full_zone";
    let extremes = [Decimal::MAX, Decimal::MIN, Decimal::ZERO, Decimal::new(1, 28), Decimal::NEGATIVE_ONE];
    let mut random = fastrand::Rng::with_seed(1);
    for model in ["steps", "zones_with_base", "zones"] {
        let sheet = checked(&format!(
            "vat_percent: '19'\nslp: {}",
            table(model, &format!("{keys}{}", row.repeat(4)))
        ));
        for _ in 0..300 {
            let mut sheet = sheet.clone();
            sheet.visit_figures(&mut |_, figure| {
                figure.value = extremes.get(random.usize(..8)).copied().unwrap_or(figure.value);
            });
            sheet.check();
            assert!(!sheet.findings.is_empty());
        }
    }
}
