use std::collections::HashMap;

use crate::quote::amounts;
use crate::support::*;

pub const OPERATOR: &str = "Gasnetz Beispielstadt GmbH";

pub type Row = HashMap<String, String>;

pub fn rows(csv: &str) -> Vec<Row> {
    csv::Reader::from_reader(csv.as_bytes()).deserialize().map(Result::unwrap).collect()
}

pub fn column<'a>(rows: &'a [Row], name: &str) -> Vec<&'a str> {
    rows.iter().map(|row| row[name].as_str()).collect()
}

/// `ZONES` as a final sheet from another day, with another price for 20,000 kWh.
fn final_sheet(valid_from: &str, price: &str) -> String {
    let sheet = edited(&edited(ZONES, "2024-01-01", valid_from), "provisional: true", "provisional: false");
    edited(&sheet, "\"1.500\"", &format!("\"{price}\""))
}

fn price(tariffs: &[(&str, &str)], points: &str) -> Run {
    let folder = Folder::with(tariffs);
    folder.write("points.csv", points.replace('@', OPERATOR));
    folder.run(&["price", "points.csv", "--tariffs", "."])
}

#[test]
fn each_row_is_priced_as_quote_prices_it() {
    let options = [
        "--kwh 9000",
        "--kwh 9000 --meter G4 --reading quarterly --levy tariff --municipality Oberau",
        "--kwh 2000000 --kw 900 --meter G100 --device data_logger+modem --reading hourly --with GSM",
        "--kwh 2000000 --kw 900 --meter G250 --pressure high --levy special --variant Nord",
        "--kwh 3000 --from 2024-02-01 --to 2024-03-15 --annual-kwh 18000 --meter G10 --levy-rate 0.27",
        "--kwh 400000 --kw 900 --from 2024-07-01 --to 2024-09-30 --annual-kwh 2500000 --municipal-discount yes",
    ];
    let names = "kwh kw meter reading levy municipality device with pressure variant from to annual-kwh levy-rate \
                 municipal-discount";
    let mut points = format!("operator,{}\n", names.replace('-', "_").replace(' ', ","));
    for args in options {
        let words: Vec<&str> = args.split(' ').collect();
        let cell = |name: &str| words.chunks(2).find(|pair| pair[0][2..] == *name).map_or("", |pair| pair[1]);
        points +=
            &format!("Musterland Netz,{}\n", names.split(' ').map(cell).collect::<Vec<&str>>().join(","));
    }
    let priced = rows(&price(&[("fees.yaml", FEES)], &points).exits(0).out);
    assert_eq!(priced.len(), options.len());
    let keys =
        "network_charge meter_operation metering billing devices discount concession_levy net vat gross";
    for (row, args) in priced.iter().zip(options) {
        let cells: Vec<&str> =
            keys.split(' ').map(|key| if row[key].is_empty() { "-" } else { &row[key] }).collect();
        assert_eq!(
            cells.join(" "),
            amounts(FEES, &args.replace('+', ",").replace(" yes", ""), keys),
            "{args}"
        );
    }
}

#[test]
fn invoices_are_compared_to_a_cent_for_each_amount() {
    let points = "operator,kwh,meter,billed\n@,20000,,332.01\n@,20000,,332.02\n@,20000,G4,350.23\n@,20000,,322\n@,20000,,\n";
    let run = price(&[("a.yaml", &final_sheet("2024-01-01", "1.500"))], points).exits(1);
    assert_eq!(column(&rows(&run.out), "difference"), ["0.01", "0.02", "0.03", "-10.00", ""]);
    assert_has(
        &run.err,
        "4 invoices compared: 2 agree, 1 overbilled by 0,02 EUR, 1 underbilled by 10,00 EUR",
    );
    price(&[("a.yaml", ZONES)], "operator,kwh,billed\n@,20000,331.99\n").exits(0);
    assert_has(
        &price(&[("a.yaml", ZONES)], "operator,kwh,billed\n@,20000,395.08\n").exits(1).out,
        "is the gross one",
    );
}

