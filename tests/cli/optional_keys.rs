//! The model's rarer keys reach every output.

use std::collections::HashMap;

use serde_json::json;

use crate::support::*;

const MODEL: &str = include_str!("models/optional.yaml");

fn changes(from: &str, to: &str) -> Vec<String> {
    let folder = Folder::with(&[("a.yaml", MODEL), ("b.yaml", &edited(MODEL, from, to))]);
    let diff = folder.run(&["diff", "a.yaml", "b.yaml", "--format", "json"]).json();
    let line = |change: &serde_json::Value| {
        ["path", "old", "new"].map(|key| change[key].as_str().unwrap_or("-")).join(" ")
    };
    diff["changes"].as_array().unwrap().iter().map(line).collect()
}

#[test]
fn diff_names_each_change() {
    for (from, to, change) in [
        ("12300004", "12300005", "operator_code 9870012300004 9870012300005"),
        ("2024-12-12", "2024-12-19", "published_on 2024-12-12 2024-12-19"),
        ("continues: true", "continues: false", "slp.last_tier_continues true false"),
        ("divisor: \"4\"", "divisor: \"6\"", "monthly_capacity[0].factor 1/4 1/6"),
        ("\"1.25\"", "\"1.35\"", "monthly_capacity[1].price 1.25 1.35"),
        ("[1, 2, 12]", "[1, 2]", "monthly_capacity[0].factor 1/4 -"),
        ("pressure: low, ", "", "meters[0].pressure low -"),
        ("000649", "000657", "meters[0].article 9990001000649 9990001000657"),
        ("[volume_converter]", "[data_logger]", "meters[1].includes volume_converter data_logger"),
        ("\"90.00\"", "\"95.00\"", "devices[1].price 90.00 95.00"),
        ("conditions: [Festnetz], ", "", "devices[0].conditions Festnetz -"),
        (", vat_free: true", "", "services[0].vat_free true false"),
        ("nach Aufwand", "auf Anfrage", "unpriced[0].terms nach Aufwand auf Anfrage"),
        (", \"01069\"", "", "concession_levy[0].postcodes 01067, 01069 01067"),
        ("14612000", "14612001", "concession_levy[0].municipality_keys 14612000 14612001"),
        ("50123456789", "50123456780", "special_charges[0].locations 50123456789 50123456780"),
        (
            "Ziegelei, locations: [\"50123456789\"], price: \"48000\"",
            "Tonwerk, locations: [\"50123456789\"], price: \"50000\"",
            "special_charges[0].price 48000 50000",
        ),
    ] {
        assert_eq!(changes(from, to), [change]);
    }
    assert_eq!(changes("variant: Nord", "variant: Süd").len(), 2);
    assert_eq!(changes("[Festnetz]", "[Satellit]"), ["devices[0] - 60.00", "devices[0] 60.00 -"]);
}

#[test]
fn how_it_is_printed_is_no_change() {
    for (from, to) in [
        ("published_on: 2024-12-12\n", ""),
        (", net_derived: true", ""),
        ("factor: \"1\", divisor: \"4\"", "factor: \"25\", divisor: \"100\""),
        (
            "[1, 2, 12], factor: \"1\", divisor: \"4\" }",
            "[12], factor: \"0.25\" }\n  - { months: [1, 2], factor: \"0.25\" }",
        ),
        ("conditions: [Festnetz]", "label: Modem (Festnetz)"),
    ] {
        assert_eq!(changes(from, to), [""; 0], "{to}");
    }
}

#[test]
fn csv_has_them_in_columns_after_the_released_ones() {
    let text = Folder::with(&[]).pipe(&["-", "--format", "csv"], MODEL.as_bytes()).exits(0).out;
    assert_eq!(text.split(',').nth(25), Some("worst_finding"));
    let rows: Vec<HashMap<String, String>> =
        csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect();
    for (net, column, value) in [
        ("1.500", "last_tier_continues", "true"),
        ("1.500", "operator_code", "9870012300004"),
        ("1.500", "published_on", "2024-12-12"),
        ("1", "months", "1 | 2 | 12"),
        ("1", "divisor", "4"),
        ("1.25", "unit", "EUR/kW/month"),
        ("14.00", "article", "9990001000649"),
        ("900.00", "pressure", "high"),
        ("900.00", "includes", "volume_converter"),
        ("4.00", "net_derived", "true"),
        ("90.00", "conditions", "Mobilfunk"),
        ("2.50", "vat_free", "true"),
        ("", "terms", "nach Aufwand"),
        ("0.22", "postcodes", "01067 | 01069"),
        ("0.22", "municipality_keys", "14612000"),
        ("0.22", "variant", "Nord"),
        ("48000", "locations", "50123456789"),
    ] {
        assert_eq!(rows.iter().find(|row| row["net"] == net).unwrap()[column], value);
    }
}

