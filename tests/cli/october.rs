//! Plays an October from arrival to workbook, with the commands of docs/catalogue.md.

use crate::invented::Sheet;
use crate::support::*;
use crate::workbook::rows;

const TOWNS: &str = "Altmoor Birkau Dornfeld Eschenried Falkenrode Grünhaid Hasselbruch Immenau Jagstfeld Kieferbach \
    Lindwerder Moosach Nesselau Otterfeld Pappelau Quellental Rohrbruch Sandhofe Tannwalde Ulmenau Vogelrode Weidenau";

/// The commands of a page of the manual, to be run in their order.
struct Manual(std::vec::IntoIter<String>);

impl Manual {
    fn of(page: &str) -> Manual {
        let text = std::fs::read_to_string(project(page)).unwrap();
        let commands = text.lines().filter_map(|line| line.strip_prefix("sheet2yaml "));
        Manual(commands.map(str::to_owned).collect::<Vec<String>>().into_iter())
    }

    #[track_caller]
    fn next(&mut self, folder: &Folder, start: &str) -> Run {
        let command = self.0.next().unwrap();
        assert!(command.starts_with(start), "the page goes on with {command}");
        run(folder, &command)
    }
}

fn run(folder: &Folder, command: &str) -> Run {
    let pieces = command.split('"').enumerate();
    let words =
        pieces.flat_map(
            |(index, piece)| if index % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() },
        );
    folder.run(&words.collect::<Vec<&str>>())
}

/// 22 operators with last year's models. Each raises its prices by 1 % more than the one before.
fn arrival() -> Folder {
    let folder = Folder::with(&[]);
    for (index, town) in TOWNS.split(' ').enumerate() {
        let name = format!("Stadtwerke {town} GmbH");
        if town != "Weidenau" {
            folder.write(&format!("sheets/2025/{index}.txt"), Sheet::of(&name, 2025, 100).whole());
        }
        let mut sheet = Sheet::of(&name, 2026, 115 + index as i64);
        let file = |part: &str| format!("sheets/2026/{}{part}", town.to_lowercase());
        match town {
            "Vogelrode" => folder.write(&file(".docx"), "PK"),
            "Birkau" => folder.write(&file(".txt"), edited(&sheet.whole(), "8700,00", "8070,00")),
            "Dornfeld" => folder.write(&file(".txt"), edited(&sheet.whole(), "36,27", "63,27")),
            "Eschenried" | "Grünhaid" => {
                folder.write(&file("-slp.txt"), sheet.head() + &sheet.slp());
                folder.write(&file("-messung.txt"), sheet.head() + &sheet.meters());
                sheet.operator = name.to_uppercase().replace("GMBH", "GmbH");
                folder.write(&file("-rlm.csv"), (sheet.head() + &sheet.rlm()).replace('\t', ";"));
            }
            _ => folder.write(&file(".txt"), sheet.whole()),
        }
    }
    folder.run(&["sheets/2025", "--merge", "-o", "models/2025"]).exits(0);
    folder
}

