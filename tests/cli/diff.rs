use serde_json::Value;

use crate::support::*;

fn diff(old: &str, new: &str, args: &[&str]) -> Run {
    Folder::with(&[("old.yaml", old), ("new.yaml", new)])
        .run(&[&["diff", "old.yaml", "new.yaml"], args].concat())
}

/// Some keys of each entry in a list, with `-` for null.
fn columns(list: &Value, keys: &[&str]) -> Vec<String> {
    let line = |entry: &Value| {
        keys.iter().map(|key| entry[key].as_str().unwrap_or("-")).collect::<Vec<_>>().join(" ")
    };
    list.as_array().unwrap().iter().map(line).collect()
}

#[track_caller]
fn changes(edits: &[(&str, &str)]) -> Vec<String> {
    let new = edits.iter().fold(ZONES.to_owned(), |model, (from, to)| edited(&model, from, to));
    let run = diff(ZONES, &new, &["--format", "json"]);
    let changes = columns(&run.json()["changes"], &["kind", "path", "old", "new"]);
    run.exits(i32::from(!changes.is_empty()));
    changes
}

#[test]
fn rinteln_over_ten_years() {
    let (old, new) = (sample("rinteln-2015.txt"), sample("rinteln-2025.txt"));
    let result = Folder::with(&[]).run(&["diff", &old, &new, "--format", "json"]).exits(1).json();
    let impact = columns(&result["impact"], &["kwh", "kw", "old", "new", "percent"]).join("\n");
    assert_has(&impact, "15000 - 172.05 294.03 70.90");
    assert_has(&impact, "5000000 2500 31431.82 56969.56 81.25");
    let changes = columns(&result["changes"], &["kind", "label"]).join("\n");
    let added = [
        "volume converter",
        "data logger",
        "modem",
        "disconnection",
        "reconnection",
        "extra reading",
        "late payment",
    ];
    for fee in added {
        assert_has(&changes, &format!("added {fee}"));
    }
    assert_has(&changes, "removed billing");
    assert!(
        !changes.contains("concession levy")
            && !changes.contains("upper bound")
            && !changes.contains("removed meter"),
        "{changes}"
    );
}

#[test]
fn a_pdf_and_its_text_do_not_differ() {
    let run =
        Folder::with(&[]).run(&["diff", &sample("rinteln-2025.pdf"), &sample("rinteln-2025.txt")]).exits(0);
    assert!(run.out.ends_with("No changes\n"));
}

