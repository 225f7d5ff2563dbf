use serde_json::Value;

use crate::invented::Sheet;
use crate::support::*;

fn au() -> Sheet {
    Sheet::of("Gasnetz Au GmbH & Co. KG", 2026, 100)
}

fn merged(folder: &Folder) -> Value {
    folder.run(&[".", "--merge", "--format", "json"]).exits(0).json()
}

fn rules(model: &Value) -> Vec<&str> {
    model["findings"].as_array().unwrap().iter().map(|finding| finding["rule"].as_str().unwrap()).collect()
}

#[test]
fn rendsburg_in_three_files_is_the_whole() {
    let whole = std::fs::read_to_string(sample("rendsburg-2024.txt")).unwrap();
    let title = "Stadtwerke Rendsburg GmbH: Preisblatt";
    let folder = Folder::with(&[]);
    for (index, part) in whole.split(title).skip(1).enumerate() {
        folder.write(&format!("{index}.txt"), format!("{title}{part}"));
    }
    assert_eq!(folder.list("").len(), 3);
    let run = folder.run(&[".", "--merge"]).exits(0);
    assert_eq!(run.out, folder.run(&[&sample("rendsburg-2024.txt")]).out);
    assert!(run.err.contains("--> 0.txt:46:") && run.err.contains("--> 1.txt:"), "{}", run.err);
}

#[test]
fn each_figure_keeps_its_place_in_its_own_file() {
    let sheet = au();
    let other = Sheet::of("GASNETZ AU GmbH und Co KG", 2026, 100);
    let folder =
        Folder::with(&[("a.txt", &(sheet.head() + &sheet.slp())), ("b.txt", &(other.head() + &sheet.rlm()))]);
    let traced =
        folder.run(&[".", "--merge", "--provenance", "--format", "json"]).exits(0).json()["provenance"]
            .take();
    assert_eq!([&traced["sources"][0]["path"], &traced["sources"][1]["path"]], ["a.txt", "b.txt"]);
    for figure in traced["figures"].as_array().unwrap() {
        let place = &figure["place"];
        let file = folder.read(place["file"].as_str().unwrap());
        assert_has(
            file.lines().nth(place["line"].as_u64().unwrap() as usize - 1).unwrap(),
            place["text"].as_str().unwrap(),
        );
    }
    let page = folder.run(&["report", ".", "-o", "-"]).exits(0).out;
    assert!(page.contains("<h3>a.txt</h3>") && page.contains("<h3>b.txt</h3>"));
}

#[test]
fn there_is_a_model_for_each_operator_date_and_status() {
    let folder = Folder::with(&[("in/a.yaml", ZONES), ("in/copy.yaml", ZONES)]);
    folder.write("in/final.yaml", edited(ZONES, "provisional: true", "provisional: false"));
    folder.write("in/later.yaml", edited(ZONES, "2024-01-01", "2025-01-01"));
    folder.write("in/other.yaml", edited(ZONES, "Gasnetz Beispielstadt GmbH", "../Süd/Netz AG"));
    folder.run(&["in", "--merge", "-o", "out"]).exits(0);
    let wanted = [
        "gasnetz-beispielstadt-gmbh-2024-01-01-provisional.yaml",
        "gasnetz-beispielstadt-gmbh-2024-01-01.yaml",
        "gasnetz-beispielstadt-gmbh-2025-01-01-provisional.yaml",
        "sued-netz-ag-2024-01-01-provisional.yaml",
    ];
    assert_eq!(folder.list("out"), wanted);
    folder.run(&["in", "--merge", "-o", "one.yaml"]).refuses("4 models");
    folder.run(&["in/a.yaml", "in/copy.yaml", "--merge", "-o", "one.yaml"]).exits(0);
    assert_eq!(folder.read("one.yaml"), folder.run(&["in/a.yaml"]).out);
}

#[test]
fn an_example_is_checked_against_another_part_s_table() {
    let head = "schema_version: 1\noperator: Gasnetz Beispielstadt GmbH\nvalid_from: 2024-01-01\nprovisional: true\n";
    for (total, verdict) in [("257.00", "confirmed"), ("275.00", "mismatch")] {
        let part = format!(
            "{head}devices: [{{ kind: modem, price: '60', unit: EUR/a }}]\n\
             examples: [{{ kwh: '15000', printed_total: '{total}', steps: [{{ part: total, result: '{total}', unit: EUR }}] }}]"
        );
        let model = merged(&Folder::with(&[("a.yaml", ZONES), ("b.yaml", &part)]));
        assert_eq!([&model["examples"][0]["verdict"], &model["devices"][1]["kind"]], [verdict, "modem"]);
    }
}

