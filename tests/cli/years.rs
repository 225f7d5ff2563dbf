use serde_json::{Value, json};

use crate::invented::Sheet;
use crate::support::*;

fn years(folder: &Folder, status: i32) -> Value {
    folder.run(&["diff", "old", "new", "--format", "json"]).exits(status).json()
}

/// The paths of the changes that look like a misprint.
fn suspects(old: &str, new: &str) -> Vec<String> {
    let diff =
        Folder::with(&[("a", old), ("b", new)]).run(&["diff", "a", "b", "--format", "json"]).exits(1).json();
    let marked = diff["changes"].as_array().unwrap().iter().filter(|change| change["suspect"].is_string());
    marked.map(|change| change["path"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn operators_are_paired_merged_and_ranked() {
    let folder = Folder::with(&[]);
    for (index, name) in
        ["Gasnetz Süd GmbH & Co. KG", "Stadtwerke Bach AG", "Stadtwerke Fort GmbH"].iter().enumerate()
    {
        folder.write(&format!("old/{index}.txt"), Sheet::of(name, 2025, 100).whole());
    }
    let south = Sheet::of("GASNETZ SUED GmbH und Co. KG", 2026, 95);
    folder.write("new/0.txt", south.head() + &south.slp() + &south.meters());
    folder.write("new/deep/1.txt", south.head() + &south.rlm());
    folder.write("new/2.txt", Sheet::of("Stadtwerke Bach Aktiengesellschaft", 2026, 110).whole());
    folder.write("new/3.txt", Sheet::of("Stadtwerke Neu GmbH", 2026, 100).whole());
    let result = years(&folder, 1);
    let [first, second] = [0, 1].map(|index| &result["operators"][index]);
    assert_eq!([&first["percent"], &second["percent"]], ["10.00", "-5.00"]);
    assert_eq!(
        [&second["old"], &second["new"]],
        [&json!(["old/0.txt"]), &json!(["new/0.txt", "new/deep/1.txt"])]
    );
    assert_eq!([&first["impact"][1]["old"], &first["impact"][1]["new"]], ["290.00", "319.00"]);
    assert_eq!([&first["changes"][0]["path"], &second["changes"][0]["path"]], ["valid_from"; 2]);
    assert_eq!(
        [&result["only_old"], &result["only_new"]],
        [&json!(["Stadtwerke Fort GmbH"]), &json!(["Stadtwerke Neu GmbH"])]
    );
    folder.run(&["diff", "old", "new", "-o", "d.md"]).exits(1);
    assert_has(&folder.read("d.md"), "### New\n\n- Stadtwerke Neu GmbH (new/3.txt)");
    folder.run(&["diff", "old", "old"]).exits(0);
    folder.run(&["diff", "old", "new", "-o", "new/3.txt"]).refuses("would be overwritten");
}

#[test]
fn the_final_sheet_counts_and_a_renamed_operator_is_found_by_its_code() {
    let coded = format!("{ZONES}operator_code: \"9870000000001\"\n");
    let renamed = edited(&coded, "Gasnetz Beispielstadt", "Netze Umland");
    let last = edited(&edited(&renamed, "provisional: true", "provisional: false"), "530.00", "540.00");
    let folder = Folder::with(&[
        ("old/a.yaml", &coded),
        ("new/a.yaml", &renamed),
        ("new/b.yaml", &last),
        ("new/c.pdf", ""),
    ]);
    let result = years(&folder, 2);
    assert_eq!(result["operators"][0]["new"], json!(["new/b.yaml"]));
    assert_has(&result["operators"][0]["warnings"].to_string(), "new/a.yaml was passed over");
    assert_eq!(result["unreadable"][0]["path"], "new/c.pdf");
}

#[test]
fn a_signed_model_stands_in_for_its_source() {
    let folder =
        Folder::with(&[("old/a.yaml", ZONES), ("new/sheet.yaml", &with_error()), ("new/z.yaml", ZONES)]);
    folder.run(&["sign", "new/z.yaml", "--source", "new/sheet.yaml", "--by", "X"]).exits(0);
    assert_eq!(years(&folder, 0)["operators"][0]["warnings"], json!([]));
}

#[test]
fn what_vanished_or_moved_out_of_line_is_marked() {
    let (old, sheet) = (Sheet::of("Netz Au GmbH", 2025, 100).whole(), Sheet::of("Netz Au GmbH", 2026, 150));
    let new = sheet.whole();
    assert_eq!(suspects(&old, &new), [""; 0]);
    assert_eq!(suspects(&old, &edited(&new, "46,50", "31,00")), [""; 0], "an unchanged price is no change");
    assert_eq!(suspects(&old, &edited(&new, "19,50", "91,50")), ["meters[0].price"]);
    assert_eq!(suspects(&old, &edited(&new, "0,4500", "0,0450")), ["rlm.energy.tiers[2].price"]);
    assert_eq!(suspects(&old, &edited(&new, "18,0000", "10,8000")), ["rlm.capacity.tiers[2].price"]);
    assert_eq!(suspects(&old, &edited(&new, &sheet.slp(), "")), ["slp"]);
    let without = |line: &str| suspects(ZONES, &edited(ZONES, &format!("{line}\n"), ""));
    assert_eq!(without("      - { base: \"30552.00\", price: \"10.000\" }"), ["rlm.capacity.tiers[2].price"]);
    assert_eq!(
        without("  - { kind: disconnection, label: Sperrung, price: \"45.00\", unit: EUR }"),
        ["services[0]"]
    );
}
