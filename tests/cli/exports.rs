use std::collections::HashMap;
use std::process::Command;

use crate::support::*;

fn records(text: &str, delimiter: u8) -> Vec<HashMap<String, String>> {
    let mut reader = csv::ReaderBuilder::new().delimiter(delimiter).from_reader(text.as_bytes());
    reader.deserialize().map(Result::unwrap).collect()
}

fn python(script: &str, args: &[&str]) -> Run {
    Command::new("python3").arg(project(script)).arg(BINARY).args(args).output().unwrap().into()
}

#[test]
fn csv_has_a_row_for_each_price_of_all_sheets() {
    let folder = Folder::with(&[("a.yaml", ZONES), ("b.yaml", SIGMOID)]);
    folder.run(&[".", "-o", "prices.csv"]).exits(0);
    let rows = records(&folder.read("prices.csv"), b',');
    let count = |file: &str| rows.iter().filter(|row| row["file"] == file).count();
    assert_eq!((count("a.yaml"), count("b.yaml"), rows.len()), (34, 17, 51));
    let row = rows.iter().find(|row| row["net"] == "0.3500").unwrap();
    let keys = ["section", "item", "model", "tier", "above", "up_to", "covered", "unit", "status"];
    let wanted = [
        "rlm.energy",
        "price",
        "zones_with_base",
        "2",
        "1500000",
        "3000000",
        "1500000",
        "ct/kWh",
        "confirmed",
    ];
    assert_eq!(keys.map(|key| &row[key]), wanted);
    assert_eq!(folder.run(&["a.yaml", "b.yaml", "--format", "csv"]).out, folder.read("prices.csv"));
}

#[test]
fn csv_for_excel_has_a_mark_semicolons_and_decimal_commas() {
    let text = Folder::with(&[]).pipe(&["-", "--excel"], ZONES.as_bytes()).exits(0).out;
    assert!(text.starts_with("\u{feff}file;operator;") && text.ends_with("\r\n"));
    assert!(records(&text, b';').iter().any(|row| row["net"] == "17,190"));
}

#[test]
fn no_csv_cell_is_a_formula_with_either_separator() {
    for label in ["=1+1", "+1", "-1+1", "@SUM(1)", " =1", "\\t=1", "a;=1", "a, =1", "a\\n=1", "a;\\\"=1"] {
        let model = edited(ZONES, "Mengenumwerter", &format!("\"{label}\""));
        for args in [&["-", "--format", "csv"][..], &["-", "--excel"]] {
            let text = Folder::with(&[]).pipe(args, model.as_bytes()).exits(0).out;
            let mut cells = text.split([',', ';', '\n']).map(|cell| cell.trim_start_matches([' ', '"']));
            assert_eq!(cells.find(|cell| cell.starts_with(['=', '+', '-', '@'])), None);
        }
    }
}

#[test]
fn bo4e_has_an_object_for_each_class_and_fee() {
    let run = Folder::with(&[]).pipe(&["-", "--format", "bo4e"], ZONES.as_bytes()).exits(0);
    let export = run.json();
    let count = |kind: &str| {
        export.as_array().unwrap().iter().filter(|it| it["_typ"] == format!("PREISBLATT{kind}")).count()
    };
    assert_eq!(
        ["NETZNUTZUNG", "MESSUNG", "HARDWARE", "DIENSTLEISTUNG", "KONZESSIONSABGABE"].map(count),
        [2, 6, 1, 2, 3]
    );
    let energy = &export[1]["preispositionen"][1];
    assert_eq!([&export[1]["preisstatus"], &energy["berechnungsmethode"]], ["VORLAEUFIG", "VORZONEN_GP"]);
    assert_has(&run.out, r#""preis": 0.3500, "staffelgrenzeVon": 1500001, "staffelgrenzeBis": 3000000"#);
}

#[test]
#[ignore = "needs the Python packages in tests/requirements.txt"]
fn customers_priced_from_bo4e_pay_what_quote_says() {
    let folder =
        Folder::with(&[("shifted.yaml", &edited(SIGMOID, "covered: \"12000\"", "covered: \"12001\""))]);
    let shifted = folder.path("shifted.yaml").display().to_string();
    let run =
        python("tests/price_from_bo4e.py", &[&project("tests/cli/models"), &shifted, &project("golden")])
            .exits(0);
    assert_has(&run.out, "SIGMOID STUFEN VORZONEN_GP ZONEN");
}

#[test]
#[ignore = "needs the Python packages in tests/requirements.txt"]
fn every_golden_file_validates_against_the_schema() {
    assert_has(&python("tests/validate_schema.py", &[&project("golden")]).exits(0).out, "models are valid");
}

#[test]
fn the_schema_describes_the_model_and_its_provenance() {
    let folder = Folder::with(&[]);
    let schema = folder.run(&["schema"]).exits(0).json();
    let model = folder.pipe(&["-", "--format", "json", "--provenance"], ZONES.as_bytes()).json();
    assert_eq!(model.as_object().unwrap().keys().find(|key| schema["properties"].get(key).is_none()), None);
    assert_eq!(schema["properties"]["schema_version"]["const"], 1);
}