#[test]
fn a_final_sheet_goes_before_a_provisional_one() {
    let points = "operator,kwh\n@,20000\n";
    let alone = rows(&price(&[("a.yaml", ZONES)], points).exits(0).out);
    assert_eq!(alone[0]["warnings"], "the prices of a.yaml are provisional");
    let both =
        rows(&price(&[("a.yaml", ZONES), ("b.yaml", &final_sheet("2024-01-01", "1.501"))], points).out);
    assert_eq!(["net", "tariff", "warnings"].map(|key| &both[0][key]), ["332.20", "b.yaml", ""]);
}

#[test]
fn a_signed_model_goes_before_a_fresh_reading() {
    let folder = Folder::with(&[("points.csv", "operator,kwh\nStadtwerke Rinteln,15000\n")]);
    folder.write("tariffs/sheet.txt", std::fs::read(sample("rinteln-2025.txt")).unwrap());
    let model = folder.run(&["tariffs/sheet.txt"]).exits(0).out;
    folder.write("tariffs/signed.yaml", edited(&model, "\"43.68\"", "\"53.68\""));
    let net = || rows(&folder.run(&["price", "points.csv", "--tariffs", "tariffs"]).out).remove(0);
    assert_has(&net()["warnings"], "contradict each other");
    folder.run(&["sign", "tariffs/signed.yaml", "--source", "tariffs/sheet.txt", "--by", "A"]).exits(0);
    assert_eq!(["net", "tariff"].map(|key| net()[key].clone()), ["304.03", "tariffs/signed.yaml"]);
    assert_eq!(net()["warnings"], "the prices of tariffs/signed.yaml are provisional");
}

#[test]
fn tables_and_fees_may_come_in_separate_files() {
    let (tables, fees) = FEES.split_once("meters:").unwrap();
    let fees = format!("{}meters:{fees}", FEES.split("slp:").next().unwrap());
    let run =
        price(&[("a.yaml", tables), ("b.yaml", &fees)], "operator,kwh,meter\nMusterland Netz,9000,G10\n");
    assert_eq!(column(&rows(&run.exits(0).out), "net"), ["243.00"]);
}

#[test]
fn a_period_across_a_price_change_is_split_by_days() {
    let [first, second, third] = [("2024-01-01", "1.500"), ("2024-07-01", "2.000"), ("2025-01-01", "3.000")]
        .map(|(valid_from, price)| final_sheet(valid_from, price));
    let points = "operator,kwh,from,to,annual_kwh\n@,6200,2024-12-01,2025-01-31,20000\n@,18300,2024-01-01,2024-12-31,\n";
    let priced =
        rows(&price(&[("a.yaml", &first), ("b.yaml", &second), ("c.yaml", &third)], points).exits(0).out);
    // 32 × 31/366 + 3100 × 2 ct, and 32 × 31/365 + 3100 × 3 ct; then 9100 × 1.5 ct + 9200 × 2 ct + 32
    assert_eq!(column(&priced, "net"), ["160.43", "352.50"]);
    assert_eq!(column(&priced, "tariff"), ["b.yaml, c.yaml", "a.yaml, b.yaml"]);
    assert_has(
        &priced[0]["warnings"],
        "split by days: 3.100 kWh from 2024-12-01 to 2024-12-31, 3.100 kWh from",
    );
    let undated = price(&[("a.yaml", &first), ("b.yaml", &second)], "operator,kwh\n@,18300\n");
    assert_eq!(column(&rows(&undated.out), "net"), ["352.50"]);
}

#[test]
fn no_year_is_guessed_and_no_sheet_outlasts_its_own() {
    let points = "operator,kwh,year\n@,20000,2024\n@,20000,\n@,20000,2026\n";
    let priced = rows(&price(&[("a.yaml", ZONES), ("b.yaml", SIGMOID)], points).exits(1).out);
    assert_eq!(column(&priced, "net"), ["332.00", "", ""]);
    assert_has(&priced[1]["error"], "several years, so give the days with column `from` and column `to`");
    assert_has(&priced[2]["error"], "no tariff applies on 2026-01-01");
}

#[test]
fn an_unclear_operator_is_an_error_that_lists_the_candidates() {
    let namesake = edited(ZONES, "GmbH", "AG") + "operator_code: '9870000000001'\n";
    let points = "operator,kwh\nGASNETZ BEISPIELSTADT G.m.b.H.,1\nGasnetz Beispielstadt,1\nBeispielstadt,1\nAndere,1\n9870000000001,1\n";
    let priced = rows(&price(&[("a.yaml", ZONES), ("b.yaml", &namesake)], points).exits(1).out);
    assert_eq!(column(&priced, "tariff"), ["a.yaml", "", "", "", "b.yaml"]);
    assert_has(&priced[1]["error"], "may be Gasnetz Beispielstadt AG or Gasnetz Beispielstadt GmbH");
    assert_has(&priced[2]["error"], "did you mean Gasnetz Beispielstadt AG or");
    assert_has(&priced[3]["error"], "add its sheet");
}