#[test]
fn parts_that_contradict_each_other_are_an_error_that_is_saved() {
    for (from, to, words) in [
        ("\"530.00\"", "\"540.00\"", "530,00 EUR/a in a.yaml, but 540,00 EUR/a in b.yaml"),
        ("\"10.000\"", "\"11.000\"", "RLM capacity, above 2.000 kW: price: 10,000 EUR/kW in a.yaml"),
        ("\"0.22\"", "\"0.20\"", "concession levy (tariff"),
        ("{ above: \"25\" }, price: \"200.00\"", "{ from: \"65\" }, price: \"210.00\"", "from G65): 200,00"),
    ] {
        let folder = Folder::with(&[("in/a.yaml", ZONES), ("in/b.yaml", &edited(ZONES, from, to))]);
        let run = folder.run(&["in", "--merge", "-o", "m.yaml"]).exits(0);
        assert_has(&run.err, words);
        assert_has(&run.err, "--> in/b.yaml:");
        assert_has(&folder.run(&["check", "m.yaml"]).exits(1).out, "error[merge-conflict]");
        folder.run(&["check", "in"]).exits(0);
        assert_has(&folder.run(&["check", "in", "--strict"]).exits(1).out, "warning[file-conflict]");
        assert_has(&folder.run(&["in", "-o", "out"]).exits(0).err, "warning[file-conflict]");
        folder.run(&["check", "in", "--strict", "--ignore", "file-conflict"]).exits(0);
    }
}

#[test]
fn parts_copies_and_other_years_do_not_conflict() {
    let sheet = au();
    let folder = Folder::with(&[
        ("whole.txt", &sheet.whole()),
        ("slp.txt", &(sheet.head() + &sheet.slp() + &sheet.meters())),
    ]);
    folder.write("before.txt", Sheet::of(&sheet.operator, 2025, 90).whole());
    assert!(!folder.run(&["check", "."]).out.contains("conflict"));
}

#[test]
fn an_slp_file_and_an_rlm_file_each_price_their_own_meters() {
    let (slp, rlm) = ZONES.split_once("meters:").unwrap().0.split_once("rlm:").unwrap();
    let fee = |price| {
        format!("meters: [{{ kind: meter_operation_and_metering, price: '{price}', unit: EUR/a }}]\n")
    };
    let head = slp.split_once("\nslp:").unwrap().0;
    let folder = Folder::with(&[
        ("a.yaml", &format!("{slp}{}", fee(18))),
        ("b.yaml", &format!("{head}\nrlm:{rlm}{}", fee(700))),
    ]);
    let model = merged(&folder);
    assert_eq!([&model["meters"][0]["class"], &model["meters"][1]["class"]], ["slp", "rlm"]);
    assert!(rules(&model).is_empty());
    folder.run(&["check", ".", "--strict"]).exits(0);
}

#[test]
fn a_part_without_a_name_joins_the_only_sheet_that_fits() {
    let sheet = au();
    let folder = Folder::with(&[("au/a.txt", &(sheet.head() + &sheet.slp())), ("au/b.txt", &sheet.rlm())]);
    let model = merged(&folder);
    assert!(model["rlm"].is_object());
    assert_eq!(rules(&model), ["unread-ambiguous"]);
    folder.write("au/c.txt", Sheet::of("Stadtwerke Bach GmbH", 2026, 100).head() + &sheet.slp());
    folder.run(&["au", "--merge", "-o", "out"]).exits(0);
    assert_has(&folder.read("out/b.yaml"), "missing-operator");
}

#[test]
fn a_signed_model_stands_for_its_parts_until_a_new_one_comes() {
    let sheet = au();
    let folder = Folder::with(&[
        ("in/a.txt", &(sheet.head() + &sheet.slp())),
        ("in/b.txt", &(sheet.head() + &sheet.rlm())),
    ]);
    folder.run(&["in", "--merge", "-o", "out/own name.yaml"]).exits(0);
    folder.write("out/own name.yaml", edited(&folder.read("out/own name.yaml"), "Gasnetz Au", "Gasnetz Aue"));
    let signing = folder.run(&["sign", "out/own name.yaml", "--source", "in/a.txt", "in/b.txt", "--by", "X"]);
    assert_has(&signing.exits(0).out, "1 correction\n  operator:");
    folder.run(&["in", "--merge", "-o", "out", "--check"]).exits(0);
    folder.write("in/c.txt", sheet.head() + &sheet.meters());
    assert_has(
        &folder.run(&["in", "--merge", "-o", "out", "--check"]).exits(1).out,
        "in/c.txt has changed or is new",
    );
    assert_eq!(folder.list("out"), ["own name.yaml"]);
}

#[test]
fn a_model_stays_whole_and_in_its_folder() {
    let sheet = au();
    let folder = Folder::with(&[
        ("sheets/2026/a.txt", &(sheet.head() + &sheet.slp())),
        ("sheets/2026/b.txt", &(sheet.head() + &sheet.rlm())),
    ]);
    folder.run(&["sheets/2026", "--merge", "-o", "models/2026/"]).exits(0);
    folder.run(&["sheets", "--merge", "-o", "models/", "--check"]).exits(0);
    let model = "models/2026/gasnetz-au-gmbh-kg-2026-01-01.yaml";
    let whole = folder.read(model);
    folder.write("sheets/2026/b.txt", "");
    assert_has(&folder.run(&["sheets", "--merge", "-o", "models/"]).exits(2).err, "it is left alone");
    assert_eq!((folder.read(model), folder.list("models").len()), (whole, 1));
}