#[test]
fn bo4e_has_them_in_its_own_fields_or_as_attributes() {
    let run = Folder::with(&[]).pipe(&["-", "--format", "bo4e"], MODEL.as_bytes()).exits(0);
    let export = run.json();
    assert_eq!(export[0]["herausgeber"]["rollencodenummer"], "9870012300004");
    assert_eq!(export[0]["preispositionen"][1]["preisstaffeln"][1]["staffelgrenzeBis"], json!(null));
    assert_eq!(export[1]["preispositionen"].as_array().unwrap().len(), 2, "no monthly price is a position");
    assert_eq!(export[2]["preispositionen"][0]["preisstaffeln"][0]["artikelId"], "9990001000649");
    assert_eq!(
        [&export[3]["messebene"], &export[3]["inklusiveGeraete"][0]["geraetetyp"]],
        ["HD", "MENGENUMWERTER"]
    );
    assert_eq!(export[8]["basisdienstleistung"], "ABLESUNG_ZUSAETZLICH_MSB");
    assert!(export[9]["basisdienstleistung"] == "ENTSPERRUNG" && export[9]["preispositionen"].is_null());
    for name in
        "published_on monthly_capacity conditions vat_free net_derived terms postcodes municipality_keys"
            .split(' ')
    {
        assert_has(&run.out, &format!("\"sheet2yaml.{name}\""));
    }
}

#[test]
fn the_report_and_the_workbook_show_them() {
    let folder = Folder::with(&[("a.yaml", MODEL)]);
    let page = folder.run(&["report", "a.yaml", "-o", "-", "--lang", "de"]).exits(0).out;
    folder.run(&["a.yaml", "-o", "a.xlsx", "--lang", "de"]).exits(0);
    let workbook = folder.run(&["inspect", "a.xlsx"]).exits(0).out.to_lowercase();
    let page = page
        .split_once("class=\"source\"")
        .map(|(top, rest)| top.to_owned() + rest.split_once("class=\"tariff\"").unwrap().1);
    let page = page.unwrap().to_lowercase();
    let parts = "9870012300004,letzte stufe gilt,winter,hochdruck,mengenumwerter,9990001000649,mobilfunk,umsatzsteuerfrei,\
                 netto aus brutto,nach aufwand,01067,14612000,nord,50123456789";
    for part in parts.split(',') {
        assert_has(&page, part);
        assert_has(&workbook, part);
    }
}

#[test]
fn a_saved_model_keeps_them_and_refuses_what_cannot_be() {
    let folder = Folder::with(&[]);
    let written = folder.pipe(&["-"], MODEL.as_bytes()).exits(0).out;
    assert_has(&written, "\npublished_on: 2024-12-12\n");
    assert_has(&written, "\n  - { label: Winter, months: [1, 2, 12], factor: \"1\", divisor: \"4\" }\n");
    assert_eq!(folder.pipe(&["-"], written.as_bytes()).out, written);
    for (from, to, cause) in [
        ("[6, 7]", "[6, 13]", "monthly_capacity[1].months must be from 1 to 12 at line 19"),
        ("divisor: \"4\"", "divisor: \"0\"", "divisor must be above zero at line 18"),
        ("factor: \"1\", ", "", "has neither a factor nor a price"),
        ("nach Aufwand", "\"\"", "unpriced[0].terms"),
        ("\"01067\"", "1067", "five digits"),
    ] {
        folder.pipe(&["-"], edited(MODEL, from, to).as_bytes()).refuses(cause);
    }
}