#[test]
fn a_bad_row_costs_only_itself_and_says_what_to_change() {
    let faults = [
        ("@,viel,,,,", "kwh: \"viel\" is no number"),
        ("@,-5,,,,", "negative"),
        ("@,,,,,", "kwh is empty"),
        (",100,,,,", "operator is empty"),
        ("@,100,,,01/02/2024,2024-03-01", "from: \"01/02/2024\" is no date"),
        ("@,100,,,2024-01-01,", "both from and to"),
        ("@,100,,,2024-01-01,2024-03-01", "column `annual_kwh`"),
        ("@,2000000,900,G100,,", "column `meter_type`"),
        ("@,100,,80412345,,", "no meter size"),
        ("@,100,5,,,,2024-03-01", "more cells than the header"),
    ];
    let lines: Vec<&str> = faults.iter().map(|(line, _)| *line).collect();
    let points =
        format!("operator,kwh,kw,meter,from,to\n{}\n\"@,20000,,,,\n@,20000,0,-,,\n", lines.join("\n"));
    let run = price(&[("a.yaml", ZONES)], &points).exits(1);
    let priced = rows(&run.out);
    for (row, (_, cause)) in priced.iter().zip(faults) {
        assert_has(&row["error"], cause);
        assert_eq!(row["net"], "");
    }
    assert_eq!(column(&priced[faults.len()..], "net"), ["332.00", "332.00"]);
    assert_has(&run.err, "2 rows priced at 664,00 EUR net, 2 of them with a warning; 10 with an error");
}

#[test]
fn only_rows_that_use_a_doubtful_figure_warn_of_it() {
    let sheet = edited(&with_error(), "provisional: true", "provisional: false");
    let priced = rows(&price(&[("a.yaml", &sheet)], "operator,kwh,kw\n@,2000000,900\n@,4000000,900\n").out);
    assert_eq!(priced[0]["warnings"], "");
    assert_has(&priced[1]["warnings"], "11.350,00");
}

#[test]
fn a_file_in_the_folder_that_is_no_tariff_is_named() {
    let run = price(&[("a.yaml", ZONES), ("notes.txt", "Nothing here.")], "kwh\n20000\n").exits(0);
    assert_has(&run.err, "notes.txt is not used");
    assert!(!run.err.contains("points.csv"), "{}", run.err);
}

#[test]
fn a_list_in_the_folder_is_no_tariff_and_a_tariff_is_no_output() {
    let folder = Folder::with(&[("a.yaml", ZONES), ("points.csv", "kwh,meter,billed\n20000,G4,350.20\n")]);
    folder.write("other.csv", format!("operator,kwh,meter,billed\n{OPERATOR},9000,G4,185.20\n"));
    let run = |output: &str| folder.run(&["price", "points.csv", "--tariffs", ".", "-o", output]);
    for _ in 0..2 {
        assert!(!run("priced.csv").exits(0).err.contains("warning:"));
        assert_eq!(column(&rows(&folder.read("priced.csv")), "tariff"), ["a.yaml"]);
    }
    folder.write("sheet.txt", std::fs::read(sample("rinteln-2025.txt")).unwrap());
    run("sheet.txt").refuses("is one of the tariffs");
}

#[test]
fn an_unknown_column_that_contradicts_the_pricing_is_warned_of() {
    let points = "operator,kwh,Notiz\n@,9000,01.02.2024\n@,9000,MWh\n@,9000,RLM\n@,9000,SLP\n";
    let run = price(&[("t.yaml", &final_sheet("2024-01-01", "1.500"))], points);
    let rows = rows(&run.exits(0).out);
    let warnings = column(&rows, "warnings");
    for (warning, part) in warnings.iter().zip(["for a whole year", "in kWh", "as SLP"]) {
        assert_has(warning, part);
    }
    assert!(!warnings[3].contains("Notiz"));
}
