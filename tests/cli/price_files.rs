//! Lists of delivery points as people save them, and what `price` writes.

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};

use crate::price::{OPERATOR, column, rows};
use crate::support::*;

fn folder() -> Folder {
    Folder::with(&[("tariff.yaml", ZONES)])
}

fn price(points: impl AsRef<[u8]>, more: &[&str]) -> Run {
    folder().pipe(&[&["price", "-", "--tariffs", "tariff.yaml"], more].concat(), points.as_ref())
}

#[test]
fn every_way_to_save_a_list_gives_the_same_amounts() {
    let english = format!(
        "id,Operator,KWH,Meter,From,To,Annual kWh,Billed\nMühle,{OPERATOR},\"5,000.5\",G4,2024-01-01,2024-03-31,20000,87.48\n"
    );
    let german = format!(
        "Abrechnung 1. Quartal;;\r\nVerbrauch\r\n;;;\r\nid;Netzbetreiber;Verbrauch [kWh];Zählergröße;von;bis;Jahresverbrauch;\
         Rechnungsbetrag (€)\r\n\r\nMühle;{OPERATOR};5.000,5;G 4;01.01.2024;31.3.24;20.000 kWh;87,48 €;;\r\n;;;;\r\n"
    );
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    for bytes in [
        english.clone().into_bytes(),
        format!("\u{feff}{english}").into_bytes(),
        english.replace('\n', "\r").into_bytes(),
        format!("sep=;\n{german}").into_bytes(),
        english.replacen('\n', "\n,,[kWh],,,,kWh/a,€\n", 1).into_bytes(),
        encoding_rs::WINDOWS_1252.encode(&german).0.into_owned(),
        utf16(&format!("\u{feff}{}", german.replace(';', "\t"))),
    ] {
        let priced = rows(&price(&bytes, &[]).exits(0).out);
        assert_eq!(priced.len(), 1);
        assert_eq!(["id", "net", "difference"].map(|key| &priced[0][key]), ["Mühle", "87.48", "0.00"]);
    }
}

#[test]
fn a_number_that_could_be_either_follows_the_others_or_is_named() {
    let net = |points: &str, more: &[&str]| rows(&price(points, more).out)[0]["net"].clone();
    assert_eq!(net("kwh,kw\n3000000,797.873\n3000000,12.5\n", &[]), "24965.44");
    assert_eq!(net("kwh;kw\n3000000;797,873\n1.000.000;500\n", &[]), "24965.44");
    price("kwh,kw\n3000000,797.873\n", &[]).refuses("797.873 in row 2 could be German or English");
    assert_eq!(net("kwh,kw\n3000000,797.873\n", &["--numbers", "english"]), "24965.44");
    let semicolons = price("kwh;kw\n20.000;\n", &[]).exits(0);
    assert_has(&semicolons.err, "read as German, and --numbers english changes that");
    assert_eq!(column(&rows(&semicolons.out), "net"), ["332.00"]);
    let mixed = rows(&price("kwh;id\n20.000;\n1,5;\n2,5;\n3.5;\n", &[]).exits(1).out);
    assert_has(&mixed[0]["warnings"], "mixes notations");
    assert_has(&mixed[3]["error"], "is in English notation, but the file's is German");
}

#[test]
fn other_columns_pass_through_and_no_text_becomes_a_formula() {
    let run =
        price("Kunde,kwh,net,Saldo\n\"=1+1\",20000,\"zwei\nZeilen\",-12.50\nSumme,20000,,\n", &[]).exits(0);
    let priced = rows(&run.out);
    let cells = ["Kunde", "input_net", "Saldo", "net"].map(|key| &priced[0][key]);
    assert_eq!(cells, ["'=1+1", "zwei\nZeilen", "-12.50", "332.00"]);
    assert_eq!(priced[1]["net"], "");
    assert_has(&run.err, "do not affect the price: Kunde, net, Saldo");
    assert_eq!(price(&run.out, &[]).exits(0).out, run.out);
    assert_has(&price("kwh;;\n20000;geprüft;\n", &[]).exits(0).out, "\n20000,geprüft,332.00,");
}