#[test]
fn notation_spelling_and_layout_are_no_changes() {
    let one_row = "sizes: { from: \"4\", up_to: \"6\" }, price: \"14.00\", gross: \"16.66\", unit: EUR/a }";
    let two_rows = "sizes: { from: \"6\", up_to: \"6\" }, price: \"14\", unit: EUR/a }
  - { kind: meter_operation, class: slp, sizes: { from: \"4\", up_to: \"4\" }, price: \"14\", unit: EUR/a }";
    let edits = [
        ("17.190", "17.19"),
        ("Gasnetz Beispielstadt", "GASNETZ  Beispielstadt"),
        ("Befundprüfung des Zählers", "Befundpruefung Zaehler"),
        ("{ from: \"0\",", "{ label: Stufe 1, from: \"1\","),
        ("{ base: \"30552.00\",", "{ up_to: \"999999999\", covered: \"2000\", base: \"30552.00\","),
        ("\"120.00\", unit: EUR", "\"120.00\", gross: \"1.00\", unit: EUR"),
        ("\"8.40\", unit: EUR/a", "\"0.70\", unit: EUR/month"),
        ("above: \"25\"", "from: \"40\""),
        (one_row, two_rows),
    ];
    assert_eq!(changes(&edits), [""; 0]);
}

#[test]
fn every_single_figure_that_changes_is_seen() {
    let options = sheet2yaml::Options::default();
    for model in [ZONES, SIGMOID] {
        let old = sheet2yaml::read(model.as_bytes(), &options).unwrap();
        for (start, _) in model.match_indices(": \"") {
            let new = format!("{}: \"9{}", &model[..start], &model[start + 3..]);
            let line = model[..start].lines().count();
            let new = sheet2yaml::read(new.as_bytes(), &options).unwrap();
            assert!(!old.diff(&new).changes.is_empty(), "line {line}: {}", &model[start - 8..start + 10]);
        }
    }
}

#[test]
fn tiers_are_matched_by_range() {
    let split = "{ up_to: \"1000\", price: \"3.000\" }\n    - { from: \"1001\",";
    assert_eq!(changes(&[("{ from: \"0\",", split)]), ["added slp.tiers[0].price - 3.000"]);
    assert_eq!(
        changes(&[("\"50000\"", "\"60000\""), ("50001", "60001")]),
        ["changed slp.tiers[1].up_to 50000 60000"]
    );
    let last = "    - { from: \"300001\", up_to: \"1500000\", base: \"432.00\", price: \"1.200\" }\n";
    assert_eq!(
        changes(&[(last, "")]),
        ["removed slp.tiers[3].base 432.00 -", "removed slp.tiers[3].price 1.200 -"]
    );
}

#[test]
fn fees_are_matched_by_meaning() {
    assert_eq!(
        changes(&[("Sperrung, price: \"45.00\"", "Unterbrechung, price: \"50.00\"")]),
        ["changed services[0].price 45.00 50.00"]
    );
    assert_eq!(
        changes(&[("Befundprüfung des Zählers", "Rechnungskopie")]),
        ["added services[1] - 120.00", "removed services[1] 120.00 -"]
    );
    let moved = edited(&edited(ZONES, "up_to: \"6\"", "up_to: \"10\""), "from: \"10\"", "from: \"16\"");
    let result = diff(ZONES, &moved, &["--format", "json"]).json();
    assert_eq!(
        columns(&result["changes"], &["label", "old", "new", "percent"])[0],
        "meter operation (SLP, G10) 34.40 14.00 -59.30"
    );
}

#[test]
fn impact_comes_first_and_works_across_models() {
    let result =
        diff(ZONES, SIGMOID, &["--kwh", "5.000.000", "--kw", "2500", "--format", "json"]).exits(1).json();
    assert_eq!(
        columns(&result["impact"], &["old", "new", "percent", "variant"]),
        ["52802.00 52500.00 -0.57 -", "- 52500.00 - Teilnetz Süd"]
    );
    let changes = columns(&result["changes"], &["path", "old", "new"]).join("\n");
    assert_has(&changes, "provisional true false\nslp.model steps zones");
    for format in ["human", "markdown"] {
        let text = diff(ZONES, SIGMOID, &["--format", format]).out;
        assert!(text.find("+10,51 %").unwrap() < text.find("valid from").unwrap());
    }
    diff(ZONES, ZONES, &["--kwh", "2000000"]).refuses("past the table");
}

#[test]
fn doubtful_comparisons_warn() {
    let other = edited(&with_warning(), "Beispielstadt", "<b>|Anderswo");
    let run = diff(&with_error(), &other, &["--format", "markdown"]).exits(1);
    for warning in ["the operators differ", "the old sheet has errors", "the new sheet has unread parts"] {
        assert_has(&run.err, warning);
        assert_has(&run.out, warning);
    }
    assert_has(&run.out, r"| Gasnetz \<b\>\|Anderswo GmbH |");
    assert_eq!(diff(ZONES, SIGMOID, &[]).err, "");
}

#[test]
fn unified_is_a_patch_of_the_yaml() {
    let run = diff(ZONES, &edited(ZONES, "45.00", "50.00"), &["--format", "unified"]).exits(1);
    assert!(run.out.starts_with("--- old.yaml\n+++ new.yaml\n@@ "));
    assert_has(&run.out, "\n+  - { kind: disconnection, label: Sperrung, price: \"50.00\", unit: EUR }\n");
    assert_eq!(diff(ZONES, &edited(ZONES, "17.190", "17.19"), &["--format", "unified"]).exits(0).out, "");
}
