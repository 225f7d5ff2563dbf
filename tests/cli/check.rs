use crate::support::*;

fn folder() -> Folder {
    Folder::with(&[
        ("sound.yaml", &edited(ZONES, "Beispielstadt", "Gutstadt")),
        ("warning.yaml", &edited(&with_warning(), "Beispielstadt", "Warnstadt")),
        ("sheets/error.yaml", &with_error()),
    ])
}

#[test]
fn the_exit_status_follows_the_worst_outcome() {
    let folder = folder();
    folder.run(&["check", "sound.yaml", "--strict"]).exits(0);
    folder.run(&["check", "warning.yaml"]).exits(0);
    folder.run(&["check", "warning.yaml", "--strict"]).exits(1);
    folder.run(&["check", "sheets", "sound.yaml"]).exits(1);
    assert_has(&folder.run(&["check", "missing.pdf", "sheets"]).exits(2).out, "error[base-chain]");
}

#[test]
fn the_summary_says_what_was_proved() {
    let folder = folder();
    let counts = &folder.run(&["sheets/error.yaml", "--format", "json"]).json()["verification"];
    assert_eq!(counts["contradicted"], 1);
    let summary = format!(
        "1 file: 1 error, 0 warnings, 0 notes\n53 figures: {} confirmed, 1 contradicted, {} unchecked\n",
        counts["confirmed"], counts["unchecked"]
    );
    assert_has(&folder.run(&["check", "sheets"]).out, &summary);
}

#[test]
fn an_ignored_rule_is_hidden_and_counted() {
    let folder = folder();
    assert_has(&folder.run(&["check", ".", "--ignore", "base-chain"]).exits(0).out, "1 finding ignored");
    folder.run(&["check", ".", "--strict", "--ignore", "base-chain"]).exits(1);
    folder.run(&["check", ".", "--strict", "--ignore", "base-chain,unread-line"]).exits(0);
    folder.run(&["check", ".", "--ignore", "everything"]).refuses("no rule");
}

#[test]
fn a_baseline_hides_known_findings_and_no_others() {
    let folder = folder();
    let check = || folder.run(&["check", ".", "--strict", "--baseline", "ci/known.json"]);
    folder.run(&["check", ".", "--strict", "--write-baseline", "ci/known.json"]).exits(0);
    assert_has(&folder.read("ci/known.json"), "\"../sheets/error.yaml\"");
    assert_has(&check().exits(0).out, "2 findings in the baseline");

    folder.write("sheets/error.yaml", format!("# moved down a line\n{}", with_error()));
    check().exits(0);
    folder.write("sheets/error.yaml", edited(ZONES, "11250.00", "11450.00"));
    check().exits(1);
    folder.write("sheets/error.yaml", ZONES);
    assert_has(&check().exits(0).err, "1 finding no longer found");
    folder.write("sound.yaml", with_error());
    check().exits(1);
}

#[test]
fn a_baseline_hides_a_finding_only_as_often_as_it_lists_it() {
    let once = edited(ZONES, "\"40.94\"", "\"40.836\"");
    let folder = Folder::with(&[("a.yaml", &once)]);
    folder.run(&["check", "a.yaml", "--write-baseline", "known.json"]).exits(0);
    folder.write("a.yaml", edited(&once, "\"200.00\"", "\"34.40\", gross: \"40.836\""));
    let run = folder.run(&["check", "a.yaml", "--baseline", "known.json"]).exits(1);
    assert_has(&run.out, "a.yaml:35:");
    assert_has(&run.out, "1 error, 0 warnings, 0 notes; 1 finding in the baseline");
}

#[test]
fn a_stored_baseline_works_from_anywhere_and_after_rewording() {
    let folder = folder();
    let stored = r#"{ "baseline_version": 1, "files": { "sheets/error.yaml": [
        { "rule": "base-chain", "severity": "error", "message": "older words", "found": "11350.00", "expected": "11250.00" }
    ] } }"#;
    folder.write("known.json", stored);
    let mut command = folder.command(&["check", "error.yaml", "--baseline", "../known.json"]);
    Run::from(command.current_dir(folder.path("sheets")).output().unwrap()).exits(0);
    folder.write("known.json", edited(stored, ": 1,", ": 2,"));
    folder.run(&["check", "sheets", "--baseline", "known.json"]).refuses("reads version 1");
}

#[test]
fn a_renewed_baseline_keeps_its_reasons() {
    let folder = folder();
    let renew = || folder.run(&["check", ".", "--write-baseline", "known.json"]);
    renew().exits(0);
    folder.write(
        "known.json",
        folder.read("known.json").replace("\"rule\"", "\"reason\": \"asked in May\", \"rule\""),
    );
    folder.write("warning.yaml", "schema_version: 0");
    folder.write("sheets/error.yaml", edited(&with_error(), "\"40.94\"", "\"40.84\""));
    renew().exits(2);
    let stored: serde_json::Value = serde_json::from_str(&folder.read("known.json")).unwrap();
    let reason = |file: &str, index: usize| stored["files"][file][index]["reason"].as_str();
    let reasons = [reason("sheets/error.yaml", 0), reason("sheets/error.yaml", 1), reason("warning.yaml", 0)];
    assert_eq!(reasons, [Some("asked in May"), None, Some("asked in May")]);
}

#[test]
fn a_baseline_never_replaces_a_sheet() {
    let folder = folder();
    folder.run(&["check", "--write-baseline", "sound.yaml", "warning.yaml"]).refuses("is no baseline");
    assert_has(&folder.read("sound.yaml"), "Gutstadt");
}

#[test]
fn a_pipe_gets_colour_only_on_request() {
    let folder = folder();
    assert!(!folder.run(&["check", "sheets"]).out.contains('\u{1b}'));
    assert!(folder.run(&["check", "sheets", "--color", "always"]).out.contains("\u{1b}["));
}
