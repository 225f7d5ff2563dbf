use serde_json::{Value, json};

use crate::support::*;

const MODEL: &str = "models/r.yaml";

fn sign(folder: &Folder) -> Run {
    folder.run(&[
        "sign",
        MODEL,
        "--source",
        "sheets/r.txt",
        "--by",
        "Abrechnung Gas",
        "--note",
        "Per Mail: ja",
    ])
}

/// Rendsburg with its two gross prices corrected, a comment, and the example's faults accepted.
fn signed() -> Folder {
    let folder = Folder::with(&[]);
    folder.write("sheets/r.txt", std::fs::read(sample("rendsburg-2024.txt")).unwrap());
    folder.run(&["sheets", "-o", "models"]).exits(0);
    let corrected = folder.read(MODEL).replace("gross: \"40.836\"", "gross: \"40.936\"");
    folder.write(
        MODEL,
        format!("# Asked on Monday.\n{}", edited(&corrected, "\nslp:", "\nslp: # small customers")),
    );
    let before = folder.read(MODEL);
    sign(&folder).exits(0);
    assert!(folder.read(MODEL).starts_with(&before));
    folder
}

fn review(folder: &Folder, model: &str) -> Value {
    folder.run(&[model, "--format", "json"]).exits(0).json()["review"].take()
}

#[test]
fn a_signature_records_sources_corrections_and_accepted_findings() {
    let folder = signed();
    let review = review(&folder, MODEL);
    assert_eq!(
        [&review["by"], &review["note"], &review["sources"][0]["path"]],
        ["Abrechnung Gas", "Per Mail: ja", "../sheets/r.txt"]
    );
    let traced = folder.run(&["sheets/r.txt", "--provenance", "--format", "json"]).json();
    assert_eq!(review["sources"][0]["sha256"], traced["provenance"]["source"]["sha256"]);
    let correction = |index: usize| json!({ "path": format!("meters[{index}].gross"), "read": "40.836", "value": "40.936" });
    assert_eq!(review["corrections"], json!([correction(2), correction(6)]));
    assert_eq!(review["accepted"][0]["rule"], "example-operand");
    assert_has(&folder.read(MODEL), "\n  \"on\": 20");
    assert_has(
        &folder.run(&["check", "models", "--strict"]).exits(0).out,
        "2 findings accepted by a signature",
    );
    assert_has(&folder.run(&["check", "models", "--format", "summary"]).exits(0).out, "  signed\n");
    assert!(!folder.run(&["check", "."]).out.contains("file-conflict"));
}

#[test]
fn an_added_or_removed_row_is_one_correction() {
    let folder = Folder::with(&[("source.yaml", ZONES)]);
    let removed = edited(
        ZONES,
        "  - { kind: metering, class: slp, reading: yearly, price: \"4.20\", unit: EUR/a }\n",
        "",
    );
    let added = edited(&removed, "devices:\n", "devices:\n  - { kind: modem, price: \"9\", unit: EUR/a }\n");
    folder.write("m.yaml", edited(&added, "\"8.40\"", "\"8.50\""));
    folder.run(&["sign", "m.yaml", "--source", "source.yaml", "--by", "X"]).exits(0);
    let wanted = json!([
        { "path": "meters[2].price", "read": "8.40", "value": "8.50" },
        { "path": "meters[2]", "read": "{ kind: metering, class: slp, reading: yearly, price: 4.20, unit: EUR/a }", "value": null },
        { "path": "devices[0]", "read": null, "value": "{ kind: modem, price: 9, unit: EUR/a }" },
    ]);
    assert_eq!(review(&folder, "m.yaml")["corrections"], wanted);
}

#[test]
fn conversion_leaves_a_signed_model_alone_unless_forced() {
    let folder = signed();
    let model = folder.read(MODEL);
    for args in [
        &["sheets", "-o", "models"][..],
        &["sheets/r.txt", "-o", MODEL],
        &["sheets", "--merge", "-o", "models"],
    ] {
        assert_has(&folder.run(args).exits(0).err, "is signed by Abrechnung Gas and left alone");
        folder.run(&[args, &["--check"]].concat()).exits(0);
    }
    folder.run(&["sheets", "--format", "csv", "-o", MODEL]).exits(2);
    folder.run(&["report", "sheets/r.txt", "-o", MODEL]).exits(2);
    folder.write("sheets/r.txt", edited(&folder.read("sheets/r.txt"), "530,00", "540,00"));
    assert_has(&folder.run(&["sheets", "-o", "models"]).exits(0).err, "its source sheets/r.txt has changed");
    assert_has(&folder.run(&["sheets", "-o", "models", "--check"]).exits(1).out, "price: \"540.00\"");
    assert_eq!((folder.read(MODEL), folder.list("models").len()), (model.clone(), 1));

    folder.write(MODEL, edited(&model, "tiers:", "tiers: [half done"));
    assert_has(&folder.run(&["sheets", "-o", "models"]).exits(2).err, "it is signed and left alone");
    folder.run(&["sheets", "-o", "models", "--force"]).exits(0);
    assert!(!folder.read(MODEL).contains("review"));
}