#[test]
fn an_october_from_arrival_to_workbook() {
    let (folder, mut manual) = (arrival(), Manual::of("docs/catalogue.md"));
    let birkau = "models/2026/stadtwerke-birkau-gmbh-2026-01-01.yaml";

    let summary = manual.next(&folder, "check sheets/2026/ --format summary").exits(1);
    let faulty: Vec<&str> = summary.out.lines().filter(|line| line.starts_with("faulty")).collect();
    assert!(faulty.len() == 1 && faulty[0].contains("Stadtwerke Birkau GmbH"), "{}", summary.out);
    assert_has(&summary.out, "25 verdicts: 24 ok, 0 to look at, 1 faulty");
    assert_has(&summary.err, "vogelrode.docx was not read");

    let counts = manual.next(&folder, "sheets/2026/ --merge").exits(0).err;
    ["25 files: 1 error", "21 verdicts: 20 ok", "21 outputs: 21 new"]
        .iter()
        .for_each(|line| assert_has(&counts, line));
    assert_eq!(folder.list("models/2026").len(), 21);

    let years = manual.next(&folder, "diff models/2025/ models/2026/").exits(1).out;
    let first = years.lines().nth(3).unwrap();
    assert!(first.starts_with("Stadtwerke Ulmenau GmbH") && first.contains("+34,00 %"), "{years}");
    let suspects: Vec<&str> = years.lines().filter(|line| line.contains("out of line")).collect();
    assert!(
        suspects.len() == 1 && suspects[0].contains("Dornfeld") && suspects[0].contains("31,00 → 63,27"),
        "{years}"
    );
    assert_has(&years, "Missing from the new folder\n  Stadtwerke Vogelrode GmbH");
    assert_has(&years, "New\n  Stadtwerke Weidenau GmbH");
    assert_has(&years, "20 operators compared, 20 with changes; 1 missing, 1 new");

    manual.next(&folder, "report").exits(0);
    assert_has(&folder.read("review.html"), "Das ändert einen Nettopreis.");
    folder.run(&["check", "models/2026", "--strict"]).exits(1);
    folder.write(birkau, edited(&folder.read(birkau), "base: \"8070.00\"", "base: \"8700.00\""));
    let gate = ["sheets/2026", "--merge", "-o", "models/2026", "--check"];
    assert_has(&folder.run(&gate).exits(1).out, "is out of date");
    assert_has(&manual.next(&folder, "sign").exits(0).out, "rlm.energy.tiers[1].base: 8070.00 -> 8700.00");

    let signed = folder.read(birkau);
    assert_has(&folder.run(&gate[..4]).exits(0).err, "21 outputs: 20 unchanged, 1 signed and left alone");
    assert_eq!(folder.read(birkau), signed);
    manual.next(&folder, "sheets/2026/ --merge -o models/2026/ --check").exits(0);
    manual.next(&folder, "check models/2026/ --strict").exits(0);

    manual.next(&folder, "models/2026/ -o").exits(0);
    let overview = rows(&folder, "preise-2026.xlsx", 1);
    assert_eq!(overview.len(), 1 + 21);
    let row = overview.iter().find(|row| row.contains("Birkau")).unwrap();
    // 116 % of 50 € + 15.000 kWh × 1,6 ct, and of the corrected 21.500 € + 38.100 €.
    for cell in ["Abrechnung Gas", "336,40", "69.136,00"] {
        assert_has(row, cell);
    }
    manual.next(&folder, "diff").exits(1);
    assert_eq!(rows(&folder, "vergleich.xlsx", 1).len(), 1 + 22);
    assert_eq!(manual.0.next(), None);

    // The operator reissues its sheet under the same name.
    folder.write("sheets/2026/birkau.txt", Sheet::of("Stadtwerke Birkau GmbH", 2026, 117).whole());
    assert_has(&folder.run(&gate).exits(1).out, "sheets/2026/birkau.txt has changed");
    assert_has(&folder.run(&["check", "models/2026", "--strict"]).exits(1).out, "error[review-stale]");
}

#[test]
fn the_jobs_in_the_manual_gate_both_sheets_and_models() {
    let page = std::fs::read_to_string(project("docs/ci.md")).unwrap();
    let steps = page.lines().filter_map(|line| {
        line.trim_start().strip_prefix("- ")?.trim_start_matches("run: ").strip_prefix("sheet2yaml ")
    });
    let steps: Vec<&str> = steps.map(|step| step.split(" >").next().unwrap()).collect();
    assert_eq!(steps.len(), 4, "two for GitHub and two for GitLab");
    let statuses =
        |folder: &Folder| steps.iter().map(|step| run(folder, step).status.unwrap()).collect::<Vec<i32>>();
    let sheet = Sheet::of("Stadtwerke Birkau GmbH", 2026, 100).whole();
    let folder = Folder::with(&[("sheets/birkau.txt", &sheet)]);
    let convert = || folder.run(&["sheets", "--merge", "-o", "models"]).exits(0);
    convert();
    assert_eq!(statuses(&folder), [0; 4]);
    folder.write("sheets/birkau.txt", edited(&sheet, "7500,00", "7050,00"));
    assert_eq!(statuses(&folder), [1, 0, 1, 0]);
    convert();
    assert_eq!(statuses(&folder), [0, 1, 0, 1]);
}
