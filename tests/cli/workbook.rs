use std::io::Read;
use std::process::Command;

use crate::support::*;

/// A worksheet's rows as our own reader shows them. The first worksheet is 1.
pub fn rows(folder: &Folder, name: &str, worksheet: usize) -> Vec<String> {
    let shown = folder.run(&["inspect", name]).exits(0).out;
    let page = shown.split("--- page ").nth(worksheet).unwrap();
    page.lines().filter(|line| !line.is_empty()).skip(2).map(str::to_owned).collect()
}

fn part(folder: &Folder, name: &str, part: &str) -> String {
    let mut package = zip::ZipArchive::new(std::fs::File::open(folder.path(name)).unwrap()).unwrap();
    let mut text = String::new();
    package.by_name(part).unwrap().read_to_string(&mut text).unwrap();
    text
}

fn worksheet_names(folder: &Folder, name: &str) -> Vec<String> {
    let list = part(folder, name, "xl/workbook.xml");
    list.split("<sheet name=\"").skip(1).map(|rest| rest.split('"').next().unwrap().to_owned()).collect()
}

#[test]
fn numbers_are_numbers_headers_filter_and_no_text_is_a_formula() {
    let model = edited(&with_error(), "Mengenumwerter", "\"=1+1\"");
    let folder = Folder::with(&[("in/a.yaml", &model), ("in/b.yaml", SIGMOID)]);
    folder.run(&["in", "-o", "prices.xlsx"]).exits(0);
    assert_eq!(worksheet_names(&folder, "prices.xlsx"), ["Overview", "Tiers", "Fees", "Levy", "Findings"]);
    let worksheets = [1, 2, 3, 4, 5]
        .map(|number| part(&folder, "prices.xlsx", &format!("xl/worksheets/sheet{number}.xml")));
    for worksheet in &worksheets {
        assert!(
            worksheet.contains("state=\"frozen\"")
                && worksheet.contains("<autoFilter")
                && !worksheet.contains("<f>")
        );
    }
    assert_has(&worksheets[0], "<v>257</v>");
    assert_has(&worksheets[1], "<v>17.19</v>");
    assert_has(&rows(&folder, "prices.xlsx", 2).join("\n"), "17,190");
    assert_has(&rows(&folder, "prices.xlsx", 3).join("\n"), "=1+1");
    assert_has(&rows(&folder, "prices.xlsx", 5)[1], "This changes a net price.");
    folder.run(&["in", "-o", "prices.xlsx", "--check"]).exits(0);
}

#[test]
fn a_german_workbook_has_german_names_headers_and_findings() {
    let folder = Folder::with(&[("a.yaml", &with_error()), ("b.yaml", ZONES)]);
    folder.run(&["diff", "b.yaml", "a.yaml", "-o", "d.xlsx", "--lang", "de"]).exits(1);
    let names = ["Übersicht", "Änderungen", "Stufen", "Entgelte", "Konzessionsabgabe", "Befunde"];
    assert_eq!(worksheet_names(&folder, "d.xlsx"), names);
    assert_has(&rows(&folder, "d.xlsx", 1)[0], "Netzbetreiber");
    assert_has(&rows(&folder, "d.xlsx", 2)[1], "RLM Arbeit, 3.000.000 bis 10.000.000 kWh");
    assert_has(&rows(&folder, "d.xlsx", 6)[1], "passt zu keiner der beiden Nachbarstufen");
}

#[test]
fn a_workbook_needs_a_file_and_a_language_a_workbook() {
    let folder = Folder::with(&[("a.yaml", ZONES)]);
    folder.run(&["a.yaml", "--format", "xlsx"]).refuses("needs a file");
    folder.run(&["a.yaml", "--lang", "de"]).refuses("needs a workbook");
    folder.run(&["diff", "a.yaml", "a.yaml", "-o", "d.csv"]).refuses("writes no .csv");
}

#[test]
#[ignore = "needs LibreOffice"]
fn a_spreadsheet_program_opens_it() {
    let folder = Folder::with(&[("a.yaml", &edited(ZONES, "Gasnetz Beispielstadt GmbH", "\"=1+1\""))]);
    folder.run(&["a.yaml", "-o", "prices.xlsx"]).exits(0);
    let profile = format!("-env:UserInstallation=file://{}", folder.path("profile").display());
    let mut command = Command::new("soffice");
    command.args([&profile, "--headless", "--convert-to", "csv", "prices.xlsx"]).current_dir(folder.path(""));
    Run::from(command.output().unwrap()).exits(0);
    let shown = folder.read("prices.csv");
    assert_has(&shown, "=1+1,2024-01-01,provisional");
    assert_has(&shown, ",257");
}