#[test]
fn an_edit_or_a_changed_source_breaks_it_until_it_is_signed_again() {
    for (file, from, to) in [(MODEL, "530.00", "540.00"), ("sheets/r.txt", "530,00", "540,00")] {
        let folder = signed();
        folder.write(MODEL, folder.read(MODEL) + "# The end.\n");
        folder.write(file, edited(&folder.read(file), from, to));
        let run = folder.run(&["check", "models", "--strict"]).exits(1);
        assert_has(&run.out, "error[review-stale]");
        assert_has(&run.out, "error[example-operand]");
        folder.run(&["sheets", "-o", "models", "--check"]).exits(1);
        assert_has(&sign(&folder).exits(0).out, "3 corrections");
        folder.run(&["check", "models", "--strict"]).exits(0);
        let model = folder.read(MODEL);
        assert!(model.matches("review:").count() == 1 && model.ends_with("# The end.\n"));
    }
}

#[test]
fn layout_line_ends_a_move_and_reworded_findings_do_not_break_it() {
    let folder = signed();
    let model = edited(&folder.read(MODEL), "message: \"the example for", "message: \"an older wording for");
    folder.write(MODEL, format!("# More.\n{model}").replace('\n', "\r\n"));
    folder.write("sheets/r.txt", folder.read("sheets/r.txt").replace('\n', "\r\n"));
    folder.run(&["check", "models", "--strict"]).exits(0);
    folder.run(&["sheets", "-o", "models", "--check"]).exits(0);
    for _ in 0..2 {
        assert!(!folder.run(&[MODEL, "-o", "far/away/r.json"]).exits(0).err.contains("warning"));
    }
    assert_has(&folder.run(&["check", "far", "--strict"]).exits(0).out, "note[review-source]");
    folder.pipe(&["check", "-", "--strict"], model.as_bytes()).exits(0);
    folder.run(&["quote", "far/away/r.json", "--kwh", "20000"]).exits(0);
}

#[test]
fn a_json_model_and_a_typed_one_can_be_signed() {
    let folder = Folder::with(&[
        ("a.yaml", &with_error()),
        ("sheets/letter.txt", "Die Preise nennen wir am Telefon."),
    ]);
    folder.run(&["a.yaml", "-o", "a.json"]).exits(0);
    folder.run(&["sign", "a.json", "--source", "a.yaml", "--by", "X"]).exits(0);
    folder.run(&["check", "a.json", "--strict"]).exits(0);

    folder.write("models/letter.yaml", ZONES.trim_end());
    folder.run(&["sheets", "-o", "models", "--check"]).exits(2);
    assert_has(
        &folder.run(&["sign", "models/letter.yaml", "--source", "sheets", "--by", "X"]).exits(0).err,
        "counts as corrections",
    );
    folder.run(&["sheets", "-o", "models", "--check"]).exits(0);
    folder.run(&["sheets", "--merge", "-o", "models", "--check"]).exits(0);
}

#[test]
fn what_cannot_be_signed_stays_as_it_is() {
    let folder =
        Folder::with(&[("a.yaml", ZONES), ("b.yaml", ZONES), ("a.txt", "Preisblatt"), ("empty.pdf", "")]);
    let sign = |model, source, by| folder.run(&["sign", model, "--source", source, "--by", by]);
    sign("a.txt", "b.yaml", "X").refuses("no saved model");
    sign("a.yaml", "a.yaml", "X").refuses("its own source");
    sign("a.yaml", "missing.pdf", "X").refuses("missing.pdf");
    sign("a.yaml", "empty.pdf", "X").refuses("empty");
    sign("a.yaml", "-", "X").refuses("standard input");
    sign("a.yaml", "b.yaml", " ").refuses("--by");
    assert_eq!(folder.read("a.yaml"), ZONES);
}

#[test]
fn the_report_shows_the_source_the_corrections_and_the_signature() {
    let folder = Folder::with(&[]);
    folder.write("r.pdf", std::fs::read(sample("rendsburg-2024.pdf")).unwrap());
    folder.write("r.yaml", folder.run(&["r.pdf"]).out.replace("gross: \"40.836\"", "gross: \"40.936\""));
    folder.run(&["sign", "r.yaml", "--source", "r.pdf", "--by", "Abrechnung Gas"]).exits(0);
    let page = folder.run(&["report", "r.yaml", "-o", "-"]).exits(0).out;
    for part in [
        "Signed off",
        "Signed by Abrechnung Gas",
        "data:image/png",
        "<td>40,836</td><td><b>40,936</b>",
        "accepted by the signature",
    ] {
        assert_has(&page, part);
    }
    assert_eq!(page.matches("class=\"box corrected\"").count(), 2);
    folder.run(&["report", "r.yaml", "-o", "r.pdf"]).refuses("would be overwritten");

    folder.write("r.pdf", std::fs::read(sample("rinteln-2025.pdf")).unwrap());
    let page = folder.run(&["report", "r.yaml", "-o", "-"]).exits(0).out;
    assert!(page.contains("The signature no longer holds.") && !page.contains("data:image/png"));
}

#[test]
fn another_operators_sheet_as_the_source_is_warned_of() {
    let folder = signed();
    assert!(!sign(&folder).exits(0).err.contains("the right one"));
    let run = folder.run(&["sign", MODEL, "--source", &sample("rinteln-2025.txt"), "--by", "Buchhaltung"]);
    assert_has(&run.exits(0).err, "is it the right one?");
}