#[test]
fn a_quotation_mark_that_is_never_closed_swallows_no_row() {
    let priced =
        rows(&price("id,kwh\n\"a,1000\n\"b\",2000\n\"Herr Li\nWeg 1, Au\",3000\n", &[]).exits(0).out);
    assert_eq!(column(&priced, "id"), ["\"a", "b", "Herr Li\nWeg 1, Au"]);
    assert_eq!(column(&priced, "net"), ["32.00", "52.00", "72.00"]);
}

#[test]
fn german_csv_has_one_notation_throughout() {
    let out = price("kwh,billed\n20000.5,322.01\n", &["--excel"]).exits(1).out;
    assert!(out.starts_with("\u{feff}kwh;billed;network_charge;"), "{out}");
    assert_has(&out, "\r\n20000,5;322,01;332,01;;;;;;;332,01;63,08;395,09;-10,00;");
}

#[test]
fn a_workbook_is_read_with_all_its_digits_and_rows_and_is_written_back() {
    let mut workbook = Workbook::new();
    workbook.add_worksheet().write(0, 0, "Deckblatt").unwrap();
    let list = workbook.add_worksheet();
    list.write_row(1, 1, ["Kunde", "kwh", "kw", "von", "bis"]).unwrap();
    for row in [2, 3] {
        list.write(row, 1, "=A1").unwrap().write(row, 2, 3_000_000).unwrap();
        list.write_with_format(row, 3, 797.873, &Format::new().set_num_format("#,##0")).unwrap();
        for (column, day) in [(4, "2024-01-01"), (5, "2024-12-31")] {
            let day = ExcelDateTime::parse_from_str(day).unwrap();
            list.write_with_format(row, column, &day, &Format::new().set_num_format_index(14)).unwrap();
        }
    }
    list.set_row_hidden(3).unwrap();
    let folder = folder();
    folder.write("points.xlsx", workbook.save_to_buffer().unwrap());
    folder.run(&["price", "points.xlsx", "--tariffs", "tariff.yaml", "-o", "priced.xlsx"]).exits(0);
    for name in ["points.xlsx", "priced.xlsx"] {
        let priced = rows(&folder.run(&["price", name, "--tariffs", "tariff.yaml"]).exits(0).out);
        assert_eq!(column(&priced, "net"), ["24965.44"; 2]);
        assert_eq!(["Kunde", "kw", "bis"].map(|key| &priced[0][key]), ["'=A1", "797.873", "2024-12-31"]);
    }
}

#[test]
fn rows_keep_their_order_across_batches() {
    let points: String = (0..9000).map(|kwh| format!("{kwh}\n")).collect();
    let priced = rows(&price(format!("kwh\n{points}"), &[]).exits(0).out);
    assert!(priced.iter().zip(0..).all(|(row, kwh)| row["kwh"] == kwh.to_string()));
    assert_eq!((priced.len(), priced[8000]["net"].as_str()), (9000, "152.00"));
}

#[test]
fn a_list_that_cannot_be_used_leaves_every_file_as_it_was() {
    price("name,menge_mwh\na,20\n", &[]).refuses("no header row with a column kwh");
    price("Verbrauch\nMWh\n20\n", &[]).refuses("is in MWh");
    price("kwh\n", &[]).refuses("no delivery points");
    price("Menge,Verbrauch\n1,2\n", &[]).refuses("could both be kwh");
    price(std::fs::read(sample("rinteln-2025.pdf")).unwrap(), &[]).refuses("neither CSV nor XLSX");
    let folder =
        Folder::with(&[("tariff.yaml", ZONES), ("points.csv", "kwh,kw\n1,797.873\n"), ("out.csv", "old")]);
    let run = |output: &str| folder.run(&["price", "points.csv", "--tariffs", "tariff.yaml", "-o", output]);
    run("out.csv").refuses("--numbers");
    run("points.csv").refuses("would be overwritten");
    assert_eq!((folder.read("out.csv"), folder.list("").len()), ("old".into(), 3));
}
